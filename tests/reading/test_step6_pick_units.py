"""Totals that were planted are set aside, and ordinary units are not."""

import numpy as np
import pandas as pd
import pytest

from catchup.errors import DataError
from catchup.reading.read import read_panel
from saved_panels import WIDE, across, economies, panel


def test_totals_are_set_aside_unless_asked_for():
    frame = panel(["France", "South Africa", "Chad", "Peru", "Euro area", "OECD", "Total Asia"])
    assert read_panel(frame).totals == ["Euro area", "OECD", "Total Asia"]
    assert read_panel(frame, keep="OECD").totals == ["Euro area", "Total Asia"]
    assert read_panel(frame, keep_totals=True).logs.shape[1] == 7


def test_regions_are_units_where_there_are_no_countries():
    frame = panel(["Western Europe", "Africa", "East Asia", "Georgia"])
    frame["Everywhere"] = frame.sum(axis=1)
    read = read_panel(frame)
    assert read.totals == ["Everywhere"]
    assert not read.countries


def test_a_nation_is_the_total_of_its_regions():
    states = ["United States", "Ohio", "Texas", "Utah", "Iowa", "Maine", "Idaho", "Georgia"]
    assert read_panel(panel(states)).totals == ["United States"]


def test_two_letter_codes_are_countries_only_if_nearly_all_are():
    assert read_panel(panel(["NA", "FR", "UK", "US", "JP"])).countries["NA"] == "NAM"
    assert not read_panel(panel(["AL", "CA", "TX", "NY", "GA", "OH"])).countries


ALL = slice(None)
UNKNOWN = [f"Zq{a}{b}" for a in "abcdefgh" for b in "klmnopq"]
BRAZIL = (
    "Rondônia|Acre|Amazonas|Pará|Maranhão|Piauí|Ceará|Bahia|Minas Gerais|Espírito Santo"
    "|Rio de Janeiro|São Paulo|Paraná|Santa Catarina|Rio Grande do Sul"
)


@pytest.mark.parametrize("kind", ["sum", "mean"])
@pytest.mark.parametrize(
    ("names", "totals"),
    [
        (BRAZIL, {"Brasil": ALL, "Norte": slice(4), "Nordeste": slice(4, 8), "Sul": slice(12, 15)}),
        ("北海道|青森県|岩手県|茨城県|栃木県|群馬県|東京都", {"全国": ALL, "関東": slice(3, 7)}),
        (
            "Республика Карелия|Республика Коми|Брянская область|Тверская область",
            {"Российская Федерация": ALL},
        ),
        ("Aguascalientes|Campeche|Colima|Jalisco|México", {"Estados Unidos Mexicanos": ALL}),
        ("Allemagne|Espagne|Italie|Suède|Danemark|Finlande", {"Pays nordiques": slice(3, 6)}),
        (UNKNOWN[:10], {"Whole": ALL, "Upper": slice(4), "Lower": slice(4, 10)}),
        (UNKNOWN, {"Whole": ALL}),
        (UNKNOWN[:9], {"Sverige": ALL}),
    ],
    ids=["Brazil", "Japan", "Russia", "Mexico", "countries", "unknown", "many unknown", "nation"],
)
def test_totals_that_no_code_marks(names, totals, kind):
    found = read_panel(economies(names, totals, kind))
    assert sorted(found.totals) == sorted(totals)
    assert any(line.startswith(f"Set aside: {len(totals)}. ") for line in found.account())


