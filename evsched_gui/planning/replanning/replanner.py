"""Re-plan a day: say what happens if nothing is done, and then search for a cure from the plan in force."""

import weakref
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby

from evsched_gui.forecast.day_forecast import DayForecast
from evsched_gui.model.day import Day
from evsched_gui.model.errors import InputError
from evsched_gui.model.event import Event
from evsched_gui.model.live import LiveDay
from evsched_gui.model.plan import Plan
from evsched_gui.model.progress import Watch
from evsched_gui.model.proposal import Harm, Keep, Outcome, Proposal
from evsched_gui.model.settings import SearchLimits
from evsched_gui.planning.clock_change import with_clock_change_noted
from evsched_gui.planning.editing.releases import with_pins_of
from evsched_gui.planning.framing import as_problem
from evsched_gui.planning.odds.simulating import with_odds
from evsched_gui.planning.replanning.as_driven import as_driven
from evsched_gui.planning.replanning.changes import changes_between, steps_between
from evsched_gui.planning.replanning.happenings import time_of
from evsched_gui.planning.replanning.losses import left_out
from evsched_gui.planning.replanning.risks import risks_of
from evsched_gui.planning.replanning.situation import Situation
from evsched_gui.planning.replanning.splicing import whole_routes
from evsched_gui.planning.replanning.terms import with_allowances, with_homes
from evsched_gui.planning.schedule import Schedule, schedule
from evsched_gui.planning.showing import lookout, until_stopped
from evsched_gui.planning.workload import Workload
from evsched_gui.roads.road_map import RoadMap
from evsched_gui.search.evolve import evolve
from evsched_gui.search.solution import Routes

LEAST_SECONDS, SECONDS_PER_ORDER = 0.5, 0.003
SIMULATED_DAYS = 1000


def day_as_planned(plan: Plan) -> Day:
    """The day to forecast for. It leaves out the urgent orders, so that one forecast serves every re-plan."""
    urgent = {event.new_order.id for event in plan.events if event.new_order}
    return replace(plan.day, orders=tuple(order for order in plan.day.orders if order.id not in urgent))


def replan(
    plan: Plan,
    events: Sequence[Event],
    road_map: RoadMap | None,
    forecast: DayForecast,
    keep: Keep = Keep.NOTHING,
    limits: SearchLimits | None = None,
    watch: Watch | None = None,
    assessed: Callable[[Outcome], None] | None = None,
    improved: Callable[[Proposal], None] | None = None,
    in_turn: bool = False,
    live: LiveDay | None = None,
    withdrawn: frozenset[str] = frozenset(),
) -> Proposal:
    """The cure begins at the last event: until then the drivers have been told nothing.

    With `in_turn`, events at different times are cured one after another instead, sharing the time limit, and each
    cure counts as driven until the next event.

    `assessed` is told early what happens if nothing is done, and `improved` of each better proposal.

    With `live`, the vans that report are where it says, and not where the plan has them.

    A van that is `withdrawn` is not called out. If it has a route already, it keeps that.
    """
    moments = [list(group) for _, group in groupby(events, lambda event: time_of(plan.day, event))]
    if not moments:
        raise InputError("There are no events to re-plan for. Give at least one.")
    limits, watch = limits or SearchLimits(), watch or Watch()

    driven = as_driven(plan, live)
    plan = driven.promised
    grounded = withdrawn - {route.vehicle for route in plan.routes}
    situation = partial(Situation, road_map=road_map, forecast=forecast, grounded=grounded)
    replanner = idle = Replanner(situation(driven.plan, moments[0], retimed=driven.vans), plan)
    for later in moments[1:]:
        uncured = replace(idle.do_nothing.plan, unassigned=plan.unassigned)  # what it lost may yet be saved
        idle = Replanner(situation(uncured, later), plan)
    if assessed:
        assessed(idle.do_nothing)
    if in_turn:
        limits = replace(limits, seconds=limits.seconds and limits.seconds / len(moments))
        for later in moments[1:]:
            replanner = Replanner(situation(replanner.cure(keep, limits, watch).plan, later), plan)
    else:
        replanner = idle
    show = (lambda cure: improved(Proposal(idle.do_nothing, cure))) if improved else None
    return Proposal(idle.do_nothing, replanner.cure(keep, limits, watch, show))


