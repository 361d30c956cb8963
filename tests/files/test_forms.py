"""The forms in which people and other programs write headers, times, amounts and places."""

import datetime as dt

import pytest

from evsched_gui.files.chargers import read_chargers
from evsched_gui.files.fleet import read_fleet
from evsched_gui.files.kinds import SCHEMAS, kind_of
from evsched_gui.files.opening import Background
from evsched_gui.files.orders import read_orders
from evsched_gui.files.spelling import word_lists
from evsched_gui.files.trips import read_trips
from evsched_gui.model.charger import Charger
from evsched_gui.model.errors import InputError
from evsched_gui.model.order import Order
from evsched_gui.model.place import Point
from evsched_gui.model.vehicle import Vehicle

VADUZ = Background(near=Point(47.14, 9.52))


@pytest.fixture
def one(saved):
    """The order of a row with these columns besides its place, and the warnings."""

    def read(header, cells):
        (order,), warnings = read_orders(saved(f"lat;lon;{header}\n47.1;9.5;{cells}\n"))
        return order, warnings

    return read


@pytest.mark.parametrize(
    "header",
    [
        "Order ID,Latitude,lng,Time window from,Time window to,Duration,Load #1",
        "Job ID,dst_lat,dst_lng,completeAfter,completeBefore,Time at stop,Demand",
        "Order No.*,Delivery Lat,Delivery Long,Earliest Time,Latest Time (optional),Service (mins),Weight [kg]",
        "N° de commande,Latitude,Longitude,Au plus tôt,Au plus tard,Durée (min),Poids en kg",
        "Auftragsnummer,Breitengrad,Laengengrad,Zeitfenster von,Zeitfenster bis,Servicezeit,Gewicht (kg)",
        "Nº de pedido,Latitud,Longitud,Hora inicio,Hora fin,Duracion,Peso",
        "Ref,point.lat,point.lon,From,To,service_duration_min,shipment_size.weight_kg",
    ],
)
def test_headers_of_other_planners_and_languages_are_understood_and_others_kept(saved, header):
    path = saved(f"{header},Gate\nA,47.14,9.52,8:00,12:00,10,12.5,north\n")
    order = Order("A", 47.14, 9.52, weight_kg=12.5, earliest=480, latest=720, service_min=10, notes="Gate: north")
    assert (read_orders(path), kind_of(path)) == (((order,), ()), "orders")


@pytest.mark.parametrize("header", ["From;To", "von;bis", "Ab;Bis", "de;à", "desde;hasta", "Open;Close"])
def test_bare_words_for_a_windows_ends_give_the_first_window(one, header):
    order, _ = one(header, "8:00;12:00")
    assert (order.earliest, order.latest, order.earliest_2, order.latest_2) == (480, 720, None, None)


@pytest.mark.parametrize("header", ["From;To;From;To", "von;bis;von;bis", "von;bis;von 2;bis 2"])
def test_the_same_words_again_give_the_second_window(one, header):
    order, _ = one(header, "8:00;12:00;14:00;18:00")
    assert (order.earliest, order.latest, order.earliest_2, order.latest_2) == (480, 720, 840, 1080)


@pytest.mark.parametrize(
    ("kind", "read", "headers", "row", "expected"),
    [
        (
            "fleet",
            read_fleet,
            [
                "Vehicle;Start latitude;Start longitude;Payload;Battery capacity;Consumption (Wh/km);Working hours",
                "Véhicule;Latitude dépôt;Longitude dépôt;Charge utile;Batterie (kWh);Consommation (Wh/km);Horaires",
                "Kennzeichen;Breitengrad;Längengrad;Nutzlast;Akku;Verbrauch in Wh/km;Schicht",
                "Vehículo;Latitud;Longitud;Capacidad (kg);Batería;Consumo (Wh/km);Turno",
            ],
            "V1;47,1;9,5;600;45;200;7:00-15:00",
            Vehicle("V1", 47.1, 9.5, 600, 45, 20, shift_start=420, shift_end=900),
        ),
        (
            "chargers",
            read_chargers,
            [
                "Name;Lat, Lon;Max power (kW);Cost per kWh",
                "Borne;Lat/Long;Puissance;Prix au kWh",
                "Ladesäule;LatLng;Leistung;Preis je kWh",
                "Cargador;Latitude, longitude;Potencia (kW);Precio por kWh",
            ],
            "C1;47.1, 9.5;22;0,4 €/kWh",
            Charger("C1", 47.1, 9.5, 22, 0.4),
        ),
    ],
)
def test_vans_and_chargers_are_read_in_four_languages(saved, kind, read, headers, row, expected):
    for header in headers:
        path = saved(f"{header}\n{row}\n")
        assert (read(path), kind_of(path)) == (((expected,), ()), kind), header


