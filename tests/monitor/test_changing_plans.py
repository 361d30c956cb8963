"""What a van has done stays done, and nothing else is, when another plan comes into force in mid-day."""

from dataclasses import replace

import pytest
from pytest import approx

from evsched_gui.model.event import Event, EventKind
from evsched_gui.service import dispatching
from evsched_gui.service.monitoring import Monitoring
from evsched_gui.service.workspace import Workspace
from tests.benchmarks.random_operator import operate
from tests.monitor.streams import MIDNIGHT_S, reports, stream, waypoints
from tests.planning.bad_days import BRIEF
from tests.planning.days import hours, order, planned, stop_of, van

LONG_AFTER = MIDNIGHT_S + 10**7


@pytest.fixture
def workspace(tmp_path):
    with Workspace.open(tmp_path / "depot.evsched", timezone="UTC") as workspace:
        yield workspace


def two_orders(first, capacity_kg):
    orders = [order("A", 3000, 0, weight_kg=80), order("B", 0, 4000, weight_kg=80)]
    orders = [replace(it, latest=hours(8.2)) if it.id == first else it for it in orders]
    return planned(orders, [van("V1", capacity_kg=capacity_kg)])


def changed(workspace, driven, until, plan):
    """The day as it is seen when the van has driven one plan until then, and the other comes into force."""
    workspace.save_day(driven.day)
    workspace.save_plan(driven)
    monitoring = Monitoring(workspace, learns=False)
    monitoring.take(stream(reports("V1", waypoints(driven, "V1"), until=until)), LONG_AFTER)
    workspace.save_day(plan.day)
    workspace.save_plan(plan)
    monitoring.tick(LONG_AFTER)
    return monitoring.snapshot()


def behind_and_ahead(day):
    seen = day.vans["V1"]
    names = [stop.order or stop.kind.value for stop in seen.retimed(day.plan.routes[0]).stops]
    return names[: seen.reached], names[seen.reached :]


def test_a_delivery_that_a_later_plan_has_on_the_second_trip_was_loaded_for_the_first(workspace):
    driven = two_orders("A", 100)
    day = changed(workspace, driven, stop_of(driven, "A").depart + 2, two_orders("B", 100))
    assert behind_and_ahead(day) == (["start", "A"], ["B", "load", "end"])
    jam = Event(EventKind.TRAFFIC_JAM, day.now, "V1", minutes=1)
    cure = dispatching.propose(workspace, dispatching.in_force(workspace), [jam], limits=BRIEF, live=day).cure.plan
    assert cure.routes[0].orders == ("A", "B")
    assert [name for stop in cure.routes[0].stops for name in stop.loads].count("A") == 1


@pytest.mark.parametrize("after_min", [-2, 2], ids=["at the depot", "beyond it"])
def test_a_reload_does_not_end_the_day_of_a_plan_that_has_none(workspace, after_min):
    driven = two_orders("A", 100)
    day = changed(workspace, driven, driven.routes[0].stops[2].depart + after_min, two_orders("A", 200))
    assert behind_and_ahead(day) == (["start", "A"], ["B", "end"])


def test_two_orders_at_one_door_share_the_visit_when_a_later_plan_parts_them(workspace):
    first, other = order("A", 3000, 0, service_min=10, latest=hours(8.2)), order("C", 0, 4000)
    driven = planned([first, replace(first, id="B", latest=hours(8.5)), other], [van("V1")])
    arrive, depart = stop_of(driven, "A").arrive, stop_of(driven, "B").depart
    later = replace(first, id="B", earliest=hours(12), latest=None)
    parted = planned([first, replace(other, earliest=hours(10), latest=hours(11)), later], [van("V1")])
    day = changed(workspace, driven, depart + 2, parted)
    assert behind_and_ahead(day) == (["start", "A", "B"], ["C", "end"])
    times = [time for stop in day.vans["V1"].stops[1:3] for time in (stop.arrive, stop.depart)]
    assert times == approx([arrive, arrive + 10, arrive + 10, depart], abs=0.5)


@pytest.mark.parametrize("seed", [18, 31])
def test_a_random_operator_meets_no_fault(seed):
    assert operate(seed).keys() == {"cure", "undo", "plan_anew"}
