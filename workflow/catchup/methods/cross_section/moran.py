"""Moran's (1950) test of whether neighbours are alike."""

from collections.abc import Mapping
from os import PathLike
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import sparse

from catchup.errors import DataError, InfeasibleTestError
from catchup.methods.common.arrays import Floats, as_matrix, periods_of, units_of
from catchup.methods.common.many_series import Batch
from catchup.methods.common.result import Result
from catchup.methods.common.significance import normal_test
from catchup.methods.cross_section.regression import (
    as_controls,
    require_independent,
    require_units,
    some,
)

_WHAT = "Moran's I"
_FEWEST_UNITS = 8


def _from_pairs(pairs: pd.DataFrame) -> dict[Any, set[Any]]:
    found: dict[Any, set[Any]] = {}
    for pair in pairs.itertuples(index=False):
        named = [unit for unit in pair if not pd.isna(unit)]
        for unit in named:
            found.setdefault(unit, set()).update(named)
    return found


def _from_lists(neighbours: Mapping[Any, Any], units: pd.Index) -> sparse.csr_array:
    position = {unit: n for n, unit in enumerate(units)}
    lists = {u: [near] if isinstance(near, str) else near for u, near in neighbours.items()}
    named = dict.fromkeys([*lists, *(other for near in lists.values() for other in near)])
    if unknown := [unit for unit in named if unit not in position]:
        raise DataError(f"neighbours names units that the data do not have: {some(unknown)}")
    if absent := [unit for unit in units if unit not in lists]:
        raise DataError(f"neighbours has no entry for {some(absent)}. List an island with none.")
    weights = sparse.dok_array((len(units), len(units)))
    for unit, near in lists.items():
        for other in near:
            weights[position[unit], position[other]] = (
                near[other] if isinstance(near, Mapping) else 1
            )
    return weights.tocsr()


def spatial_weights(neighbours: Any, units: pd.Index) -> sparse.csr_array:
    """Units × units, with a zero diagonal and rows that sum to one, or to zero for an island."""
    if isinstance(neighbours, str | PathLike):
        raise DataError("neighbours must be lists, pairs or a matrix: read_neighbours reads a file")
    if units.has_duplicates:
        raise DataError(f"values names {some(units[units.duplicated()])} more than once")
    if isinstance(neighbours, pd.DataFrame) and neighbours.shape[1] != 2:
        neighbours = {unit: dict(row[row != 0]) for unit, row in neighbours.iterrows()}
    elif isinstance(neighbours, pd.DataFrame) or (
        isinstance(neighbours, list) and all(len(pair) == 2 for pair in neighbours)
    ):
        neighbours = _from_pairs(pd.DataFrame(neighbours))
    if isinstance(neighbours, Mapping):
        weights = _from_lists(neighbours, units)
    else:
        weights = sparse.csr_array(neighbours, dtype=float)
    if (
        weights.shape != (len(units),) * 2
        or not (np.isfinite(weights.data) & (weights.data >= 0)).all()
    ):
        raise DataError(f"neighbours must be {len(units)} × {len(units)} weights, none negative")
    weights = weights - sparse.diags_array(weights.diagonal())
    if not (totals := weights.sum(axis=1)).any():
        raise InfeasibleTestError(f"{_WHAT} needs units that have neighbours")
    return sparse.diags_array(1 / np.where(totals > 0, totals, 1)) @ weights


def _normal_moments(weights: sparse.csr_array, basis: Floats) -> tuple[float, float]:
    """I's mean and variance, for normal residuals on an orthonormal basis (Cliff and Ord 1981)."""
    both = (weights + weights.T) / 2
    lagged = both @ basis
    inner, degrees = basis.T @ lagged, len(basis) - basis.shape[1]
    trace = -np.trace(inner)
    squares = (both * both).sum() - 2 * np.square(lagged).sum() + np.square(inner).sum()
    scale = len(basis) / weights.sum()
    mean = scale * trace / degrees
    return mean, scale**2 * (2 * squares + trace**2) / (degrees * (degrees + 2)) - mean**2


