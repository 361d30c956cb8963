"""What a column's cells say it is, where its header is vague or missing."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping

from evsched_gui.files.cells import NO_VALUE, CellError, Format, Hint, Surroundings
from evsched_gui.files.columns import Column
from evsched_gui.files.numbers import Degrees, Minutes, is_number
from evsched_gui.files.points import Coordinates, is_precise_pair
from evsched_gui.files.spelling import header_key, says
from evsched_gui.files.table import Table, spread_sample
from evsched_gui.files.times import ClockTime
from evsched_gui.files.windows import Window

_SAMPLE_CELLS = 40
_MOST = 0.7
"""The share of cells that must suit, since a few may be faulty."""
_FINE_DEGREES = re.compile(r"-?1?\d?\d[.,]\d{2,}")
_TIME_OF_DAY = re.compile(r"0?[1-9]\d?[:h]")
_OF_WEIGHT = re.compile("weight|poids|gewicht|peso")
_ADDRESS = re.compile(r"[^\W\d]{3}.*[ ,]\d|^\d+\w?,? .*[^\W\d]{3}")


def suits(column: Column, table: Table, index: int, taken: Mapping[str, int]) -> bool:
    """Whether the cells could be this column's. `taken` says where those with better headers stand."""
    cells = _sample(table, index)
    if not cells:
        return False
    match column.name:
        case "id":
            given = table.columns[index][table.columns[index] != ""].tolist()
            return len(set(given)) > _MOST * len(given) and not _are_house_numbers(table, index, taken)
        case "house_number":
            return _are_house_numbers(table, index, taken)
        case "address":
            return "street" not in taken and _mostly(_is_address, cells)
        case "name":
            return not _mostly(lambda cell: is_number(cell) or is_precise_pair(cell), cells) and (
                not _mostly(_is_address, cells) or not taken.keys().isdisjoint(("address", "street"))
            )
        case "kind":
            cells = [cell for cell in cells if not says(cell, "depot") and not says(cell, "depot_kind")]
        case "is_depot":  # a column of ones names the depot that serves each order
            return _all_parse(column.format, cells) and _marks_few(column, table, index)
        case "item_count" if taken.keys().isdisjoint(("item_weight_kg", "item_volume_m3")):
            return False
        case "weight_kg" if "item_weight_kg" in taken or _has_likelier_weight(table, index):
            return False
        case "is_pickup":
            return _all_parse(column.format, cells)
        case "departed_time":
            lacks_times = "departed" in taken and ":" not in "".join(_sample(table, taken["departed"]))
            return lacks_times and _mostly(lambda cell: bool(re.match(r"\d\d?[:h]", cell)), cells)
    if column.is_timed and set(cells) <= {"0", "1"}:
        return False
    if isinstance(column.format, Minutes) and _mostly(lambda cell: bool(_TIME_OF_DAY.match(cell)), cells):
        return False
    if isinstance(column.format, Degrees):
        return _mostly(lambda cell: _is_degrees(cell, column.format), cells)
    if isinstance(column.format, Coordinates):
        return _mostly(lambda cell: bool(re.search(r"\d[.,]\d", cell)) and _parses(column.format, cell, []), cells)
    return _mostly(lambda cell: _parses(column.format, cell, cells), cells)


def by_cells_alone(table: Table, taken: Mapping[str, int], names: Collection[str]) -> Iterator[tuple[int, str]]:
    """Columns for an orders table that has no header, or whose headers name no place."""
    if "address" not in names or not taken.keys().isdisjoint(("lat", "lon", "point")):
        return
    free = {at: cells for at in range(len(table.headers)) if at not in taken.values() and (cells := _sample(table, at))}

    def first(is_one: Callable[[str], bool], *wanted: str) -> Iterator[tuple[int, str]]:
        found = [at for at, cells in free.items() if _mostly(is_one, cells)]
        for index, name in zip(found, wanted, strict=False):
            del free[index]
            yield index, name

    if table.header_row and not taken.keys().isdisjoint(("address", "street")):
        return
    yield from first(is_precise_pair, "point")
    if table.header_row:
        return
    yield from first(lambda cell: bool(re.fullmatch(r"-?1?\d?\d[.,]\d{4,}", cell)), "lat", "lon")
    yield from first(lambda cell: ":" in cell and _parses(ClockTime(), cell, []), "earliest", "latest")
    yield from first(lambda cell: bool(re.search("[:hm]", cell)) and _parses(Window(), cell, []), "window")
    yield from first(_is_address, "address")
    if 0 in free and len(set(free[0])) == len(free[0]) and all(re.fullmatch(r"\S*\d", cell) for cell in free[0]):
        yield 0, "id"
    yield from first(lambda cell: not re.search(r"\d", cell), "name")


def _sample(table: Table, index: int) -> list[str]:
    cells = table.columns[index]
    sample = spread_sample(cells, _SAMPLE_CELLS)
    if len(sample) < _SAMPLE_CELLS / 4:
        sample = spread_sample(cells[cells != ""], _SAMPLE_CELLS)
    return [cell for cell in sample if cell.lower() not in NO_VALUE and not says(cell, "guidance")]


def _mostly(is_one: Callable[[str], bool], cells: list[str]) -> bool:
    """Of a handful of cells one may be amiss, as in a line of guidance below the header."""
    return sum(map(is_one, cells)) >= min(_MOST * len(cells), max(len(cells) - 1, 2))


def _parses(form: Format, cell: str, column: list[str]) -> bool:
    try:
        form.parse(cell, Surroundings(column, hint=Hint(kin=column)))
    except CellError:
        return False
    return True


def _all_parse(form: Format, cells: list[str]) -> bool:
    return all(_parses(form, cell, cells) for cell in cells)


def _marks_few(column: Column, table: Table, index: int) -> bool:
    marks = {cell for cell in set(table.columns[index].tolist()) if _parses(column.format, cell, [])}
    marked = {cell for cell in marks if column.format.parse(cell, Surroundings())}
    return sum(cell in marked for cell in table.columns[index].tolist()) <= len(table) / 2


def _has_likelier_weight(table: Table, index: int) -> bool:
    """A quantity is not the weight beside a column of figures that speaks of weight, even if that is not understood."""
    named = [at for at, header in enumerate(table.headers) if _OF_WEIGHT.search(header_key(header))]
    return index not in named and any((cells := _sample(table, at)) and _mostly(is_number, cells) for at in named)


def _is_degrees(cell: str, form: Format) -> bool:
    return bool(_FINE_DEGREES.fullmatch(cell)) and _parses(form, cell, [])


def _is_address(cell: str) -> bool:
    return bool(_ADDRESS.search(cell))


def _are_house_numbers(table: Table, index: int, taken: Mapping[str, int]) -> bool:
    """Numbers beside streets that have no numbers of their own, unless it only counts the rows."""
    street = taken.get("street", taken.get("address"))
    if street is None or abs(street - index) != 1 or _mostly(_is_address, _sample(table, street)):
        return False
    return index > street or table.columns[index][:3].tolist() != ["1", "2", "3"][: len(table)]
