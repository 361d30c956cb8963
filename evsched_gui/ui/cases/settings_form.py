"""Asks how forecasts are to be learned: the method, and the published method's thresholds."""

from PySide6.QtWidgets import QComboBox, QWidget

from evsched_gui.model.settings import ForecastMethod, ForecastSettings
from evsched_gui.ui.cases.scribe import Scribe
from evsched_gui.ui.controls import label
from evsched_gui.ui.fields import NumberBox
from evsched_gui.ui.form import Form
from evsched_gui.ui.wording import tooltip

METHODS = {ForecastMethod.WEIGHTED: "Weighted cases", ForecastMethod.BEST_CASE: "Best case"}
THRESHOLDS = {
    "match_threshold": ("Match threshold", "Below this match degree, a similar segment's case is used instead."),
    "tolerance": ("Tolerance", "A new drive within this share of a stored one confirms it."),
    "learning_rate": ("Learning rate", "How far one new drive moves the weights."),
}


class SettingsForm(Form):
    def __init__(self, parent: QWidget, scribe: Scribe, now: ForecastSettings) -> None:
        advice = "They hold for this workspace's plans as well. Public holidays follow the country in Edit > Settings."
        super().__init__(parent, "Forecast settings", advice, "Save")
        self._scribe = scribe
        self.method = QComboBox()
        for method, name in METHODS.items():
            self.method.addItem(name, method.value)
        self.method.setCurrentIndex(self.method.findData(now.method.value))
        self.add_field("Method", self.method)
        self.lines.addRow(label("\nFor the published method, Best case", "heading"))
        self.thresholds = {name: NumberBox(maximum=100, decimals=1, suffix=" %") for name in THRESHOLDS}
        for name, field in self.thresholds.items():
            field.setButtonSymbols(NumberBox.ButtonSymbols.NoButtons)
            field.setValue(100 * getattr(now, name))
            field.setToolTip(tooltip(THRESHOLDS[name][1]))
            self.add_field(THRESHOLDS[name][0], field)

    def submit(self) -> None:
        self._scribe.change_settings(
            "Change the forecast settings",
            self.answer,
            method=ForecastMethod(self.method.currentData()),
            **{name: round(field.value() / 100, 3) for name, field in self.thresholds.items()},
        )
