"""What the record keeps of each clean panel, so that revised data can be told from added data.

For each unit it keeps the span of its periods, and for each variable its mean and a signature.
The data themselves cannot be recovered from those, which matters for files that we may not ship.
"""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd

from catchup.files import read_csv
from catchup.verify.signature import signature, signatures_agree
from catchup.verify.snapshot import PANELS, Finding, Key, Snapshot

_FEWEST_VALUES = 5
Span = tuple[int | str, int | str]


@dataclass(frozen=True)
class Revision:
    """A variable of a unit has changed within the recorded periods. The values are its means."""

    unit: str
    variable: str
    before: float
    after: float

    @property
    def share(self) -> float:
        return self.after / self.before - 1 if self.before else 0.0

    @property
    def size(self) -> float:
        return abs(self.share)


@dataclass
class Update:
    """`spans` has the periods before and after, for units that were added, dropped or extended.

    `recounted` has, by unit and variable, the number of values within the recorded periods before
    and after, where that has changed. The record cannot say whether the others were revised.
    """

    units: int
    spans: dict[str, tuple[Span | None, Span | None]] = field(default_factory=dict)
    revisions: list[Revision] = field(default_factory=list)
    recounted: dict[tuple[str, str], tuple[int, int]] = field(default_factory=dict)


def _by_unit(path: Path) -> Iterator[tuple[str, pd.DataFrame]]:
    frame = read_csv(path).set_index("period").sort_index(kind="stable")
    values = frame.select_dtypes("number")
    observed = values.notna().any(axis=1)
    for unit, rows in values[observed].groupby(frame["unit"][observed].to_numpy()):
        yield str(unit), rows


def _span(rows: pd.DataFrame) -> Span:
    first, last = rows.index[[0, -1]].tolist()
    return first, last


def describe_panel(dataset: str, chapter: str, path: Path) -> Snapshot:
    found = {}
    for unit, rows in _by_unit(path):
        variables = {
            name: f"{values.mean():.6g} {signature(values.dropna())}"
            for name, values in rows.items()
            if values.count() >= _FEWEST_VALUES
        }
        text = json.dumps({"periods": _span(rows)} | variables)
        found[Key(chapter, PANELS, f"{dataset}/{unit}")] = Finding(text.replace('"', "'"))
    return found


def update_of(dataset: str, path: Path, record: Snapshot) -> Update | None:
    """How a panel differs from the record's, or None if the record does not describe it."""
    recorded = {
        key.name.partition("/")[2]: json.loads(finding.computed.replace("'", '"'))
        for key, finding in record.items()
        if key.exhibit == PANELS and key.name.startswith(f"{dataset}/")
    }
    if not recorded:
        return None
    units = dict(_by_unit(path))
    update = Update(len(units))
    for unit in sorted(recorded.keys() | units.keys()):
        before = tuple(recorded[unit].pop("periods")) if unit in recorded else None
        after = _span(units[unit]) if unit in units else None
        if before != after:
            update.spans[unit] = (before, after)
        if before and after:
            rows = units[unit].loc[before[0] : before[1]]
            for name, kept in recorded[unit].items():
                mean, _, old = kept.partition(" ")
                values = rows[name].dropna().to_numpy() if name in rows else np.empty(0)
                if (count := int(old.split()[0])) != len(values):
                    update.recounted[unit, name] = (count, len(values))
                elif not signatures_agree(old, signature(values)):
                    now = float(f"{values.mean():.6g}")
                    update.revisions.append(Revision(unit, name, float(mean), now))
    return update
