"""The import dialog, and placing an order afterwards."""

import random

import pytest
import xlsxwriter
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QToolButton

from evsched_gui.model.measures import DistanceUnit, Measures, WeightUnit
from evsched_gui.model.place import Point
from evsched_gui.service.importing import FileKind
from evsched_gui.ui.form import Question
from evsched_gui.ui.plan.placing import PlaceForm
from tests.roads import maps
from tests.ui import driving
from tests.ui.driving import cells, confirm_import, drop, offer, problems, settle, sheet_cells

FAULTY = "id,lat,lon,weight_kg,latest\nA,47.1,9.5,heavy,10:00\nB,47.2,9.5,1,8h\nC,47.3,9.5,2,25:70\nD,47.4,9.5,x,\n"
HOUSES = {"h": (100, 20), "i": (100, 3020), "j": (300, 20)}


@pytest.fixture
def table(window, tmp_path):
    def offered(text):
        (tmp_path / "table.csv").write_text(text)
        return offer(window, tmp_path / "table.csv")

    return offered


@pytest.fixture
def towns(window, tmp_path):
    """Mill Lane 1 is in both Aton and Beton, and Mill Lane 7 in Aton alone."""
    town_map = maps.TinyMap(a=(0, 0), b=(500, 0), c=(500, 3000), d=(0, 3000), **HOUSES)
    town_map.way("a b", name="Mill Lane")
    town_map.way("b c")
    town_map.way("c d", name="Mill Lane")
    for house, number, town in (("h", "1", "Aton"), ("i", "1", "Beton"), ("j", "7", "Aton")):
        town_map.tag(house, **{"addr:street": "Mill Lane", "addr:housenumber": number, "addr:city": town})
    drop(window, town_map.write(tmp_path / "towns.osm"))


def orders(window):
    return {order.id: order for order in window.desk.day.orders}


def house(name):
    return pytest.approx(tuple(maps.at(*HOUSES[name])), abs=1e-4)


def test_all_faults_are_listed_and_each_is_mended_or_skipped_in_place(window, table):
    dialog = table(FAULTY)
    assert [found[:2] for found in problems(dialog)] == [("2", "weight_kg"), ("4", "latest"), ("5", "weight_kg")]
    assert not dialog.confirm.isEnabled()
    driving.mend(dialog, 1, "2pm")
    assert dialog.table.currentIndex().row() == 3, "the next fault is in hand"
    driving.skip_row(dialog, 1)
    driving.mend(dialog, 0, "12 kg")
    assert not orders(window)
    confirm_import(dialog)
    found = [(order.id, order.weight_kg, order.latest) for order in orders(window).values()]
    assert found == [("A", 12, 600), ("B", 1, 480), ("C", 2, 840)]


def test_faulty_rows_are_skipped_together_and_undo_brings_them_back(window, table):
    dialog = table(FAULTY)
    dialog.problems.skip_faulty.trigger()
    settle(window)
    assert dialog.status.message.text() == "1 new order, 0 updated by id."
    dialog.undo.trigger()
    settle(window)
    assert dialog.obstacle.text() == "Mend or skip 3 rows first."


def test_a_row_that_was_passed_over_is_named_once_and_can_be_brought_back(window, table):
    dialog = table("id,lat,lon,weight_kg,type\nD,47.0,9.5,0,depot\nA,47.1,9.5,1,delivery\nTotal,,,1,\n")
    assert [found[0] for found in problems(dialog)] == ["2", "4"]
    driving.skip_row(dialog, 1)
    assert dialog.status.message.text().startswith("2 new orders")


def test_quick_edits_build_on_each_other_whatever_their_order(window, table):
    chance = random.Random(1)
    dialog = table("id,lat,lon,weight_kg\n" + "".join(f"A{row},47.1,9.5,0\n" for row in range(6)))
    model, weights = dialog.table.model(), [0] * 6
    for weight in range(1, 20):
        weights[row := chance.randrange(6)] = weight
        model.setData(model.index(row, 3), str(weight))
    confirm_import(dialog)
    assert [order.weight_kg for order in orders(window).values()] == weights


def test_cells_show_as_understood_or_as_written_and_stay_text(table):
    dialog = table("id,name,lat,lon,latest\nA,<b>Ann</b>,47.1,9.5,1pm\nB,=1+1,47.1,9.5,8h\n")
    assert sheet_cells(dialog, "latest") == ["13:00", "08:00"]
    assert sheet_cells(dialog, "name") == ["<b>Ann</b>", "=1+1"]
    assert "&lt;b&gt;" in dialog.table.model().index(0, 1).data(Qt.ItemDataRole.ToolTipRole)
    dialog.raw.click()
    assert sheet_cells(dialog, "latest") == ["1pm", "8h"]


