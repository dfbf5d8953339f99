"""The one format of clean data: a row for each unit and period, a column for each variable."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from catchup.errors import ConfigError, DataError
from catchup.files import read_csv

Period = int | str
KEYS = ["unit", "period"]
FAULT = "fault"
# A year counts as covered if it has this share of the units of the best recent year.
_COVERED, _RECENT_YEARS = 0.9, 10


@dataclass(frozen=True)
class Panel:
    """Columns `unit`, `period`, the variables in levels, and `interpolated`.

    Units are ISO 3166 alpha-3 codes, in the source's order. Periods are years, or like "1960Q1".
    An unusable value is missing, and a column `fault` says why. It stops only a sample that has it.
    """

    name: str
    frame: pd.DataFrame

    @classmethod
    def read(cls, path: Path) -> "Panel":
        return cls(path.stem, read_csv(path, low_memory=False))

    def wide(
        self, variable: str = "gdp_per_head", start: Period | None = None, end: Period | None = None
    ) -> pd.DataFrame:
        """Periods × units, with NaN for what is missing. No year of the span is skipped."""
        if variable not in self.frame:
            raise DataError(f"{self.name} has no {variable}")
        table = self.frame.pivot(index="period", columns="unit", values=variable)
        table = table[self.frame["unit"].unique()]
        if not pd.api.types.is_integer_dtype(table.index):
            return table.loc[start:end]
        first = table.index.min() if start is None else int(start)
        last = table.index.max() if end is None else int(end)
        return table.reindex(pd.RangeIndex(first, last + 1, name="period"))

    def reaching(self, end: int, key: str) -> "Panel":
        """This panel, if it has the year in which the setting `key` ends a paper's sample."""
        if end > (last := self.frame["period"].max()):
            raise ConfigError(
                f"config key '{key}': {end} is beyond the data, for {self.name} ends in {last}."
            )
        return self

    def sample_end(
        self,
        end: int | None,
        key: str,
        units: Sequence[str] | None = None,
        variable: str = "gdp_per_head",
    ) -> tuple[int, str | None]:
        """The last year of a sample whose setting `key` is `end`, and a notice if data are left.

        No `end` means the latest year that all of `units` have or, without them, that nine in ten
        of the recently covered units have: a few early figures must not shrink the sample.
        """
        table = self.wide(variable)
        table = table if units is None else table.reindex(columns=units)
        counts = table.count(axis=1).loc[lambda count: count > 0]
        needed = _COVERED * counts.tail(_RECENT_YEARS).max() if units is None else len(units)
        if not (counts >= needed).any():
            absent = ", ".join(table.columns[table.count() == 0]) or "every unit in any one year"
            raise DataError(f"{self.name} lacks {variable} for {absent}")
        covered, last = int(counts.index[counts >= needed][-1]), int(counts.index[-1])
        if end is not None and end > (last if units is None else covered):
            raise ConfigError(
                f"config key '{key}': {end} is beyond the data, for {self.name} covers the sample "
                f"only to {covered}. Set it to null to follow the data."
            )
        if end is not None and end < covered:
            return end, f"The data run to {covered}, but {key} ends the sample in {end}."
        end = covered if end is None else end
        if end < last:
            return end, (
                f"The sample ends in {end}, because the next year with figures has them for only "
                f"{counts.loc[end + 1 :].iloc[0]} of that year's {counts[end]} countries."
            )
        return end, None

    def _faults(self, table: pd.DataFrame) -> pd.DataFrame:
        """In the table's shape, what is wrong in the source where a value is missing for that."""
        if FAULT not in self.frame:
            return pd.DataFrame(np.nan, table.index, table.columns)
        faults = self.frame.pivot(index="period", columns="unit", values=FAULT)
        return faults.reindex_like(table).where(table.isna())

    def levels(
        self,
        variable: str = "gdp_per_head",
        units: Sequence[str] | None = None,
        start: Period | None = None,
        end: Period | None = None,
        among: Iterable[str] | None = None,
    ) -> pd.DataFrame:
        """A balanced table of these units, or of all (`among` some) that have the whole span."""
        table = self.wide(variable, start, end)
        if units is not None:
            table = table.reindex(columns=units)
        elif among is not None:
            table = table.loc[:, table.columns.isin(list(among))]
        faults = self._faults(table)
        if units is None:
            # A unit that only a faulty value would keep out is refused, not dropped in silence.
            table = table.loc[:, (table.notna() | faults.notna()).all()]
        if table.empty:
            span = "" if start is None else f" from {start}", "" if end is None else f" to {end}"
            raise DataError(
                f"{self.name} has no unit with {variable} in every period{''.join(span)}"
            )
        if table.isna().any(axis=None):
            row, column = np.argwhere(table.isna())[0]
            unit, period = table.columns[column], table.index[row]
            cause = "" if pd.isna(fault := faults.loc[period, unit]) else f": {fault}"
            raise DataError(f"{self.name} lacks {variable} for {unit} in {period}{cause}")
        return table

    def logs(
        self,
        variable: str = "gdp_per_head",
        units: Sequence[str] | None = None,
        start: Period | None = None,
        end: Period | None = None,
        among: Iterable[str] | None = None,
    ) -> pd.DataFrame:
        """The natural logarithms of `levels`."""
        return np.log(self.levels(variable, units, start, end, among))
