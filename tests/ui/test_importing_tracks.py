"""Recorded tracks, dropped on the window or chosen in its menu."""

import gc

import numpy as np
import pytest
from PySide6.QtWidgets import QFileDialog, QLabel

from evsched_gui.service.importing import FileKind
from evsched_gui.ui.importing.track_form import TrackForm
from tests.tracks.logger import drive, gpx, table
from tests.ui.conftest import FLEET
from tests.ui.driving import drop, settle, take_in


def track_form(window):
    gc.collect()  # only the form keeps the import going
    return next(form for form in window.findChildren(TrackForm) if form.isVisible())


def test_dropped_tracks_take_the_chosen_vans_battery_and_are_one_step_for_undo(window, tmp_path):
    day = drive((600, 36), (300, 0), (600, 36))
    files = {"a.gpx": gpx([day[:150]]), "b.csv": table(day[150:]), "fleet.csv": FLEET}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    drop(window, *(tmp_path / name for name in files))
    form, workspace = track_form(window), window.desk.workspace
    form.van.setCurrentIndex(form.van.findData("V2"))
    assert form.battery.amount == 40
    form.confirm.click()
    settle(window)
    assert workspace.cases().kwh.sum() == pytest.approx(12 * 0.4, rel=0.03)
    assert set(workspace.cases().texts("vehicle")) == {"V2"}
    assert "2 files (12.0 km in 2 drives)" in window.files.trip_reports[0].summary
    window.desk.undo()
    settle(window)
    assert (workspace.case_count(), len(workspace.fleet())) == (0, 2)


@pytest.mark.parametrize("kind", [FileKind.TRACKS, FileKind.TRIPS])
def test_a_track_from_the_menu_can_be_declined(window, tmp_path, monkeypatch, kind):
    (path := tmp_path / "a.csv").write_text(table(drive((600, 36))))
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(path)], ""))
    said = []
    window.desk.said.connect(said.append)
    window.files.imports[kind].trigger()
    settle(window)
    form = track_form(window)
    assert "no energy" in form.outcome.text()
    form.cancel.click()
    assert (said[-1], window.desk.workspace.case_count()) == ("Nothing was imported.", 0)


def test_the_form_asks_about_a_date_with_two_readings_and_takes_a_typed_battery(window, qtbot, tmp_path):
    (path := tmp_path / "a.csv").write_text(table(drive((600, 36))).replace("2024-03-04T", "3/4/2024 "))
    drop(window, path)
    form = track_form(window)
    assert form.dates.isVisible()
    form.dates.setCurrentIndex(1)
    qtbot.keyClicks(form.battery, "62.5\r")
    settle(window)
    cases = window.desk.workspace.cases()
    assert str(cases.departed[0]).startswith("2024-03-0")
    assert cases.kwh / cases.distance_km == pytest.approx(0.625, rel=0.01)


def test_a_drive_is_imported_again_with_its_battery_size_and_that_is_undone(window, tmp_path):
    (path := tmp_path / "a.csv").write_text(table(drive((600, 36))))
    workspace = window.desk.workspace
    take_in(window, path)
    drop(window, path)
    form = track_form(window)
    form.battery.put(40)
    assert form.replaces.isVisible()
    form.replaces.click()
    form.confirm.click()
    settle(window)
    assert workspace.cases().kwh.sum() == pytest.approx(6 * 0.4, rel=0.03)
    window.desk.undo()
    settle(window)
    assert (workspace.cases().id.tolist(), np.isnan(workspace.cases().kwh).all()) == ([1, 2, 3, 4], True)


def test_the_form_promises_roads_only_for_a_track_that_follows_them(window, tmp_path):
    nodes = '<node id="1" lat="47" lon="9.5"/><node id="2" lat="47.055" lon="9.5"/>'
    way = '<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="tertiary"/></way>'
    (tmp_path / "road.osm").write_text(f'<?xml version="1.0"?><osm version="0.6">{nodes}{way}</osm>')
    take_in(window, tmp_path / "road.osm")
    for fixes, words in (
        (drive((600, 36)), "road by road on the map"),
        (drive((600, 36), lon=9.6), "by distance, as they lie off the map"),
        (drive((1200, 36)), "by distance for the rest"),
    ):
        (path := tmp_path / "a.csv").write_text(table(fixes))
        drop(window, path)
        form = track_form(window)
        assert any(words in each.text() for each in form.findChildren(QLabel))
        form.cancel.click()
