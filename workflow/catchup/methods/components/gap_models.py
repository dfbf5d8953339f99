"""Unobserved-components models of gaps between economies (Harvey 2001, section 6)."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from catchup.methods.common.arrays import as_matrix, as_series, check_choice
from catchup.methods.components.fit import MAXITER, STARTS, ComponentsFit, fit_components
from catchup.methods.components.systems import ComponentsModel, short_run_components


def unobserved_components(
    y: ArrayLike,
    level: str = "smooth",
    components: str | Sequence[str] = ("cycle", "irregular"),
    *,
    homogeneous: bool = True,
    period_bounds: tuple[float, float] = (2, np.inf),
    starts: int = STARTS,
    maxiter: int = MAXITER,
) -> ComponentsFit:
    """y_t = μ_t + ψ_t + ε_t by maximum likelihood (Harvey 2001, eqs. 6.4 and 6.5).

    `level` is "smooth", "local-linear", "random-walk" or "drift", and starts exactly diffuse.
    `components` are among "cycle", "ar1" and "irregular", and start from their stationary
    distribution. Several series share the cycle's damping and period. If `homogeneous`, their
    disturbances' covariance matrices are proportional; otherwise they are free, which is slow
    beyond three series.
    """
    series = as_matrix(y).shape[1]
    model = ComponentsModel(
        level, short_run_components(components), series, homogeneous, period_bounds=period_bounds
    )
    return fit_components(y, model, starts, maxiter)


def components_error_correction(
    y: ArrayLike,
    order: int = 1,
    trend: str = "n",
    components: str | Sequence[str] = ("cycle", "irregular"),
    *,
    period_bounds: tuple[float, float] = (2, np.inf),
    starts: int = STARTS,
    maxiter: int = MAXITER,
) -> ComponentsFit:
    """y_t = α + μ_t + ψ_t + ε_t with (1 − φL)^order μ_t white noise (Harvey 2001, 6.9, 6.10).

    μ starts exactly diffuse, and φ lies in [0, 0.9999]. α is zero for `trend="n"` (absolute
    convergence), and a fixed parameter for "c"; it means nothing if φ ends on its upper bound.
    """
    as_series(y)
    check_choice("order", order, (1, 2))
    check_choice("trend", trend, ("n", "c"))
    model = ComponentsModel(
        "random-walk" if order == 1 else "smooth",
        short_run_components(components),
        error_correction=True,
        constant=trend == "c",
        period_bounds=period_bounds,
    )
    return fit_components(y, model, starts, maxiter)
