from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from scipy.stats import ks_2samp

from catchup.errors import DataError, InfeasibleTestError
from catchup.methods.cointegration.all_pairs import cointegration_columns, pairwise_cointegration
from catchup.methods.cointegration.positive_cointegration import (
    column_correlations,
    default_lags,
    null_distribution,
    positive_cointegration,
)
from catchup.methods.cointegration.two_stage_tests import convergence_test
from catchup.methods.common.many_series import Gaps
from catchup.methods.common.seeds import stream
from catchup.papers.hualde_olmo.compute.processes import Process
from plain import positive_cointegration as plain


def simulated(nobs, beta, replications=1000, rho=0.5):
    return Process(nobs, 0.5, 0.6, rho, beta).draw(replications, seed=2)


@pytest.mark.parametrize(("window", "burn", "beta"), [(1, 0, 1), (3, 20, 1), (2, 0, 0), (5, 7, -1)])
def test_equals_the_algorithm_as_written_on_the_same_draws(window, burn, beta):
    y, x = simulated(35, beta, 1)
    pair = np.hstack([y, x])
    draws = plain.bootstrap_statistics(pair, window, 499, burn, stream(3, "correlated walks", 35))
    result = positive_cointegration(y, x, window - 1, replications=499, burn=burn, seed=3)
    assert result.stat == pytest.approx(plain.statistic(pair))
    assert result.pvalue == (draws <= plain.statistic(pair)).mean()
    assert result.critical_values["5%"] == pytest.approx(np.quantile(draws, 0.05))


def test_is_unchanged_by_order_scale_and_trend():
    y, x = (series[:, 0] for series in simulated(40, 1, 1))
    one = positive_cointegration(y, x)
    other = positive_cointegration(pd.Series(3 * x + np.arange(40)), list(y / 100 - 5))
    assert (one.stat, one.pvalue) == pytest.approx((other.stat, other.pvalue))


@pytest.mark.parametrize(
    ("beta", "limit", "rate"),
    [(1, 0, 1), (-1, 4, 1), (1e-300, 2, 0.5)],
    ids=["proposition 1", "proposition 2", "proposition 3"],
)
def test_limits_and_rates_under_cointegration(beta, limit, rate):
    # A β of 1e-300 is trivial cointegration, as a process with β = 0 is not cointegrated.
    short, long = (
        np.median(np.abs(column_correlations(*simulated(nobs, beta, 400)).stat - limit))
        for nobs in (400, 3200)
    )
    assert np.log(short / long) / np.log(8) == pytest.approx(rate, abs=0.1)


def limit_of_proposition_4(long_run, steps=500, draws=4000):
    """Equation 11 term by term, with sums for its integrals."""
    shocks = stream(4, "limit").standard_normal((2, steps, draws))
    shocks[1] = long_run * shocks[0] + np.sqrt(1 - long_run**2) * shocks[1]
    w = shocks.cumsum(axis=1) / np.sqrt(steps)
    r = (np.arange(steps)[:, None] + 0.5) / steps
    spread = w.std(axis=1)
    z = ((w[0] * w[1]).mean(axis=0) - w.mean(axis=1).prod(axis=0)) / spread.prod(axis=0)
    a = np.sqrt(12) * ((r - 0.5) * w).mean(axis=1) / spread
    b = 1 / np.sqrt(1 - a**2).prod(axis=0)
    return 2 * (1 + b * a.prod(axis=0) - b * z)


@pytest.mark.parametrize("rho", [0, 0.8])
def test_proposition_4_and_the_plug_in_distribution(rho):
    limit = limit_of_proposition_4(rho)
    # The innovations are autocorrelated, which the limit ignores; their long-run correlation is ρ.
    observed = column_correlations(*simulated(600, 0, 2000, rho)).stat
    plug_in = 2 * (1 - null_distribution(600, "plug-in").correlations(rho))
    assert ks_2samp(observed, limit).pvalue > 0.01
    assert ks_2samp(plug_in, limit).pvalue > 0.01
    assert ks_2samp(observed, limit_of_proposition_4(rho - 0.2)).pvalue < 0.01


