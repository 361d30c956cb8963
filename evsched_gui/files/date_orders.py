"""A written date, with its day or its month first."""

import datetime as dt
import re
from functools import lru_cache

_MONTHS = "january february march april may june july august september october november december"
_MONTH_NUMBERS = {name[:size]: n for n, name in enumerate(_MONTHS.split(), start=1) for size in (3, 4, None)}
_YEARS = range(1970, 2100)


@lru_cache(maxsize=8192)
def date_readings(written: str) -> tuple[dt.date | None, dt.date | None]:
    """The date if the day comes first, and if the month does. They agree when the order is beyond doubt."""
    parts = [written[:4], written[4:6], written[6:]] if written.isdigit() else re.findall(r"\w+", written)
    first, second, third = parts
    if len(first) == 4 and first.isdigit():
        return (date := _real_date(first, second, third)), date
    if first.isalpha() or second.isalpha():
        return (date := _real_date(third, *sorted([first, second], key=str.isdigit))), date
    return _real_date(third, second, first), _real_date(third, first, second)


def _real_date(year: str, month: str, day: str) -> dt.date | None:
    try:
        date = dt.date(int(year) + 2000 * (len(year) == 2), _MONTH_NUMBERS.get(month) or int(month), int(day))
    except ValueError:
        return None
    return date if date.year in _YEARS else None
