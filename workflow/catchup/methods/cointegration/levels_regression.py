"""The relation y = βx + deterministic terms, for the matching columns of two arrays."""

import numpy as np

from catchup.errors import InfeasibleTestError
from catchup.methods.common.arrays import Bools, Floats
from catchup.methods.common.deterministic import detrend
from catchup.methods.common.many_series import Batch, column_products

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
    return _where(column_products(left, left) > Batch(values).noise_floor(), left)


def static_residuals(y: Floats, x: Floats, trend: str) -> Floats:
    """The least-squares residuals of each relation; NaN for a degenerate pair."""
    y, x = variation(y, trend), variation(x, trend)
    residuals = y - x * (column_products(y, x) / column_products(x, x))
    inexact = column_products(residuals, residuals) > COLLINEAR * column_products(y, y)
    return _where(inexact, residuals)


def _where(sound: Bools, columns: Floats) -> Floats:
    return columns if sound.all() else np.where(sound, columns, np.nan)
