"""One measure's values by period and unit."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from catchup.errors import DataError
from catchup.reading.limits import MAX_CELLS, MAX_PERIODS, MAX_UNITS, check_limit
from catchup.reading.names import listing
from catchup.reading.step3_find_table.periods import Periods
from catchup.reading.step4_name_columns.measures import Measure
from catchup.reading.step4_name_columns.roles import Roles
from catchup.reading.step5_parse.numbers import parse_numbers
from catchup.reading.step5_parse.scales import factors

# Among numbers, these stand for a value that is withheld. Elsewhere they may be names.
_WITHHELD = r"(?-i:[xXFcsSzwD])|n[dp]|[a-zа-я](/|\. ?)[a-zа-я]\.?"


@dataclass(frozen=True)
class Observations:
    """`values` has period ordinals down and units across, and NaN for whatever is absent.

    `aliases` lists each unit's other names, such as a country's name beside its code.
    """

    values: pd.DataFrame
    per_year: int
    aliases: dict[str, list[str]]
    measure: Measure
    roles: Roles


def parse(roles: Roles, measure: Measure, decimal: str | None, notes: list[str]) -> Observations:
    table, layout, grid = roles.table, roles.layout, roles.table.grid
    cells = table.body[:, measure.columns]
    is_absent = grid.is_missing | grid.matches(_WITHHELD)
    present = ~is_absent[cells] & measure.rows[:, None]
    if layout == "time across":
        present &= grid.is_number[cells].any(axis=1, keepdims=True)
    row, column = np.nonzero(present)
    unit_codes, units = pd.factorize(roles.units)
    unit = unit_codes[column if layout == "time down" else row]
    if table.dated is None:
        ordinal = table.periods.ordinals[row]
    else:
        ordinal = table.periods.ordinals[np.searchsorted(table.dated, measure.columns)][column]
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
    numbers = parse_numbers(grid, cells[row, column], decimal, place, notes, unit)
    if roles.scale:
        numbers = numbers * factors(roles.scale, row, notes)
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
            raise DataError(
                f"{where}. Keep one, or name the column that tells the units apart with "
                "--unit-column."
            )
        repeats = key.duplicated().sum()
        notes.append(f"{where}. They are equal, so {repeats:,} repeated value(s) were left out.")
    frame = pd.DataFrame(values, index=ordinals, columns=units)
    own = np.unique(unit_codes if layout == "time down" else unit_codes[measure.rows])
    frame = frame.iloc[:, own[units[own] != ""]]
    aliases = {unit: roles.aliases[unit] for unit in frame.columns}
    return Observations(frame, table.periods.per_year, aliases, measure, roles)