def _randomisation_variance(weights: sparse.csr_array, centred: Floats) -> Floats:
    """I's variance over all ways of dealing each column's values to the units."""
    n, s0 = len(centred), weights.sum()
    s1 = ((weights + weights.T) ** 2).sum() / 2
    s2 = np.square(weights.sum(axis=0) + weights.sum(axis=1)).sum()
    kurtosis = (centred**4).mean(axis=0) / (centred**2).mean(axis=0) ** 2
    plain = n * ((n * n - 3 * n + 3) * s1 - n * s2 + 3 * s0**2)
    tails = kurtosis * ((n * n - n) * s1 - 2 * n * s2 + 6 * s0**2)
    return (plain - tails) / ((n - 1) * (n - 2) * (n - 3) * s0**2) - 1 / (n - 1) ** 2


def _cross_sections(values: ArrayLike) -> tuple[Floats, pd.Index, pd.Index]:
    """Units × periods, and the labels of both."""
    if np.ndim(values) == 1:
        series = pd.Series(values)
        column = as_controls(series.rename("values"), series.index.unique())
        return column.to_numpy(), column.index, pd.RangeIndex(1)
    return as_matrix(values, "values", consecutive=False).T, units_of(values), periods_of(values)


def moran(
    values: ArrayLike,
    neighbours: Any,
    *,
    regressors: ArrayLike | None = None,
    alternative: str = "greater",
) -> Result:
    """I = (N/S₀) z'Wz/z'z, for the deviations z from the mean and row-standardised weights W.

    `values` has a number for each unit. Of a periods × units panel the last period is tested,
    and `details["by_period"]` has them all. `neighbours` maps each unit to its neighbours, or is
    a table of pairs, which count both ways, or a square matrix of weights.

    The test is normal, with the variance under randomisation. With `regressors`, a row for each
    unit, z are the residuals on them and a constant, and the moments are those of normal errors.
    """
    columns, units, periods = _cross_sections(values)
    weights, design = spatial_weights(neighbours, units), np.ones((len(units), 1))
    controls = None if regressors is None else as_controls(regressors, units)
    require_units(len(units), _FEWEST_UNITS + (0 if controls is None else controls.shape[1]), _WHAT)
    if controls is not None:
        require_independent(controls, _WHAT)
        design = np.column_stack([design, controls])
    basis = np.linalg.qr(design).Q
    left = columns - basis @ (basis.T @ columns)
    squares = np.square(left).sum(axis=0)
    varying = squares > Batch(columns).noise_floor()
    if not varying[-1]:
        raise InfeasibleTestError(f"{_WHAT} needs units that differ")
    left = np.where(varying, left, np.nan)
    stats = len(units) / weights.sum() * (left * (weights @ left)).sum(axis=0) / squares
    mean, normal = _normal_moments(weights, basis)
    if normal < 1e-12:
        raise InfeasibleTestError(f"{_WHAT} cannot vary if every unit neighbours every other")
    variances = _randomisation_variance(weights, left) if controls is None else normal + 0 * stats
    table = pd.DataFrame({"stat": stats, "std_error": np.sqrt(variances)}, periods)
    table["z"] = (table["stat"] - mean) / table["std_error"]
    table["pvalue"] = [normal_test(z, alternative)[0] for z in table["z"]]
    last = table.iloc[-1]
    details = {
        "expected": float(mean),
        "z": float(last["z"]),
        "z_normal": float((last["stat"] - mean) / np.sqrt(normal)),
        "islands": int((weights.sum(axis=1) == 0).sum()),
    }
    return Result(
        method=_WHAT if controls is None else f"{_WHAT} of residuals",
        stat=float(last["stat"]),
        pvalue=float(last["pvalue"]),
        critical_values={
            name: float(mean + z * last["std_error"])
            for name, z in normal_test(0, alternative)[1].items()
        },
        nobs=len(units),
        null_hypothesis="Neighbours are no more alike than other units.",
        alternative_hypothesis={
            "greater": "Neighbours are alike.",
            "less": "Neighbours are unlike.",
        }.get(alternative, "Neighbours are alike, or unlike."),
        details=details | ({"by_period": table} if np.ndim(values) == 2 else {}),
    )
