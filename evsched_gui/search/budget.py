"""When a search ends, and how its time is shared out."""

import math
import threading
import time

import numpy as np

from evsched_gui.model.settings import SearchLimits
from evsched_gui.search import tuning
from evsched_gui.search.breeder import child_steps
from evsched_gui.search.effort import Effort
from evsched_gui.search.problem import Problem


class Budget:
    """With a number of generations, the clock decides nothing but when to give up."""

    def __init__(self, problem: Problem, limits: SearchLimits, stop: threading.Event) -> None:
        self._problem, self._generations, self._stop = problem, limits.generations, stop
        self._is_self_timed = limits.seconds is None and limits.generations is None
        self._seconds = math.inf if limits.seconds is None else limits.seconds
        if self._is_self_timed:
            self._seconds = float(np.clip(tuning.SECONDS_PER_ORDER * problem.order_count, *tuning.DEFAULT_SECONDS))
        self._began, self._generation, self.is_abandoned = time.perf_counter(), 0, False
        self._mark, self._marked_at = (math.inf, math.inf), 0.0
        self._recombining_s, self._recombine_at, self._is_final_due = 0.0, 0.0, True

    @property
    def share_spent(self) -> float:
        by_clock = self._elapsed_s() / self._seconds if self._seconds else 1.0
        return min(1.0, max(by_clock, self._generation / (self._generations or math.inf)))

    @property
    def is_spent(self) -> bool:
        has_stalled = self._is_self_timed and self._generation and self.share_spent > self._marked_at + tuning.PATIENCE
        is_through = self._generations is not None and self._generation >= self._generations
        return bool(self.is_halted() or is_through or has_stalled)

    def is_halted(self) -> bool:
        return self.is_abandoned or self._stop.is_set() or self.seconds_left() <= 0

    def seconds_left(self) -> float:
        return self._seconds - self._elapsed_s()

    def note_generation(self, best_rank: tuple[float, float]) -> None:
        self._generation += 1
        lost, cost = best_rank
        if (lost, cost * (1 + tuning.LEAST_GAIN)) < self._mark:
            self._mark, self._marked_at = best_rank, self.share_spent

    def founding(self, threads: int) -> tuple[int, Effort]:
        """How many founders the threads can afford in all, and each thread's effort for them."""
        orders, usual = self._problem.order_count, tuning.USUAL_STEPS_PER_S[not self._problem.is_sketch_exact]
        steps = None if self._generations is None else self._generations * child_steps(self._problem)
        seconds = self._seconds * tuning.FOUNDING_SHARE
        worthwhile = tuning.FOUNDER_STEPS_PER_ORDER * orders * max(1, orders / tuning.LARGE_DAY) ** 2
        affordable = threads * (seconds * usual if steps is None else steps) / worthwhile
        count = int(np.clip(round(affordable), 1, tuning.MOST_MEMBERS))
        if count == 1 and orders > tuning.SMALL_DAY:  # with nobody to breed with, little is gained afterwards
            seconds = self._seconds * tuning.LONE_FOUNDING_SHARE
        return count, Effort(self.is_halted, steps, seconds)

    def is_recombining_due(self) -> bool:
        """After the founders, now and then, and once more just before the end."""
        if self._generations is not None:
            is_due = self._generation % tuning.RECOMBINE_EVERY == 0 or self._generation == self._generations - 1
            return is_due and self._generations >= tuning.RECOMBINE_EVERY
        if self._seconds < tuning.LEAST_RECOMBINING_S:
            return False
        if self._is_final_due and self.seconds_left() < 1.3 * self._recombining_s:
            self._is_final_due = False
            return True
        return self._elapsed_s() >= self._recombine_at and self.seconds_left() > 3 * self._recombining_s

    def note_recombining(self, seconds: float) -> None:
        self._recombining_s = seconds
        self._recombine_at = self._elapsed_s() + seconds * (1 / tuning.RECOMBINING_SHARE - 1)

    def _elapsed_s(self) -> float:
        return time.perf_counter() - self._began
