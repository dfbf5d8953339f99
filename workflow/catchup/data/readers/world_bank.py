"""The World Bank's purchasing power parities, in local currency per international dollar."""

from pathlib import Path

import pandas as pd
import pycountry

from catchup.data.readers.tables import read_table
from catchup.data.readers.tidy import tidy


def read_parities(path: Path) -> pd.DataFrame:
    raw = read_table(path, ["Country ID", "Year", "PPP"])
    codes = raw["country id"].map({c.alpha_2: c.alpha_3 for c in pycountry.countries}).dropna()
    rows = raw.loc[codes.index]
    return tidy(codes, rows["year"], ppp=rows["ppp"])
