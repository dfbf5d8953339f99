"""Is it a break, not a unit root? Zivot and Andrews' test of each gap to the benchmark."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from catchup.analysis.known_truths import panels_like
from catchup.analysis.section import Answer, Part, Specification, Study, TableOf, row
from catchup.analysis.words import NO, PARTLY, SLOW_GAPS, count, if_powerful, percent
from catchup.errors import InfeasibleTestError
from catchup.exhibits import Cell
from catchup.methods.clubs.chance import random_walks_like
from catchup.methods.common.arrays import Floats
from catchup.methods.common.long_run import cube_root_lags
from catchup.methods.common.many_series import Batch
from catchup.methods.common.seeds import stream
from catchup.methods.common.simulated import SimulatedDistribution
from catchup.methods.unit_roots.critical_values import unit_root_distribution
from catchup.methods.unit_roots.dickey_fuller_batch import adf_stat
from catchup.methods.unit_roots.zivot_andrews import least_over_breaks
from catchup.report.grid import format_value

_FEWEST_PERIODS = 20
_PANELS, _GAPS_DRAWN, _POWER_DRAWS = 100, 30, 200
_MOST_ROWS = 200
_SHEET = "tables/analysis-breaks-all.csv"


def _walks(study: Study, units: pd.Index) -> Floats:
    """Periods × panels × gaps. A panel's gaps share the benchmark's shocks, as the sample's do."""
    chosen = units[np.linspace(0, len(units) - 1, min(len(units), _GAPS_DRAWN)).astype(int)]
    logs = study.sample.logs[[study.sample.benchmark, *chosen]].to_numpy()
    generator = stream(study.settings.seed, "breaks")
    panels = range(_PANELS * _GAPS_DRAWN // len(chosen))
    walks = np.stack([random_walks_like(logs, generator) for _ in panels], axis=1)
    return walks[..., 1:] - walks[..., :1]


def _breaks(study: Study) -> dict[str, Any]:
    sample, level = study.sample, study.level
    sample.require_periods(_FEWEST_PERIODS)
    others = sample.sound_logs().drop(columns=sample.benchmark, errors="ignore")
    gaps, nobs = others.sub(sample.logs[sample.benchmark], axis=0), len(others)
    lags = max(cube_root_lags(nobs), 4 if sample.per_year > 1 and nobs >= 40 else 0)
    stats, positions = least_over_breaks(gaps.to_numpy(), lags, "ct")
    table = pd.DataFrame(
        {"stat": stats, "last_before_break": np.array(sample.periods)[positions]}, gaps.columns
    ).dropna()
    if table.empty:
        raise InfeasibleTestError("no gap to the benchmark can be tested")
    walks = _walks(study, table.index)
    draws = least_over_breaks(walks.reshape(nobs, -1), lags, "ct")[0]
    null = SimulatedDistribution(draws)
    table["pvalue"] = table["stat"].map(null.pvalue)
    plain = unit_root_distribution("adf", nobs, "ct", lags, 2000, study.settings.seed)
    unbroken = adf_stat(Batch(gaps[table.index].to_numpy()), lags, "ct")
    table["pvalue_without_break"] = [plain.pvalue(stat) for stat in np.nan_to_num(unbroken)]
    critical = null.critical_value(level)
    shares = (draws < critical).reshape(walks.shape[1:]).mean(axis=1)
    slow = panels_like(study, _POWER_DRAWS, 2)["slow"]
    return {
        "table": table,
        "lags": lags,
        "critical": critical,
        "chance": np.quantile(shares, 1 - level, method="higher") if len(table) > 1 else 0,
        "power": np.mean(
            least_over_breaks((slow[..., 0] - slow[..., 1]).T, lags, "ct")[0] < critical
        ),
    }


def compute(study: Study) -> None:
    study.attempt("breaks", _breaks)


def _cells(study: Study) -> Iterator[Cell]:
    table = study.found["breaks"]["table"].sort_values("stat", kind="stable")
    for gap in table[:_MOST_ROWS].itertuples():
        values = {"Statistic": gap.stat, "p": gap.pvalue, "Break after": gap.last_before_break}
        values["p without a break"] = gap.pvalue_without_break
        yield from row(study.sample.names[gap.Index], values, 3)


def present(study: Study) -> Part | None:
    if not (found := study.found.get("breaks")):
        return None
    table, level, benchmark = found["table"], study.level, study.sample.benchmark_name
    rejected = table[table["pvalue"] < level]
    beyond = len(rejected) / len(table) > found["chance"] + 1e-9
    lead = (
        f"With a break allowed, a unit root is rejected for {len(rejected):,} of "
        f"{count(len(table), 'gap')} to {benchmark}, which is {'more' if beyond else 'no more'} "
        "than chance gives."
    )
    chance = f"Random walks give {100 * level:g}% on average"
    chance += f", and seldom over {found['chance']:.0%}." if found["chance"] else "."
    if not beyond:
        chance += f" The test would find {percent(found['power'])} of {SLOW_GAPS}."
    text = [chance]
    if len(rejected):
        dates = rejected["last_before_break"].value_counts().sort_index()
        usual = f" The commonest date is {dates.idxmax()}, for {dates.max():,}." * int(
            dates.max() > 2
        )
        only = (rejected["pvalue_without_break"] >= level).sum()
        text.append(
            f"Of the rejections, {only:,} need{'s' * int(only == 1)} the break.{usual} Such a gap "
            "returns to a trend, which may be widening; and a unit root with one large jump is "
            "often rejected too."
        )
    note = (
        "The level and the slope of the trend both shift after the period shown, which means "
        "little unless p is small. The last column is the ADF test with a trend and the same "
        f"lags. The critical value at {100 * level:g}% is {format_value(found['critical'])}. "
        f"{_SHEET} has every gap."
    )
    question, null = "Are gaps stable about a broken trend?", "The gap has a unit root."
    answer = PARTLY if beyond else if_powerful(NO, found["power"])
    terms = (
        "constant and trend, both broken once",
        "0.75 T^(1/3); at least 4 within years",
        str(found["lags"]),
    )
    return Part(
        question="Is it a break, not a unit root?",
        lead=lead,
        text=text,
        exhibits=[
            TableOf("breaks", f"Each gap to {benchmark}, with its break", _cells, "Unit", note)
        ],
        answers={"breaks": Answer(question, "Zivot and Andrews", answer, f"{lead} {chance}")},
        specifications=[Specification("Zivot–Andrews", null, *terms, f"p < {level:g}")],
        methods=(
            f"Each gap to {benchmark} is tested as in Zivot and Andrews (1992), with a break in "
            f"level and slope, {found['lags']} lags, 15% trimmed at each end, and simulated "
            "critical values."
        ),
        references=["zivot-1992"],
        sheets={_SHEET: table.rename_axis("unit")},
    )
