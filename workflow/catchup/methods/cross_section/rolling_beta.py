"""β convergence from each starting period (Patel, Sandefur and Subramanian 2021)."""

from contextlib import suppress

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.special import stdtr, stdtrit

from catchup.errors import InfeasibleTestError
from catchup.methods.common.arrays import (
    Floats,
    as_matrix,
    check_count,
    check_share,
    clock_of,
    periods_of,
)
from catchup.methods.cross_section.beta_sigma import FEWEST_UNITS, speed_of
from catchup.methods.cross_section.regression import regress, require_units


def _window(first: Floats, last: Floats, span: int, level: float) -> dict[str, float]:
    present = ~np.isnan(first + last)
    require_units(present.sum(), FEWEST_UNITS, "β convergence")
    fit = regress((last - first)[present] / span, first[present], "β convergence")
    beta, speed = fit.params[1], speed_of(fit.params[1], span)
    # The delta method; NaN where there is no speed.
    stretch = np.exp(speed * span)
    margin = stdtrit(fit.degrees, 1 - level / 2) * fit.test_errors[1] * stretch
    return {
        "units": present.sum(),
        "beta": beta,
        "beta_std_error": fit.errors[1],
        "speed": speed,
        "std_error": fit.errors[1] * stretch,
        "lower": speed - margin,
        "upper": speed + margin,
        "pvalue": stdtr(fit.degrees, beta / fit.test_errors[1]),
    }


def rolling_beta(
    y: ArrayLike, horizon: int | None = None, *, shortest: int = 5, level: float = 0.05
) -> pd.DataFrame:
    """The regression of `beta_convergence`, with a row for each period in which it may start.

    Windows run to the last period, over at least `shortest` periods if the panel is that long;
    or each over `horizon` periods. Each takes the units that have a value at both its ends, so
    `y` may have missing values. A window with under four such units is left out.

    `speed` is −log(1 + βs)/s a period, positive if poorer units grew faster, with its robust
    `std_error`. `lower` and `upper` bound a band of coverage 1 − `level`; `pvalue` is one-sided.
    """
    check_share("level", level)
    check_count("shortest", shortest, 1)
    values = as_matrix(y, consecutive=False, missing=True)
    periods, elapsed = periods_of(y), clock_of(y).elapsed.tolist()
    if horizon is not None:
        check_count("horizon", horizon, 1)
    least = horizon or max(min(shortest, elapsed[-1]), 1)
    rows = {}
    for start, time in enumerate(elapsed):
        span = horizon or elapsed[-1] - time
        if span >= least and time + span in elapsed:
            end = elapsed.index(time + span)
            with suppress(InfeasibleTestError):
                rows[start] = {"end": periods[end]} | _window(
                    values[start], values[end], span, level
                )
    if not rows:
        raise InfeasibleTestError(
            f"rolling β needs a window of {least} or more periods, with {FEWEST_UNITS} units that "
            "differ and have a value at both its ends"
        )
    return pd.DataFrame(rows.values(), periods[list(rows)].to_flat_index().rename("start"))
