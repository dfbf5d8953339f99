"""The job that counts the convergent gaps under each choice that the author could have made."""

from collections.abc import Iterator, Mapping
from itertools import product
from pathlib import Path
from statistics import NormalDist
from typing import Any

import numpy as np
import pandas as pd

from catchup.data.provenance import read_provenance
from catchup.methods.common.arrays import Bools, Floats
from catchup.methods.common.seeds import stream
from catchup.methods.common.significance import LEVEL_NAMES
from catchup.methods.fractional.classes import SHORTEST_SAMPLE
from catchup.methods.fractional.memory import standard_error, whittle_memory
from catchup.methods.fractional.periodogram import (
    modified_periodogram,
    periodogram,
    power_bandwidth,
)
from catchup.methods.fractional.trend_tests import CRITICAL_POLYNOMIALS, narrow_band_trend
from catchup.papers.beyaert.compute.gaps import gap_of, read_sample
from catchup.papers.beyaert.compute.tables_3_4_memory import (
    CHANGES_BOUNDS,
    INITIAL_VALUE,
    UNMODIFIED_BELOW,
)
from catchup.papers.beyaert.design import COUNTRIES, NEAREST, VINTAGES, Pair
from catchup.papers.prose import period_span
from catchup.papers.releases import distinct_releases
from catchup.verdicts.robustness import Curve, Specification

_ESTIMATORS = {
    "zero_start": "Levels, as published",
    "first_gap": "Levels, corrected",
    "differences": "Yearly changes",
}
_ERRORS = {"asymptotic": "Asymptotic", "finite_sample": "Finite-sample"}


def estimate(estimator: str, gaps: Floats, bandwidth: int) -> Floats:
    """The d of Tables 3 and 4 for each column: a level row on either track, or a Δ row."""
    if estimator == "differences":
        return 1 + whittle_memory(periodogram(np.diff(gaps, axis=0), bandwidth), CHANGES_BOUNDS)
    if estimator == "first_gap":
        return whittle_memory(modified_periodogram(gaps, bandwidth))
    d = whittle_memory(modified_periodogram(gaps, bandwidth, INITIAL_VALUE))
    if (low := d < UNMODIFIED_BELOW).any():
        d[low] = whittle_memory(periodogram(gaps[:, low], bandwidth))
    return d


def trends_away(gaps: Floats, d: Floats, bandwidth: int, trend_level: float) -> Bools:
    """Marmol and Velasco's test, at d = 0.5 for a stationary gap, where it is conservative."""
    ratio = np.divide(*narrow_band_trend(gaps, bandwidth))
    critical = np.polyval(CRITICAL_POLYNOMIALS[LEVEL_NAMES[trend_level]][::-1], d.clip(0.5, 1.5))
    return (np.abs(ratio) > critical) & (ratio * gaps[0] >= 0)


def _with_walks(gaps: Floats, replications: int, seed: int) -> Floats:
    """The gaps, then random walks with their first values and volatilities.

    The estimate as published depends on the ratio of the two.
    """
    copies = np.tile(gaps, -(-replications // gaps.shape[1]))
    changes = stream(seed, "chance", len(gaps)).normal(size=copies[1:].shape)
    steps = np.vstack([copies[0], changes * np.diff(copies, axis=0).std(axis=0)])
    return np.hstack([gaps, steps.cumsum(axis=0)])


def _specifications(
    gaps: Floats,
    place: Mapping[str, str],
    her_sample: bool,
    grid: Mapping[str, Any],
    settings: Mapping[str, Any],
) -> Iterator[Specification]:
    nobs, count = gaps.shape
    series = _with_walks(gaps, grid["replications"], settings["seed"])
    for estimator, exponent in product(grid["estimators"], grid["exponents"]):
        bandwidth = min(power_bandwidth(nobs, exponent), (nobs - 1) // 2)
        d = estimate(estimator, series, bandwidth)
        diverging = trends_away(series, d, bandwidth, settings["trend_level"])
        for level, errors in product(grid["levels"], grid["errors"]):
            error = standard_error(1 / 4, bandwidth, errors == "finite_sample")
            converging = (d < 1 + error * NormalDist().inv_cdf(level)) & ~diverging
            found = int(converging[:count].sum())
            yield Specification(
                choices={
                    **place,
                    "Estimate of d": _ESTIMATORS[estimator],
                    "Frequencies": f"T to the power {exponent:g}",
                    "Level": f"{100 * level:g}%",
                    "Standard error": _ERRORS[errors],
                },
                estimate=found,
                chance=float(count * converging[count:].mean()),
                holds=found > grid["share"] * count,
                own=her_sample
                and estimator != "first_gap"
                and exponent in settings["exponents"].values()
                and (level, errors) == (settings["level"], "asymptotic"),
            )


def _gaps_to(benchmark: str, logs: pd.DataFrame, dataset: str) -> Floats:
    pairs = [Pair(benchmark, country) for country in COUNTRIES if country != benchmark]
    return np.column_stack([gap_of(logs, pair, dataset) for pair in pairs])


def specification_curve(
    panels: list[Path],
    provenance: list[Path],
    curve: Path,
    start: int,
    end: int,
    grid: dict[str, Any],
    settings: dict[str, Any],
) -> None:
    labels = distinct_releases(read_provenance(provenance), VINTAGES)
    starts = sorted({start, *(s for s in grid["starts"] if start < s <= end + 1 - SHORTEST_SAMPLE)})
    specifications: list[Specification] = []
    for panel in (panel for panel in panels if panel.stem in labels):
        logs = read_sample(panel, start, end)
        for benchmark, first in product(grid["benchmarks"], starts):
            place = {
                "Data": labels[panel.stem],
                "Benchmark": COUNTRIES[benchmark],
                "Sample": period_span([first, end]),
            }
            hers = (panel.stem, benchmark, first) == (NEAREST, "USA", start)
            gaps = _gaps_to(benchmark, logs.loc[first:], panel.stem)
            specifications += _specifications(gaps, place, hers, grid, settings)
    gaps_in_all = len(COUNTRIES) - 1
    Curve(
        conclusion="Most of these rich countries converge to the benchmark, if only slowly.",
        criterion=f"more than {grid['share'] * gaps_in_all:g} of the {gaps_in_all} gaps fall in a "
        "convergent class, with d significantly below 1 and no significant trend away from zero",
        measure=f"Convergent gaps, of {gaps_in_all}",
        specifications=specifications,
        code="papers.beyaert.compute.robustness:specification_curve",
        data=list(labels),
        note="The paper's own specifications are the four rows of its Table 3. Each random walk "
        "has the first value and the volatility of a real gap, but no wars.",
    ).write(curve)
