"""Tracks on their way into a workspace, and through the command."""

import datetime as dt
from dataclasses import replace

import numpy as np
import pytest
from click.testing import CliRunner

from evsched_gui.cli.app import evsched
from evsched_gui.files.trips import read_trips
from evsched_gui.model.errors import InputError
from evsched_gui.model.vehicle import Vehicle
from evsched_gui.service.cases import edit_case, retire_cases
from evsched_gui.service.importing import import_file
from evsched_gui.service.tracks import Particulars, Recording, take_tracks
from evsched_gui.service.workspace import Workspace
from tests.tracks.logger import KM_PER_DEGREE, drive, gpx, table

FIXES = drive((600, 36))
TWO_VANS = table(
    [each for pair in zip(FIXES, drive((600, 36), lon=9.6), strict=True) for each in pair],
    "device,time,lat,lon,soc",
    lambda fix: f"{'v1' if fix.lon == 9.5 else '8642'},{fix.at:%FT%TZ},{fix.lat},{fix.lon},{fix.soc}",
)


@pytest.fixture
def workspace(tmp_path):
    with Workspace.open(tmp_path / "depot.evsched", timezone="Europe/Zurich") as workspace:
        workspace.merge_vehicles(
            [Vehicle("V1", 47, 9.5, 500, 40, 20), Vehicle("V2", 47, 9.5, 500, 80, 20, device="8642")]
        )
        yield workspace


@pytest.fixture
def road(saved):
    """Due north for 6 km, with a side street at every km."""
    nodes = [
        f'<node id="{first + km}" lat="{47 + km / KM_PER_DEGREE:.7f}" lon="{lon}"/>'
        for first, lon in ((1, 9.5), (11, 9.505))
        for km in range(7)
    ]
    ways = [
        f'<way id="{way}">' + "".join(f'<nd ref="{at}"/>' for at in refs) + '<tag k="highway" v="tertiary"/></way>'
        for way, refs in enumerate([range(1, 8), *((at, at + 10) for at in range(1, 8))], start=1)
    ]
    return saved(f'<?xml version="1.0"?><osm version="0.6">{"".join(nodes + ways)}</osm>', "road.osm")


def take(workspace, *paths, map=None, **particulars):
    return take_tracks(workspace, Recording.read(paths, workspace.timezone), Particulars(**particulars), map=map)


def kwh_per_km(workspace):
    cases = workspace.cases()
    return {
        (van, round(rate, 2)) for van, rate in zip(cases.texts("vehicle"), cases.kwh / cases.distance_km, strict=True)
    }


def test_each_van_in_a_file_is_found_by_id_or_device_and_has_its_own_battery(workspace, saved):
    import_file(workspace, saved(TWO_VANS), dt.date(2024, 3, 5))
    assert kwh_per_km(workspace) == {("V1", 0.4), ("V2", 0.8)}


def test_a_named_van_is_picked_from_several(workspace, saved):
    take(workspace, saved(TWO_VANS), vehicle="V2", battery_kwh=70)
    assert kwh_per_km(workspace) == {("V2", 0.7)}


def test_a_gpx_track_that_is_named_for_a_van_is_that_vans(workspace, saved):
    take(workspace, saved(gpx([FIXES], name="V1")))
    assert kwh_per_km(workspace) == {("V1", 0.4)}


def test_an_unknown_van_is_refused_with_the_known_ones(workspace, saved):
    with pytest.raises(InputError, match=r'no van "V9".*V1, V2'):
        take(workspace, saved(table(FIXES)), vehicle="V9")
    assert workspace.case_count() == 0


def test_a_drive_counts_once_in_whatever_form_it_comes_again(workspace, saved):
    path, other = saved(table(FIXES)), saved(gpx([FIXES]), "same.gpx")
    first = take(workspace, path, other, battery_kwh=50).growth
    assert first.added == first.repeated == 4  # 6 km in stretches of 1.5
    for again in ({"battery_kwh": 50}, {"battery_kwh": 60}, {"vehicle": "V1"}, {}):
        assert take(workspace, path, **again).growth.added == 0


UNEVEN = drive((140, 36), (160, 47), (130, 29), (170, 52))
EDITS = {
    "longer": lambda case: replace(case, minutes=case.minutes + 1),
    "shorter": lambda case: replace(case, minutes=case.minutes * 0.45),
    "further": lambda case: replace(case, distance_km=case.distance_km * 1.3),
    "both": lambda case: replace(case, minutes=case.minutes * 0.45, distance_km=case.distance_km * 0.45),
    "another week": lambda case: replace(case, departed=case.departed + dt.timedelta(days=7)),
    "another van": lambda case: replace(case, factors={**case.factors, "vehicle": "V2"}),
}


@pytest.mark.parametrize("edit", EDITS)
@pytest.mark.parametrize("rows", [slice(-1, None), slice(None)], ids=["last", "all"])
def test_a_drive_counts_once_though_its_cases_were_edited(workspace, saved, edit, rows):
    first = take(workspace, path := saved(table(UNEVEN)), vehicle="V1" * (edit == "another van")).growth
    cases = workspace.cases()
    for row in range(len(cases))[rows]:
        edit_case(workspace, EDITS[edit](cases.row(row)))
    assert take(workspace, path, vehicle="V1", battery_kwh=50).growth.added == 0
    again = take(workspace, path, vehicle="V1", battery_kwh=50, replaces=True).growth
    assert again.added == again.removed == len(workspace.case_book()) == first.added


