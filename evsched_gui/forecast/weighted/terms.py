"""The effects that a log may show. All are offered, and the fit shrinks those that it does not bear out."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from evsched_gui.forecast.weighted.drives import Drives
from evsched_gui.forecast.weighted.features import DISTANCE, HOUR, SEASON, WEEKDAY, WORKDAY, Feature
from evsched_gui.model.arrays import Floats, Ints

NO_FEATURE, TIME, DAY, LEG = -1, -2, -3, -4
_DRIVES_OF_A_BUSY_DAY = 100
_LEGS_TO_TELL_LUCK = 30
_SAME_POSITION = 1e-9
_DRIVES_FOR_A_MARK = 15
_LEAST_LIFETIME, _LIFETIME_OVER_AGE = 0.25, 10.0
_FEW_LEVELS = 8
_MOST_CROSSINGS = 8
_MOST_COEFFICIENTS = 200_000
_KNOTS = {HOUR: (8, 24, 72), SEASON: (4, 12), DISTANCE: (2, 5, 13)}
_KNOTS_OF_OTHER_AMOUNTS = (2, 5, 9)
_KNOTS_OF_DRIFT = (4, 13)


@dataclass(frozen=True, slots=True, eq=False)
class Term:
    """A table of coefficients: by a feature's words or along its curve, and apart for each place or other word."""

    feature: int = NO_FEATURE
    width: int = 1
    """The number of words, or of the curve's knots."""
    is_curve: bool = False
    wraps: bool = False
    within: int = NO_FEATURE
    """A feature for each of whose words there is a table."""
    places: Ints | None = None
    """For each segment, its table; -1 for none. There is one more entry, for `NO_SEGMENT`."""
    tables: int = 1
    since: Floats | None = None
    """For each segment, the time from which the term applies."""
    marks: Floats | None = None
    """Amounts that recur so often that each is taken as a word, as a regular run's exact distance is."""

    @property
    def size(self) -> int:
        return self.tables * self.width

    def cells(self, drives: Drives) -> tuple[Ints, Floats]:
        """The coefficients that each drive reads, and by how much; each step's, if the term has places."""
        row = slice(None) if self.places is None else drives.drive
        column, amount = self._along_feature(drives)
        if self.places is not None:
            table = self.places[drives.segment]
            if self.within != NO_FEATURE:  # only flags are crossed with places
                flag = _codes(drives.values[row, self.within])
                table = np.where((table >= 0) & (flag >= 0), 2 * table + flag, -1)
        else:
            table = _codes(drives.values[:, self.within]) if self.within != NO_FEATURE else np.zeros(len(drives), int)
        applies = (table >= 0).astype(float)
        if self.since is not None:
            applies *= _in_force(self.since[drives.segment], drives.when[row])
        return column[row] + (table.clip(0) * self.width)[:, None], amount[row] * applies[:, None]

    def design(self, drives: Drives) -> csr_array:
        """`cells` as a matrix."""
        column, amount = self.cells(drives)
        starts = np.arange(0, column.size + 1, column.shape[1], dtype=np.int32)
        return csr_array((amount.ravel(), column.ravel().astype(np.int32), starts), (len(column), self.size))

    def _along_feature(self, drives: Drives) -> tuple[Ints, Floats]:
        if self.feature == NO_FEATURE:
            return np.zeros((len(drives), 1), int), np.ones((len(drives), 1))
        if self.feature in (DAY, LEG):
            lot = drives.day if self.feature == DAY else drives.leg
            value = np.full(len(drives), np.nan) if lot is None else lot
        else:
            value = drives.when if self.feature == TIME else drives.values[:, self.feature]
        if self.marks is not None:
            mark = np.searchsorted(self.marks, value - _SAME_POSITION).clip(max=self.width - 1)
            value = np.where(np.abs(self.marks[mark] - value) <= _SAME_POSITION, mark, -1)
        if not self.is_curve:
            code = _codes(value)[:, None]
            return code.clip(0), (code >= 0).astype(float)
        is_stated = ~np.isnan(value)
        place = np.fmin(np.fmax(value, 0), 1) * (self.width - (not self.wraps))
        knot = place.astype(int)
        beyond = place - knot
        return np.column_stack([knot, knot + 1]) % self.width, np.column_stack([is_stated - beyond, beyond])


