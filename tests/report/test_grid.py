import pytest

from catchup.exhibits import Cell, Table
from catchup.report.grid import lay_out
from catchup.report.latex import escape
from catchup.verdicts.cell import Judgement


def table(*cells):
    return Table(name="t", label="", title="", code="", cells=cells)


COUNTS = table(
    Cell(("ADF", "p = 1"), ("1951", "10%"), 26, "a"),
    Cell(("ADF", "p = 1"), ("1951", "10%"), 153, "b", pattern=" ({})"),
    Cell(("ADF", "AIC"), ("1951", "5%"), -0.004, corrected=-1.0),
)


def test_cells_share_places_and_headings():
    grid = lay_out(COUNTS, {})
    assert grid.header == [[("1951", 2)], [("10%", 1), ("5%", 1)]]
    assert [row.labels for row in grid.rows] == [("ADF", "p = 1"), ("", "AIC")]
    assert [[e.text for e in row.entries] for row in grid.rows] == [["26 (153)", ""], ["", "0.00"]]


def test_a_differing_place_shows_all_its_print():
    judged = {
        "a": Judgement("a", "26", verdict="match"),
        "b": Judgement("b", "150", verdict="differs"),
    }
    entry = lay_out(COUNTS, judged).rows[0].entries[0]
    assert (entry.verdict, entry.printed) == ("differs", "26 (150)")


def test_the_corrected_track_keeps_only_rows_that_change():
    (row,) = lay_out(COUNTS, {}, corrected=True).rows
    assert (row.labels, row.entries[1].text, row.entries[1].changed) == (
        ("ADF", "AIC"),
        "−1.00",
        True,
    )


def test_a_name_is_used_once():
    with pytest.raises(ValueError, match="two cells named a"):
        table(Cell("r", "c", 1, "a"), Cell("r", "d", 2, "a"))


def test_latex_escapes_text_and_spells_out_symbols():
    assert (
        escape(r"5% & \x_1 φ₁ ≤ λ")
        == r"5\% \& \textbackslash{}x\_1 $\phi$\textsubscript{1} $\le$ $\lambda$"
    )
