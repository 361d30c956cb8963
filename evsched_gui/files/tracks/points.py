"""A table of recorded points, read into one track for each van."""

from collections.abc import Set
from dataclasses import replace
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np

from evsched_gui.files.arrays import Complaints, number_array, point_arrays, text_array
from evsched_gui.files.case_columns import CASE_COLUMNS
from evsched_gui.files.columns import Column
from evsched_gui.files.dates import Moment
from evsched_gui.files.layout import Layout, Schema
from evsched_gui.files.numbers import Degrees, Number
from evsched_gui.files.points import Coordinates
from evsched_gui.files.table import Table
from evsched_gui.files.tracks.conditions import own_factors
from evsched_gui.files.tracks.stamps import read_stamps
from evsched_gui.model.arrays import Flags, Floats, Ints
from evsched_gui.model.errors import InputError
from evsched_gui.model.progress import Progress, silent
from evsched_gui.model.track import DateOrder, Track

_FACTORS = ("driver", "weather", "temperature_c", "load_kg", "tyre_bar")
_COLUMNS = (
    Column("lat", "Latitude", Degrees(least=-90, most=90)),
    Column("lon", "Longitude", Degrees()),
    Column("point", "Coordinates", Coordinates(), fills=("lat", "lon")),
    Column("time", "Time", Moment()),
    Column("date", "Date", Moment()),
    Column("speed", "Speed", Number(least=-1000), takes_any_unit=True),
    *(column for column in CASE_COLUMNS if column.name in ("vehicle", "charge_pct", *_FACTORS)),
)
_FAULTS_NAMED = 5


def _lacks_position_or_time(names: Set[str]) -> str:
    needs = []
    if not names >= {"lat", "lon"}:
        needs.append('A track needs positions. Add the columns "lat" and "lon".')
    if names.isdisjoint(("time", "date")):
        needs.append('A track needs the time of each position. Add the column "time".')
    return " ".join(needs)


TRACKS = Schema("tracks", _COLUMNS, _lacks_position_or_time)


def tracks_of(
    layout: Layout, zone: ZoneInfo, titles: tuple[list[str], Ints] | None = None, progress: Progress = silent
) -> list[Track]:
    """Loggers glitch, so a faulty cell is only left empty. `titles` has a GPX's tracks, and that of each row."""
    table = layout.table
    if not layout.is_complete:
        raise InputError(layout.faults)
    time, date = layout.index_of("time"), layout.index_of("date")
    stamps = read_stamps(table, time, date)
    cells, complaints = _arrays(layout, progress)
    _check(table, np.isfinite(stamps.seconds), stamps.complaints, time if date is None else date, "a date and time")
    for name in ("lat", "lon"):
        _check(table, np.isfinite(cells[name]), complaints.pop(name, {}), layout.index_of(name), "a position")
    for name, faulty in complaints.items():
        _warn(table, faulty, layout.index_of(name), "It was left empty.")
    slipped = np.searchsorted(table.row_numbers, list(table.overlong))
    stamps.seconds[slipped] = np.nan
    table.warn("This row has more cells than there are columns, and was skipped.", slipped.tolist())

    vans, van_of_row = np.unique(cells.get("vehicle", np.full(len(table), "")), return_inverse=True)
    names, track_of_row = titles or ([""], np.zeros(len(table), np.int64))
    groups = _groups(track_of_row * len(vans) + van_of_row, None if stamps.is_dated else stamps.seconds)
    factors = {name: cells[name] for name in _FACTORS if name in cells} | own_factors(layout, stamps.seconds, groups)
    speed, charge_pct = (cells.get(name, np.full(len(table), np.nan)) for name in ("speed", "charge_pct"))
    whole = Track(table.file, stamps.seconds, cells["lat"], cells["lon"], speed, charge_pct, factors)
    return [
        replace(
            whole.take(rows),
            epoch_s=stamps.epoch_s(rows, zone),
            vehicle=str(vans[van_of_row[rows[0]]]),
            title=names[track_of_row[rows[0]]],
            is_dated=stamps.is_dated,
            has_doubtful_dates=any(question.taken in tuple(DateOrder) for question in table.questions),
        )
        for rows in groups
    ]


def _arrays(layout: Layout, progress: Progress) -> tuple[dict[str, Any], dict[str, Complaints]]:
    table, cells, complaints = layout.table, dict[str, Any](), dict[str, Complaints]()
    for done, (column, index) in enumerate(layout.places.items()):
        progress(f"Reading {table.file}", done / len(layout.places))
        if column.name == "charge_pct":  # no van drives about on less than 1%
            table.hints[index] = replace(table.hints[index], answers=("share",))
        if column.fills and not cells.keys() >= {"lat", "lon"}:
            cells["lat"], cells["lon"], complaints["lat"] = point_arrays(table, index, column)
        elif column.numeric:
            cells[column.name], complaints[column.name] = number_array(table, index, column)
        elif not column.fills and not isinstance(column.format, Moment):
            cells[column.name] = text_array(table, index, column)
    complaints.pop("speed", None)  # it is only a hint
    return cells, complaints


def _check(table: Table, is_read: Flags, complaints: Complaints, column: int | None, what: str) -> None:
    """Where most cells cannot be read, the fault is the file's and no glitch."""
    if len(complaints) > is_read.sum():
        raise InputError(table.fault(complaints[row], row, column) for row in sorted(complaints)[:_FAULTS_NAMED])
    if not is_read.any():
        raise InputError(table.fault(f"No row has {what}. Export the track with one for each point.", column=column))
    _warn(table, complaints, column, "The point was skipped.")


def _warn(table: Table, complaints: Complaints, column: int | None, outcome: str) -> None:
    if rows := sorted(complaints):
        table.warn(f"{complaints[rows[0]]} {outcome}", rows, column)


def _groups(keys: Ints, undated_s: Floats | None) -> list[Ints]:
    """The rows of each key. With no dates, a time that steps back begins another recording."""
    order = np.argsort(keys, kind="stable")
    is_first = np.diff(keys[order]) != 0
    if undated_s is not None:
        is_first |= np.diff(undated_s[order]) < 0
    return np.split(order, np.flatnonzero(is_first) + 1)
