"""Give the orders that have only an address their places."""

import datetime as dt
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from evsched_gui.files.opening import Background
from evsched_gui.model.address import Finding
from evsched_gui.model.errors import Fault
from evsched_gui.model.order import Order
from evsched_gui.model.place import Point
from evsched_gui.model.progress import Progress, silent
from evsched_gui.model.wording import counted
from evsched_gui.roads.cutting.region import Region
from evsched_gui.roads.road_map import RoadMap
from evsched_gui.service.addresses import AddressFinder
from evsched_gui.service.depot import depot_of
from evsched_gui.service.timezones import depot_zone
from evsched_gui.service.workspace import Workspace
from evsched_gui.store.layouts import read_layouts
from evsched_gui.store.places import read_places

_CANDIDATES_NAMED = 5


def located(
    orders: Sequence[Order], road_map: RoadMap | None, workspace: Workspace | None = None, progress: Progress = silent
) -> tuple[tuple[Order, ...], tuple[Fault, ...]]:
    """The orders, and a warning for each address in doubt. The workspace adds the places chosen by hand."""
    wanting = [order for order in orders if order.address and order.place is None]
    if not wanting:
        return tuple(orders), ()
    findings = finder_of(workspace, road_map).find_all([order.address for order in wanting], progress)
    places = {order.id: found.place for order, found in zip(wanting, findings, strict=True) if found.place}
    doubts = [
        Fault(doubt_of(found), order.source or f"order {order.id}", column="address")
        for order, found in zip(wanting, findings, strict=True)
        if not found.place
    ]
    region = workspace.region() if workspace else None
    if doubts and road_map is None:
        doubts = [replace(doubts[0], message=lack_of_map(len(doubts), region))]
    elif doubts and region and not region.path.is_file():
        doubts.append(Fault(f"Addresses outside the cut map cannot be found, as {region.loss}"))
    placed = (replace(order, **places[order.id]._asdict()) if order.id in places else order for order in orders)
    return tuple(placed), tuple(doubts)


@dataclass(frozen=True, slots=True)
class Placing:
    """The places for a day's orders that came before the map, or were typed in."""

    date: dt.date
    placed: Mapping[Order, Order]
    doubts: tuple[Fault, ...]

    @classmethod
    def on(cls, road_map: RoadMap | None, workspace: Workspace, date: dt.date, progress: Progress) -> "Placing":
        wanting = [order for order in workspace.day(date).orders if order.address and order.place is None]
        orders, doubts = located(wanting, road_map, workspace, progress)
        return cls(date, {old: new for old, new in zip(wanting, orders, strict=True) if new.place}, doubts)

    def save(self, workspace: Workspace) -> int:
        """An order that was edited meanwhile is left as it is. Returns how many were placed."""
        if not self.placed:
            return 0
        with workspace.transaction():
            placed = [self.placed[order] for order in workspace.day(self.date).orders if order in self.placed]
            if placed:
                workspace.merge_orders(self.date, placed)
        return len(placed)


def locate_held(workspace: Workspace, date: dt.date, progress: Progress = silent) -> tuple[int, tuple[Fault, ...]]:
    """Place the day's orders that have only an address. Returns how many, and the doubts."""
    placing = Placing.on(workspace.road_map(progress), workspace, date, progress)
    return placing.save(workspace), placing.doubts


def doubt_of(finding: Finding) -> str:
    labels = "; ".join(candidate.label for candidate in finding.candidates[:_CANDIDATES_NAMED])
    offer = f" It may be: {labels}." if labels else ""
    return f"{finding.doubt}{offer} Correct the address, or give its place."


def lack_of_map(addresses: int, region: Region | None = None) -> str:
    lacking = counted(addresses, "order")
    if region:
        return f"No address names a town of {region.name}, which leaves {lacking} without a place. Add the vans first."
    return f"There is no map to look addresses up on, which leaves {lacking} without a place. Add one."


def finder_of(workspace: Workspace | None, road_map: RoadMap | None) -> AddressFinder:
    if workspace is None:
        return AddressFinder(road_map)
    with workspace.file.reading() as db:
        return AddressFinder(road_map, read_places(db))


def background_of(workspace: Workspace | None, road_map: RoadMap | None = None) -> Background:
    near = None
    if road_map is not None:
        south, west, north, east = road_map.bounds
        near = Point((south + north) / 2, (west + east) / 2)
    if workspace is None:
        return Background(near=near)
    depot, zone = depot_of(workspace), depot_zone(workspace.timezone)
    with workspace.file.reading() as db:
        return Background(read_layouts(db), near or depot, depot=depot, zone=zone)
