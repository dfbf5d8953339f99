"""Average measures of the gaps between all units (Pesaran 2004, section 6)."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from catchup.errors import DataError
from catchup.methods.common.arrays import Floats, as_matrix, as_panel, periods_of


def _measures(values: Floats, shares: Floats) -> tuple[Floats, Floats]:
    distinct = 1 - np.square(shares).sum(axis=1)
    centred = values - (shares * values).sum(axis=1, keepdims=True)
    deviation = np.sqrt((shares * centred**2).sum(axis=1) / distinct)
    # In sorted order, a value is added once for each share below it and subtracted for each above.
    order = centred.argsort(axis=1)
    ranked, weights = (np.take_along_axis(a, order, axis=1) for a in (centred, shares))
    balance = 2 * weights.cumsum(axis=1) - weights - 1
    return deviation, 2 * (weights * ranked * balance).sum(axis=1) / distinct


def _populations(weights: ArrayLike, y: ArrayLike, shape: tuple[int, ...]) -> Floats:
    if isinstance(weights, pd.DataFrame) and isinstance(y, pd.DataFrame):
        weights = weights.reindex(index=periods_of(y), columns=y.columns)
    populations = as_matrix(weights, "weights", consecutive=False)
    if populations.shape != shape:
        raise DataError(f"weights must have the shape of y, {shape}, not {populations.shape}")
    if (populations <= 0).any():
        raise DataError("weights must be positive")
    return populations


def dispersion(y: ArrayLike, weights: ArrayLike | None = None) -> pd.DataFrame:
    """For each period of a periods × units panel of logs: `std` and `mean_difference` (eq. 25).

    Pesaran (2004, section 6). With populations as `weights`, also `weighted_std` (eq. 27) and
    `weighted_mean_difference` (eq. 26). The mean difference is the average of |y_i − y_j| over
    distinct pairs.
    """
    values = as_panel(y, consecutive=False)
    weightings = {"": np.ones_like(values)}
    if weights is not None:
        weightings["weighted_"] = _populations(weights, y, values.shape)
    columns = {}
    for prefix, sizes in weightings.items():
        measures = _measures(values, sizes / sizes.sum(axis=1, keepdims=True))
        columns[f"{prefix}std"], columns[f"{prefix}mean_difference"] = measures
    return pd.DataFrame(columns, index=periods_of(y))
