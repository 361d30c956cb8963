"""The demo, as the readers of a user's files see it."""

import subprocess
import sys
from collections import Counter
from dataclasses import replace

import numpy as np
import osmium
import pytest

from evsched_gui.demo.facts import DEMO_DATE, DEMO_TEMPERATURE_C, DEMO_TIMEZONE, DEMO_WEATHER, TOWN_NAME
from evsched_gui.demo.writing import write_demo
from evsched_gui.files.chargers import read_chargers
from evsched_gui.files.fleet import read_fleet
from evsched_gui.files.orders import read_orders
from evsched_gui.files.trips import read_trips
from evsched_gui.forecast.forecaster import learn
from evsched_gui.model.day import Day
from evsched_gui.model.errors import CancelledError
from evsched_gui.model.margin import Margin
from evsched_gui.model.settings import SearchLimits
from evsched_gui.planning.planner import make_plan
from evsched_gui.roads.heights import with_heights
from evsched_gui.roads.loading import load_map
from evsched_gui.roads.snapping import snap
from evsched_gui.service.addresses import AddressFinder


@pytest.fixture(scope="module")
def files(demo_files):
    return demo_files


@pytest.fixture(scope="module")
def road_map(files):
    return with_heights(load_map(files.map), files.elevation)


@pytest.fixture(scope="module")
def trips(files):
    return read_trips(files.trips)[0]


@pytest.fixture(scope="module")
def day(files):
    orders, fleet = read_orders(files.orders)[0], read_fleet(files.fleet)[0]
    return Day(
        DEMO_DATE,
        orders,
        fleet,
        DEMO_TIMEZONE,
        DEMO_WEATHER,
        DEMO_TEMPERATURE_C,
        chargers=read_chargers(files.chargers)[0],
    )


def test_the_tables_are_read_without_a_warning(files):
    assert read_orders(files.orders)[1] == read_fleet(files.fleet)[1] == read_trips(files.trips)[1] == ()


def test_another_run_writes_the_same_bytes(files, tmp_path):
    script = "import sys, pathlib, evsched_gui.demo.writing as w; w.write_demo(pathlib.Path(sys.argv[1]))"
    subprocess.run([sys.executable, "-c", script, tmp_path], check=True)
    for path in files.map.parent.iterdir():
        assert (tmp_path / path.name).read_bytes() == path.read_bytes(), path.name


def test_cancelling_writes_nothing(tmp_path):
    def cancel(step, share):
        raise CancelledError

    with pytest.raises(CancelledError):
        write_demo(tmp_path / "demo", cancel)
    assert not list(tmp_path.iterdir())


def test_a_folder_that_cannot_be_made_is_refused_before_any_drawing(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(OSError):
        write_demo(tmp_path / "file" / "demo", lambda step, share: pytest.fail(step))


def test_it_is_labelled_as_simulated(files, road_map):
    with osmium.io.Reader(files.map) as reader:
        assert "simulated" in reader.header().get("generator")
    assert "simulated" in TOWN_NAME and TOWN_NAME in road_map.scenery.place_names
    for path in files.orders, files.fleet, files.map.with_name("README.txt"):
        assert "simulated" in path.read_text().lower()


def test_the_town_has_water_few_bridges_and_one_way_streets_and_nothing_is_cut_off(road_map):
    assert len(road_map.scenery.water) == 2
    assert len(set(road_map.way_id[road_map.bridge])) == 5
    assert len(set(road_map.way_id[road_map.reverse < 0])) > 40
    assert road_map.connected.all()


def test_the_town_has_a_hill_and_its_chargers_are_on_the_map(road_map, day):
    assert np.ptp(road_map.height_m) == pytest.approx(190, abs=10)
    assert {(it.place, it.power_kw) for it in road_map.chargers} == {(it.place, it.power_kw) for it in day.chargers}
    assert len(day.chargers) == 4


def test_every_order_is_found_by_its_address(day, road_map):
    findings = AddressFinder(road_map).find_all([order.address for order in day.orders])
    assert [finding.place for finding in findings] == [order.place for order in day.orders]


def test_every_order_is_at_the_one_house_with_its_address(files, day, road_map):
    houses = [
        (f"{node.tags['addr:street']} {node.tags['addr:housenumber']}, {node.tags['addr:city']}", node.lat, node.lon)
        for node in osmium.FileProcessor(files.map).with_filter(osmium.filter.KeyFilter("addr:street"))
    ]
    assert max(Counter(address for address, _, _ in houses).values()) == 1
    assert {(order.address, order.lat, order.lon) for order in day.orders} <= set(houses)
    assert snap(road_map, np.array([order.place for order in day.orders])).offset_m.max() < 15


def test_the_history_shows_rush_hours_weather_drivers_and_cold(trips, road_map, day):
    usual = learn(trips.take(slice(0)), road_map, day.fleet).answer(trips)
    hour = trips.departed.astype("datetime64[h]").astype(int) % 24
    weather, driver, temperature_c = (trips.factors[name] for name in ("weather", "driver", "temperature_c"))

    def delay(rows):
        return trips.minutes[rows].sum() / usual.minutes[rows].sum()

    def kwh_per_km(rows):
        return trips.kwh[rows].sum() / usual.distance_km[rows].sum()

    assert len(trips) > 5000 and trips.departed.max() < np.datetime64(DEMO_DATE)
    assert delay(hour == 8) > 1.1 * delay(hour == 10)
    assert delay(weather == "rain") > 1.05 * delay(weather == "dry")
    assert delay(driver == "Ben") > 1.1 * delay(driver == "Dev")
    assert kwh_per_km(temperature_c < 2) > 1.05 * kwh_per_km(temperature_c > 8)


def test_forecasts_from_the_history_beat_the_maps_own_figures(trips, road_map, day):
    earlier, later = trips.take(slice(-1000)), trips.take(slice(-1000, None))
    learned, own = (learn(cases, road_map, day.fleet).answer(later) for cases in (earlier, trips.take(slice(0))))
    assert np.abs(learned.minutes - later.minutes).mean() < np.abs(own.minutes - later.minutes).mean()


def test_all_orders_are_served_with_a_van_to_spare_and_batteries_decide_the_routes(demo_town, day):
    road_map, forecaster, limits = demo_town.road_map, demo_town.forecaster, SearchLimits(generations=3, threads=1)
    plan = make_plan(day, road_map, forecaster, Margin.MATCH, limits)
    assert len(day.orders) == 120 and any(order.needs_cooling for order in day.orders)
    assert not plan.unassigned
    assert len(plan.routes) < len(day.fleet)
    assert any(stop.charged_kwh for route in plan.routes for stop in route.stops)
    assert any(order.earliest_2 for order in day.orders) and any(order.kind == "pickup" for order in day.orders)

    limitless = replace(day, fleet=tuple(replace(van, battery_kwh=1000) for van in day.fleet))
    spendable_kwh = {van.id: van.start_kwh - van.reserve_kwh for van in day.fleet}
    routes = make_plan(limitless, road_map, forecaster, Margin.MATCH, limits).routes
    assert any(route.kwh > spendable_kwh[route.vehicle] for route in routes)
