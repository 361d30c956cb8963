"""The columns that trips and queries share, read into a table of cases."""

import re
from collections.abc import Container
from dataclasses import replace
from typing import Any

import numpy as np

from evsched_gui.files.arrays import moment_arrays, number_array, point_arrays, text_array
from evsched_gui.files.cells import NO_VALUE
from evsched_gui.files.columns import Column, resembling
from evsched_gui.files.dates import Moment
from evsched_gui.files.layout import Layout
from evsched_gui.files.numbers import Degrees, Minutes, Number, Percentage, is_number
from evsched_gui.files.points import Coordinates
from evsched_gui.files.spelling import header_key
from evsched_gui.files.table import Table, spread_sample
from evsched_gui.files.times import ClockTime
from evsched_gui.files.words import Keyword, Label
from evsched_gui.model.arrays import Flags
from evsched_gui.model.case import NUMBER_COLUMNS, CaseTable
from evsched_gui.model.errors import Fault
from evsched_gui.model.progress import Progress

_LATITUDE = Degrees(least=-90, most=90)

CASE_COLUMNS = (
    Column("segment", "Segment", Label()),
    Column("from_lat", "From latitude", _LATITUDE),
    Column("from_lon", "From longitude", Degrees(), also=("from lng",)),
    Column("to_lat", "To latitude", _LATITUDE),
    Column("to_lon", "To longitude", Degrees(), also=("to lng",)),
    Column("distance_km", "Distance", Number("km", most=40_000)),
    Column("departed", "Departed", Moment()),
    Column("minutes", "Minutes", Minutes(most=100_000)),
    Column("kwh", "kWh", Number("kWh", least=-10_000, most=10_000)),
    Column("vehicle", "Vehicle", Label()),
    Column("driver", "Driver", Label()),
    Column("weather", "Weather", Keyword()),
    Column("temperature_c", "Temperature", Number("°C", least=-100, most=100)),
    Column("load_kg", "Load", Number("kg")),
    Column("charge_pct", "Charge", Percentage()),
    Column("tyre_bar", "Tyre pressure", Number("bar")),
)
ENDS = ("from_lat", "from_lon", "to_lat", "to_lon")
CASE_PARTS = (
    Column("from_point", "From coordinates", Coordinates(), fills=ENDS[:2]),
    Column("to_point", "To coordinates", Coordinates(), fills=ENDS[2:]),
    Column("departed_time", "Time of departure", ClockTime()),
)
_FIXED = ("segment", *NUMBER_COLUMNS)
ANY_NUMBER = Number(least=-1e300, most=1e300)
_NUMERIC_SHARE = 0.95
"""A column of the user's own counts as numbers if this share of its cells are."""


def read_cases(layout: Layout, ignored: Container[str], progress: Progress) -> tuple[CaseTable, dict[int, Fault]]:
    """A case for every row, and by row index the first fault of each row that has one."""
    table, unknown = _with_whole_departures(layout), layout.unknown
    places = {column: index for column, index in layout.places.items() if column.name != "departed_time"}
    places |= _own_factors(table, unknown, [column for column in CASE_COLUMNS if column not in places])
    faults = {int(np.searchsorted(table.row_numbers, number)): fault for number, fault in table.overlong.items()}
    fixed: dict[str, Any] = {}
    factors: dict[str, Any] = {}
    for done, (column, index) in enumerate(places.items()):
        progress(f"Reading {table.file}", done / len(places))
        if column.name in ignored:
            continue
        arrays, complaints = fixed if column.name in _FIXED else factors, dict[int, str]()
        if column.name == "departed":
            fixed["departed"], fixed["has_time"], complaints = moment_arrays(table, index, column)
        elif column.fills:
            fixed[column.fills[0]], fixed[column.fills[1]], complaints = point_arrays(table, index, column)
        elif column.numeric:
            arrays[column.name], complaints = number_array(table, index, column)
        else:
            arrays[column.name] = text_array(table, index, column)
        if index in unknown:
            table.warn("Unlike the rest of its column this is no number, and was left empty.", list(complaints), index)
        else:
            faults = {row: table.fault(message, row, index) for row, message in complaints.items()} | faults
    return CaseTable.of(len(table), factors, **fixed), faults


def has_ends(cases: CaseTable) -> Flags:
    return np.isfinite(cases.from_lat + cases.from_lon + cases.to_lat + cases.to_lon)


def factor_name(header: str) -> str:
    return "_".join(re.findall(r"[^\W_]+", header.casefold())) or header


def own_column(table: Table, index: int) -> Column:
    """A factor of the user's own, of numbers or of text."""
    cells, header = table.columns[index], table.headers[index]
    sample = [cell for cell in spread_sample(cells[cells != ""], 1000) if cell.lower() not in NO_VALUE]
    numeric = sum(map(is_number, sample)) >= _NUMERIC_SHARE * len(sample)
    return Column(factor_name(header), header, ANY_NUMBER if numeric else Label())


def _with_whole_departures(layout: Layout) -> Table:
    """The table with the time of each departure behind its date, where they stand in two columns."""
    table, dates, times = layout.table, layout.index_of("departed"), layout.index_of("departed_time")
    if dates is None or times is None:
        return table
    columns = list(table.columns)
    is_bare = (columns[dates] != "") & (np.strings.find(columns[dates], ":") < 0)
    columns[dates] = np.where(is_bare, np.strings.rstrip(columns[dates] + " " + columns[times]), columns[dates])
    return replace(table, columns=columns)


def _own_factors(table: Table, unknown: list[int], absent: list[Column]) -> dict[Column, int]:
    """Any other column is a factor. Its name is normalised, so that trips and queries agree on it."""
    places: dict[Column, int] = {}
    taken = {header_key(column.name) for column in CASE_COLUMNS} | {""}
    for index in unknown:
        header = table.headers[index]
        if header_key(header) in taken:
            table.warnings.append(table.fault("This column has no name of its own, and was ignored.", column=index))
            continue
        taken.add(header_key(header))
        if meant := resembling(header, absent):
            message = f"This column is used as a factor. {meant.advice(header)}"
            table.warnings.append(table.fault(message, column=index))
        places[own_column(table, index)] = index
    return places
