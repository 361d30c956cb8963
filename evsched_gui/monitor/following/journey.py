"""One van's way through its route: it notices arrivals and departures, in whatever sequence they come."""

import math
from collections.abc import Callable
from itertools import pairwise

from evsched_gui.monitor.following.agenda import Agenda
from evsched_gui.monitor.following.course import ON_STREET_M, Fit
from evsched_gui.monitor.following.itinerary import Call, Itinerary, Way
from evsched_gui.monitor.following.passages import Passage, as_planned, expected, made
from evsched_gui.monitor.following.placing import CORRIDOR_M, FASTEST, first_guess, next_guess
from evsched_gui.monitor.following.standing import ARRIVED_M, LEFT_M, SHORTEST_VISIT_MIN, STILL_M, Stand, Stay

PARKED_NEAR_M = 250.0
"""How far a driver may walk to the door."""
GONE_M = 300.0
"""Until it is this far from a call, a van may only have changed its parking place."""
UNSEEN_MIN = 0.75
"""In a shorter gap between positions, no call can be made."""
TIMED_GAP_MIN = 10.0
"""In a longer one, the times of the calls are mere guesses."""
OVERSTAY_MIN = 3.0
PASSING_MIN = 2.0
"""A van that is at its depot for less, and never at rest, has not ended its day."""

Recorder = Callable[[Passage, bool], None]
"""It is told of each call that is over, and whether its times were observed."""


