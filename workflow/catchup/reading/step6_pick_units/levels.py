"""Nested levels of regions, as a column of levels or the regions' codes show them."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass

import pandas as pd

from catchup.errors import DataError
from catchup.reading.gazetteer import EUROPE, two_letter_codes
from catchup.reading.names import folded, listing
from catchup.reading.step6_pick_units.arithmetic import Arithmetic
from catchup.reading.step6_pick_units.places import Places
from catchup.reading.vocabulary import GRADES, LEVEL_ENTRIES, LEVEL_NAMES

FINEST = "finest"
_CODE = re.compile(r"[0-9A-Z]+([-._][0-9A-Z]+)*")
_NUTS = re.compile(rf"({EUROPE.pattern})[0-9A-Z]{{0,4}}")
_EXTRA_REGIO = re.compile(rf"({EUROPE.pattern})(Z{{1,3}}|XX+)")


@dataclass(frozen=True)
class Levels:
    """Each unit's level, and the units that contain others. `source` says how they are known.

    `is_plain` if there is no doubt that the finest level is wanted.
    """

    of: dict[str, str]
    containers: set[str]
    source: str
    is_plain: bool

    def set_aside(self, wanted: str | int | None) -> dict[str, str]:
        """The units of the other levels, each with the reason."""
        names = sorted(set(self.of.values()))
        if wanted is None and not self.is_plain:
            raise DataError(
                f"The units are of {len(names)} nested levels, by {self.source}: {self._census()}. "
                f"Choose one with --region-level, or give --region-level {FINEST} for every unit "
                "that contains no other."
            )
        if wanted is None or folded(wanted) == FINEST:
            reason = f"contains other units, by {self.source}"
            return {unit: reason for unit in self.of if unit in self.containers}
        digits = re.sub(r"\D", "", str(wanted))
        hits = [name for name in names if folded(name) == folded(wanted)]
        hits = hits or [name for name in names if digits and re.sub(r"\D", "", name) == digits]
        if len(hits) != 1:
            raise DataError(
                f"--region-level: there is no level {str(wanted)!r}. There are: {self._census()}."
            )
        return {u: f"of level {n}, not {hits[0]}" for u, n in self.of.items() if n != hits[0]}

    def _census(self) -> str:
        members = defaultdict(list)
        for unit, level in self.of.items():
            members[level].append(unit)
        return "; ".join(
            f"{level} ({len(units):,}, such as {listing(units[:2])})"
            for level, units in sorted(members.items())
        )


def extra_regio(places: Places) -> list[str]:
    """Codes such as BEZZ, among regional codes: they hold output that belongs to no place."""
    names = places.names
    if places.countries or not any(_is_regional(name) for own in names.values() for name in own):
        return []
    return [unit for unit, own in names.items() if any(map(_EXTRA_REGIO.fullmatch, own))]


def find_levels(
    units: list[str], places: Places, traits: pd.DataFrame, arithmetic: Arithmetic
) -> Levels | None:
    traits = traits.reindex(units).fillna("")
    by_code = None
    for codes in _codes(units, places, traits):
        if by_code := _by_codes(codes, places, arithmetic):
            break
    for name, column in traits.items():
        counts = Counter(column)
        if not 2 <= len(counts) <= 12 or "" in counts:
            continue
        entries = [folded(entry) for entry in counts]
        is_named = LEVEL_NAMES.fullmatch(folded(name)) and not any(map(GRADES.search, entries))
        is_named = is_named and len(places.countries) < len(units)
        levels = [entry for entry in entries if LEVEL_ENTRIES.fullmatch(entry)]
        is_numbered = sum(level[-1].isdigit() for level in levels) > 1
        if is_named or is_numbered or levels == entries:
            finest, most = counts.most_common(1)[0]
            containers = set(column.index[column != finest])
            is_plain = len(counts) == 2 and most >= 2 * len(containers)
            return Levels(column.to_dict(), containers, f"the column {name!r}", is_plain)
    return by_code


def _codes(units: list[str], places: Places, traits: pd.DataFrame) -> Iterator[dict[str, str]]:
    """Each way in which nearly all the units have a code of their own."""
    own = {unit: next(filter(_CODE.fullmatch, places.names[unit]), "") for unit in units}
    for codes in [own, *(column.to_dict() for _, column in traits.items())]:
        codes = {unit: code for unit, code in codes.items() if _CODE.fullmatch(code)}
        if len(set(codes.values())) == len(codes) >= 0.9 * len(units):
            yield codes


def _is_regional(code: str) -> bool:
    return bool(_NUTS.fullmatch(code)) and not code.isalpha()


def _by_codes(codes: dict[str, str], places: Places, arithmetic: Arithmetic) -> Levels | None:
    """A region's code begins with that of the region above it."""
    if all(map(str.isalpha, codes.values())) or _are_counted(codes.values()):
        return None
    stems = _without_padding(codes)
    is_padded = stems != codes
    # The OECD writes AUS above AU1.
    short = {long: short for short, long in two_letter_codes().items() if short != "GB"}
    short["MEX"] = "ME"
    nations = {unit: short[code] for unit, code in codes.items() if code in short}
    if nations and all(len(code) > 2 for code in codes.values()):
        stems |= nations
    else:
        nations = {}
    unit_of = {stem: unit for unit, stem in stems.items()}
    above = {
        unit: [unit_of[stem[:n]] for n in range(len(stem)) if stem[:n] in unit_of]
        for unit, stem in stems.items()
    }
    parts = defaultdict(list)
    for unit, chain in above.items():
        if chain:
            parts[chain[-1]].append(unit)
    if not parts:
        return None
    is_nuts = sum(bool(_NUTS.fullmatch(stem)) for stem in stems.values()) >= 0.8 * len(stems)
    if not is_nuts and not nations and not _is_tree(stems, parts, is_padded, arithmetic):
        return None
    lengths = sorted({len(stem) for stem in stems.values()})
    if nations:
        level = {unit: len(above[unit]) + 1 if unit not in nations else 0 for unit in stems}
    elif is_nuts:
        level = {unit: len(stem) - 2 for unit, stem in stems.items()}
    else:
        level = {unit: lengths.index(len(stem)) + bool(lengths[0]) for unit, stem in stems.items()}
    upper = {level[unit] for unit in parts}
    childless = [unit for unit in stems if level[unit] in upper and unit not in parts]
    is_plain = max(map(len, above.values())) == 1
    containers = set(parts)
    are_nations = upper == {0} or all(unit in places.nations for unit in childless)
    if are_nations and len(parts) > len(childless):
        containers |= set(childless)  # A nation without regions is no region either.
    elif childless:
        is_plain = False
    return Levels({u: str(n) for u, n in level.items()}, containers, "their codes", is_plain)


