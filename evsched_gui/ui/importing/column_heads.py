"""Above each column: its header in the file, and what it is read as, which a click changes."""

from functools import partial

from PySide6.QtCore import QPoint, QRect, QSize, Qt
from PySide6.QtGui import QActionGroup, QColor, QFontMetrics, QPainter
from PySide6.QtWidgets import QHeaderView, QMenu

from evsched_gui.service.sheets import Meaning
from evsched_gui.ui.importing.draft import Draft
from evsched_gui.ui.importing.sheet_model import sign
from evsched_gui.ui.tables.model import LEFT
from evsched_gui.ui.theme import Theme, font, icon

NAME_PX, CHOICE_PX, GAP_PX, SIGN_PX = 22, 22, 4, 14
CHOICE_PADDING_PX = 34


class ColumnHeads(QHeaderView):
    """The choices are painted, not widgets, so that a sheet of a thousand columns opens at once."""

    def __init__(self, draft: Draft, theme: Theme) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._draft, self._theme = draft, theme
        self.setSectionsClickable(True)
        self.sectionClicked.connect(self.offer)

    def wanted_width(self, column: int) -> int:
        review = self._draft.review
        name_px = QFontMetrics(font(11, bold=True)).horizontalAdvance(review.header(column)) + 4 * GAP_PX
        choice_px = QFontMetrics(font(11)).horizontalAdvance(review.sheet.meanings[column].label) + CHOICE_PADDING_PX
        return max(name_px + (SIGN_PX if review.at(None, column) else 0), choice_px)

    def offer(self, column: int) -> None:
        """Pop up all that the column can be read as."""
        sheet, menu = self._draft.sheet, QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        choices, units = QActionGroup(menu), dict[str, QMenu]()
        menu.setStyleSheet("QMenu::item { padding-top: 2px; padding-bottom: 2px; }")
        known = sorted((each for each in sheet.offered if each.is_known), key=_title)
        for meaning in (*(each for each in sheet.offered if not each.is_known), *known):
            if meaning is known[0]:
                menu.addSeparator()
            siblings = [each for each in sheet.offered if each.name == meaning.name]
            if len(siblings) > 1 and meaning.name not in units:
                units[meaning.name] = menu.addMenu(" / ".join(dict.fromkeys(map(_title, siblings))))
            choice = units.get(meaning.name, menu).addAction(meaning.label, partial(self._read_as, column, meaning))
            choices.addAction(choice).setCheckable(True)
            choice.setChecked(meaning == sheet.meanings[column])
        menu.popup(self.mapToGlobal(QPoint(max(0, self.sectionViewportPosition(column)), self.height())))

    def sizeHint(self) -> QSize:
        return QSize(0, NAME_PX + CHOICE_PX + GAP_PX + 2)

    def paintSection(self, painter: QPainter, area: QRect, column: int) -> None:
        review, theme = self._draft.review, self._theme
        meaning = review.sheet.meanings[column]
        painter.fillRect(area, QColor(theme.panel))
        painter.setPen(QColor(theme.line))
        painter.drawLine(area.bottomLeft(), area.bottomRight())
        name = QRect(area.left() + 2 * GAP_PX, area.top(), area.width() - 3 * GAP_PX, NAME_PX)
        choice = QRect(area.left() + 2, area.top() + NAME_PX, area.width() - 5, CHOICE_PX)
        painter.setBrush(QColor(theme.selected if meaning.is_known else theme.panel))
        painter.drawRoundedRect(choice, 4, 4)
        icon("chevron-down").paint(painter, choice.adjusted(choice.width() - SIGN_PX - 2, 0, -2, 0))
        if remarks := review.at(None, column):
            sign(remarks[0]).paint(painter, QRect(name.left(), name.top(), SIGN_PX, NAME_PX))
            name.adjust(SIGN_PX + 2, 0, 0, 0)
        _write(painter, name, review.header(column), theme.text, bold=True)
        ink = theme.text if meaning.is_known else theme.muted
        _write(painter, choice.adjusted(6, 0, -SIGN_PX - 2, 0), meaning.label, ink, bold=False)

    def _read_as(self, column: int, meaning: Meaning) -> None:
        self._draft.mend(lambda sheet: sheet.with_column(column, meaning))


def _title(meaning: Meaning) -> str:
    """Without its unit."""
    return meaning.label.partition(" (")[0]


def _write(painter: QPainter, area: QRect, text: str, ink: str, bold: bool) -> None:
    painter.setFont(font(11, bold=bold))
    painter.setPen(QColor(ink))
    painter.drawText(area, LEFT, painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, area.width()))
