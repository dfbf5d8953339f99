"""One grid for each sheet of a file, whatever its format. The content decides, not the name."""

import zipfile
from collections.abc import Callable, Iterator
from datetime import date
from functools import partial
from pathlib import Path
from typing import TypeVar

import pandas as pd

from catchup.errors import CatchupError, DataError
from catchup.reading import text
from catchup.reading.grid import STORED_NUMBER, Grid
from catchup.reading.limits import MAX_BYTES, MAX_CELLS, check_limit

Sheets = dict[str, Callable[[], Grid]]
T = TypeVar("T")

_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def open_sheets(
    path: Path, encoding: str | None, separator: str | None, notes: list[str]
) -> Sheets:
    """Each sheet's name and the function that reads it. A file without sheets has one, ""."""
    try:
        check_limit(path.stat().st_size, MAX_BYTES, "bytes")
        with path.open("rb") as file:
            start = file.read(16)
    except OSError as error:
        raise DataError(f"The file cannot be opened: {error.strerror}.") from None
    if start.startswith((_ZIP, _OLD_EXCEL)):
        return _guarded("an Excel workbook", _workbook, path)
    if start.startswith(b"PAR1"):
        return {"": partial(_guarded, "a Parquet file", _parquet, path)}
    if start.startswith(b"<stata_dta>") or path.suffix.lower() == ".dta":
        return {"": partial(_guarded, "a Stata file", _stata, path)}
    if start.startswith((b"\x1f\x8b", b"%PDF")):
        raise DataError("This is not a CSV, TSV, Excel, Stata or Parquet file.")
    separator, rows = text.split(text.decode(path.read_bytes(), encoding, notes), separator)
    grid = Grid.of_rows(rows, separator)
    return {"": lambda: grid}


def _guarded(kind: str, read: Callable[..., T], *arguments: object) -> T:
    try:
        return read(*arguments)
    except CatchupError:
        raise
    except Exception as error:  # Each library fails on a damaged file in many ways of its own.
        raise DataError(f"The file is damaged, locked or not {kind}: {error}") from error


def _workbook(path: Path) -> Sheets:
    from python_calamine import CalamineWorkbook

    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as archive:
            size = sum(member.file_size for member in archive.infolist())
        check_limit(size, MAX_BYTES, "bytes when unpacked")
    with path.open("rb") as file:
        book = CalamineWorkbook.from_filelike(file)

    def read(name: str) -> Grid:
        rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        return Grid.of_rows((line, [*map(_cell, row)]) for line, row in enumerate(rows, 1))

    return {name: partial(_guarded, "an Excel workbook", read, name) for name in book.sheet_names}


def _parquet(path: Path) -> Grid:
    from pyarrow import parquet

    with path.open("rb") as file:
        size = parquet.read_metadata(file)
        check_limit(size.num_rows * size.num_columns, MAX_CELLS, "cells")
        # Only pandas' own reader knows its periods; Arrow's gives counts from 1970.
        return grid_of_frame(pd.read_parquet(file))


def _stata(path: Path) -> Grid:
    return grid_of_frame(pd.read_stata(path, order_categoricals=False))


def grid_of_frame(frame: pd.DataFrame) -> Grid:
    """The frame as it would be saved: its header, then its rows, with the index if that is data."""
    counts_rows = isinstance(frame.index, pd.RangeIndex) and frame.index.start == 0
    if frame.index.name is not None or not counts_rows:
        names = [name or "" for name in frame.index.names]
        frame = frame.reset_index(names=names, allow_duplicates=True)

    def rows() -> Iterator[list[str]]:
        yield [_cell(name[-1] if isinstance(name, tuple) else name) for name in frame.columns]
        for row in frame.itertuples(index=False, name=None):
            yield [*map(_cell, row)]

    return Grid.of_rows(enumerate(rows()))


def _cell(value: object) -> str:
    if isinstance(value, float):
        if value.is_integer() and abs(value) < 1e15:
            return str(int(value))
        digits = repr(float(value))
        return digits + STORED_NUMBER if "." in digits and "e" not in digits else digits
    if value is None or value is pd.NaT or value is pd.NA:
        return ""
    if isinstance(value, date):
        return f"{value.year:04}-{value.month:02}-{value.day:02}"
    return str(value)
