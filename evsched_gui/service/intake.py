"""Take trips into the case base: set the implausible aside, retire what they replace, and measure what they teach."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from evsched_gui.files.trips import TripLog, read_trip_log
from evsched_gui.forecast.plausibility import objections
from evsched_gui.model.accuracy import ErrorChange
from evsched_gui.model.arrays import Flags, Ints
from evsched_gui.model.case import CaseTable, Texts
from evsched_gui.model.case_book import CaseBook, CaseStatus
from evsched_gui.model.errors import Fault
from evsched_gui.model.limits import CASES
from evsched_gui.model.progress import Progress, silent
from evsched_gui.model.settings import ForecastMethod
from evsched_gui.model.wording import counted
from evsched_gui.service.growth import Growth
from evsched_gui.service.locating import background_of
from evsched_gui.service.workspace import Workspace
from evsched_gui.store.case_editing import Mark, Marking
from evsched_gui.store.cases import Standing

if TYPE_CHECKING:
    from evsched_gui.forecast.forecaster import Forecaster

REPLACED_BY_RULE_5 = "Replaced under rule 5: a later drive in the same conditions differed by more than the tolerance."


@dataclass(frozen=True, slots=True, eq=False)
class Intake:
    """What an import will do, worked out before the workspace is written."""

    new: CaseTable
    """The trips that were not imported before."""
    objections: Texts
    """One for each of those; "" if it is plausible."""
    known: CaseTable
    """The cases that were learned from until now."""
    replaced: Flags | None = None
    """Under the published method, one for each row of `teaching`."""
    leaving: Ints | None = None
    """The ids of the cases that are removed to make way for the new."""

    @classmethod
    def of(
        cls, trips: CaseTable, workspace: Workspace | None, progress: Progress = silent, leaving: Ints | None = None
    ) -> "Intake":
        new = _rows(trips, workspace.are_new(trips, leaving)) if workspace and len(trips) else trips
        if workspace and len(new):
            CASES.check(workspace.case_count() + len(new), workspace.path.name)
        known = workspace.cases(progress) if workspace else CaseTable.of()
        if leaving is not None:
            known = _rows(known, ~np.isin(known.id, leaving))
        progress("Checking the trips", 0.0)
        found = objections(_joined(known, new))[len(known) :] if len(new) else np.empty(0, object)
        return cls(new, found, known, leaving=leaving)

    @property
    def plausible(self) -> CaseTable:
        return _rows(self.new, self.objections == "")

    @property
    def teaching(self) -> CaseTable:
        """What there is to learn from afterwards."""
        return _joined(self.known, self.plausible)

    def replayed(self, forecaster: "Forecaster") -> "Intake":
        """With the verdicts of the published method, which has learned from `teaching`."""
        from evsched_gui.forecast.replacing import replaced_cases

        return replace(self, replaced=replaced_cases(forecaster.knowledge))

    def under_rules(self, workspace: Workspace, progress: Progress = silent) -> "Intake":
        """With those verdicts, if the workspace follows the published method."""
        settings = workspace.forecast_settings()
        if not len(self.new) or settings.method is not ForecastMethod.BEST_CASE:
            return self
        from evsched_gui.forecast.forecaster import learn

        return self.replayed(learn(self.teaching, workspace.road_map(progress), workspace.fleet(), progress, settings))

    def warnings(self, path: Path | None) -> tuple[Fault, ...]:
        """One short line for all that is set aside."""
        reasons = self.objections[self.objections != ""]
        if path is None or not len(reasons):
            return ()
        lead = "" if len(reasons) == 1 else "The first: "
        return (Fault(f"Set aside {counted(len(reasons), 'implausible trip')}. {lead}{reasons[0]}", path.name),)

    def save(self, workspace: Workspace, progress: Progress = silent) -> Growth:
        with workspace.transaction():
            book = workspace.case_book(progress)  # before it grows, so that the new rows are not read back
            if self.leaving is not None:
                workspace.edit_cases(Marking({Mark(Standing.REMOVED): self.leaving}))
            unseen = workspace.are_new(self.new)  # another program may have imported some meanwhile
            ids = np.zeros(len(self.new), np.int64)
            ids[unseen] = workspace.insert_cases(_rows(self.new, unseen), self.objections[unseen], progress)
            plausible = self.objections == ""
            retired = self._retire(workspace, book, np.append(self.known.id, ids[plausible]))
        return Growth(added=int((unseen & plausible).sum()), set_aside_ids=ids[unseen & ~plausible], retired=retired)

    def _retire(self, workspace: Workspace, book: CaseBook, ids: Ints) -> int:
        """Bring the marks in line with the replay. Returns how many cases are newly retired."""
        if self.replaced is None or not len(self.new):
            return 0
        marked, spared = (
            book.table.id[book.replaced],
            book.table.id[(book.status != CaseStatus.ACTIVE) | book.table.vouched],
        )
        retired = np.setdiff1d(ids[self.replaced & (ids > 0)], spared)
        back = np.intersect1d(ids[~self.replaced], marked)
        workspace.edit_cases(
            Marking({Mark(Standing.REPLACED, REPLACED_BY_RULE_5): retired, Mark(Standing.ACTIVE): back})
        )
        return len(retired)


def import_trips(
    workspace: Workspace, path: Path, progress: Progress = silent, measure: bool = True
) -> tuple[Growth, tuple[Fault, ...]]:
    """What was done, and the warnings about the file."""
    log = read_trip_log(path, progress, background_of(workspace))
    return take_trips(workspace, log, path, progress, measure)


def take_trips(
    workspace: Workspace,
    log: TripLog,
    path: Path,
    progress: Progress = silent,
    measure: bool = True,
    leaving: Ints | None = None,
) -> tuple[Growth, tuple[Fault, ...]]:
    intake = Intake.of(log.trips, workspace, progress, leaving).under_rules(workspace, progress)
    errors: tuple[ErrorChange, ...] = ()
    if len(intake.new) and measure:
        from evsched_gui.forecast.accuracy import Trial, error_changes

        trial = Trial(workspace.road_map(progress), workspace.fleet(), workspace.forecast_settings())
        errors = error_changes(intake.known, intake.plausible, trial, progress)
    growth = intake.save(workspace, progress)
    repeated = len(log.trips) - growth.added - len(growth.set_aside_ids)
    return replace(growth, repeated=repeated, faulty=log.skipped, errors=errors), log.warnings + intake.warnings(path)


def _rows(table: CaseTable, wanted: Flags) -> CaseTable:
    """A million rows are not copied without need."""
    return table if wanted.all() else table.take(wanted)


def _joined(known: CaseTable, new: CaseTable) -> CaseTable:
    return CaseTable.concat([known, new]) if len(known) and len(new) else new if len(new) else known
