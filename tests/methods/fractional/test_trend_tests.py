import numpy as np
import pytest
import statsmodels.api as sm

from catchup.errors import InfeasibleTestError
from catchup.methods.common.long_run import newey_west_lags
from catchup.methods.common.seeds import stream
from catchup.methods.fractional.integration import integrate
from catchup.methods.fractional.trend_tests import (
    fractional_mean,
    hac_mean,
    hac_trend,
    marmol_velasco,
    narrow_band_trend,
    trend_critical_values,
)

TIME = np.arange(1.0, 130)


def series(d, *count):
    return integrate(stream(1, "trend", d).normal(size=(len(TIME), *count)), d)


def test_marmol_velasco_follows_the_printed_formulas():
    # Beyaert, equations 10 and 11, term by term.
    y = series(0.8) + 0.1 * TIME
    waves = np.exp(2j * np.pi * np.outer(np.arange(1, 19), TIME) / 129) / np.sqrt(2 * np.pi * 129)

    def cross(a, b):
        return ((waves @ a) * (waves @ b).conj()).real

    slope = cross(TIME, y).sum() / cross(TIME, TIME).sum()
    residuals = y - y.mean() - slope * (TIME - TIME.mean())
    variance = cross(TIME, TIME) @ cross(residuals, residuals) / cross(TIME, TIME).sum() ** 2 / 2
    result = marmol_velasco(y, 0.8)
    assert result.details["estimate"] == pytest.approx(slope)
    assert result.stat == pytest.approx(slope / np.sqrt(variance))


def test_with_every_frequency_the_trend_is_least_squares():
    y = series(0.8)
    slope = marmol_velasco(y, 0.8, bandwidth=64).details["estimate"]
    assert slope == pytest.approx(np.polyfit(TIME, y, 1)[0])


def test_critical_values_are_those_of_table_5():
    # Beyaert: Canada at d = .705, and the United Kingdom at d = .580.
    assert trend_critical_values(0.705)["10%"] == pytest.approx(4.9422, abs=1e-4)
    assert trend_critical_values(0.580)["10%"] == pytest.approx(4.1524, abs=2e-4)


@pytest.mark.parametrize("d", [0.6, 0.8, 1.0])
def test_trend_test_has_about_its_nominal_size(d):
    stats = np.abs(np.divide(*narrow_band_trend(series(d, 10_000), 18)))
    sizes = [np.mean(stats > critical) for critical in trend_critical_values(d).values()]
    assert sizes == pytest.approx([0.01, 0.05, 0.10], abs=0.005, rel=0.2)


def test_trend_test_has_power():
    results = [marmol_velasco(y + 0.3 * TIME, 0.6) for y in series(0.6, 20).T]
    assert all(result.stat > result.critical_values["1%"] for result in results)


@pytest.mark.parametrize("lags", [0, 4, None])
@pytest.mark.parametrize(("test", "columns"), [(hac_mean, 1), (hac_trend, 2)])
def test_hac_tests_agree_with_statsmodels(test, columns, lags):
    y = series(0.3)
    ours = test(y, lags)
    fit = sm.OLS(y, np.vander(TIME, columns)).fit(cov_type="HAC", cov_kwds={"maxlags": ours.lags})
    assert (ours.stat, ours.pvalue) == pytest.approx((fit.tvalues[0], fit.pvalues[0]))


def test_automatic_bandwidth_tends_to_the_optimum_of_a_moving_average():
    # For u_t = e_t + e_{t−1}, s1/s0 = 2γ1/(γ0 + 2γ1) = 1/2 (Newey and West 1994).
    shocks = stream(1, "bandwidth").normal(size=(200_001, 9))
    lags = [newey_west_lags(u) for u in (shocks[1:] + shocks[:-1]).T]
    assert np.mean(lags) == pytest.approx(1.1447 * (200_000 / 4) ** (1 / 3), rel=0.2)


@pytest.mark.parametrize("d", [0.55, 0.85])
def test_fractional_mean_has_about_its_nominal_size_and_some_power(d):
    draws = series(d, 1000).T
    size = np.mean([fractional_mean(y, d).pvalue < 0.05 for y in draws])
    assert size == pytest.approx(0.05, abs=0.025)
    assert all(fractional_mean(y + 40, d).pvalue < 0.05 for y in draws[:20])


def test_refusals():
    with pytest.raises(InfeasibleTestError, match="hac_trend is for a stationary series"):
        marmol_velasco(series(0), 0.2)
    with pytest.raises(InfeasibleTestError, match="but d is 1"):
        fractional_mean(series(1), 1)
    for test in (marmol_velasco, hac_trend):
        with pytest.raises(InfeasibleTestError, match=r"variation|does not vary"):
            test(0.1 * TIME)
    with pytest.raises(InfeasibleTestError, match="exact cycle"):
        marmol_velasco(np.tile([0, 1], 30))
    with pytest.raises(InfeasibleTestError, match="with 200 lags"):
        hac_mean(series(0), 200)
