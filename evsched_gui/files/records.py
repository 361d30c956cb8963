"""What reading orders, vans and chargers has in common: rows of values, checked, with every fault listed."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from evsched_gui.files.cells import Surroundings, quoted
from evsched_gui.files.columns import Column, resembling
from evsched_gui.files.layout import Layout
from evsched_gui.files.other_rows import other_rows
from evsched_gui.files.parsing import Parsed, parse_column
from evsched_gui.files.points import middle_of, seems_swapped
from evsched_gui.files.table import Table
from evsched_gui.files.windows import Window
from evsched_gui.model.errors import Fault, InputError
from evsched_gui.model.limits import Limit
from evsched_gui.model.place import Point

Values = dict[str, Any]
"""One row by column name, without its empty cells."""
Rules = Callable[[Values], Iterable[tuple[str, str]]]
"""Gives the column and the message for each thing wrong with a row as a whole."""

LEFT_OUT = "was left out by hand"


@dataclass(frozen=True, slots=True)
class RowChoices:
    """What a person has decided, by row index."""

    skipped: Mapping[int, bool] = field(default_factory=dict)
    """False keeps a row that would be passed over."""
    places: Mapping[int, Point] = field(default_factory=dict)


NO_CHOICES = RowChoices()


@dataclass(slots=True)
class RecordTable:
    layout: Layout
    place_names: tuple[str, str]
    parsed: dict[int, Parsed]
    """By column index. The rest is by row index."""
    rows: dict[int, Values]
    complaints: list[dict[str, str]]
    passed_over: dict[int, str] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)

    @classmethod
    def read(
        cls,
        layout: Layout,
        choices: RowChoices,
        place_names: tuple[str, str] = ("lat", "lon"),
        join: Callable[[Values], None] = lambda values: None,
    ) -> "RecordTable":
        """The values of every row that is a record, not yet checked. `join` makes fields of a row's parts."""
        table = layout.table
        parsed = {index: parse_column(table, index, column) for column, index in layout.places.items()}
        rows: list[Values] = [{} for _ in range(len(table))]
        complaints: list[dict[str, str]] = [{} for _ in rows]
        for column, index in layout.places.items():
            _spread(column, parsed[index], rows, complaints)
        for values in rows:
            join(values)
        records = cls(layout, place_names, parsed, dict(enumerate(rows)), complaints, faults=list(layout.faults))
        others = other_rows(layout, rows, complaints) if layout.is_complete else {}
        for row, what in (others | {row: LEFT_OUT for row, skipped in choices.skipped.items() if skipped}).items():
            if choices.skipped.get(row, table.row_numbers[row] not in table.overlong):
                records.pass_over(row, what)
        records._unswap()
        records._settle_times()
        for row, place in choices.places.items():
            records.set_place(row, place)
        return records

    @property
    def table(self) -> Table:
        return self.layout.table

    def place(self, row: int) -> Point | None:
        lat, lon = map(self.rows.get(row, {}).get, self.place_names)
        return None if lat is None or lon is None or abs(lat) > 90 else Point(lat, lon)

    def set_place(self, row: int, place: Point) -> None:
        if row in self.rows:
            self.rows[row].update(zip(self.place_names, place, strict=True))
            for name in self.place_names:
                self.complaints[row].pop(name, None)

    def pass_over(self, row: int, what: str) -> None:
        del self.rows[row]
        self.passed_over[row] = f"This row {what}."
        if what != LEFT_OUT:
            filled = [cells[row] for cells in self.table.columns if cells[row]]
            named = f" ({quoted(', '.join(filled[:2]))})" if filled else ""
            self.table.warnings.append(self.table.fault(f"This row{named} {what}, and was passed over.", row))

    def check(self, rules: Rules) -> None:
        """List the faults of every row. While columns are missing, the rules would only repeat that."""
        for row, values in self.rows.items():
            if overlong := self.table.overlong.get(int(self.table.row_numbers[row])):
                self.faults.append(overlong)
                continue
            broken = dict(rules(values)) if self.layout.is_complete else {}
            # A rule sees a faulty cell as an empty one, so the cell's own complaint wins.
            faults = (self.fault(text, row, name) for name, text in (broken | self.complaints[row]).items())
            self.faults += dict.fromkeys(faults)
        self.faults += self._repeated_ids()
        self.faults.sort(key=lambda fault: fault.row or 0)

    def keep_within(self, limit: Limit) -> bool:
        """Too many rows are a fault like any other, which a person can mend by leaving some out."""
        if is_past := len(self.rows) > limit.most:
            self.faults.insert(0, Fault(limit.refusal(len(self.rows)), self.table.file))
        return not is_past

    def sound_rows(self) -> dict[int, Values]:
        """The rows, or an InputError with every fault."""
        if self.faults:
            raise InputError(self.faults)
        return self.rows

    def meant(self, index: int) -> Column | None:
        """The absent column that an unknown one resembles."""
        absent = (each for each in self.layout.schema.columns if self.layout.index_of(each.name) is None)
        return resembling(self.table.headers[index], (each for each in absent if each.numeric or each.is_timed))

    def ignore_unknown(self, table_name: str) -> None:
        """Warn of each column that is not known."""
        for index in self.layout.unknown:
            meant = self.meant(index)
            hint = f" {meant.advice(self.table.headers[index])}" if meant else ""
            message = f"This is not a column of {table_name}, and was ignored.{hint}"
            self.table.warnings.append(self.table.fault(message, column=index))

    def warn(self, doubts: Rules) -> None:
        for row, values in self.rows.items():
            self.table.warnings += [self.fault(message, row, name) for name, message in doubts(values)]

    def fault(self, message: str, row: int, name: str) -> Fault:
        return self.table.fault(message, row, self.layout.index_of(name))

    def _repeated_ids(self) -> Iterator[Fault]:
        first_rows: dict[str, int] = {}
        for row, values in self.rows.items():
            if "id" in values and (first := first_rows.setdefault(values["id"], row)) != row:
                message = f"{values['id']} is also the id in row {self.table.row_numbers[first]}. Give each its own."
                yield self.fault(message, row, "id")

    def _settle_times(self) -> None:
        """Where two columns give one time, a plain header beats a vague one, and then a time beats a whole window."""
        timed = {at: it for it, at in self.layout.places.items() if it.is_timed or isinstance(it.format, Window)}
        if not any(isinstance(value, tuple) for index in timed for value in self.parsed[index].values):
            return
        overruled: dict[tuple[int, int], dict[int, None]] = {}
        for row, values in self.rows.items():
            cells = {index: self.parsed[index].values[self.parsed[index].codes[row]] for index in timed}
            givers: dict[str, int] = {}
            for index in sorted(timed, key=lambda at: (at in self.layout.vague, isinstance(cells[at], tuple))):
                for name, time in _given(timed[index], cells[index]).items():
                    if givers.setdefault(name, index) == index:
                        values[name] = time
                    elif time != values[name]:
                        overruled.setdefault((index, givers[name]), {})[row] = None
        for (loser, winner), rows in overruled.items():
            first, columns = next(iter(rows)), self.table.columns
            message = (
                f"{quoted(columns[loser][first])} disagrees with {quoted(columns[winner][first])} in "
                f'"{self.table.label(winner)}", which counts. If that is wrong, correct or empty that cell.'
            )
            self.table.warn(message, list(rows), loser)

    def _unswap(self) -> None:
        """Two columns under each other's headers show by lying far from the fleet. One such row is for planning."""
        lat, lon = self.place_names
        index = self.layout.index_of(lat)
        if index is None or index == self.layout.index_of(lon) or not (near := self.table.hints[index].near):
            return
        placed = [values for values in self.rows.values() if lat in values and lon in values]
        middle = middle_of([Point(values[lat], values[lon]) for values in placed])
        if len(placed) < 2 or middle is None or not seems_swapped(middle, near):
            return
        around = Surroundings(hint=self.table.hints[index], index=index)
        doubt = "This column was read as the longitude: as the latitude, it lies far away. Exchange the two headers."
        readings = {"as_named": "a latitude", "swapped": "a longitude"}
        if around.pick(f"{middle.lat:.9g}", readings, "swapped", doubt) == "swapped":
            for values in placed:
                values[lat], values[lon] = values[lon], values[lat]
        self.table.questions += around.questions.values()
        self.table.warnings += [self.table.fault(doubt, column=index) for doubt in around.doubts]


def _given(column: Column, value: object) -> Values:
    pairs = zip(column.fills, value, strict=False) if isinstance(value, tuple) else [(column.name, value)]
    return {name: each for name, each in pairs if each is not None}


def _spread(column: Column, parsed: Parsed, rows: list[Values], complaints: list[dict[str, str]]) -> None:
    """A cell with several values gives way to a column that has one of them to itself."""
    for values, code in zip(rows, parsed.codes.tolist(), strict=True):
        if isinstance(value := parsed.values[code], tuple):
            values.update(_given(column, value) | values)
        elif value is not None:
            values[column.name] = value
    names = (column.name,) if column.is_timed or not column.fills else column.fills[:2]
    for row, message in parsed.complaints.items():
        complaints[row].update(dict.fromkeys(names, message))
