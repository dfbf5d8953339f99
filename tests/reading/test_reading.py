"""Every way of saving one panel gives that panel. The expected values are the frame saved."""

import io
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from catchup.errors import DataError
from catchup.reading import limits
from catchup.reading.read import read_panel
from project import ROOT

UNITS = ["Côte d'Ivoire", "NA", "São Tomé", "Korea, Rep."]
STEPS = np.random.default_rng(0).normal(0.02, 0.03, (12, 4))
WIDE = pd.DataFrame(
    np.exp(6.5 + np.arange(4) + STEPS.cumsum(axis=0)).round(2),
    index=pd.Index(range(1990, 2002), name="year"),
    columns=pd.Index(UNITS, name="country"),
)
LONG = WIDE.T.stack().rename("gdp").reset_index()
LAYOUTS = {"long": LONG, "time down": WIDE.reset_index(), "time across": WIDE.T.reset_index()}


def assert_is_the_panel(panel, periods=WIDE.index):
    assert list(map(str, panel.logs.index)) == list(map(str, periods))
    assert sorted(panel.logs) == sorted(UNITS)
    np.testing.assert_allclose(panel.levels[UNITS], WIDE, rtol=1e-12)


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "panel.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_panel(path, **options)

    return read


def csv(frame, **options):
    return frame.to_csv(index=False, **options)


def spelt(frame, thousands, decimal):
    marks = str.maketrans({",": thousands, ".": decimal})
    return frame.map(lambda x: f"{x:,.2f}".translate(marks) if isinstance(x, float) else x)


def binary(write):
    buffer = io.BytesIO()
    write(buffer)
    return buffer.getvalue()


SAVINGS = {
    "csv": csv,
    "tsv": lambda f: csv(f, sep="\t"),
    "byte-order mark": lambda f: csv(f).encode("utf-8-sig"),
    "utf-16": lambda f: csv(f, sep="\t").encode("utf-16"),
    "unmarked utf-16": lambda f: csv(f).encode("utf-16-le"),
    "windows": lambda f: csv(f, lineterminator="\r\n").encode("cp1252"),
    "old mac": lambda f: csv(f, lineterminator="\r").encode("mac_roman"),
    "decimal commas": lambda f: csv(f, sep=";", decimal=","),
    "thousands commas": lambda f: csv(spelt(f, ",", ".")),
    "thousands points": lambda f: csv(spelt(f, ".", ","), sep=";"),
    "thousands spaces": lambda f: csv(spelt(f, "\u202f", ","), sep=";"),
    "dollars": lambda f: csv(f.map(lambda x: f"${x:,.2f}" if isinstance(x, float) else x)),
    "title and notes": lambda f: f"GDP, per head\n\nUpdated,2024-06-28\n\n{csv(f)}\nSource: ours\n",
    "empty rows": lambda f: csv(f).replace("\n", "\n,,\n\n"),
    "declared separator": lambda f: "sep=|\n" + csv(f, sep="|"),
    "row numbers": lambda f: f.to_csv(),
    "columns reversed": lambda f: csv(f.iloc[:, ::-1]),
    "rows shuffled": lambda f: csv(f.sample(frac=1, random_state=0)),
    "xlsx": lambda f: binary(lambda b: f.to_excel(b, index=False, startrow=2, startcol=1)),
    "parquet": lambda f: binary(f.rename(columns=str).to_parquet),
}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("saving", SAVINGS)
def test_every_saving_of_every_layout_gives_the_panel(read, saving, layout):
    panel = read(SAVINGS[saving](LAYOUTS[layout]))
    assert_is_the_panel(panel)
    assert panel.layout == layout


def test_stata_with_quarterly_dates_and_a_labelled_unit(read):
    quarters = pd.period_range("1990Q1", periods=12, freq="Q")
    frame = LONG.assign(year=np.tile(quarters.to_timestamp(), 4)).astype({"country": "category"})
    options = {"convert_dates": {"year": "tq"}, "write_index": False, "version": 118}
    assert_is_the_panel(read(binary(lambda b: frame.to_stata(b, **options))), quarters)


