"""The dispatcher's desk: the open workspace with its date, plan and selection, shared by every view."""

import datetime as dt
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from evsched_gui.model.day import Day
from evsched_gui.model.errors import InputError
from evsched_gui.model.measures import Measures, show_in, shown
from evsched_gui.model.place import Point
from evsched_gui.model.plan import Plan
from evsched_gui.service.depot import depot_of
from evsched_gui.service.history import History, Step
from evsched_gui.service.maps import RoadMap
from evsched_gui.service.since_planning import cautions
from evsched_gui.service.workspace import Workspace
from evsched_gui.ui.garbage import free_what_was_spared
from evsched_gui.ui.overview import Overview
from evsched_gui.ui.selection import Selection
from evsched_gui.ui.units import measures_relay
from evsched_gui.ui.warmup import Warmup
from evsched_gui.ui.worker import Job, Result, Worker

POLL_MS = 1000

Answer = Callable[[str], object]
"""Told why a change was refused, or "" once it is saved."""


@dataclass(frozen=True, slots=True)
class Contents:
    """What a workspace held for one date when it was last read."""

    day: Day
    plan: Plan | None = None
    road_map: RoadMap | None = None
    case_count: int = 0
    simulated: bool = False
    revision: int = -1
    cases_revision: int = -1
    """It changes with the cases and with the forecast settings."""
    version: int | None = None
    """Of the plan."""
    measures: Measures = field(default_factory=Measures)
    depot: Point | None = None
    uncut_map: str = ""
    """The name of a region's map that waits for a depot or an order to say where to cut it."""
    cautions: tuple[str, ...] = ()
    """What to know before the plan is driven."""

    @property
    def middle(self) -> Point:
        """Of the map, or else somewhere amid the work: where a new van or charger is first put."""
        if self.depot and not self.day.fleet:
            return self.depot
        if self.road_map:
            south, west, north, east = self.road_map.bounds
            return Point(round((south + north) / 2, 5), round((west + east) / 2, 5))
        return next((order.place for order in self.day.orders if order.place), Point(0, 0))

    @classmethod
    def read(cls, workspace: Workspace, date: dt.date, known: "Contents | None" = None) -> "Contents":
        """A monitor writes all day long, so a plan that is `known` from this workspace is not read again."""
        # The revision comes first, so that a write in mid-read is noticed by the next poll.
        revision = workspace.revision()
        day, version = workspace.day(date), workspace.version_in_force(date)
        road_map, cases_revision = workspace.road_map(), workspace.forecast_revision()
        is_known = known and (known.version, known.cases_revision, known.day) == (version, cases_revision, day)
        plan = known.plan if known and is_known and known.road_map is road_map else workspace.plan(date)
        count, simulated, measures = workspace.case_count(), workspace.simulated, workspace.measures()
        depot, uncut = depot_of(workspace), region.name if (region := workspace.region()) and not region.is_cut else ""
        heed = cautions(workspace, plan) if plan else ()
        return cls(
            day, plan, road_map, count, simulated, revision, cases_revision, version, measures, depot, uncut, heed
        )


