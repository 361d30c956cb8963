"""Opening, importing, failing and closing."""

import subprocess
import sys
import threading

from PySide6.QtWidgets import QFileDialog, QToolButton

from evsched_gui.model.order import Order
from evsched_gui.service.workspace import Workspace
from tests.ui.access import tab_round
from tests.ui.driving import cells, confirm_import, drop, import_dialog, offer, problems, reports, settle, wait_until


def test_an_empty_workspace_says_what_to_do_and_ticks_off_what_is_done(window, request):
    steps = window.plan_view.first_steps
    assert steps.isVisible()
    assert steps.states[-1].text() == "Needs the fleet and the orders."
    request.getfixturevalue("loaded")
    assert [state.text() for state in steps.states[1:3]] == ["2 vans", "4 orders"]
    assert window.plan_view.toolbar.button.isEnabled()


def test_every_fault_of_a_dropped_file_is_listed_at_once_and_holds_up_no_other_file(window, tmp_path):
    (tmp_path / "bad.csv").write_text("id,lat,lon,weight_kg,latest\nA,47,9,heavy,10:00\nB,47,9,1,25:70\n")
    (tmp_path / "letter.txt").write_text("Dear all")
    (tmp_path / "good.csv").write_text("id,lat,lon,weight_kg\nC,47,9,1\n")
    dialog = offer(window, tmp_path / "bad.csv", tmp_path / "letter.txt", tmp_path / "good.csv")
    first, second = problems(dialog)
    assert (first[0], "heavy" in first[2], second[0], "25:70" in second[2]) == ("2", True, "3", True)
    dialog.cancel.click()
    settle(window)
    confirm_import(import_dialog(window))
    (report,) = reports(window)
    assert "letter.txt" in report.details.toPlainText()
    assert cells(window.plan_view.orders.table, "Order") == ["C"]


def test_another_programs_write_appears_by_itself(loaded):
    with Workspace.open(loaded.desk.workspace.path) as other:
        other.save_order(loaded.desk.date, Order("Z9", 47.1, 9.51))
    wait_until(lambda: "Z9" in cells(loaded.plan_view.orders.table, "Order"))


def test_a_file_that_is_no_workspace_leaves_the_open_one_in_place(loaded, tmp_path):
    (tmp_path / "junk.evsched").write_text("not a database, but long enough to be mistaken for one")
    drop(loaded, tmp_path / "junk.evsched")
    assert "junk.evsched" in reports(loaded)[0].details.toPlainText()
    assert len(loaded.desk.workspace.fleet()) == 2


def test_a_recent_workspace_opens_from_the_menu(loaded, tmp_path):
    loaded.files.open_workspace(tmp_path / "other.evsched", create=True)
    settle(loaded)
    assert not cells(loaded.plan_view.orders.table, "Order")
    loaded.files.recent.actions()[1].trigger()
    settle(loaded)
    assert len(cells(loaded.plan_view.orders.table, "Order")) == 4


def test_an_unexpected_exception_is_shown_once_however_often_it_recurs(window):
    for _ in range(2):
        window.desk.tasks.run(lambda _: 1 / 0, print)
    settle(window)
    (report,) = reports(window)
    assert "ZeroDivisionError" in report.details.toPlainText()


def test_work_runs_on_another_thread_and_reports_on_the_windows(window):
    threads = []
    window.desk.tasks.run(
        lambda _: threading.current_thread(), lambda at: threads.extend([at, threading.current_thread()])
    )
    settle(window)
    assert [thread is threading.main_thread() for thread in threads] == [False, True]


def test_the_dark_look_reaches_the_map(planned):
    def lightness():
        settle(planned)
        return planned.plan_view.map.grab().toImage().pixelColor(5, 5).lightness()

    planned.appearance.choose("Light")
    assert lightness() > 200
    planned.appearance.choose("Dark")
    assert lightness() < 60


def test_the_arrows_of_qts_file_dialog_show_in_the_dark_look(window, tmp_path):
    window.appearance.choose("Dark")
    dialog = QFileDialog(window, directory=str(tmp_path), options=QFileDialog.Option.DontUseNativeDialog)
    dialog.ensurePolished()
    for name in ("backButton", "forwardButton", "toParentButton"):
        arrow = dialog.findChild(QToolButton, name).icon().pixmap(12).toImage()
        assert max(arrow.pixelColor(x, y).lightness() for x in range(12) for y in range(12)) > 100


def test_the_window_fits_a_small_laptop(loaded):
    bars_px = loaded.height() - loaded.centralWidget().height()
    assert loaded.porch.minimumSizeHint().width() <= 1366
    assert loaded.porch.minimumSizeHint().height() + bars_px <= 680


def test_the_window_scrolls_only_where_the_screen_is_too_small_for_it(loaded):
    area, button = loaded.centralWidget(), loaded.plan_view.toolbar.button
    assert loaded.width() <= loaded.screen().availableSize().width() < loaded.porch.width()
    area.ensureWidgetVisible(button)
    assert button.visibleRegion().boundingRect() == button.rect()
    loaded.resize(1366, 680)
    settle(loaded)
    assert (area.horizontalScrollBar().isVisible(), area.verticalScrollBar().isVisible()) == (False, False)
    assert loaded.porch.size() == area.size()


def test_tab_leads_through_the_maps_buttons_in_a_row(planned):
    stops = tab_round(planned)[0]
    position = [each.accessibleName() for each in stops].index("Zoom to the selected route")
    assert stops[position - 1].accessibleName() == "Zoom to all"
    assert planned.plan_view.map.isAncestorOf(stops[position - 1])


def test_nothing_slow_is_imported_before_the_window_shows():
    script = "import sys, evsched_gui.ui.app; print(*{'numba', 'scipy', 'osmium'} & set(sys.modules))"
    assert not subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout.strip()


def test_a_child_process_prepares_the_kernels(window):
    window.desk.warmup.start()
    wait_until(lambda: not window.desk.warmup.running)
    assert window.desk.warmup.succeeded
