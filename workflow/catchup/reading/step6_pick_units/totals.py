"""Totals that no code marks: known by their names, by the gazetteer, or by their values."""

import math
import re
from collections import Counter
from itertools import pairwise

from catchup.data.countries import country_name
from catchup.reading import vocabulary
from catchup.reading.gazetteer import country_named, region_above, unmarked
from catchup.reading.names import folded, listing
from catchup.reading.step6_pick_units.arithmetic import Arithmetic
from catchup.reading.step6_pick_units.levels import Levels, extra_regio
from catchup.reading.step6_pick_units.mixtures import find_mixtures
from catchup.reading.step6_pick_units.places import Places

Reasons = dict[str, str]

# The misfit below which any unit is a total, a stranger among known places is, and any may be.
_STRICT, _LAX, _DOUBTFUL = 0.3, 0.55, 0.6
# The independence below which a unit with a nation's name is a total, and one without.
_FOLLOWS, _FOLLOWS_CLOSELY = 0.7, 0.3
_MOST_TRIED = 150


def by_name(places: Places) -> Reasons:
    """Words for a total, unions and other groups of countries, and output without a place."""
    found = {}
    lengths = Counter(len(unit) for unit in places.countries)
    has_codes = lengths[2] + lengths[3] > 0.8 * len(places.countries)
    for unit, spellings in places.names.items():
        names = [folded(unmarked(name)) for name in spellings]
        if any(map(vocabulary.TOTAL_NAMES.search, names)):
            found[unit] = "a total, by its name"
        elif any(map(vocabulary.NO_PLACE_NAMES.search, names)):
            found[unit] = "no place"
        elif unit in places.countries or unit in places.regions:
            continue
        elif any(map(vocabulary.UNION_CODES.fullmatch, spellings)) or (
            places.countries
            and (
                any(map(vocabulary.GROUP_NAMES.search, names))
                or any(map(vocabulary.GROUP_CODES.fullmatch, spellings))
                or (has_codes and len(spellings) == 1 and re.fullmatch(r"[A-Z][A-Z\d]{3,}", unit))
                or _joins_countries(spellings, places)
            )
        ):
            found[unit] = "a group of countries"
        elif "USA" in places.homes and any(map(vocabulary.AMERICAN_REGIONS.fullmatch, names)):
            found[unit] = "a group of states"
    # "France, total" and "Spain, total" are the units, if there are no others.
    if len(places.names) - len(found) < 2:
        found = {}
    return found | dict.fromkeys(extra_regio(places), "no place (extra-regio)")


def _joins_countries(names: list[str], places: Places) -> bool:
    """Such as "Australia and New Zealand", where both are units too."""
    for name in names:
        parts = re.split(r", | and | & |\+|/|-", name)
        if len(parts) > 1 and {*map(country_named, parts)} <= {*places.countries.values()}:
            return True
    return False


def by_gazetteer(
    units: list[str], places: Places, arithmetic: Arithmetic, doubts: Reasons
) -> Reasons:
    """A nation among its regions, and a region among its provinces."""
    found = {}
    for unit in units:
        country = places.nations.get(unit)
        if country is None:
            continue
        others = [other for other in units if other not in places.nations]
        is_region = unit in places.regions
        has_other_name = any(places.nations[n] == country for n in places.nations if n != unit)
        if len(others) < 2 or (is_region and (country not in places.homes or has_other_name)):
            continue
        is_home = country in places.homes and not is_region
        if is_home or _acts_as_nation(unit, others, arithmetic, units):
            found[unit] = "the nation of the regions"
        elif not is_region:
            doubts[unit] = "named like a country"
    homes = [folded(country_name(home)) for home in places.homes]
    for unit in units:
        names = " ".join(map(folded, places.names[unit]))
        if unit not in places.regions and unit not in found and any(h in names for h in homes):
            others = [other for other in units if other in places.regions]
            if arithmetic.outweighs(unit, others) or _follows(unit, others, arithmetic, _FOLLOWS):
                found[unit] = "named after the nation, and moves with its regions"
    above = {u: {region_above(c) for c in places.regions[u]} for u in units if u in places.regions}
    for unit in above:
        parts = [other for other in above if other != unit and above[other] & places.regions[unit]]
        is_part = above[unit] & places.regions[unit]  # A province may bear its region's name.
        if len(parts) > 1 and not is_part and arithmetic.may_be_total(unit, parts):
            found[unit] = f"contains {listing(parts, 3)}"
    return found


