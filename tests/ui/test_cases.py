"""The Cases view, used as an analyst would use it."""

import csv

import pytest
from PySide6.QtCore import QDate, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QStyle, QStyleOptionViewItem

from evsched_gui.model.settings import ForecastMethod
from evsched_gui.service.cases import retire_cases
from evsched_gui.service.workspace import Workspace
from evsched_gui.ui.form import Form
from evsched_gui.ui.worker import Worker
from tests.ui.driving import (
    LEFT,
    cells,
    click_row,
    drop,
    press,
    reports,
    section,
    settle,
    take_in,
    type_into,
    wait_until,
)

# The last drive would be 6,000 km/h.
TRIPS = """segment,departed,distance_km,minutes,driver,surface
S2,2026-03-02 08:00,2,4,Ann,tar
S10,2026-03-03 08:00,3,6.5,<b>Bo</b>,gravel
S2,2026-03-03 23:59,2,5,Ann,
S1,2026-03-04 00:00,1,2,,tar
S1,2026-03-05 08:00,100,1,Cy,tar
"""


@pytest.fixture
def page(window, tmp_path):
    (tmp_path / "trips.csv").write_text(TRIPS)
    take_in(window, tmp_path / "trips.csv")
    return open_cases(window)


def open_cases(window):
    window.show_view(window.cases_view)
    settle(window)
    return window.cases_view.page


def listed(page):
    settle(page.window())
    return [int(number) for number in cells(page.editor.table, "Case")]


def form_for(page, does):
    does.trigger()
    settle(page.window())
    (form,) = [form for form in page.findChildren(Form) if form.isVisible()]
    return form


def submit(form):
    window = form.parent().window()
    QTest.mouseClick(form.confirm, LEFT)
    settle(window)


def filter_form(page, column):
    form = form_for(page, page.editor.filter)
    form.column.setCurrentText(column)
    settle(page.window())
    return form


def click_heading(page, heading):
    header = page.editor.table.horizontalHeader()
    point = header.rect().center()
    point.setX(header.sectionViewportPosition(section(page.editor.table, heading)) + 20)
    QTest.mouseClick(header.viewport(), LEFT, pos=point)


def factor_row(page, title):
    (item,) = page.weights.model.findItems(title)
    return item.row()


def test_the_view_does_nothing_until_it_is_shown(window):
    assert not window.cases_view.findChildren(Worker)


def test_an_empty_case_base_says_what_to_do_and_takes_a_first_case(window):
    window.show_view(window.cases_view)
    settle(window)
    page = window.cases_view.page
    assert page.first_cases.isVisible()
    form = form_for(page, page.editor.add)
    form.fields["distance_km"].setText("2")
    form.fields["kwh"].setText("0.4")
    submit(form)
    assert listed(page) == [1]
    assert not page.first_cases.isVisible()


def test_the_import_is_reported_and_leads_to_the_drive_set_aside(window, tmp_path):
    (tmp_path / "trips.csv").write_text(TRIPS)
    drop(window, tmp_path / "trips.csv")
    for report in reports(window):
        report.close()
    page = open_cases(window)
    assert "set aside 1" in page.import_note.text.text()
    assert listed(page) == [4, 3, 2, 1]
    QTest.mouseClick(page.import_note.review, LEFT)
    assert listed(page) == [5]
    assert "6,000 km/h" in cells(page.editor.table, "Reason")[0]


def test_headings_sort_numbers_within_text_and_put_empty_cells_last(page):
    click_heading(page, "Segment")
    assert listed(page) == [4, 1, 3, 2]
    click_heading(page, "Surface")
    assert listed(page) == [2, 1, 4, 3]
    click_heading(page, "Surface")
    assert listed(page) == [1, 4, 2, 3]
    click_heading(page, "Surface")
    assert listed(page) == [4, 3, 2, 1]


def test_decimal_points_line_up_and_users_text_stays_text(page):
    table = page.editor.table
    assert cells(table, "Time (min)") == ["2.0", "5.0", "6.5", "4.0"]
    assert "&lt;b&gt;Bo" in table.model().index(2, section(table, "Driver")).data(Qt.ItemDataRole.ToolTipRole)


