"""Unit-root tests on GLS-detrended data that need an autoregressive long-run variance.

All reject for small values. Their critical values are tabulated, and they have no p-value.
"""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from catchup.errors import InfeasibleTestError
from catchup.methods.common.arrays import Floats, as_series, check_choice, require_length
from catchup.methods.common.deterministic import (
    GLS_NONCENTRALITY,
    checked_residuals,
    deterministic_terms,
    detrend,
    gls_detrend,
    quasi_difference,
)
from catchup.methods.common.lag_selection import CRITERIA, order_rule
from catchup.methods.common.many_series import Batch
from catchup.methods.common.result import STATIONARY, UNIT_ROOT, Result
from catchup.methods.common.significance import by_level
from catchup.methods.unit_roots.critical_values import short_series_cautions
from catchup.methods.unit_roots.dickey_fuller_batch import adf_fits, shortest_sample

# Elliott, Rothenberg and Stock (1996), Table I: 1%, 5% and 10%, for T = ∞, 200, 100 and 50.
_INVERSE_LENGTHS = (0, 1 / 200, 1 / 100, 1 / 50)
_POINT_OPTIMAL = {
    "c": ((1.99, 1.91, 1.95, 1.87), (3.26, 3.17, 3.11, 2.97), (4.48, 4.33, 4.17, 3.91)),
    "ct": ((3.96, 4.05, 4.26, 4.22), (5.62, 5.66, 5.64, 5.72), (6.89, 6.86, 6.79, 6.77)),
}
# Ng and Perron (2001), Table I: 1%, 5% and 10%, asymptotic.
_NG_PERRON = {
    "MZa": {"c": (-13.8, -8.1, -5.7), "ct": (-23.8, -17.3, -14.2)},
    "MZt": {"c": (-2.58, -1.98, -1.62), "ct": (-3.42, -2.91, -2.62)},
    "MSB": {"c": (0.174, 0.233, 0.275), "ct": (0.143, 0.168, 0.185)},
    "MPT": {"c": (1.78, 3.17, 4.45), "ct": (4.03, 5.48, 6.67)},
}
NG_PERRON_STATISTICS = tuple(_NG_PERRON)


@dataclass(frozen=True)
class _LongRun:
    variance: float
    lags: int
    rule: str


def _order(values: Floats, trend: str, max_lags: int, method: str) -> int:
    fits = adf_fits(Batch.of_series(values), max_lags, trend)
    if method != "maic":
        return int(fits.select_order(CRITERIA[method])[0])
    variance = fits.rss[:, 0] / fits.nobs
    lagged = detrend(values[max_lags:-1], trend)
    penalty = fits.coefficient[:, 0] ** 2 * (lagged @ lagged) / variance + np.arange(max_lags + 1)
    return int(np.nan_to_num(np.log(variance) + 2 * penalty / fits.nobs, nan=np.inf).argmin())