def test_a_corrected_column_is_used_and_remembered(window, table):
    dialog = table("id,lat,lon,Zork\nA,47.1,9.5,100\n")
    driving.read_column_as(dialog, "Zork", "Weight (lb)")
    confirm_import(dialog)
    again = table("id,lat,lon,Zork\nA,47.1,9.5,100\nB,47.1,9.5,10\n")
    assert again.status.message.text() == "1 new order, 1 updated by id."
    confirm_import(again)
    assert [order.weight_kg for order in orders(window).values()] == pytest.approx([45.359, 4.536], abs=0.001)


def test_a_column_with_two_readings_is_asked_about(window, table):
    weights = set()
    for reading in (0, 1):
        dialog = table(f"id\tlat\tlon\tweight_kg\tother{reading}\nA\t47\t9\t1,250\t\n")
        assert not dialog.confirm.isEnabled()
        driving.answer(dialog, 0, reading)
        confirm_import(dialog)
        weights.add(orders(window)["A"].weight_kg)
    assert weights == {1.25, 1250}


def test_the_sheet_and_the_header_row_can_be_chosen(window, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "week.xlsx") as book:
        book.add_worksheet("Monday").write_row(0, 0, ["id", "lat", "lon", "weight_kg"])
        book.worksheets()[0].write_row(1, 0, ["M", 47.1, 9.5, 1])
        tuesday = book.add_worksheet("Tuesday")
        for at, line in enumerate((["id", "lat", "lon"], ["old", 47, 9], ["id", "lon", "lat"], ["T", 9.5, 47.2])):
            tuesday.write_row(at, 0, line)
    dialog = offer(window, tmp_path / "week.xlsx")
    driving.choose(dialog, dialog.source.sheet, "Tuesday")
    driving.choose(dialog, dialog.source.header_row, "Row 3")
    confirm_import(dialog)
    assert [(order.id, order.lat) for order in orders(window).values()] == [("T", 47.2)]


def test_a_table_can_be_read_as_another_kind(window, table):
    dialog = table("id,lat,lon,Zork\nC1,47.1,9.5,50\n")
    driving.choose(dialog, dialog.source.kind, "Chargers")
    assert not dialog.confirm.isEnabled()
    driving.read_column_as(dialog, "Zork", "Power (kW)")
    confirm_import(dialog)
    assert [(charger.id, charger.power_kw) for charger in window.desk.day.chargers] == [("C1", 50)]


def test_any_kind_with_any_header_row_shows_without_failing(window, table):
    dialog = table("Monday\nid,lat,lon,minutes\nA,47.1,9.5,4\nB,x\n")
    for kind, header_row in zip(
        ("Trips", "Fleet", "Chargers", "Orders"), ("No row", "Row 4", "Row 1", "Row 3"), strict=True
    ):
        driving.choose(dialog, dialog.source.kind, kind)
        driving.choose(dialog, dialog.source.header_row, header_row)
        assert dialog.title.text().startswith(f"Import {kind.lower()}")
        assert dialog.confirm.isEnabled() != bool(dialog.obstacle.text())
    assert not driving.reports(window)


def test_imported_trips_are_one_step_of_undo(window, table):
    confirm_import(table("segment,distance_km,minutes\nS1,3,5\nS2,4,7\n"))
    assert window.desk.contents.case_count == 2
    driving.press(window, "Ctrl+Z")
    assert window.desk.contents.case_count == 0


def test_pasted_cells_are_imported_as_one_step_of_undo(loaded):
    before = orders(loaded)
    confirm_import(driving.paste(loaded, "id\tlat\tlon\tweight_kg\nA1\t47.1\t9.5\t3\nP\t47.2\t9.5\t4\n"))
    assert (orders(loaded)["A1"].weight_kg, orders(loaded)["P"].weight_kg) == (3, 4)
    driving.press(loaded, "Ctrl+Z")
    assert orders(loaded) == before


def test_an_empty_clipboard_says_what_to_copy(window):
    assert driving.paste(window, " ") is None
    assert "Copy cells" in window.status.message.text()


def test_mends_are_not_thrown_away_unasked(window, table):
    dialog = table(FAULTY)
    driving.mend(dialog, 0, "1")
    QTest.keyClick(dialog, Qt.Key.Key_Escape)
    assert dialog.isVisible()
    dialog.findChild(Question).confirm.click()
    settle(window)
    assert (driving.import_dialog(window), orders(window)) == (None, {})


