"""A planned route as a tracker can see it: the places where the van stands, and the ways between them."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from evsched_gui.model.order import Order
from evsched_gui.model.plan import Plan, Route, Stop, StopKind
from evsched_gui.model.vehicle import Vehicle
from evsched_gui.monitor.following.course import Course, Plane
from evsched_gui.planning.hours import Span, break_span, elapsed_span, shift_of, windows_for_all

ONE_PLACE_M = 50.0
"""No tracker tells stops apart that are nearer than this."""
_TOWN_MIN_PER_M, _MAPPED_RATIO = 0.0025, 1.1
_AT_DEPOT = (StopKind.START, StopKind.LOAD, StopKind.END)


class Step(NamedTuple):
    """A stop of the route, with the rules that time it."""

    number: int
    stop: Stop
    lead_min: float
    """From the step before it in its call."""
    parking_min: float
    windows: tuple[Span, ...]
    stay_min: float


class Timing(NamedTuple):
    step: Step
    arrive: float
    start: float
    depart: float
    closes: float
    """The end of the window in which it starts, or of the last one."""


class Way(NamedTuple):
    course: Course
    minutes: float
    kwh: float
    crest_kwh: float = 0.0
    hold_ends: float = -math.inf
    """Until when the plan has the van held on it."""
    hold_left: float = 1.0
    """The share of it that lies beyond the plan's last halt."""


@dataclass(frozen=True, eq=False, slots=True)
class Call:
    """One or more stops in a row at one place."""

    position: int
    steps: tuple[Step, ...]
    halts: tuple[tuple[int, Stop], ...]
    """Those on the way here, with their numbers. No van has to stop at them."""
    door: complex
    kerb: complex
    """Where the planned streets come nearest to the door."""
    name: object
    """What it is known by in another version of the plan."""
    stay_min: float
    orders: tuple[str, ...]
    is_depot: bool
    charge_kwh: float

    def metres_from(self, spot: complex) -> float:
        return min(abs(spot - self.door), abs(spot - self.kerb))

    def stands_for(self, other: "Call") -> bool:
        """Which is of another version of the plan."""
        return self.name == other.name or not {*self.orders}.isdisjoint(other.orders)

    def timings(self, arrive: float) -> list[Timing]:
        """For a van that gets here then."""
        timings = []
        for step in self.steps:
            arrive += step.lead_min
            ready = arrive + step.parking_min
            for opens, closes in step.windows:  # noqa: B007
                if ready <= closes + 1e-6:
                    break
            start = max(ready, opens)
            depart = max(start, step.stop.depart) if step.stop.kind is StopKind.HALT else start + step.stay_min
            timings.append(Timing(step, arrive, start, depart, closes))
            arrive = depart
        return timings


