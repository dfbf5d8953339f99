"""Fully modified least squares with one regressor, and the co-trending test that rests on it."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from catchup.methods.cointegration.levels_regression import (
    only,
    static_residuals,
    variation,
)
from catchup.methods.common.arrays import Floats, as_pair, check_choice, check_count, require_length
from catchup.methods.common.deterministic import deterministic_terms
from catchup.methods.common.kernels import KERNELS, autoregression, kernel_covariances
from catchup.methods.common.result import TREND_NAMES, Coefficients, Result
from catchup.methods.common.seeds import stream
from catchup.methods.common.significance import normal_test, two_sided_normal

DEFAULT_KERNEL = "quadratic-spectral"
SHORTEST_SAMPLE = 8
_SIZE_DRAWS = 400
# Beyond this length the trend test is near its level, and simulating it would be slow.
_LONG_SAMPLE = 2000
_TERMS = ("beta", "const", "trend")


@dataclass(frozen=True)
class FullyModifiedFits:
    """`params` and `std_errors` have the rows β, constant and, if fitted, trend."""

    params: Floats
    std_errors: Floats
    residuals: Floats
    bandwidth: Floats

    @property
    def trend_stat(self) -> Floats:
        return self.params[2] / self.std_errors[2]


def fm_ols_fits(
    y: Floats,
    x: Floats,
    trend: str = "ct",
    kernel: str = DEFAULT_KERNEL,
    bandwidth: float | None = None,
    diff: bool = False,
    *,
    common_sample: bool = False,
    bandwidth_trend: str = "c",
    bandwidth_power: int = 4,
) -> FullyModifiedFits:
    """`fm_ols` for each column of y on the same column of x. A degenerate pair gives NaN."""
    check_choice("trend", trend, ["c", "ct"])
    check_choice("kernel", kernel, KERNELS)
    check_choice("bandwidth_trend", bandwidth_trend, ["n", "c"])
    check_count("bandwidth_power", bandwidth_power)
    if bandwidth is not None and not 0 <= bandwidth < math.inf:
        raise ValueError(f"bandwidth must be a finite number of at least 0, not {bandwidth!r}")
    require_length(len(y), SHORTEST_SAMPLE, "FM-OLS")

    steps = np.diff(variation(x, trend), axis=0)
    if diff and trend == "ct":
        steps -= steps.mean(axis=0)
    nobs, first = len(steps), int(common_sample)
    errors = np.stack([static_residuals(y[first:], x[first:], trend)[-nobs:], steps], axis=1)
    window = KERNELS[kernel]
    if bandwidth is None:
        with np.errstate(divide="ignore", invalid="ignore"):
            chosen = window.andrews_bandwidth(errors, bandwidth_trend, bandwidth_power)
    else:
        chosen = np.array([bandwidth])
    omega, one_sided = kernel_covariances(errors, window.weights(chosen, nobs))
    endogeneity = omega[0, 1] / omega[1, 1]
    bias = one_sided[0, 1] - endogeneity * one_sided[1, 1]
    variance = omega[0, 0] - endogeneity * omega[0, 1]
    variance = np.where(variance > 0, variance, np.nan)

    # Partialling out the deterministic terms leaves a regression on x alone.
    terms = deterministic_terms(len(y), trend)
    projector = np.linalg.pinv(terms[1:])
    corrected = y[1:] - endogeneity * steps
    x_on_terms = projector @ x[1:]
    x_left = variation(x[1:], trend)
    x_squares = np.square(x_left).sum(axis=0)
    beta = ((x_left * corrected).sum(axis=0) - nobs * bias) / x_squares
    others = projector @ corrected - beta * x_on_terms
    others_spread = np.square(projector).sum(axis=1)[:, None] + x_on_terms**2 / x_squares
    return FullyModifiedFits(
        params=np.vstack([beta, others]),
        std_errors=np.sqrt(variance * np.vstack([1 / x_squares, others_spread])),
        residuals=y - beta * x - terms @ others,
        bandwidth=np.broadcast_to(chosen, beta.shape),
    )


@dataclass(frozen=True, repr=False, eq=False)
class FullyModifiedResult(Coefficients):
    """`params` and `std_errors` are indexed by "beta", "const" and, if fitted, "trend"."""

    resid: Floats
    trend: str
    kernel: str
    bandwidth: float

    @property
    def nobs(self) -> int:
        """The length of the series, and of `resid`."""
        return len(self.resid)

    @property
    def title(self) -> str:
        return "Fully modified OLS"

    def facts(self) -> dict[str, object]:
        return super().facts() | {
            "Deterministic terms": TREND_NAMES[self.trend],
            "Kernel": self.kernel,
            "Bandwidth": self.bandwidth,
            "Observations": self.nobs,
        }


def fm_ols(
    y: ArrayLike,
    x: ArrayLike,
    trend: str = "ct",
    kernel: str = DEFAULT_KERNEL,
    bandwidth: float | None = None,
    diff: bool = False,
    *,
    common_sample: bool = False,
    bandwidth_trend: str = "c",
    bandwidth_power: int = 4,
) -> FullyModifiedResult:
    """Estimate y_t = c + πt + βx_t + v_t, corrected for endogeneity and serial correlation.

    Hansen (1992); Hualde and Olmo's equation 9, with t = 1..T. The conventions are `arch`'s: the
    first observation is lost, and nothing is prewhitened. `kernel` is "bartlett", "parzen" or
    "quadratic-spectral". Without `bandwidth`, Andrews' AR(1) rule sets it, unrounded. The steps of
    x are those of its detrended level, or with `diff` its demeaned differences.

    Programs differ in three more ways. With `common_sample`, the preliminary regression loses the
    first observation too. The AR(1) models of Andrews' rule have a constant unless
    `bandwidth_trend` is "n", and count by the `bandwidth_power` of their standard deviations.
    """
    fits = fm_ols_fits(
        *as_pair(y, x),
        trend,
        kernel,
        bandwidth,
        diff,
        common_sample=common_sample,
        bandwidth_trend=bandwidth_trend,
        bandwidth_power=bandwidth_power,
    )
    only(fits.std_errors[0])
    terms = list(_TERMS[: len(fits.params)])
    return FullyModifiedResult(
        params=pd.Series(fits.params[:, 0], terms),
        std_errors=pd.Series(fits.std_errors[:, 0], terms),
        resid=fits.residuals[:, 0],
        trend=trend,
        kernel=kernel,
        bandwidth=float(fits.bandwidth[0]),
    )


@lru_cache(maxsize=64)
def _trend_test_size(nobs: int, root: float, kernel: str, bandwidth: float | None) -> float:
    """How often the 5% test finds a trend in a relation that has none, with AR(1) errors."""
    steps, errors = stream(0, "co-trending", nobs).standard_normal((2, nobs, _SIZE_DRAWS))
    for period in range(1, nobs):
        errors[period] += root * errors[period - 1]
    x = steps.cumsum(axis=0)
    stats = fm_ols_fits(x + errors, x, "ct", kernel, bandwidth).trend_stat
    return float((np.abs(stats) > two_sided_normal(0.05)).mean())


def _cautions(fit: FullyModifiedResult, bandwidth: float | None) -> tuple[str, ...]:
    # Fitting the relation takes about this much from the errors' autocorrelation.
    root = float(autoregression(fit.resid)[0])
    root = round(min(max(root + (3 + 4 * root) / fit.nobs, -0.9), 0.9), 1) + 0.0
    if (
        fit.nobs > _LONG_SAMPLE
        or (size := _trend_test_size(fit.nobs, root, fit.kernel, bandwidth)) < 0.1
    ):
        return ()
    return (
        f"With {fit.nobs} observations and errors whose autocorrelation is near {root}, the 5% "
        f"test finds a trend in about {size:.0%} of simulated relations that have none.",
    )


def fm_cotrending(
    y: ArrayLike, x: ArrayLike, kernel: str = DEFAULT_KERNEL, bandwidth: float | None = None
) -> Result:
    """The t-ratio of the trend in `fm_ols` (Hualde and Olmo, section 3.2).

    Two-sided and normal, which holds only if y and x are cointegrated: test that first. In short
    samples it rejects far more often than its level says, and `cautions` then say how often.
    """
    fit = fm_ols(y, x, "ct", kernel, bandwidth)
    stat = float(fit.tvalues["trend"])
    pvalue, critical_values = normal_test(stat)
    return Result(
        method="FM-OLS co-trending test",
        stat=stat,
        pvalue=pvalue,
        critical_values=critical_values,
        nobs=len(fit.resid) - 1,
        trend="ct",
        null_hypothesis="The cointegrating relation has no linear trend.",
        alternative_hypothesis="The cointegrating relation has a linear trend.",
        details={
            "beta": float(fit.params["beta"]),
            "trend_coefficient": float(fit.params["trend"]),
            "kernel": kernel,
            "bandwidth": fit.bandwidth,
        },
        cautions=_cautions(fit, bandwidth),
    )
