"""Expected values come from arch, statsmodels, or the plain versions in tests/plain."""

import numpy as np
import pandas as pd
import pytest
from arch import unitroot
from statsmodels.tsa.adfvalues import mackinnoncrit

import catchup
from plain import pesaran as plain

TESTS = [
    catchup.adf,
    catchup.adf_gls,
    catchup.adf_ws,
    catchup.cotrending,
    catchup.kpss,
    catchup.growth_gap,
]


def walk(seed, size=60):
    shocks = np.random.default_rng(seed).standard_normal(size + 2)
    return 5 + np.cumsum(shocks[2:] + 0.6 * shocks[1:-1] - 0.4 * shocks[:-2])


def assert_same(ours, theirs):
    assert (ours.lags, ours.nobs) == (theirs.lags, theirs.nobs)
    assert ours.stat == pytest.approx(theirs.stat, rel=1e-9)
    assert ours.pvalue == pytest.approx(theirs.pvalue, rel=1e-7)
    assert ours.critical_values == pytest.approx(theirs.critical_values)


@pytest.mark.parametrize("trend", ["n", "c", "ct"])
@pytest.mark.parametrize(
    "order", [{"lags": 0}, {"lags": 3}, {"max_lags": 5}, {"max_lags": 5, "method": "bic"}]
)
def test_adf_agrees_with_arch(trend, order):
    for y in map(walk, range(5)):
        assert_same(catchup.adf(y, trend=trend, **order), unitroot.ADF(y, trend=trend, **order))


@pytest.mark.parametrize("trend", ["c", "ct"])
@pytest.mark.parametrize("order", [{"lags": 0}, {"lags": 3}, {"max_lags": 5}])
def test_adf_gls_agrees_with_arch(trend, order):
    for y in map(walk, range(5)):
        assert_same(
            catchup.adf_gls(y, trend=trend, **order), unitroot.DFGLS(y, trend=trend, **order)
        )


@pytest.mark.parametrize("trend", ["c", "ct"])
@pytest.mark.parametrize("lags", [0, 1, 4])
def test_adf_ws_follows_the_appendix(trend, lags):
    y = walk(1)
    result = catchup.adf_ws(y, lags, trend, replications=200)
    assert result.stat == pytest.approx(plain.weighted_symmetric(y, lags, trend), rel=1e-9)


def test_adf_ws_rejects_for_white_noise():
    assert catchup.adf_ws(np.random.default_rng(0).standard_normal(60), lags=0).pvalue < 0.001


@pytest.mark.parametrize("lags", [0, 2])
def test_cotrending_is_the_trend_t_ratio_of_arch(lags):
    regression = unitroot.ADF(walk(2), lags=lags, trend="ct").regression
    assert catchup.cotrending(walk(2), lags).stat == pytest.approx(regression.tvalues["trend"])


@pytest.mark.parametrize("trend", ["c", "ct"])
@pytest.mark.parametrize("lags", [0, 4])
def test_kpss_agrees_with_arch(trend, lags):
    y = np.diff(walk(3))
    ours, theirs = catchup.kpss(y, lags, trend), unitroot.KPSS(y, lags=lags, trend=trend)
    assert ours.stat == pytest.approx(theirs.stat, rel=1e-10)
    assert ours.pvalue == pytest.approx(theirs.pvalue, abs=0.01)  # arch's is simulated


@pytest.mark.parametrize("lags", [0, 1, 3])
def test_growth_gap_agrees_with_statsmodels(lags):
    fit, long_run = plain.growth_regression(walk(4), lags, lags)
    short_run = catchup.growth_gap(walk(4), lags, long_run=False)
    assert (short_run.stat, short_run.pvalue) == pytest.approx((fit.tvalues[0], fit.pvalues[0]))
    assert catchup.growth_gap(walk(4), lags).stat == pytest.approx(long_run)


def test_growth_order_minimises_the_aic_of_statsmodels():
    for y in map(walk, range(8)):
        scores = [plain.growth_regression(y, p, 4)[0].aic for p in range(5)]
        assert catchup.growth_gap(y).lags == np.argmin(scores)


@pytest.mark.parametrize(("nobs", "trend"), [(27, "c"), (83, "ct")])
def test_simulated_critical_values_agree_with_mackinnon(nobs, trend):
    null = catchup.unit_root_distribution("adf", nobs, trend)
    for level, expected in zip((0.01, 0.05, 0.1), mackinnoncrit(1, trend, nobs - 1), strict=True):
        assert abs(null.critical_value(level) - expected) < 3 * null.standard_error(level)


def test_the_standard_error_of_a_critical_value_is_its_spread_over_seeds():
    nulls = [catchup.unit_root_distribution("adf", 20, "c", 0, 2000, seed) for seed in range(60)]
    spread = np.std([null.critical_value(0.05) for null in nulls])
    assert np.mean([null.standard_error(0.05) for null in nulls]) == pytest.approx(spread, rel=0.25)


@pytest.mark.parametrize("test", TESTS)
def test_bad_series_are_refused_by_cause(test):
    with pytest.raises(catchup.InfeasibleTestError):
        test(np.full(40, 0.1))
    with pytest.raises(catchup.InfeasibleTestError, match="needs at least"):
        test(walk(0, 3), lags=4)
    with pytest.raises(catchup.DataError, match="1991"):
        test(pd.Series([1.0, np.nan, 2.0], index=[1990, 1991, 1992]))
    with pytest.raises(ValueError, match="lags must be a whole number"):
        test(walk(0), lags=-1)


@pytest.mark.parametrize("test", [catchup.adf, catchup.adf_gls, catchup.adf_ws, catchup.kpss])
def test_a_straight_line_is_infeasible(test):
    with pytest.raises(catchup.InfeasibleTestError):
        test(3 + 0.02 * np.arange(40), lags=0, trend="ct")


def test_a_result_prints_its_conventions():
    result = catchup.adf(walk(0), trend="ct", max_lags=2)
    for text in (repr(result), result._repr_html_()):
        assert all(part in text for part in ("unit root", "linear trend", "AIC over 0..2"))


def test_a_simulated_distribution_prints_its_critical_values():
    null = catchup.unit_root_distribution("adf", 50, replications=1000)
    assert f"Critical value, 5%   {null.critical_value(0.05):.4g} (s.e. " in repr(null)
