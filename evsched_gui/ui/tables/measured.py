"""Columns of distances, weights and costs, which are read and typed in the firm's units."""

import re
from collections.abc import Callable
from dataclasses import replace

from evsched_gui.model.errors import InputError
from evsched_gui.ui.tables.model import Column, Row
from evsched_gui.ui.units import MONEY_PER_KM, figure, unit_for

DEGREES = "°"
MOST_DECIMALS, DEGREE_DECIMALS = 3, 6
_ENDS_IN_A_UNIT = re.compile(r"[^\W\d]\W*$")


def measured(label: str, of: Callable[[Row], float | None], unit: str, decimals: int, about: str = "") -> Column[Row]:
    """`label` and `of` are in the stored `unit`. None is an empty cell."""

    def text(row: Row) -> str:
        return "" if (amount := of(row)) is None else figure(amount, unit, decimals)

    return Column(label, text, numeric=True, about=about, unit=unit)


def converted(column: Column[Row], unit: str) -> Column[Row]:
    """For a column of a file, whose text is a plain number in the stored `unit`.

    A cell that is not retyped is not written, so nothing drifts. One that is typed with a unit of its own keeps it.
    """

    def text(row: Row) -> str:
        full = in_full(row)
        return trimmed(float(full), most_decimals(unit)) if full and column.numeric else full

    def in_full(row: Row) -> str:
        stored, size = column.text(row), unit_for(unit).size
        return _short(float(stored) / size) if stored and size != 1 else stored

    def edit(row: Row, typed: str) -> Row:
        assert column.edit is not None
        in_use = unit_for(unit)
        has_own_unit = unit != MONEY_PER_KM and _ENDS_IN_A_UNIT.search(typed)
        try:
            as_typed = column.edit(row, typed)  # the file's rules read the figure, whatever its decimal mark
            if in_use.size == 1 or has_own_unit or not any(map(str.isdigit, typed)):
                return as_typed
            return column.edit(row, f"{float(column.text(as_typed)) * in_use.size:.11e}")
        except InputError as error:
            raise InputError(in_use.reword(str(error))) from None

    return replace(column, text=text, in_full=in_full, edit=edit if column.edit else None, unit=unit)


def most_decimals(unit: str) -> int:
    return DEGREE_DECIMALS if unit == DEGREES else MOST_DECIMALS


def trimmed(amount: float, decimals: int = MOST_DECIMALS) -> str:
    """With no more than these decimals, unless it is so small that it needs more for three digits."""
    return f"{round(amount, decimals) if abs(amount) >= 10.0 ** (2 - decimals) else float(f'{amount:.3g}'):.12g}"


def _short(amount: float) -> str:
    """To two decimals, or to three digits if it is small."""
    return f"{round(amount, 2) if abs(amount) >= 1 else float(f'{amount:.3g}'):.12g}"
