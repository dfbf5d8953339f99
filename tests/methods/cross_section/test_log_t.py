"""The log t test and its clubs, against plain versions, planted clubs and a published panel."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy.signal import lfilter
from statsmodels.tsa.filters.hp_filter import hpfilter

from catchup.errors import InfeasibleTestError
from catchup.methods.cross_section.club_robustness import club_robustness
from catchup.methods.cross_section.log_t import hp_trend, log_t, transition_paths
from catchup.methods.cross_section.log_t_clubs import log_t_clubs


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


def test_a_large_panel_is_searched_as_the_plain_version_searches_it():
    rng = np.random.default_rng(7)
    y = 9 + rng.normal(0, 0.5, 150) + rng.normal(0.02, 0.03, (25, 150)).cumsum(axis=0)
    assert log_t_clubs(y).clubs == plain_clubs(hp_trend(y))


def test_a_panel_with_no_club_has_empty_tables():
    found = log_t_clubs(9 + np.outer(np.arange(1, 31), [0.01, 0.05, 0.1]))
    assert (found.clubs, found.divergent) == ([], [0, 1, 2])
    assert found.tests.empty and found.unions.empty


def test_transition_paths_approach_the_ratios_of_the_loadings():
    paths = transition_paths(transitions([1.5, 1.5, 0.5, 0.5], nobs=400), smoothing=None)
    assert paths.iloc[-1].tolist() == pytest.approx([1.5, 1.5, 0.5, 0.5], abs=0.005)
    y = random_walks(0)
    trends = np.column_stack([hpfilter(series, 400)[1] for series in y.T])
    assert transition_paths(y).to_numpy() == pytest.approx(trends / trends.mean(axis=1)[:, None])


def noisy_transitions(rng, nobs, units, decay):
    """Phillips and Sul's (2007) Monte Carlo design under the null, with a root of 0.5."""
    t = np.arange(1, nobs + 1)[:, None]
    noise = lfilter([1], [1, -0.5], rng.normal(0, 0.02, (nobs + 20, units)), axis=0)[20:]
    return (1 + noise / (np.log(t + 1) * t**decay)) * (8 + 0.02 * t)


@pytest.mark.parametrize(
    ("nobs", "units", "smoothing", "cautioned"),
    [(50, 20, None, False), (25, 20, None, False), (9, 2, None, True), (50, 20, 400, True)],
)
def test_log_t_holds_its_level_or_cautions(nobs, units, smoothing, cautioned):
    rng = np.random.default_rng(0)
    tests = [log_t(noisy_transitions(rng, nobs, units, 0.1), 1 / 3, smoothing) for _ in range(300)]
    assert (np.mean([test.pvalue < 0.05 for test in tests]) > 0.08) == cautioned
    assert all(bool(test.cautions) == cautioned for test in tests)


def test_each_setting_of_the_robustness_check_is_a_plain_search():
    y = pd.DataFrame(random_walks(1), range(1980, 2020))
    found = club_robustness(y, merge=True)
    assert len(found.settings.drop_duplicates(["trim", "smoothing", "sieve", "end", "scale"])) == 40
    shared = []
    for row in found.settings.itertuples():
        sample = y.loc[: row.end] + np.log(row.scale)
        clubs = log_t_clubs(sample, row.trim, row.smoothing or None, sieve=row.sieve, merge=True)
        assert found.memberships[row.Index].tolist() == clubs.membership.tolist()
        shared.append(any({3, 4} <= set(club) for club in clubs.clubs))
    assert found.together.loc[3, 4] == pytest.approx(np.mean(shared))


def test_planted_clubs_are_firm_and_those_of_random_walks_are_not():
    planted = club_robustness(transitions([1.6] * 8 + [1] * 6), merge=True)
    assert planted.members["firm"].all()
    assert planted.together.loc[0, 13] == 0
    assert not club_robustness(random_walks(1)).members["firm"].all()


def test_a_unit_of_measure_that_makes_logs_negative_is_passed_over():
    assert club_robustness(random_walks(0) - 4).settings["scale"].min() == 0.1


def test_the_tables_of_du_2017(known):
    """Du (2017, Stata Journal), pp. 12–15 of the manuscript. Stata keeps single precision."""
    table = pd.read_stata(known / "ps2009.dta").pivot(
        index="year", columns="country", values="pgdp"
    )
    y = np.log(table.astype(float))
    test, initial, final = log_t(y), log_t_clubs(y), log_t_clubs(y, merge=True)
    assert test.stat == pytest.approx(-159.5544, abs=0.001)
    assert test.details["slope"] == pytest.approx(-0.8748, abs=5e-5)
    assert test.details["std_error"] == pytest.approx(0.0055, abs=5e-5)
    assert not test.cautions
    stats = [9.282, 6.904, 3.402, 2.055, 1.701, 6.024, -0.559]
    assert initial.tests["stat"].tolist() == pytest.approx(stats, abs=5e-4)
    unions = [-2.1909, -6.5339, -5.0684, -0.6360, -3.9178, -18.5440]
    assert initial.unions["stat"].tolist() == pytest.approx(unions, abs=1e-4)
    members = pd.read_csv(known / "du2017_clubs.csv", index_col="country").loc[y.columns]
    assert initial.membership.tolist() == members["initial_club"].tolist()
    assert final.membership.tolist() == members["final_club"].tolist()
