"""The note on a night when the clocks change: in Vaduz, before the last Sundays of March and October."""

import datetime as dt

import pytest

from evsched_gui.model.settings import SearchLimits
from evsched_gui.service.planning import PlanRequest, plan_files

FLEET = "id,depot_lat,depot_lon,capacity_kg,battery_kwh,kwh_per_100km,shift\nV1,47.1,9.5,500,40,20,22:00-06:00\n"
FORWARD = "The clocks go forward from 02:00 to 03:00 on 2027-03-28"
BACK = "The clocks go back from 03:00 to 02:00 on 2026-10-25"


@pytest.mark.parametrize(
    ("date", "windows", "told"),
    [
        ("2027-03-27", ["02:15-02:45"], [FORWARD, "A0 (02:15–02:45, taken as 03:15–03:45)"]),
        ("2027-03-27", ["02:30-03:15"], [FORWARD, "A0 (02:30–03:15, taken as 03:00–03:15)"]),
        ("2027-03-27", ["23:00-23:30", "04:00-05:00"], [FORWARD]),
        ("2026-10-24", ["02:15-02:45", "04:00-05:00"], [BACK, "first of the two: A0 (02:15–02:45)."]),
        ("2027-03-27", ["23:00-23:30"], []),
        ("2027-03-26", ["02:15-02:45"], []),
    ],
)
def test_a_plan_tells_of_a_change_of_the_clocks_that_touches_it(tmp_path, date, windows, told):
    orders, fleet = tmp_path / "orders.csv", tmp_path / "fleet.csv"
    orders.write_text("id,lat,lon,window\n" + "".join(f"A{n},47.11,9.5,{it}\n" for n, it in enumerate(windows)))
    fleet.write_text(FLEET)
    request = PlanRequest(orders, fleet, date=dt.date.fromisoformat(date), timezone="Europe/Vaduz")
    plan, _ = plan_files(request, SearchLimits(generations=1, threads=1))
    assert not plan.unassigned
    assert not any(stop.late_min for stop in plan.routes[0].stops)
    notes = [note for note in plan.notes if "clocks" in note]
    assert len(notes) == bool(told)
    assert all(words in notes[0] for words in told)
