"""Why a move cannot be made, as far as that is known before any route is timed."""

from collections.abc import Iterator

from evsched_gui.model.edit import Broken, Move, Rule
from evsched_gui.model.plan import Plan, Reason
from evsched_gui.planning.editing.rules import unfit_for
from evsched_gui.planning.editing.stages import Stage, StageUnderWay
from evsched_gui.planning.replanning.position import is_before
from evsched_gui.planning.workload import Task

WITHDRAWN = "has been removed or marked as not available since this plan was made"


class Refusals:
    def __init__(self, plan: Plan, stage: Stage, now: float | None, withdrawn: frozenset[str]) -> None:
        self._plan, self._stage, self._withdrawn = plan, stage, withdrawn
        self._routes = {route.vehicle: route for route in plan.routes}
        self._left_out = {entry.order: entry for entry in plan.unassigned}
        self._vans = {van.id: van for van in plan.day.fleet}
        self.van_of = {name: route.vehicle for route in plan.routes for name in route.orders}
        stops = (stop for route in plan.routes for stop in route.stops)
        self._begun = {it.order: it.start for it in stops if it.order and now is not None and is_before(it.start, now)}

    def of_order(self, name: str) -> Iterator[Broken]:
        """Wherever it would go."""
        van, entry = self.van_of.get(name), self._left_out.get(name)
        if name in self._begun:
            began = self._plan.day.clock.text(self._begun[name])
            yield Broken(Rule.PAST, f"The stop for {name} began at {began}, and stays as it was.", van, name)
        elif van is not None:
            yield from self._of_van(van)
        elif entry is None:
            yield Broken(Rule.PLACE, f'The plan has no order "{name}". If the order is new, plan again.', order=name)
        elif name not in self._stage.task_of:
            yield Broken(Rule.PAST if entry.reason is Reason.CANCELLED else Rule.PLACE, entry.message, order=name)

    def of_move(self, move: Move) -> Iterator[Broken]:
        """Only the first is sure to make sense."""
        yield from self.of_order(move.order)
        if move.van is None:
            return
        yield from self._of_van(move.van)
        if move.before is not None and self.van_of.get(move.before) != move.van:
            yield Broken(Rule.PLACE, f"{move.before} is not on the route of {move.van}.", move.van, move.before)
        if move.before in self._begun:
            message = f"The stop for {move.before} has begun, so nothing can go before it."
            yield Broken(Rule.PAST, message, move.van, move.before)
        task = self._stage.task_of[move.order]
        yield from unfit_for(self._vans[move.van], task.order)
        if why := self._why_no_goods(task, move.van):
            yield Broken(Rule.GOODS, why, move.van, move.order)

    def _of_van(self, van: str) -> Iterator[Broken]:
        stage, route = self._stage, self._routes.get(van)
        if van not in self._vans:
            yield Broken(Rule.VAN, f'The plan has no van "{van}". If the van is new, plan again.')
        elif route is None and van in self._withdrawn:
            yield Broken(Rule.VAN, f"{van} {WITHDRAWN}.", van)
        elif van not in stage.number_of:
            why = "cannot drive any more today" if self._vans[van].available else "is not available"
            yield Broken(Rule.VAN, f"{van} {why}.", van)
        elif van in self._plan.locked:
            yield Broken(Rule.LOCK, f"The route of {van} is locked. Unlock it to change it.", van)
        else:
            known = {task.order.id for task in stage.work.tasks_at(stage.sites_of(stage.number_of[van], route))}
            for name in route.orders if route else ():
                if name not in known and name not in self._begun:
                    message = f"{van} can no longer reach {name} on the map as it is now. Plan again."
                    yield Broken(Rule.PLACE, message, van, name)

    def _why_no_goods(self, task: Task, van: str) -> str:
        if not isinstance(self._stage, StageUnderWay):
            return ""
        name, supply, ledger = task.order.id, task.supply, self._stage.situation.ledger
        if van in task.barred_vans:
            if any(event.vehicle == van and event.passes_limits_of(task.order) for event in self._plan.events):
                return f"After its alarm, {van} takes no goods such as {name} today."
            if name in ledger.spoiled_by:
                return f"{name} was spoiled on {van}, which takes no replacement for it today."
            return f"{name} was brought back to another depot than that of {van}, and cannot be replaced."
        if supply.in_stock or supply.carrier == van or supply.handover is not None:
            return ""
        where = f"is on board {supply.carrier}" if supply.carrier else "was spoiled"
        return f"{name} {where} and cannot be replaced, so {van} cannot get it."
