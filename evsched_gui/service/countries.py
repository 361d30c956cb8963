"""The countries whose public holidays are known."""

import re
from dataclasses import replace
from difflib import get_close_matches
from functools import cache

from evsched_gui.model.errors import InputError
from evsched_gui.model.settings import ForecastSettings

_OTHER_NAMES = {
    "uk": "GB",
    "great britain": "GB",
    "britain": "GB",
    "england": "GB-ENG",
    "scotland": "GB-SCT",
    "wales": "GB-WLS",
    "northern ireland": "GB-NIR",
    "united states of america": "US",
    "holland": "NL",
    "uae": "AE",
}


@cache
def countries() -> dict[str, str]:
    """Each country's English name by its ISO 3166 code, in the order of the names."""
    from holidays.registry import COUNTRIES

    names = {code: re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name) for name, code, *_ in COUNTRIES.values()}
    return dict(sorted(names.items(), key=lambda country: country[1]))


@cache
def regions(country: str) -> dict[str, str]:
    """The parts of a country that have holidays of their own: each one's name, or else its code, by its code."""
    import holidays

    calendar = holidays.country_holidays(country)
    names = {code: max(aliases, key=len) for code, aliases in calendar.get_subdivision_aliases().items() if aliases}
    return {code: names.get(code, code) for code in calendar.subdivisions}


def checked_country(text: str) -> str:
    """The code of a country that is given by code or name, with its region if it has one: CH, or CH-ZH."""
    if not text.strip():
        return ""
    country, _, region = (part.strip() for part in text.partition("-"))
    spelling = country.casefold().replace(".", "")
    if (code := _spellings().get(spelling)) is None:
        close = get_close_matches(spelling, _spellings(), n=1, cutoff=0.8) if len(spelling) > 3 else []
        example = f"{_spellings()[close[0]]} for {close[0].title()}" if close else "CH or CH-ZH"
        raise InputError(f'"{text}" is not a country whose holidays are known. Give its code, such as {example}.')
    return f"{code[:2]}-{_checked_region(code[:2], region)}" if region else code


def in_country(settings: ForecastSettings, country: str | None) -> ForecastSettings:
    """None leaves the settings' own country."""
    return settings if country is None else replace(settings, country=checked_country(country))


@cache
def _spellings() -> dict[str, str]:
    from holidays.registry import COUNTRIES

    codes = {each.casefold(): code for _, code, *others in COUNTRIES.values() for each in (code, *others)}
    return codes | {name.casefold(): code for code, name in countries().items()} | _OTHER_NAMES


def _checked_region(code: str, text: str) -> str:
    spellings = {region.casefold(): region for region in regions(code)}
    if text.casefold() not in spellings:
        cure = f"Choose one of {', '.join(spellings.values())}." if spellings else f"Give {code} alone."
        raise InputError(f'{countries()[code]} has no region "{text}" with holidays of its own. {cure}')
    return spellings[text.casefold()]
