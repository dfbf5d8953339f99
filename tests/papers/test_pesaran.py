"""Expected values are the paper's, or were measured with independent NumPy code."""

import csv
from collections import Counter

import numpy as np
import pandas as pd
import pytest
from arch.unitroot import ADF

from catchup.papers.pesaran.compute.conventions import DecisionRules
from catchup.report.explorable import read_pair_samples
from catchup.verdicts.robustness import Curve
from project import ROOT

CRITICAL_VALUES = ROOT / "data/bundled/pesaran-critical-values.csv"


def verdicts(build, *tables):
    cells = (cell for table in tables for cell in build.cells(f"pesaran/table-{table}/").values())
    return Counter(cell["verdict"] for cell in cells)


def test_the_penn_tables_reproduce_offline(offline_build):
    assert verdicts(offline_build, *range(2, 9), 12) == {"match": 2087, "erratum": 1}


def test_the_maddison_tables_mostly_reproduce_on_the_rebuilt_release(full_build):
    counts = verdicts(full_build, 9, 10, 11, 13)
    assert counts.total() == 312
    assert counts["match"] >= 285
    assert counts["erratum"] == 2
    assert all(cell["vintage_spread"] for cell in full_build.cells("pesaran/table-9/").values())
    page = full_build.page("pesaran")
    assert "with the same conventions, 236 do" in page
    assert "matches 57 of 60 results" in page


def test_only_two_rows_take_the_critical_values_of_another_length(offline_build):
    cells = offline_build.cells("pesaran/table-5/")
    corrected = {n for n, cell in cells.items() if cell["corrected"] and "/aic/" not in n}
    assert {name.rsplit("/", 2)[0] for name in corrected} == {
        "pesaran/table-5/group1/1971-2000/adf-gls/p3"
    }
    # The critical values for T = 50 are less negative than those for 30, so more pairs reject.
    cell = cells["pesaran/table-5/group1/1971-2000/adf-gls/p3/10pct/stationary"]
    assert int(cell["corrected"]) < int(cell["computed"]) == 22


def test_the_curve_holds_the_printed_headline_beside_chance_and_power(offline_build):
    curve = Curve.read(offline_build.root / "results/pesaran/robustness.json")
    (own,) = curve.own
    assert own.estimate == pytest.approx(100 * 80 / 4851)  # Table 3: 80 (370)
    assert own.holds
    # Only walks that reject a unit root can converge, and 7.1% do.
    assert 0 < own.chance < own.reference < 7.1
    assert curve.options["Data"] == [
        "Penn World Table 6.1",
        "Penn World Table 11.0",
        "Maddison 2023",
    ]


def test_the_pairs_to_look_up_are_those_that_the_tables_count(offline_build):
    samples = read_pair_samples(offline_build.root / "results/pesaran/pair-samples.json")
    main = next(sample for sample in samples if sample.key == "pesaran-1961-2000")
    assert sum(row[2] for row in main.tests[0].rows) == 80  # Table 3


def test_table_a_is_within_simulation_error(offline_build):
    counts = verdicts(offline_build, "A")
    assert counts["match"] + counts["simulation"] == 72


def test_the_headline_on_both_tracks(offline_build):
    cell = offline_build.cells()["pesaran/table-3/world/1961-2000/adf-ws/aic/5pct/stationary"]
    assert (cell["computed"], cell["corrected"]) == ("370", "564")
    assert offline_build.cells()["pesaran/table-2/world/1961-2000/adf/p1/5pct"]["corrected"] == ""


def test_the_groups_have_the_sizes_of_table_1a(offline_build):
    with (offline_build.build / "tables/pesaran-table-1a.csv").open(encoding="utf-8") as stream:
        sizes = [int(row["computed"]) for row in csv.DictReader(stream) if row["column"] == "N"]
    assert sizes == [16, 21, 8, 4, 7, 16, 23, 15, 9, 36, 17, 23, 15, 9, 37]


def test_every_pair_is_kept_and_has_the_page_that_arch_would_give(offline_build):
    blocks = sorted((offline_build.root / "results/pesaran/1961-2000/pairs").glob("*.csv"))
    pairs = pd.concat(map(pd.read_csv, blocks)).set_index(["a", "b"])
    assert len(blocks) > 1
    assert len(pairs) == pairs.index.nunique() == 4851
    raw = pd.read_csv(ROOT / "data/bundled/pwt61.csv").pivot(
        index="year", columns="isocode", values="rgdpl"
    )
    expected = ADF(np.log(raw["FRA"] / raw["USA"]).loc[1961:2000], lags=4, trend="ct").stat
    assert pairs.loc[("FRA", "USA"), "adf_p4"] == pytest.approx(expected)
    assert f"{expected:.3f}".replace("-", "−") in offline_build.page("pairs/1961-2000/FRA-USA")


def test_the_stand_in_and_its_interpolation_are_flagged_on_each_exhibit(offline_build):
    page = offline_build.page("pesaran")
    for name in ("table-9", "table-13", "figure-7", "table-2"):
        exhibit = page.split(f'id="pesaran-{name}"')[1].split("</figure>")[0]
        flagged = "Stand-in" in exhibit and "JPN is interpolated in 1871–1873, 1875–1884" in exhibit
        assert flagged == (name != "table-2")


def test_decisions_use_table_a_as_printed_and_simulate_other_sizes():
    rules = DecisionRules(CRITICAL_VALUES, max_lags=4, levels=[0.05], replications=10_000, seed=0)
    printed = pd.read_csv(ROOT / "data/published/pesaran.csv", index_col=0)["printed"]
    for name, value in printed.filter(like="table-A/trend").items():
        test, nobs, level = name.split("/")[3:]
        assert (
            rules.unit_root(test.replace("-", "_"), int(nobs[1:]), int(level[:-3]) / 100) == value
        )
    # MacKinnon's response surface for 44 observations, and Table 1 of KPSS (1992).
    assert rules.unit_root("adf", 45, 0.05) == pytest.approx(-3.516, abs=0.05)
    assert rules.kpss(0.01) == pytest.approx(0.739, abs=0.01)
