"""Time zones by name: the computer's own, or one that a person typed."""

import datetime as dt
import difflib
import warnings
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

import tzlocal

from evsched_gui.model.errors import InputError

_AREAS = ("Africa", "America", "Antarctica", "Arctic", "Asia", "Atlantic", "Australia", "Europe", "Indian", "Pacific")


def checked_timezone(name: str | None) -> str:
    """The name, if it is a zone's. None gives the computer's zone."""
    if name is None:
        return _computer_timezone()
    if not _is_timezone(name):
        raise InputError(f'"{name}" is not a time zone. Name one as {_nearest_timezone(name)}.')
    return name


@cache
def timezones() -> tuple[str, ...]:
    """Those named for a place, and UTC. Old spellings such as US/Eastern are accepted, but not offered."""
    return (*sorted(zone for zone in _known() if zone.partition("/")[0] in _AREAS), "UTC")


def depot_zone(timezone: str) -> ZoneInfo | None:
    """None for UTC, which is what a server says of itself. A file's own offset then knows the depot's clock better."""
    return None if timezone.removeprefix("Etc/") == "UTC" else ZoneInfo(timezone)


def today_in(timezone: str) -> dt.date:
    return dt.datetime.now(ZoneInfo(timezone)).date()


def _computer_timezone() -> str:
    """UTC if the computer does not know, as is usual in a container."""
    try:
        with warnings.catch_warnings(action="ignore"):
            name = tzlocal.get_localzone_name()
    except (LookupError, ValueError, OSError):
        return "UTC"
    return name if name and _is_timezone(name) else "UTC"


def _is_timezone(name: str) -> bool:
    """Not by loading it: a file system that ignores case would let a name pass that fails on the next computer."""
    return name in _known()


@cache
def _known() -> frozenset[str]:
    return frozenset(available_timezones())


def _nearest_timezone(name: str) -> str:
    zones = sorted(_known())
    spellings = {spelling.lower(): zone for zone in zones for spelling in (zone, zone.rpartition("/")[2])}
    nearest = difflib.get_close_matches(name.lower(), spellings, n=1, cutoff=0.8)
    return spellings[nearest[0]] if nearest else "Europe/Zurich"
