"""A table is shown, corrected and taken into the workspace."""

import csv
import datetime as dt
from contextlib import suppress
from dataclasses import replace
from random import Random

import pytest
import xlsxwriter
from python_calamine import CalamineWorkbook

from evsched_gui.files.events import checked_events
from evsched_gui.model.errors import InputError
from evsched_gui.model.order import Order
from evsched_gui.model.place import Point
from evsched_gui.service.dispatching import with_places
from evsched_gui.service.importing import FileKind, import_file
from evsched_gui.service.sheets import TABLE_KINDS, Meaning, open_sheet, take
from evsched_gui.service.templates import write_template
from evsched_gui.service.workspace import Workspace
from tests.service.village import FLEET, MAP, TRIPS
from tests.store.samples import MONDAY

HOUSE = '<node id="{}" lat="{}" lon="{}"><tag k="addr:street" v="{}"/><tag k="addr:housenumber" v="{}"/>{}</node>'
HOUSES = [
    (20, 47.101, 9.505, "Mühlstrasse", 4, '<tag k="addr:city" v="Unterdorf"/>'),
    (21, 47.101, 9.515, "Kirchweg", 1, '<tag k="addr:city" v="Unterdorf"/>'),
    (22, 47.119, 9.505, "Kirchweg", 1, '<tag k="addr:city" v="Oberdorf"/>'),
]
HOUSED_MAP = MAP.replace('<way id="1">', "".join(HOUSE.format(*house) for house in HOUSES) + '<way id="1">')
BY_ADDRESS = 'id,address\nA,"Muhlstr. 4, Unterdorf"\nB,Kirchweg 1\nC,Nowhere Lane 9\nD,Kirchweg 1\n'


@pytest.fixture
def table(tmp_path):
    def save(text, name="table.csv"):
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return save


def faults(sheet):
    return [(problem.row, problem.column) for problem in sheet.problems if problem.is_fault]


def held(workspace):
    return workspace.day(MONDAY).orders


def test_three_bad_rows_in_two_hundred_are_listed_together_and_mended_in_place(workspace, table):
    rows = [[f"A{row}", "47.1", "9.5", "2", "12:00"] for row in range(200)]
    rows[0][3], rows[99][4], rows[199][0] = "heavy", "25:70", "A5"
    bad = open_sheet(workspace, table("\n".join(map(",".join, [["id", "lat", "lon", "kg", "latest"], *rows]))))
    with pytest.raises(InputError):
        take(workspace, bad, MONDAY)
    good = bad.with_cell(0, 3, "7 kg").with_cell(99, 4, "1pm").with_row_skipped(199)
    assert (faults(bad), faults(good)) == ([(0, 3), (99, 4), (199, 0)], [])
    assert (good.cell(99, 4), good.value(99, 4), good.row_number(99)) == ("1pm", "13:00", 101)
    assert not held(workspace)
    take(workspace, good, MONDAY)
    assert (len(held(workspace)), held(workspace)[0].weight_kg) == (199, 7)


def test_a_corrected_mapping_and_an_answer_are_remembered_for_that_layout(workspace, table):
    text = 'Dag\n\nKlant,Noord,Oost,Last\nAnn,47.1,9.5,"1,250"\n'
    sheet = open_sheet(workspace, table(text))
    assert not sheet.can_be_taken
    for column, meaning in enumerate(
        [Meaning("name"), Meaning("lat", "°"), Meaning("lon", "°"), Meaning("weight_kg", "t")]
    ):
        sheet = sheet.with_column(column, meaning)
    (question,) = sheet.questions
    assert ([each.label for each in question.readings], question.taken) == (["1.25", "1250"], "thousands")
    sheet = sheet.with_answer(3, "decimal")
    assert sheet.can_be_taken and [question.is_answered for question in sheet.questions] == [True]
    assert not any(problem.is_unplaced for problem in sheet.problems)
    take(workspace, sheet, MONDAY)
    import_file(workspace, table(text.replace("Ann", "Bo").replace("250", "500"), "next.csv"), MONDAY)
    assert [(order.name, order.weight_kg) for order in held(workspace)] == [("Ann", 1250), ("Bo", 1500)]


def test_a_meaning_moves_to_the_column_that_is_given_it(workspace):
    sheet = open_sheet(workspace, "lat,lon,weight,Boxes,Secret\n47,9,5,2,x").with_column(3, Meaning("weight_kg", "kg"))
    take(workspace, sheet.with_column(4, sheet.offered[1]), MONDAY)
    assert held(workspace) == (Order("1", 47, 9, weight_kg=2, notes="weight: 5"),)


