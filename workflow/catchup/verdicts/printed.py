"""The printed results, kept as text so that their precision is known."""

import csv
from pathlib import Path

from catchup.errors import DataError


def read_published(path: Path) -> dict[str, str]:
    with path.open(encoding="utf-8-sig", newline="") as stream:
        rows = [row for row in csv.reader(stream) if row]
    if not rows or rows[0] != ["cell", "printed"]:
        raise DataError(f"{path} must start with the header cell,printed")
    printed: dict[str, str] = {}
    for row in rows[1:]:
        if len(row) != 2 or not row[1].strip():
            raise DataError(f"{path}: the row of {row[0]} must hold one printed value")
        if row[0] in printed:
            raise DataError(f"{path} lists {row[0]} twice")
        printed[row[0]] = row[1].strip()
    return printed
