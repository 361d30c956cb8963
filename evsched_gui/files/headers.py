"""Which columns a header may mean, and in what unit."""

import re
from collections.abc import Iterator, Sequence
from enum import IntEnum
from functools import cached_property, lru_cache
from itertools import combinations
from typing import NamedTuple

from evsched_gui.files.columns import Column
from evsched_gui.files.remarks import BRACKETS, Remark, remarks_in
from evsched_gui.files.spelling import header_key, keys_of, listed_keys, word_lists, words_in
from evsched_gui.files.units import units_spelled

_LANGUAGES = ("en", "fr", "de", "es")
_BEFORE_UNIT = ("in", "en")
_LONGEST_UNIT_WORDS = 5
_MOST_FILLERS = 6
_LONGEST_HEADER = 150

_Name = tuple[list[str], dict[str, str]]
"""A way to read a header: the words of a name, and by our unit the unit that follows it."""


class Grade(IntEnum):
    """How well a header names a column, the best first."""

    EXACT = 0
    SPELLED = 1
    PADDED = 2
    """With words that add nothing: "Shipping City"."""
    VAGUE = 3
    LESSER = 4
    """Of the other party: "Billing City"."""


class Match(NamedTuple):
    grade: Grade
    position: int
    """In its list of spellings."""
    column: Column
    unit: str = ""
    """Empty if the header gives none."""
    is_vague: bool = False
    """Whether the cells must bear it out."""
    unclear: str = ""
    """What stands in brackets, may be a unit, and was not understood."""

    @property
    def rank(self) -> tuple[Grade, bool, int]:
        """The best first. A header that could be of either time window is of the first, while that is free."""
        return self.grade, self.column.is_second, self.position


class _Entry(NamedTuple):
    column: Column
    position: int
    is_vague: bool = False
    needs_unit: bool = False


