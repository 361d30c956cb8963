"""The fleet table."""

from collections.abc import Iterator
from dataclasses import fields
from pathlib import Path

from evsched_gui.files.columns import Column
from evsched_gui.files.layout import DEPOT_NAMES, Layout, Schema, requiring
from evsched_gui.files.numbers import Degrees, Minutes, Number, Percentage
from evsched_gui.files.opening import NO_BACKGROUND, Background, open_table
from evsched_gui.files.points import Coordinates
from evsched_gui.files.records import NO_CHOICES, RecordTable, RowChoices, Values
from evsched_gui.files.times import ClockTime
from evsched_gui.files.units import PER_KM
from evsched_gui.files.windows import Window
from evsched_gui.files.words import Label, Skills, Text, YesNo
from evsched_gui.model.clock import DAY_MIN, clock_text, nearest_to
from evsched_gui.model.errors import Fault
from evsched_gui.model.limits import RECORD_ROWS, VANS
from evsched_gui.model.vehicle import Vehicle

FLEET_COLUMNS = (
    Column("id", "Van", Label(), also=("vehicle", "vehicle id")),
    Column("available", "Available", YesNo()),
    Column("type", "Type", Text()),
    Column("driver", "Driver", Label()),
    Column("capacity_kg", "Capacity", Number("kg", positive=True)),
    Column("capacity_m3", "Cargo space", Number("m³", positive=True)),
    Column("battery_kwh", "Battery", Number("kWh", positive=True)),
    Column("charge_pct", "Charge", Percentage()),
    Column("reserve_pct", "Reserve", Percentage()),
    Column("kwh_per_100km", "Consumption", Number("kWh/100 km", positive=True)),
    Column("shift_start", "Shift start", ClockTime()),
    Column("shift_end", "Shift end", ClockTime()),
    Column("cost_per_km", "Cost per km", Number(PER_KM)),
    Column("cost_per_hour", "Cost per hour", Number()),
    Column("fixed_cost", "Fixed cost", Number()),
    Column("cooling", "Cooling", YesNo()),
    Column("skills", "Skills", Skills()),
    Column("depot", "Depot", Label()),
    Column("depot_lat", "Depot latitude", Degrees(least=-90, most=90)),
    Column("depot_lon", "Depot longitude", Degrees(), also=("depot lng",)),
    Column("mass_kg", "Unloaded mass", Number("kg", positive=True)),
    Column("charge_kw", "Charging power", Number("kW")),
    Column("load_min", "Loading", Minutes()),
    Column("break_min", "Break", Minutes()),
    Column("break_earliest", "Break earliest", ClockTime()),
    Column("break_latest", "Break latest", ClockTime()),
    Column("device", "Tracker", Label()),
)
FLEET_REQUIRED = ("id", "depot_lat", "depot_lon", "capacity_kg", "battery_kwh", "kwh_per_100km")
_DEFAULTS: Values = {field.name: field.default for field in fields(Vehicle)}

_PARTS = (
    Column("depot_point", "Depot coordinates", Coordinates(), fills=DEPOT_NAMES),
    Column("shift", "Shift", Window(), fills=("shift_start", "shift_end")),
)
_LACKS = requiring(FLEET_REQUIRED, "A fleet needs more columns.")

FLEET = Schema("fleet", (*FLEET_COLUMNS, *_PARTS), _LACKS, "Not known", RECORD_ROWS)


def read_fleet(path: Path, background: Background = NO_BACKGROUND) -> tuple[tuple[Vehicle, ...], tuple[Fault, ...]]:
    """The vans and the warnings, or an InputError with every fault."""
    records = fleet_records(open_table(path, FLEET, background))
    return fleet_of(records), records.table.warnings_in_order()


def fleet_records(layout: Layout, choices: RowChoices = NO_CHOICES) -> RecordTable:
    records = RecordTable.read(layout, choices, DEPOT_NAMES)
    if depot := layout.depot:
        for row in records.rows.keys() - choices.places.keys():
            records.set_place(row, depot)
        message = f"The table gives no depot, so its vans start at the workspace's: {depot.lat:.5f}, {depot.lon:.5f}."
        layout.table.warnings.append(layout.table.fault(message))
    records.check(fleet_rules)
    if layout.is_complete and not records.rows:
        records.faults.append(layout.table.fault("The fleet has no vans. Add a row for each below the column names."))
    records.keep_within(VANS)
    records.warn(_break_doubts)
    records.ignore_unknown("the fleet")
    return records


def fleet_of(records: RecordTable) -> tuple[Vehicle, ...]:
    return tuple(Vehicle(**values) for values in records.sound_rows().values())


def fleet_rules(values: Values) -> Iterator[tuple[str, str]]:
    yield from ((name, "Every van needs this value. Fill it in.") for name in FLEET_REQUIRED if name not in values)
    _, earliest, latest = _break_hours(values)
    if earliest is not None and latest is not None and latest < earliest:
        yield "break_latest", f"{clock_text(latest)} is before the break's earliest, {clock_text(earliest)}. Swap them."


def _break_doubts(values: Values) -> Iterator[tuple[str, str]]:
    """A break that can be planned, but perhaps not as it was meant."""
    (starts, ends), earliest, latest = _break_hours(values)
    shift = f"the shift, {clock_text(starts)} to {clock_text(ends)}"
    if not values.get("break_min"):
        if "break_min" not in values and (earliest, latest) != (None, None):
            name = "break_latest" if earliest is None else "break_earliest"
            yield name, 'The break has no length, so none is planned. Give its minutes in "break_min".'
    elif earliest is None and latest is None:
        cure = 'Give "break_earliest" and "break_latest".'
        yield "break_min", f"The break has no hours, so it begins within an hour of the middle of {shift}. {cure}"
    elif earliest is not None and not starts <= earliest <= ends:
        yield "break_earliest", _never_owed(earliest, shift)
    elif latest is not None and not starts <= latest <= ends:
        yield "break_latest", _never_owed(latest, shift)
    elif earliest is None or latest is None:
        cure = 'Give both "break_earliest" and "break_latest".'
        yield "break_min", f"The break has only one of its hours, so the other is taken to be two hours away. {cure}"


def _never_owed(clock_min: float, shift: str) -> str:
    return f"{clock_text(clock_min)} is outside {shift}, so no break is planned. Give a time within it."


def _break_hours(values: Values) -> tuple[tuple[float, float], float | None, float | None]:
    """The shift, and the break's hours as its driver reads them."""
    starts, ends = ((_DEFAULTS | values)[name] for name in ("shift_start", "shift_end"))
    shift = starts, ends + DAY_MIN * (ends < starts)
    earliest, latest = (
        nearest_to(shift, values[name]) if name in values else None for name in ("break_earliest", "break_latest")
    )
    return shift, earliest, latest
