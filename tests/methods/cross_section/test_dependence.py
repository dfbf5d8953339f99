"""CD and CIPS, against their definitions, simulations under the null, and R's plm."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy.signal import lfilter

from catchup.errors import InfeasibleTestError
from catchup.methods.cross_section.dependence import cd_distribution, cips, cross_section_dependence


def test_cd_sums_the_correlations_of_all_pairs():
    y = np.random.default_rng(0).normal(size=(30, 7)).cumsum(axis=1)
    correlations = np.corrcoef(y.T)[np.triu_indices(7, 1)]
    test = cross_section_dependence(y)
    assert test.stat == pytest.approx(np.sqrt(2 * 30 / 42) * correlations.sum())
    assert test.details["mean_correlation"] == pytest.approx(correlations.mean())
    with pytest.raises(InfeasibleTestError, match="unlike flat"):
        cross_section_dependence(pd.DataFrame(y).assign(flat=0.1))


@pytest.mark.parametrize("shape", [(10, 2), (10, 40), (50, 20)])
def test_cd_holds_its_level_and_cautions_on_random_walks(shape):
    draws = np.random.default_rng(1).normal(size=(600, *shape))
    assert 0.02 < np.mean([cross_section_dependence(y).pvalue < 0.05 for y in draws]) < 0.08
    assert np.mean([bool(cross_section_dependence(y.cumsum(0)).cautions) for y in draws]) > 0.85


def test_rotations_hold_the_level_under_serial_correlation():
    draws = lfilter([1], [1, -0.6], np.random.default_rng(2).normal(size=(300, 40, 10)), axis=1)
    stats = np.abs([cross_section_dependence(y).stat for y in draws])
    pvalues = [cd_distribution(y, 99).pvalue(stat) for y, stat in zip(draws, stats, strict=True)]
    assert np.mean(np.array(pvalues) <= 0.05) < 0.08 < np.mean(stats > 1.96)


@pytest.mark.parametrize(("lags", "trend"), [(0, "n"), (1, "c"), (2, "ct")])
def test_cips_is_the_mean_of_statsmodels_t_ratios(lags, trend):
    y = pd.DataFrame(np.random.default_rng(3).normal(size=(30, 6)).cumsum(axis=0))
    mean, stats = y.mean(axis=1), []
    for _, own in y.items():
        changes = [x.diff().shift(k) for x in (own, mean) for k in range(lags + 1)]
        table = pd.concat([changes[0], own.shift(), mean.shift(), *changes[1:]], axis=1).dropna()
        design = sm.tsa.add_trend(table.to_numpy()[:, 1:], trend)
        stats.append(sm.OLS(table.to_numpy()[:, 0], design).fit().tvalues[0])
    test = cips(y, lags, trend, replications=100)
    assert test.details["cadf"].tolist() == pytest.approx(stats)
    assert test.stat == pytest.approx(np.mean(stats))


@pytest.mark.parametrize(("nobs", "units", "drift"), [(14, 5, 0), (40, 10, 0), (30, 10, 1)])
def test_cips_holds_its_level_even_if_all_units_grow(nobs, units, drift):
    rng = np.random.default_rng(4)
    steps = rng.normal(drift, 1, (150, nobs, units)) + rng.normal(size=(150, nobs, 1))
    rejected = [cips(y, replications=200).pvalue < 0.05 for y in steps.cumsum(axis=1)]
    assert 0.01 < np.mean(rejected) < 0.1


def test_cips_finds_stable_gaps_around_a_shared_walk():
    rng = np.random.default_rng(5)
    y = rng.normal(size=(40, 1)).cumsum(axis=0) + rng.normal(size=(40, 10))
    assert cips(y, replications=200).pvalue < 0.01
    assert cips(y - y.mean(axis=1, keepdims=True), replications=200).pvalue < 0.01
    with pytest.raises(InfeasibleTestError, match="for line"):
        cips(pd.DataFrame(y).assign(line=np.arange(40) / 7))
    with pytest.raises(InfeasibleTestError, match="at least 14 observations"):
        cips(y[:13])


def test_the_saved_output_of_plm(known):
    firms = pd.read_csv(known / "grunfeld.csv").pivot(index="year", columns="firm")
    assert cross_section_dependence(firms["value"]).stat == pytest.approx(13.843, abs=5e-4)
    states = pd.read_csv(known / "produc.csv").pivot(index="year", columns="state", values="gsp")
    stats = [cips(states, 2, trend, replications=100).stat for trend in ("c", "ct")]
    assert stats == pytest.approx([-0.59924, -0.58228], abs=5e-6)
