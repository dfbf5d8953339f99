"""The table beside a column of periods."""

import numpy as np
from numpy.typing import NDArray

from catchup.errors import DataError
from catchup.reading.names import folded, position_of
from catchup.reading.step2_decode.grid import Grid, Mask, Positions
from catchup.reading.step3_find_table.periods import (
    Periods,
    parse_periods,
    part_of_year,
    period_and_mark,
    runs_like_time,
)
from catchup.reading.step3_find_table.table import TOP, Table, end_of_data, heading_above
from catchup.reading.vocabulary import PART_OF_YEAR_NAMES, TIME_NAMES, TOTAL_NAMES


class TimeDown:
    def __init__(
        self, grid: Grid, is_period: Mask, top: int, wanted: str | None, notes: list[str]
    ) -> None:
        self.grid, self.is_period, self.top = grid, is_period, top
        self.wanted, self.notes = wanted, notes
        self.codes = grid.codes[: end_of_data(grid)]

    def table(self, named: bool) -> Table | None:
        """Beside a column with a name of time's, or else beside any that runs like time."""
        codes, wanted = self.codes, self.wanted
        dated = self.is_period[codes[self.top :]]
        mostly = dated.sum(axis=0) >= np.maximum((codes[self.top + 1 :] > 0).sum(axis=0) / 2, 2)
        tables = []
        for column in np.flatnonzero(mostly).tolist():
            first = self.top + int(dated[:, column].argmax())
            first += self._is_header(first, column)
            above = [folded(self.grid.text(code)) for code in codes[: min(first, TOP), column]]
            if wanted:
                is_named = folded(wanted) in above
            else:
                is_named = any(TIME_NAMES.fullmatch(name) for name in above)
            is_named = is_named and (bool(wanted) or not self._heads_a_row(first, column))
            if named and is_named and not self._is_part_of_year(column, first):
                # Beside a column of years, one of dates tells more.
                tables.append((-len(np.unique(codes[first:, column])), column, first))
            if not named and (periods := self._as_time(codes[first:, column])):
                # A column of years or dates comes before one that only counts.
                tables.append((int(not periods.are_dates), column, first))
                if periods.are_dates:
                    break
        if tables:
            return self._beside(*min(tables)[1:])
        if wanted:
            position_of(wanted, list(self.grid.labels(codes[self.top])), "column", "--time-column")
            raise DataError(f"--time-column: {wanted!r} does not hold years, quarters or months.")
        return None

    def _is_header(self, row: int, column: int) -> bool:
        """Whether a period stands in the corner of a header: beside it are words over numbers."""
        if row != self.top:
            return False
        this, below = np.delete(self.codes[row : row + 2], column, axis=1)
        numeric = self.grid.is_number[below]
        words, numbers = self.grid.is_word[this[numeric]], self.grid.is_number[this[numeric]]
        return bool(words.sum() > max(len(words) / 2, 1) and not numbers.any())

    def _heads_a_row(self, row: int, column: int) -> bool:
        """Whether the word "year" stands over a row of years, and not over a column of them."""
        run = self.codes[row, column : column + 3]
        across = self._as_time(run) if len(set(run[self.is_period[run]])) == 3 else None
        return bool(across and across.are_dates and not self._as_time(self.codes[row:, column]))

    def _as_time(self, column: NDArray[np.int32]) -> Periods | None:
        try:
            periods = parse_periods(self.grid.labels(column[self.is_period[column]]))
        except DataError:
            return None
        is_long = periods.are_dates or len(set(periods.ordinals)) > 2
        return periods if is_long and runs_like_time(periods) else None

    def _is_part_of_year(self, column: int, first: int) -> bool:
        name = folded(self.grid.text(self.codes[max(first - 1, 0), column]))
        is_short = len(self.grid.text(self.codes[first, column])) <= 2
        is_named = any(names.fullmatch(name) for names in PART_OF_YEAR_NAMES.values())
        return is_short and is_named and not self.wanted

    def _beside(self, column: int, first: int) -> Table:
        grid = self.grid
        if first == 0:
            raise DataError("The table has no header: put a row of column names above it.")
        start = min(self.top, first - 1)
        # Of a header's rows, the one that tells most columns apart names them.
        rows = self.codes[start:first]
        header = max(
            rows,
            key=lambda row: (
                len(set(row[~grid.is_number[row]]) - {0}) > 0,
                len(set(row) - {0}),
                bool(TIME_NAMES.fullmatch(folded(grid.text(row[column])))),
            ),
        )
        after = start + int((rows == header).all(axis=1).argmax()) + 1
        body, lines = self.codes[after:], grid.lines[after : len(self.codes)]
        dated = self.is_period[body[:, column]] & (lines >= grid.lines[first])
        numeric = grid.is_number[body[dated]].any(axis=0)
        self._account_for(body[~dated], lines[~dated], numeric, column, header)
        body, lines = body[dated], lines[dated]
        names = list(grid.labels(header))
        texts, used = grid.labels(body[:, column]), [column]
        for letter, pattern in PART_OF_YEAR_NAMES.items():
            parts = [n for n, name in enumerate(names) if pattern.fullmatch(folded(name))]
            if parts and parts != [column] and texts[0].isdigit():
                numbers = [part_of_year(text) for text in grid.labels(body[:, parts[0]])]
                if all(numbers):
                    years = [period_and_mark(text)[0] for text in grid.labels(body[:, column])]
                    texts = np.array(years, dtype=object) + letter + np.array(numbers, dtype=object)
                    used.append(parts[0])
        others = np.delete(np.arange(len(names)), used)
        names, heading = [names[n] for n in others], heading_above(grid, start)
        periods = parse_periods(texts)
        return Table(grid, names, body[:, others], lines, periods, rows[:, others], heading)

    def _account_for(
        self,
        rows: NDArray[np.int32],
        lines: Positions,
        numeric: Mask,
        column: int,
        header: NDArray[np.int32],
    ) -> None:
        """Rows without a period may be notes, headers or totals, but never lost data."""
        has_values = (self.grid.is_number[rows] & numeric).any(axis=1)
        has_values &= (rows != header).any(axis=1)
        for row, line in zip(rows[has_values], lines[has_values], strict=True):
            totals = [name for name in self.grid.labels(row) if TOTAL_NAMES.search(folded(name))]
            if not totals:
                raise DataError(
                    f"Line {line} has values, but {self.grid.text(row[column])!r} where its "
                    "period should be. Mend the line, or delete it."
                )
            self.notes.append(f"Line {line} ({totals[0]}) has no period, and was set aside.")
