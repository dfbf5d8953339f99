"""The Zivot–Andrews test, against statsmodels, planted breaks and the paper."""

import numpy as np
import pandas as pd
import pytest
from statsmodels.tsa import stattools

from catchup.errors import InfeasibleTestError
from catchup.methods.unit_roots.zivot_andrews import least_over_breaks, zivot_andrews


@pytest.mark.parametrize("trend", ["c", "t", "ct"])
@pytest.mark.parametrize("lags", [1, 4])
def test_the_batch_equals_statsmodels(trend, lags):
    walks = np.random.default_rng(lags).normal(size=(70, 4)).cumsum(axis=0)
    for walk, stat, position in zip(walks.T, *least_over_breaks(walks, lags, trend), strict=True):
        theirs = stattools.zivot_andrews(walk, maxlag=lags, regression=trend, autolag=None)
        assert stat == pytest.approx(theirs[0])
        # For a break in the slope alone, statsmodels names the first period of the new regime.
        assert position == theirs[4] - (trend == "t")


def test_a_planted_break_is_dated_by_the_last_period_of_the_old_regime():
    years = np.arange(1950, 2010)
    y = pd.Series(np.random.default_rng(0).normal(size=60) + 8 * (years > 1973), years)
    test = zivot_andrews(y, lags=1, replications=500)
    assert test.details["break"] == 1973
    assert test.pvalue < 0.01


@pytest.mark.parametrize(("nobs", "lags"), [(13, 0), (29, 8), (80, 2)])
def test_it_holds_its_level_down_to_the_shortest_sample(nobs, lags):
    walks = np.random.default_rng(1).standard_t(6, (400, nobs)).cumsum(axis=1) + np.arange(nobs)
    rejected = [zivot_andrews(walk, lags, replications=2000).pvalue < 0.05 for walk in walks]
    assert 0.025 < np.mean(rejected) < 0.09


def test_infeasible_series():
    with pytest.raises(InfeasibleTestError, match="at least 29 observations"):
        zivot_andrews(np.arange(28.0))
    for y in (np.arange(50) / 7, np.arange(50) > 20):
        with pytest.raises(InfeasibleTestError, match="deterministic"):
            zivot_andrews(y, lags=0)


def test_real_gnp_as_in_the_paper(known):
    """Zivot and Andrews (1992) print −5.58 and 1929; the further digits are from R's urca."""
    y = np.log(pd.read_csv(known / "nelson_plosser_real_gnp.csv", index_col="year"))
    for trend, stat in (("c", -5.576386), ("ct", -5.657978)):
        test = zivot_andrews(y, lags=8, trend=trend)
        assert test.stat == pytest.approx(stat, abs=1e-6)
        assert test.details["break"] == 1929
    assert zivot_andrews(y).critical_values["5%"] == pytest.approx(-4.80, abs=0.05)
