"""A table on its way into the workspace: what was made of it, and the corrections that a person makes first."""

import datetime as dt
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from evsched_gui.files.cells import Question, Reading
from evsched_gui.files.chargers import chargers_of
from evsched_gui.files.fleet import fleet_of
from evsched_gui.files.grids import Source, pasted_source, read_source
from evsched_gui.files.header_row import Header, find_header, sheets_of
from evsched_gui.files.kinds import SCHEMAS, FileKind, kind_by_name, table_kind
from evsched_gui.files.layout import EXTRA, Guidance, Meaning, lay_out
from evsched_gui.files.opening import Background, remembered, signature
from evsched_gui.files.orders import order_ids, orders_of
from evsched_gui.files.records import NO_CHOICES, RowChoices
from evsched_gui.files.table import Table, read_table
from evsched_gui.files.units import PER_KM
from evsched_gui.model.order import Order
from evsched_gui.model.place import Point
from evsched_gui.model.progress import Progress, silent
from evsched_gui.service.addresses import AddressFinder, remember_place
from evsched_gui.service.importing import (
    ImportReport,
    save_chargers,
    save_fleet,
    save_orders,
    save_trips,
    with_map_fitted,
)
from evsched_gui.service.locating import background_of, doubt_of
from evsched_gui.service.regions import Whereabouts, fit_map
from evsched_gui.service.understanding import Problem, UnderstoodTrips, address_column, problems_of, understand
from evsched_gui.service.workspace import Workspace
from evsched_gui.store.layouts import write_layout

__all__ = [
    "PER_KM",
    "TABLE_KINDS",
    "Meaning",
    "Problem",
    "Question",
    "Reading",
    "Sheet",
    "kind_by_name",
    "open_sheet",
    "take",
]

TABLE_KINDS = tuple(SCHEMAS)


@dataclass(frozen=True, slots=True)
class _Opened:
    """The file, and the workspace as it was when the file was opened."""

    source: Source
    background: Background
    finder: AddressFinder
    orders: tuple[Order, ...]
    ids: Mapping[FileKind, frozenset[str]]


@dataclass(frozen=True, slots=True)
class _Draft:
    kind: FileKind
    table: Table
    guidance: Guidance
    choices: RowChoices = NO_CHOICES
    mended: frozenset[tuple[int, int]] = field(default_factory=frozenset)


