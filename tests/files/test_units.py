"""A figure arrives in our unit and a time on our clock, or there is a message that says why not."""

import datetime as dt
from zoneinfo import ZoneInfo

import pytest
from pytest import approx

from evsched_gui.files.chargers import read_chargers
from evsched_gui.files.fleet import FLEET, read_fleet
from evsched_gui.files.opening import Background, signature
from evsched_gui.files.orders import read_orders
from evsched_gui.files.trips import read_trips
from evsched_gui.model.errors import InputError

CHICAGO = Background(zone=ZoneInfo("America/Chicago"))


@pytest.fixture
def orders(saved):
    """The orders of these rows, with a place added to each, and the warnings' text."""

    def read(header, *rows, background=CHICAGO):
        text = f"lat;lon;{header}\n" + "".join(f"47.1;9.5;{row}\n" for row in rows)
        found, warnings = read_orders(saved(text), background)
        return found, " ".join(warning.message for warning in warnings)

    return read


@pytest.fixture
def van(saved):
    def read(header, cells, background=CHICAGO):
        (found,), warnings = read_fleet(saved(f"id;lat;lon;payload;{header}\nV;47.1;9.5;600;{cells}\n"), background)
        return found, " ".join(warning.message for warning in warnings)

    return read


@pytest.mark.parametrize(
    ("header", "cell", "kwh_per_100km"),
    [
        ("Consumption (mi/kWh)", "2.1", 29.589),  # 3.3796 km on a kWh
        ("Efficiency (miles per kWh)", "2.1", 29.589),
        ("mi/kWh", "2.1", 29.589),
        ("Consumption", "2.1 mi/kWh", 29.589),
        ("Consumption (km/kWh)", "4", 25),
        ("Consumption (MPGe)", "70", 29.919),  # 48.15 kWh for 100 miles
        ("kWh/100mi", "45", 27.962),
        ("kWh per 100 miles", "45", 27.962),
        ("kWh per mile", "0.45", 27.962),
        ("Consumption (avg. Wh/mi)", "450", 27.962),
        ("Consumption (kWh/100 mi)", "45", 27.962),
        ("kWh/100km", "20", 20),
    ],
)
def test_consumption_is_converted_whichever_way_up_it_is(van, header, cell, kwh_per_100km):
    found, warned = van(f"battery;{header}", f"60;{cell}")
    assert (found.kwh_per_100km, warned) == (approx(kwh_per_100km, abs=1e-3), "")


@pytest.mark.parametrize(
    "header", ["Cost per mile", "Cost ($/mi)", "Cost per mi ($)", "cost_per_mile", "Cost (USD/mile)"]
)
def test_a_cost_per_mile_is_converted(van, header):
    found, warned = van(f"battery;consumption;{header};Cost per hour ($/h)", "60;20;0.8;30")
    assert (found.cost_per_km, found.cost_per_hour, warned) == (approx(0.4971, abs=1e-4), 30, "")


def test_a_cost_column_that_was_remembered_without_a_unit_is_per_km(van):
    headers = ["id", "lat", "lon", "payload", "battery", "consumption", "Tariff"]
    document = {"table": FLEET.name, "meanings": {"6": ["cost_per_km", ""]}, "answers": {}}
    found, warned = van("battery;consumption;Tariff", "60;20;0.8", Background({signature(headers): document}))
    assert (found.cost_per_km, warned) == (0.8, "")


@pytest.mark.parametrize(
    ("header", "cells", "cure"),
    [
        ("Battery (Ah);consumption", "120;20", "volts"),
        ("battery;consumption", "120 Ah;20", "volts"),
        ("battery;Consumption (mpg)", "60;30", "fuel"),
        ("battery;Consumption (mi/kWh)", "60;0", "above 0"),
    ],
)
def test_a_figure_that_cannot_be_converted_is_refused_with_the_cure(van, header, cells, cure):
    with pytest.raises(InputError, match=cure):
        van(header, cells)


