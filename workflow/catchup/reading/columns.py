"""What each column of a table is for: naming the unit, choosing a measure, or holding values."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from catchup.errors import DataError
from catchup.reading.grid import listing
from catchup.reading.layout import Table
from catchup.reading.options import MEASURE_NAMES, TIME_NAMES, UNIT_NAMES, folded, position_of

Labels = NDArray[np.object_]


class Columns:
    """The roles of a table's columns.

    `units` names each row's unit, or each column's if the layout is "time down". `measures` maps
    a name to the columns with its values. `qualifiers` are the columns of text that vary within a
    unit, and `subject` is what a column such as "Indicator" says if it never varies. `words` are
    the columns that stand among the units' but hold no numbers.
    """

    def __init__(self, table: Table, unit_column: str | None) -> None:
        self.table = table
        self.aliases: dict[str, list[str]] = {}
        self.qualifiers: dict[str, Labels] = {}
        self.subject = ""
        self.words: list[str] = []
        grid = table.grid
        dated = set() if table.dated is None else set(table.dated.tolist())
        self._others = [n for n in range(len(table.names)) if n not in dated]
        numbers = grid.is_number[table.body].sum(axis=0)
        filled = (~grid.is_missing[table.body]).sum(axis=0)
        self._is_text = numbers < filled / 2
        self._has_values = ~self._is_text & (filled > 0)
        if not dated:
            # A second column of time, such as the year beside a date, is no series.
            self._others = [n for n in self._others if not self._tells_time(n)]
        self._time = np.zeros(len(table.body), np.intp) if dated else table.periods.ordinals
        repeats = len(np.unique(self._time)) <= 0.6 * len(self._time)
        if dated or repeats or unit_column:
            self._units_in_rows(unit_column)
        else:
            self._units_in_columns()

    def _units_in_columns(self) -> None:
        table, grid = self.table, self.table.grid
        self.layout = "time down"
        columns = [n for n in self._others if not self._is_text[n] and not self._counts_rows(n)]
        self.measures = {"": columns}
        for n in np.flatnonzero(self._is_text):
            if UNIT_NAMES.search(folded(table.names[n])) and len(set(table.body[:, n])) == 1:
                raise DataError(f"{table.names[n]!r} holds one unit only, and a panel needs two.")
        self.words = [table.names[n] for n in np.flatnonzero(self._is_text)]
        rows = [grid.labels(row) for row in table.header_rows[:, columns]]
        self._name_units(np.array(table.names, dtype=object)[columns], rows)

    def _tells_time(self, column: int) -> bool:
        if not TIME_NAMES.fullmatch(folded(self.table.names[column])):
            return False
        return all(map(str.isdigit, self.table.grid.labels(self.table.body[:, column])))

    def _counts_rows(self, column: int) -> bool:
        """Whether this is the nameless 0, 1, 2, ... that R and pandas write."""
        name = folded(self.table.names[column])
        if name not in ("", "index", "unnamed: 0", "rownames", "obs"):
            return False
        return all(map(str.isdigit, self.table.grid.labels(self.table.body[:, column])))

    def _units_in_rows(self, unit_column: str | None) -> None:
        table, grid = self.table, self.table.grid
        if unit_column:
            unit = position_of(unit_column, table.names, "column", "--unit-column")
        else:
            unit = self._likeliest_unit()
        others = [n for n in self._others if n != unit]
        fixed = [n for n in others if self._distinct(unit, n) == self._distinct(unit)]
        texts = {n: grid.labels(table.body[:, n]) for n in others if self._is_text[n]}
        naming = [texts[n] for n in fixed if n in texts and not self._is_about_measure(n)]
        units = grid.labels(table.body[:, unit])
        self._name_units(self._in_one_spelling(units), naming, prefer_codes=not unit_column)
        for n in others:
            if n in texts and self._is_about_measure(n) and self._distinct(n) == 1:
                self.subject = self.subject or texts[n][0]
            elif n in texts and (n not in fixed or self._is_about_measure(n)):
                self.qualifiers[table.names[n]] = texts[n]
        self.measures = {}
        if table.dated is not None and table.stubs is not None:
            self.layout = "time across"
            for column, stub in zip(table.dated.tolist(), table.stubs, strict=True):
                self.measures.setdefault(stub, []).append(column)
            return
        self.layout = "long"
        numeric = [n for n in others if self._has_values[n] and not self._counts_rows(n)]
        if len(numeric) > 1 and (nameless := [n for n in numeric if not table.names[n]]):
            line = table.lines[grid.is_number[table.body[:, nameless[0]]].argmax()]
            raise DataError(f"Line {line} has a value in a column without a name.")
        # A number that never changes within a unit is its code or its area, not a series.
        for n in [n for n in numeric if n not in fixed] or numeric:
            name = table.names[n]
            self.measures[f"{name} ({n + 1})" if name in self.measures else name] = [n]

    def _in_one_spelling(self, units: Labels) -> Labels:
        """Read "FRANCE" as the "France" above it, unless the two share a period."""
        keys = {unit: folded(unit) for unit in pd.unique(units)}
        spellings = {key: unit for unit, key in reversed(keys.items())}
        if len(spellings) == len(keys):
            return units
        merged = np.array([spellings[keys[unit]] for unit in units], dtype=object)
        before, after = (len(set(zip(u, self._time, strict=True))) for u in (units, merged))
        return merged if after == before else units

    def _is_about_measure(self, column: int) -> bool:
        return bool(MEASURE_NAMES.search(folded(self.table.names[column])))

    def _distinct(self, *columns: int, with_time: bool = False) -> int:
        key = self._time.astype(np.int64) if with_time else np.zeros(len(self._time), np.int64)
        for column in columns:
            key = key * len(self.table.grid.texts) + self.table.body[:, column]
        return len(pd.unique(key))

    def _likeliest_unit(self) -> int:
        """The column that, with time, best tells the rows apart."""
        table, rows = self.table, len(self.table.body)
        ranked = []
        for n in self._others:
            distinct = self._distinct(n)
            is_named = bool(UNIT_NAMES.search(folded(table.names[n])))
            repeats = table.dated is not None or distinct <= rows / 2
            identifies = self._distinct(n, with_time=True) > 2 / 3 * rows
            if distinct > 1 and repeats and (self._is_text[n] or is_named or identifies):
                plausible = not self._is_about_measure(n) and not self._counts_rows(n)
                ranked.append((plausible, identifies, is_named, self._is_text[n], distinct, -n))
        if not ranked:
            names = listing(table.names[n] for n in self._others)
            raise DataError(
                f"No column names two or more units. There are: {names}. "
                "If one does, give --unit-column."
            )
        return -max(ranked)[-1]

    def _name_units(self, units: Labels, others: list[Labels], prefer_codes: bool = True) -> None:
        """Of the names that match the units one to one, the shortest are their codes."""
        named = units != ""
        count = len(set(units[named]))
        namings = [units] + [
            other
            for other in others
            if len(set(other[named]))
            == count
            == len(set(zip(units[named], other[named], strict=True)))
        ]
        complete = [naming for naming in namings if (naming[named] != "").all()]
        if prefer_codes:
            units = np.where(named, min(complete, key=lambda names: sum(map(len, names))), "")
        self.units = units
        for unit, *aliases in set(zip(units, *namings, strict=True)):
            self.aliases[unit] = sorted(set(aliases) - {unit, ""}, key=lambda a: (-len(a), a))
