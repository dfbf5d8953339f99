"""The units that the user wants: those named, or else the places of one level."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
import pandas as pd

from catchup.errors import DataError
from catchup.reading.names import folded, listing
from catchup.reading.options import ReadOptions
from catchup.reading.step4_name_columns.column import are_phrases
from catchup.reading.step5_parse.observations import Observations
from catchup.reading.step6_pick_units import totals
from catchup.reading.step6_pick_units.arithmetic import Arithmetic
from catchup.reading.step6_pick_units.levels import FINEST, find_levels
from catchup.reading.step6_pick_units.lookup import Directory, display_names
from catchup.reading.step6_pick_units.places import Places, identify

# A few places seldom differ in size by the first factor, as measures do, and hardly by the second.
_WIDE, _WIDEST = 300, 100_000
_FEW = 30


@dataclass(frozen=True)
class Selection:
    """The `units` to balance. The user `named` some with --units, and `kept` others in any case.

    `set_aside` says why each total is one, and `doubts` why a unit that stays might be. A `caution`
    is a doubt that the units are places at all.
    """

    units: list[str]
    named: list[str]
    kept: list[str]
    set_aside: dict[str, str]
    names: dict[str, str]
    countries: dict[str, str]
    doubts: dict[str, str]
    caution: str

    def warnings(self, used: Collection[str]) -> list[str]:
        names = defaultdict(list)
        for unit, doubt in self.doubts.items():
            if unit in used:
                names[doubt].append(self.names[unit])
        return [self.caution] * bool(self.caution) + [
            f"Kept, though {doubt}: {listing(these, 8)}. To leave out a total, give --exclude."
            for doubt, these in names.items()
        ]


def pick_units(data: Observations, options: ReadOptions) -> Selection:
    values = data.values.loc[:, data.values.notna().any()]
    header = data.roles.unit.name if data.roles.unit else ""
    places = identify({unit: data.aliases[unit] for unit in values}, header)
    caution = _caution(values, data, places)
    directory = Directory(data.aliases, places.countries)
    named = directory.find_all(options.units, "--units")
    kept = [directory.find(name, "--benchmark") for name in options.keep]
    excluded = directory.find_all(options.exclude, "--exclude")
    if both := set(kept) & set(excluded):
        raise DataError(f"{listing(both)} cannot be both the benchmark and excluded.")
    doubts: totals.Reasons = {}
    aside = {}
    if not named and (options.region_level is not None or not options.keep_totals):
        levels = np.exp(values.clip(upper=700)) if options.logs else values
        aside = _set_aside(levels, places, data.roles.traits, options, {*kept, *excluded}, doubts)
    aside = {unit: aside[unit] for unit in values if unit in aside and unit not in kept}
    wanted = {*(named or data.aliases), *kept} - {*aside, *excluded}
    return Selection(
        units=[unit for unit in data.aliases if unit in wanted],
        named=named,
        kept=kept,
        set_aside=aside,
        names=display_names(data.aliases, places.countries),
        countries=places.countries,
        doubts=doubts,
        caution=caution,
    )


def _caution(values: pd.DataFrame, data: Observations, places: Places) -> str:
    """One sign that the units are measures gives a warning, and two stop the run."""
    doubt, sizes = data.roles.doubt, values.abs().median()
    if not doubt or len(places.countries) + len(places.regions) > len(sizes) / 2:
        return ""
    are_unlike, are_few = sizes.max() > _WIDE * sizes.min(), len(sizes) <= _FEW
    are_worded = are_few and are_phrases(values.columns)
    are_serial = all(unit[-1].isdigit() for unit in values.columns)
    is_extreme = are_few and not are_serial and sizes.max() > _WIDEST * sizes.min() > 0
    if is_extreme or (are_unlike and (are_worded or data.roles.is_doubt_grave)):
        raise DataError(doubt)
    return doubt if are_worded or (are_unlike and are_few) else ""


def _set_aside(
    values: pd.DataFrame,
    places: Places,
    traits: pd.DataFrame,
    options: ReadOptions,
    settled: set[str],
    doubts: totals.Reasons,
) -> totals.Reasons:
    """The surest evidence is heard first. The user has `settled` the fate of some units."""
    arithmetic, level = Arithmetic(values), options.region_level
    aside = {} if options.keep_totals else totals.by_name(places)

    def left() -> list[str]:
        return [unit for unit in values.columns if unit not in aside]

    sums: totals.Reasons = {}
    levels = find_levels(left(), places, traits, arithmetic)
    if levels is None:
        sums, levels = totals.by_sums([u for u in left() if u not in places.countries], arithmetic)
    is_chosen = level is not None and folded(level) != FINEST
    if levels is None and is_chosen:
        raise DataError(
            "--region-level: neither a column nor the codes show levels among the units. Leave "
            "it out, and choose units with --units or --exclude."
        )
    if levels is not None:
        # Within one level, a unit that looks like a mixture was estimated from the others.
        aside |= levels.set_aside(level)
        rest = [] if is_chosen else [unit for unit in left() if unit not in settled]
        return aside | totals.by_gazetteer(rest, places, arithmetic, doubts)
    named = len(aside)
    aside |= sums
    for find in (totals.by_gazetteer, totals.by_mixture):
        aside |= find([u for u in left() if u not in settled], places, arithmetic, doubts)
    if len(aside) > named + 2 and not places.countries:
        aside |= totals.repeats(left(), arithmetic)
    return aside
