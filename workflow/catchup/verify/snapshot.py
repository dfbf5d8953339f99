"""What a build found, in the form in which the record of expected results keeps it."""

import csv
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from catchup.verdicts.judged_chapter import ReviewedChapter
from catchup.verdicts.review import Outcome

DATA, CLAIMS, PICTURE = "data", "claims", "picture"
_THUMBNAIL = (16, 12)


class Key(NamedTuple):
    """`exhibit` is a table's or a figure's name, or DATA, or CLAIMS."""

    chapter: str
    exhibit: str
    name: str


class Finding(NamedTuple):
    """All text. A data set's `computed` is its SHA-256, and a figure's is a thumbnail."""

    computed: str
    corrected: str = ""
    printed: str = ""
    verdict: str = ""


Snapshot = dict[Key, Finding]


def read_rows(path: Path) -> Iterator[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as stream:
        yield from csv.DictReader(stream)


def finding_of(row: Mapping[str, str]) -> Finding:
    return Finding(*(row.get(column) or "" for column in Finding._fields))


def _holds(outcome: Outcome | None) -> str:
    if outcome is None:
        return ""
    return {True: "holds", False: "does not hold", None: "cannot tell"}[outcome.holds]


def results_of(chapters: Iterable[ReviewedChapter], tables: Path) -> Snapshot:
    """Data, claims and cells. Cells are read from the CSV files that a reader would open."""
    found: Snapshot = {}
    for chapter in chapters:
        for dataset, used in chapter.provenance.items():
            found[Key(chapter.name, DATA, dataset)] = Finding(used.sha256 or used.source)
        for claim in chapter.claims:
            tracks = Finding(_holds(claim.published), _holds(claim.corrected))
            found[Key(chapter.name, CLAIMS, claim.key)] = tracks
        for table in chapter.exhibits.tables:
            path = tables / f"{table.name}.csv"
            for row in read_rows(path) if path.is_file() else ():
                found[Key(chapter.name, table.name, row.get("cell") or "")] = finding_of(row)
    return found


def pictures_of(chapters: Iterable[ReviewedChapter], figures: Path) -> Snapshot:
    """A coarse grey thumbnail of each figure. Unlike its bytes, that survives another machine."""
    from PIL import Image

    found: Snapshot = {}
    for chapter in chapters:
        for figure in chapter.exhibits.figures:
            try:
                with Image.open(figures / f"{figure.name}.png") as image:
                    pixels = image.convert("L").resize(_THUMBNAIL, Image.Resampling.BOX).tobytes()
            except OSError:
                continue  # absent or unreadable, and so reported as gone
            found[Key(chapter.name, figure.name, PICTURE)] = Finding(pixels.hex())
    return found
