"""A real fleet's rules, edited in the window and shown in the plan."""

import re
from dataclasses import fields

import numpy as np
import pyqtgraph as pg
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog, QMessageBox
from pytest import approx

from evsched_gui.model.charger import Charger
from evsched_gui.model.order import Order
from evsched_gui.model.plan import StopKind
from evsched_gui.model.settings import SearchLimits
from evsched_gui.model.vehicle import Vehicle
from evsched_gui.ui.plan.battery import AFTER_TABLES_MS
from evsched_gui.ui.selection import Selection
from evsched_gui.ui.tables.editor import FILE_COLUMNS
from tests.service.village import MAP, write_village
from tests.ui.dispatching import of_van, open_dispatch, set_clock
from tests.ui.driving import (
    LEFT,
    cells,
    click_row,
    drop,
    on_map,
    reports,
    section,
    settle,
    take_in,
    type_into,
)

VAN = "id,depot_lat,depot_lon,capacity_kg,battery_kwh,kwh_per_100km"
CHARGERS = "id,lat,lon,power_kw,price_per_kwh\nC1,47.25,9.50,50,0.5\nC2,47.00,9.30,11,0.3\n"
STATION = '<node id="9" lat="47.11" lon="9.52"><tag k="amenity" v="charging_station"/></node>'
ORDER_CELLS = {
    "name": "Inn", "address": "1 Lane", "lat": "47.2", "lon": "9.6", "weight_kg": "3", "volume_m3": "0.2",
    "earliest": "09:00", "latest": "10:00", "earliest_2": "14:00", "latest_2": "15:00", "service_min": "7",
    "parking_min": "2", "kind": "pickup", "priority": "high", "skills": "lift", "depot": "North", "temp_min_c": "2",
    "temp_max_c": "6", "humidity_max_pct": "60", "gas_sensitive": "yes", "replaceable": "no", "phone": "123",
    "notes": "Ring", "id": "Z1",
}  # fmt: skip
VAN_CELLS = {
    "available": "no", "type": "quad", "driver": "Ada", "capacity_kg": "150", "capacity_m3": "2", "battery_kwh": "30",
    "charge_pct": "80", "reserve_pct": "5", "kwh_per_100km": "12", "shift_start": "07:00", "shift_end": "16:00",
    "cost_per_km": "2", "cost_per_hour": "20", "fixed_cost": "9", "cooling": "no", "skills": "lift", "depot": "North",
    "depot_lat": "47.2", "depot_lon": "9.6", "mass_kg": "900", "charge_kw": "11", "load_min": "20", "break_min": "30",
    "break_earliest": "11:00", "break_latest": "13:00", "device": "T1", "id": "Z1",
}  # fmt: skip
CHARGER_CELLS = {"lat": "47.2", "lon": "9.6", "power_kw": "75", "price_per_kwh": "0.6", "id": "Z1"}


def bring(window, folder, **texts):
    for name, text in texts.items():
        (folder / f"{name}.csv").write_text(text)
    take_in(window, *(folder / f"{name}.csv" for name in texts))
    assert not reports(window)


def plan(window):
    window.plan_view.search.start(window.plan_view.toolbar.chosen_margin(), SearchLimits(generations=10, threads=1))
    settle(window)
    window.desk.select(Selection("V1"))
    QTest.qWait(2 * AFTER_TABLES_MS)
    settle(window)
    return window.desk.plan.routes[0]


def lines(window):
    return cells(window.plan_view.itinerary.table, "Stop")


def curves(window):
    return [item for item in window.plan_view.battery.plot.getPlotItem().items if isinstance(item, pg.PlotCurveItem)]


def write_ridge(folder):
    """A ridge of 300 m along the latitude 47.11, on a plain at 400 m."""
    lat = np.linspace(48, 47, 1201)[:, None] + np.zeros(1201)
    (400 + np.interp(lat, (47.10, 47.11, 47.12), (0, 300, 0))).astype(">i2").tofile(folder / "N47E009.hgt")
    return folder / "N47E009.hgt"


@pytest.fixture
def far(window, tmp_path):
    """The order is 22 km away as the crow flies, and the battery is good for 45 km of road."""
    fleet = f"{VAN},charge_kw\nV1,47.10,9.50,100,10,20,22\n"
    bring(window, tmp_path, fleet=fleet, orders="id,lat,lon,weight_kg\nA,47.30,9.50,10\n", chargers=CHARGERS)
    return window


