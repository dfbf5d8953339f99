"""From a table to one measure's values by period and unit."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from catchup.errors import DataError
from catchup.reading.columns import Columns
from catchup.reading.grid import Mask, listing
from catchup.reading.layout import Table
from catchup.reading.limits import MAX_CELLS, MAX_PERIODS, MAX_UNITS, check_limit
from catchup.reading.numbers import parse_numbers
from catchup.reading.options import POPULATION_NAMES, VALUE_NAMES, ReadOptions, folded
from catchup.reading.periods import Periods

_CHOOSE = "Choose one with --measure."


@dataclass(frozen=True)
class Observations:
    """`values` has period ordinals down and units across, and NaN for whatever is absent.

    `aliases` lists each unit's other names, such as a country's name beside its code.
    """

    values: pd.DataFrame
    per_year: int
    aliases: dict[str, list[str]]
    measure: str
    layout: str


class Measures:
    """The measures in a table. Each is a column, or a value in a column such as "Indicator"."""

    def __init__(self, table: Table, options: ReadOptions, notes: list[str]) -> None:
        self.table, self.options, self.notes = table, options, notes
        self.columns = Columns(table, options.unit_column)
        if self.columns.words:
            notes.append(f"Columns of text were passed over: {listing(self.columns.words)}.")

    def offers(self, name: str) -> bool:
        return any(folded(name) == folded(offered) for offered in self._offered())

    def population(self) -> str | None:
        """The measure that is evidently the population, unless it is the only one."""
        names = [name for name in self._offered() if POPULATION_NAMES.fullmatch(folded(name))]
        return names[0] if names and len(self._offered()) > 1 else None

    def beside(self, name: str, choices: Sequence[str]) -> list[str]:
        """The choices, with `name` in place of any that the same column offers."""
        for offered in (set(self.columns.measures), *map(set, self.columns.qualifiers.values())):
            rivals = set(map(folded, offered))
            if folded(name) in rivals:
                choices = [choice for choice in choices if folded(choice) not in rivals]
        return [name, *choices]

    def _offered(self) -> list[str]:
        qualifiers = [name for labels in self.columns.qualifiers.values() for name in set(labels)]
        return [*self.columns.measures, *sorted(qualifiers)]

    def read(self, choices: Sequence[str], other_than: str | None = None) -> Observations:
        """The one measure that the choices leave."""
        for choice in choices:
            if not self.offers(choice):
                offered = listing(filter(None, self._offered()))
                there_are = f"There are: {offered}." if offered else "It has only one."
                raise DataError(f"The table has no measure {choice!r}. {there_are}")
        wanted = {folded(choice) for choice in choices}
        unwanted = {folded(other_than)} - wanted if other_than else set()
        name = self._measure(wanted, unwanted)
        rows = np.ones(len(self.table.body), dtype=bool)
        chosen = [name]
        for labels in self.columns.qualifiers.values():
            distinct = set(labels)
            if hits := sorted(label for label in distinct if folded(label) in wanted):
                rows &= labels == hits[0]
                chosen.append(hits[0])
            else:
                rows &= ~np.isin(labels, [n for n in distinct if folded(n) in unwanted])
        if len(chosen) > 1 and VALUE_NAMES.fullmatch(folded(name)):
            chosen = chosen[1:]
        observations = self._observations(rows, self.columns.measures[name])
        return replace(
            observations, measure=", ".join(filter(None, chosen)) or self.columns.subject
        )

    def _measure(self, wanted: set[str], unwanted: set[str]) -> str:
        every = list(self.columns.measures)
        names = [name for name in every if folded(name) in wanted]
        names = names or [name for name in every if VALUE_NAMES.fullmatch(folded(name))]
        names = names or [name for name in every if folded(name) not in unwanted]
        if not names:
            raise DataError(
                f"No column holds values. The columns are: {listing(self.table.names)}."
            )
        if len(names) > 1:
            raise DataError(f"Several columns hold values: {listing(names)}. {_CHOOSE}")
        return names[0]

    def _observations(self, rows: Mask, columns: list[int]) -> Observations:
        table, layout = self.table, self.columns.layout
        cells = table.body[:, columns]
        present = ~table.grid.is_missing[cells] & rows[:, None]
        if layout == "time across":
            # A line of words under the header, or a header repeated, is not a unit's.
            present &= table.grid.is_number[cells].sum(axis=1, keepdims=True) > 0
            present &= (
                np.not_equal(cells, table.header_rows[:, columns]).sum(axis=1, keepdims=True) > 0
            )
        row, column = np.nonzero(present)
        if not len(row):
            raise DataError("The measure has no values.")
        unit_codes, units = pd.factorize(self.columns.units)
        unit = unit_codes[column if layout == "time down" else row]
        if table.dated is None:
            ordinal = table.periods.ordinals[row]
        else:
            ordinal = table.periods.ordinals[np.searchsorted(table.dated, columns)][column]
        period, ordinals = pd.factorize(ordinal, sort=True)
        check_limit(len(units), MAX_UNITS, "units")
        check_limit(len(ordinals), MAX_PERIODS, "periods")
        check_limit(len(units) * len(ordinals), MAX_CELLS, "pairs of a unit and a period")
        labels = Periods(ordinals, table.periods.per_year).labels()

        def place(n: int) -> str:
            return f"{units[unit[n]]}, {labels[period[n]]}, line {table.lines[row[n]]}"

        if len(nameless := np.flatnonzero((units == "")[unit])):
            raise DataError(
                f"A value on line {table.lines[row[nameless[0]]]} belongs to no named unit."
            )
        numbers = parse_numbers(table.grid, cells[row, column], self.options.decimal, place)
        values = np.full((len(ordinals), len(units)), np.nan)
        values[period, unit] = numbers
        if np.count_nonzero(~np.isnan(values)) < len(numbers):
            key = pd.Series(period * len(units) + unit)
            conflicts = np.flatnonzero(values[period, unit] != numbers)
            first = conflicts[0] if len(conflicts) else key.duplicated().argmax()
            twins = np.flatnonzero(key == key[first])
            where = f"{units[unit[first]]} has {len(twins)} values for {labels[period[first]]}"
            where += f" (line {listing(dict.fromkeys(table.lines[row[twins]]), 4)})"
            if len(conflicts):
                raise DataError(self._why_twice(where, row[twins], rows))
            repeats = key.duplicated().sum()
            self.notes.append(
                f"{where}. They are equal, so {repeats:,} repeated value(s) were left out."
            )
        frame = pd.DataFrame(values, index=ordinals, columns=units)
        own = set(unit_codes) if layout == "time down" else set(unit_codes[rows])
        frame = frame.iloc[:, [n for n in sorted(own) if units[n]]]
        return Observations(frame, table.periods.per_year, self.columns.aliases, "", layout)

    def _why_twice(self, where: str, twins: np.ndarray, rows: Mask) -> str:
        for name, labels in self.columns.qualifiers.items():
            if len(set(labels[twins])) > 1:
                measures = listing(dict.fromkeys(labels[rows]))
                return f"{where}, because {name!r} holds several measures: {measures}. " + _CHOOSE
        return (
            f"{where}. Keep one, or name the column that tells the units apart with --unit-column."
        )
