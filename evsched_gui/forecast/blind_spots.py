"""How far the forecast moves with conditions that the cases state and a plan leaves out, as a σ over the mean."""

import math
from dataclasses import replace

import numpy as np

from evsched_gui.forecast.case_base import CaseBase, Memory
from evsched_gui.forecast.prior import load_effect
from evsched_gui.forecast.vans import typical_ratios
from evsched_gui.model.arrays import Floats
from evsched_gui.model.case import CaseTable

_DAYS_COMPARED = 32
_SHARES_OF_TYPICAL_LOAD = np.array([1.0, 0.0, 0.5, 1.5, 2.0])
_WORST_TENTH_SIGMAS = 1.755
"""How far the worst tenth of a normal distribution lies from its middle, on average."""


def time_spread(base: CaseBase, memory: Memory, periods: CaseTable) -> float:
    return _spread(_by_weather(base, memory, periods))


def energy_spread(base: CaseBase, memory: Memory, periods: CaseTable) -> float:
    """A plan also takes the day's mean energy at every hour, and the prior's word for what a load adds."""
    by_hour = typical_ratios(base, memory, periods)
    errors = [_by_weather(base, memory, periods), _errors(by_hour, by_hour.mean())]
    if "load_kg" in base.cases.factors:
        load_kg = periods.numbers("load_kg")[0] * _SHARES_OF_TYPICAL_LOAD
        loaded = typical_ratios(base, memory, _at_midday(periods, len(load_kg), load_kg=load_kg))
        errors.append(_errors(loaded / load_effect(load_kg), loaded[0] / load_effect(load_kg)[0]))
    return math.hypot(*map(_spread_for_a_reserve, errors))


def _spread_for_a_reserve(errors: Floats) -> float:
    """A few days of snow lie further out than a normal curve of their σ allows, and the reserve is for those days."""
    worst_tenth = np.sort(errors)[-math.ceil(len(errors) / 10) :]
    return max(_spread(errors), float(worst_tenth.mean()) / _WORST_TENTH_SIGMAS)


def _by_weather(base: CaseBase, memory: Memory, periods: CaseTable) -> Floats:
    """The errors on the log's own days, of a plan that does not state its weather or its temperature."""
    unstated = {"weather": periods.texts("weather")[0] == ""}
    unstated["temperature_c"] = np.isnan(periods.numbers("temperature_c")[0])
    names = [name for name in unstated if unstated[name] and name in base.cases.factors]
    if not names:
        return np.zeros(1)
    filed = np.flatnonzero(np.isfinite(base.ratio))
    past = base.cases.take(filed[np.linspace(0, len(filed) - 1, _DAYS_COMPARED).astype(int)])
    days = _at_midday(periods, _DAYS_COMPARED, **{name: past.factors[name] for name in names})
    return _errors(typical_ratios(base, memory, days), typical_ratios(base, memory, _at_midday(periods, 1))[0])


def _at_midday(periods: CaseTable, rows: int, **factors: np.ndarray) -> CaseTable:
    midday = periods.take(np.full(rows, len(periods) // 2))
    return replace(midday, factors={**midday.factors, **factors})


def _errors(ratios: Floats, planned: float) -> Floats:
    return ratios / planned - 1 if planned > 0 else np.zeros(1)


def _spread(errors: Floats) -> float:
    return float(np.sqrt(np.mean(errors**2)))
