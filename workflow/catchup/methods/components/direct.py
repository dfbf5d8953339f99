"""Direct tests of convergence on the estimated level of a gap (Harvey 2001, section 6.2)."""

import math
from collections.abc import Hashable
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from catchup.errors import DataError, InfeasibleTestError
from catchup.methods.common.arrays import Floats, check_choice, periods_of, require_length
from catchup.methods.common.result import Result
from catchup.methods.common.significance import LEVELS, chi_square, normal_test
from catchup.methods.components.direct_grid import (
    SHORTEST_SAMPLE,
    grid_estimates,
    null_roots,
    null_sizes,
    standardised,
)
from catchup.methods.components.fit import ComponentsFit
from catchup.methods.components.gap_models import unobserved_components

_ALTERNATIVES = {"two-sided": "is not", "greater": "is greater than", "less": "is less than"}
_PERIODS_PER_GAP = 4


def direct_test(
    y: ArrayLike | ComponentsFit, alternative: str = "two-sided", *, calibrate: bool = True
) -> Result:
    """μ_T over its RMSE: have the economies converged absolutely by the end of the sample?

    Harvey (2001, section 6.2). `y` is a fitted model, or gaps to which it fits a smooth trend,
    a cycle and an irregular. One gap gives a normal statistic, and several a Wald statistic that
    is chi-square, if the parameters are known. That p-value, which `calibrate=False` gives, is far
    too small in short samples. By default the test rejects only if the simulated test of
    `direct_test_each` does too, and the critical values are widened to agree.
    """
    check_choice("alternative", alternative, _ALTERNATIVES)
    fit = y if isinstance(y, ComponentsFit) else unobserved_components(y)
    method = "Direct test of absolute convergence"
    result = _compare(method, "The gap's final level", fit, *fit.final_level(), alternative)
    return _calibrated(result, fit, None, alternative) if calibrate else result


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
    result = _compare(
        "Temporal contrast test", subject, fit, *fit.fall_since(int(position)), alternative
    )
    return _calibrated(result, fit, int(position), alternative) if calibrate else result


def _calibrated(result: Result, fit: ComponentsFit, start: int | None, alternative: str) -> Result:
    """The likelihood search is too slow to simulate, so the test on the grid must confirm it."""
    if fit.model.level != "smooth" or fit.model.error_correction:
        caution = (
            "The p-value takes the model and its parameters as known, so in a short sample it is "
            "too small. Only that of a smooth trend can be simulated."
        )
        return replace(result, cautions=(caution,))
    series = fit.model.series
    needed = max(SHORTEST_SAMPLE, _PERIODS_PER_GAP * series)
    require_length(fit.nobs, needed, f"a direct test of {series} series")
    gaps = (fit.origin + fit.scaled @ fit.units)[:, None]
    stat, root = standardised(*grid_estimates(gaps, start))[0], null_roots(gaps)[0]
    null = null_sizes(fit.nobs, series, root, start)
    # One gap's statistic is symmetric about zero under the null.
    tails = 1 if alternative == "two-sided" else 2
    extreme = {"two-sided": abs(stat), "greater": stat, "less": -stat}[alternative]
    pvalue = null.pvalue(abs(stat)) / tails
    widening = abs(result.stat) / extreme if extreme > 0 else np.inf
    critical = {
        name: math.copysign(
            max(abs(value), widening * null.critical_value(tails * LEVELS[name])), value
        )
        for name, value in result.critical_values.items()
    }
    assert result.pvalue is not None
    return replace(
        result,
        pvalue=max(result.pvalue, pvalue if extreme > 0 else 1 - pvalue),
        critical_values=critical,
        details={
            **result.details,
            "pvalue_with_known_parameters": result.pvalue,
            "averaged_statistic": float(stat),
            "null_root": float(root),
        },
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