def test_filters_add_up_and_a_click_on_a_chip_removes_one(page):
    form = filter_form(page, "Departed")
    for end in (form.first, form.last):
        end.setDate(QDate(2026, 3, 3))
    submit(form)
    assert listed(page) == [3, 2]
    form = filter_form(page, "Time (min)")
    form.most.setText("5")
    submit(form)
    assert listed(page) == [3]
    assert [chip.text() for chip in page.editor.chips.buttons] == ["Departed: 2026-03-03", "Time (min) up to 5"]
    QTest.mouseClick(page.editor.chips.buttons[0], LEFT)
    assert listed(page) == [4, 3, 1]


@pytest.mark.parametrize(("text", "expected"), [("S1", [4]), ("s1", [4, 2]), ("nowhere", [])])
def test_a_known_value_must_match_in_full_and_any_other_in_part(page, text, expected):
    form = filter_form(page, "Segment")
    form.text.setEditText(text)
    submit(form)
    assert listed(page) == expected


def test_a_filter_refuses_a_word_for_a_number_and_finds_empty_cells(page):
    form = filter_form(page, "Distance (km)")
    form.least.setText("far")
    submit(form)
    assert "not a number" in form.refusal.text()
    form.column.setCurrentText("Driver")
    settle(page.window())
    form.blank.setChecked(True)
    submit(form)
    assert listed(page) == [4]


def test_a_click_on_a_segment_lists_its_cases_and_shows_its_weights(page):
    assert cells(page.segments.table, "Segment") == ["S2", "S1", "S10"]
    assert cells(page.segments.table, "Mean min") == ["4.50", "2.00", "6.50"]
    click_row(page.segments.table, 0)
    assert listed(page) == [3, 1]
    assert page.weights.heading.text() == "Weights of this segment"


@pytest.mark.parametrize(("text", "reason"), [("soon", "soon"), ("", "needs a result")])
def test_a_bad_edit_is_refused_with_its_reason(page, window, text, reason):
    type_into(window, page.editor.table, 0, "Time (min)", text)
    assert reason in page.editor.refusal.text()
    assert page.editor.refusal.isVisible()
    assert cells(page.editor.table, "Time (min)")[0] == "2.0"
    assert page.window().edit.undo.text() == "&Undo: Import trips.csv", "the refusal is no step"


def test_retiring_and_restoring_can_be_undone_and_redone(page, window):
    click_row(page.editor.table, 1)
    press(window, "Del")
    assert listed(page) == [4, 2, 1]
    press(window, "Ctrl+Z")
    assert listed(page) == [4, 3, 2, 1]
    press(window, "Ctrl+Y")
    page.editor.tabs.setCurrentIndex(2)
    assert listed(page) == [3]
    click_row(page.editor.table, 0)
    press(window, "Ctrl+Shift+R")
    assert listed(page) == []
    assert window.desk.contents.case_count == 4


def test_undo_meets_a_change_that_is_still_being_saved(page):
    page.editor.table.selectAll()
    page.editor.retire.trigger()
    page.window().edit.undo.trigger()
    assert listed(page) == [4, 3, 2, 1]


def test_a_new_case_lists_all_its_faults_and_stays_open(page):
    form = form_for(page, page.editor.add)
    for name, text in {"distance_km": "far", "minutes": "long"}.items():
        form.fields[name].setText(text)
    submit(form)
    assert form.isVisible()
    assert len(form.refusal.text().splitlines()) == 2


def test_a_new_factor_becomes_a_column_that_takes_values(page, window):
    form = form_for(page, page.weights.add)
    form.name.setText("Driver")
    submit(form)
    assert "already" in form.refusal.text()
    form.name.setText("Road works")
    submit(form)
    type_into(window, page.editor.table, 0, "Road works", "yes")
    assert window.desk.workspace.cases().factors["road_works"].tolist() == ["", "", "", "yes"]


