"""Units are told from measures, in languages and layouts that no list of words covers."""

import numpy as np
import pandas as pd
import pytest

from catchup.errors import DataError
from catchup.reading.read import read_panel
from saved_panels import (
    LAYOUTS,
    LONG,
    UNITS,
    WIDE,
    across,
    assert_is_the_panel,
    binary,
    csv,
    economies,
    long,
)


def test_letter_case_and_curly_quotes_do_not_matter(read):
    text = csv(LONG.rename(columns=str.upper)).replace("São Tomé,1995", "SÃO TOMÉ,1995")
    text = text.replace("d'Ivoire,1996", "d’Ivoire,1996")
    assert_is_the_panel(read(text, measure="gdp", unit_column="Country", time_column="Year"))


@pytest.mark.parametrize("layout", LAYOUTS)
def test_units_that_are_numbers_like_years(read, layout):
    codes = dict(zip(UNITS, (1001, 1003, 1005, 1007), strict=True))
    frame = LAYOUTS[layout].replace(codes).rename(columns=codes | {"country": "kreis"})
    assert list(read(csv(frame)).logs) == ["1001", "1003", "1005", "1007"]


def test_codes_name_the_units_and_names_show_them():
    codes = LONG.country.map(dict(zip(UNITS, ("CIV", "NAM", "STP", "KOR"), strict=True)))
    panel = read_panel(LONG.assign(iso=codes), units=["ivory coast", "são tomé"])
    assert list(panel.logs) == ["CIV", "STP"]
    assert panel.names["STP"] == "São Tomé"


def test_a_measure_is_chosen_by_column_or_by_entry():
    with pytest.raises(DataError, match=r"gdp, gni\. Choose one with --measure"):
        read_panel(LONG.assign(gni=LONG.gdp + 1))
    assert_is_the_panel(read_panel(LONG.assign(gni=LONG.gdp + 1), measure="GDP"))
    stacked = pd.concat([LONG.assign(kind="real"), LONG.assign(kind="nominal", gdp=LONG.gdp * 2)])
    with pytest.raises(DataError, match=r"'kind' holds several measures: real, nominal.*--measure"):
        read_panel(stacked.reset_index(drop=True))
    panel = read_panel(stacked.reset_index(drop=True), measure="real", population="nominal")
    assert_is_the_panel(panel)
    np.testing.assert_allclose(panel.population, 2 * WIDE)


TOWNS = economies("Aa|Bbb|Ccc|Ddd|Eee|Fff")
TWO = pd.concat({"Tuotos": TOWNS, "Väki": 40 * TOWNS}, names=["Tiedot", "Vuosi"])


def test_measures_down_and_units_across(read):
    with pytest.raises(DataError, match="'Tiedot' holds the measures, choose one of those: Tuotos"):
        read(TWO.to_csv())
    np.testing.assert_allclose(read(TWO.to_csv(), measure="Väki").levels, 40 * TOWNS)


def test_a_label_that_heads_a_block_holds_for_it(read):
    blocks = pd.concat({"Tuotos": TOWNS.T, "Väki": 40 * TOWNS.T}, names=["Tiedot", "Alue"])
    book = binary(blocks.rename_axis(columns=None).to_excel)
    with pytest.raises(DataError, match="'Tiedot' holds several measures: Tuotos, Väki"):
        read(book)
    np.testing.assert_allclose(read(book, measure="Väki").levels, 40 * TOWNS)


@pytest.mark.parametrize("header", ["freq,unit,geo\\TIME_PERIOD", "freq.unit.geo.time", "key"])
def test_packed_codes(read, header):
    frame = economies("A,EUR_HAB,AT11|A,EUR_HAB,AT12|A,PPS_HAB,AT11|A,PPS_HAB,AT12")
    text = across(frame, header, "\t")
    with pytest.raises(DataError, match="holds several measures: EUR_HAB, PPS_HAB"):
        read(text)
    found = read(text, measure="PPS_HAB")
    assert list(found.logs) == ["AT11", "AT12"]
    np.testing.assert_allclose(found.levels, frame.iloc[:, 2:])


