"""The classical cross-section tests: β convergence and σ convergence."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import stdtr, stdtrit

from catchup.errors import InfeasibleTestError
from catchup.methods.common.arrays import Floats, as_matrix, require_length
from catchup.methods.common.result import Result
from catchup.methods.common.significance import LEVELS

_FEWEST_UNITS = 4


def _ends(y: ArrayLike, what: str) -> tuple[Floats, Floats, int]:
    """The first and last cross-sections, and the number of periods between them."""
    values = as_matrix(y)
    require_length(len(values), 2, what)
    if values.shape[1] < _FEWEST_UNITS:
        raise InfeasibleTestError(
            f"{what} needs at least {_FEWEST_UNITS} units, but has {values.shape[1]}"
        )
    return values[0], values[-1], len(values) - 1


def _slope(x: Floats, y: Floats, what: str) -> tuple[float, float]:
    """The least-squares slope, with White's standard error scaled by N/(N − 2) (HC1)."""
    size = max(np.abs(x).max(), np.abs(y).max())
    x, y = x - x.mean(), y - y.mean()
    if np.abs(x).max() <= 1e-12 * size:
        raise InfeasibleTestError(f"{what} needs units that differ")
    slope = x @ y / (x @ x)
    residuals = y - slope * x
    if np.abs(residuals).max() <= 1e-12 * size:
        raise InfeasibleTestError(f"{what} cannot be tested: its regression fits exactly")
    return float(slope), float(
        np.linalg.norm(x * residuals) / (x @ x) * np.sqrt(len(x) / (len(x) - 2))
    )


def _lower_tail_test(
    method: str, stat: float, units: int, null: str, alternative: str, **details: float
) -> Result:
    return Result(
        method=method,
        stat=stat,
        pvalue=float(stdtr(units - 2, stat)),
        nobs=units,
        null_hypothesis=null,
        alternative_hypothesis=alternative,
        critical_values={name: float(stdtrit(units - 2, p)) for name, p in LEVELS.items()},
        trend="c",
        details=details,
    )


def beta_convergence(y: ArrayLike) -> Result:
    """The t-ratio of β in (y_iT − y_i1)/(T − 1) = α + β y_i1, on a periods × units panel of logs.

    The error is robust (HC1) and the test one-sided, with N − 2 degrees of freedom. `details` has
    `beta` and `std_error`, the `speed` −log(1 + β(T − 1))/(T − 1) a period, and the `half_life`
    in periods, which is infinite unless the speed is positive.
    """
    first, last, span = _ends(y, "β convergence")
    beta, error = _slope(first, (last - first) / span, "β convergence")
    # Where the poor have overtaken the rich, no exponential approach fits.
    speed = float(-np.log1p(beta * span) / span) if beta * span > -1 else np.nan
    return _lower_tail_test(
        "β convergence",
        beta / error,
        len(first),
        "Poorer units grew no faster than richer ones.",
        "Poorer units grew faster.",
        beta=beta,
        std_error=error,
        speed=speed,
        half_life=np.inf if speed <= 0 else float(np.log(2) / speed),
    )


def sigma_convergence(y: ArrayLike) -> Result:
    """The t-ratio of the slope of y_iT − y_i1 on y_iT + y_i1, on a periods × units panel of logs.

    Their covariance is the last period's variance less the first's, so this is the Pitman–Morgan
    test of equal variances in paired samples. The error is robust (HC1) and the test one-sided.
    `details` has `first_std` and `last_std`, with divisor N − 1.
    """
    first, last, _ = _ends(y, "σ convergence")
    slope, error = _slope(last + first, last - first, "σ convergence")
    return _lower_tail_test(
        "σ convergence",
        slope / error,
        len(first),
        "Dispersion is no lower in the last period than in the first.",
        "Dispersion fell.",
        first_std=float(first.std(ddof=1)),
        last_std=float(last.std(ddof=1)),
    )
