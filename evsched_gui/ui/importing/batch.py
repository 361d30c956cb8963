"""Brings several files in: maps and heights at once, each table through the import dialog, then the tracks."""

from collections import deque
from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtWidgets import QWidget

from evsched_gui.model.errors import Fault, InputError, WorkspaceError
from evsched_gui.model.wording import counted
from evsched_gui.service.importing import FileKind, ImportReport, holds_tracks, import_file, save_tracks
from evsched_gui.service.sheets import Sheet, kind_by_name, open_sheet
from evsched_gui.service.tracks import Particulars, Recording
from evsched_gui.ui.desk import Desk
from evsched_gui.ui.dialogs import Report
from evsched_gui.ui.importing.dialog import ImportDialog
from evsched_gui.ui.importing.review import Review
from evsched_gui.ui.importing.templates import TemplateMenu
from evsched_gui.ui.importing.track_form import TrackForm
from evsched_gui.ui.theme import Appearance
from evsched_gui.ui.worker import Job

Source = Path | str
"""A file, or pasted cells."""
NO_TABLES = (FileKind.MAP, FileKind.ELEVATION, FileKind.WORKSPACE)
"""In the order of their import: heights need the map, and so do the tables' addresses."""


class Batch:
    """Each file stands alone: one that is faulty or declined changes nothing, and does not hold up the others."""

    def __init__(
        self,
        window: QWidget,
        desk: Desk,
        appearance: Appearance,
        templates: TemplateMenu,
        then: Callable[[list[ImportReport]], object],
    ) -> None:
        if desk.workspace is None:
            raise WorkspaceError("No workspace is open. Choose New workspace in the File menu, then import again.")
        self._window, self._desk, self._appearance, self._templates = window, desk, appearance, templates
        self._workspace, self._date, self._then = desk.workspace, desk.date, then
        self._tables: deque[Source] = deque()
        self._recording: Recording | None = None
        self._share_on_map: float | None = None
        self._has_cases = False
        self._kind: FileKind | None = None
        self._reports: list[ImportReport] = []
        self._warnings: list[str] = []
        self._faults: list[str] = []
        self._refused: list[str] = []

    def start(self, sources: Sequence[Source], kind: FileKind | None) -> None:
        """Without `kind`, each file's content decides."""
        self._kind = kind

        def begin(job: Job) -> Review | None:
            kinds = [(source, kind or kind_by_name(source) if isinstance(source, Path) else kind) for source in sources]
            self._tables.extend(source for source, found in kinds if found not in NO_TABLES)
            for wanted in NO_TABLES:
                for path in (Path(source) for source, found in kinds if found is wanted):
                    self._import_whole(path, wanted, job)
            return self._read_next(job)

        self._run(begin)

    def _run(self, work: Callable[[Job], Review | None]) -> None:
        desk, results = self._desk, list[Review | None]()
        # The dialog waits for the desk to catch up, so that it has a map that came with the table.
        desk.tasks.run(work, results.append, lambda: desk.reload(lambda: self._go_on(next(iter(results), None))))

    def _import_whole(self, path: Path, kind: FileKind, job: Job) -> None:
        try:
            report = import_file(self._workspace, path, self._date, kind, job.progress)
        except InputError as error:
            self._refuse(path, error)
        else:
            self._keep(report)

    def _read_next(self, job: Job) -> Review | None:
        while self._tables:
            source = self._tables.popleft()
            job.progress(f"Reading {_name(source)}", 0)
            try:
                if isinstance(source, Path) and self._is_track(source):
                    self._read_track(source, job)
                    continue
                sheet = open_sheet(self._workspace, source, self._kind, job.progress, self._date)
                return Review.of(_if_table(sheet))
            except InputError as error:
                self._refuse(source, error)
        if self._recording:
            self._survey(self._recording, job)
        return None

    def _is_track(self, path: Path) -> bool:
        """One that was chosen as trips is taken for what it is."""
        may_be = self._kind in (None, FileKind.TRIPS)
        return self._kind is FileKind.TRACKS or (may_be and holds_tracks(self._workspace, path))

    def _read_track(self, path: Path, job: Job) -> None:
        read = Recording.read([path], self._workspace.timezone, job.progress)
        self._recording = self._recording.joined(read) if self._recording else read

    def _survey(self, recording: Recording, job: Job) -> None:
        """What the dialog needs to know of the workspace, once the files that came with the tracks are in it."""
        road_map = self._workspace.road_map(job.progress)
        self._share_on_map = None if road_map is None else recording.share_on(road_map)
        self._has_cases = len(self._workspace.case_book(job.progress)) > 0

    def _ask_about(self, recording: Recording) -> None:
        """Tracks come last, so that a fleet which came with them can be chosen from."""
        form = TrackForm(self._window, recording, self._workspace.fleet(), self._share_on_map, self._has_cases)
        form.accepted.connect(lambda: self._take_tracks(recording, form.particulars))
        form.rejected.connect(lambda: self._tell())  # a bound method would not keep the batch alive
        form.open()

    def _take_tracks(self, recording: Recording, particulars: Particulars) -> None:
        def save(job: Job) -> None:
            try:
                read = recording
                if particulars.dates:
                    read = Recording.read(recording.paths, recording.timezone, job.progress, particulars.dates)
                report = save_tracks(self._workspace, read, particulars, job.progress)
            except InputError as error:
                self._refuse(Path(recording.name), error)
            else:
                self._keep(report)

        self._run(self._desk.undoable(f"Import {recording.name}", save))

    def _keep(self, report: ImportReport) -> None:
        self._reports.append(report)
        self._warnings += map(str, report.warnings)

    def _refuse(self, source: Source, error: InputError) -> None:
        self._refused.append(_name(source))
        self._faults += map(str, error.faults)

    def _go_on(self, review: Review | None) -> None:
        is_current = (self._workspace, self._date) == (self._desk.workspace, self._desk.date)
        if review is None and is_current and not self._tables and (recording := self._recording):
            self._recording = None
            self._ask_about(recording)
            return
        if review is None or not is_current:
            self._tell()
            return
        dialog = ImportDialog(
            self._window, self._desk, self._appearance, self._templates, self._workspace, review, len(self._tables)
        )
        dialog.finished.connect(lambda: self._note(dialog.report))
        dialog.open()

    def _note(self, report: ImportReport | None) -> None:
        """A table's warnings were seen in its dialog, and are not told again."""
        self._reports += filter(None, [report])
        self._run(self._read_next)

    def _tell(self) -> None:
        summary = "  ".join(report.summary for report in self._reports)
        self._desk.said.emit(summary or "Nothing was imported.")
        self._then(self._reports)
        if self._faults:
            heading = f"{counted(len(self._faults), 'fault')} in {', '.join(self._refused)}"
            advice = "Nothing was taken from a file that cannot be read."
            Report(self._window, heading, advice, self._faults + self._warnings).open()
        elif self._warnings:
            heading = f"Imported, with {counted(len(self._warnings), 'warning')}"
            Report(self._window, heading, summary, self._warnings).open()


def _if_table(sheet: Sheet) -> Sheet:
    """A lone word or sentence is not worth a dialog."""
    has_cells = len(sheet) > 1 or len(sheet.headers) > 1 or len(sheet.sheet_names) > 1
    if has_cells or any(meaning.is_known for meaning in sheet.meanings):
        return sheet
    raise InputError(Fault("This is no table. Give one with column names, and its rows below them.", sheet.name))


def _name(source: Source) -> str:
    return source.name if isinstance(source, Path) else "the pasted cells"
