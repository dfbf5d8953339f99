"""The unobserved-components models and the direct tests built on them."""

from functools import partial

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from scipy.linalg import toeplitz
from scipy.signal import lfilter
from statsmodels.tsa.statespace.initialization import Initialization
from statsmodels.tsa.statespace.structural import UnobservedComponents

from catchup.errors import DataError, InfeasibleTestError
from catchup.methods.common.seeds import stream
from catchup.methods.components import direct
from catchup.methods.components.direct_grid import ShortRun, direct_test_each, level_contrasts
from catchup.methods.components.gap_models import components_error_correction, unobserved_components

# With the parameters taken as known. test_direct.py has the calibrated tests.
direct_test = partial(direct.direct_test, calibrate=False)
temporal_contrast_test = partial(direct.temporal_contrast_test, calibrate=False)


def cycle(rng, shape, damping, period):
    """A stochastic cycle with unit disturbances: the real part of a complex autoregression."""
    shape = (shape[0] + 200, *shape[1:])
    shocks = rng.standard_normal(shape) + 1j * rng.standard_normal(shape)
    return lfilter([1], [1, -damping * np.exp(2j * np.pi / period)], shocks, axis=0).real[200:]


def smooth_trend(rng, shape, deviation):
    """A smooth trend that ends at zero, so that the direct test's null holds."""
    trend = deviation * rng.standard_normal(shape).cumsum(axis=0).cumsum(axis=0)
    return trend - trend[-1]


def trend_plus_cycle(name, shape):
    rng = stream(1, name)
    noise = 0.7 * rng.standard_normal(shape)
    return smooth_trend(rng, shape, 0.1) + cycle(rng, shape, 0.85, 12) + noise


@pytest.fixture(scope="module")
def gap():
    periods = pd.period_range("1970Q1", periods=120, freq="Q")
    return pd.Series(trend_plus_cycle("gap", (120,)), periods)


@pytest.fixture(scope="module")
def fit(gap):
    return unobserved_components(gap, starts=3)


def test_agrees_with_statsmodels_own_model(gap, fit):
    model = UnobservedComponents(
        gap, "smooth trend", cycle=True, stochastic_cycle=True, damped_cycle=True,
        cycle_period_bounds=(2, 1000), use_exact_diffuse=True,
    )  # fmt: skip
    start = Initialization(4)
    start.set((0, 2), "diffuse")
    start.set((2, 4), "stationary")
    model.ssm.initialization = start
    theirs = model.fit([0.5, 0.01, 1, 0.5, 0.85], disp=False, maxiter=200)
    assert fit.loglikelihood == pytest.approx(theirs.llf, abs=1e-4)
    assert fit.params["cycle_period"] == pytest.approx(2 * np.pi / theirs.params.iloc[3], rel=1e-2)
    np.testing.assert_allclose(fit.level, theirs.smoothed_state[0], atol=5e-3)
    np.testing.assert_allclose(fit.level_rmse**2, theirs.smoothed_state_cov[0, 0], rtol=1e-2)
    np.testing.assert_allclose(fit.forecast(8), theirs.forecast(8), atol=1e-2)
    assert fit.level.index.equals(gap.index)


def test_recovers_the_trend_and_cycle():
    found = unobserved_components(trend_plus_cycle("long", (1500,)), starts=2)
    assert found.search.converged and found.search.boundary == ()
    assert found.params["cycle_damping"] == pytest.approx(0.85, abs=0.04)
    assert found.params["cycle_period"] == pytest.approx(12, abs=1)
    variances = [found.params[f"{name}_variance"] for name in ("slope", "cycle", "irregular")]
    np.testing.assert_allclose(variances, [0.01, 1, 0.49], rtol=0.3)


@pytest.mark.parametrize("homogeneous", [True, False])
def test_recovers_covariance_matrices(homogeneous):
    rng = stream(1, "covariances")
    level = np.array([[1, 0.6], [0, 0.8]])
    noise = 2 * level if homogeneous else np.array([[1, -1], [0, 1.5]])
    shocks = rng.standard_normal((2, 1000, 2))
    y = shocks[0].cumsum(axis=0) @ level + shocks[1] @ noise
    found = unobserved_components(y, "random-walk", "irregular", homogeneous=homogeneous, starts=1)
    np.testing.assert_allclose(found.params["level_variance"], level.T @ level, atol=0.25)
    np.testing.assert_allclose(found.params["irregular_variance"], noise.T @ noise, atol=0.5)


