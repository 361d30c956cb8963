"""Compile this package's kernels before they are needed."""

from functools import cache

from evsched_gui.forecast.forecaster import learn
from evsched_gui.model.case import CaseTable
from evsched_gui.model.settings import ForecastMethod, ForecastSettings


@cache
def compile_kernels() -> None:
    drive = CaseTable.of(1, {"weather": "dry"}, distance_km=1.0, minutes=2.0)
    for method in ForecastMethod:
        learn(drive, None, settings=ForecastSettings(method)).answer(drive)
