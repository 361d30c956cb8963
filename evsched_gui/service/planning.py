"""Plan a day: one that a workspace holds, or one given as files."""

import datetime as dt
from contextlib import nullcontext
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from evsched_gui.files.chargers import read_chargers
from evsched_gui.files.fleet import read_fleet
from evsched_gui.files.orders import read_orders
from evsched_gui.files.trips import read_trips
from evsched_gui.model.case import CaseTable
from evsched_gui.model.charger import Charger
from evsched_gui.model.day import Day
from evsched_gui.model.errors import Fault, InputError
from evsched_gui.model.limits import ORDERS
from evsched_gui.model.margin import Margin
from evsched_gui.model.order import Order
from evsched_gui.model.place import Point
from evsched_gui.model.plan import Plan
from evsched_gui.model.progress import Progress, Watch
from evsched_gui.model.settings import DEFAULT_FORECAST, ForecastMethod, SearchLimits
from evsched_gui.model.vehicle import Vehicle
from evsched_gui.model.wording import counted
from evsched_gui.roads.road_map import RoadMap
from evsched_gui.service.backups import back_up_daily
from evsched_gui.service.countries import in_country
from evsched_gui.service.days import served_twice
from evsched_gui.service.experience import learn_driven
from evsched_gui.service.hand_edits import pins_in_force
from evsched_gui.service.inputs import Inputs
from evsched_gui.service.intake import Intake
from evsched_gui.service.locating import background_of, locate_held, located
from evsched_gui.service.regions import fit_map
from evsched_gui.service.terrain import Whereabouts, terrain_for, with_stations
from evsched_gui.service.timezones import checked_timezone, depot_zone, today_in
from evsched_gui.service.workspace import Workspace
from evsched_gui.store.maps import StoredMap, stored_map
from evsched_gui.store.opening import check_place, is_begun

TEMPERATURE_LIMITS_C = (-60.0, 60.0)
_MAP_REPLACED = "The map was replaced meanwhile. Nothing was saved: plan again."


@dataclass(frozen=True, slots=True)
class PlanRequest:
    """What is left as None comes from the workspace, if there is one that has it."""

    orders: Path
    fleet: Path
    map: Path | None = None
    trips: Path | None = None
    """They are learned from together with the workspace's cases."""
    date: dt.date | None = None
    """Today, by default."""
    timezone: str | None = None
    weather: str | None = None
    temperature_c: float | None = None
    margin: Margin = Margin.AUTO
    workspace: Path | None = None
    country: str | None = None
    elevation: Path | None = None
    chargers: Path | None = None
    map_chargers: bool = False
    """Whether the map's own charging stations are added to the chargers."""
    soft_windows: bool | None = None
    shares_work: bool | None = None

    def __post_init__(self) -> None:
        coldest, hottest = TEMPERATURE_LIMITS_C
        if self.temperature_c is not None and not coldest <= self.temperature_c <= hottest:
            cure = f"Give it in °C, from {coldest:g} to {hottest:g}."
            raise InputError(f"The temperature cannot be {self.temperature_c:g}. {cure}")
        if self.timezone is not None:
            checked_timezone(self.timezone)


class _Tables(NamedTuple):
    orders: tuple[Order, ...]
    fleet: tuple[Vehicle, ...]
    chargers: tuple[Charger, ...] | None
    trips: CaseTable
    warnings: tuple[Fault, ...]


def plan_day(
    workspace: Workspace,
    date: dt.date,
    margin: Margin = Margin.AUTO,
    limits: SearchLimits | None = None,
    watch: Watch | None = None,
) -> Plan:
    """Plan the day as the workspace holds it, around any pins and locks, and put the plan in force.

    Raises `OvertakenError` if another plan has come into force meanwhile, since this one knows nothing of it.
    """
    from evsched_gui.planning.planner import make_plan

    watch = watch or Watch()
    instead_of = workspace.version_in_force(date)
    news = fit_map(workspace, Whereabouts.of(workspace.day(date)), watch.progress)
    locate_held(workspace, date, watch.progress)
    learn_driven(workspace, watch.progress)
    day = workspace.day(date)
    road_map, forecaster = workspace.road_map(watch.progress), workspace.forecaster(watch.progress)
    plan = make_plan(day, road_map, forecaster, margin, limits or SearchLimits(), watch, pins_in_force(workspace, date))
    plan = replace(plan, notes=(*plan.notes, *map(str, news.as_warnings)))
    watch.progress("Saving the plan", 1)  # the last chance to cancel
    return put_in_force(workspace, plan, instead_of)[0]