def _acts_as_nation(unit: str, others: list[str], arithmetic: Arithmetic, units: list[str]) -> bool:
    if arithmetic.outweighs(unit, others) and len(others) > 2:
        return True
    if math.isnan(arithmetic.independence(unit, others)):
        at_end = unit in (units[0], units[-1]) and len(units) >= 8
        return at_end and arithmetic.may_be_total(unit, others)
    return _follows(unit, others, arithmetic, _FOLLOWS)


def _follows(unit: str, others: list[str], arithmetic: Arithmetic, bar: float) -> bool:
    return arithmetic.independence(unit, others) < bar and arithmetic.may_be_total(unit, others)


def by_sums(units: list[str], arithmetic: Arithmetic) -> tuple[Reasons, Levels | None]:
    """Sums of neighbours, then sums of what is left, and the levels that they make."""
    found: Reasons = {}
    rounds: list[list[str]] = []
    while sums := arithmetic.sums([unit for unit in units if unit not in found]):
        found |= {unit: f"the sum of {listing(parts, 3)}" for unit, parts in sums.items()}
        rounds.append(list(sums))
    if sum(len(totals) > 1 for totals in rounds) < 2:
        return found, None
    level = dict.fromkeys(units, len(rounds) + 1)
    level |= {unit: len(rounds) - n for n, totals in enumerate(rounds) for unit in totals}
    return found, Levels({u: str(n) for u, n in level.items()}, set(found), "their sums", False)


def repeats(units: list[str], arithmetic: Arithmetic) -> Reasons:
    """In a list with subtotals, a region of one province stands twice."""
    pairs = (pair for pair in pairwise(units) if arithmetic.are_twins(*pair))
    return {one: f"the same as {other}" for one, other in pairs}


def by_mixture(
    units: list[str], places: Places, arithmetic: Arithmetic, doubts: Reasons
) -> Reasons:
    """Sums and means of any other units. In a list of known places, only strangers are tried."""
    known = places.countries.keys() | places.regions.keys()
    strangers = [u for u in units if u not in known and "former" not in folded(places.names[u])]
    stand_out = len(strangers) <= len(units) / 3
    tried = strangers if stand_out else [unit for unit in units if unit not in places.countries]
    tried = tried if len(tried) <= _MOST_TRIED else [*tried[:3], *tried[-3:]]
    mixtures, suspects = find_mixtures(
        tried, units, arithmetic, _LAX if stand_out else _STRICT, _DOUBTFUL
    )
    found = {unit: f"{fit.kind} of {listing(fit.members, 3)}" for unit, fit in mixtures.items()}
    doubts |= dict.fromkeys(suspects, "moving like a mean of other units")
    rest = [unit for unit in units if unit not in found]
    # A total of more units than there are periods cannot be told from a mixture by chance, but
    # it stands first or last, and is not named as one of a series such as R1, R2, ...
    stems = Counter(unit.rstrip("0123456789") for unit in rest)
    for unit in dict.fromkeys(rest[:1] + rest[-1:]):
        others = [other for other in rest if other != unit]
        if unit not in strangers or stems[unit.rstrip("0123456789")] > 1:
            continue
        # Rounding, or members that the file lacks, blur a mean too much to set it aside.
        is_close = len(unit) > 1 and _follows(unit, others, arithmetic, _LAX)
        if is_close and len(others) > 4 and arithmetic.steadiest(rest) == unit:
            doubts[unit] = "moving like a mean of other units"
        if len(others) < 8:
            continue
        if arithmetic.outweighs(unit, others) and _follows(unit, others, arithmetic, _FOLLOWS):
            doubts[unit] = "larger than all the others together"
        are_many = stand_out or len(others) > 0.7 * arithmetic.periods
        if are_many and _follows(unit, others, arithmetic, _FOLLOWS_CLOSELY):
            if stand_out or arithmetic.drift_apart(others):
                found[unit] = "first or last, and moves with the mean of all the others"
            else:
                doubts[unit] = "moving like a mean of other units"
    if stand_out:
        kind = "countries" if places.countries else "regions of the same country"
        doubts |= {unit: f"not known as {kind}" for unit in strangers if unit not in doubts}
    return found
