"""Clock times as people write them."""

import datetime as dt
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from evsched_gui.files.cells import CellError, Surroundings, quoted
from evsched_gui.files.date_orders import date_readings
from evsched_gui.files.offsets import in_zone, offset_in_header
from evsched_gui.model.clock import DAY_MIN, clock_text

_CLOCK = re.compile(
    r"(?P<hour>\d{1,2})(?: ?(?P<mark>[:.h]) ?(?P<minute>\d{1,2})(?:[:.](?P<second>\d{1,2}(?:[.,]\d+)?))?)?"
    r" ?(?:h|uhr|(?P<half>[ap])\.? ?m?\.?)?"
)
_DATE_IN_FRONT = re.compile(r"(\d{1,4}[-./]\d{1,2}[-./]\d{1,4})(?:t|,? )(.+)")
_ZONE = re.compile(r"(?<=\d) ?(?:z|utc|gmt)$|(?<=\d:\d\d:\d\d)(?:\.\d+)? ?[+-]\d\d(?::?\d\d)?$|\+\d\d:\d\d$")
_SHORT_ISO = re.compile(r"\d{4}-\d\d-\d\dt(\d\d:\d\d)(-(\d\d:\d\d))")
_BARE_NUMBER = re.compile(r"\d{3,4}|(?:0|[45]\d{4})[.,]\d+")
_UNIX_TIME = re.compile(r"(1\d{9})(?:\d{3})?")
_NEXT_DAY = re.compile(r" ?\(?\+1\)?$")
_SPREADSHEET_DAY_ZERO = re.compile(r"1899|1900")
_WORDS = {"noon": "12:00", "midday": "12:00", "midnight": "00:00"}


@dataclass(frozen=True, slots=True)
class ClockTime:
    """A time of day, in minutes since midnight. From 1440 up it lies on the next day."""

    def parse(self, text: str, around: Surroundings) -> float:
        bare, next_day = _NEXT_DAY.subn("", tidy(text))
        offset = offset_in_header(around.hint.header)
        if dated := _DATE_IN_FRONT.fullmatch(bare):
            bare, offset = _split_off_offset(dated, offset)
        elif (counted := self._counted(bare, around)) is not None:
            return counted
        guessed = _BARE_NUMBER.fullmatch(bare)
        minutes = _from_number(bare) if guessed else clock_minutes(bare)
        if minutes is None or round(60 * minutes) / 60 + next_day * DAY_MIN >= 2 * DAY_MIN:
            raise CellError(f"{quoted(text)} is not a time. Write it as 14:30.")
        if offset:
            date = dated[1] if dated and not _SPREADSHEET_DAY_ZERO.search(dated[1]) else ""
            return self._local(text, date, minutes, offset, around) + next_day * DAY_MIN
        minutes += next_day * DAY_MIN
        if guessed or re.fullmatch(r"\d+\.(?!00)\d\d", bare):
            around.doubts.append(f"{text} was read as {self.text(minutes)}. To leave no doubt, write times as 14:30.")
        elif dated and not _SPREADSHEET_DAY_ZERO.search(dated[1]):
            around.doubts.append(f"{text} was read as {self.text(minutes)} on the day that is planned.")
        return minutes

    def _local(self, text: str, date: str, minutes: float, offset: str, around: Surroundings) -> float:
        """Without a date there is no telling whether summer time holds."""
        if (zone := around.hint.zone) is None or not date:
            lack = "no time zone is known here" if date else "it has no date"
            reading = f"{text} was read as {self.text(minutes)} local time"
            around.doubts.append(f"{reading}: its offset was not applied, as {lack}. Write local times if they differ.")
            return minutes
        midnights = [dt.datetime.combine(day, dt.time()) for day in date_readings(date) if day]
        clocks = {in_zone(midnight + dt.timedelta(minutes=minutes), offset, zone).time() for midnight in midnights}
        if len(clocks) != 1:
            raise CellError(f"The date in {quoted(text)} is not clear. Write it as 2026-03-02.")
        local = _since_midnight(clocks.pop())
        around.doubts.append(f"{text} was read as {self.text(local)} in {zone.key}, on the day that is planned.")
        return local

    def _counted(self, bare: str, around: Surroundings) -> float | None:
        """The forms that programs write: minutes or seconds since midnight, or seconds since 1970."""
        if not bare.isascii() or not bare.isdigit():
            return None
        if unix := _UNIX_TIME.fullmatch(bare):
            moment = dt.datetime.fromtimestamp(int(unix[1]), zone := around.hint.zone)
            clock = f"in {zone.key}" if zone else "by this computer's clock"
            around.doubts.append(f"{bare} was read as {moment:%H:%M}, {clock}. Write times as 14:30.")
            return _since_midnight(moment.time())
        unit = around.habit(_counting_unit)
        minutes = int(bare[:9]) / (60 if unit == "seconds" else 1)
        if not unit or minutes >= 2 * DAY_MIN:
            return None
        readings = {"counted": f"{self.text(minutes)}, in {unit} since midnight", "clock": "a clock time"}
        doubt = f"{bare} was read as {readings['counted']}. To leave no doubt, write times as 14:30."
        return minutes if around.pick(bare, readings, "counted", doubt) == "counted" else None

    def text(self, value: float) -> str:
        minutes, seconds = divmod(round(value * 60), 60)
        if (minutes, seconds) == (DAY_MIN, 0):
            return "24:00"
        return clock_text(minutes) + (f":{seconds:02}" if seconds else "") + (" (+1)" if minutes >= DAY_MIN else "")


