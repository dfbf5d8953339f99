"""Periods are found however they are spelt and headed. The expected values are the frame saved."""

import io

import numpy as np
import pandas as pd
import pytest

from catchup.errors import DataError
from saved_panels import (
    LAYOUTS,
    LONG,
    QUARTERS,
    WIDE,
    YEARS,
    assert_is_the_panel,
    binary,
    csv,
    economies,
)

MONTHS = pd.period_range("1999-07", periods=12, freq="M")


ANNUAL = pd.period_range("1990", periods=12, freq="Y")
SPELLINGS = [
    *[
        (ANNUAL, form)
        for form in (
            "%Y [YR%Y]",
            "X%Y",
            "%Y.0",
            "%Y年度",
            "%Y г.",
            "%Y [note 3]",
            "31/12/%Y",
            "%Y-01-01 00:00:00",
        )
    ],
    *[(QUARTERS, form) for form in ("%YQ%q", "%Y-q%q", "Q%q %Y", "%Y:%q", "%Y-%m-01", "%b %Y")],
    *[(MONTHS, form) for form in ("%Y-%m", "%YM%m", "%b-%y", "01/%m/%Y", "%m/01/%Y", "%Y%m")],
]


@pytest.mark.parametrize("transposed", [False, True])
@pytest.mark.parametrize(("periods", "form"), SPELLINGS, ids=[form for _, form in SPELLINGS])
def test_spellings_of_periods(read, periods, form, transposed):
    frame = WIDE.set_axis(periods.strftime(form))
    assert_is_the_panel(read((frame.T if transposed else frame).to_csv()), periods)


def test_a_spreadsheets_day_counts_and_fractions_of_years(read):
    days = (QUARTERS.to_timestamp() - pd.Timestamp("1899-12-30")).days
    for index in (days, 1999.5 + np.arange(12) / 4):
        assert_is_the_panel(read(WIDE.set_axis(index).to_csv(index_label="date")), QUARTERS)


def test_year_and_quarter_in_two_columns(read):
    frame = LONG.assign(year=np.tile(QUARTERS.year, 4), quarter=np.tile(QUARTERS.quarter, 4))
    assert_is_the_panel(read(csv(frame[["quarter", "year", "country", "gdp"]])), QUARTERS)


def test_dates_beside_their_years(read):
    dates = np.tile(QUARTERS.to_timestamp(), 4)
    assert_is_the_panel(
        read(csv(LONG.assign(year=np.tile(QUARTERS.year, 4), date=dates))), QUARTERS
    )


def test_statas_wide_form_with_two_stubs(read):
    frame = pd.concat([WIDE.T.add_prefix("gdp"), (2 * WIDE.T).add_prefix("pop")], axis=1)
    panel = read(frame.to_csv())
    assert_is_the_panel(panel)
    np.testing.assert_allclose(panel.population, 2 * WIDE)


def test_values_that_look_like_years_are_not_periods(read):
    panel = read(",a,b,c\n1950,1990,1991,1992\n1951,1993,1994,1995\n1952,1996,1997,1998\n")
    assert list(panel.logs.index) == [1950, 1951, 1952]


def test_sheets(read):
    def book(**sheets):
        buffer = io.BytesIO()
        with pd.ExcelWriter(buffer) as writer:
            pd.DataFrame({"Notes": ["Ours", "2024"]}).to_excel(writer, sheet_name="Notes")
            for name, frame in sheets.items():
                frame.to_excel(writer, sheet_name=name)
        return buffer.getvalue()

    assert_is_the_panel(read(book(GDP=WIDE)))
    with pytest.raises(DataError, match=r"GDP, People\. Choose one with --sheet"):
        read(book(GDP=WIDE, People=WIDE.T))
    panel = read(book(GDP=WIDE**2, People=WIDE.T), population="people", per_head=True)
    assert_is_the_panel(panel)


@pytest.mark.parametrize("transposed", [False, True])
@pytest.mark.parametrize(
    "last",
    [
        "2001p",
        "2001 (P)",
        "2001*",
        "20011",
        "2001/1",
        "(2001)",
        "2001¹",
        "2001 1)",
        "2001 p)",
        "2001 (1ª estimación)",
        "平成13年度",
    ],
)
def test_a_marked_year_is_not_lost(read, last, transposed):
    frame = WIDE.rename(index={2001: last})
    assert_is_the_panel(read((frame.T if transposed else frame).to_csv()))


@pytest.mark.parametrize(
    "form", ["GDP per head, euros {}", "{} GDP per head in euros", "PKB;{};[zł]"]
)
def test_a_year_among_words(read, form):
    assert_is_the_panel(read(WIDE.T.rename(columns=form.format).to_csv()))


@pytest.mark.parametrize("extra", ["Change 1990-2001", "Rank 2001", "Area"])
def test_another_column_of_numbers_is_passed_over_with_a_word(read, extra):
    found = read(WIDE.T.assign(**{extra: [1, 2, 3, 4]}).to_csv())
    assert_is_the_panel(found)
    assert found.notes == [f"Columns whose header is not a period were passed over: {extra}."]


def test_a_mistyped_year_is_not_passed_over(read):
    with pytest.raises(DataError, match="'l995' stands between '1994' and '1996'"):
        read(WIDE.T.rename(columns={1995: "l995"}).to_csv())


@pytest.mark.parametrize("order", [[0, 1], [1, 0]])
def test_measures_in_a_second_row_of_merged_headers(read, order):
    frame = pd.concat({"BKT": WIDE.T, "Väki": 2 * WIDE.T}, axis=1).reorder_levels(order, axis=1)
    book = binary(frame.sort_index(axis=1).rename_axis(columns=[None, None]).to_excel)
    with pytest.raises(DataError, match=r"BKT, Väki\. Choose one with --measure"):
        read(book)
    assert_is_the_panel(read(book, measure="BKT"))


def test_quarters_under_merged_years(read):
    rows = WIDE.T.to_csv(header=False)
    found = read(",1990,,,,1991,,,,1992,,,\n" + ",I,II,III,IV" * 3 + "\n" + rows)
    assert_is_the_panel(found, pd.period_range("1990Q1", periods=12, freq="Q"))


def test_the_word_year_over_a_row_of_years(read):
    assert_is_the_panel(read("UF,Ano\n" + WIDE.T.to_csv()))


def test_a_stray_year_in_the_corner(read):
    assert_is_the_panel(read(WIDE.to_csv(index_label="2002")))


def test_codes_across_the_top_are_not_periods(read):
    found = read(economies(["01001", "01003", "01005", "01007"]).to_csv(index_label=""))
    assert list(found.logs.index) == list(YEARS)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_footnotes_are_neither_units_nor_periods(read, layout):
    found = read(csv(LAYOUTS[layout]) + '\n1,First estimate.\n2,New base year.\n"Source: ours"\n')
    assert_is_the_panel(found)
    assert not found.dropped
