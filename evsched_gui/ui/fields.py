"""Fields for a word, a number and a time of day."""

import re
from collections.abc import Iterable

from PySide6.QtCore import QSignalBlocker, Qt, QTime
from PySide6.QtGui import QKeyEvent, QValidator
from PySide6.QtWidgets import QComboBox, QDoubleSpinBox, QTimeEdit

from evsched_gui.model.errors import InputError
from evsched_gui.ui.typed import typed_number
from evsched_gui.ui.units import measures_relay, unit_for

UNKNOWN = "–"
_LEAST_STEP = 0.01
_NUMBER_SO_FAR = re.compile(r"[+−-]?[\d.,' ]*")


class Word(QComboBox):
    """One of some words, or none."""

    def __init__(self, letters: int = 3) -> None:
        super().__init__(minimumContentsLength=letters)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.addItem(UNKNOWN, "")
        self.setMaximumWidth(12 * letters + 90)

    @property
    def word(self) -> str:
        return str(self.currentData())

    def put(self, word: str) -> None:
        if self.findData(word) < 0:
            self.addItem(word, word)
        self.setCurrentIndex(self.findData(word))

    def offer(self, words: Iterable[str]) -> None:
        """The chosen word stays chosen."""
        chosen = self.word
        with QSignalBlocker(self):
            self.clear()
            for word in dict.fromkeys(("", *words)):
                self.addItem(word or UNKNOWN, word)
            self.put(chosen)
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 24)


class NumberBox(QDoubleSpinBox):
    """Takes either decimal mark, and shows a point. Qt's own drops a mark that it does not expect: 4,5 becomes 45."""

    def textFromValue(self, value: float) -> str:
        return f"{value:.{self.decimals()}f}"

    def valueFromText(self, text: str) -> float:
        number = self._read(text)
        return self.value() if number is None else number

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        """A key is refused only if no further one could make the number fit."""
        number, state = self._read(text), QValidator.State
        if number is None:
            may_fit = _NUMBER_SO_FAR.fullmatch(self._figure(text)) is not None
        elif self.minimum() <= number <= self.maximum():
            return state.Acceptable, text, position
        else:
            may_fit = min(0, self.minimum()) <= number <= max(0, self.maximum())
        return state.Intermediate if may_fit else state.Invalid, text, position

    def fixup(self, text: str) -> str:
        """Qt would take out the commas."""
        return text

    def _figure(self, text: str) -> str:
        return text.removesuffix(self.suffix()).strip()

    def _read(self, text: str) -> float | None:
        if text and text == self.specialValueText():
            return self.minimum()
        if not _NUMBER_SO_FAR.fullmatch(figure := self._figure(text)):
            return None
        try:
            return round(typed_number(figure, self.maximum()), self.decimals())
        except ValueError:
            return None


class Amount(NumberBox):
    """A number with its unit. Emptied, or stepped below its lowest, it is unknown.

    Its limits, `usual`, `put` and `amount` are in the stored unit. It is read and typed in the firm's.
    """

    def __init__(self, lowest: float, highest: float, step: float, unit: str, usual: float) -> None:
        super().__init__(decimals=2, singleStep=step)
        self._lowest, self._highest, self._usual = lowest, highest, usual
        self._unit = unit_for(unit)
        self._exact: dict[float, float] = {}
        """What was put, by the rounded figure that shows it, so that an amount that is left alone does not drift."""
        self._show_unit()
        self.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.setFixedWidth(80)
        measures_relay().changed.connect(self._follow_measures)

    @property
    def amount(self) -> float | None:
        if self.value() == self.minimum():
            return None
        return self._exact.get(self.value(), self._within_limits(self.value() * self._unit.size))

    def put(self, amount: float | None) -> None:
        self._exact = {}
        if amount is None or amount < self._lowest:
            self.setValue(self.minimum())
        elif self._unit.size == 1:
            self.setValue(amount)
        else:
            amount = self._within_limits(amount)
            figure = amount / self._unit.size
            figure = round(figure, 0 if figure >= 100 else 1 if figure >= 10 else 2)
            figure = min(max(figure, round(self.minimum() + _LEAST_STEP, 2)), self.maximum())
            self._exact = {figure: amount}
            self.setValue(figure)

    def stepBy(self, steps: int) -> None:
        if self.amount is None:
            self.put(self._usual)
        else:
            super().stepBy(steps)

    def textFromValue(self, value: float) -> str:
        return f"{value:.10g}"

    def _within_limits(self, amount: float) -> float:
        return min(max(amount, self._lowest), self._highest)

    def _show_unit(self) -> None:
        self.setSuffix(f" {self._unit.name}")
        self.setSpecialValueText(f"{UNKNOWN} {self._unit.name}")
        self.setRange(self._lowest / self._unit.size - _LEAST_STEP, self._highest / self._unit.size)

    def _follow_measures(self) -> None:
        if (unit := unit_for(self._unit.stored)) != self._unit:
            amount, self._unit = self.amount, unit
            with QSignalBlocker(self):
                self._show_unit()
                self.put(amount)

    def _read(self, text: str) -> float | None:
        return super()._read(text) if self._figure(text) else self.minimum()


class TimeOfDay(QTimeEdit):
    """A point or a comma ends the hours, as a colon does. Qt's own drops them, and 1.15 becomes 11:05."""

    def __init__(self, hour: int = 0, minute: int = 0) -> None:
        super().__init__(QTime(hour, minute))
        self.setDisplayFormat("HH:mm")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.text() in (".", ","):
            event = QKeyEvent(event.type(), Qt.Key.Key_Colon, Qt.KeyboardModifier.NoModifier, ":")
        elif event.text().isdigit() and self.lineEdit().selectedText() == self.text():
            self.setSelectedSection(QTimeEdit.Section.HourSection)  # or Qt ignores the hours that are typed
        super().keyPressEvent(event)


def required(field: Amount) -> float:
    if field.amount is None:
        raise InputError(f'Fill in "{field.accessibleName()}".')
    return field.amount
