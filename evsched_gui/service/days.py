"""The days of a workspace: list them, copy or delete one, and carry its unserved orders over to another."""

import datetime as dt
import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count
from typing import NamedTuple
from weakref import WeakKeyDictionary

from evsched_gui.model.errors import InputError, WorkspaceError
from evsched_gui.model.order import Order, Priority
from evsched_gui.model.plan import Plan, Reason
from evsched_gui.model.wording import MOST_NAMED, counted, some_of
from evsched_gui.service.workspace import Workspace
from evsched_gui.store.days import read_sources, remove_day
from evsched_gui.store.summaries import DaySummary, Tally, read_summaries, read_tally

__all__ = [
    "Calendar",
    "DaySummary",
    "Leftover",
    "Transfer",
    "carry_over",
    "copy_day",
    "delete_day",
    "leftovers",
    "served_twice",
]

NOT_PLANNED = "It is in no plan."
_CARRIED = re.compile(r"order (.+), carried from (\d{4}-\d\d-\d\d)", re.DOTALL)
_Fates = tuple[set[str], set[str]]
"""The orders that a plan serves, and those that were cancelled."""
_FATES: WeakKeyDictionary[Workspace, dict[int, _Fates]] = WeakKeyDictionary()
"""By version. The window asks after every write, and a large plan takes a second to decode."""


class _Entry(NamedTuple):
    """An order as one day has it."""

    date: dt.date
    id: str


