"""Expected verdicts follow from their definitions in `MEANINGS`."""

import pytest

from catchup.data.provenance import Provenance
from catchup.errors import DataError
from catchup.exhibits import Cell, Table
from catchup.papers.evidence import score_on
from catchup.verdicts.cell import Judgement, judge
from catchup.verdicts.judge import apply_review, judge_tables
from catchup.verdicts.printed import read_published
from catchup.verdicts.review import Erratum, Evidence, Review
from catchup.verdicts.score import Scorecard


@pytest.mark.parametrize(
    ("value", "printed", "options", "verdict"),
    [
        (-2.4994, "-2.499", {}, "match"),
        (-2.5, "-2.499", {}, "match"),
        (-2.5001, "-2.499", {}, "differs"),
        (0.0049, "0.006", {}, "differs"),
        (0.00546, "0.006", {}, "match"),
        (0.00544, "0.006", {}, "differs"),
        (0.0992, "0.100", {}, "match"),
        (0.0982, "0.099", {}, "differs"),
        (431, "432", {}, "differs"),
        (2.499, "-2.499", {}, "differs"),
        (0.63912, ".6391", {}, "match"),
        (4.1667, "4.17", {"exact": True}, "match"),
        (4.16, "4.17", {"exact": True}, "differs"),
        (25, "26", {}, "differs"),
        (99.4, "100", {"exact": True}, "differs"),
        (1.029, "1.000", {"se": 0.01}, "simulation"),
        (1.031, "1.000", {"se": 0.01}, "differs"),
        ("AUS GBR", "AUS GBR", {}, "match"),
        ("AUS", "AUS GBR", {}, "differs"),
        (float("nan"), "1.0", {}, "missing"),
    ],
)
def test_verdicts(value, printed, options, verdict):
    assert judge(Cell("row", "column", value, **options), printed, "authors").verdict == verdict


@pytest.mark.parametrize(
    ("standing", "reason", "releases", "verdict"),
    [
        ("authors", None, {"later": 0.0}, "differs"),
        ("near", None, {}, "differs"),
        ("near", None, {"later": 2.0}, "vintage"),
        ("reconstruction", None, {"later": 1.1}, "differs"),
        ("reconstruction", None, {"later": 1.1, "latest": 0.9}, "vintage"),
        ("near", "the original could not be had", {}, "vintage"),
        ("own", None, {}, "vintage"),
    ],
)
def test_the_data_decide_between_differs_and_vintage(standing, reason, releases, verdict):
    cell = Cell("r", "c", 1.5, "a", releases=releases)
    table = Table(name="t", label="", title="", code="", data=["d"], cells=[cell])
    used = {"d": Provenance("d", "d", standing, None, reason, {})}
    judged = judge_tables([table], {"a": "1.00", "b": "2"}, used)
    assert (judged["a"].verdict, judged["b"].verdict) == (verdict, "missing")
    assert "+0.50" in judged["a"].note


@pytest.mark.parametrize(
    ("value", "printed", "others", "spread", "verdict"),
    [
        (0, "1", [0, 0], 0, "differs"),
        (0, "1", [0, 1], 1, "vintage"),
        (1.5, "1.50", [1.25, 2.5], 1.0, "match"),
        (1.5, "1.00", [float("nan"), None], None, "differs"),
        ("I(1)", "I(0)", ["I(0)"], 1, "vintage"),
        ("I(1)", "I(0)", ["I(2)"], 1, "differs"),
    ],
)
def test_the_spread_is_the_furthest_move(value, printed, others, spread, verdict):
    judged = judge(Cell("r", "c", value, releases=dict(enumerate(others))), printed, "nearest")
    assert (judged.vintage_spread, judged.verdict) == (spread, verdict)


def test_scores_count_numbers_apart_from_decisions_and_zeros():
    results = [
        (1.0, "1.00", "number"),
        (0.2, ".0191", "p-value"),
        (1e-9, ".0000", "p-value"),
        (0, "0", "decision"),
        ("I(1)", "I(0)", "number"),
        (0, "0", "number"),
    ]
    judged = (judge(Cell("r", "c", v, kind=kind), text, "authors") for v, text, kind in results)
    assert Scorecard.from_judgements(judged).in_words == (
        "2 of 3 numbers, 1 of 2 yes/no decisions and 1 of 1 p-values printed as zero"
    )


def test_the_same_cells_are_scored_on_another_release():
    cells = {
        "a": Cell("r", "c", 1.0, "a", releases={"later": 1.5}),
        "b": Cell("r", "c", 2.0, "b", releases={"later": 1.0}),
        "c": Cell("r", "c", 1.0, "c"),
    }
    judged = {name: judge(cell, "1.00", "nearest") for name, cell in cells.items()}
    score = score_on(Evidence(cells, judged, {}, {}), "later", "*")
    assert (score.reproduced, score.total) == (1, 2)


def test_an_error_counts_once_and_never_replaces_a_match():
    slip = Erratum("One slip.", dict.fromkeys("abc", "evidence"))
    review = Review(finding="", claims=[], errata=[slip])
    verdicts = {"a": "match", "b": "differs", "c": "vintage"}
    judged = [apply_review(Judgement(n, "1", verdict=v), review) for n, v in verdicts.items()]
    score = Scorecard.from_judgements(judged)
    assert score.counts == {"match": 1, "erratum": 2}
    assert (list(score.errors), judged[1].note) == (["One slip."], "evidence")


@pytest.mark.parametrize(
    ("text", "cause"),
    [("a,1", "header"), ("cell,printed\na,1\na,2", "a twice"), ("cell,printed\na,", "row of a")],
)
def test_bad_printed_values_are_refused(tmp_path, text, cause):
    (tmp_path / "paper.csv").write_text(text)
    with pytest.raises(DataError, match=cause):
        read_published(tmp_path / "paper.csv")
