"""A cell as it was understood, in the units that the firm reads."""

import re

from evsched_gui.service.sheets import PER_KM, Sheet
from evsched_gui.ui.tables.measured import most_decimals, trimmed
from evsched_gui.ui.units import MONEY_PER_KM, unit_for

_NUMBER = re.compile(r"-?\d+\.\d+")


def understood(sheet: Sheet, row: int, column: int) -> str:
    """A figure that is not in the unit above its column says which it is in."""
    value, meaning = sheet.value(row, column), sheet.meanings[column]
    if not (value and meaning.unit):
        return value
    stored = next(each.unit for each in sheet.offered if each.name == meaning.name)
    unit = unit_for(MONEY_PER_KM if stored == PER_KM else stored)
    if unit.name != unit.stored:
        value = f"{round(float(value) / unit.size, 2):.12g}"
    elif _NUMBER.fullmatch(value):
        value = trimmed(float(value), most_decimals(stored))
    name = unit.reword(stored) if stored == PER_KM else unit.name
    return value if name == meaning.unit else f"{value} {name}"
