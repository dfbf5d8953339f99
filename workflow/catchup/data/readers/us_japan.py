"""The quarterly ingredients of the gap between the United States and Japan."""

from pathlib import Path

import pandas as pd

from catchup.data.readers.tidy import tidy
from catchup.files import read_csv


def read(path: Path) -> pd.DataFrame:
    """`population` is in thousands, and `nominal_gdp` in billions of yen.

    `real_gdp` is in billions of 1996 dollars for the USA, and an index for Japan.
    """
    raw = read_csv(path)
    raw["us_pop_thous"] = 1000 * pd.to_numeric(raw["us_pop_mn"], errors="coerce")
    usa = {"real_gdp": raw["us_real_gdp_1996usd_bn"], "population": raw["us_pop_thous"]}
    japan = {
        "real_gdp": raw["jp_real_gdp_index"],
        "population": raw["jp_pop_thous"],
        "nominal_gdp": raw["jp_nominal_gdp_bn_yen"],
        "yen_per_dollar": raw["yen_usd_avg"],
    }
    countries = [
        pd.DataFrame(columns).assign(unit=unit, period=raw["quarter"])
        for unit, columns in {"USA": usa, "JPN": japan}.items()
    ]
    rows = pd.concat(countries, ignore_index=True)
    return tidy(rows["unit"], rows["period"], annual=False, **rows[list(japan)])