class Desk(QObject):
    """Views read its attributes and follow its signals. They never touch the file on the window's thread."""

    leaving = Signal()
    """The workspace will be closed, after all that the clerk is given now."""
    adopted = Signal()
    """Another workspace. `opened` came just before."""
    opened = Signal()
    """Another workspace, or another date."""
    map_changed = Signal()
    measures_changed = Signal()
    """`shown` gives other units or another currency. `changed` follows."""
    changed = Signal()
    """The day, the plan or the case base."""
    selection_changed = Signal()
    history_changed = Signal()
    """What can be undone or redone."""
    said = Signal(str)
    """A line for the status bar."""
    alerts_counted = Signal(int)
    """How many of the monitor's alerts need the operator."""
    feed_described = Signal(str, bool)
    """What Dispatch follows, if not the plan, and whether something is wrong with it."""
    plan_wanted = Signal()
    """Open Plan."""
    leg_wanted = Signal()
    """Open the selected leg in Forecast."""
    cases_wanted = Signal(object)
    """Open a tuple of case ids in Cases."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.workspace: Workspace | None = None
        self.history: History | None = None
        self.pending_writes = 0
        self.is_amid_step = False
        """Long work is under way that will end as a step, so there is no telling yet which step is the last."""
        self.contents = Contents(Day(dt.date.today()))
        self.date = self.contents.day.date
        self.overview = Overview(self.day, None)
        self.selection = Selection()
        self.warmup = Warmup()
        self.tasks = Worker(self)
        """For long work that the person waits for, such as importing and planning."""
        self.clerk = Worker(self)
        """For short reads and writes, which must not queue behind the long work."""
        self._draft: Plan | None = None
        self._poll = QTimer(self, interval=POLL_MS)
        self._poll.timeout.connect(self._look_for_outside_writes)
        self.clerk.failed.connect(self._poll.stop)  # or a broken file would be reported every second
        self.measures_changed.connect(measures_relay().changed)
        for worker in (self.tasks, self.clerk):
            worker.busy_changed.connect(self._review_history)

    @property
    def day(self) -> Day:
        return self.contents.day

    @property
    def plan(self) -> Plan | None:
        """The plan on screen: the draft of a running search, or else the plan in force."""
        return self._draft or self.contents.plan

    @property
    def busy(self) -> bool:
        return self.tasks.busy or self.clerk.busy

    def open(self, opener: Callable[[Job], Workspace], then: Callable[[], object] | None = None) -> None:
        """Change to another workspace. If it cannot be opened, the present one stays."""

        def work(job: Job) -> tuple[Workspace, Contents]:
            job.progress("Opening the workspace", 0)
            workspace = opener(job)
            try:
                return workspace, Contents.read(workspace, _date_to_show(workspace))
            except BaseException:
                workspace.close()
                raise

        def adopt(result: tuple[Workspace, Contents]) -> None:
            self._let_go()
            self.workspace, contents = result
            self.history, self.date = History(self.workspace), contents.day.date
            self._show(contents, is_new=True)
            self.adopted.emit()
            if then:
                then()

        self.tasks.run(work, adopt)

    def put_down(self, then: Callable[[], object]) -> None:
        """Close the workspace, and go on with none. `then` follows once the file is let go."""
        self._let_go()
        self._show(Contents(Day(self.date), measures=shown()), is_new=True)
        self.clerk.run(lambda _: None, lambda _: None, then)

    def go_to(self, date: dt.date) -> None:
        self.date = date
        self.reload()

    def write(
        self,
        change: Callable[[Workspace], object],
        then: Callable[[], object] | None = None,
        label: str = "",
        answer: Answer | None = None,
    ) -> None:
        """Make a short change, and show what the workspace then holds, whether or not the change was accepted.

        It is one step for Undo, named for what it changed unless it has a label. A refusal goes to `answer`, if there
        is one, and otherwise to a dialog.
        """
        history, date = self.history, self.date
        if history is None:
            return

        def attempt(_: Job) -> str:
            try:
                with history.step(label, date):
                    change(history.workspace)
            except InputError as refusal:
                if answer is None:
                    raise
                return str(refusal)
            return ""

        self.pending_writes += 1
        self.clerk.run(attempt, answer or (lambda _: None), self._end_write)
        self.reload(then)

    def undoable(
        self, label: str, work: Callable[[Job], Result], date: dt.date | None = None
    ) -> Callable[[Job], Result]:
        """Work for a worker, of which all that it saves is one step for Undo: by default, on the desk's date."""
        history, date = self.history, date or self.date
        if history is None:
            return work

        def as_step(job: Job) -> Result:
            with history.step(label, date):
                return work(job)

        self.is_amid_step = True
        return as_step

    def undo(self) -> None:
        self._walk(History.undo, "Undone")

    def redo(self) -> None:
        self._walk(History.redo, "Redone")

    def reload(self, then: Callable[[], object] | None = None, *, ends_draft: bool = False) -> None:
        workspace, date, known = self.workspace, self.date, self.contents

        def show(contents: Contents) -> None:
            if (workspace, date) == (self.workspace, self.date):
                self._draft = None if ends_draft else self._draft
                self._show(contents, is_new=date != self.day.date)

        if workspace:
            self.clerk.run(lambda _: Contents.read(workspace, date, known), show, ended=then)

    def show_draft(self, plan: Plan | None) -> None:
        """Show a plan that is not stored yet; None goes back to the plan in force."""
        if plan is not self._draft:
            self._draft = plan
            self._announce()

    def select(self, selection: Selection) -> None:
        selection = selection.within(self.plan)
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def close(self) -> None:
        self._poll.stop()
        self.tasks.close()
        self.clerk.close(finish=True)
        self.warmup.close()
        if self.workspace:
            self.workspace.close()

    def _let_go(self) -> None:
        if previous := self.workspace:
            self.leaving.emit()
            self.clerk.run(lambda _: previous.close(), lambda _: free_what_was_spared())
        self.workspace = self.history = None

    def _walk(self, take: Callable[[History], Step | None], verb: str) -> None:
        if history := self.history:
            self.pending_writes += 1
            self.clerk.run(lambda _: take(history), partial(self._show_step, history, verb), self._end_write)

    def _show_step(self, history: History, verb: str, step: Step | None) -> None:
        """On its own day, so that nothing changes unseen."""
        if history is self.history:
            self.said.emit(f"{verb}: {step.label}." if step else "There is nothing further.")
            self.go_to(step.date if step and step.date else self.date)

    def _end_write(self) -> None:
        self.pending_writes -= 1

    def _review_history(self) -> None:
        self.is_amid_step &= self.tasks.busy
        self.history_changed.emit()

    def _show(self, contents: Contents, is_new: bool) -> None:
        before, self.contents = self.contents, contents
        self._poll.start()
        if is_new:
            self.selection, self._draft = Selection(), None
        if contents.measures != shown():
            show_in(contents.measures)
            self.measures_changed.emit()
        if _digest(before.road_map) != _digest(contents.road_map):
            self.map_changed.emit()
        self._announce()
        if is_new:
            self.opened.emit()

    def _announce(self) -> None:
        self.overview = Overview(self.day, self.plan)
        self.selection = self.selection.within(self.plan)
        self.changed.emit()

    def _look_for_outside_writes(self) -> None:
        def compare(revision: int) -> None:
            if revision != self.contents.revision:
                self.reload()

        if (workspace := self.workspace) and not self.clerk.busy:
            self.clerk.run(lambda _: workspace.revision(), compare)


def _date_to_show(workspace: Workspace) -> dt.date:
    """Today if it has orders, or else the day last worked on."""
    today, dates = dt.date.today(), workspace.dates()
    return today if today in dates else workspace.last_planned_date() or max(dates, default=today)


def _digest(road_map: RoadMap | None) -> str | None:
    return road_map.digest if road_map else None
