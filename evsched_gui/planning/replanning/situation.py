"""The rest of a day that is under way, as a workload: re-planning is planning, from where the vans and goods are."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from evsched_gui.forecast.day_forecast import DayForecast
from evsched_gui.model.event import Event, EventKind
from evsched_gui.model.order import Order, OrderKind
from evsched_gui.model.plan import Plan, Stop, StopKind
from evsched_gui.planning.battery import flat_multiple, margins_kwh
from evsched_gui.planning.jams import Jam
from evsched_gui.planning.legs import Legs
from evsched_gui.planning.loading import manifest
from evsched_gui.planning.morning import muster
from evsched_gui.planning.replanning.happenings import time_of, with_events
from evsched_gui.planning.replanning.ledger import ledger_at
from evsched_gui.planning.replanning.outset import HALTING, Outset, outset_of
from evsched_gui.planning.replanning.position import Cut
from evsched_gui.planning.replanning.terms import ROUNDING_KWH
from evsched_gui.planning.replanning.way_home import WayHome, way_home
from evsched_gui.planning.sites import Site
from evsched_gui.planning.streets import Pair
from evsched_gui.planning.surveyor import Layer, Surveyor
from evsched_gui.planning.workload import Duty, Supply, Task, Workload
from evsched_gui.roads.road_map import RoadMap


class Situation:
    """The day just after events that all struck at one moment; or, for a hand edit, with no new events at `now`."""

    def __init__(
        self,
        before: Plan,
        events: Sequence[Event],
        road_map: RoadMap | None,
        forecast: DayForecast,
        now: float | None = None,
        retimed: frozenset[str] = frozenset(),
        grounded: frozenset[str] = frozenset(),
    ) -> None:
        self._grounded = grounded
        """The idle vans that must not be called out."""
        self.retimed = retimed
        """The vans whose past is as the trackers saw it, and whose stops to come are therefore timed anew."""
        self.before, self.events, self.road_map = before, events, road_map
        self.plan = plan = with_events(before, events)
        self.now = now = time_of(plan.day, events[-1]) if now is None else now
        self.ledger = ledger_at(plan, now)
        self.orders = {order.id: order for order in plan.day.orders}
        self._van_of = {name: route.vehicle for route in plan.routes for name in route.orders}

        roll, self.unlocated = muster(plan.day, self._open_orders(), road_map, forecast, plan.margin)
        self.prices = roll.prices
        self.outsets = {duty.van.id: outset_of(plan, duty, now) for duty in roll.duties}
        out = {van: it.last for van, it in self.outsets.items() if it.last and not it.is_home}
        self.site_of_van = {van: site for site, van in enumerate(out, len(roll.sites))}
        self._site_of_order = {task.order.id: task.site for task in roll.tasks}
        plugs = ((number, site) for number, site in enumerate(roll.sites) if site.is_plug)
        self._site_of_plug = {(site.charger and site.charger.id, site.place): number for number, site in plugs}
        sites = (*roll.sites, *(Site(stop.place, opens=stop.depart) for stop in out.values()))
        self.surveyor = Surveyor([site.place for site in sites], road_map, forecast, plan.margin, self._jams(), now)

        work = replace(roll, sites=sites, duties=tuple(map(self._under_way, roll.duties)), keeps_time_margin=False)
        self.rescues: dict[str, WayHome] = {}
        """For the vans that need a charge even to drive straight home."""
        duties = self._able_to_drive(work)
        self.stranded = {van for van in out if all(duty.van.id != van for duty in duties)}
        work = replace(work, tasks=tuple(map(self._supplied, roll.tasks)), duties=duties)
        self.old_routes = [self._still_possible(work, duty) for duty in duties]
        """For each duty, the sites of the plan in force, less the stops that have become pointless."""
        paths = [(duty.start, *sites, duty.depot) for duty, sites in zip(duties, self.old_routes, strict=True)]
        self.work = self.with_layers(work, self.surveyor.some_legs({pair for it in paths for pair in pairwise(it)}))
        """It knows the legs of the old routes, and no others."""

    def with_layers(self, work: Workload, layers: tuple[Layer, ...]) -> Workload:
        """A van in mid-leg that drives on as it was going keeps that leg's figures, unless a new jam is in its way."""
        is_new_jam = any(event.place for event in self.events)
        for duty in work.duties:
            parts = self.outsets[duty.van.id].cut
            site = self.site_of(duty, parts.ahead[0]) if parts.ahead else None
            if parts.pause and site is not None and not parts.rest_of_leg.held_min and duty.van.id not in self.retimed:
                pair = (duty.start, site)
                for layer in [layer for layer in layers if not (is_new_jam and layer.is_jammed(pair))]:
                    _drive_on(work, duty, parts, layer.legs, pair)
        return replace(work, layers=layers)

    def site_of(self, duty: Duty, stop: Stop) -> int | None:
        """Where a stop of the plan in force is in the workload, if there is still a point in going there."""
        if stop.order:
            return self._site_of_order.get(stop.order)
        if stop.is_at_plug:
            return self._site_of_plug.get((stop.charger, stop.place))
        if stop.kind is StopKind.HANDOVER:
            holders = [van for name in stop.loads if (van := self.ledger.holder.get(name)) in self.stranded and van]
            return self.site_of_van[holders[0]] if holders else None
        return duty.depot if stop.kind in (StopKind.LOAD, StopKind.END) else None

    def _open_orders(self) -> list[Order]:
        """After events, what was left out in the morning or by hand stays out, so that the change is small."""
        left_out = self.plan.unassigned if self.events else ()
        wanted = self.orders.keys() - {entry.order for entry in left_out}
        wanted |= {*self.ledger.holder, *self.ledger.returned_to, *self.ledger.spoiled_by}
        wanted |= {event.new_order.id for event in self.plan.events if event.new_order}
        wanted -= self.ledger.attempted | {event.order for event in self.plan.events}
        wanted -= {entry.order for entry in left_out if entry.by_hand}
        return [order for order in self.plan.day.orders if order.id in wanted]

    def _jams(self) -> list[Jam]:
        jams = [
            Jam(it.place, it.radius_m, math.inf if it.closed else it.slowdown, time_of(self.plan.day, it) + it.minutes)
            for it in self.plan.events
            if it.place and it.minutes
        ]
        return [jam for jam in jams if jam.until > self.now]

    def _under_way(self, duty: Duty) -> Duty:
        van, outset = duty.van, self.outsets[duty.van.id]
        is_hit = any(it.kind in HALTING and it.vehicle in (van.id, None) for it in self.plan.events)
        unpaid_min = outset.leaves - outset.cut.begun[-1].arrive if outset.cut.begun and outset.is_home else 0.0
        return replace(
            duty,
            start=self.site_of_van.get(van.id, duty.depot),
            shift=(outset.leaves, duty.shift[1]),
            kwh=outset.kwh,
            low_kwh=outset.low_kwh,
            floor_kwh=duty.floor_kwh - ROUNDING_KWH,
            fee=unpaid_min / 60 * van.cost_per_hour if outset.cut.begun else duty.fee,
            is_fresh=not outset.cut.begun,
            cargo=tuple(self.orders[name] for name in self.ledger.cargo[van.id]),
            break_min=duty.break_min if _is_break_to_come(duty, outset) else 0.0,
            break_span=(duty.break_span[0], max(duty.break_span[1], outset.leaves)) if is_hit else duty.break_span,
            may_dash=is_hit,
            limp_price=self.prices.limping if van.id in self.site_of_van else 0.0,
            resequence_price=self.prices.other_sequence,
            past_kwh_sds=outset.past_kwh_sds,
        )

    def _able_to_drive(self, work: Workload) -> tuple[Duty, ...]:
        """A van whose reported charge takes it neither home nor to a charger, margin included, stays where it is."""
        duties = [duty for duty in work.duties if not self.outsets[duty.van.id].is_broken]
        duties = [duty for duty in duties if duty.van.id not in self._grounded]
        reported = {event.vehicle for event in self.plan.events if event.kind is EventKind.BATTERY}
        for duty in [duty for duty in duties if duty.van.id in reported and duty.start != duty.depot]:
            if (way := way_home(work, self.surveyor, duty)) is None:
                duties.remove(duty)
            elif way.plug is not None:
                self.rescues[duty.van.id] = way
        return tuple(duties)

    def _supplied(self, task: Task) -> Task:
        order, name, ledger = task.order, task.order.id, self.ledger
        alarms = [event for event in self.plan.events if event.kind is EventKind.ENVIRONMENT_ALARM]
        barred = {
            str(alarm.vehicle)
            for alarm in alarms
            if alarm.passes_limits_of(order) or alarm == ledger.spoiled_by.get(name)
        }
        supply, replacement = Supply(), Supply(order.replaceable, self.prices.replacement)
        if name in ledger.spoiled_by:
            supply = replacement
        elif (holder := ledger.holder.get(name)) in self.stranded:
            supply = replace(replacement, handover=self.site_of_van[str(holder)])
        elif holder:
            supply = replace(replacement, carrier=holder)
        elif name in ledger.returned_to and not order.replaceable:
            barred |= {van.id for van in self.plan.day.fleet if van.home.km_to(ledger.returned_to[name]) > 0.1}
        task = replace(task, supply=supply, barred_vans=frozenset(barred), given_to=self._van_of.get(name))
        return replace(task, late_price=self.prices.late_minute(order))

    def _still_possible(self, work: Workload, duty: Duty) -> list[int]:
        ahead = [stop for stop in self.outsets[duty.van.id].cut.ahead if stop.kind is not StopKind.END]
        sites = [site for stop in ahead if (site := self.site_of(duty, stop)) is not None]
        lost = {task.site for task in manifest(work, duty, sites).unsupplied}
        lost |= {task.site for task in work.tasks_at(sites) if duty.van.id in task.barred_vans}
        sites = [site for site in sites if site not in lost]
        papers = manifest(work, duty, sites)
        fetches = any(task.order.kind is OrderKind.PICKUP for task in work.tasks_at(sites))
        is_call = [not work.task_at(site) and not work.sites[site].is_plug for site in sites]
        return [
            site
            for site, is_loading, loads in zip(sites, is_call, papers.loads[1:], strict=False)
            if not is_loading or loads or fetches or (site == duty.depot and duty.van.charge_kw)
        ]


