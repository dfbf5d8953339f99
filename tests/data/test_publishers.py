"""New releases, as their publishers ship them."""

import numpy as np
import pandas as pd
import pytest

from catchup.data.clean import read_source
from catchup.data.panel import Panel
from catchup.data.sources import sources
from catchup.errors import DataError
from project import ROOT


def read(name, path):
    return Panel(name, read_source(path, sources()[name].reader))


def save_workbook(table, path):
    with pd.ExcelWriter(path) as book:
        pd.DataFrame({"Notes": ["How to cite"]}).to_excel(book, sheet_name="Info", index=False)
        table.to_excel(book, sheet_name="Sheet 2", index=False)


SAVERS = {
    "new.xlsx": save_workbook,
    "new.dta": lambda table, path: table.to_stata(path, write_index=False, version=118),
    "old.dta": lambda table, path: table.to_stata(path, write_index=False, version=114),
    "latin.csv": lambda table, path: table.assign(name="Côte").to_csv(path, encoding="cp1252"),
    "excel.csv": lambda table, path: table.to_csv(path, index=False, encoding="utf-8-sig"),
}


@pytest.mark.parametrize("file", SAVERS)
@pytest.mark.parametrize("name", ["pwt110", "mpd2023"])
def test_every_format_gives_the_panel_of_the_csv(tmp_path, name, file):
    table = pd.read_csv(ROOT / "data/bundled" / sources()[name].file)
    table = table[table["countrycode"].isin(["JPN", "USA"])]
    table.to_csv(tmp_path / "plain.csv", index=False)
    SAVERS[file](table, tmp_path / file)
    expected = read(name, tmp_path / "plain.csv").frame
    pd.testing.assert_frame_equal(read(name, tmp_path / file).frame, expected)


@pytest.mark.parametrize("file", ["new.xlsx", "new.dta", "old.dta"])
def test_a_cut_off_file_is_named(tmp_path, file):
    path = tmp_path / file
    SAVERS[file](pd.DataFrame({"countrycode": ["USA"] * 50, "year": range(50)}), path)
    path.write_bytes(path.read_bytes()[:150])
    with pytest.raises(DataError, match=f"{file}: it is not a"):
        read("pwt110", path)


def test_the_maddison_projects_workbook(samples):
    panel = read("mpd2023", samples / "mpd2020.xlsx")
    filled = panel.frame[panel.frame["interpolated"]]
    assert list(filled["period"]) == [*range(1871, 1874), *range(1875, 1885)]
    assert panel.sample_end(None, "end") == (2018, None)
    # The workbook has zeros for the United Arab Emirates in 1991 and 1992.
    assert panel.logs(units=["ARE", "USA"], start=1993).shape == (26, 2)
    with pytest.raises(DataError, match="ARE in 1991: gdp_per_head is 0"):
        panel.logs(units=["ARE"], start=1991)


def test_the_penn_tables_stata_file(known):
    theirs = pd.read_stata(known / "pwt100.dta").query("countrycode == 'USA'")
    ours = read("pwt110", known / "pwt100.dta").levels(units=["USA"])
    np.testing.assert_allclose(ours["USA"], theirs["rgdpe"] / theirs["pop"], rtol=1e-6)


# Invented figures, under the Data Explorer's codes, each followed by its label.
EXPLORER = """\
STRUCTURE,FREQ,REF_AREA,Reference area,TRANSACTION,Transaction,UNIT_MEASURE,PRICE_BASE,\
TABLE_IDENTIFIER,TIME_PERIOD,OBS_VALUE,UNIT_MULT
DATAFLOW,A,CAN,Canada,B1GQ,GDP,USD_PPP,V,T0101,2021,2000,6
DATAFLOW,A,CAN,Canada,B1GQ,GDP,USD_PPP,V,T0102,2021,2000.0001,6
DATAFLOW,A,CAN,Canada,B1GQ,GDP,USD_PPP,V,T0102,2020,1.9,9
DATAFLOW,A,CAN,Canada,B1GQ,GDP,USD_PPP,LR,T0102,2021,1700,6
DATAFLOW,A,CAN,Canada,B1GQ,GDP,XDC,V,T0102,2021,2500,6
DATAFLOW,A,CAN,Canada,P3,Consumption,USD_PPP,V,T0102,2021,1200,6
DATAFLOW,Q,CAN,Canada,B1GQ,GDP,USD_PPP,V,T0102,2021-Q1,500,6
DATAFLOW,A,OECD,OECD,B1GQ_POP,GDP per capita,USD_PPP_PS,V,T0102,2021,48,0
DATAFLOW,A,CAN,Canada,B1GQ_POP,GDP per capita,USD_PPP_PS,V,T0102,2021,52,0
"""


def test_the_oecds_data_explorer(tmp_path):
    (tmp_path / "oecd.csv").write_text(EXPLORER)
    panel = read("oecd", tmp_path / "oecd.csv")
    assert panel.levels("gdp")["CAN"].to_dict() == pytest.approx({2020: 1900, 2021: 2000})
    assert panel.levels(start=2021).loc[2021].to_dict() == {"CAN": 52, "OECD": 48}


def test_an_oecd_file_without_a_measure_says_which(tmp_path):
    (tmp_path / "oecd.csv").write_text(EXPLORER.replace("USD_PPP_PS,V", "USD_PPP_PS,LR"))
    with pytest.raises(DataError, match="current prices in USD_PPP_PS"):
        read("oecd", tmp_path / "oecd.csv")
