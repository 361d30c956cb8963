"""What a header says in brackets: a unit, words that change nothing, or something that is not understood."""

import re
from collections.abc import Set
from typing import NamedTuple

from evsched_gui.files.columns import Column
from evsched_gui.files.spelling import listed_keys, words_in
from evsched_gui.files.units import units_spelled

BRACKETS = re.compile(r"[(\[]([^)\]]*)[)\]]")
_NO_UNIT = re.compile(
    r"h?h:mm(:ss)?|m?m:ss|\b0 ?(-|–|to|\.\.) ?1(00)?\b|wgs ?84|epsg:? ?4326|^ *\d *$"
    r"|(/|\b(per|par|pro|por) ) ?(day|jour|tag|día)$"
    r"|\b(e\.? ?g|z\.? ?b|ex|default|max|min)\b[.:= ]*-?\d[\d.,]*$",
    re.IGNORECASE,
)
"""A form, a range, a count, "per day" or an example."""
_AXES = frozenset({"n", "north", "e", "east", "x", "y"})


class Remark(NamedTuple):
    text: str
    units: dict[str, str]
    """By our unit, the one that it names or begins with."""
    rest: list[str]
    """The words that are not understood."""

    def is_clear_for(self, column: Column) -> bool:
        """A price has no unit of ours, and may repeat that of its title: "Cost per hour ($/h)"."""
        if not column.numeric or column.takes_any_unit or not (self.units or self.rest):
            return True
        if column.unit == "°":
            return _AXES.issuperset(self.rest)
        in_title = units_spelled(column.title.split()[-1])
        return not self.rest and (column.unit in self.units or self.units.items() <= in_title.items())


def remarks_in(header: str, fillers: Set[str]) -> list[Remark]:
    return [_remark(text.strip(), fillers | listed_keys("words", "remark")) for text in BRACKETS.findall(header)]


def _remark(text: str, idle: Set[str]) -> Remark:
    if units := units_spelled(text):
        return Remark(text, units, [])
    words = words_in(_NO_UNIT.sub(" ", text))
    telling = [word for word in words if word not in idle]
    for each in (words[1:] if words[:1] in (["in"], ["en"]) else words, telling):
        if units := units_spelled("".join(each)):
            return Remark(text, units, [])
    for cut in range(len(telling) - 1, 0, -1):
        if units := units_spelled("".join(telling[:cut])):
            return Remark(text, units, telling[cut:])
    return Remark(text, {}, telling)
