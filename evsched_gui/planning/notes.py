"""What a dispatcher should know about a plan as a whole."""

from collections.abc import Iterator
from dataclasses import replace

from evsched_gui.forecast.prior import DETOUR_FACTOR
from evsched_gui.model.odds import AT_RISK_BELOW
from evsched_gui.model.plan import Plan
from evsched_gui.model.wording import some_of
from evsched_gui.planning.workload import Workload

_WELL_SURVEYED = 0.97
_MOST_NAMED = 12
_AT_RISK = "At risk, on time as forecast but"


def notes_on(work: Workload) -> Iterator[str]:
    if (streets := work.layers[-1].streets) is None:
        yield f"There is no map, so legs are straight lines times a detour factor of {DETOUR_FACTOR:g}."
    elif not streets.road_map.has_heights:
        yield "The map has no heights, so hills are not counted. Add an SRTM tile of the area."
    elif (share := streets.road_map.surveyed_share) < _WELL_SURVEYED:
        yield f"The heights cover only {share:.0%} of the map, so other hills are not counted. Add the other tiles."
    if work.day.chargers and not any(duty.van.charge_kw for duty in work.duties):
        yield "No van can use the chargers. Give each van that can the most power that it takes, as charge_kw."


def with_risks_noted(plan: Plan) -> Plan:
    """Its last note names the orders at risk, in place of any earlier such note."""
    notes = [note for note in plan.notes if not note.startswith(_AT_RISK)]
    if at_risk := [stop.order for route in plan.routes for stop in route.stops if stop.at_risk and stop.order]:
        why = f"with a chance below {AT_RISK_BELOW:.0%}" if plan.margin.is_auto else "with no room for the margin"
        notes.append(f"{_AT_RISK} {why}: {some_of(at_risk, _MOST_NAMED)}.")
    return replace(plan, notes=tuple(notes))