class Vocabulary:
    """The spellings of one table's columns: their own names, and those in resources/headers/."""

    def __init__(self, table: str, columns: Sequence[Column]) -> None:
        self._table, self._columns = table, columns
        self.matches = lru_cache(maxsize=4096)(self._matches)

    def score(self, headers: Sequence[str]) -> float:
        """How many columns the headers name. A vague one counts half."""
        best = [found[0] for header in headers if (found := self.matches(header))]
        sure = {match.column.name for match in best if not match.is_vague}
        return len(sure) + len({match.column.name for match in best} - sure) / 2

    def _matches(self, header: str) -> tuple[Match, ...]:
        """The best first."""
        if len(header) > _LONGEST_HEADER or not re.search(r"[^\W\d]|#", header):
            return ()
        key = header_key(header)
        found = [Match(Grade.EXACT, 0, each, each.unit) for each in self._columns if key == header_key(each.name)]
        remarks = self.remarks(header)
        found += self._read(_with_remarks(header, remarks), remarks)
        is_understood = any(match.column.numeric and not match.is_vague for match in found)
        begun = next((remark.units for remark in remarks if remark.units), {})
        for match in self._read(_without_remarks(header, remarks), remarks):
            unclear = next((remark.text for remark in remarks if not remark.is_clear_for(match.column)), "")
            if not (unclear and is_understood):
                found.append(match._replace(unit=match.unit or begun.get(match.column.unit, ""), unclear=unclear))
        return tuple(sorted(found, key=lambda match: (match.rank, not match.unit)))

    def remarks(self, header: str) -> list[Remark]:
        return remarks_in(header, self._fillers | self._lesser)

    def _read(self, names: Iterator[_Name], remarks: list[Remark]) -> Iterator[Match]:
        is_lesser = any(self._lesser.intersection(words_in(remark.text)) for remark in remarks)
        for words, units in names:
            for grade, stem in self._stems(words):
                yield from self._spelled(stem, Grade.LESSER if is_lesser else grade, units)

    def _stems(self, words: list[str]) -> Iterator[tuple[Grade, str]]:
        """The words as they are; or else, of those left when fillers are dropped, the most that mean something."""
        if "".join(words) in self._entries:
            yield Grade.SPELLED, "".join(words)
            return
        spare = [at for at, word in enumerate(words) if word in self._fillers or word in self._lesser][:_MOST_FILLERS]
        if spare and words[spare[-1] :] in (["to"], ["from"]):  # "Open to" is not "Open"
            spare.pop()
        for count in range(1, len(spare) + 1):
            stems = {
                "".join(word for at, word in enumerate(words) if at not in dropped): dropped
                for dropped in combinations(spare, count)
            }
            if known := [stem for stem in stems if self._survives_padding(stem)]:
                for stem in known:
                    yield Grade.LESSER if any(words[at] in self._lesser for at in stems[stem]) else Grade.PADDED, stem
                return

    def _survives_padding(self, stem: str) -> bool:
        """For "Customer ID" is not the order's id, and "Order date" is not the day of delivery."""
        return stem in self._entries and stem not in ("id", "no", "date", "kind") and stem not in self._bare_fillers

    def _spelled(self, stem: str, grade: Grade, units: dict[str, str]) -> Iterator[Match]:
        for column, position, is_vague, needs_unit in self._entries[stem]:
            unit = (units or units_spelled(stem)).get(column.unit, "")
            minds_unit = column.unit or not (column.is_timed or column.numeric)
            if unit or not (needs_unit or (units and minds_unit)):
                yield Match(max(grade, Grade.VAGUE) if is_vague else grade, position, column, unit, is_vague)

    @cached_property
    def _entries(self) -> dict[str, list[_Entry]]:
        entries: dict[str, list[_Entry]] = {}
        for column in self._columns:
            listed = word_lists(self._table)["columns"].get(column.name, {})
            vague = listed.get("vague", ())
            own = [column.name, column.title, *column.also]
            own = [each for each in own if header_key(each) not in map(header_key, vague)]
            spelled = [(each, _Entry(column, 0)) for each in own]
            for language in _LANGUAGES:
                spelled += [(each, _Entry(column, at)) for at, each in enumerate(listed.get(language, ()), start=1)]
            spelled += [(each, _Entry(column, at, is_vague=True)) for at, each in enumerate(vague)]
            spelled += [(each, _Entry(column, 1, needs_unit=True)) for each in listed.get("with_unit", ())]
            for spelling, entry in spelled:
                for key in keys_of(spelling):
                    entries.setdefault(key, []).append(entry)
        return entries

    @property
    def _fillers(self) -> frozenset[str]:
        return listed_keys(self._table, "fillers")

    @cached_property
    def _bare_fillers(self) -> set[str]:
        """Those that say nothing when they are all that is left, as of "Order total"."""
        return {
            key for key in self._fillers if all(each.column.name != "address" for each in self._entries.get(key, ()))
        }

    @property
    def _lesser(self) -> frozenset[str]:
        return listed_keys(self._table, "lesser")


def _with_remarks(header: str, remarks: list[Remark]) -> Iterator[_Name]:
    """Their words may belong to the name: "Weight (each)", "Weight (lb per item)"."""
    units = next((remark.units for remark in remarks if remark.units), {})
    if remarks and not any(remark.units and not remark.rest for remark in remarks):
        yield words_in(header), {}
    if rest := [word for remark in remarks for word in remark.rest]:
        yield words_in(BRACKETS.sub(" ", header)) + rest, units


def _without_remarks(header: str, remarks: list[Remark]) -> Iterator[_Name]:
    in_remark = next((remark.units for remark in remarks if remark.units and not remark.rest), {})
    words = words_in(BRACKETS.sub(" ", header))
    if (words or in_remark) and not any(remark.text.isdecimal() and int(remark.text) > 1 for remark in remarks):
        yield words, in_remark
    for cut in range(max(0, len(words) - _LONGEST_UNIT_WORDS), len(words)):
        if units := units_spelled("".join(words[cut:])):
            yield words[: cut - (cut > 0 and words[cut - 1] in _BEFORE_UNIT)], units
