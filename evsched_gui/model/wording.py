"""Figures as they stand in a sentence."""

import math
from collections.abc import Sequence

MOST_NAMED = 3


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def named(orders: Sequence[str]) -> str:
    """A few orders by their ids, and more by their number."""
    if len(orders) > MOST_NAMED:
        return f"{len(orders)} orders"
    return " and ".join(filter(None, (", ".join(orders[:-1]), *orders[-1:])))


def some_of(names: Sequence[str], most: int = 5) -> str:
    """The first few, and how many more there are."""
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more


def rounded_up(figure: float, decimals: int = 0) -> float:
    """For a minimum, such as the charge needed: whoever keeps to the figure as it is shown must have enough."""
    scale: int = 10**decimals
    return math.ceil(round(figure * scale, 6)) / scale


def rounded(figure: float) -> str:
    """To three digits and at most four decimals, never with an exponent."""
    return f"{float(f'{figure:.3g}'):,.4f}".rstrip("0").removesuffix(".")
