"""Expected values are the paper's, or come from arch, statsmodels, pyelw or separate NumPy code."""

import csv
import json
from collections import Counter

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from arch.unitroot import ADF
from pyelw import LW

import catchup
from catchup.data.panel import Panel
from catchup.errors import DataError
from catchup.methods.common.seeds import stream
from catchup.papers.beyaert.checks.p_values import check_p_values
from catchup.papers.beyaert.checks.printed import LEVEL, Printed, as_estimate
from catchup.papers.beyaert.checks.trends import check_critical_values, inconsistent_trends
from catchup.papers.beyaert.compute import decisions, robustness
from catchup.papers.beyaert.compute.gaps import read_gaps
from catchup.papers.beyaert.design import COUNTRIES, MEMORY_ROWS, TESTS, US_PAIRS
from catchup.verdicts.cell import Judgement
from catchup.verdicts.printed import read_published
from catchup.verdicts.review import Evidence
from catchup.verdicts.robustness import Curve
from project import ROOT


def the_print(changes=()):
    cells = read_published(ROOT / "data/published/beyaert.csv")
    cells |= {f"beyaert/{key}": text for key, text in dict(changes).items()}
    return Printed(Evidence({}, {name: Judgement(name, t) for name, t in cells.items()}, {}, {}))


def wrong_p_values(printed):
    return {check.key for check in check_p_values(printed) if not check.follows}


def gap_of(build, benchmark, country):
    logs = Panel.read(build.root / "data/clean/maddison2001.csv").logs(start=1870, end=1998)
    return (logs[benchmark] - logs[country]).to_numpy()


def computed(build, key):
    return float(build.cells("beyaert/")[f"beyaert/{key}"]["computed"])


def headings(build, table):
    with (build.build / f"tables/beyaert-table-{table}.csv").open(encoding="utf-8") as stream:
        return {row["column"] for row in csv.DictReader(stream)}


def test_every_cell_is_computed_offline(offline_build):
    cells = offline_build.cells("beyaert/").values()
    assert len(cells) == 237
    assert all(cell["computed"] for cell in cells)
    assert {cell["verdict"] for cell in cells} == {"match", "vintage", "erratum"}
    assert all(len(cell["note"]) > 80 for cell in cells if cell["verdict"] == "erratum")


def test_cells_agree_with_other_programs(offline_build):
    gap = gap_of(offline_build, "USA", "GBR")
    adf = ADF(gap, trend="ct", max_lags=12, method="bic").stat
    assert computed(offline_build, "table-2/GBR/adf") == pytest.approx(adf)
    d = 1 + LW().fit(np.diff(gap), m=18).d_hat_
    assert computed(offline_build, "table-3/GBR/diff-m0.6/d") == pytest.approx(d, abs=1e-6)
    fit = sm.OLS(gap_of(offline_build, "DEU", "FRA"), np.vander(np.arange(129), 2)).fit()
    assert computed(offline_build, "table-5/DEU/FRA/t") == pytest.approx(fit.tvalues[0])


def test_a_stand_in_is_never_shown_as_a_vintage(offline_build):
    assert headings(offline_build, "vintages") == {"Maddison 2023"}
    page = offline_build.page("beyaert")
    assert "Maddison 2007 and Maddison 2010 could not be had" in page
    assert "This build could not make the reconstruction" in page
    assert "On the rebuilt data," not in page


def test_the_rebuilt_panel_comes_close_to_the_print(full_build):
    cells = full_build.cells("beyaert/")

    def miss(rows, track="computed"):
        estimates = [c for name, c in cells.items() if rows in name and name.endswith("/d")]
        return np.mean([abs(float(c[track]) - float(c["printed"])) for c in estimates])

    # From separate NumPy code, which also matches 62 cells to half a unit in the last place.
    assert miss("/level-") == pytest.approx(0.013, abs=6e-4)
    assert miss("/diff-") == pytest.approx(0.029, abs=6e-4)
    assert miss("/level-", "corrected") == pytest.approx(0.167, abs=6e-4)
    assert Counter(cell["verdict"] for cell in cells.values())["match"] >= 68
    assert all(cell["vintage_spread"] for cell in cells.values())
    assert cells["beyaert/table-2/FRA/adf"]["verdict"] == "differs"
    assert len(headings(full_build, "vintages")) == 4
    assert "they miss by 0.047 and 0.055" in full_build.page("beyaert")


def test_level_rows_follow_the_printed_formula_on_each_track(offline_build):
    cell = offline_build.cells()["beyaert/table-3/CAN/level-m0.6/d"]
    gap = gap_of(offline_build, "USA", "CAN")
    # Equation 7 with X_0 = 0, by a grid search.
    frequencies, grid = 2 * np.pi * np.arange(1, 19) / 129, np.arange(0, 2, 1e-4)
    wave = np.exp(1j * frequencies)
    power = np.abs(wave[:, None] ** np.arange(1, 130) @ gap + gap[-1] * wave / (1 - wave)) ** 2
    loss = (
        np.log(frequencies ** (2 * grid[:, None]) @ power) - 2 * grid * np.log(frequencies).mean()
    )
    assert float(cell["computed"]) == pytest.approx(grid[loss.argmin()], abs=1e-4)
    assert float(cell["corrected"]) == pytest.approx(catchup.modified_local_whittle(gap).d)


