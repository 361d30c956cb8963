"""A van's day cut into blocks of time, with the windows of its stops."""

from collections.abc import Container, Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from evsched_gui.model.clock import SECOND_MIN
from evsched_gui.model.plan import Stop, StopKind
from evsched_gui.model.vehicle import Vehicle
from evsched_gui.service.windows import Span, hours_of, windows_of
from evsched_gui.ui.overview import Overview
from evsched_gui.ui.timeline.scale import whole_hours


class Doing(StrEnum):
    DRIVING = "Driving"
    WAITING = "Waiting"
    SERVICE = "Service"
    LOADING = "Loading"
    CHARGING = "Charging"
    BREAK = "Break"


STAYS = {
    StopKind.DELIVERY: Doing.SERVICE,
    StopKind.PICKUP: Doing.SERVICE,
    StopKind.CHARGE: Doing.CHARGING,
    StopKind.BREAK: Doing.BREAK,
    StopKind.HALT: Doing.WAITING,
}
"""At any other kind of stop, goods go on or off."""


class Block(NamedTuple):
    doing: Doing
    first_min: float
    last_min: float
    position: int
    """Of its stop along the route. A drive belongs to the stop that it leads to."""
    stop: Stop


class Bracket(NamedTuple):
    """A window, and the moments at which the stops that share it are served."""

    span: Span
    track: int
    """Brackets that overlap lie on different tracks, counted from 0."""
    starts_min: list[float]


@dataclass(frozen=True, eq=False)
class Lane:
    """Its parts are worked out when first asked for, so the vans that are out of sight cost nothing."""

    overview: Overview
    van: Vehicle

    @cached_property
    def stops(self) -> tuple[Stop, ...]:
        route = self.overview.routes.get(self.van.id)
        return route.stops if route else ()

    @cached_property
    def shift(self) -> Span:
        return hours_of(self.van, self.overview.day.clock)

    @cached_property
    def blocks(self) -> list[Block]:
        """In the order of the clock. An order has its block even if it takes no time."""
        return [
            Block(doing, first_min, last_min, position, stop)
            for position, stop in enumerate(self.stops)
            for doing, first_min, last_min in _doings(self.stops[max(position - 1, 0)], stop)
            if last_min - first_min > SECOND_MIN or doing is Doing.SERVICE
        ]

    @cached_property
    def services(self) -> list[Block]:
        return [block for block in self.blocks if block.doing is Doing.SERVICE]

    @cached_property
    def brackets(self) -> list[Bracket]:
        starts: dict[Span, list[float]] = {}
        for block in self.services:
            windows = self.windows(block.stop.order or "")
            served_in = min(windows, key=lambda it: max(it[0] - block.first_min, block.first_min - it[1]), default=None)
            for window in windows:
                starts.setdefault(window, []).extend([block.first_min] * (window == served_in))
        brackets, track_ends = [], dict[int, float]()
        for span in sorted(starts):
            track = next((track for track, end in track_ends.items() if end < span[0]), len(track_ends))
            track_ends[track] = span[1]
            brackets.append(Bracket(span, track, starts[span]))
        return brackets

    def windows(self, order: str) -> tuple[Span, ...]:
        """As this van's driver would read them."""
        known = self.overview.planned_orders.get(order)
        return windows_of(known, self.van, self.overview.day.clock) if known else ()

    def block_at(self, elapsed_min: float, reach_min: float) -> Block | None:
        """A short service is hard to hit, so one within reach wins over the drive or the wait beside it."""

        def away_min(block: Block) -> float:
            return max(block.first_min - elapsed_min, elapsed_min - block.last_min)

        service = min(self.services, key=away_min, default=None)
        if service and away_min(service) <= reach_min:
            return service
        return next((block for block in self.blocks if away_min(block) <= 0), None)

    def order_after(self, elapsed_min: float, among: Container[str]) -> str | None:
        """The order in front of which one dropped at that moment would go."""
        later = (
            block.stop.order or "" for block in self.services if block.first_min + block.last_min > 2 * elapsed_min
        )
        return next((order for order in later if order in among), None)

    def gap_min(self, before: str | None, without: str | None) -> float:
        """The moment that stands for the place in front of an order, or with None for the end of the route."""
        others = [block for block in self.services if block.stop.order != without]
        end_min = others[-1].last_min if others else self.shift[0]
        return next((block.first_min for block in others if block.stop.order == before), end_min)


def lanes_of(overview: Overview, shown: list[Lane]) -> list[Lane]:
    """Vans with work come first. After a change by hand the rows stay as they are `shown`, under the hand."""
    plan, rows = overview.plan, {lane.van.id: row for row, lane in enumerate(shown)}
    usable = {van.id for van in overview.day.fleet if van.available} | overview.routes.keys()
    vans = [van if van.id in usable else replace(van, available=False) for van in overview.planned_vans.values()]
    if plan and plan.origin and rows.keys() == overview.planned_vans.keys():
        vans.sort(key=lambda van: rows[van.id])
    else:
        vans.sort(key=lambda van: (van.id not in overview.routes, not van.available))
    return [Lane(overview, van) for van in vans]


def span_of(lanes: list[Lane]) -> tuple[Span, Span]:
    """The hours in which some van is out, and those with the shifts too."""
    out = [moment for lane in lanes if lane.stops for moment in (lane.stops[0].arrive, lane.stops[-1].depart)]
    whole = out + [moment for lane in lanes for moment in lane.shift] or [0.0]
    return whole_hours(min(out or whole), max(out or whole)), whole_hours(min(whole), max(whole))


def _doings(last: Stop, stop: Stop) -> Iterator[tuple[Doing, float, float]]:
    if stop.leg:
        moves_off = last.depart + stop.leg.held_min
        yield Doing.WAITING, last.depart, moves_off
        yield Doing.DRIVING if stop.leg.km else Doing.WAITING, moves_off, stop.arrive
    yield Doing.WAITING, stop.arrive, stop.start
    only_charges = stop.kind is StopKind.LOAD and stop.charged_kwh and not (stop.loads or stop.unloads)
    yield Doing.CHARGING if only_charges else STAYS.get(stop.kind, Doing.LOADING), stop.start, stop.depart
