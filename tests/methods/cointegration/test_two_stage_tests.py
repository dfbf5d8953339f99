from dataclasses import replace

import numpy as np
import pytest
from arch.unitroot import ADF
from statsmodels.tsa.adfvalues import mackinnoncrit
from statsmodels.tsa.stattools import coint

from catchup.errors import InfeasibleTestError
from catchup.methods.cointegration.stages_batch import (
    LagRule,
    UnitRootStage,
    hansen_stage,
    silva_lopes_gap_stage,
    silva_lopes_stage,
)
from catchup.methods.cointegration.two_stage_tests import convergence_test
from catchup.methods.common.seeds import stream
from catchup.papers.hualde_olmo.compute.four_tests import Conventions, FourTests
from catchup.papers.hualde_olmo.compute.processes import Process
from catchup.papers.hualde_olmo.design import TESTS
from plain import positive_cointegration as plain

METHODS = dict(zip(TESTS, ["pesaran", "hansen", "silva-lopes", "hualde-olmo"], strict=True))


@pytest.mark.parametrize("integrated", [1, 2])
@pytest.mark.parametrize("nobs", [20, 33, 500])
def test_critical_values_equal_statsmodels(integrated, nobs):
    stage = UnitRootStage(np.zeros(1), np.zeros(1), np.zeros(1, int), np.array([nobs]), integrated)
    ours = [stage.critical_value(level)[0] for level in (0.01, 0.05, 0.1)]
    assert ours == pytest.approx(mackinnoncrit(integrated, "ct", nobs))


def test_a_design_point_equals_the_loop_over_arch_and_statsmodels():
    y, x = Process(50, 0.7, 0.6, 0.8, beta=2).draw(25, seed=1)
    slow = plain.design_point(y, x, 2, lambda: stream(0, "correlated walks", 50), bootstraps=199)
    fast = FourTests.run(y, x, 2, Conventions(bootstraps=199))
    for test, stage in fast.rivals.items():
        np.testing.assert_allclose(stage.stat, slow[f"{test}_stat"])
    np.testing.assert_allclose(fast.rivals["pesaran"].trend_stat, slow.gap_trend_stat)
    np.testing.assert_allclose(fast.relation.trend_stat, slow.trend_stat)
    np.testing.assert_allclose(fast.correlations.stat, slow.dt_stat)
    np.testing.assert_array_equal(fast.pvalue, slow.dt_pvalue)
    for test, found in fast.convergence().items():
        np.testing.assert_array_equal(found, slow[test])
        assert 0 < found.sum() < 25


def test_hansen_with_a_chosen_order_equals_statsmodels():
    y, x = Process(60, 0.5, 0.6, 0.5, beta=0).draw(6, seed=1)
    for pair in zip(y.T, x.T, strict=True):
        stat, pvalue, _ = coint(*pair, trend="ct", maxlag=3, autolag="bic")
        ours = convergence_test(*pair, method="hansen").cointegration
        assert (ours.stat, ours.pvalue) == pytest.approx((stat, pvalue))


@pytest.mark.parametrize("stage", [hansen_stage, silva_lopes_stage])
def test_residual_tests_hold_their_size_on_drifting_random_walks(stage):
    y, x = Process(100, 0, 0, 0.5, beta=0).draw(4000, seed=1)
    assert stage(y, x, LagRule(0)).rejects(0.05).mean() == pytest.approx(0.05, abs=0.012)


@pytest.mark.parametrize("test", TESTS)
def test_one_pair_equals_the_batch(test):
    y, x = Process(50, 0.7, 0.6, 0.8).draw(12, seed=1)
    batch = FourTests.run(y, x, 1, Conventions(adf_lags=None)).convergence()[test]
    results = [convergence_test(*pair, METHODS[test]) for pair in zip(y.T, x.T, strict=True)]
    assert [result.converges for result in results] == list(batch)
    assert 0 < batch.sum() < 12
    assert "Convergence found at 5%" in results[0].summary()


def test_the_bootstrap_decides_by_its_p_value():
    # Hualde and Olmo reject if p < α, so not at a statistic just past the 500th of 9,999 draws.
    result = convergence_test(*Process(50, 0.7, 0.6, 0.8).draw(1, seed=1))
    no_trend = replace(result.cotrending, stat=0.0)
    stat = result.cointegration.critical_values["5%"] - 1e-9

    def converges(pvalue):
        first = replace(result.cointegration, stat=stat, pvalue=pvalue)
        return replace(result, cointegration=first, cotrending=no_trend).converges

    assert (converges(499 / 9999), converges(500 / 9999)) == (True, False)


def test_the_summary_shows_the_critical_value_that_decides():
    result = convergence_test(*Process(35, 0.7, 0.6, 0.8).draw(1, seed=1), "hansen", lags=1)
    assert f"critical value {mackinnoncrit(2, 'ct', 33)[1]:.3f}" in result.summary()


@pytest.mark.parametrize("method", METHODS.values())
def test_bad_input_is_named(method):
    y, x = Process(50, 0.7, 0.6, 0.8).draw(1, seed=1)
    with pytest.raises(InfeasibleTestError, match="constant"):
        convergence_test(x + 1, x, method)
    with pytest.raises(InfeasibleTestError, match="observations"):
        convergence_test(y[:4], x[:4], method)
    with pytest.raises(ValueError, match="level"):
        convergence_test(y, x, method, level=0.2)


def test_silva_lopes_on_a_known_gap_equals_arch():
    y, x = Process(33, 0.5, 0.6, 0.5).draw(1, seed=1)
    stat = ADF((y - x)[:, 0], 2, "c").stat
    stage = silva_lopes_gap_stage(y - x, LagRule(2))
    assert stage.stat[0] == pytest.approx(stat)
    assert [stage.critical_value(p)[0] for p in (0.01, 0.05, 0.1)] == pytest.approx(
        mackinnoncrit(1, "c", 30)
    )
    assert convergence_test(y, x, "silva-lopes-gap", lags=2).cointegration.stat == pytest.approx(
        stat
    )
