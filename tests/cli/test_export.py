"""`evsched export`."""

import datetime as dt
import sys
from dataclasses import replace

import pytest

from evsched_gui.service.workspace import Workspace
from tests.export.plans import ordinary_day
from tests.export.readers import csv_rows, page_texts


@pytest.fixture(autouse=True)
def two_days(folder):
    with Workspace.open(folder / "depot.evsched") as workspace:
        for day in (2, 3):
            plan = replace(ordinary_day(), day=replace(ordinary_day().day, date=dt.date(2026, 3, day)))
            workspace.save_day(plan.day)
            workspace.save_plan(plan)


@pytest.mark.parametrize(("options", "date", "van"), [("", "03", "V1"), ("--date 2026-03-02 --van V2", "02", "V2")])
def test_the_day_planned_last_is_exported_unless_another_is_named(run, folder, options, date, van):
    result = run(f"export depot.evsched out.csv {options}")
    first = csv_rows(folder / "out.csv")[0]
    assert (result.exit_code, result.stderr) == (0, "")
    assert (first["depart"], first["vehicle"]) == (f"2026-03-{date}T08:00:00", van)


@pytest.mark.parametrize("line", ["depot.evsched out.csv --date 2026-03-09", "no.evsched out.csv", "depot.evsched out"])
def test_bad_input_ends_with_2_and_writes_nothing(run, folder, line):
    assert run(f"export {line}").exit_code == 2
    assert not list(folder.glob("out*"))


def test_a_pdf_needs_no_display_and_no_widgets(start, folder):
    program = start("export depot.evsched out.pdf", PYTHONPROFILEIMPORTTIME="1")
    printed, imports = program.communicate()
    assert (program.returncode, printed[:27]) == (0, b"Exported 2 vans and 5 stops")
    assert b"QtGui" in imports
    assert b"QtWidgets" not in imports
    assert "Bakery" in page_texts(folder / "out.pdf")[0]


@pytest.mark.skipif(sys.platform != "linux", reason="fontconfig is told to find no fonts")
def test_without_any_font_no_unreadable_pdf_is_written(start, folder):
    (folder / "fonts.conf").write_text("<fontconfig/>")
    program = start("export depot.evsched out.pdf", FONTCONFIG_FILE=str(folder / "fonts.conf"))
    assert b"A PDF needs a font" in program.communicate()[1]
    assert (program.returncode, (folder / "out.pdf").exists()) == (2, False)


@pytest.mark.parametrize("line", ["show depot.evsched", "export depot.evsched out.csv", "replan depot.evsched e.json"])
def test_a_route_whose_van_has_been_removed_is_warned_of(run, folder, line):
    (folder / "e.json").write_text("[]")
    with Workspace.open(folder / "depot.evsched") as workspace:
        workspace.remove_vehicles(["V2"])
    assert "Warning: V2 has been removed or marked as not available" in run(line).stderr
