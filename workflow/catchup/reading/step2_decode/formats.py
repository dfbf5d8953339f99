"""One grid for each sheet of a file, whatever its format. The content decides, not the name."""

import io
import re
import tempfile
import warnings
from collections.abc import Callable, Iterator, Mapping
from datetime import date
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import pandas as pd

from catchup.errors import CatchupError, DataError
from catchup.reading.limits import MAX_CELLS, check_limit
from catchup.reading.options import ReadOptions
from catchup.reading.step1_unpack import ZIP
from catchup.reading.step2_decode.delimited import split
from catchup.reading.step2_decode.encodings import decode_text
from catchup.reading.step2_decode.grid import STORED_NUMBER, Grid, NoPanelError

# Each sheet's name, and the function that reads it and notes what it had to guess.
Sheets = dict[str, Callable[[list[str]], Grid]]
T = TypeVar("T")

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_R_OBJECTS = re.compile(rb"RD[XAB][23]\n")
_R_OBJECT = re.compile(rb"X\n\0\0\0[\x02\x03]|A\n[23]\n\d+\n")
_OLD_STATA = re.compile(rb"[\x66-\x73][\x01\x02]\x01")
_NO_TABLES = {
    r"(?is)\s*(<\?xml.*?>\s*|<!--.*?-->\s*)*<(!doctype html|html|head|body|table|meta|div)\b": (
        "a web page (HTML). Download the data file itself, or open the page in a spreadsheet "
        "and save it as CSV"
    ),
    r"\s*<\?xml": "XML. Download the data as CSV or Excel",
    r'\s*(\[\s*)?\{\s*"': "JSON. Download the data as CSV or Excel",
    r"%PDF": "a PDF document. Download the data as CSV or Excel",
    r"version https://git-lfs": "a pointer of Git LFS. Fetch the data with `git lfs pull`",
    r'CHARSET="|AXIS-VERSION="': "in the PC-Axis format. Download the data as CSV or Excel",
}


def decode(files: Mapping[str, bytes], options: ReadOptions) -> Sheets:
    """The sheets of all the files. A lone file without sheets has one, ""."""
    sheets = {}
    for file, content in files.items():
        for sheet, read in _sheets(content, options).items():
            # The file's name is needed only to tell it from others.
            parts = [file if len(files) > 1 or not sheet else "", sheet]
            sheets["/".join(filter(None, parts))] = read
    return sheets


def _sheets(content: bytes, options: ReadOptions) -> Sheets:
    if content.startswith((ZIP, _OLD_EXCEL)):
        return _guarded("an Excel workbook", _workbook, content)
    if _R_OBJECTS.match(content) or _R_OBJECT.match(content):
        return _guarded("an R file", _r_objects, content)
    if content.startswith(b"PAR1"):
        return {"": lambda _: _guarded("a Parquet file", _parquet, content)}
    if content.startswith(b"<stata_dta>") or _OLD_STATA.match(content):
        return {"": lambda _: _guarded("a Stata file", _stata, content)}
    if content.startswith((b"$FL2@", b"$FL3@")):
        return {"": lambda _: _guarded("an SPSS file", _spss, content)}
    return {"": partial(_delimited, content, options)}


def _guarded(kind: str, read: Callable[..., T], *arguments: object) -> T:
    try:
        return read(*arguments)
    except (CatchupError, MemoryError):
        raise
    except Exception as error:  # Each library fails on a damaged file in many ways of its own.
        raise DataError(f"The file is damaged, locked or not {kind}: {error}") from error


def _delimited(content: bytes, options: ReadOptions, notes: list[str]) -> Grid:
    start = content[:2000].replace(b"\0", b"").decode("ascii", "ignore")
    for mark, kind in _NO_TABLES.items():
        if re.match(mark, start):
            raise NoPanelError(f"This is not a table of data, but {kind}.")
    separator, rows = split(decode_text(content, options.encoding, notes), options.separator)
    return Grid.of_rows(rows, separator)


def _workbook(content: bytes) -> Sheets:
    from python_calamine import CalamineWorkbook

    book = CalamineWorkbook.from_filelike(io.BytesIO(content))

    def read(name: str, notes: list[str]) -> Grid:
        rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        return Grid.of_rows((line, [*map(_cell, row)]) for line, row in enumerate(rows, 1))

    return {name: partial(_guarded, "an Excel workbook", read, name) for name in book.sheet_names}


def _parquet(content: bytes) -> Grid:
    from pyarrow import parquet

    size = parquet.read_metadata(io.BytesIO(content))
    check_limit(size.num_rows * size.num_columns, MAX_CELLS, "cells")
    # Only pandas' own reader knows its periods; Arrow's gives counts from 1970.
    return grid_of_frame(pd.read_parquet(io.BytesIO(content)))


def _stata(content: bytes) -> Grid:
    return grid_of_frame(pd.read_stata(io.BytesIO(content), order_categoricals=False))


def _spss(content: bytes) -> Grid:
    import pyreadstat

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "panel.sav"
        path.write_bytes(content)
        size = pyreadstat.read_sav(str(path), metadataonly=True)[1]
        check_limit((size.number_rows or 0) * (size.number_columns or 0), MAX_CELLS, "cells")
        return grid_of_frame(pyreadstat.read_sav(str(path), apply_value_formats=True)[0])


def _r_objects(content: bytes) -> Sheets:
    """Each data frame or matrix is a sheet."""
    import rdata

    # Left alone, R's dates would be counts of days, which look like a spreadsheet's.
    classes = {
        **rdata.conversion.DEFAULT_CLASS_MAP,
        "Date": lambda days, _: pd.to_datetime(days, unit="D"),
        "POSIXct": lambda seconds, _: pd.to_datetime(seconds, unit="s").round("D"),
    }
    with warnings.catch_warnings(action="ignore"):
        found = rdata.conversion.convert(rdata.parser.parse_data(content), classes)

    def read(table: Any, notes: list[str]) -> Grid:
        frame = table if isinstance(table, pd.DataFrame) else table.to_pandas()
        check_limit(frame.size, MAX_CELLS, "cells")
        numbered = list(frame.index) == list(range(1, len(frame) + 1))
        return grid_of_frame(frame.reset_index(drop=True) if numbered else frame.rename_axis(None))

    tables = {
        str(name): partial(_guarded, "a table with names in an R file", read, table)
        for name, table in (found if isinstance(found, dict) else {"": found}).items()
        if getattr(table, "ndim", 0) == 2
    }
    if not tables:
        raise NoPanelError("The R file holds no data frame and no matrix.")
    return dict(tables)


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
