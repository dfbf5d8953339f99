"""The tests beneath the rule, against SciPy, direct computation and simulation."""

import numpy as np
import pytest
from scipy import stats

from catchup.methods.assessment.gaps import effective_units, gaps_of
from catchup.methods.assessment.persistence import Persistence
from catchup.methods.assessment.spread import _student_cdf, change
from catchup.methods.common.seeds import stream
from methods.assessment.known_truths import noise


@pytest.mark.parametrize("freedom", [2.5, 8, 300])
def test_students_distribution_is_scipys(freedom):
    for stat in (-4, -1.7, 0.3):
        assert _student_cdf(stat, freedom) == pytest.approx(stats.t.cdf(stat, freedom), abs=1e-4)


def test_the_pooled_root_is_a_forward_and_backward_regression():
    gaps = gaps_of(noise(stream(0), 30, 5), 1)
    x = gaps.values - gaps.values.mean(axis=0)
    x /= np.diff(x, axis=0).std(axis=0, mean=np.zeros((1, 5)))
    weights = np.arange(1, 30)[:, None] / 30
    weights = np.vstack([weights, 1 - weights]) ** 0.5
    regressor, target = weights * np.vstack([x[:-1], x[1:]]), weights * np.vstack([x[1:], x[:-1]])
    root = np.linalg.lstsq(regressor.reshape(-1, 1), target.ravel())[0].item()
    assert Persistence(gaps, 0).returns.stat == pytest.approx(root)


def test_the_stated_power_is_the_simulated_one():
    rng = stream(0, "power")
    tests = [Persistence(gaps_of(noise(rng, 25, 25, 0.5**0.1), 1), 0) for _ in range(200)]
    simulated = np.mean([test.returns.pvalue <= 0.05 for test in tests])
    assert tests[0].power(10, 0.05) == pytest.approx(simulated, abs=0.12)


def test_a_common_shock_to_the_spread_is_not_taken_for_a_trend():
    """The plain Pitman–Morgan test rejects most of these."""
    rng, plain, robust = stream(0, "common"), [], []
    for _ in range(200):
        factor = 1 + rng.normal(0, 0.04, (40, 1)).cumsum(axis=0)
        logs = factor * rng.normal(0, 0.5, 30) + noise(rng, 40, 30)
        plain.append(stats.pearsonr(logs[-1] + logs[0], logs[-1] - logs[0]).pvalue)
        robust.append(2 * min((found := change(gaps_of(logs, 1), 0, 39)).p_fall, found.p_rise))
    assert np.mean(np.array(plain) < 0.1) > 0.7
    assert np.mean(np.array(robust) < 0.1) < 0.13


def test_copies_add_no_effective_units():
    shocks = stream(0).normal(size=(150, 10))
    assert effective_units(np.tile(shocks, 5)) == pytest.approx(10, abs=1)


def test_taking_out_seasons_does_not_make_many_walks_look_stable():
    rng = stream(0, "many walks")
    panels = (gaps_of(rng.normal(size=(40, 500)).cumsum(axis=0), 4) for _ in range(100))
    assert np.mean([Persistence(gaps, 0).returns.pvalue <= 0.05 for gaps in panels]) <= 0.08
