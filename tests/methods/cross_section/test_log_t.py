"""The log t test and its clubs, against plain versions, planted clubs and a published panel."""

from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from statsmodels.tsa.filters.hp_filter import hpfilter

from catchup.errors import InfeasibleTestError
from catchup.methods.cross_section.log_t import hp_trend, log_t, log_t_clubs


def transitions(limits, nobs=60, decay=0.6, seed=0):
    """Phillips and Sul's model: each loading approaches its limit like t^(−decay)/log(t + 1)."""
    rng, t = np.random.default_rng(seed), np.arange(1, nobs + 1)[:, None]
    noise = rng.uniform(-0.3, 0.3, len(limits)) + rng.normal(0, 0.01, (nobs, len(limits)))
    return (np.array(limits) + noise / (np.log(t + 1) * t**decay)) * (8 + 0.02 * t)


def plain_log_t(y):
    variance = ((y / y.mean(axis=1, keepdims=True) - 1) ** 2).mean(axis=1)
    t = np.arange(round(len(y) / 3) + 1, len(y) + 1)
    left = np.log(variance[0] / variance[t - 1]) - 2 * np.log(np.log(t))
    fit = sm.OLS(left, sm.add_constant(np.log(t))).fit()
    u, n = fit.resid, len(t)
    rho = u[1:] @ u[:-1] / (u[:-1] @ u[:-1])
    bandwidth = 1.3221 * (4 * rho**2 / (1 - rho) ** 4 * n) ** 0.2
    total = u @ u
    for j in range(1, n - 1):
        z = 1.2 * np.pi * j / bandwidth
        total += 6 * (np.sin(z) / z - np.cos(z)) / z**2 * (u[j:-1] @ u[: -1 - j])
    return fit.params[1] / np.sqrt(total / (n - 1) * fit.normalized_cov_params[1, 1])


def plain_clubs(y):
    def t(units):
        return plain_log_t(y[:, units])

    rest, clubs = list(np.argsort(-y[-1])), []
    while len(rest) > 1:
        if t(rest) > -1.645:
            return [*clubs, rest]
        first = next((i for i in range(len(rest) - 1) if t(rest[i : i + 2]) > -1.645), None)
        if first is None:
            break
        stop = first + 2
        while stop < len(rest) and t(rest[first : stop + 1]) > -1.645:
            stop += 1
        core = max((rest[first:k] for k in range(first + 2, stop + 1)), key=t)
        beside_core = {unit: np.inf if unit in core else t([*core, unit]) for unit in rest}
        sieve = 0
        while t(club := [unit for unit in rest if beside_core[unit] > sieve]) <= -1.645:
            sieve += 0.1
        clubs.append(club)
        rest = [unit for unit in rest if unit not in club]
    return clubs


def random_walks(seed):
    rng = np.random.default_rng(seed)
    return 9 + rng.normal(0, 0.7, 25) + rng.normal(0.02, 0.05, (40, 25)).cumsum(axis=0)


def test_the_trend_is_statsmodels():
    y = pd.DataFrame(random_walks(0))
    pd.testing.assert_series_equal(hp_trend(y, 1600)[3], hpfilter(y[3], 1600)[1], check_names=False)


@pytest.mark.parametrize("seed", range(4))
def test_statistic_and_clubs_equal_the_plain_versions(seed):
    y = random_walks(seed)
    assert log_t(y).stat == pytest.approx(plain_log_t(hp_trend(y)))
    assert log_t_clubs(y).clubs == plain_clubs(hp_trend(y))


def test_the_slope_is_twice_the_rate_of_decay():
    result = log_t(transitions([1] * 100, nobs=400), smoothing=None)
    assert result.details["slope"] == pytest.approx(1.2, abs=0.02)


def test_planted_clubs_are_found():
    y = transitions([1.6] * 8 + [1] * 6 + [0.3])
    found = log_t_clubs(y, smoothing=None, merge=True)
    assert found.membership.tolist() == [1] * 8 + [2] * 6 + [0]
    assert log_t(y).pvalue < 0.01


def test_identical_units_share_a_club():
    y = random_walks(5)
    top = y[:, [y[-1].argmax()]]
    membership = log_t_clubs(np.hstack([top + 1, top + 1, y])).membership
    assert membership[0] == membership[1] == 1


def test_infeasible_panels():
    y = random_walks(0)
    for panel, message in [(y - 9, "positive"), (y[:7], "6 periods"), (y[:, [0, 0]], "differ")]:
        with pytest.raises(InfeasibleTestError, match=message):
            log_t(panel)


@pytest.mark.skipif(not find_spec("convergence_clubs"), reason="convergence-clubs is not installed")
def test_the_gdp_panel_of_the_convergence_clubs_package():
    """The expected numbers are those in that package's README, version 0.1.2."""
    folder = Path(find_spec("convergence_clubs").origin).parent
    y = np.log(pd.read_csv(folder / "data" / "gdp.csv", index_col=0).T)
    assert log_t(y).stat == pytest.approx(-159.555, abs=0.01)
    tests = log_t_clubs(y).tests
    assert tests.units.tolist() == [50, 30, 21, 24, 14, 11, 2]
    expected = [9.282, 6.904, 3.402, 2.055, 1.701, 6.024, -0.559]
    assert tests.stat.tolist() == pytest.approx(expected, abs=0.001)
    assert log_t_clubs(y, merge=True).tests.units.tolist() == [50, 30, 21, 38, 11, 2]
