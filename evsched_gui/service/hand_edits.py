"""Change a plan by hand: move a stop, pin it, lock a route, and save the result as a version."""

import datetime as dt
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Self

from evsched_gui.model.edit import Broken, Move, Preview, Rule
from evsched_gui.model.errors import InputError, WorkspaceError
from evsched_gui.model.plan import Plan
from evsched_gui.model.progress import Progress, silent
from evsched_gui.model.wording import named
from evsched_gui.service.dispatching import InForce
from evsched_gui.service.since_planning import check_called_out, map_for, withdrawn_vans
from evsched_gui.service.workspace import Workspace

if TYPE_CHECKING:
    from evsched_gui.planning.editing.mover import Mover

__all__ = ["Broken", "Editor", "Move", "Preview", "Rule", "locked", "pinned", "pins_in_force", "save_edit"]


class Editor:
    """The moves that can be made from one plan. It never changes, so any thread may ask it."""

    def __init__(self, mover: "Mover") -> None:
        self._mover = mover

    @classmethod
    def of(
        cls,
        workspace: Workspace,
        plan: Plan,
        progress: Progress = silent,
        now: float | None = None,
        previous: "Editor | None" = None,
    ) -> Self:
        """Slow: it finds every leg of the day, unless the `previous` editor has the same ones.

        What began before `now`, in elapsed minutes, is the past. So is all before the plan's last event.
        """
        from evsched_gui.planning.editing.mover import Mover
        from evsched_gui.planning.replanning.replanner import day_as_planned

        road_map, withdrawn = map_for(workspace, plan, progress), withdrawn_vans(workspace, plan)
        forecast = workspace.day_forecast(day_as_planned(plan), progress)
        return cls(Mover(plan, road_map, forecast, now, progress, previous._mover if previous else None, withdrawn))

    def still_suits(self, workspace: Workspace) -> bool:
        """Whether the workspace has the map and the vans that it had when the editor was made."""
        mover = self._mover
        return mover.withdrawn == withdrawn_vans(workspace, self.plan) and mover.road_map is workspace.road_map()

    @property
    def plan(self) -> Plan:
        return self._mover.plan

    @property
    def now(self) -> float | None:
        """Where the past ends. None if the day has not begun."""
        return self._mover.now

    def why_fixed(self, order: str) -> str:
        """Why the order cannot be moved anywhere, or "" if it can."""
        return self._mover.why_fixed(order)

    def preview(self, move: Move) -> Preview:
        """Quick enough for the window's thread."""
        return self._mover.preview(move)

    def best_move(self, order: str, van: str) -> Move:
        """To the place in that van's route that breaks the fewest rules, and then costs least. As quick."""
        return self._mover.best_move(order, van)

    def moved(self, move: Move) -> Plan:
        """With its streets and odds, so for a worker. Raises `InputError` if the move is not allowed."""
        return self._mover.moved(move)


def pinned(plan: Plan, orders: Iterable[str], on: bool) -> Plan:
    """Only an order that is on a route can be pinned. If nothing changes, the same plan comes back."""
    served, asked = {name for route in plan.routes for name in route.orders}, list(dict.fromkeys(orders))
    if on and asked and served.isdisjoint(asked):
        raise InputError(f"Only a stop on a route can be pinned. Move {named(asked)} to a van first.")
    if not (changed := [name for name in asked if name in served and (name in plan.pinned) != on]):
        return plan
    pins = (*plan.pinned, *changed) if on else tuple(name for name in plan.pinned if name not in changed)
    return replace(plan, pinned=pins, changes=(), origin=f"{'Pinned' if on else 'Unpinned'} {named(changed)}")


def locked(plan: Plan, van: str, on: bool) -> Plan:
    """An idle van that is locked stays idle. If nothing changes, the same plan comes back."""
    if all(it.id != van for it in plan.day.fleet):
        raise InputError(f'The plan has no van "{van}". If the van is new, plan again.')
    if (van in plan.locked) == on:
        return plan
    locks = (*plan.locked, van) if on else tuple(name for name in plan.locked if name != van)
    return replace(plan, locked=locks, changes=(), origin=f"{'Locked' if on else 'Unlocked'} {van}")


def save_edit(workspace: Workspace, plan: Plan, based_on_version: int) -> InForce:
    """Put an edited plan in force, if the version that it was made from still is. Raises `OvertakenError` if not."""
    with workspace.while_in_force(plan.day.date, based_on_version):
        check_called_out(workspace, plan, based_on_version)
        return InForce(workspace.save_plan(plan), plan)


def pins_in_force(workspace: Workspace, date: dt.date) -> Plan | None:
    """The plan in force, if it has pins or locks to plan around."""
    with suppress(WorkspaceError):  # planning again is the cure for a plan that cannot be read
        if (plan := workspace.plan(date)) and (plan.pinned or plan.locked):
            return plan
    return None