def terms_for(features: tuple[Feature, ...], values: Floats, groupings: list[Ints], has_years: bool) -> list[Term]:
    """Broad terms come first, so that they take what finer ones could explain as well.

    Each grouping puts every segment in a group; the last is the finest. The season is told from drift only in a log
    that spans more than a year.
    """
    usable = {column: each for column, each in enumerate(features) if has_years or each.name != SEASON}
    places = [np.append(groups, -1) for groups in groupings]
    whole = [term for column, feature in usable.items() for term in _of_feature(column, feature, values[:, column])]
    drift = [Term(TIME, knots, is_curve=True) for knots in _KNOTS_OF_DRIFT]
    by_place = [Term(places=groups, tables=groups.max() + 1) for groups in places]
    local = [term for groups in places[:2] for term in _local(usable, groups) if term.size <= _MOST_COEFFICIENTS]
    rush_hours = [term for term in _local_rush_hours(usable, places[0]) if term.size <= _MOST_COEFFICIENTS]
    return [*whole, *by_place, *drift, *_crossed(usable), *local, *rush_hours]


def with_days_luck(terms: list[Term], features: tuple[Feature, ...], drives: Drives) -> list[Term]:
    """Where a day has hundreds of drives, its luck would pass for a sure effect of its weekday, or for drift.

    So each date gets a term of its own, ahead of those two, which no forecast inherits. No amount is taken as
    a word, since what recurs is then one day's temperature or one leg's load, with all their luck.
    """
    days = _count(drives.day)
    if days < 2 or len(drives) < _DRIVES_OF_A_BUSY_DAY * days:
        return terms
    terms = [term for term in terms if term.marks is None]
    weekday = [column for column, feature in enumerate(features) if feature.name == WEEKDAY]
    early = [term for term in terms[: _drift_at(terms)] if term.feature not in weekday]
    return [*early, Term(DAY, days), *(term for term in terms if term not in early)]


def with_legs_luck(terms: list[Term], drives: Drives) -> list[Term]:
    """The pieces of a tracked leg are all slow or all quick together, which would pass for an effect of their roads.

    So each such leg gets a term of its own, which no forecast inherits. Roads are then told apart within legs.
    """
    legs = _count(drives.leg)
    if legs < _LEGS_TO_TELL_LUCK:
        return terms
    drift = _drift_at(terms)
    return [*terms[:drift], Term(LEG, legs), *terms[drift:]]


def has_legs_luck(terms: list[Term]) -> bool:
    return any(term.feature == LEG for term in terms)


def _count(lots: Floats | None) -> int:
    return 0 if lots is None else int(np.nanmax(lots, initial=-1)) + 1


def _drift_at(terms: list[Term]) -> int:
    return next(position for position, term in enumerate(terms) if term.feature == TIME)


def _of_feature(column: int, feature: Feature, values: Floats) -> Iterator[Term]:
    if feature.levels:
        yield Term(column, feature.levels)
        return
    for knots in _KNOTS.get(feature.name, _KNOTS_OF_OTHER_AMOUNTS):
        yield Term(column, knots, is_curve=True, wraps=feature.wraps)
    amounts, count = np.unique(values[~np.isnan(values)], return_counts=True)
    if not feature.wraps and len(marks := amounts[count >= _DRIVES_FOR_A_MARK]):
        yield Term(column, len(marks), marks=marks)


def _crossed(features: dict[int, Feature]) -> Iterator[Term]:
    """The curves of hour and of distance may differ by any factor with few words, as rush hours do by workday."""
    words = [(column, each) for column, each in features.items() if 2 <= each.levels <= _FEW_LEVELS]
    for column, curve in features.items():
        if curve.name in (HOUR, DISTANCE):
            for within, word in words[:_MOST_CROSSINGS]:
                knots = 3 if curve.name == DISTANCE else 24 if word.name == WORKDAY else 8
                yield Term(column, knots, is_curve=True, wraps=curve.wraps, within=within, tables=word.levels)


def _local(features: dict[int, Feature], places: Ints) -> Iterator[Term]:
    """How each place departs from the fleet's effects."""
    tables = places.max() + 1
    yield Term(TIME, _KNOTS_OF_DRIFT[0], is_curve=True, places=places, tables=tables)
    for column, feature in features.items():
        width = feature.levels or (24 if feature.name == HOUR else 3)
        yield Term(column, width, not feature.levels, feature.wraps, places=places, tables=tables)


def _local_rush_hours(features: dict[int, Feature], places: Ints) -> Iterator[Term]:
    """Each place's own peaks, on workdays and on other days."""
    column = {feature.name: column for column, feature in features.items()}
    if HOUR in column and WORKDAY in column:
        tables = 2 * (places.max() + 1)
        yield Term(column[HOUR], _KNOTS[HOUR][-1], True, True, column[WORKDAY], places, tables)


def _in_force(since: Floats, when: Floats) -> Floats:
    """A change holds from its start. It is doubted far beyond the log's end, and the sooner the younger it is."""
    lifetime = _LEAST_LIFETIME + _LIFETIME_OVER_AGE * (1 - since)
    share: Floats = (when >= since) / (1 + (np.maximum(when - 1, 0) / lifetime) ** 4)
    return share


def _codes(values: Floats) -> Ints:
    return np.fmax(values, -1).astype(int)
