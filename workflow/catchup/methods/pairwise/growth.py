"""Growth convergence: is the mean of the gap between two growth rates zero?"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import stdtr, stdtrit

from catchup.errors import InfeasibleTestError
from catchup.methods.common.arrays import Floats, check_choice, check_count, require_length
from catchup.methods.common.lag_selection import CRITERIA, NestedRegressions, OrderFits, order_rule
from catchup.methods.common.many_series import Batch
from catchup.methods.common.result import Result
from catchup.methods.common.significance import LEVELS

# With fewer degrees of freedom, choosing the order or the delta method doubles the test's size.
_FEW_DEGREES = 20


@dataclass(frozen=True)
class GrowthFits(OrderFits):
    """The long-run growth gap, its error, and the t-ratios of both intercepts."""

    long_run_gap: Floats
    long_run_error: Floats
    short_run_stat: Floats
    long_run_stat: Floats


def growth_fits(batch: Batch, max_lags: int) -> GrowthFits:
    """Autoregressions of each series' changes, with an intercept (Pesaran 2004, eq. 29).

    Every order p = 0..max_lags drops the first max_lags changes. The long-run intercept is the
    intercept over 1 − Σφ, and its standard error comes from the delta method.
    """
    check_count("max_lags", max_lags)
    require_length(batch.nobs, 2 * max_lags + 3, f"a growth regression with {max_lags} lags")
    changes = np.diff(batch.values, axis=0)
    nobs = len(changes) - max_lags
    shifts = [*range(1, max_lags + 1), 0]
    design = np.stack([changes[max_lags - shift :][:nobs] for shift in shifts], axis=1)
    fits = NestedRegressions(batch.gram(design - design.mean(axis=0)), batch.noise_floor())
    parameters = 1 + np.arange(max_lags + 1)
    variance = fits.rss / (nobs - parameters[:, None])

    means, ones = batch.combine(design.mean(axis=0)), np.ones(max_lags)
    intercept = means[-1] - fits.estimate(means)
    spread = 1 / nobs + fits.covariance(means, means)
    damping = 1 - fits.estimate(ones)
    gap = intercept / damping
    gap_spread = (
        spread - 2 * gap * fits.covariance(means, ones) + gap**2 * fits.covariance(ones, ones)
    ) / damping**2
    short_run, error = intercept / np.sqrt(variance * spread), np.sqrt(variance * gap_spread)
    return GrowthFits(fits.rss, nobs, parameters, gap, error, short_run, gap / error)


def growth_gap(
    y: ArrayLike,
    lags: int | None = None,
    max_lags: int = 4,
    method: str = "aic",
    long_run: bool = True,
) -> Result:
    """The t-ratio of the intercept in an autoregression of Δy (Pesaran 2004, section 8).

    `y` is a gap in log levels, not in growth rates. A chosen order is fitted on the sample common
    to all orders. The test is two-sided, on Student's t with the regression's degrees of freedom.
    `details` has the gap in growth a period and its standard error, which says how large a gap
    the test could have missed.
    """
    check_choice("method", method, CRITERIA)
    fits = growth_fits(Batch.of_series(y), max_lags if lags is None else lags)
    order = int(fits.select_order(CRITERIA[method])[0]) if lags is None else lags
    stat = float((fits.long_run_stat if long_run else fits.short_run_stat)[order, 0])
    if math.isnan(stat):
        raise InfeasibleTestError("the gap changes by the same amount in every period")
    freedom = fits.nobs - order - 1
    exact = (max_lags if lags is None else lags) == 0
    caution = (
        f"The regression has only {freedom} degrees of freedom. With lags in so short a sample, a "
        "5% test rejects equal growth in up to 30% of samples where it is true."
    )
    return Result(
        method=f"Growth convergence test ({'long' if long_run else 'short'}-run intercept)",
        stat=stat,
        pvalue=float(2 * stdtr(freedom, -abs(stat))),
        critical_values={k: float(stdtrit(freedom, 1 - level / 2)) for k, level in LEVELS.items()},
        nobs=fits.nobs,
        trend="c",
        lags=order,
        lag_rule=order_rule(method, max_lags) if lags is None else "fixed",
        null_hypothesis="The two units have the same mean growth rate.",
        alternative_hypothesis="Their mean growth rates differ.",
        details={
            "long_run_growth_gap": float(fits.long_run_gap[order, 0]),
            "std_error": float(fits.long_run_error[order, 0]),
        },
        cautions=() if exact or freedom >= _FEW_DEGREES else (caution,),
    )
