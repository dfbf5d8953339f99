"""Whole files, through all the steps.

The files in `cases/` imitate publishers' layouts with invented numbers, and `answers.csv` has what
was written into them. The counts for the publishers' own files were made in those files.
"""

from pathlib import Path

import pandas as pd
import pytest

from catchup.errors import DataError
from catchup.reading.read import read_panel
from saved_panels import LONG, csv

CASES = Path(__file__).parent / "cases"
ANSWERS = list(pd.read_csv(CASES / "answers.csv", dtype=str).itertuples())


@pytest.mark.parametrize("case", [c for c in ANSWERS if c.outcome == "read"], ids=lambda c: c.file)
def test_an_official_layout_is_read(case):
    found = read_panel(CASES / case.file)
    assert found.logs.shape == (int(case.periods), int(case.units))
    value = found.levels.loc[int(case.check_period), found.find(case.check_unit)]
    assert value == pytest.approx(float(case.check_value))
    assert not (case.kind == "not-countries" and found.countries)


@pytest.mark.parametrize("case", [c for c in ANSWERS if c.outcome == "ask"], ids=lambda c: c.file)
def test_an_ambiguous_layout_is_refused_with_the_cause(read, case):
    with pytest.raises(DataError, match=rf"panel\.csv: .*{case.must_mention}"):
        read((CASES / case.file).read_bytes())


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("year;a;b\n1990;1,5;2.5\n1991;1;2\n1992;1;2\n", "mix decimal marks"),
        ("year,a,b\n1990,1,2\n1991,1,about 2\n1992,1,2\n", r"'about 2' \(b, 1991, line 3\)"),
        ("year,a,b\n1990,1,2\n199l,1,2\n1992,1,2\n1993,1,2\n", "Line 3 has values, but '199l'"),
        ("year,a,b\n1990,1,2\n1990Q2,1,2\n1991,1,2\n", "'1990Q2' is not a period like '1990'"),
        ("date,a,b\n2020-01-01,1,2\n2020-01-02,1,2\n2020-01-03,1,2\n", "quarterly or monthly"),
        ("year,a,b\n1990,1,2\n1991,1,2\n1991,1,3\n1992,1,2\n", r"b has 2 values for 1991 \(line 3"),
        ("year;a;b\n1990;1.010;2.300\n1991;1.100;2.411\n1992;1.150;2.500\n", "--decimal"),
        (csv(LONG).replace("NA,1991,1", "NA,1991,1,"), "Line 15 has a value in a column without"),
        ("1990,1,2\n1991,1,2\n1992,1,2\n", "no header"),
        ("a,b,c\nx,y,z\nx,y,z\n", "No row or column holds years"),
        ("year,a,b\n", "no rows of data"),
        ("", "empty"),
        ('year,a,b\n1990,"1,2\n' + "1991,1,2\n" * 30, "Line 2.*quotation mark"),
        (b"PK\x03\x04 cut off", "damaged"),
        (bytes(range(256)) * 9, "not a CSV"),
    ],
)
def test_a_file_that_cannot_be_read_says_why(read, content, message):
    with pytest.raises(DataError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("name", "options", "units", "unit", "total"),
    [
        ("PWT.TXT", {}, 112, "AGO", None),
        ("BERNDURL.TXT", {}, 15, "UK", None),
        ("OECD_GDP.csv", {"measure": "USD_CAP"}, 28, "AUS", "EU27_2020"),
        ("historicWorldGDP.csv", {}, 140, "Côte d'Ivoire", "World Average"),
        ("Maddison_original.xls", {"sheet": "PerCapita GDP"}, 139, "Haïti", "Total Africa"),
    ],
)
def test_the_publishers_files(mirror, name, options, units, unit, total):
    panel = read_panel(mirror / name, **options)
    assert panel.logs.shape[1] == len(panel.countries) == units
    assert unit in panel.logs
    assert total in panel.totals if total else not panel.totals


@pytest.mark.parametrize(
    ("name", "options", "shape"),
    [
        ("eurostat_nuts_long.csv", {"region_level": 2}, (24, 230)),
        ("bea_SAGDP1_all_areas.csv", {"measure": "LineCode=1"}, (27, 51)),
        ("china_nbs_provinces.csv", {}, (25, 31)),
        ("gapminder_gdp_pcap.csv", {}, (301, 195)),
        ("worldbank_gdp.zip", {}, (52, 100)),
        ("un_ama_gdp_per_head.xls", {}, (47, 179)),
        ("convergenceclubs_GDP.rda", {}, (34, 152)),
        ("reat_german_counties.rda", {"measure": "gdppc"}, (21, 341)),
    ],
)
def test_statistical_offices_files(samples, name, options, shape):
    assert read_panel(samples / "real" / name, **options).logs.shape == shape


def test_real_regions_under_unknown_names_are_not_taken_for_totals(samples, known):
    china = read_panel(samples / "real/china_nbs_provinces.csv").levels
    for frame in (china, read_panel(known / "usjoin.csv").levels):
        assert not read_panel(frame.rename(columns=lambda name: f"Zq{name[::-1]}")).totals
