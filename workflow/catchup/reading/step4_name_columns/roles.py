"""What each column of a table is for: naming the unit, choosing a measure, or holding values."""

from typing import Any

import numpy as np
import pandas as pd

from catchup.errors import DataError
from catchup.reading.names import folded, listing, position_of
from catchup.reading.options import ReadOptions
from catchup.reading.step3_find_table.table import Table
from catchup.reading.step4_name_columns import unit_column
from catchup.reading.step4_name_columns.column import (
    Column,
    are_measures,
    are_places,
    combined,
    count_of,
)
from catchup.reading.step4_name_columns.untangle import untangle
from catchup.reading.vocabulary import (
    LABEL_NAMES,
    SCALE_NAMES,
    SCALE_WORDS,
    TIME_NAMES,
    VALUE_NAMES,
)


class Roles:
    """The roles of a table's columns.

    `units` names each row's unit, or each column's if the layout is "time down". `series` maps a
    name to the columns with its values; `constants` does so for numbers that never change within
    a unit. `qualifiers` tell measures apart, and `subject` is what one says if it never varies.
    `traits` has a row for each unit, with what the file says of it: its code, its level. `scale`
    is the column that says "millions". `doubt` is what to say if the units turn out to be of
    wholly different sizes, as measures are.
    """

    def __init__(self, table: Table, options: ReadOptions, notes: list[str]) -> None:
        self.table = table = untangle(table)
        self.series: dict[str, list[int]] = {}
        self.constants: dict[str, list[int]] = {}
        self.qualifiers: list[Column] = []
        self.traits = pd.DataFrame()
        self.unit: Column | None = None
        self.subject = self.doubt = ""
        self.is_doubt_grave = False
        dated: Any = [] if table.dated is None else table.dated
        columns = [Column(table, n) for n in np.setdiff1d(range(len(table.names)), dated).tolist()]
        self.time = np.zeros(len(table.body), np.intp)
        if table.dated is None:
            self.time = pd.factorize(table.periods.ordinals)[0]
            # A second column of time, such as the year beside a date, is no series.
            columns = [c for c in columns if not (c.is_called(TIME_NAMES) and c.is_whole)]
        self.scale = next(filter(_is_scale, columns), None)
        columns = [column for column in columns if column is not self.scale]
        if options.unit_column:
            names = [column.name for column in columns]
            unit = columns[position_of(options.unit_column, names, "column", "--unit-column")]
            self._units_in_rows(unit, columns, prefer_codes=False)
        elif table.dated is None and count_of(self.time) > 0.6 * len(self.time):
            self._units_in_columns(columns, options, notes)
        else:
            self._guess_units(columns, options, notes)

    def _guess_units(self, columns: list[Column], options: ReadOptions, notes: list[str]) -> None:
        unit = unit_column.likeliest_unit(columns, self.time, options.measure)
        sole = self._sole_place(columns)
        if unit is None:
            raise unit_column.no_unit_column(columns, sole)
        if self.table.dated is None and _are_headers_units(unit, columns, options):
            self._units_in_columns(columns, options, notes)
            return
        if not options.units and not unit.is_place and (sole or not unit.is_named(LABEL_NAMES)):
            start = f"{unit_column.one_place(sole)} " if sole else ""
            self.doubt = (
                f"{start}The entries of {unit.name or 'the first column'!r} may be measures, not "
                f"places: {listing(unit.entries, 4)}. If they are the units, give "
                f"--unit-column {unit.name!r}."
            )
            if unit.holds_measures or (sole and unit.is_breakdown):
                raise DataError(self.doubt)
            self.is_doubt_grave = bool(sole) or unit.is_breakdown
        self._units_in_rows(unit, columns, prefer_codes=True)

    def _sole_place(self, columns: list[Column]) -> Column | None:
        """A column that names the same place in every row with values."""
        table = self.table
        cells = table.body if table.dated is None else table.body[:, table.dated]
        rows = table.grid.is_number[cells].any(axis=1)
        sole = [c for c in columns if c.is_text and not c.keys[rows].any() and c.entries[0]]
        return next((column for column in sole if column.is_place), None)

    def _units_in_columns(
        self, columns: list[Column], options: ReadOptions, notes: list[str]
    ) -> None:
        table, self.layout = self.table, "time down"
        own = [c.position for c in columns if not c.is_text and not c.counts_rows]
        names = np.array(table.names, dtype=object)[own]
        words = [column for column in columns if column.is_text]
        if (sole := self._sole_place(words)) and not are_places(names):
            raise DataError(unit_column.one_place(sole))
        if not options.units and are_measures(names):
            raise DataError(
                f"The columns seem to be measures of one place, not places: {listing(names, 6)}. "
                "If they are the units, name them with --units."
            )
        if not options.units and not any(name[-1:].isdigit() for name in names):
            self.doubt = (
                f"The columns may be measures, not places: {listing(names, 4)}. If they are the "
                "units, name them with --units."
            )
        if count_of(self.time) < len(self.time):
            self.qualifiers = [column for column in words if column.count > 1]
        if passed := [column.name for column in words if column not in self.qualifiers]:
            notes.append(f"Columns of text were passed over: {listing(passed)}.")
        self.series = {"": own}
        rows = [table.grid.labels(row) for row in table.header_rows[:, own]]
        self.units, self.aliases = unit_column.with_aliases(names, rows, prefer_codes=True)

    def _units_in_rows(self, unit: Column, columns: list[Column], prefer_codes: bool) -> None:
        table, others = self.table, [column for column in columns if column is not unit]
        self.unit = unit
        units = unit_column.in_one_spelling(unit.labels, self.time)
        units = unit_column.namesakes_apart(units, others, self.time)
        keys = pd.factorize(units)[0]
        fixed = [column for column in others if count_of(keys, column.keys) == keys.max() + 1]
        naming = [c.labels for c in fixed if c.is_text and c.count > 1 and not c.is_about_measure]
        self.units, self.aliases = unit_column.with_aliases(units, naming, prefer_codes)
        first = np.unique(keys, return_index=True)[1]
        traits = {c.name: c.labels[first] for c in fixed if c.may_be_label}
        self.traits = pd.DataFrame(traits, index=self.units[first])
        # As many rows as this share a unit and a period, so no column of measures has many more.
        repeats = np.bincount(combined(keys, self.time)).max()
        said = [c for c in others if c.count == 1 and c.is_text and not c.is_flag]
        subjects = [column.entries[0] for column in said if column.is_about_measure]
        self.subject = min(subjects, key=lambda subject: " " not in subject, default="")
        for column in others:
            if column.is_text:
                if column.count > 1 and (column not in fixed or column.is_about_measure):
                    self.qualifiers.append(column)
            elif column not in fixed and self._is_code_of_measure(column, keys, repeats):
                self.qualifiers.append(column)
        numeric = [c for c in others if c.has_values and c not in self.qualifiers]
        numeric = [column for column in numeric if not column.counts_rows]
        # A number that never changes within a unit is its code or its area, not a series.
        self.constants = {c.name: [c.position] for c in numeric if c in fixed}
        if table.dated is not None and table.stubs is not None:
            self.layout = "time across"
            for position, stub in zip(table.dated.tolist(), table.stubs, strict=True):
                self.series.setdefault(stub, []).append(position)
            return
        self.layout = "long"
        if len(numeric) > 1 and (nameless := [c.position for c in numeric if not c.name]):
            line = table.lines[table.grid.is_number[table.body[:, nameless[0]]].argmax()]
            raise DataError(f"Line {line} has a value in a column without a name.")
        varying = [c for c in numeric if c not in fixed and not self._is_code_of_time(c)]
        for column in varying or numeric:
            name, n = column.name, column.position
            self.series[f"{name} ({n + 1})" if name in self.series else name] = [n]

    def _is_code_of_measure(self, column: Column, units: np.ndarray, repeats: int) -> bool:
        if repeats < 2 or not column.is_whole or column.is_called(VALUE_NAMES):
            return False
        parts = count_of(units, self.time, column.keys) > count_of(units, self.time)
        return parts and column.count <= min(2 * repeats, len(units) / 2)

    def _is_code_of_time(self, column: Column) -> bool:
        """Such as 2011100000 beside the year 2011."""
        if not column.is_whole or count_of(self.time, column.keys) > count_of(self.time):
            return False
        periods = self.table.periods
        return str(periods.ordinals[0] // periods.per_year) in column.entries[0]


def _is_scale(column: Column) -> bool:
    if column.count > 12:
        return False
    entries = {folded(entry).rstrip(".") for entry in column.entries} - {""}
    is_named = column.is_called(SCALE_NAMES) and column.may_be_label
    return bool(entries) and (is_named or entries <= set(SCALE_WORDS))


def _are_headers_units(unit: Column, columns: list[Column], options: ReadOptions) -> bool:
    """Whether periods repeat once for each measure, beside a column of values for each unit."""
    headers = [column.name for column in columns if column.has_values and not column.counts_rows]
    if len(headers) < 2 or unit.is_place or any(VALUE_NAMES.fullmatch(folded(h)) for h in headers):
        return False
    wanted = set(map(folded, options.measure))
    if not wanted.isdisjoint(map(folded, unit.entries)) or are_places(headers):
        return True
    return unit.holds_measures and not are_measures(headers)