def test_a_comma_in_a_name_packs_nothing(read):
    assert list(read(across(economies("Polk,IA|Lee,AL|Lee,IA"), "county", ";")).logs)[2] == "Lee,IA"


def test_numbers_that_stand_for_measures(read):
    def rows(unit, year, value):
        return "\n".join(f"{unit},{a},{b},{year},{a * b * value}" for a in (1, 2) for b in (1, 2))

    text = long(TOWNS, "town,line,base,year,x", rows)
    with pytest.raises(DataError, match="'line' holds several measures: 1, 2"):
        read(text)
    np.testing.assert_allclose(read(text, measure=["line=2", "base=1"]).levels, 2 * TOWNS)


def test_the_identifier_of_a_series_is_no_unit(read):
    def rows(unit, year, value):
        return "\n".join(f"{year},{unit},{k},v{k}{unit},{value * len(k)}" for k in ("a", "bb"))

    text = long(TOWNS, "REF_DATE,GEO,Laji,VECTOR,VALUE", rows)
    with pytest.raises(DataError, match="'Laji' holds several measures: a, bb"):
        read(text)
    np.testing.assert_allclose(read(text, measure="a").levels, TOWNS)


def test_one_places_measures_are_no_panel(read):
    measures = economies("Suomi,Tuotos|Suomi,Väestö|Suomi,Vienti") * [1000, 1, 300]
    with pytest.raises(
        DataError, match=r"'Maa' holds one unit only \(Suomi\).*--unit-column 'Tiedot'"
    ):
        read(across(measures, "Maa,Tiedot"))
    assert read(across(measures, "Maa,Tiedot"), unit_column="Tiedot").logs.shape[1] == 3
    with pytest.raises(DataError, match=r"measures of one place.*--units"):
        read_panel(economies("gdp|population|exports|cpi"))


def test_a_few_unknown_units_of_unlike_size_may_be_measures(read):
    found = read(across(economies("Tuotos|Väestö|Vienti") * [1000, 1, 300], "Tiedot"))
    assert found.warnings[0].startswith("The entries of 'Tiedot' may be measures, not places")


def test_one_countrys_regions_are_a_panel(read):
    assert read(across(TOWNS.add_prefix("Suomi,"), "Maa,Kunta")).logs.shape[1] == 6
    assert read_panel(economies("gdpFR|gdpDE|gdpIT|gdpES")).logs.shape[1] == 4


def test_units_in_different_currencies(read):
    text = long(
        TOWNS, "town,unit,year,value", lambda u, y, v: f"{u},{'USD' if u < 'D' else 'EUR'},{y},{v}"
    )
    with pytest.raises(DataError, match="not all of one kind: 'unit' holds USD, EUR"):
        read(text)
    assert list(read(text, measure="USD").logs) == ["Aa", "Bbb", "Ccc"]
    assert read(text, measure=["USD", "EUR"]).logs.shape[1] == 6


def test_namesakes_are_parted_by_the_column_in_which_they_lie(read):
    frame = economies("P,Aa|P,Bbb|P,Ccc|Q,Aa|Q,Ddd|Q,Eee")
    found = read(across(frame, "Maa,Kunta"))
    assert list(found.logs) == ["Aa (P)", "Bbb", "Ccc", "Aa (Q)", "Ddd", "Eee"]
    np.testing.assert_allclose(found.levels, frame)


def test_a_second_measure_of_one_unit_makes_no_namesake(read):
    with pytest.raises(DataError, match="'Laji' holds several measures: P, Q"):
        read(across(economies("P,Aa|P,Bbb|P,Ccc|P,Ddd|Q,Aa"), "Laji,Kunta"))
