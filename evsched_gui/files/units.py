"""The units that a header or a cell may give in place of ours."""

import math
from functools import cache
from itertools import product
from typing import NamedTuple, TypeVar

from evsched_gui.files.spelling import header_key
from evsched_gui.model.arrays import Floats
from evsched_gui.model.measures import KG_PER_POUND, KM_PER_MILE, METRES_PER_FOOT

Amount = TypeVar("Amount", float, Floats)

PER_KM = "per km"
"""Of a cost, in any currency."""
_KM, _MILE, _MONEY = "km kilometre kilometer", "mi mile miles", "eur usd gbp chf"
_KWH_PER_GALLON = 33.705
"""Of petrol, as MPGe is defined."""


class Unit(NamedTuple):
    ours: str
    factor: float
    spellings: str
    zero: float = 0.0
    """What it reads where ours reads 0."""
    is_inverse: bool = False
    """Whether ours is the factor divided by the figure."""
    either: tuple[str, ...] = ()
    """For a word with several meanings, the units that it may stand for, the likeliest first."""
    cure: str = ""
    """For one that cannot be converted, what to do instead."""


def _ratio(above: str, below: str) -> str:
    """With no word for "per", since a key has lost its slash, or with one."""
    return " ".join(map("".join, product(above.split() or [""], ("", "per", "pro", "je", "par", "por"), below.split())))


UNITS = {
    "kg": Unit("kg", 1, "kgs kilo kilos kilogram kilograms kilogramm kilogrammes kilogramos"),
    "g": Unit("kg", 0.001, "gr gram grams gramm grammes gramos"),
    "t": Unit("kg", 1000, "tonne tonnes tonnen tonelada toneladas mt metricton metrictons"),
    "lb": Unit("kg", KG_PER_POUND, "lbs pound pounds"),
    "oz": Unit("kg", KG_PER_POUND / 16, "ounce ounces"),
    "stone": Unit("kg", 14 * KG_PER_POUND, "st stones"),
    "US ton": Unit("kg", 2000 * KG_PER_POUND, "ustons shortton shorttons"),
    "UK ton": Unit("kg", 2240 * KG_PER_POUND, "uktons longton longtons imperialtons"),
    "tons": Unit("kg", math.nan, "ton", either=("t", "US ton", "UK ton")),
    "m³": Unit("m³", 1, "cbm cubicmetre cubicmetres cubicmeter cubicmeters kubikmeter"),
    "l": Unit("m³", 0.001, "ltr litre litres liter liters litros dm3"),
    "cm³": Unit("m³", 1e-6, "cc ccm ml cubiccentimetres cubiccentimeters"),
    "ft³": Unit("m³", METRES_PER_FOOT**3, "cuft cbf cft cubicft cubicfoot cubicfeet"),
    "in³": Unit("m³", (METRES_PER_FOOT / 12) ** 3, "cuin cubicinches"),
    "yd³": Unit("m³", (3 * METRES_PER_FOOT) ** 3, "cuyd cubicyards"),
    "US gal": Unit("m³", 0.003785411784, "usgallons"),
    "UK gal": Unit("m³", 0.00454609, "ukgallons impgal imperialgallons"),
    "gal": Unit("m³", math.nan, "gallon gallons", either=("US gal", "UK gal")),
    "min": Unit("min", 1, "m mn mins minute minutes minuten minutos"),
    "s": Unit("min", 1 / 60, "sec secs second seconds sek sekunden secondes seg segundos"),
    "h": Unit("min", 60, "hr hrs hour hours std stunden heure heures hora horas"),
    "km": Unit("km", 1, "kms kilometres kilometers kilometer kilometros"),
    "m": Unit("km", 0.001, "metres meters meter metros"),
    "mi": Unit("km", KM_PER_MILE, "mile miles meilen millas"),
    "ft": Unit("km", METRES_PER_FOOT / 1000, "feet"),
    "yd": Unit("km", 3 * METRES_PER_FOOT / 1000, "yds yards"),
    "kWh": Unit("kWh", 1, ""),
    "Wh": Unit("kWh", 0.001, ""),
    "MJ": Unit("kWh", 1 / 3.6, ""),
    "Ah": Unit(
        "kWh", math.nan, "amphours amperehours", cure="Multiply it by the battery's volts, and divide by 1,000."
    ),
    "kW": Unit("kW", 1, ""),
    "W": Unit("kW", 0.001, "watt watts"),
    "amps": Unit(
        "kW", math.nan, "amp ampere amperes", cure="Multiply it by the volts and phases, and divide by 1,000."
    ),
    "kWh/100 km": Unit("kWh/100 km", 1, _ratio("kwh", "100km")),
    "kWh/km": Unit("kWh/100 km", 100, _ratio("kwh", _KM)),
    "Wh/km": Unit("kWh/100 km", 0.1, _ratio("wh", _KM)),
    "km/kWh": Unit("kWh/100 km", 100, _ratio(_KM, "kwh"), is_inverse=True),
    "kWh/100 mi": Unit("kWh/100 km", 1 / KM_PER_MILE, _ratio("kwh", "100mi 100miles")),
    "kWh/mi": Unit("kWh/100 km", 100 / KM_PER_MILE, _ratio("kwh", _MILE)),
    "Wh/mi": Unit("kWh/100 km", 0.1 / KM_PER_MILE, _ratio("wh", _MILE)),
    "mi/kWh": Unit("kWh/100 km", 100 / KM_PER_MILE, _ratio(_MILE, "kwh"), is_inverse=True),
    "MPGe": Unit("kWh/100 km", 100 * _KWH_PER_GALLON / KM_PER_MILE, "", is_inverse=True),
    "mpg": Unit("kWh/100 km", math.nan, "", cure="It measures fuel: give the electricity that the van uses."),
    "l/100 km": Unit("kWh/100 km", math.nan, "", cure="It measures fuel: give the electricity that the van uses."),
    PER_KM: Unit(PER_KM, 1, f"{_ratio('', _KM)} {_ratio(_MONEY, _KM)}"),
    "per mi": Unit(PER_KM, 1 / KM_PER_MILE, f"{_ratio('', _MILE)} {_ratio(_MONEY, _MILE)}"),
    "°C": Unit("°C", 1, "celsius degc degreesc degreescelsius gradc oc"),
    "°F": Unit("°C", 5 / 9, "fahrenheit degf degreesf degreesfahrenheit of", zero=32),
    "bar": Unit("bar", 1, ""),
    "psi": Unit("bar", 0.06894757, ""),
    "kPa": Unit("bar", 0.01, ""),
    "%": Unit("%", 1, "percent percentage prozent"),
}


def units_spelled(text: str) -> dict[str, str]:
    """By our unit, the one that the text names: "m" is minutes for a duration, and metres for a distance."""
    return _by_spelling().get(header_key(text), {})


@cache
def _by_spelling() -> dict[str, dict[str, str]]:
    units: dict[str, dict[str, str]] = {}
    for name, unit in UNITS.items():
        for key in (header_key(name), *unit.spellings.split()):
            units.setdefault(key, {})[unit.ours] = name
    return units


def units_like(ours: str) -> list[str]:
    """Those that have one known size, ours first."""
    return [name for name, unit in UNITS.items() if unit.ours == ours and not math.isnan(unit.factor)] or [ours]


def in_ours(amount: Amount, unit_name: str) -> Amount:
    """NaN if the unit has no one size."""
    unit = UNITS.get(unit_name)
    if unit is None or unit.ours == unit_name:
        return amount
    return unit.factor / amount if unit.is_inverse else (amount - unit.zero) * unit.factor
