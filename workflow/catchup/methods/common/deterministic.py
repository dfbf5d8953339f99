"""Deterministic terms, named as in `arch`: "n" none, "c" a constant, "ct" also a linear trend."""

from functools import lru_cache

import numpy as np

from catchup.errors import InfeasibleTestError
from catchup.methods.common.arrays import Floats, check_choice
from catchup.methods.common.many_series import Batch

TERM_COUNTS = {"n": 0, "c": 1, "ct": 2}
# The local alternatives that Elliott, Rothenberg and Stock (1996) recommend.
GLS_NONCENTRALITY = {"c": 7.0, "ct": 13.5}


def deterministic_terms(nobs: int, trend: str) -> Floats:
    """The columns 1 and t = 1..nobs, as far as `trend` asks for them."""
    check_choice("trend", trend, TERM_COUNTS)
    return np.vander(np.arange(1.0, nobs + 1), TERM_COUNTS[trend], increasing=True)


@lru_cache(maxsize=32)
def _orthonormal_terms(nobs: int, trend: str) -> Floats:
    return np.linalg.qr(deterministic_terms(nobs, trend)).Q


def detrend(values: Floats, trend: str) -> Floats:
    """Least-squares residuals on the deterministic terms, along the first axis."""
    if trend == "n":
        return values
    basis = _orthonormal_terms(len(values), trend)
    flat = values.reshape(len(values), -1)
    fitted = basis @ (basis.T @ flat)
    return np.subtract(flat, fitted, out=fitted).reshape(values.shape)


def checked_residuals(series: Floats, trend: str) -> Floats:
    """One detrended series, of which more than rounding error must be left."""
    residuals = detrend(series, trend)
    if residuals @ residuals <= Batch(series).noise_floor():
        raise InfeasibleTestError("the series does not vary about its deterministic terms")
    return residuals


def quasi_difference(values: Floats, rho: float) -> Floats:
    """x_1, then x_t − ρ x_{t−1}."""
    return np.concatenate([values[:1], values[1:] - rho * values[:-1]])


def gls_detrend(values: Floats, trend: str) -> Floats:
    """Remove the deterministic terms estimated at ρ = 1 − c/T (Pesaran 2004, appendix A.1)."""
    check_choice("trend", trend, GLS_NONCENTRALITY)
    rho = 1 - GLS_NONCENTRALITY[trend] / len(values)
    terms = deterministic_terms(len(values), trend)
    coefficients = np.linalg.pinv(quasi_difference(terms, rho)) @ quasi_difference(values, rho)
    return values - terms @ coefficients
