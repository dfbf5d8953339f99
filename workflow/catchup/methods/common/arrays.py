"""Checks that turn what a caller passes into arrays with time down the first axis."""

from collections.abc import Collection
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from catchup.errors import DataError, InfeasibleTestError

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]


def as_matrix(data: ArrayLike, name: str = "y") -> Floats:
    """A finite periods × series array, from an array, a Series or a DataFrame."""
    try:
        values = np.asarray(data, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise DataError(f"{name} must hold numbers only: {error}") from error
    if values.ndim not in (1, 2) or values.size == 0:
        raise DataError(f"{name} must be a series or a table of series, not shape {values.shape}")
    values = values.reshape(len(values), -1)
    if not np.isfinite(values).all():
        row, column = np.argwhere(~np.isfinite(values))[0]
        index = getattr(data, "index", None)
        period = f"position {row}" if index is None or callable(index) else index[row]
        series = f" in series {labels_of(data)[column]}" if values.shape[1] > 1 else ""
        raise DataError(f"{name} has a missing or infinite value{series} at {period}")
    return values


def as_series(data: ArrayLike, name: str = "y") -> Floats:
    """One finite series."""
    values = as_matrix(data, name)
    if values.shape[1] != 1:
        raise DataError(f"{name} must be one series, but has {values.shape[1]} columns")
    return values[:, 0]


def as_panel(data: ArrayLike) -> Floats:
    """A finite periods × units array that has gaps between units to compare."""
    values = as_matrix(data)
    if values.shape[1] < 2:
        raise DataError("y must have a column for each of at least two units, but has one")
    return values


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