@pytest.mark.parametrize(
    "header",
    [
        "Date;Start time;Trip distance (m);Duration (s);Energy used (Wh);Temperature (°F)",
        "Date;Heure;Distance (m);Durée (s);Énergie (Wh);Température (°F)",
        "Datum;Uhrzeit;Entfernung in m;Fahrzeit [s];Verbrauch (Wh);Temperatur °F",
        "Fecha;Hora;Distancia (m);Duración (seg);Energía (Wh);Temperatura (°F)",
    ],
)
def test_trips_are_read_in_four_languages_and_other_units(saved, header):
    path = saved(f"{header}\n25.03.2026;14:30;2500;270;500;50\n")
    cases, warnings = read_trips(path)
    case = cases.row(0)
    assert (case.departed, case.distance_km, case.minutes, case.kwh) == (
        dt.datetime(2026, 3, 25, 14, 30),
        2.5,
        4.5,
        0.5,
    )
    assert (case.factors, warnings, kind_of(path)) == ({"temperature_c": 10}, (), "trips")


@pytest.mark.parametrize("schema", list(SCHEMAS.values()), ids=lambda schema: schema.name)
def test_every_listed_spelling_leads_to_its_column(schema):
    for name, lists in word_lists(schema.name)["columns"].items():
        for language, words in lists.items():
            for word in words:
                header = f"{word} ({schema.by_name[name].unit})" if language == "with_unit" else word
                found = [match.column.name for match in schema.vocabulary.matches(header)]
                assert name in (found if language == "vague" else found[:1]), header


@pytest.mark.parametrize(
    ("header", "cells", "window"),
    [
        ("earliest;latest", "8h;1pm", (480, 780)),
        ("earliest;latest", "6:0:0;8:00", (360, 480)),
        ("earliest;latest", "2026-03-02T9:00:00;2026-03-02T11:00:00+01:00", (540, 660)),
        ("earliest;latest", "22:00;01:30 (+1)", (1320, 1530)),
        ("earliest;latest", ";12:00", (None, 720)),
        ("earliest;latest", "1pm-3pm;", (780, 900)),
        ("earliest;latest", "480;1020", (480, 1020)),
        ("earliest;latest", "28800;43200", (480, 720)),
        ("earliest;latest", "0830;1200", (510, 720)),
        ("Open_From;Open_To", "8:00;12:00", (480, 720)),
        ("Time window", "1pm-3pm", (780, 900)),
        ("Time window", "1 to 3 PM", (780, 900)),
        ("Time window", "11-1pm", (660, 780)),
        ("Time window", "9-5", (540, 1020)),
        ("Time window", "22:00 – 06:00", (1320, 360)),
        ("Time window", "2026-03-02 08:00-10:00", (480, 600)),
        ("Time window", "before 12", (None, 720)),
        ("Time window", "Anytime", (None, None)),
        ("Lieferzeit", "8-12 Uhr", (480, 720)),
        ("Zeitfenster", "ab 14:00", (840, None)),
        ("Créneau", "de 8h30 à 12h", (510, 720)),
        ("Franja horaria", "de 9 a 14", (540, 840)),
    ],
)
def test_a_window_is_the_same_however_it_is_written(one, header, cells, window):
    order, _ = one(header, cells)
    assert (order.earliest, order.latest, order.notes) == (*window, "")


def test_one_cell_may_hold_two_windows(one):
    order, _ = one("Opening hours", "8:00-12:00, 13:30-17:00")
    assert (order.earliest, order.latest, order.earliest_2, order.latest_2) == (480, 720, 810, 1020)


def test_a_spreadsheets_own_time_cells_give_a_window_and_a_duration(workbook):
    row = [47, 9, (dt.time(8), "hh:mm"), (dt.datetime(2026, 3, 2, 13), "d/m/yy h:mm"), (dt.time(0, 10), "[h]:mm:ss")]
    orders, _ = read_orders(workbook(Day=[["lat", "lon", "from", "to", "duration"], row]))
    assert orders == (Order("1", 47, 9, earliest=480, latest=780, service_min=10),)


@pytest.mark.parametrize(
    ("header", "cell", "name", "value", "is_warned"),
    [
        *(("Duration", cell, "service_min", 10, False) for cell in ("10", "10 min", "00:10:00", "600 s", "PT10M")),
        ("Duration", "1h30", "service_min", 90, False),
        ("Duration", "10:00", "service_min", 10, True),
        ("Duration", "600", "service_min", 10, True),
        ("service_duration_s", "600", "service_min", 10, False),
        ("service_min", "240", "service_min", 240, False),
        *(("Weight", cell, "weight_kg", 12.5, False) for cell in ("12,5", "12.5 kg", "12500 g")),
        ("Weight", "1 250", "weight_kg", 1250, False),
        ("Weight (lb)", "100", "weight_kg", 45.359237, False),
        ("weight_lbs", "3 kg", "weight_kg", 3, False),
        ("Quantity", "3", "weight_kg", 3, True),
        ("Load (litres)", "250", "volume_m3", 0.25, False),
    ],
)
def test_amounts_arrive_in_our_units(one, header, cell, name, value, is_warned):
    order, warnings = one(header, cell)
    assert (getattr(order, name), bool(warnings)) == (value, is_warned)


