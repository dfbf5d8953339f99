from collections import Counter

import numpy as np
import pandas as pd
import pytest

from catchup.errors import InfeasibleTestError
from catchup.methods.common.seeds import stream
from catchup.methods.fractional.classes import fractional_convergence, persistence_of
from catchup.methods.fractional.integration import integrate
from catchup.methods.fractional.memory import MemoryEstimate


def gaps(d, start, end, nobs=1000, count=40):
    noise = integrate(stream(1, "classes", d).normal(size=(nobs, count)), d)
    return (noise + np.linspace(start, end, nobs)[:, None]).T


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("d", "start", "end", "expected"),
    [
        (0, 0, 0, "strict zero-mean convergence"),
        (0, 9, 9, "strict deterministic convergence"),
        (0, 9, 0, "strict catching-up"),
        (0, 9, 18, "deterministic divergence"),
        (0.2, 0, 0, "long-memory stationary zero-mean convergence"),
        (0.2, 9, 9, "long-memory stationary deterministic convergence"),
        (0.2, 9, 0, "long-memory stationary catching-up"),
        (0.2, 9, 18, "deterministic divergence"),
        (0.7, 0, 0, "long-memory mean-reverting zero-mean convergence"),
        (0.7, 90, 90, "long-memory mean-reverting deterministic convergence"),
        (0.7, 90, 0, "long-memory mean-reverting catching-up"),
        (0.7, 90, 180, "deterministic divergence"),
        (1, 0, 0, "stochastic divergence"),
        (1.3, 900, 0, "stochastic divergence"),
    ],
)
def test_a_series_built_for_a_class_lands_in_it_most_often(d, start, end, expected, sign):
    found = [fractional_convergence(sign * gap, 120) for gap in gaps(d, start, end)]
    assert Counter(result.classification for result in found).most_common(1)[0][0] == expected


def test_three_frequencies_are_often_not_enough_information():
    found = [fractional_convergence(gap, 3, finite_sample=True) for gap in gaps(0.5, 0, 0, 30)]
    undecided = [result for result in found if result.classification == "not enough information"]
    assert len(undecided) > len(found) / 4
    assert all(result.converges is None and result.trend_test is None for result in undecided)


@pytest.mark.parametrize(
    ("d", "m", "expected"),
    [  # Beyaert, Table 4: France twice, Italy and Japan.
        (0.012, 11, "strict"),
        (0.285, 18, "long-memory stationary"),
        (0.659, 11, "long-memory mean-reverting"),
        (0.9803, 11, "permanent"),
    ],
)
def test_printed_estimates_give_the_printed_conclusions(d, m, expected):
    memory = MemoryEstimate(method="", d=d, std_error=0.5 / m**0.5, bandwidth=m, nobs=129)
    assert persistence_of(memory, 0.10) == expected


def test_finite_sample_errors_lessen_false_convergence():
    walks = gaps(1, 0, 0, nobs=60, count=500)

    def rejections(finite_sample):
        found = [fractional_convergence(gap, finite_sample=finite_sample) for gap in walks]
        return np.mean([result.memory.pvalue(1, "less") < 0.05 for result in found])

    assert rejections(True) + 0.05 < rejections(False)


def test_a_trend_that_runs_far_past_zero_is_flagged():
    past, short = (fractional_convergence(gaps(0, 9, end)[0]) for end in (-20, -2))
    assert (past.outcome, short.outcome) == ("catching-up", "catching-up")
    assert (past.overshoots, short.overshoots) == (True, False)
    assert "passed zero" in past.summary()


def test_any_trend_from_a_zero_gap_is_divergence():
    gap = gaps(0, 0, -20)[0]
    assert fractional_convergence(pd.Series(gap - gap[0])).outcome == "deterministic divergence"


def test_memory_above_one_is_flagged():
    found = fractional_convergence(gaps(1.5, 0, 0)[0])
    assert (found.above_one, found.converges) == (True, False)


def test_refusals():
    gap = gaps(0, 0, 0)[0]
    with pytest.raises(InfeasibleTestError, match="at least 26 observations, but has 25"):
        fractional_convergence(gap[:25])
    for degenerate in (np.zeros(60), np.full(60, 0.3), np.linspace(1, 0.2, 60)):
        with pytest.raises(InfeasibleTestError, match="no random variation"):
            fractional_convergence(degenerate)
    with pytest.raises(ValueError, match="trend_level must be one of"):
        fractional_convergence(gap, trend_level=0.2)
    with pytest.raises(ValueError, match="level must be between"):
        fractional_convergence(gap, level=5)
    with pytest.raises(TypeError, match="memory must be an estimate"):
        fractional_convergence(gap, memory=0.7)
