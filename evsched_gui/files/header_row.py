"""Find where a table begins: its sheet or separator, and the row of column names."""

import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice, zip_longest

from evsched_gui.files.grids import Grid, Source
from evsched_gui.files.units import units_spelled
from evsched_gui.model.errors import Fault, InputError
from evsched_gui.model.limits import LimitError

Score = Callable[[Sequence[str]], float]
"""How many columns a row names."""

PADDING = " \t\r\n\xa0\u2009\u202f\u3000\u200b\u200e\u200f\u2060\ufeff"
_SEARCH_ROWS = 50
_LONGEST_NAME = 500
"""A header is cut to this, since notes and faults repeat it for every row."""
_LIKE_DATA = re.compile(r"^[+-]?\d|\d\d|\d[a-z]?,")
_FORM = re.compile(r"h?h:mm(:ss)?|°|[$€£]|text", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Header:
    grid: Grid
    number: int
    """The row as a spreadsheet counts it; 0 if the table has no header."""
    cells: list[str]
    units_number: int = 0
    """The row below it, if that gives the units. They are added to `cells`."""
    strange_units: dict[int, str] = field(default_factory=dict)
    """By column index, what else that row says."""


def find_header(source: Source, score: Score, sheet: str | None = None, number: int | None = None) -> Header:
    """On the sheet, or with the separator, that shows the most known columns, the first row that has them."""
    tops = [(grid, top) for grid in source.grids if sheet in (None, grid.sheet) and any(map(any, top := _top(grid)))]
    headers = [_header(grid, top, _likeliest_row(top, score) if number is None else number) for grid, top in tops]
    if not any(score(header.cells) for header in headers):
        _check_limits(grid for grid in source.grids if sheet in (None, grid.sheet))
    if not headers:
        raise InputError(Fault("The file holds no table. Give one with a row of column names.", source.name))
    best = max(headers, key=lambda each: (score(each.cells), _width(each)))
    if best.number and not any(best.cells):
        raise InputError(Fault("This row is empty. Choose the one with the column names.", source.name, best.number))
    return best


def possible_headers(source: Source) -> Iterator[Header]:
    for grid in source.grids:
        top = _top(grid)
        yield from (_header(grid, top, number) for number, cells in enumerate(top, start=1) if any(cells))


def sheets_of(source: Source) -> tuple[str, ...]:
    """The names of those that hold anything."""
    return tuple(grid.sheet for grid in source.grids if grid.sheet and any(map(any, _top(grid))))


def _top(grid: Grid) -> list[list[str]]:
    top: list[list[str]] = []
    with suppress(InputError):  # it may come of trying the wrong separator; if not, reading the body raises it again
        for row in islice(grid.rows(), _SEARCH_ROWS):
            top.append([" ".join(cell.strip(PADDING).split())[:_LONGEST_NAME] for cell in row])
    return top


def _check_limits(grids: Iterable[Grid]) -> None:
    """A row past a limit may be what hides the header."""
    for grid in grids:
        try:
            deque(islice(grid.rows(), _SEARCH_ROWS), maxlen=0)
        except InputError as error:
            if isinstance(error, LimitError):
                raise


def _likeliest_row(top: list[list[str]], score: Score) -> int:
    """A row of data may hold a word such as "depot", so a lone known name does not make a header of it."""
    scores = [0 if (known := score(row)) < 2 and _is_data(row) else known for row in top]
    if max(scores) >= 1:
        return scores.index(max(scores)) + 1
    widths = [sum(map(bool, row)) for row in top]
    first = next(at for at, width in enumerate(widths) if 2 * width > max(widths))
    return 0 if _is_data(top[first]) else first + 1


def _is_data(row: list[str]) -> bool:
    return any(map(_LIKE_DATA.search, row)) or (len(row) == 1 and bool(re.search(r"\d", row[0])))


def _header(grid: Grid, top: list[list[str]], number: int) -> Header:
    if not number:
        return Header(grid, 0, [""] * max(map(len, top)))
    cells, below = (top[at] if at < len(top) else [] for at in (number - 1, number))
    units = [cell.strip("()[]") for cell in below[: len(cells)]]
    named = [unit for unit in units if unit and not _FORM.fullmatch(unit) and unit != "-"]
    known = [unit for unit in named if units_spelled(unit)]
    if 2 * len(known) > len(named) and not any(re.fullmatch(r"[\d.,:-]+", unit) for unit in named):
        cells = [f"{cell} ({unit})" if unit in known else cell for cell, unit in zip_longest(cells, units)]
        strange = {at: unit for at, unit in enumerate(units) if unit in named and unit not in known}
        return Header(grid, number, cells, number + 1, strange)
    return Header(grid, number, cells)


def _width(header: Header) -> float:
    """With no header to tell them by, commas may be an address's own: any other separator comes first."""
    if header.number or header.grid.separator != ",":
        return len(header.cells)
    has_figures = any(re.fullmatch(r"-?\d+\.\d+", cell) for row in _top(header.grid) for cell in row)
    return 1.5 if has_figures else 0