@pytest.mark.parametrize(
    ("text", "is_warned"),
    [
        ('id,lon,lat\nA,"9,52","47,14"', False),
        ("id,lat,lon\nA,'47.14,'9.52", False),
        ('id,"lat, lon"\nA,"47.14, 9.52"', False),
        ("id;LngLat\nA;[9.52,47.14]", False),
        ("id;geometry\nA;POINT (9.52 47.14)", False),
        ("id;GPS\nA;9.52 E 47.14 N", False),
        ("id;Position\nA;47,14 9,52", True),
        ("id;coordinates\nA;47.14, 9.52", True),
        ("id;coordinates\nA;9.52, 47.14", True),
        ("id;Where\nA;47.14, 9.52", True),
        ("id;Location\nA;(47.14, 9.52)", True),
        ("id;x;y\nA;9.52;47.14", True),
    ],
)
def test_a_place_is_the_same_however_it_is_written(saved, text, is_warned):
    orders, warnings = read_orders(saved(text))
    assert (orders, bool(warnings)) == ((Order("A", 47.14, 9.52),), is_warned)


def test_the_fleets_area_or_the_figures_tell_which_coordinate_comes_first(saved):
    for cell in ("9.52, 47.14", "47.14, 9.52"):
        assert read_orders(saved(f"id;GPS\nA;{cell}"), VADUZ) == ((Order("A", 47.14, 9.52),), ())
    assert read_orders(saved("id;GPS\nA;-122.41, 37.77")) == ((Order("A", 37.77, -122.41),), ())


def test_columns_under_each_others_headers_are_exchanged_with_a_warning(saved):
    orders, (warning,) = read_orders(saved("lat,lon\n9.52,47.14\n9.51,47.2\n"), VADUZ)
    assert ([order.place for order in orders], warning.column) == ([(47.14, 9.52), (47.2, 9.51)], "lat")


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Straße;Nr.;PLZ;Ort", "Im Feld;12;9490;Vaduz"),
        ("N°;Rue;Code postal;Ville", "12;Im Feld;9490;Vaduz"),
        ("Address Line 1;City;Zip", "Im Feld 12;Vaduz;9490"),
        ("Address;City;Zip", "Im Feld 12, 9490 Vaduz;Vaduz;9490"),
        ("Street (Shipping);Postcode (Shipping);City (Shipping)", "Im Feld 12;'9490;Vaduz"),
    ],
)
def test_the_parts_of_an_address_are_joined(saved, header, cells):
    assert read_orders(saved(f"{header}\n{cells}\n")) == ((Order("1", address="Im Feld 12, 9490 Vaduz"),), ())


@pytest.mark.parametrize(
    ("header", "cells"),
    [("First name;Last name", "Ann;Lee"), ("Nom;Prénom", "Lee;Ann"), ("Nombre;Apellidos", "Ann;Lee")],
)
def test_the_parts_of_a_name_are_joined(one, header, cells):
    assert one(header, cells)[0].name == "Ann Lee"


@pytest.mark.parametrize(
    "text",
    [
        "address,dst_lat,dst_lng,is_depot\nYard 1,47.2,9.6,1\nMill 2,47.1,9.5,\n",
        "Alias,lat,lon,Depot\nYard,47.2,9.6,TRUE\nMill,47.1,9.5,FALSE\n",
        "name,lat,lon,type\nYard,47.2,9.6,Start\nMill,47.1,9.5,Delivery\n",
        "id,lat,lon,demand\nDepot,47.2,9.6,0\nHome Depot,47.1,9.5,0\n",
        "name,lat,lon\nOptional,Required,Required\nMill,47.1,9.5\n",
        "name,lat,lon\nWho gets it,Latitude in degrees,Longitude in degrees\nMill,47.1,9.5\n",
        "name,lat,lon,weight\n,,,kg\nMill,47.1,9.5,2\n",
        "name,lat,lon\n# filled in by the office,,\nMill,47.1,9.5\n",
        "name,lat,lon\nSumme:,,\nMill,47.1,9.5\n",
    ],
)
def test_a_row_that_is_no_order_is_named_and_left_out(saved, text):
    (order,), (warning,) = read_orders(saved(text))
    assert (order.place, order.depot, warning.row) == ((47.1, 9.5), "", 2)


