"""Sorting, filtering and editing orders and vans."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMessageBox

from evsched_gui.model.order import Order
from evsched_gui.ui.selection import Selection
from evsched_gui.ui.tables.model import Column
from evsched_gui.ui.tables.table import Table
from tests.export.plans import ordinary_day
from tests.ui.driving import cells, click_row, plan_briefly, reports, section, settle, type_into


def stored_orders(window):
    return {order.id: order for order in window.desk.workspace.day(window.desk.date).orders}


def test_numbers_sort_as_numbers_also_within_ids(loaded):
    table = loaded.plan_view.orders.table
    table.sortByColumn(section(table, "Weight (kg)"), Qt.SortOrder.AscendingOrder)
    assert cells(table, "Order") == ["A1", "A10", "A2", "A4"]
    table.sortByColumn(section(table, "Order"), Qt.SortOrder.DescendingOrder)
    assert cells(table, "Order") == ["A10", "A4", "A2", "A1"]


def test_sorting_keeps_the_selection_on_its_order(loaded):
    table = loaded.plan_view.orders.table
    click_row(table, 0)
    table.sortByColumn(0, Qt.SortOrder.DescendingOrder)
    assert [order.id for order in table.chosen] == [loaded.desk.selection.order] == ["A1"]


def test_the_filter_looks_in_every_column(loaded):
    QTest.keyClicks(loaded.plan_view.orders.filter, "BUTCH")
    assert cells(loaded.plan_view.orders.table, "Order") == ["A2"]


def test_an_edit_in_a_sorted_table_is_saved_to_its_own_order(loaded):
    table = loaded.plan_view.orders.table
    table.sortByColumn(0, Qt.SortOrder.DescendingOrder)
    type_into(loaded, table, 0, "Latest", "14:30")
    type_into(loaded, table, 0, "Priority", "urgent")
    order = stored_orders(loaded)["A10"]
    assert (order.latest, order.priority) == (870, "urgent")


def test_a_bad_cell_is_refused_with_the_reason(loaded):
    orders = loaded.plan_view.orders
    type_into(loaded, orders.table, 0, "Latest", "25:70")
    assert orders.refusal.isVisible()
    assert "25:70" in orders.refusal.text()
    assert stored_orders(loaded)["A1"].latest is None


def test_an_id_that_is_taken_is_refused(loaded):
    table = loaded.plan_view.orders.table
    type_into(loaded, table, 0, "Order", "A2")
    assert "A2" in reports(loaded)[0].details.toPlainText()
    assert cells(table, "Order") == ["A1", "A2", "A10", "A4"]


def test_rows_are_added_and_after_a_question_removed(loaded):
    orders = loaded.plan_view.orders
    orders.add.trigger()
    settle(loaded)
    (added,) = orders.table.chosen
    assert set(stored_orders(loaded)) == {"A1", "A2", "A10", "A4", added.id}
    orders.remove.trigger()
    next(button for button in orders.findChild(QMessageBox).buttons() if button.text() == "Remove").click()
    settle(loaded)
    assert set(stored_orders(loaded)) == {"A1", "A2", "A10", "A4"}


def test_a_new_van_is_like_the_last(loaded):
    loaded.plan_view.vans.add.trigger()
    settle(loaded)
    assert [van.battery_kwh for van in loaded.desk.workspace.fleet()] == [40, 40, 40]


def test_a_name_that_looks_like_html_is_shown_as_typed(loaded):
    table = loaded.plan_view.orders.table
    index = table.model().index(0, section(table, "Name"))
    assert index.data() == "<b>Baker</b>"
    assert "&lt;b&gt;Baker" in index.data(Qt.ItemDataRole.ToolTipRole)


def test_no_figure_in_view_is_cut_short(qtbot):
    long = {1: "1440 ft", 201: "1440000 ft"}
    columns = [Column("Road", str), Column("ft", lambda row: long.get(row, "9 ft"), numeric=True)]
    table = Table("Segments", columns, int, "", roomy=0)
    qtbot.addWidget(table)
    table.show()
    table.show_rows(range(300))
    for row, text in long.items():
        table.scrollTo(table.model().index(row, 0))
        assert table.columnWidth(1) > table.fontMetrics().horizontalAdvance(text) + 14


def test_the_night_tab_rounds_the_charge_needed_up(window):
    """6 legs of 0.5 kWh, a margin of 1 and a reserve of 4.04 are 8.04 kWh, or 20.1 % of 40."""
    plan = ordinary_day()
    day = replace(plan.day, fleet=tuple(replace(van, reserve_pct=10.1) for van in plan.day.fleet))
    window.desk.workspace.save_day(day)
    window.desk.workspace.save_plan(replace(plan, day=day))
    window.desk.go_to(day.date)
    settle(window)
    assert [cells(window.plan_view.overnight, heading)[0] for heading in ("Needs (kWh)", "Of full")] == ["8.1", "21 %"]


def test_a_pin_does_not_cut_a_stops_id_short(loaded):
    loaded.desk.write(lambda workspace: workspace.save_order(loaded.desk.date, Order("A0039", lat=47.11, lon=9.5)))
    settle(loaded)
    plan_briefly(loaded)
    view, route = loaded.plan_view, next(it for it in loaded.desk.plan.routes if "A0039" in it.orders)
    table = view.itinerary.table
    view.tabs.setCurrentWidget(view.itinerary.card)
    table.setFixedWidth(300)
    loaded.desk.select(Selection(route.vehicle, "A0039", [stop.order for stop in route.stops].index("A0039")))
    next(does for does in view.plan_actions if does.text() == "Pin the stop").trigger()
    settle(loaded)
    index = table.model().index(cells(table, "Stop").index("A0039"), section(table, "Stop"))
    assert index.data(Qt.ItemDataRole.DecorationRole)
    assert table.columnWidth(index.column()) >= table.sizeHintForIndex(index).width()
