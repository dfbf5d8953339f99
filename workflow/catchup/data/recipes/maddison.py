"""Maddison's releases of 2001 and 2003, of which no annual copy is known.

Tables here are years × countries. To interpolate is to do so in logs, holding the end values.
"""

import numpy as np
import pandas as pd

from catchup.data.panel import Panel

# Chosen by fit to Beyaert's tables; her paper names the two releases but not where they meet.
_SPLICE_YEAR = 1950


def _interpolate(known: pd.Series, years: pd.Index) -> pd.Series:
    known = known.dropna()
    return pd.Series(np.exp(np.interp(years, known.index, np.log(known))), years)


def _through(path: pd.Series, marks: pd.Series) -> pd.Series:
    """`path`, scaled smoothly so that it passes through the marks."""
    ratio = (marks / path).dropna()
    return path * _interpolate(ratio, path.index) if len(ratio) else path


def _series(panel: Panel, variable: str, unit: str, start: int, end: int) -> pd.Series:
    return panel.levels(variable, [unit], start, end)[unit]


def _repaired_1995(maddison1995: Panel, later: pd.DataFrame) -> pd.DataFrame:
    """GDP per head from 1870, without the copy's three typing errors."""
    gdp, population = (maddison1995.wide(name, start=1870) for name in ("gdp", "population"))
    # 3,558 thousand, between 5,193 and 5,461.
    population.loc[1920, "AUS"] = np.sqrt(
        _series(maddison1995, "population", "AUS", 1919, 1921).drop(1920).prod()
    )
    table = 1000 * gdp / population
    # The row of 1884 repeats that of 1894, and the USA's 1929 is 11% off where 1928 and 1930 agree.
    wrong = [(1884, unit) for unit in table.loc[1884].dropna().index] + [(1929, "USA")]
    for year, unit in wrong:
        mended = _through(later[unit], table[unit].drop(year)) if unit in later else {year: np.nan}
        table.loc[year, unit] = mended[year]
    return table


def _rows(table: pd.DataFrame, unit: str, interpolated: pd.Index) -> pd.DataFrame:
    long = table.rename_axis(index="period", columns="unit").unstack().dropna()
    frame = long.rename("gdp_per_head").reset_index()
    return frame.assign(interpolated=(frame["unit"] == unit) & frame["period"].isin(interpolated))


def rebuild_2003(
    maddison2007: Panel, maddison2010: Panel, maddison1995: Panel, maddison2003_decades: Panel
) -> pd.DataFrame:
    """The release of 2007, bent through the figures that 2003 gives for every tenth year."""
    later = maddison2007.wide()
    marks = maddison2003_decades.wide().reindex(columns=later.columns)
    table = later.apply(lambda path: _through(path, marks[path.name]))

    # The USA was revised in 1871–89, which the release of 2003 only interpolated, and from 1990.
    table["USA"] = later["USA"]
    table.loc[1990:, "USA"] = _through(later["USA"].loc[1990:], marks["USA"])
    years = pd.RangeIndex(1871, 1890)
    gdp = _interpolate(_series(maddison2010, "gdp", "USA", 1870, 1890).drop(years), years)
    table.loc[years, "USA"] = 1000 * gdp / _series(maddison2010, "population", "USA", 1871, 1889)

    # Norway's path was replaced after 2003. Until then it was 1.10 times that of 1995.
    norway = _repaired_1995(maddison1995, later)["NOR"].loc[:1990]
    table.loc[norway.index, "NOR"] = _through(norway, marks["NOR"])
    return _rows(table, "USA", years)


def rebuild_2001(maddison2007: Panel, maddison2010: Panel, maddison1995: Panel) -> pd.DataFrame:
    """The release of 1995 and then that of 2007, not rescaled, for the countries in both."""
    later = maddison2007.wide()
    early = _repaired_1995(maddison1995, later).loc[: _SPLICE_YEAR - 1].dropna(axis=1, how="all")
    lacking = early.index[early["JPN"].isna()]
    early.loc[lacking, "JPN"] = _interpolate(early["JPN"], lacking)

    late = later.loc[_SPLICE_YEAR:].reindex(columns=early.columns)
    # Chosen by fit: the USA's population was revised upwards after 2001.
    gdp = _series(maddison2010, "gdp", "USA", _SPLICE_YEAR, 1998)
    population = _series(maddison1995, "population", "USA", _SPLICE_YEAR, 1998)
    late["USA"] = _through(late["USA"], 1000 * gdp / population)
    return _rows(pd.concat([early, late]), "JPN", lacking)
