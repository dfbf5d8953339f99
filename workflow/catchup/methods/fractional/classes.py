"""Beyaert's (2004) classes of convergence, and the procedure that puts a gap in one of them."""

from dataclasses import dataclass, replace

from numpy.typing import ArrayLike

from catchup.methods.common.arrays import Floats, as_series, check_choice, require_length
from catchup.methods.common.deterministic import detrend
from catchup.methods.common.result import Result, Summarised
from catchup.methods.common.significance import LEVEL_NAMES
from catchup.methods.fractional.memory import MemoryEstimate, local_whittle, modified_local_whittle
from catchup.methods.fractional.trend_tests import (
    fractional_mean,
    hac_mean,
    hac_trend,
    marmol_velasco,
)

# The rows of Table 1, and what is left when the tests cannot tell d = 0 from d = 1.
STRICT = "strict"
STATIONARY = "long-memory stationary"
MEAN_REVERTING = "long-memory mean-reverting"
PERMANENT = "permanent"
UNDECIDED = "not enough information"

# Its columns.
ZERO_MEAN = "zero-mean convergence"
DETERMINISTIC = "deterministic convergence"
CATCHING_UP = "catching-up"
DETERMINISTIC_DIVERGENCE = "deterministic divergence"
STOCHASTIC_DIVERGENCE = "stochastic divergence"

CONVERGENT = (ZERO_MEAN, DETERMINISTIC, CATCHING_UP)
# Below this, the default bandwidth leaves fewer than seven frequencies.
SHORTEST_SAMPLE = 26
# For any page that counts classes. The figures are measured in docs/methods/fractional.md.
CLASS_WARNING = (
    "A class describes how long shocks to a gap last, not whether the gap has closed. A gap that "
    "closes smoothly by 4% a year is nearly always classed as “stochastic divergence”, and one "
    "that crosses zero and keeps going counts as “catching-up”."
)


def class_name(persistence: str, outcome: str) -> str:
    """The entry of Table 1 for a row and a column."""
    return f"{persistence} {outcome}" if outcome in CONVERGENT else outcome


@dataclass(frozen=True, repr=False, kw_only=True)
class FractionalConvergence(Summarised):
    """A gap's class, and the evidence. A test that the procedure did not reach is None.

    `overshoots` marks a gap in any convergent class whose trend line has passed zero and ends
    further from it than the gap began. `above_one` marks a d significantly above 1.
    """

    persistence: str
    outcome: str
    memory: MemoryEstimate
    initial_gap: float
    trend_test: Result | None = None
    mean_test: Result | None = None
    overshoots: bool = False
    above_one: bool = False

    @property
    def classification(self) -> str:
        """The class of Table 1, or "not enough information"."""
        return class_name(self.persistence, self.outcome)

    @property
    def converges(self) -> bool | None:
        """None where there is not enough information."""
        return None if self.outcome == UNDECIDED else self.outcome in CONVERGENT

    @property
    def cautions(self) -> tuple[str, ...]:
        """What this class does not show."""
        found = [CLASS_WARNING]
        if self.outcome == STOCHASTIC_DIVERGENCE:
            found.append("Here the class says only that d = 1 was not rejected.")
        if self.overshoots:
            found.append("Here the trend has passed zero, and ends further away than it began.")
        if self.converges:
            found.append("At the 5% level, 5% to 20% of random walks get a convergent class too.")
        if self.persistence == STATIONARY:
            found.append("Under long memory, the tests of trend and mean reject far too often.")
        return tuple(found)

    @property
    def title(self) -> str:
        return "Fractional convergence"

    def facts(self) -> dict[str, object]:
        facts = {"Class": self.classification, "Estimator": self.memory.method}
        tests: dict[str, object] = {"Initial gap": self.initial_gap}
        for name, test in (("Trend", self.trend_test), ("Mean", self.mean_test)):
            if test is not None:
                tests[name] = f"{test.details['estimate']:.4g} (t = {test.stat:.2f}, {test.method})"
        if self.above_one:
            tests["Note"] = "d is significantly above 1"
        memory = self.memory.facts()
        cautions = filter(None, (*self.cautions, memory.pop("Caution")))
        return {**facts, **memory, **tests, "Caution": " ".join(map(str, cautions))}


