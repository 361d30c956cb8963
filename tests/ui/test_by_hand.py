"""Moving, pinning and locking stops, through the real widgets."""

import pytest
from PySide6.QtCore import QTime
from PySide6.QtTest import QTest

from evsched_gui.ui.selection import Selection
from tests.ui.by_hand import (
    choose,
    drag,
    drag_stop,
    hold,
    keys,
    let_go,
    lock_route,
    map_spot,
    on_timeline,
    open_form,
    pin_stop,
    routes,
    stop_spot,
    verdict,
)
from tests.ui.driving import LEFT, plan_briefly, press_plan, reports, settle, take_in, wait_until

# Only fees cost anything. They keep V2 and V3 at the depot, and the windows leave V1 one sequence.
FLEET = """id,depot_lat,depot_lon,capacity_kg,battery_kwh,kwh_per_100km,fixed_cost,cost_per_km,shift_start,shift_end
V1,47.10,9.50,100,40,20,10,0,08:00,16:00
V2,47.10,9.50,100,40,20,50,0,08:00,16:00
V3,47.10,9.50,15,40,20,70,0,08:00,16:00
"""
ORDERS = """id,lat,lon,weight_kg,earliest,latest,service_min
A,47.12,9.50,10,08:30,08:50,10
B,47.12,9.54,20,09:30,09:50,10
<i>C,47.08,9.54,30,10:30,10:50,10
"""
C = "<i>C"
AS_PLANNED, B_APART = {"V1": ["A", "B", C]}, {"V1": ["A", C], "V2": ["B"]}


@pytest.fixture
def day(window, tmp_path):
    (tmp_path / "a.csv").write_text(FLEET)
    (tmp_path / "b.csv").write_text(ORDERS)
    take_in(window, tmp_path / "a.csv", tmp_path / "b.csv")
    plan_briefly(window)
    assert routes(window) == AS_PLANNED
    yield window
    assert not reports(window)


def undo(window):
    window.edit.undo.trigger()
    settle(window)


def test_a_drag_to_an_idle_van_shows_its_fee_first_and_is_one_step_of_undo(day):
    source, target = stop_spot(day, "B"), on_timeline(day, "V2", 600)
    heading, figures, rules, _ = hold(day, source, target)
    assert (heading, rules) == ("Move B to V2, last", "No rule is broken.")
    assert figures.startswith("Cost +50.00 · +")
    assert figures.endswith("served at 09:30")
    assert routes(day) == AS_PLANNED
    let_go(day, source, target)
    assert (routes(day), verdict(day), day.desk.selection.van) == (B_APART, None, "V2")
    assert "Move B to V2" in day.edit.undo.text()
    undo(day)
    assert routes(day) == AS_PLANNED
    assert "Plan the day" in day.edit.undo.text()
    drag_stop(day, "B", "V2")
    assert routes(day) == B_APART


def test_an_idle_van_takes_no_stop_once_it_is_removed(day):
    drag_stop(day, "B", "V3")  # refused, but the editor is made
    day.desk.write(lambda workspace: workspace.remove_vehicles(["V2"]))
    settle(day)
    assert "V2 has been removed" in drag_stop(day, "B", "V2")[2]
    assert routes(day) == AS_PLANNED
    day.desk.write(lambda workspace: workspace.remove_vehicles(["V1"]))
    settle(day)
    assert "V1 has been removed" in day.plan_view.notice.text()


def test_a_binding_rule_refuses_the_drop_and_lateness_asks_first(day):
    _, figures, rules, _ = drag_stop(day, "B", "V3")
    assert (figures, routes(day)) == ("Not possible", AS_PLANNED)
    assert "15 kg" in rules
    assert day.status.message.text().startswith("B was not moved.")
    for button, outcome in (("cancel", AS_PLANNED), ("confirm", {"V1": ["B", "A", C]})):
        assert "A " in drag_stop(day, "B", "V1", before="A")[2]
        QTest.mouseClick(getattr(open_form(day), button), LEFT)
        settle(day)
        assert routes(day) == outcome


def test_a_drag_that_is_given_up_or_goes_nowhere_saves_nothing(day):
    version = day.desk.workspace.version_in_force()
    source, target = stop_spot(day, "B"), on_timeline(day, "V2")
    hold(day, source, target)
    keys(day, "Escape")
    assert verdict(day) is None
    let_go(day, source, target)
    assert drag(day, source, on_timeline(day, "V1", 600))[0] == "B stays where it is"
    assert drag(day, source, (day.plan_view.totals, day.plan_view.totals.rect().center()))[0] == "Move B"
    assert day.desk.workspace.version_in_force() == version


