"""Semiparametric estimates of the memory parameter d of a fractionally integrated series.

Every estimator takes `bandwidth`, the number m of periodogram ordinates that it uses. Standard
errors are asymptotic, and too small when m is; `finite_sample=True` replaces m in them by
Σ(log λ_j − mean)², which tends to m.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from catchup.errors import InfeasibleTestError
from catchup.methods.common.arrays import Floats, as_series
from catchup.methods.common.result import Result, Summarised
from catchup.methods.common.significance import normal_test
from catchup.methods.fractional.cautions import memory_cautions, outside_range
from catchup.methods.fractional.periodogram import (
    Periodogram,
    modified_periodogram,
    periodogram,
    tapered_periodogram,
)

Bounds = tuple[float, float]

BOUNDS: Bounds = (-1.0, 2.0)
TAPERED_BOUNDS: Bounds = (-1.0, 4.0)
_RELATIONS = {"less": "<", "greater": ">", "two-sided": "≠"}
# Enough to narrow any sensible interval to 1e-12.
_BISECTIONS = 44


@dataclass(frozen=True, repr=False, kw_only=True)
class MemoryEstimate(Summarised):
    """An estimate of d. `at_bound` says that the search stopped at an edge of its interval.

    `testable` is the range of d in which its tests come near their level, and `cautions` say
    where this sample takes them far from it.
    """

    method: str
    d: float
    std_error: float
    bandwidth: int
    nobs: int
    at_bound: bool = False
    testable: Bounds = (-np.inf, np.inf)
    cautions: tuple[str, ...] = ()

    def test(self, d: float, alternative: str = "two-sided") -> Result:
        """Test that the memory is `d`, against "less", "greater" or "two-sided"."""
        stat = (self.d - d) / self.std_error
        pvalue, critical_values = normal_test(stat, alternative)
        return Result(
            method=f"Test of d = {d:g} ({self.method})",
            stat=stat,
            pvalue=pvalue,
            critical_values=critical_values,
            nobs=self.nobs,
            null_hypothesis=f"d = {d:g}",
            alternative_hypothesis=f"d {_RELATIONS[alternative]} {d:g}",
            details={"estimate": self.d, "bandwidth": self.bandwidth},
            cautions=(*outside_range(d, self.testable), *self.cautions),
        )

    def pvalue(self, d: float, alternative: str = "two-sided") -> float:
        """The p-value of `test`."""
        return normal_test((self.d - d) / self.std_error, alternative)[0]

    @property
    def title(self) -> str:
        return self.method

    def facts(self) -> dict[str, object]:
        cautions = (*outside_range(0, self.testable), *self.cautions)
        return {
            "Memory d": self.d,
            "Standard error": self.std_error,
            "Warning": "on the edge of the search interval" if self.at_bound else None,
            "P-value, d = 0 against d > 0": self.pvalue(0, "greater"),
            "P-value, d = 0.5 against d ≠ 0.5": self.pvalue(0.5),
            "P-value, d = 1 against d < 1": self.pvalue(1, "less"),
            "Frequencies": self.bandwidth,
            "Observations": self.nobs,
            "Caution": " ".join(cautions) or None,
        }


def _centred_logs(spectrum: Periodogram) -> Floats:
    logs = np.log(spectrum.frequencies)
    return logs - logs.mean()


def whittle_memory(spectrum: Periodogram, bounds: Bounds = BOUNDS) -> Floats:
    """For each series, the d in `bounds` that minimises log mean(λ^2d I) − 2d mean(log λ)."""
    if not (np.shape(bounds) == (2,) and np.isfinite(bounds).all() and bounds[0] < bounds[1]):
        raise ValueError(f"bounds must be a finite lower and a higher upper limit, not {bounds!r}")
    logs = _centred_logs(spectrum)
    ordinates = spectrum.ordinates.T
    low, high = (np.full(ordinates.shape[:-1], float(bound)) for bound in bounds)
    # The objective is convex, so the sign of its slope brackets the minimum.
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        rising = (np.exp(2 * middle[..., None] * logs) * ordinates) @ logs > 0
        low, high = np.where(rising, low, middle), np.where(rising, middle, high)
    return np.where(high == bounds[1], high, low)


def regression_memory(spectrum: Periodogram) -> Floats:
    """For each series, the least-squares slope of log I on −2 log λ."""
    if not spectrum.ordinates.all():
        raise InfeasibleTestError("the periodogram is zero at a frequency, and has no logarithm")
    logs = _centred_logs(spectrum)
    return -logs @ np.log(spectrum.ordinates) / (2 * logs @ logs)


def standard_error(variance: float, bandwidth: int, finite_sample: bool = False) -> float:
    """Of an estimate whose asymptotic variance is `variance` over the bandwidth."""
    spread = np.log(np.arange(1, bandwidth + 1)).var() if finite_sample else 1
    return float(np.sqrt(variance / (bandwidth * spread)))


def _estimate(
    method: str, nobs: int, spectrum: Periodogram, bounds: Bounds | None, finite_sample: bool
) -> MemoryEstimate:
    """By local Whittle within `bounds`, or by regression if there are none."""
    if bounds is None:
        d, variance = float(regression_memory(spectrum)), np.pi**2 / 24
    else:
        d, variance = float(whittle_memory(spectrum, bounds)), spectrum.inflation / 4
    bandwidth = len(spectrum.frequencies)
    std_error = standard_error(variance, bandwidth, finite_sample)
    return MemoryEstimate(
        method=method,
        d=d,
        std_error=std_error,
        bandwidth=bandwidth,
        nobs=nobs,
        at_bound=bounds is not None and d in bounds,
        testable=spectrum.testable,
        cautions=tuple(memory_cautions(spectrum.frequencies, std_error, finite_sample)),
    )


def local_whittle(
    y: ArrayLike,
    bandwidth: int | None = None,
    *,
    bounds: Bounds = BOUNDS,
    finite_sample: bool = False,
) -> MemoryEstimate:
    """The d that minimises mean(log Gλ^−2d + I(λ)/Gλ^−2d) (Beyaert 2004, equations 5 and 6).

    Robinson's estimator, with variance 1/4m. It is consistent for −0.5 < d < 1 and normal for
    d < 0.75, and the series must have no trend. By default m is n^0.6.
    """
    values = as_series(y)
    spectrum = periodogram(values, bandwidth)
    return _estimate("Local Whittle", len(values), spectrum, bounds, finite_sample)


def modified_local_whittle(
    y: ArrayLike,
    bandwidth: int | None = None,
    *,
    bounds: Bounds = BOUNDS,
    finite_sample: bool = False,
    initial: float | None = None,
) -> MemoryEstimate:
    """Local Whittle on the modified periodogram (Beyaert 2004, equations 7 and 8).

    Shimotsu and Phillips' estimator, with variance 1/4m. It ignores a linear trend, is consistent
    for 0 < d < 2 and normal for 0.5 < d < 1.75, and is biased upwards below 0.5. By default m
    is n^0.6, and the first observation serves as X_0. `initial` gives X_0 instead: the step from
    it to the first observation then counts as a shock, so the estimate depends on the level of y.
    """
    values = as_series(y)
    spectrum = modified_periodogram(values, bandwidth, initial)
    return _estimate("Modified local Whittle", len(values), spectrum, bounds, finite_sample)


def tapered_local_whittle(
    y: ArrayLike,
    bandwidth: int | None = None,
    *,
    taper: str = "parzen",
    bounds: Bounds = TAPERED_BOUNDS,
    finite_sample: bool = False,
) -> MemoryEstimate:
    """Local Whittle on every p-th ordinate of the tapered periodogram (Velasco 1999b).

    The variance is Φ/4m. Parzen's taper has p = 4, ignores a cubic trend and allows d up to 3.75;
    "kolmogorov", "bartlett" and "cosine" are the others. m counts the ordinates used, so the last
    is the pm-th; by default it is the n^0.8-th.
    """
    values = as_series(y)
    spectrum = tapered_periodogram(values, taper, bandwidth)
    method = f"Local Whittle, {taper.capitalize()} taper"
    return _estimate(method, len(values), spectrum, bounds, finite_sample)


def log_periodogram(
    y: ArrayLike, bandwidth: int | None = None, *, finite_sample: bool = False
) -> MemoryEstimate:
    """The slope of log I(λ) on −2 log λ (Beyaert 2004, equations 3 and 4).

    Geweke and Porter-Hudak's regression in Robinson's form, from the first frequency on, with
    variance π²/24m. Its range and its default m are those of `local_whittle`.
    """
    values = as_series(y)
    spectrum = periodogram(values, bandwidth)
    return _estimate("Log-periodogram regression", len(values), spectrum, None, finite_sample)


def modified_log_periodogram(
    y: ArrayLike,
    bandwidth: int | None = None,
    *,
    finite_sample: bool = False,
    initial: float | None = None,
) -> MemoryEstimate:
    """The log-periodogram regression on the modified periodogram (Beyaert 2004, equation 4).

    Kim and Phillips' estimator, with variance π²/24m. It ignores a linear trend and allows d up
    to 2. X_0 and m are those of `modified_local_whittle`.
    """
    values = as_series(y)
    spectrum = modified_periodogram(values, bandwidth, initial)
    method = "Modified log-periodogram regression"
    return _estimate(method, len(values), spectrum, None, finite_sample)


def tapered_log_periodogram(
    y: ArrayLike,
    bandwidth: int | None = None,
    *,
    taper: str = "parzen",
    finite_sample: bool = False,
) -> MemoryEstimate:
    """The log-periodogram regression on every p-th tapered ordinate (Velasco 1999a).

    The variance is π²/24m. The tapers and m are those of `tapered_local_whittle`.
    """
    values = as_series(y)
    spectrum = tapered_periodogram(values, taper, bandwidth)
    method = f"Log-periodogram regression, {taper.capitalize()} taper"
    return _estimate(method, len(values), spectrum, None, finite_sample)
