"""The map's search box, and the pin that marks what was found."""

from dataclasses import dataclass

from PySide6.QtCore import QEvent, QModelIndex, QPointF, QRectF, QStringListModel, Qt, Signal
from PySide6.QtGui import QColor, QFontMetricsF, QKeyEvent, QPainter, QPainterPath
from PySide6.QtWidgets import QCompleter, QLineEdit, QListView, QSizePolicy

from evsched_gui.model.address import Candidate
from evsched_gui.service.addresses import AddressFinder
from evsched_gui.ui.desk import Desk
from evsched_gui.ui.map.camera import Camera, project
from evsched_gui.ui.map.drawing import draw_label, pen
from evsched_gui.ui.map.layer import Layer
from evsched_gui.ui.selection import Selection
from evsched_gui.ui.theme import Theme, font, icon
from evsched_gui.ui.worker import Job, Worker

SHORTCUT = "Ctrl+G"
MOST_ORDERS, SHORTEST_TEXT = 3, 2
NOTHING_FOUND = "Nothing on the map has this name"
_TAB = (Qt.Key.Key_Tab, Qt.Key.Key_Backtab)


class SearchBox(QLineEdit):
    chosen = Signal(object)
    """The `Candidate`."""
    cleared = Signal()

    def __init__(self, desk: Desk) -> None:
        super().__init__(placeholderText="Find an address", clearButtonEnabled=True)
        self.setAccessibleName("Find on the map")
        self.setToolTip(f"Find an address, a street, a town or an order ({SHORTCUT})")
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setMaximumWidth(220)
        self.addAction(icon("magnify"), QLineEdit.ActionPosition.LeadingPosition)
        self.finds_orders = True
        self.offered: tuple[Candidate, ...] = ()
        self._desk, self._worker = desk, Worker(self)
        self._orders: dict[Candidate, str] = {}
        self._takes_first = self._takes_match = False
        self._match: Candidate | None = None
        """The one place that the text can mean."""
        self._labels = QStringListModel(self)
        self._completer = QCompleter(self._labels, self)
        self._completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self._completer.setMaxVisibleItems(12)
        self._completer.setWidget(self)
        self._list = QListView()
        self._list.setAccessibleName("Places found")
        self._list.setSpacing(3)
        self._completer.setPopup(self._list)
        self._completer.activated[QModelIndex].connect(lambda index: self._choose(index.row()))  # type: ignore[index]
        self.textEdited.connect(self._edited)
        self.textChanged.connect(self._forget_match)

    def take_match(self) -> None:
        """The place that is marked in the list, or else the only one that the text can mean, once it is found."""
        if self._worker.busy:
            self._takes_match = True
        elif self._list.isVisible() and (marked := self._list.selectionModel().selectedIndexes()):
            self._choose(marked[0].row())
        elif self._match:
            self._take(self._match)

    def event(self, event: QEvent) -> bool:
        is_escape = isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape
        if is_escape and event.type() == QEvent.Type.ShortcutOverride and self.text():
            event.accept()  # it empties the box before it does what the view has it do
            return True
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() in _TAB:
            self.take_match()
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter never reaches a dialog around the map, which would close."""
        is_open = self._list.isVisible()
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if self._worker.busy:
                self._takes_first = True
            else:
                self._choose(max(0, self._list.currentIndex().row()) if is_open else 0)
        elif event.key() == Qt.Key.Key_Escape and self.text() and not is_open:
            self.clear()
            self._edited()
        else:
            super().keyPressEvent(event)

    def _forget_match(self) -> None:
        self._match, self._takes_match = None, False

    def _edited(self) -> None:
        self._takes_first = False
        if not self.text():
            self.cleared.emit()
        if len(self.text().strip()) < SHORTEST_TEXT:
            self.offered = ()
            self._list.hide()
        elif not self._worker.busy:
            self._search()

    def _search(self) -> None:
        """One search runs at a time, and what was typed meanwhile is searched next."""
        text, workspace, found = self.text(), self._desk.workspace, list[Candidate]()
        matches: list[Candidate] = []

        def look_up(job: Job) -> tuple[Candidate, ...]:
            assert workspace is not None
            finder = AddressFinder.of(workspace, job.progress)
            places, finding = finder.suggest(text), finder.find(text)
            named_so = [place for place in places if place.label.casefold() == text.strip().casefold()]
            matches.extend(finding.candidates if finding.place else named_so)
            return places

        def ended() -> None:
            if self.text() == text:
                self._match = matches[0] if len(matches) == 1 else None
                self._offer(found)
            elif len(self.text().strip()) >= SHORTEST_TEXT:
                self._search()

        if workspace:
            self._worker.run(look_up, found.extend, ended)

    def _offer(self, places: list[Candidate]) -> None:
        self._orders = self._orders_like(self.text().strip().casefold()) if self.finds_orders else {}
        self.offered = (*self._orders, *places)
        self._labels.setStringList([candidate.label for candidate in self.offered] or [NOTHING_FOUND])
        if self._takes_first and self.offered:
            self._choose(0)
        elif self._takes_match:  # the keys have moved on, and the list would catch them
            self._takes_match = False
            if self._match:
                self._take(self._match)
        elif self.isVisible():
            below = self.rect()
            below.setWidth(max(self.width(), self._list.sizeHintForColumn(0) + 16))
            self._list.setMinimumHeight(self._labels.rowCount() * (self._list.sizeHintForRow(0) + 6) + 4)
            self._completer.complete(below)

    def _orders_like(self, text: str) -> dict[Candidate, str]:
        orders = [order for order in self._desk.overview.orders if text == order.id.casefold()]
        orders += [order for order in self._desk.overview.orders if text in order.name.casefold()]
        labels = (
            (order, " · ".join(filter(None, (f"Order {order.id}", order.name)))) for order in orders[:MOST_ORDERS]
        )
        return {Candidate(label, order.place): order.id for order, label in labels if order.place}

    def _choose(self, row: int) -> None:
        if row < len(self.offered):
            self._take(self.offered[row])

    def _take(self, candidate: Candidate) -> None:
        self._list.hide()
        self._forget_match()
        self.offered = (candidate,)
        self.setText(candidate.label)
        self.setCursorPosition(0)
        if self.window().focusWidget() is self:
            self.selectAll()
        if candidate in self._orders:
            self._desk.select(Selection(order=self._orders[candidate]))
        self.chosen.emit(candidate)


@dataclass(frozen=True)
class FoundPin(Layer):
    found: Candidate
    theme: Theme

    def paint(self, painter: QPainter, camera: Camera) -> None:
        tip = QPointF(*camera.pixels(project(self.found.place))[0])
        head, lettering = tip - QPointF(0, 19), font(11, bold=True)
        outline = QPainterPath(tip)
        outline.arcTo(QRectF(head.x() - 8, head.y() - 8, 16, 16), -25, 230)
        outline.closeSubpath()
        painter.strokePath(outline, pen(self.theme.panel, 3))
        painter.fillPath(outline, QColor(self.theme.accent))
        painter.setPen(pen(self.theme.panel, 6))
        painter.drawPoint(head)
        box = QFontMetricsF(lettering).boundingRect(self.found.label)
        box.moveCenter(head - QPointF(0, 19))
        draw_label(painter, self.found.label, lettering, box, self.theme.text, self.theme.land)
