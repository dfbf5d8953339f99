"""The sections' answers, on panels whose truth is known."""

import json

import numpy as np
import pandas as pd
import pytest

from catchup.analysis.known_truths import panels_like
from catchup.analysis.overview import answers
from catchup.analysis.plan import METHODS, SECTIONS, Settings
from catchup.analysis.prepare import Inputs
from catchup.analysis.section import Study
from catchup.analysis.sections.pairs.blocks import pairs_of_block
from catchup.analysis.sections.pairs.chance import worth
from catchup.analysis.sections.pairs.rules import PairRules
from catchup.analysis.storage import read_findings, write_findings
from catchup.methods.cointegration.all_pairs import pairwise_cointegration
from catchup.methods.pairwise.all_pairs import pairwise_tests
from catchup.reading.read import read_panel

PAPERS = ["pairwise", "dt", "clubs", "stability", "fractional", "direct"]


def walks(nobs, units, seed=0):
    return np.random.default_rng(seed).normal(0.02, 0.03, (nobs, units)).cumsum(axis=0)


def slow_gaps(nobs, units, seed=0):
    """Stable gaps with a half-life of ten periods, about a common random walk."""
    gaps = np.random.default_rng(seed).normal(0, 0.03, (nobs + 200, units))
    for period in range(1, len(gaps)):
        gaps[period] += 0.5**0.1 * gaps[period - 1]
    return 8 + walks(nobs, 1, seed + 1000) + gaps[-nobs:]


def said(study):
    return {key: answer.answer for key, answer in answers(study).items()}


def study_of(logs, methods):
    frame = pd.DataFrame(logs, pd.Index(1900 + np.arange(len(logs)), name="year")).add_prefix("u")
    settings = Settings(level=0.05, max_lags=4, replications=10_000, seed=0, methods=methods)
    return Study(Inputs(read_panel(frame, logs=True), "planted").sample(), settings)


def test_a_section_comes_after_those_that_it_needs():
    names = [section.name for section in SECTIONS]
    for place, section in enumerate(SECTIONS):
        assert set(section.needs) <= set(names[:place]), section.name
    assert len(METHODS) == sum(len(section.methods) for section in SECTIONS)


def test_stable_gaps(analyze):
    noise = np.random.default_rng(1).normal(0, 0.02, (100, 6))
    study = analyze(8 + walks(100, 1) + np.arange(6) / 5 + noise, PAPERS)
    assert study.found["conclusion"]["conclusion"] == "converged"
    for key in ("levels", "growth", "dt", "clubs", "stability", "fractional"):
        assert said(study)[key] == "yes", key
    assert said(study)["direct"] == "no"


def test_closing_gaps(analyze):
    closing = np.linspace(-1, 1, 12) * 0.96 ** np.arange(50)[:, None]
    study = analyze(8 + walks(50, 1) + closing + walks(50, 12, seed=2) / 10, ["beta", "sigma"])
    assert study.found["conclusion"]["conclusion"] == "converging"
    assert said(study)["beta"] == said(study)["sigma"] == "yes"


def test_random_walks_and_the_counts_over_several_blocks(analyze):
    logs = 8 + walks(50, 25) + np.linspace(0, 0.5, 25)
    study = analyze(logs, ["pairwise"])
    assert study.found["conclusion"]["conclusion"] in ("diverging", "undecided")
    assert "yes" not in (said(study)["levels"], said(study)["kpss"])
    pairs = study.found["pairs"]
    assert pairs["tested"] == 300
    stats = pairwise_tests(logs).pairs["adf"]
    assert pairs["counts"]["adf"] == (stats < pairs["critical"]["adf"]).sum()
    assert np.sum(pairs["squares"]) == 2 * 300


@pytest.mark.parametrize("seed", range(3))
def test_slow_stable_gaps_in_a_short_sample_are_never_denied(analyze, seed):
    study = analyze(slow_gaps(30, 12, seed), ["pairwise", "dt", "clubs", "fractional"])
    found = answers(study)
    assert [key for key, answer in found.items() if answer.answer == "no"] == []
    assert found["dt"].answer == "can't tell"
    assert "half-life of ten years the test would find" in found["dt"].evidence
    assert "random walks fall into" in found["clubs"].evidence


