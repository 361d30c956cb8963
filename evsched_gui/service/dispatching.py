"""Run a day that is under way: propose a cure for events, apply it, take it back, and keep the log."""

import datetime as dt
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from evsched_gui.demo.bad_day import bad_day
from evsched_gui.files.events import checked_event
from evsched_gui.model.activity import Activity
from evsched_gui.model.errors import CancelledError, Fault, InputError
from evsched_gui.model.event import Event, EventKind
from evsched_gui.model.live import LiveDay
from evsched_gui.model.plan import Plan
from evsched_gui.model.progress import Progress, Watch, silent
from evsched_gui.model.proposal import Keep, Outcome, Proposal
from evsched_gui.model.settings import SearchLimits
from evsched_gui.planning.replanning.happenings import time_of
from evsched_gui.planning.replanning.state import VanState, fleet_at
from evsched_gui.service.describing import describe, with_street
from evsched_gui.service.locating import located
from evsched_gui.service.since_planning import check_called_out, map_for, withdrawn_vans
from evsched_gui.service.warmup import compile_kernels
from evsched_gui.service.workspace import OvertakenError, Workspace
from evsched_gui.store.plans import LogEntry

__all__ = [
    "Activity",
    "InForce",
    "LogEntry",
    "OvertakenError",
    "VanState",
    "apply",
    "bad_day",
    "can_undo",
    "checked_event",
    "day_log",
    "describe",
    "fleet_at",
    "in_force",
    "morning_plan",
    "prepare",
    "propose",
    "required_in_force",
    "time_of",
    "undo",
    "with_places",
]


@dataclass(frozen=True, slots=True)
class InForce:
    """A version that was in force when it was read."""

    version: int
    plan: Plan


def in_force(workspace: Workspace, date: dt.date | None = None) -> InForce | None:
    """By default on the day planned last."""
    version = workspace.version_in_force(date)
    return None if version is None else InForce(version, workspace.plan_version(version))


def required_in_force(workspace: Workspace, date: dt.date | None = None) -> InForce:
    if base := in_force(workspace, date):
        return base
    file = workspace.path.name
    if last_planned := workspace.last_planned_date():
        raise InputError(Fault(f"{date} has no plan. The day planned last is {last_planned}.", file))
    raise InputError(Fault("No day has a plan yet. Make one in the window, or by `evsched plan`.", file))


def prepare(workspace: Workspace, date: dt.date, progress: Progress = silent) -> None:
    """Rehearse a re-plan, so that the first real one finds the kernels, the forecast and the map's index ready.

    The rehearsal ends before the search, whose legs would keep the first real event of a large day waiting.
    """
    compile_kernels(progress)
    base = in_force(workspace, date)
    if base and base.plan.routes:
        at = base.plan.events[-1].at if base.plan.events else base.plan.routes[0].stops[0].depart
        jam = Event(EventKind.TRAFFIC_JAM, at, base.plan.routes[0].vehicle, minutes=1)
        watch, limits = Watch(progress), SearchLimits(seconds=0, threads=1)
        with suppress(CancelledError):
            propose(workspace, base, [jam], limits=limits, watch=watch, assessed=lambda _: watch.stop.set())


def propose(
    workspace: Workspace,
    base: InForce,
    events: Sequence[Event],
    keep: Keep = Keep.NOTHING,
    limits: SearchLimits | None = None,
    watch: Watch | None = None,
    assessed: Callable[[Outcome], None] | None = None,
    improved: Callable[[Proposal], None] | None = None,
    in_turn: bool = False,
    live: LiveDay | None = None,
) -> Proposal:
    """Nothing is written. See `replan` for `assessed`, `improved` and `in_turn`.

    With `live`, the cure starts from where the vans that report really are.
    """
    from evsched_gui.planning.replanning.replanner import day_as_planned, replan

    watch = watch or Watch()
    road_map, withdrawn = map_for(workspace, base.plan, watch.progress), withdrawn_vans(workspace, base.plan)
    forecast = workspace.day_forecast(day_as_planned(base.plan), watch.progress)
    named = [with_street(event, road_map) for event in with_places(workspace, events, watch.progress)[0]]
    if live and live.version != base.version:
        raise OvertakenError(base.plan.day.date)
    return replan(
        base.plan, named, road_map, forecast, keep, limits, watch, assessed, improved, in_turn, live, withdrawn
    )


def with_places(
    workspace: Workspace, events: Sequence[Event], progress: Progress = silent
) -> tuple[list[Event], tuple[Fault, ...]]:
    """Urgent orders that have only an address get their places. Also a warning for each address in doubt."""
    if not (wanting := [it.new_order for it in events if it.new_order and it.new_order.place is None]):
        return list(events), ()
    orders, doubts = located(wanting, workspace.road_map(progress), workspace, progress)
    placed = dict(zip(wanting, orders, strict=True))
    return [replace(it, new_order=placed[it.new_order]) if it.new_order in placed else it for it in events], doubts


def apply(workspace: Workspace, base: InForce, proposal: Proposal) -> InForce:
    """Put the cure in force, if the plan that it was made from still is."""
    with workspace.while_in_force(base.plan.day.date, base.version):
        check_called_out(workspace, proposal.cure.plan, base.version)
        return InForce(workspace.save_plan(proposal.cure.plan), proposal.cure.plan)


def can_undo(workspace: Workspace, base: InForce) -> bool:
    log = day_log(workspace, base.plan.day.date)
    return len(log) > 1 and log[-1].version == base.version


def undo(workspace: Workspace, base: InForce) -> InForce:
    """Put the version before `base` back in force. The events that `base` added go with it."""
    date = base.plan.day.date
    with workspace.while_in_force(date, base.version):
        *earlier, _ = day_log(workspace, date)
        if not earlier:
            raise InputError(f"There is nothing to undo: the plan in force is the first that was made for {date}.")
        restored = InForce(earlier[-1].version, workspace.plan_version(earlier[-1].version))
        workspace.put_in_force(restored.version)
    return restored


def day_log(workspace: Workspace, date: dt.date) -> tuple[LogEntry, ...]:
    """The versions that led to the one in force, oldest first."""
    return workspace.plan_log(date)


def morning_plan(workspace: Workspace, date: dt.date) -> Plan | None:
    """The version without events from which the one in force grew."""
    fresh = [entry.version for entry in day_log(workspace, date) if not entry.is_eventful]
    return workspace.plan_version(fresh[-1]) if fresh else None
