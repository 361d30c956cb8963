"""The monitor, on scripted streams for a day without a map."""

from dataclasses import replace

import numpy as np
import pytest

from evsched_gui.model.activity import Activity
from evsched_gui.model.alert import AlertSettings
from evsched_gui.model.errors import InputError
from evsched_gui.model.feed import Message
from evsched_gui.model.plan import StopKind
from evsched_gui.model.settings import SearchLimits
from evsched_gui.model.telemetry import Rejection
from evsched_gui.service import dispatching
from evsched_gui.service.monitoring import Monitoring, alert_settings, save_alert_settings
from evsched_gui.service.workspace import Workspace
from tests.monitor.streams import MIDNIGHT_S, during, held, message, reports, stream, waypoints
from tests.planning.days import hours, order, planned, stop_of, van
from tests.roads.maps import at

BRIEF = SearchLimits(generations=3, threads=1)
LONG_AFTER = MIDNIGHT_S + 10**7


@pytest.fixture(scope="module")
def plan():
    """V1 serves A, B1 and B2 at one door, C and D. V2 serves W."""
    east = {"skills": frozenset("e"), "weight_kg": 10}
    orders = [
        order("A", 3000, 0, latest=hours(8.3), **east),
        order("B1", 6000, 1000, temp_max_c=8, latest=hours(8.9), **east),
        order("B2", 6000, 1000, latest=hours(8.9), **east),
        order("C", 6000, 5000, temp_max_c=12, gas_sensitive=True, latest=hours(9.4), **east),
        order("D", 1000, 5000, **east),
        order("W", -20_000, 0, skills=frozenset("w"), service_min=60),
    ]
    plan = planned(orders, [van("V1", skills=frozenset("e")), van("V2", skills=frozenset("w"))])
    assert [name[0] for name in plan.routes[0].orders] == list("ABBCD")
    return plan


@pytest.fixture
def workspace(tmp_path, plan):
    with Workspace.open(tmp_path / "depot.evsched", timezone="UTC") as workspace:
        workspace.save_day(plan.day)
        workspace.save_plan(plan)
        yield workspace


@pytest.fixture
def monitoring(workspace):
    return Monitoring(workspace, learns=False)


@pytest.fixture
def rows(plan):
    return waypoints(plan, "V1")


def news(monitoring, *vans):
    alerts = monitoring.take(stream(*vans), LONG_AFTER)
    return [(alert.kind.value, alert.vehicle, alert.cleared is None) for alert in alerts]


def once(kind, van="V1"):
    return [(kind, van, True), (kind, van, False)]


def reached(plan, monitoring):
    seen = monitoring.snapshot().vans["V1"]
    return [name for it in seen.stops[: seen.reached] if (name := plan.routes[0].stops[it.number].order)]


@pytest.mark.parametrize("every_s", [1, 30, 120, 420])
@pytest.mark.parametrize("since", [None, hours(8.45)])
def test_a_day_that_goes_to_plan_raises_nothing_and_ends_with_every_stop_made(monitoring, plan, rows, every_s, since):
    assert news(monitoring, reports("V1", rows, every_s, since), reports("V2", waypoints(plan, "V2"), 200, since)) == []
    seen = monitoring.snapshot().vans["V1"]
    assert (seen.activity, seen.on_board, seen.skipped) == (Activity.DONE, (), ())
    assert [it.arrive for it in seen.stops] == pytest.approx([it.arrive for it in plan.routes[0].stops], abs=1.5)


@pytest.mark.parametrize("seed", range(6))
def test_scatter_in_positions_and_times_loses_no_stop(monitoring, plan, rows, seed):
    random = np.random.default_rng(seed)
    rows[1:, 0] = rows[0, 0] + np.cumsum(np.diff(rows[:, 0]) * random.uniform(0.7, 1.1, len(rows) - 1))

    def scattered(_, report):
        return report | {"lat": report["lat"] + random.normal(0, 1e-4), "lon": report["lon"] + random.normal(0, 1e-4)}

    assert news(monitoring, reports("V1", rows, (5, 60, 240)[seed % 3], change=scattered)) == []
    assert reached(plan, monitoring) == list(plan.routes[0].orders)


