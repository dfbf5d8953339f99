"""The relation y = βx + deterministic terms, for the matching columns of two arrays."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from catchup.errors import DataError, InfeasibleTestError
from catchup.methods.common.arrays import Floats, as_series
from catchup.methods.common.deterministic import detrend
from catchup.methods.common.many_series import Batch

# With less than this share of its variation left, one series is a linear function of the other.
COLLINEAR = 1e-10


def as_pair(y: ArrayLike, x: ArrayLike) -> tuple[Floats, Floats]:
    """Two finite series of the same periods, each as a batch of one."""
    first, second = as_series(y, "y"), as_series(x, "x")
    if len(first) != len(second):
        raise DataError(f"y has {len(first)} observations, but x has {len(second)}")
    labelled = pd.Series | pd.DataFrame
    if isinstance(y, labelled) and isinstance(x, labelled) and not y.index.equals(x.index):
        raise DataError("y and x must cover the same periods, but their indexes differ")
    return first[:, None], second[:, None]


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
