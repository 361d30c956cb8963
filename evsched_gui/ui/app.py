"""Starts the window."""

import signal
import sys
from pathlib import Path

import platformdirs
from PySide6.QtCore import QSettings, QTimer
from PySide6.QtWidgets import QApplication

from evsched_gui.ui.daily_backup import DailyBackup
from evsched_gui.ui.garbage import keep_heaps_trim, spare_imported_objects
from evsched_gui.ui.mishaps import catching_mishaps, tell_of_crash
from evsched_gui.ui.window import Window

GIL_TURN_S = 0.0005
"""A repaint takes the GIL hundreds of times, and at Python's usual 5 ms a turn a busy worker would stall it."""
SIGNALS_MS = 250


def run(workspace_path: Path | None, demo: bool = False) -> int:
    app = application()
    settings = QSettings(
        str(platformdirs.user_config_path("evsched", appauthor=False) / "window.ini"), QSettings.Format.IniFormat
    )
    window = Window(settings)
    DailyBackup(window, window.desk)
    _close_on_signals(window)
    with catching_mishaps(window):
        window.show()
        window.desk.warmup.start()
        window.begin(workspace_path, demo)
        tell_of_crash(window)
        return app.exec()


def _close_on_signals(window: Window) -> None:
    """Python handles a signal only when it next runs, which in an idle window may be never."""
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: QTimer.singleShot(0, window.close))
    pulse = QTimer(window, interval=SIGNALS_MS)
    pulse.timeout.connect(lambda: None)
    pulse.start()


def application() -> QApplication:
    sys.setswitchinterval(GIL_TURN_S)
    spare_imported_objects()
    keep_heaps_trim()
    running = QApplication.instance()
    app = running if isinstance(running, QApplication) else QApplication(["evsched"])
    app.setApplicationName("evsched")
    app.setDesktopFileName("evsched")
    app.setStyle("Fusion")
    return app
