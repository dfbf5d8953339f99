import numpy as np
import pandas as pd
import pytest
from pyelw import LW
from pyelw.fracdiff import fracdiff
from scipy import signal, stats
from scipy.interpolate import BSpline
from scipy.optimize import minimize_scalar

import catchup
from catchup.errors import DataError, InfeasibleTestError
from catchup.methods.common.seeds import stream
from catchup.methods.fractional import memory
from catchup.methods.fractional.integration import integrate
from catchup.methods.fractional.periodogram import (
    TAPERS,
    modified_periodogram,
    periodogram,
    power_bandwidth,
    tapered_periodogram,
)

VALID_RANGES = {
    memory.local_whittle: (-0.4, 0, 0.4, 0.7, 0.95),
    memory.log_periodogram: (-0.4, 0, 0.4, 0.7, 0.95),
    memory.modified_local_whittle: (0.5, 0.75, 1, 1.4, 1.8),
    memory.modified_log_periodogram: (0.5, 0.75, 1, 1.4, 1.8),
    memory.tapered_local_whittle: (-0.4, 0.4, 1, 2.2, 3.4),
    memory.tapered_log_periodogram: (-0.4, 0.4, 1, 2.2, 3.4),
}
every_estimator = pytest.mark.parametrize("estimator", VALID_RANGES)


def series(d, nobs=240, *count):
    return integrate(stream(1, "memory", d).normal(size=(nobs, *count)), d)


def test_integration_agrees_with_pyelw():
    shocks = stream(1, "shocks").normal(size=(50, 2))
    np.testing.assert_allclose(integrate(shocks, 0.7)[:, 1], fracdiff(shocks[:, 1], -0.7))
    np.testing.assert_allclose(integrate(shocks, 1), shocks.cumsum(axis=0))


@pytest.mark.parametrize("d", [-0.3, 0.3, 0.9])
def test_local_whittle_agrees_with_pyelw(d):
    y = series(d, 129)
    ours, theirs = memory.local_whittle(y, 18), LW().fit(y, m=18)
    assert (ours.d, ours.std_error) == pytest.approx((theirs.d_hat_, theirs.ase_), abs=1e-6)


@pytest.mark.parametrize("taper", ["bartlett", "cosine", "kolmogorov"])
@pytest.mark.parametrize("d", [0.2, 1.3])
def test_tapers_agree_with_pyelw(taper, d):
    # pyelw's m is the last Fourier index, and ours is the number of ordinates.
    y = series(d)
    ours = memory.tapered_local_whittle(y, 15, taper=taper)
    theirs = LW(taper=taper).fit(y, m=15 * TAPERS[taper].step)
    assert (ours.d, ours.std_error) == pytest.approx((theirs.d_hat_, theirs.ase_), abs=1e-5)


def test_parzen_regression_agrees_with_scipy():
    y = series(0.8, 129)
    # Parzen's kernel is the cubic B-spline.
    window = BSpline.basis_element([0, 32, 64, 96, 128])(np.arange(1, 129))
    frequencies, ordinates = signal.periodogram(y[1:], window=window, detrend=False)
    slope = stats.linregress(-2 * np.log(frequencies[4:45:4]), np.log(ordinates[4:45:4])).slope
    assert memory.tapered_log_periodogram(y, 11).d == pytest.approx(slope)


def test_log_periodogram_agrees_with_scipy():
    y = series(0.4)
    frequencies, ordinates = signal.periodogram(y)
    slope = stats.linregress(-2 * np.log(frequencies[1:21]), np.log(ordinates[1:21])).slope
    estimate = memory.log_periodogram(y, 20)
    assert estimate.d == pytest.approx(slope)
    assert estimate.std_error == pytest.approx(np.pi / np.sqrt(24 * 20))  # Beyaert, equation 4


def test_modified_estimators_follow_the_printed_formula():
    # Beyaert, equation 7 and the line under it, term by term.
    y, n = series(0.8, 129), 128
    frequencies = 2 * np.pi * np.arange(1, 19) / n
    z = np.exp(1j * frequencies)
    transform = np.exp(1j * np.outer(frequencies, np.arange(1, n + 1))) @ y[1:]
    ordinates = np.abs(transform + z / (1 - z) * (y[-1] - y[0])) ** 2 / (2 * np.pi * n)

    def objective(d):
        density = np.mean(ordinates * frequencies ** (2 * d)) * frequencies ** (-2 * d)
        return np.mean(np.log(density) + ordinates / density)

    np.testing.assert_allclose(modified_periodogram(y, 18).ordinates, ordinates)
    assert memory.modified_local_whittle(y).d == pytest.approx(minimize_scalar(objective).x)
    slope = stats.linregress(-2 * np.log(frequencies), np.log(ordinates)).slope
    assert memory.modified_log_periodogram(y).d == pytest.approx(slope)


@pytest.mark.parametrize(
    ("estimator", "d"), [(estimator, d) for estimator, ds in VALID_RANGES.items() for d in ds]
)
def test_recovers_d_across_its_valid_range(estimator, d):
    # The mean of 40 estimates has a standard error near 0.01.
    estimates = [estimator(y, 100).d for y in series(d, 4096, 40).T]
    assert np.mean(estimates) == pytest.approx(d, abs=0.05)


@pytest.mark.parametrize("d", [0, 0.3])
def test_the_modified_estimator_is_biased_upwards_below_one_half(d):
    # Why the classification turns to the plain estimator there, as Beyaert's section 2 advises.
    estimates = memory.whittle_memory(modified_periodogram(series(d, 4096, 100), 100))
    assert d + 0.03 < estimates.mean() < 0.45


