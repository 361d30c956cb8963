"""What a parser knows about a cell besides its text: the rest of its column, and how the file was saved."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol, TypeVar, cast
from zoneinfo import ZoneInfo

from evsched_gui.model.place import Point

Habit = TypeVar("Habit")

NO_VALUE = frozenset({"", "-", "–", "\N{EM DASH}", "n/a", "na", "#n/a", "null", "none", "\\n"})
"""In lower case, what people and programs write for "no value" in a column that is not text."""
FORMULA_LIKE = re.compile(r"'*[=+@-].")
"""Text that a spreadsheet would compute. In a CSV file, an apostrophe before it keeps it text."""


class CellError(ValueError):
    """A cell cannot be used. The message says why, and what to write instead."""


class Reading(NamedTuple):
    key: str
    label: str


@dataclass(frozen=True, slots=True)
class Question:
    """A column that can be read in several ways, shown by one of its cells."""

    column: int
    text: str
    readings: tuple[Reading, ...]
    taken: str
    is_answered: bool


@dataclass(frozen=True, slots=True)
class Hint:
    """What is known of a column from outside its cells."""

    header: str = ""
    unit: str = ""
    """Of a cell that gives none. Empty for our own."""
    lacks_unit: bool = False
    """Whether that unit is only assumed."""
    answers: tuple[str, ...] = ()
    """The keys of the readings that a person chose, the latest last."""
    near: Point | None = None
    kin: Sequence[str] = ()
    """For a column of times, a sample of all the table's times."""
    zone: ZoneInfo | None = None
    """In which the clock times are, if that is known."""


@dataclass(slots=True)
class Surroundings:
    column: Sequence[str] = ()
    elsewhere: Sequence[str] = ()
    """A sample of the whole table's cells."""
    separator: str = ","
    """Empty for a spreadsheet."""
    doubts: list[str] = field(default_factory=list)
    """A parser that had to choose between two readings names its choice here."""
    hint: Hint = Hint()
    index: int = 0
    questions: dict[tuple[str, ...], Question] = field(default_factory=dict)
    """By the keys of their readings."""
    _habits: dict[object, object] = field(default_factory=dict)

    def habit(self, study: Callable[["Surroundings"], Habit]) -> Habit:
        """What `study` makes of the column. It runs once, and only if some cell needs it."""
        if study not in self._habits:
            self._habits[study] = study(self)
        return cast(Habit, self._habits[study])

    def pick(self, text: str, readings: Mapping[str, str], likelier: str, doubt: str) -> str:
        """The key of the reading that a person chose. Until then, the likelier one, and the doubt is noted."""
        answer = next((key for key in reversed(self.hint.answers) if key in readings), None)
        if tuple(readings) not in self.questions:
            offered = tuple(Reading(*reading) for reading in readings.items())
            asked = f"How is {quoted(text)} meant?"
            self.questions[tuple(readings)] = Question(self.index, asked, offered, answer or likelier, bool(answer))
        if answer is None:
            self.doubts.append(doubt)
        return answer or likelier


class Format(Protocol):
    """How one kind of value is written in a cell."""

    def parse(self, text: str, around: Surroundings) -> Any: ...

    def text(self, value: Any) -> str: ...


def quoted(text: str) -> str:
    """A cell's text, short enough for a message."""
    line = " ".join(text.split())
    return f'"{line}"' if len(line) <= 40 else f'"{line[:37]}..."'


def unguarded(text: str) -> str:
    """A CSV cell without the apostrophe that kept it text."""
    return text[1:] if text.startswith("'") and FORMULA_LIKE.match(text) else text
