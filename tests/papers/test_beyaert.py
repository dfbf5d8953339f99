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

from catchup.data.panel import Panel
from catchup.errors import DataError
from catchup.methods.common.seeds import stream
from catchup.methods.fractional.integration import integrate
from catchup.methods.fractional.memory import whittle_memory
from catchup.methods.fractional.periodogram import modified_periodogram, periodogram
from catchup.papers.beyaert.checks import self_checks
from catchup.papers.beyaert.checks.level_rows import largest_shortfall
from catchup.papers.beyaert.checks.printed import LEVEL, Printed, as_estimate
from catchup.papers.beyaert.compute import decisions
from catchup.papers.beyaert.compute.gaps import read_gaps
from catchup.papers.beyaert.design import COUNTRIES, MEMORY_ROWS, TESTS, US_PAIRS
from catchup.verdicts.cell import Judgement
from catchup.verdicts.printed import read_published
from catchup.verdicts.review import Evidence
from project import ROOT


def the_print(changes=()):
    cells = read_published(ROOT / "data/published/beyaert.csv")
    cells |= {f"beyaert/{key}": text for key, text in dict(changes).items()}
    return Printed(Evidence({}, {name: Judgement(name, t) for name, t in cells.items()}, {}, {}))


def wrong_p_values(printed):
    return {check.key for check in self_checks.check_p_values(printed) if not check.follows}


def gap_of(build, benchmark, country):
    logs = Panel.read(build.root / "data/clean/maddison2007.csv").logs(start=1870, end=1998)
    return (logs[benchmark] - logs[country]).to_numpy()


def computed(build, key):
    return float(build.cells("beyaert/")[f"beyaert/{key}"]["computed"])


def text_of(build, table):
    with (build.build / f"tables/beyaert-table-{table}.csv").open(encoding="utf-8") as stream:
        return " ".join(field for row in csv.reader(stream) for field in row)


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
    table = text_of(offline_build, "vintages-3-4")
    assert "Maddison 2023" in table
    assert "Maddison 2007" not in table
    assert "Maddison 2007 and Maddison 2010 could not be had" in offline_build.page("beyaert")


def test_the_near_vintage_comes_close_to_the_print(full_build):
    cells = full_build.cells("beyaert/")
    assert Counter(c["verdict"] for c in cells.values()) == {
        "match": 45,
        "erratum": 12,
        "vintage": 180,
    }
    for test in ("adf", "adf-gls", "kpss", "ers"):
        assert cells[f"beyaert/table-2/ITA/{test}"]["verdict"] == "match"
    for name, cell in cells.items():
        if "/diff-" in name and name.endswith("/d"):
            assert float(cell["computed"]) == pytest.approx(float(cell["printed"]), abs=0.17)
        if name.endswith("/trend"):
            assert float(cell["computed"]) * float(cell["printed"]) > 0
    assert "-0.0004" in cells["beyaert/table-5/USA/FRA/trend"]["note"].replace("−", "-")
    table = text_of(full_build, "vintages-3-4")
    assert all(f"Maddison {year}" in table for year in (2007, 2010, 2023))


def test_a_mid_sample_shock_biases_only_the_tapered_estimates_upwards(offline_build):
    results = json.loads((offline_build.root / "results/beyaert/tapering.json").read_text())
    bias = pd.DataFrame(results["biases"]).set_index(["estimator", "shock", "d"])["bias"]
    for estimator in ("tapered", "tapered-regression"):
        assert bias[estimator]["none"].abs().max() < 0.1
        assert bias[estimator]["early"].abs().max() < 0.1
        assert bias[estimator]["middle"].is_monotonic_decreasing
        assert bias[estimator]["middle"][0.2] > 0.5
    assert (bias["modified"]["middle"] < bias["modified"]["none"] + 0.02).all()


@pytest.mark.parametrize("m", [11, 18])
def test_no_data_put_a_level_row_outside_the_bound(m):
    rng = stream(1, "level rows")
    gaps = np.hstack([integrate(rng.standard_cauchy((129, 500)), d) for d in (0, 0.5, 1, 1.5)])
    level = whittle_memory(modified_periodogram(gaps, m), (-5, 5))
    delta = 1 + whittle_memory(periodogram(np.diff(gaps, axis=0), m), (-6, 4))
    assert 0 <= (delta - level).min() < (delta - level).max() <= largest_shortfall(m, 129)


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
    assert len(wrong) == 12
    assert wrong - wrong_p_values(the_print({germany: ".1162"})) == {germany}
    canada = "table-3/CAN/level-m0.6/p-d1"
    assert wrong_p_values(the_print({canada: ".2877"})) - wrong == {canada}
    assert wrong_p_values(the_print({canada: "n.a."})) == wrong


def test_the_check_of_critical_values_follows_the_print():
    def wrong(printed):
        return [c.pair for c in self_checks.check_critical_values(printed) if not c.follows]

    assert wrong(the_print()) == []
    assert wrong(the_print({"table-5/USA/GBR/critical": "4.2524"})) == [("USA", "GBR")]


def test_the_check_of_trends_follows_the_print(offline_build):
    found = json.loads((offline_build.root / "results/beyaert/mpd2023/trends.json").read_text())

    def wrong(changes):
        return dict(self_checks.inconsistent_trends(the_print(changes), found))

    # Table 5: 0.0009 − 0.0013 is not −0.0014, and −0.0014/−2.3064 is a standard error of 0.0006.
    trend, t = "table-5/USA/FRA/trend", "table-5/USA/FRA/t"
    assert list(wrong({})) == [trend]
    assert "standard error of 0.0006" in wrong({})[trend]
    assert "standard error" not in wrong({t: "-0.7"})[trend]
    assert wrong({trend: "-0.0004"}) == {}


def test_two_identical_countries_are_named(tmp_path):
    output = {code: np.exp(stream(1, code).normal(size=60)) for code in COUNTRIES}
    frame = pd.DataFrame(output | {"CAN": output["USA"] / 2}).rename_axis("period").reset_index()
    frame.melt("period", var_name="unit", value_name="gdp_per_head").to_csv(tmp_path / "own.csv")
    with pytest.raises(DataError, match="own has a constant gap between USA and CAN"):
        read_gaps(tmp_path / "own.csv", 0, 59)
