"""Long columns as NumPy arrays. Plainly written cells are converted at once; only the rest meet the parsers."""

import datetime as dt
import re
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from evsched_gui.files.columns import Column
from evsched_gui.files.numbers import Degrees, Number
from evsched_gui.files.offsets import offset_in_header
from evsched_gui.files.parsing import parse_column
from evsched_gui.files.table import Cells, Table
from evsched_gui.files.units import in_ours
from evsched_gui.model.arrays import Flags, Floats

Complaints = dict[int, str]
"""By row index."""

_PLAIN_BYTES = 24
_PLAIN_MOMENT = re.compile(r"([\d./-]{6,10})[ T]([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?")
_BATCH_ROWS = 500


def number_array(table: Table, index: int, column: Column) -> tuple[Floats, Complaints]:
    cells, number = table.columns[index], column.format
    assert isinstance(number, Number)
    pointed = np.strings.replace(cells, ",", ".") if (np.strings.find(cells, ",") >= 0).any() else cells
    plain = _is_plain_number(pointed, may_be_grouped=not isinstance(number, Degrees))
    values = np.full(len(cells), np.nan)
    values[plain] = pointed[plain].astype(np.float64)
    if (hint := table.hints.get(index)) and hint.unit != number.unit:
        values = in_ours(values, hint.unit).round(6)
    # A percentage up to 1 may be a fraction, which only its parser can judge.
    above = 1 if number.unit == "%" else number.least
    empty = (cells == "") | (cells == "NaN") | (cells == "nan")  # as programs export a gap
    rest = np.flatnonzero(~((values > above) & (values <= number.most)) & ~empty)
    parsed = parse_column(table, index, column, rest)
    values[rest] = np.array(parsed.values, np.float64)[parsed.codes]
    return values, parsed.complaints


def text_array(table: Table, index: int, column: Column) -> NDArray[np.object_]:
    parsed = parse_column(table, index, column)
    texts = [text or "" for text in parsed.values]
    return np.array(texts, object)[parsed.codes]


def point_arrays(table: Table, index: int, column: Column) -> tuple[Floats, Floats, Complaints]:
    parsed = parse_column(table, index, column)
    places = np.array([place or (np.nan, np.nan) for place in parsed.values], np.float64).reshape(-1, 2)
    return places[parsed.codes, 0], places[parsed.codes, 1], parsed.complaints


def moment_arrays(table: Table, index: int, column: Column) -> tuple[NDArray[np.datetime64], Flags, Complaints]:
    """The moments, and whether each has a time of day. Moments seldom repeat, but without their times they do."""
    cells = table.columns[index]
    texts, seconds = np.empty_like(cells), np.empty(len(cells), np.int32)
    is_foreign = (hint := table.hints.get(index)) and hint.zone and offset_in_header(hint.header)
    split = _keep_whole if is_foreign else _split_off_time
    for start in range(0, len(cells), _BATCH_ROWS):
        batch = slice(start, start + _BATCH_ROWS)
        texts[batch], seconds[batch] = zip(*map(split, cells[batch].tolist()), strict=True)
    columns = [texts if each is cells else each for each in table.columns]
    parsed = parse_column(replace(table, columns=columns), index, column)
    moments = np.array(parsed.values, "datetime64[s]")[parsed.codes] + np.maximum(seconds, 0).astype("timedelta64[s]")
    has_time = np.array([isinstance(value, dt.datetime) for value in parsed.values], bool)[parsed.codes]
    return moments, (has_time | (seconds >= 0)) & ~np.isnat(moments), parsed.complaints


def _split_off_time(cell: str) -> tuple[str, int]:
    """The date and the seconds since midnight if the time is plain, and otherwise the whole cell and -1."""
    if parts := _PLAIN_MOMENT.fullmatch(cell):
        date, hour, minute, second = parts.groups("0")
        return date, 3600 * int(hour) + 60 * int(minute) + int(second)
    return cell, -1


def _keep_whole(cell: str) -> tuple[str, int]:
    return cell, -1


def _is_plain_number(pointed: Cells, may_be_grouped: bool) -> Flags:
    """Digits with at most a sign and a point, unless the point might set off thousands."""
    # As bytes the checks are several times faster. A longer cell is cut short, and so is not plain.
    short = np.array([cell.encode() for cell in pointed.tolist()], f"S{_PLAIN_BYTES}")
    letters = short.view(np.uint8).reshape(-1, _PLAIN_BYTES)
    length, point = np.strings.str_len(short), np.strings.find(short, b".")
    digits = np.count_nonzero((letters >= ord("0")) & (letters <= ord("9")), axis=1)
    plain: Flags = (digits > 0) & (digits + (point >= 0) + (letters[:, 0] == ord("-")) == length)
    if may_be_grouped:
        plain &= (point < 0) | (length - point != len(".000"))
    return plain & (length < _PLAIN_BYTES)
