import pytest

from evsched_gui.service.backups import back_up, listed_backups
from evsched_gui.service.workspace import Workspace
from evsched_gui.store.backup_folder import backup_folder
from evsched_gui.ui.daily_backup import DailyBackup
from evsched_gui.ui.restore import RestoreDialog, offer_restore
from tests.store.files import files_in
from tests.store.samples import MONDAY, ORDER, VAN
from tests.ui.driving import cells, reports, settle, wait_until


def restore_dialog(window):
    settle(window)
    (dialog,) = [each for each in window.findChildren(RestoreDialog) if each.isVisible()]
    return dialog


@pytest.fixture
def backed_up(window):
    """The backup has an order, and the workspace a van as well."""
    window.desk.write(lambda workspace: workspace.save_order(MONDAY, ORDER))
    offer_restore(window, window.desk)
    dialog = restore_dialog(window)
    assert not dialog.restore.isEnabled()
    dialog.back_up.click()
    window.desk.tasks.drain()
    window.desk.write(lambda workspace: workspace.save_vehicle(VAN))
    settle(window)
    return dialog


def test_the_open_workspace_is_restored_and_the_restore_can_be_taken_back(window, backed_up):
    assert cells(backed_up.table, "Holds") == ["1 day up to 2026-03-02, 1 order"]
    backed_up.restore.click()
    settle(window)
    assert (window.desk.day.orders, window.desk.day.fleet, reports(window)) == ((ORDER,), (), [])
    assert window.status.message.text().startswith("Restored depot.evsched from the backup of")
    offer_restore(window, window.desk)
    dialog = restore_dialog(window)
    assert cells(dialog.table, "Occasion") == ["Before a restore", "On request"]
    assert len(cells(dialog.table, "Made (computer's time)")) == 2
    dialog.restore.click()
    settle(window)
    assert window.desk.day.fleet == (VAN,)


def test_while_another_program_has_it_open_the_window_goes_on_with_what_it_had(window, backed_up):
    with Workspace.open(window.desk.workspace.path):
        backed_up.restore.click()
        settle(window)
    assert "is open in another window or program" in backed_up.note.text()
    assert (window.desk.workspace.fleet(), reports(window)) == ((VAN,), [])


def test_opening_a_damaged_workspace_offers_its_backups_at_once(window, tmp_path):
    path = tmp_path / "north.evsched"
    with Workspace.open(path) as workspace:
        workspace.save_vehicle(VAN)
        back_up(workspace)
    path.write_bytes(damaged := path.read_bytes()[:9000])
    window.files.open_workspace(path)
    dialog = restore_dialog(window)
    assert (dialog.heading.text(), path.read_bytes()) == ("north.evsched is damaged", damaged)
    dialog.restore.click()
    settle(window)
    assert (window.desk.workspace.path, window.desk.day.fleet) == (path, (VAN,))
    assert (tmp_path / "north-damaged-1.evsched").read_bytes() == damaged


def test_a_daily_backup_that_fails_warns_once_and_is_tried_again(window):
    path, daily = window.desk.workspace.path, DailyBackup(window, window.desk)
    window.desk.workspace.save_vehicle(VAN)

    def let_time_pass():
        daily.timer.timeout.emit()
        wait_until(lambda: not daily.worker.busy)

    backup_folder(path).write_text("a file in the folder's way")
    let_time_pass()
    let_time_pass()
    assert [report.heading.text() for report in reports(window)] == ["Today's backup was not made"]
    backup_folder(path).unlink()
    let_time_pass()
    let_time_pass()
    assert [(backup.occasion, backup.holds) for backup in listed_backups(path)] == [("Daily", "1 van")]


def test_a_file_that_cannot_be_used_is_explained_and_the_open_workspace_stays(window, tmp_path):
    held, path = window.desk.workspace, tmp_path / "other" / "north.evsched"
    path.parent.mkdir()
    with Workspace.open(path) as workspace, workspace.file.writing() as db:
        db.execute("INSERT INTO _sqlite_migrations (migration_set, name) VALUES ('evsched', 'later')")
    newer = path.read_bytes()
    for words, spoiled in {"newer release": newer, "is damaged": newer[:9000], "not an evsched": b"id,lat\n"}.items():
        path.write_bytes(spoiled)
        window.files.open_workspace(path, create=True)
        settle(window)
        (report,) = reports(window)
        assert words in report.details.toPlainText()
        assert (window.desk.workspace, files_in(path.parent)) == (held, {path: spoiled})
        report.close()
