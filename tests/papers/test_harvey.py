"""Expected values are the paper's, or were measured with statsmodels on the bundled file."""

import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter

from catchup.data.panel import Panel
from catchup.data.readers.us_japan import read
from catchup.errors import ConfigError, DataError
from catchup.files import read_json
from catchup.methods.common.seeds import stream
from catchup.methods.components.error_correction import adf_rho
from catchup.papers.harvey.checks.study_claims import Study
from catchup.papers.harvey.claims import on_both_fits
from catchup.papers.harvey.compute import as_stated
from catchup.papers.harvey.compute.gap import base_year_shifts, cut, gap_of, log_incomes
from catchup.papers.harvey.compute.study import rejection_rates, statistics
from catchup.papers.harvey.compute.trend import Sample
from catchup.papers.harvey.design import G7
from catchup.papers.harvey.tables import g7
from catchup.verdicts.review import Outcome
from catchup.verdicts.robustness import Curve
from project import ROOT

INGREDIENTS = ROOT / "data/bundled/us_japan_quarterly.csv"


@pytest.fixture(scope="module")
def cells(offline_build):
    return {
        name.removeprefix("harvey/text-"): cell
        for name, cell in offline_build.cells("harvey/").items()
    }


@pytest.fixture(scope="module")
def ours(offline_build):
    tables = read_json(offline_build.root / "results/harvey/exhibits.json")["tables"]
    return {c["name"].removeprefix("harvey/"): c["value"] for t in tables for c in t["cells"]}


def test_the_gap_is_in_dollars_at_market_rates():
    logs = log_incomes(Panel("us_japan", read(INGREDIENTS)), 1990)
    raw = pd.read_csv(INGREDIENTS, index_col=0).loc["1990Q1":"1990Q4"]
    base = np.exp(cut(logs, "1990Q1", "1990Q4"))
    yen = 1e6 * raw["jp_nominal_gdp_bn_yen"] / raw["jp_pop_thous"]
    assert (base["JPN"] * raw["yen_usd_avg"]).mean() == pytest.approx(yen.mean())
    np.testing.assert_allclose(base["USA"], 1e3 * raw["us_real_gdp_1996usd_bn"] / raw["us_pop_mn"])
    assert gap_of(logs)["1961Q1"] == pytest.approx(1.74, abs=0.005)


def test_absent_quarters_are_named():
    panel = Panel("us_japan", read(INGREDIENTS))
    with pytest.raises(DataError, match="lacks a quarter of 2005"):
        log_incomes(panel, 2005)
    with pytest.raises(DataError, match="lack 2001Q1"):
        cut(log_incomes(panel, 1990), "1961Q1", "2003Q4")


def test_every_printed_number_is_computed(cells):
    assert len(cells) == 21
    assert all(cell["computed"] and cell["verdict"] != "missing" for cell in cells.values())
    assert {cells[key]["verdict"] for key in cells if "critical" in key or "cvm" in key} == {
        "match"
    }
    assert cells["6.3/constant/alpha"]["verdict"] == "erratum"


def test_the_regressions_are_those_of_statsmodels(cells):
    expected = {"rho": -0.0095, "lag1": 0.3197, "lag2": -0.1714, "lag3": 0.2007, "lag4": -0.0233}
    for key, value in expected.items():
        assert float(cells[f"6.3/ecm4/{key}"]["computed"]) == pytest.approx(value, abs=1e-4)
    assert float(cells["6.3/constant/t"]["computed"]) == pytest.approx(-0.6965, abs=1e-4)
    assert cells["6.4/df"]["verdict"] == "match"
    adf = cells["6.4/adf4"]
    lag_sum = sum(expected.values()) - expected["rho"]
    assert float(adf["corrected"]) == pytest.approx(
        float(adf["computed"]) / (1 - lag_sum), abs=1e-3
    )