@pytest.mark.parametrize(
    ("header", "name", "value"),
    [
        ("Weight (stone)", "weight_kg", 127.006),
        ("Weight (oz)", "weight_kg", 0.567),
        ("Weight (short tons)", "weight_kg", 18143.695),
        ("Weight (lbs, optional)", "weight_kg", 9.072),
        ("Weight (max) [in lb]", "weight_kg", 9.072),
        ("lbs", "weight_kg", 9.072),
        ("Volume (cm3)", "volume_m3", 0.00002),
        ("Volume (cu ft)", "volume_m3", 0.5663),
        ("Volume (US gal)", "volume_m3", 0.07571),
        *((f"Weight ({remark})", "weight_kg", 20) for remark in ("optional", "max", "gross", "e.g. 12.5", "*")),
    ],
)
def test_known_units_and_mere_remarks_need_no_warning(orders, header, name, value):
    (order,), warned = orders(header, "20")
    assert (getattr(order, name), warned) == (approx(value, rel=1e-3), "")


@pytest.mark.parametrize(
    ("header", "rows", "weight_kg", "said"),
    [
        ("Weight (tons)", ["2"], 2000, '"US ton"'),
        ("Weight (cwt)", ["2"], 2, '"cwt" was not understood'),
        ("Weight (1000 kg)", ["2"], 2, '"1000 kg" was not understood'),
        ("Weight (kg) (x10)", ["2"], 2, '"x10" was not understood'),
        ("Weight (g with box)", ["2000"], 2, "read as Weight (g)"),
        ("Cargo weight lbs", ["2"], 0, 'name it "Weight (lb)"'),
    ],
)
def test_a_unit_in_doubt_is_named(orders, header, rows, weight_kg, said):
    (order,), warned = orders(header, *rows)
    assert order.weight_kg == weight_kg
    assert said in warned


def test_an_unknown_unit_is_named_below_the_header_and_on_a_price(saved):
    _, warnings = read_orders(saved("address,weight,volume,service\n,cwt,l,min\nMain St 1,2,3,4\n"))
    assert [each.column for each in warnings if "cwt" in each.message] == ["weight"]
    _, (warning,) = read_chargers(saved("id,lat,lon,kw,Price per kWh (ct)\nC,47,9,22,40\n"))
    assert '"ct" was not understood' in warning.message


@pytest.mark.parametrize("header", ["Weight Unit", "weight_uom", "Unit", "Gewichtseinheit", "Unité de poids"])
def test_a_column_of_units_is_applied_row_by_row(orders, header):
    found, warned = orders(f"Weight;{header}", "20;lb", "500;g", "3 kg;g", ";g")
    assert ([(order.weight_kg, order.notes) for order in found], warned) == (
        [(9.071847, ""), (0.5, ""), (3, ""), (0, "")],
        "",
    )


def test_one_column_of_units_may_serve_every_weight(van):
    found, warned = van("battery;consumption;Curb weight;Weight unit", "60;20;5000;lb")
    assert (found.capacity_kg, found.mass_kg, warned) == (272.155422, 2267.96185, "")


def test_a_column_of_units_leaves_nothing_unsaid(orders):
    assert "gives no unit" in orders("Weight unit;name;Weight", "g;A;500", ";B;2")[1]
    assert "although" in orders("Weight (kg);Weight unit", "500;g")[1]
    assert "not applied" in orders("Unit;name;Weight", "lb;A;500")[1]
    with pytest.raises(InputError, match="Use one of: kg, g"):
        orders("Weight;Weight unit", "500;g", "2;sacks")


def test_a_flats_number_is_no_unit(orders):
    found, warned = orders("Weight;Unit", "5;4B", "5;G", "5;12")
    assert ([(order.weight_kg, order.notes) for order in found][1], warned) == ((5, "Unit: G"), "")


def test_trips_take_a_column_of_units_and_the_usual_names_for_the_temperature(saved):
    for header in ("Outside temp (°F)", "Ambient Temp F", "air_temp_degF"):
        cases, warnings = read_trips(saved(f"Distance,Distance unit,Minutes,{header}\n10,mi,20,50\n500,m,2,50\n"))
        assert (cases.distance_km.tolist(), cases.row(0).factors, warnings) == (
            [16.09344, 0.5],
            {"temperature_c": 10},
            (),
        )


