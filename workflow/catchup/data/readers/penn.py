"""The Penn World Tables. Populations are in thousands."""

from pathlib import Path

import pandas as pd

from catchup.data.readers.tables import read_table
from catchup.data.readers.tidy import derive, tidy


def read_56(path: Path) -> pd.DataFrame:
    raw = read_table(path, ["wbcode", "year", "rgdpch"])
    return tidy(raw["wbcode"], raw["year"], gdp_per_head=raw["rgdpch"])


def read_61(path: Path) -> pd.DataFrame:
    raw = read_table(path, ["isocode", "year", "rgdpl", "pop"])
    return tidy(raw["isocode"], raw["year"], gdp_per_head=raw["rgdpl"], population=raw["pop"])


def read_totals(path: Path, *variables: str) -> pd.DataFrame:
    """These variables of a table of version 8 or later, under the table's own names."""
    raw = read_table(path, ["countrycode", "year", *variables])
    return tidy(raw["countrycode"], raw["year"], **raw[list(variables)])


def read_110(path: Path) -> pd.DataFrame:
    """`gdp_per_head` is at chained PPPs; `national_gdp_per_head` grows as in national accounts."""
    totals = read_totals(path, "rgdpna", "rgdpe", "pop")
    return derive(
        totals,
        gdp_per_head=totals["rgdpe"] / totals["pop"],
        national_gdp_per_head=totals["rgdpna"] / totals["pop"],
        population=1000 * totals["pop"],
    )
