"""A Dickey–Fuller regression at a given or chosen order, and a null that allows for choosing."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from catchup.errors import InfeasibleTestError
from catchup.methods.common.arrays import Floats, Ints, check_choice
from catchup.methods.common.deterministic import TERM_COUNTS, detrend
from catchup.methods.common.fitted_null import (
    Autoregressions,
    simulate,
)
from catchup.methods.common.lag_selection import CRITERIA, order_rule
from catchup.methods.common.many_series import Batch
from catchup.methods.common.result import STATIONARY, UNIT_ROOT, Result
from catchup.methods.common.simulated import SimulatedDistribution
from catchup.methods.unit_roots.dickey_fuller_batch import STATISTICS, adf_fits, cotrending_stat

# Choosing the lags doubles the size up to the first length, and adds half up to the second.
_SHORT, _LONG = 50, 100
_FEW_DEGREES = 20
REPLICATIONS = 10_000
_STATISTICS = STATISTICS | {"cotrending": cotrending_stat}


@dataclass(frozen=True)
class _Procedure:
    """A statistic and the way to its order: `lags`, or else `method` over 0..`max_lags`."""

    test: str
    trend: str
    lags: int | None
    max_lags: int
    method: str

    def orders(self, batch: Batch) -> Ints:
        if self.lags is not None:
            return np.full(len(batch), self.lags)
        trend = self.trend
        if self.test == "adf_gls":
            batch, trend = Batch(detrend(batch.values, trend)), "n"
        return adf_fits(batch, self.max_lags, trend).select_order(CRITERIA[self.method])


def statistics_of(values: Floats, procedure: _Procedure) -> Floats:
    """The statistic of each simulated series, at the order chosen for that series."""
    batch = Batch(values[..., 0])
    orders, stats = procedure.orders(batch), np.empty(len(batch))
    for order in np.unique(orders):
        members = np.flatnonzero(orders == order)
        statistic = _STATISTICS[procedure.test]
        stats[members] = statistic(batch.select(members), int(order), procedure.trend)
    return stats


@dataclass(frozen=True)
class Regression:
    series: Batch
    procedure: _Procedure
    lags: int
    stat: float
    calibrate: bool | None

    @property
    def nobs(self) -> int:
        return self.series.nobs - 1 - self.lags

    @property
    def is_simulated(self) -> bool:
        if self.calibrate is None:
            return self.procedure.lags is None and self.series.nobs <= _SHORT
        return self.calibrate

    def null(self, replications: int = REPLICATIONS, seed: int = 0) -> SimulatedDistribution:
        """Of the whole procedure, on Gaussian random walks of this length."""
        walks = Autoregressions(self.series.nobs, (0.0,), walks=1)
        return SimulatedDistribution(
            simulate(walks, statistics_of, (self.procedure,), replications, seed)
        )

    def cautions(self) -> tuple[str, ...]:
        degrees = self.nobs - 1 - self.lags - TERM_COUNTS[self.procedure.trend]
        if self.calibrate is False:
            return ()
        if degrees < _FEW_DEGREES:
            remedy = "" if self.is_simulated else " calibrate=True allows for that in the p-value."
            return (f"The regression has only {degrees} degrees of freedom.{remedy}",)
        inexact = self.procedure.lags is None or self.procedure.test == "adf_gls"
        if inexact and self.series.nobs <= _LONG and not self.is_simulated:
            return ("At this length the p-value is too small. calibrate=True simulates it.",)
        return ()

    def result(self, method: str, pvalue: float, critical: dict[str, float]) -> Result:
        rule = self.procedure
        return Result(
            method=method,
            stat=self.stat,
            pvalue=float(pvalue),
            critical_values=critical,
            nobs=self.nobs,
            trend=rule.trend,
            lags=self.lags,
            lag_rule=order_rule(rule.method, rule.max_lags) if rule.lags is None else "fixed",
            null_hypothesis=UNIT_ROOT,
            alternative_hypothesis=STATIONARY,
            details={"distribution": "simulated for this length and lag rule"}
            if self.is_simulated
            else {},
            cautions=self.cautions(),
        )


def regress(
    test: str,
    y: ArrayLike,
    lags: int | None,
    trend: str,
    max_lags: int | None,
    method: str,
    calibrate: bool | None,
) -> Regression:
    series = Batch.of_series(y)
    check_choice("method", method, CRITERIA)
    if max_lags is None:
        # Schwert's rule, cut so that a short series keeps some degrees of freedom.
        schwert = math.ceil(12 * (series.nobs / 100) ** 0.25)
        max_lags = max(0, min(schwert, series.nobs // 2 - 4))
    procedure = _Procedure(test, trend, lags, max_lags, method)
    order = int(procedure.orders(series)[0]) if lags is None else lags
    stat = float(_STATISTICS[test](series, order, trend)[0])
    if math.isnan(stat):
        raise InfeasibleTestError(
            "the regression is singular or fits exactly: the series is constant, a straight line "
            "or otherwise deterministic"
        )
    return Regression(series, procedure, order, stat, calibrate)