@pytest.mark.parametrize("every_s", [5, 180])
@pytest.mark.parametrize(("for_min", "expected"), [(6, []), (50, once("traffic_jam"))])
def test_a_hold_is_an_alert_only_if_a_window_is_at_risk(monitoring, plan, rows, every_s, for_min, expected):
    assert news(monitoring, reports("V1", held(rows, stop_of(plan, "A").depart + 2, for_min), every_s)) == expected


def test_a_hold_moves_every_later_arrival_by_as_much(monitoring, plan, rows):
    since = stop_of(plan, "A").depart + 2
    news(monitoring, reports("V1", held(rows, since, 40), until=since + 40.1))
    day = monitoring.snapshot()
    assert day.vans["V1"].activity is Activity.HELD
    assert day.vans["V1"].stops[-1].arrive == pytest.approx(plan.routes[0].stops[-1].arrive + 40, abs=0.7)
    assert {"B1", "B2"} <= {*day.alerts[0].orders}


def test_a_van_that_never_leaves_is_held_up(monitoring, rows):
    assert news(monitoring, reports("V1", rows[:1], until=hours(8.6))) == once("traffic_jam")[:1]


@pytest.mark.parametrize(("for_min", "expected"), [(0.6, []), (999, once("battery"))])
def test_a_fall_in_the_charge_is_believed_once_it_lasts(monitoring, rows, for_min, expected):
    assert news(monitoring, reports("V1", rows, 10, change=during(500, 500 + for_min, soc=12))) == expected
    assert monitoring.snapshot().rejections[Rejection.CHARGE_JUMP] >= 3


@pytest.mark.parametrize(
    ("readings", "for_min", "orders"),
    [
        ({"temp1": 10}, 1.5, None),
        ({"temp1": 10}, 4, {"B1"}),
        ({"temp1": 14}, 4, {"B1", "C"}),
        ({"gas": True}, 4, {"C"}),
    ],
)
def test_an_alarm_names_the_goods_whose_limit_stays_passed(monitoring, rows, readings, for_min, orders):
    def change(minute, report):
        return during(483, 483 + for_min, **readings)(minute, report | {"temp1": 4})

    alerts = monitoring.take(stream(reports("V1", rows, 10, change=change)), LONG_AFTER)
    assert [{*alert.orders} for alert in alerts[:1]] == ([orders] if orders else [])
    assert len(alerts) == (2 if orders else 0)
    assert all(alert.raised == pytest.approx(485, abs=0.2) for alert in alerts)


def test_warmth_is_no_alarm_before_the_goods_are_loaded_or_after_they_are_delivered(monitoring, plan, rows):
    def change(minute, report):
        return report | {"temp1": 4 if rows[0, 0] <= minute < stop_of(plan, "C").start else 20}

    assert news(monitoring, reports("V1", rows, since=hours(7), change=change)) == []


def test_readings_without_a_position_are_judged_by_the_plan_and_the_stored_wait(workspace, rows):
    save_alert_settings(workspace, replace(alert_settings(workspace), alarm_after_min=5))

    def change(_, report):
        return {"device": "V1", "time": report["time"], "temp1": 10}

    alerts = Monitoring(workspace, learns=False).take(stream(reports("V1", rows, since=482, change=change)), LONG_AFTER)
    assert [(it.raised, it.event.temperature_c, it.cleared is None) for it in alerts] == [
        (487, 10, True),
        (487, 10, False),
    ]


def test_a_wait_that_is_no_time_is_refused():
    with pytest.raises(InputError, match="cannot be -1 min"):
        AlertSettings(alarm_after_min=-1)


def test_a_detour_is_one_alert(monitoring, plan, rows):
    leaves = stop_of(plan, "D").depart
    later = rows[-2:] + np.array([20, 0, 0, 0])
    rows = np.vstack([rows[:-2], (leaves + 12, *at(-4000, 4000), rows[-1, 3]), later])
    assert news(monitoring, reports("V1", rows)) == once("off_route")


