"""Checks that turn what a caller passes into arrays with time down the first axis."""

from collections.abc import Collection
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from catchup.errors import DataError, InfeasibleTestError
from catchup.methods.common.time_index import Clock, in_time_order

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]


def as_matrix(
    data: ArrayLike, name: str = "y", *, consecutive: bool = True, missing: bool = False
) -> Floats:
    """A finite periods × series array, oldest first, from an array, a Series or a DataFrame.

    A time index is sorted, and must skip no period if `consecutive`. `missing` allows NaN.
    """
    if isinstance(data, pd.Series | pd.DataFrame):
        data, _ = in_time_order(data, name, consecutive)
    try:
        if isinstance(data, pd.Series | pd.DataFrame):
            values = data.to_numpy(dtype=np.float64, na_value=np.nan)
        else:
            values = np.asarray(data, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise DataError(f"{name} must hold numbers only: {error}") from error
    if values.ndim not in (1, 2) or values.size == 0:
        raise DataError(f"{name} must be a series or a table of series, not shape {values.shape}")
    values = values.reshape(len(values), -1)
    if (bad := np.isinf(values) if missing else ~np.isfinite(values)).any():
        row, column = np.argwhere(bad)[0]
        period = (
            data.index[row] if isinstance(data, pd.Series | pd.DataFrame) else f"position {row}"
        )
        series = f" in series {labels_of(data)[column]}" if values.shape[1] > 1 else ""
        kind = "an infinite" if missing else "a missing or infinite"
        raise DataError(f"{name} has {kind} value{series} at {period}")
    return values


def as_series(data: ArrayLike, name: str = "y") -> Floats:
    """One finite series."""
    values = as_matrix(data, name)
    if values.shape[1] != 1:
        raise DataError(f"{name} must be one series, but has {values.shape[1]} columns")
    return values[:, 0]


def as_panel(data: ArrayLike, *, consecutive: bool = True) -> Floats:
    """A finite periods × units array that has gaps between units to compare."""
    values = as_matrix(data, consecutive=consecutive)
    if values.shape[1] < 2:
        raise DataError("y must have a column for each of at least two units, but has one")
    return values


def as_pair(y: ArrayLike, x: ArrayLike) -> tuple[Floats, Floats]:
    """Two finite series of the same periods, each as a batch of one."""
    first, second = as_series(y, "y"), as_series(x, "x")
    if len(first) != len(second):
        raise DataError(f"y has {len(first)} observations, but x has {len(second)}")
    if isinstance(y, pd.Series | pd.DataFrame) and isinstance(x, pd.Series | pd.DataFrame):
        ours, theirs = periods_of(y), periods_of(x)
        if not ours.equals(theirs):
            raise DataError(
                "y and x must cover the same periods, but their indexes differ: "
                f"{ours[0]} to {ours[-1]}, and {theirs[0]} to {theirs[-1]}"
            )
    return first[:, None], second[:, None]


def periods_of(data: ArrayLike) -> pd.Index:
    """The labels of the rows of `as_matrix`: the index in time order, or else positions."""
    if isinstance(data, pd.Series | pd.DataFrame):
        return in_time_order(data, consecutive=False)[0].index
    return pd.RangeIndex(np.shape(data)[0])


def clock_of(data: ArrayLike) -> Clock:
    """The times of the rows of `as_matrix`."""
    if isinstance(data, pd.Series | pd.DataFrame):
        return in_time_order(data, consecutive=False)[1]
    return Clock(np.arange(np.shape(data)[0]))


def units_of(data: ArrayLike) -> pd.Index:
    """`labels_of`, as an index for results."""
    return pd.Index(labels_of(data), name="unit", tupleize_cols=False)


def labels_of(data: ArrayLike) -> list[Any]:
    """A DataFrame's column names, or else the columns' positions."""
    if hasattr(data, "columns"):
        return list(data.columns)
    shape = np.shape(data)
    return list(range(shape[1] if len(shape) > 1 else 1))


def check_choice(name: str, value: object, choices: Collection[object]) -> None:
    if value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")


def check_count(name: str, value: object, minimum: int = 0) -> None:
    if isinstance(value, bool) or not isinstance(value, int | np.integer) or value < minimum:
        raise ValueError(f"{name} must be a whole number of at least {minimum}, not {value!r}")


def check_share(name: str, value: float) -> None:
    if not 0 < value < 1:
        raise ValueError(f"{name} must be between 0 and 1, not {value!r}")


def require_length(nobs: int, needed: int, what: str) -> None:
    if nobs < needed:
        raise InfeasibleTestError(f"{what} needs at least {needed} observations, but has {nobs}")