class Calendar:
    """A version never changes, so each is tallied once."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self._tallies: dict[int, Tally] = {}

    def days(self, most_tallied: int | None = None) -> list[DaySummary]:
        """The latest first. A year of large plans is slow to tally, so a caller may ask for a few more each time."""
        with self.workspace.file.reading() as db:
            days = read_summaries(db)
            for version in [it.version for it in days if it.version and it.version not in self._tallies][:most_tallied]:
                self._tallies[version] = read_tally(db, version)
        return [replace(day, tally=self._tallies.get(day.version or 0)) for day in days]


@dataclass(frozen=True, slots=True)
class Leftover:
    """An order that a day did not serve, and what carrying it to another day would do."""

    order: Order
    why: str
    new_id: str
    """Its own, unless the other day has that."""
    is_carried: bool = False
    """It was carried there before, and is never added twice."""
    has_twin: bool = False
    """The other day has an order just like it, which may be the same goods or a standing order."""

    @property
    def is_due(self) -> bool:
        return not (self.is_carried or self.has_twin)


@dataclass(frozen=True, slots=True)
class Transfer:
    """Orders that were added to a day. None of its own is ever replaced."""

    target: dt.date
    new_ids: dict[str, str]
    """By the id that each had."""
    passed_over: int = 0
    """Those that were there already."""

    @property
    def summary(self) -> str:
        words = f"Added {counted(len(self.new_ids), 'order')} to {self.target}"
        words += f", and passed over {self.passed_over:,} already there." if self.passed_over else "."
        if renamed := [f"{old} is {new}" for old, new in self.new_ids.items() if old != new]:
            more = f", and {len(renamed) - MOST_NAMED:,} more likewise" * (len(renamed) > MOST_NAMED)
            words += f" Where the id was taken, there is a new one: {', '.join(renamed[:MOST_NAMED])}{more}."
        return words


def copy_day(workspace: Workspace, date: dt.date, target: dt.date) -> Transfer:
    """Its own orders, and its rules if the other day has no orders yet. Weather, events and plans stay behind."""
    _check_differ(date, target)
    with workspace.transaction():
        day, there = workspace.day(date), _orders_due(workspace, target)
        if not day.orders:
            raise InputError(f"{date} has no orders to copy. Choose a day that has.")
        new_ids, held = _free_ids(day.orders, there), set(there)
        sources = {order.source for order in there}
        wanted = [it for it in day.orders if it not in held and _source(it, date, "copied") not in sources]
        workspace.merge_orders(
            target, [replace(it, id=new_ids[it.id], source=_source(it, date, "copied")) for it in wanted]
        )
        if not there:
            workspace.set_rules(target, day.soft_windows, day.shares_work)
    return Transfer(target, {order.id: new_ids[order.id] for order in wanted}, len(day.orders) - len(wanted))


def delete_day(workspace: Workspace, date: dt.date) -> None:
    """With its orders and every version of its plan."""
    with workspace.file.writing() as db:
        remove_day(db, date)


def leftovers(workspace: Workspace, date: dt.date, target: dt.date) -> list[Leftover]:
    """All that the plan in force does not serve, but for what was cancelled. Each is as it was last edited."""
    _check_differ(date, target)
    with workspace.file.reading():
        own, plan, there = workspace.day(date).orders, workspace.plan(date), _orders_due(workspace, target)
    urgent = [event.new_order for event in plan.events if event.new_order] if plan else []
    orders = {order.id: order for order in (*urgent, *own)}
    planned = {order.id for order in plan.day.orders} if plan else set()
    whys = {name: NOT_PLANNED for name in orders if name not in planned}
    whys |= {it.order: it.message for it in (plan.unassigned if plan else ()) if it.reason is not Reason.CANCELLED}
    unserved = [order for order in orders.values() if order.id in whys]
    new_ids, held, sources = _free_ids(unserved, there), set(there), {order.source for order in there}
    return [
        Leftover(order, whys[order.id], new_ids[order.id], _source(order, date, "carried") in sources, order in held)
        for order in unserved
    ]


def carry_over(
    workspace: Workspace, date: dt.date, target: dt.date, ids: Collection[str] | None = None, hastened: bool = False
) -> Transfer:
    """By default those that are due. They stay on their own day too, as its record. `hastened` makes them high."""
    workspace.plan(date)  # decoded before other writers are kept waiting
    with workspace.transaction():
        offered = [it for it in leftovers(workspace, date, target) if ids is None or it.order.id in ids]
        taken = [it for it in offered if (it.is_due if ids is None else not it.is_carried)]
        least = Priority.HIGH if hastened else Priority.LOW
        orders = [
            replace(
                it.order,
                id=it.new_id,
                priority=max(it.order.priority, least, key=lambda priority: priority.rank),
                source=_source(it.order, date, "carried"),
            )
            for it in taken
        ]
        if orders:
            workspace.merge_orders(target, orders)
    return Transfer(target, {it.order.id: it.new_id for it in taken}, len(offered) - len(taken))


def served_twice(workspace: Workspace, plan: Plan) -> Iterator[str]:
    """A carried order stays on its first day too, so planning that day again may serve it after all."""
    date, came_from = plan.day.date, _carryings(workspace)
    alike: dict[_Entry, set[_Entry]] = defaultdict(set)
    for entry in came_from:
        first = _first_of(entry, came_from)
        alike[first] |= {first, entry}
    others: dict[dt.date, list[tuple[str, _Entry]]] = defaultdict(list)
    for name in sorted(_served(plan)):
        for other in sorted(alike.get(_first_of(_Entry(date, name), came_from), ())):
            if other.date != date:
                others[other.date].append((name, other))
    still_due = came_from.keys() - came_from.values()
    for other_date, pairs in sorted(others.items()):
        served, cancelled = _fates_on(workspace, other_date)
        if names := [
            name if name == other.id else f"{name} (there {other.id})"
            for name, other in pairs
            if other.id in served or (other in still_due and other.id not in cancelled)
        ]:
            was, it = ("was", "it") if len(names) == 1 else ("were", "them")
            yield (
                f"{some_of(names)} {was} carried over, and would be served twice: by this plan, and on {other_date}. "
                f"Remove {it} from one of the two days, and plan that day again."
            )


def _carryings(workspace: Workspace) -> dict[_Entry, _Entry]:
    """Where each order that was carried over came from."""
    with workspace.file.reading() as db:
        sources = read_sources(db, ", carried from ")
    found = ((_Entry(date, name), _CARRIED.fullmatch(source)) for date, name, source in sources)
    return {entry: _Entry(dt.date.fromisoformat(match[2]), match[1]) for entry, match in found if match}


def _first_of(entry: _Entry, came_from: Mapping[_Entry, _Entry]) -> _Entry:
    """An order may be carried on from day to day, and even back to where it was, so the trail may be a ring."""
    trail: list[_Entry] = []
    while entry in came_from and entry not in trail:
        trail.append(entry)
        entry = came_from[entry]
    return min(trail[trail.index(entry) :]) if entry in trail else entry


def _fates_on(workspace: Workspace, date: dt.date) -> _Fates:
    known, version = _FATES.setdefault(workspace, {}), workspace.version_in_force(date)
    if version is not None and version not in known:
        with suppress(WorkspaceError):  # another day's damaged plan must not hide this one
            plan = workspace.plan_version(version)
            known[version] = _served(plan), {it.order for it in plan.unassigned if it.reason is Reason.CANCELLED}
    return known.get(version or 0, (set(), set()))


def _served(plan: Plan) -> set[str]:
    return {name for route in plan.routes for name in route.orders} - {entry.order for entry in plan.unassigned}


def _orders_due(workspace: Workspace, date: dt.date) -> tuple[Order, ...]:
    """A day that is under way has urgent orders too, and their ids are as taken as any."""
    events = (event for entry in workspace.plan_log(date) for event in entry.events)
    return (*workspace.day(date).orders, *(event.new_order for event in events if event.new_order))


def _free_ids(orders: Sequence[Order], there: Sequence[Order]) -> dict[str, str]:
    """A1 becomes A1-2 if the other day has an A1."""
    held = {order.id for order in there}
    taken, new_ids = held | {order.id for order in orders}, {order.id: order.id for order in orders}
    for name in filter(held.__contains__, new_ids):
        new_ids[name] = next(free for number in count(2) if (free := f"{name}-{number}") not in taken)
        taken.add(new_ids[name])
    return new_ids


def _source(order: Order, date: dt.date, verb: str) -> str:
    """By this an order is known again on the other day, whatever has become of its id and its cells."""
    return f"order {order.id}, {verb} from {date}"


def _check_differ(date: dt.date, target: dt.date) -> None:
    if date == target:
        raise InputError(f"The orders are on {date} already. Choose another date.")
