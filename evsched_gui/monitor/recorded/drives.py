"""The cases that a recorded track makes, and which of them the case base has already."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from evsched_gui.forecast.prior import UNLOADED_KG
from evsched_gui.model.arrays import Flags, Floats, Ints
from evsched_gui.model.case import CaseTable, Column
from evsched_gui.model.place import Point, crow_km
from evsched_gui.model.telemetry import Report
from evsched_gui.model.track import Track
from evsched_gui.model.vehicle import Vehicle
from evsched_gui.monitor.learning.lessons import Run, cases_of, local_times
from evsched_gui.monitor.learning.matching import OFF_ROAD_M
from evsched_gui.monitor.recorded.fixes import fresh_fixes, in_time_order, step_km
from evsched_gui.monitor.recorded.gauge import Gauge, gauge_of
from evsched_gui.monitor.recorded.runs import runs_of
from evsched_gui.roads.road_map import RoadMap
from evsched_gui.roads.snapping import snap

_SAME_PLACE_KM, _SAME_LENGTH_KM, _LIKE_LENGTH = 0.06, 0.001, 0.15
_SAMPLED_FIXES = 200


class Known(NamedTuple):
    is_known: Flags
    """One for each of the track's cases."""
    held_ids: Ints
    """The held cases that tell of the same drives."""


