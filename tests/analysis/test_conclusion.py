"""The section that opens the page, on panels whose truth is known."""

import json

import pandas as pd

from catchup.analysis.plan import Settings
from catchup.analysis.prepare import Inputs
from catchup.analysis.section import Study
from catchup.analysis.sections.conclusion import compute, conclusion_figure
from catchup.methods.common.seeds import stream
from catchup.reading.read import read_panel
from methods.assessment.known_truths import TRUTHS


def panel(name):
    truth = next(truth for truth in TRUTHS if truth.name == name)
    return truth.panel(stream(1, name), 40, 12).to_numpy()


def concluded(name):
    logs = pd.DataFrame(panel(name), pd.RangeIndex(1900, 1940, name="year")).add_prefix("u")
    settings = Settings.of(
        {"level": 0.05, "max_lags": 4, "replications": 200, "seed": 0, "methods": []}
    )
    study = Study(Inputs(read_panel(logs, logs=True), "planted").sample(), settings)
    compute(study)
    return study


def test_clubs_reach_the_page_the_answer_and_the_sheet(analyze, tmp_path):
    analyze(panel("Three clubs at different levels"), report=True)
    answer = json.loads((tmp_path / "report/answer.json").read_text(encoding="utf-8"))
    page = (tmp_path / "report/index.html").read_text(encoding="utf-8")
    assert answer["conclusion"] == "clubs"
    assert answer["headline"] in page
    assert "u11; u2; u5; u8" in page
    clubs = pd.read_csv(tmp_path / "report/clubs.csv", index_col="unit")["conclusion_club"]
    assert clubs.to_dict() == {f"u{n}": 3 - n % 3 for n in range(12)}


def test_the_figure_marks_a_stall():
    study = concluded("Closing, then stopping")
    mark = conclusion_figure(study).axes[1].lines[-1]
    assert mark.get_xdata()[0] == int(study.found["conclusion"]["stalled_at"])


def test_the_figure_of_an_index_shows_no_spread():
    assert len(conclusion_figure(concluded("An index with a late base")).axes) == 1
