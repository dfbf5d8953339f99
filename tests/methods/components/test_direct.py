"""The calibrated direct tests. Their rates are in test_size_and_power.py."""

import numpy as np
import pytest
from scipy.signal import lfilter

import catchup
from catchup.methods.common.seeds import stream
from catchup.methods.components.direct_grid import grid_estimates, null_sizes, standardised

GAPS = lfilter([1], [1, -0.5], stream(2, "direct").standard_normal((20, 40)), axis=0)


@pytest.mark.parametrize("alternative", ["two-sided", "greater", "less"])
@pytest.mark.parametrize("level", [-12, -3, 0, 3, 12])
def test_critical_values_agree_with_the_pvalue_and_the_statistic_is_the_papers(level, alternative):
    fit = catchup.unobserved_components(GAPS[:, 0] + level, components="irregular", starts=1)
    ours = catchup.direct_test(fit, alternative)
    papers = catchup.direct_test(fit, alternative, calibrate=False)
    sign = {"two-sided": np.sign(ours.stat), "greater": 1, "less": -1}[alternative]
    assert ours.stat == papers.stat and ours.pvalue >= papers.pvalue
    assert (ours.pvalue < 0.05) == (sign * ours.stat > abs(ours.critical_values["5%"]))
    if abs(level) == 12:
        assert (ours.pvalue < 0.05) == (sign * level > 0)


def test_a_level_is_significant_when_it_is_detectable():
    table = catchup.direct_test_each(GAPS + np.linspace(0, 8, 40)).table
    significant = table["pvalue"] < 0.05
    assert 5 < significant.sum() < 35
    assert significant.equals(table["level"].abs() > table["detectable"])


def test_the_grid_test_of_several_gaps_is_invariant_to_the_contrasts():
    systems = np.stack([GAPS[:, :3], GAPS[:, :3] @ [[1, 2, 0], [0, 1, 3], [1, 0, -1]]], axis=1)
    first, second = standardised(*grid_estimates(systems))
    assert first == pytest.approx(second)


def test_several_slow_gaps_are_seldom_rejected_but_a_distant_level_is():
    noise = stream(2, "systems").standard_normal((70, 200, 2))
    systems = lfilter([1], [1, -0.9], noise, axis=0)[50:]
    stats = standardised(*grid_estimates(systems))
    assert np.mean(stats > null_sizes(20, 2, 0.9).critical_value(0.05)) < 0.1
    assert np.mean(stats > 5.99) > 0.3  # the 5% point of χ²(2)
    fit = catchup.unobserved_components(systems[:, 0] + 20, components="irregular", starts=1)
    assert catchup.direct_test(fit).pvalue < 0.01


def test_another_model_keeps_the_papers_pvalue_with_a_caution():
    fit = catchup.unobserved_components(GAPS[:, 0], "random-walk", "irregular", starts=1)
    assert catchup.direct_test(fit).pvalue == catchup.direct_test(fit, calibrate=False).pvalue
    assert "too small" in catchup.direct_test(fit).summary()
