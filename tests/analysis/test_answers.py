"""The jobs of an analysis, called in turn on panels whose truth is known."""

import numpy as np
import pandas as pd
import pytest
from catchup.analysis.answers import answers
from catchup.analysis.conclusions import headline
from catchup.analysis.groups import find_groups
from catchup.analysis.pairs import gather_pairs
from catchup.analysis.reading import write_sample
from catchup.analysis.results import Results
from catchup.analysis.study import METHODS, Settings, study_files
from catchup.analysis.units import measure_units
from catchup.analysis.verdicts import PairRules

from catchup.analysis.page import write_report
from catchup.methods.cointegration.all_pairs import pairwise_cointegration
from catchup.methods.pairwise.all_pairs import pairwise_tests
from catchup.reading.read import read_panel
from catchup.report.assets import OUTLINES
from catchup.samples.pair_blocks import run_block
from project import ROOT

SETTINGS = {"level": 0.05, "max_lags": 4, "replications": 2000, "seed": 0}


@pytest.fixture
def analyze(tmp_path):
    def analyze(logs, report=False):
        def at(*names):
            return [tmp_path / name for name in names]

        frame = pd.DataFrame(logs, pd.Index(1900 + np.arange(len(logs)), name="year"))
        sample, methods = at("sample.json", "logs.csv"), list(METHODS)
        panel = read_panel(frame.add_prefix("u"), logs=True)
        write_sample(panel, "planted", None, *sample, *at("population.csv"))
        blocks = at(*Settings.of(SETTINGS).blocks(sample[0], 100))
        for number, block in enumerate(blocks, 1):
            block.parent.mkdir(exist_ok=True)
            run_block(sample[1], block, number, len(blocks), {"max_lags": 4})
        find_groups(*sample, *at("clubs.csv", "groups.json"), methods, 0.05)
        outputs = at("population.csv", "dispersion.csv", "benchmark.csv", "units.json")
        measure_units(*sample, *outputs, methods, 0.05, 0)
        outputs = at("pairs.csv", "heat.csv", "pairs.json")
        gather_pairs(*sample, *at("clubs.csv"), blocks, *outputs, ["pairwise", "dt"], **SETTINGS)
        files = at(*(name.rpartition("/")[2] for name in study_files("")))
        if report:
            templates = [ROOT / "reports/templates/analysis.html"]
            write_report(files, templates, OUTLINES, *at("report", "verdict.txt"))
        return Results.read(files)

    return analyze


def walks(nobs, units, seed=0):
    return np.random.default_rng(seed).normal(0.02, 0.03, (nobs, units)).cumsum(axis=0)


def said(results):
    return {key: answer.answer for key, answer in answers(results).items()}


def test_stable_gaps(analyze):
    noise = np.random.default_rng(1).normal(0, 0.02, (100, 6))
    results = analyze(8 + walks(100, 1) + np.arange(6) / 5 + noise)
    assert headline(results).startswith("Most of these 6 units have converged")
    for key in ("levels", "growth", "dt", "clubs", "stability", "fractional"):
        assert said(results)[key] == "yes", key
    assert said(results)["direct"] == "no"


def test_closing_gaps(analyze):
    closing = np.linspace(-1, 1, 12) * 0.96 ** np.arange(50)[:, None]
    results = analyze(8 + walks(50, 1) + closing + walks(50, 12, seed=2) / 10)
    assert headline(results) == "These 12 units are converging on one path."
    assert said(results)["beta"] == said(results)["sigma"] == "yes"


def test_random_walks_and_the_counts_over_several_blocks(analyze):
    logs = 8 + walks(50, 25) + np.linspace(0, 0.5, 25)
    results = analyze(logs)
    assert headline(results) == "These 25 units do not converge as a whole."
    assert said(results)["kpss"] == "no"
    assert results.pairs["tested"] == 300
    stats = pairwise_tests(logs).pairs["adf"]
    assert results.pairs["counts"]["adf"] == (stats < results.pairs["critical"]["adf"]).sum()
    assert results.heat["count"].sum() == 2 * 300


def test_chance_is_the_rate_among_independent_walks():
    """Against the library's tests on panels of walks with another seed."""
    rules = PairRules(["pairwise"], 40, 0.05, 4, 10_000, 0)
    critical = rules.critical_values()
    # MacKinnon (2010), with a trend and 39 observations.
    assert critical["adf"] == pytest.approx(-3.530, abs=0.05)
    panels = (pairwise_tests(walks(40, 10, seed), tests=["adf"]) for seed in range(150))
    shares = np.array([(panel.pairs["adf"] < critical["adf"]).mean() for panel in panels])
    chance = rules.chance(walks(40, 10), critical)["adf"]
    assert chance["mean"] == pytest.approx(shares.mean(), abs=0.015)
    assert 0.005 < np.mean(shares > chance["high"]) < 0.1


def test_chance_allows_for_the_drift_that_sways_the_second_stage_of_dt():
    logs, rules = walks(60, 300), PairRules(["dt"], 60, 0.05, 4, 10_000, 0)
    share = pairwise_cointegration(logs).pairs["dt_converges"].mean()
    assert rules.chance(logs, {})["dt_converges"]["mean"] == pytest.approx(share, rel=0.25)


def test_a_short_sample_leaves_methods_out(analyze, tmp_path):
    results = analyze(8 + walks(8, 5), report=True)
    assert set(results.found) == {"dispersion", "beta", "sigma"}
    page = (tmp_path / "report/index.html").read_text(encoding="utf-8")
    assert "at least 15 periods are needed, and there are 8" in page
    assert pd.read_csv(tmp_path / "pairs.csv")["adf"].isna().sum() == 10


def test_two_identical_units_leave_nothing_to_test(analyze):
    results = analyze(8 + walks(40, 1)[:, [0, 0]], report=True)
    assert set(results.found) == {"dispersion"}
    assert results.pairs["spoilt"] == {"identical units": 1}


def test_logs_of_both_signs_get_the_log_t_test_in_levels(analyze):
    assert analyze(walks(30, 5) - 0.3).found["log_t"]["in_levels"]
