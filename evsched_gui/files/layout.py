"""What each column of a table means: guessed from its header and cells, or as a person has said."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from functools import cached_property
from zoneinfo import ZoneInfo

from evsched_gui.files.cells import Hint, quoted
from evsched_gui.files.columns import Column
from evsched_gui.files.headers import Grade, Match, Vocabulary
from evsched_gui.files.sniffing import by_cells_alone, suits
from evsched_gui.files.spelling import header_key
from evsched_gui.files.table import Table, spread_sample
from evsched_gui.files.unit_columns import apply_units, owners_of
from evsched_gui.files.units import units_like
from evsched_gui.model.errors import Fault
from evsched_gui.model.limits import ROWS, Limit
from evsched_gui.model.place import Point

DEPOT_NAMES = ("depot_lat", "depot_lon")
_PLACE = frozenset({"address", "street", "house_number", "postcode", "town", "lat", "lon", "point"})
_WHOLE_PLACES = ({"address"}, {"street"}, {"point"}, {"lat", "lon"})
_TIMETABLE = frozenset({"arrive", "arrival", "eta", "depart", "departure"})
_SHOP_NUMBER = re.compile(r"#\w*\d+")
_SAMPLE_CELLS = 100


@dataclass(frozen=True, slots=True)
class Meaning:
    name: str
    unit: str = ""
    label: str = field(default="", compare=False)

    @property
    def is_known(self) -> bool:
        return self not in (EXTRA, IGNORED, ITS_UNITS)


EXTRA = Meaning("")
"""A column that is none of ours: a note on an order, or a factor of a trip."""
IGNORED = Meaning("-", label="Ignore")
ITS_UNITS = Meaning("+", label="Units of another column")


@dataclass(frozen=True)
class Schema:
    """One of the four tables."""

    name: str
    """Of its file in resources/headers/."""
    columns: Sequence[Column]
    """With those that only files have, such as a street, or a window in one cell."""
    lacks: Callable[[Set[str]], str]
    """Given the names that a table fills, what must be added to it, if anything."""
    extra_label: str = ""
    rows: Limit = ROWS

    @cached_property
    def vocabulary(self) -> Vocabulary:
        return Vocabulary(self.name, self.columns)

    @cached_property
    def by_name(self) -> dict[str, Column]:
        return {column.name: column for column in self.columns}

    @cached_property
    def offered(self) -> tuple[Meaning, ...]:
        known = (self.meaning(column.name, unit) for column in self.columns for unit in units_like(column.unit))
        return (replace(EXTRA, label=self.extra_label), IGNORED, ITS_UNITS, *known)

    def meaning(self, name: str, unit: str = "") -> Meaning:
        """With its label, and in our unit if none is given."""
        if (column := self.by_name.get(name)) is None:
            return next((each for each in self.offered if each.name == name), Meaning(name, unit))
        return Meaning(name, unit or column.unit, column.label_in(unit or column.unit))


def requiring(required: Sequence[str], lead: str) -> Callable[[Set[str]], str]:
    """The `lacks` of a table that needs each of these columns."""

    def lacks(names: Set[str]) -> str:
        absent = ", ".join(f'"{name}"' for name in required if name not in names)
        return absent and f"{lead} Add {absent}."

    return lacks


@dataclass(frozen=True, slots=True)
class Guidance:
    """What is known of a table from outside it. The mappings are by column index."""

    meanings: Mapping[int, Meaning] = field(default_factory=dict)
    answers: Mapping[int, tuple[str, ...]] = field(default_factory=dict)
    near: Point | None = None
    """A place in the fleet's area, which tells a latitude from a longitude."""
    depot: Point | None = None
    zone: ZoneInfo | None = None


UNGUIDED = Guidance()


