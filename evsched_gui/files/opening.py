"""From a file to its laid-out table, with what a person once said about that layout."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from evsched_gui.files.grids import Source, read_source
from evsched_gui.files.header_row import Header, find_header, possible_headers
from evsched_gui.files.layout import Guidance, Layout, Meaning, Schema, lay_out
from evsched_gui.files.spelling import header_key
from evsched_gui.files.table import read_table
from evsched_gui.model.place import Point
from evsched_gui.model.progress import Progress, silent


@dataclass(frozen=True, slots=True)
class Background:
    """What a workspace knows that helps to read a table."""

    layouts: Mapping[str, Any] = field(default_factory=dict)
    """By signature, the documents that `remembered` made."""
    near: Point | None = None
    depot: Point | None = None
    """For a fleet table that names none."""
    zone: ZoneInfo | None = None
    """For times that are written with an offset."""

    def table_named(self, source: Source) -> str | None:
        """Which of the four tables a file with a remembered layout was taken as."""
        documents = (self.layouts.get(signature(each.cells)) for each in possible_headers(source) if self.layouts)
        return next((document["table"] for document in documents if document), None)

    def header(self, source: Source, schema: Schema, sheet: str | None = None) -> Header:
        """A remembered header need not have a single word that we know."""
        for header in possible_headers(source) if self.layouts else ():
            if sheet in (None, header.grid.sheet) and self.knows(header.cells, schema):
                return header
        return find_header(source, schema.vocabulary.score, sheet)

    def knows(self, headers: Sequence[str], schema: Schema) -> bool:
        return bool(self.layouts.get(signature(headers), {}).get("table") == schema.name)

    def guidance(self, headers: Sequence[str], schema: Schema) -> Guidance:
        guidance = Guidance(near=self.near, depot=self.depot, zone=self.zone)
        if not self.knows(headers, schema):
            return guidance
        document = self.layouts[signature(headers)]
        meanings = {int(index): Meaning(*meaning) for index, meaning in document["meanings"].items()}
        answers = {int(index): tuple(keys) for index, keys in document["answers"].items()}
        return replace(guidance, meanings=meanings, answers=answers)


NO_BACKGROUND = Background()


def open_table(
    path: Path, schema: Schema, background: Background = NO_BACKGROUND, progress: Progress = silent
) -> Layout:
    source = read_source(path)
    table = read_table(source, background.header(source, schema), progress, schema.rows)
    del source  # a million lines
    return lay_out(table, schema, background.guidance(table.headers, schema))


def signature(headers: Sequence[str]) -> str:
    """The same for every export with these columns in this order."""
    return hashlib.sha256("\n".join(map(header_key, headers)).rstrip().encode()).hexdigest()


def remembered(schema: Schema, guidance: Guidance) -> dict[str, Any]:
    """A document for JSON."""
    return {
        "table": schema.name,
        "meanings": {str(index): [each.name, each.unit] for index, each in guidance.meanings.items()},
        "answers": {str(index): list(keys) for index, keys in guidance.answers.items()},
    }
