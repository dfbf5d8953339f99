"""β and σ convergence, against statsmodels and against simulations with a known answer."""

import numpy as np
import pytest
import statsmodels.api as sm

from catchup.errors import InfeasibleTestError
from catchup.methods.cross_section.beta_sigma import beta_convergence, sigma_convergence


def autoregressions(rng, rho, spread, units=60, nobs=31):
    """Units that revert to zero at the rate rho, with a long-run standard deviation of one."""
    y = [spread * rng.normal(size=units)]
    for _ in range(nobs - 1):
        y.append(rho * y[-1] + np.sqrt(1 - rho**2) * rng.normal(size=units))
    return np.array(y)


def test_both_equal_statsmodels_robust_regressions():
    y = autoregressions(np.random.default_rng(0), 0.98, 1.3)
    for result, left, right in [
        (beta_convergence(y), (y[-1] - y[0]) / 30, y[0]),
        (sigma_convergence(y), y[-1] - y[0], y[-1] + y[0]),
    ]:
        fit = sm.OLS(left, sm.add_constant(right)).fit(cov_type="HC1", use_t=True)
        assert result.stat == pytest.approx(fit.tvalues[1])
        assert result.pvalue == pytest.approx(fit.pvalues[1] / 2)


def test_the_speed_is_the_simulated_one():
    y = autoregressions(np.random.default_rng(1), np.exp(-0.02), 3, units=5000)
    details = beta_convergence(y).details
    assert details["speed"] == pytest.approx(0.02, abs=0.001)
    assert details["half_life"] == pytest.approx(np.log(2) / 0.02, rel=0.05)


def test_galtons_fallacy_beta_without_sigma():
    rng = np.random.default_rng(2)
    panels = [autoregressions(rng, 0.97, 1) for _ in range(400)]
    assert np.mean([beta_convergence(y).pvalue < 0.05 for y in panels]) > 0.95
    assert 0.02 < np.mean([sigma_convergence(y).pvalue < 0.05 for y in panels]) < 0.09


@pytest.mark.parametrize("test", [beta_convergence, sigma_convergence])
def test_degenerate_panels(test):
    with pytest.raises(InfeasibleTestError, match="at least 4 units"):
        test(np.eye(3))
    with pytest.raises(InfeasibleTestError, match="units that differ"):
        test(np.ones((5, 5)))
    with pytest.raises(InfeasibleTestError, match="fits exactly"):
        test(np.add.outer(np.arange(5) / 7, np.arange(5) / 3))
