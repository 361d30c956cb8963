"""Dispatch on a tracked day: by the simulated fleet, and by reports through a real broker."""

import datetime as dt
from dataclasses import replace

import pytest

from evsched_gui.model.event import EventKind
from evsched_gui.model.feed import FeedSettings, Link, Message, MessageForm
from evsched_gui.model.place import Point
from evsched_gui.model.settings import SearchLimits
from evsched_gui.model.telemetry import Report
from evsched_gui.monitor.messages import message_of
from evsched_gui.service.feed import Publisher
from evsched_gui.ui.day_report.dialog import DayReportDialog
from evsched_gui.ui.dispatch.following.sources import Following
from evsched_gui.ui.dispatch.following.triage import Standing
from tests.ui.dispatching import ask, click, forms, of_van, on_plane, open_dispatch, send, sentences, type_over
from tests.ui.driving import cells, plan_briefly, reports, settle, take_in, wait_until

# Neither van can carry the other's goods too. Each serves its orders in the sequence of their windows.
FLEET = """id,device,depot_lat,depot_lon,capacity_kg,battery_kwh,kwh_per_100km,shift_start,shift_end,skills
V1,one,47.10,9.50,100,40,20,08:00,13:00,north
V2,two,47.10,9.50,100,40,20,08:00,13:00,south
"""
ORDERS = """id,lat,lon,weight_kg,earliest,latest,temp_max_c,skills
A,47.16,9.50,10,08:15,08:50,,north
B,47.16,9.58,20,09:00,09:30,8,north
C,47.20,9.58,30,10:00,10:30,8,north
D,47.04,9.50,10,08:15,08:50,,south
E,47.04,9.42,20,09:00,09:30,8,south
F,47.00,9.42,30,10:00,10:30,8,south
"""
DATE = dt.date(2026, 3, 2)


@pytest.fixture
def page(window, tmp_path):
    window.desk.go_to(DATE)
    settle(window)
    (tmp_path / "a.csv").write_text(FLEET)
    (tmp_path / "b.csv").write_text(ORDERS)
    take_in(window, tmp_path / "a.csv", tmp_path / "b.csv")
    plan_briefly(window)
    page = open_dispatch(window)
    page.replanning.limits = SearchLimits(generations=2, threads=1)
    return page


def stored(window):
    return window.desk.workspace.plan(DATE)


def standings(page):
    return {alert.vehicle: standing for alert, standing in page.triage.listed}


def await_proposal(page):
    wait_until(lambda: page.replanning.pending.is_final and page.replanning.can_apply)


class Vans:
    """Trackers that publish what a test tells them to, on the way to their first stop."""

    def __init__(self, page, publisher):
        self.page, self.publisher, self.sent = page, publisher, 0
        self.routes = {route.vehicle: route for route in page.logbook.record.plan.routes}
        self.clock = page.logbook.record.plan.day.clock
        self.now = max(route.stops[0].depart for route in self.routes.values()) + 1

    def place(self, van):
        start, first = self.routes[van].stops[:2]
        share = min(1, (self.now - start.depart) / (first.arrive - start.depart))
        return Point(*(a + share * (b - a) for a, b in zip(start.place, first.place, strict=True)))

    def drive(self, minutes, **degrees):
        """Two reports a minute. A cargo space is at 4 °C unless told otherwise."""
        for _ in range(round(2 * minutes)):
            self.now += 0.5
            sound = Report("", self.clock.moment(self.now).timestamp(), speed_kmh=35, charge_pct=97)
            self.publish(
                message_of(
                    replace(sound, device=device, place=self.place(van), temperature_c=degrees.get(van, 4)),
                    MessageForm.PLAIN,
                )
                for van, device in (("V1", "one"), ("V2", "two"))
            )
        wait_until(lambda: self.page.follower.news.day.messages == self.sent)

    def publish(self, messages):
        messages = list(messages)
        self.sent += len(messages)
        self.publisher.publish(messages)


@pytest.fixture
def vans(page, mosquitto):
    broker = mosquitto()
    click(page.switch.buttons[Following.TRACKERS])
    wait_until(lambda: forms(page))
    (dialog,) = forms(page)
    type_over(dialog.address, broker.address)
    assert send(dialog) == ""
    wait_until(lambda: page.follower.news and page.follower.news.feed.link is Link.CONNECTED)
    with Publisher(FeedSettings(broker.address)) as publisher:
        vans = Vans(page, publisher)
        vans.broker = broker
        yield vans