def test_silence_is_noticed_by_the_other_vans_reports(monitoring, plan, rows):
    def change(minute, report):
        return None if 490 < minute < 520 else report

    assert news(monitoring, reports("V1", rows, change=change), reports("V2", waypoints(plan, "V2"))) == once("silent")
    assert reached(plan, monitoring) == list(plan.routes[0].orders)


@pytest.mark.parametrize(
    ("behind_s", "is_connected", "expected"), [(1, True, ["silent"]), (7200, True, []), (1, False, [])]
)
def test_the_computers_clock_notices_silence_only_on_a_live_day(monitoring, rows, behind_s, is_connected, expected):
    now = MIDNIGHT_S + 60 * 483 + behind_s
    monitoring.take(stream(reports("V1", rows, 10, until=483)), now)
    assert monitoring.tick(now + 200, is_connected) == []
    assert [alert.kind for alert in monitoring.tick(now + 400, is_connected)] == expected


@pytest.mark.parametrize("since", [470, 500])
def test_a_tracker_with_a_wild_clock_drags_nothing(monitoring, plan, rows, since):
    def wild(minute, report):
        return report | {"time": report["time"] + 3 * 3600 * (minute >= since)}

    home = rows[:1]
    third = reports("V2", waypoints(plan, "V2"), 5, since=479.5, until=520, change=wild)
    alerts = news(monitoring, reports("V1", rows, until=520), third, reports("ghost", home, until=481))
    assert [alert for alert in alerts if alert[1] == "V1"] == []
    assert monitoring.snapshot().now == pytest.approx(520, abs=1)


def test_a_break_in_the_whole_feed_is_no_vans_silence(monitoring, plan, rows):
    def change(minute, report):
        return None if 490 < minute < 520 else report

    assert news(monitoring, *(reports(it, waypoints(plan, it), change=change) for it in ("V1", "V2"))) == []
    assert Rejection.WRONG_TIME not in monitoring.snapshot().rejections


def test_every_kind_of_bad_message_is_counted_and_changes_nothing(monitoring, plan, rows):
    good = [report for _, report in reports("V1", rows)]
    last = good[30]
    bad = {
        Rejection.REPEATED: message(last),
        Rejection.OUT_OF_ORDER: message(last | {"time": last["time"] - 7}),
        Rejection.LATE: message(good[0] | {"time": good[0]["time"] - 1}),
        Rejection.RETAINED: message(good[3], retained=True),
        Rejection.MALFORMED: Message("vans", b"{"),
        Rejection.OVERSIZED: Message("vans", b" " * 10**6),
        Rejection.UNKNOWN_DEVICE: message(last | {"device": "stranger"}),
        Rejection.ZERO_POSITION: message(last | {"time": last["time"] + 1, "lat": 0, "lon": 0}),
        Rejection.POSITION_JUMP: message(last | {"time": last["time"] + 2, "lat": 12}),
        Rejection.CHARGE_JUMP: message(last | {"time": last["time"] + 3, "soc": 0}),
        Rejection.WRONG_TIME: message(last | {"time": last["time"] + 7200}),
    }
    assert monitoring.take([*map(message, good[:31]), *bad.values(), *map(message, good[31:])], LONG_AFTER) == []
    day = monitoring.snapshot()
    assert (day.rejections, day.unknown_devices) == (dict.fromkeys(bad, 1), ("stranger",))
    assert reached(plan, monitoring) == list(plan.routes[0].orders)


def driven_to(*places):
    """At 60 km/h, standing for the minutes given with each place."""
    rows, now, last = [], 480.0, 0j
    for east_m, north_m, stay_min in ((0, 0, 0), *places):
        now, last = now + abs(complex(east_m, north_m) - last) / 1000, complex(east_m, north_m)
        rows += [(now, *at(east_m, north_m), 100), (now := now + stay_min, *at(east_m, north_m), 100)]
    return np.array(rows)


