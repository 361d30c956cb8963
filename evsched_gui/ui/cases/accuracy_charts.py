"""Three charts of a forecast's record: its error over time, how often its bound held, and forecast against actual."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor

from evsched_gui.model.accuracy import AVERAGE_PACE, Accuracy, Period
from evsched_gui.model.arrays import Floats
from evsched_gui.model.colours import COLOURS
from evsched_gui.model.settings import ForecastMethod
from evsched_gui.ui.cases.settings_form import METHODS
from evsched_gui.ui.theme import GREY, Theme

MOST_DOTS = 1000
SHOWN_QUANTILE = 0.995
"""A few freak drives must not squeeze all the others into a corner."""


class Look(NamedTuple):
    """Each contender has a shape as well as a colour."""

    name: str
    colour: str
    symbol: str
    icon_name: str


LOOKS = {
    ForecastMethod.WEIGHTED.value: Look(METHODS[ForecastMethod.WEIGHTED], "#1683c9", "o", "circle"),
    ForecastMethod.BEST_CASE.value: Look(METHODS[ForecastMethod.BEST_CASE], COLOURS[1], "s", "square"),
    AVERAGE_PACE: Look("Average pace", GREY, "t1", "triangle"),
}


def draw_errors(plot: "pg.PlotWidget", accuracy: Accuracy, periods: Sequence[Period]) -> None:
    errors = {name: score.error_by_period for name, score in accuracy.scores.items()}
    _draw_by_period(plot, errors, periods)
    plot.setYRange(0, 1.12 * np.nanmax(list(errors.values())) or 1, padding=0)


def draw_bounds(
    plot: "pg.PlotWidget", accuracy: Accuracy, periods: Sequence[Period], confidence: float, theme: Theme
) -> None:
    held = {name: 100 * score.held_by_period for name, score in accuracy.scores.items()}
    plot.addItem(pg.InfiniteLine(100 * confidence, angle=0, pen=pg.mkPen(theme.text, style=Qt.PenStyle.DashLine)))
    _draw_by_period(plot, held, periods)
    lowest = min(85, 5 * int(np.nanmin(list(held.values())) // 5))
    step = 5 if lowest >= 75 else 10 if lowest >= 50 else 25
    plot.setYRange(lowest, 100, padding=0.06)
    plot.getAxis("left").setTicks([[(share, f"{share} %") for share in range(100, lowest - 1, -step)]])


def draw_scatter(plot: "pg.PlotWidget", accuracy: Accuracy, contender: str, theme: Theme) -> "pg.ScatterPlotItem":
    """Each dot carries its case's id."""
    every = slice(None, None, -(-len(accuracy.ids) // MOST_DOTS))
    actual, forecast = accuracy.actual[every], accuracy.scores[contender].forecast[every]
    colour = QColor(LOOKS[contender].colour)
    colour.setAlpha(110 if len(actual) > 200 else 200)
    dots = pg.ScatterPlotItem(actual, forecast, data=accuracy.ids[every], size=4, pen=None, brush=colour)
    plot.addItem(dots)
    plot.addItem(pg.InfiniteLine((0, 0), angle=45, pen=pg.mkPen(theme.text, style=Qt.PenStyle.DashLine)))
    # Both axes have one range, so that the diagonal is one. A dot is in it only if both its figures are.
    lowest, highest = np.fmin(actual, forecast), np.fmax(actual, forecast)
    extent = (min(0, lowest.min()), max(0, np.quantile(highest, SHOWN_QUANTILE, method="higher")) or 1)
    plot.setRange(xRange=extent, yRange=extent, padding=0.04)
    plot.getAxis("bottom").setTickDensity(1.6)
    return dots


def _draw_by_period(plot: "pg.PlotWidget", figures: dict[str, Floats], periods: Sequence[Period]) -> None:
    for name, look in reversed(LOOKS.items()):
        pen, marks = pg.mkPen(look.colour, width=1.8), {"symbolBrush": look.colour, "symbolPen": None}
        plot.plot(figures[name], pen=pen, connect="finite", antialias=True, symbol=look.symbol, symbolSize=7, **marks)
    plot.setXRange(-0.6, len(periods) - 0.4, padding=0)
    names = _period_names(periods)
    plot.getAxis("bottom").setTicks([[(at, names[at]) for at in _labelled(len(periods))]])


def _labelled(periods: int) -> range:
    """As many as fit under a small chart."""
    return range(periods) if periods <= 2 else range(1, periods, 3)


def _period_names(periods: Sequence[Period]) -> list[str]:
    """By the day that each begins, or its month if the log spans years, or its number if there are no dates."""
    days = [period.first for period in periods if period.first]
    if len(days) < len(periods):
        return [f"part {number}" for number in range(1, len(periods) + 1)]
    return [f"{day:%b %Y}" if (days[-1] - days[0]).days > 200 else f"{day.day} {day:%b}" for day in days]
