"""GDP at current prices and PPPs, in millions of dollars and per head, with the unit `OECD`."""

from pathlib import Path

import pandas as pd

from catchup.data.panel import FAULT, KEYS
from catchup.data.readers.penn import read_totals
from catchup.data.readers.tables import read_table
from catchup.data.readers.tidy import derive, tidy
from catchup.errors import DataError

MEMBERS = (  # noqa: SIM905
    "AUS AUT BEL CAN CHE CHL COL CRI CZE DEU DNK ESP EST FIN FRA GBR GRC HUN IRL "
    "ISL ISR ITA JPN KOR LTU LUX LVA MEX NLD NOR NZL POL PRT SVK SVN SWE TUR USA"
).split()
_INDICATOR = ("LOCATION", "TIME", "MEASURE", "Value")
_EXPLORER = ("REF_AREA", "TIME_PERIOD", "UNIT_MEASURE", "OBS_VALUE")
# The Data Explorer's codes for annual GDP at current prices. Each table has only some columns.
_WANTED = {
    "freq": ["A"],
    "transaction": ["B1GQ", "B1GQ_POP"],
    "measure": ["B1GQ", "B1GQ_POP"],
    "price_base": ["V"],
    "transformation": ["N", "LA", "_Z"],
}


def _from_indicator(raw: pd.DataFrame, measure: str, variable: str) -> pd.DataFrame:
    rows = raw[raw["measure"] == measure]
    if rows.empty:
        raise DataError(f"it has no row whose MEASURE is {measure}")
    return tidy(rows["location"], rows["time"], **{variable: rows["value"]})


def _from_explorer(raw: pd.DataFrame, unit: str, variable: str, power: int) -> pd.DataFrame:
    rows = raw
    for column, codes in (_WANTED | {"unit_measure": [unit]}).items():
        rows = rows[rows[column].isin(codes)] if column in rows else rows
        if rows.empty:
            raise DataError(
                f"it has no annual GDP at current prices in {unit}: "
                f"no such row has {column.upper()} = {' or '.join(codes)}"
            )
    values = rows["obs_value"]
    numbers = pd.to_numeric(values, errors="coerce")
    if "unit_mult" in rows:
        numbers *= 10.0 ** (pd.to_numeric(rows["unit_mult"]).fillna(power) - power)
    # Text is kept, to be named as a fault. GDP recurs for each approach, equal but for rounding.
    values = numbers.astype(object).fillna(values)
    first = numbers.groupby([rows["ref_area"], rows["time_period"]]).transform("first")
    values = values.mask((numbers / first - 1).abs() < 1e-6, first)
    return tidy(rows["ref_area"], rows["time_period"], **{variable: values})


def read_gdp(path: Path) -> pd.DataFrame:
    """The indicator of data.oecd.org, or a CSV file of its successor, the Data Explorer."""
    raw = read_table(path, _INDICATOR, _EXPLORER)
    if "obs_value" in raw:
        total = _from_explorer(raw, "USD_PPP", "gdp", power=6)
        per_head = _from_explorer(raw, "USD_PPP_PS", "gdp_per_head", power=0)
    else:
        total = _from_indicator(raw, "MLN_USD", "gdp")
        per_head = _from_indicator(raw, "USD_CAP", "gdp_per_head")
    both = total.set_index(KEYS).combine_first(per_head.set_index(KEYS)).sort_index().reset_index()
    both = both.astype({"interpolated": bool})
    return both.filter([*KEYS, "gdp", "gdp_per_head", "interpolated", FAULT])


def read_from_penn(path: Path) -> pd.DataFrame:
    """The same measures from a Penn World Table. The total needs all 38 members."""
    rows = read_totals(path, "pl_gdpo", "cgdpe", "pop")
    rows = rows[rows["unit"].isin(MEMBERS)]
    dollar_prices = rows[rows["unit"] == "USA"].set_index("period")["pl_gdpo"]
    rows = rows.assign(gdp=rows["cgdpe"] * rows["period"].map(dollar_prices))
    total = rows.groupby("period")[["gdp", "pop"]].sum(min_count=len(MEMBERS)).dropna(subset="gdp")
    total = total.reset_index().assign(unit="OECD", interpolated=False)
    rows = pd.concat([rows, total], ignore_index=True)
    return derive(rows, gdp=rows["gdp"], gdp_per_head=rows["gdp"] / rows["pop"])
