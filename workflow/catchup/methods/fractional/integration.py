"""Fractional integration of shocks that start with the sample (Beyaert 2004, equation 1)."""

import numpy as np

from catchup.methods.common.arrays import Floats


def impulse_response(d: float, nobs: int) -> Floats:
    """The first coefficients of (1 − L)^−d, Γ(d + k)/(Γ(d) k!)."""
    lags = np.arange(1, nobs)
    return np.cumprod(np.concatenate([[1.0], (lags - 1 + d) / lags]))


def integrate(shocks: Floats, d: float) -> Floats:
    """(1 − L)^−d applied along the first axis, with no shocks before the first."""
    nobs = len(shocks)
    response = np.fft.rfft(impulse_response(d, nobs), 2 * nobs)
    return np.fft.irfft(np.fft.rfft(shocks.T, 2 * nobs) * response)[..., :nobs].T
