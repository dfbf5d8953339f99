"""Tests of a series' linear trend and of its mean, for short and for long memory."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from catchup.errors import InfeasibleTestError
from catchup.methods.common.arrays import Floats, as_series, require_length
from catchup.methods.common.deterministic import checked_residuals
from catchup.methods.common.long_run import chosen_lags, long_run_variance
from catchup.methods.common.result import Result
from catchup.methods.common.significance import normal_test
from catchup.methods.fractional.cautions import estimated_memory, hac_cautions
from catchup.methods.fractional.integration import impulse_response
from catchup.methods.fractional.memory import modified_local_whittle
from catchup.methods.fractional.periodogram import (
    fourier_transform,
    modified_periodogram,
    require_low_frequencies,
)

# Beyaert (2004), equation 12: the coefficients of 1, d and d², by two-sided level.
CRITICAL_POLYNOMIALS = {
    "1%": (5.409, -7.819, 19.896),
    "5%": (4.836, -6.263, 11.958),
    "10%": (4.119, -5.092, 8.879),
}
# In a shorter series the HAC tests reject a third or more of true nulls, even on white noise.
_SHORTEST_HAC_SAMPLE = 10
_NO_TREND = ("The series has no linear trend.", "The series has a linear trend.")
_ZERO_MEAN = ("The mean is zero.", "The mean is not zero.")


def trend_critical_values(d: float) -> dict[str, float]:
    """Two-sided critical values of Marmol and Velasco's t-ratio (Beyaert 2004, equation 12)."""
    if not 0.5 <= d <= 1.5:
        raise InfeasibleTestError(
            f"Marmol and Velasco's test needs d between 0.5 and 1.5, but d is {d:.3g}"
            + ("; hac_trend is for a stationary series" if d < 0.5 else "")
        )
    return {level: a + b * d + c * d**2 for level, (a, b, c) in CRITICAL_POLYNOMIALS.items()}


def narrow_band_trend(values: Floats, bandwidth: int) -> tuple[Floats, Floats]:
    """Each series' slope on time over the first frequencies, and its standard error."""
    _, time = fourier_transform(np.arange(1.0, len(values) + 1), bandwidth)
    _, series = fourier_transform(values, bandwidth)
    weights = np.abs(time) ** 2
    slope = (time.conj() @ series).real / weights.sum()
    residuals = np.abs(series - np.multiply.outer(time, slope)) ** 2
    require_low_frequencies(residuals, values)
    return slope, np.sqrt(weights @ residuals / 2) / weights.sum()


def marmol_velasco(y: ArrayLike, d: float | None = None, bandwidth: int | None = None) -> Result:
    """The t-ratio of Σ Re I_ty(λ) / Σ I_tt(λ), the trend of a series with 0.5 ≤ d ≤ 1.5.

    Beyaert (2004), equations 10 to 12. The sums run over the first `bandwidth` frequencies, n^0.6
    by default. `d` only sets the critical values, and defaults to the modified local Whittle
    estimate. They are two-sided: the 10% one serves a one-sided test at 5%. There is no p-value.
    """
    values = as_series(y)
    memory = modified_local_whittle(values, bandwidth)
    d, cautions = (memory.d, (estimated_memory("1.5"),)) if d is None else (d, ())
    slope, std_error = map(float, narrow_band_trend(values, memory.bandwidth))
    return Result(
        method="Marmol–Velasco trend test",
        stat=slope / std_error,
        pvalue=None,
        critical_values=trend_critical_values(d),
        nobs=len(values),
        trend="ct",
        null_hypothesis=_NO_TREND[0],
        alternative_hypothesis=_NO_TREND[1],
        details={"estimate": slope, "std_error": std_error, "d": d, "bandwidth": memory.bandwidth},
        cautions=cautions,
    )


def _normal_result(
    method: str,
    nobs: int,
    trend: str,
    details: dict[str, float],
    lags: int | None = None,
    lag_rule: str | None = None,
) -> Result:
    stat = details["estimate"] / details["std_error"]
    pvalue, critical_values = normal_test(stat)
    null, alternative = _NO_TREND if trend == "ct" else _ZERO_MEAN
    return Result(
        method=method,
        stat=stat,
        pvalue=pvalue,
        critical_values=critical_values,
        nobs=nobs,
        trend=trend,
        lags=lags,
        lag_rule=lag_rule,
        null_hypothesis=null,
        alternative_hypothesis=alternative,
        details=details,
    )


def _hac_test(method: str, values: Floats, trend: str, lags: int | None) -> Result:
    nobs = len(values)
    require_length(nobs, _SHORTEST_HAC_SAMPLE, f"the {method}")
    residuals = checked_residuals(values, trend)
    regressor = np.arange(nobs) - (nobs - 1) / 2 if trend == "ct" else np.ones(nobs)
    weights = regressor / (regressor @ regressor)
    lags, lag_rule = chosen_lags(weights * residuals, lags)
    require_length(nobs, lags + 1, f"the {method} with {lags} lags")
    std_error = float(np.sqrt(nobs * long_run_variance(weights * residuals, lags)))
    details = {"estimate": float(weights @ values), "std_error": std_error}
    result = _normal_result(method, nobs, trend, details, lags, lag_rule)
    return replace(result, cautions=tuple(hac_cautions(residuals, trend)))


def hac_trend(y: ArrayLike, lags: int | None = None) -> Result:
    """The t-ratio of the least-squares trend, with Newey and West's standard error.

    Bartlett's kernel, no small-sample correction, and by default their automatic bandwidth. The
    test is two-sided, and rejects too often when d > 0.
    """
    return _hac_test("HAC trend test", as_series(y), "ct", lags)


def hac_mean(y: ArrayLike, lags: int | None = None) -> Result:
    """The t-ratio of the sample mean, with the conventions and the caveat of `hac_trend`."""
    return _hac_test("HAC mean test", as_series(y), "c", lags)


def fractional_mean(y: ArrayLike, d: float | None = None, bandwidth: int | None = None) -> Result:
    """The sample mean over its standard deviation when y − μ = (1 − L)^−d u, for 0.5 ≤ d < 1.

    The variance is 2πG Σψ_k²/n², where ψ are the coefficients of (1 − L)^−(d+1) and G is the mean
    of λ^2d I(λ) over the modified periodogram. It grows with n, so the test detects only a mean
    that is large beside the swings of the series. `d` defaults to the modified local Whittle
    estimate. Beyaert (2004) has a zero-mean class for this range, and gives no test for it.
    """
    values = as_series(y)
    nobs = len(values)
    cautions = (estimated_memory("1"),) if d is None else ()
    d = modified_local_whittle(values, bandwidth).d if d is None else d
    if not 0.5 <= d < 1:
        raise InfeasibleTestError(f"the fractional mean test needs 0.5 ≤ d < 1, but d is {d:.3g}")
    spectrum = modified_periodogram(values, bandwidth)
    scale = 2 * np.pi * np.mean(spectrum.frequencies ** (2 * d) * spectrum.ordinates)
    std_error = float(np.sqrt(scale) * np.linalg.norm(impulse_response(d + 1, nobs)) / nobs)
    details = {"estimate": float(values.mean()), "std_error": std_error, "d": d}
    return replace(_normal_result("Fractional mean test", nobs, "c", details), cautions=cautions)