class Itinerary:
    def __init__(self, plan: Plan, van: Vehicle, route: Route, orders: Mapping[str, Order]) -> None:
        self.route, self.plane = route, Plane(van.home)
        self._clock, self._van, self._orders = plan.day.clock, van, orders
        self._shifts = {shift_of(it) for it in plan.day.fleet if it.available}
        self._named: Counter[object] = Counter()
        self.calls = [self._call(position, *group) for position, group in enumerate(self._groups())]
        self._ways: dict[tuple[int, int], Way] = {}
        legs = [stop.leg for stop in route.stops if stop.leg]
        crow_m = sum(abs(one.door - other.door) for one, other in pairwise(self.calls))
        self.min_per_m = sum(it.minutes - it.held_min for it in legs) / crow_m if crow_m > 1000 else _TOWN_MIN_PER_M
        """As the crow flies, for a drive that is not in the plan."""
        self._kwh_per_m = route.kwh / crow_m if crow_m > 1000 else van.kwh_per_100km / 100_000

    def way(self, origin: Call, goal: Call) -> Way:
        key = (origin.position, goal.position)
        if (way := self._ways.get(key)) is None:
            if goal.position == origin.position + 1:
                way = self._planned_way(origin, goal)
            else:
                course = Course(origin.kerb, goal.kerb)
                way = Way(course, course.length_m * self.min_per_m, course.length_m * self._kwh_per_m)
            self._ways[key] = way
        return way

    def _groups(self) -> list[tuple[list[int], list[int]]]:
        """For each call, the numbers of the halts on the way and of its own stops."""
        stops, halts = self.route.stops, list[int]()
        spots = [self.plane.spot(stop.place) for stop in stops]
        groups: list[tuple[list[int], list[int]]] = [([], [0])]
        for number, stop in enumerate(stops[1:], 1):
            if not halts and abs(spots[number] - spots[groups[-1][1][0]]) <= ONE_PLACE_M:
                groups[-1][1].append(number)
            elif stop.kind is StopKind.HALT and number < len(stops) - 1:
                halts.append(number)
            else:
                groups.append((halts, [number]))
                halts = []
        return groups

    def _call(self, position: int, halts: Sequence[int], numbers: Sequence[int]) -> Call:
        stops = self.route.stops
        own = [stops[number] for number in numbers]
        steps = tuple(self._step(number, is_first=number == numbers[0]) for number in numbers)
        door = kerb = self.plane.spot(own[0].place)
        leg, end = (own[0].leg, -1) if position else (stops[min(numbers[-1] + 1, len(stops) - 1)].leg, 0)
        if leg and len(leg.shape):
            kerb = self.plane.spots(leg.shape[[end]]).item()
        orders = tuple(stop.order for stop in own if stop.order)
        is_depot = any(stop.kind in _AT_DEPOT for stop in own)
        label = "depot" if is_depot else orders[0] if orders else own[0].place
        self._named[is_depot, label] += 1
        return Call(
            position,
            steps,
            tuple((number, stops[number]) for number in halts),
            door,
            kerb,
            name=(is_depot, label, self._named[is_depot, label]),
            stay_min=sum(step.stay_min for step in steps if step.stop.kind not in (StopKind.BREAK, StopKind.HALT)),
            orders=orders,
            is_depot=is_depot,
            charge_kwh=sum(max(stop.charged_kwh, stop.charged_low_kwh) for stop in own),
        )

    def _step(self, number: int, is_first: bool) -> Step:
        stop = self.route.stops[number]
        parking_min, stay_min = 0.0, stop.depart - stop.start
        if stop.order:
            order = self._orders[stop.order]
            windows = tuple(elapsed_span(self._clock, it) for it in windows_for_all(order, self._shifts))
            parking_min, stay_min = min(order.parking_min, stop.start - stop.arrive), order.service_min
        elif stop.kind is StopKind.BREAK:
            windows = ((min(stop.start, elapsed_span(self._clock, break_span(self._van))[0]), math.inf),)
        else:
            waits = stop.kind is StopKind.START or stop.start > stop.arrive
            windows = ((stop.start if waits else -math.inf, math.inf),)
        return Step(
            number, stop, stop.leg.minutes if stop.leg and not is_first else 0.0, parking_min, windows, stay_min
        )

    def _planned_way(self, origin: Call, goal: Call) -> Way:
        first = origin.steps[-1].number
        stops = self.route.stops[first : goal.steps[0].number + 1]
        legs = [stop.leg for stop in stops[1:] if stop.leg]
        line = np.concatenate([self.plane.spots(leg.shape) for leg in legs])
        km = sum(leg.km for leg in legs)
        # Without a map a leg is drawn straight, and is longer than its line by the detour factor.
        is_mapped = 1000 * km <= _MAPPED_RATIO * np.abs(np.diff(line)).sum()
        last = legs[-1]
        is_held = bool(goal.halts or last.held_min)
        return Way(
            Course(self.plane.spot(stops[0].place), goal.door, line, bool(is_mapped)),
            sum(leg.minutes - leg.held_min for leg in legs) if not goal.halts or not last.km else _paced(km, stops[-1]),
            sum(leg.kwh for leg in legs) + sum(step.stop.leg.kwh for step in goal.steps[1:] if step.stop.leg),
            last.crest_kwh,
            stops[-2].depart + last.held_min if is_held else -math.inf,
            last.km / km if km else 1.0,
        )


def _paced(km: float, stop: Stop) -> float:
    """The minutes of a whole way at the pace of its last leg, since what lies before a halt may have been a jam."""
    assert stop.leg
    return (stop.leg.minutes - stop.leg.held_min) * km / stop.leg.km
