"""The orders table."""

from collections.abc import Iterator, Sequence, Set
from dataclasses import replace
from itertools import count
from pathlib import Path

from evsched_gui.files.cells import Surroundings, unguarded
from evsched_gui.files.columns import Column
from evsched_gui.files.layout import Layout, Schema
from evsched_gui.files.numbers import Degrees, Minutes, Number, Percentage
from evsched_gui.files.opening import NO_BACKGROUND, Background, open_table
from evsched_gui.files.order_parts import ORDER_PARTS, PER_ITEM, WINDOW_ENDS, join_parts
from evsched_gui.files.records import NO_CHOICES, RecordTable, RowChoices, Values
from evsched_gui.files.times import ClockTime
from evsched_gui.files.windows import TimeOrWindow
from evsched_gui.files.words import Choice, Label, Skills, Text, Urgency, YesNo
from evsched_gui.model.errors import Fault
from evsched_gui.model.limits import RECORD_ROWS, Limit
from evsched_gui.model.order import Order, OrderKind

_CELSIUS = Number("°C", least=-100, most=100)

ORDER_COLUMNS = (
    Column("id", "Order", Label(), also=("order id",)),
    Column("name", "Name", Text()),
    Column("address", "Address", Text()),
    Column("lat", "Latitude", Degrees()),
    Column("lon", "Longitude", Degrees(), also=("lng", "long")),
    Column("weight_kg", "Weight", Number("kg")),
    Column("volume_m3", "Volume", Number("m³")),
    Column("earliest", "Earliest", ClockTime()),
    Column("latest", "Latest", ClockTime()),
    Column("earliest_2", "Earliest 2", ClockTime(), is_second=True),
    Column("latest_2", "Latest 2", ClockTime(), is_second=True),
    Column("service_min", "Service", Minutes(is_brief=True)),
    Column("parking_min", "Parking", Minutes(is_brief=True)),
    Column("kind", "Kind", Choice(OrderKind)),
    Column("priority", "Priority", Urgency()),
    Column("skills", "Skills", Skills()),
    Column("depot", "Depot", Label()),
    Column("temp_min_c", "Min. temperature", _CELSIUS),
    Column("temp_max_c", "Max. temperature", _CELSIUS),
    Column("humidity_max_pct", "Max. humidity", Percentage()),
    Column("gas_sensitive", "Gas-sensitive", YesNo()),
    Column("replaceable", "Replaceable", YesNo()),
    Column("phone", "Phone", Label()),
    Column("notes", "Notes", Text()),
)

_SUMMED = ("weight_kg", "volume_m3")
_LONG_SERVICE_MIN = 300


def _lacks_place(names: Set[str]) -> str:
    has_place = names >= {"lat", "lon"} or not names.isdisjoint(("address", "street"))
    return "" if has_place else 'Orders need a place. Add the columns "lat" and "lon", or "address".'


def _as_in_files(column: Column) -> Column:
    if column.name not in WINDOW_ENDS:
        return column
    return replace(column, format=TimeOrWindow(), fills=WINDOW_ENDS[2:] if "2" in column.name else WINDOW_ENDS)


ORDERS = Schema(
    "orders", (*map(_as_in_files, ORDER_COLUMNS), *ORDER_PARTS), _lacks_place, "Keep as a note", RECORD_ROWS
)


def read_orders(
    path: Path, background: Background = NO_BACKGROUND, limit: Limit = RECORD_ROWS
) -> tuple[tuple[Order, ...], tuple[Fault, ...]]:
    """The orders and the warnings, or an InputError with every fault. Addresses are not looked up here."""
    records = order_records(open_table(path, ORDERS, background))
    limit.check(len(records.rows), path.name)
    return orders_of(records), records.table.warnings_in_order()


def order_records(layout: Layout, choices: RowChoices = NO_CHOICES) -> RecordTable:
    records = RecordTable.read(layout, choices, join=join_parts)
    _note_dates(records)
    _note_extras(records)
    _warn_of_uncounted(records)
    _join_continued(records, choices)
    records.check(order_rules)
    slow = [row for row, values in records.rows.items() if values.get("service_min", 0) >= _LONG_SERVICE_MIN]
    if slow and not any(question.column == layout.index_of("service_min") for question in layout.table.questions):
        message = f"The stop was read as lasting {records.rows[slow[0]]['service_min'] / 60:g} hours. Check its unit."
        records.table.warn(message, slow, layout.index_of("service_min"))
    return records


def orders_of(records: RecordTable, held: Sequence[Order] = ()) -> tuple[Order, ...]:
    """`held` are the day's orders so far, which a row without an id must not overwrite by chance."""
    rows, table = records.sound_rows(), records.table
    ids = order_ids(rows, held)
    named: dict[int, Values] = {row: values | {"id": ids[row]} for row, values in rows.items()}
    return tuple(Order(**values, source=f"{table.file}, row {table.row_numbers[row]}") for row, values in named.items())


