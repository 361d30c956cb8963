"""The conditions that a case must meet to be listed. Each can say what it is, for its chip."""

import datetime as dt
import math
from dataclasses import dataclass

import numpy as np

from evsched_gui.model.arrays import Flags, Ints
from evsched_gui.ui.cases.fields import Field
from evsched_gui.ui.tables.measured import trimmed

EPOCH = dt.date(1970, 1, 1)
DAY_S = 86_400


@dataclass(frozen=True, slots=True, eq=False)
class Filter:
    column: str
    """The name of the column that it looks at. A new filter takes the place of an older one on the same column."""
    caption: str

    def keeps(self, field: Field) -> Flags:
        raise NotImplementedError


@dataclass(frozen=True, slots=True, eq=False)
class Between(Filter):
    least: float = -math.inf
    most: float = math.inf

    @classmethod
    def numbers(cls, column: str, label: str, least: float | None, most: float | None, size: float = 1) -> "Between":
        """The ends are as the table shows them: in a unit of this `size`."""
        low, high = sorted((-math.inf if least is None else least, math.inf if most is None else most))
        if least is None:
            caption = f"{label} up to {_figure(high)}"
        elif most is None:
            caption = f"{label} from {_figure(low)}"
        else:
            caption = f"{label}: {_figure(low)}" + f" to {_figure(high)}" * (low != high)
        if size == 1:
            return cls(column, caption, low, high)
        return cls(column, caption, (low - _rounding(low)) * size, (high + _rounding(high)) * size)

    @classmethod
    def dates(cls, column: str, label: str, first: dt.date, last: dt.date) -> "Between":
        """From the start of the first day to the end of the last."""
        first, last = sorted((first, last))
        caption = f"{label}: {first}" + f" to {last}" * (first != last)
        return cls(column, caption, (first - EPOCH).days * DAY_S, ((last - EPOCH).days + 1) * DAY_S - 1)

    def keeps(self, field: Field) -> Flags:
        return (field.keys >= self.least) & (field.keys <= self.most)


@dataclass(frozen=True, slots=True, eq=False)
class Reads(Filter):
    text: str
    whole: bool = True

    @classmethod
    def exactly(cls, column: str, label: str, text: str) -> "Reads":
        return cls(column, f"{label}: {text}", text)

    @classmethod
    def partly(cls, column: str, label: str, text: str) -> "Reads":
        return cls(column, f"{label} contains {text}", text.casefold(), whole=False)

    def keeps(self, field: Field) -> Flags:
        fits = [word == self.text if self.whole else self.text in word.casefold() for word in field.words]
        return np.array([*fits, False])[np.nan_to_num(field.keys, nan=-1).astype(np.intp)]


@dataclass(frozen=True, slots=True, eq=False)
class Blank(Filter):
    @classmethod
    def cells(cls, column: str, label: str) -> "Blank":
        return cls(column, f"{label} is empty")

    def keeps(self, field: Field) -> Flags:
        return np.isnan(field.keys)


@dataclass(frozen=True, slots=True, eq=False)
class Among(Filter):
    """Cases named by their ids, such as those on a road or those behind a forecast."""

    ids: Ints

    def keeps(self, field: Field) -> Flags:
        return np.isin(field.keys.astype(np.int64), self.ids)


@dataclass(frozen=True, slots=True, eq=False)
class OnRoad(Among):
    segment: int
    """Of the map."""


def like(column: str, label: str, cell: str | float | dt.datetime | None, size: float = 1) -> Filter:
    """The filter that keeps cells like this one. For a moment, that is its whole day."""
    if isinstance(cell, dt.datetime):
        return Between.dates(column, label, cell.date(), cell.date())
    if isinstance(cell, str) and cell:
        return Reads.exactly(column, label, cell)
    if isinstance(cell, float) and not math.isnan(cell):
        return Between.numbers(column, label, cell, cell, size)
    return Blank.cells(column, label)


def _figure(end: float) -> str:
    """As it was typed, or as its cell shows it if it has more decimals than anyone types."""
    return f"{end:.10g}" if round(end, 7) == end else trimmed(end)


def _rounding(figure: float) -> float:
    """How far a converted cell can be from what it shows: two decimals, or three digits if it is small."""
    return 0.005 * 10.0 ** math.floor(math.log10(min(1, abs(figure)))) if figure else 0


def date_of(key: float) -> dt.date:
    return EPOCH + dt.timedelta(days=key // DAY_S)