@pytest.mark.parametrize("method", ["bootstrap", "plug-in"])
@pytest.mark.parametrize("nobs", [35, 50, 100])
def test_default_size_is_near_five_percent(nobs, method):
    found = column_correlations(*simulated(nobs, 0, 4000))
    size = (found.pvalue(null_distribution(nobs, method)) < 0.05).mean()
    assert size == pytest.approx(0.05, abs=0.015)


def test_finds_positive_cointegration_only():
    null = null_distribution(250)
    positive, negative = (column_correlations(*simulated(250, b)).pvalue(null) for b in (1, -1))
    assert (positive < 0.05).mean() > 0.85
    assert (negative < 0.05).mean() == 0


def test_default_lags_change_at_exact_cubes():
    assert [default_lags(n) for n in (8, 63, 64, 215, 216, 512)] == [0, 0, 1, 1, 2, 3]


@pytest.fixture
def panel():
    y, x = Process(120, 0.7, 0.2, 0.5).draw(3, seed=5)
    return pd.DataFrame(np.hstack([y, x]), columns=list("ABCDEF"))


def test_all_pairs_equal_one_pair_at_a_time(panel):
    result = pairwise_cointegration(panel)
    assert list(zip(result.pairs.a, result.pairs.b, strict=True)) == list(combinations(panel, 2))
    for row in result.pairs.itertuples():
        one = convergence_test(panel[row.a], panel[row.b])
        first = one.cointegration
        assert (row.dt, row.dt_pvalue) == pytest.approx((first.stat, first.pvalue))
        assert row.dt_converges == one.converges
        second = one.cotrending.stat if first.pvalue < 0.05 else np.nan
        assert row.dt_cotrending == pytest.approx(second, nan_ok=True)
    assert 0 < result.facts()["Also co-trending"] < 15


def test_a_block_of_pairs_equals_its_rows_of_the_whole(panel):
    block = Gaps.of_all_pairs(panel.to_numpy()).select(np.arange(6, 13))
    whole = pairwise_cointegration(panel).pairs.iloc[6:13, 2:].reset_index(drop=True)
    pd.testing.assert_frame_equal(pd.DataFrame(cointegration_columns(block)), whole)


@pytest.mark.filterwarnings("error")
def test_a_degenerate_pair_spoils_only_itself(panel):
    spoilt = panel.assign(copy=panel.A + 1, line=0.02 * np.arange(120) + 9, zero=0.0)
    pairs = pairwise_cointegration(spoilt).pairs.set_index(["a", "b"])
    degenerate = [b in ("line", "zero") or (a, b) == ("A", "copy") for a, b in pairs.index]
    assert list(pairs.dt.isna()) == list(pairs.dt_pvalue.isna()) == degenerate
    assert not pairs.dt_converges[degenerate].any()
    clean = pairwise_cointegration(panel).pairs.set_index(["a", "b"])
    pd.testing.assert_frame_equal(pairs.loc[clean.index], clean)
    with pytest.raises(InfeasibleTestError, match="degenerate"):
        positive_cointegration(spoilt.A, spoilt.line)


def test_bad_input_is_named(panel):
    with pytest.raises(DataError, match="x has a missing or infinite value at 3"):
        positive_cointegration(panel.A, panel.B.mask(panel.index == 3))
    with pytest.raises(InfeasibleTestError, match="200 lags"):
        positive_cointegration(panel.A, panel.B, lags=200)
    for name, value in {"lags": -1, "method": "exact", "replications": 5, "burn": -1}.items():
        with pytest.raises(ValueError, match=name):
            positive_cointegration(panel.A, panel.B, **{name: value})
    with pytest.raises(DataError, match="two units"):
        pairwise_cointegration(panel.A)
    with pytest.raises(ValueError, match="level"):
        pairwise_cointegration(panel, level=5)


@pytest.mark.parametrize("count", [1, 2, 129, 1500])
def test_tiled_pvalues_equal_the_plain_count(count):
    null = null_distribution(40, replications=499)
    levels, long_run = stream(1, "tiles").uniform(-0.999, 0.999, (2, count))
    levels[1::700] = np.nan
    plain_count = [
        np.nan if np.isnan(own) else (null.correlations(steps) >= own).mean()
        for own, steps in zip(levels, long_run, strict=True)
    ]
    np.testing.assert_array_equal(null.share_at_least(levels, long_run), plain_count)
    assert np.isnan(null.share_at_least(levels * np.nan, long_run)).all()
