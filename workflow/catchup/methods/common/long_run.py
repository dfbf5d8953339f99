"""Long-run variances with Bartlett's weights 1 − k/(lags + 1) (Newey and West 1987)."""

import numpy as np

from catchup.methods.common.arrays import Floats, check_count


def bartlett_root(residuals: Floats, lags: int) -> Floats:
    """An array R, with time down its first axis, such that R'R is the long-run covariance.

    R holds scaled moving sums of the zero-padded residuals. It is linear in them, so the R of a
    gap is the difference of its units' R. The residuals are not demeaned, and the divisor is T.
    """
    check_count("lags", lags)
    nobs = len(residuals)
    sums = np.zeros((nobs + lags, *residuals.shape[1:]))
    for shift in range(lags + 1):
        sums[shift : shift + nobs] += residuals
    return sums / np.sqrt(nobs * (lags + 1))


def long_run_variance(residuals: Floats, lags: int) -> Floats:
    """The long-run variance of each series, along the first axis."""
    return np.square(bartlett_root(residuals, lags)).sum(axis=0)


def long_run_covariance(residuals: Floats, lags: int) -> Floats:
    """The long-run covariance matrix of a periods × series array."""
    root = bartlett_root(residuals, lags)
    return root.T @ root


def cube_root_lags(nobs: int) -> int:
    """The window 0.75 T^(1/3), rounded (Pesaran 2004, section 5)."""
    return round(0.75 * nobs ** (1 / 3))


def choose_window(lags: int | None, nobs: int) -> tuple[int, str]:
    """The given lags, or else `cube_root_lags`, and the name of the rule."""
    if lags is None:
        return cube_root_lags(nobs), "0.75 T^(1/3)"
    check_count("lags", lags)
    return lags, "fixed"


NEWEY_WEST_RULE = "Newey and West's automatic bandwidth"


def newey_west_lags(residuals: Floats) -> int:
    """The integer part of 1.1447 (T (s1/s0)²)^(1/3), and at most T − 1.

    s0 and s1 sum γ_k and |k| γ_k over |k| ≤ 4 (T/100)^(2/9). The residuals are not demeaned.
    """
    nobs = len(residuals)
    orders = np.arange(1, min(int(4 * (nobs / 100) ** (2 / 9)), nobs - 1) + 1)
    covariances = np.array([residuals[k:] @ residuals[:-k] for k in orders])
    s0, s1 = residuals @ residuals + 2 * covariances.sum(), 2 * orders @ covariances
    if s0 == 0:
        return nobs - 1
    return int(min(1.1447 * (nobs * (s1 / s0) ** 2) ** (1 / 3), nobs - 1))


def chosen_lags(residuals: Floats, lags: int | None) -> tuple[int, str]:
    """The given bandwidth, or else the automatic one, and the name of the rule."""
    if lags is None:
        return newey_west_lags(residuals), NEWEY_WEST_RULE
    check_count("lags", lags)
    return lags, "fixed"
