"""Files in languages and spellings that no list of words covers. The panels are invented."""

import numpy as np
import pandas as pd
import pytest

from catchup.errors import DataError
from catchup.reading.read import read_panel
from saved_panels import YEARS, across, economies, long

PLACES = economies("Aby|Bro|Cis|Dal|Eke|Fors|Gran|Hede")
ABOUT_ONE = PLACES / PLACES.loc[2010]


def in_multiples(word, size):
    values = (ABOUT_ONE * 100).round() * size / 100
    return values, across(values, number=lambda v: f"{v / size}{word}" if v >= size else f"{v:.0f}")


@pytest.mark.parametrize(("word", "size"), [(" тыс.", 1e3), ("万", 1e4), (" Mio.", 1e6)])
def test_a_known_multiple_is_multiplied_out(read, word, size):
    values, text = in_multiples(word, size)
    np.testing.assert_allclose(read(text).levels, values)


def test_an_unknown_multiple_is_not_taken_for_a_flag(read):
    with pytest.raises(DataError, match=r"'tkr'.*multiple"):
        read(in_multiples(" tkr", 1e3)[1])


@pytest.mark.parametrize("mark", [" 1)", "p)", " ep"])
def test_a_footnote_leaves_the_value(read, mark):
    text = across(PLACES, number=lambda value: f"{value}{mark * (value % 3 == 0)}")
    np.testing.assert_allclose(read(text).levels, PLACES)


@pytest.mark.parametrize("mark", ["н/д", "k.A.", "N/D"])
def test_two_initials_are_a_missing_value(read, mark):
    frame = PLACES.astype(object)
    frame.loc[2010, "Bro"] = mark
    assert read(across(frame)).dropped == {"Bro": "a hole in 2010"}


def two_scales(ones, thousands):
    def row(unit, year, value):
        return [unit, year, *([value / 1000, thousands] if unit < "C" else [value, ones])]

    return long(PLACES, "region,year,value,q", lambda *cell: ",".join(map(str, row(*cell))))


def test_a_column_of_scales_is_used_or_asked_about_or_named(read):
    np.testing.assert_allclose(read(two_scales("jednostki", "tysiące")).levels, PLACES)
    with pytest.raises(DataError, match="'q' holds 천원, 원"):
        read(two_scales("원", "천원"))
    assert "hundredfold by 'q'" in read(two_scales("moja", "elfu")).warnings[0]


@pytest.mark.parametrize("layout", [lambda frame: across(frame, "Název"), pd.DataFrame.to_csv])
@pytest.mark.parametrize(
    ("names", "sizes"),
    [
        ("Hrubý domácí produkt|Počet obyvatel|Inflace", [1000, 10, 1]),
        ("ผลิตภัณฑ์รวม|ประชากร|ดัชนีราคา", [1_000_000, 1000, 1]),
        ("PDRB (juta rupiah)|Penduduk (ribu jiwa)|Kemiskinan (persen)", 1),
    ],
)
def test_measures_in_an_unknown_language_are_not_units(read, layout, names, sizes):
    with pytest.raises(DataError, match="measures"):
        read(layout(economies(names) * sizes))


@pytest.mark.parametrize(
    "names", ["Powiat jaworski|Powiat oleski|Powiat nyski", "Halle (Saale)|Hof (Saale)|Aue (Sa.)"]
)
def test_places_of_several_words_draw_no_doubt(read, names):
    assert read(across(economies(names))).warnings == []


@pytest.mark.parametrize(
    ("title", "mean"), [("Volymförändring, %", 6), ("Dynamika (rok poprzedni = 100)", 103)]
)
def test_rates_are_known_by_their_values_and_a_sign(read, title, mean):
    rates = np.random.default_rng(0).normal(mean, 1.5, PLACES.shape).round(1)
    with pytest.raises(DataError, match="growth rates"):
        read(f"{title}\n{across(pd.DataFrame(rates, YEARS, PLACES.columns))}")


@pytest.mark.parametrize(("title", "values"), [("%", PLACES / 4000), ("2010=100", 100 * ABOUT_ONE)])
def test_shares_and_indices_on_a_base_year_are_levels(read, title, values):
    assert read(f"Andel {title}\n{across(values.round(1))}").logs.shape == PLACES.shape


def test_a_blurred_mean_without_a_known_name_draws_a_warning():
    frame = economies([f"{letter}qx" for letter in "ABCDEFGHIJ"])
    frame = frame.iloc[:, :7].assign(Zemlja=frame.mean(axis=1)).round(-2)
    assert "mean of other units: Zemlja" in read_panel(frame).warnings[0]


def test_a_code_page_is_known_by_a_word_of_a_regions_name(read):
    frame = economies("Praha|Plzeňský|Jihočeský")
    assert list(read(across(frame).encode("cp1250")).logs) == list(frame)


def test_a_country_that_is_gone_or_spelt_by_r_is_still_a_country():
    found = read_panel(economies("Chile|Peru|Netherlands Antilles|Trinidad...Tobago"))
    assert found.countries["Netherlands Antilles"] == "ANT"
    assert found.countries["Trinidad...Tobago"] == "TTO"
