"""The unit-root test of Phillips and Perron (1988)."""

import numpy as np
from numpy.typing import ArrayLike

from catchup.errors import InfeasibleTestError
from catchup.methods.common.arrays import as_series, check_choice, require_length
from catchup.methods.common.deterministic import detrend
from catchup.methods.common.long_run import chosen_lags
from catchup.methods.common.many_series import Batch
from catchup.methods.common.result import STATIONARY, UNIT_ROOT, Result
from catchup.methods.unit_roots.critical_values import short_series_cautions
from catchup.methods.unit_roots.dickey_fuller_batch import adf_fits


def phillips_perron(
    y: ArrayLike, lags: int | None = None, trend: str = "c", test_type: str = "tau"
) -> Result:
    """The Dickey–Fuller t-ratio ("tau") or T(ρ − 1) ("rho"), corrected for serial correlation.

    Phillips and Perron (1988). The statistic and its p-value are those of `arch`, with Bartlett's
    kernel. Without `lags`, the bandwidth is Newey and West's automatic one, where `arch` has a
    fixed rule.
    """
    # arch takes a second to import.
    from arch.unitroot import PhillipsPerron

    check_choice("test_type", test_type, ("tau", "rho"))
    values = as_series(y)
    fit = adf_fits(Batch.of_series(values), 0, trend)
    if np.isnan(fit.stat).any():
        raise InfeasibleTestError("the Phillips–Perron regression is singular or fits exactly")
    residuals = detrend(np.diff(values) - fit.coefficient.item() * values[:-1], trend)
    lags, lag_rule = chosen_lags(residuals, lags)
    require_length(len(values), lags + 2, f"the Phillips–Perron test with {lags} lags")
    test = PhillipsPerron(values, lags=lags, trend=trend, test_type=test_type)  # type: ignore[arg-type]
    return Result(
        method=f"Phillips–Perron test (Z-{test_type})",
        stat=float(test.stat),
        pvalue=float(test.pvalue),
        critical_values={level: float(value) for level, value in test.critical_values.items()},
        nobs=len(residuals),
        trend=trend,
        lags=lags,
        lag_rule=lag_rule,
        null_hypothesis=UNIT_ROOT,
        alternative_hypothesis=STATIONARY,
        cautions=short_series_cautions(len(values)),
    )