def test_an_edited_case_is_known_on_another_map_and_hides_no_later_drive(workspace, saved, road):
    day = drive((600, 36), (300, 0), (600, 36))
    take(workspace, path := saved(table(day[:150])))
    edit_case(workspace, replace(workspace.cases().row(3), minutes=15))
    assert take(workspace, path, map=road).growth.added == 0
    assert take(workspace, saved(table(day))).growth.added == 4


def test_a_track_with_no_date_counts_once(workspace, saved):
    path = saved(table(UNEVEN, row=lambda it: f"{it.at:%T},{it.lat},{it.lon},{it.soc}"))
    assert take(workspace, path).growth.added
    assert take(workspace, path, battery_kwh=50).growth.added == 0


def test_retired_drives_come_back_only_if_they_are_to_be_replaced(workspace, saved):
    take(workspace, saved(table(drive((600, 36), lon=9.6)), "other.csv"), vehicle="V2")
    take(workspace, path := saved(table(FIXES)), vehicle="V1", battery_kwh=10)
    retire_cases(workspace, workspace.cases().id[4:])
    plain = take(workspace, path, vehicle="V1")
    assert (plain.growth.added, "Replace their cases" in str(plain.warnings[-1])) == (0, True)
    for kwh in (40, 50, 50, 40):
        done = take(workspace, path, vehicle="V1", battery_kwh=kwh, replaces=True)
        assert done.summary.startswith("Added 4 trips from track.csv (6.0 km in 1 drive), and removed 4 imported")
        assert (kwh_per_km(workspace), len(workspace.case_book())) == ({("V1", kwh / 100), ("V2", 0.8)}, 8)


def test_a_log_that_has_grown_adds_only_the_new_drive(workspace, saved):
    day = drive((600, 36), (300, 0), (600, 36))
    take(workspace, saved(table(day[:150])), vehicle="V1")
    take(workspace, saved(table(day)), vehicle="V1")
    assert workspace.cases().distance_km.sum() == pytest.approx(12, rel=0.03)


def test_on_a_map_the_cases_run_from_junction_to_junction(workspace, saved, road):
    take(workspace, path := saved(table(FIXES)), vehicle="V1", map=road)
    assert (workspace.cases().from_lat[1:] - 47) * KM_PER_DEGREE == pytest.approx([1, 2, 3, 4, 5], abs=0.01)
    assert kwh_per_km(workspace) == {("V1", 0.4)}
    assert take(workspace, path).growth.added == 0


def test_the_command_prints_a_table_of_trips(saved):
    line = ["tracks", str(saved(table(FIXES))), "--battery-kwh", "50", "--vehicle", "=V7", "--timezone", "Asia/Tokyo"]
    trips, warnings = read_trips(saved(CliRunner().invoke(evsched, line).stdout, "trips.csv"))
    assert trips.kwh.sum() == pytest.approx(3, rel=0.03)
    assert trips.departed[0].astype("M8[m]") == np.datetime64("2024-03-04T17:00")
    assert (set(trips.texts("vehicle")), warnings) == ({"=V7"}, ())


def test_the_command_makes_a_workspace_only_for_files_that_can_be_read(saved, tmp_path):
    into = ["--workspace", str(tmp_path / "new.evsched")]
    assert CliRunner().invoke(evsched, ["tracks", str(saved("a,b\n1,2\n")), *into]).exit_code == 2
    assert not (tmp_path / "new.evsched").exists()
    result = CliRunner().invoke(evsched, ["tracks", str(saved(table(FIXES))), *into])
    assert result.stdout.startswith("Added 4 trips from track.csv (6.0 km in 1 drive).")
    assert "times but no energy" in result.stderr


def test_the_command_replaces_earlier_cases_only_in_a_workspace(workspace, saved):
    take(workspace, path := saved(table(FIXES)), vehicle="V1", battery_kwh=40)
    again = ["tracks", str(path), "--vehicle", "V1", "--battery-kwh", "50", "--replace"]
    assert "needs --workspace" in CliRunner().invoke(evsched, again).stderr
    assert CliRunner().invoke(evsched, [*again, "--workspace", str(workspace.path)]).exit_code == 0
    assert (kwh_per_km(workspace), len(workspace.case_book())) == ({("V1", 0.5)}, 4)


@pytest.mark.parametrize(("order", "date"), [("day-first", "2024-04-03"), ("month-first", "2024-03-04")])
def test_a_date_with_two_readings_is_read_as_told(saved, order, date):
    line = ["tracks", str(saved(table(FIXES, "time,lat,lon", lambda it: f"3/4/2024 {it.at:%T},{it.lat},{it.lon}")))]
    assert "was read as 3 April" in CliRunner().invoke(evsched, line).stderr
    result = CliRunner().invoke(evsched, [*line, "--dates", order])
    assert (result.stdout.splitlines()[1][:10], result.stderr) == (date, "")


@pytest.mark.parametrize("size", ["0", "-5", "nan", "45000"])
def test_an_impossible_battery_is_refused(saved, size):
    result = CliRunner().invoke(evsched, ["tracks", str(saved(table(FIXES))), "--battery-kwh", size])
    assert (result.exit_code, result.stdout) == (2, "")
    assert "no battery's size" in result.stderr
