"""Shifts and windows, from the tables' clock times to a plan's elapsed minutes."""

import math
from collections.abc import Iterable

from evsched_gui.model.clock import DAY_MIN, Clock, nearest_to
from evsched_gui.model.order import Order
from evsched_gui.model.vehicle import Vehicle

Span = tuple[float, float]


def shift_of(van: Vehicle) -> Span:
    """In clock minutes. A shift that ends before it starts ends on the next day."""
    return _span(van.shift_start, van.shift_end)


def break_span(van: Vehicle) -> Span:
    """When the break may begin. Where not given, that is two hours long, and in the middle of the shift."""
    shift = shift_of(van)
    earliest, latest = (None if it is None else nearest_to(shift, it) for it in (van.break_earliest, van.break_latest))
    if earliest is None:
        earliest = sum(shift) / 2 - 60 if latest is None else latest - 120
    return earliest, earliest + 120 if latest is None else latest


def windows_on(order: Order, shift: Span) -> tuple[Span, ...]:
    """The order's windows as a driver on this shift reads them: on a night shift, the small hours are tomorrow's."""
    windows = []
    for opens, closes in ((order.earliest, order.latest), (order.earliest_2, order.latest_2)):
        if opens is not None and closes is not None:
            today = _span(opens, closes)
            tomorrow = (today[0] + DAY_MIN, today[1] + DAY_MIN)
            windows += [window for window in (today, tomorrow) if overlaps(window, shift)] or [today]
        elif opens is not None:
            windows.append((nearest_to(shift, opens), math.inf))
        elif closes is not None:
            windows.append((0.0, nearest_to(shift, closes)))
    return merged(windows) or ((0.0, math.inf),)


def windows_for_all(order: Order, shifts: Iterable[Span]) -> tuple[Span, ...]:
    """At most two windows that hold for every van, whatever its shift."""
    readings = {shift: windows_on(order, shift) for shift in shifts}
    if len(set(readings.values())) == 1:
        windows = next(iter(readings.values()))
    else:
        windows = merged(
            (max(window[0], shift[0]), min(window[1], shift[1]))
            for shift, reading in readings.items()
            for window in reading
            if overlaps(window, shift)
        )
    return windows[:2] or windows_on(order, (0, DAY_MIN))


def elapsed_span(clock: Clock, span: Span) -> Span:
    """If a start that the clocks skip would fall after the end, the span begins when they go forward."""
    starts, ends = clock.elapsed(span[0]), clock.elapsed(span[1]) if span[1] < math.inf else math.inf
    if starts > ends and span[0] <= span[1]:
        starts = min([ends, *map(clock.elapsed, range(math.ceil(span[0]), math.floor(span[1]) + 1))])
    return starts, ends


def overlaps(one: Span, other: Span) -> bool:
    return one[0] <= other[1] and other[0] <= one[1]


def merged(spans: Iterable[Span]) -> tuple[Span, ...]:
    whole: list[Span] = []
    for span in sorted(spans):
        if whole and overlaps(whole[-1], span):
            whole[-1] = (whole[-1][0], max(whole[-1][1], span[1]))
        else:
            whole.append(span)
    return tuple(whole)


def _span(starts: float, ends: float) -> Span:
    return starts, ends + DAY_MIN * (ends < starts)
