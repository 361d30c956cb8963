import re
import subprocess
import sys
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest

import evsched_gui
from evsched_gui.service.resources import resource_path

MANUAL = (Path(__file__).parents[2] / "docs" / "python.md").read_text(encoding="utf-8")


def test_the_manuals_example_runs(village, monkeypatch, capsys):
    monkeypatch.chdir(village.map.parent)
    example = re.search(r"```python\n(.*?)```", MANUAL, re.DOTALL)[1]
    exec(example, {})
    assert re.fullmatch(r"V[12] (C A B|B A C)\n7\.5 km\n", capsys.readouterr().out)


def test_the_promised_names_exist_and_are_documented():
    for name in ("plan", "EvschedError", "InputError", "WorkspaceError", "__version__"):
        assert name in evsched_gui.__all__
    for name in evsched_gui.__all__:
        assert getattr(evsched_gui, name)
        assert f"`{name}`" in MANUAL


@pytest.mark.parametrize("option", [{"date": "2 March"}, {"margin": "wide"}, {"seconds": -1}])
def test_a_bad_option_is_an_input_error(village, option):
    with pytest.raises(evsched_gui.InputError):
        evsched_gui.plan(village.orders, village.fleet, **option)


def test_computed_options_are_taken_as_they_come(village):
    plan = evsched_gui.plan(village.orders, village.fleet, generations=3 / 2, timezone=ZoneInfo("Europe/Zurich"))
    assert sum("order" in stop for route in plan["routes"] for stop in route["stops"]) == 3


def test_what_the_window_imports_at_its_start_loads_no_heavy_library():
    modules = ", ".join(f"evsched_gui.service.{name}" for name in ("demo", "importing", "planning", "warmup"))
    script = f"import sys, {modules}; print(*{{'numba', 'scipy', 'osmium', 'PySide6'}} & sys.modules.keys())"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == ""


def test_resources_are_found():
    assert resource_path("icon.svg").is_file()
