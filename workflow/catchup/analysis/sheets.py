"""CSV files that a spreadsheet can open safely: no name from a user's file becomes a formula."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import BinaryIO

import pandas as pd
import pyarrow as pa
from pyarrow import csv

from catchup.analysis.sample import Sample
from catchup.files import as_text


def write_rows(stream: BinaryIO, rows: pa.Table, header: bool = True) -> None:
    """Rows whose text is already safe. Arrow writes numbers ten times faster than pandas."""
    if header:
        names = (str(as_text(name)).replace('"', '""') for name in rows.column_names)
        quoted = (name if re.fullmatch(r"\w+", name) else f'"{name}"' for name in names)
        stream.write(",".join(quoted).encode() + b"\n")
    csv.write_csv(rows, stream, csv.WriteOptions(include_header=False))


def write_sheet(path: Path, frame: pd.DataFrame) -> None:
    texts = frame.select_dtypes(["object", "str"])
    safe = frame.assign(**texts.map(as_text))
    with path.open("wb") as stream:
        write_rows(stream, pa.Table.from_pandas(safe, preserve_index=False, nthreads=1))


def _club_sheet(sample: Sample, found: pd.DataFrame) -> pd.DataFrame:
    """The first columns are there even if their methods did not run."""
    found = found.reindex(pd.Index(sample.units, name="unit"))
    first = found.reindex(columns=["perfect", "relative", "log_t"]).astype("Int64")
    spoilt = pd.Series(sample.spoilt, dtype="str")
    first = first.assign(name=first.index.map(sample.names), spoilt=spoilt)
    return first.join(found.drop(columns=first.columns, errors="ignore"))


def write_sheets(sample: Sample, parts: Iterable[Mapping[str, pd.DataFrame]], folder: Path) -> None:
    """The sections' sheets, joined by name, and the fate of each unit in the file."""
    sheets = {"clubs.csv": pd.DataFrame(index=sample.units)}
    for part in parts:
        for name, frame in part.items():
            sheets[name] = sheets[name].join(frame) if name in sheets else frame
    sheets["clubs.csv"] = _club_sheet(sample, sheets["clubs.csv"])
    for name, frame in sheets.items():
        write_sheet(folder / name, frame.reset_index())
    fates = [(unit, "used", "") for unit in sample.units]
    fates += [(unit, "dropped", reason) for unit, reason in sample.dropped.items()]
    fates += [(unit, "set aside", reason) for unit, reason in sample.set_aside.items()]
    rows = [(unit, sample.names[unit], *fate) for unit, *fate in fates]
    write_sheet(
        folder / "sample.csv", pd.DataFrame(rows, columns=["unit", "name", "status", "reason"])
    )
