"""The manual's examples, run on a made-up village under the file names that they use."""

import json
import shlex
import shutil
import zipfile

import click
import osmium
import pytest
import xlsxwriter
from click.testing import CliRunner
from pytest import approx

from evsched_gui.cli.app import evsched
from evsched_gui.files.events import checked_events
from evsched_gui.model.feed import FeedSettings, Message
from evsched_gui.monitor.messages import read_message
from tests.manual.pages import blocks, command_lines
from tests.service.village import FLEET, ORDERS, write_tile, write_village

SOLOMON = """TWO

VEHICLE
NUMBER CAPACITY
2 200

CUSTOMER
CUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME

0 0 0 0 0 1000 0
1 30 0 10 0 500 0
2 30 40 10 0 500 0
"""
EVENTS = [{"kind": "traffic_jam", "at": "08:03", "vehicle": "V03", "minutes": 20}]
BRIEFLY = {"--generations": "1", "--seconds": "0.05", "--threads": "1", "--runs": "1"}


def run(*words):
    result = CliRunner().invoke(evsched, words, catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result


def write_tracks(folder):
    fixes = [(f"2026-03-02T08:{step // 6:02}:{step % 6}0Z", 47.10 + 0.0009 * step) for step in range(20)]
    points = "".join(f'<trkpt lat="{lat:.5f}" lon="9.5"><time>{time}</time></trkpt>' for time, lat in fixes)
    (folder / "monday.gpx").write_text(f"<gpx><trk><trkseg>{points}</trkseg></trk></gpx>", "utf-8")
    rows = "".join(f"{time.replace('03-02', '03-03')},{lat:.5f},9.5\n" for time, lat in fixes)
    (folder / "tuesday.csv").write_text(f"time,lat,lon\n{rows}", "utf-8")


def write_maps(folder, source):
    with osmium.SimpleWriter(folder / "map.osm.pbf") as writer:
        for element in osmium.FileProcessor(source):
            writer.add(element)
    for name in ("town.osm.pbf", "liechtenstein.osm.pbf"):
        shutil.copy(folder / "map.osm.pbf", folder / name)
    with zipfile.ZipFile(folder / "N47E009.hgt.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.write(write_tile(folder), "N47E009.hgt")


@pytest.fixture(scope="module")
def stock(tmp_path_factory):
    """Its workspace has a day that was planned twice, and driven."""
    folder = tmp_path_factory.mktemp("manual")
    write_maps(folder, write_village(folder).map)
    write_tracks(folder)
    fleet = FLEET.replace("V1,47.10,9.51,500", "V01,47.10,9.51,5").replace("V2", "V03")
    texts = {"fleet.csv": fleet, "queries.csv": "distance_km\n2\n", "events.json": json.dumps(EVENTS)}
    for name, text in (texts | dict.fromkeys(("C101.txt", "R101.txt", "RC101.txt"), SOLOMON)).items():
        (folder / name).write_text(text, "utf-8")
    with xlsxwriter.Workbook(folder / "last-night.xlsx") as book:
        sheet = book.add_worksheet()
        for row, line in enumerate(ORDERS.splitlines()):
            sheet.write_row(row, 0, line.split(","))
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        plan = "plan orders.csv --fleet fleet.csv --map town.osm --date 2026-03-02 --workspace depot.evsched"
        for _ in range(2):
            run(*plan.split(), "--generations", "1", "--threads", "1")
        recording = run("simulate", "depot.evsched", "--incident", "none").stdout_bytes
        for name in ("monday.jsonl", "day.jsonl"):
            (folder / name).write_bytes(recording)
        run("monitor", "depot.evsched", "--replay", "day.jsonl")
    shutil.copy(folder / "depot.evsched", folder / "demo.evsched")
    return folder


def test_every_command_has_an_example():
    assert {line.split()[0] for line in command_lines()} == set(evsched.commands)


@pytest.mark.usefixtures("demo_is_copied")
@pytest.mark.parametrize("line", command_lines())
def test_a_command_runs_as_it_is_written(line, stock, tmp_path, monkeypatch, qapp):
    """Searches are cut short. A line that names a broker is only parsed, as it would run all day.

    Without `qapp`, a PDF would start an application that has no widgets, and no later test could open a window.
    """
    name, *words = shlex.split(line.partition(">")[0])
    command = evsched.commands[name]
    if "--broker" in words:
        assert command.make_context(name, words, click.Context(evsched)).params["broker"].startswith("mqtt")
        return
    monkeypatch.chdir(shutil.copytree(stock, tmp_path / "depot"))
    offered = {option for each in command.params for option in each.opts}
    result = run(name, *words, *(word for pair in BRIEFLY.items() if pair[0] in offered for word in pair))
    assert result.stdout if ">" in line else result.output


def test_the_events_are_read_without_a_doubt():
    events, doubts = checked_events(json.loads(blocks("files.md", "json")[0]))
    assert ([event.kind for event in events], doubts) == (["traffic_jam", "urgent_order"], ())


def test_the_schneider_instance_is_solved(tmp_path):
    (tmp_path / "tiny.txt").write_text(next(it for it in blocks("files.md") if it.startswith("StringID")), "utf-8")
    route, cost = run("solve", str(tmp_path / "tiny.txt"), "--generations", "1").stdout.splitlines()
    assert ({*route.split()[2:]}, cost) == ({"C12", "S5"}, "Cost 20")


@pytest.mark.parametrize("payload", blocks("trackers.md", "json"))
def test_a_trackers_message_is_read(payload):
    report = read_message(Message("owntracks/depot/van7", payload.encode()), FeedSettings())
    assert (report.place, report.speed_kmh) == ((47.14, 9.52), approx(40, abs=0.01))
