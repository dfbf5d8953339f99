"""The multivariate stationarity test (Hobijn and Franses 2000, section 3; Harvey 2001, eq. 4.2)."""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from catchup.errors import InfeasibleTestError
from catchup.methods.common.arrays import Bools, Floats, as_matrix, check_choice, require_length
from catchup.methods.common.cramer_von_mises import CramerVonMises
from catchup.methods.common.deterministic import TERM_COUNTS, detrend
from catchup.methods.common.long_run import bartlett_root, choose_window
from catchup.methods.common.many_series import Batch
from catchup.methods.common.result import TREND_NAMES, Result
from catchup.methods.common.seeds import stream

# A series is collinear with others if they leave less than this share of its long-run variance.
_COLLINEAR = 1e-11
_NULLS = {"n": "zero", "c": "constant means", "ct": "linear trends"}
# With so many periods for each series and lag, the limiting distribution is a fair guide.
_AMPLE = 25


def largest_dimension(nobs: int, variance_trend: str) -> int:
    """With more series than this, the residuals' long-run covariance is always singular."""
    return nobs - TERM_COUNTS[variance_trend]


def check_variance_trend(trend: str, variance_trend: str) -> None:
    """Terms that the null allows would otherwise inflate the variance, so that nothing rejects."""
    if TERM_COUNTS[variance_trend] < TERM_COUNTS[trend]:
        raise ValueError(
            f"variance_trend must include the terms of the null, {trend!r}, "
            f"but is {variance_trend!r}"
        )


def partial_sums(values: Floats, trend: str) -> Floats:
    """Those of the detrended values, over T."""
    return detrend(values, trend).cumsum(axis=0) / len(values)


def stationarity_factors(
    values: Floats, lags: int, trend: str, variance_trend: str
) -> tuple[Floats, Floats]:
    """Arrays S and R, time first and linear in the values: the statistic is tr[(R'R)⁻¹ S'S]."""
    return partial_sums(values, trend), bartlett_root(detrend(values, variance_trend), lags)


def _cholesky(stack: Floats) -> Floats:
    """NumPy refuses a whole stack for one bad matrix; here only that one's factor is NaN."""
    try:
        return np.asarray(np.linalg.cholesky(stack), dtype=np.float64)
    except np.linalg.LinAlgError:
        if len(stack) == 1:
            return np.full_like(stack, np.nan)
        return np.concatenate([_cholesky(half) for half in np.array_split(stack, 2)])


def whitening(covariance: Floats, floor: Floats) -> Floats:
    """For systems × k × k covariances G, matrices W with W G W' = I; NaN where G is singular.

    `floor`, systems × k, is the variance that rounding alone could give each series.
    """
    variances = covariance.diagonal(axis1=1, axis2=2)
    scale = np.sqrt(np.where(variances > floor, variances, np.nan))[:, None]
    factor = _cholesky(covariance / scale / scale.mT)
    unexplained = factor.diagonal(axis1=1, axis2=2) ** 2
    singular = ~(unexplained > np.maximum(_COLLINEAR, floor / scale[:, 0] ** 2)).all(axis=1)
    if singular.any():
        factor[singular], scale[singular] = np.eye(covariance.shape[1]), np.nan
    return np.linalg.inv(factor) / scale


def trace_ratio(numerator: Floats, covariance: Floats, floor: Floats) -> Floats:
    """tr(covariance⁻¹ numerator) for stacks of matrices, k × k × systems; NaN where singular.

    `floor`, k × systems, is the variance that rounding alone could give each series.
    """
    if len(floor) == 1:
        return numerator[0, 0] / np.where(covariance[0, 0] > floor[0], covariance[0, 0], np.nan)
    whiten = whitening(covariance.T, floor.T)
    return (whiten @ numerator.T * whiten).sum(axis=(1, 2))


def stationarity_stat(
    values: Floats,
    lags: int,
    trend: str,
    variance_trend: str | None = None,
    floor: Floats | None = None,
) -> Floats:
    """The statistic of each system in a periods × series × systems array; NaN where singular.

    `floor` is that of `trace_ratio`. Gaps need it, since they inherit their units' rounding.
    """
    batch = Batch(values)
    sums, root = stationarity_factors(values, lags, trend, variance_trend or trend)
    rounding = batch.noise_floor() / batch.nobs if floor is None else floor
    return trace_ratio(batch.gram(sums), batch.gram(root), rounding)


