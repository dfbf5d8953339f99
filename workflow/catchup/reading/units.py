"""Which unit a name means, and which country a unit is."""

from collections.abc import Mapping, Sequence
from difflib import get_close_matches

import pycountry

from catchup.data.countries import country_code, country_name
from catchup.errors import DataError
from catchup.reading.grid import listing
from catchup.reading.options import folded

Aliases = Mapping[str, Sequence[str]]


def find_unit(name: str, aliases: Aliases, flag: str) -> str:
    """The unit that goes by this name or code, in any letter case."""
    if name in aliases:
        return name
    known = {folded(n): unit for unit, others in aliases.items() for n in (*others, unit)}
    if folded(name) in known:
        return known[folded(name)]
    for unit, code in find_countries(aliases).items():
        if code == country_code(name):
            return unit
    close = get_close_matches(folded(name), known, n=1)
    hint = f"Did you mean {known[close[0]]!r}?" if close else f"There are: {listing(aliases)}."
    raise DataError(f"{flag}: there is no unit {name!r}. {hint}")


def find_units(names: Sequence[str], aliases: Aliases, flag: str) -> list[str]:
    """A name with commas is a list of names, unless it is a unit's, like "Korea, Rep."."""
    units = []
    for name in names:
        try:
            units.append(find_unit(name, aliases, flag))
        except DataError:
            units += [find_unit(part.strip(), aliases, flag) for part in name.split(",")]
    return units


def find_countries(aliases: Aliases) -> dict[str, str]:
    """ISO codes, if the units are countries: a few look-alikes, such as Georgia, are not enough."""
    codes = {
        unit: code
        for unit, others in aliases.items()
        if (code := next(filter(None, map(country_code, [unit, *others])), None))
    }
    if len(codes) >= max(len(aliases) / 2, 2):
        return codes
    # Half of the American states' codes are countries' too, so two letters need more proof.
    short = {country.alpha_2: country.alpha_3 for country in pycountry.countries}
    short |= {"EL": "GRC", "UK": "GBR"}
    codes = {unit: short[unit] for unit, others in aliases.items() if unit in short and not others}
    return codes if len(codes) >= max(0.8 * len(aliases), 5) else {}


def display_name(unit: str, aliases: Sequence[str], countries: Mapping[str, str]) -> str:
    longest = max([unit, *aliases], key=len)
    is_code = len(longest) <= 3 and longest.isupper() and unit in countries
    return country_name(countries[unit]) if is_code else longest
