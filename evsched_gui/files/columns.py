"""A column of a table: its names, and how its cells are written."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

from evsched_gui.files.cells import NO_VALUE, CellError, Format, Surroundings
from evsched_gui.files.numbers import Number
from evsched_gui.files.spelling import header_key, words_in
from evsched_gui.files.times import ClockTime
from evsched_gui.files.units import PER_KM, units_spelled
from evsched_gui.files.words import Choice, Skills, Text, YesNo
from evsched_gui.model.limits import CELL_LENGTH, VALUE_LENGTH


@dataclass(frozen=True, slots=True)
class Column:
    name: str
    """The header in files, and the field of the record."""
    title: str
    format: Format
    also: tuple[str, ...] = ()
    """Other headers that mean this column."""
    fills: tuple[str, ...] = ()
    """The fields over which a cell with several values is spread."""
    is_second: bool = False
    """Whether it is the second of its kind, and so yields a header that could mean either."""
    takes_any_unit: bool = False
    """Whether its figures serve as well in one unit as in another."""

    @property
    def unit(self) -> str:
        return self.format.unit if isinstance(self.format, Number) else ""

    @property
    def label(self) -> str:
        """The heading on screen: "Weight (kg)"."""
        return self.label_in(self.unit)

    def label_in(self, unit: str) -> str:
        if self.unit == PER_KM:
            return self.title.replace(PER_KM, unit)
        return self.title if unit in ("", "°") else f"{self.title} ({unit})"

    def advice(self, header: str) -> str:
        """For a header that resembles this column. One that names another unit must not be told to take ours."""
        words = words_in(header)
        runs = ("".join(words[at : at + size]) for size in range(len(words), 0, -1) for at in range(len(words)))
        named = (units_spelled(run).get(self.unit) for run in runs if run != "of" and (len(run) > 1 or "°" in header))
        unit = next(filter(None, named), self.unit)
        if unit == self.unit:
            return f'If it gives {self.label}, name it "{self.name}".'
        return f'If it gives {self.label_in(unit)}, name it "{self.label_in(unit)}".'

    @property
    def numeric(self) -> bool:
        return isinstance(self.format, Number)

    @property
    def is_timed(self) -> bool:
        return isinstance(self.format, ClockTime)

    @property
    def choices(self) -> tuple[str, ...]:
        """All that may be written here, or nothing if the value is free."""
        if isinstance(self.format, Choice):
            return tuple(option.value for option in self.format.options)
        return ("yes", "no") if isinstance(self.format, YesNo) else ()

    def text(self, record: object) -> str:
        value = getattr(record, self.name)
        return "" if value is None else self.format.text(value)

    def parse(self, text: str, around: Surroundings) -> Any:
        """None for a cell with no value."""
        if not text or (text.lower() in NO_VALUE and not isinstance(self.format, Text)):
            return None
        if len(text) > VALUE_LENGTH.most:
            limit = CELL_LENGTH if isinstance(self.format, Text | Skills) else VALUE_LENGTH
            if len(text) > limit.most:
                raise CellError(limit.refusal(len(text)))
        value = self.format.parse(text, around)
        return None if isinstance(value, str) and not value.strip() else value  # it held only control characters


def by_header_key(columns: Iterable[Column]) -> dict[str, Column]:
    return {
        header_key(spelling): column
        for column in columns
        for spelling in (column.name, column.title, column.label, *column.also)
    }


def resembling(header: str, columns: Iterable[Column]) -> Column | None:
    """The column that a header may be a slip for, or give in another unit."""
    known, key = by_header_key(columns), header_key(header)
    close = get_close_matches(key, known, n=1, cutoff=0.8) or [each for each in known if len(each) > 4 and each in key]
    return known[close[0]] if close else None
