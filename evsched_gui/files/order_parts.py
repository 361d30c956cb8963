"""The columns that other programs split an order into, and how they are put together again."""

import re
from contextlib import suppress

from evsched_gui.files.cells import CellError, Hint, Surroundings
from evsched_gui.files.columns import Column
from evsched_gui.files.numbers import Number
from evsched_gui.files.points import Coordinates, is_precise_pair
from evsched_gui.files.records import Values
from evsched_gui.files.windows import Window
from evsched_gui.files.words import Label, Text, YesNo
from evsched_gui.model.order import OrderKind

WINDOW_ENDS = ("earliest", "latest", "earliest_2", "latest_2")
PER_ITEM = {"item_weight_kg": "weight_kg", "item_volume_m3": "volume_m3"}

ORDER_PARTS = (
    Column("street", "Street", Label()),
    Column("house_number", "House number", Label()),
    Column("postcode", "Postcode", Label()),
    Column("town", "Town", Label()),
    Column("point", "Coordinates", Coordinates(), fills=("lat", "lon")),
    Column("window", "Time window", Window(), fills=WINDOW_ENDS),
    Column("window_2", "Time window 2", Window(), fills=WINDOW_ENDS[2:], is_second=True),
    Column("first_name", "First name", Text()),
    Column("last_name", "Last name", Text()),
    Column("company", "Company", Text()),
    Column("item_count", "Item count", Number()),
    Column("item_weight_kg", "Weight per item", Number("kg")),
    Column("item_volume_m3", "Volume per item", Number("m³")),
    Column("is_pickup", "Is a pickup", YesNo()),
    Column("is_depot", "Is a depot", YesNo(), also=("is depot",)),
    Column("date", "Date", Label()),
)


def join_parts(values: Values) -> None:
    _join_address(values)
    _join_name(values)
    count = values.pop("item_count", 1)
    for each, total in PER_ITEM.items():
        if each in values:
            values.setdefault(total, round(count * values.pop(each), 6))
    if values.pop("is_pickup", False):
        values.setdefault("kind", OrderKind.PICKUP)
    if "address" in values and values.get("lat") == values.get("lon") == 0:  # what programs write for "not found"
        del values["lat"], values["lon"]
    if "lat" not in values and is_precise_pair(address := values.get("address", "")):
        with suppress(CellError):
            values["lat"], values["lon"] = Coordinates().parse(address, Surroundings(hint=Hint("lat, lon")))


def _join_address(values: Values) -> None:
    """As "Street 12, 9490 Town", without repeating what the address has already."""
    street, number, postcode, town = (values.pop(name, "") for name in ("street", "house_number", "postcode", "town"))
    line = ", ".join(values.get("address", "").splitlines())
    if street and street not in line:
        line = street if not line or line in street else f"{line}, {street}"
    if number and not _has(line, number):
        head, comma, rest = line.partition(",")
        line = f"{head} {number}{comma}{rest}".strip()
    postcode = postcode.removeprefix("'")
    behind_street = re.split(r",|\d\S*", line, maxsplit=1)[-1] if re.search(r"[,\d]", line) else ""
    has_town = behind_street.casefold().strip(" ,").endswith(town.casefold()) or _has(line.partition(",")[2], town)
    is_whole = has_town if town else _has(behind_street, postcode)
    locality = town if _has(behind_street, postcode) else f"{postcode} {town}".strip()
    if address := line if is_whole else ", ".join(filter(None, [line, locality])):
        values["address"] = address


def _has(text: str, part: str) -> bool:
    return f" {part.casefold()} " in f" {text.casefold().replace(',', ' ')} "


def _join_name(values: Values) -> None:
    """Beside a first name, "Name" or "Nom" is the last one, and beside a last name "Nombre" is the first."""
    name, first, last = values.get("name", ""), values.pop("first_name", ""), values.pop("last_name", "")
    if name and first and last:
        person = f"{first} {last}"
        if not _has(name, last):
            name = f"{name}, {person}"
    else:
        name = " ".join(part for part in (first, name, last) if part and (part is name or not _has(name, part)))
    company = values.pop("company", "")
    if name and company and company != name:
        values["notes"] = "; ".join(filter(None, [values.get("notes"), f"Company: {company}"]))
    if name or company:
        values["name"] = name or company
