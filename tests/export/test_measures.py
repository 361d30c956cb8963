"""Exports and tables in a workspace's own units, currency and paper."""

import re
from dataclasses import replace

import openpyxl
import pypdfium2
import pytest
from click.testing import CliRunner

from evsched_gui.cli.app import evsched
from evsched_gui.cli.measures import show_as_in
from evsched_gui.model.day_report import DayReport, LegOutcome, VanOutcome, Versus
from evsched_gui.model.measures import DistanceUnit, Measures, WeightUnit, show_in, shown
from evsched_gui.model.plan import Reason, Unassigned
from evsched_gui.model.scale_bar import scale_bar
from evsched_gui.model.settings import ForecastSettings
from evsched_gui.service.report_tables import headlines, sheets
from tests.export.plans import one_van, order, ordinary_day
from tests.export.readers import csv_rows, page_texts, table

AMERICAN = Measures(DistanceUnit.MILE, WeightUnit.POUND, "$")


@pytest.fixture
def run(workspace):
    """A command on an American firm's ordinary day, in which V1 drives 12 km with orders of 10 kg."""
    workspace.save_measures(AMERICAN)
    workspace.save_day(ordinary_day().day)
    workspace.save_plan(ordinary_day())
    return lambda command, *more: CliRunner().invoke(evsched, [command, str(workspace.path), *map(str, more)]).stdout


def test_the_sheets_are_in_miles_and_pounds(run, tmp_path, qapp):
    run("export", tmp_path / "day.pdf")
    text = page_texts(tmp_path / "day.pdf")[0]
    assert all(fact in text for fact in ("7.5 mi", "22 lb", "2 orders, 44 lb"))
    assert " km" not in text and " kg" not in text


def test_the_workbook_is_converted_and_the_csv_is_not(run, tmp_path):
    run("export", tmp_path / "day.xlsx")
    book = openpyxl.load_workbook(tmp_path / "day.xlsx")
    van, stop = table(book["Summary"])[0], table(book["V1"])[1]
    assert (van["mi"], van["Most load, lb"], stop["lb"]) == pytest.approx((7.456, 44.09, 22.05), rel=1e-3)
    assert van["Cost, $"] == ordinary_day().routes[0].cost
    run("export", tmp_path / "day.csv")
    assert [csv_rows(tmp_path / "day.csv")[1][key] for key in ("km", "weight_kg")] == ["2", "10"]


def test_the_tables_are_converted_and_the_json_is_not(run):
    text = run("show")
    assert all(fact in text for fact in ("Load lb", " 44/", " 7.5 ", " mi, ", "cost $"))
    assert not {"km", "km,", "kg"} & set(text.split())
    assert '"km": 2.0' in run("show", "--json")


def test_reasons_worded_in_kg_are_read_in_pounds_but_scripts_get_them_as_stored(run, workspace, tmp_path):
    heavy = Unassigned("X1", Reason.CAPACITY, "X1 weighs 1,000 kg.")
    workspace.save_plan(replace(ordinary_day(), unassigned=(heavy,), notes=("V2 is idle for 16.1 km.",)))
    run("export", tmp_path / "day.xlsx")
    run("export", tmp_path / "day.csv")
    book = openpyxl.load_workbook(tmp_path / "day.xlsx")
    assert table(book["Left out"], header_row=1)[0]["Why"] == "X1 weighs 2,205 lb."
    assert all(words in run("show") for words in ("X1 weighs 2,205 lb.", "V2 is idle for 10.0 mi."))
    assert csv_rows(tmp_path / "day.csv")[-1]["message"] == heavy.message
    assert heavy.message in run("show", "--json")


def test_reasons_worded_in_pounds_reach_scripts_in_kg(run, workspace, tmp_path):
    workspace.save_plan(replace(ordinary_day(), unassigned=(Unassigned("X1", Reason.CAPACITY, "It is 5511.56 lb."),)))
    run("export", tmp_path / "day.csv")
    run("export", tmp_path / "day.geojson")
    assert csv_rows(tmp_path / "day.csv")[-1]["message"] == "It is 2,500 kg."
    assert "It is 2,500 kg." in (tmp_path / "day.geojson").read_text()
    assert "It is 2,500 kg." in run("show", "--json")


def test_the_charge_needed_is_rounded_up_alike_everywhere(run, workspace, tmp_path, qapp):
    """6 legs of 0.5 kWh, a margin of 1 and a reserve of 4.0404 are 8.0404 kWh, or 20.101 % of 40."""
    plan = ordinary_day()
    plan = replace(plan, day=replace(plan.day, fleet=tuple(replace(van, reserve_pct=10.101) for van in plan.day.fleet)))
    workspace.save_plan(plan)
    run("export", tmp_path / "day.pdf")
    run("export", tmp_path / "day.xlsx")
    assert "21 % (8.1 kWh)" in page_texts(tmp_path / "day.pdf")[0]
    assert table(openpyxl.load_workbook(tmp_path / "day.xlsx")["Summary"])[0]["Charge needed, kWh"] == 8.1
    assert re.search(r"V1 +8\.1 +21%", run("show"))
    assert '"start_kwh": 8.041' in run("show", "--json")


def test_a_command_without_a_sound_workspace_keeps_to_km(run, workspace, tmp_path):
    (tmp_path / "other.evsched").write_text("no workspace")
    for path, measures in (workspace.path, AMERICAN), (tmp_path / "other.evsched", Measures()), (None, Measures()):
        show_as_in(path)
        assert shown() == measures


@pytest.mark.parametrize(("country", "points", "excel"), [("US-CA", (612, 792), 1), ("CH", (595, 842), 9)])
def test_the_paper_is_the_countrys_and_the_foot_stays_on_it(export, workspace, country, points, excel):
    workspace.save_forecast_settings(ForecastSettings(country=country))
    plan = one_van([order(f"A{n}", n) for n in range(1, 30)], leaves=300)
    for page in pypdfium2.PdfDocument(export(plan, "day.pdf")):
        assert page.get_size() == pytest.approx(points, abs=1)
        assert "Page " in page.get_textpage().get_text_bounded(bottom=28, top=60)
    assert int(openpyxl.load_workbook(export(plan, "day.xlsx"))["Summary"].page_setup.paperSize) == excel


@pytest.mark.parametrize(
    ("measures", "most_m", "metres", "label"),
    [
        (Measures(), 730, 500, "500 m"),
        (Measures(), 2000, 2000, "2 km"),
        (AMERICAN, 730, 609.6, "2,000 ft"),
        (AMERICAN, 9000, 8046.72, "5 mi"),
    ],
)
def test_a_scale_bar_is_round_in_the_units_shown(measures, most_m, metres, label):
    show_in(measures)
    assert scale_bar(most_m) == (pytest.approx(metres), label)


def test_a_days_report_is_in_miles():
    unknown, km = Versus(None, None), Versus(16.09344, 32.18688)
    van, leg = (
        VanOutcome("V1", unknown, 0, km, unknown, unknown),
        LegOutcome("V1", "end", 480, Versus(5, 9), km, unknown),
    )
    report = DayReport(ordinary_day().day.clock, False, (van,), (), (leg,), 0)
    show_in(AMERICAN)
    vans, misses = (dict(zip(sheet.headers, sheet.rows[0], strict=True)) for sheet in sheets(report)[:2])
    assert headlines(report)["Distance"] == ("20.0 mi", "10.0 mi planned, +100 %")
    assert (vans["Plan mi"], misses["Actual mi"], misses["To"]) == ("10.0", "20.0", "depot")
