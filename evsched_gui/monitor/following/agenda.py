"""The calls that a van has made, and the sequence in which it can be expected to make the others."""

from bisect import insort
from collections import defaultdict
from collections.abc import Iterator

from evsched_gui.monitor.following.itinerary import Call, Itinerary
from evsched_gui.monitor.following.passages import Passage, made, shared


class Agenda:
    def __init__(self, itinerary: Itinerary) -> None:
        self._calls = itinerary.calls
        self.made: list[Passage] = []
        self.ahead = list(itinerary.calls)
        self.skipped: set[Call] = set()
        self.likely: dict[Call, tuple[float, float]] = {}
        """When the van may have made a call that is still ahead. It counts if the van goes on without it."""

    def finish(self, passage: Passage) -> None:
        self.take(passage.call)
        insort(self.made, passage, key=lambda it: (it.arrive, it.depart))

    def take(self, call: Call) -> None:
        if call in self.ahead:
            self.ahead.remove(call)
        self.skipped.discard(call)
        self.likely.pop(call, None)

    def reopen(self, call: Call) -> None:
        self.made = [passage for passage in self.made if passage.call is not call]

    def this_trip(self) -> Iterator[Call]:
        """The calls that can be made with what is on board, and the depot after them."""
        for call in self.ahead:
            yield call
            if call.is_depot:
                return

    def before(self, call: Call) -> list[Call]:
        return self.ahead[: self.ahead.index(call)]

    def may_jump_to(self, call: Call) -> bool:
        """A van at its depot with orders still to serve has not begun its next trip, nor ended its day."""
        missed = [it for it in self.before(call) if it.orders and it not in self.likely]
        return not (call.is_depot and missed) or (call is not self._calls[-1] and self.skipped.issuperset(missed))

    def go_without(self, call: Call, for_good: bool) -> Passage | None:
        """The van has gone on beyond a call. Returns its passage, if it was made after all.

        A driver who swaps two stops comes back at once. One who passes a stop twice leaves it until the trip's end.
        """
        if times := self.likely.get(call):
            self._make_way(times[0])
            self.finish(passage := made(call, *times))
            return passage
        if not call.orders:
            self.take(call)
            return None
        if for_good or call in self.skipped:
            self.ahead.remove(call)
            depots = (index for index, it in enumerate(self.ahead) if it.is_depot)
            self.ahead.insert(next(depots, len(self.ahead)), call)
        self.skipped.add(call)
        return None

    def _make_way(self, begins: float) -> None:
        """If one stand served two doors, the first visit ended when the second began."""
        for index, it in enumerate(self.made):
            if it.arrive <= begins < it.depart:
                self.made[index] = made(it.call, it.arrive, begins, it.charge_pct)

    def carry_over(self, old: "Agenda", here: Call | None, until: float) -> Call | None:
        """Take in what was done under another version of the plan. Returns the call that `here` has become.

        `until` is when the van came here, or else when it was last seen.
        """
        by_name = {passage.call.name: passage.call for passage in old.made}
        by_order = {order: passage.call for passage in old.made for order in passage.call.orders}
        skipped = {order for call in old.skipped for order in call.orders}
        now_here, heirs = None, defaultdict[Call, list[Call]](list)
        for call in self._calls:
            if call is self._calls[-1] and not self.may_jump_to(call):
                break  # a reload of the old plan does not end the day of this one
            if here and not now_here and call.stands_for(here) and (call.position or not old.made):
                self.take(now_here := call)
            elif was := by_name.get(call.name) or next((by_order[it] for it in call.orders if it in by_order), None):
                self.take(call)
                heirs[was].append(call)
        for passage in old.made:
            for share in shared(passage, heirs[passage.call]):
                self.finish(share)
        reached = max((it.position for it in self._calls if it not in self.ahead), default=0)
        for call in [it for it in self.ahead if it.position < reached]:
            if skipped.intersection(call.orders):
                self.go_without(call, for_good=True)
            elif not call.orders and self.skipped.issuperset(self.before(call)):
                self.finish(self._unseen(call, until))
        return now_here

    def _unseen(self, call: Call, until: float) -> Passage:
        """A call that must lie behind the van keeps its planned times, as far as those that were made leave room."""
        latest = min([until, *(it.arrive for it in self.made if it.call.position > call.position)])
        arrive = min(call.steps[0].stop.arrive, latest)
        arrive = max([arrive, *(it.depart for it in self.made if it.arrive < arrive)])
        depart = min([call.steps[-1].stop.depart, latest, *(it.arrive for it in self.made if it.arrive >= arrive)])
        return made(call, arrive, max(arrive, depart))
