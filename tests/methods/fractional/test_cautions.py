"""A caution must appear where simulation finds a test far from its level, and not elsewhere."""

import numpy as np
import pytest
from scipy.signal import lfilter

import catchup
from catchup.methods.common.seeds import stream
from catchup.methods.fractional.integration import integrate


def draws(d, nobs, count=300):
    return integrate(stream(1, "cautions", d, nobs).normal(size=(nobs, count)), d).T


@pytest.mark.parametrize(
    ("estimator", "d", "alternative", "bandwidth", "finite_sample", "caution"),
    [
        ("modified_local_whittle", 0, "greater", 18, True, "only from 0.5 to 1.75"),
        ("local_whittle", 1.5, "less", 18, True, "only from -0.5 to 1"),
        ("modified_local_whittle", 1, "less", 64, True, "reach so high"),
        ("tapered_local_whittle", 1, "less", 16, True, "reach so high"),
        ("local_whittle", 0, "two-sided", 7, False, "too small"),
        ("modified_log_periodogram", 1, "less", 18, True, None),
        ("local_whittle", 0, "greater", 18, True, None),
    ],
)
def test_tests_of_memory(estimator, d, alternative, bandwidth, finite_sample, caution):
    estimate = getattr(catchup, estimator)
    tests = [
        estimate(y, bandwidth, finite_sample=finite_sample).test(d, alternative)
        for y in draws(d, 129, 150)
    ]
    size = np.mean([test.pvalue < 0.05 for test in tests])
    if caution:
        assert size > 0.1
        assert caution in tests[0].summary()
    else:
        assert size < 0.1
        assert tests[0].cautions == ()


@pytest.mark.parametrize("test", [catchup.hac_mean, catchup.hac_trend])
@pytest.mark.parametrize(("nobs", "root", "cautioned"), [(12, 0, 1), (400, 0.9, 1), (400, 0, 0)])
def test_hac_tests(test, nobs, root, cautioned):
    results = [test(lfilter([1], [1, -root], y)) for y in draws(0, nobs)]
    assert (np.mean([result.pvalue < 0.05 for result in results]) > 0.1) == cautioned
    assert all(bool(result.cautions) == cautioned for result in results)


def test_hac_tests_refuse_a_handful_of_observations():
    with pytest.raises(catchup.InfeasibleTestError, match="at least 10"):
        catchup.hac_trend(draws(0, 9, 1)[0])


@pytest.mark.parametrize("test", [catchup.marmol_velasco, catchup.fractional_mean])
def test_an_estimated_d_is_cautioned(test):
    y = draws(0.75, 600, 1)[0]
    assert "as if it were known" in test(y).summary()
    assert test(y, 0.75).cautions == ()


def test_a_smoothly_closing_gap_is_called_divergent_with_a_warning():
    found = [
        catchup.fractional_convergence(0.96 ** np.arange(60) + e / 100) for e in draws(0, 60, 50)
    ]
    assert {result.outcome for result in found} == {"stochastic divergence"}
    assert "closes smoothly by 4% a year" in found[0].summary()
    assert "only that d = 1 was not rejected" in found[0].summary()
