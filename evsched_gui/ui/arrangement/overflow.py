"""Keeps all of a window within reach on a screen that is too small for it."""

from PySide6.QtCore import QEvent, QMargins, QObject, QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QMainWindow, QScrollArea, QWidget

FRAME = QMargins(4, 32, 4, 4)
"""About what a window manager adds, which is not known until the window is shown."""


class Overflow(QScrollArea):
    """It asks for all that its content needs, as far as the screen has it. So it scrolls on a small screen only."""

    def __init__(self, window: QMainWindow, content: QWidget) -> None:
        super().__init__()
        self._window, self._content = window, content
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        # Not `widgetResizable`, which gives wrapped text its preferred height, and so would scroll on any screen.
        self.setWidget(content)
        window.installEventFilter(self)

    def minimumSizeHint(self) -> QSize:
        bars = QSize(0, self._window.menuBar().sizeHint().height() + self._window.statusBar().minimumHeight())
        return self._content.minimumSizeHint().boundedTo(self.screen().availableSize().shrunkBy(FRAME) - bars)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()
        super().resizeEvent(event)

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:
            self.updateGeometry()
            self._fit()
        return super().viewportEvent(event)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Move, QEvent.Type.Show) and watched is self.window():
            self.updateGeometry()  # it may be on another screen now
        return super().eventFilter(watched, event)

    def _fit(self) -> None:
        least, whole = self._content.minimumSizeHint(), self.maximumViewportSize()
        self._content.resize(whole if whole.expandedTo(least) == whole else self.viewport().size().expandedTo(least))
