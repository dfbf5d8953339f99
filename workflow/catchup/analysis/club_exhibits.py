"""The words, lists and figures that both kinds of club share.

`numbers` gives each unit's club, or 0 for none.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from catchup.analysis.sample import Sample
from catchup.analysis.section import FigureOf
from catchup.analysis.words import count
from catchup.report.club_map import club_map
from catchup.report.club_paths import club_paths
from catchup.report.figures import COLOURS, GREY, LINE_STYLES, new_figure
from catchup.report.outlines import undrawable

# Longer tables are cut, and clubs.csv holds the rest.
MOST_CLUBS = 60
MOST_NAMES = 80
_MOST_PANELS = 15
_MOST_LINES = 200

PATHS = "Each line is a unit's log less the mean of all units."
MAP = "A number is that of the country's club. Outlines: Natural Earth, which omits the smallest."


def members(numbers: pd.Series) -> list[list[str]]:
    """The clubs of two or more units, in the order of their numbers."""
    joined = numbers[numbers > 0]
    return [list(club.index) for _, club in joined.groupby(joined) if len(club) > 1]


def describe_clubs(sample: Sample, clubs: list[list[str]]) -> str:
    if not clubs:
        return f"No two {sample.noun} form a club."
    sizes = [len(club) for club in clubs]
    largest = f", the largest of {max(sizes):,}" if len(sizes) > 1 else ""
    joined = f"{sum(sizes):,} of {len(sample.units):,} {sample.noun}"
    return f"{joined} form {count(len(sizes), 'club')}{largest}."


def names(sample: Sample, units: Sequence[str]) -> str:
    more = f"; and {len(units) - MOST_NAMES:,} more" if len(units) > MOST_NAMES else ""
    return "; ".join(sorted(sample.names[unit] for unit in units[:MOST_NAMES])) + more


def _with_singletons(numbers: pd.Series) -> pd.Series:
    return numbers.where(numbers > 0, numbers.max() + 1 + np.arange(len(numbers)))


def paths_figure(sample: Sample, numbers: pd.Series, within: pd.Series | None = None) -> Figure:
    """Members of one club of `within` share a colour."""
    logs = sample.logs.sub(sample.logs.mean(axis=1), axis=0)
    is_annual = all(map(str.isdigit, sample.periods))
    logs.index = pd.Index(map(int, sample.periods) if is_annual else sample.periods)
    return club_paths(
        logs.rename(columns=sample.labels),
        _with_singletons(numbers).rename(sample.labels),
        None if within is None else within.rename(sample.labels),
        xlabel="Year" if is_annual else "Period",
        ylabel="Log, less the mean of all units",
        most=_MOST_PANELS,
    )


def transition_figure(sample: Sample, paths: pd.DataFrame, numbers: pd.Series) -> Figure:
    """Each club's mean path, over those of its members."""
    figure, axes = new_figure(height=3.6)
    numbers = numbers[paths.columns].where(lambda numbers: numbers <= _MOST_PANELS, 0)
    shown = numbers.iloc[:: 1 + len(numbers) // _MOST_LINES]
    lines = [np.column_stack([paths.index, paths[unit]]) for unit in shown.index]
    colours = [COLOURS[(number - 1) % len(COLOURS)] if number else GREY for number in shown]
    axes.add_collection(LineCollection(lines, colors=colours, linewidths=0.5, alpha=0.3))
    for number, units in enumerate(members(numbers)):
        style = LINE_STYLES[number // len(COLOURS)]
        label, colour = f"Club {number + 1} ({len(units):,})", COLOURS[number % len(COLOURS)]
        axes.plot(paths[units].mean(axis=1), style, color=colour, linewidth=2.2, label=label)
    axes.axhline(1, color="black", linewidth=0.6)
    axes.set(xlabel="Year", ylabel="Trend over the mean of all", xlim=paths.index[[0, -1]])
    axes.locator_params(axis="x", integer=True, nbins=7)
    if numbers.any():
        figure.legend(loc="outside right center")
    return figure


def map_figure(sample: Sample, numbers: pd.Series) -> Figure:
    # A unit that is no country keeps its place, so that its partners do not seem to be alone.
    codes = pd.Index([sample.countries.get(unit, "") for unit in numbers.index])
    keys = codes.where((codes != "") & ~codes.duplicated(), np.arange(len(codes)).astype(str))
    return club_map(_with_singletons(numbers).set_axis(keys))


def map_exhibits(sample: Sample, numbers: pd.Series, kind: str) -> list[FigureOf]:
    """The map, if any unit is a country that can be drawn."""
    small = set(undrawable(sample.countries.values()) if sample.countries else ()) | {None}
    undrawn = [sample.names[unit] for unit in sample.units if sample.countries.get(unit) in small]
    if len(undrawn) == len(sample.units):
        return []
    note = MAP + (f" Not drawn: {'; '.join(undrawn)}." if undrawn else "")
    name, title = f"{kind.replace(' ', '-')}-map", f"The {kind} clubs on the map"
    return [FigureOf(name, title, lambda study: map_figure(sample, numbers), note)]
