"""Numbers and places as a person types them, with a decimal point or a decimal comma."""

import math
import re

from PySide6.QtCore import QLocale

from evsched_gui.model.place import Point

_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(?P<group>[.,' ])\d{3}((?P=group)\d{3})*((?!(?P=group))[.,]\d*)?")
_TWO_READINGS = re.compile(r"[+-]?\d+[.,]\d{3}")
_BETWEEN_DEGREES = re.compile(r"\s*;\s*|\s*,\s+|\s+,?")


def typed_number(text: str, most: float = math.inf) -> float:
    """Raises `ValueError` if it is none.

    "1,200" and "1.200" are thousands, unless the mark is the computer's decimal one or that would be above `most`.
    """
    text = text.strip().replace("−", "-")
    if grouped := _GROUPED.fullmatch(text):
        number = float(text.replace(grouped["group"], "").replace(",", "."))
        is_decimal = grouped["group"] == QLocale().decimalPoint() or abs(number) > most
        if not (is_decimal and _TWO_READINGS.fullmatch(text)):
            return number
    return float(text.replace(",", "."))


def typed_point(text: str) -> Point | None:
    """From latitude and longitude, as in "47.14, 9.52" or "47,14 9,52"."""
    parts = _BETWEEN_DEGREES.split(text.strip(" ,").replace("−", "-"))
    try:
        lat, lon = (float(part.replace(",", ".")) for part in (parts if len(parts) > 1 else parts[0].split(",")))
    except ValueError:
        return None
    return Point(lat, lon) if abs(lat) <= 90 and abs(lon) <= 180 else None