def _is_break_to_come(duty: Duty, outset: Outset) -> bool:
    past = (*outset.cut.begun, *outset.halts)
    return not past or (past[0].depart < duty.break_span[0] and all(stop.kind is not StopKind.BREAK for stop in past))


def _drive_on(work: Workload, duty: Duty, parts: Cut, legs: Legs, pair: Pair) -> None:
    """Write what is left of a leg into the matrices, as the reference van would drive it."""
    assert parts.pause
    leg, multiple = parts.rest_of_leg, flat_multiple(duty, sum(order.weight_kg for order in duty.cargo))
    minutes, safe_kwh = leg.minutes / duty.pace, parts.pause.battery_low_kwh - parts.ahead[0].battery_low_kwh
    safe_kwh -= margins_kwh(work, duty, [leg.kwh_sd])[0]  # which the route's own margin puts back
    times = (minutes, minutes * leg.time_amplification, leg.minutes_sd / leg.minutes if leg.minutes else 0.0)
    figures = (leg.km, *times, *(kwh / multiple for kwh in (leg.kwh, safe_kwh, leg.kwh_sd)), leg.match)
    if legs.hills:
        legs.hills.lift[pair] = legs.hills.safe_lift[pair] = 0
    for matrix, figure in zip(legs.columns(), figures, strict=True):
        matrix[pair] = figure
