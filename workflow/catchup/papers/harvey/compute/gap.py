"""The cleaning rule that rebuilds the paper's series from its likely ingredients."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path

import numpy as np
import pandas as pd

from catchup.data.panel import Panel
from catchup.errors import DataError
from catchup.files import write_csv


def log_incomes(panel: Panel, base_year: int) -> pd.DataFrame:
    """Log real GDP per head of the USA and Japan, in dollars at each quarter's exchange rate.

    Japan's real index per head is scaled to equal its nominal GDP per head in the base year.
    """
    per_head = panel.levels("real_gdp", ["USA", "JPN"]) / panel.levels("population", ["USA", "JPN"])
    nominal, population, rate = (
        panel.levels(variable, ["JPN"])["JPN"]
        for variable in ("nominal_gdp", "population", "yen_per_dollar")
    )
    base = per_head.index.str.startswith(str(base_year))
    if base.sum() != 4:
        raise DataError(f"{panel.name} lacks a quarter of {base_year}, which is harvey.base_year")
    yen = per_head["JPN"] * (nominal / population)[base].mean() / per_head["JPN"][base].mean()
    # GDP is in billions and population in thousands.
    return np.log(1e6 * pd.DataFrame({"USA": per_head["USA"], "JPN": yen / rate}))


def base_year_shifts(panel: Panel, base_year: int, others: Iterable[int]) -> dict[int, float]:
    """What each base year that the data cover adds to the gap, in every quarter alike."""
    years = Counter(int(quarter[:4]) for quarter in panel.wide("real_gdp").index)
    gaps = {
        year: float(gap_of(log_incomes(panel, year)).iloc[0])
        for year in (base_year, *(year for year in others if years[year] == 4))
    }
    return {year: gap - gaps[base_year] for year, gap in gaps.items()}


def build_logs(panel: Path, logs: Path, base_year: int) -> None:
    write_csv(logs, log_incomes(Panel.read(panel), base_year), index=True)


def cut(logs: pd.DataFrame, start: str, end: str) -> pd.DataFrame:
    """The quarters from `start` to `end`, all of which must be there."""
    quarters = pd.period_range(start, end, freq="Q").astype(str)
    if len(absent := quarters.difference(logs.index)):
        raise DataError(f"the US–Japan data lack {absent[0]}, in the sample {start} to {end}")
    return logs.loc[quarters]


def gap_of(logs: pd.DataFrame) -> pd.Series:
    return logs["USA"] - logs["JPN"]
