"""An operator who cures, takes back and plans anew at random, while the simulated fleet drives and is followed.

`python -m tests.benchmarks.random_operator --days 100` prints each day on which the program raised an unexpected
error, showed a van at two stops at once or at a time to come, or served an order twice.
"""

import argparse
import math
import sys
import tempfile
import traceback
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np

from evsched_gui.forecast.forecaster import learn
from evsched_gui.model.case import CaseTable
from evsched_gui.model.errors import InputError
from evsched_gui.model.margin import Margin
from evsched_gui.monitor.following.itinerary import ONE_PLACE_M
from evsched_gui.planning.planner import make_plan
from evsched_gui.service import dispatching
from evsched_gui.service.monitoring import Monitoring
from evsched_gui.service.simulated_fleet import SimulatedFleet
from evsched_gui.service.workspace import Workspace
from tests.planning.bad_days import BRIEF, event_times, pick, random_day, random_event

SECOND_MIN = 1 / 60
TURNS = 8


class RandomOperator:
    def __init__(self, workspace, seed):
        self._workspace, self._random = workspace, np.random.default_rng(seed)
        self._morning = plan = random_day(self._random, None)
        workspace.save_day(plan.day)
        workspace.save_plan(plan)
        self._fleet = SimulatedFleet(workspace, plan, seed, (), period_s=60)
        self._monitoring = Monitoring(workspace, live=False, learns=False)

    def work(self):
        """Returns how often each action was carried out."""
        done = Counter()
        for at_min in event_times(self._random, TURNS):
            now_s = self._morning.day.clock.midnight_s + 60 * at_min
            self._monitoring.take(self._fleet.advance(now_s), now_s)
            action = pick(self._random, [self._cure] * 3 + [self._undo, self._plan_anew])
            with suppress(InputError):  # such as for a van that is home
                action(self._seen())
                done[action.__name__.strip("_")] += 1
            self._monitoring.tick(now_s)
            self._fleet.follow(self._seen().plan)
        return done

    def _seen(self):
        live = self._monitoring.snapshot()
        for route in (it for it in live.plan.routes if it.vehicle in live.vans):
            van = live.vans[route.vehicle]
            reached = van.retimed(route).stops[: van.reached]
            left = [stop for stop in reached if 1000 * stop.place.km_to(reached[-1].place) > ONE_PLACE_M]
            assert all(stop.depart <= live.now + SECOND_MIN for stop in left), "left in the future"
            assert all(a.depart <= b.arrive + SECOND_MIN for a, b in pairwise(van.stops)), "at two stops at once"
        return live

    def _cure(self, live):
        if live.now is None:
            raise InputError("No van has been heard yet.")
        base = dispatching.in_force(self._workspace)
        event = random_event(self._random, base.plan, math.ceil(live.now))
        proposal = dispatching.propose(self._workspace, base, [event], limits=BRIEF, live=live)
        served = Counter(
            stop.order for route in proposal.cure.plan.routes for stop in route.stops if stop.order and not stop.failed
        )
        assert max(served.values(), default=1) == 1, "served twice"
        dispatching.apply(self._workspace, base, proposal)

    def _undo(self, _):
        dispatching.undo(self._workspace, dispatching.in_force(self._workspace))

    def _plan_anew(self, _):
        """As a dispatcher might who does not know that the vans are out."""
        day, limits = self._morning.day, replace(BRIEF, seed=int(self._random.integers(1000)))
        self._workspace.save_plan(make_plan(day, None, learn(CaseTable.of(), None, day.fleet), Margin.AUTO, limits))


def operate(seed):
    with (
        tempfile.TemporaryDirectory() as folder,
        Workspace.open(Path(folder, "a.evsched"), timezone="UTC") as workspace,
    ):
        return RandomOperator(workspace, seed).work()


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--days", type=int, default=100)
    parser.add_argument("--seed", type=int, default=0, help="of the first day")
    options, done, faults = parser.parse_args(), Counter(), 0
    for seed in range(options.seed, options.seed + options.days):
        try:
            done += operate(seed)
        except Exception:
            faults += 1
            print(f"Seed {seed}: {traceback.format_exc()}", flush=True)
    print(f"{options.days} simulated days, {faults} with a fault. Actions on the others: {dict(done)}")
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