@pytest.mark.parametrize(
    ("header", "cells", "weight_kg", "volume_m3", "is_warned"),
    [
        ("Qty;Unit weight (kg)", "10;25", 250, 0, False),
        ("Menge;Stückgewicht in g;Stückvolumen (l)", "10;500;20", 5, 0.2, False),
        ("Quantity;Weight (g per item)", "10;500", 5, 0, False),
        ("Qty;Weight (each)", "10;25", 250, 0, False),
        ("Qty;Unit weight;Weight unit", "10;500;g", 5, 0, False),
        ("Weight unit;Qty;Unit weight", "g;10;500", 5, 0, False),
        ("Qty;Weight/unit", "10;25", 250, 0, True),
        ("Qty;Unit weight;Total weight", "10;25;260", 260, 0, False),
        ("Qty;Weight", "10;25", 25, 0, False),
        ("Qty;Unit weight", ";25", 25, 0, True),
        ("Qty;Weight of a crate", "10;25", 0, 0, True),
    ],
)
def test_a_weight_per_item_is_multiplied_by_the_quantity(orders, header, cells, weight_kg, volume_m3, is_warned):
    (order,), warned = orders(header, cells)
    assert (order.weight_kg, order.volume_m3, bool(warned)) == (weight_kg, volume_m3, is_warned)


def test_the_items_of_one_order_add_up(orders):
    (order,), _ = orders("id;SKU;Qty;Unit weight", "A;tea;10;2", "A;rice;3;5")
    assert (order.weight_kg, order.notes) == (35, "SKU: tea; Qty: 10; SKU: rice; Qty: 3")


@pytest.mark.parametrize(
    ("header", "cell", "window"),
    [
        ("latest", "2026-12-25T16:00:00Z", (None, 600)),
        ("latest", "2026-07-01T16:00:00.000Z", (None, 660)),
        ("latest", "2026-12-25T10:00:00-06:00", (None, 600)),
        ("latest", "2026-12-25T11:00-05:00", (None, 600)),
        ("latest", "25.12.2026 21:30+05:30", (None, 600)),
        ("latest", "2026-12-26T01:00:00Z", (None, 1140)),
        ("latest", "1798214400", (None, 600)),
        ("latest", "2026-12-25T16:00:00", (None, 960)),
        ("Latest (UTC)", "2026-12-25 16:00", (None, 600)),
        ("Time window", "2026-12-25T14:00:00Z/2026-12-25T16:00:00Z", (480, 600)),
        ("Time window", "2026-12-25T08:00-10:00", (480, 600)),
    ],
)
def test_a_time_with_an_offset_is_brought_to_the_zones_clock(orders, header, cell, window):
    (order,), _ = orders(header, cell)
    assert (order.earliest, order.latest) == window


def test_an_offset_that_cannot_be_applied_is_named(orders):
    for (order,), warned in (
        orders("latest", "2026-12-25T16:00Z", background=Background()),
        orders("Latest (UTC)", "16:00"),
    ):
        assert (order.latest, "offset was not applied" in warned) == (960, True)


@pytest.mark.parametrize(
    ("header", "cell"), [("departed", "2026-12-26T01:00:00Z"), ("Departed (UTC)", "2026-12-26 01:00")]
)
def test_a_departure_with_an_offset_is_brought_to_the_zones_clock(saved, header, cell):
    cases, warnings = read_trips(saved(f"{header},km,minutes\n{cell},5,10\n"), background=CHICAGO)
    assert (cases.row(0).departed, warnings) == (dt.datetime(2026, 12, 25, 19), ())


def test_a_currency_may_stand_in_the_row_of_units(saved):
    text = "id,lat,lon,payload,battery,consumption,Cost per mile\n,,,,kWh,,$\nV,47,9,600,60,20,0.8\n"
    (found,), _ = read_fleet(saved(text))
    assert found.cost_per_km == approx(0.4971, abs=1e-4)