@pytest.fixture
def busy(window, tmp_path):
    """A and B do not fit in the van together, the pickup is heavier than either, and the day spans the break."""
    fleet = f"{VAN},break_min,break_earliest,break_latest\nV1,47.10,9.50,100,40,20,30,11:00,12:00\n"
    orders = """id,lat,lon,weight_kg,kind,earliest,latest,earliest_2,latest_2
A,47.12,9.50,60,delivery,08:00,09:00,,
B,47.08,9.50,70,delivery,10:00,10:45,,
P,47.08,9.51,90,pickup,05:00,06:00,14:00,15:00
"""
    bring(window, tmp_path, fleet=fleet, orders=orders)
    plan(window)
    return window


@pytest.mark.parametrize(
    ("tab", "kind", "typed"),
    [("orders", Order, ORDER_CELLS), ("vans", Vehicle, VAN_CELLS), ("chargers", Charger, CHARGER_CELLS)],
)
def test_every_column_can_be_seen_and_edited(far, tab, kind, typed):
    assert set(typed) == {each.name for each in fields(kind)} - {"source"}
    editor, labels = getattr(far.plan_view, tab), {spec.name: spec.label for spec in FILE_COLUMNS[kind]}
    far.plan_view.tabs.setCurrentWidget(editor)
    for name, text in typed.items():
        type_into(far, editor.table, 0, labels[name], text)
        cell = editor.table.model().index(0, section(editor.table, labels[name]))
        editor.table.scrollTo(cell)
        assert editor.table.viewport().rect().contains(editor.table.visualRect(cell))
    stored = far.desk.workspace.day(far.desk.date)
    record = {Order: stored.orders, Vehicle: stored.fleet, Charger: stored.chargers}[kind][0]
    assert {spec.name: spec.text(record) for spec in FILE_COLUMNS[kind]} == typed


def test_chargers_are_sorted_filtered_added_and_removed(far):
    chargers = far.plan_view.chargers
    chargers.table.sortByColumn(section(chargers.table, "Power (kW)"), Qt.SortOrder.AscendingOrder)
    assert cells(chargers.table, "Charger") == ["C2", "C1"]
    QTest.keyClicks(chargers.filter, "47.25")
    assert cells(chargers.table, "Charger") == ["C1"]
    chargers.add.trigger()
    settle(far)
    assert [each.id for each in chargers.table.chosen] == ["C03"]
    chargers.remove.trigger()
    next(button for button in chargers.findChild(QMessageBox).buttons() if button.text() == "Remove").click()
    settle(far)
    assert [each.id for each in far.desk.workspace.chargers()] == ["C1", "C2"]


def test_the_maps_own_stations_become_chargers(window, tmp_path):
    (tmp_path / "town.osm").write_text(MAP.replace('<way id="1">', f'{STATION}<way id="1">'))
    drop(window, tmp_path / "town.osm")
    window.files.map_chargers.trigger()
    settle(window)
    assert cells(window.plan_view.chargers.table, "Latitude") == ["47.11"]


def test_a_charge_shows_in_the_stops_the_tables_and_the_totals(far):
    stop = [stop for stop in plan(far).stops if stop.charged_kwh][-1]
    view, kwh = far.plan_view, sum(each.charged_kwh for each in far.desk.plan.routes[0].stops)
    told = [re.fullmatch(r"Charges (\S+) kWh at C1 in (\d+) min, for (\S+)", line) for line in lines(far)]
    charged_kwh, minutes, price = map(float, [each for each in told if each][-1].groups())
    assert "Charger C1" in lines(far)
    assert price == approx(0.5 * charged_kwh, abs=0.04)
    assert minutes == approx(stop.depart - stop.start, abs=0.5)
    assert cells(view.routes, "Charged") == cells(view.chargers.table, "kWh")[:1] == [f"{kwh:.1f}"]
    assert cells(view.chargers.table, "Used by") == ["V1", ""]
    assert view.totals.figures["Charged"].text() == f"{kwh:.1f} kWh · {0.5 * kwh:.2f}"
    expected = curves(far)[-1]
    before, after = np.interp((stop.start, stop.depart), expected.xData, expected.yData)
    assert after - before == approx(10 * charged_kwh, abs=0.6)


def test_a_click_on_the_map_selects_a_charge_or_a_charger(far):
    route = plan(far)
    far.plan_view.map.zoom_to_all()
    QTest.mouseClick(far.plan_view.map.graphics.viewport(), LEFT, pos=on_map(far, (47.25, 9.50)).toPoint())
    assert route.stops[far.desk.selection.stop].charger == "C1"
    far.plan_view.tabs.setCurrentWidget(far.plan_view.chargers)
    click_row(far.plan_view.chargers.table, 1)
    assert far.desk.selection == Selection(charger="C2")


