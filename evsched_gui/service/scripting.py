"""The public Python interface: the `plan` and `replan` commands as functions of plain values."""

import datetime as dt
import os
import warnings
from collections.abc import Mapping, Sequence
from enum import StrEnum
from pathlib import Path
from typing import Any, TypeVar
from zoneinfo import ZoneInfo

from evsched_gui.model.errors import InputError
from evsched_gui.model.margin import DEFAULT_CONFIDENCE, Margin
from evsched_gui.model.proposal import Keep
from evsched_gui.model.settings import SearchLimits
from evsched_gui.service.planning import PlanRequest, plan_files
from evsched_gui.service.replanning import ReplanRequest, replan_workspace
from evsched_gui.service.reports import plan_json

AnyPath = str | os.PathLike[str]
Option = TypeVar("Option", bound=StrEnum)


def plan(
    orders: AnyPath,
    fleet: AnyPath,
    *,
    map: AnyPath | None = None,
    elevation: AnyPath | None = None,
    trips: AnyPath | None = None,
    chargers: AnyPath | None = None,
    map_chargers: bool = False,
    date: dt.date | str | None = None,
    timezone: str | ZoneInfo | None = None,
    country: str | None = None,
    weather: str | None = None,
    temperature_c: float | None = None,
    margin: str | float | None = None,
    late_price: float | None = None,
    confidence: float = DEFAULT_CONFIDENCE,
    soft_windows: bool | None = None,
    share_work: bool | None = None,
    workspace: AnyPath | None = None,
    seconds: float | None = None,
    generations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
) -> dict[str, Any]:
    """Plan a day from files, and return what `evsched plan --json` prints. The keywords are that command's options.

    Bad input raises `InputError`, and a workspace that cannot be used `WorkspaceError`.
    What is doubtful in the files is reported through `warnings`.
    """
    request = PlanRequest(
        orders=Path(orders),
        fleet=Path(fleet),
        map=_path(map),
        elevation=_path(elevation),
        trips=_path(trips),
        chargers=_path(chargers),
        map_chargers=map_chargers,
        date=_date(date),
        timezone=None if timezone is None else str(timezone),
        country=country,
        weather=weather,
        temperature_c=temperature_c,
        margin=Margin.named("auto" if margin is None else margin, late_price, confidence),
        soft_windows=soft_windows,
        shares_work=share_work,
        workspace=_path(workspace),
    )
    planned, doubts = plan_files(request, SearchLimits(seconds, generations, seed, threads))
    for doubt in doubts:
        warnings.warn(str(doubt), stacklevel=2)
    return plan_json(planned)


def replan(
    workspace: AnyPath,
    events: AnyPath | Sequence[Mapping[str, Any]],
    *,
    date: dt.date | str | None = None,
    keep: str = "nothing",
    apply: bool = False,
    seconds: float | None = None,
    generations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
) -> dict[str, Any]:
    """Re-plan a workspace's day, and return what `evsched replan --json` prints. It fails and warns as `plan` does.

    `events` is the path of their file, or the list that the file would hold.
    """
    source = Path(events) if isinstance(events, str | os.PathLike) else events
    request = ReplanRequest(Path(workspace), source, _date(date), _choice(Keep, keep, "what can be kept"), apply)
    result = replan_workspace(request, SearchLimits(seconds, generations, seed, threads))
    for doubt in result.warnings:
        warnings.warn(str(doubt), stacklevel=2)
    return plan_json(result.plan)


def _path(path: AnyPath | None) -> Path | None:
    return None if path is None else Path(path)


def _date(date: dt.date | str | None) -> dt.date | None:
    if isinstance(date, dt.datetime):
        return date.date()
    try:
        return dt.date.fromisoformat(date) if isinstance(date, str) else date
    except ValueError:
        raise InputError(f'"{date}" is not a date. Write it as 2026-03-02.') from None


def _choice(options: type[Option], name: str, what: str) -> Option:
    try:
        return options(name)
    except ValueError:
        raise InputError(f'"{name}" is not {what}. Choose one of {", ".join(options)}.') from None