def _are_counted(codes: Collection[str]) -> bool:
    """Whether the codes only count, so that R1 begins R12 by chance."""
    numbers = defaultdict(set)
    for code in codes:
        stem = code.rstrip("0123456789")
        if stem != code and (digits := code[len(stem) :])[0] != "0":
            numbers[stem].add(int(digits))
    runs = [own for own in numbers.values() if len(own) >= 0.8 * (max(own) - min(own) + 1) > 7]
    return sum(map(len, runs)) >= 0.8 * len(codes)


def _without_padding(codes: dict[str, str]) -> dict[str, str]:
    """Where zeros fill a code to one width, as the state 01000 beside its county 01001."""
    if not all(map(str.isdigit, codes.values())):
        return codes
    # A spreadsheet drops the zero in front.
    width = max(map(len, codes.values()))
    if any(len(code) < width - 1 for code in codes.values() if int(code)):
        return codes
    full = {unit: code.zfill(width) for unit, code in codes.items()}
    used = max(len(code.rstrip("0")) for code in full.values())
    present = set(full.values())
    cuts: list[int] = []
    for cut in range(used - 2, 1, -1):
        finer = [code for code in present if int(code[cut:])]
        housed = sum(code[:cut].ljust(width, "0") in present for code in finer)
        if housed >= 0.9 * len(finer) and all(other - cut > 1 for other in cuts):
            cuts.append(cut)
    if not cuts:
        return codes
    ends = [0, *reversed(cuts), width]
    return {u: c[: next(n for n in ends if n >= len(c.rstrip("0")))] for u, c in full.items()}


def _is_tree(
    stems: dict[str, str], parts: dict[str, list[str]], is_padded: bool, arithmetic: Arithmetic
) -> bool:
    """Codes of an unknown office may begin alike by chance, but then not nearly all do."""
    lengths = {len(stems[unit]) for unit in parts}
    upper = [unit for unit, stem in stems.items() if len(stem) in lengths]
    lower = [unit for unit, stem in stems.items() if len(stem) > min(lengths)]
    housed = sum(map(len, parts.values()))
    if len(parts) < 0.7 * len(upper) or housed < 0.9 * len(lower):
        return False
    added = [len(stems[part]) - len(stems[unit]) for unit, own in parts.items() for part in own]
    if min(added) > 1 and not is_padded:
        return True
    fitting = sum(arithmetic.may_be_total(unit, own) for unit, own in parts.items())
    return fitting >= 0.8 * len(parts) and (len(parts) > 1 or is_padded)
