"""The Days view and the Edit menu, through the real widgets."""

from collections import Counter
from datetime import UTC, timedelta

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QWidget

from evsched_gui.model.order import Order
from evsched_gui.service.preferences import Preferences
from evsched_gui.service.workspace import Workspace
from evsched_gui.ui.form import Form
from tests.service.eventful_monday import DAY, EVENING, MORNING, write_monday
from tests.store.samples import MONDAY, TUESDAY
from tests.ui.driving import cells, click_row, press, reports, settle, type_into


@pytest.fixture
def page(window):
    write_monday(window.desk.workspace)
    window.desk.go_to(MONDAY)
    press(window, "Ctrl+5")
    return window.days_view.page


def form_for(window, does):
    does.trigger()
    settle(window)
    (form,) = [form for form in window.findChildren(Form) if form.isVisible()]
    return form


def confirm(window, form):
    form.confirm.click()
    settle(window)


def test_a_day_is_copied_opened_and_the_copy_undone(window, page):
    confirm(window, form_for(window, page.days.copy))
    assert cells(page.days.table, "Date") == ["Tue 3 Mar 2026", "Mon 2 Mar 2026"]
    assert [cells(page.days.table, name) for name in ("Orders", "Served", "km")] == [
        ["5", "6"],
        ["", "2"],
        ["", "10.0"],
    ]
    press(window, "Return")
    assert (window.view, window.desk.day.date, window.desk.day.orders) == (window.plan_view, TUESDAY, DAY.orders)
    assert window.edit.undo.text() == "&Undo: Copy the day to Tue 3 Mar 2026"
    press(window, "Ctrl+Z")
    assert window.desk.day.orders == ()


def test_the_orders_to_carry_over_are_chosen_with_their_new_ids_in_sight(window, page):
    window.desk.workspace.save_order(TUESDAY, Order("B", name="Another"))
    form = form_for(window, page.days.carry)
    assert cells(form.table, "Order") == ["U1", "B", "E"]
    click_row(form.table, 2)
    assert cells(form.table, "On the other day") == ["Keeps its id", "Id taken: becomes B-2", "Left behind"]
    confirm(window, form)
    assert [order.id for order in window.desk.workspace.day(TUESDAY).orders] == ["B", "U1", "B-2"]
    assert "B is B-2" in window.status.message.text()


def test_enter_carries_the_orders_over(window, page, qtbot):
    form = form_for(window, page.days.carry)
    qtbot.keyClick(form.focusWidget(), Qt.Key.Key_Return)
    settle(window)
    assert [order.id for order in window.desk.workspace.day(TUESDAY).orders] == ["U1", "B", "E"]


def test_a_deleted_day_comes_back_with_its_plans(window, page):
    confirm(window, form_for(window, page.days.delete))
    assert (cells(page.days.table, "Date"), page.pairing.pair, window.desk.plan) == ([], None, None)
    press(window, "Ctrl+Z")
    assert (window.desk.day, window.desk.plan, len(page.pairing.pair.versions)) == (DAY, EVENING, 2)


def test_two_versions_are_compared_and_the_earlier_put_in_force_after_a_question(window, page):
    totals = {name: figures for name, *figures in page.differences.totals.source.rows}
    assert (totals["Cost"], totals["Unserved orders"]) == (["10.00", "13.00", "+3.00"], ["1", "3", "+2"])
    assert cells(page.differences.vans, "From A to B") == ["Loses 2", "Goes out"]
    assert cells(page.differences.orders, "From A to B") == ["No longer served", "Another van", "15 min later"]
    confirm(window, form_for(window, page.versions.enforce[0]))
    assert window.desk.plan == MORNING
    assert [does.isEnabled() for does in page.versions.enforce] == [False, True]
    press(window, "Ctrl+Z")
    assert window.desk.plan == EVENING


def test_undo_shows_the_day_that_it_changes_and_refuses_to_overwrite(window, page):
    window.show_view(window.plan_view)
    for row in (0, 1):
        type_into(window, window.plan_view.orders.table, row, "Name", "R&D")
    window.desk.go_to(TUESDAY)
    press(window, "Ctrl+Z")
    assert (window.desk.day.date, [order.name for order in window.desk.day.orders[:2]]) == (MONDAY, ["R&D", "Shop B"])
    with Workspace.open(window.desk.workspace.path) as other:
        other.merge_orders(MONDAY, [Order("A", name="Theirs")])
    press(window, "Ctrl+Z")
    assert "has changed order A since" in reports(window)[0].details.toPlainText()
    assert window.desk.workspace.day(MONDAY).orders[0].name == "Theirs"
    assert (window.edit.undo.isEnabled(), window.edit.redo.isEnabled()) == (False, True)


def test_imports_and_planning_are_steps_of_one_history(planned):
    desk, plan = planned.desk, planned.desk.plan
    press(planned, "Ctrl+Z")
    assert (desk.plan, len(desk.day.orders)) == (None, 4)
    while planned.edit.undo.isEnabled():
        press(planned, "Ctrl+Z")
    assert (desk.day.orders, desk.day.fleet) == ((), ())
    while planned.edit.redo.isEnabled():
        press(planned, "Ctrl+Y")
    assert (desk.plan, desk.day) == (plan, plan.day)


def test_no_two_actions_on_screen_share_a_key(window, page):
    anywhere = Qt.ShortcutContext.WindowShortcut
    for number in range(1, 6):
        press(window, f"Ctrl+{number}")
        owners = [window, *window.findChildren(QWidget)]
        actions = {it for owner in owners if owner.isVisible() or isinstance(owner, QMenu) for it in owner.actions()}
        live = [it for it in actions if it.isEnabled() and it.shortcutContext() == anywhere]
        keys = Counter(key.toString() for it in live for key in it.shortcuts())
        assert [key for key, count in keys.items() if count > 1] == [], type(window.view)


def test_a_version_was_saved_by_the_workspaces_clock(window, page):
    window.desk.write(lambda workspace: Preferences(timezone="Asia/Kathmandu").save(workspace, Preferences()))
    settle(window)
    saved = page.pairing.pair.versions[0].saved_at.astimezone(UTC) + timedelta(hours=5, minutes=45)
    assert f"saved {saved.day} {saved:%b, %H:%M}" in page.versions.choices[0].itemText(0)
