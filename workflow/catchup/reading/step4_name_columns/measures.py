"""The cells that hold the one measure which the user's choices leave."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from catchup.errors import DataError
from catchup.reading.names import folded, listing
from catchup.reading.step2_decode.grid import Mask, Positions
from catchup.reading.step4_name_columns.column import Column, combined, count_of
from catchup.reading.step4_name_columns.roles import Roles
from catchup.reading.vocabulary import POPULATION_NAMES, VALUE_NAMES, YARDSTICK_NAMES

_CHOOSE = "Choose one with --measure."
_MOST_YARDSTICKS = 5


@dataclass(frozen=True)
class Measure:
    """The `rows` and `columns` of the table's body. `warnings` are doubts that it is one."""

    name: str
    rows: Mask
    columns: list[int]
    warnings: list[str]


class Measures:
    """The measures in a table. Each is a column, or an entry of a column such as "Indicator"."""

    def __init__(self, roles: Roles) -> None:
        self.roles = roles
        entries = [entry for column in roles.qualifiers for entry in column.entries]
        self._offered = [*roles.series, *entries]
        row_units = len(roles.units) if roles.layout != "time down" else 0
        self._units = pd.factorize(roles.units)[0] if row_units else np.zeros_like(roles.time)

    def offers(self, choice: str) -> bool:
        """A choice is a column, an entry, or COLUMN=ENTRY."""
        is_series = folded(choice) in map(folded, self.roles.series)
        return is_series or any(_chosen(column, [choice]) for column in self.roles.qualifiers)

    def population(self) -> str | None:
        """The measure that is evidently the population, unless it is the only one."""
        names = [name for name in self._offered if POPULATION_NAMES.fullmatch(folded(name))]
        return names[0] if names and len(self._offered) > 1 else None

    def beside(self, name: str, choices: Sequence[str]) -> list[str]:
        """The choices, with `name` in place of any that contradict it."""
        series = set(map(folded, self.roles.series))
        if folded(name) in series:
            return [name, *(choice for choice in choices if folded(choice) not in series)]
        kept = [name]
        for choice in choices:
            if folded(choice) in series or self._agree([*kept, choice]):
                kept.append(choice)
        return kept

    def _agree(self, choices: list[str]) -> bool:
        rows = np.ones(len(self.roles.time), dtype=bool)
        for column in self.roles.qualifiers:
            for entry in _chosen(column, choices):
                rows &= column.labels == entry
        return bool(rows.any())

    def choose(self, choices: Sequence[str], other_than: str = "") -> Measure:
        for choice in choices:
            if not self.offers(choice):
                offered = listing(dict.fromkeys(filter(None, self._offered)))
                there_are = f"There are: {offered}." if offered else "It has only one."
                raise DataError(f"The table has no measure {choice!r}. {there_are}")
        series = self._series(choices, other_than)
        columns, grid = self.roles.series[series], self.roles.table.grid
        filled = grid.is_number[self.roles.table.body[:, columns]].sum(axis=1) > 0
        rows = np.ones_like(filled)
        settled: dict[Column, list[str]] = {}
        for column in sorted(self.roles.qualifiers, key=lambda column: column.is_flag):
            entries = _chosen(column, choices)
            used = {entry for taken in settled.values() for entry in taken}
            # An entry that two columns share, like "Total", goes to the second only if needed.
            if entries and (not used >= set(entries) or self._splits(column, rows & filled)):
                rows &= np.isin(column.entries, entries)[column.keys]
                settled[column] = entries
            elif not entries and other_than:
                rows &= ~np.isin(column.entries, _chosen(column, [other_than]))[column.keys]
        if not (rows & filled).any():
            both = f" {' with '.join(map(repr, choices))}" if choices else ""
            raise DataError(f"The measure{both} has no values.")
        self._refuse_several(rows & filled, columns)
        open_columns = [column for column in self.roles.qualifiers if column not in settled]
        warnings = [w for c in open_columns if (w := self._mixture(c, rows & filled))]
        chosen = [f"{c.name} {e}" if e.isdigit() else e for c, es in settled.items() for e in es]
        if settled and not any(column.is_text for column in settled):
            # A number says nothing to a reader, but the words beside it do.
            worded = [c.labels[rows] for c in open_columns if c.is_text and not c.is_flag]
            chosen += [labels[0] for labels in worded if len(set(labels)) == 1][:1]
        is_vague = not series or VALUE_NAMES.fullmatch(folded(series))
        name = ", ".join(chosen if is_vague else [series, *chosen])
        return Measure(name or self.roles.subject or series, rows, columns, warnings)

    def _series(self, choices: Sequence[str], other_than: str) -> str:
        every, wanted = list(self.roles.series), set(map(folded, choices))
        names = [name for name in every if name in choices]
        names = names or [name for name in every if folded(name) in wanted]
        names = names or [name for name in every if VALUE_NAMES.fullmatch(folded(name))]
        names = names or [n for n in every if not other_than or folded(n) != folded(other_than)]
        if not names:
            raise DataError(
                f"No column holds values. The columns are: {listing(self.roles.table.names)}."
            )
        if len(names) > 1:
            message, unit = (
                f"Several columns hold values: {listing(names)}. {_CHOOSE}",
                self.roles.unit,
            )
            if (
                self.roles.layout == "long"
                and unit
                and unit.count < len(names)
                and not unit.is_place
            ):
                message += (
                    f" If they are the units, and {unit.name!r} holds the measures, choose one of "
                    f"those: {listing(unit.entries)}."
                )
            raise DataError(message)
        return names[0]

    def _places(self, rows: Mask) -> Positions:
        """A number for each row's unit and period."""
        return combined(self._units[rows], self.roles.time[rows])

    def _splits(self, column: Column, rows: Mask) -> bool:
        places = self._places(rows) if rows.any() else None
        return places is not None and count_of(places, column.keys[rows]) > count_of(places)

    def _refuse_several(self, rows: Mask, columns: list[int]) -> None:
        """Where a unit has several values for a period, name the column that tells them apart."""
        places, cells = self._places(rows), self.roles.table.body[rows][:, columns]
        if count_of(places) == len(places) or count_of(places, *cells.T) == count_of(places):
            return
        splitting = [column for column in self.roles.qualifiers if self._splits(column, rows)]
        if not splitting:
            return
        fewest = min(column.count for column in splitting)

        def aptness(column: Column) -> tuple[int, ...]:
            # The identifier of a series splits the rows best, but each entry is one unit's.
            is_shared = count_of(column.keys, self._units) > column.count or not self._units.any()
            parts = count_of(places, column.keys[rows])
            return not column.is_flag, is_shared or column.count == fewest, parts, column.is_text

        column = max(splitting, key=aptness)
        entries = list(dict.fromkeys(column.labels[rows]))
        message = f"{column.name!r} holds several measures: {listing(entries)}. {_CHOOSE}"
        if not column.is_breakdown and self.roles.layout != "time down":
            message += " If they are the units, give --unit-column."
        raise DataError(message)

    def _mixture(self, column: Column, rows: Mask) -> str | None:
        """Euros for some units and dollars for others never collide, but make no panel."""
        entries = [entry for entry in dict.fromkeys(column.labels[rows]) if entry]
        if len(entries) < 2 or not (column.is_called(YARDSTICK_NAMES) or column.mixes_scales):
            return None
        mixture = (
            f"The values are not all of one kind: {column.name!r} holds {listing(entries, 6)}."
        )
        if len(entries) > _MOST_YARDSTICKS:
            return mixture
        raise DataError(f"{mixture} {_CHOOSE} To use several together, repeat the flag.")


def _chosen(column: Column, choices: Iterable[str]) -> list[str]:
    """The entries that these choices name."""
    wanted = set()
    for choice in choices:
        name, _, entry = choice.partition("=")
        wanted.add(folded(entry if entry and folded(name) == folded(column.name) else choice))
    return (
        [entry for entry in column.entries if entry and folded(entry) in wanted] if wanted else []
    )
