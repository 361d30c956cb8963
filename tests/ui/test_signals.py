"""The window closes in good order when the terminal or the system asks, even with nothing to do."""

import signal
import subprocess
import sys

import pytest

IDLE_WINDOW = """
import os, sys, threading
from evsched_gui.ui import app, warmup, window

warmup.Warmup.start = lambda self: None
begin = window.Window.begin


def begin_and_be_signalled(self, *arguments):
    begin(self, *arguments)
    threading.Timer(0.5, os.kill, (os.getpid(), int(sys.argv[1]))).start()


window.Window.begin = begin_and_be_signalled
sys.exit(app.run(None))
"""


@pytest.mark.skipif(sys.platform == "win32", reason="it has no SIGTERM to catch")
def test_an_idle_start_page_closes_on_a_signal():
    done = subprocess.run([sys.executable, "-c", IDLE_WINDOW, str(int(signal.SIGTERM))], timeout=120)
    assert done.returncode == 0
