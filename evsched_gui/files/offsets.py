"""Times that are written in UTC or with an offset from it, brought to the local clock."""

import datetime as dt
import re
from functools import lru_cache
from zoneinfo import ZoneInfo

from evsched_gui.files.cells import CellError

_OFFSET = re.compile(r"([+-])(\d\d?):?(\d\d)?$")
_IN_HEADER = re.compile(r"(?<![a-z])(?:utc|gmt)(?![a-z])(?: ?[+-]\d\d?(?::?\d\d)?)?")
_MOST_HOURS = 14


@lru_cache(maxsize=256)
def offset_in_header(header: str) -> str:
    """As in "Latest (UTC)" or "Departed GMT+1". Empty if it names none."""
    return named[0] if (named := _IN_HEADER.search(header.lower())) else ""


def in_zone(moment: dt.datetime, offset: str, zone: ZoneInfo) -> dt.datetime:
    """What the zone's clocks show. `offset` is written as "z", "utc", "-06:00" or "gmt+1"."""
    sign, hours, minutes = parts.groups("0") if (parts := _OFFSET.search(offset)) else ("+", "0", "0")
    if int(hours) > _MOST_HOURS or int(minutes) >= 60:
        raise CellError(f"{offset} is not an offset from UTC. Write it as +01:00, or leave it out of a local time.")
    ahead = dt.timedelta(hours=int(sign + hours), minutes=int(sign + minutes))
    return (moment - ahead).replace(tzinfo=dt.UTC).astimezone(zone).replace(tzinfo=None, fold=0)