@pytest.mark.parametrize(("order", "trend", "alpha"), [(1, "n", 0), (1, "c", 8), (2, "c", -9)])
def test_error_correction_recovers_its_parameters(order, trend, alpha):
    rng = stream(1, "error correction", order, trend)
    shocks = 0.3 * rng.standard_normal(800)
    shocks[0] = 40 if order == 1 else 8
    level = lfilter([1], np.poly([0.9] * order), shocks)
    y = alpha + level + 0.5 * rng.standard_normal(800)
    found = components_error_correction(y, order, trend, "irregular", starts=2)
    # Three standard errors, as one is about √((1 − φ²)/T)/order.
    assert found.params["phi"] == pytest.approx(0.9, abs=0.046 / order)
    assert found.params.get("alpha", 0) == pytest.approx(alpha, abs=3 if order == 2 else 0.4)
    assert found.params["irregular_variance"] == pytest.approx(0.25, rel=0.2)
    assert found.forecast(400).iloc[-1] == pytest.approx(found.params.get("alpha", 0), abs=1e-6)


def test_says_when_a_fit_stops_early_or_on_a_boundary(gap):
    stopped = unobserved_components(gap, starts=1, maxiter=2)
    assert not stopped.search.converged
    assert direct_test(stopped).details["converged"] is False
    # Differenced noise has even less low-frequency variation than a constant level allows.
    noise = np.diff(stream(1, "noise").standard_normal(100))
    flat = unobserved_components(noise, "random-walk", "irregular", starts=2)
    assert flat.search.boundary == ("level variance",)
    assert flat.params["level_variance"] == 0
    assert "level variance" in flat.summary()
    explosive = 1.05 ** np.arange(99) + noise / 10
    assert "phi" in components_error_correction(explosive, 1, "n", (), starts=1).search.boundary


def test_the_units_do_not_matter(gap, fit):
    tiny = direct_test(unobserved_components(gap * 1e-8, starts=3))
    assert tiny.stat == pytest.approx(direct_test(fit).stat, rel=1e-5)


@pytest.mark.parametrize("position", [0, 1, 60, 118])
def test_temporal_contrast_is_generalised_least_squares(gap, fit, position):
    # The level's posterior precision is the short-run precision plus the smoothness prior's.
    found, lags = fit.params, np.arange(len(gap))
    damping = found["cycle_damping"]
    shape = damping**lags * np.cos(2 * np.pi * lags / found["cycle_period"]) / (1 - damping**2)
    short_run = toeplitz(
        found["cycle_variance"] * shape + found["irregular_variance"] * (lags == 0)
    )
    second = np.diff(np.eye(len(gap)), 2, axis=0)
    error = np.linalg.inv(np.linalg.inv(short_run) + second.T @ second / found["slope_variance"])
    contrast = 1.0 * (lags == position) - (lags == lags[-1])
    estimate = contrast @ error @ np.linalg.solve(short_run, gap)
    expected = estimate / np.sqrt(contrast @ error @ contrast)
    result = temporal_contrast_test(fit, str(gap.index[position]), "greater")
    assert result.stat == pytest.approx(expected, rel=1e-6)
    assert result.pvalue == pytest.approx(stats.norm.sf(expected), rel=1e-4)


def test_one_sided_and_two_sided_pvalues(fit):
    stat = fit.level.iloc[-1] / fit.level_rmse.iloc[-1]
    assert direct_test(fit).pvalue == pytest.approx(2 * stats.norm.sf(abs(stat)))
    assert direct_test(fit, "less").pvalue == pytest.approx(stats.norm.cdf(stat))
    assert direct_test(fit, "less").critical_values["5%"] == pytest.approx(-1.645, abs=1e-3)