def test_both_peaks_of_the_likelihood_are_reported(cells, ours):
    # statsmodels' UnobservedComponents, with a stationary start for the cycle.
    assert float(cells["6.2/final-level"]["computed"]) == pytest.approx(-0.0686, abs=1e-4)
    assert float(cells["6.2/final-rmse"]["computed"]) == pytest.approx(0.0773, abs=1e-4)
    assert ours["samples/1960Q1–2000Q4/short/final-level"] == pytest.approx(-0.0722, abs=1e-4)
    peaks = [ours[f"samples/1961Q1–2000Q4/{side}/loglikelihood"] for side in ("short", "long")]
    assert 0 < peaks[1] - peaks[0] < 0.1
    assert float(cells["6.2/final-level"]["corrected"]) < -0.3


@pytest.mark.parametrize(
    ("longer_holds", "lead", "expected"),
    [(False, 0.05, None), (False, -1, None), (False, 3, False), (False, -3, True), (True, 0, True)],
)
def test_the_fit_that_resembles_the_paper_does_not_settle_a_claim(longer_holds, lead, expected):
    peaks = {
        "short": {"holds": True, "loglikelihood": 0},
        "long": {"holds": longer_holds, "loglikelihood": lead},
    }
    assert on_both_fits(lambda peak: Outcome(peak["holds"], ""), peaks).holds is expected


def test_the_page_says_what_is_reconstructed_and_what_is_ours(offline_build):
    page = offline_build.page("harvey")
    for words in ("no independent confirmation", "1960Q1–2000Q4", "1961Q1–2000Q1", "are ours"):
        assert words in page
    assert "after seeing both fits" in page and "cannot tell" in page


def test_the_g7_and_the_clubs_are_tested(ours):
    assert all(value is not None for name, value in ours.items() if name.startswith("g7/"))
    assert ours["g7/1950–2000/η, non-parametric/pvalue"] < 0.05
    assert 0 <= ours["clubs/bernard-durlauf/own/relative/published/p-value"] <= 1
    # Dozens of gaps cannot be tested at once in thirty years, but each club can.
    assert ours["clubs/pwt/own/relative/published/p-value"] is None
    assert ours["clubs/pwt/later/relative/published/tested"] > 20


def test_another_base_year_shifts_the_fit_as_a_new_fit_would():
    panel = Panel("us_japan", read(INGREDIENTS))
    shifts = base_year_shifts(panel, 1990, [1985, 1990, 2005])
    assert list(shifts) == [1990, 1985]
    ours, theirs = (gap_of(log_incomes(panel, year)).iloc[-60:] for year in shifts)
    shifted, refitted = Sample.fit(ours, 32, 1).shifted(shifts[1985]), Sample.fit(theirs, 32, 1)
    np.testing.assert_allclose(shifted.gap, theirs)
    np.testing.assert_allclose(shifted.short.level, refitted.short.level, atol=1e-4)


def test_only_a_difference_that_another_reconstruction_spans_is_put_down_to_the_data(cells):
    first_gap, lag = cells["6.5/initial-gap"], cells["6.3/ecm4/lag4"]
    # The gap is 1.86 in 1960Q1 and 1.74 a year later. No variant moves that lag towards −0.040.
    assert float(first_gap["vintage_spread"]) == pytest.approx(0.12, abs=0.01)
    assert (first_gap["verdict"], lag["verdict"]) == ("vintage", "differs")


def test_the_curves_own_specification_is_the_compared_fit(offline_build, cells):
    curve = Curve.read(offline_build.root / "results/harvey/robustness.json")
    level, rmse = (float(cells[f"6.2/final-{key}"]["computed"]) for key in ("level", "rmse"))
    (own,) = curve.own
    assert own.interval == pytest.approx([level - 2 * rmse, level + 2 * rmse])
    assert all(s.holds == (s.interval[0] <= 0 <= s.interval[1]) for s in curve.specifications)
    assert 0 < curve.holding < len(curve.specifications)


def g7_walks(years, *design):
    steps = stream(3, "g7", *design).normal(0, 0.02, (len(years), len(G7)))
    return pd.DataFrame(steps.cumsum(axis=0), years, G7)


