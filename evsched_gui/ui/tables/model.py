"""Rows of any kind as a Qt model, described by their columns."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QIcon

from evsched_gui.model.errors import InputError
from evsched_gui.ui.units import heading
from evsched_gui.ui.wording import tooltip

Row = TypeVar("Row")
Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
TOP = QModelIndex()
# Looking up a Qt enum is slow, and a repaint asks for thousands.
DISPLAY, EDIT, ICON = Role.DisplayRole, Role.EditRole, Role.DecorationRole
ALIGNMENT, TIP = Role.TextAlignmentRole, Role.ToolTipRole
ANSWERED = frozenset(map(int, (DISPLAY, EDIT, ICON, ALIGNMENT, TIP)))
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
READ_ONLY = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
EDITABLE = READ_ONLY | Qt.ItemFlag.ItemIsEditable


@dataclass(frozen=True, slots=True)
class Column(Generic[Row]):
    label: str
    text: Callable[[Row], str]
    numeric: bool = False
    about: str = ""
    icon: Callable[[Row], QIcon | None] | None = None
    tip: Callable[[Row], str] | None = None
    rank: Callable[[Row], float] | None = None
    """What to sort by, where the text will not do."""
    edit: Callable[[Row, str], Row] | None = None
    """The row with this cell set from text. It raises `InputError` to refuse."""
    choices: Sequence[str] = ()
    unit: str = ""
    """The stored unit of its figures, if the heading is to follow the firm's. See `tables/measured.py`."""
    in_full: Callable[[Row], str] | None = None
    """For the editor and the tip, where `text` leaves out digits."""

    @property
    def heading(self) -> str:
        return heading(self.label, self.unit)

    def full_text(self, row: Row) -> str:
        return (self.in_full or self.text)(row)

    def sort_key(self, row: Row) -> Any:
        if self.rank:
            return self.rank(row)
        text = self.text(row)
        if self.numeric and re.fullmatch(r"-?\d[\d,]*\.?\d*", text):
            return ["", float(text.replace(",", ""))]
        return natural_key(text)


def natural_key(text: str) -> list[str | int]:
    """Numbers within text sort as numbers: V2 comes before V10."""
    return [int(part) if odd % 2 else part for odd, part in enumerate(re.split(r"(\d+)", text.casefold()))]


class Rows(Protocol[Row]):
    """A list, or anything that makes its rows as they are asked for."""

    def __len__(self) -> int: ...
    def __getitem__(self, position: int, /) -> Row: ...
    def __setitem__(self, position: int, row: Row, /) -> None: ...


class ColumnsModel(QAbstractTableModel, Generic[Row]):
    """Shows and edits rows. Which rows, and in what order, is up to a subclass."""

    edited = Signal(object, object)
    """The row as it was, and as it is now."""
    refused = Signal(str)

    def __init__(self, columns: Sequence[Column[Row]]) -> None:
        super().__init__()
        self.columns = columns
        self.rows: Rows[Row] = []
        """Those on show, in their order."""

    def rowCount(self, parent: Index = TOP) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = TOP) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return None
        column = self.columns[section]
        if role == DISPLAY:
            return column.heading
        if role == ALIGNMENT:
            return RIGHT if column.numeric else LEFT
        return tooltip(column.about) if role == TIP else None

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        if role not in ANSWERED:
            return None
        column, row = self.columns[index.column()], self.rows[index.row()]
        if role == DISPLAY:
            return column.text(row)
        if role == EDIT:
            return column.full_text(row)
        if role == ALIGNMENT:
            return RIGHT if column.numeric else LEFT
        if role == ICON and column.icon:
            return column.icon(row)
        return tooltip((column.tip or column.full_text)(row)) if role == TIP else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        return EDITABLE if index.isValid() and self.columns[index.column()].edit else READ_ONLY

    def setData(self, index: Index, value: Any, role: int = EDIT) -> bool:
        column, before = self.columns[index.column()], self.rows[index.row()]
        if column.edit is None or value == column.full_text(before):
            return False
        try:
            after = column.edit(before, str(value))
        except InputError as error:
            self.refused.emit(str(error))
            return False
        self.rows[index.row()] = after
        self.dataChanged.emit(index, index)
        self.edited.emit(before, after)
        return True


class RowsModel(ColumnsModel[Row]):
    """It sorts and filters for itself: a proxy would call back into Python for every comparison."""

    rows: list[Row]

    def __init__(self, columns: Sequence[Column[Row]]) -> None:
        super().__init__(columns)
        self._all: list[Row] = []
        self._words: list[str] = []
        self._sorting = (-1, Qt.SortOrder.AscendingOrder)
        self._texts: dict[int, str] = {}

    def show(self, rows: Sequence[Row]) -> None:
        self._all, self._texts = list(rows), {}
        self._arrange()

    def filter(self, text: str) -> None:
        """Keep the rows that hold every word, in any column."""
        self._words = text.casefold().split()
        self._arrange()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._sorting = (column, order)
        self._arrange()

    def _arrange(self) -> None:
        rows = [row for position, row in enumerate(self._all) if self._matches(position)]
        section, order = self._sorting
        if section >= 0:
            column = self.columns[section]
            rows.sort(key=column.sort_key, reverse=order == Qt.SortOrder.DescendingOrder)
            rows.sort(key=lambda row: not column.text(row))
        if len(rows) == len(self.rows):  # no reset, so the cell in hand and the scroll position stay
            self.rows = rows
            self.layoutChanged.emit()
        else:
            self.beginResetModel()
            self.rows = rows
            self.endResetModel()

    def _matches(self, position: int) -> bool:
        if self._words and position not in self._texts:
            self._texts[position] = "\n".join(column.text(self._all[position]) for column in self.columns).casefold()
        return all(word in self._texts[position] for word in self._words)
