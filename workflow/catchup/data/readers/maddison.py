"""Angus Maddison's statistics in their several copies, and the Maddison Project Database.

Populations are in thousands, and total GDP in millions.
"""

from pathlib import Path

import numpy as np
import pandas as pd

from catchup.data.countries import country_code
from catchup.data.panel import FAULT, KEYS
from catchup.data.readers.tables import is_workbook, open_workbook, read_table
from catchup.data.readers.tidy import tidy
from catchup.errors import DataError
from catchup.files import read_csv

_YEAR_ROW = 2
# Earlier figures are isolated benchmark years.
_FIRST_ANNUAL_YEAR = 1820
_PER_HEAD_SHEET = "PerCapita GDP"
_OTHER_SHEETS = {"gdp": "GDP", "population": "Population"}
# The papers need Japan from 1870, and the Project's releases lack 1871–73 and 1875–84.
_JAPANESE_GAP = range(1870, 1886)


def _stacked(table: pd.DataFrame) -> pd.Series:
    """Names × years as one series by code and year.

    Headings and regional totals have no code. A dissolved state recurs as its successors' total.
    """
    codes = pd.Series([country_code(str(name)) for name in table.index]).dropna().drop_duplicates()
    return table.iloc[codes.index].set_axis(codes).stack()


def _tidy_stacked(**variables: pd.Series) -> pd.DataFrame:
    rows = pd.DataFrame(variables).rename_axis(KEYS).reset_index()
    return tidy(rows["unit"], rows["period"], **rows[list(variables)])


def _from_horizontal(sheet: pd.DataFrame, variable: str = "gdp_per_head") -> pd.DataFrame:
    if len(sheet) <= _YEAR_ROW:
        raise DataError("it lacks the two title rows and the row of years")
    years = pd.to_numeric(sheet.iloc[_YEAR_ROW, 1:], errors="coerce")
    years = years[years >= _FIRST_ANNUAL_YEAR].drop_duplicates()
    if years.empty:
        raise DataError("its third row holds no years")
    table = sheet.iloc[_YEAR_ROW + 1 :].set_index(0)[years.index].set_axis(years, axis=1)
    return _tidy_stacked(**{variable: _stacked(table).astype("string").str.replace(",", "")})


def read_horizontal(path: Path) -> pd.DataFrame:
    """His "horizontal file", or an export of its sheet of GDP per head."""
    if not is_workbook(path):
        return _from_horizontal(read_csv(path, encoding="mac_roman", header=None, dtype=str))
    with open_workbook(path) as book:
        if _PER_HEAD_SHEET not in book.sheet_names:
            raise DataError(
                f"it has no sheet '{_PER_HEAD_SHEET}' (a Maddison Project Database belongs under "
                "data.mpd2023)"
            )
        frame = _from_horizontal(pd.read_excel(book, _PER_HEAD_SHEET, header=None))
        for variable, sheet in _OTHER_SHEETS.items():
            if sheet in book.sheet_names:
                more = _from_horizontal(pd.read_excel(book, sheet, header=None), variable)
                frame = frame.merge(more[[*KEYS, variable]], how="left")
    return frame


def read_decades(path: Path) -> pd.DataFrame:
    """Years down, under a row of names, many with " - " and the French, and a row of codes."""
    table = read_csv(path, encoding="utf-8-sig", skiprows=[1]).set_index("Year")
    table = table.rename(columns=lambda name: name.partition(" - ")[0])
    return _tidy_stacked(gdp_per_head=_stacked(table.loc[_FIRST_ANNUAL_YEAR:].T))


def read_hccta(path: Path) -> pd.DataFrame:
    """Comin and Hobijn's table: a row for each variable and year, a column for each country."""
    raw = read_csv(path, dtype={"Year": int}, na_values=["."]).set_index(["Variable", "Year"])
    return _tidy_stacked(
        gdp=_stacked(raw.loc["Real GDP"].T), population=_stacked(raw.loc["Population"].T)
    )


def _fill_japan(frame: pd.DataFrame) -> pd.DataFrame:
    """Only between figures that lie within the gap's own span, and never over a faulty value."""
    japan = frame[(frame["unit"] == "JPN") & frame["period"].isin(_JAPANESE_GAP)]
    known = japan.dropna(subset="gdp_per_head").sort_values("period")
    if known.empty:
        return frame
    missing = np.setdiff1d(range(known["period"].min(), known["period"].max()), japan["period"])
    filled = np.exp(np.interp(missing, known["period"], np.log(known["gdp_per_head"])))
    rows = {"unit": "JPN", "period": missing, "gdp_per_head": filled, "interpolated": True}
    return pd.concat([frame, pd.DataFrame(rows)]) if len(missing) else frame


def read_project(path: Path) -> pd.DataFrame:
    """Japan's missing years after 1870 are interpolated in logs and flagged; other gaps stay."""
    raw = read_table(path, ["countrycode", "year", "gdppc", "pop"])
    frame = tidy(raw["countrycode"], raw["year"], gdp_per_head=raw["gdppc"], population=raw["pop"])
    frame = frame.dropna(subset=frame.filter(["gdp_per_head", FAULT]).columns, how="all")
    return _fill_japan(frame).sort_values(KEYS, ignore_index=True)
