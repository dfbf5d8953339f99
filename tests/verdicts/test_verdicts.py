"""Expected verdicts follow from their definitions in `MEANINGS`."""

import pytest

from catchup.data.provenance import Provenance
from catchup.errors import DataError
from catchup.exhibits import Cell, Table
from catchup.verdicts.cell import Judgement, judge
from catchup.verdicts.judge import apply_review, judge_tables
from catchup.verdicts.printed import read_published
from catchup.verdicts.review import Review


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
    ("standing", "verdict"), [("authors", "differs"), ("near", "differs"), ("own", "vintage")]
)
def test_the_data_decide_between_differs_and_vintage(standing, verdict):
    table = Table(
        name="t", label="", title="", code="", data=["d"], cells=[Cell("r", "c", 1.5, "a")]
    )
    used = {"d": Provenance("d", "d", standing, None, None, {})}
    judged = judge_tables([table], {"a": "1.00", "b": "2"}, used)
    assert (judged["a"].verdict, judged["b"].verdict) == (verdict, "missing")
    assert "+0.50" in judged["a"].note


def test_an_erratum_never_replaces_a_match():
    review = Review(finding="", claims=[], errata={"a": "evidence"})
    assert apply_review(Judgement("a", "1", 1, verdict="match"), review).verdict == "match"
    wrong = apply_review(Judgement("a", "1", 2, verdict="differs"), review)
    assert (wrong.verdict, wrong.note) == ("erratum", "evidence")


@pytest.mark.parametrize(
    ("text", "cause"),
    [("a,1", "header"), ("cell,printed\na,1\na,2", "a twice"), ("cell,printed\na,", "row of a")],
)
def test_bad_printed_values_are_refused(tmp_path, text, cause):
    (tmp_path / "paper.csv").write_text(text)
    with pytest.raises(DataError, match=cause):
        read_published(tmp_path / "paper.csv")
