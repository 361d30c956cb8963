"""A plan keeps its reasons and notes as they were worded, which may have been in other units than today's."""

import re
from dataclasses import replace

from evsched_gui.model.measures import KG_PER_POUND, KM_PER_MILE, METRES_PER_FOOT, DistanceUnit, Measures, shown
from evsched_gui.model.plan import Plan, Route

_METRIC = {"kg": "kg", "lb": "kg", "km": "km", "mi": "km", "m": "m", "ft": "m", "km/h": "km/h", "mph": "km/h"}
"""Each unit that a sentence may have, with its metric counterpart."""
_SIZES = {"lb": KG_PER_POUND, "mi": KM_PER_MILE, "ft": METRES_PER_FOOT, "mph": KM_PER_MILE}
_QUANTITY = re.compile(rf"(?<![\w/.,-])(\d+(?:,\d{{3}})*(?:\.\d+)?) ({'|'.join(_METRIC)})(?![\w/])")


def restated(sentence: str, measures: Measures | None = None) -> str:
    """With its weights, lengths and speeds in these units, or else in those that are shown."""
    return _QUANTITY.sub(lambda quantity: _in_units(quantity, measures or shown()), sentence)


def with_words_restated(plan: Plan, measures: Measures | None = None) -> Plan:
    """Only its sentences change. Its figures stay in km and kg."""

    def reworded(route: Route) -> Route:
        return replace(route, stops=tuple(replace(stop, note=restated(stop.note, measures)) for stop in route.stops))

    return replace(
        plan,
        routes=tuple(map(reworded, plan.routes)),
        unassigned=tuple(replace(entry, message=restated(entry.message, measures)) for entry in plan.unassigned),
        notes=tuple(restated(note, measures) for note in plan.notes),
    )


def _in_units(quantity: re.Match[str], measures: Measures) -> str:
    worded_in = quantity[2]
    short = "m" if measures.distance_unit is DistanceUnit.KM else "ft"
    shown_for = {"kg": measures.weight_unit, "km": measures.distance_unit, "m": short, "km/h": measures.speed_unit}
    unit = shown_for[_METRIC[worded_in]]
    if unit == worded_in:
        return quantity[0]
    amount = float(quantity[1].replace(",", "")) * _SIZES.get(worded_in, 1.0) / _SIZES.get(unit, 1.0)
    return f"{amount:,.{0 if amount >= 100 else 1}f} {unit}"
