"""The ζ tests of unit roots, common trends and convergence (Harvey 2001, 3, 4.3, 4.4 and 6.4)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import eigh

from catchup.methods.common.arrays import (
    Floats,
    as_matrix,
    check_choice,
    check_count,
    require_length,
)
from catchup.methods.common.canonical import require_variation
from catchup.methods.common.cramer_von_mises import CramerVonMises
from catchup.methods.common.deterministic import TERM_COUNTS
from catchup.methods.common.long_run import long_run_covariance
from catchup.methods.common.result import UNIT_ROOT, Result
from catchup.methods.components.error_correction import Autoregression
from catchup.methods.stability.common_trends import (
    REPLICATIONS,
    cross_products,
    eigenvalues,
    null_residuals,
    zeta_distribution,
)
from catchup.methods.stability.eta import choose_lags

_MODEL_BASED = ("components", "error-correction")
CORRECTIONS = ("nonparametric", "residual", "autoregressive", *_MODEL_BASED)


def zeta_stat(values: Floats, trend: str) -> Floats:
    """T⁻¹ Σμ_t² / Σ(Δμ_t)² for each column, with no correction (Harvey 2001, eq. 3.4)."""
    paths = null_residuals(values, trend)
    changes = np.diff(paths, axis=0)
    return (
        np.einsum("tn,tn->n", paths, paths) / np.einsum("tn,tn->n", changes, changes) / len(paths)
    )


def limit_distribution(dimension: int, trend: str) -> CramerVonMises:
    """Differencing removes one deterministic term: a level costs nothing, a slope is a mean."""
    return CramerVonMises(dimension, "c" if trend == "ct" else "n")


@dataclass(frozen=True)
class _Moments:
    """Paths that are random walks under the null, and the long-run covariance of their steps."""

    paths: Floats
    covariance: Floats
    details: dict[str, object]


def _checked(
    y: ArrayLike, trend: str, correction: str, lags: int | None
) -> tuple[Floats, int, str]:
    values = as_matrix(y)
    nobs, series = values.shape
    check_choice("trend", trend, TERM_COUNTS)
    check_choice("correction", correction, CORRECTIONS)
    if correction == "error-correction" and trend == "ct":
        raise ValueError('the error correction model has no linear trend: use trend="n" or "c"')
    lags, lag_rule = choose_lags(lags, nobs, correction)
    require_length(nobs, max(8, 2 * series + lags), f"the ζ test of {series} series")
    require_variation(np.diff(null_residuals(values, trend), axis=0), values)
    return values, lags, lag_rule


def _moments(
    values: Floats,
    trend: str,
    correction: str,
    lags: int,
    components: str | Sequence[str] = (),
    reverse: bool = False,
) -> _Moments:
    if correction in _MODEL_BASED:
        # Only these corrections need statsmodels, which is slow to import.
        from catchup.methods.stability.innovations import unit_root_innovations

        converging = correction == "error-correction"
        steps, details = unit_root_innovations(values, trend, components, reverse, converging)
        return _Moments(steps.cumsum(axis=0), long_run_covariance(steps, 0), details)
    paths = null_residuals(values[::-1] if reverse else values, trend)
    if correction == "nonparametric":
        covariance = long_run_covariance(np.diff(paths, axis=0, prepend=paths[:1]), lags)
    elif correction == "residual":
        covariance = long_run_covariance(Autoregression.fit(values, 0, trend).residuals, lags)
    else:
        fit = Autoregression.fit(values, lags, trend)
        multiplier = np.linalg.inv(np.eye(values.shape[1]) - fit.lag_sum)
        covariance = multiplier.T @ fit.covariance @ multiplier
    return _Moments(paths, covariance, {})


def zeta_test(
    y: ArrayLike,
    lags: int | None = None,
    trend: str = "c",
    correction: str = "nonparametric",
    *,
    reverse: bool = False,
    tail: Literal["lower", "upper"] | None = None,
    demean: bool = False,
    components: str | Sequence[str] = ("irregular",),
    calibrate: bool = True,
) -> Result:
    """T⁻² Σμ_t² over the long-run variance of Δμ_t: has every series a unit root?

    Harvey (2001, eqs. 3.4 and 4.6). μ is y itself for "n", y_t − y_1 for "c", and that less the
    line through both ends for "ct". `demean` takes out μ's mean (eq. 3.6). `reverse` starts from
    y_T (section 6.4). The lower `tail` detects stationarity, and the upper one a gap that is
    still closing; the default is the upper for the reverse test, and otherwise the lower.

    The long-run variance is, by `correction` (section 3.2): "nonparametric", a Bartlett window of
    `lags` on Δμ, where zero gives eq. 3.4; "residual", the same on Dickey–Fuller residuals;
    "autoregressive", from the ADF regression of order `lags`; "components", replaced by the
    innovations of a random walk plus these `components` (eqs. 3.7 and 4.7); "error-correction",
    the same with the parameters estimated in eq. 6.9.
    """
    values, lags, lag_rule = _checked(y, trend, correction, lags)
    tail = tail or ("upper" if reverse else "lower")
    check_choice("tail", tail, ("lower", "upper"))
    if reverse and trend == "n":
        raise ValueError('the reverse test subtracts the last value, so trend cannot be "n"')
    moments = _moments(values, trend, correction, lags, components, reverse)
    paths = moments.paths - moments.paths.mean(axis=0) if demean else moments.paths
    stat = float(eigenvalues(paths, moments.covariance).sum())

    series = values.shape[1]
    limit, scale = limit_distribution(series, trend), 1
    if demean:
        # A demeaned Brownian bridge has every second eigenvalue of the bridge itself, twice over.
        copies = 2 if trend == "ct" else 1
        limit, scale = CramerVonMises(copies * series, "c"), copies**2
    probability = limit.cdf if tail == "lower" else limit.sf
    return Result(
        method="Reverse ζ test" if reverse else "ζ unit root test",
        stat=stat,
        pvalue=float(probability(scale * stat)),
        critical_values={k: v / scale for k, v in limit.critical_values(tail).items()},
        nobs=len(values),
        trend=trend,
        lags=None if correction in _MODEL_BASED else lags,
        lag_rule=None if correction in _MODEL_BASED else lag_rule,
        null_hypothesis="Every series has a unit root, and none is cointegrated with the others."
        if series > 1
        else UNIT_ROOT,
        alternative_hypothesis="Stationarity." if tail == "lower" else "A gap that is closing.",
        details={"dimension": series, "correction": correction, "tail": tail} | moments.details,
    )


def zeta_common_trends(
    y: ArrayLike,
    common_trends: int,
    alternative_trends: int | None = None,
    lags: int | None = None,
    trend: str = "c",
    correction: str = "nonparametric",
    *,
    components: str | Sequence[str] = ("irregular",),
    replications: int = REPLICATIONS,
    seed: int = 0,
    calibrate: bool = True,
) -> Result:
    """ζ(M, K), the K − M smallest of the K largest eigenvalues: K common trends, or only M?

    Harvey (2001, section 4.4). K is `common_trends`, and M `alternative_trends`, by default K − 1.
    The corrections are those of `zeta_test`, applied to the K combinations that have the largest
    uncorrected eigenvalues. The limiting distribution is Cramér–von Mises for M = 0, and otherwise
    simulated.
    """
    values, lags, lag_rule = _checked(y, trend, correction, lags)
    check_count("common_trends", common_trends, 1)
    check_choice("common_trends", common_trends, range(1, values.shape[1] + 1))
    fewer = common_trends - 1 if alternative_trends is None else alternative_trends
    check_count("alternative_trends", fewer)
    check_choice("alternative_trends", fewer, range(common_trends))
    plain = _moments(values, trend, "nonparametric", 0)
    directions = eigh(cross_products(plain.paths), plain.covariance)[1][:, -common_trends:]
    moments = _moments(values @ directions, trend, correction, lags, components)
    roots = eigenvalues(moments.paths, moments.covariance)
    stat = float(roots[: common_trends - fewer].sum())
    if fewer:
        draws = zeta_distribution(fewer, common_trends, trend, replications, seed)
        pvalue, critical = draws.pvalue(stat), draws.critical_values()
    else:
        limit = limit_distribution(common_trends, trend)
        pvalue, critical = float(limit.cdf(stat)), limit.critical_values("lower")
    return Result(
        method=f"ζ({fewer}, {common_trends}) common trends test",
        stat=stat,
        pvalue=pvalue,
        critical_values=critical,
        nobs=len(values),
        trend=trend,
        lags=None if correction in _MODEL_BASED else lags,
        lag_rule=None if correction in _MODEL_BASED else lag_rule,
        null_hypothesis=f"The number of common trends is {common_trends}.",
        alternative_hypothesis=f"It is {fewer}.",
        details={"correction": correction, "eigenvalues": roots} | moments.details,
    )
