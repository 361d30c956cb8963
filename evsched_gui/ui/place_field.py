"""A field for a place, which is typed as an address or as coordinates."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QLineEdit

from evsched_gui.model.address import Candidate
from evsched_gui.model.place import Point
from evsched_gui.ui.desk import Desk
from evsched_gui.ui.map.search_box import SearchBox
from evsched_gui.ui.typed import typed_point

_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_NOT_LEAVING = (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason)
_WIDEST_PX = 600


class PlaceField(SearchBox):
    def __init__(self, desk: Desk, hint: str) -> None:
        super().__init__(desk)
        self.setPlaceholderText(hint)
        self.setToolTip("Type an address, or latitude and longitude")
        self.setMaximumWidth(_WIDEST_PX)
        self.setClearButtonEnabled(False)
        self._found: Candidate | None = None
        self.chosen.connect(self._keep)

    @property
    def address(self) -> str:
        """The one that was chosen or matched, for as long as the text is left alone."""
        return self._found.label if self._found and self._found.label == self.text() else ""

    @property
    def place(self) -> Point | None:
        return self._found.place if self._found and self.address else typed_point(self.text())

    def put(self, place: Point | None, address: str = "") -> None:
        self._found = Candidate(address, place) if place and address else None
        self.setText((address or f"{place.lat:.5f}, {place.lon:.5f}") if place else "")
        self.setCursorPosition(0)

    @property
    def is_searching(self) -> bool:
        return self._worker.busy

    def after_search(self, then: Callable[[], object]) -> None:
        self._worker.busy_changed.connect(lambda _: then(), Qt.ConnectionType.SingleShotConnection)

    def stop_searching(self) -> None:
        """Before the field is deleted, for its search has a thread."""
        self._worker.close()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        if event.reason() not in _NOT_LEAVING:
            self.take_match()
        super().focusOutEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """With nothing to choose, Enter and Escape do what they do in any other field."""
        is_plain = event.key() == Qt.Key.Key_Escape or (event.key() in _ENTER and not self._is_searched())
        if is_plain and not self._list.isVisible():
            QLineEdit.keyPressEvent(self, event)
        else:
            super().keyPressEvent(event)

    def _is_searched(self) -> bool:
        return not self.address and any(map(str.isalpha, self.text()))

    def _edited(self) -> None:
        if self._is_searched():
            super()._edited()
        else:
            self._list.hide()

    def _offer(self, places: list[Candidate]) -> None:
        if self._is_searched():
            super()._offer(places)

    def _keep(self, found: Candidate) -> None:
        self.put(found.place, found.label)
