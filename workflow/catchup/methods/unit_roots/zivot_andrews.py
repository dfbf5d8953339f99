"""Zivot and Andrews' (1992) test of a unit root against a trend that breaks once."""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from catchup.errors import InfeasibleTestError
from catchup.methods.common.arrays import (
    Floats,
    Ints,
    as_series,
    check_choice,
    check_count,
    periods_of,
    require_length,
)
from catchup.methods.common.deterministic import detrend
from catchup.methods.common.lag_selection import NestedRegressions
from catchup.methods.common.many_series import Batch
from catchup.methods.common.result import UNIT_ROOT, Result
from catchup.methods.common.seeds import stream
from catchup.methods.common.simulated import SimulatedDistribution

# The powers of the time since the break that each model adds, and what they shift.
_SHIFTS = {"c": ([0], "level"), "t": ([1], "slope"), "ct": ([0, 1], "level and slope")}
_FEWEST_DEGREES = 8
_SERIES_PER_CHUNK = 250


def _break_terms(nobs: int, lags: int, trend: str, trim: float) -> tuple[Ints, Floats]:
    """The positions that may end the old regime, and their terms: powers × rows × positions."""
    check_choice("trend", trend, _SHIFTS)
    check_count("lags", lags)
    if not 0 <= trim <= 1 / 3:
        raise ValueError(f"trim must be between 0 and 1/3, not {trim!r}")
    powers = _SHIFTS[trend][0]
    needed = 2 * lags + 4 + len(powers) + _FEWEST_DEGREES
    require_length(nobs, needed, f"the Zivot–Andrews test with {lags} lags")
    # Each regime needs a row of the regression for its level, and another for its slope.
    trimmed, rows = int(trim * nobs), 1 + max(powers)
    breaks = np.arange(max(trimmed, lags + rows), nobs - max(trimmed, rows))
    since = np.arange(lags + 1, nobs, dtype=np.float64)[:, None] - breaks
    return breaks, np.stack([detrend((since > 0) * since**p, "ct") for p in powers])


def _stats_by_break(values: Floats, lags: int, terms: Floats) -> Floats:
    """The t-ratios, series × breaks. The lags are removed once, and not for every break."""
    changes, rows = np.diff(values, axis=0), terms.shape[1]
    lagged = [changes[lags - k : lags - k + rows] for k in range(lags + 1)]
    design = detrend(np.stack([*lagged[1:], values[lags:-1], lagged[0]], axis=-1), "ct")
    basis, factor = np.linalg.qr(design.transpose(1, 0, 2))
    sound = (Batch(values).noise_floor() < np.diagonal(factor, axis1=1, axis2=2).T ** 2).all(axis=0)
    along = basis.mT @ terms[:, None]
    own, size = factor[:, -2:, -2:], len(terms) + 2
    # In the order y_{t−1}, the break's terms, Δy_t.
    gram = np.empty((size, size, values.shape[1], terms.shape[2]))
    gram[:: size - 1, :: size - 1] = (own.mT @ own).transpose(1, 2, 0)[..., None]
    gram[1:-1, :: size - 1] = (own.mT @ along[:, :, -2:]).swapaxes(1, 2)
    gram[:: size - 1, 1:-1] = gram[1:-1, :: size - 1].swapaxes(0, 1)
    gram[1:-1, 1:-1] = np.einsum("atb,ctb->acb", terms, terms)[:, :, None] - np.einsum(
        "ankb,cnkb->acnb", along[:, :, :-2], along[:, :, :-2]
    )
    fits = NestedRegressions(gram.reshape(size, size, -1), np.zeros(1))
    slopes, variances = fits.first_coefficient
    stats = slopes[-1] / np.sqrt(variances[-1] * fits.rss[-1] / (rows - lags - size - 1))
    return np.where(sound[:, None], stats.reshape(gram.shape[2:]), np.nan)


def least_over_breaks(
    values: Floats, lags: int, trend: str = "c", trim: float = 0.15
) -> tuple[Floats, Ints]:
    """For each column: the least t-ratio, or NaN if degenerate, and the position of its break."""
    breaks, terms = _break_terms(len(values), lags, trend, trim)
    chunks = np.array_split(values, -(-values.shape[1] // _SERIES_PER_CHUNK), axis=1)
    stats = np.vstack([_stats_by_break(chunk, lags, terms) for chunk in chunks])
    return stats.min(axis=1), breaks[stats.argmin(axis=1)]


@lru_cache(maxsize=16)
def break_distribution(
    nobs: int,
    lags: int,
    trend: str = "c",
    trim: float = 0.15,
    replications: int = 5000,
    seed: int = 0,
) -> SimulatedDistribution:
    """Draws of the statistic on Gaussian random walks of `nobs` observations."""
    check_count("replications", replications, 100)
    steps = stream(seed, "random walks", nobs).standard_normal((replications, nobs))
    return SimulatedDistribution(least_over_breaks(steps.T.cumsum(axis=0), lags, trend, trim)[0])


def zivot_andrews(
    y: ArrayLike,
    lags: int = 8,
    trend: str = "c",
    trim: float = 0.15,
    *,
    replications: int = 5000,
    seed: int = 0,
) -> Result:
    """The least ADF t-ratio over the dates at which a linear trend may break.

    Zivot and Andrews (1992). The regression has a constant and a trend, and `trend` says what
    shifts, as in statsmodels: "c" the level, "t" the slope, "ct" both. No break lies in the first
    or last `trim` of the sample. `details["break"]` is the last period of the old regime. The
    p-value and critical values are simulated for this length and order.
    """
    series = as_series(y)
    (stat,), (position,) = least_over_breaks(series[:, None], lags, trend, trim)
    if np.isnan(stat):
        raise InfeasibleTestError(
            "the regression is singular or fits exactly: the series is a straight line, with or "
            "without a break, or otherwise deterministic"
        )
    null = break_distribution(len(series), lags, trend, trim, replications, seed)
    return Result(
        method="Zivot–Andrews test",
        stat=float(stat),
        pvalue=null.pvalue(stat),
        critical_values=null.critical_values(),
        nobs=len(series) - 1 - lags,
        trend="ct",
        lags=lags,
        lag_rule="fixed",
        null_hypothesis=UNIT_ROOT,
        alternative_hypothesis=f"It is stationary about a trend whose {_SHIFTS[trend][1]} broke.",
        details={"break": periods_of(y).tolist()[position]},
    )
