"""How well both methods forecast drives that they had not learned from, beside the average pace."""

from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QSizePolicy, QStackedWidget, QToolButton

from evsched_gui.model.accuracy import Accuracy, AccuracyReport
from evsched_gui.model.wording import counted
from evsched_gui.ui.cases.accuracy_charts import LOOKS, draw_bounds, draw_errors, draw_scatter
from evsched_gui.ui.cases.lessons import Lessons
from evsched_gui.ui.cases.shelf import Shelf
from evsched_gui.ui.chart import chart, clear
from evsched_gui.ui.controls import action, card, column, framed, label, row, tool_button
from evsched_gui.ui.theme import Appearance, icon
from evsched_gui.ui.wording import tooltip

CHARTS = ("Error over time", "How often the bound held", "Forecast against actual")
LISTED_MISSES = 20
TOO_FEW = "There are too few cases to measure accuracy yet. Import more trips."
MEASURING = "Each period of the log is being forecast from the drives before it."


class AccuracyCard:
    def __init__(self, shelf: Shelf, lessons: Lessons, appearance: Appearance) -> None:
        self._shelf, self._lessons, self._appearance = shelf, lessons, appearance
        self.plots: list[pg.PlotWidget] = []
        self._charts = row(spacing=4)
        self._titles = [label(role="caption") for _ in CHARTS]
        self.summary, self.advice = label(role="caption"), label(role="muted", wrap=True)
        self._body = QStackedWidget()
        self.time, self.energy = self._choices(["Time", "Energy"])
        self.contenders = dict(zip(LOOKS, self._choices([look.name for look in LOOKS.values()]), strict=True))
        self.records = {name: label(role="caption") for name in LOOKS}
        self.misses = action(self._body, "Largest misses", self._list_misses, "Alt+M")
        self.misses.setToolTip("List the cases whose forecast was farthest off (Alt+M)")
        misses = tool_button(self.misses, "quiet")
        switch = row(tool_button(self.time, "switch"), tool_button(self.energy, "switch"), spacing=2)
        self.card = card(label("Accuracy", "heading"), self._body, self.summary, misses, switch)
        self._lay_out()
        for signal in (lessons.scored, appearance.changed):
            signal.connect(self._draw)
        for worker in (lessons.learner, lessons.scorer):
            worker.busy_changed.connect(self._show_summary)
        lessons.scorer.progressed.connect(lambda step, share: self.summary.setText(f"{step}…  {100 * share:.0f} %"))
        self._draw()
        QTimer.singleShot(0, self.card, self._add_chart)

    @property
    def _contender(self) -> str:
        return next(name for name, choice in self.contenders.items() if choice.isChecked())

    def _choices(self, names: Sequence[str]) -> list[QAction]:
        group = QActionGroup(self._body)
        choices = [group.addAction(action(self._body, name, self._draw)) for name in names]
        for choice in choices:
            choice.setCheckable(True)
        choices[0].setChecked(True)
        return choices

    def _lay_out(self) -> None:
        key = column(spacing=6)
        for name, look in LOOKS.items():
            self.contenders[name].setIcon(icon(look.icon_name, look.colour))
            self.contenders[name].setToolTip("Show its forecasts against the actual results")
            self.records[name].setContentsMargins(20, 0, 0, 0)
            key.addLayout(column(_key_button(self.contenders[name]), self.records[name], spacing=1))
        key.addStretch(1)
        body = row(key, self._charts, spacing=4)
        body.setStretch(1, 1)
        body.setContentsMargins(6, 2, 1, 2)
        self.advice.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._body.addWidget(framed(body, "pane"))
        self._body.addWidget(self.advice)

    def _add_chart(self) -> None:
        """One in each turn of the event loop, for together they would hold the window up."""
        plot, title = chart(CHARTS[len(self.plots)]), self._titles[len(self.plots)]
        plot.getAxis("left").setWidth(36)
        title.setContentsMargins(10, 3, 0, 0)
        title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._charts.addLayout(column(title, plot, spacing=4), 1)
        self.plots.append(plot)
        QTimer.singleShot(0, self.card, self._add_chart if len(self.plots) < len(CHARTS) else self._draw)

    def _draw(self) -> None:
        report, theme = self._lessons.accuracy, self._appearance.theme
        accuracy = self._choose_quantity(report)
        self._body.setCurrentIndex(0 if accuracy else 1)
        self.misses.setEnabled(accuracy is not None)
        self._show_summary()
        if not (report and accuracy) or len(self.plots) < len(CHARTS):
            return
        unit, (errors, bounds, scatter) = "min" if self.time.isChecked() else "kWh", self.plots
        contender = self._contender
        for plot in self.plots:
            clear(plot, theme)
        draw_errors(errors, accuracy, report.periods)
        draw_bounds(bounds, accuracy, report.periods, report.confidence, theme)
        draw_scatter(scatter, accuracy, contender, theme).sigClicked.connect(self._open_case)
        bound = f"Results under the {100 * report.confidence:.0f} % bound"
        titles = (f"Mean absolute error ({unit})", bound, f"Forecast ↑ against actual → ({unit})")
        for title, text in zip(self._titles, titles, strict=True):
            title.setText(text)
        scatter.setToolTip(tooltip(f"{LOOKS[contender].name}. Click a dot to open its case."))
        for name, score in accuracy.scores.items():
            self.records[name].setText(
                f"Error {score.error:,.{2 if score.error >= 1 else 3}f} {unit}\nBound held {100 * score.held:.0f} %"
            )

    def _choose_quantity(self, report: AccuracyReport | None) -> Accuracy | None:
        """The one that the analyst chose, unless only the other was measured."""
        measured = {self.time: report.time if report else None, self.energy: report.energy if report else None}
        for choice, accuracy in measured.items():
            choice.setEnabled(accuracy is not None)
        offered = [choice for choice, accuracy in measured.items() if accuracy]
        if len(offered) < 2:
            next(iter(offered), self.time).setChecked(True)
        return measured[self.time if self.time.isChecked() else self.energy]

    def _show_summary(self) -> None:
        lessons, report = self._lessons, self._lessons.accuracy
        accuracy = report and (report.time if self.time.isChecked() else report.energy)
        is_measuring = lessons.learner.busy or lessons.scorer.busy
        self.advice.setText(TOO_FEW if report and not is_measuring else MEASURING)
        if is_measuring:
            self.summary.setText("Measuring…")
        else:
            self.summary.setText(
                f"{counted(len(accuracy.ids), 'drive')}, each forecast from earlier ones" if accuracy else ""
            )

    def _list_misses(self) -> None:
        """The dots farthest from the diagonal."""
        if accuracy := self._choose_quantity(self._lessons.accuracy):
            miss = np.abs(accuracy.scores[self._contender].forecast - accuracy.actual)
            self._shelf.show_only(accuracy.ids[np.argsort(-miss)[:LISTED_MISSES]].tolist(), "forecast worst")

    def _open_case(self, _: object, dots: Sequence["pg.SpotItem"], *__: object) -> None:
        self._shelf.show_only([int(dots[0].data())])


def _key_button(choice: QAction) -> QToolButton:
    button = tool_button(choice, "key")
    button.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
    button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    button.setIconSize(QSize(11, 11))
    return button