@dataclass(frozen=True, slots=True, eq=False)
class Drives:
    """A track, cleaned and cut at its stops."""

    track: Track
    runs: tuple[Track, ...]
    gauge: Gauge
    stray_dates: int
    wild_positions: int

    @classmethod
    def of(cls, recorded: Track) -> "Drives":
        track, stray_dates = in_time_order(recorded)
        fixes, wild_positions = fresh_fixes(track)
        km = np.interp(track.epoch_s, fixes.epoch_s, _odometer(fixes)) if len(fixes) else np.zeros(len(track))
        gauge = gauge_of(track.epoch_s, track.charge_pct, km)
        return cls(track, tuple(runs_of(fixes, track)), gauge, stray_dates, wild_positions)

    @property
    def km(self) -> float:
        return sum(float(step_km(run).sum()) for run in self.runs)

    @property
    def has_charge(self) -> bool:
        return len(self.gauge.epoch_s) > 0

    @property
    def charge_glitches(self) -> int:
        """A charge that jumps at a stop may have been plugged in."""
        starts_s, ends_s = np.array([run.epoch_s[[0, -1]] for run in self.runs]).reshape(-1, 2).T
        return self.gauge.spikes + int(self.gauge.jumps_within(starts_s, ends_s).sum())

    def km_on(self, road_map: RoadMap) -> float:
        """About how much of it follows the map's roads."""
        points = np.concatenate([np.column_stack([run.lat, run.lon]) for run in self.runs])
        sample = points[:: max(1, len(points) // _SAMPLED_FIXES)]
        return self.km * float((snap(road_map, sample).offset_m <= OFF_ROAD_M).mean())

    def cases(
        self, road_map: RoadMap | None, timezone: str, battery_kwh: float | None, vehicle: str, van: Vehicle | None
    ) -> CaseTable:
        """Each has the track's factors as they stood halfway through it."""
        unloaded_kg = van.unloaded_kg if van else UNLOADED_KG
        # In UTC no hour comes twice, so each case's time leads back to its points.
        cases = cases_of(list(self._reported()), road_map, "UTC", battery_kwh, unloaded_kg, is_clean=True)
        from_s, to_s = _span_s(cases)
        factors = {"vehicle": np.full(len(cases), vehicle, object), **cases.factors}
        if self.has_charge:
            factors["charge_pct"] = np.interp(from_s, self.gauge.epoch_s, self.gauge.charge_pct).round()
        factors |= {name: self._stated_at(name, (from_s + to_s) / 2) for name in self.track.factors}
        return replace(
            cases,
            departed=local_times(from_s, timezone) if self.track.is_dated else np.full(len(cases), "NaT", "M8[s]"),
            has_time=np.full(len(cases), self.track.is_dated),
            kwh=np.where(self.gauge.jumps_within(from_s, to_s), np.nan, cases.kwh),
            factors={name: cells for name, cells in factors.items() if _is_stated(cells).any()},
        )

    def known(self, cases: CaseTable, held: CaseTable, timezone: str, vehicle: str, edited: Ints) -> Known:
        """Where this track's cases retell a drive that is held, though with another battery or map.

        `edited` are the ids of the held cases that a person has changed, and that may no longer fit their track.
        """
        is_known, is_retold = np.zeros(len(cases), bool), np.zeros(len(held), bool)
        is_edited = np.isin(held.id, edited)
        if len(cases) and self.track.is_dated:
            is_known, is_retold = self._at_the_same_time(cases, held, timezone, vehicle, is_edited)
        is_undated = np.isnat(held.departed) & _may_be_of(held, vehicle) & (not self.track.is_dated)
        twins = _twins(cases, held, is_edited | is_undated, is_known) if len(cases) else {}
        is_known[list(twins)], is_retold[list(twins.values())] = True, True
        return Known(is_known, held.id[is_retold])

    def _at_the_same_time(
        self, cases: CaseTable, held: CaseTable, timezone: str, vehicle: str, is_edited: Flags
    ) -> tuple[Flags, Flags]:
        """Which of the cases a held one covers, and which of the held lie on this track."""
        epoch_s, lat, lon, km = np.concatenate([(it.epoch_s, it.lat, it.lon, _odometer(it)) for it in self.runs], 1)
        clock_s = local_times(epoch_s, timezone).astype(np.int64) + (epoch_s - epoch_s.round())
        from_s, to_s = _span_s(held)
        is_meanwhile = held.has_time & (to_s > clock_s.min()) & (from_s < clock_s.max())
        off_km = crow_km(held.from_lat, held.from_lon, np.interp(from_s, clock_s, lat), np.interp(from_s, clock_s, lon))
        is_that_van = (held.texts("vehicle") == vehicle) & bool(vehicle)
        # A case by distance has no place. It runs from fix to fix, so its length gives it away.
        first, last = (np.searchsorted(clock_s, at - 0.51).clip(max=len(km) - 1) for at in (from_s, to_s))
        miss_km = abs(km[last] - km[first] - held.distance_km)
        is_same = (miss_km < _SAME_LENGTH_KM) | (is_that_van & (miss_km < _LIKE_LENGTH * held.distance_km))
        is_same = (is_same | (off_km < _SAME_PLACE_KM)) & _may_be_of(held, vehicle) & is_meanwhile
        # A track's cases were stored one after another, so an edited one is known by its neighbours. Either its time
        # or its distance may have been changed: it is taken to end by the later of the two, and at the next stop.
        is_beside = np.isin(held.id - 1, held.id[is_same]) | np.isin(held.id + 1, held.id[is_same])
        is_same |= is_edited & is_beside & is_meanwhile
        ends = np.cumsum([len(run) for run in self.runs])
        for row in np.flatnonzero(is_edited & is_same):
            rest = slice(first[row], ends[np.searchsorted(ends, first[row], "right")])
            reached_s = np.interp(km[first[row]] + held.distance_km[row], km[rest], clock_s[rest])
            to_s[row] = np.fmax(reached_s, min(to_s[row], clock_s[rest][-1]))
        middle_s = _span_s(cases)[0] + 30 * cases.minutes
        begun, ended = (np.searchsorted(np.sort(at[is_same]), middle_s) for at in (from_s, to_s))
        return begun > ended, is_same

    def _reported(self) -> Iterator[Run]:
        gauge = self.gauge.levelled()
        for run in self.runs:
            rows = np.column_stack([run.epoch_s, run.lat, run.lon, gauge.at(run.epoch_s)]).tolist()
            reports = [
                Report("", at, Point(lat, lon), charge_pct=None if math.isnan(pct) else pct)
                for at, lat, lon, pct in rows
            ]
            is_weighed = "load_kg" in self.track.factors
            yield Run(reports, float(self._stated_at("load_kg", run.epoch_s[-1:])[0]) if is_weighed else math.nan)

    def _stated_at(self, factor: str, epoch_s: Floats) -> Column:
        """The value that was stated last, or else the first."""
        cells = self.track.factors[factor]
        stated = np.flatnonzero(_is_stated(cells)) if _is_stated(cells).any() else np.arange(len(cells))
        latest = np.searchsorted(self.track.epoch_s[stated], epoch_s, side="right") - 1
        values: Column = cells[stated[latest.clip(min=0)]]
        return values


def _may_be_of(held: CaseTable, vehicle: str) -> Flags:
    may_be: Flags = np.isin(held.texts("vehicle"), [vehicle, ""]) | (not vehicle)
    return may_be


def _twins(cases: CaseTable, held: CaseTable, is_loose: Flags, is_known: Flags) -> dict[int, int]:
    """For rows of `cases`, the row of the loose held case that has kept enough of their figures to be told by them."""
    is_like = np.isin(held.distance_km, cases.distance_km) | np.isin(held.departed, cases.departed)
    twins, is_free, is_sure = dict[int, int](), np.ones(len(cases), bool), False
    for row in np.flatnonzero(is_loose & is_like).tolist():
        departs_alike = cases.departed == held.departed[row]
        alike = (cases.minutes == held.minutes[row]).astype(int) + (cases.distance_km == held.distance_km[row])
        likeness = is_free * (2 * departs_alike + alike)
        if likeness.max() >= 2:
            twin = int(np.lexsort((is_known, -likeness))[0])
            twins[twin], is_free[twin], is_sure = row, False, is_sure or likeness.max() > 2
    # A departure alone, or figures with no departure, may be alike by chance. The rest of the track must bear them out.
    return twins if is_sure or is_known.any() or 2 * len(twins) > len(cases) else {}


def _odometer(fixes: Track) -> Floats:
    return np.append(0, np.cumsum(step_km(fixes)))


def _span_s(cases: CaseTable) -> tuple[Floats, Floats]:
    from_s = (cases.departed - np.datetime64(0, "s")) / np.timedelta64(1, "s")
    return from_s, from_s + 60 * cases.minutes


def _is_stated(cells: Column) -> Flags:
    is_stated: Flags = cells != "" if cells.dtype == object else np.isfinite(cells)
    return is_stated
