"""The look of every table: whole rows are selected, and an empty one says what to do."""

from collections.abc import Iterable
from typing import Generic

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QApplication, QComboBox, QStyledItemDelegate, QStyleOptionViewItem, QTableView, QWidget

from evsched_gui.ui.tables.model import ColumnsModel, Index, Row
from evsched_gui.ui.units import measures_relay

WIDEST_COLUMN_PX = 200
MEASURED_ROWS = 30
CELL_MARGINS_PX, ICON_PX = 18, 22
LEAST_ROOMY_PX = 64
"""Rather than squeeze its roomy column further, a table scrolls sideways."""


def give_usual_look(table: QTableView) -> None:
    table.setSelectionMode(QTableView.SelectionMode.SingleSelection)
    table.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
    table.setShowGrid(False)
    table.setWordWrap(False)
    table.setAlternatingRowColors(True)
    table.setTabKeyNavigation(False)
    table.setIconSize(QSize(14, 14))
    table.verticalHeader().setDefaultSectionSize(table.fontMetrics().height() + 9)


class Grid(QTableView, Generic[Row]):
    def __init__(self, name: str, source: ColumnsModel[Row], empty: str, roomy: int | None = None) -> None:
        """The column `roomy` takes up the spare width. With none, the table scrolls sideways."""
        super().__init__()
        self._roomy, self._least_roomy_px = roomy, LEAST_ROOMY_PX
        self.source = source
        self.empty_text = empty
        self._widest_px: dict[int, int] = {}
        """By column, the widest figure that has been in view since they were fitted."""
        self.setModel(source)
        self.setItemDelegate(_Editors(self))
        self.setAccessibleName(name)
        self._style()
        self.fit_columns()
        scrolled = self.verticalScrollBar().valueChanged
        for signal in (source.modelReset, source.layoutChanged, source.dataChanged, scrolled):
            signal.connect(self._widen_for_figures)
        measures_relay().changed.connect(self._follow_measures)

    def fit_columns(self) -> None:
        metrics, rows = self.fontMetrics(), self.source.rows
        # From the end, where the rows are that came last.
        sample = [rows[position] for position in range(len(rows) - 1, -1, -max(1, len(rows) // MEASURED_ROWS))]
        for section, column in enumerate(self.source.columns):
            cells = max(map(metrics.horizontalAdvance, {column.text(row) for row in sample}), default=0)
            heading = max(map(metrics.horizontalAdvance, column.heading.split("\n"))) + 12
            cells += CELL_MARGINS_PX + ICON_PX * bool(column.icon)
            self.setColumnWidth(section, min(WIDEST_COLUMN_PX, max(heading, cells)))
        self._widest_px = {}
        self._widen_for_figures()
        self._share_room()

    def keep_whole(self, rows: Iterable[Row]) -> None:
        """Never squeeze the roomy column so far that it cuts the text of these rows short."""
        if self._roomy is not None:
            column, advance = self.source.columns[self._roomy], self.fontMetrics().horizontalAdvance
            cells = (advance(column.text(row)) + ICON_PX * bool(column.icon and column.icon(row)) for row in rows)
            self._least_roomy_px = max(LEAST_ROOMY_PX, min(WIDEST_COLUMN_PX, max(cells, default=0) + CELL_MARGINS_PX))
            self._share_room()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._widen_for_figures()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._widen_for_figures()
        self._share_room()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.source.rows:
            with QPainter(self.viewport()) as painter:
                painter.setPen(QApplication.palette().placeholderText().color())
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.viewport().rect().adjusted(24, 0, -24, 0), flags, self.empty_text)

    def _follow_measures(self) -> None:
        if any(column.unit for column in self.source.columns):
            self.source.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(self.source.columns) - 1)
            self.fit_columns()
            self.viewport().update()

    def _widen_for_figures(self) -> None:
        """Columns are fitted to a sample of the rows, and a figure that is cut short says nothing."""
        if not self.isVisible():
            return
        source, metrics, top = self.source, self.fontMetrics(), max(0, self.rowAt(0))
        in_view = self.viewport().height() // self.verticalHeader().defaultSectionSize() + 2
        rows = range(top, min(len(source.rows), top + in_view))
        for section, column in enumerate(source.columns):
            if column.numeric and rows and section != self._roomy:
                figures = {source.data(source.index(row, section)) for row in rows}
                px = max(map(metrics.horizontalAdvance, figures)) + CELL_MARGINS_PX + ICON_PX * bool(column.icon)
                if px > self._widest_px.get(section, 0) and not self.isColumnHidden(section):
                    self._widest_px[section] = px
                    self.setColumnWidth(section, max(self.columnWidth(section), min(WIDEST_COLUMN_PX, px)))
                    self._share_room()

    def _share_room(self) -> None:
        if self._roomy is not None:
            header = self.horizontalHeader()
            spare_px = self.viewport().width() - header.length() + header.sectionSize(self._roomy)
            is_tight = spare_px < self._least_roomy_px
            header.setSectionResizeMode(self._roomy, header.ResizeMode.Fixed if is_tight else header.ResizeMode.Stretch)
            if is_tight:
                header.resizeSection(self._roomy, self._least_roomy_px)

    def _style(self) -> None:
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        give_usual_look(self)
        self.verticalHeader().hide()
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setMinimumSectionSize(24)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorClearable(True)
        self.setSortingEnabled(True)


class _Editors(QStyledItemDelegate):
    """A list for a column with choices, and a line of text for any other."""

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        model = index.model()
        if isinstance(model, ColumnsModel) and (choices := model.columns[index.column()].choices):
            editor = QComboBox(parent)
            editor.addItems(list(choices))
            return editor
        return super().createEditor(parent, option, index)
