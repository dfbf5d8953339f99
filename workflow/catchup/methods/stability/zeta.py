"""The ζ tests of unit roots, common trends and convergence (Harvey 2001, 3, 4.3, 4.4 and 6.4)."""

from collections.abc import Sequence
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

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
from catchup.methods.common.result import UNIT_ROOT, Result
from catchup.methods.stability.common_trends import (
    REPLICATIONS,
    null_residuals,
    zeta_distribution,
)
from catchup.methods.stability.eta import choose_lags
from catchup.methods.stability.eta_null import periods_for_a_model
from catchup.methods.stability.zeta_moments import MODEL_BASED, moments, slowest
from catchup.methods.stability.zeta_null import Zeta

CORRECTIONS = ("nonparametric", "residual", "autoregressive", *MODEL_BASED)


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


def _cautions(values: Floats, correction: str) -> tuple[str, ...]:
    needed = periods_for_a_model(values.shape[1])
    if correction not in MODEL_BASED or len(values) >= needed:
        return ()
    return (
        f"With fewer than {needed} periods this correction can be far from its level. The p-value "
        'of correction="nonparametric" allows for the sample.',
    )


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
    replications: int = 2000,
    seed: int = 0,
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

    The p-value is simulated at this T and N, from random walks whose steps are autoregressions
    with fitted roots. The last two corrections, and `calibrate=False`, use the paper's limit.
    A reverse test that could seldom find a closing gap is refused.
    """
    values, lags, lag_rule = _checked(y, trend, correction, lags)
    tail = tail or ("upper" if reverse else "lower")
    check_choice("tail", tail, ("lower", "upper"))
    if reverse and trend == "n":
        raise ValueError('the reverse test subtracts the last value, so trend cannot be "n"')
    found = moments(values, trend, correction, lags, components, reverse)
    stat = float(found.eigenvalues(demean).sum())

    series = values.shape[1]
    limit, scale = limit_distribution(series, trend), 1
    if demean:
        # A demeaned Brownian bridge has every second eigenvalue of the bridge itself, twice over.
        copies = 2 if trend == "ct" else 1
        limit, scale = CramerVonMises(copies * series, "c"), copies**2
    details = {"dimension": series, "correction": correction, "tail": tail} | found.details
    cautions = _cautions(values, correction) if calibrate else ()
    if calibrate and correction not in MODEL_BASED:
        zeta = Zeta(0, series, trend, correction, lags, reverse, demean, tail)
        null, account, cautions = zeta.fitted_null(values, replications, seed)
        pvalue, critical = null.pvalue(stat), null.critical_values()
        details |= account
    else:
        pvalue = float((limit.cdf if tail == "lower" else limit.sf)(scale * stat))
        critical = {level: value / scale for level, value in limit.critical_values(tail).items()}
    return Result(
        method="Reverse ζ test" if reverse else "ζ unit root test",
        stat=stat,
        pvalue=pvalue,
        critical_values=critical,
        nobs=len(values),
        trend=trend,
        lags=None if correction in MODEL_BASED else lags,
        lag_rule=None if correction in MODEL_BASED else lag_rule,
        null_hypothesis="Every series has a unit root, and none is cointegrated with the others."
        if series > 1
        else UNIT_ROOT,
        alternative_hypothesis="Stationarity." if tail == "lower" else "A gap that is closing.",
        details=details,
        cautions=cautions,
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
    uncorrected eigenvalues. The p-value is simulated as there. The paper's limit is Cramér–von
    Mises for M = 0, and otherwise simulated.
    """
    values, lags, lag_rule = _checked(y, trend, correction, lags)
    check_count("common_trends", common_trends, 1)
    check_choice("common_trends", common_trends, range(1, values.shape[1] + 1))
    fewer = common_trends - 1 if alternative_trends is None else alternative_trends
    check_count("alternative_trends", fewer)
    check_choice("alternative_trends", fewer, range(common_trends))
    found = moments(slowest(values, common_trends, trend), trend, correction, lags, components)
    roots = found.eigenvalues()
    stat = float(roots[: common_trends - fewer].sum())
    details = {"correction": correction, "eigenvalues": roots} | found.details
    cautions = _cautions(values, correction) if calibrate else ()
    if calibrate and correction not in MODEL_BASED:
        zeta = Zeta(fewer, common_trends, trend, correction, lags)
        draws, account, cautions = zeta.fitted_null(values, replications, seed)
        pvalue, critical = draws.pvalue(stat), draws.critical_values()
        details |= account
    elif fewer:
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
        lags=None if correction in MODEL_BASED else lags,
        lag_rule=None if correction in MODEL_BASED else lag_rule,
        null_hypothesis=f"The number of common trends is {common_trends}.",
        alternative_hypothesis=f"It is {fewer}.",
        details=details,
        cautions=cautions,
    )
