"""β and σ convergence, against statsmodels and against simulations with a known answer."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm

from catchup.errors import DataError, InfeasibleTestError
from catchup.methods.cross_section.beta_sigma import beta_convergence, sigma_convergence
from catchup.methods.cross_section.rolling_beta import rolling_beta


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


@pytest.mark.parametrize("units", [4, 8, 20, 42])
def test_both_hold_their_level_with_few_units(units):
    rng = np.random.default_rng(units)
    draws = rng.normal(size=(600, 2, units))
    walks = [beta_convergence(y.cumsum(axis=0)) for y in draws]
    for tests in (walks, [sigma_convergence(y + rng.normal(0, 2, units)) for y in draws]):
        assert 0.01 < np.mean([test.pvalue < 0.05 for test in tests]) < 0.08
        assert all((t.pvalue < 0.05) == (t.stat < t.critical_values["5%"]) for t in tests)


@pytest.mark.parametrize(
    ("index", "unit"),
    [
        (None, "periods"),
        (range(1990, 2021), "years"),
        (range(1850, 2005, 5), "periods of 5 years"),
        (pd.period_range("2000Q1", periods=31, freq="Q"), "quarters"),
    ],
)
def test_a_half_life_says_its_unit(index, unit):
    y = pd.DataFrame(autoregressions(np.random.default_rng(0), 0.98, 1.3), index)
    assert beta_convergence(y).details["half_life_unit"] == unit


def conditional_panel(units=30):
    rng = np.random.default_rng(3)
    y = pd.DataFrame(autoregressions(rng, 0.98, 1, units)).add_prefix("u")
    return y, pd.DataFrame(rng.normal(size=(units, 2)), y.columns, ["saving", "school"])


def test_controls_are_matched_by_unit_as_in_statsmodels():
    y, controls = conditional_panel()
    model = sm.OLS((y.iloc[-1] - y.iloc[0]) / 30, sm.add_constant(np.c_[y.iloc[0], controls]))
    details = beta_convergence(y, controls=controls[::-1]).details
    table = details["coefficients"]
    assert table.index.tolist() == ["constant", "initial level", "saving", "school"]
    assert table["estimate"].tolist() == pytest.approx(model.fit().params.tolist())
    assert table["std_error"].tolist() == pytest.approx(model.fit().HC1_se.tolist())
    assert table["classical_std_error"].tolist() == pytest.approx(model.fit().bse.tolist())
    jackknife = model.fit(cov_type="HC3", use_t=True)
    assert table["pvalue"].tolist() == pytest.approx(jackknife.pvalues.tolist())
    assert details["adjusted_r_squared"] == pytest.approx(jackknife.rsquared_adj)


def test_bad_controls_are_named():
    y, controls = conditional_panel()
    for bad, error, message in [
        (controls.drop("u7"), DataError, "no row for u7"),
        (pd.concat([controls, controls.loc[["u2"]]]), DataError, "more than one row for u2"),
        (controls.assign(school=controls["school"].drop("u5")), DataError, "'school' .* for u5"),
        (controls.rename(columns={"school": "constant"}), DataError, "named 'constant'"),
        (controls.to_numpy()[1:], DataError, "29 rows"),
        (controls.assign(twice=2 * controls["school"]), InfeasibleTestError, "'twice'"),
        (controls.assign(one=1), InfeasibleTestError, "'one'"),
    ]:
        with pytest.raises(error, match=message):
            beta_convergence(y, bad)


def test_mankiw_romer_and_weil(known):
    """Their Table V prints −0.289 (0.062); these digits are least squares on the public data."""
    data = pd.read_stata(known / "mrw.dta").query("n == 1").set_index("country").astype(float)
    y = np.log(data[["rgdpw60", "rgdpw85"]].T)
    controls = np.log(data[["i_y", "popgrowth", "school"]] / 100 + [0, 0.05, 0])
    table = beta_convergence(y, controls).details["coefficients"]
    expected = [3.021522, -0.288374, 0.523737, -0.505657, 0.231117]
    assert table["estimate"].tolist() == pytest.approx(expected, abs=2e-6)
    assert table.iloc[1, 1:3].tolist() == pytest.approx([0.054276, 0.061582], abs=1e-6)


def test_each_rolling_window_takes_the_units_at_both_its_ends():
    y = pd.DataFrame(autoregressions(np.random.default_rng(4), 0.97, 2), range(1990, 2021))
    y.loc[:1999, :9] = y.loc[2020, 59] = y.loc[2005] = np.nan
    table = rolling_beta(y)
    assert table.index.tolist() == [year for year in range(1990, 2016) if year != 2005]
    assert table.loc[[1999, 2000], "units"].tolist() == [49, 59]
    for rows, end in ((table, 2020), (rolling_beta(y, horizon=10), 2002)):
        test = beta_convergence(y.loc[[1992, end]].dropna(axis=1))
        assert rows.loc[1992, "speed"] == pytest.approx(test.details["speed"] / (end - 1992))
        assert rows.loc[1992, "pvalue"] == pytest.approx(test.pvalue)
    with pytest.raises(InfeasibleTestError, match="4 units"):
        rolling_beta(y.iloc[:, :3])


def test_the_rolling_band_covers_the_true_speed():
    rng = np.random.default_rng(5)
    tables = [rolling_beta(autoregressions(rng, np.exp(-0.02), 2, 25, 7)) for _ in range(300)]
    bands = pd.concat(tables)
    assert 0.92 < ((bands["lower"] < 0.02) & (bands["upper"] > 0.02)).mean() < 0.98


OIL = (
    "DZA AGO AZE BHR BRN TCD COG ECU GNQ GAB IRN IRQ KAZ KWT NGA OMN QAT RUS SAU TTO TKM ARE VEN "
    "YEM LBY TLS SDN"
)


def test_rolling_beta_on_the_penn_world_table(known):
    """Stata's `nl`, in a tutorial that follows Patel, Sandefur and Subramanian (2021)."""
    data = pd.read_stata(known / "pwt100.dta", columns=["countrycode", "year", "rgdpe", "pop"])
    data = data[
        (data["year"] >= 1960) & (data["pop"] >= 1) & ~data["countrycode"].isin(OIL.split())
    ]
    data["y"] = np.log(data["rgdpe"].astype(float) / data["pop"])
    expected = pd.read_csv(known / "convergence_rolling_beta.csv", index_col="startyear")
    table = rolling_beta(data.pivot(index="year", columns="countrycode", values="y"))
    got = table.loc[expected.index, ["speed", "std_error", "lower", "upper", "units"]].to_numpy()
    assert got == pytest.approx(
        expected[["beta", "se", "lower", "upper", "n"]].to_numpy(), abs=1e-7
    )
