"""Lines of text as a column of cells, for the targets that parse single values."""

from contextlib import suppress
from zoneinfo import ZoneInfo

from evsched_gui.files.cells import CellError, Hint, Surroundings
from evsched_gui.files.columns import Column
from evsched_gui.model.limits import VALUE_LENGTH
from evsched_gui.model.place import Point
from tests.fuzz.harness import text_of

MOST_CELLS = 8


def values_in(data, form, unit=""):
    """The first line is the header, and its first letter chooses the surroundings."""
    header, *cells = [line.strip() for line in text_of(data).split("\n")]
    cells, choice = cells[:MOST_CELLS], ord(header[:1] or "\0")
    answers = ("clock", "night", "month_first", "thousands", "share", "minutes", "lon_first") if choice & 4 else ()
    near, zone = Point(47.1, 9.5) if choice & 16 else None, ZoneInfo("America/Chicago") if choice & 32 else None
    hint = Hint(header[:150], unit, bool(choice & 8), answers, near, cells, zone)
    short = [cell for cell in cells if len(cell) <= VALUE_LENGTH.most]
    around = Surroundings(short, short, (",", ";", "", "\t")[choice & 3], hint=hint)
    for cell in cells:
        with suppress(CellError):
            if (value := Column("cell", "Cell", form).parse(cell, around)) is not None:
                yield value