def autoregressions(shocks: Floats, root: float) -> Floats:
    """AR(1) series along the first axis, which start stationary unless they are random walks."""
    series = shocks.copy()
    series[0] /= math.sqrt(1 - root**2) if root < 1 else 1
    for period in range(1, len(series)):
        series[period] += root * series[period - 1]
    return series


@lru_cache(maxsize=64)
def simulated_rejections(
    nobs: int,
    dimension: int,
    lags: int,
    trend: str,
    variance_trend: str,
    root: float,
    level: float = 0.05,
    replications: int = 200,
) -> Bools:
    """Whether the test rejects, in each draw of AR(1) series with mean zero."""
    shocks = stream(0, "stationarity", nobs, dimension).standard_normal(
        (nobs, dimension, replications)
    )
    stats = stationarity_stat(autoregressions(shocks, root), lags, trend, variance_trend)
    return ~(stats <= CramerVonMises(dimension, trend).isf(level))


def _cautions(nobs: int, dimension: int, lags: int, *terms: str) -> tuple[str, ...]:
    if nobs >= _AMPLE * dimension * (lags + 1):
        return ()
    noise, persistent, walks = (
        simulated_rejections(nobs, dimension, lags, *terms, root).mean() for root in (0, 0.5, 1)
    )
    test = f"With {dimension} series and {nobs} periods, the 5% test rejects"
    found = {
        f"{test} about {noise:.0%} of samples of white noise, and {persistent:.0%} of stationary "
        "ones with an autocorrelation of 0.5, so a rejection means little.": persistent > 0.2,
        f"{test} only about {walks:.0%} of random walks, so a failure to reject means "
        "little.": walks < 0.5,
    }
    return tuple(caution for caution, applies in found.items() if applies)


def multivariate_kpss(
    y: ArrayLike, lags: int | None = None, trend: str = "c", variance_trend: str | None = None
) -> Result:
    """T⁻² Σ S_t' G⁻¹ S_t, with S_t the partial sums of the series less their `trend`.

    Hobijn and Franses (2000, Definitions 4 to 6): `trend="n"` tests for zero-mean stationarity and
    "c" for level stationarity; "ct" allows linear trends. G is the long-run covariance, by
    Bartlett's kernel with 0.75 T^(1/3) lags by default, of the residuals on `variance_trend`.
    That is `trend` by default, as in KPSS and Harvey (2001); Hobijn and Franses use "ct".

    With many series for the sample, the first form never rejects and the second always does.
    The result's `cautions` then give the simulated rates.
    """
    values = as_matrix(y)
    nobs, dimension = values.shape
    terms = trend if variance_trend is None else variance_trend
    check_choice("trend", trend, TERM_COUNTS)
    check_choice("variance_trend", terms, TERM_COUNTS)
    check_variance_trend(trend, terms)
    window, lag_rule = choose_window(lags, nobs)
    needed = max(window + 1, dimension + TERM_COUNTS[terms], 4)
    require_length(nobs, needed, f"a stationarity test of {dimension} series with {window} lags")
    stat = float(stationarity_stat(values[:, :, None], window, trend, terms)[0])
    if math.isnan(stat):
        raise InfeasibleTestError(
            "the long-run covariance is singular: a series, or a combination of the series, "
            "does not vary about its deterministic terms"
        )
    limit = CramerVonMises(dimension, trend)
    return Result(
        method="Multivariate stationarity test",
        stat=stat,
        pvalue=float(limit.sf(stat)),
        critical_values=limit.critical_values(),
        nobs=nobs,
        trend=trend,
        lags=window,
        lag_rule=lag_rule,
        null_hypothesis=f"The series are jointly stationary about {_NULLS[trend]}.",
        alternative_hypothesis=f"Some combination is not stationary about {_NULLS[trend]}.",
        details={"dimension": dimension, "terms_removed_for_the_variance": TREND_NAMES[terms]},
        cautions=_cautions(nobs, dimension, window, trend, terms),
    )
