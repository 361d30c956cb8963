"""One control from cheapest to safest: the price of a minute late."""

import math

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QLineEdit, QSlider, QWidget

from evsched_gui.model.margin import MOST_LATE_PRICE
from evsched_gui.model.measures import shown
from evsched_gui.service.stress import PRICE_STEPS, late_price, price_steps
from evsched_gui.ui.controls import column, label, row
from evsched_gui.ui.desk import Desk
from evsched_gui.ui.typed import typed_number
from evsched_gui.ui.wording import tooltip

SLIDER = "The dearer a minute late, the more the automatic margin spends on being on time."
PRICE = (
    "What a minute late costs you at normal priority. "
    "Empty it for the usual price, which follows the vans' cost of driving."
)
REFUSAL = f"Give the price of a minute late as a number from 0 to {MOST_LATE_PRICE:,.0f}, or leave it empty."


class Caution(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self.price: float | None = None
        """None is the usual one, which follows the fleet."""
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setRange(0, len(PRICE_STEPS) - 1)
        self.slider.setPageStep(1)
        self.slider.setMinimumWidth(110)
        self.slider.setAccessibleName("From cheapest to safest")
        self.slider.setToolTip(tooltip(SLIDER))
        self.field = QLineEdit(alignment=Qt.AlignmentFlag.AlignRight)
        self.field.setFixedWidth(62)
        self.field.setAccessibleName("Price of a minute late")
        self.field.setToolTip(tooltip(PRICE))
        self._per_minute = label(role="caption")
        ends = row(label("Cheapest", "caption"), None, label("Safest", "caption"))
        layout = row(column(ends, self.slider, spacing=1), spacing=6)
        layout.setStretch(0, 1)
        layout.addSpacing(6)
        layout.addWidget(self.field)
        layout.addWidget(self._per_minute)
        self.setLayout(layout)
        self.slider.valueChanged.connect(self._slide)
        self.field.editingFinished.connect(self._read)
        desk.changed.connect(self._follow_fleet)
        desk.measures_changed.connect(self._name_units)
        self._name_units()
        self.put(None)

    def put(self, price: float | None) -> None:
        usual, steps = late_price(self._desk.day), price_steps(self._desk.day)
        self.price = None if price == usual else price
        taken = usual if price is None else price
        self.field.setText(_figure(taken))
        with QSignalBlocker(self.slider):
            self.slider.setValue(min(range(len(steps)), key=lambda at: abs(math.log(max(taken, steps[0]) / steps[at]))))

    def _name_units(self) -> None:
        self._per_minute.setText(f"{shown().currency} a minute\nlate".lstrip())

    def _slide(self, step: int) -> None:
        self._choose(price_steps(self._desk.day)[step])

    def _read(self) -> None:
        if not self.field.isModified():
            return
        text = self.field.text().strip()
        try:
            price = typed_number(text, MOST_LATE_PRICE) if text else None
        except ValueError:
            price = math.nan
        if price is None or 0 <= price <= MOST_LATE_PRICE:
            self._choose(price)
        else:
            self._desk.said.emit(REFUSAL)
            self.put(self.price)

    def _choose(self, price: float | None) -> None:
        self.put(price)
        taken = late_price(self._desk.day) if price is None else price
        self._desk.said.emit(f"Press Plan to plan at {price_text(taken)} a minute late.")

    def _follow_fleet(self) -> None:
        if not self.field.isModified():
            self.put(self.price)


def price_text(price: float) -> str:
    return shown().money(0).removesuffix("0") + _figure(price)


def _figure(price: float) -> str:
    """With more decimals only where a small price needs them."""
    return f"{price:.2f}" if price >= 1 or math.isclose(price, round(price, 2)) else f"{price:.3g}"
