"""Numbers as people write them: with decimal points or commas, grouped thousands, and units."""

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from statistics import median

from evsched_gui.files.cells import CellError, Surroundings, quoted
from evsched_gui.files.units import UNITS, in_ours, units_like, units_spelled

_PLAIN = re.compile(r"[+-]?(\d++[.,]?\d*+|[.,]\d+)(e[+-]?\d+)?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(?P<group>[.,' ])\d{3}((?P=group)\d{3})*((?!(?P=group))[.,]\d*)?")
_TWO_READINGS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_CURRENCY = re.compile(r"[€$£¥]|\b(eur|usd|gbp|chf)\b")
_TYPOGRAPHY = str.maketrans("−–’\N{PRIME}", "--''")
_UNIT_BEHIND = re.compile(r"(.*?\d) */?([a-z°%].*)", re.DOTALL)
_DURATION = re.compile(r"(?:1899-12-3[01] )?(\d+):([0-5]?\d)(?::([0-5]?\d(?:\.\d+)?))?")
_SPELLED_DURATION = re.compile(
    r"(?:pt)?(?:(\d+) ?(?:h|hrs?|hours?|std\.?) ?)?(?:(\d+) ?(?:m|mins?|mn|'|$) ?)?(?:(\d+) ?s(?:ec)?)?"
)
_HEMISPHERE = re.compile(r"([nsew]?) *([\d.,]++) *+°? *+(?:([\d.,]++) *' *)?(?:([\d.,]++) *(?:\"|'') *)?([nsew]?)")
_RESIDUE = 1e-12
"""Anything smaller is what a formula leaves where it should give 0. Dividing by it could overflow."""


@dataclass(frozen=True, slots=True)
class Number:
    unit: str = ""
    least: float = 0.0
    most: float = 1e9
    positive: bool = False
    """Zero is not allowed."""

    def parse(self, text: str, around: Surroundings) -> float:
        value = self._value(text, around)
        if abs(value) < _RESIDUE:
            value = 0.0
        if not self.least <= value <= self.most or (self.positive and value == 0):
            raise CellError(f"{quoted(text)} is out of range. Give a number {self._range(value)}.")
        return value

    def text(self, value: float) -> str:
        return f"{value:.12g}"

    def _value(self, text: str, around: Surroundings) -> float:
        bare, unit = _bare(text), around.hint.unit or self.unit
        if (parts := _UNIT_BEHIND.fullmatch(bare)) and (own := units_spelled(parts[2]).get(self.unit)):
            bare, unit = parts[1], own
        elif parts and not self.unit and units_spelled(parts[2]) and parts[2] in around.hint.header.lower():
            bare = parts[1]  # a price, as "0.45 €/kWh"
        mark = _TWO_READINGS.fullmatch(bare)
        value = _settle(bare, mark[1], around) if mark else _unambiguous(bare)
        if value is None:
            if self.unit and parts and bare != parts[1] and is_number(parts[1]) and parts[2].isalpha():
                known = ", ".join(units_like(self.unit))
                raise CellError(f"{quoted(text)} is not a number in a unit of this column. Use one of: {known}.")
            in_unit = f" in {unit}," if unit and not unit.startswith("per ") else ""
            raise CellError(f"{quoted(text)} is not a number. Write it{in_unit} as 12.5.")
        return value if unit == self.unit else self._converted(value, unit, around)

    def _converted(self, value: float, name: str, around: Surroundings) -> float:
        unit, written = UNITS[name], f"{value:g} {name}"
        if unit.cure:
            raise CellError(
                f"{written} cannot be converted to {self.unit}. {unit.cure} Write {self.unit} in place of {name}."
            )
        if unit.is_inverse and value < _RESIDUE:
            raise CellError(f"{written} is out of range. Give a number above 0.")
        if unit.either:
            readings = {each: f"{value:g} {each}: {in_ours(value, each):g} {self.unit}" for each in unit.either}
            likeliest, cure = unit.either[0], " or ".join(f'"{each}"' for each in unit.either)
            doubt = f'{written} was read as {readings[likeliest]}. To leave no doubt, write {cure} for "{name}".'
            name = around.pick(written, readings, likeliest, doubt)
        return round(in_ours(value, name), 6)

    def _range(self, value: float) -> str:
        lowest = "above 0" if self.positive else f"from {self.least:g}"
        return f"{lowest} up to {self.most:,.0f}" if value > self.most or self.most < 1e6 else lowest


@dataclass(frozen=True, slots=True)
class Percentage(Number):
    unit: str = "%"
    most: float = 100.0

    def _value(self, text: str, around: Surroundings) -> float:
        value = Number._value(self, text, around)
        if "%" in text or not 0 < value <= 1 or not around.habit(_all_fractions):
            return value
        readings = {"percent": f"{value:g}%", "share": f"{100 * value:g}%"}
        if around.separator:
            likelier, reason = "percent", f". If you meant {value:.0%}, write {100 * value:g}"
        else:  # a spreadsheet shows 80% and stores 0.8
            likelier, reason = "share", ", since no value in this column is above 1"
        taken = around.pick(text, readings, likelier, f"{text} was read as {readings[likelier]}{reason}.")
        return round(100 * value, 9) if taken == "share" else value