def test_importing_again_updates_by_id(workspace):
    take(workspace, open_sheet(workspace, "id,lat,lon\nA,47,9\nB,47,9"), MONDAY)
    sheet = open_sheet(workspace, "id,lat,lon\nB,48,9\nC,47,9", date=MONDAY)
    take(workspace, sheet, MONDAY)
    assert (sheet.added, sheet.updated) == (1, 1)
    assert [(order.id, order.lat) for order in held(workspace)] == [("A", 47), ("B", 48), ("C", 47)]


def test_rows_without_ids_neither_overwrite_others_nor_come_twice(workspace):
    for text in ("Ann\t47\t9\t1", "Bo\t47.5\t9\t2\r\nAnn\t47\t9\t3\r\n"):
        take(workspace, open_sheet(workspace, f"name\tlat\tlon\tkg\r\n{text}"), MONDAY)
    assert [(order.id, order.name, order.weight_kg) for order in held(workspace)] == [("1", "Ann", 3), ("2", "Bo", 2)]


def test_replacing_an_order_carried_from_another_day_is_warned_of(workspace):
    workspace.merge_orders(MONDAY, [Order("1", 47, 9, source="order 1, carried from 2026-02-27")])
    (warning,) = take(workspace, open_sheet(workspace, "id,lat,lon\n1,48,9"), MONDAY).warnings
    assert "carried from 2026-02-27" in warning.message


def test_pasted_cells_without_a_header_are_known_by_their_content(workspace):
    sheet = open_sheet(workspace, "A1\tAnn Lee\tMill 1, Vaduz\t47.1412\t9.5215\t8:00\t12:00\n")
    assert [each.name for each in sheet.meanings] == ["id", "name", "address", "lat", "lon", "earliest", "latest"]
    assert (sheet.header_row, sheet.place(0)) == (0, (47.1412, 9.5215))


def test_a_row_that_was_passed_over_can_be_brought_back(workspace):
    sheet = open_sheet(workspace, "name,lat,lon\nDepot,47,9\nAnn,47,9")
    assert (list(sheet.passed_over), sheet.added, sheet.with_row_skipped(0, False).added) == ([0], 1, 2)