def test_a_factor_is_switched_off_by_its_box_and_on_again_by_undo(page, window):
    table, option = page.weights.table, QStyleOptionViewItem()
    index = page.weights.model.index(factor_row(page, "Surface"), 0)
    table.scrollTo(index)
    option.rect, option.features = table.visualRect(index), QStyleOptionViewItem.ViewItemFeature.HasCheckIndicator
    box = table.style().subElementRect(QStyle.SubElement.SE_ItemViewItemCheckIndicator, option, table)
    QTest.mouseClick(table.viewport(), LEFT, pos=box.center())
    settle(window)
    assert "surface" not in window.desk.workspace.forecaster().weights()[0]
    assert page.weights.model.item(factor_row(page, "Surface"), 1).text() == "off"
    press(window, "Ctrl+Z")
    assert not window.desk.workspace.forecast_settings().ignored_factors


def test_the_settings_are_saved_in_the_workspace(page, window):
    page.scribe.change_settings("Choose a country", lambda _: None, country="CH")
    form = form_for(page, page.toolbar.settings)
    form.method.setCurrentText("Best case")
    form.thresholds["tolerance"].setValue(20)
    submit(form)
    saved = window.desk.workspace.forecast_settings()
    assert (saved.method, saved.country, saved.tolerance) == (ForecastMethod.BEST_CASE, "CH", 0.2)
    assert page.toolbar.state.text().startswith("Best case")


def test_retraining_learns_anew(page, window):
    before = page.lessons.forecaster
    press(window, "Ctrl+T")
    assert page.lessons.forecaster is not before
    assert not reports(window)


def test_the_export_holds_what_is_listed_in_its_order(page, tmp_path):
    click_row(page.segments.table, 0)
    settle(page.window())
    page.toolbar.export_to(tmp_path / "out.csv")
    settle(page.window())
    with (tmp_path / "out.csv").open(encoding="utf-8-sig") as file:
        assert [float(row["minutes"]) for row in csv.DictReader(file)] == [5, 4]


def test_another_programs_change_is_noticed(page, window):
    with Workspace.open(window.desk.workspace.path) as other:
        retire_cases(other, [1, 2])
    wait_until(lambda: window.desk.contents.case_count == 2)
    assert listed(page) == [4, 3]


def test_another_workspace_starts_with_no_filters_and_nothing_to_undo(page, window, tmp_path):
    click_row(page.editor.table, 0)
    page.editor.retire.trigger()
    click_row(page.segments.table, 0)
    window.files.open_workspace(tmp_path / "other.evsched", create=True)
    settle(window)
    assert page.first_cases.isVisible()
    assert not (page.shelf.filters or page.window().edit.undo.isEnabled() or page.import_note.isVisible())


def test_a_log_of_energy_alone_shows_the_accuracy_of_energy(window, tmp_path):
    rows = "".join(f"2026-03-{day:02},{day},{0.2 * day:.1f}\n" for day in range(1, 26))
    (tmp_path / "energy.csv").write_text("departed,distance_km,kwh\n" + rows)
    window.show_view(window.cases_view)
    drop(window, tmp_path / "energy.csv")
    page = window.cases_view.page
    assert page.accuracy.energy.isChecked()
    assert not page.accuracy.time.isEnabled()
    assert page.accuracy.records["average pace"].text().startswith("Error 0.000 kWh")
    assert not page.segments.card.isVisible()


def test_too_few_cases_is_not_said_while_they_are_being_scored(page, window):
    advice = page.accuracy.advice
    assert "too few" in advice.text()
    page.lessons.score()
    assert "too few" not in advice.text()
    settle(window)
    assert "too few" in advice.text()


def test_long_decimals_are_rounded_for_show_and_edited_in_full(window, tmp_path):
    (tmp_path / "trips.csv").write_text("distance_km,minutes\n8,0:11:34\n3,0:05:12\n")
    take_in(window, tmp_path / "trips.csv")
    table = open_cases(window).editor.table
    assert cells(table, "Time (min)") == ["5.200", "11.567"]
    index = table.model().index(1, section(table, "Time (min)"))
    table.edit(index)
    assert table.indexWidget(index).text() == "11.5666666667"
    QTest.keyClick(table.indexWidget(index), Qt.Key.Key_Return)
    settle(window)
    type_into(window, table, 1, "Distance (km)", "9")
    assert table.source.rows[1].case.minutes == 11 + 34 / 60
    type_into(window, table, 1, "Time (min)", "11.567")
    assert table.source.rows[1].case.minutes == 11.567