class Sheet:
    """It never changes: each `with_` gives a new one. Rows and columns are indices into the cells below the header."""

    def __init__(self, opened: _Opened, draft: _Draft, progress: Progress = silent) -> None:
        self._opened, self._draft, schema = opened, draft, SCHEMAS[draft.kind]
        self._layout = lay_out(draft.table, schema, draft.guidance)
        self._understood = understand(draft.kind, self._layout, draft.choices, opened.finder.find_all, progress)
        self.kind = draft.kind
        self.name = opened.source.name
        self.sheet_names = sheets_of(opened.source)
        self.sheet_name = draft.table.sheet
        self.header_row = draft.table.header_row
        """As a spreadsheet counts it; 0 if there is no header."""
        self.headers = tuple(draft.table.headers)
        self.meanings = self._layout.meanings
        self.offered = schema.offered
        self.problems = problems_of(self._layout, self._understood)
        self.questions = tuple(self._layout.table.questions)
        self.passed_over = self._understood.passed_over
        self.is_remembered = opened.background.knows(self.headers, schema)
        self.added, self.updated = self._counts()

    def __len__(self) -> int:
        return len(self._draft.table)

    @property
    def can_be_taken(self) -> bool:
        return not self._understood.faults

    def row_number(self, row: int) -> int:
        return int(self._draft.table.row_numbers[row])

    def cell(self, row: int, column: int) -> str:
        return str(self._draft.table.columns[column][row])

    def value(self, row: int, column: int) -> str:
        """The cell as it was understood, in our unit. Empty if it is faulty or unused."""
        return self._understood.value(row, column)

    def is_mended(self, row: int, column: int) -> bool:
        return (row, column) in self._draft.mended

    def place(self, row: int) -> Point | None:
        return self._understood.place(row)

    def address(self, row: int) -> str:
        return self._understood.address(row)

    def with_column(self, column: int, meaning: Meaning) -> "Sheet":
        """Another column that had this meaning loses it."""
        rivals = {at: EXTRA for at, each in enumerate(self.meanings) if each.is_known and each.name == meaning.name}
        meanings = {**self._draft.guidance.meanings, **rivals, column: meaning}
        return self._with(replace(self._draft, guidance=replace(self._draft.guidance, meanings=meanings)))

    def with_answer(self, column: int, key: str) -> "Sheet":
        answers = self._draft.guidance.answers
        answers = {**answers, column: (*(each for each in answers.get(column, ()) if each != key), key)}
        return self._with(replace(self._draft, guidance=replace(self._draft.guidance, answers=answers)))

    def with_cell(self, row: int, column: int, text: str) -> "Sheet":
        """Retyping a row's place gives up the one that was chosen for it."""
        draft = self._draft
        if column in (self._place_column(), address_column(self._layout) if self.kind is FileKind.ORDERS else None):
            places = {at: place for at, place in draft.choices.places.items() if at != row}
            draft = replace(draft, choices=replace(draft.choices, places=places))
        table = draft.table.with_cell(row, column, text)
        return self._with(replace(draft, table=table, mended=draft.mended | {(row, column)}))

    def with_place(self, row: int, place: Point) -> "Sheet":
        """The other rows that are in doubt over the same address get it too."""
        alike = [at for at in self._understood.doubts if self.address(at) == self.address(row)]
        places = {**self._draft.choices.places, **dict.fromkeys([row, *alike], place)}
        return self._with(replace(self._draft, choices=replace(self._draft.choices, places=places)))

    def with_row_skipped(self, row: int, skipped: bool = True) -> "Sheet":
        return self.with_rows_skipped([row], skipped)

    def with_rows_skipped(self, rows: Iterable[int], skipped: bool = True) -> "Sheet":
        """False also brings back a row that was passed over."""
        marks = {**self._draft.choices.skipped, **dict.fromkeys(rows, skipped)}
        return self._with(replace(self._draft, choices=replace(self._draft.choices, skipped=marks)))

    def with_sheet(self, name: str) -> "Sheet":
        """This and the next two start afresh. Another sheet may hold another of the four tables."""
        source, background = self._opened.source, self._opened.background
        kind = table_kind(replace(source, grids=[grid for grid in source.grids if grid.sheet == name]), background)
        kind = kind if kind in SCHEMAS else self.kind
        return _begun(self._opened, kind, background.header(source, SCHEMAS[kind], name))

    def with_header_row(self, number: int) -> "Sheet":
        score = SCHEMAS[self.kind].vocabulary.score
        return _begun(self._opened, self.kind, find_header(self._opened.source, score, self.sheet_name, number))

    def with_kind(self, kind: FileKind) -> "Sheet":
        return _begun(self._opened, kind, self._opened.background.header(self._opened.source, SCHEMAS[kind]))

    def _with(self, draft: _Draft) -> "Sheet":
        return Sheet(self._opened, draft)

    def _place_column(self) -> int | None:
        is_records = not isinstance(self._understood, UnderstoodTrips)
        return self._layout.index_of("depot_lat" if self.kind is FileKind.FLEET else "lat") if is_records else None

    def _counts(self) -> tuple[int, int]:
        if isinstance(self._understood, UnderstoodTrips):
            return int(self._understood.trips.usable.sum()), 0
        rows = self._understood.records.rows
        ids = [values.get("id") for values in rows.values()]
        if self.kind is FileKind.ORDERS:
            ids = list(order_ids(rows, self._opened.orders).values())
        updated = sum(each in self._opened.ids[self.kind] for each in ids)
        return len(ids) - updated, updated

    def _save(self, workspace: Workspace, date: dt.date, progress: Progress) -> ImportReport:
        understood, table = self._understood, self._layout.table
        if isinstance(understood, UnderstoodTrips):  # learning from them is too slow for one transaction
            report = save_trips(workspace, self.name, understood.trips.log(), progress)
            self._remember(workspace)
            return report
        progress("Saving the table", 0)
        warnings = table.warnings_in_order()
        with workspace.transaction():
            self._remember(workspace)
            if self.kind is FileKind.FLEET:
                return save_fleet(workspace, self.name, fleet_of(understood.records), warnings)
            if self.kind is FileKind.CHARGERS:
                return save_chargers(workspace, self.name, chargers_of(understood.records), warnings)
            column = address_column(self._layout)
            warnings += tuple(table.fault(doubt_of(each), row, column) for row, each in understood.doubts.items())
            orders = orders_of(understood.records, workspace.day(date).orders)
            return save_orders(workspace, self.name, date, orders, warnings)

    def _remember(self, workspace: Workspace) -> None:
        guidance = self._draft.guidance
        with workspace.file.writing() as db:
            if self.header_row and (guidance.meanings or guidance.answers):
                write_layout(db, signature(self.headers), remembered(SCHEMAS[self.kind], guidance))
            for row, place in self._draft.choices.places.items():
                if self.address(row):
                    remember_place(workspace, self.address(row), place)


def open_sheet(
    workspace: Workspace,
    source: Path | str,
    kind: FileKind | None = None,
    progress: Progress = silent,
    date: dt.date | None = None,
) -> Sheet:
    """A file, or pasted cells. It raises an InputError only if there is no table at all.

    Nothing is saved, but a region's map is cut to the towns of addresses that it lacks.
    """
    cells = pasted_source(source) if isinstance(source, str) else read_source(source)
    progress(f"Reading {cells.name}", 0)
    background = background_of(workspace, workspace.road_map(progress))
    kind = kind or table_kind(cells, background)
    kind = kind if kind in SCHEMAS else FileKind.ORDERS
    orders = workspace.day(date).orders if date else ()
    ids = {
        FileKind.ORDERS: frozenset(order.id for order in orders),
        FileKind.FLEET: frozenset(van.id for van in workspace.fleet()),
        FileKind.CHARGERS: frozenset(charger.id for charger in workspace.chargers()),
    }
    opened = _Opened(cells, background, AddressFinder.of(workspace, progress), orders, ids)
    sheet = _begun(opened, kind, background.header(cells, SCHEMAS[kind]), progress)
    unplaced = [sheet.address(row) for row in sheet._understood.doubts]
    if unplaced and fit_map(workspace, Whereabouts(addresses=unplaced), progress).summary:
        return Sheet(replace(opened, finder=AddressFinder.of(workspace, progress)), sheet._draft, progress)
    return sheet


def take(workspace: Workspace, sheet: Sheet, date: dt.date, progress: Progress = silent) -> ImportReport:
    """Save the rows, the corrections to this layout, and the places chosen by hand. Only orders belong to the date."""
    return with_map_fitted(sheet._save(workspace, date, progress), workspace, date, progress)


def _begun(opened: _Opened, kind: FileKind, header: Header, progress: Progress = silent) -> Sheet:
    table = read_table(opened.source, header, progress, SCHEMAS[kind].rows)
    return Sheet(opened, _Draft(kind, table, opened.background.guidance(table.headers, SCHEMAS[kind])), progress)
