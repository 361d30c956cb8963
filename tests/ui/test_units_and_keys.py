"""Dispatch, Forecast and Cases in miles and pounds, and without a mouse."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu

from evsched_gui.model.event import EventKind
from evsched_gui.model.measures import DistanceUnit, Measures, WeightUnit
from evsched_gui.model.settings import SearchLimits
from evsched_gui.model.story import Segment, Story
from evsched_gui.service.experience import record
from evsched_gui.service.monitoring import alert_settings
from evsched_gui.ui.cases.filters import Between
from evsched_gui.ui.connection.dialog import ConnectionDialog
from evsched_gui.ui.day_report.dialog import show_day_report
from evsched_gui.ui.forecast.sentences import about_manoeuvres
from tests.roads.maps import at, grid
from tests.service.driven_monday import SIMULATED, plan_monday
from tests.store.samples import MONDAY
from tests.ui.dispatching import ask, figures, forms, open_dispatch, send, set_clock, type_over
from tests.ui.driving import cells, drop, press, section, settle, type_into

AMERICAN = Measures(DistanceUnit.MILE, WeightUnit.POUND, "$")
TRIPS = "distance_km,minutes,load_kg\n2,4,100\n3,6,100\n1,2,50\n"


def switch(window):
    window.desk.write(lambda workspace: workspace.save_measures(AMERICAN))
    settle(window)


def open_form(page, does):
    does.trigger()
    settle(page.window())
    (form,) = forms(page)
    return form


def add_map(window, tmp_path):
    town = grid()
    town.places["door"] = (700, 510)
    town.tag("door", addr__street="Mill Lane", addr__housenumber=7)
    road_map = town.load(tmp_path)
    window.desk.write(lambda workspace: workspace.save_map(tmp_path / "tiny.osm", road_map))
    settle(window)


def choose_address(window, field, text):
    type_over(field, text)
    QTest.keyClick(field, Qt.Key.Key_Return)
    settle(window)


@pytest.fixture
def cases(window, tmp_path):
    (tmp_path / "trips.csv").write_text(TRIPS)
    drop(window, tmp_path / "trips.csv")
    window.show_view(window.cases_view)
    settle(window)
    return window.cases_view.page


def test_cases_are_read_edited_added_and_filtered_in_miles(window, cases):
    table = cases.editor.table
    switch(window)
    assert cells(table, "Distance (km)") == ["0.621", "1.860", "1.240"]
    type_into(window, table, 0, "Distance (km)", "0.5")
    form = open_form(cases, cases.editor.add)
    assert (form.fields["load_kg"].accessibleName(), form.fields["load_kg"].text()) == ("Load (lb)", "110.23")
    form.fields["minutes"].setText("5")
    form.fields["distance_km"].setText("2")
    assert send(form) == ""
    settle(window)
    added, edited = (table.source.rows[row].case for row in (0, 1))
    assert (added.distance_km, edited.distance_km) == pytest.approx((3.218688, 0.804672))
    assert added.factors["load_kg"] == 50

    form = open_form(cases, cases.editor.filter)
    form.column.setCurrentText("Distance (mi)")
    settle(window)
    form.least.setText("1.24")
    form.most.setText("1.86")  # 3 km is 1.864 miles
    assert send(form) == ""
    settle(window)
    assert cells(table, "Case") == ["2", "1"]


def test_a_filter_in_the_stored_unit_has_exact_ends():
    kept = Between.numbers("distance_km", "Distance (km)", 3, 2)
    assert (kept.least, kept.most, kept.caption) == (2, 3, "Distance (km): 2 to 3")


def test_a_key_sorts_the_cases_by_the_column_in_hand(window, cases):
    table = cases.editor.table
    table.setCurrentIndex(table.model().index(0, section(table, "Distance (km)")))
    for expected in (["3", "1", "2"], ["2", "1", "3"], ["3", "2", "1"]):
        press(window, "Alt+S")
        assert cells(table, "Case") == expected


def test_the_menu_key_offers_the_cell_in_hand(window, cases):
    table = cases.editor.table
    switch(window)
    table.setCurrentIndex(table.model().index(1, section(table, "Distance (km)")))
    point = table.inputMethodQuery(Qt.InputMethodQuery.ImCursorRectangle).center()
    QApplication.sendEvent(table, QContextMenuEvent(QContextMenuEvent.Reason.Keyboard, point, table.mapToGlobal(point)))
    menu = cases.editor.findChild(QMenu)
    same = menu.actions()[0]
    assert same.text() == "Show only Distance (mi): 1.86"
    same.trigger()
    menu.close()
    settle(window)
    assert cells(table, "Case") == ["2"]


def test_largest_misses_lists_the_cases_that_were_forecast_worst(window, tmp_path):
    rows = [f"2026-01-{1 + at // 4:02} {8 + at % 4:02}:00,3,{12 if at == 90 else 6 + at % 3 / 10}" for at in range(100)]
    (tmp_path / "trips.csv").write_text("\n".join(["departed,distance_km,minutes", *rows]))
    drop(window, tmp_path / "trips.csv")
    window.show_view(window.cases_view)
    settle(window)
    press(window, "Alt+M")
    listed = cells(window.cases_view.page.editor.table, "Case")
    assert len(listed) == 20
    assert "91" in listed


def test_dispatch_turns_to_miles_and_takes_an_urgent_order_in_pounds(planned):
    page = open_dispatch(planned)
    page.replanning.limits = SearchLimits(generations=2, threads=1)
    switch(planned)
    plan = planned.desk.plan
    assert figures(page, "Distance")[0] == f"{plan.distance_km / 1.609344:.1f} mi"
    assert [figures(page, "Cost")[0]] == cells(page.log, "Cost") == [f"${plan.cost:.2f}"]
    set_clock(page, 9 * 60)
    form = ask(page, EventKind.URGENT_ORDER)
    type_over(form.place, "47.1, 9.52")
    type_over(form.weight, "10")
    assert send(form) == ""
    assert page.replanning.pending.events[0].new_order.weight_kg == pytest.approx(4.5359, abs=1e-4)

    settle(planned)
    set_clock(page, 10 * 60)
    QTest.keyClick(page.clock.timeline, Qt.Key.Key_Left, Qt.KeyboardModifier.ControlModifier)
    assert page.playback.now == 9 * 60


def test_a_limit_that_is_shown_in_feet_does_not_drift(window):
    switch(window)
    dialog = ConnectionDialog(window, window.desk.workspace)
    dialog.open()
    assert dialog.limits["off_route_m"].text() == "984 ft"
    assert send(dialog) == ""
    assert alert_settings(window.desk.workspace).off_route_m == 300


def test_the_ends_of_a_leg_can_be_typed_as_an_address_or_as_coordinates(window, tmp_path):
    add_map(window, tmp_path)
    window.show_view(window.forecast_view)
    settle(window)
    page = window.forecast_view.page
    points = page.picker.points
    choose_address(window, points.start, "mill lane 7")
    choose_address(window, points.end, "{:.6f}, {:.6f}".format(*at(0, 0)))
    points.swap.trigger()
    settle(window)
    assert points.end.text() == "Mill Lane 7"
    assert at(700, 510).km_to(points.end.place) < 0.005
    assert (page.story.query.to_lat, page.story.query.to_lon) == points.end.place
    switch(window)
    assert page.headline.figures["Distance"].text() == f"{page.story.km / 1.609344:.1f} mi"


def test_an_urgent_order_keeps_the_address_that_was_chosen_for_it(planned, tmp_path):
    add_map(planned, tmp_path)
    form = ask(open_dispatch(planned), EventKind.URGENT_ORDER)
    choose_address(planned, form.place, "mill lane 7")
    order = form.keys()["order"]
    assert order["address"] == "Mill Lane 7"
    assert (order["lat"], order["lon"]) == pytest.approx(at(700, 510), abs=1e-4)
    QTest.keyClick(form.place, Qt.Key.Key_Escape)
    assert not forms(planned)


def test_an_address_with_one_match_needs_no_choosing(planned, tmp_path, monkeypatch):
    add_map(planned, tmp_path)
    page = open_dispatch(planned)
    reported = []
    monkeypatch.setattr(page.replanning, "report", lambda events, answer, _: (reported.extend(events), answer("")))
    form = ask(page, EventKind.URGENT_ORDER)
    for waits_for_the_list in (True, False):
        type_over(form.place, "mill lane 7")
        if waits_for_the_list:
            settle(planned)
        QTest.keyClick(QApplication.activePopupWidget() or form.place, Qt.Key.Key_Tab)
        settle(planned)
        assert (form.place.address, form.focusWidget()) == ("Mill Lane 7", form.weight)
        assert QApplication.activePopupWidget() is None
    type_over(form.place, "mill lane 99")
    assert send(form).startswith("Type an address")
    type_over(form.place, "mill lane 7")
    assert send(form) == ""
    assert [event.new_order.address for event in reported] == ["Mill Lane 7"]


@pytest.mark.parametrize(
    ("minutes", "text"),
    [((0.25, 0, 0.5), "The first and last times include 45 s in all to pull out and to park."), ((0, 0), "")],
)
def test_the_time_for_pulling_out_and_parking_is_named(minutes, text):
    segments = tuple(Segment("", 1, None, {}, each) for each in minutes)
    assert about_manoeuvres(Story(None, 3, True, {}, segments, None, None)) == text


def test_an_open_report_turns_to_miles(window):
    plan_monday(window.desk.workspace)
    record(window.desk.workspace, MONDAY, *SIMULATED)
    dialog = show_day_report(window, window.desk, MONDAY)
    settle(window)
    km = cells(dialog.tables["Vans"], "Plan km")[0]
    switch(window)
    miles = cells(dialog.tables["Vans"], "Plan mi")[0]
    assert float(miles) == pytest.approx(float(km) / 1.609344, abs=0.1)
    dialog.reject()
