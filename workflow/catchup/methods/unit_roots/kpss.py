"""The stationarity test of Kwiatkowski, Phillips, Schmidt and Shin (1992)."""

import math

import numpy as np
from numpy.typing import ArrayLike

from catchup.errors import InfeasibleTestError
from catchup.methods.common.arrays import Floats, check_count, require_length
from catchup.methods.common.cramer_von_mises import CramerVonMises
from catchup.methods.common.deterministic import detrend
from catchup.methods.common.fitted_null import autocorrelations
from catchup.methods.common.long_run import bartlett_root, choose_window
from catchup.methods.common.many_series import Batch
from catchup.methods.common.result import STATIONARY, UNIT_ROOT, Result

# Below this share of the long-run variance, the test's size at 5% is over 10%.
_ENOUGH = 0.75


def _cautions(series: Batch, lags: int, trend: str) -> tuple[str, ...]:
    """Whether the window would catch the long-run variance of an AR(1) like this series."""
    root, orders = autocorrelations(series.values, trend)[0], np.arange(1, lags + 1)
    caught = (1 + 2 * (1 - orders / (lags + 1)) @ root**orders) * (1 - root) / (1 + root)
    if caught >= _ENOUGH:
        return ()
    return (
        f"With {lags} lags the test rejects too often a stationary series as persistent as this "
        f"(first autocorrelation {root:.2f}). The p-value of eta_test allows for that.",
    )


def kpss_stat(batch: Batch, lags: int, trend: str) -> Floats:
    """The statistic for each series of a batch; NaN for a degenerate one."""
    check_count("lags", lags)
    require_length(batch.nobs, max(lags + 1, 4), f"KPSS with {lags} lags")
    residuals = detrend(batch.values, trend)
    partial_sums = batch.gram(residuals.cumsum(axis=0)[:, None])[0, 0]
    variance = batch.gram(bartlett_root(residuals, lags)[:, None])[0, 0]
    variance = np.where(variance * batch.nobs > batch.noise_floor(), variance, np.nan)
    return partial_sums / (batch.nobs**2 * variance)


def kpss(y: ArrayLike, lags: int | None = None, trend: str = "c") -> Result:
    """Squared partial sums of the residuals over T² times their long-run variance.

    Pesaran (2004, eq. 23). The kernel is Bartlett's, with 0.75 T^(1/3) lags by default. The
    p-value comes from the exact limiting distribution, so it is never clipped.
    """
    series = Batch.of_series(y)
    window, lag_rule = choose_window(lags, series.nobs)
    stat = float(kpss_stat(series, window, trend)[0])
    if math.isnan(stat):
        raise InfeasibleTestError("the series does not vary about its deterministic terms")
    limit = CramerVonMises(1, trend)
    return Result(
        method="KPSS stationarity test",
        stat=stat,
        pvalue=float(limit.sf(stat)),
        critical_values=limit.critical_values(),
        nobs=series.nobs,
        trend=trend,
        lags=window,
        lag_rule=lag_rule,
        null_hypothesis=STATIONARY,
        alternative_hypothesis=UNIT_ROOT,
        cautions=_cautions(series, window, trend) if series.values.std() > 0 else (),
    )
