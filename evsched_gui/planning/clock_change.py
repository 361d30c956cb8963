"""What to tell of a night on which the clocks go forward or back."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from evsched_gui.model.clock import DAY_MIN, Clock, clock_text
from evsched_gui.model.order import Order
from evsched_gui.model.plan import Plan, Route
from evsched_gui.model.wording import some_of
from evsched_gui.planning.hours import Span, elapsed_span, shift_of, windows_for_all

_OPENING = "The clocks go"


class _Change(NamedTuple):
    elapsed_min: int
    from_clock_min: float
    to_clock_min: float

    @property
    def is_forward(self) -> bool:
        return self.to_clock_min > self.from_clock_min

    def blurs(self, clock_min: float) -> bool:
        """Whether the clocks skip that time, or show it twice."""
        first, last = sorted((self.from_clock_min, self.to_clock_min))
        return first < clock_min < last


def with_clock_change_noted(plan: Plan) -> Plan:
    """In place of any earlier such note, since the routes may have moved."""
    others = (note for note in plan.notes if not note.startswith(_OPENING))
    note = clock_change_note(plan, plan.routes, plan.day.orders)
    return replace(plan, notes=(*others, note) if note else tuple(others))


def clock_change_note(plan: Plan, routes: Sequence[Route], orders: Sequence[Order]) -> str:
    """Empty unless one of these routes is under way at the change, or one of these orders has a window in it."""
    clock = plan.day.clock
    if (change := _change_of(clock)) is None:
        return ""
    windows = list(_blurred_windows(plan, orders, change))
    if not windows and not any(it.stops[0].arrive <= change.elapsed_min <= it.stops[-1].depart for it in routes):
        return ""
    before, after = clock_text(change.from_clock_min), clock_text(change.to_clock_min)
    date = clock.moment(change.elapsed_min).date()
    if change.is_forward:
        note = f"{_OPENING} forward from {before} to {after} on {date}, and later times are by the new clock."
        blurred = "These windows name a time that is skipped, so check them with the customers"
    else:
        note = f"{_OPENING} back from {before} to {after} on {date}, so the times between come twice."
        blurred = "These windows name such a time, which is taken as the first of the two"
    return f"{note} {blurred}: {some_of(windows, 12)}." if windows else note


def _change_of(clock: Clock) -> _Change | None:
    """On the date or the next."""
    offset, minutes = clock.moment(0).utcoffset(), range(2 * DAY_MIN)
    at = bisect_left(minutes, True, key=lambda minute: clock.moment(minute).utcoffset() != offset)
    return _Change(at, clock.clock_min(at - 1) + 1, clock.clock_min(at)) if at in minutes else None


def _blurred_windows(plan: Plan, orders: Sequence[Order], change: _Change) -> Iterator[str]:
    clock, shifts = plan.day.clock, {shift_of(van) for van in plan.day.fleet if van.available}
    for order in orders if shifts else ():
        for window in windows_for_all(order, shifts):
            if any(map(change.blurs, window)):
                opens, closes = (clock.clock_min(end) if end < math.inf else end for end in elapsed_span(clock, window))
                reading = f", taken as {_words((opens, closes))}" if change.is_forward else ""
                yield f"{order.id} ({_words(window)}{reading})"


def _words(window: Span) -> str:
    opens, closes = window
    if closes == math.inf:
        return f"from {clock_text(opens)}"
    return f"{clock_text(opens)}–{clock_text(closes)}" if opens else f"by {clock_text(closes)}"
