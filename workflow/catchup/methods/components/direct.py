"""Direct tests of convergence on the estimated level of a gap (Harvey 2001, section 6.2)."""

from collections.abc import Hashable

import numpy as np
from numpy.typing import ArrayLike

from catchup.errors import DataError, InfeasibleTestError
from catchup.methods.common.arrays import Floats, check_choice, periods_of
from catchup.methods.common.result import Result
from catchup.methods.common.significance import chi_square, normal_test
from catchup.methods.components.fit import ComponentsFit
from catchup.methods.components.gap_models import unobserved_components

_ALTERNATIVES = {"two-sided": "is not", "greater": "is greater than", "less": "is less than"}


def direct_test(
    y: ArrayLike | ComponentsFit, alternative: str = "two-sided", *, calibrate: bool = True
) -> Result:
    """μ_T over its RMSE: have the economies converged absolutely by the end of the sample?

    Harvey (2001, section 6.2). `y` is a fitted model, or gaps to which it fits a smooth trend,
    a cycle and an irregular. One gap gives a normal statistic, and several a Wald statistic that
    is chi-square. The RMSE takes the parameters as known, so in short samples the test rejects
    too often; `direct_test_each` allows for their uncertainty.
    """
    check_choice("alternative", alternative, _ALTERNATIVES)
    fit = y if isinstance(y, ComponentsFit) else unobserved_components(y)
    method = "Direct test of absolute convergence"
    return _compare(method, "The gap's final level", fit, *fit.final_level(), alternative)


def temporal_contrast_test(
    y: ArrayLike | ComponentsFit,
    start: Hashable,
    alternative: str = "two-sided",
    *,
    calibrate: bool = True,
) -> Result:
    """(μ_τ − μ_T) over its RMSE: has the gap's level changed since the period `start`?

    Harvey (2001, eq. 6.6), otherwise as `direct_test`. `start` is a label of the data's index,
    or for an array a position from zero. "greater" is the alternative that the level fell.
    """
    check_choice("alternative", alternative, _ALTERNATIVES)
    periods = y.periods if isinstance(y, ComponentsFit) else periods_of(y)
    position = periods.get_loc(start) if start in periods else None
    if not isinstance(position, int | np.integer) or position == len(periods) - 1:
        raise DataError(f"start must be one period of the sample before its last, not {start!r}")
    fit = y if isinstance(y, ComponentsFit) else unobserved_components(y)
    subject = f"The fall in the gap's level since {start}"
    return _compare(
        "Temporal contrast test", subject, fit, *fit.fall_since(int(position)), alternative
    )


def _compare(
    method: str, subject: str, fit: ComponentsFit, estimate: Floats, error: Floats, alternative: str
) -> Result:
    count = len(estimate)
    if count > 1 and alternative != "two-sided":
        raise ValueError(f"a test of {count} gaps at once can only be two-sided")
    scaled = np.linalg.solve(fit.units.T, np.linalg.solve(fit.units.T, error).T)
    if np.linalg.eigvalsh(scaled)[0] < 1e-9:
        raise InfeasibleTestError(
            "the fitted model has no short-run variation, so it knows the level without error"
        )
    rmse = np.sqrt(np.diag(error))
    details: dict[str, object]
    if count > 1:
        stat = float(estimate @ np.linalg.solve(error, estimate))
        pvalue, critical = chi_square(stat, count)
        details = {"estimate": estimate, "rmse": rmse, "degrees_of_freedom": count}
    else:
        stat = float(estimate[0] / rmse[0])
        pvalue, critical = normal_test(stat, alternative)
        details = {"estimate": float(estimate[0]), "rmse": float(rmse[0])}
    return Result(
        method=method,
        stat=stat,
        pvalue=pvalue,
        critical_values=critical,
        nobs=fit.nobs,
        null_hypothesis=f"{subject} is zero.",
        alternative_hypothesis=f"{subject} {_ALTERNATIVES[alternative]} zero.",
        details=details | fit.search.details() | {"fit": fit},
    )
