"""The choices for a day, and the button that plans it."""

import datetime as dt
from functools import partial

from PySide6.QtCore import QDate, Qt
from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from evsched_gui.model.margin import Margin
from evsched_gui.model.settings import SearchLimits
from evsched_gui.service.planning import TEMPERATURE_LIMITS_C
from evsched_gui.ui.controls import action, caption_for, date_field, label, row, tool_button
from evsched_gui.ui.desk import Desk
from evsched_gui.ui.plan.afresh import ask_if_under_way
from evsched_gui.ui.plan.caution import Caution
from evsched_gui.ui.plan.margin import MarginChoice
from evsched_gui.ui.plan.rules import RulesButton
from evsched_gui.ui.plan.search import Search
from evsched_gui.ui.theme import icon
from evsched_gui.ui.typed import typed_number

WEATHERS = ("", "dry", "rain", "snow", "fog")
COLDEST_C, HOTTEST_C = TEMPERATURE_LIMITS_C
SEARCH_TIMES = {"Automatic": None, "2 s": 2, "10 s": 10, "30 s": 30, "2 min": 120, "10 min": 600}


class Toolbar(QWidget):
    def __init__(self, desk: Desk, search: Search) -> None:
        super().__init__()
        self._desk, self.search = desk, search
        self.date = date_field("ddd d MMM yyyy")
        self.weather = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        self.temperature = QLineEdit(placeholderText="–", alignment=Qt.AlignmentFlag.AlignRight)
        self.margin, self.seconds = MarginChoice(), QComboBox()
        self.caution = Caution(desk)
        """It is part of the margin, but stands in the bar below."""
        self.rules = RulesButton(desk)
        self.plan = action(self, "Plan", self.start, "F5")
        self.stop = action(self, "Stop", search.stop, "Shift+F5")
        self._steps = [
            action(self, "Previous day", partial(self._step, -1), "Alt+Left", "chevron-left"),
            action(self, "Next day", partial(self._step, 1), "Alt+Right", "chevron-right"),
        ]
        self.button = tool_button(self.plan, "primary")
        self._fill()
        self._lay_out()
        self.date.dateChanged.connect(self._go_to_date)
        self.weather.activated.connect(self._save_conditions)
        for field in (self.weather.lineEdit(), self.temperature):
            assert field is not None
            field.editingFinished.connect(self._save_conditions)
            field.setPlaceholderText("–")
        desk.changed.connect(self._show_day)
        desk.opened.connect(self._show_margin)
        for signal in (desk.changed, desk.tasks.busy_changed, search.changed):
            signal.connect(self._enable)
        self._show_day()
        self._enable()

    def _fill(self) -> None:
        self.date.setKeyboardTracking(False)
        self.weather.addItems(WEATHERS)
        self.seconds.addItems(list(SEARCH_TIMES))
        self.stop.setToolTip("Stop, and keep the best plan so far (Shift+F5)")

    def _lay_out(self) -> None:
        before, after = map(tool_button, self._steps)
        layout = row(before, self.date, after, spacing=2)
        self.date.setAccessibleName("Date")
        self.date.setMinimumWidth(150)
        self.weather.setMinimumWidth(90)
        self.temperature.setFixedWidth(48)
        self.temperature.setAccessibleName("Temperature (°C)")
        self.temperature.setToolTip("Temperature")
        for name, field in (
            ("Weather", self.weather),
            ("Rules", self.rules),
            ("Margin", self.margin),
            ("Search time", self.seconds),
        ):
            if field is self.rules:
                layout.addSpacing(4)
                layout.addLayout(row(self.temperature, label("°C", "muted"), spacing=4))
                layout.addStretch(1)
            layout.addSpacing(12)
            layout.addLayout(row(caption_for(field, name), field))
        layout.addSpacing(12)
        layout.addWidget(self.button)
        self.plan.setIcon(icon("play", "white"))
        self.stop.setIcon(icon("stop", "white"))
        self.button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.button.setFixedSize(98, 30)
        self.setLayout(layout)

    def start(self) -> None:
        ask_if_under_way(self, self._desk, partial(self.search.start, self.chosen_margin(), self.limits()))

    def chosen_margin(self) -> Margin:
        self.button.setFocus()  # which commits a field or a cell that is being typed in
        return self.margin.margin(self.caution.price)

    def put_margin(self, margin: Margin) -> None:
        self.margin.put(margin)
        self.caution.put(margin.late_price)

    def limits(self) -> SearchLimits:
        return SearchLimits(seconds=SEARCH_TIMES[self.seconds.currentText()])

    def _step(self, days: int) -> None:
        self.date.setDate(self.date.date().addDays(days))

    def _go_to_date(self, date: QDate) -> None:
        if (chosen := dt.date(date.year(), date.month(), date.day())) != self._desk.date:
            self._desk.go_to(chosen)

    def _save_conditions(self) -> None:
        day, weather = self._desk.day, self.weather.currentText().strip()
        try:
            temperature_c = _temperature(self.temperature.text())
        except ValueError:
            self._desk.said.emit(
                f"Give the temperature as a number from {COLDEST_C:g} to {HOTTEST_C:g} °C, or leave it empty."
            )
            temperature_c = day.temperature_c
        self.temperature.setText(_temperature_text(temperature_c))
        if (weather, temperature_c) != (day.weather, day.temperature_c):
            self._desk.write(lambda workspace: workspace.set_conditions(day.date, weather, temperature_c))

    def _show_day(self) -> None:
        day, date = self._desk.day, self._desk.date
        if (shown := QDate(date.year, date.month, date.day)) != self.date.date():
            self.date.setDate(shown)
        if not (self.weather.hasFocus() and self._typing()):
            self.weather.setEditText(day.weather)
        if not self.temperature.isModified():
            self.temperature.setText(_temperature_text(day.temperature_c))

    def _show_margin(self) -> None:
        if plan := self._desk.plan:
            self.put_margin(plan.margin)

    def _typing(self) -> bool:
        field = self.weather.lineEdit()
        return field is not None and field.isModified()

    def _enable(self) -> None:
        desk, running = self._desk, self.search.running
        idle = desk.workspace is not None and not desk.tasks.busy and not running
        for control in (self.date, self.weather, self.temperature, self.rules, self.margin, self.caution, self.seconds):
            control.setEnabled(idle)
        for does in (*self._steps, *self.rules.all):
            does.setEnabled(idle)
        self.plan.setEnabled(idle and bool(desk.day.orders and desk.day.fleet))
        self.stop.setEnabled(running)
        offered, other = (self.stop, self.plan) if running else (self.plan, self.stop)
        self.button.removeAction(other)
        self.button.setDefaultAction(offered)
        self.button.setAccessibleName(offered.text())


def _temperature(text: str) -> float | None:
    if not text.strip():
        return None
    degrees = typed_number(text, HOTTEST_C)
    if not COLDEST_C <= degrees <= HOTTEST_C:
        raise ValueError(text)
    return degrees


def _temperature_text(degrees: float | None) -> str:
    return "" if degrees is None else f"{degrees:g}"
