"""What each van of a plan needs from its plug on the night before."""

from collections.abc import Mapping
from dataclasses import dataclass

from evsched_gui.model.plan import Plan, Route
from evsched_gui.model.vehicle import Vehicle, charge_minutes


@dataclass(frozen=True, slots=True)
class OvernightNeed:
    van: Vehicle
    start_kwh: float
    """The least charge with which it can set out and keep to the plan."""
    evening_kwh: float
    lacking_kwh: float
    plug_hours: float | None
    """None if it lacks some, and has no `charge_kw`."""

    @property
    def start_pct(self) -> float:
        return 100 * self.start_kwh / self.van.battery_kwh


def overnight_needs(plan: Plan, evening_kwh: Mapping[str, float] | None = None) -> tuple[OvernightNeed, ...]:
    """One for each van that is used, and none once events have struck the day.

    A van whose evening charge is not given, by its id, is taken to be down to its reserve.
    """
    vans, needs = {van.id: van for van in plan.day.fleet}, []
    for route in () if plan.events else plan.routes:
        van = vans[route.vehicle]
        needs.append(_need(van, _least_start_kwh(van, route), (evening_kwh or {}).get(van.id, van.reserve_kwh)))
    return tuple(needs)


def _least_start_kwh(van: Vehicle, route: Route) -> float:
    """Charges on the way are timed for the charge that the plan starts from, so such a van needs all of that."""
    if any(stop.charged_low_kwh or stop.charged_kwh for stop in route.stops):
        return van.start_kwh
    return van.start_kwh - max(0.0, route.lowest_kwh - van.reserve_kwh)


def _need(van: Vehicle, start_kwh: float, evening_kwh: float) -> OvernightNeed:
    if start_kwh <= evening_kwh:
        return OvernightNeed(van, start_kwh, evening_kwh, 0.0, 0.0)
    hours = charge_minutes(van, evening_kwh, start_kwh, van.charge_kw) / 60 if van.charge_kw else None
    return OvernightNeed(van, start_kwh, evening_kwh, start_kwh - evening_kwh, hours)