def test_a_powerful_test_that_finds_nothing_says_no(analyze):
    assert said(analyze(8 + walks(400, 8), ["pairwise"]))["levels"] == "no"


def test_chance_and_power_are_the_rates_in_other_simulated_panels():
    """Against the library's tests on panels drawn here, with other seeds."""
    study = study_of(8 + walks(60, 10), ["pairwise"])
    critical = PairRules.of(study).critical_values()
    # MacKinnon (2010), with a trend and 59 observations.
    assert critical["adf"] == pytest.approx(-3.488, abs=0.05)
    found = worth(study, critical)["adf"]

    def shares(draw):
        panels = (pairwise_tests(draw(60, 10, seed), tests=["adf"]) for seed in range(150))
        return np.array([(panel.pairs["adf"] < critical["adf"]).mean() for panel in panels])

    null, alternative = shares(walks), shares(slow_gaps)
    assert found["mean"] == pytest.approx(null.mean(), abs=0.015)
    assert 0.005 < np.mean(null > found["high"]) < 0.1
    assert found["pair_power"] == pytest.approx(alternative.mean(), abs=0.02)
    assert found["power"] == pytest.approx(np.mean(alternative > found["high"]), abs=0.1)


def test_chance_allows_for_the_drift_that_sways_the_second_stage_of_dt():
    logs = 8 + walks(60, 300)
    share = pairwise_cointegration(logs).pairs["dt_converges"].mean()
    found = worth(study_of(logs, ["dt"]), {})
    assert found["dt_converges"]["mean"] == pytest.approx(share, rel=0.25)


def test_the_slow_gaps_have_a_half_life_of_ten_years():
    panels = panels_like(study_of(8 + walks(40, 5), []), 4000, 2)["slow"]
    gaps = panels[..., 0] - panels[..., 1]
    assert np.corrcoef(gaps[:, 0], gaps[:, 10])[0, 1] == pytest.approx(0.5, abs=0.04)


def test_blocks_hold_every_pair_once_and_in_order():
    blocks = [pairs_of_block(np.zeros((3, 9)), block, 5) for block in range(1, 6)]
    found = np.hstack([[block.first, block.second] for block in blocks])
    np.testing.assert_array_equal(found, np.triu_indices(9, k=1))


def test_findings_keep_their_frames(tmp_path):
    frame = pd.DataFrame({"a": [0.1, np.nan], "b": [1, 2], "c": ["x", None]}, ["NA", "007"])
    write_findings(tmp_path / "found.json", {"frame": frame, "series": frame["b"]})
    found = read_findings(tmp_path / "found.json")
    pd.testing.assert_frame_equal(found["frame"], frame)
    pd.testing.assert_series_equal(found["series"], frame["b"].rename(None))


def test_levels_are_withheld_from_index_numbers(analyze, tmp_path):
    logs = walks(40, 12)
    study = analyze(np.log(100) + logs - logs[-5], report=True)
    answer = json.loads((tmp_path / "report/answer.json").read_text(encoding="utf-8"))
    assert answer["conclusion"] == "not comparable"
    assert {"beta", "sigma", "log_t", "direct", "dispersion"} <= study.left_out.keys()
    assert {"levels", "growth", "kpss"} <= said(study).keys()
    units = pd.read_csv(tmp_path / "report/units.csv")
    assert units[["first_gap", "last_gap"]].isna().all(axis=None)


def test_a_short_sample_leaves_methods_out(analyze, tmp_path):
    study = analyze(8 + walks(8, 5), report=True)
    assert {"dispersion", "beta", "sigma"} <= study.found.keys()
    assert {*PAPERS, "log_t"} <= study.left_out.keys()
    page = (tmp_path / "report/index.html").read_text(encoding="utf-8")
    assert "at least 15 periods are needed, and there are 8" in page
    assert pd.read_csv(tmp_path / "pairs.csv")["adf"].isna().sum() == 10


def test_two_identical_units_leave_nothing_to_test(analyze):
    study = analyze(8 + walks(40, 1)[:, [0, 0]], report=True)
    assert study.found.keys() & METHODS.keys() == {"dispersion"}
    assert study.found["pairs"]["spoilt"] == {"identical units": 1}


def test_logs_of_both_signs_get_the_log_t_test_in_levels(analyze):
    assert analyze(walks(30, 5) - 0.3, ["log_t"]).found["log_t"]["in_levels"]