def order_ids(rows: dict[int, Values], held: Sequence[Order]) -> dict[int, str]:
    """A row without an id is the held order for the same customer, or gets its position or the next free number."""
    ids = {row: values["id"] for row, values in rows.items() if "id" in values}
    given = set(ids.values())
    taken = given | {order.id for order in held}
    alike: dict[object, list[str]] = {}
    for order in reversed(held):
        if order.id not in given:
            alike.setdefault((order.name, order.address or (order.lat, order.lon)), []).append(order.id)
    number = 0
    for position, (row, values) in enumerate(rows.items(), start=1):
        if row in ids:
            continue
        if same := alike.get((values.get("name", ""), values.get("address") or (values.get("lat"), values.get("lon")))):
            ids[row] = same.pop()
        else:
            number = next(each for each in count(max(position, number + 1)) if str(each) not in taken)
            ids[row] = str(number)
    return ids


def order_rules(values: Values) -> Iterator[tuple[str, str]]:
    """A pair that is only swapped passes: planning names it, and plans the other orders."""
    absent = [name for name in ("lat", "lon") if name not in values]
    if len(absent) == 1 or (absent and "address" not in values):
        yield absent[0], "The order has no place. Give both its latitude and its longitude."
    if not absent and min(abs(values["lat"]), abs(values["lon"])) > 90:
        yield "lat", f"{values['lat']:g} is not a latitude. Give one from -90 to 90."
    if "temp_min_c" in values and values["temp_min_c"] > values.get("temp_max_c", values["temp_min_c"]):
        yield "temp_max_c", f"{values['temp_max_c']:g} °C is below the minimum, {values['temp_min_c']:g} °C. Swap them."


def _note_dates(records: RecordTable) -> None:
    """Orders belong to the day that they are imported into, whatever their own dates."""
    dates = {row: values.pop("date") for row, values in records.rows.items() if "date" in values}
    if len(days := {date.partition(" ")[0] for date in dates.values()}) > 1:
        message = f"The orders are for {len(days)} dates, but all go into one day. Leave out those of other days."
        records.table.warnings.append(records.table.fault(message, column=records.layout.index_of("date")))


def _note_extras(records: RecordTable) -> None:
    table, plain = records.table, Surroundings()
    also = (records.layout.index_of(name) for name in ("date", "item_count"))
    noted = sorted([*records.layout.unknown, *(index for index in also if index is not None)])
    columns = [(table.headers[index], table.columns[index].tolist()) for index in noted]
    for row, values in records.rows.items():
        values.pop("is_depot", None)
        extras = [(f"{header}: " if header else "") + unguarded(cells[row]) for header, cells in columns if cells[row]]
        if extras:
            values["notes"] = "; ".join(filter(None, [values.get("notes"), Text().parse("; ".join(extras), plain)]))
    for index in records.layout.unknown:
        if meant := records.meant(index):
            message = f"This column was kept as a note. {meant.advice(table.headers[index])}"
            table.warnings.append(table.fault(message, column=index))


def _warn_of_uncounted(records: RecordTable) -> None:
    def gives(name: str, row: int) -> bool:
        parsed = None if (index := records.layout.index_of(name)) is None else records.parsed[index]
        return parsed is not None and (parsed.values[parsed.codes[row]] is not None or row in parsed.complaints)

    for each, total in PER_ITEM.items():
        if (index := records.layout.index_of(each)) is not None:
            rows = [
                row for row in records.rows if gives(each, row) and not (gives("item_count", row) or gives(total, row))
            ]
            records.table.warn(
                'This is for one item, and one was counted. Give their number in "Quantity".', rows, index
            )


def _join_continued(records: RecordTable, choices: RowChoices) -> None:
    """A shop exports a row for each item of an order."""
    first: Values = {}
    items: dict[int, list[str]] = {}
    first_row = 0
    is_itemised = all(records.layout.index_of(name) is None for name in _SUMMED)
    for row, values in list(records.rows.items()):
        if _is_item(values, first, is_itemised) and not records.complaints[row] and choices.skipped.get(row, True):
            first.update({name: first.get(name, 0) + values[name] for name in _SUMMED if name in values})
            items.setdefault(first_row, []).extend(values.get("notes", "").split("; "))
            records.pass_over(row, "is another item of the order above, to which it was added")
        else:
            first_row, first = row, values
    for row, notes in items.items():
        known = records.rows[row].get("notes", "").split("; ")
        records.rows[row]["notes"] = "; ".join(filter(None, dict.fromkeys([*known, *notes])))


def _is_item(values: Values, first: Values, is_itemised: bool) -> bool:
    """The customer is left out, or repeated. Beside it, a weight that is not per item could be the order's: a fault."""
    if "id" not in first or values.get("id") != first["id"] or values.get("notes") == first.get("notes"):
        return False
    if values.keys() <= {"id", "notes", *_SUMMED}:
        return len(values) > 1
    blanks = dict.fromkeys(("notes", *_SUMMED) if is_itemised else ("notes",))
    return (is_itemised or values.keys().isdisjoint(_SUMMED)) and values | blanks == first | blanks
