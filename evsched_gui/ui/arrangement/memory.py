"""Remembers how a window was arranged: its place, its panes, its tabs and the widths of its columns.

It finds these parts among the window's children, so a view needs to do nothing to be remembered.
"""

import json
from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any

from PySide6.QtCore import QByteArray, QObject, QRect, QSettings, QSize, Qt
from PySide6.QtWidgets import QSplitter, QTableView, QTabWidget, QWidget
from shiboken6 import isValid

from evsched_gui.ui.arrangement.overflow import FRAME, Overflow
from evsched_gui.ui.arrangement.parts import Columns, Panes, Part, State, Tabs

USUAL_SIZE = QSize(1366, 768)


class LayoutMemory(QObject):
    def __init__(self, window: QWidget, settings: QSettings) -> None:
        super().__init__(window)
        self._window, self._settings = window, settings
        self._kept = _read(settings)
        self._parts: dict[QWidget, tuple[str, Part]] = {}
        self._place_window()

    def adopt(self) -> None:
        """Arrange, as they were last time, the parts that have been built since the last call."""
        self._parts = {widget: known for widget, known in self._parts.items() if isValid(widget)}
        taken = Counter(key.partition("#")[0] for key, _ in self._parts.values())
        for widget, kind in self._strangers():
            address = _address(widget)
            key, part = f"{address}#{taken[address]}", kind(widget)
            taken[address] += 1
            self._parts[widget] = key, part
            if key in self._kept:
                part.restore(self._kept[key])

    def restore_tabs(self) -> None:
        """Again, since a view turns to a tab of its own choice as a workspace opens."""
        for key, part in self._parts.values():
            if isinstance(part, Tabs) and key in self._kept:
                part.restore(self._kept[key])

    def save(self) -> None:
        """What is known of a view that was not built this time is kept."""
        states = self._kept | {key: part.state() for widget, (key, part) in self._parts.items() if isValid(widget)}
        self._settings.setValue("layout", json.dumps({key: state for key, state in states.items() if state}))
        self._settings.setValue("geometry", self._window.saveGeometry())

    def reset(self) -> None:
        self._kept = {}
        self.adopt()
        for _, part in self._parts.values():
            part.reset()
        if not self._window.isMaximized():
            self._window.resize(USUAL_SIZE)
            self._keep_on_screen()
        self.save()

    def _strangers(self) -> Iterator[tuple[Any, Callable[[Any], Part]]]:
        for widget_kind, kind in ((QSplitter, Panes), (QTabWidget, Tabs), (QTableView, Columns)):
            for widget in self._window.findChildren(widget_kind):
                if widget not in self._parts and widget.window() is self._window:
                    yield widget, kind

    def _place_window(self) -> None:
        geometry = self._settings.value("geometry")
        if not (isinstance(geometry, QByteArray) and self._window.restoreGeometry(geometry)):
            self._window.resize(USUAL_SIZE)
        if not self._window.isMaximized():
            self._keep_on_screen()

    def _keep_on_screen(self) -> None:
        now = self._window.geometry()
        fitted = within(now, self._window.screen().availableGeometry().marginsRemoved(FRAME))
        if self._window.testAttribute(Qt.WidgetAttribute.WA_Moved):
            self._window.setGeometry(fitted)
        else:  # where a new window goes is the window manager's choice
            self._window.resize(fitted.size())


def within(area: QRect, room: QRect) -> QRect:
    """The area, shrunk and moved no more than it takes to lie in the room."""
    size = area.size().boundedTo(room.size())
    left = max(room.left(), min(area.left(), room.left() + room.width() - size.width()))
    top = max(room.top(), min(area.top(), room.top() + room.height() - size.height()))
    return QRect(left, top, size.width(), size.height())


def _address(widget: QWidget) -> str:
    """The way down to it from the window, which is the same in every run."""
    parent = widget.parentWidget()
    if parent is None:
        return ""
    if isinstance(widget, Overflow):  # saved layouts do not name it
        return _address(parent)
    pane = parent.indexOf(widget) if isinstance(parent, QSplitter) and isinstance(widget, QSplitter) else ""
    is_telling = isinstance(widget, QSplitter | QTabWidget) or not type(widget).__module__.startswith("PySide6")
    return _address(parent) + (f"/{type(widget).__name__}{pane}" if is_telling else "")


def _read(settings: QSettings) -> dict[str, State]:
    """A file that was edited by hand costs only the layout."""
    try:
        return {key: dict(state) for key, state in json.loads(str(settings.value("layout", "{}"))).items()}
    except (AttributeError, TypeError, ValueError):
        return {}
