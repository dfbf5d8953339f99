"""The Dickey–Fuller family of tests on one series."""

import math
from dataclasses import dataclass
from typing import Any, Literal

from numpy.typing import ArrayLike

from catchup.errors import InfeasibleTestError
from catchup.methods.common.arrays import check_choice
from catchup.methods.common.deterministic import detrend
from catchup.methods.common.lag_selection import CRITERIA, order_rule
from catchup.methods.common.many_series import Batch
from catchup.methods.common.result import STATIONARY, UNIT_ROOT, Result
from catchup.methods.common.significance import by_level, normal_test
from catchup.methods.unit_roots import dickey_fuller_batch
from catchup.methods.unit_roots.critical_values import unit_root_distribution


@dataclass(frozen=True)
class _Order:
    lags: int
    rule: str


def _choose_order(
    series: Batch, lags: int | None, trend: str, max_lags: int | None, method: str
) -> _Order:
    check_choice("method", method, CRITERIA)
    if lags is not None:
        return _Order(lags, "fixed")
    if max_lags is None:
        # Schwert's rule, cut so that a short series keeps some degrees of freedom.
        schwert = math.ceil(12 * (series.nobs / 100) ** 0.25)
        max_lags = max(0, min(schwert, series.nobs // 2 - 4))
    order = dickey_fuller_batch.adf_fits(series, max_lags, trend).select_order(CRITERIA[method])
    return _Order(int(order[0]), order_rule(method, max_lags))


def _evaluate(
    statistic: dickey_fuller_batch.Statistic, series: Batch, lags: int, trend: str
) -> float:
    stat = float(statistic(series, lags, trend)[0])
    if math.isnan(stat):
        raise InfeasibleTestError(
            "the regression is singular or fits exactly: the series is constant, a straight line "
            "or otherwise deterministic"
        )
    return stat


def _result(
    method: str,
    stat: float,
    pvalue: float,
    critical_values: dict[str, float],
    series: Batch,
    order: _Order,
    trend: str,
    hypotheses: tuple[str, str] = (UNIT_ROOT, STATIONARY),
) -> Result:
    return Result(
        method=method,
        stat=stat,
        pvalue=float(pvalue),
        critical_values=critical_values,
        nobs=series.nobs - 1 - order.lags,
        trend=trend,
        lags=order.lags,
        lag_rule=order.rule,
        null_hypothesis=hypotheses[0],
        alternative_hypothesis=hypotheses[1],
    )


def _response_surface(
    stat: float, trend: Any, nobs: int, family: Literal["adf-t", "dfgls"]
) -> tuple[float, dict[str, float]]:
    # arch takes a second to import, and the batched tests do without it.
    from arch.unitroot.unitroot import mackinnoncrit, mackinnonp

    critical = mackinnoncrit(regression=trend, nobs=nobs, dist_type=family)
    pvalue = mackinnonp(stat, regression=trend, dist_type=family)
    return pvalue, by_level(critical)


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
    refitted on all its observations. P-values are from MacKinnon's response surfaces, in `arch`.
    """
    series = Batch.of_series(y)
    order = _choose_order(series, lags, trend, max_lags, method)
    stat = _evaluate(dickey_fuller_batch.adf_stat, series, order.lags, trend)
    pvalue, critical = _response_surface(stat, trend, series.nobs - 1 - order.lags, "adf-t")
    return _result("Augmented Dickey–Fuller test", stat, pvalue, critical, series, order, trend)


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
    """
    series = Batch.of_series(y)
    order = _choose_order(Batch(detrend(series.values, trend)), lags, "n", max_lags, method)
    stat = _evaluate(dickey_fuller_batch.adf_gls_stat, series, order.lags, trend)
    pvalue, critical = _response_surface(stat, trend, series.nobs - 1 - order.lags, "dfgls")
    return _result("ADF-GLS test", stat, pvalue, critical, series, order, trend)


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
    simulated for this length and order.
    """
    series = Batch.of_series(y)
    order = _choose_order(series, lags, trend, max_lags, method)
    stat = _evaluate(dickey_fuller_batch.adf_ws_stat, series, order.lags, trend)
    null = unit_root_distribution("adf_ws", series.nobs, trend, order.lags, replications, seed)
    name = "Weighted symmetric ADF test"
    return _result(name, stat, null.pvalue(stat), null.critical_values(), series, order, trend)


def cotrending(
    y: ArrayLike, lags: int | None = None, max_lags: int | None = None, method: str = "aic"
) -> Result:
    """The t-ratio of the linear trend in a gap's ADF regression (Pesaran 2004, section 5).

    Two-sided and normal, which holds only for a gap that has no unit root: test that first.
    """
    series = Batch.of_series(y)
    order = _choose_order(series, lags, "ct", max_lags, method)
    stat = _evaluate(dickey_fuller_batch.cotrending_stat, series, order.lags, "ct")
    pvalue, critical = normal_test(stat)
    hypotheses = ("The gap has no linear trend.", "The gap has a linear trend.")
    return _result("Co-trending test", stat, pvalue, critical, series, order, "ct", hypotheses)