def tidy(text: str) -> str:
    """In lower case, with plain digits and single spaces."""
    return " ".join(unicodedata.normalize("NFKC", text).lower().split()).removeprefix("'")


@lru_cache(maxsize=100_000)
def clock_minutes(tidied: str) -> float | None:
    """Minutes since midnight for "14:30", "14.30", "14h30", "2:30 pm" and their like."""
    parts = _CLOCK.fullmatch(_WORDS.get(tidied, tidied))
    if not parts or (parts["mark"] == "." and len(parts["minute"]) == 1):  # 8.5 is not five past eight
        return None
    hour, minute = int(parts["hour"]), int(parts["minute"] or 0)
    second = float((parts["second"] or "0").replace(",", "."))
    if parts["half"]:
        if hour > 12:
            return None
        hour = hour % 12 + 12 * (parts["half"] == "p")
    minutes = 60 * hour + minute + second / 60
    return minutes if minute < 60 and second < 60 and minutes <= DAY_MIN else None


def _split_off_offset(dated: re.Match[str], otherwise: str) -> tuple[str, str]:
    """The clock time and the offset. "T10:00-06:00" has an offset, and "T08:00-10:00" is rather a window."""
    if written := _ZONE.search(dated[2]):
        return dated[2][: written.start()], written[0].lstrip(". 0123456789")
    if (short := _SHORT_ISO.fullmatch(dated[0])) and short[3] <= min(short[1], "12:00"):
        return short[1], short[2]
    return dated[2], otherwise


def _since_midnight(clock: dt.time) -> float:
    return 60 * clock.hour + clock.minute + clock.second / 60


def _from_number(bare: str) -> float | None:
    """0830, or the share of a day that a spreadsheet stores when a cell has lost its time format."""
    if bare.isdigit():
        return clock_minutes(f"{bare[:-2]}:{bare[-2:]}")
    return round(float(bare.replace(",", ".")) % 1 * DAY_MIN * 60) / 60


def _counting_unit(around: Surroundings) -> str:
    """What the table's times count, if they are whole numbers of which too many are no clock times."""
    figures = [cell for cell in around.hint.kin if cell.isascii() and cell.isdigit() and len(cell) < 7]
    if len(figures) < max(2, len(around.hint.kin) / 2) or any(re.match(r"0\d", cell) for cell in figures):
        return ""
    unlike_clocks = [int(cell) for cell in figures if int(cell) > 24 and (len(cell) < 3 or not _from_number(cell))]
    if len(unlike_clocks) < len(figures) / 5:
        return ""
    return "seconds" if max(unlike_clocks) > 2 * DAY_MIN else "minutes"