@pytest.mark.parametrize(
    ("places", "made", "skipped"),
    [
        ([(3000, 0, 5), (6000, 5000, 5), (6000, 1000, 10), (1000, 5000, 5)], "ACBBD", ()),
        ([(3000, 0, 0), (6000, 1000, 10), (6000, 5000, 5), (1000, 5000, 5)], "BBCD", ("A",)),
        ([(3000, 170, 5), (6000, 1000, 10), (6000, 5000, 5), (1000, 5000, 5)], "ABBCD", ()),
    ],
    ids=["swapped", "driven by", "parked a walk away"],
)
def test_stops_are_noticed_as_they_are_really_made(workspace, monitoring, plan, places, made, skipped):
    news(monitoring, reports("V1", driven_to(*places, (500, 2500, 0))[:-1], 10))
    day = monitoring.snapshot()
    assert "".join(name[0] for name in reached(plan, monitoring)) == made
    assert day.vans["V1"].skipped == day.vans["V1"].on_board == skipped

    event = dispatching.Event(dispatching.EventKind.TRAFFIC_JAM, day.now, "V1", minutes=1)
    cure = dispatching.propose(workspace, dispatching.in_force(workspace), [event], limits=BRIEF, live=day).cure.plan
    assert "".join(name[0] for name in cure.routes[0].orders) == made + "".join(skipped)


def test_a_cure_starts_where_the_whole_fleet_is_and_its_alert_is_not_raised_again(workspace, monitoring, plan, rows):
    since = stop_of(plan, "A").depart + 2
    late, other = held(rows, since, 50), held(waypoints(plan, "V2"), 485, 12)
    news(monitoring, reports("V1", late, until=since + 40), reports("V2", other, until=since + 40))
    day, base = monitoring.snapshot(), dispatching.in_force(workspace)
    proposal = dispatching.propose(workspace, base, day.events_for(day.alerts), limits=BRIEF, live=day)
    cure = proposal.cure.plan
    halt = next(stop for stop in cure.routes[0].stops if stop.kind is StopKind.HALT)
    assert halt.place.km_to(day.vans["V1"].place) < 0.01
    assert stop_of(cure, "B1").start > day.now
    assert stop_of(cure, "W").arrive == pytest.approx(stop_of(plan, "W").arrive + 12, abs=1)
    assert {"B1", "B2"} <= {risk.order for risk in proposal.do_nothing.risks}

    applied = dispatching.apply(workspace, base, proposal)
    assert monitoring.tick(LONG_AFTER) == []
    assert (monitoring.snapshot().version, monitoring.snapshot().alerts[0].is_answered) == (applied.version, True)
    rest = (reports(name, waypoints(cure, name), since=since + 40.5) for name in ("V1", "V2"))
    assert news(monitoring, *rest) == once("traffic_jam")[1:]
    assert {it.activity for it in monitoring.snapshot().vans.values()} == {Activity.DONE}


def test_an_alarm_spoils_goods_that_a_late_van_still_has_though_the_plan_had_them_delivered(
    workspace, monitoring, plan, rows
):
    now = stop_of(plan, "B1").depart + 5
    news(monitoring, reports("V1", held(rows, 482, 60), until=now, change=during(now - 3, now, temp1=10)))
    day = monitoring.snapshot()
    events = day.events_for(day.alerts)
    proposal = dispatching.propose(workspace, dispatching.in_force(workspace), events, limits=BRIEF, live=day)
    assert [(it.order, it.reason) for it in proposal.cure.plan.unassigned] == [("B1", "spoiled")]


def test_a_van_that_reloads_after_its_next_delivery_was_due_is_still_re_planned(workspace):
    orders = [order("A", 3000, 0, weight_kg=80, latest=hours(8.2)), order("B", 0, 4000, weight_kg=80)]
    plan = planned(orders, [van("V1", capacity_kg=100)])
    workspace.save_day(plan.day)
    workspace.save_plan(plan)
    monitoring, due = Monitoring(workspace, learns=False), stop_of(plan, "B").arrive
    late = held(waypoints(plan, "V1"), stop_of(plan, "A").depart + 2, 40)
    news(monitoring, reports("V1", late, until=due + 38))
    day = monitoring.snapshot()
    jam = dispatching.Event(dispatching.EventKind.TRAFFIC_JAM, day.now, "V1", minutes=10)
    cure = dispatching.propose(workspace, dispatching.in_force(workspace), [jam], limits=BRIEF, live=day).cure
    assert stop_of(cure.plan, "B").arrive == pytest.approx(due + 40 + 10, abs=2)


