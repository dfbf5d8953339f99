"""The ADF, ADF-GLS and ADF-WS statistics for a whole batch. A degenerate series gives NaN."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Self

import numpy as np

from catchup.methods.common.arrays import Floats, Ints, check_choice, check_count, require_length
from catchup.methods.common.deterministic import TERM_COUNTS, detrend, gls_detrend
from catchup.methods.common.lag_selection import NestedRegressions, OrderFits
from catchup.methods.common.many_series import Batch


@dataclass(frozen=True)
class DickeyFullerFits(OrderFits):
    """The regressions of a batch, from their design by unit and its detrended cross-products."""

    batch: Batch
    design: Floats
    gram: Floats
    regressions: NestedRegressions
    trend: str

    @classmethod
    def solve(cls, batch: Batch, design: Floats, gram: Floats, trend: str) -> Self:
        regressions = NestedRegressions(gram, batch.noise_floor())
        parameters = TERM_COUNTS[trend] + np.arange(1, len(gram))
        rss = regressions.rss[1:]
        return cls(rss, len(design), parameters, batch, design, gram, regressions, trend)

    @property
    def _variance(self) -> Floats:
        return self.rss / (self.nobs - self.parameters[:, None])

    @property
    def coefficient(self) -> Floats:
        """On the lagged level."""
        return self.regressions.first_coefficient[0]

    @cached_property
    def stat(self) -> Floats:
        """The t-ratio of the lagged level."""
        return self.coefficient / np.sqrt(self._variance * self.regressions.first_coefficient[1])

    @cached_property
    def trend_stat(self) -> Floats | None:
        """The t-ratio of the linear trend, if there is one."""
        if self.trend != "ct":
            return None
        # The trend was partialled out: its coefficient is Δy's slope less the regressors' share.
        time = np.arange(self.nobs) - (self.nobs - 1) / 2
        slopes = self.batch.combine(np.tensordot(time / (time @ time), self.design, axes=1))
        slope = slopes[-1] - self.regressions.estimate(slopes)[1:]
        spread = 1 / (time @ time) + self.regressions.covariance(slopes, slopes)[1:]
        return slope / np.sqrt(self._variance * spread)

    def refit(self, members: Ints, lags: int) -> Self:
        """These series of an ADF fit at a lower order, on all the observations that it allows.

        The early observations add their recursive residuals to the cross-products at hand.
        """
        batch = self.batch.select(members)
        kept = np.r_[: lags + 1, -1]
        gram = self.gram.take(members, axis=2)[kept[:, None], kept]
        design = adf_design(batch.values, lags)
        early = _early_directions(len(design), len(design) - self.nobs, self.trend)
        residuals = batch.combine(np.einsum("te,tkn->ekn", early, design))
        gram += np.einsum("ean,ebn->abn", residuals, residuals)
        return self.solve(batch, design, gram, self.trend)


@lru_cache(maxsize=64)
def _early_directions(nobs: int, early: int, trend: str) -> Floats:
    """An orthonormal basis of what the first observations add to a detrended sample."""
    return np.linalg.qr(detrend(np.eye(nobs, early), trend)).Q if early else np.empty((nobs, 0))


def shortest_sample(lags: int, trend: str) -> int:
    """The fewest observations that leave the ADF regression a degree of freedom."""
    check_count("lags", lags)
    check_choice("trend", trend, TERM_COUNTS)
    return 2 * lags + TERM_COUNTS[trend] + 3


def adf_design(values: Floats, lags: int) -> Floats:
    """Rows t = lags + 2..T of y_{t−1}, Δy_{t−1}, ..., Δy_{t−lags} and Δy_t."""
    changes = np.diff(values, axis=0)
    lagged = [changes[lags - lag : -lag] for lag in range(1, lags + 1)]
    return np.stack([values[lags:-1], *lagged, changes[lags:]], axis=1)


def _fit(batch: Batch, values: Floats, max_lags: int, trend: str) -> DickeyFullerFits:
    design = adf_design(values, max_lags)
    return DickeyFullerFits.solve(batch, design, batch.gram(detrend(design, trend)), trend)


def adf_fits(batch: Batch, max_lags: int, trend: str) -> DickeyFullerFits:
    """Regress Δy on deterministic terms, y_{t−1} and p lagged changes (Pesaran 2004, eq. 22).

    Every order p = 0..max_lags uses the same observations, max_lags + 2 to T.
    """
    require_length(batch.nobs, shortest_sample(max_lags, trend), f"ADF with {max_lags} lags")
    return _fit(batch, batch.values, max_lags, trend)


def adf_gls_fits(batch: Batch, max_lags: int, trend: str) -> DickeyFullerFits:
    """The ADF regressions, with no deterministic terms, of the GLS-detrended series.

    Elliott, Rothenberg and Stock (1996). Detrending uses all T observations.
    """
    require_length(batch.nobs, shortest_sample(max_lags, trend), f"ADF-GLS with {max_lags} lags")
    return _fit(batch, gls_detrend(batch.values, trend), max_lags, "n")


def adf_stat(batch: Batch, lags: int, trend: str) -> Floats:
    """The ADF t-ratio of one order, on every observation that the order allows."""
    return adf_fits(batch, lags, trend).stat[-1]


def adf_gls_stat(batch: Batch, lags: int, trend: str) -> Floats:
    """The ADF-GLS t-ratio of one order, on every observation that the order allows."""
    return adf_gls_fits(batch, lags, trend).stat[-1]


def adf_ws_stat(batch: Batch, lags: int, trend: str) -> Floats:
    """(ρ − 1)/se from weighted backward and forward autoregressions (Park and Fuller 1995).

    As in Pesaran (2004, appendix A.2): the series is OLS-detrended, and the error variance has
    T − p − 2 degrees of freedom with a constant, T − p − 3 with a trend.
    """
    nobs = batch.nobs
    require_length(nobs, shortest_sample(lags, trend), f"ADF-WS with {lags} lags")
    values = detrend(batch.values, trend)
    # The forward regression is the backward one on the reversed series, with the same weights.
    weights = np.minimum(np.arange(1, nobs - lags) / (nobs - 2 * lags), 1.0)
    root = np.sqrt(weights)[:, None, None]
    design = np.concatenate(
        [root * adf_design(values, lags), root * adf_design(values[::-1], lags)]
    )
    fits = NestedRegressions(batch.gram(design), batch.noise_floor())
    coefficient, spread = fits.first_coefficient
    variance = fits.rss[-1] / (nobs - lags - 1 - TERM_COUNTS[trend])
    return coefficient[-1] / np.sqrt(variance * spread[-1])


def cotrending_stat(batch: Batch, lags: int, trend: str = "ct") -> Floats:
    """The t-ratio of the linear trend in the ADF regression (Pesaran 2004, section 5)."""
    check_choice("trend", trend, ["ct"])
    stat = adf_fits(batch, lags, trend).trend_stat
    assert stat is not None
    return stat[-1]


Statistic = Callable[[Batch, int, str], Floats]
STATISTICS: dict[str, Statistic] = {
    "adf": adf_stat,
    "adf_gls": adf_gls_stat,
    "adf_ws": adf_ws_stat,
}
