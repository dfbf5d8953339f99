import numpy as np
import pandas as pd
import pytest
from arch.unitroot.cointegration import FullyModifiedOLS

from catchup.errors import DataError, InfeasibleTestError
from catchup.methods.cointegration.fully_modified import fm_cotrending, fm_ols, fm_ols_fits
from catchup.methods.common.kernels import KERNELS
from catchup.papers.hualde_olmo.compute.processes import DRIFT, Process


@pytest.mark.parametrize("kernel", KERNELS)
@pytest.mark.parametrize("bandwidth", [None, 0, 3, 4.5])
@pytest.mark.parametrize(("trend", "diff"), [("c", False), ("ct", False), ("ct", True)])
def test_batch_equals_arch(kernel, bandwidth, trend, diff):
    y, x = Process(33, 0.5, 0.6, 0.5, beta=2, trend_ratio=0.5).draw(3, seed=1)
    fits = fm_ols_fits(y, x, trend, kernel, bandwidth, diff)
    for i in range(3):
        expected = FullyModifiedOLS(y[:, i], x[:, [i]], trend).fit(
            kernel, bandwidth, force_int=False, diff=diff, bandwidth_method="andrews"
        )
        np.testing.assert_allclose(fits.params[:, i], expected.params, rtol=1e-7)
        np.testing.assert_allclose(fits.std_errors[:, i], expected.std_errors, rtol=1e-7)
        np.testing.assert_allclose(fits.residuals[:, i], expected.resid, atol=1e-7)
        assert fits.bandwidth[i] == pytest.approx(expected.bandwidth)


def test_recovers_a_simulated_relation():
    y, x = Process(2000, 0.5, 0.6, 0.8, beta=2, trend_ratio=0.5).draw(1, seed=1)
    fit = fm_ols(pd.Series(y[:, 0]), pd.DataFrame(x))
    assert fit.params["beta"] == pytest.approx(2, abs=3 * fit.std_errors["beta"])
    assert fit.params["trend"] == pytest.approx(0.5 * DRIFT, abs=3 * fit.std_errors["trend"])
    assert fit.std_errors["beta"] < 0.01
    assert "beta" in fit.summary()


def test_cotrending_tells_a_common_trend_from_a_separate_one():
    common, separate = (Process(300, 0.5, 0.6, 0.5, 1, ratio).draw(1, seed=1) for ratio in (0, 1))
    assert fm_cotrending(*common).pvalue > 0.05
    result = fm_cotrending(*separate)
    assert result.pvalue < 0.001
    assert result.stat == fm_ols(*separate).tvalues["trend"]
    assert result.critical_values["5%"] == pytest.approx(1.96, abs=1e-3)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("bandwidth", [None, 3])
def test_a_degenerate_pair_spoils_only_itself(bandwidth):
    y, x = Process(40, 0.5, 0.6, 0.5).draw(4, seed=1)
    y[:, 0], x[:, 1], y[:, 2] = 2 * x[:, 0] + 1, np.arange(40), 7
    stats = fm_ols_fits(y, x, bandwidth=bandwidth).trend_stat
    assert np.isnan(stats[:3]).all()
    assert stats[3] == pytest.approx(fm_cotrending(y[:, 3], x[:, 3], bandwidth=bandwidth).stat)
    with pytest.raises(InfeasibleTestError, match="degenerate"):
        fm_ols(y[:, 0], x[:, 0], bandwidth=bandwidth)


def test_bad_input_is_named():
    y, x = Process(40, 0.5, 0.6, 0.5).draw(1, seed=1)
    with pytest.raises(DataError, match="y has 39 observations, but x has 40"):
        fm_ols(y[1:], x)
    with pytest.raises(DataError, match="same periods"):
        fm_ols(pd.DataFrame(y), pd.DataFrame(x, index=range(1, 41)))
    with pytest.raises(InfeasibleTestError, match="at least 8"):
        fm_ols(y[:5], x[:5])
    with pytest.raises(ValueError, match="kernel"):
        fm_ols(y, x, kernel="box")
    with pytest.raises(ValueError, match="bandwidth"):
        fm_ols(y, x, bandwidth=-1)


def test_the_other_conventions_equal_the_formulas_written_out():
    y, x = (z[:, 0] for z in Process(33, 0.5, 0.6, 0.5).draw(1, seed=1))
    n = len(y) - 1
    z = np.column_stack([x, np.ones(n + 1), np.arange(1, n + 2)])[1:]
    w = np.column_stack([y[1:] - z @ np.linalg.lstsq(z, y[1:])[0], np.diff(x) - np.diff(x).mean()])
    a = (w[1:] * w[:-1]).sum(0) / (w[:-1] ** 2).sum(0)
    s2 = ((w[1:] - a * w[:-1]) ** 2).mean(0)
    alpha = (4 * a**2 * s2 / (1 - a) ** 8).sum() / (s2 / (1 - a) ** 4).sum()
    bandwidth = 1.3221 * (alpha * n) ** 0.2
    q = 1.2 * np.pi * np.arange(1, n) / bandwidth
    weights = 3 * (np.sin(q) / q - np.cos(q)) / q**2
    lagged = sum(k * w[:-j].T @ w[j:] / n for j, k in enumerate(weights, 1))
    delta = w.T @ w / n + lagged
    omega = delta + lagged.T
    g = omega[0, 1] / omega[1, 1]
    moments = z.T @ (y[1:] - g * w[:, 1]) - [n * (delta[1, 0] - g * delta[1, 1]), 0, 0]
    variances = (omega[0, 0] - g * omega[0, 1]) * np.linalg.inv(z.T @ z).diagonal()

    fit = fm_ols(y, x, diff=True, common_sample=True, bandwidth_trend="n", bandwidth_power=2)
    assert fit.bandwidth == pytest.approx(bandwidth)
    np.testing.assert_allclose(fit.params, np.linalg.solve(z.T @ z, moments), rtol=1e-7)
    np.testing.assert_allclose(fit.std_errors, np.sqrt(variances), rtol=1e-7)
