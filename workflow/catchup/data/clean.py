"""From a receipt to a clean panel and its provenance."""

from dataclasses import asdict
from importlib import import_module
from pathlib import Path

import pandas as pd

from catchup.data.panel import KEYS
from catchup.data.provenance import Provenance
from catchup.errors import DataError
from catchup.files import read_json, write_csv, write_json


def read_source(path: Path, reader: str) -> pd.DataFrame:
    """Apply a reader named as in the registry."""
    module, function = reader.split(":")
    try:
        frame = getattr(import_module(f"catchup.data.readers.{module}"), function)(path)
    except KeyError as error:
        raise DataError(f"cannot use {path}: it lacks a column ({error.args[0]})") from error
    except ValueError as error:
        raise DataError(f"cannot use {path}: {error}") from error
    if frame.empty:
        raise DataError(f"cannot use {path}: it holds no data")
    return frame if "interpolated" in frame else frame.assign(interpolated=False)


def interpolated_periods(frame: pd.DataFrame) -> dict[str, list[int]]:
    return frame[frame["interpolated"]].groupby("unit")["period"].agg(list).to_dict()


def clean(receipt: Path, panel: Path, provenance: Path) -> None:
    """A missing ingredient, or a stand-in that is computed, leaves a panel with no rows."""
    used = read_json(receipt)
    if used["path"]:
        frame = read_source(Path(used["path"]), used["reader"])
    else:
        frame = pd.DataFrame(columns=[*KEYS, "interpolated"]).astype({"interpolated": bool})
    facts = {key: used[key] for key in ("dataset", "source", "standing", "sha256", "reason")}
    filled = interpolated_periods(frame)
    write_csv(panel, frame)
    write_json(
        provenance, asdict(Provenance(**facts, interpolated=filled, given_title=used["title"]))
    )
