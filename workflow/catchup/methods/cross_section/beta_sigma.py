"""The classical cross-section tests: β convergence and σ convergence."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.special import stdtr, stdtrit

from catchup.errors import DataError
from catchup.methods.common.arrays import Floats, as_matrix, clock_of, require_length, units_of
from catchup.methods.common.result import Result
from catchup.methods.common.significance import LEVELS
from catchup.methods.cross_section.regression import (
    Fit,
    as_controls,
    regress,
    require_independent,
    require_units,
)

FEWEST_UNITS = 4
INITIAL_LEVEL = "initial level"


def _ends(y: ArrayLike, what: str) -> tuple[Floats, Floats]:
    """The first and last cross-sections."""
    values = as_matrix(y, consecutive=False)
    require_length(len(values), 2, what)
    require_units(values.shape[1], FEWEST_UNITS, what)
    return values[0], values[-1]


def speed_of(beta: float, span: int) -> float:
    """NaN where the poor have overtaken the rich, since no exponential approach then fits."""
    return float(-np.log1p(beta * span) / span) if beta * span > -1 else np.nan


def _lower_tail_test(method: str, fit: Fit, null: str, alternative: str, **details: Any) -> Result:
    widening = fit.test_errors[1] / fit.errors[1]
    return Result(
        method=method,
        stat=float(fit.params[1] / fit.errors[1]),
        pvalue=float(stdtr(fit.degrees, fit.params[1] / fit.test_errors[1])),
        nobs=len(fit.residuals),
        null_hypothesis=null,
        alternative_hypothesis=alternative,
        critical_values={
            name: float(widening * stdtrit(fit.degrees, level)) for name, level in LEVELS.items()
        },
        trend="c",
        details=details,
    )


def beta_convergence(y: ArrayLike, controls: ArrayLike | None = None) -> Result:
    """The t-ratio of β in (y_iT − y_i1)/s = α + β y_i1 + γ'x_i, on a periods × units panel of logs.

    s periods pass between the first row and the last. `controls` has a row x_i for each unit, and
    is used as given. The error is robust (HC1) and the test one-sided; with under 40 degrees of
    freedom the p-value and critical values follow the HC3 error. `details` has `beta` and
    `std_error`, the `speed` −log(1 + βs)/s a period, and the `half_life` in `half_life_unit`,
    which is infinite unless the speed is positive; also all `coefficients`, and the `residuals`.
    """
    what = "β convergence" if controls is None else "Conditional β convergence"
    first, last = _ends(y, what)
    clock, units = clock_of(y), units_of(y)
    regressors = pd.DataFrame({INITIAL_LEVEL: first}, units)
    if controls is not None:
        regressors = pd.concat([regressors, as_controls(controls, units)], axis=1)
        if regressors.columns.has_duplicates or "constant" in regressors:
            raise DataError(f"no control may be named 'constant' or {INITIAL_LEVEL!r}: β has both")
        require_units(len(units), FEWEST_UNITS + regressors.shape[1] - 1, what)
        require_independent(regressors, what)
    span = int(clock.elapsed[-1])
    fit = regress((last - first) / span, regressors.to_numpy(), what)
    speed = speed_of(fit.params[1], span)
    coefficients = {
        "estimate": fit.params,
        "std_error": fit.errors,
        "classical_std_error": fit.classical_errors,
        "pvalue": 2 * stdtr(fit.degrees, -np.abs(fit.params / fit.test_errors)),
    }
    given = "" if controls is None else ", given the controls"
    return _lower_tail_test(
        what,
        fit,
        f"Poorer units grew no faster than richer ones{given}.",
        f"Poorer units grew faster{given}.",
        beta=float(fit.params[1]),
        std_error=float(fit.errors[1]),
        speed=speed,
        half_life=np.inf if speed <= 0 else float(np.log(2) / speed),
        half_life_unit=clock.unit,
        adjusted_r_squared=fit.adjusted_r_squared,
        coefficients=pd.DataFrame(coefficients, pd.Index(["constant", *regressors], name="term")),
        residuals=pd.Series(fit.residuals, units, name="residual"),
    )


def sigma_convergence(y: ArrayLike) -> Result:
    """The t-ratio of the slope of y_iT − y_i1 on y_iT + y_i1, on a periods × units panel of logs.

    Their covariance is the last period's variance less the first's, so this is the Pitman–Morgan
    test of equal variances in paired samples. It is one-sided, with errors as in
    `beta_convergence`. `details` has `first_std` and `last_std`, with divisor N − 1.
    """
    first, last = _ends(y, "σ convergence")
    return _lower_tail_test(
        "σ convergence",
        regress(last - first, last + first, "σ convergence"),
        "Dispersion is no lower in the last period than in the first.",
        "Dispersion fell.",
        first_std=float(first.std(ddof=1)),
        last_std=float(last.std(ddof=1)),
    )
