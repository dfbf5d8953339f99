import numpy as np
import pytest
import statsmodels.api as sm
from arch.unitroot import PhillipsPerron
from scipy.signal import lfilter

from catchup.errors import InfeasibleTestError
from catchup.methods.common.long_run import newey_west_lags
from catchup.methods.common.seeds import stream
from catchup.methods.unit_roots.phillips_perron import phillips_perron
from catchup.methods.unit_roots.point_optimal import NG_PERRON_STATISTICS, ng_perron, point_optimal

TESTS = [phillips_perron, point_optimal, ng_perron]


def arma(ar, ma=0.0, nobs=129, *count):
    return lfilter([1, ma], ar, stream(1, "optimal").normal(size=(nobs, *count)), axis=0)


WALK = arma([1, -1.5, 0.5])


@pytest.mark.parametrize("trend", ["n", "c", "ct"])
@pytest.mark.parametrize("test_type", ["tau", "rho"])
def test_phillips_perron_is_that_of_arch_at_the_automatic_bandwidth(trend, test_type):
    terms = np.vander(np.arange(128.0), len(trend.strip("n")))
    residuals = sm.OLS(WALK[1:], np.column_stack([WALK[:-1], terms])).fit().resid
    theirs = PhillipsPerron(WALK, newey_west_lags(residuals), trend, test_type)
    ours = phillips_perron(WALK, trend=trend, test_type=test_type)
    assert (ours.stat, ours.pvalue, ours.lags) == (theirs.stat, theirs.pvalue, theirs.lags)
    assert ours.critical_values == theirs.critical_values


def test_point_optimal_agrees_with_a_plain_version():
    # Elliott, Rothenberg and Stock (1996), written with statsmodels.
    terms, changes, rho = np.vander(np.arange(1.0, 130), 2), np.diff(WALK), 1 - 13.5 / 129

    def rss(a):
        return sm.OLS(lfilter([1, -a], 1, WALK), lfilter([1, -a], 1, terms, axis=0)).fit().ssr

    design = np.column_stack([changes[1:-1], changes[:-2], WALK[2:-1], terms[3:]])
    fit = sm.OLS(changes[2:], design).fit()
    variance = fit.ssr / fit.nobs / (1 - fit.params[:2].sum()) ** 2
    expected = (rss(rho) - rho * rss(1)) / variance
    assert point_optimal(WALK, 2, "ct").stat == pytest.approx(expected)


@pytest.mark.parametrize("trend", ["c", "ct"])
def test_tabulated_critical_values_give_their_size_on_random_walks(trend):
    walks = arma([1, -1], 0, 400, 1500).T
    stats = [[point_optimal(y, 0, trend).stat for y in walks]]
    criticals = [point_optimal(walks[0], 0, trend).critical_values]
    details = [ng_perron(y, 0, trend).details for y in walks]
    for name in NG_PERRON_STATISTICS:
        stats.append([found[name] for found in details])
        criticals.append(ng_perron(walks[0], 0, trend, test_type=name).critical_values)
    for draws, critical in zip(stats, criticals, strict=True):
        sizes = [np.mean(np.array(draws) < value) for value in critical.values()]
        assert sizes == pytest.approx([0.01, 0.05, 0.10], abs=0.008, rel=0.35)


def test_ng_perron_statistics_are_close_to_those_they_modify():
    # Ng and Perron (2001): MZt = MZa × MSB, and MPT has the limit of P_T.
    y = arma([1, -1.5, 0.5], 0, 5000)
    stats = ng_perron(y, 1, "ct").details
    assert stats["MZt"] == pytest.approx(stats["MZa"] * stats["MSB"])
    assert stats["MPT"] == pytest.approx(point_optimal(y, 1, "ct").stat, rel=0.05)


def test_modified_aic_keeps_the_size_under_a_negative_moving_average():
    # The case for which Ng and Perron (2001) made it.
    walks = arma([1, -1], -0.8, 150, 150).T

    def size(method):
        results = [ng_perron(y, method=method) for y in walks]
        return np.mean([result.stat < result.critical_values["5%"] for result in results])

    assert size("maic") < 0.12 < 0.25 < size("bic")


@pytest.mark.parametrize("test", TESTS)
def test_rejects_a_stationary_series_whatever_its_trend(test):
    y = arma([1, -0.7], 0, 400)
    result = test(y + 5 + 0.3 * np.arange(400), trend="ct")
    assert result.stat < result.critical_values["1%"]
    assert result.stat == pytest.approx(test(y, trend="ct").stat)


@pytest.mark.parametrize("test", TESTS)
def test_refusals(test):
    for degenerate in (np.full(60, 0.3), np.linspace(0, 1, 60), WALK[:3]):
        with pytest.raises(InfeasibleTestError):
            test(degenerate, trend="ct")
    with pytest.raises(InfeasibleTestError, match="200 lags"):
        test(WALK, 200)
    with pytest.raises(ValueError, match="lags must be a whole number"):
        test(WALK, -1)
    with pytest.raises(ValueError, match="trend must be one of"):
        test(WALK, trend="t")
