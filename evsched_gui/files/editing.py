"""Change one cell of an order, a van or a charger, by the same rules as reading a file."""

from dataclasses import fields, replace
from typing import Any, TypeVar

from evsched_gui.files.cells import CellError, Surroundings
from evsched_gui.files.chargers import CHARGER_COLUMNS, charger_rules
from evsched_gui.files.columns import Column
from evsched_gui.files.fleet import FLEET_COLUMNS, fleet_rules
from evsched_gui.files.numbers import Number
from evsched_gui.files.orders import ORDER_COLUMNS, order_rules
from evsched_gui.files.units import PER_KM, UNITS
from evsched_gui.model.charger import Charger
from evsched_gui.model.errors import Fault, InputError
from evsched_gui.model.order import Order
from evsched_gui.model.vehicle import Vehicle

__all__ = ["CHARGER_COLUMNS", "FLEET_COLUMNS", "ORDER_COLUMNS", "Column", "edited"]

Record = TypeVar("Record", Order, Vehicle, Charger)

_TABLES = {
    Order: (ORDER_COLUMNS, order_rules),
    Vehicle: (FLEET_COLUMNS, fleet_rules),
    Charger: (CHARGER_COLUMNS, charger_rules),
}


def edited(record: Record, column_name: str, text: str) -> Record:
    """The record with that cell set to `text`, or an InputError. An empty text brings back the default."""
    columns, rules = _TABLES[type(record)]
    column = next(column for column in columns if column.name == column_name)
    if text == column.text(record):
        return record
    value = parsed_cell(column, text.strip())
    values = {each.name: getattr(record, each.name) for each in columns} | {column_name: value}
    broken = dict(rules({name: each for name, each in values.items() if each not in (None, "")}))
    if column_name == "id" and not value:
        broken["id"] = "The id cannot be empty. Type one."
    if isinstance(record, Order) and None in (values["lat"], values["lon"]):
        # A place is typed one cell at a time; until it is whole, planning leaves the order out.
        broken = {name: message for name, message in broken.items() if name not in ("lat", "lon")}
    if broken:
        raise InputError(Fault(message, column=column.label) for message in broken.values())
    if value is None:
        value = next(field.default for field in fields(record) if field.name == column_name)
    return replace(record, **{column_name: value})


def parsed_cell(column: Column, text: str) -> Any:
    around = Surroundings()
    if column.unit == PER_KM:  # the window converts what is typed here, so a unit of its own would count twice
        column = replace(column, format=Number())
    try:
        value = column.parse(text, around)
    except CellError as error:
        raise InputError(Fault(str(error), column=column.label)) from None
    if units := next((keys for keys in around.questions if keys[0] in UNITS), None):
        raise InputError(Fault(f"{text} can be read in several ways. Write {' or '.join(units)}.", column=column.label))
    if around.doubts and column.numeric:  # the person is at hand, so there is no need to guess
        raise InputError(Fault(f"{text} can be read in two ways. Write it as 1250 or 1.25.", column=column.label))
    return value
