"""Stated error rates against those of the whole algorithm, run on panels with a known truth."""

import numpy as np
import pytest

from catchup.methods.clubs.algorithm import stationarity_clubs
from catchup.methods.clubs.chance import one_club_like, random_walks_like, split_rate
from catchup.methods.clubs.multivariate_kpss import multivariate_kpss
from catchup.methods.common.kernels import autoregression
from catchup.methods.common.seeds import stream


def panel(nobs, units):
    return np.arange(units) + 0.03 * stream(1, "panel").standard_normal((nobs, units)).cumsum(0)


def test_the_simulated_panels_have_their_stated_truths():
    logs, generator = panel(4000, 6), stream(2, "truths")
    walks, club = random_walks_like(logs, generator), one_club_like(logs, generator, 0.7)
    np.testing.assert_array_equal(walks[0], logs[0])
    np.testing.assert_allclose(autoregression(np.diff(walks, axis=0))[0], 0, atol=0.05)
    np.testing.assert_allclose(autoregression(club)[0], 0.7, atol=0.05)
    np.testing.assert_allclose(club.mean(axis=0), 0, atol=0.01)


@pytest.mark.parametrize(("nobs", "units"), [(50, 20), (50, 6), (200, 3)])
def test_the_split_rate_is_close_to_that_of_the_algorithm(nobs, units):
    logs, generator = panel(nobs, units), stream(3, "one club")
    found = [stationarity_clubs(one_club_like(logs, generator), growth=False) for _ in range(40)]
    rate = np.mean([clubs.counts["relative"] > 1 for clubs in found])
    assert split_rate(nobs, units, found[0].lags) == pytest.approx(rate, abs=0.15)


def test_several_clubs_come_with_the_rate_at_which_one_is_split():
    assert "in every simulated sample" in stationarity_clubs(panel(30, 40)).summary()
    assert not stationarity_clubs(panel(400, 3)).cautions


def test_the_test_cautions_where_it_never_rejects_or_always_does():
    walks = panel(50, 9)
    blind = multivariate_kpss(walks)
    assert blind.pvalue > 0.05 and "only about 0% of random walks" in blind.cautions[0]
    noise = stream(4, "noise").standard_normal((50, 25))
    eager = multivariate_kpss(noise, variance_trend="ct")
    assert eager.pvalue < 0.05 and "about 100% of samples of white noise" in eager.cautions[0]
    assert not multivariate_kpss(noise[:, 0]).cautions
