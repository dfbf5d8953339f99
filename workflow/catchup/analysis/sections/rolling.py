"""When did they converge? β convergence from each starting period."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from catchup.analysis.beta_regression import USUAL_SPEED
from catchup.analysis.over_time import period_figure, some_rows
from catchup.analysis.section import FigureOf, Part, Study, TableOf, row
from catchup.analysis.words import percent
from catchup.exhibits import Cell
from catchup.methods.clubs.chance import random_walks_like
from catchup.methods.common.arrays import Floats
from catchup.methods.common.seeds import stream
from catchup.methods.cross_section.rolling_beta import rolling_beta
from catchup.report.figures import COLOURS

_SHORTEST_YEARS = 5
_DRAWS, _MOST_DRAWN = 200, 100
_MOST_RUNS = 3
_RATES = ["speed", "std_error", "lower", "upper"]
_SHEET = "tables/analysis-rolling-beta-all.csv"


def _least_stats(study: Study, starts: pd.Index) -> Floats:
    """The strongest window's robust t, in each of many panels of random walks like the sample."""
    logs = study.sample.logs.to_numpy()
    logs = logs[:, :: -(-logs.shape[1] // _MOST_DRAWN)]
    generator, degrees, least = stream(study.settings.seed, "rolling β"), logs.shape[1] - 2, []
    for _ in range(_DRAWS):
        walks = random_walks_like(logs, generator)
        walks -= walks.mean(axis=1, keepdims=True)
        first, growth = walks[starts], walks[-1] - walks[starts]
        slopes = np.vecdot(first, growth) / np.vecdot(first, first)
        scores = first * (growth - slopes[:, None] * first)
        stats = np.vecdot(first, growth) / np.linalg.norm(scores, axis=1)
        least.append(stats.min() * np.sqrt(degrees / logs.shape[1]))
    return np.array(least)


def _rolling(study: Study) -> dict[str, Any]:
    sample = study.sample
    sample.require_levels()
    shortest = max(round(_SHORTEST_YEARS * sample.per_year), 1)
    sample.require_periods(shortest + 3)
    table = rolling_beta(sample.logs.reset_index(drop=True), shortest=shortest, level=study.level)
    strongest = (table["beta"] / table["beta_std_error"]).min()
    chance = (1 + (_least_stats(study, table.index) <= strongest).sum()) / (1 + _DRAWS)
    table[_RATES] *= 100 * sample.per_year
    return {"table": table[["units", *_RATES, "pvalue"]], "chance": chance}


def compute(study: Study) -> None:
    study.attempt("rolling_beta", _rolling)


def _figure(study: Study) -> Figure:
    table = study.found["rolling_beta"]["table"]
    label = f"Starting year of the window to {study.sample.periods[-1]}"
    figure, axes, years = period_figure(study.sample, table.index, label, "Speed, % a year")
    axes.fill_between(years, table["lower"], table["upper"], color=COLOURS[0], alpha=0.2, lw=0)
    axes.plot(years, table["speed"])
    return figure


def _cells(study: Study) -> Iterator[Cell]:
    for window in some_rows(study.sample, study.found["rolling_beta"]["table"]).itertuples():
        values = {"Speed": window.speed, "Standard error": window.std_error}
        values |= {"Lower": window.lower, "Upper": window.upper, "p": window.pvalue}
        yield from row(window.Index, values, 3)


def _runs(periods: Sequence[str], starts: pd.Index) -> str:
    """Such as "1960 to 1975 and 1980"."""
    runs = [
        [periods[start] for _, start in run]
        for _, run in groupby(enumerate(starts), lambda pair: pair[1] - pair[0])
    ]
    if len(runs) > _MOST_RUNS:
        longest = max(runs, key=len)
        runs = [longest, [f"{len(starts) - len(longest)} other periods"]]
    return " and ".join(" to ".join(dict.fromkeys([run[0], run[-1]])) for run in runs)


def present(study: Study) -> Part | None:
    if not (found := study.found.get("rolling_beta")):
        return None
    table, periods, level = found["table"], study.sample.periods, study.level
    faster, slower = table.index[table["pvalue"] < level], table.index[table["pvalue"] > 1 - level]
    text = (
        f"Each of the {len(table)} windows ends in {periods[-1]}, and is tested by itself at "
        f"{100 * level:g}%; they overlap, so chance findings come in runs. Random walks give a "
        f"window as strong as the strongest here in {percent(found['chance'])} of draws."
    )
    if faster.empty:
        lead = f"From no starting period did those behind grow clearly faster up to {periods[-1]}."
        slow = (table["upper"] < 100 * USUAL_SPEED).sum()
        text += f" Of the windows, {slow or 'none'} rule out a speed of {USUAL_SPEED:.0%} a year."
    else:
        lead = f"Those behind grew faster in the windows that start in {_runs(periods, faster)}"
        lead += "." if found["chance"] < level else ", but among so many that could be chance."
    if len(slower):
        text += f" Those ahead grew faster in the windows that start in {_runs(periods, slower)}."
    note = (
        f"A positive speed, in % a year, means that gaps closed. The band is a "
        f"{100 * (1 - level):g}% interval. A window in which the poor overtook the rich has no "
        "speed."
    )
    more = f"p is one-sided. {_SHEET} has every window."
    title = "The speed of β convergence, by starting period"
    sheet = table.rename(columns={rate: f"{rate}_percent_a_year" for rate in _RATES})
    return Part(
        question="When did they converge?",
        lead=lead,
        text=[text],
        exhibits=[
            FigureOf("rolling-speed", title, _figure, note),
            TableOf("rolling-beta", title, _cells, "Start", f"{note} {more}"),
        ],
        methods=(
            f"The β regression is repeated from each starting period to {periods[-1]}, as in "
            "Patel, Sandefur and Subramanian (2021)."
        ),
        references=["patel-2021"],
        sheets={_SHEET: sheet.rename(index=periods.__getitem__).rename_axis("start")},
    )
