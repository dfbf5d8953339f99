"""Hualde and Olmo's test of positive cointegration, on one pair or on many."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from catchup.methods.cointegration.correlation_null import (
    CorrelationNull,
    bootstrap_null,
    limiting_null,
)
from catchup.methods.cointegration.levels_regression import COLLINEAR, only, variation
from catchup.methods.common.arrays import (
    Floats,
    Ints,
    as_pair,
    check_choice,
    check_count,
    require_length,
)
from catchup.methods.common.long_run import bartlett_root
from catchup.methods.common.result import Result
from catchup.methods.common.simulated import SimulatedDistribution

DEFAULT_REPLICATIONS = 9_999
_SHORTEST_SAMPLE = 8
# With fewer periods than this for each unit of M, the power in the paper's designs is about the
# level or less.
_PERIODS_PER_WINDOW = 15


def default_lags(nobs: int) -> int:
    """M − 1, for M = ⌊T^(1/3)/2⌋: no lag below 64 observations, one below 216, two below 512.

    M must grow with T for the test to be valid under any serial dependence, but each step costs
    much power: under cointegration the long-run correlation tends to one, and the critical value
    to zero.
    """
    lags = 0
    while (2 * (lags + 2)) ** 3 <= nobs:
        lags += 1
    return lags


def power_cautions(nobs: int, lags: int) -> tuple[str, ...]:
    if nobs >= _PERIODS_PER_WINDOW * (lags + 1):
        return ()
    return (
        f"With {nobs} observations and {lags} lags the test hardly ever rejects, even if the "
        "series are cointegrated, so a failure to reject means nothing.",
    )


def _delay_cautions(y: Floats, x: Floats, lags: int) -> tuple[str, ...]:
    """The bootstrap misses a correlation of the steps that comes later than its window."""
    u, v = (np.diff(z[:, 0]) - np.diff(z[:, 0]).mean() for z in (y, x))
    delay = lags + 1
    products = max(u[delay:] @ v[:-delay], v[delay:] @ u[:-delay])
    correlation = products / np.sqrt((u @ u) * (v @ v))
    if correlation * np.sqrt(len(u)) < 2:
        return ()
    return (
        f"The series' changes have a correlation of {correlation:.2f} at a lag of {delay}, which "
        "the window leaves out. That alone can make the test reject: try more lags.",
    )


def null_distribution(
    nobs: int,
    method: str = "bootstrap",
    replications: int = DEFAULT_REPLICATIONS,
    burn: int = 0,
    seed: int = 0,
) -> CorrelationNull:
    """The draws from which every pair of this length takes its p-value."""
    check_choice("method", method, ["bootstrap", "plug-in"])
    require_length(nobs, _SHORTEST_SAMPLE, "the test of positive cointegration")
    if method == "plug-in":
        return limiting_null(replications, seed)
    return bootstrap_null(nobs, replications, burn, seed)


@dataclass(frozen=True)
class Correlations:
    """For each pair, that of its detrended levels and the long-run one of its steps.

    Both are NaN for a degenerate pair.
    """

    levels: Floats
    long_run: Floats

    @property
    def stat(self) -> Floats:
        return 2 * (1 - self.levels)

    def pvalue(self, null: CorrelationNull) -> Floats:
        return null.share_at_least(self.levels, self.long_run)


def _correlations(
    values: Floats, lags: int | None, pair_products: Callable[[Floats], Floats]
) -> Correlations:
    lags = default_lags(len(values)) if lags is None else lags
    check_count("lags", lags)
    needed = max(_SHORTEST_SAMPLE, lags + 2)
    require_length(len(values), needed, f"the test of positive cointegration with {lags} lags")
    levels = variation(values, "ct")
    steps = np.diff(levels, axis=0)
    root = bartlett_root(steps - steps.mean(axis=0), lags)
    both = np.array([pair_products(z / np.linalg.norm(z, axis=0)) for z in (levels, root)])
    return Correlations(*np.where((1 - both**2 > COLLINEAR).all(axis=0), both, np.nan))


def column_correlations(y: Floats, x: Floats, lags: int | None = None) -> Correlations:
    """Of each column of y with the same column of x."""
    width = y.shape[1]
    return _correlations(
        np.hstack([y, x]), lags, lambda z: np.einsum("tn,tn->n", z[:, :width], z[:, width:])
    )


def panel_correlations(
    values: Floats, first: Ints, second: Ints, lags: int | None = None
) -> Correlations:
    """Of these pairs of a panel's columns. No array of pairs by periods is formed."""
    low, high = first.min(), first.max() + 1
    return _correlations(values, lags, lambda z: (z[:, low:high].T @ z)[first - low, second])


def positive_cointegration(
    y: ArrayLike,
    x: ArrayLike,
    lags: int | None = None,
    method: str = "bootstrap",
    replications: int = DEFAULT_REPLICATIONS,
    burn: int = 0,
    seed: int = 0,
) -> Result:
    """D_T = 2(1 − ρ), for the correlation ρ of the detrended series (Hualde and Olmo, eq. 10).

    Small values reject. The p-value is the share of simulated statistics at or below D_T, given
    the long-run correlation of the steps (eq. 12, with Bartlett's weights and M = `lags` + 1).
    `lags` decides the power: see `default_lags`. "bootstrap" simulates B = `replications` walks
    of this length; "plug-in" simulates the limit (eq. 11). The paper's burn-in L is `burn`: it
    changes the draws but not their distribution, as detrending removes the starting value.
    """
    pair = as_pair(y, x)
    nobs = len(pair[0])
    found = column_correlations(*pair, lags)
    stat, long_run = only(found.stat), only(found.long_run)
    null = null_distribution(nobs, method, replications, burn, seed)
    pvalue, window = only(found.pvalue(null)), default_lags(nobs) if lags is None else lags
    return Result(
        method="Hualde–Olmo test of positive cointegration",
        stat=stat,
        pvalue=pvalue,
        critical_values=SimulatedDistribution(
            2 * (1 - null.correlations(long_run))
        ).critical_values(),
        nobs=nobs,
        trend="ct",
        lags=window,
        lag_rule="M = ⌊T^(1/3)/2⌋" if lags is None else "fixed",
        null_hypothesis="The series are not cointegrated, or not positively.",
        alternative_hypothesis="y − βx is stationary about a linear trend for some β > 0.",
        details={
            "correlation": only(found.levels),
            "long_run_correlation": long_run,
            "null_distribution": method,
            "replications": replications,
        },
        cautions=_delay_cautions(*pair, window) if pvalue < 0.1 else power_cautions(nobs, window),
    )
