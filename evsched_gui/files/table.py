"""The one reader of tables: it keeps the cells below the header column by column."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from evsched_gui.files.cells import Hint, Question
from evsched_gui.files.grids import Source
from evsched_gui.files.header_row import PADDING, Header, sheets_of
from evsched_gui.files.spelling import says
from evsched_gui.model.arrays import Ints
from evsched_gui.model.errors import Fault
from evsched_gui.model.limits import CELLS, ROWS, VALUE_LENGTH, Limit
from evsched_gui.model.progress import Progress, silent

Cells = NDArray[Any]
"""Text of NumPy's `StringDType`, which takes a quarter of the memory of Python's strings."""

_TEXT = np.dtypes.StringDType()
_BATCH_ROWS = 500  # rows that die this young cost the garbage collector little


@dataclass(slots=True)
class Table:
    file: str
    header_row: int
    """0 if there is none."""
    headers: list[str]
    separator: str
    """Empty for a spreadsheet."""
    warnings: list[Fault]
    sheet: str = ""
    columns: list[Cells] = field(default_factory=list)
    row_numbers: Ints = field(default_factory=lambda: np.empty(0, np.int64))
    overlong: dict[int, Fault] = field(default_factory=dict)
    """By row number, the rows with more cells than headers. Their cells may have slipped sideways."""
    strange_units: dict[int, str] = field(default_factory=dict)
    hints: dict[int, Hint] = field(default_factory=dict)
    questions: list[Question] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.row_numbers)

    def fault(self, message: str, row: int | None = None, column: int | None = None) -> Fault:
        """A fault at these indices. With a column alone, it lies in the header."""
        number = self.header_row or None if row is None else int(self.row_numbers[row])
        return Fault(message, self.file, number, "" if column is None else self.label(column))

    def label(self, column: int) -> str:
        """How messages name a column."""
        return self.headers[column] or f"column {column + 1}"

    def with_cell(self, row: int, column: int, text: str) -> "Table":
        """Who mends a row has seen its cells, so it no longer counts as too long."""
        columns = list(self.columns)
        columns[column] = columns[column].copy()
        columns[column][row] = text.replace("\0", " ").strip(PADDING)
        overlong = {number: fault for number, fault in self.overlong.items() if number != self.row_numbers[row]}
        return replace(self, columns=columns, overlong=overlong)

    def lacks_columns(self, message: str) -> Fault:
        if not self.header_row:
            return self.fault(f"{message} No row of column names was found.")
        return self.fault(f"{message} The columns found are: {', '.join(filter(None, self.headers))[:200]!r}.")

    def warnings_in_order(self) -> tuple[Fault, ...]:
        return tuple(sorted(self.warnings, key=lambda fault: fault.row or 0))

    def warn(self, message: str, rows: Sequence[int], column: int | None = None) -> None:
        """One warning for all these row indices, placed at the first."""
        if rows:
            self.warnings.append(self.fault(message + likewise(len(rows) - 1), rows[0], column))


def says_total(cell: str) -> bool:
    """Such as "Total", "Summe:" or "Total (25 orders)", but not a customer called "Total Garage"."""
    return says(re.split(r"[:(\d]", cell, maxsplit=1)[0], "total")


def likewise(more_rows: int) -> str:
    return f" Likewise in {more_rows:,} more {'row' if more_rows == 1 else 'rows'}." if more_rows else ""


def read_table(source: Source, header: Header, progress: Progress = silent, rows: Limit = ROWS) -> Table:
    CELLS.check(header.grid.height * len(header.cells), source.name)
    warnings = list(source.warnings)
    table = Table(source.name, header.number, header.cells, header.grid.separator, warnings, header.grid.sheet)
    table.strange_units = header.strange_units
    if len(sheets_of(source)) > 1:
        message = f'Only the sheet "{table.sheet}" was read. To use another, choose it or save it by itself.'
        warnings.append(Fault(message, source.name))
    _fill(table, _body(table, header), progress, rows)
    return table


def spread_sample(cells: Cells, size: int) -> list[str]:
    """About `size` of the cells that are not empty, from all along the column. Long text is cut short."""
    sample: list[str] = cells[:: max(1, len(cells) // size)].tolist()
    return [cell[: VALUE_LENGTH.most] for cell in sample if cell]


def _body(table: Table, header: Header) -> Iterator[tuple[int, list[str]]]:
    """The numbered rows of data, each as wide as the header."""
    width = len(table.headers)
    named_width = max((index for index, name in enumerate(table.headers, start=1) if name), default=0)
    header_cells, short_rows = None, []
    for number, row in enumerate(header.grid.rows(), start=1):
        if not "".join(row).strip():
            continue
        if number == header.number:
            header_cells = row
        elif number == header.units_number:
            table.warnings.append(Fault("This row was read as the units of the columns.", table.file, number))
        elif number < header.number or row == header_cells:
            what = "stands above the column names" if number < header.number else "repeats the column names"
            table.warnings.append(Fault(f"This row {what}, and was passed over.", table.file, number))
        elif len(row) == width:
            yield number, row
        else:
            if len(row) < named_width:
                short_rows.append(number)
            elif "".join(row[width:]).strip():
                table.overlong[number] = Fault(_overlong(len(row), width, table.separator), table.file, number)
            yield number, (row + [""] * width)[:width]
    if short_rows:
        message = "This row has fewer cells than there are columns. The last ones were taken as empty."
        table.warnings.append(Fault(message + likewise(len(short_rows) - 1), table.file, short_rows[0]))


def _overlong(cells: int, width: int, separator: str) -> str:
    mark = "tab" if separator == "\t" else f'"{separator}"'
    return f"This row has {cells} cells for {width} columns. Put quotation marks around a value with a {mark} in it."


def _fill(table: Table, body: Iterator[tuple[int, list[str]]], progress: Progress, rows: Limit) -> None:
    numbers: list[int] = []
    pieces: list[list[Cells]] = [[np.empty(0, _TEXT)] for _ in table.headers]
    while batch := list(islice(body, _BATCH_ROWS)):
        progress(f"Reading {table.file}", 0.0)
        numbers += [number for number, _ in batch]
        if len(numbers) > rows.most:
            raise rows.error(table.file, numbers[rows.most])
        for column, cells in zip(pieces, zip(*(row for _, row in batch), strict=True), strict=True):
            column.append(np.array([cell.strip(PADDING) for cell in cells], _TEXT))
    table.row_numbers = np.array(numbers, np.int64)
    while pieces:
        table.columns.append(np.concatenate(pieces.pop(0)))
