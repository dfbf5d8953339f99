"""Find the table in a grid: its header, and whether time runs across it or down it."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from catchup.errors import DataError
from catchup.reading.grid import Grid, NoPanelError, Positions, listing
from catchup.reading.options import (
    PART_OF_YEAR_NAMES,
    TIME_NAMES,
    ReadOptions,
    folded,
    position_of,
)
from catchup.reading.periods import MONTHS, PERIOD_PATTERN, Periods, parse_periods
from catchup.reading.totals import TOTAL_NAMES

# The header is sought among this many rows.
_TOP = 60
# Stata's wide form: gdp1990, gdp1991, pop1990, ...
_STUB_AND_YEAR = re.compile(r"([^\W\d][\w .]*?)[ _.]?((?:1[5-9]|20)\d\d)")


@dataclass(frozen=True)
class Table:
    """The rows under a header. The `columns` do not include those of time, if it runs down.

    `periods` go with the rows if time runs down. If it runs across, they go with the columns at
    `dated`, whose `stubs` are what stands before the year in their names. `header_rows` holds
    every row of a header that has several.
    """

    grid: Grid
    names: list[str]
    body: NDArray[np.int32]
    lines: Positions
    periods: Periods
    header_rows: NDArray[np.int32]
    dated: Positions | None = None
    stubs: list[str] | None = None


def find_table(grid: Grid, options: ReadOptions, notes: list[str]) -> Table:
    if len(grid.codes) < 2:
        raise NoPanelError("There are no rows of data under the header.")
    if grid.codes.shape[1] < 3:
        raise NoPanelError(
            "A panel needs three columns or more: unit, period and value, or periods and two "
            "units. If the cells were not told apart, give --separator."
        )
    finder = _Finder(grid, options, notes)
    table = finder.down(named=True) or finder.across() or finder.down(named=False)
    if table is None:
        raise NoPanelError(
            "No row or column holds years, quarters or months. The table begins: "
            f"{listing(grid.labels(grid.codes[finder.top]), 6)}. "
            "If a column holds the periods, give --time-column."
        )
    return table


class _Finder:
    def __init__(self, grid: Grid, options: ReadOptions, notes: list[str]) -> None:
        self.grid, self.options, self.notes = grid, options, notes
        self.is_period = grid.matches(PERIOD_PATTERN)
        # Title rows are narrower than the table. A header may lack the name of the first column.
        filled = grid.codes[:1000] > 0
        usual = np.flatnonzero(filled.mean(axis=0) > 0.5)[1:]
        self.top = int(
            (filled[:_TOP, usual].all(axis=1) & (filled[:_TOP].sum(axis=1) > 1)).argmax()
        )

    def across(self) -> Table | None:
        """The table under a row of periods."""
        for row in range(min(self.top + 3, len(self.grid.codes) - 1)):
            names = list(self.grid.labels(self.grid.codes[row]))
            stubbed = [_STUB_AND_YEAR.fullmatch(name) for name in names]
            plain = self.is_period[self.grid.codes[row]]
            dated = np.flatnonzero(plain | [match is not None for match in stubbed])
            if not 3 <= len(dated) < len(names) or len(dated) < np.count_nonzero(names) / 3:
                continue
            parts = [
                (m[1], m[2]) if m and not p else ("", n)
                for m, p, n in zip(stubbed, plain, names, strict=True)
            ]
            stubs, texts = zip(*(parts[column] for column in dated), strict=True)
            try:
                periods = _periods(np.array(texts, dtype=object))
            except DataError:
                # This is a row of values, unless most of its cells can only be periods.
                if self.grid.is_number[self.grid.codes[row, dated]].mean() > 0.5:
                    continue
                raise
            if _runs_like_time(periods):
                body, lines = self.grid.codes[row + 1 :], self.grid.lines[row + 1 :]
                header = self.grid.codes[row : row + 1]
                return Table(self.grid, names, body, lines, periods, header, dated, list(stubs))
        return None

    def down(self, named: bool) -> Table | None:
        """The table beside a column of periods: one with a name of time's, or else any."""
        codes, wanted = self.grid.codes, self.options.time_column
        dated = self.is_period[codes[self.top :]]
        mostly = dated.sum(axis=0) >= np.maximum((codes[self.top + 1 :] > 0).sum(axis=0) / 2, 2)
        tables = []
        for column in np.flatnonzero(mostly).tolist():
            first = self.top + int(dated[:, column].argmax())
            above = [folded(self.grid.text(code)) for code in codes[: min(first, _TOP), column]]
            if wanted:
                is_named = folded(wanted) in above
            else:
                is_named = any(TIME_NAMES.fullmatch(name) for name in above)
            if named and is_named and not self._is_part_of_year(column, first):
                # Beside a column of years, one of dates tells more.
                tables.append((-len(np.unique(codes[first:, column])), column, first))
            if not named and (periods := self._as_time(codes[first:, column])):
                # A column of years or dates comes before one that only counts.
                tables.append((int(periods.ordinals.max() < 1000), column, first))
        if tables:
            return self._beside(*min(tables)[1:])
        if wanted:
            position_of(wanted, list(self.grid.labels(codes[self.top])), "column", "--time-column")
            raise DataError(f"--time-column: {wanted!r} does not hold years, quarters or months.")
        return None

    def _as_time(self, column: NDArray[np.int32]) -> Periods | None:
        try:
            periods = _periods(self.grid.labels(column[self.is_period[column]]))
        except DataError:
            return None
        return periods if _runs_like_time(periods) else None

    def _is_part_of_year(self, column: int, first: int) -> bool:
        name = folded(self.grid.text(self.grid.codes[max(first - 1, 0), column]))
        is_short = len(self.grid.text(self.grid.codes[first, column])) <= 2
        is_named = any(names.fullmatch(name) for names in PART_OF_YEAR_NAMES.values())
        return is_short and is_named and not self.options.time_column

    def _beside(self, column: int, first: int) -> Table:
        grid = self.grid
        if first == 0:
            raise DataError("The table has no header: put a row of column names above it.")
        start = min(self.top, first - 1)
        # Of a header's rows, the one that tells most columns apart names them.
        rows = grid.codes[start:first]
        header = max(
            rows,
            key=lambda row: (
                len(set(row[~grid.is_number[row]]) - {0}) > 0,
                len(set(row) - {0}),
                bool(TIME_NAMES.fullmatch(folded(grid.text(row[column])))),
            ),
        )
        is_header = (rows == header).all(axis=1)
        body = grid.codes[start + int(is_header.argmax()) + 1 :]
        lines = grid.lines[-len(body) :]
        dated = self.is_period[body[:, column]]
        self._account_for(body[~dated], lines[~dated], column, header)
        body, lines = body[dated], lines[dated]
        names = list(grid.labels(header))
        texts, used = grid.labels(body[:, column]), [column]
        for letter, pattern in PART_OF_YEAR_NAMES.items():
            parts = [n for n, name in enumerate(names) if pattern.fullmatch(folded(name))]
            if parts and parts != [column] and texts[0].isdigit():
                numbers = [_part_of_year(text) for text in grid.labels(body[:, parts[0]])]
                if all(numbers):
                    texts = grid.labels(body[:, column]) + letter + np.array(numbers, dtype=object)
                    used.append(parts[0])
        others = np.delete(np.arange(len(names)), used)
        names = [names[n] for n in others]
        return Table(grid, names, body[:, others], lines, _periods(texts), rows[:, others])

    def _account_for(
        self, rows: NDArray[np.int32], lines: Positions, column: int, header: NDArray[np.int32]
    ) -> None:
        """Rows without a period may be notes, headers or totals, but never lost data."""
        has_numbers = self.grid.is_number[rows].any(axis=1) & (rows != header).any(axis=1)
        for row, line in zip(rows[has_numbers], lines[has_numbers], strict=True):
            totals = [name for name in self.grid.labels(row) if TOTAL_NAMES.search(folded(name))]
            if not totals:
                raise DataError(
                    f"Line {line} has values, but {self.grid.text(row[column])!r} where its "
                    "period should be. Mend the line, or delete it."
                )
            self.notes.append(f"Line {line} ({totals[0]}) has no period, and was set aside.")


def _part_of_year(text: str) -> str:
    match = re.fullmatch(r"[qm]?(\d\d?)", text.lower())
    return match[1] if match else str(MONTHS.get(text.lower()[:3], ""))


def _periods(texts: NDArray[np.object_]) -> Periods:
    distinct = {text: n for n, text in enumerate(dict.fromkeys(texts))}
    periods = parse_periods(list(distinct))
    return Periods(periods.ordinals[[distinct[text] for text in texts]], periods.per_year)


def _runs_like_time(periods: Periods) -> bool:
    """Whether most steps are equal and short, which tells years from values that look like them."""
    steps = np.diff(np.unique(periods.ordinals))
    usual = np.median(steps) if len(steps) else 0
    moves = np.abs(np.diff(periods.ordinals))
    in_order = np.mean((moves == usual) | (moves == 0)) > 0.5 or np.all(steps == usual)
    return bool(0 < usual <= 10 * periods.per_year and in_order)
