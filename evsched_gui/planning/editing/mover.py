"""Move one order by hand. Only the routes that it leaves and joins are timed anew; the others stay to the letter."""

import math
from collections.abc import Iterator
from dataclasses import replace

from evsched_gui.forecast.day_forecast import DayForecast
from evsched_gui.model.edit import Broken, Move, Preview
from evsched_gui.model.errors import Fault, InputError
from evsched_gui.model.plan import Plan, Reason, Route, Stop, Unassigned
from evsched_gui.model.progress import Progress
from evsched_gui.planning.clock_change import with_clock_change_noted
from evsched_gui.planning.editing.fit import Fit
from evsched_gui.planning.editing.refusals import WITHDRAWN, Refusals
from evsched_gui.planning.editing.rules import limits_passed, times_missed
from evsched_gui.planning.editing.sequels import errands_changed, goods_fetched, newly_at_risk
from evsched_gui.planning.editing.stages import Days, Setting, Stage
from evsched_gui.planning.hours import elapsed_span, shift_of
from evsched_gui.planning.last_resort import unguarded
from evsched_gui.planning.notes import with_risks_noted
from evsched_gui.planning.odds.simulating import with_odds
from evsched_gui.planning.reasons import in_order_of
from evsched_gui.planning.replanning.changes import changes_between
from evsched_gui.planning.replanning.happenings import time_of
from evsched_gui.planning.schedule import as_route, schedule
from evsched_gui.roads.road_map import RoadMap

DAYS_FOR_A_PREVIEW = 300


def past_ends(plan: Plan, now: float | None) -> float | None:
    """None if the day has not begun: it has had no event, and no shift has started."""
    first = min((elapsed_span(plan.day.clock, shift_of(van))[0] for van in plan.day.fleet), default=math.inf)
    moments = [time_of(plan.day, event) for event in plan.events]
    return max([*moments, *(it for it in (now, plan.edited_at) if it is not None and it > first)], default=None)


