"""A table with periods, and the rows of a grid that may hold one."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from catchup.reading.step2_decode.grid import Grid, Positions
from catchup.reading.step3_find_table.periods import Periods

# The header is sought among this many rows.
TOP = 60
_GOES_ON = re.compile("[a-zа-я%]")
_NOTE = re.compile(r"^[*©†_(\[]|^\d[)/]|: |：|.{60}|^(source|note|quelle|fonte|fuente)s?\b", re.I)


@dataclass(frozen=True)
class Table:
    """The rows under a header. The columns do not include those of time, if it runs down.

    `periods` go with the rows if time runs down. If it runs across, they go with the columns at
    `dated`, whose `stubs` are what their headers say besides the period. `header_rows` holds
    every row of a header that has several, and `heading` is the title above it.
    """

    grid: Grid
    names: list[str]
    body: NDArray[np.int32]
    lines: Positions
    periods: Periods
    header_rows: NDArray[np.int32]
    heading: str
    dated: Positions | None = None
    stubs: list[str] | None = None


def first_full_row(grid: Grid) -> int:
    """Title rows are narrower than the table. A header may lack the name of the first column."""
    filled = grid.codes[:1000] > 0
    usual = np.flatnonzero(filled.mean(axis=0) > 0.5)[1:]
    return int((filled[:TOP, usual].all(axis=1) & (filled[:TOP].sum(axis=1) > 1)).argmax())


def heading_above(grid: Grid, header: int) -> str:
    rows = [row[row > 0] for row in grid.codes[:header]]
    # A comma in a title that has no quotes parts it, before a small letter.
    titles = [
        ", ".join(map(grid.text, cells))
        for cells in rows
        if len(cells) == 1 or (len(cells) == 2 and _GOES_ON.match(grid.text(cells[1])))
    ]
    return " / ".join(titles[:3])


def end_of_data(grid: Grid) -> int:
    """Where the footnotes begin: last rows of a few cells, with no number but a note's own."""
    end = len(grid.codes)
    while end > 2:
        row = grid.codes[end - 1]
        cells = row[row > 0]
        is_note = any(_NOTE.search(grid.text(code)) for code in cells[grid.is_word[cells]])
        is_numbered = len(cells) == 2 and len(grid.text(row[0])) < 3 and " " in grid.text(cells[1])
        is_short = len(cells) <= min(len(row) - 1, 3) and not grid.is_number[cells[1:]].any()
        if not is_short or not (is_note or is_numbered or len(cells) == 1):
            break
        end -= 1
    # A lone name right under the others is a unit without values.
    while end < len(grid.codes) and grid.lines[end] == grid.lines[end - 1] + 1:
        name = grid.text(grid.codes[end].max())
        if np.count_nonzero(grid.codes[end]) > 1 or _NOTE.search(name) or len(name.split()) > 3:
            break
        end += 1
    return end
