"""Numbers with marks, flags, multiples and scales."""

import numpy as np
import pandas as pd
import pytest

from catchup.errors import DataError
from catchup.reading.read import read_panel
from saved_panels import LONG, assert_is_the_panel, panel

AMBIGUOUS = "year;a;b\n1990;950;1.234\n1991;1.010;1.300\n1992;1.100;1.411\n"


def test_the_flag_settles_an_ambiguous_mark(read):
    with pytest.raises(DataError, match=r"'1.234' \(b, 1990, line 2\).*--decimal"):
        read(AMBIGUOUS)
    assert read(AMBIGUOUS, decimal=",").levels.loc[1990, "b"] == pytest.approx(1234)
    assert read(AMBIGUOUS, decimal=".").levels.loc[1990, "b"] == pytest.approx(1.234)


@pytest.mark.parametrize("marker", ["", "..", "NA", "n/a", "#N/A"])
def test_an_absent_row_a_blank_and_a_marker_are_the_same(marker):
    long = panel(b=(slice(1980, 1989), np.nan), d=(1995, np.nan)).melt(ignore_index=False)
    absent = read_panel(long.dropna())
    marked = read_panel(long.astype(object).fillna(marker))
    pd.testing.assert_frame_equal(absent.logs, marked.logs)
    assert (
        absent.dropped == marked.dropped == {"b": "no values for 1980–1989", "d": "a hole in 1995"}
    )


def with_cell(cell):
    return f"year,a,b\n1990,1.5,2\n1991,{cell},2\n1992,1.5,2\n1993,1.5,3\n1994,1.5,2\n"


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ("71.5 bu", 71.5),
        ("71.5p", 71.5),
        ("71.5 (e)", 71.5),
        ("71.5*", 71.5),
        ("71.5¹", 71.5),
        ("71.5 B", 71.5),
        ("10.1k", 10_100),
        ("1.2M", 1.2e6),
        ("3B", 3e9),
        ("2 bn", 2e9),
    ],
)
def test_flags_and_multiples(read, cell, value):
    found = read(with_cell(cell))
    assert found.levels.loc[1991, "a"] == pytest.approx(value)
    assert ("flag" if value == 71.5 else "multiples") in found.notes[0]


@pytest.mark.parametrize("cell", ["(L)", "(NA)", ": c", "[x]", "x", "***"])
def test_a_withheld_value_is_missing(read, cell):
    assert read(with_cell(cell)).warnings[-1] == "a has a hole in 1991 (outside the window)."


@pytest.mark.parametrize("cell", ["12o", "199l", "2 mil", "3b", "(1.5)"])
def test_an_unclear_suffix_is_refused(read, cell):
    with pytest.raises(DataError, match=r"\(a, 1991, line 3\) is not a number"):
        read(with_cell(cell))


@pytest.mark.parametrize(
    ("column", "plain", "thousands"),
    [
        ("UNIT_MULT", 0, 3),
        ("Scale", 1, 1000),
        ("UNIT_MULT: Unit multiplier", "0: Units", "3: Thousands"),
        ("Échelle", "Units", "Thousands"),
    ],
)
def test_a_scale_that_differs_is_multiplied_out(column, plain, thousands):
    scaled = LONG.country == "NA"
    frame = LONG.assign(gdp=LONG.gdp.mask(scaled, LONG.gdp / 1000))
    found = read_panel(frame.assign(**{column: np.where(scaled, thousands, plain)}))
    assert_is_the_panel(found)
    assert f"multiplied as {column!r} says" in found.notes[0]
    assert_is_the_panel(read_panel(LONG.assign(**{column: thousands})))


def test_a_scale_that_is_not_understood_is_refused():
    with pytest.raises(DataError, match="'Scale' holds scales that are not understood: one, many"):
        read_panel(LONG.assign(Scale=np.where(LONG.country == "NA", "many", "one")))
