"""The committed record of expected results. It is only ever compared with."""

import csv
import math
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from catchup.errors import CatchupError
from catchup.verify.signature import NUMBERS, signatures_agree
from catchup.verify.snapshot import (
    DATA,
    PANELS,
    PICTURE,
    Finding,
    Key,
    Snapshot,
    finding_of,
    read_rows,
)

# Room for another processor's rounding, carried through the optimisers.
RELATIVE_TOLERANCE, ABSOLUTE_TOLERANCE = 1e-5, 1e-7
# Out of 255, in any patch of a figure's thumbnail.
GREY_TOLERANCE = 2
_DIGITS = 9


@dataclass(frozen=True)
class Change:
    """`expected` is None for what the record lacks, and `found` for what the build lacks."""

    key: Key
    expected: Finding | None
    found: Finding | None

    @property
    def columns(self) -> list[tuple[str, str, str]]:
        """Each field of the finding that differs, with its text before and after."""
        sides = (self.expected or Finding(""), self.found or Finding(""))
        return [
            (column, _short(old), _short(new))
            for column, old, new in zip(Finding._fields, *sides, strict=True)
            if not _agree(column, old, new)
        ]

    @property
    def description(self) -> str:
        if self.expected is None:
            return "is not in the record"
        if self.found is None:
            return "is in the record but not in the build"
        if self.key.name == NUMBERS:
            return "does not draw the recorded numbers"
        labels = {"computed": "SHA-256 " if self.key.exhibit == DATA else ""}
        return "; ".join(
            f"{labels.get(column, f'{column} ')}{old or 'empty'} → {new or 'empty'}"
            for column, old, new in self.columns
        )

    def rows(self, name: str) -> Iterator[tuple[str, str, str]]:
        """For changes.csv. Any field but the as-published value is named in brackets."""
        for column, old, new in self.columns:
            yield name if column == "computed" else f"{name} [{column}]", old, new


def as_number(text: str) -> float | None:
    try:
        return float(text)
    except ValueError:
        return None


def _short(text: str) -> str:
    number = as_number(text)
    return f"{number:.{_DIGITS}g}" if number is not None and "." in text else text


def _agree(column: str, old: str, new: str) -> bool:
    first, second = as_number(old), as_number(new)
    if old == new or column == "printed" or first is None or second is None:
        return old == new
    return math.isclose(first, second, rel_tol=RELATIVE_TOLERANCE, abs_tol=ABSOLUTE_TOLERANCE)


def same(key: Key, expected: Finding, found: Finding) -> bool:
    if key.name == NUMBERS:
        return signatures_agree(expected.computed, found.computed)
    if key.name == PICTURE:
        try:
            greys = zip(*(bytes.fromhex(f.computed) for f in (expected, found)), strict=True)
            return all(abs(old - new) <= GREY_TOLERANCE for old, new in greys)
        except ValueError:
            return False
    return all(map(_agree, Finding._fields, expected, found))


def read_record(path: Path) -> Snapshot:
    rows = list(read_rows(path))
    if not rows or not {*Key._fields, *Finding._fields} <= rows[0].keys():
        raise CatchupError(f"the record {path} is damaged: restore it, or delete and renew it")
    return {Key(*(row[part] or "" for part in Key._fields)): finding_of(row) for row in rows}


def write_record(path: Path, snapshot: Snapshot) -> None:
    rows = (
        (*key, *found)
        if key.name == PICTURE
        else (*key, _short(found.computed), _short(found.corrected), found.printed, found.verdict)
        for key, found in snapshot.items()
    )
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream, lineterminator="\n").writerows([Key._fields + Finding._fields, *rows])


def _nearest(chapter: str, found: Snapshot, records: Mapping[str, Snapshot]) -> str:
    """The record that shares most data sets with this chapter's build, and then most results."""
    own = {key: finding for key, finding in found.items() if key.chapter == chapter}

    def shared(name: str) -> tuple[int, int]:
        record = records[name]
        keys = [key for key in own if key in record and same(key, record[key], own[key])]
        return sum(key.exhibit == DATA for key in keys), len(keys)

    return max(records, key=shared)


def expected_for(found: Snapshot, records: Iterable[Path], chapters: Collection[str]) -> Snapshot:
    """For each chapter the full or the offline record, whichever its data are nearer to."""
    known = {path.stem: read_record(path) for path in records} or {"none": {}}
    expected: Snapshot = {}
    for chapter in chapters:
        record = known[_nearest(chapter, found, known)]
        expected |= {key: finding for key, finding in record.items() if key.chapter == chapter}
    return expected


def differences(expected: Snapshot, found: Snapshot, figures: bool = True) -> list[Change]:
    return [
        Change(key, expected.get(key), found.get(key))
        for key in expected | found
        if key.exhibit != PANELS and (figures or key.name not in (PICTURE, NUMBERS))
        if key not in expected or key not in found or not same(key, expected[key], found[key])
    ]