class Journey:
    """Until its first position, the van keeps to the plan."""

    def __init__(self, itinerary: Itinerary, record: Recorder) -> None:
        self._record = record
        self.stand: Stand | None = None
        self._spot = 0j
        self._charge_pct: float | None = None
        self._begin(itinerary)

    def _begin(self, itinerary: Itinerary) -> None:
        self.itinerary, self.agenda = itinerary, Agenda(itinerary)
        self._origin = self._came_from = first = itinerary.calls[0]
        self.agenda.take(first)
        self.seen = -math.inf
        """The time of the last position."""
        at = first.steps[0].stop.arrive
        self.stay: Stay | None = Stay(first, at, at, at, at, is_seen=False)
        self.fit = Fit(0.0, 1.0)
        self._left: tuple[Stay, Passage] | None = None
        self._driven_by: Call | None = None
        self._near: tuple[Call | None, float] = (None, 0.0)
        """The next call, if the van is within a walk of it, and since when."""
        self._is_guessed = self._is_end_recorded = False

    @property
    def is_over(self) -> bool:
        return not self.agenda.ahead

    @property
    def way(self) -> Way:
        return self.itinerary.way(self._origin, self.agenda.ahead[0])

    def outlook(self) -> list[Passage]:
        """The call at which the van is, if any, and those to come, as they looked at its last position."""
        if (stay := self.stay) is None:
            astray_m = max(0.0, self.fit.offset_m - ON_STREET_M - self.way.course.slack_m)
            rest = (self.seen, self.fit.left, astray_m * self.itinerary.min_per_m)
            return [*expected(self.itinerary, self._origin, self.agenda.ahead, *rest)]
        timings = stay.call.timings(self._arrival(stay))
        if self.agenda.ahead and timings[-1].depart < self.seen:
            timings[-1] = timings[-1]._replace(depart=self.seen)
        here = Passage(stay.call, timings, charge_pct=stay.charge_pct)
        return [here, *expected(self.itinerary, stay.call, self.agenda.ahead, here.depart)]

    def follow(self, now: float, spot: complex, charge_pct: float | None) -> None:
        is_first = self.stand is None
        self.stand = stand = self.stand.followed_by(now, spot) if self.stand else Stand(spot, now, now, now)
        self._spot, self._charge_pct = spot, charge_pct
        if is_first or (self._is_guessed and stand.positions == 1 and self._belies_guess()):
            self._place(now)
        elif stand.positions == 1 and now - self.seen >= UNSEEN_MIN and not self._is_still_there(now):
            self._catch_up(now)
        if self.stay:
            self._linger(self.stay, stand)
        if not self.stay:
            self._drive(stand)
        if stand.minutes >= SHORTEST_VISIT_MIN and self.agenda.ahead:
            self._look_round(stand)
        near = next((it for it in self.agenda.ahead[:1] if it.metres_from(spot) <= PARKED_NEAR_M), None)
        if near is not self._near[0]:
            self._near = (near, now)
        self.seen = now

    def astray_m(self, tolerated_m: float) -> float:
        """How far the van is from its way; 0 if that is tolerated, or it is on the way to another of its next calls."""
        if self.stay or self.fit.offset_m <= tolerated_m + self.way.course.slack_m:
            return 0.0
        ahead, calls = self.agenda.ahead, self.itinerary.calls
        pairs = [*pairwise(ahead[:2]), *((self._origin, call) for call in ahead[1:2])]
        pairs += [(calls[call.position - 1], call) for call in (ahead[0], *self.agenda.skipped)]
        courses = (self.itinerary.way(*pair).course for pair in pairs)
        is_explained = any(it.fit(self._spot).offset_m <= min(tolerated_m, 2 * ON_STREET_M) for it in courses)
        return 0.0 if is_explained else self.fit.offset_m

    def may_be_serving(self) -> bool:
        """Whether it stands within a walk of its next call, and no longer than that would take."""
        if not self.stand or self.is_over or self.stand.minutes < SHORTEST_VISIT_MIN:
            return False
        goal, (near, since) = self.agenda.ahead[0], self._near
        free_at = self.stay.arrive + self.stay.call.stay_min if self.stay else since
        return near is goal and self.seen - max(since, free_at) < goal.stay_min + OVERSTAY_MIN

    def adopt(self, itinerary: Itinerary) -> None:
        """Go on under another version of the plan."""
        self.settle()
        old, stay, seen, flags = self.agenda, self.stay, self.seen, (self._is_guessed, self._is_end_recorded)
        self._begin(itinerary)
        if self.stand is None:
            return
        self.agenda, self.seen, (self._is_guessed, self._is_end_recorded) = Agenda(itinerary), seen, flags
        here = self.agenda.carry_over(old, stay.call if stay else None, stay.arrive if stay else seen)
        if stay and here:
            self.stay, stay.call, self._origin = stay, here, here
            self._came_from = self.agenda.made[-1].call if self.agenda.made else here
            return
        self.agenda.take(self._origin)
        self._origin = self.agenda.made[-1].call if self.agenda.made else self._origin
        if self.is_over:
            self.agenda.reopen(self._origin)
            self.stay = Stay(self._origin, seen, seen, seen, seen, is_seen=False)
        else:
            self.stay, self.fit = None, self.way.course.fit(self._spot, self.way.hold_left)

    def close(self) -> None:
        self.settle()
        if self.stay and self.is_over:
            self._record_end(self.stay)

    # After a time unseen

    def _belies_guess(self) -> bool:
        if self.stay:
            return False
        course = self.way.course
        fit = course.fit(self._spot, self.fit.left)
        has_turned = (fit.left - self.fit.left) * course.length_m > STILL_M
        return has_turned or fit.offset_m > 2 * ON_STREET_M + course.slack_m

    def _place(self, now: float) -> None:
        """The calls that the van seems to have behind it were made as planned, or as late as it is now."""
        passages = as_planned(self.itinerary)
        guess = first_guess(passages, now, self._spot)
        if self._is_guessed and (guess.misfit >= 0.5 or guess.passed == len(self.agenda.made)):
            return
        self._begin(self.itinerary)
        early_min = max(0.0, guess.due - now)
        for passage in passages[: guess.passed]:
            self.agenda.finish(
                made(passage.call, min(passage.arrive - early_min, now), min(passage.depart - early_min, now))
            )
            self._origin, self.stay = passage.call, None
        self.seen, self._is_guessed, reached = now, bool(guess.passed), passages[guess.passed]
        if guess.passed and reached.call.metres_from(self._spot) <= ARRIVED_M:
            at = min(reached.arrive, now) if now <= reached.depart else max(reached.arrive, now - reached.call.stay_min)
            self._arrive(Stay(reached.call, at, at, at, now, is_seen=False, has_rested=True))
        elif guess.passed:
            self.fit = self.way.course.fit(self._spot)

    def _is_still_there(self, now: float) -> bool:
        """In a long silence, a van may have made a round that ends next door."""
        is_near = self.stay is not None and self.stay.call.metres_from(self._spot) <= LEFT_M
        return self.is_over or (is_near and now - self.seen <= TIMED_GAP_MIN)

    def _catch_up(self, now: float) -> None:
        """Make the calls that fell between two positions, at their expected times stretched to fit."""
        passages, seen = self.outlook(), self.seen
        guess = next_guess(passages, seen, now, self._spot)
        unseen = [passage for passage in passages[: guess.passed] if passage.way] if guess else []
        if not guess or not unseen:
            self._note_chances(passages, now)
            return
        scale = (now - seen) / max(guess.due - seen, unseen[-1].depart - seen, 1e-6)
        is_timed = now - seen <= TIMED_GAP_MIN
        if stay := self.stay:
            self._leave(stay, seen + scale * (passages[0].depart - seen))
        self.settle()
        for passage in unseen:
            arrive, depart = (seen + scale * (it - seen) for it in (passage.arrive, passage.depart))
            self.agenda.finish(over := made(passage.call, arrive, depart))
            self._record(over, is_timed)
            self._origin, self.seen, self.fit = passage.call, depart, Fit(0.0, 1.0)

    def _note_chances(self, passages: list[Passage], now: float) -> None:
        """A call that the van had time to make between two positions."""
        for passage in (it for it in passages[:2] if it.way and it.call.orders):
            call, gap_min = passage.call, now - self.seen
            back_min = call.metres_from(self._spot) * self.itinerary.min_per_m
            if passage.arrive - self.seen + call.stay_min + back_min <= FASTEST * gap_min and back_min:
                arrive = min(passage.arrive, now)
                self.agenda.likely.setdefault(call, (arrive, min(arrive + call.stay_min, now)))

    # From one position to the next

    def _linger(self, stay: Stay, stand: Stand) -> None:
        now, metres = stand.until, stay.call.metres_from(self._spot)
        if self.is_over:
            if metres > LEFT_M and stay.is_seen and not stay.has_rested and now - stay.before < PASSING_MIN:
                self._drive_by(stay.call)
                return
            stay.note(stand, self._spot)
            if stay.has_rested:
                self._record_end(stay)
            return
        next_m = self.agenda.ahead[0].metres_from(stand.spot)
        is_next_door = next_m < min(ARRIVED_M, metres - STILL_M) and stay.is_visit(stay.until, stay.until)
        if metres <= LEFT_M and not is_next_door:
            stay.note(stand, self._spot)
            return
        if not stay.call.position and not stay.has_positions and now < stay.due:
            return  # it has yet to come to its depot
        depart = stay.departure(now, (1 - self.way.course.fit(self._spot, 1.0).left) * self.way.minutes)
        if metres > GONE_M:
            depart = min(depart, stand.since)  # it may have stood here with no route, and been taken to be at home
        if stay.is_visit(depart, now):
            self._leave(stay, depart)
            self.seen = depart
        else:
            self._drive_by(stay.call)

    def _drive_by(self, call: Call) -> None:
        self.agenda.ahead.insert(0, call)
        self.stay, self._driven_by, self._origin, self.fit = None, call, self._came_from, Fit(0.0, 0.0)

    def _drive(self, stand: Stand) -> None:
        goal, way, spot = self.agenda.ahead[0], self.way, self._spot
        metres = goal.metres_from(spot)
        if self._left:
            stay, _ = self._left
            behind_m = stay.call.metres_from(spot)
            if behind_m <= ARRIVED_M and behind_m < metres - STILL_M:
                self.agenda.reopen(stay.call)
                self.stay, self._left = stay, None
                stay.note(stand, spot)
                return
            if behind_m > GONE_M:
                self.settle()
        before, self.fit = self.fit, way.course.fit(spot, self.fit.left)
        is_on_course = self.fit.offset_m <= ON_STREET_M
        is_passing = is_on_course and self.fit.left * way.course.length_m > PARKED_NEAR_M and metres > STILL_M
        if metres <= ARRIVED_M and not is_passing:
            due = self.seen + before.left * way.minutes
            self._arrive(Stay(goal, due, stand.before, stand.since, stand.until, nearest_m=metres))
        elif metres > GONE_M and stand.positions == 1 and not (is_on_course and self.fit.left < before.left):
            self._go_on_without(goal)

    def _go_on_without(self, goal: Call) -> None:
        """If the van has been by its next call, and is on the way from there to the one after."""
        if (
            not goal.orders
            or len(self.agenda.ahead) < 2
            or (goal is not self._driven_by and goal not in self.agenda.likely)
        ):
            return
        course = self.itinerary.way(goal, self.agenda.ahead[1]).course
        if (fit := course.fit(self._spot, 1.0)).offset_m <= min(
            self.fit.offset_m + ON_STREET_M, CORRIDOR_M + course.slack_m
        ):
            self._pass(goal, for_good=True)
            self._origin, self._driven_by, self.fit = goal, None, fit

    def _look_round(self, stand: Stand) -> None:
        """A van that stands at or near a call which is not its next may be making it."""
        spare_min = stand.minutes - (self.stay.call.stay_min if self.stay else 0.0)
        for call in self.agenda.this_trip():
            metres = call.metres_from(stand.spot)
            if metres > PARKED_NEAR_M or spare_min < max(SHORTEST_VISIT_MIN, call.stay_min / 2):
                continue
            if not self.stay and metres <= ARRIVED_M and self._has_come_for(call):
                for earlier in self.agenda.before(call):
                    self._pass(earlier, for_good=False)
                self._arrive(Stay(call, stand.since, stand.before, stand.since, stand.until, has_rested=True))
                return
            if call.orders and (not self.stay or metres <= LEFT_M):
                self.agenda.likely[call] = (stand.until - spare_min, stand.until)

    def _has_come_for(self, call: Call) -> bool:
        """A van that is held outside a later customer's, on the way to its next, has not."""
        goal = self.agenda.ahead[0]
        is_on_its_way = (
            self.fit.offset_m <= ON_STREET_M and goal is not self._driven_by and goal not in self.agenda.likely
        )
        return (call is goal or call in self.agenda.skipped or not is_on_its_way) and self.agenda.may_jump_to(call)

    def _arrive(self, stay: Stay) -> None:
        self.settle()
        self.agenda.take(stay.call)
        stay.charge_pct = self._charge_pct
        self.stay, self._came_from, self._origin, self._driven_by = stay, self._origin, stay.call, None
        self._is_end_recorded = False

    def _leave(self, stay: Stay, depart: float) -> None:
        self.agenda.finish(passage := made(stay.call, min(self._arrival(stay), depart), depart, stay.charge_pct))
        self.stay, self._left, self.fit = None, (stay, passage), Fit(0.0, 1.0)
        self._is_guessed &= not stay.is_seen

    def _pass(self, call: Call, for_good: bool) -> None:
        self.settle()
        if passage := self.agenda.go_without(call, for_good):
            self._record(passage, True)

    def _arrival(self, stay: Stay) -> float:
        """At the start, however long the van has stood there, its day begins when the plan says."""
        return stay.arrive if stay.call.position else stay.call.steps[0].stop.arrive

    def settle(self) -> None:
        """The van will not come back to the call that it left last."""
        if self._left:
            (stay, passage), self._left = self._left, None
            self._record(passage, stay.is_seen or (stay.has_positions and not stay.call.position))

    def _record_end(self, stay: Stay) -> None:
        if not self._is_end_recorded:
            self._is_end_recorded = True
            self._record(made(stay.call, stay.arrive, stay.arrive, stay.charge_pct), stay.is_seen)
