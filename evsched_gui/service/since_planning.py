"""What has changed in a workspace since a plan was made, and bears on it. None of it is stored with the plan."""

from collections.abc import Iterator

from evsched_gui.model.errors import Fault, InputError
from evsched_gui.model.event import EventKind
from evsched_gui.model.plan import Plan, Unassigned
from evsched_gui.model.progress import Progress, silent
from evsched_gui.model.wording import some_of
from evsched_gui.roads.road_map import RoadMap
from evsched_gui.service.days import served_twice
from evsched_gui.service.workspace import Workspace

_MAP_CURE = "Import the earlier map again in the window, or plan the day again with a map that covers it."


def withdrawn_vans(workspace: Workspace, plan: Plan) -> frozenset[str]:
    """Those that the plan could use, and that have since been removed or marked as not available."""
    on_hand = {van.id for van in workspace.fleet() if van.available}
    return frozenset(van.id for van in plan.day.fleet if van.available and van.id not in on_hand)


def cautions(workspace: Workspace, plan: Plan) -> tuple[str, ...]:
    """What to know before the plan is driven."""
    return (*_routes_without_vans(workspace, plan), *served_twice(workspace, plan))


def check_called_out(workspace: Workspace, plan: Plan, based_on_version: int) -> None:
    """A van may be withdrawn between the making of a change and its saving."""
    if used := withdrawn_vans(workspace, plan) & {route.vehicle for route in plan.routes}:
        had_routes = {route.vehicle for route in workspace.plan_version(based_on_version).routes}
        if called_out := sorted(used - had_routes):
            raise InputError(f"{_withdrawn(called_out)}, and cannot be called out. Nothing was saved: try again.")


def map_for(workspace: Workspace, plan: Plan, progress: Progress = silent) -> RoadMap | None:
    """The workspace's map. The plan's depots lay on the one that it was made with, so they are not to blame."""
    from evsched_gui.planning.sites import depot_sites

    road_map = workspace.road_map(progress)
    try:
        depot_sites([van for van in plan.day.fleet if van.available], road_map)
    except InputError:
        raise InputError(Fault(_map_lacks(plan, "its depot"), workspace.path.name)) from None
    return road_map


def stops_off_the_map(plan: Plan, road_map: RoadMap | None) -> Iterator[str]:
    from evsched_gui.planning.sites import order_sites

    served = {name for route in plan.routes for name in route.orders}
    orders, depots = [it for it in plan.day.orders if it.id in served], [van.home for van in plan.day.fleet]
    if lost := [it.order for it in order_sites(orders, depots, road_map) if isinstance(it, Unassigned)]:
        yield _map_lacks(plan, some_of(lost))


def _map_lacks(plan: Plan, what: str) -> str:
    replaced = f"The map was replaced after the plan for {plan.day.date} was made"
    return f"{replaced}, and the new one does not cover {what}. {_MAP_CURE}"


def _routes_without_vans(workspace: Workspace, plan: Plan) -> Iterator[str]:
    """A van whose breakdown is on record has been planned around already."""
    broken = {event.vehicle for event in plan.events if event.kind is EventKind.BREAKDOWN and event.minutes is None}
    withdrawn = withdrawn_vans(workspace, plan) - broken
    if vans := [route.vehicle for route in plan.routes if route.vehicle in withdrawn]:
        still = "has a route" if len(vans) == 1 else "have routes"
        yield f"{_withdrawn(vans)}, but still {still}. Plan again or, if the day has begun, report a breakdown."


def _withdrawn(vans: list[str]) -> str:
    has = "has" if len(vans) == 1 else "have"
    return f"{some_of(vans)} {has} been removed or marked as not available since this plan was made"
