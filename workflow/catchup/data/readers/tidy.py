"""What the readers share: uniform rows, in which a bad value is a gap that remembers its cause."""

import numpy as np
import pandas as pd

from catchup.data.countries import country_code
from catchup.data.panel import FAULT, KEYS
from catchup.errors import DataError

_MISSING = ["", ".", "..", "...", "NA", "NaN", "n.a.", "n/a", "#N/A", "#REF!"]


def _years(periods: pd.Series) -> pd.Series:
    years = pd.to_numeric(periods, errors="coerce")
    if (wrong := ~(years % 1 == 0)).any():
        raise DataError(f"{str(periods[wrong].iloc[0])!r} is not a year")
    return years.astype(int)


def _cells(values: pd.Series) -> pd.Series:
    if pd.api.types.is_numeric_dtype(values):
        return values
    return values.mask(values.astype("string").str.strip().isin(_MISSING))


def _merge_repeats(frame: pd.DataFrame, variables: list[str]) -> pd.DataFrame:
    """Two rows that agree are one. Two that disagree leave a gap."""
    frame = frame.drop_duplicates()
    repeated = frame.duplicated(KEYS, keep=False)
    frame.loc[repeated, variables] = np.nan
    frame.loc[repeated, FAULT] = "it has two rows that disagree"
    return frame.drop_duplicates(KEYS)


def tidy(
    units: pd.Series, periods: pd.Series, annual: bool = True, **variables: pd.Series
) -> pd.DataFrame:
    """Uniform codes, years and positive numbers. A unit that is no country keeps its name.

    The column of faults is there only if some value is unusable.
    """
    cells = pd.DataFrame({name: _cells(values) for name, values in variables.items()})
    cells = cells.dropna(how="all")
    units, periods = units[cells.index], periods[cells.index]
    if units.isna().any() or periods.isna().any():
        raise DataError("a row has no country or no year")
    codes = {unit: country_code(str(unit)) or str(unit) for unit in units.unique()}
    frame = pd.DataFrame(
        {"unit": units.map(codes), "period": _years(periods) if annual else periods}
    )
    faults = pd.Series(np.nan, frame.index, dtype=object)
    for name, values in cells.items():
        numbers = pd.to_numeric(values, errors="coerce").astype(float)
        frame[name] = numbers.where(np.isfinite(numbers) & (numbers > 0))
        for row in values.index[values.notna() & frame[name].isna()]:
            fault = (
                f"{name} is {values[row]!r}, not a number"
                if np.isnan(numbers[row])
                else f"{name} is {numbers[row]:g}, which has no logarithm"
            )
            faults[row] = fault if pd.isna(faults[row]) else f"{faults[row]}; {fault}"
    frame = _merge_repeats(frame.assign(interpolated=False, **{FAULT: faults}), list(variables))
    return (frame if frame[FAULT].notna().any() else frame.drop(columns=FAULT)).reset_index(
        drop=True
    )


def derive(frame: pd.DataFrame, **variables: pd.Series) -> pd.DataFrame:
    """The rows and flags of a tidy frame, with these variables in place of its own."""
    return frame[KEYS].assign(**variables).join(frame.filter(["interpolated", FAULT]))