def test_the_night_before_lists_energy_and_hours(far):
    """From the reserve of 1 kWh to 10: 7 kWh at 22 kW and 2 at 11 take half an hour."""
    plan(far)
    night = far.plan_view.overnight
    assert [cells(night, heading) for heading in ("To charge (kWh)", "On the plug")] == [["9.0"], ["30 min"]]


def test_dispatch_shows_a_van_charging(far):
    stop = max(plan(far).stops, key=lambda stop: stop.charged_kwh)
    page = open_dispatch(far)
    set_clock(page, round((stop.start + stop.depart) / 2))
    assert of_van(page, "V1", "Doing") == "Charging"


def test_trips_pickups_breaks_and_second_windows_are_spelled_out(busy):
    told = lines(busy)
    assert {"Trip 1 of 2: 1 order on (60 kg)", "Trip 2 of 2: 1 order on (70 kg)", "1 order off (90 kg)"} <= set(told)
    assert told[told.index("P") + 1 :][:2] == ["Pickup of 90 kg", "Second window 14:00–15:00"]
    assert told[told.index("Break") + 1] == "Rests 11:00–11:30"
    assert [cells(busy.plan_view.routes, heading) for heading in ("Trips", "Load")] == [["2"], ["90 %"]]


def test_forecast_and_dispatch_cope_with_reloads_and_breaks(busy):
    stops = busy.desk.plan.routes[0].stops
    busy.show_view(busy.forecast_view)
    for position in range(1, len(stops)):
        busy.desk.select(Selection("V1", stops[position].order, position))
        settle(busy)
    page = open_dispatch(busy)
    for kind, doing in ((StopKind.LOAD, "Loading"), (StopKind.BREAK, "On a break")):
        set_clock(page, round(next(stop.start for stop in stops if stop.kind is kind)) + 5)
        assert of_van(page, "V1", "Doing") == doing
    assert not [report.details.toPlainText() for report in reports(busy)]


def test_late_deliveries_are_allowed_from_the_toolbar(window, tmp_path):
    orders = "id,lat,lon,latest\nA,47.20,9.50,08:05\nB,47.11,9.50,\n"
    bring(window, tmp_path, fleet=f"{VAN}\nV1,47.10,9.50,100,40,20\n", orders=orders)
    view = window.plan_view
    assert plan(window).orders == ("B",)
    view.toolbar.rules.soft_windows.trigger()
    settle(window)
    assert (view.toolbar.rules.text().strip(), view.notice.text()[:17]) == ("Late allowed", "The rules changed")
    plan(window)
    assert re.fullmatch(r"\d+ min late", lines(window)[lines(window).index("A") + 1])
    assert not view.notice.isVisible()


def test_the_notice_names_all_that_changed(far):
    plan(far)
    far.plan_view.toolbar.rules.shares_work.trigger()
    type_into(far, far.plan_view.chargers.table, 0, "Power (kW)", "11")
    type_into(far, far.plan_view.orders.table, 0, "Weight (kg)", "11")
    assert far.desk.workspace.day(far.desk.date).shares_work
    assert far.plan_view.notice.text().startswith("The orders, the chargers and the rules changed")
    assert far.minimumSizeHint().width() <= 1366


def test_heights_are_missed_until_imported_and_then_drawn_under_the_battery(window, tmp_path, monkeypatch):
    village, battery = write_village(tmp_path), window.plan_view.battery
    drop(window, village.map)
    bring(window, tmp_path, vans=f"{VAN},charge_pct\nV1,47.10,9.51,500,40,20,80\n", a="id,lat,lon\nA,47.12,9.51\n")
    plan(window)
    window.plan_view.overall.setCurrentWidget(window.plan_view.overall.figures)
    assert battery.heights.isVisible()
    (tmp_path / "tiles").mkdir()
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(write_ridge(tmp_path / "tiles").parent))
    window.files.height_folder.trigger()
    settle(window)
    plan(window)
    assert not battery.heights.isVisible()
    height, _, expected = curves(window)
    lowest = expected.yData.argmin()
    assert expected.yData[lowest] < expected.yData[-1], "the descent gives some back"
    assert np.interp(expected.xData[lowest], height.xData, height.yData) == approx(height.yData.max(), abs=1)


def test_a_tile_may_be_dropped_ahead_of_its_map(window, tmp_path):
    drop(window, write_ridge(tmp_path), write_village(tmp_path).map)
    assert window.desk.contents.road_map.has_heights