class Mover:
    def __init__(
        self,
        plan: Plan,
        road_map: RoadMap | None,
        forecast: DayForecast,
        now: float | None,
        progress: Progress,
        previous: "Mover | None" = None,
        withdrawn: frozenset[str] = frozenset(),
    ) -> None:
        """A van that is `withdrawn` is not called out. If it has a route already, that can still be changed."""
        self.road_map, self.withdrawn = road_map, withdrawn
        self.plan, self.now = plan, past_ends(plan, now)
        self._setting: Setting = Setting(plan, road_map, forecast, self.now)
        known = previous._stage if previous and self._setting.has_roads_of(previous._setting) else None
        self._stage: Stage = self._setting.stage(known, progress)
        self._refusals = Refusals(plan, self._stage, self.now, withdrawn)
        self._routes = {route.vehicle: route for route in plan.routes}
        self._days = {route.vehicle: route.stops for route in plan.routes}
        self._vans = {van.id: van for van in plan.day.fleet}
        if plan.routes:
            self._simulated(plan.routes[0].vehicle, plan.routes[0].stops)  # loads the kernel before the first drag

    def why_fixed(self, order: str) -> str:
        return next((it.message for it in self._refusals.of_order(order)), "")

    def preview(self, move: Move) -> Preview:
        return self._tried(move, is_drawn=False)[0]

    def best_move(self, order: str, van: str) -> Move:
        last = Move(order, van)
        if any(self._refusals.of_move(last)):
            return last
        task, sites = self._stage.task_of[order], self._sites(van, without=order)
        fit = self._stage.refitter(self._stage.number_of[van], len(sites)).placed(sites, task, range(len(sites) + 1))
        following = self._stage.work.tasks_at(fit.sites[fit.sites.index(task.site) + 1 :])
        return Move(order, van, following[0].order.id) if following else last

    def moved(self, move: Move) -> Plan:
        plan, (preview, days) = self.plan, self._tried(move, is_drawn=True)
        if not preview.is_allowed:
            raise InputError(Fault(it.message) for it in preview.broken if it.is_binding)
        if preview.changes_nothing:
            return plan
        routes = self._routes | {van: as_route(self._vans[van], stops) for van, stops in days.items() if stops}
        left_out = [entry for entry in plan.unassigned if entry.order != move.order]
        if move.van is None:
            message = f"{move.order} was taken out by hand. Move it to a van, or plan the day again."
            left_out.append(Unassigned(move.order, Reason.FLEET_FULL, message, by_hand=True))
        edited = replace(
            plan,
            routes=tuple(routes[van] for van in self._vans if van in routes and days.get(van) != ()),
            unassigned=in_order_of(plan.day, left_out),
            pinned=tuple(name for name in plan.pinned if name != move.order or move.van is not None),
            origin=self._origin(move),
            edited_at=self.now,
        )
        edited = with_odds(edited, now=self._past_end, known=self._routes.keys() - days.keys())
        edited = with_clock_change_noted(edited)
        return with_risks_noted(replace(edited, changes=() if self.now is None else changes_between(plan, edited)))

    @property
    def _past_end(self) -> float:
        return -math.inf if self.now is None else self.now

    def _tried(self, move: Move, is_drawn: bool) -> tuple[Preview, Days]:
        """With the new days of the vans that the move touches."""
        if refusal := next(self._refusals.of_move(move), None):
            return Preview(broken=(refusal,)), {}
        if self._is_so_already(move):
            return Preview(start=_start_of(move.order, self._days.get(move.van or "", ())), changes_nothing=True), {}
        days: dict[str, tuple[Stop, ...]] = {}
        broken: list[Broken] = []
        for van, fit in self._refitted(move):
            days[van], passed = self._timed(van, fit, is_drawn)
            broken += [*passed, *times_missed(self.plan.day, self._vans[van], days[van], self.plan)]
        notes = (*self._sequels(move, days), *(() if broken or move.van is None else self._risks(move.van, days)))
        days |= self._stage.givers(self._days, days)
        old = [self._routes[van] for van in days if van in self._routes]
        new = [as_route(self._vans[van], stops) for van, stops in days.items() if stops]
        preview = Preview(
            cost_change=sum(it.cost for it in new) - sum(it.cost for it in old),
            km_change=sum(it.distance_km for it in new) - sum(it.distance_km for it in old),
            start=_start_of(move.order, days.get(move.van or "", ())),
            broken=tuple(sorted(broken, key=lambda it: not it.is_binding)),
            notes=notes,
        )
        return preview, days

    def _is_so_already(self, move: Move) -> bool:
        if self._refusals.van_of.get(move.order) != move.van:
            return False
        if move.van is None:
            return True
        orders = (*self._routes[move.van].orders, None)
        return move.before in (move.order, orders[orders.index(move.order) + 1])

    def _sites(self, van: str, without: str | None = None) -> list[int]:
        stage = self._stage
        taken = None if without is None else stage.task_of[without].site
        return [site for site in stage.sites_of(stage.number_of[van], self._routes.get(van)) if site != taken]

    def _refitted(self, move: Move) -> Iterator[tuple[str, Fit]]:
        stage, giver = self._stage, self._refusals.van_of.get(move.order)
        if move.van is not None:
            sites = self._sites(move.van, without=move.order)
            last = len(sites) if move.before is None else sites.index(stage.task_of[move.before].site)
            first = max((at + 1 for at in range(last) if stage.work.task_at(sites[at])), default=0)
            refitter = stage.refitter(stage.number_of[move.van], len(sites))
            yield move.van, refitter.placed(sites, stage.task_of[move.order], range(first, last + 1))
        if giver is not None and giver != move.van:
            sites = self._sites(giver, without=move.order)
            yield giver, stage.refitter(stage.number_of[giver], len(sites)).fitted(sites)

    def _timed(self, van: str, fit: Fit, is_drawn: bool) -> tuple[tuple[Stop, ...], list[Broken]]:
        """The van's whole day, and the limits that it passes."""
        stage, day = self._stage, self.plan.day
        work, duty = stage.work, stage.work.duties[stage.number_of[van]]
        if fit.overdue_min and work.keeps_time_margin and not day.soft_windows:
            work = unguarded(work, duty, fit.sites)
        rest = schedule(work, duty, fit.sites, is_hurried=True)
        if passed := list(limits_passed(day, duty, rest.breaches)):
            old = schedule(work, duty, self._sites(van), is_hurried=True)
            passed = list(limits_passed(day, duty, rest.breaches, old.breaches))
        return stage.whole_day(duty, rest, is_drawn), passed

    def _sequels(self, move: Move, days: Days) -> Iterator[str]:
        if move.van in self.withdrawn:
            yield f"{move.van} {WITHDRAWN}."
        for van, stops in days.items():
            yield from errands_changed(van, self._days.get(van, ()), stops)
        yield from goods_fetched(self._stage.task_of[move.order], move.van, days.get(move.van or "", ()))

    def _risks(self, van: str, days: Days) -> Iterator[str]:
        stops = self._simulated(van, days[van]) if self.plan.margin.is_auto else days[van]
        return newly_at_risk(self._days.get(van, ()), stops)

    def _simulated(self, van: str, stops: tuple[Stop, ...]) -> tuple[Stop, ...]:
        alone = replace(self.plan, routes=(Route(van, stops, 0.0),))
        return with_odds(alone, DAYS_FOR_A_PREVIEW, now=self._past_end).routes[0].stops

    def _origin(self, move: Move) -> str:
        giver = self._refusals.van_of.get(move.order)
        if move.van is None:
            return f"Took {move.order} off {giver}"
        if giver is None:
            return f"Added {move.order} to {move.van}"
        return f"Moved {move.order} {'within' if giver == move.van else 'to'} {move.van}"


def _start_of(order: str, stops: tuple[Stop, ...]) -> float | None:
    return next((stop.start for stop in stops if stop.order == order), None)
