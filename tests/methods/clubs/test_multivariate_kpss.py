import numpy as np
import pandas as pd
import pytest
from arch.unitroot import KPSS
from hypothesis import given, settings
from hypothesis import strategies as st

from catchup.errors import DataError, InfeasibleTestError
from catchup.methods.clubs.multivariate_kpss import multivariate_kpss, stationarity_stat
from catchup.methods.common.cramer_von_mises import CramerVonMises
from catchup.methods.common.seeds import stream
from plain.clubs import plain_stationarity

TRENDS = ["n", "c", "ct"]


def walks(*shape, seed=0):
    return stream(seed, "stationarity").standard_normal(shape).cumsum(axis=0)


@pytest.mark.parametrize("trend", ["c", "ct"])
def test_one_series_is_archs_kpss(trend):
    y = walks(80)
    ours, theirs = multivariate_kpss(pd.Series(y), 4, trend), KPSS(y, lags=4, trend=trend)
    assert ours.stat == pytest.approx(theirs.stat)
    assert ours.pvalue == pytest.approx(theirs.pvalue, abs=1e-3)


@pytest.mark.parametrize("trend", TRENDS)
@pytest.mark.parametrize("variance_trend", TRENDS)
@pytest.mark.parametrize("lags", [0, 3])
def test_follows_the_papers_definitions(trend, variance_trend, lags):
    x = walks(40, 5)
    if TRENDS.index(variance_trend) < TRENDS.index(trend):
        with pytest.raises(ValueError, match="must include the terms of the null"):
            multivariate_kpss(x, lags, trend, variance_trend)
        return
    expected = plain_stationarity(x, lags, trend, variance_trend)
    assert multivariate_kpss(x, lags, trend, variance_trend).stat == pytest.approx(expected)


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.integers(0, 10**6), st.integers(1, 8), st.integers(0, 4), st.sampled_from(TRENDS))
def test_proposition_1_invariance_to_non_singular_transformations(seed, dimension, lags, trend):
    x, rng = walks(30, dimension, seed=seed), stream(seed, "transformation")
    left, right = np.linalg.qr(rng.standard_normal((2, dimension, dimension))).Q
    mixing = left * rng.uniform(0.1, 10, dimension) @ right * 10 ** rng.uniform(-6, 6, dimension)
    expected = multivariate_kpss(x, lags, trend, "ct").stat
    for changed in (x @ mixing, x[:, rng.permutation(dimension)]):
        assert multivariate_kpss(changed, lags, trend, "ct").stat == pytest.approx(expected)


@pytest.mark.parametrize("trend", TRENDS)
def test_size_on_white_noise_is_nominal(trend):
    stats = stationarity_stat(stream(1, trend).standard_normal((400, 3, 2000)), 0, trend)
    rejected = (CramerVonMises(3, trend).sf(stats) < 0.05).mean()
    assert rejected == pytest.approx(0.05, abs=3 * np.sqrt(0.05 * 0.95 / 2000))


def test_a_singular_system_spoils_no_other():
    values = walks(30, 3, 2)
    values[:, 2, 0] = values[:, 0, 0] - 2 * values[:, 1, 0]
    stats = stationarity_stat(values, 2, "c")
    assert np.isnan(stats[0])
    assert stats[1] == pytest.approx(plain_stationarity(values[..., 1], 2, "c", "c"))


def test_impossible_tests_name_their_cause():
    x = walks(30, 2)
    for column in (x[:, 0] + 1, np.full(30, 0.1), np.zeros(30)):
        with pytest.raises(InfeasibleTestError, match="singular"):
            multivariate_kpss(np.column_stack([x, column]))
    with pytest.raises(InfeasibleTestError, match="at least 31 observations"):
        multivariate_kpss(walks(30, 29), variance_trend="ct")
    with pytest.raises(ValueError, match="variance_trend"):
        multivariate_kpss(x, variance_trend="t")
    with pytest.raises(DataError, match="missing"):
        multivariate_kpss([1.0, np.nan, 2.0, 3.0, 1.0])
