"""When a van was at each of its calls, or will be if it goes on as planned from where it is."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from evsched_gui.monitor.following.itinerary import Call, Itinerary, Timing, Way

PAST_THE_HALT_M = 100.0


class Passage(NamedTuple):
    call: Call
    timings: list[Timing]
    way: Way | None = None
    """None once the van has got there."""
    sets_off: float = 0.0
    left: float = 0.0
    """The share of the way that is still to drive at `sets_off`."""
    charge_pct: float | None = None
    """As it was read on arrival."""

    @property
    def arrive(self) -> float:
        return self.timings[0].arrive

    @property
    def depart(self) -> float:
        return self.timings[-1].depart

    def left_at(self, now: float) -> float:
        arrive = self.arrive
        if now <= self.sets_off:
            return self.left
        return self.left * (arrive - now) / (arrive - self.sets_off) if now < arrive else 0.0


def made(call: Call, arrive: float, depart: float, charge_pct: float | None = None) -> Passage:
    """A call that lasted so long. If that is less than its stops were to take, they share the time."""
    timings = call.timings(arrive)
    if timings[-1].depart > depart:
        work_min = sum(it.step.stay_min for it in timings)
        scale, ends = min(1.0, (depart - arrive) / work_min) if work_min else 0.0, depart
        for index in reversed(range(len(timings))):
            step, reached, start, _, closes = timings[index]
            start = max(arrive, min(start, ends - scale * step.stay_min))
            timings[index] = Timing(step, min(reached, start), start, ends, closes)
            ends = min(reached, start)
    timings[-1] = timings[-1]._replace(depart=depart)
    return Passage(call, timings, charge_pct=charge_pct)


def shared(passage: Passage, calls: Sequence[Call]) -> Iterator[Passage]:
    """What one plan does in one call, another may do in several. They get equal parts of its time."""
    arrive = passage.arrive
    for left, call in zip(range(len(calls), 0, -1), calls, strict=True):
        depart = passage.depart - (passage.depart - arrive) * (left - 1) / left
        yield made(call, arrive, depart, passage.charge_pct)
        arrive = depart


def expected(
    itinerary: Itinerary, origin: Call, calls: Iterable[Call], now: float, left: float = 1.0, extra_min: float = 0.0
) -> Iterator[Passage]:
    """For a van that has `left` of the way to the first call before it, and needs `extra_min` to get back to it."""
    for call in calls:
        way = itinerary.way(origin, call)
        arrive = now + extra_min + left * way.minutes
        if way.hold_ends > now and (way.hold_left - left) * way.course.length_m < PAST_THE_HALT_M:
            arrive = max(arrive, way.hold_ends + way.hold_left * way.minutes)
            now = arrive - left * way.minutes
        timings = call.timings(arrive)
        yield Passage(call, timings, way, now, left)
        origin, now, left, extra_min = call, timings[-1].depart, 1.0, 0.0


def as_planned(itinerary: Itinerary) -> list[Passage]:
    first, *others = itinerary.calls
    start = Passage(first, first.timings(first.steps[0].stop.arrive))
    return [start, *expected(itinerary, first, others, start.depart)]