def test_totals_without_a_label_are_known_by_their_sum(saved):
    orders, (warning,) = read_orders(saved("address,weight\nMill 1,2\nMill 2,3.5\n,5.5\n"))
    assert (len(orders), warning.row) == (2, 4)
    with pytest.raises(InputError, match=r"row 4.*no place"):
        read_orders(saved("address,weight\nMill 1,2\nMill 2,3.5\n,7\n"))


def test_a_repeated_id_is_a_fault_and_never_merged(saved):
    with pytest.raises(InputError, match=r"row 3.*also the id in row 2"):
        read_orders(saved("Order No,address\n7,Mill 1\n7,Mill 2\n"))


def test_a_shops_row_for_each_item_gives_one_order_to_the_shipping_address(saved):
    text = (
        "Name,Lineitem name,Billing Name,Billing Street,Billing Zip,Shipping Name,Shipping Street,Shipping City,Id\n"
        "#1001,Tea,Bo Lee,Bank 9,8000,Ann Lee,Mill 1,Vaduz,555\n#1001,Cups,,,,,,,\n"
    )
    (order,), (warning,) = read_orders(saved(text))
    assert (order.id, order.name, order.address, warning.row) == ("#1001", "Ann Lee", "Mill 1, Vaduz", 3)
    assert "Tea" in order.notes
    assert "Cups" in order.notes


def test_items_that_repeat_their_customer_are_one_order_unless_they_carry_weights(saved):
    (order,), (warning,) = read_orders(saved("id,address,Item\n7,Mill 1,Tea\n7,Mill 1,Cups\n"))
    assert (order.notes, warning.row) == ("Item: Tea; Item: Cups", 3)
    with pytest.raises(InputError, match="also the id"):
        read_orders(saved("id,address,Item,weight\n7,Mill 1,Tea,2\n7,Mill 1,Cups,2\n"))


def test_other_planners_words_for_kinds_and_priorities(saved):
    orders, _ = read_orders(saved("address,Order type,Priority\nA 1,D,L\nA 2,P,C\nA 3,Abholung,hoch\n"))
    assert [(each.kind, each.priority) for each in orders] == [
        ("delivery", "low"),
        ("pickup", "urgent"),
        ("pickup", "high"),
    ]
    orders, (_,) = read_orders(saved("address,Pickup,Priority\nA 1,FALSE,1\nA 2,TRUE,2\nA 3,,3\n"))
    assert [(each.kind, each.priority) for each in orders] == [
        ("delivery", "high"),
        ("pickup", "normal"),
        ("delivery", "low"),
    ]


def test_a_vague_header_whose_cells_do_not_suit_is_a_note(one):
    order, warnings = one("Type;Size;Due date", "Bakery;XL;2026-03-02")
    assert (order, warnings) == (Order("1", 47.1, 9.5, notes="Type: Bakery; Size: XL; Due date: 2026-03-02"), ())


def test_a_time_of_day_is_not_taken_for_a_duration(one):
    assert one("Time", "08:30")[0] == Order("1", 47.1, 9.5, notes="Time: 08:30")


def test_a_bare_list_of_addresses_needs_no_header(saved):
    orders, _ = read_orders(saved("Im Feld 12, 9490 Vaduz\nMill 1, Schaan\n"))
    assert [order.address for order in orders] == ["Im Feld 12, 9490 Vaduz", "Mill 1, Schaan"]


def test_a_web_page_called_a_workbook_is_named(saved):
    with pytest.raises(InputError, match="web page"):
        read_orders(saved("<html><table><tr><td>lat</td></tr></table></html>", "orders.xls"))


@pytest.mark.parametrize(
    ("headers", "cells", "window", "overruled"),
    [
        ("arrive,start,window", "09:10,09:11,08:00-12:00", (480, 720), None),
        ("arrive,start,window", "09:10,09:11,", (None, None), None),
        ("start,window", "09:11,08:00-12:00", (480, 720), "start"),
        ("window,until", "08:00-12:00,11:00", (480, 720), "until"),
        ("start,window", "09:00,by 12:00", (540, 720), None),
        ("from,to,window", "09:00,10:00,", (540, 600), None),
        ("earliest,window", "09:00,08:00-12:00", (540, 720), "window"),
        ("earliest,window", "08:00,08:00-12:00", (480, 720), None),
    ],
)
def test_of_two_columns_with_one_time_the_plainer_counts(saved, headers, cells, window, overruled):
    (order,), warnings = read_orders(saved(f"id,lat,lon,{headers}\nA,47.1,9.5,{cells}\n"))
    assert (order.earliest, order.latest) == window
    assert [it.column for it in warnings if "disagrees" in it.message] == [overruled] * bool(overruled)
