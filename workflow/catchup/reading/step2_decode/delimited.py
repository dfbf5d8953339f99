"""From the text of a delimited file to its rows."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator

from catchup.errors import DataError
from catchup.reading.limits import MAX_CELLS, check_limit

_SEPARATORS = "\t;|,"
_SAMPLE = 1_000_000


def split(text: str, separator: str | None) -> tuple[str, Iterator[tuple[int, list[str]]]]:
    """The separator, and each row with its line number."""
    declared = re.match(r'"?sep=(.)"?[\r\n]', text, flags=re.IGNORECASE)
    separator = separator or (declared[1] if declared else _separator(text[:_SAMPLE]))
    separator = "\t" if separator in ("tab", r"\t") else separator
    if len(separator) != 1 or separator in '"\r\n':
        raise DataError(f"--separator takes one character or 'tab', not {separator!r}.")
    # Counting takes a second, where splitting so many cells would take minutes.
    check_limit(text.count(separator) + text.count("\n"), MAX_CELLS, "cells")
    return separator, _rows(text, separator, skip=1 if declared else 0)


def _rows(text: str, separator: str, skip: int) -> Iterator[tuple[int, list[str]]]:
    lines = io.StringIO(text.replace("\0", ""), newline=None)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            if reader.line_num - line > 20:
                raise csv.Error("a quotation mark is never closed")
            if line > skip:
                yield line, row
            line = reader.line_num + 1
    except csv.Error as error:
        raise DataError(f"Line {line} cannot be split into cells: {error}.") from None


def _separator(sample: str) -> str:
    """The character that splits the most lines into the same number of cells."""
    lines = re.split("[\r\n]+", re.sub('"[^"]*"', "x", sample))[:200]

    def agreeing_lines(separator: str) -> int:
        counts = Counter(line.count(separator) for line in lines if separator in line)
        return max(counts.values(), default=0)

    best = max(_SEPARATORS, key=agreeing_lines)
    return best if agreeing_lines(best) > 1 or agreeing_lines(" ") < 2 else " "
