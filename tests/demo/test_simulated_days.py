"""The simulated fleet in the demo's town, the monitor on its days, and the rules by which that is judged."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from evsched_gui.demo.incidents import Incident
from evsched_gui.demo.journey import Call, Journey, Moment
from evsched_gui.model.alert import Alert, AlertKind
from evsched_gui.model.place import Point
from evsched_gui.model.plan import Stop, StopKind
from evsched_gui.model.settings import SearchLimits
from evsched_gui.roads.snapping import snap
from evsched_gui.service.demo import DEMO_DATE, open_demo
from evsched_gui.service.dispatching import bad_day, propose, required_in_force
from evsched_gui.service.planning import plan_day
from evsched_gui.service.simulated_fleet import EVERY_KIND, SimulatedFleet
from tests.demo.judging import alerts_of, judge
from tests.planning.days import van


@pytest.fixture(scope="module")
def town(tmp_path_factory, copied_demo, remembered_learning):
    with copied_demo(), remembered_learning():
        workspace = open_demo(path=tmp_path_factory.mktemp("demo") / "demo.evsched")
    with workspace, remembered_learning():
        workspace.set_rules(DEMO_DATE, soft_windows=False, shares_work=True)
        plan_day(workspace, DEMO_DATE, limits=SearchLimits(generations=1, threads=1))
        yield workspace


def driving_min(fleet):
    return sum(call.arrive - last.depart for it in fleet.journeys.values() for last, call in pairwise(it.calls))


def test_vans_drive_by_the_hidden_truth_and_not_by_the_plan(town):
    plan = town.plan()
    rain, snow = (replace(plan, day=replace(plan.day, weather=weather)) for weather in ("rain", "snow"))
    rain_min, snow_min = (driving_min(SimulatedFleet(town, it, incidents=())) for it in (rain, snow))
    assert snow_min / rain_min == approx(1.35 / 1.1, abs=0.03)
    assert rain_min == approx(sum(stop.leg.minutes for it in plan.routes for stop in it.stops[1:]), rel=0.1)


def test_a_van_keeps_to_the_roads_even_off_its_route(town):
    fleet = SimulatedFleet(town, town.plan(), incidents=[AlertKind.OFF_ROUTE])
    journey = fleet.journeys[fleet.incidents[0].vehicle]
    places = [journey.at(now).place for now in np.arange(journey.begins, journey.ends, 0.2)]
    assert snap(town.road_map(), places).offset_m.max() < 2


def test_vans_take_up_the_cure_of_a_bad_day_by_road_and_serve_what_it_says(town):
    base, events = required_in_force(town), bad_day(town.plan())
    fleet = SimulatedFleet(town, base.plan, incidents=(), period_s=600)
    fleet.advance(base.plan.day.clock.moment(events[-1].at).timestamp())
    cure = propose(town, base, events, limits=SearchLimits(generations=1, threads=1)).cure.plan
    fleet.follow(cure)
    for route in cure.routes:
        journey = fleet.journeys[route.vehicle]
        assert set(route.orders) <= {call.stop.order for call in journey.calls}
        assert journey.calls[-1].stop.kind is StopKind.END
        places = [journey.at(now).place for now in np.arange(journey.begins, journey.ends, 0.5)]
        assert snap(town.road_map(), places).offset_m.max() < 15
        assert max(here.km_to(there) for here, there in pairwise(places)) < 1, "120 km/h"


def test_the_monitor_catches_planted_incidents_with_at_most_one_false_alert_a_day(town):
    verdicts = []
    for seed in range(4):
        fleet = SimulatedFleet(town, town.plan(), seed, EVERY_KIND, period_s=30, bad_network=seed % 2 == 1)
        verdicts.append(judge(alerts_of(town, DEMO_DATE, fleet), fleet.incidents, fleet.journeys))
    assert {incident.kind for it in verdicts for incident, _ in it.caught} == set(AlertKind)
    assert sum(len(it.caught) for it in verdicts) >= 19
    assert sum(len(it.false) for it in verdicts) <= 4


def test_a_demo_whose_vans_lack_trackers_gets_them(town):
    first, second, *_ = town.fleet()
    town.merge_vehicles([replace(first, device=""), replace(second, device="my-phone")])
    with open_demo(path=town.path) as again:
        assert [it.device for it in again.fleet()[:2]] == ["simulated-V1", "my-phone"]
    town.merge_vehicles([second])


def test_an_alert_counts_once_and_only_in_time():
    def alert(number, kind, raised, vehicle="V1"):
        return Alert(number, kind, vehicle, raised, "", cleared=raised + 1)

    stop = Stop(StopKind.DELIVERY, Point(0, 0), 0, 0, 0, 0, 0, order="A")
    late_call = Call(stop, 800, 800, 805, frozenset(), spare_min=-3)
    journeys = {"V1": Journey(van(), [Moment(480, 0, 0, 50), Moment(900, 0, 0, 20)], [late_call])}
    silence, warmth = (
        Incident(AlertKind.SILENT, "V1", begins=500, ends=530, due=530),
        Incident(AlertKind.ENVIRONMENT_ALARM, "V1", begins=600, ends=620, due=605),
    )
    alerts = [
        alert(1, AlertKind.SILENT, 505, "V2"),
        alert(2, AlertKind.SILENT, 506),
        alert(3, AlertKind.SILENT, 515),
        alert(4, AlertKind.ENVIRONMENT_ALARM, 610),
        alert(5, AlertKind.BATTERY, 700),
        alert(6, AlertKind.TRAFFIC_JAM, 790),
    ]
    verdict = judge(alerts, [silence, warmth], journeys)
    assert (verdict.caught, verdict.missed) == ([(silence, alerts[1])], [warmth])
    assert [[it.number for it in each] for each in (verdict.late, verdict.justified, verdict.false)] == [
        [4],
        [6],
        [1, 3, 5],
    ]
