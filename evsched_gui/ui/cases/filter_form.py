"""Asks for a filter on any column: a text, a range of numbers, a range of dates, or empty cells."""

import datetime as dt
import math

from PySide6.QtCore import QDate, QStringListModel, Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QCompleter, QLineEdit, QWidget

from evsched_gui.model.errors import InputError
from evsched_gui.ui.cases.catalogue import Catalogue
from evsched_gui.ui.cases.fields import Field, Kind
from evsched_gui.ui.cases.filters import Between, Blank, Filter, Reads, date_of
from evsched_gui.ui.cases.shelf import Shelf
from evsched_gui.ui.controls import date_field
from evsched_gui.ui.form import Form
from evsched_gui.ui.tables.measured import trimmed
from evsched_gui.ui.typed import typed_number

OFFERED_WORDS = 5000


class FilterForm(Form):
    def __init__(self, parent: QWidget, shelf: Shelf, catalogue: Catalogue, column: str) -> None:
        super().__init__(parent, "Filter the cases", "A case is listed if it passes every filter.", "Filter")
        self._shelf, self._catalogue = shelf, catalogue
        self._field: Field | None = None
        self._words = QStringListModel(self)
        self.column, self.blank = QComboBox(), QCheckBox("Only cases where it is empty")
        self.text = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert, minimumContentsLength=24)
        self.least, self.most = QLineEdit(), QLineEdit()
        self.first, self.last = date_field("yyyy-MM-dd"), date_field("yyyy-MM-dd")
        self._inputs: dict[Kind, dict[str, QWidget]] = {
            Kind.TEXT: {"Is, or contains": self.text},
            Kind.NUMBER: {"From": self.least, "Up to": self.most},
            Kind.DATE: {"First day": self.first, "Last day": self.last},
        }
        self.add_field("Column", self.column)
        for inputs in self._inputs.values():
            for name, widget in inputs.items():
                self.add_field(name, widget)
                self.blank.toggled.connect(widget.setDisabled)
        self.lines.addRow("", self.blank)
        self.text.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.text.setModel(self._words)
        completer = QCompleter(self._words, self, filterMode=Qt.MatchFlag.MatchContains)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.text.setCompleter(completer)
        for name, heading in catalogue.labels.items():
            if name in catalogue.wanted:
                self.column.addItem(heading, name)
        self.column.setCurrentIndex(max(0, self.column.findData(column)))
        self.column.currentIndexChanged.connect(self._look_up)
        self.finished.connect(shelf.forget_look_up)
        self._look_up()

    def submit(self) -> None:
        self._shelf.add_filter(self._filter(self.column.currentData(), self.column.currentText()))
        self.accept()

    @property
    def _size(self) -> float:
        return self._catalogue.unit(self.column.currentData()).size

    def _look_up(self) -> None:
        self._field = None
        self.confirm.setEnabled(False)
        self._show_inputs(None)
        self._shelf.look_up(self.column.currentData(), self._offer)

    def _offer(self, field: Field) -> None:
        self._field = field
        self._show_inputs(field.kind)
        self.confirm.setEnabled(True)
        self._words.setStringList(list(field.words[:OFFERED_WORDS]))
        self.text.setEditText("")
        for end, (number, date) in enumerate(((self.least, self.first), (self.most, self.last))):
            number.clear()
            number.setPlaceholderText(_hint(field.span[end], self._size) if field.span else "")
            day = date_of(field.span[end]) if field.span and field.kind == Kind.DATE else dt.date.today()
            date.setDate(QDate(day.year, day.month, day.day))

    def _show_inputs(self, shown: Kind | None) -> None:
        self.refusal.hide()
        for kind, inputs in self._inputs.items():
            for widget in inputs.values():
                self.lines.setRowVisible(widget, kind == shown)

    def _filter(self, name: str, label: str) -> Filter:
        assert self._field, "the button is disabled until the column has been looked up"
        if self.blank.isChecked():
            return Blank.cells(name, label)
        if self._field.kind == Kind.DATE:
            first, last = (dt.date(day.year(), day.month(), day.day()) for day in (self.first.date(), self.last.date()))
            return Between.dates(name, label, first, last)
        if self._field.kind == Kind.NUMBER:
            least, most = _number(self.least.text()), _number(self.most.text())
            if least is None and most is None:
                raise InputError("Give at least one end of the range.")
            return Between.numbers(name, label, least, most, self._size)
        if not (text := self.text.currentText().strip()):
            raise InputError("Choose a value, or type a part of one.")
        return (Reads.exactly if text in self._field.words else Reads.partly)(name, label, text)


def _hint(stored: float, size: float) -> str:
    return trimmed(stored) if size == 1 else f"{round(stored / size, 2):.10g}"


def _number(text: str) -> float | None:
    if not text.strip():
        return None
    try:
        number = typed_number(text)
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise InputError(f'"{text}" is not a number. Write it as 12.5.')
    return number
