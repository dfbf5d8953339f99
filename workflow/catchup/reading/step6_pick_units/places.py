"""Whether the units are countries or regions. This is decided for the list as a whole."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from catchup.reading.gazetteer import (
    EUROPE,
    code_and_name,
    country_named,
    regions_named,
    two_letter_codes,
)
from catchup.reading.names import folded
from catchup.reading.vocabulary import COUNTRY_HEADERS, GROUP_CODES, REGION_HEADERS, UNION_CODES

Aliases = Mapping[str, Sequence[str]]


@dataclass(frozen=True)
class Places:
    """What is known of the units from their `names`.

    If they are countries, `countries` has their ISO codes. Otherwise `homes` are the countries
    whose regions they are, `regions` has the ISO codes that each of those may have, and
    `nations` the units that bear a country's name.
    """

    names: dict[str, list[str]]
    countries: dict[str, str]
    nations: dict[str, str]
    homes: set[str]
    regions: dict[str, set[str]]


def identify(aliases: Aliases, header: str) -> Places:
    """`header` is that of the column which names the units."""
    names = {
        unit: [part for name in (unit, *others) for part in (name, *code_and_name(name))]
        for unit, others in aliases.items()
    }
    english = _countries(names, translated=False)
    if len(english) >= max(0.6 * len(names), 30):  # No country has so many such regions.
        return Places(names, english, {}, set(), {})
    regions = regions_named(names)
    counts = Counter(home for codes in regions.values() for home in {code[:2] for code in codes})
    home, most = max(sorted(counts.items()), key=lambda item: item[1], default=("", 0))
    nations = english if len(english) == len(names) else _countries(names, translated=True)
    # In a long list, a third suffices: the rest may be spelt in ways of their own.
    if len(nations) >= max(len(names) / (3 if len(nations) > 40 else 2), 2, most):
        return Places(names, nations, {}, set(), {})
    if coded := _two_letter_countries(names, most, folded(header)):
        return Places(names, coded, {}, set(), {})
    homes = {home} if most >= max(len(names) / 3, 2) else set()
    # A list may hold the regions of several countries, each with its nation.
    left = [codes for codes in regions.values() if not homes & {code[:2] for code in codes}]
    counts = Counter(home for codes in left for home in {code[:2] for code in codes})
    iso = two_letter_codes()
    homes |= {home for home in counts if counts[home] > 1 and iso[home] in nations.values()}
    regions = {unit: {c for c in codes if c[:2] in homes} for unit, codes in regions.items()}
    regions = {unit: codes for unit, codes in regions.items() if codes}
    if not regions.keys() & names.keys() or all(len(unit) > 2 for unit in regions):
        nations |= {unit: iso[unit] for unit in names if unit in homes}
    return Places(names, {}, nations, {iso[home] for home in homes}, regions)


def _countries(names: Aliases, translated: bool) -> dict[str, str]:
    found = {u: [country_named(name, translated) for name in names[u]] for u in names}
    return {unit: next(filter(None, codes)) for unit, codes in found.items() if any(codes)}


def _two_letter_countries(names: Aliases, most_regions: int, header: str) -> dict[str, str]:
    """Half of the American states' codes are countries' too, so two letters need more proof."""
    iso = two_letter_codes()
    # A code beside a name that is no country's is not a country's.
    codes = {unit: iso[unit] for unit, own in names.items() if unit in iso and len(own) == 1}
    units = [u for u in names if not GROUP_CODES.fullmatch(u) and not UNION_CODES.fullmatch(u)]
    if len(codes) < max(0.8 * len(units), 5):
        return {}
    if COUNTRY_HEADERS.search(header) or all(map(EUROPE.fullmatch, codes)):
        return codes if len(codes) >= most_regions and not REGION_HEADERS.search(header) else {}
    return codes if most_regions < 0.85 * len(codes) else {}
