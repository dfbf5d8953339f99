"""The batched kernels against libraries that test one gap at a time."""

import numpy as np
import pandas as pd
import pytest
from arch import unitroot

import catchup
from catchup.methods.common.many_series import Gaps
from catchup.methods.pairwise.all_pairs import at_every_order
from plain import pesaran as plain


@pytest.fixture
def panel():
    shocks = np.random.default_rng(7).normal(0.02, 0.03, (41, 6))
    levels = 8 + np.cumsum(shocks[1:] + 0.7 * shocks[:-1], axis=0)
    return pd.DataFrame(levels, columns=list("ABCDEF"), index=range(1961, 2001))


def test_every_column_agrees_with_a_one_series_version(panel):
    pairs = catchup.pairwise_tests(panel).pairs
    assert len(pairs) == 15
    assert pairs["adf_lags"].nunique() > 1
    for pair in pairs.itertuples():
        gap = (panel[pair.a] - panel[pair.b]).to_numpy()
        adf = unitroot.ADF(gap, trend="ct", max_lags=4)
        fit, long_run = plain.growth_regression(gap, pair.growth_lags, 4)
        expected = {
            "adf": adf.stat,
            "adf_lags": adf.lags,
            "cotrending": adf.regression.tvalues["trend"],
            "adf_gls": unitroot.DFGLS(gap, trend="ct", lags=adf.lags).stat,
            "adf_ws": plain.weighted_symmetric(gap, adf.lags, "ct"),
            "kpss": unitroot.KPSS(gap, lags=3).stat,
            "growth_short_run": fit.tvalues[0],
            "growth_long_run": long_run,
        }
        assert {name: getattr(pair, name) for name in expected} == pytest.approx(expected, rel=1e-8)


def test_all_orders_share_one_sample(panel):
    columns = at_every_order(Gaps.of_all_pairs(panel.to_numpy()), "ct", 4)
    gap = (panel["A"] - panel["B"]).to_numpy()
    for p in range(5):
        adf = unitroot.ADF(gap[4 - p :], trend="ct", lags=p)
        assert columns[f"adf_p{p}"][0] == pytest.approx(adf.stat)
        assert columns[f"adf_rss_p{p}"][0] == pytest.approx(adf.regression.ssr)


@pytest.mark.parametrize("closeness", [1e-2, 1e-4, 1e-7])
def test_nearly_coinciding_units_keep_their_digits(panel, closeness):
    panel["B"] = panel["A"] + closeness * (panel["C"] - panel["D"])
    gap = (panel["A"] - panel["B"]).to_numpy() / closeness
    pair = catchup.pairwise_tests(panel).pairs.iloc[0]
    assert pair["adf"] == pytest.approx(unitroot.ADF(gap, trend="ct", max_lags=4).stat, rel=1e-5)
    assert pair["kpss"] == pytest.approx(unitroot.KPSS(gap, lags=3).stat, rel=1e-5)


@pytest.mark.parametrize("gap", [0.0, 0.3, 0.01 * np.arange(40)])
def test_a_degenerate_gap_spoils_only_its_own_pair(panel, gap):
    panel["B"] = panel["A"] + gap
    result = catchup.pairwise_tests(panel)
    spoilt = result.pairs[["adf", "adf_gls", "adf_ws", "cotrending", "growth_long_run"]].isna()
    assert spoilt.iloc[0].all()
    assert not spoilt.iloc[1:].any(axis=None)
    assert result.facts()["Degenerate pairs"] == 1


def test_random_walks_are_rejected_at_about_the_level():
    walks = np.random.default_rng(0).standard_normal((50, 300)).cumsum(axis=0)
    result = catchup.pairwise_tests(walks, max_lags=0)
    for test in ("adf", "adf_gls", "adf_ws"):
        assert result.rejection_share(test) == pytest.approx(0.05, abs=0.015)


def test_dispersion_equals_the_sums_over_pairs(panel):
    population = pd.DataFrame(
        np.random.default_rng(1).uniform(1, 99, panel.shape), panel.index, panel.columns
    )
    measures = catchup.dispersion(panel, population.iloc[:, ::-1])
    for year in panel.index:
        values = panel.loc[year].to_numpy()
        expected = plain.dispersion(values, np.ones(6)) + plain.dispersion(
            values, population.loc[year].to_numpy()
        )
        assert tuple(measures.loc[year]) == pytest.approx(expected)


def test_bad_panels_are_refused_by_cause(panel):
    with pytest.raises(catchup.DataError, match="positive"):
        catchup.dispersion(panel, 0 * panel)
    with pytest.raises(catchup.DataError, match="two units"):
        catchup.pairwise_tests(panel["A"])
    panel.loc[1970, "C"] = np.inf
    with pytest.raises(catchup.DataError, match="series C at 1970"):
        catchup.pairwise_tests(panel)


@pytest.mark.parametrize("test", ["adf", "adf_ws"])
def test_choosing_the_order_in_a_short_sample_is_reported_and_can_be_corrected(test):
    walks = np.random.default_rng(0).standard_normal((20, 300)).cumsum(axis=0)
    result = catchup.pairwise_tests(walks, tests=[test])
    assert result.rejection_share(test) > 0.1
    assert result.chance_share(test) == pytest.approx(result.rejection_share(test), abs=0.025)
    assert result.rejection_share(test, finite_sample=True) == pytest.approx(0.05, abs=0.02)
    assert f"random walks give {result.chance_share(test):.0%}" in result.summary()


@pytest.mark.parametrize(("nobs", "cautioned"), [(12, True), (60, False)])
def test_the_growth_test_is_cautioned_where_it_rejects_too_often(nobs, cautioned):
    walks = np.random.default_rng(0).standard_normal((400, nobs)).cumsum(axis=1)
    results = [catchup.growth_gap(walk) for walk in walks]
    assert (np.mean([result.pvalue < 0.05 for result in results]) > 0.1) == cautioned
    assert {bool(result.cautions) for result in results} == {cautioned}
    details = results[0].details
    assert details["long_run_growth_gap"] / details["std_error"] == pytest.approx(results[0].stat)