def _long_run(
    values: Floats, trend: str, lags: int | None, max_lags: int | None, method: str
) -> _LongRun:
    """σ²/(1 − Σb)², from the ADF regression with coefficients b on the lagged changes."""
    rule = "fixed"
    if lags is None:
        if max_lags is None:
            max_lags = max(0, min(int(12 * (len(values) / 100) ** 0.25), len(values) // 2 - 4))
        lags, rule = _order(values, trend, max_lags, method), order_rule(method, max_lags)
    fits = adf_fits(Batch.of_series(values), lags, trend)
    if np.isnan(fits.rss[-1, 0]):
        raise InfeasibleTestError(
            f"the autoregression with {lags} lags is singular or fits exactly"
        )
    persistence = fits.regressions.estimate(np.r_[0.0, np.ones(lags)])[-1, 0]
    return _LongRun(float(fits.rss[-1, 0] / fits.nobs / (1 - persistence) ** 2), lags, rule)


def _checked(y: ArrayLike, trend: str, method: str) -> Floats:
    check_choice("trend", trend, GLS_NONCENTRALITY)
    check_choice("method", method, [*CRITERIA, "maic"])
    values = as_series(y)
    require_length(len(values), shortest_sample(0, trend), "a test on GLS-detrended data")
    checked_residuals(values, trend)
    return values


def _result(
    method: str,
    stat: float,
    critical_values: Iterable[float],
    nobs: int,
    trend: str,
    long_run: _LongRun,
    **details: float,
) -> Result:
    return Result(
        method=method,
        stat=float(stat),
        pvalue=None,
        critical_values=by_level(critical_values),
        nobs=nobs,
        trend=trend,
        lags=long_run.lags,
        lag_rule=long_run.rule,
        null_hypothesis=UNIT_ROOT,
        alternative_hypothesis=STATIONARY,
        details={**details, "long_run_variance": long_run.variance},
        cautions=short_series_cautions(nobs),
    )


def _quasi_rss(values: Floats, trend: str, rho: float) -> float:
    terms = quasi_difference(deterministic_terms(len(values), trend), rho)
    return float(np.linalg.lstsq(terms, quasi_difference(values, rho))[1][0])


def point_optimal(
    y: ArrayLike,
    lags: int | None = None,
    trend: str = "c",
    max_lags: int | None = None,
    method: str = "bic",
) -> Result:
    """P_T = (S(ρ) − ρ S(1))/ω² at ρ = 1 − c/T (Elliott, Rothenberg and Stock 1996).

    S(ρ) is the residual sum of squares of the quasi-differenced series on its deterministic
    terms. ω² comes from the ordinary ADF regression, with no correction for degrees of freedom;
    "aic", "bic" or "maic" picks its order. Critical values are interpolated in 1/T, and are
    those of T = 50 for a shorter series.
    """
    values = _checked(y, trend, method)
    nobs = len(values)
    long_run = _long_run(values, trend, lags, max_lags, method)
    rho = 1 - GLS_NONCENTRALITY[trend] / nobs
    stat = (_quasi_rss(values, trend, rho) - rho * _quasi_rss(values, trend, 1)) / long_run.variance
    critical = [np.interp(1 / nobs, _INVERSE_LENGTHS, row) for row in _POINT_OPTIMAL[trend]]
    name = "Elliott–Rothenberg–Stock point-optimal test"
    return _result(name, stat, critical, nobs, trend, long_run)


def ng_perron(
    y: ArrayLike,
    lags: int | None = None,
    trend: str = "c",
    max_lags: int | None = None,
    method: str = "maic",
    test_type: str = "MZt",
) -> Result:
    """One of the statistics "MZa", "MZt", "MSB" and "MPT" of Ng and Perron (2001).

    With x the GLS-detrended series and κ = Σx²_{t−1}/T²: MZa = (x_T²/T − ω²)/2κ, MSB = √(κ/ω²),
    MZt = MZa × MSB, and MPT = (c²κ + k x_T²/T)/ω², where k is c, or 1 + c with a trend. ω² comes
    from the ADF regression of x, whose order their modified AIC picks by default. `details` holds
    all four.
    """
    check_choice("test_type", test_type, _NG_PERRON)
    values = gls_detrend(_checked(y, trend, method), trend)
    nobs, c = len(values), GLS_NONCENTRALITY[trend]
    long_run = _long_run(values, "n", lags, max_lags, method)
    area = float(values[:-1] @ values[:-1]) / nobs**2 / long_run.variance
    end = float(values[-1]) ** 2 / nobs / long_run.variance
    stats = {
        "MZa": (end - 1) / (2 * area),
        "MZt": (end - 1) / (2 * area**0.5),
        "MSB": area**0.5,
        "MPT": c**2 * area + (c + (trend == "ct")) * end,
    }
    critical = _NG_PERRON[test_type][trend]
    name = f"Ng–Perron test ({test_type})"
    return _result(name, stats[test_type], critical, nobs, trend, long_run, **stats)
