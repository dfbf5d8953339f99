"""What the cluster algorithm finds when the truth is known."""

import numpy as np

from catchup.methods.clubs.multivariate_kpss import (
    autoregressions,
    largest_dimension,
    simulated_rejections,
)
from catchup.methods.common.arrays import Floats

# The autocorrelation of the gaps in one true club: half of a shock is gone after one period.
CLUB_ROOT = 0.5


def split_rate(
    nobs: int,
    units: int,
    lags: int,
    p_min: float = 0.01,
    root: float = CLUB_ROOT,
    variance_trend: str = "ct",
    replications: int = 200,
) -> float:
    """A lower bound on how often the algorithm splits one true club into several relative ones.

    To end with one club it must accept the union of all the units, by one test or the other.
    """
    if units - 1 > largest_dimension(nobs, variance_trend):
        return 1.0
    zero_mean, level = (
        simulated_rejections(nobs, units - 1, lags, t, variance_trend, root, p_min, replications)
        for t in ("n", "c")
    )
    return float((zero_mean & level).mean())


def how_often(rate: float) -> str:
    """A `split_rate` in words."""
    return "every simulated sample" if rate == 1 else f"at least {rate:.0%} of simulated samples"


def _shocks(logs: Floats, generator: np.random.Generator) -> Floats:
    """Independent, and as large as the changes in each unit's distance from the mean."""
    changes = np.diff(logs - logs.mean(axis=1, keepdims=True), axis=0)
    return changes.std(axis=0) * generator.standard_normal(logs.shape)


def random_walks_like(logs: Floats, generator: np.random.Generator) -> Floats:
    """A panel in which no two units converge: walks from the first values, with one drift."""
    return np.vstack([logs[:1], _shocks(logs, generator)[1:]]).cumsum(axis=0)


def one_club_like(logs: Floats, generator: np.random.Generator, root: float = CLUB_ROOT) -> Floats:
    """A panel in which all the units converge perfectly, with gaps of this autocorrelation."""
    return autoregressions(_shocks(logs, generator), root)