@dataclass(frozen=True, slots=True)
class Layout:
    table: Table
    """A copy with hints for the parsers, which collects the warnings and questions of one reading."""
    schema: Schema
    meanings: tuple[Meaning, ...]
    places: dict[Column, int]
    unknown: list[int]
    """The extra columns that hold anything."""
    faults: list[Fault]
    is_complete: bool
    depot: Point | None = None
    """The workspace's, if the table has no column for one."""
    vague: frozenset[int] = frozenset()
    """The columns whose headers only hint at their meaning."""

    def index_of(self, name: str) -> int | None:
        """The column that gives this value, alone or with others."""
        giving = (index for column, index in self.places.items() if name in column.fills)
        return self.places.get(self.schema.by_name[name], next(giving, None))


def lay_out(table: Table, schema: Schema, guidance: Guidance = UNGUIDED) -> Layout:
    table = replace(table, columns=list(table.columns), warnings=list(table.warnings), hints={}, questions=[])
    filled = [any(cells[:_SAMPLE_CELLS]) or bool((cells != "").any()) for cells in table.columns]
    told = {at: schema.meaning(each.name, each.unit) for at, each in guidance.meanings.items()}
    told = {at: each for at, each in told.items() if each in schema.offered and at < len(filled)}
    names_told = {meaning.name for meaning in told.values()}
    guessed = _guess(table, schema, filled)
    matches = {at: match for at, match in guessed.items() if at not in told and match.column.name not in names_told}
    meant = {at: schema.meaning(each.column.name, each.unit) for at, each in matches.items()} | told
    meanings = [meant.get(at, schema.meaning(EXTRA.name)) for at in range(len(filled))]
    places = {schema.by_name[each.name]: at for at, each in enumerate(meanings) if each.is_known}

    for column, index in places.items():
        kin = (at for other, at in places.items() if other.is_timed and column.is_timed)
        table.hints[index] = Hint(
            header=table.headers[index],
            unit=meanings[index].unit,
            lacks_unit=index in matches and not matches[index].unit,
            answers=guidance.answers.get(index, ()),
            near=guidance.near,
            zone=guidance.zone,
            kin=[cell for at in kin for cell in spread_sample(table.columns[at], _SAMPLE_CELLS)],
        )
    for index, meaning in enumerate(meanings):
        may_be_units = filled[index] and (meaning == ITS_UNITS or index not in meant)
        if may_be_units and (owners := owners_of(table, index, places, schema.vocabulary, index in told)):
            for owner in owners:
                apply_units(table, index, owner, places[owner])
            labels = ", ".join(table.label(places[owner]) for owner in owners)
            meanings[index] = replace(ITS_UNITS, label=f"Units of {labels}")
    table.warnings += _vague_guesses(table, matches)
    table.warnings += _unclear_units(table, schema, {at: match for at, match in matches.items() if filled[at]})
    unknown = [at for at, meaning in enumerate(meanings) if meaning == EXTRA and filled[at]]
    faults = list(_repeats(table, matches, [at for at in unknown if at not in told]))
    names = {name for column in places for name in column.fills or (column.name,)}
    depot = guidance.depot if names.isdisjoint(DEPOT_NAMES) else None
    if lack := schema.lacks(names.union(DEPOT_NAMES) if depot else names):
        faults.append(table.lacks_columns(lack))
    vague = frozenset(at for at, match in matches.items() if match.is_vague)
    return Layout(table, schema, tuple(meanings), places, unknown, faults, not lack, depot, vague)


