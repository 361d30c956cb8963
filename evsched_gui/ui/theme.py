"""The light and the dark look, and the switch between them."""

from dataclasses import asdict, dataclass
from functools import cache
from string import Template

import qtawesome
from PySide6.QtCore import QObject, QRect, QSettings, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QIcon, QIconEngine, QPainter, QPalette, QPixmap
from PySide6.QtWidgets import QApplication, QWidget

from evsched_gui.service.resources import resource_path
from evsched_gui.ui.focus_ring import FocusRings

LOOKS = ("System", "Light", "Dark")
GREY, AMBER, GREEN, RED = "#7d8794", "#d99100", "#009e73", "#e5484d"
"""Legible on both looks, so that icons need no redrawing."""


@dataclass(frozen=True, slots=True)
class Theme:
    window: str
    panel: str
    stripe: str
    line: str
    text: str
    muted: str
    accent: str
    selected: str
    warning: str
    warning_fill: str
    danger: str
    land: str
    water: str
    minor_road: str
    main_road: str
    motorway: str


LIGHT = Theme(
    window="#f1f3f6", panel="#ffffff", stripe="#f8f9fb", line="#d9dee5", text="#1c2530", muted="#5f6b7a",
    accent="#1668c7", selected="#dbe9fb", warning="#8a5a00", warning_fill="#fdf3d8", danger="#c62f35",
    land="#f6f5f1", water="#bcd9ee", minor_road="#d5d4cf", main_road="#b9b8b3", motorway="#d9bf94",
)  # fmt: skip
DARK = Theme(
    window="#15191f", panel="#1e242c", stripe="#222932", line="#333c48", text="#e3e8ee", muted="#98a4b3",
    accent="#2f7bd9", selected="#26405f", warning="#f0c260", warning_fill="#3a3120", danger="#ff7b7f",
    land="#191e25", water="#1d3a52", minor_road="#303843", main_road="#48525f", motorway="#6a5f49",
)  # fmt: skip


class Appearance(QObject):
    """Styles a window. What paints itself reads `theme`, and paints again on `changed`."""

    changed = Signal()

    def __init__(self, window: QWidget, settings: QSettings) -> None:
        super().__init__(window)
        self._window, self._settings = window, settings
        self.look = str(settings.value("look", LOOKS[0]))
        self.theme = LIGHT
        FocusRings(self)
        QApplication.styleHints().colorSchemeChanged.connect(self._apply)
        self._apply()

    def choose(self, look: str) -> None:
        self.look = look
        self._settings.setValue("look", look)
        self._apply()

    def _apply(self) -> None:
        system_is_dark = QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
        self.theme = {"Light": LIGHT, "Dark": DARK}.get(self.look, DARK if system_is_dark else LIGHT)
        QApplication.setPalette(_palette(self.theme))
        styles = resource_path("styles")
        sheet = Template((styles / "window.qss").read_text(encoding="utf-8"))
        self._window.setStyleSheet(sheet.substitute(asdict(self.theme), styles=styles.as_posix()))
        self.changed.emit()


@cache
def icon(name: str, colour: str = GREY) -> QIcon:
    """An icon of the Material Design set."""
    return QIcon(_Glyph(qtawesome.icon(f"mdi6.{name}", color=colour)))


class _Glyph(QIconEngine):
    """A button that a splitter has squeezed asks for a size below zero, at which QtAwesome would try to paint."""

    def __init__(self, drawn: QIcon) -> None:
        super().__init__()
        self._drawn = drawn
        self._pixmaps: dict[tuple[int, int, QIcon.Mode, QIcon.State], QPixmap] = {}

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        if not rect.isEmpty():
            self._drawn.paint(painter, rect, Qt.AlignmentFlag.AlignCenter, mode, state)

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        """QtAwesome would draw it anew for each repaint of each button."""
        if (key := (size.width(), size.height(), mode, state)) not in self._pixmaps:
            self._pixmaps[key] = QPixmap() if size.isEmpty() else self._drawn.pixmap(size, 1.0, mode, state)
        return QPixmap(self._pixmaps[key])

    def clone(self) -> QIconEngine:
        return _Glyph(self._drawn)


def font(pixels: int, *, bold: bool = False) -> QFont:
    sized = QFont()
    sized.setPixelSize(pixels)
    sized.setBold(bold)
    return sized


def _palette(theme: Theme) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(theme.panel), QColor(theme.window))
    for colour, roles in (
        (theme.text, (role.WindowText, role.Text, role.ButtonText, role.HighlightedText, role.ToolTipText)),
        (theme.panel, (role.Base, role.ToolTipBase)),
        (theme.stripe, (role.AlternateBase,)),
        (theme.selected, (role.Highlight,)),
        (theme.muted, (role.PlaceholderText,)),
        (theme.accent, (role.Accent, role.Link)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(GREY))
    return palette


def faded(colour: QColor, ground: str, strength: float = 0.32) -> QColor:
    """A pale version that is still opaque, so that overlapping strokes do not darken."""
    under = QColor(ground)
    pairs = ((colour.red(), under.red()), (colour.green(), under.green()), (colour.blue(), under.blue()))
    red, green, blue = (round(strength * over + (1 - strength) * beneath) for over, beneath in pairs)
    return QColor(red, green, blue)