@every_estimator
def test_finite_sample_standard_error_is_the_spread_of_the_estimates(estimator):
    d = VALID_RANGES[estimator][2]
    estimates = [estimator(y, 24, finite_sample=True) for y in series(d, 512, 300).T]
    spread = np.std([estimate.d for estimate in estimates])
    assert estimates[0].std_error == pytest.approx(spread, rel=0.15)


@pytest.mark.parametrize(
    ("estimator", "degree"),
    [
        (memory.modified_local_whittle, 1),
        (memory.modified_log_periodogram, 1),
        (memory.tapered_local_whittle, 3),
        (memory.tapered_log_periodogram, 3),
    ],
)
@pytest.mark.parametrize("nobs", [128, 129, 131])
def test_invariance_to_a_trend(estimator, degree, nobs):
    y = series(0.7, nobs)
    trend = np.polyval([-300, 200, 500, 40][-degree - 1 :], np.arange(nobs) / nobs)
    assert estimator(y + trend).d == pytest.approx(estimator(y).d, abs=1e-8)
    assert abs(memory.local_whittle(y + trend).d - memory.local_whittle(y).d) > 0.1


def test_an_estimate_on_the_edge_is_flagged():
    y = series(0.9)
    assert not memory.local_whittle(y).at_bound
    for bounds, edge in [((-0.5, 0.5), 0.5), ((1.5, 2), 1.5)]:
        estimate = memory.local_whittle(y, bounds=bounds)
        assert (estimate.d, estimate.at_bound) == (edge, True)
        assert "edge of the search interval" in estimate.summary()


def test_pvalues_are_those_of_the_paper():
    # Beyaert, Table 3, Canada's row d2, and Table 4, France's row d2.
    def printed(d):
        return memory.MemoryEstimate(
            method="", d=d, std_error=0.5 / 18**0.5, bandwidth=18, nobs=129
        )

    assert printed(0.9305).test(1, "less").pvalue == pytest.approx(0.2777, abs=1e-4)
    assert printed(0.9305).test(0.5).pvalue == pytest.approx(0.0003, abs=1e-4)
    assert printed(0.285).test(0, "greater").pvalue == pytest.approx(0.0079, abs=2e-4)
    assert printed(0.285).test(1, "less").critical_values["5%"] == pytest.approx(-1.645, abs=1e-3)


def test_bandwidth_rule():
    assert [power_bandwidth(129, 0.5), power_bandwidth(129), power_bandwidth(32)] == [11, 18, 8]


def test_many_series_at_once():
    values = series(0.6, 129, 3)
    for spectrum, estimator in [
        (periodogram(values), memory.local_whittle),
        (modified_periodogram(values), memory.modified_local_whittle),
        (tapered_periodogram(values, "parzen"), memory.tapered_local_whittle),
    ]:
        one_by_one = [estimator(y).d for y in values.T]
        np.testing.assert_allclose(memory.whittle_memory(spectrum), one_by_one)


@every_estimator
def test_takes_pandas_and_any_scale(estimator):
    y = series(0.4)
    assert estimator(pd.DataFrame({"gap": 1e-9 * y})).d == pytest.approx(estimator(y).d)


@every_estimator
def test_refuses_what_it_cannot_estimate(estimator):
    with pytest.raises(InfeasibleTestError, match="needs at least"):
        estimator(series(0.4, 5))
    with pytest.raises(InfeasibleTestError, match="but has 240"):
        estimator(series(0.4), 121)
    with pytest.raises(InfeasibleTestError, match="no random variation"):
        estimator(np.full(101, 0.3))
    with pytest.raises(DataError, match="position 1"):
        estimator([1, np.nan] * 50)
    with pytest.raises(ValueError, match="bandwidth must be a whole number"):
        estimator(series(0.4), 0.6)


def test_refuses_bad_options():
    for bounds in ((1, 0), (0,), 1):
        with pytest.raises(ValueError, match="bounds must be"):
            memory.local_whittle(series(0.4), bounds=bounds)
    with pytest.raises(ValueError, match="taper must be one of"):
        memory.tapered_local_whittle(series(0.4), taper="hann")


def test_an_initial_value_enters_as_in_the_printed_formula():
    # Beyaert, under equation 7, term by term: n = 129 observations, and X_0 before them.
    y = 5 + integrate(stream(1, "initial").normal(size=129), 0.7)
    frequencies = 2 * np.pi * np.arange(1, 19) / 129
    wave = np.exp(1j * frequencies)
    transform = wave[:, None] ** np.arange(1, 130) @ y + wave / (1 - wave) * (y[-1] - 2)
    slope = np.polyfit(-2 * np.log(frequencies), np.log(np.abs(transform) ** 2), 1)[0]
    assert catchup.modified_log_periodogram(y, initial=2).d == pytest.approx(slope)
    estimate = catchup.modified_local_whittle
    # A huge first step is a permanent shock, whatever follows it.
    assert estimate(y + 1000, initial=0).d == pytest.approx(1, abs=0.02)
    assert estimate(y[1:], 18, initial=y[0]).d == pytest.approx(estimate(y, 18).d)
    with pytest.raises(ValueError, match="initial must be a finite number"):
        estimate(y, initial=np.nan)
    with pytest.raises(catchup.InfeasibleTestError, match="no random variation"):
        estimate(np.ones(60), initial=0)