def test_parquet_periods_in_a_process_that_did_not_write_them(tmp_path):
    WIDE.set_axis(QUARTERS).to_parquet(tmp_path / "panel.parquet")
    script = "import sys, catchup; print(catchup.read_panel(sys.argv[1]).logs.index[0])"
    command = [sys.executable, "-c", script, tmp_path / "panel.parquet"]
    assert subprocess.check_output(command, cwd=ROOT / "workflow", text=True).strip() == "1999Q3"


def test_a_data_frame_is_read_like_a_file():
    for frame in (WIDE, WIDE.T, LONG, LONG.set_index(["country", "year"])):
        assert_is_the_panel(read_panel(frame))


def test_letter_case_and_curly_quotes_do_not_matter(read):
    text = csv(LONG.rename(columns=str.upper)).replace("São Tomé,1995", "SÃO TOMÉ,1995")
    text = text.replace("d'Ivoire,1996", "d’Ivoire,1996")
    assert_is_the_panel(read(text, measure="gdp", unit_column="Country", time_column="Year"))


QUARTERS = pd.period_range("1999Q3", periods=12, freq="Q")
MONTHS = pd.period_range("1999-07", periods=12, freq="M")
YEARS = pd.period_range("1990", periods=12, freq="Y")
SPELLINGS = [
    *[(YEARS, form) for form in ("%Y [YR%Y]", "X%Y", "%Y.0", "31/12/%Y", "%Y-01-01 00:00:00")],
    *[(QUARTERS, form) for form in ("%YQ%q", "%Y-q%q", "Q%q %Y", "%Y:%q", "%Y-%m-01", "%b %Y")],
    *[(MONTHS, form) for form in ("%Y-%m", "%YM%m", "%b-%y", "01/%m/%Y", "%m/01/%Y", "%Y%m")],
]


@pytest.mark.parametrize("across", [False, True])
@pytest.mark.parametrize(("periods", "form"), SPELLINGS, ids=[form for _, form in SPELLINGS])
def test_spellings_of_periods(read, periods, form, across):
    frame = WIDE.set_axis(periods.strftime(form))
    assert_is_the_panel(read((frame.T if across else frame).to_csv()), periods)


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


@pytest.mark.parametrize("layout", LAYOUTS)
def test_units_that_are_numbers_like_years(read, layout):
    codes = dict(zip(UNITS, (1001, 1003, 1005, 1007), strict=True))
    frame = LAYOUTS[layout].replace(codes).rename(columns=codes | {"country": "kreis"})
    assert list(read(csv(frame)).logs) == ["1001", "1003", "1005", "1007"]


def test_values_that_look_like_years_are_not_periods(read):
    panel = read(",a,b,c\n1950,1990,1991,1992\n1951,1993,1994,1995\n1952,1996,1997,1998\n")
    assert list(panel.logs.index) == [1950, 1951, 1952]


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


AMBIGUOUS = "year;a;b\n1990;950;1.234\n1991;1.010;1.300\n1992;1.100;1.411\n"


def test_the_flag_settles_an_ambiguous_mark(read):
    assert read(AMBIGUOUS, decimal=",").levels.loc[1990, "b"] == pytest.approx(1234)
    assert read(AMBIGUOUS, decimal=".").levels.loc[1990, "b"] == pytest.approx(1.234)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (AMBIGUOUS, r"'1.234' \(b, 1990, line 2\).*--decimal"),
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


def test_limits(read, tmp_path):
    header = ",".join(f"r{n}" for n in range(limits.MAX_UNITS + 1))
    rows = "".join(f"{year}{',1' * (limits.MAX_UNITS + 1)}\n" for year in (1990, 1991, 1992))
    with pytest.raises(DataError, match="10,001 units, and the limit is 10,000"):
        read(f"year,{header}\n{rows}")
    with pytest.raises(DataError, match="20,001 periods, and the limit is 20,000"):
        read("t,a,b\n" + "".join(f"{t},1,2\n" for t in range(limits.MAX_PERIODS + 1)))
    with pytest.raises(DataError, match="40,001 columns, and the limit is 40,000"):
        read(("1," * limits.MAX_COLUMNS + "1\n") * 3)
    with pytest.raises(DataError, match="100,001,000 cells, and the limit"):
        read(("," * 999 + "\n") * (limits.MAX_CELLS // 1000 + 1))
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(limits.MAX_BYTES + 1)
    with pytest.raises(DataError, match="bytes, and the limit"):
        read_panel(tmp_path / "huge.csv")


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
