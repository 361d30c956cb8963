"""Judges and saves changes by hand. Each is a new version of the plan, and one step for Undo."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from evsched_gui.model.errors import InputError
from evsched_gui.model.plan import Plan, Stop
from evsched_gui.service.dispatching import required_in_force, time_of
from evsched_gui.service.hand_edits import Editor, Move, locked, pinned, save_edit
from evsched_gui.service.workspace import Workspace
from evsched_gui.ui.desk import Desk
from evsched_gui.ui.errands import Errands
from evsched_gui.ui.form import Question
from evsched_gui.ui.plan.by_hand.wishes import Judgement, Wish
from evsched_gui.ui.selection import Selection
from evsched_gui.ui.worker import Job

BUSY = "Wait for the work under way to end, or stop it, before you change the plan."


class _Bench(NamedTuple):
    """An editor, and the version that it edits."""

    workspace: Workspace
    version: int
    now_min: float | None
    editor: Editor


class Edits(QObject):
    """The editor needs the day's legs, which are slow to come by, so it is made only once a change looks likely."""

    changed = Signal()
    """Whether wishes can be judged, or the plan that they are judged by."""

    def __init__(self, view: QWidget, desk: Desk) -> None:
        super().__init__(view)
        self._view, self._desk = view, desk
        self._worker = Errands(self)
        self._bench: _Bench | None = None
        self._plan: Plan | None = None
        self._means: object = None
        """The fleet and the map, which may change under a plan."""
        self._is_asked = self._is_ready = False
        self._saving = 0
        self._refusal = ""
        """Why this plan cannot be edited. It is said only when the person tries."""
        self.now_min: float | None = None
        """How far the person has said that the day has come."""
        self._waiting: Wish | None = None
        self._judged: dict[Wish, Judgement] = {}
        desk.changed.connect(self._follow_plan)
        desk.opened.connect(self._start_afresh)
        self._worker.failed.connect(self._forget)

    @property
    def is_open(self) -> bool:
        """Whether there is a plan that nothing else is at work on."""
        desk = self._desk
        return desk.plan is not None and desk.plan is desk.contents.plan and not desk.tasks.busy

    @property
    def past_min(self) -> float | None:
        """Where the past ends, once the day has begun."""
        if self._bench and self._is_ready:
            return self._bench.editor.now
        plan = self._desk.plan
        last_event = time_of(plan.day, plan.events[-1]) if plan and plan.events else None
        return max(
            (moment for moment in (last_event, plan.edited_at if plan else None, self.now_min) if moment is not None),
            default=None,
        )

    def set_now(self, now_min: float | None) -> None:
        self.now_min = now_min
        self._outdate()
        self.prepare()

    def is_past(self, stop: Stop) -> bool:
        """To the second, as plans are printed."""
        return (past_min := self.past_min) is not None and round(60 * stop.start) < round(60 * past_min)

    def open_orders(self, van: str | None, but: str) -> list[str]:
        """The van's orders in front of which another may still be put."""
        route = self._desk.overview.routes.get(van or "")
        stops = (stop for stop in (route.stops if route else ()) if not self.is_past(stop))
        return [stop.order for stop in stops if stop.order and stop.order != but]

    def obstacle(self, order: str) -> str:
        """Why an order cannot be picked up at all, or ""."""
        overview = self._desk.overview
        if not self.is_open:
            return BUSY
        if self._refusal:
            return self._refusal
        if order not in overview.planned_orders:
            return f"{order} is newer than the plan. Press Plan to take it in."
        if self._bench and self._is_ready:
            return self._bench.editor.why_fixed(order)
        visit = overview.visits.get(order)
        return f"{order} lies in the past, which cannot be changed." if visit and self.is_past(visit.stop) else ""

    def prepare(self) -> None:
        workspace = self._desk.workspace
        if workspace and self.is_open and not (self._is_ready or self._saving or self._is_asked or self._refusal):
            self._ask_for_editor(workspace)

    def judge(self, wish: Wish) -> Judgement | None:
        """None until the editor is ready."""
        if self._bench is None or not self._is_ready:
            self.prepare()
            return None
        if wish not in self._judged:
            editor, move = self._bench.editor, Move(wish.order, wish.van, wish.before)
            if wish.anywhere and wish.van:
                move = editor.best_move(wish.order, wish.van)
            self._judged[wish] = Judgement(move, editor.preview(move))
        return self._judged[wish]

    def grant(self, wish: Wish, *, confirmed: bool = False) -> None:
        """Make the move, ask first, or say why not. A wish that comes before the editor waits for it."""
        judgement = self.judge(wish)
        if obstacle := self.obstacle(wish.order):
            self._desk.said.emit(obstacle)
        elif judgement is None or self._bench is None:
            self._waiting = wish
            self._desk.said.emit(f"Working out the move of {wish.order}…")
        elif judgement.preview.changes_nothing:
            self._desk.said.emit(f"{wish.order} stays where it is.")
        elif not judgement.preview.is_allowed:
            self._desk.said.emit(f"{wish.order} was not moved. {judgement.broken[0]}")
        elif judgement.preview.needs_confirming and not confirmed:
            advice = "\n".join((*judgement.listed, "", judgement.figures(self._desk.overview)))
            save = partial(self._move, self._bench, judgement)
            Question(self._view, f"{judgement.wish.words}?", advice, "Move anyway", save).open()
        else:
            self._move(self._bench, judgement)

    def pin(self, order: str, on: bool) -> None:
        told = f"{order} is pinned: planning keeps it on its van." if on else f"{order} is no longer pinned."
        self._amend(f"{'Pin' if on else 'Unpin'} {order}", lambda plan: pinned(plan, [order], on), told)

    def lock(self, van: str, on: bool) -> None:
        told = f"{van} is locked: planning keeps its route as it is." if on else f"{van} is no longer locked."
        self._amend(f"{'Lock' if on else 'Unlock'} {van}", lambda plan: locked(plan, van, on), told)

    def release_all(self) -> None:
        def released(plan: Plan) -> Plan:
            for van in plan.locked:
                plan = locked(plan, van, False)
            return replace(pinned(plan, plan.pinned, False), origin="Unpinned and unlocked all")

        self._amend("Unpin and unlock all", released, "Nothing is pinned or locked any more.")

    def _move(self, bench: _Bench, judgement: Judgement) -> None:
        def save(workspace: Workspace) -> None:
            if workspace is bench.workspace:
                save_edit(workspace, bench.editor.moved(judgement.move), bench.version)

        words = judgement.wish.words
        self._desk.select(Selection(order=judgement.move.order))
        self._save(words, save, f"Done: {words}. {judgement.figures(self._desk.overview)}.")

    def _amend(self, label: str, change: Callable[[Plan], Plan], told: str) -> None:
        date = self._desk.date

        def save(workspace: Workspace) -> None:
            base = required_in_force(workspace, date)
            if (plan := change(base.plan)) is not base.plan:
                save_edit(workspace, plan, base.version)

        self._save(label, save, told)

    def _save(self, label: str, save: Callable[[Workspace], None], told: str) -> None:
        """Until the new version is on screen nothing is judged, as it would be judged by the old one."""

        def end() -> None:
            self._saving -= 1
            if self._bench or self._waiting:
                self.prepare()

        self._saving += 1
        self._outdate()
        self._desk.write(save, end, label, lambda refusal: self._desk.said.emit(refusal or told))

    def _ask_for_editor(self, workspace: Workspace) -> None:
        date, now_min = self._desk.date, self.now_min
        last = self._bench if self._bench and self._bench.workspace is workspace else None

        def work(job: Job) -> _Bench | InputError:
            self._desk.warmup.wait(job.progress)
            version = workspace.version_in_force(date)
            if last and (last.version, last.now_min) == (version, now_min) and last.editor.still_suits(workspace):
                return last
            try:
                base = required_in_force(workspace, date)
                editor = Editor.of(workspace, base.plan, job.progress, now_min, last.editor if last else None)
            except InputError as refusal:
                return refusal
            return _Bench(workspace, base.version, now_min, editor)

        self._is_asked = True
        self._worker.ask(work, self._adopt)

    def _adopt(self, bench: _Bench | InputError) -> None:
        self._is_asked = False
        if isinstance(bench, InputError):
            self._refusal = str(bench)
        else:
            self._bench, self._is_ready, self._judged = bench, True, {}
        waiting, self._waiting = self._waiting, None
        self.changed.emit()
        if waiting:
            self.grant(waiting)

    def _follow_plan(self) -> None:
        contents = self._desk.contents
        means = (contents.day.fleet, contents.road_map and contents.road_map.digest)
        if contents.plan is not self._plan or means != self._means:
            self._plan, self._means = contents.plan, means
            self._outdate()

    def _outdate(self) -> None:
        was_asked, self._is_asked, self._is_ready = self._is_asked, False, False
        self._refusal = ""
        self._worker.cancel()
        if was_asked:
            self.prepare()
        if not (self._is_asked or self._saving):
            self._waiting = None
        self.changed.emit()

    def _start_afresh(self) -> None:
        self.now_min = None
        self._forget()
        self.changed.emit()

    def _forget(self) -> None:
        self._worker.cancel()
        self._bench, self._is_asked, self._is_ready, self._waiting = None, False, False, None
