"""The part of a workspace that holds the cases, and the settings by which they are learned from."""

from evsched_gui.model.arrays import Flags, Ints
from evsched_gui.model.case import CaseTable, Texts
from evsched_gui.model.case_book import CaseBook
from evsched_gui.model.progress import Progress, silent
from evsched_gui.model.settings import ForecastMethod, ForecastSettings
from evsched_gui.service.countries import in_country
from evsched_gui.service.latest import Latest
from evsched_gui.store import cases
from evsched_gui.store.case_editing import Edit, Mark, Marking
from evsched_gui.store.case_reading import CaseCopy, read_copy
from evsched_gui.store.case_reversals import note_inverse, note_settings
from evsched_gui.store.database import WorkspaceFile
from evsched_gui.store.settings import (
    Setting,
    read_forecast_settings,
    read_setting,
    write_forecast_settings,
)


class WorkspaceCases:
    def __init__(self, file: WorkspaceFile) -> None:
        self._file = file
        self._case_copy: CaseCopy | None = None
        self._case_book: Latest[CaseBook] = Latest("Loading the trips")

    def case_count(self) -> int:
        """How many cases are active."""
        with self._file.reading() as db:
            return cases.count_cases(db, read_forecast_settings(db).method is not ForecastMethod.BEST_CASE)

    def case_book(self, progress: Progress = silent) -> CaseBook:
        """Every case on file. Only the rows that have changed since the last call are read."""

        def read() -> CaseBook:
            with self._file.reading() as db:
                self._case_copy = copy = read_copy(db, self._case_copy, progress)
                return copy.book().under(read_forecast_settings(db).method)

        return self._case_book.get(lambda: (self.cases_revision(), self.forecast_settings().method), read, progress)

    def cases(self, progress: Progress = silent) -> CaseTable:
        """The cases that are learned from."""
        return self.case_book(progress).teaching()

    def cases_revision(self) -> int:
        with self._file.reading() as db:
            return cases.cases_revision(db)

    def are_new(self, trips: CaseTable, leaving: Ints | None = None) -> Flags:
        """Which of the trips have not been imported yet, but for the cases with the ids `leaving`."""
        with self._file.reading() as db:
            return cases.are_new(db, trips, leaving)

    def edited_case_ids(self) -> Ints:
        with self._file.reading() as db:
            return cases.edited_ids(db)

    def add_cases(self, trips: CaseTable, progress: Progress = silent) -> int:
        """Add the trips that have not been imported yet, unjudged, and return how many those are."""
        with self._file.writing():
            return len(self.insert_cases(trips.take(self.are_new(trips)), progress=progress))

    def insert_cases(self, trips: CaseTable, objections: Texts | None = None, progress: Progress = silent) -> Ints:
        """Add every row, and return the ids. A row with an objection is set aside for that reason."""
        with self._file.writing() as db:
            ids = cases.insert_cases(db, trips, objections, progress)
            note_inverse(db, Marking({Mark(cases.Standing.REMOVED): ids}))
            return ids

    def edit_cases(self, edit: Edit) -> Edit:
        """Make a change, and return the one that takes it back."""
        with self._file.writing() as db:
            note_inverse(db, inverse := edit.make(db))
            return inverse

    def forecast_settings(self) -> ForecastSettings:
        with self._file.reading() as db:
            return read_forecast_settings(db)

    def save_forecast_settings(self, settings: ForecastSettings) -> None:
        settings = in_country(settings, settings.country)
        with self._file.writing() as db:
            note_settings(db, settings)
            write_forecast_settings(db, settings)

    def forecast_revision(self) -> int:
        """A number that changes with the cases and with the forecast's settings."""
        with self._file.reading() as db:
            return cases.cases_revision(db) + int(read_setting(db, Setting.FORECAST_REVISION, "0"))

    def _forget_cases(self) -> None:
        self._case_copy = None
        self._case_book.forget()