def test_the_simulated_fleet_shows_the_whole_loop(window, page):
    assert not page.switch.buttons[Following.SIMULATION].isVisible()
    window.desk.write(lambda workspace: workspace.mark_simulated())
    settle(window)
    click(page.switch.buttons[Following.SIMULATION])
    page.playback.speed = 12_000

    await_proposal(page)
    alert, standing = page.triage.listed[0]
    assert (standing, window.dispatch_button.alerts) == (Standing.PROPOSED, len(page.triage.listed))
    assert page.map.heading.text() == "Simulated fleet  ·  With the cure"
    assert f"  {alert.vehicle} " in sentences(page)[0]
    waits_at, news = page.playback.now, page.follower.news
    wait_until(lambda: page.follower.news is not news)
    assert (page.playback.now, stored(window).events) == (waits_at, ())
    assert window.status.feed.text().startswith("The simulated fleet waits")

    click(page.proposal.apply_button)
    wait_until(lambda: page.playback.now > waits_at)
    applied = stored(window).events[0]
    assert (applied.kind, applied.vehicle) == (alert.kind, alert.vehicle)

    def is_over():
        if page.replanning.can_apply:
            page.proposal.apply.trigger()
        return any(dialog.tables for dialog in window.findChildren(DayReportDialog))

    wait_until(is_over)
    settle(window)
    assert window.findChild(DayReportDialog).heading.text().endswith("(simulated)")
    assert window.desk.workspace.case_count() > 0
    assert (page.follower.following, window.dispatch_button.alerts, reports(window)) == (Following.PLAN, 0, [])

    click(page.switch.buttons[Following.SIMULATION])
    click(forms(page)[0].confirm)
    wait_until(lambda: page.follower.day)
    assert stored(window).events == ()


def test_tracked_vans_are_shown_where_they_report_and_bad_messages_are_counted(window, page, vans):
    stranger = message_of(Report("stranger", vans.clock.moment(vans.now).timestamp(), Point(47, 9)), MessageForm.PLAIN)
    vans.publish([Message("positions", b"{"), Message("positions", b"{"), stranger])
    vans.drive(2)
    wait_until(lambda: of_van(page, "V1", "Cargo") == "4.0 °C")
    assert (of_van(page, "V1", "Doing"), of_van(page, "V1", "Charge")) == ("Driving", "97 %")
    assert page.clock.time.text() == vans.clock.text(vans.now)
    marker = next(marker for marker in page.map.vans.markers if marker.van == "V1")
    assert marker.point == pytest.approx(on_plane(*vans.place("V1")), abs=5)

    page.tabs.setCurrentWidget(page.feed)
    assert cells(page.feed.table, "Not believed") == ["Malformed", "Unknown device"]
    assert cells(page.feed.table, "Messages") == ["2", "1"]
    assert cells(page.feed.table, "Why")[1].startswith("stranger.")
    assert window.status.feed.text().startswith("Connected to")
    vans.broker.kill()
    wait_until(lambda: window.status.feed.text().startswith("Reconnecting"))


def test_an_alert_is_seen_from_another_view_on_another_day_and_takes_the_operator_nowhere(window, page, vans):
    window.show_view(window.plan_view)
    window.desk.go_to(DATE + dt.timedelta(days=1))
    settle(window)
    vans.drive(3, V1=14)
    await_proposal(page)
    assert (window.dispatch_button.alerts, window.view) == (1, window.plan_view)

    open_dispatch(window)
    click(page.proposal.discard_button)
    assert (standings(page), window.dispatch_button.alerts) == ({"V1": Standing.DISMISSED}, 0)
    vans.drive(4)
    assert (cells(page.alerts.table, "Alert"), stored(window).events) == ([], ())
    assert "The alert ended at" in cells(page.log, "What happened")[-1]
    assert window.status.message.text().startswith("An alert has ended. It last said: ")


def test_alerts_wait_for_the_operators_own_event_and_then_share_a_proposal(window, page, vans):
    vans.drive(1)
    form = ask(page, EventKind.CANCEL_ORDER)
    vans.drive(3, V1=14, V2=12)
    assert standings(page) == {"V1": Standing.WAITING, "V2": Standing.WAITING}
    form.order.setEditText("D")
    assert send(form) == ""
    await_proposal(page)
    assert [event.kind for event in page.replanning.pending.events] == [EventKind.CANCEL_ORDER]

    click(page.proposal.apply_button)
    wait_until(lambda: set(standings(page).values()) == {Standing.PROPOSED})
    await_proposal(page)
    assert [(it.vehicle, it.temperature_c) for it in page.replanning.pending.events] == [("V1", 14), ("V2", 12)]

    page.alerts.dismiss.trigger()
    page.alerts.restate.trigger()
    (form,) = forms(page)
    assert (form.van.currentData(), form.temperature.amount) == ("V2", 12)
    type_over(form.temperature, "13")
    assert send(form) == ""
    await_proposal(page)
    click(page.proposal.apply_button)
    wait_until(lambda: len(stored(window).events) > 1)
    assert [(it.vehicle, it.temperature_c) for it in stored(window).events[1:]] == [("V2", 13)]
    assert window.dispatch_button.alerts == 0


def test_a_cargo_alarm_keeps_its_proposal_when_the_cargo_cools_and_the_cure_keeps_up_with_the_vans(page, vans):
    vans.drive(3, V1=14)
    await_proposal(page)
    first = page.replanning.pending
    vans.drive(11)
    wait_until(lambda: page.replanning.pending.live is not first.live)
    await_proposal(page)
    (event,) = page.replanning.pending.events
    assert (event.vehicle, event.temperature_c) == ("V1", 14)
    assert event.at > first.events[0].at + 10
    assert "It ended at" in cells(page.alerts.table, "Alert")[0]


def test_opening_another_workspace_ends_the_following(window, page, vans, tmp_path):
    vans.drive(1)
    window.files.open_workspace(tmp_path / "other.evsched", create=True)
    settle(window)
    assert (page.follower.following, window.status.feed.text(), reports(window)) == (Following.PLAN, "", [])
    wait_until(lambda: "disconnected" in vans.broker.log or "closed its connection" in vans.broker.log)
