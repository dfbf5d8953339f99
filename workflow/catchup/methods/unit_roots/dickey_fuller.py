"""The Dickey–Fuller family of tests on one series."""

from dataclasses import replace
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from catchup.methods.common.fitted_null import (
    Autoregressions,
    autocorrelations,
    fitted_roots,
    simulate,
)
from catchup.methods.common.result import Result
from catchup.methods.common.significance import by_level, normal_test
from catchup.methods.common.simulated import SimulatedDistribution
from catchup.methods.unit_roots.critical_values import unit_root_distribution
from catchup.methods.unit_roots.lag_choice import REPLICATIONS, Regression, regress, statistics_of

# T(1 − root), below which a trend's t-ratio is far from normal.
_MEMORIES = 30


def _tabulated(method: str, fit: Regression, family: Literal["adf-t", "dfgls"]) -> Result:
    """By MacKinnon's response surfaces, unless the distribution is to be simulated."""
    if fit.is_simulated:
        null = fit.null()
        return fit.result(method, null.pvalue(fit.stat), null.critical_values())
    # arch takes a second to import, and the batched tests do without it.
    from arch.unitroot.unitroot import mackinnoncrit, mackinnonp

    trend: Any = fit.procedure.trend
    critical = mackinnoncrit(regression=trend, nobs=fit.nobs, dist_type=family)
    pvalue = mackinnonp(fit.stat, regression=trend, dist_type=family)
    return fit.result(method, pvalue, by_level(critical))


def adf(
    y: ArrayLike,
    lags: int | None = None,
    trend: str = "c",
    max_lags: int | None = None,
    method: str = "aic",
    *,
    calibrate: bool | None = None,
) -> Result:
    """The t-ratio of y_{t−1} in the augmented Dickey–Fuller regression (Pesaran 2004, eq. 22).

    Without `lags`, "aic" or "bic" picks the order on one common sample, and the chosen order is
    refitted on all its observations.

    With `calibrate=True` the p-value is simulated on random walks of this length, each with its own
    choice of order. With False it is from MacKinnon's response surfaces, as in `arch`. The default
    simulates it when the order is chosen and there are at most 50 observations.
    """
    fit = regress("adf", y, lags, trend, max_lags, method, calibrate)
    return _tabulated("Augmented Dickey–Fuller test", fit, "adf-t")


def adf_gls(
    y: ArrayLike,
    lags: int | None = None,
    trend: str = "c",
    max_lags: int | None = None,
    method: str = "aic",
    *,
    calibrate: bool | None = None,
) -> Result:
    """The ADF t-ratio of the GLS-detrended series (Elliott, Rothenberg and Stock 1996).

    c is 7 for "c" and 13.5 for "ct". As in `arch`, the order is chosen on the OLS-detrended series.
    `calibrate` is as in `adf`.
    """
    fit = regress("adf_gls", y, lags, trend, max_lags, method, calibrate)
    return _tabulated("ADF-GLS test", fit, "dfgls")


def adf_ws(
    y: ArrayLike,
    lags: int | None = None,
    trend: str = "c",
    max_lags: int | None = None,
    method: str = "aic",
    replications: int = 10_000,
    seed: int = 0,
    *,
    calibrate: bool | None = None,
) -> Result:
    """The weighted symmetric test of Park and Fuller (1995), as in Pesaran (2004, appendix A.2).

    The order is chosen in the ordinary ADF regression. The p-value and the critical values are
    simulated for this length and order or, by `calibrate` as in `adf`, for the choice of order.
    """
    fit = regress("adf_ws", y, lags, trend, max_lags, method, calibrate)
    if fit.is_simulated:
        null = fit.null(replications, seed)
    else:
        null = unit_root_distribution(
            "adf_ws", fit.series.nobs, trend, fit.lags, replications, seed
        )
    return fit.result("Weighted symmetric ADF test", null.pvalue(fit.stat), null.critical_values())


def cotrending(
    y: ArrayLike,
    lags: int | None = None,
    max_lags: int | None = None,
    method: str = "aic",
    *,
    calibrate: bool | None = None,
) -> Result:
    """The t-ratio of the linear trend in a gap's ADF regression (Pesaran 2004, section 5).

    Two-sided and normal, which holds only for a gap that has no unit root: test that first.
    `calibrate` is as in `adf`, but simulates an autoregression with the gap's fitted root.
    """
    fit = regress("cotrending", y, lags, "ct", max_lags, method, calibrate)
    pvalue, critical = normal_test(fit.stat)
    nobs, cautions = fit.series.nobs, fit.cautions()
    if fit.is_simulated:
        gap = Autoregressions(nobs, fitted_roots(fit.series.values, "ct", margin=0.5))
        draws = simulate(gap, statistics_of, (fit.procedure,), REPLICATIONS // 5, 0)
        null = SimulatedDistribution(np.abs(draws), "upper")
        pvalue, critical = null.pvalue(abs(fit.stat)), null.critical_values()
    elif (
        not cautions
        and calibrate is None
        and nobs * (1 - autocorrelations(fit.series.values, "ct")[0]) < _MEMORIES
    ):
        cautions += (
            "So persistent a gap makes the p-value too small. calibrate=True simulates it.",
        )
    return replace(
        fit.result("Co-trending test", pvalue, critical),
        null_hypothesis="The gap has no linear trend.",
        alternative_hypothesis="The gap has a linear trend.",
        cautions=cautions,
    )
