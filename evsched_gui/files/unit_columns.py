"""Columns that give another's unit row by row, as "Weight Unit" does beside "Weight"."""

import re
from collections.abc import Mapping
from functools import cache

import numpy as np

from evsched_gui.files.cells import NO_VALUE
from evsched_gui.files.columns import Column
from evsched_gui.files.headers import Vocabulary
from evsched_gui.files.numbers import is_number
from evsched_gui.files.spelling import listed_keys, says, words_in
from evsched_gui.files.table import Table, spread_sample
from evsched_gui.files.units import units_like, units_spelled

_SAMPLE_CELLS = 100
_KINDS = {"weight": "kg", "volume": "m³", "temperature": "°C"}
_COMPOUND = re.compile(r"(.+?)s?(einheit)")


def owners_of(
    table: Table, index: int, places: Mapping[Column, int], vocabulary: Vocabulary, is_told: bool
) -> list[Column]:
    """The columns whose units these are: those that the header names, or else the one before, if the cells suit it."""
    words = [part for word in words_in(table.headers[index]) for part in _COMPOUND.sub(r"\1 \2", word).split()]
    name = [word for word in words if word not in listed_keys("words", "unit")]
    if not is_told and name == words:
        return []
    cells = table.columns[index]
    sample = [cell for cell in spread_sample(cells[cells != ""], _SAMPLE_CELLS) if cell.lower() not in NO_VALUE]
    if 2 * sum(cell[0].isdigit() or is_number(cell) for cell in sample) >= len(sample):
        return []
    measured = {column: at for column, at in places.items() if len(units_like(column.unit)) > 1}
    kinds = [ours for kind, ours in _KINDS.items() if says("".join(name), kind)]
    if alike := [column for column in measured if column.unit in kinds]:
        return [column for column in alike if table.hints[measured[column]].lacks_unit] or alike
    for match in vocabulary.matches(" ".join(name)):
        if match.column in measured and not match.is_vague:
            return [match.column]
    suited = [each for each in measured if any(each.unit in units_spelled(cell) for cell in sample)]
    for column in suited:
        fitting = sum(column.unit in units_spelled(cell) for cell in sample)
        if measured[column] == index - 1 and (is_told or 2 * fitting >= len(sample)):
            return [column]
    if is_told and len(suited) == 1:
        return suited
    if is_told or (suited and any(len(cell) > 1 and units_spelled(cell) for cell in sample)):
        example = f"{suited[0].title if suited else 'Weight'} unit"
        message = f'These units were not applied to any column. Say whose they are, as in "{example}".'
        table.warnings.append(table.fault(message, column=index))
    return []


def apply_units(table: Table, index: int, owner: Column, figures_at: int) -> None:
    """Write each unit behind its figure, in the table's own list of columns. A figure that has a unit keeps it."""
    figures, units, hint = table.columns[figures_at], table.columns[index], table.hints[figures_at]
    is_bare = np.array(list(map(cache(is_number), figures.tolist())), bool)
    written = units.tolist()
    is_given = np.array([cell.lower() not in NO_VALUE for cell in written], bool)
    table.columns[figures_at] = np.where(is_bare & is_given, figures + " " + units, figures)
    if hint.lacks_unit:
        rows = np.flatnonzero(is_bare & ~is_given).tolist()
        table.warn(f"This row gives no unit, so its figure was read as {hint.unit}. Fill it in.", rows, index)
    else:
        others = {cell for cell in set(written) if units_spelled(cell).get(owner.unit, hint.unit) != hint.unit}
        rows = [row for row in np.flatnonzero(is_bare).tolist() if written[row] in others]
        message = f'This unit was used, although "{table.label(figures_at)}" is in {hint.unit}. Remove the wrong one.'
        table.warn(message, rows, index)
