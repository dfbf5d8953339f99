"""Significance levels, and the p-values and critical values of normal and χ² statistics."""

import math
from collections.abc import Iterable
from statistics import NormalDist

from catchup.methods.common.arrays import check_choice

LEVELS = {"1%": 0.01, "5%": 0.05, "10%": 0.10}
LEVEL_NAMES = {level: name for name, level in LEVELS.items()}


def by_level(critical_values: Iterable[float]) -> dict[str, float]:
    """Name the critical values at 1%, 5% and 10%, given in that order."""
    return dict(zip(LEVELS, map(float, critical_values), strict=True))


ALTERNATIVES = ("two-sided", "less", "greater")


def two_sided_normal(level: float) -> float:
    """The critical value of |t|."""
    return NormalDist().inv_cdf(1 - level / 2)


def normal_test(stat: float, alternative: str = "two-sided") -> tuple[float, dict[str, float]]:
    """The p-value and the critical values."""
    check_choice("alternative", alternative, ALTERNATIVES)
    tails = 2 if alternative == "two-sided" else 1
    sign = -1 if alternative == "less" else 1
    extreme = abs(stat) if tails == 2 else sign * stat
    critical = {name: sign * NormalDist().inv_cdf(1 - p / tails) for name, p in LEVELS.items()}
    return tails * math.erfc(extreme / math.sqrt(2)) / 2, critical


def chi_square(stat: float, degrees: int) -> tuple[float, dict[str, float]]:
    """The upper-tail p-value and critical values."""
    from scipy import special  # here, since SciPy would slow the start of the simulation jobs

    critical = {name: float(special.chdtri(degrees, level)) for name, level in LEVELS.items()}
    return float(special.chdtrc(degrees, stat)), critical
