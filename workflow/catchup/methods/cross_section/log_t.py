"""Phillips and Sul's (2007, 2009) log t test of relative convergence."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from catchup.errors import InfeasibleTestError
from catchup.methods.common.arrays import (
    Floats,
    as_matrix,
    as_panel,
    check_share,
    periods_of,
    require_length,
    units_of,
)
from catchup.methods.common.kernels import KERNELS, kernel_covariances
from catchup.methods.common.result import Result
from catchup.methods.common.significance import normal_test

_KERNEL = KERNELS["quadratic-spectral"]
_FEWEST_IN_REGRESSION = 6
_ENOUGH_UNITS, _ENOUGH_PERIODS = 5, 15
# A variance of relative paths below this is rounding error: the units coincide.
_COINCIDENT = 1e-24


def hp_trend(y: ArrayLike, smoothing: float = 400.0) -> Any:
    """The Hodrick–Prescott trend τ of each series: it minimises Σ(y − τ)² + λ Σ(Δ²τ)².

    The answer has the type and shape of `y`.
    """
    from scipy.linalg import solveh_banded

    values = as_matrix(y)
    require_length(len(values), 3, "the Hodrick–Prescott filter")
    if smoothing < 0:
        raise ValueError(f"smoothing must not be negative, not {smoothing!r}")
    rows = np.ones(len(values) - 2)
    bands = np.zeros((3, len(values)))
    for band, products in zip(bands, ([1, 4, 1], [-2, -2], [1]), strict=True):
        diagonal = smoothing * np.convolve(rows, products)
        band[: len(diagonal)] = diagonal
    bands[0] += 1
    trend = solveh_banded(bands, values, lower=True).reshape(np.shape(y))
    if isinstance(y, pd.DataFrame):
        return pd.DataFrame(trend, periods_of(y), y.columns)
    return pd.Series(trend, periods_of(y), name=y.name) if isinstance(y, pd.Series) else trend


def positive_trends(values: Floats, smoothing: float | None, in_levels: bool = False) -> Floats:
    """The trends of logs; or `in_levels` their exponentials, which are positive in any unit."""
    paths = values if smoothing is None else hp_trend(values, smoothing)
    if in_levels:
        return np.exp(paths - paths.max())
    if (paths <= 0).any():
        raise InfeasibleTestError(
            "the log t test compares ratios, and so needs positive values: give the measure in a "
            "smaller unit, in which every level exceeds 1"
        )
    return paths


def checked_paths(
    y: ArrayLike, trim: float, smoothing: float | None, in_levels: bool = False
) -> Floats:
    """The trends that the test compares, of a panel that is large enough for it."""
    values = as_matrix(y)
    check_share("trim", trim)
    if values.shape[1] < 2:
        raise InfeasibleTestError("the log t test needs at least two units")
    if (left := len(values) - _discarded(len(values), trim)) < _FEWEST_IN_REGRESSION:
        raise InfeasibleTestError(
            f"the log t test needs {_FEWEST_IN_REGRESSION} periods after trimming, but has {left}"
        )
    return positive_trends(values, smoothing, in_levels)


def _discarded(nobs: int, trim: float) -> int:
    return max(round(nobs * trim), 1)


def log_t_regression(variances: Floats, trim: float) -> tuple[Floats, Floats, Floats]:
    """The slope, its t-ratio and the bandwidth for each column of H, which is periods × groups.

    Units that coincide throughout have converged, and have t = ∞. If they coincide in some of the
    periods only, there is no regression, and t is NaN.
    """
    start = _discarded(len(variances), trim)
    log_t = np.log(np.arange(start + 1, len(variances) + 1))
    positive = np.where(variances > _COINCIDENT, variances, np.nan)
    ratios = np.log(positive[0] / positive[start:]) - 2 * np.log(log_t)[:, None]
    time = log_t - log_t.mean()
    slope = time @ ratios / (time @ time)
    residuals = ratios - ratios.mean(axis=0) - np.outer(time, slope)
    earlier, nobs = residuals[:-1], len(residuals)
    rho = (residuals[1:] * earlier).sum(axis=0) / np.square(earlier).sum(axis=0)
    bandwidth = _KERNEL.constant * (4 * rho**2 / (1 - rho) ** 4 * nobs) ** 0.2
    covariances, _ = kernel_covariances(earlier[:, None], _KERNEL.weights(bandwidth, nobs - 1))
    variance = covariances[0, 0] + residuals[-1] ** 2 / (nobs - 1)
    stat = slope / np.sqrt(variance / (time @ time))
    return slope, np.where((variances <= _COINCIDENT).all(axis=0), np.inf, stat), bandwidth


def relative_variance(paths: Floats) -> Floats:
    """H_t, as one column."""
    return paths.var(axis=1, keepdims=True) / paths.mean(axis=1, keepdims=True) ** 2


def log_t_cautions(values: Floats, paths: Floats, trim: float) -> tuple[str, ...]:
    """Why the test on `paths`, the trends of `values`, may reject too often."""
    start = _discarded(len(paths), trim)
    kept = paths[start:].var(axis=1).sum() / values[start:].var(axis=1).sum()
    cautions = {
        "With so few units or periods, the test rejects up to half of the panels that converge "
        "slowly.": paths.shape[1] < _ENOUGH_UNITS or len(paths) - start < _ENOUGH_PERIODS,
        "Much of the gaps is short-lived. The filter turns that into smooth swings, and the test "
        "then rejects most panels that converge slowly: compare it without smoothing.": kept < 0.9,
    }
    return tuple(text for text, applies in cautions.items() if applies)


def log_t(y: ArrayLike, trim: float = 1 / 3, smoothing: float | None = 400.0) -> Result:
    """The t-ratio of b in log(H_1/H_t) − 2 log log t = a + b log t (Phillips and Sul 2007).

    H_t is the variance of h_it, unit i's value over the mean of all, in a periods × units panel
    of positive logs. The series are first replaced by their Hodrick–Prescott trends with this
    `smoothing`, unless it is None. The regression leaves out the first `trim` of the periods.

    The error is the one of the published results: the quadratic spectral kernel with Andrews'
    AR(1) bandwidth, divisor n − 1, and the last residual left out of the autocovariances.
    """
    paths = checked_paths(y, trim, smoothing)
    slope, stat, bandwidth = (float(x[0]) for x in log_t_regression(relative_variance(paths), trim))
    if not np.isfinite(stat):
        raise InfeasibleTestError("the log t test needs units that differ in each period it uses")
    pvalue, critical_values = normal_test(stat, "less")
    return Result(
        method="Phillips–Sul log t test",
        stat=stat,
        pvalue=pvalue,
        nobs=len(paths) - _discarded(len(paths), trim),
        null_hypothesis="The ratios between all units tend to one.",
        alternative_hypothesis="Some units diverge, or form clubs.",
        critical_values=critical_values,
        trend="c",
        lag_rule="quadratic spectral kernel, Andrews' bandwidth",
        details={"slope": slope, "std_error": slope / stat, "bandwidth": bandwidth},
        cautions=log_t_cautions(as_matrix(y), paths, trim),
    )


def transition_paths(y: ArrayLike, smoothing: float | None = 400.0) -> pd.DataFrame:
    """h_it: each unit's log over the mean of all, period by period (Phillips and Sul 2007).

    The logs are first replaced by their Hodrick–Prescott trends, unless `smoothing` is None.
    Units that converge have paths that approach one.
    """
    trends = positive_trends(as_panel(y), smoothing)
    return pd.DataFrame(trends / trends.mean(axis=1, keepdims=True), periods_of(y), units_of(y))
