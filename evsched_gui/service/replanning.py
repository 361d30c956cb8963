"""Re-plan a workspace's day for a list of events, as a command or a script does."""

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from evsched_gui.files.events import checked_events, placed, read_events
from evsched_gui.model.errors import Fault, InputError
from evsched_gui.model.event import Event
from evsched_gui.model.plan import Plan
from evsched_gui.model.progress import Watch
from evsched_gui.model.proposal import Keep, Proposal
from evsched_gui.model.settings import SearchLimits
from evsched_gui.planning.replanning.happenings import with_events
from evsched_gui.service.backups import back_up_daily
from evsched_gui.service.dispatching import apply, propose, required_in_force, with_places
from evsched_gui.service.since_planning import cautions, stops_off_the_map
from evsched_gui.service.workspace import Workspace


@dataclass(frozen=True, slots=True)
class ReplanRequest:
    workspace: Path
    events: Path | Sequence[Mapping[str, Any]]
    date: dt.date | None = None
    """The day planned last, by default."""
    keep: Keep = Keep.NOTHING
    apply: bool = False


@dataclass(frozen=True, slots=True)
class Replanned:
    before: Plan
    proposal: Proposal | None
    """None if there were no events."""
    warnings: tuple[Fault, ...]

    @property
    def plan(self) -> Plan:
        return self.proposal.cure.plan if self.proposal else replace(self.before, changes=())


def replan_workspace(
    request: ReplanRequest, limits: SearchLimits | None = None, watch: Watch | None = None
) -> Replanned:
    source = request.events
    events, warnings = read_events(source) if isinstance(source, Path) else checked_events(source)
    file = source.name if isinstance(source, Path) else ""
    with Workspace.open(request.workspace, create=False) as workspace:
        base = required_in_force(workspace, request.date)
        if faults := list(_refusals(base.plan, events, file)):
            raise InputError(faults)
        found, doubts = with_places(workspace, events)
        try:
            proposal = propose(workspace, base, found, request.keep, limits, watch, in_turn=True) if events else None
        except InputError as refusal:
            raise InputError(replace(fault, file=fault.file or file) for fault in refusal.faults) from None
        if proposal:
            warnings += tuple(map(Fault, stops_off_the_map(base.plan, workspace.road_map())))
        warnings += tuple(map(Fault, cautions(workspace, proposal.cure.plan if proposal else base.plan)))
        if proposal and request.apply:
            warnings += back_up_daily(workspace)
            apply(workspace, base, proposal)
    return Replanned(base.plan, proposal, (*warnings, *doubts))


def _refusals(plan: Plan, events: Sequence[Event], file: str) -> Iterator[Fault]:
    """All that can be known before the search. Whether a stop has begun depends on the cures for earlier moments."""
    for number, event in enumerate(events, start=1):
        try:
            plan = with_events(plan, [event])
        except InputError as error:
            if event.at == events[0].at or all(order.id != event.order for order in plan.day.orders):
                yield from placed(error.faults, file, number)