def test_a_stop_goes_out_to_the_tray_and_comes_back_from_it_or_from_the_table(day):
    view = day.plan_view
    assert drag_stop(day, "B", None)[0] == "Leave B out"
    assert view.totals.figures["Orders served"].text() == "2 / 3"
    drag_stop(day, "B", "V1")
    assert routes(day) == AS_PLANNED
    view.tabs.setCurrentWidget(view.left_out)
    table = view.left_out
    drag(day, stop_spot(day, "B"), (table, table.rect().center()))
    drag(day, (table.viewport(), table.visualRect(table.model().index(0, 0)).center()), on_timeline(day, "V2"))
    assert routes(day) == B_APART


def test_a_stop_is_dragged_on_the_map_and_from_there_to_the_timeline(day):
    b, c = map_spot(day, (47.12, 9.54)), map_spot(day, (47.08, 9.54))
    drag(day, b, on_timeline(day, "V2"))
    assert routes(day) == B_APART
    heading, figures, *_ = drag(day, b, c)
    assert (heading, figures[:11], routes(day)) == (f"Move B to V1, before {C}", "Cost −50.00", AS_PLANNED)


def test_the_keys_do_what_the_mouse_does(day):
    keys(day, "Down", "Right", "Right", "Space", "Left")
    assert verdict(day)[0] == "Move B to V1, before A"
    keys(day, "Down")
    assert verdict(day)[1].startswith("Cost +50.00")
    keys(day, "Return")
    assert routes(day) == B_APART
    keys(day, "Delete", "Return")
    assert routes(day) == {"V1": ["A", C]}
    keys(day, "Space", "Up", "Up", "Up", "Return")
    assert routes(day) == AS_PLANNED


def test_the_menu_moves_a_stop_through_a_form_that_shows_the_verdict(day):
    choose(day, stop_spot(day, "B"), "Move the stop…")
    form = open_form(day)
    for van, figures, is_offered in (("V3", "Not possible", False), ("V2", "Cost +50.00", True)):
        form.van.setCurrentIndex(form.van.findData(van))
        assert form.verdict.figures.text().startswith(figures)
        assert form.confirm.isEnabled() == is_offered
    QTest.mouseClick(form.confirm, LEFT)
    settle(day)
    assert routes(day) == B_APART


def test_planning_again_keeps_a_pin_or_a_lock_until_it_is_released(day):
    drag_stop(day, "B", "V2")
    pin_stop(day, "B")
    assert "pinned" in day.plan_view.timeline.accessibleDescription()
    plan_briefly(day)
    assert "B" in routes(day)["V2"]
    undo(day)
    lock_route(day, "V1")
    assert drag_stop(day, "B", "V1")[1] == "Not possible"
    plan_briefly(day)
    assert routes(day) == B_APART
    choose(day, on_timeline(day, "V1"), "Unpin and unlock all")
    assert (day.desk.plan.pinned, day.desk.plan.locked) == ((), ())


def test_the_past_can_neither_be_picked_up_nor_dropped_on(day):
    day.plan_view.hand.commands.under_way.trigger()
    form = open_form(day)
    form.at.setTime(QTime(9, 0))
    QTest.mouseClick(form.confirm, LEFT)
    settle(day)
    assert day.plan_view.timeline.now_min == 9 * 60
    assert drag_stop(day, "A", "V2") is None
    assert not day.plan_view.hand.commands.move.isEnabled()
    assert "past" in drag(day, stop_spot(day, C), on_timeline(day, "V1", 8 * 60 + 20))[3]
    assert routes(day) == AS_PLANNED
    drag_stop(day, C, None)
    press_plan(day)
    assert open_form(day).windowTitle() == "Plan this day afresh?"


def test_nothing_is_picked_up_during_a_search(day):
    press_plan(day, "10 min")
    wait_until(lambda: day.plan_view.search.costs)
    day.desk.select(Selection(order="B"))
    assert not day.plan_view.hand.carry.pick_up("B")
    assert not any(command.isEnabled() for command in day.plan_view.hand.commands.all)
    day.plan_view.toolbar.stop.trigger()
    settle(day)
    assert day.plan_view.hand.commands.pin.isEnabled()