def test_errors_are_counted_once_and_need_no_data(offline_build):
    review = json.loads((offline_build.root / "results/beyaert/review.json").read_text("utf-8"))
    error_of = {j["cell"].removeprefix("beyaert/"): j["error"] for j in review["judgements"]}
    # .82 is the odd one out beside p = .0317 and "mean reversion", and 5.9138 is computed from it.
    assert "needs 0.72" in error_of["table-3/DEU/diff-m0.5/d"]
    assert error_of["table-5/USA/DEU/critical"] == error_of["table-3/DEU/diff-m0.5/d"]
    assert "zero too many or too few" in error_of["text-4.1.3/parzen/m16/p"]
    assert not error_of["table-3/DEU/diff-m0.5/p-d1"]
    assert not error_of["table-2/NZL/adf"]


def test_the_curve_has_table_3_as_its_own_specifications(offline_build):
    curve = Curve.read(offline_build.root / "results/beyaert/robustness.json")
    found = json.loads(
        (offline_build.root / "results/beyaert/maddison2001/memory.json").read_text()
    )
    gaps = np.column_stack([gap_of(offline_build, *pair) for pair in US_PAIRS])
    rows = [("zero_start", "level", 11), ("zero_start", "level", 18)]
    rows += [("differences", "diff", 11), ("differences", "diff", 18)]
    for own, (estimator, row, m) in zip(curve.own, rows, strict=True):
        keys = [f"{pair.memory_key}/{row}-m0.{5 + (m == 18)}" for pair in US_PAIRS]
        estimates = [found[f"{key}/d"] for key in keys]
        assert robustness.estimate(estimator, gaps, m) == pytest.approx(estimates)
        classes = [
            catchup.fractional_convergence(gap, m, level=0.1, memory=as_estimate(d, key))
            for gap, d, key in zip(gaps.T, estimates, keys, strict=True)
        ]
        assert own.estimate == sum(bool(result.converges) for result in classes)
        assert own.holds == (own.estimate > 4)
        # A test of d = 1 at 10% rejects a tenth to a quarter of random walks at these bandwidths.
        assert 0.1 < own.chance / 8 < 0.25


def test_a_mid_sample_shock_biases_only_the_tapered_estimates_upwards(offline_build):
    results = json.loads((offline_build.root / "results/beyaert/tapering.json").read_text())
    bias = pd.DataFrame(results["biases"]).set_index(["estimator", "shock", "d"])["bias"]
    for estimator in ("tapered", "tapered-regression"):
        assert bias[estimator]["none"].abs().max() < 0.1
        assert bias[estimator]["early"].abs().max() < 0.1
        assert bias[estimator]["middle"].is_monotonic_decreasing
        assert bias[estimator]["middle"][0.2] > 0.5
    assert (bias["modified"]["middle"] < bias["modified"]["none"] + 0.02).all()


def test_our_rules_give_her_conclusions_from_her_numbers():
    printed = the_print()
    for key in (pair.unit_root_key for pair in US_PAIRS):
        verdicts = [printed.text(f"{key}/{test}/verdict") for test in TESTS]
        assert decisions.majority_verdict(verdicts) == printed.text(f"{key}/conclusion")

    def ours(row):
        rule = decisions.level_conclusion if "level" in row else decisions.difference_conclusion
        return rule(as_estimate(printed[f"{row}/d"], row), LEVEL)

    # Her two rows marked "~10%", and the one whose d contradicts its p-value.
    assert {row for row in MEMORY_ROWS if ours(row) != printed.text(f"{row}/conclusion")} == {
        "table-4/JPN/diff-m0.6",
        "table-4/GBR/level-m0.6",
        "table-3/DEU/diff-m0.5",
    }


def test_the_check_of_p_values_follows_the_print():
    # d = .82 with m = 11 gives Φ(−1.194) = 0.1162, where Table 3 has .0317.
    wrong, germany = wrong_p_values(the_print()), "table-3/DEU/diff-m0.5/p-d1"
    assert len(wrong) == 13
    assert wrong - wrong_p_values(the_print({germany: ".1162"})) == {germany}
    canada = "table-3/CAN/level-m0.6/p-d1"
    assert wrong_p_values(the_print({canada: ".2877"})) - wrong == {canada}
    assert wrong_p_values(the_print({canada: "n.a."})) == wrong


def test_the_check_of_critical_values_follows_the_print():
    def wrong(printed):
        return [c.pair for c in check_critical_values(printed) if not c.follows]

    assert wrong(the_print()) == []
    assert wrong(the_print({"table-5/USA/GBR/critical": "4.2524"})) == [("USA", "GBR")]


def test_the_check_of_trends_follows_the_print(offline_build):
    found = json.loads((offline_build.root / "results/beyaert/mpd2023/trends.json").read_text())

    def wrong(changes):
        found_wrong = inconsistent_trends(the_print(changes), found)
        return {key: text for _, cells in found_wrong for key, text in cells.items()}

    # Table 5: 0.0009 − 0.0013 is not −0.0014, and −0.0014/−2.3064 is a standard error of 0.0006.
    trend, t = "table-5/USA/FRA/trend", "table-5/USA/FRA/t"
    assert list(wrong({})) == [trend, t]
    assert "standard error of 0.0006" in wrong({})[t]
    assert list(wrong({t: "-0.7"})) == [trend]
    assert wrong({trend: "-0.0004"}) == {}


def test_two_identical_countries_are_named(tmp_path):
    output = {code: np.exp(stream(1, code).normal(size=60)) for code in COUNTRIES}
    frame = pd.DataFrame(output | {"CAN": output["USA"] / 2}).rename_axis("period").reset_index()
    frame.melt("period", var_name="unit", value_name="gdp_per_head").to_csv(tmp_path / "own.csv")
    with pytest.raises(DataError, match="own has a constant gap between USA and CAN"):
        read_gaps(tmp_path / "own.csv", 0, 59)
