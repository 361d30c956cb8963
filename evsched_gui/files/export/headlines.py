"""The headings that the drivers' sheets and the workbook share."""

from evsched_gui.files.export.handout import Call, Handout, Round
from evsched_gui.files.export.text import joined
from evsched_gui.model.clock import Clock
from evsched_gui.model.measures import shown
from evsched_gui.model.wording import counted, rounded_up


def van_heading(round_: Round) -> str:
    return joined(round_.van.id, round_.van.driver)


def edition(handout: Handout) -> str:
    """What tells two printouts of one day apart."""
    version = "" if handout.version is None else f"version {handout.version}"
    replanned = "" if handout.replanned_at is None else f"re-planned at {handout.clock.text(handout.replanned_at)}"
    return joined(version, replanned, by=", ")


def charge_needed(round_: Round) -> str:
    percent = rounded_up(100 * round_.needed_kwh / round_.van.battery_kwh)
    return f"{percent:.0f} % ({rounded_up(round_.needed_kwh, 1):.1f} kWh)"


def loading_heading(call: Call, clock: Clock) -> str:
    weight_kg = sum(parcel.order.weight_kg for parcel in call.loading)
    goods = f"{counted(len(call.loading), 'order')}, {shown().weight(weight_kg)}"
    return f"Loading order for {clock.text(call.stop.depart)}: {goods}. The first goes in deepest."
