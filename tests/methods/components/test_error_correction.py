"""The autoregressive error correction models, the Tρ test and the bivariate models."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from arch.unitroot.unitroot import mackinnoncrit
from scipy.optimize import curve_fit
from scipy.signal import lfilter

from catchup.errors import DataError, InfeasibleTestError
from catchup.methods.common.seeds import stream
from catchup.methods.components.bivariate import bivariate_components, bivariate_error_correction
from catchup.methods.components.error_correction import adf_rho, error_correction


def autoregression(roots, shape, name):
    return lfilter([1], np.poly(roots), stream(2, name).standard_normal(shape), axis=0)


def two_economies(nobs, rho, alpha=0.0, growth=0.0):
    """Eq. 7.1 with a long-run gap and growth, from a start 30 apart."""
    shocks = stream(2, "pair", nobs).standard_normal((nobs, 2)) @ [[1, 0.5], [0, 1]]
    levels = [np.array([30.0, 0.0])]
    for shock, rate in zip(shocks, np.broadcast_to(growth, nobs), strict=True):
        lead = levels[-1][0] - levels[-1][1] - alpha
        levels.append(levels[-1] + rate + np.array([rho[0], -rho[1]]) * lead + shock)
    return pd.DataFrame(levels[1:], columns=["leader", "follower"])


@pytest.mark.parametrize("trend", ["n", "c"])
def test_first_order_is_the_adf_regression_of_statsmodels(trend):
    y = 3 + autoregression([0.9, 0.3], 200, "first order")
    theirs = sm.tsa.adfuller(
        y, 3, trend, autolag=None, regresults=True, result_object=True
    ).resstore.resols
    fit = error_correction(y, 3, trend)
    np.testing.assert_allclose(fit.params, theirs.params)
    np.testing.assert_allclose(fit.tvalues, theirs.tvalues)
    assert fit.sigma == pytest.approx(np.sqrt(theirs.scale))
    raw = theirs.nobs * theirs.params[0]
    assert adf_rho(y, 3, trend, normalize=False).stat == pytest.approx(raw)
    assert adf_rho(y, 3, trend).stat == pytest.approx(raw / (1 - theirs.params[1:4].sum()))


def test_second_order_is_nonlinear_least_squares():
    y = 5 + autoregression([0.8, 0.8], 150, "second order")

    def predict(past, rho, const):
        return const + 2 * (1 + rho) * past[0] - (1 + rho) ** 2 * past[1]

    estimates, covariance = curve_fit(predict, [y[1:-1], y[:-2]], y[2:], [-0.1, 0])
    fit = error_correction(y, trend="c", order=2)
    np.testing.assert_allclose(fit.params, estimates, rtol=1e-4)
    np.testing.assert_allclose(fit.std_errors, np.sqrt(np.diag(covariance)), rtol=1e-3)


@pytest.mark.parametrize("order", [1, 2])
def test_recovers_phi_and_alpha(order):
    fit = error_correction(-20 + autoregression([0.8] * order, 5000, "long"), 0, "c", order)
    assert (fit.phi, fit.sigma) == pytest.approx((0.8, 1), abs=0.03)
    assert fit.alpha == pytest.approx(-20, abs=1)


@pytest.mark.parametrize("trend", ["n", "c", "ct"])
def test_the_coefficient_test_has_size_and_power(trend):
    def rejections(root, **options):
        series = autoregression([root, 0.6], (200, 500), "size").T
        return np.mean([adf_rho(y, 1, trend, **options).pvalue < 0.05 for y in series])

    assert 0.03 < rejections(1) < 0.085
    assert rejections(0.85) > 0.7
    # Without the divisor 1 − Σγ the test has the wrong distribution.
    assert rejections(1, normalize=False) < 0.01


@pytest.mark.parametrize("trend", ["n", "c", "ct"])
def test_the_coefficient_test_has_the_critical_values_of_arch(trend):
    found = adf_rho(autoregression([1], 50, "critical"), 0, trend).critical_values
    theirs = mackinnoncrit(regression=trend, nobs=np.inf, dist_type="adf-z")
    assert [found[level] for level in ("1%", "5%", "10%")] == pytest.approx(theirs, abs=1e-3)


def test_bivariate_model_is_least_squares_by_equation():
    y = two_economies(100, (-0.05, -0.15))
    lead = (y["leader"] - y["follower"]).shift()
    theirs = [sm.OLS(y[name].diff(), lead, missing="drop").fit() for name in y]
    fit = bivariate_error_correction(y)
    np.testing.assert_allclose(fit.rho, [theirs[0].params.item(), -theirs[1].params.item()])
    np.testing.assert_allclose(fit.rho_std_errors, [f.bse.item() for f in theirs], rtol=0.01)


def test_the_limit_is_that_of_the_transition_matrix_powers():
    y = two_economies(20, (-0.02, -0.06))
    fit = bivariate_error_correction(y)
    first, second = fit.rho
    power = np.linalg.matrix_power([[1 + first, -first], [-second, 1 + second]], 2000)
    np.testing.assert_allclose(fit.limit, power @ y.iloc[-1])
    full = bivariate_error_correction(y, "c", drift=True)
    np.testing.assert_allclose(full.forecast(2000).iloc[-1] - 2000 * full.growth, full.limit)


def test_diverging_economies_have_no_limit():
    fit = bivariate_error_correction(two_economies(60, (0.01, 0.02)))
    assert not fit.converges and fit.limit.isna().all()
    assert "does not close" in fit.summary()


def test_bivariate_model_recovers_its_parameters():
    fit = bivariate_error_correction(two_economies(4000, (-0.05, -0.15), 4, 0.3), "c", drift=True)
    assert fit.search.converged
    np.testing.assert_allclose(fit.rho, [-0.05, -0.15], atol=0.02)
    assert fit.alpha == pytest.approx(4, abs=0.3)
    assert fit.growth == pytest.approx(0.3, abs=0.05)


@pytest.mark.parametrize("common_trend", ["linear", "smooth"])
def test_bivariate_components_recover_their_parameters(common_trend):
    rng = stream(2, "irregulars")
    growth = np.full(1000, 0.3)
    if common_trend == "smooth":
        growth += 0.05 * rng.standard_normal(1000).cumsum()
    levels = two_economies(1000, (-0.05, -0.15), 4, growth)
    y = levels + rng.standard_normal((1000, 2))
    fit = bivariate_components(y, "c", common_trend, starts=1)
    assert fit.search.converged
    np.testing.assert_allclose(fit.rho, [-0.05, -0.15], atol=0.04)
    assert fit.alpha == pytest.approx(4, abs=0.5)
    assert fit.growth == pytest.approx(growth[-1], abs=0.1 if common_trend == "linear" else 0.5)
    np.testing.assert_allclose(fit.irregular_covariance, np.eye(2), atol=0.25)
    np.testing.assert_allclose(fit.level_covariance, [[1, 0.5], [0.5, 1.25]], atol=0.3)
    np.testing.assert_allclose(fit.final_levels, levels.iloc[-1], atol=2)


def test_without_irregulars_the_two_bivariate_forms_agree():
    y = two_economies(80, (-0.05, -0.15), growth=0.3)
    components = bivariate_components(y, irregular=False, starts=1)
    np.testing.assert_allclose(
        components.limit, bivariate_error_correction(y, drift=True).limit, rtol=1e-5
    )


def test_refuses_bad_input():
    y = autoregression([0.5], 40, "bad")
    with pytest.raises(InfeasibleTestError, match="at least"):
        error_correction(y[:8], lags=4)
    for order in (1, 2):
        with pytest.raises(InfeasibleTestError, match="constant"):
            error_correction(np.ones(40), trend="c", order=order)
    with pytest.raises(ValueError, match="takes no lags"):
        error_correction(y, lags=1, order=2)
    with pytest.raises(DataError, match="two economies"):
        bivariate_error_correction(y)
    with pytest.raises(InfeasibleTestError, match="collinear"):
        bivariate_components(np.column_stack([y, y + 1]))
