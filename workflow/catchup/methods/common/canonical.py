"""Coordinates that several series share with every non-singular combination of themselves."""

import numpy as np
from scipy.linalg import eigh

from catchup.errors import InfeasibleTestError
from catchup.methods.common.arrays import Floats, require_length
from catchup.methods.common.deterministic import detrend

# Variation below this share of a series' size is rounding error.
_ROUNDING = 1e-11
# A correlation matrix with an eigenvalue below this is singular.
_COLLINEAR = 1e-12


def require_variation(residuals: Floats, values: Floats) -> None:
    """Refuse series, or a combination of them, of which nothing but rounding error is left."""
    sizes = np.sqrt(np.mean(residuals**2, axis=0))
    if (sizes <= _ROUNDING * np.abs(values).max(axis=0)).any():
        raise InfeasibleTestError("a series is constant, or follows its model exactly")
    scaled = residuals / sizes
    if np.linalg.eigvalsh(scaled.T @ scaled / len(scaled))[0] < _COLLINEAR:
        raise InfeasibleTestError(
            f"the {residuals.shape[1]} series are collinear: one is a combination of the others, "
            f"or {len(values)} periods are too few for so many"
        )


def canonical_basis(values: Floats) -> Floats:
    """A matrix A that makes the columns of yA uncorrelated both in levels and in changes.

    The changes get unit variance, and the most persistent column comes first. yA is the same
    for y as for any non-singular combination of its columns, so whatever is computed from it,
    even column by column or by a numerical search, is invariant to the choice of contrasts.
    """
    require_length(len(values), values.shape[1] + 3, f"a model of {values.shape[1]} series")
    levels, changes = detrend(values, "c"), detrend(np.diff(values, axis=0), "c")
    require_variation(changes, values)
    basis = eigh(levels.T @ levels, changes.T @ changes / len(changes))[1][:, ::-1]
    return basis * np.where(np.sum((changes @ basis) ** 3, axis=0) < 0, -1, 1)
