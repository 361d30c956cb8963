"""What is measured at rest, and the rules by which a run passes."""

import gc
import threading
from collections import Counter
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path
from statistics import median
from typing import NamedTuple

from PySide6.QtWidgets import QApplication

from evsched_gui.ui.garbage import return_free_pages
from evsched_gui.ui.worker import Worker
from tests.benchmarks.live_feed import resident_mb

FLAT = {"memory_mb": ("Memory, MB", 1.0), "objects": ("Qt objects", 2.0), "threads": ("Threads", 0.1)}
"""Each measure's name, and the most that it may grow in a minute."""
FEWEST_MINUTES = 10
RULES = f"""No error: no exception but an EvschedError, on any thread; no warning from Qt or Python; no hang.
No leaked thread: at rest, Python has no more threads than the window has workers, and after closing it has none.
Flat: over the rests of the second half, the median slope between any two is at most, a minute: \
{"; ".join(f"{name} {most:g}" for name, most in FLAT.values())}.
Memory is the resident size, after a collection and with free pages given back. \
A run under {FEWEST_MINUTES} minutes is not judged on growth."""


class Rest(NamedTuple):
    minute: float
    memory_mb: float
    threads: int
    """The system's count, with those of Qt and of libraries."""
    owners: Counter
    """Qt objects, each counted under the nearest of the program's classes at or above it."""
    stray_threads: int

    @property
    def objects(self):
        return self.owners.total()

    def beyond(self, earlier):
        return ", ".join(f"{count} in {owner}" for owner, count in (self.owners - earlier.owners).most_common(8))

    @classmethod
    def measure(cls, minute):
        gc.collect()
        return_free_pages()
        roots = [QApplication.instance(), *(each for each in QApplication.topLevelWidgets() if not each.parent())]
        owners = Counter(owner for root in roots for owner in _owners(root, type(root).__name__))
        strays = max(0, len(program_threads()) - sum(len(root.findChildren(Worker)) for root in roots))
        threads = len(list(Path("/proc/self/task").iterdir()))
        return cls(minute, resident_mb(), threads, owners, strays)

    def __str__(self):
        return f"minute {self.minute:5.1f}: {self.memory_mb:6.1f} MB, {self.objects} Qt objects, {self.threads} threads"


def _owners(thing, owner):
    owner = type(thing).__name__ if type(thing).__module__.startswith("evsched_gui") else owner
    yield owner
    for child in thing.children():
        yield from _owners(child, owner)


def program_threads():
    ours = (each for each in threading.enumerate() if not isinstance(each, threading._DummyThread))
    return [each.name for each in ours if each.name not in ("MainThread", "watchdog")]


@dataclass
class Verdict:
    rests: list[Rest]
    errors: Counter
    threads_left: list[str]
    work_done: str = ""

    def growth(self, measure):
        """Theil and Sen's slope, which one high or low rest does not move."""
        pairs = combinations(self._second_half, 2)
        return median((getattr(b, measure) - getattr(a, measure)) / (b.minute - a.minute) for a, b in pairs)

    @property
    def is_passed(self):
        is_flat = not self._is_long or all(self.growth(measure) <= most for measure, (_, most) in FLAT.items())
        return is_flat and not self.errors and not self.threads_left and not self._stray_threads

    @property
    def _second_half(self):
        return self.rests[len(self.rests) // 2 :]

    @property
    def _is_long(self):
        return len(self._second_half) > 1 and self.rests[-1].minute >= FEWEST_MINUTES

    @property
    def _stray_threads(self):
        return max((rest.stray_threads for rest in self.rests), default=0)

    def __str__(self):
        lines = ["SUMMARY", self.work_done, f"Errors: {len(self.errors)}"]
        lines += [f"  {count} × {headline}" for headline, count in self.errors.items()]
        lines.append(f"Leaked threads: {self._stray_threads} at rest, {len(self.threads_left)} after closing")
        lines += [f"  {name}" for name in self.threads_left]
        if len(self._second_half) > 1:
            first, middle, last = self.rests[0], self._second_half[0], self.rests[-1]
            for measure, (name, most) in FLAT.items():
                growth = self.growth(measure)
                word = "too short to judge" if not self._is_long else "flat" if growth <= most else "NOT FLAT"
                course = ", ".join(f"{getattr(rest, measure):.0f}" for rest in (first, middle, last))
                lines.append(f"{name} at the start, middle and end: {course}; {growth:+.2f} a minute: {word}")
            if grown := last.beyond(middle):
                lines.append(f"More objects at the end than in the middle: {grown}")
        return "\n".join([*lines, "PASSED" if self.is_passed else "FAILED"])
