"""A real window on a real workspace, away from the user's own folders."""

import threading

import pytest
from PySide6.QtCore import QCoreApplication, QEvent, QSettings

from evsched_gui.ui.app import application
from evsched_gui.ui.window import Window
from tests.ui.driving import plan_briefly, settle, take_in

FLEET = """id,depot_lat,depot_lon,capacity_kg,battery_kwh,kwh_per_100km,reserve_pct,load_min
V1,47.10,9.50,100,40,20,15,600
V2,47.10,9.50,100,40,20,15,600
"""
# A2 and A10 do not fit in one van, there is no time to load again, and no van can lift A4.
ORDERS = """id,name,lat,lon,weight_kg
A1,<b>Baker</b>,47.12,9.50,9
A2,Butcher,47.12,9.54,80
A10,Chemist,47.08,9.46,70
A4,Foundry,47.08,9.54,1000
"""


@pytest.fixture(scope="session")
def qapp():
    return application()


@pytest.fixture(autouse=True)
def learning_is_remembered(remembered_learning):
    with remembered_learning():
        yield


@pytest.fixture
def window(qtbot, tmp_path, monkeypatch):
    monkeypatch.setattr("platformdirs.user_data_path", lambda *_, **__: tmp_path)
    threads = set(threading.enumerate())
    window = Window(QSettings(str(tmp_path / "window.ini"), QSettings.Format.IniFormat))
    qtbot.addWidget(window)
    window.show()
    window.files.open_workspace(tmp_path / "depot.evsched", create=True)
    settle(window)
    yield window
    assert set(threading.enumerate()) <= threads, "closing the window left a thread running"
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def loaded(window, tmp_path):
    (tmp_path / "a.csv").write_text(FLEET)
    (tmp_path / "b.csv").write_text(ORDERS)
    take_in(window, tmp_path / "a.csv", tmp_path / "b.csv")
    return window


@pytest.fixture
def planned(loaded):
    plan_briefly(loaded)
    return loaded