def test_another_sheet_header_row_or_kind_can_be_chosen(workspace, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        for name, text in (("Vans", FLEET), ("Log", TRIPS), ("Day", "Monday\nlat,lon\n47,9")):
            page = book.add_worksheet(name)
            for row, line in enumerate(text.splitlines()):
                page.write_row(row, 0, line.split(","))
    sheet = open_sheet(workspace, tmp_path / "book.xlsx", FileKind.FLEET)
    assert (sheet.sheet_names, sheet.sheet_name, sheet.place(0)) == (("Vans", "Log", "Day"), "Vans", (47.1, 9.51))
    day = sheet.with_sheet("Day")
    assert (day.kind, day.header_row, len(day.with_header_row(1))) == ("orders", 2, 2)
    assert take(workspace, day.with_kind(FileKind.TRIPS), MONDAY).growth.added == 2


def test_a_trip_is_mended_and_its_dates_are_asked_about(workspace):
    sheet = open_sheet(workspace, "departed,distance (mi),minutes,Wind\n01/02/2026,1,far,3\n03/02/2026,2,5,4")
    assert (sheet.kind, faults(sheet)) == ("trips", [(0, 2)])
    sheet = sheet.with_cell(0, 2, "3").with_answer(0, "month_first")
    assert [sheet.value(0, column) for column in range(4)] == ["2026-01-02", "1.609344", "3", "3"]
    take(workspace, sheet, MONDAY)
    assert workspace.cases().row(1).departed == dt.date(2026, 3, 2)


def test_addresses_are_placed_or_offered_and_a_choice_is_remembered(workspace, table):
    import_file(workspace, table(HOUSED_MAP, "town.osm"), MONDAY)
    sheet = open_sheet(workspace, BY_ADDRESS)
    assert sheet.place(0) == pytest.approx((47.101, 9.505))
    assert [(each.row, len(each.candidates)) for each in sheet.problems if each.is_unplaced] == [(1, 2), (2, 0), (3, 2)]
    take(workspace, sheet.with_place(1, Point(47.119, 9.505)), MONDAY)
    assert [order.lat for order in held(workspace)[1:]] == [47.119, None, 47.119]
    assert open_sheet(workspace, "address\nKirchweg 1").place(0) == (47.119, 9.505)


def test_a_map_that_comes_after_the_orders_places_them(workspace, table):
    (warning,) = import_file(workspace, table(BY_ADDRESS), MONDAY).warnings
    assert "no map" in warning.message
    report = import_file(workspace, table(HOUSED_MAP, "town.osm"), MONDAY)
    assert ("Placed 1 order" in report.summary, len(report.warnings)) == (True, 3)
    assert held(workspace)[0].place == pytest.approx((47.101, 9.505))


def test_an_urgent_order_is_placed_by_its_address(workspace, table):
    import_file(workspace, table(HOUSED_MAP, "town.osm"), MONDAY)
    (event,), _ = checked_events(
        [{"kind": "urgent_order", "at": "9:00", "order": {"id": "U", "address": "Mühlstr. 4"}}]
    )
    (placed,), _ = with_places(workspace, [event])
    assert placed.new_order.place == pytest.approx((47.101, 9.505))


def test_an_order_that_comes_again_keeps_the_place_that_it_was_given(workspace, table):
    path = table("id,address\nA,Nowhere Lane 9\n")
    import_file(workspace, path, MONDAY)
    workspace.save_order(MONDAY, replace(held(workspace)[0], lat=47.1, lon=9.5), "A")
    import_file(workspace, path, MONDAY)
    assert held(workspace)[0].place == (47.1, 9.5)


@pytest.mark.parametrize("kind", TABLE_KINDS)
@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
def test_a_blank_template_reads_back_with_every_column_known(workspace, tmp_path, kind, suffix):
    write_template(kind, path := tmp_path / f"blank.{suffix}")
    if suffix == "csv":
        (names,) = csv.reader(path.read_text("utf-8-sig").splitlines())
    else:
        (names,) = CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()
    sheet = open_sheet(workspace, path)
    assert (sheet.kind, len(sheet), [each.name for each in sheet.meanings]) == (kind, 0, names)


def test_no_cells_or_corrections_raise_anything_but_an_input_error(workspace):
    chance = Random(0)
    cells = ["", "0", "47.1", "1,250", "9-5", "0:05", "Total", "Depot", "47.1, 9.5", "Mill 1", "kg", "²", "1/2/26", "x"]
    for _ in range(150):
        kind = chance.choice(TABLE_KINDS)
        offered = open_sheet(workspace, "a", kind).offered
        meanings = chance.sample(offered, 6)
        rows = [[each.label for each in meanings], *(chance.choices(cells, k=6) for _ in range(3))]
        sheet = open_sheet(workspace, "\n".join(map("\t".join, rows)), kind).with_column(0, chance.choice(offered))
        for row in range(len(sheet)):
            assert all(isinstance(sheet.value(row, column), str) for column in range(6))
        if kind is not FileKind.TRIPS:
            with suppress(InputError):
                take(workspace, sheet, MONDAY)
                assert sheet.can_be_taken


def test_tons_are_asked_about_and_the_answer_is_remembered(workspace, table):
    path = table("id,lat,lon,Weight (tons)\nA,47.1,9.5,2\n")
    sheet = open_sheet(workspace, path)
    (question,) = sheet.questions
    assert [reading.key for reading in question.readings] == ["t", "US ton", "UK ton"]
    take(workspace, sheet.with_answer(3, "US ton"), MONDAY)
    assert open_sheet(workspace, path).value(0, 3) == "1814.36948"  # 4,000 lb


def test_a_unit_that_a_person_chose_ends_the_doubt_about_the_header(workspace, table):
    sheet = open_sheet(workspace, table("id,lat,lon,Weight (#),Load (l),In\nA,47.1,9.5,100,2,cm3\n"))
    assert [problem.column for problem in sheet.problems] == [3]
    sheet = sheet.with_column(3, Meaning("weight_kg", "lb"))
    assert (sheet.value(0, 3), sheet.problems) == ("45.359237", ())
    units = next(meaning for meaning in sheet.offered if meaning.label == "Units of another column")
    sheet = sheet.with_column(5, units)
    assert (sheet.value(0, 4), sheet.cell(0, 4), sheet.meanings[5].label) == ("2e-06", "2", "Units of Load (l)")


def test_a_time_in_utc_is_read_in_the_workspaces_zone(tmp_path, table):
    path = table("id,lat,lon,latest\nA,47.1,9.5,2026-12-25T16:00:00Z\n")
    with Workspace.open(tmp_path / "chicago.evsched", timezone="America/Chicago") as workspace:
        import_file(workspace, path, MONDAY)
        assert (open_sheet(workspace, path).value(0, 3), workspace.day(MONDAY).orders[0].latest) == ("10:00", 600)


@pytest.mark.parametrize("zone", ["UTC", "Etc/UTC"])
def test_a_servers_default_zone_moves_no_local_time(tmp_path, table, zone):
    with Workspace.open(tmp_path / "server.evsched", timezone=zone) as workspace:
        import_file(workspace, table("id,lat,lon,latest\nA,47.1,9.5,2026-12-25T10:00:00+01:00\n"), MONDAY)
        assert workspace.day(MONDAY).orders[0].latest == 600
