"""The units and the currency in which a firm reads its figures. All that is stored or reckoned is in km and kg."""

import unicodedata
from dataclasses import dataclass
from enum import StrEnum

from evsched_gui.model.errors import InputError

KM_PER_MILE = 1.609344
KG_PER_POUND = 0.45359237
METRES_PER_FOOT = 0.3048
_LONGEST_CURRENCY = 5


def _suits_a_currency(letter: str) -> bool:
    return letter.isalpha() or letter == "." or unicodedata.category(letter) == "Sc"


class DistanceUnit(StrEnum):
    KM = "km"
    MILE = "mi"


class WeightUnit(StrEnum):
    KG = "kg"
    POUND = "lb"


@dataclass(frozen=True, slots=True)
class Measures:
    distance_unit: DistanceUnit = DistanceUnit.KM
    weight_unit: WeightUnit = WeightUnit.KG
    currency: str = ""
    """A sign or a code, such as € or CHF. It only labels costs, and converts none."""

    def __post_init__(self) -> None:
        if len(self.currency) > _LONGEST_CURRENCY or not all(map(_suits_a_currency, self.currency)):
            raise InputError(f'"{self.currency}" is not a currency. Write its sign or its code, such as € or CHF.')

    @property
    def km_per_unit(self) -> float:
        return KM_PER_MILE if self.distance_unit is DistanceUnit.MILE else 1.0

    @property
    def kg_per_unit(self) -> float:
        return KG_PER_POUND if self.weight_unit is WeightUnit.POUND else 1.0

    @property
    def speed_unit(self) -> str:
        return "mph" if self.distance_unit is DistanceUnit.MILE else "km/h"

    def distance(self, km: float, decimals: int = 1) -> str:
        return f"{km / self.km_per_unit:,.{decimals}f} {self.distance_unit}"

    def length(self, km: float) -> str:
        """Like `distance`, but in metres or feet if it is short."""
        least_km = 1.0 if self.distance_unit is DistanceUnit.KM else KM_PER_MILE / 10
        return self.distance(km) if km >= least_km else self.short(1000 * km)

    def short(self, metres: float) -> str:
        return f"{metres:.0f} m" if self.distance_unit is DistanceUnit.KM else f"{metres / METRES_PER_FOOT:.0f} ft"

    def speed(self, kmh: float) -> str:
        return f"{kmh / self.km_per_unit:,.0f} {self.speed_unit}"

    def weight(self, kg: float, decimals: int = 0) -> str:
        return f"{kg / self.kg_per_unit:,.{decimals}f} {self.weight_unit}"

    def exact_weight(self, kg: float) -> str:
        """With the decimals that it was given in, for a message that sets it against a limit."""
        return f"{kg / self.kg_per_unit:g} {self.weight_unit}"

    def money(self, cost: float, decimals: int = 0) -> str:
        """For example: €1,200, or CHF 1,200."""
        figure = f"{cost:z,.{decimals}f}"
        sign, gap = "-" * figure.startswith("-"), " " * self.currency[-1:].isalpha()
        return f"{sign}{self.currency}{gap}{figure.removeprefix('-')}"


METRIC = Measures()
_shown = METRIC


def shown() -> Measures:
    """Like a locale, they hold for all that the program words for a person. JSON and CSV keep to km and kg."""
    return _shown


def show_in(measures: Measures) -> None:
    global _shown
    _shown = measures
