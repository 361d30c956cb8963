"""One line for each van of a plan: its day in figures, and what it needs on the night before."""

from collections.abc import Iterator, Mapping

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from evsched_gui.cli.tables import heading, table
from evsched_gui.model.cargo import heaviest_kg, trip_starts
from evsched_gui.model.measures import shown
from evsched_gui.model.order import Order
from evsched_gui.model.plan import Plan, StopKind
from evsched_gui.model.vehicle import Vehicle
from evsched_gui.model.wording import rounded_up
from evsched_gui.service.chances import chance_text
from evsched_gui.service.overnight import overnight_needs


def vans_table(plan: Plan, vans: Mapping[str, Vehicle], orders: Mapping[str, Order]) -> Table:
    clock, rows, measures = plan.day.clock, [], shown()
    has_reloads = any(len(trip_starts(route)) > 1 for route in plan.routes)
    for route in plan.routes:
        van, first, last = vans[route.vehicle], route.stops[0], route.stops[-1]
        charged_kwh = sum(stop.charged_kwh for stop in route.stops)
        rows.append(
            [
                van.id,
                str(len(route.orders)),
                str(max(1, len(trip_starts(route)))) if has_reloads else "",
                clock.text(first.depart),
                clock.text(last.arrive) if last.kind is StopKind.END else "stranded",
                "/".join(f"{kg / measures.kg_per_unit:,.0f}" for kg in (heaviest_kg(route, orders), van.capacity_kg)),
                f"{route.distance_km / measures.km_per_unit:,.1f}",
                f"{route.kwh:,.1f}",
                f"{charged_kwh:,.1f}" if charged_kwh else "",
                f"{route.lowest_kwh / van.battery_kwh:.0%}",
                chance_text(route.above_reserve),
                measures.money(route.cost, 2),
            ]
        )
    sums = [f"Load {measures.weight_unit}", measures.distance_unit]
    sums += ["kWh", "Charged", "Lowest charge", "Reserve kept", "Cost"]
    return table(["Van", "Orders", "Trips", "Leaves", "Returns", *sums], rows, figures=("Orders", "Trips", *sums))


def overnight_tables(plan: Plan) -> Iterator[RenderableType]:
    rows = [
        [
            need.van.id,
            f"{rounded_up(need.start_kwh, 1):.1f}",
            f"{rounded_up(need.start_pct):.0f}%",
            f"{rounded_up(need.lacking_kwh, 1):.1f}",
            f"{need.van.charge_kw:g}" if need.van.charge_kw else "",
            "" if need.plug_hours is None else f"{rounded_up(need.plug_hours, 1):.1f}",
        ]
        for need in overnight_needs(plan)
    ]
    if rows:
        headers = ["Van", "Needs kWh", "Of full", "Put in kWh", "Plug kW", "Hours"]
        yield heading("\nThe night before")
        yield table(headers, rows, figures=headers[1:])
        yield Text("What to put in is for a van that came home with only its reserve.")