def test_a_doubtful_address_offers_candidates_and_an_unknown_one_takes_a_pin(window, towns, table):
    text = "id,address\nA,Mill Lane 7\nB,Mill Lane 1\nC,Nowhere Square 3\n"
    dialog = table(text)
    places = dialog.places
    assert [found[0] for found in problems(dialog)] == ["3", "4"]
    assert not places.use.isEnabled()
    driving.pick_candidate(places, ["Beton" in places.list.item(at).text() for at in range(2)].index(True))
    places.use.trigger()
    settle(window)
    driving.drop_pin(places, maps.at(400, 1500))
    places.use.trigger()
    settle(window)
    confirm_import(dialog)
    pinned = pytest.approx(tuple(maps.at(400, 1500)), abs=1e-4)
    assert [tuple(order.place) for order in orders(window).values()] == [house("j"), house("i"), pinned]
    assert not problems(table(text)), "the answers are remembered"


def test_a_changed_address_moves_its_order_if_sure_and_asks_if_not(window, towns, table):
    confirm_import(table("id,lat,lon\nA,47,9\n"))
    listed = window.plan_view.orders.table
    driving.type_into(window, listed, 0, "Address", "Mill Lane 7")
    assert tuple(orders(window)["A"].place) == house("j")
    driving.type_into(window, listed, 0, "Address", "Mill Lane 1")
    form = window.findChild(PlaceForm)
    assert tuple(orders(window)["A"].place) == house("j")
    driving.pick_candidate(form.picker, ["Aton" in form.picker.list.item(at).text() for at in range(2)].index(True))
    form.confirm.click()
    settle(window)
    assert tuple(orders(window)["A"].place) == house("h")


def test_an_order_with_no_place_is_pinned_on_the_map(loaded):
    editor = loaded.plan_view.orders
    editor.add.trigger()
    settle(loaded)
    driving.press(loaded, "Ctrl+Shift+G")
    form = loaded.findChild(PlaceForm)
    assert not form.confirm.isEnabled()
    driving.drop_pin(form.picker, Point(47.11, 9.52))
    form.confirm.click()
    settle(loaded)
    assert tuple(orders(loaded)[cells(editor.table, "Order")[-1]].place) == pytest.approx((47.11, 9.52), abs=1e-4)


def test_a_template_from_the_first_steps_is_known_when_dropped(window, tmp_path, monkeypatch):
    monkeypatch.setattr("PySide6.QtWidgets.QFileDialog.exec", lambda _: 1)
    monkeypatch.setattr("PySide6.QtWidgets.QFileDialog.selectedFiles", lambda _: [str(tmp_path / "blank.xlsx")])
    buttons = window.plan_view.first_steps.findChildren(QToolButton)
    next(button for button in buttons if button.accessibleName().endswith("template for the fleet")).click()
    settle(window)
    dialog = offer(window, tmp_path / "blank.xlsx")
    assert dialog.draft.sheet.kind is FileKind.FLEET
    assert "battery_kwh" in [meaning.name for meaning in dialog.draft.sheet.meanings]
    assert dialog.minimumSizeHint().width() <= 1200


def test_a_second_enter_presses_nothing_while_the_table_is_being_imported(window, table):
    dialog, pressed = table("id,lat,lon\nA,47.1,9.5\n"), []
    dialog.cancel.clicked.connect(lambda: pressed.append("Cancel"))
    dialog.confirm.click()
    assert not dialog.template.isEnabled()
    dialog.cancel.setFocus()
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    settle(window)
    assert (pressed, [order.id for order in window.desk.day.orders]) == ([], ["A"])


def test_a_fleet_under_the_windows_own_headings_in_miles_shows_as_it_was_written(window, table):
    window.desk.write(lambda workspace: workspace.save_measures(Measures(DistanceUnit.MILE, WeightUnit.POUND, "$")))
    settle(window)
    written = {"Capacity (lb)": "1500", "Consumption (kWh/100 mi)": "45", "Cost per mi ($)": "0.5"}
    dialog = table(f"Van,lat,lon,Battery (kWh),{','.join(written)}\nV,47.1,9.5,68,{','.join(written.values())}\n")
    assert ({header: sheet_cells(dialog, header)[0] for header in written}, problems(dialog)) == (written, [])
    confirm_import(dialog)
    assert window.desk.day.fleet[0].cost_per_km == pytest.approx(0.3107, abs=1e-4)


def test_a_converted_figure_is_shown_short_and_a_place_in_full(table):
    dialog = table("id,lat,lon,Weight (lb)\nA,47.123456,9.5,1500\n")
    assert sheet_cells(dialog, "Weight (lb)") + sheet_cells(dialog, "lat") == ["680.389 kg", "47.123456"]
