"""The table under a row of periods."""

import re

import numpy as np
import pandas as pd

from catchup.errors import DataError
from catchup.reading.names import listing
from catchup.reading.step2_decode.grid import Grid, Mask, Positions
from catchup.reading.step3_find_table.periods import (
    Periods,
    parse_periods,
    part_of_year,
    period_and_mark,
    runs_like_time,
)
from catchup.reading.step3_find_table.table import Table, end_of_data, heading_above

# Stata's wide form, gdp1990, and its like: "GDP (euros) 1990", "1990 GDP per head".
_STUB_AND_YEAR = [
    re.compile(r"(?P<stub>[^\W\d].*?)[ _.]?(?<!\d[-–/])(?P<year>(?:1[5-9]|20)\d\d)"),
    re.compile(r"(?P<year>(?:1[5-9]|20)\d\d)[ _](?P<stub>[^\W\d].*)"),
    re.compile(r"(?P<stub>[^\W\d].*?)[ ;,_(]+(?P<year>(?:19|20)\d\d)(?P<rest>[ ;,_)]\D*)"),
]
_HAS_YEAR = re.compile(r"(?<!\d)(19|20)\d\d")


def table_across(grid: Grid, is_period: Mask, top: int, notes: list[str]) -> Table | None:
    for row in range(min(top + 3, len(grid.codes) - 1)):
        names = list(grid.labels(grid.codes[row]))
        headers = _dated_headers(names, is_period[grid.codes[row]])
        if not 3 <= len(headers) < len(names) or len(headers) < np.count_nonzero(names) / 3:
            continue
        try:
            periods = parse_periods([text for text, _ in headers.values()])
        except DataError:
            # This is a row of values, unless most of its cells can only be periods.
            if grid.is_number[grid.codes[row, list(headers)]].mean() > 0.5:
                continue
            raise
        if runs_like_time(periods):
            return _under(grid, row, names, headers, periods, notes)
    return None


def _dated_headers(names: list[str], plain: Mask) -> dict[int, tuple[str, str]]:
    """For each column with a period in its header: the period, and the rest if it is a stub."""
    headers, marks = {}, {}
    for column, name in enumerate(names):
        if plain[column]:
            text, marks[column] = period_and_mark(name)
            headers[column] = text, ""
        elif match := next(filter(None, (f.fullmatch(name) for f in _STUB_AND_YEAR)), None):
            headers[column] = match["year"], match["stub"] + match.groupdict().get("rest", "")
    if len(set(headers.values())) < len(headers):
        # A mark that tells two columns of one period apart names a measure.
        headers = {n: (text, stub or marks[n]) for n, (text, stub) in headers.items()}
    plain_years = {text for text, stub in headers.values() if not stub}
    if len(plain_years) > 2 / 3 * len(headers):
        # Among plain years, "Est. 2024" is one more, but "Rank 2023" beside 2023 is none.
        own = {
            n: text for n, (text, stub) in headers.items() if not stub or text not in plain_years
        }
        return {n: (text, "") for n, text in own.items()}
    return headers


def _under(
    grid: Grid,
    row: int,
    names: list[str],
    headers: dict[int, tuple[str, str]],
    periods: Periods,
    notes: list[str],
) -> Table:
    dated, stubs = np.array(list(headers)), [stub for _, stub in headers.values()]
    under = slice(row + 1, end_of_data(grid))
    body, lines = grid.codes[under], grid.lines[under]
    has_numbers = grid.is_number[body].sum(axis=0) > len(body) / 3
    # A merged cell is saved in its first column alone.
    merged = [n for n in range(dated[0], len(names)) if not names[n] and has_numbers[n]]
    if len(merged) >= len(dated) - 1:
        spanned = np.union1d(dated, merged)
        owner = np.searchsorted(dated, spanned, side="right") - 1
        periods = Periods(periods.ordinals[owner], periods.per_year)
        dated, stubs = spanned, [stubs[n] for n in owner]
    if len(set(zip(periods.ordinals, stubs, strict=True))) < len(dated) and len(body):
        periods, stubs, used = _second_header(grid, row, dated, periods, stubs)
        body, lines = body[used:], lines[used:]
    _account_for(np.setdiff1d(np.flatnonzero(has_numbers), dated), dated, names, notes)
    # A line of words under the header, or the header repeated, is not a unit's.
    cells = body[:, dated]
    is_empty = ~grid.is_number[cells].any(axis=1)
    is_label = is_empty & (~np.delete(body, dated, axis=1).any(axis=1) | (body[:, 0] == 0))
    own = ~is_label & (cells != grid.codes[row, dated]).any(axis=1)
    header = grid.codes[row : row + 1]
    heading = heading_above(grid, row)
    return Table(grid, names, body[own], lines[own], periods, header, heading, dated, stubs)


def _second_header(
    grid: Grid, row: int, dated: Positions, periods: Periods, stubs: list[str]
) -> tuple[Periods, list[str], int]:
    """What tells the columns of one period apart, and how many rows of the body that takes."""
    below = list(grid.labels(grid.codes[row + 1, dated]))
    parts = [part_of_year(text) for text in below]
    if all(parts) and periods.per_year == 1 and (last := max(map(int, parts))) in (4, 12):
        ordinals = periods.ordinals * last + np.array([*map(int, parts)]) - 1
        return Periods(ordinals, last), stubs, 1
    for other in [row + 1, *range(row - 1, max(row - 4, -1), -1)]:
        codes = grid.codes[other, dated]
        labels = pd.Series(grid.labels(codes)).replace("", None).ffill().fillna("").tolist()
        apart = len(set(zip(periods.ordinals, labels, strict=True))) == len(dated)
        if apart and not grid.is_number[codes].any():
            return periods, labels, int(other > row)
    if not grid.codes[row, dated].all():
        raise DataError(
            f"Columns of values between the periods of line {grid.lines[row]} have no header. "
            "Give each its period, or delete it."
        )
    return periods, stubs, 0


def _account_for(numeric: Positions, dated: Positions, names: list[str], notes: list[str]) -> None:
    """No column of numbers among or after the periods is lost without a word."""
    later = [n for n in numeric if n > dated[0] or _HAS_YEAR.search(names[n])]
    for n in later:
        if dated[0] < n < dated[-1] and n - 1 in dated and n + 1 in dated and len(later) < 3:
            raise DataError(
                f"The column {names[n]!r} stands between {names[n - 1]!r} and {names[n + 1]!r}, "
                "but its header is not a period. Mend the header, or delete the column."
            )
    if later:
        passed = listing(names[n] or "one without a name" for n in later)
        notes.append(f"Columns whose header is not a period were passed over: {passed}.")