def plan_files(
    request: PlanRequest, limits: SearchLimits | None = None, watch: Watch | None = None
) -> tuple[Plan, tuple[Fault, ...]]:
    """The plan, and the warnings about the files. The workspace is created or changed only once there is a plan."""
    watch = watch or Watch()
    with _existing_workspace(request.workspace) as held:
        orders, fleet, chargers, trips, table_warnings = _read_tables(request, held, watch.progress)
        day = _requested_day(request, held, orders=orders, fleet=fleet, chargers=chargers)
        instead_of, map_held = (held.version_in_force(day.date), _stored_map(held)) if held else (None, None)
        unsaved = back_up_daily(held, watch.progress) if held else ()
        settings = in_country(held.forecast_settings() if held else DEFAULT_FORECAST, request.country)
        terrain = terrain_for(request.map, request.elevation, held, Whereabouts.of(day), watch.progress)
        road_map = terrain.road_map
        orders, doubts = located(orders, road_map, held, watch.progress)
        day = replace(day, orders=orders)
        if request.map_chargers:
            day = _with_map_chargers(day, road_map)
        if held:
            learn_driven(held, watch.progress)
        intake = Intake.of(trips, held, watch.progress)
        around = pins_in_force(held, day.date) if held else None

    from evsched_gui.forecast.forecaster import learn
    from evsched_gui.planning.planner import make_plan

    forecaster = learn(intake.teaching, road_map, fleet, watch.progress, settings)
    if settings.method is ForecastMethod.BEST_CASE:
        intake = intake.replayed(forecaster)
    plan = make_plan(day, road_map, forecaster, request.margin, limits or SearchLimits(), watch, around)
    warnings = (*table_warnings, *terrain.news.as_warnings, *doubts, *unsaved, *intake.warnings(request.trips))
    if request.workspace:
        with Workspace.open(request.workspace, timezone=day.timezone) as workspace, workspace.transaction():
            if not request.map and (terrain.source or terrain.elevation) and _stored_map(workspace) != map_held:
                raise InputError(Fault(_MAP_REPLACED, workspace.path.name))
            terrain.save(workspace)
            workspace.save_forecast_settings(in_country(workspace.forecast_settings(), request.country))
            intake.save(workspace)
            # What was not given may have been edited during the search, so it is read again.
            given = {"orders": orders, "fleet": fleet, "chargers": day.chargers if request.map_chargers else chargers}
            workspace.save_day(_requested_day(replace(request, date=day.date), workspace, **given))
            plan, overridden = put_in_force(workspace, plan, instead_of)
            warnings += (*overridden, *map(Fault, served_twice(workspace, plan)))
    return plan, warnings


def put_in_force(workspace: Workspace, plan: Plan, instead_of: int | None) -> tuple[Plan, tuple[Fault, ...]]:
    """Only if the version in force is still `instead_of`, as it was when the search began.

    A fresh plan knows nothing of the day's events. If there were any, it gets a note, and a warning beside it.
    """
    date = plan.day.date
    with workspace.while_in_force(date, instead_of):
        log = workspace.plan_log(date)
        count = sum(len(entry.events) - len(entry.set_aside) for entry in log)
        events = counted(count, "event")
        if count:
            note = f"The day was planned afresh from its start, without the {events} that had been reported."
            plan = replace(plan, notes=(*plan.notes, note))
        workspace.save_plan(plan)
    message = f"The plan in force had {events}, which this one ignores. `evsched undo` brings that plan back."
    return plan, (Fault(message, workspace.path.name),) if count else ()


def _existing_workspace(path: Path | None) -> Workspace | nullcontext[None]:
    """A place where none can be created is refused now, not after the search."""
    if path is None:
        return nullcontext()
    check_place(path.absolute())
    return Workspace.open(path, create=False) if is_begun(path.absolute()) else nullcontext()


def _read_tables(request: PlanRequest, held: Workspace | None, progress: Progress) -> _Tables:
    """Raises `InputError` with the faults of all four at once."""
    inputs, known = Inputs(), replace(background_of(held), zone=depot_zone(_timezone(request, held)))
    fleet: tuple[Vehicle, ...] = inputs.read(partial(read_fleet, background=known), request.fleet, ())
    known = replace(known, near=Point(fleet[0].depot_lat, fleet[0].depot_lon)) if fleet else known
    orders: tuple[Order, ...] = inputs.read(partial(read_orders, background=known, limit=ORDERS), request.orders, ())
    trips = inputs.read(partial(read_trips, progress=progress, background=known), request.trips, CaseTable.of())
    chargers: tuple[Charger, ...] | None = inputs.read(partial(read_chargers, background=known), request.chargers, None)
    inputs.check()
    return _Tables(orders, fleet, chargers, trips, tuple(inputs.warnings))


def _stored_map(workspace: Workspace) -> StoredMap | None:
    with workspace.file.reading() as db:
        return stored_map(db)


def _timezone(request: PlanRequest, held: Workspace | None) -> str:
    return request.timezone or (held.timezone if held else checked_timezone(None))


def _requested_day(request: PlanRequest, held: Workspace | None, **tables: Any) -> Day:
    """The workspace's day, with all that the request and its tables give in place of its own."""
    timezone = _timezone(request, held)
    date = request.date or today_in(timezone)
    given: dict[str, Any] = tables | {
        "timezone": timezone,
        "weather": request.weather,
        "temperature_c": request.temperature_c,
        "soft_windows": request.soft_windows,
        "shares_work": request.shares_work,
    }
    known = held.day(date) if held else Day(date)
    return replace(known, **{name: value for name, value in given.items() if value is not None})


def _with_map_chargers(day: Day, road_map: RoadMap | None) -> Day:
    if road_map is None:
        raise InputError("There is no map to take charging stations from. Give one with --map.")
    return replace(day, chargers=with_stations(day.chargers, road_map))