def persistence_of(memory: MemoryEstimate, level: float = 0.05) -> str:
    """The row of Table 1, from the tests of d = 1, d = 0 and d = 0.5 (section 3.3).

    A d between 0 and 1 that is not significantly below 0.5 counts as mean-reverting, as it does
    in Tables 3 and 4.
    """
    if not 0 < level < 0.5:
        raise ValueError(f"level must be between 0 and 0.5, not {level!r}")
    below_one, above_zero = memory.pvalue(1, "less") < level, memory.pvalue(0, "greater") < level
    if not below_one:
        return PERMANENT if above_zero else UNDECIDED
    if not above_zero:
        return STRICT
    return STATIONARY if memory.d < 0.5 and memory.pvalue(0.5) < level else MEAN_REVERTING


def trend_outcome(test: Result, initial_gap: float, trend_level: float = 0.10) -> str | None:
    """Catching-up for a significant trend from the initial gap towards zero, divergence for any
    other significant trend, and None for no trend.
    """
    check_choice("trend_level", trend_level, LEVEL_NAMES)
    if abs(test.stat) <= test.critical_values[LEVEL_NAMES[trend_level]]:
        return None
    return CATCHING_UP if test.stat * initial_gap < 0 else DETERMINISTIC_DIVERGENCE


def overshoots(gap: Floats, slope: float, least: float = 0) -> bool:
    """Whether the line with this slope ends across zero, further from it than the gap began, and
    than `least`.
    """
    final = gap.mean() + slope * (len(gap) - 1) / 2
    return bool(final * gap[0] < 0 and abs(final) > max(abs(gap[0]), least))


def _robust_memory(gap: Floats, bandwidth: int | None, finite_sample: bool) -> MemoryEstimate:
    # At d = 0 the modified estimator rejects d = 0 more often than not, even in long samples.
    memory = modified_local_whittle(gap, bandwidth, finite_sample=finite_sample)
    if memory.d >= 0.5:
        return memory
    memory = local_whittle(detrend(gap, "ct"), memory.bandwidth, finite_sample=finite_sample)
    return replace(memory, method="Local Whittle, after detrending")


def fractional_convergence(
    y: ArrayLike,
    bandwidth: int | None = None,
    *,
    level: float = 0.05,
    trend_level: float = 0.10,
    finite_sample: bool = False,
    memory: MemoryEstimate | None = None,
) -> FractionalConvergence:
    """Class a gap in logs by its memory, trend and mean (Beyaert 2004, Table 1 and section 3.3).

    Unless `memory` is given, d is the modified local Whittle estimate on `bandwidth` frequencies
    (n^0.6 by default); where that is below 0.5, it is the local Whittle estimate of the detrended
    gap. Its standard error is the paper's asymptotic one, which rejects d = 1 too often in short
    samples; `finite_sample=True` lessens that.

    `level` is for the tests of d and of the mean. `trend_level` is two-sided, and one of 0.01,
    0.05 and 0.10: the default is her one-sided 5% in either direction. A trend's direction is
    judged against the first observation, so the sign of the gap does not matter.

    A class is no verdict on whether the gap has closed: see the result's `cautions`.
    """
    values = as_series(y)
    check_choice("trend_level", trend_level, LEVEL_NAMES)
    require_length(len(values), SHORTEST_SAMPLE, "the fractional classification")
    memory = _robust_memory(values, bandwidth, finite_sample) if memory is None else memory
    if not isinstance(memory, MemoryEstimate):
        raise TypeError(f"memory must be an estimate such as local_whittle's, not {memory!r}")
    persistence = persistence_of(memory, level)
    found = FractionalConvergence(
        persistence=persistence, outcome=UNDECIDED, memory=memory, initial_gap=float(values[0])
    )
    if persistence == UNDECIDED:
        return found
    if persistence == PERMANENT:
        above_one = memory.pvalue(1, "greater") < level
        return replace(found, outcome=STOCHASTIC_DIVERGENCE, above_one=above_one)

    stationary, d = persistence != MEAN_REVERTING, max(memory.d, 0.5)
    trend = hac_trend(values) if stationary else marmol_velasco(values, d, bandwidth)
    slope = trend.details["estimate"]
    if outcome := trend_outcome(trend, values[0], trend_level):
        passed = outcome == CATCHING_UP and overshoots(values, slope)
        return replace(found, outcome=outcome, trend_test=trend, overshoots=passed)

    mean = hac_mean(values) if stationary else fractional_mean(values, d, bandwidth)
    assert mean.pvalue is not None
    outcome = DETERMINISTIC if mean.pvalue < level else ZERO_MEAN
    # This slope is not significant, so a line that ends within the gap's noise does not count.
    passed = overshoots(values, slope, least=float(detrend(values, "ct").std()))
    return replace(found, outcome=outcome, trend_test=trend, mean_test=mean, overshoots=passed)
