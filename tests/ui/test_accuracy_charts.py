"""The charts of a forecast's record."""

import numpy as np
import pyqtgraph as pg
import pytest

from evsched_gui.model.accuracy import Accuracy, Score
from evsched_gui.ui.cases.accuracy_charts import draw_scatter
from evsched_gui.ui.theme import LIGHT


@pytest.mark.parametrize("forecast", [[7, 8, 9], [-3, -2, -1], [0.1, 0.2, 0.3]])
def test_every_dot_is_in_view_however_wrong_the_forecast(qtbot, forecast):
    qtbot.addWidget(plot := pg.PlotWidget())
    actual, none = np.array([1.0, 2, 3]), np.empty(0)
    scores = {"weighted": Score(0, 0, none, none, np.array(forecast, float))}
    draw_scatter(plot, Accuracy(np.arange(3), actual, scores), "weighted", LIGHT)
    (left, right), (bottom, top) = plot.viewRange()
    assert left < 1 < 3 < right
    assert bottom < forecast[0] < forecast[-1] < top
