"""What every test shares: no display, none of the user's folders, repeatable examples, and the folder of real data."""

import gc
import os
import sys
from contextlib import ExitStack, suppress
from itertools import count
from pathlib import Path
from tempfile import mkdtemp

import pytest
from hypothesis import settings
from PySide6.QtCore import QCoreApplication

from evsched_gui.cache import cache_folder
from evsched_gui.model.measures import Measures, show_in
from tests.monitor.mosquitto import MemoryKeyring, Mosquitto
from tests.once import run_folder

pytest_plugins = ["tests.demo.fixtures", "tests.remembering"]

USERS_FOLDERS = ["XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "WIN_PD_OVERRIDE_LOCAL_APPDATA"]
USERS_FOLDERS += ["HOME"] if sys.platform == "darwin" else []  # its logs follow no other variable
LONG_FILES = {"test_whole_day.py", "test_dispatch.py", "test_everywhere.py", "test_monkey.py"}
_homes = count()

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its idle threads spin on the cores of the other workers
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ["PYTHON_KEYRING_BACKEND"] = "keyring.backends.fail.Keyring"  # no test may reach the user's own
for variable in ("EVSCHED_MQTT_USER", "EVSCHED_MQTT_PASSWORD"):
    os.environ.pop(variable, None)
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """Workers take whole files in order. The window's come last, the long ones first, so that none ends alone."""
    items.sort(key=lambda item: 0 if item.path.parent.name != "ui" else 1 if item.path.name in LONG_FILES else 2)


def pytest_collection_finish():
    """Or each full collection would visit all that the tests import."""
    gc.freeze()


@pytest.fixture(scope="session", autouse=True)
def own_folders(tmp_path_factory):
    """Of the user's cache, only the compiled kernels are used. The rest is this run's, and its workers share it."""
    kernels, cache = cache_folder().resolve() / "kernels", run_folder(tmp_path_factory) / "cache"
    cache.mkdir(exist_ok=True)
    with suppress(OSError):  # another worker was first, or the system allows no links
        kernels.mkdir(parents=True, exist_ok=True)
        (cache / "kernels").symlink_to(kernels, target_is_directory=True)
    with pytest.MonkeyPatch.context() as monkeypatch:
        monkeypatch.setenv("EVSCHED_CACHE", str(cache if (cache / "kernels").exists() else kernels.parent))
        homes = tmp_path_factory.mktemp("homes")
        _move_home(homes / "shared", monkeypatch)
        yield homes


@pytest.fixture(autouse=True)
def own_home(own_folders):
    """No test finds the settings, workspaces or logs of another."""
    with pytest.MonkeyPatch.context() as monkeypatch:
        _move_home(own_folders / str(next(_homes)), monkeypatch)
        yield


def _move_home(home, monkeypatch):
    for variable in USERS_FOLDERS:
        monkeypatch.setenv(variable, str(home / variable.lower()))


@pytest.fixture(autouse=True)
def usual_measures():
    yield
    show_in(Measures())


@pytest.fixture(autouse=True)
def widgets_stay_possible():
    """A process has one Qt application for good. Blame the test that starts the wrong one, and not all after it."""
    before = _has_application_without_widgets()
    yield
    assert before or not _has_application_without_widgets(), "a test that writes a PDF must ask for qapp"


def _has_application_without_widgets():
    application = QCoreApplication.instance()
    return application is not None and not application.inherits("QApplication")


@pytest.fixture
def mosquitto(tmp_path):
    """Starts a real broker on loopback, with the options of `Mosquitto`."""
    with ExitStack() as brokers:
        yield lambda **options: brokers.enter_context(Mosquitto(Path(mkdtemp(dir=tmp_path)), **options))


@pytest.fixture
def keyring_entries(monkeypatch):
    """A keyring in memory takes the place of the user's own."""
    memory = MemoryKeyring()
    monkeypatch.setattr("keyring.core._keyring_backend", memory)
    return memory.entries


@pytest.fixture(scope="session")
def real_data():
    if not os.environ.get("EVSCHED_TEST_DATA"):
        pytest.skip("EVSCHED_TEST_DATA does not name a folder of real maps, trips and instances")
    return Path(os.environ["EVSCHED_TEST_DATA"]).resolve()
