"""A listing of cases as a Qt model, with the decimal points of each column in line."""

import re
from typing import Any

from evsched_gui.service.cases import CaseColumn, edited_case
from evsched_gui.ui.cases.catalogue import Entry, Listing
from evsched_gui.ui.tables.measured import converted, most_decimals
from evsched_gui.ui.tables.model import DISPLAY, Column, ColumnsModel, Index

SAMPLED_ROWS = 20
PLAIN_NUMBER = re.compile(r"(-?\d+)(?:\.(\d+))?")


class CasesModel(ColumnsModel[Entry]):
    def __init__(self) -> None:
        super().__init__([])
        self.names: list[str] = []
        """Of the columns."""
        self._decimals: list[int] = []

    def show(self, listing: Listing | None, columns: dict[str, Column[Entry]]) -> None:
        self.beginResetModel()
        self.rows = list[Entry]() if listing is None else listing
        self.names, self.columns = list(columns), list(columns.values())
        sample = [self.rows[position] for position in range(min(SAMPLED_ROWS, len(self.rows)))]
        self._decimals = [_decimals(column, sample) if column.numeric else 0 for column in self.columns]
        self.endResetModel()

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        """Zeros are added for show. An editor gets the figure without them."""
        cell = super().data(index, role)
        if role == DISPLAY and (decimals := self._decimals[index.column()]) and (parts := PLAIN_NUMBER.fullmatch(cell)):
            return f"{parts[1]}.{parts[2] or '':0<{decimals}}"
        return cell


def editable(spec: CaseColumn) -> Column[Entry]:
    """It is read and typed in the firm's units."""

    def edit(entry: Entry, text: str) -> Entry:
        return entry._replace(case=edited_case(entry.case, spec, text))

    return converted(Column(spec.label, lambda entry: spec.text(entry.case), spec.numeric, edit=edit), spec.unit)


def _decimals(column: Column[Entry], sample: list[Entry]) -> int:
    longest = max((len(column.text(entry).partition(".")[2]) for entry in sample), default=0)
    return min(most_decimals(column.unit), longest)
