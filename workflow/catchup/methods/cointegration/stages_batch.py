"""The stages of the four tests of convergence in Hualde and Olmo's section 4, for many pairs."""

from dataclasses import dataclass, replace

import numpy as np

from catchup.methods.cointegration.levels_regression import static_residuals
from catchup.methods.common.arrays import Bools, Floats, Ints, check_choice, check_count
from catchup.methods.common.lag_selection import CRITERIA, order_rule
from catchup.methods.common.many_series import Batch
from catchup.methods.common.significance import two_sided_normal
from catchup.methods.unit_roots.dickey_fuller_batch import adf_fits

# MacKinnon's (2010) response surfaces in 1/T, as statsmodels tabulates them, by the deterministic
# terms and the number of integrated series. They are here because a simulation job would take
# longer to import statsmodels than to run.
_SURFACES = {
    ("c", 1): {
        0.01: (-3.43035, -6.5393, -16.786, -79.433),
        0.05: (-2.86154, -2.8903, -4.234, -40.04),
        0.10: (-2.56677, -1.5384, -2.809, 0.0),
    },
    ("ct", 1): {
        0.01: (-3.95877, -9.0531, -28.428, -134.155),
        0.05: (-3.41049, -4.3904, -9.036, -45.374),
        0.10: (-3.12705, -2.5856, -3.925, -22.380),
    },
    ("ct", 2): {
        0.01: (-4.32762, -15.4387, -35.679, 0.0),
        0.05: (-3.78057, -9.5106, -12.074, 0.0),
        0.10: (-3.49631, -7.0815, -7.538, 21.892),
    },
}


@dataclass(frozen=True)
class LagRule:
    """A fixed order, or else the best by `method` up to `max_lags`, by default ⌊4(T/100)^¼⌋."""

    lags: int | None = None
    max_lags: int | None = None
    method: str = "bic"

    def longest(self, nobs: int) -> int:
        return int(4 * (nobs / 100) ** 0.25) if self.max_lags is None else self.max_lags

    def orders(self, batch: Batch, trend: str) -> Ints:
        check_choice("method", self.method, CRITERIA)
        if self.lags is not None:
            check_count("lags", self.lags)
            return np.full(len(batch), self.lags)
        fits = adf_fits(batch, self.longest(batch.nobs), trend)
        return fits.select_order(CRITERIA[self.method])

    def describe(self, nobs: int) -> str:
        if self.lags is not None:
            return "fixed"
        return order_rule(self.method, self.longest(nobs))


@dataclass(frozen=True)
class UnitRootStage:
    """ADF t-ratios, whose null distribution is that of `integrated` series and these `terms`.

    `trend_stat` is NaN unless the ADF regression itself has a trend.
    """

    stat: Floats
    trend_stat: Floats
    lags: Ints
    nobs: Ints
    integrated: int
    terms: str = "ct"

    def critical_value(self, level: float) -> Floats:
        surfaces = _SURFACES[self.terms, self.integrated]
        check_choice("level", level, surfaces)
        return np.polyval(surfaces[level][::-1], 1 / self.nobs)

    def rejects(self, level: float) -> Bools:
        return self.stat < self.critical_value(level)


def _stage(series: Floats, trend: str, rule: LagRule, integrated: int) -> UnitRootStage:
    orders = rule.orders(Batch(series), trend)
    stat, trend_stat = np.full((2, len(orders)), np.nan)
    for order in np.unique(orders):
        members = orders == order
        chosen = series if members.all() else series.compress(members, axis=1)
        fits = adf_fits(Batch(chosen), int(order), trend)
        stat[members] = fits.stat[-1]
        if fits.trend_stat is not None:
            trend_stat[members] = fits.trend_stat[-1]
    return UnitRootStage(stat, trend_stat, orders, len(series) - 1 - orders, integrated)


def pesaran_stage(gap: Floats, rule: LagRule) -> UnitRootStage:
    """The ADF test with a trend on a known gap (eq. 3). Its `trend_stat` is the second stage."""
    return _stage(gap, "ct", rule, integrated=1)


def hansen_stage(y: Floats, x: Floats, rule: LagRule) -> UnitRootStage:
    """The ADF test on the residuals of y on a constant, a trend and x (eq. 5).

    The critical values are those for residuals, well below Dickey and Fuller's.
    """
    return _stage(static_residuals(y, x, "ct"), "n", rule, integrated=2)


def silva_lopes_stage(y: Floats, x: Floats, rule: LagRule) -> UnitRootStage:
    """The ADF test on the residuals of y on a constant and x, which a trend keeps from rejecting.

    A drifting x acts as a trend, so the critical values are Dickey and Fuller's with a trend
    (Hansen 1992). Without a drift they are slightly conservative.
    """
    return _stage(static_residuals(y, x, "c"), "n", rule, integrated=1)


def silva_lopes_gap_stage(gap: Floats, rule: LagRule) -> UnitRootStage:
    """Silva Lopes' own form (eq. 4): the ADF test with a constant alone, on a known gap."""
    return replace(_stage(gap, "c", rule, integrated=1), terms="c")


def cotrends(trend_stat: Floats, level: float) -> Bools:
    """Whether the second stage fails to find a trend."""
    return np.abs(trend_stat) < two_sided_normal(level)
