"""The dialogs that bring one day's orders to another: all of them, or those that were not served."""

import datetime as dt
from collections.abc import Callable

from PySide6.QtCore import QDate, Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QCheckBox, QWidget
from shiboken6 import isValid

from evsched_gui.model.errors import InputError
from evsched_gui.model.restating import restated
from evsched_gui.service.days import Leftover, Transfer, carry_over, copy_day, leftovers
from evsched_gui.service.workspace import Workspace
from evsched_gui.ui.controls import action, column, date_field, framed
from evsched_gui.ui.desk import Desk
from evsched_gui.ui.form import Form
from evsched_gui.ui.tables.model import Column
from evsched_gui.ui.tables.wrapping import WrappingTable
from evsched_gui.ui.theme import icon

Arrival = Callable[[dt.date], object]
"""Told the day that has been given the orders."""


def date_text(date: dt.date) -> str:
    return f"{date:%a} {date.day} {date:%b %Y}"


class TransferForm(Form):
    def __init__(self, parent: QWidget, desk: Desk, date: dt.date, then: Arrival, words: tuple[str, str, str]) -> None:
        super().__init__(parent, *words)
        self._desk, self._date, self._then = desk, date, then
        self.date = date_field("ddd d MMM yyyy")
        self.date.setKeyboardTracking(False)
        self.date.setDate(QDate(date.year, date.month, date.day).addDays(1))
        self.add_field("To", self.date)

    @property
    def target(self) -> dt.date:
        chosen = self.date.date()
        return dt.date(chosen.year(), chosen.month(), chosen.day())

    def transfer(self, label: str, move: Callable[[Workspace], Transfer]) -> None:
        desk, then, made = self._desk, self._then, list[Transfer]()

        def tell(refusal: str) -> None:
            for transfer in made:
                desk.said.emit(transfer.summary)
                then(transfer.target)
            self.answer(refusal)

        desk.write(lambda workspace: made.append(move(workspace)), self._offer_again, label, tell)

    def _offer_again(self) -> None:
        """The file may have failed, which is no answer."""
        if isValid(self):
            self.confirm.setEnabled(True)


class CopyForm(TransferForm):
    def __init__(self, parent: QWidget, desk: Desk, date: dt.date, then: Arrival) -> None:
        advice = (
            "Its orders are copied, without its weather and its plan. Orders that the other day has already stay as "
            "they are: a copy whose id is taken gets a new one."
        )
        super().__init__(parent, desk, date, then, (f"Copy {date_text(date)}", advice, "Copy"))

    def submit(self) -> None:
        self.date.interpretText()
        date, target = self._date, self.target
        self.transfer(f"Copy the day to {date_text(target)}", lambda workspace: copy_day(workspace, date, target))


class CarryForm(TransferForm):
    def __init__(self, parent: QWidget, desk: Desk, date: dt.date, then: Arrival) -> None:
        advice = "These orders were not served. Click one, or press Space, to take it along or leave it behind."
        super().__init__(parent, desk, date, then, (f"Carry over from {date_text(date)}", advice, "Carry over"))
        self._choices: dict[str, bool] = {}
        self.hastened = QCheckBox("Raise to high, so that ordinary orders give way to them")
        self.add_field("Priority", self.hastened)
        columns: list[Column[Leftover]] = [
            Column("Order", lambda it: it.order.id, icon=self._tick),
            Column("Customer", lambda it: it.order.name or it.order.address),
            Column("Why it was not served", lambda it: restated(it.why)),
            Column("On the other day", self._fate),
        ]
        self.table = WrappingTable("Unserved orders", columns, lambda it: it.order.id, "", roomy=2)
        self.table.clicked.connect(self._toggle)
        action(self.table, "Take or leave", self._toggle, "Space").setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.body.setDirection(self.body.Direction.TopToBottom)
        self.body.setSpacing(12)
        self.body.addWidget(framed(column(self.table, margin=1)), 1)
        self.table.setMinimumSize(760, 260)
        self.date.setFixedWidth(160)
        self._listed_for: dt.date | None = None
        self.date.dateChanged.connect(self._look)
        self._look()

    def submit(self) -> None:
        date, target, hastened = self._date, self.target, self.hastened.isChecked()
        ids = {it.order.id for it in self.table.source.rows if self._is_taken(it)}
        self.transfer(
            f"Carry orders over to {date_text(target)}",
            lambda workspace: carry_over(workspace, date, target, ids, hastened),
        )

    def _look(self) -> None:
        workspace, date, target = self._desk.workspace, self._date, self.target
        if target == self._listed_for:  # Enter reports a change even if there is none, and must find the button enabled
            return
        self._listed_for = target

        def find(_: object) -> list[Leftover] | str:
            try:
                return leftovers(workspace, date, target) if workspace else []
            except InputError as refusal:
                return str(refusal)

        self.confirm.setEnabled(False)
        self._desk.clerk.run(find, lambda found: self._show(found) if isValid(self) and target == self.target else None)

    def _show(self, found: list[Leftover] | str) -> None:
        self.table.empty_text = found if isinstance(found, str) else "Every order of this day is served or cancelled."
        self.table.show_rows([] if isinstance(found, str) else found)
        self._show_choices()

    def _toggle(self) -> None:
        for leftover in self.table.chosen:
            self._choices[leftover.order.id] = not self._is_taken(leftover)
        self._show_choices()

    def _show_choices(self) -> None:
        self.confirm.setEnabled(any(map(self._is_taken, self.table.source.rows)))
        self.table.fit_columns()
        self.table.viewport().update()

    def _is_taken(self, leftover: Leftover) -> bool:
        return not leftover.is_carried and self._choices.get(leftover.order.id, leftover.is_due)

    def _tick(self, leftover: Leftover) -> QIcon:
        return icon("checkbox-marked" if self._is_taken(leftover) else "checkbox-blank-outline")

    def _fate(self, leftover: Leftover) -> str:
        if leftover.is_carried:
            return "Carried there before"
        if not self._is_taken(leftover):
            return "The same order is there" if leftover.has_twin else "Left behind"
        return "Keeps its id" if leftover.new_id == leftover.order.id else f"Id taken: becomes {leftover.new_id}"