@dataclass(frozen=True, slots=True)
class Minutes(Number):
    unit: str = "min"
    most: float = 24 * 60.0
    is_brief: bool = False
    """Whether hours are so unlikely that large figures are rather in a smaller unit."""

    def _value(self, text: str, around: Surroundings) -> float:
        bare = _bare(text)
        if parts := _DURATION.fullmatch(bare):
            if parts[3]:
                return 60 * float(parts[1]) + int(parts[2]) + float(parts[3]) / 60
            return self._from_two_figures(text, float(parts[1]), int(parts[2]), around)
        if bare and not bare.isdigit() and (parts := _SPELLED_DURATION.fullmatch(bare)) and any(parts.groups()):
            hours, minutes, seconds = map(float, parts.groups("0"))
            return 60 * hours + minutes + seconds / 60
        value = Number._value(self, text, around)
        if value and self.is_brief and around.hint.lacks_unit and bare.isdigit() and around.habit(_are_like_seconds):
            readings = {"minutes": f"{value:g} min", "seconds": f"{value:g} s"}
            doubt = f'{text} was read as seconds: {value / 60:g} min. If not, add "(min)" to the header.'
            return value / 60 if around.pick(text, readings, "seconds", doubt) == "seconds" else value
        return value

    def _from_two_figures(self, text: str, first: float, second: int, around: Surroundings) -> float:
        values = {"hours_minutes": 60.0 * first + second, "minutes_seconds": first + second / 60}
        if named := re.search("(h:mm)|m:ss", around.hint.header.lower()):
            return values["hours_minutes" if named[1] else "minutes_seconds"]
        likelier = "minutes_seconds" if self.is_brief and around.habit(_are_too_many_hours) else "hours_minutes"
        doubt = f"{text} was read as {likelier.replace('_', ' and ')}: {values[likelier]:g} min."
        readings = {key: f"{minutes:g} min" for key, minutes in values.items()}
        return values[around.pick(text, readings, likelier, f"{doubt} Write minutes as a number.")]


@dataclass(frozen=True, slots=True)
class Degrees(Number):
    """A latitude or a longitude. It has no thousands, so a lone point or comma is always the decimal mark."""

    unit: str = "°"
    least: float = -180.0
    most: float = 180.0

    def _value(self, text: str, around: Surroundings) -> float:
        bare = _bare(text)
        if _PLAIN.fullmatch(plain := bare.removesuffix("°").strip()):
            return float(plain.replace(",", "."))
        if (parts := _HEMISPHERE.fullmatch(bare)) and len(side := parts[1] + parts[5]) == 1:
            figures = [figure.replace(",", ".") for figure in parts.groups("0")[1:4]]
            if all(map(_PLAIN.fullmatch, figures)):
                degrees, minutes, seconds = map(float, figures)
                if max(minutes, seconds) < 60:
                    return math.copysign(degrees + minutes / 60 + seconds / 3600, -1 if side in "sw" else 1)
        raise CellError(f"{quoted(text)} is not a coordinate. Write it in degrees, as 47.1416.")


def _bare(text: str) -> str:
    plain = unicodedata.normalize("NFKC", text).lower().translate(_TYPOGRAPHY)
    return _CURRENCY.sub("", plain).strip().removeprefix("'")


def _unambiguous(bare: str) -> float | None:
    if not _PLAIN.fullmatch(bare):
        if not (grouped := _GROUPED.fullmatch(bare)):
            return None
        bare = bare.replace(grouped["group"], "")
    return float(bare.replace(",", "."))


def _settle(bare: str, mark: str, around: Surroundings) -> float:
    """Decide whether the mark in "1,250" or "1.250" sets off decimals or thousands."""
    as_decimal, as_thousands = float(bare.replace(mark, ".")), float(bare.replace(mark, ""))
    in_column = around.habit(_column_marks)
    marks = in_column or around.habit(_table_marks)
    if marks == {mark} and (in_column or mark == "."):
        return as_decimal
    if mark == "." and not in_column and not around.separator and not bare.endswith("0") and around.column:
        return as_decimal  # a spreadsheet's own number, whatever marks its text cells have
    values = {"decimal": as_decimal, "thousands": as_thousands}
    likelier, other = ("decimal", "thousands") if mark in marks else ("thousands", "decimal")
    plainly = f"{as_decimal:.4f}" if other == "decimal" else f"{as_thousands:g}"
    doubt = f"{bare} was read as {values[likelier]:g}. If you meant {values[other]:g}, write {plainly}."
    return values[around.pick(bare, {key: f"{value:g}" for key, value in values.items()}, likelier, doubt)]


def _decimal_marks(cells: Iterable[str]) -> set[str]:
    """The decimal marks of those cells that can be read in one way only."""
    marks = set()
    for bare in map(_bare, cells):
        if (parts := _UNIT_BEHIND.fullmatch(bare)) and units_spelled(parts[2]):
            bare = parts[1]
        if not _TWO_READINGS.fullmatch(bare) and _unambiguous(bare) is not None:
            grouped = _GROUPED.fullmatch(bare)
            marks |= set(bare) & {".", ","} - {grouped["group"] if grouped else ""}
    return marks


def _column_marks(around: Surroundings) -> set[str]:
    return _decimal_marks(around.column)


def _table_marks(around: Surroundings) -> set[str]:
    """Spreadsheets separate by semicolons where the comma is the decimal mark."""
    return _decimal_marks(around.elsewhere) or {"," if around.separator == ";" else "."}


def _all_fractions(around: Surroundings) -> bool:
    values = [_unambiguous(_bare(cell)) for cell in around.column]
    return bool(values) and all(value is None or value <= 1 for value in values)


def _are_like_seconds(around: Surroundings) -> bool:
    figures = [float(cell) for cell in around.column if cell.isascii() and cell.isdigit() and float(cell)]
    return bool(figures) and min(figures) >= 30 and median(figures) >= 180


def _are_too_many_hours(around: Surroundings) -> bool:
    hours = [float(parts[1]) for cell in around.column if (parts := _DURATION.fullmatch(cell))]
    return bool(hours) and median(hours) >= 3


def is_number(text: str) -> bool:
    return _unambiguous(_bare(text)) is not None
