"""Dates as people write them, with or without a time of day."""

import datetime as dt
import re
from dataclasses import dataclass

from evsched_gui.files.cells import CellError, Surroundings, quoted
from evsched_gui.files.date_orders import date_readings
from evsched_gui.files.offsets import in_zone, offset_in_header
from evsched_gui.files.times import clock_minutes, tidy

_MOMENT = re.compile(
    r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )?"
    r"(?P<date>\d{8}|\d{1,4}[-./ ]+(?:\d{1,2}|[a-z]{3,9})[-./, ]+\d{1,4}|[a-z]{3,9}\.? \d{1,2},? \d{4})"
    r"(?:(?:t|,? )(?P<time>.+?) ?(?P<zone>z|utc|gmt|[+-]\d\d(?::?\d\d)?)?)?"
)
_SERIAL = re.compile(r"[2-6]\d{4}([.,]\d+)?")
_SERIAL_ZERO = dt.datetime(1899, 12, 30)


@dataclass(frozen=True, slots=True)
class Moment:
    """A local date, or a date and time."""

    def parse(self, text: str, around: Surroundings) -> dt.date:
        tidied = tidy(text)
        if _SERIAL.fullmatch(tidied):
            return self._from_serial(tidied, around)
        parts = _MOMENT.fullmatch(tidied)
        date = self._date(parts["date"], around) if parts else None
        minutes = clock_minutes(parts["time"] or "0") if parts else None
        if not parts or date is None or minutes is None:
            raise CellError(f"{quoted(text)} is not a date. Write it as 2026-03-02, or as 2026-03-02 14:30.")
        if not parts["time"]:
            return date
        moment = dt.datetime(date.year, date.month, date.day) + dt.timedelta(seconds=round(60 * minutes))
        if around.hint.zone and (offset := parts["zone"] or offset_in_header(around.hint.header)):
            return in_zone(moment, offset, around.hint.zone)
        if parts["zone"] in ("z", "utc", "gmt", "+00:00"):
            around.doubts.append(f"{text} is in UTC, but was read as local time. Export local times if they differ.")
        return moment

    def text(self, value: dt.date) -> str:
        return str(value)

    def _from_serial(self, serial: str, around: Surroundings) -> dt.date:
        """A spreadsheet's count of days, which shows when a cell has lost its date format."""
        moment = _SERIAL_ZERO + dt.timedelta(seconds=round(float(serial.replace(",", ".")) * 86400))
        value = moment.date() if serial.isdigit() else moment
        around.doubts.append(f"{serial} was read as a spreadsheet's date: {value}.")
        return value

    def _date(self, written: str, around: Surroundings) -> dt.date | None:
        day_first, month_first = date_readings(written)
        if day_first is None or month_first is None or day_first == month_first:
            return day_first or month_first
        shown = around.habit(_day_comes_first)
        if len(shown) == 1:
            return day_first if shown == {True} else month_first
        dates = {"day_first": day_first, "month_first": month_first}
        readings = {key: f"{date.day} {date:%B %Y}" for key, date in dates.items()}
        doubt = f"{written} was read as {readings['day_first']}. If not, write dates as 2026-03-02."
        return dates[around.pick(written, readings, "day_first", doubt)]


def _day_comes_first(around: Surroundings) -> set[bool]:
    """What the dates that have only one reading say."""
    found = (_MOMENT.fullmatch(tidy(cell)) for cell in around.column)
    readings = map(date_readings, {parts["date"] for parts in found if parts})
    return {day is not None for day, month in readings if (day is None) != (month is None)}