@pytest.mark.parametrize("series", [1, 2])
def test_direct_and_temporal_tests_have_size_and_power(series):
    rng, pvalues = stream(1, "size", series), []
    for _ in range(60 // series):
        level = smooth_trend(rng, (80, series), 0.1)
        level -= np.linspace(2, 0, 80)[:, None] * level[39] * 79 / 80  # so that μ_τ = μ_T = 0
        y = level + rng.standard_normal((80, series))
        null = unobserved_components(y, components="irregular", starts=1)
        pvalues.append([direct_test(null).pvalue, temporal_contrast_test(null, 39).pvalue])
    assert (np.mean(np.array(pvalues) < 0.05, axis=0) <= 0.14).all()
    # The whole distribution is near the uniform, which a test that never rejects would fail.
    assert all(stats.kstest(column, "uniform").pvalue > 0.01 for column in np.array(pvalues).T)
    moved = unobserved_components(
        y + np.linspace(12, 4, 80)[:, None], components="irregular", starts=1
    )
    assert direct_test(moved).pvalue < 0.01 and temporal_contrast_test(moved, 39).pvalue < 0.01


@pytest.mark.parametrize("homogeneous", [True, False])
def test_tests_of_several_gaps_are_invariant_to_the_contrasts(homogeneous):
    levels, found = trend_plus_cycle("levels", (60, 3)), []
    for contrasts in ([[1, -1, 0], [1, 0, -1]], [[2, -1, -1], [0, -3, 3]]):
        gaps = levels @ np.transpose(contrasts)
        model = unobserved_components(
            gaps, "smooth", "irregular", homogeneous=homogeneous, starts=1
        )
        found.append([direct_test(model).stat, temporal_contrast_test(model, 30).stat])
    np.testing.assert_allclose(*found, rtol=1e-4)


def test_the_grid_kernel_agrees_with_the_kalman_filter(gap, fit):
    found = fit.params
    total = (
        found["cycle_variance"] / (1 - found["cycle_damping"] ** 2) + found["irregular_variance"]
    )
    share = found["irregular_variance"] / total
    short_run = ShortRun(found["cycle_damping"], found["cycle_period"], share)
    ratios = np.array([found["slope_variance"] / total])
    values = gap.to_numpy()[:, None, None]
    loglike, level, error = (x.item() for x in level_contrasts(values, short_run, ratios))
    # statsmodels counts the constant of the two diffuse observations.
    assert loglike - np.log(2 * np.pi) == pytest.approx(fit.loglikelihood, abs=1e-6)
    assert (level, error) == pytest.approx([x.item() for x in fit.final_level()], rel=1e-5)
    _, fall, error = (x.item() for x in level_contrasts(values, short_run, ratios, start=100))
    assert (fall, error) == pytest.approx([x.item() for x in fit.fall_since(100)], rel=1e-5)


def test_the_quick_test_has_size_and_power():
    gaps = trend_plus_cycle("many", (60, 500))
    uncalibrated = partial(direct_test_each, calibrate=False)
    assert 0.02 < (uncalibrated(gaps).table["pvalue"] < 0.05).mean() < 0.08
    assert (uncalibrated(gaps + 6).table["pvalue"] < 0.05).mean() > 0.7
    # Taking the parameters as known rejects too often at this length.
    assert (uncalibrated(gaps, average=False).table["pvalue"] < 0.05).mean() > 0.09


def test_the_quick_test_takes_a_long_sample():
    gaps = stream(1, "long sample").normal([0, 1], 1, (5000, 2))
    table = direct_test_each(gaps, calibrate=False).table
    np.testing.assert_allclose(table["level"], [0, 1], atol=0.4)
    assert list(table["pvalue"] < 0.01) == [False, True]


def test_a_straight_line_spoils_only_itself(gap):
    table = direct_test_each(pd.DataFrame({"line": np.arange(120) / 7, "gap": gap.values})).table
    assert table.loc["line"].isna().all()
    np.testing.assert_allclose(table.loc["gap"], direct_test_each(gap).table.iloc[0])
    assert direct_test_each(np.zeros(30)).table["stat"].isna().all()


def test_refuses_what_it_cannot_fit(gap, fit):
    for method in (direct_test, direct_test_each):
        with pytest.raises(InfeasibleTestError, match="at least"):
            method(gap[:12])
    with pytest.raises(InfeasibleTestError, match="constant"):
        direct_test(np.arange(50) / 3)
    with pytest.raises(InfeasibleTestError, match="collinear"):
        direct_test(np.column_stack([gap, 2 * gap]))
    with pytest.raises(InfeasibleTestError, match="without error"):
        direct_test(unobserved_components(gap, components=(), starts=1))
    for start in ("1999Q4", "2020Q1", "1980"):
        with pytest.raises(DataError, match="start must be"):
            temporal_contrast_test(fit, start)
    with pytest.raises(ValueError, match="a component must be one of"):
        unobserved_components(gap, components=["seasonal"])
