"""A plan as a workbook: a summary, a sheet a van, and the orders left out."""

import io
from collections.abc import Sequence

from xlsxwriter import Workbook

from evsched_gui.files.export.handout import Handout, Round
from evsched_gui.files.export.headlines import charge_needed, edition, loading_heading, van_heading
from evsched_gui.files.export.rows import Row, left_out_row, stop_rows
from evsched_gui.files.export.text import joined
from evsched_gui.files.export.worksheet import Book, Column, Worksheet
from evsched_gui.model.cargo import heaviest_kg, trip_starts
from evsched_gui.model.measures import shown
from evsched_gui.model.wording import counted, rounded_up

WHOLE, TENTHS, MONEY, DEGREES, TIME = "#,##0", "#,##0.0", "#,##0.00", "0.00000", "hh:mm"
TITLE, GREY = {"bold": True, "font_size": 14}, {"font_color": "#57606a"}

VANS = (
    Column("vehicle", "Van", 14),
    Column("driver", "Driver", 20),
    Column("type", "Type", 14),
    Column("orders", "Orders", 8, WHOLE),
    Column("trips", "Trips", 7, WHOLE),
    Column("leaves", "Leaves", 11, TIME),
    Column("returns", "Returns", 11, TIME),
    Column("load_kg", "Most load, kg", 13, WHOLE),
    Column("km", "km", 9, TENTHS),
    Column("kwh", "kWh", 9, TENTHS),
    Column("needed_kwh", "Charge needed, kWh", 20, TENTHS),
    Column("lowest_pct", "Lowest charge, %", 17, WHOLE),
    Column("cost", "Cost", 11, MONEY),
)
SUMMED = ("orders", "trips", "km", "kwh", "cost")
CUSTOMER = (Column("order", "Order", 12), Column("name", "Name", 24), Column("address", "Address", 36))
CONTACT = (Column("phone", "Phone", 20), Column("notes", "Notes", 32))
PLACE = (Column("lat", "Latitude", 10, DEGREES), Column("lon", "Longitude", 10, DEGREES))
WINDOW, WEIGHT = Column("window", "Window", 15), Column("weight_kg", "kg", 8, TENTHS)
STOPS = (
    Column("stop", "Stop", 6, WHOLE),
    Column("kind", "Kind", 11),
    *CUSTOMER,
    WEIGHT,
    Column("arrive", "Arrive", 11, TIME),
    Column("depart", "Leave", 11, TIME),
    WINDOW,
    *CONTACT,
    Column("instructions", "Instructions", 32),
    Column("km", "km", 7, TENTHS),
    Column("battery_pct", "Charge, %", 10, WHOLE),
    *PLACE,
)
PARCELS = (Column("turn", "Load", 6, WHOLE), Column("fate", "For", 11), *CUSTOMER, WEIGHT)
LEFT_OUT = (*CUSTOMER, Column("reason", "Reason", 15), Column("message", "Why", 60), WEIGHT, WINDOW, *CONTACT, *PLACE)


def workbook(handout: Handout) -> bytes:
    stream = io.BytesIO()
    with Workbook(stream, {"in_memory": True}) as file:
        book = Book(file, handout.plan.day.date, handout.paper)
        summary = book.add_sheet("Summary")
        sheets = [book.add_sheet(round_.van.id) for round_ in handout.rounds]
        _write_summary(summary, handout, sheets)
        for sheet, round_ in zip(sheets, handout.rounds, strict=True):
            _write_round(sheet, handout, round_)
        if handout.left_out:
            book.add_sheet("Left out").add_table(
                _measured(LEFT_OUT), (left_out_row(handout, it) for it in handout.left_out)
            )
    return stream.getvalue()


def _measured(columns: Sequence[Column]) -> list[Column]:
    """In the units and the currency that are shown."""
    measures = shown()

    def measured(column: Column) -> Column:
        if column.key == "km":
            return column._replace(heading=str(measures.distance_unit), per_unit=measures.km_per_unit)
        if column.key.endswith("_kg"):
            heading = column.heading.replace("kg", measures.weight_unit)
            return column._replace(heading=heading, per_unit=measures.kg_per_unit)
        if column.key == "cost":
            return column._replace(heading=joined(column.heading, measures.currency, by=", "))
        return column

    return [measured(column) for column in columns]


def _write_summary(sheet: Worksheet, handout: Handout, van_sheets: list[Worksheet]) -> None:
    rows = [_van_row(handout, round_) for round_ in handout.rounds]
    left_out = f"{counted(len(handout.left_out), 'order')} left out" if handout.left_out else ""
    sheet.add_line(handout.title, **TITLE)
    sheet.add_line(joined(counted(len(rows), "van"), left_out, handout.plan.day.timezone, edition(handout)), **GREY)
    sheet.add_line()
    sheet.add_table(_measured(VANS), rows)
    for row, (round_, target) in enumerate(zip(handout.rounds, van_sheets, strict=True), start=sheet.row - len(rows)):
        sheet.link(row, round_.van.id, target)
    totals: Row = {key: sum(cell for row in rows if isinstance(cell := row[key], int | float)) for key in SUMMED}
    sheet.add_row(_measured(VANS), {"vehicle": "Total", **totals}, bold=True)
    sheet.add_line()
    for note in handout.plan.notes:
        sheet.add_line(note, **GREY)


def _van_row(handout: Handout, round_: Round) -> Row:
    van, route, moment = round_.van, round_.route, handout.clock.moment
    return {
        "vehicle": van.id,
        "driver": van.driver,
        "type": van.type,
        "orders": len(route.orders),
        "trips": max(1, len(trip_starts(route))),
        "leaves": moment(route.stops[0].depart),
        "returns": "stranded" if round_.is_stranded else moment(route.stops[-1].arrive),
        "load_kg": heaviest_kg(route, handout.orders),
        "km": float(route.distance_km),
        "kwh": float(route.kwh),
        "needed_kwh": rounded_up(round_.needed_kwh, 1),
        "lowest_pct": 100 * route.lowest_kwh / van.battery_kwh,
        "cost": float(route.cost),
    }


def _write_round(sheet: Worksheet, handout: Handout, round_: Round) -> None:
    sheet.colour_tab(round_.colour)
    sheet.add_line(van_heading(round_), **TITLE)
    sheet.add_line(joined(handout.title, f"Charge needed: {charge_needed(round_)}", edition(handout)), **GREY)
    sheet.add_line()
    sheet.add_table(_measured(STOPS), stop_rows(handout, round_))
    for call in round_.calls:
        parcels: list[Row] = [
            {
                "turn": turn,
                "fate": parcel.fate,
                "order": parcel.order.id,
                "name": parcel.order.name,
                "address": parcel.order.address,
                "weight_kg": parcel.order.weight_kg,
            }
            for turn, parcel in enumerate(call.loading, start=1)
        ]
        if parcels:
            sheet.add_line()
            sheet.add_line(loading_heading(call, handout.clock), bold=True)
            sheet.add_table(_measured(PARCELS), parcels, leads=False)
