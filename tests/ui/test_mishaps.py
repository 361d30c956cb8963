import sys
import threading
from contextlib import suppress

import pytest
from PySide6.QtCore import QSettings, QTimer, qCritical, qWarning

from evsched_gui.service.log import log_path
from evsched_gui.ui.dialogs import show_log
from evsched_gui.ui.mishaps import catching_mishaps, tell_of_crash
from evsched_gui.ui.window import Window
from evsched_gui.ui.worker import Worker
from tests.store.samples import VAN
from tests.ui.driving import reports, settle, wait_until


@pytest.fixture(autouse=True)
def own_log(tmp_path, monkeypatch):
    monkeypatch.setattr("platformdirs.user_log_path", lambda *_, **__: tmp_path / "log")


def fail(*_):
    raise KeyError("the mishap")


def test_an_error_anywhere_is_logged_and_shown_and_the_window_lives_on(window):
    mishaps = {
        "in a slot": lambda: QTimer.singleShot(0, fail),
        "in a worker": lambda: window.desk.tasks.run(fail, print),
        "that would end the worker": lambda: window.desk.tasks.run(lambda _: sys.exit("the mishap"), print),
        "in a worker that nobody heeds": lambda: Worker(window).run(fail, print),
        "after a job": lambda: window.desk.tasks.run(lambda _: None, lambda _: None, ended=fail),
        "in a thread": lambda: threading.Thread(target=fail).start(),
        "in Qt": lambda: qCritical("the mishap"),
    }
    with catching_mishaps(window):
        for where, cause in mishaps.items():
            cause()
            wait_until(lambda: reports(window))
            (report,) = reports(window)
            assert str(log_path()) in report.advice.text() and "the mishap" in log_path().read_text("utf-8"), where
            report.close()
            log_path().unlink()
    window.desk.write(lambda workspace: workspace.save_vehicle(VAN))
    settle(window)
    assert window.desk.day.fleet == (VAN,)


def test_a_storm_of_errors_opens_one_dialog_and_a_warning_none(window):
    with catching_mishaps(window):
        qWarning("a trifle")
        for number in range(5):
            window.desk.tasks.run(lambda _, number=number: {}[number], print)
        settle(window)
    (report,) = reports(window)
    report.close()
    show_log(window)
    (log,) = reports(window)
    assert all(words in log.details.toPlainText() for words in ("Qt: a trifle", "KeyError: 0", "KeyError: 4"))


def test_a_crash_is_told_of_once_at_the_next_start(window):
    log_path().parent.mkdir()
    log_path().with_name("crash.log").write_text("Fatal Python error: Segmentation fault\n")
    tell_of_crash(window)
    tell_of_crash(window)
    assert [report.heading.text() for report in reports(window)] == ["evsched crashed when it last ran"]
    assert "Segmentation fault" in log_path().read_text("utf-8")


def test_the_window_closes_on_a_full_disk_and_opens_again(qtbot, tmp_path):
    """With a little room, Qt cuts the settings short."""
    pytest.importorskip("resource")
    from tests.store.mishaps import capped_files

    for name, copy in (("first.ini", "second.ini"), ("second.ini", "third.ini")):
        settings = QSettings(str(tmp_path / name), QSettings.Format.IniFormat)
        qtbot.addWidget(window := Window(settings))
        window.show()
        usual_px = min(1366, window.screen().availableSize().width() - 8)  # less its borders
        assert (window.width(), reports(window)) == (usual_px, [])
        with capped_files(100):
            window.close()
            settings.sync()
        with suppress(FileNotFoundError):  # under a new name, since Qt would not read the same file again
            (tmp_path / name).rename(tmp_path / copy)
