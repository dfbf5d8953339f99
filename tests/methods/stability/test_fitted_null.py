"""The p-values that are simulated for the sample. Their rates are in test_size_and_power.py."""

import numpy as np
import pytest
from scipy.signal import lfilter

import catchup
from catchup.errors import InfeasibleTestError
from catchup.methods.common.fitted_null import fitted_roots
from catchup.methods.common.seeds import stream
from catchup.methods.components.error_correction import Autoregression


def draw(rng, nobs, *roots):
    columns = [lfilter([1], [1, -root], rng.standard_normal(nobs + 50))[50:] for root in roots]
    return np.column_stack(columns)


def test_fitted_roots_are_nearly_unbiased_in_any_coordinates():
    rng = stream(5, "roots")
    samples = [draw(rng, 60, 0.7, 0.7, 0) @ rng.standard_normal((3, 3)) for _ in range(30)]
    found = np.mean([fitted_roots(sample, "c") for sample in samples], axis=0)
    assert (found[:2].mean(), found[2]) == pytest.approx((0.7, 0), abs=0.07)


def test_a_batch_of_autoregressions_is_each_by_itself():
    batch = stream(5, "batch").standard_normal((40, 3, 2)).cumsum(axis=0)
    together, alone = Autoregression.fit(batch, 2, "ct"), Autoregression.fit(batch[:, 1], 2, "ct")
    np.testing.assert_allclose(together.covariance[1], alone.covariance)
    np.testing.assert_allclose(together.lag_sum[1], alone.lag_sum)


@pytest.mark.parametrize(
    "test", [catchup.eta_test, catchup.zeta_test, catchup.identical_trend_test]
)
def test_in_a_long_sample_the_simulation_agrees_with_the_limit(test):
    y = draw(stream(5, "long"), 600, *[1 if test is catchup.zeta_test else 0] * 2)
    ours, limit = test(y, replications=2000), test(y, calibrate=False)
    assert ours.stat == limit.stat
    assert ours.critical_values["10%"] == pytest.approx(limit.critical_values["10%"], rel=0.2)


@pytest.mark.parametrize("finite_sample", [False, True])
def test_a_stability_test_without_power_is_refused(finite_sample):
    walks = draw(stream(5, "walks"), 50, *[1] * 20)
    with pytest.raises(InfeasibleTestError, match=r"too few.*fewer lags"):
        catchup.stability_test(walks, finite_sample=finite_sample)
    result = catchup.stability_test(walks, lags=0, replications=200)
    assert result.pvalue < 0.05 and result.details["power"] > 0.8 and not result.cautions


def test_other_short_samples_are_refused():
    gaps = draw(stream(5, "short"), 30, *[0.5] * 10)
    with pytest.raises(InfeasibleTestError, match="at least 36"):
        catchup.identical_trend_test(gaps)
    with pytest.raises(InfeasibleTestError, match="at least 40"):
        catchup.eta_test(gaps[:, 0], correction="leybourne-mccabe")
    with pytest.raises(InfeasibleTestError, match="finds closing gaps in only"):
        catchup.zeta_test(gaps[:, :6], reverse=True)