def ordinary(kind, rng, periods, units):
    time, noise = np.arange(periods)[:, None], rng.normal(0, 0.02, (periods, units))
    common = 9 + rng.normal(0.02, 0.02, (periods, 1)).cumsum(axis=0)
    gaps = rng.normal(0, 0.4, units)
    return {
        "random walks": common + gaps + noise.cumsum(axis=0),
        "followers of the first": common + noise * (np.arange(units) > 0),
        "closing gaps": common + gaps * 0.93**time + noise / 10,
        "straight lines": 9 + gaps + time * rng.normal(0.02, 0.01, units),
        "smooth": 9 + gaps + noise.cumsum(axis=0).cumsum(axis=0).cumsum(axis=0) / 100,
        "twins": (common + gaps + noise.cumsum(axis=0))[:, np.arange(units) // 2],
    }[kind]


@pytest.mark.parametrize(
    "kind",
    ["random walks", "followers of the first", "closing gaps", "straight lines", "smooth", "twins"],
)
def test_ordinary_units_are_kept(kind):
    rng = np.random.default_rng(0)
    for periods, units in [(5, 30), (10, 6), (12, 40), (25, 12), (25, 40), (50, 8)]:
        values = np.exp(ordinary(kind, rng, periods, units)).round(2)
        frame = pd.DataFrame(values, pd.RangeIndex(1970, 1970 + periods)).add_prefix("R")
        assert not read_panel(frame).totals


@pytest.mark.parametrize(
    "names",
    [
        "AC|AL|AM|BA|ES|MA|MG|MS|MT|PA|PE|PR|RO|RS|SC|SE|TO",
        "AG|AI|AR|BE|BS|FR|GE|GL|GR|LU|NE|SG",
        "Granada|Almería|Cádiz|Córdoba|Huelva|Jaén|Málaga|Sevilla",
        "Niger|Kano|Lagos|Oyo|Kwara|Benue|Borno|Edo",
        "Lebanon|Boston|Tulsa|Omaha|Fresno|Tucson|Reno|Boise|Peru",
        "R1|R2|R10|R11|R12|R20|R21|R25|R3|R4|R57",
        "|".join(f"DE{n}" for n in range(1, 17)),
        "1|4|5|6|8|9|10|12|13|16|41|42|53",
    ],
)
def test_look_alikes_are_neither_countries_nor_totals(read, names):
    found = read(across(economies(names), "code"))
    assert list(found.logs) == names.split("|")
    assert not found.countries


def test_a_doubt_is_voiced():
    found = read_panel(economies("Lebanon|Boston|Tulsa|Omaha|Fresno|Tucson|Reno|Boise"))
    assert found.warnings[0].startswith("Kept, though named like a country: Lebanon.")
    found = read_panel(economies("France|Spain|Italy|Chad|Ruritania"))
    assert found.warnings[0].startswith("Kept, though not known as countries: Ruritania.")


@pytest.mark.parametrize(
    ("regions", "upper"),
    [
        ("AT11|AT12|AT21|AT22", ["AT1", "AT2"]),
        ("AU1|AU2|US01|US02", ["AUS", "USA"]),
        ("01001|01003|04001|04003", ["01000", "04000"]),
        ("01001|01002|03101|03102", ["01", "03"]),
        ("11|12|21|22", ["1", "2"]),
        ("0114 Aa|0115 Bb|0305 Cc|0319 Dd", ["01 Ee", "03 Ff"]),
    ],
)
def test_codes_show_two_levels(read, regions, upper):
    text = across(economies(regions, zip(upper, [slice(2), slice(2, 4)], strict=True)), "code")
    assert read(text).set_aside == dict.fromkeys(upper, "contains other units, by their codes")
    assert read(text, keep_totals=True).logs.shape[1] == 6


def test_three_levels_are_the_users_choice(read):
    totals = {"BE": ALL, "BE2": slice(2), "BE3": slice(2, 4)}
    text = across(economies("BE21|BE22|BE31|BE32|BEZZ", totals), "geo")
    with pytest.raises(
        DataError, match=r"3 nested levels.*2 \(4, such as BE21, BE22\).*--region-level"
    ):
        read(text)
    assert list(read(text, region_level=1).logs) == ["BE2", "BE3"]
    for level in ("NUTS 2", "finest"):
        assert list(read(text, region_level=level).logs) == ["BE21", "BE22", "BE31", "BE32"]
    assert read(text, region_level=2).set_aside["BEZZ"] == "no place (extra-regio)"
    with pytest.raises(DataError, match="there is no level '3'"):
        read(text, region_level=3)
    with pytest.raises(DataError, match="neither a column nor the codes show levels"):
        read_panel(WIDE, region_level=2)


def test_a_column_of_levels(read):
    totals = {"UK,Whole": ALL, "ITL1,Upper": slice(2), "ITL1,Lower": slice(2, 4)}
    text = across(economies("ITL2,Aa|ITL2,Bb|ITL2,Cc|ITL2,Dd", totals), "ITL,Region name")
    with pytest.raises(DataError, match="by the column 'ITL'"):
        read(text)
    assert list(read(text, region_level="itl1").logs) == ["Upper", "Lower"]
    graded = economies("high,Aa|low,Bb|low,Cc|low,Dd")
    assert not read(across(graded, "level,town")).totals


def test_sums_show_levels():
    totals = {f"Big{n}": slice(6 * n, 6 * n + 6) for n in range(2)}
    totals |= {f"Small{n}": slice(3 * n, 3 * n + 3) for n in range(4)}
    frame = economies(UNKNOWN[:12], totals, "sum")
    with pytest.raises(DataError, match="3 nested levels, by their sums"):
        read_panel(frame)
    assert list(read_panel(frame, region_level=2).logs) == [f"Small{n}" for n in range(4)]


def test_a_name_that_two_units_share_is_not_guessed(read):
    text = across(economies("AT13,Wien|AT21,Graz|AT22,Graz|AT31,Linz|AT32,Enns"), "code,name")
    found = read(text)
    assert [found.names[found.find(name)] for name in ("wien", "at21")] == ["Wien", "Graz (AT21)"]
    with pytest.raises(DataError, match="--exclude: 'Graz' may mean AT21, AT22"):
        read(text, exclude="Graz")
