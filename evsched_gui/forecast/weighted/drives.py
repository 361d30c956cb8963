"""Drives as the method sees them: in time order, with their features, and their steps on segments."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from evsched_gui.forecast.case_base import CaseBase
from evsched_gui.model.arrays import Flags, Floats, Ints

_SHORTEST_LOG = np.timedelta64(60, "D")
_STEPS_KEPT = 150_000
_STEPS_KEPT_ON_MAP = 400_000
"""Learning is bounded: a larger base is cut down to the newest cases of each segment, at least one."""


@dataclass(frozen=True, slots=True, eq=False)
class Drives:
    values: Floats
    """One row a drive and one column a feature."""
    when: Floats
    """The share of the log that had been driven by then: 1 is its end, and 2 is as long again after it."""
    drive: Ints
    """One a step, ascending. A drive has one step, or one for each segment of the map that it passes."""
    segment: Ints
    part: Floats
    """Each step's share of its drive's yardstick."""
    day: Floats | None = None
    """One a drive: a number for its date, or NaN. Drives that are forecast have none, as their luck is not known."""
    leg: Floats | None = None
    """Likewise for the tracked leg that it is a piece of."""

    def __len__(self) -> int:
        return len(self.when)

    @property
    def has_paths(self) -> bool:
        return len(self.drive) > len(self)

    def total(self, per_step: Floats) -> Floats:
        """Each drive's mean, by its steps' parts."""
        return np.bincount(self.drive, self.part * per_step, len(self)).astype(float)

    def split(self, count: int) -> tuple["Drives", "Drives"]:
        """The first drives as a log of their own, and the others as its future."""
        step, when = np.searchsorted(self.drive, count), self.when / self.when[count - 1]
        steps = self.drive[:step], self.segment[:step], self.part[:step]
        return (
            Drives(self.values[:count], when[:count], *steps, *self._lots(slice(count))),
            Drives(self.values[count:], when[count:], self.drive[step:] - count, self.segment[step:], self.part[step:]),
        )

    def take(self, is_kept: Flags) -> "Drives":
        steps, number = is_kept[self.drive], np.cumsum(is_kept) - 1
        kept_steps = number[self.drive[steps]], self.segment[steps], self.part[steps]
        return Drives(self.values[is_kept], self.when[is_kept], *kept_steps, *self._lots(is_kept))

    def _lots(self, rows: slice | Flags) -> tuple[Floats | None, Floats | None]:
        """Whose luck these drives share."""
        day, leg = (None if lot is None else lot[rows] for lot in (self.day, self.leg))
        return day, leg

    def steps(self) -> "Drives":
        """Each step as a drive of its own."""
        return Drives.on_segments(self.values[self.drive], self.when[self.drive], self.segment)

    @classmethod
    def on_segments(cls, values: Floats, when: Floats, segment: Ints) -> "Drives":
        return cls(values, when, np.arange(len(when)), segment, np.ones(len(when)))

    @classmethod
    def of_cases(cls, base: CaseBase, cases: Ints, values: Floats) -> "Drives":
        """Some of a base's cases, in the order given."""
        drive_of = np.full(len(base.cases), -1, np.int32)
        drive_of[cases] = np.arange(len(cases))
        drive = drive_of[base.members]
        steps = np.flatnonzero(drive >= 0)
        steps = steps[np.argsort(drive[steps], kind="stable")]
        segment = np.searchsorted(base.offsets, steps, side="right") - 1
        part = np.ones(len(steps)) if base.part is None else base.part[steps]
        part = part / np.bincount(drive[steps], part)[drive[steps]]
        dates = base.cases.departed[cases].astype("datetime64[D]")
        legs = np.full(len(cases), -1) if base.leg is None else base.leg[cases]
        day, leg = _numbered(dates, ~np.isnat(dates)), _numbered(legs, legs >= 0)
        return cls(values, np.arange(1, len(cases) + 1) / len(cases), drive[steps], segment, part, day, leg)


def _numbered(labels: NDArray[np.generic], is_known: Flags) -> Floats:
    """From 0 and without gaps, so that the highest number tells how many there are."""
    numbers = np.full(len(labels), np.nan)
    numbers[is_known] = np.unique(labels[is_known], return_inverse=True)[1]
    return numbers


def time_in_log(departed: NDArray[np.datetime64], log: NDArray[np.datetime64]) -> Floats:
    """`Drives.when` for some departures, given the log's own in order. With no date to go by, it is the log's end."""
    undated = np.searchsorted(log.view(np.int64), np.iinfo(np.int64).min, side="right")
    if undated == len(log):
        return np.ones(len(departed))
    driven = np.searchsorted(log.view(np.int64), departed.view(np.int64), side="right") / len(log)
    beyond = (departed - log[-1]) / max(log[-1] - log[undated], _SHORTEST_LOG)
    return np.where(np.isnat(departed), 1.0, driven + np.maximum(beyond, 0))


def teaching_cases(base: CaseBase) -> Ints:
    """The rows to learn from, oldest first. Those without a date come first, in the table's order."""
    in_order = base.cases.time_order()
    in_order = in_order[np.isfinite(base.ratio[in_order])]
    budget = _STEPS_KEPT if base.part is None else _STEPS_KEPT_ON_MAP
    if len(base.members) <= budget:
        return in_order
    rank = np.empty(len(base.cases), np.int64)
    rank[in_order] = np.arange(len(in_order))
    segment = base.member_segments.astype(np.int64)
    members = base.members[np.argsort(segment * len(rank) + rank[base.members])]
    newer_there = np.full(len(rank), len(rank))
    np.minimum.at(newer_there, members, base.offsets[segment + 1] - 1 - np.arange(len(members)))
    by_need = in_order[::-1][np.argsort(newer_there[in_order[::-1]], kind="stable")]
    kept = by_need[(np.cumsum(np.bincount(members)[by_need]) <= budget) | (newer_there[by_need] == 0)]
    rows: Ints = in_order[np.sort(rank[kept])]
    return rows