def _guess(table: Table, schema: Schema, filled: list[bool]) -> dict[int, Match]:
    """The best matches are served first, and a column that holds something before one that does not."""
    offers = [(at, match) for at, header in enumerate(table.headers) for match in schema.vocabulary.matches(header)]
    own = {match.column.name for at, match in offers if filled[at] and match.grade < Grade.VAGUE}
    if any(whole <= own for whole in _WHOLE_PLACES):
        offers = [(at, each) for at, each in offers if each.grade < Grade.LESSER or each.column.name not in _PLACE]
    if _is_timetable(table, offers):
        offers = [(at, each) for at, each in offers if not (each.is_vague and each.column.name == "earliest")]
    offers.sort(key=lambda offer: (not filled[offer[0]], offer[1].rank, offer[0]))
    matches = dict(_by_habit(table, schema, offers))
    for index, match in offers * 2:  # some suit only once another column is known
        is_free = index not in matches and all(match.column != taken.column for taken in matches.values())
        if is_free and (not match.is_vague or suits(match.column, table, index, _columns(matches))):
            matches[index] = match
    for index, name in by_cells_alone(table, _columns(matches), schema.by_name.keys()):
        matches[index] = Match(Grade.VAGUE, 0, schema.by_name[name], is_vague=True)
    return matches


def _is_timetable(table: Table, offers: list[tuple[int, Match]]) -> bool:
    """Beside a window and an arrival or departure, as in an exported plan, "start" is when the stop was to begin."""
    has_window = any(match.column.name == "window" and not match.is_vague for _, match in offers)
    return has_window and not _TIMETABLE.isdisjoint(map(header_key, table.headers))


def _by_habit(table: Table, schema: Schema, offers: list[tuple[int, Match]]) -> Iterator[tuple[int, Match]]:
    """Where other programs use one of our own names for something else."""
    names = [at for at, match in offers if match.column.name == "name"]
    for index, match in offers:
        if match.grade is not Grade.EXACT or not (cells := spread_sample(table.columns[index], _SAMPLE_CELLS)):
            continue
        if match.column.name == "name" and len(set(names)) > 1 and all(map(_SHOP_NUMBER.fullmatch, cells)):
            yield index, Match(Grade.EXACT, 0, schema.by_name["id"])
        elif (
            match.column.name == "depot" and (mark := schema.by_name.get("is_depot")) and suits(mark, table, index, {})
        ):
            yield index, Match(Grade.EXACT, 0, mark)


def _columns(matches: dict[int, Match]) -> dict[str, int]:
    return {match.column.name: index for index, match in matches.items()}


def _vague_guesses(table: Table, matches: dict[int, Match]) -> Iterator[Fault]:
    """The cells cannot bear out what an amount is an amount of, nor stand in for a header."""
    for index, (_, _, column, unit, is_vague, _) in sorted(matches.items()):
        is_amount = column.numeric and not unit and column.unit != "min" and column.name != "item_count"
        if is_vague and (is_amount or not table.headers[index]):
            message = f'This column was read as {column.label}. To leave no doubt, name it "{column.name}".'
            yield table.fault(message, column=index)


def _unclear_units(table: Table, schema: Schema, matches: dict[int, Match]) -> Iterator[Fault]:
    for index, match in sorted(matches.items()):
        column, below = match.column, schema.vocabulary.remarks(f"({table.strange_units.get(index, '')})")
        if unclear := match.unclear or next((each.text for each in below if not each.is_clear_for(column)), ""):
            cure = f"name one of these units: {', '.join(units)}" if (units := units_like(column.unit))[1:] else ""
            message = (
                f"{quoted(unclear)} was not understood, and the column was read as "
                f"{column.label_in(match.unit or column.unit)}. If that is wrong, {cure or 'convert the figures'}."
            )
            yield table.fault(message, column=index)


def _repeats(table: Table, matches: dict[int, Match], unknown: list[int]) -> Iterator[Fault]:
    """Two columns of figures under one header. Of two columns of text, the second is only an extra."""
    firsts = {header_key(table.headers[at]): at for at, match in matches.items() if not match.is_vague}
    for index in unknown:
        first = firsts.get(header_key(table.headers[index]))
        if first is not None and ((column := matches[first].column).numeric or column.is_timed or column.name == "id"):
            message = f"Columns {first + 1} and {index + 1} both give {column.name}. Remove or rename one."
            yield table.fault(message, column=index)
