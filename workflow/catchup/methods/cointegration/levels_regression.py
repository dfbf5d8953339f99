"""The relation y = βx + deterministic terms, for the matching columns of two arrays."""

import numpy as np

from catchup.errors import InfeasibleTestError
from catchup.methods.common.arrays import Floats
from catchup.methods.common.deterministic import detrend
from catchup.methods.common.many_series import Batch

# With less than this share of its variation left, one series is a linear function of the other.
COLLINEAR = 1e-10


def only(stats: Floats) -> float:
    """The statistic of a batch of one pair, which must not be degenerate."""
    if np.isnan(stats[0]):
        raise InfeasibleTestError(
            "the pair is degenerate: a series is constant, a straight line or otherwise "
            "deterministic, or one is an exact linear function of the other and of time"
        )
    return float(stats[0])


def variation(values: Floats, trend: str) -> Floats:
    """The detrended columns; NaN where nothing but rounding error is left."""
    left = detrend(values, trend)
    return np.where(np.square(left).sum(axis=0) > Batch(values).noise_floor(), left, np.nan)


def static_residuals(y: Floats, x: Floats, trend: str) -> Floats:
    """The least-squares residuals of each relation; NaN for a degenerate pair."""
    y, x = variation(y, trend), variation(x, trend)
    residuals = y - x * ((y * x).sum(axis=0) / np.square(x).sum(axis=0))
    inexact = np.square(residuals).sum(axis=0) > COLLINEAR * np.square(y).sum(axis=0)
    return np.where(inexact, residuals, np.nan)