def test_the_chance_of_a_count_of_trends_is_that_of_the_tests_run_one_by_one():
    def sequence(logs):
        simulated = {"finite_sample": True, "replications": 500}
        more = (as_stated.stability(logs, common_trends=k, **simulated) for k in range(1, 6))
        return [as_stated.stability(logs), *more]

    def count(tests):
        return next((k for k, t in enumerate(tests) if t.stat <= t.critical_values["5%"]), 6)

    sequences = [sequence(g7_walks(range(51), draw)) for draw in range(60)]
    counts = np.array([count(tests) for tests in sequences])
    found = g7.trend_count(sequences[list(counts).index(3)], 500, 0)
    assert found == {"trends": 3, "chance": pytest.approx((counts <= 3).mean(), abs=0.15)}


@pytest.mark.parametrize("root", [1, 0.95])
def test_the_papers_reverse_zeta_is_blind_on_six_short_gaps_and_so_is_left_out(root, ours):
    shocks = stream(4, "reverse", root).normal(0, 0.02, (100, 51, 6))
    shocks[:, 0] += np.linspace(0.2, 1.5, 6)
    gaps = lfilter([1], [1, -root], shocks, axis=1)
    assert np.mean([as_stated.zeta(gap, reverse=True).pvalue < 0.05 for gap in gaps]) < 0.02
    assert not [name for name in ours if name.startswith("g7/") and "Reverse" in name]


def test_a_g7_sample_without_an_end_follows_the_data_under_the_same_keys(tmp_path, monkeypatch):
    def stability_alone(logs, *settings):
        return {"Stable": {"η": lambda: as_stated.stability(logs)}}

    def run(last, end, start=1970):
        levels = np.exp(g7_walks(pd.RangeIndex(1960, last + 1, name="period")))
        frame = levels.melt(var_name="unit", value_name="gdp_per_head", ignore_index=False)
        frame.to_csv(tmp_path / "mpd.csv")
        files = (tmp_path / name for name in ("mpd.csv", "g7.json", "gaps.csv"))
        g7.apply_tests(*files, [{"start": start, "end": end}], 1, 100, 0)
        cells = read_json(tmp_path / "g7.json")["tables"][0]["cells"]
        return [cell["name"] for cell in cells], cells[0]["column"][0]

    monkeypatch.setattr(g7, "_tests", stability_alone)
    (keys, span), (later_keys, later_span) = run(2018, None), run(2024, None)
    assert (keys, span, later_span) == (later_keys, "1970–2018", "1970–2024")
    with pytest.raises(ConfigError, match=r"harvey.g7.samples\[0\].end.*2022 is beyond"):
        run(2018, 2022)
    with pytest.raises(ConfigError, match=r"samples\[0\].*fewer than 25 years"):
        run(2018, None, 2000)


def test_the_study_uses_the_librarys_statistics():
    y = 10 + stream(5, "study").standard_normal((60, 1)).cumsum(axis=0)
    found = {test: stat.item() for test, stat in statistics(y).items()}
    assert found == pytest.approx(
        {
            "df": -adf_rho(y).stat,
            "df-constant": -adf_rho(y, trend="c").stat,
            "zeta": as_stated.zeta(y, 0, "n").stat,
            "zeta-first": as_stated.zeta(y, 0).stat,
            "reverse": as_stated.zeta(y, 0, reverse=True).stat,
            "reverse-lower": -as_stated.zeta(y, 0, reverse=True).stat,
        }
    )


def test_the_study_has_the_nominal_size_and_judges_claims_by_its_rates():
    rates = rejection_rates([100], [0.99, 0.9], [0, 40], 4000, 5)
    null = rates[rates["phi"] == 1]
    np.testing.assert_allclose(null.loc[null["gap"] == 0, "rate"], 0.05, atol=0.015)
    np.testing.assert_allclose(null["exact"], 0.05, atol=0.001)

    def outcomes(frame):
        study = Study({"replications": 4000, "rates": frame.to_dict("records")})
        claims = study.conservative, study.power_rises, study.constant_hurts, study.reverse
        return [claim().holds for claim in (*claims, study.forward)]

    assert outcomes(rates) == [True, True, True, True, False]
    swapped = rates.assign(gap=40 - rates["gap"])
    assert not any(outcomes(swapped)[:4])
