"""A publisher's table, whether it comes as CSV, a workbook or a Stata file."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import pandas as pd

from catchup.errors import DataError
from catchup.files import read_csv


def _start(path: Path) -> bytes:
    with path.open("rb") as stream:
        return stream.read(16)


def is_workbook(path: Path) -> bool:
    return _start(path).startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def _is_stata(path: Path) -> bool:
    return _start(path).startswith(b"<stata_dta>") or path.suffix.lower() == ".dta"


def open_workbook(path: Path) -> pd.ExcelFile:
    from python_calamine import CalamineError

    try:
        return pd.ExcelFile(path, engine="calamine")
    except CalamineError as error:
        raise DataError(f"it is not a workbook ({error})") from error


def _read_stata(path: Path) -> pd.DataFrame:
    import pyreadstat

    try:
        table, _ = pyreadstat.read_dta(str(path))
    except (pyreadstat.ReadstatError, pyreadstat.PyreadstatError) as error:
        raise DataError(f"it is not a whole Stata file ({error})") from error
    return table


def _tables(path: Path) -> Iterator[pd.DataFrame]:
    if is_workbook(path):
        with open_workbook(path) as book:
            # The data are in a sheet called "Data" or "Full data", and other sheets are large.
            for sheet in sorted(book.sheet_names, key=lambda name: "data" not in str(name).lower()):
                yield pd.read_excel(book, sheet, keep_default_na=False, na_values=[""])
    elif _is_stata(path):
        yield _read_stata(path)
    else:
        # The columns that are used hold codes and numbers, so the names' encoding does not matter.
        yield read_csv(path, encoding="utf-8-sig", encoding_errors="replace", low_memory=False)


def read_table(path: Path, *layouts: Sequence[str]) -> pd.DataFrame:
    """The first table in the file with all the columns of some layout, its names in lower case."""
    lacking: list[list[str]] = []
    for table in _tables(path):
        # Of two names that differ only in case, the OECD puts the code first and the label second.
        table = table.rename(columns=lambda name: str(name).strip().lower())
        for columns in layouts:
            lacking.append([column for column in columns if column.lower() not in table])
            if not lacking[-1]:
                return table.loc[:, ~table.columns.duplicated()]
    fewest = min(lacking, key=len)
    raise DataError(f"it lacks a column ({', '.join(fewest)})")