def test_a_day_that_is_followed_twice_teaches_once(workspace, rows):
    learned = []
    for _ in range(2):
        monitoring = Monitoring(workspace)
        news(monitoring, reports("V1", rows))
        monitoring.close()
        learned.append(monitoring.cases_learned)
    assert learned[0] >= 5
    assert learned[1] == 0


def test_a_van_that_drives_past_its_depot_has_not_ended_its_day(monitoring):
    rows = driven_to((3000, 0, 5), (6000, 1000, 10), (6000, 5000, 5), (1000, 5000, 5), (0, 0, 0), (0, -4000, 0))
    assert news(monitoring, reports("V1", rows, 5)) == once("off_route")[:1]


def test_a_crawl_within_a_walk_of_the_next_stop_is_a_hold(monitoring):
    rows = driven_to((2760, 0, 0))
    rows = np.vstack([rows, (rows[-1, 0] + 22, *at(2910, 0), 100)])
    assert news(monitoring, reports("V1", rows, 10)) == once("traffic_jam")[:1]


def test_goods_harmed_after_a_cure_belong_to_the_same_alarm(workspace, monitoring, rows):
    assert news(monitoring, reports("V1", rows, until=485, change=during(482, 485, temp1=10)))
    day, base = monitoring.snapshot(), dispatching.in_force(workspace)
    proposal = dispatching.propose(workspace, base, day.events_for(day.alerts), limits=BRIEF, live=day)
    dispatching.apply(workspace, base, proposal)
    assert monitoring.tick(LONG_AFTER) == []
    rows, states = waypoints(proposal.cure.plan, "V1"), []
    for since, degrees in (485, 10), (490, 14):
        warm = during(since, since + 5, temp1=degrees)
        assert news(monitoring, reports("V1", rows, since=since, until=since + 5, change=warm)) == []
        states += [(alert.orders, alert.is_answered) for alert in monitoring.snapshot().alerts]
    assert states == [(("B1",), True), (("C",), False)]


def test_two_doors_served_from_one_parking_place_are_visited_one_after_the_other(tmp_path):
    doors = {"A": (3000, 0, 8.0, 8.15), "B": (3000, 100, 8.2, 8.5), "C": (6000, 0, 8.6, 9.0)}
    orders = [order(it, x, y, earliest=hours(a), latest=hours(b), service_min=10) for it, (x, y, a, b) in doors.items()]
    rows = waypoints(plan := planned(orders, [van()]), "V1")
    rows[4:6, 1:3] = rows[2, 1:3]
    with Workspace.open(tmp_path / "doors.evsched", timezone="UTC") as workspace:
        workspace.save_plan(plan)
        monitoring = Monitoring(workspace, learns=False)
        assert news(monitoring, reports("V1", rows, 10)) == []
        assert reached(plan, monitoring) == list("ABC")
        first, second = monitoring.snapshot().vans["V1"].stops[1:3]
    assert first.depart == second.arrive == pytest.approx(stop_of(plan, "A").depart, abs=0.5)
    assert second.depart == pytest.approx(stop_of(plan, "B").depart, abs=0.5)


def test_a_van_that_is_next_heard_at_a_door_beside_its_last_has_made_the_round_between(tmp_path):
    doors = {"A": (3000, 0, 8.0, 8.3), "B": (6000, 0, 8.4, 8.6), "C": (3000, 90, 8.8, 9.0)}
    plan = planned([order(it, x, y, earliest=hours(a), latest=hours(b)) for it, (x, y, a, b) in doors.items()], [van()])
    since, until = stop_of(plan, "A").start + 1, stop_of(plan, "C").start + 1
    with Workspace.open(tmp_path / "round.evsched", timezone="UTC") as workspace:
        workspace.save_plan(plan)
        monitoring = Monitoring(workspace, learns=False)
        heard = reports("V1", waypoints(plan, "V1"), change=lambda at, it: None if since < at < until else it)
        assert news(monitoring, heard) == []
        assert reached(plan, monitoring) == list("ABC")