class Replanner:
    """The ways on from one situation. Outcomes are told as differences from the `original` plan."""

    def __init__(self, situation: Situation, original: Plan) -> None:
        self._situation, self._original = situation, original
        work, duties, self._unchanged = situation.work, [], list[Schedule]()
        for duty, sites in zip(work.duties, situation.old_routes, strict=True):
            as_it_is = schedule(work, duty, sites)
            duties.append(with_allowances(duty, as_it_is, situation.rescues.get(duty.van.id)))
            self._unchanged.append(as_it_is if duties[-1] is duty else schedule(work, duties[-1], sites))
        self._work = replace(work, duties=tuple(duties))
        self._surveyed: Workload | None = None
        self.do_nothing = self._outcome(self._work, self._unchanged, searched=False)
        risks = self.do_nothing.risks
        self._is_sound = not situation.rescues and not any(it.breaches for it in self._unchanged)
        self._is_harmless = self._is_sound and all(risk.harm is Harm.OVERTIME for risk in risks)
        self._vans_in_trouble = {risk.vehicle for risk in risks}

    def cure(
        self, keep: Keep, limits: SearchLimits, watch: Watch, show: Callable[[Outcome], None] | None = None
    ) -> Outcome:
        """If nothing is at risk, only times move."""
        if self._is_harmless:
            return self.do_nothing
        if limits.seconds is None and limits.generations is None:
            limits = replace(limits, seconds=LEAST_SECONDS + SECONDS_PER_ORDER * len(self._work.tasks))
        return self._search(self._situation.old_routes, keep, limits, watch, show)

    def reinsertion(self) -> Outcome:
        """The published cure: take out the orders at risk, and put each back at its cheapest place."""
        if self._is_harmless:
            return self.do_nothing
        routes = [
            [
                drive.pair[1]
                for drive, stop in zip(it.drives, it.stops[:-1], strict=False)
                if drive and not (it.breaches or stop.late_min)
            ]
            for it in self._unchanged
        ]
        return self._search(routes, Keep.NOTHING, SearchLimits(seconds=0, threads=1), Watch(), None)

    def _search(
        self, start: Routes, keep: Keep, limits: SearchLimits, watch: Watch, show: Callable[[Outcome], None] | None
    ) -> Outcome:
        situation = self._situation
        self._surveyed = self._surveyed or situation.with_layers(
            self._work, situation.surveyor.all_legs(limits.threads, until_stopped(watch))
        )
        work = with_homes(self._surveyed, situation.old_routes, self._unchanged, keep, situation.plan)
        troubled = {task.order.id for task in work.tasks if not task.home or task.home.van in self._vans_in_trouble}

        def outcome(routes: Routes) -> Outcome:
            return self._outcome(work, _schedules(work, routes), searched=True)

        if not work.duties:
            return outcome([])
        plugs = {van: [way.plug] for van, way in situation.rescues.items() if way.plug is not None}
        start = [plugs.get(duty.van.id, sites) for duty, sites in zip(work.duties, start, strict=True)]
        write_up = (lambda _, best: show(outcome(best.routes))) if show else None
        # What is left of a search may wait for the garbage collector, and must not keep the whole day waiting with it.
        watcher = lookout(watch, weakref.proxy(write_up) if write_up else None)
        return outcome(evolve(as_problem(work, troubled=troubled), limits, watcher, start).routes)

    def _outcome(self, work: Workload, schedules: Sequence[Schedule], searched: bool) -> Outcome:
        situation, original = self._situation, self._original
        routes = whole_routes(situation, work, schedules)
        plan = replace(
            situation.plan, routes=routes, unassigned=left_out(situation, routes, work if searched else None)
        )
        kept = {it.vehicle: it for it in original.routes}
        same = {it.vehicle for it in routes if it.vehicle in kept and it.stops == kept[it.vehicle].stops}
        plan = replace(plan, routes=tuple(kept[it.vehicle] if it.vehicle in same else it for it in routes))
        plan = with_odds(plan, SIMULATED_DAYS, now=situation.now, known=same)
        plan, released = with_pins_of(original, plan)
        since = time_of(plan.day, plan.events[len(original.events)])
        plan = replace(plan, changes=changes_between(original, plan), notes=(*released, *original.notes), origin="")
        return Outcome(
            with_clock_change_noted(plan),
            risks_of(original, plan),
            sum(it.penalty for it in schedules),
            (*steps_between(original, plan, since, situation.road_map), *released),
        )


def _schedules(work: Workload, routes: Routes) -> list[Schedule]:
    return [schedule(work, duty, list(map(int, sites))) for duty, sites in zip(work.duties, routes, strict=True)]
