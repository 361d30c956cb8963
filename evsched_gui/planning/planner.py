"""Plan a day: survey it, search, and schedule what the search found."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from evsched_gui.forecast.forecaster import Forecaster
from evsched_gui.model.day import Day
from evsched_gui.model.margin import Margin
from evsched_gui.model.plan import Plan, Reason, Route, Unassigned
from evsched_gui.model.progress import Watch
from evsched_gui.model.settings import SearchLimits
from evsched_gui.planning.clock_change import with_clock_change_noted
from evsched_gui.planning.editing.pins import Pins
from evsched_gui.planning.editing.releases import locks_in_the_way, with_pins_of
from evsched_gui.planning.framing import as_problem
from evsched_gui.planning.last_resort import unguarded, without_margin_where_needed
from evsched_gui.planning.morning import survey
from evsched_gui.planning.notes import notes_on, with_risks_noted
from evsched_gui.planning.odds.simulating import with_odds
from evsched_gui.planning.reasons import crowded_out, in_order_of, screened
from evsched_gui.planning.schedule import as_route, schedule
from evsched_gui.planning.showing import lookout, until_stopped
from evsched_gui.planning.workload import Duty, Workload
from evsched_gui.roads.road_map import RoadMap
from evsched_gui.search.evolve import evolve
from evsched_gui.search.solution import Routes

NO_VAN = "cannot be served: no van is available. Add one to the fleet, or mark one as available."


def make_plan(
    day: Day,
    road_map: RoadMap | None,
    forecaster: Forecaster,
    margin: Margin,
    limits: SearchLimits,
    watch: Watch | None = None,
    around: Plan | None = None,
) -> Plan:
    """The pins and locks of the plan `around` are kept, as far as they can be."""
    if not any(van.available for van in day.fleet):
        nobody = tuple(Unassigned(it.id, Reason.FLEET_FULL, f"{it.id} {NO_VAN}") for it in day.orders)
        return _with_pins(Plan(day, margin, (), nobody), around, {})
    watch = watch or Watch()
    progress, improved = until_stopped(watch), watch.improved
    work, unlocated = survey(day, road_map, forecaster.for_day(day, progress), margin, limits.threads, progress)
    work, hopeless = screened(work)
    pins = Pins(work, around) if around and (around.pinned or around.locked) else None
    hopeless = [entry for entry in hopeless if not (pins and entry.order in pins.held)]
    ruled_out = {entry.order for entry in hopeless}
    problem = pins.problem(ruled_out) if pins else as_problem(work, ruled_out)
    progress("Preparing the search", 0)

    def drafted(routes: Routes, overdue: Collection[int] = ()) -> Plan:
        if pins:
            routes, overdue = pins.with_locked(routes), {*overdue, *pins.overdue}
        plan = _plan_of(work, routes, overdue if work.keeps_time_margin else (), (*unlocated, *hopeless))
        return _with_pins(plan, around, pins.released if pins else {})

    show = (lambda seconds, best: improved(seconds, drafted(best.routes))) if improved else None
    best = evolve(problem, limits, lookout(watch, show), pins.start if pins else None)
    return with_risks_noted(with_odds(drafted(*without_margin_where_needed(problem, best)), seed=limits.seed))


def _with_pins(plan: Plan, around: Plan | None, released: Mapping[str, str]) -> Plan:
    if around is None:
        return plan
    plan, notes = with_pins_of(around, plan, released)
    return replace(plan, notes=(*notes, *locks_in_the_way(plan), *plan.notes))


def _plan_of(work: Workload, sites: Routes, overdue: Collection[int], left_out: Collection[Unassigned]) -> Plan:
    """The `overdue` vans keep the rules only as forecast."""
    routes = tuple(
        _route(work, duty, list(map(int, own)), van not in overdue)
        for van, (duty, own) in enumerate(zip(work.duties, sites, strict=True))
        if len(own)
    )
    accounted_for = {order for route in routes for order in route.orders} | {entry.order for entry in left_out}
    crowded = crowded_out(work, [task for task in work.tasks if task.order.id not in accounted_for], routes)
    unassigned = in_order_of(work.day, (*left_out, *crowded))
    plan = Plan(work.day, work.margin, routes, unassigned, tuple(notes_on(work)))
    plan = with_risks_noted(with_clock_change_noted(plan))
    return replace(plan, time_scatter=work.time_scatter, energy_scatter=work.energy_scatter)


def _route(work: Workload, duty: Duty, sites: list[int], is_guarded: bool) -> Route:
    timed = schedule(work if is_guarded else unguarded(work, duty, sites), duty, sites)
    return as_route(duty.van, timed.drawn_stops(work))
