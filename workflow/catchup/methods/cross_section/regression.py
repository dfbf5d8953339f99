"""Least squares across units, and the units' characteristics that enter it."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from catchup.errors import DataError, InfeasibleTestError
from catchup.methods.common.arrays import Floats

_ROUNDING = 1e-12
FEW_DEGREES = 40


def some(labels: Any, most: int = 5) -> str:
    """The first few labels, for a message."""
    names = [str(label) for label in labels]
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more


def require_units(count: int, needed: int, what: str) -> None:
    if count < needed:
        raise InfeasibleTestError(f"{what} needs at least {needed} units, but has {count}")


def as_controls(controls: Any, units: pd.Index) -> pd.DataFrame:
    """A row of numbers for each of the units, in their order. Other rows are ignored."""
    frame = pd.DataFrame(controls)
    if not isinstance(controls, pd.Series | pd.DataFrame | dict):
        if len(frame) != len(units):
            raise DataError(f"controls has {len(frame)} rows, but there are {len(units)} units")
        frame = frame.set_axis(units).add_prefix("control ")
    frame = frame[frame.index.isin(units)]
    if len(absent := units[~units.isin(frame.index)]):
        raise DataError(f"controls must be indexed by unit, but has no row for {some(absent)}")
    if len(repeated := frame.index[frame.index.duplicated()].unique()):
        raise DataError(f"controls has more than one row for {some(repeated)}")
    if frame.columns.empty or frame.columns.has_duplicates:
        raise DataError("controls must have at least one column, and a different name for each")
    numbers = frame.loc[units].apply(pd.to_numeric, errors="coerce").astype(float)
    for name, column in numbers.items():
        if len(lacking := units[~np.isfinite(column.to_numpy())]):
            raise DataError(f"the control {name!r} is missing or not a number for {some(lacking)}")
    return numbers


def require_independent(regressors: pd.DataFrame, what: str) -> None:
    """Name the first column that a constant and those before it explain."""
    values = regressors.to_numpy()
    left = np.abs(np.diag(np.linalg.qr(values - values.mean(axis=0), mode="r")))
    if (redundant := left <= 1e-9 * np.linalg.norm(values, axis=0)).any():
        raise InfeasibleTestError(
            f"{what} cannot use {regressors.columns[redundant.argmax()]!r}: it is the same for "
            "all units, or a linear function of the other regressors"
        )


@dataclass(frozen=True)
class Fit:
    """A regression with a constant, which comes first.

    `errors` are White's, scaled as HC1. `test_errors` are those that tests and bands use: the
    same, or with few degrees of freedom HC3, since HC1 would then reject up to twice too often.
    """

    params: Floats
    errors: Floats
    test_errors: Floats
    classical_errors: Floats
    residuals: Floats
    adjusted_r_squared: float

    @property
    def degrees(self) -> int:
        return len(self.residuals) - len(self.params)


def regress(y: Floats, x: Floats, what: str) -> Fit:
    """Fit y on a constant and the columns of x."""
    x = x.reshape(len(y), -1)
    size = max(np.abs(x[:, 0]).max(), np.abs(y).max())
    if np.ptp(x[:, 0]) <= _ROUNDING * size:
        raise InfeasibleTestError(f"{what} needs units that differ")
    centred, spread = x - x.mean(axis=0), x.std(axis=0)
    slopes = np.linalg.pinv(centred / spread) / spread[:, None]
    weights = np.vstack([1 / len(y) - x.mean(axis=0) @ slopes, slopes])
    params = weights @ y
    residuals = y - y.mean() - centred @ params[1:]
    if np.abs(residuals).max() <= _ROUNDING * size:
        raise InfeasibleTestError(f"{what} cannot be tested: its regression fits exactly")
    degrees = len(y) - len(params)
    variance = residuals @ residuals / degrees
    errors = np.sqrt(weights**2 @ residuals**2 * len(y) / degrees)
    # A unit with a dummy of its own has a leverage of one, and no residual to inflate.
    unexplained = np.maximum(1 - 1 / len(y) - (centred * slopes.T).sum(axis=1), 1e-6)
    jackknife = np.sqrt(weights**2 @ (residuals / unexplained) ** 2)
    return Fit(
        params=params,
        errors=errors,
        test_errors=jackknife if degrees < FEW_DEGREES else errors,
        classical_errors=np.sqrt(variance * np.square(weights).sum(axis=1)),
        residuals=residuals,
        adjusted_r_squared=float(1 - variance / y.var(ddof=1)),
    )
