"""What a build found, in the form in which the record of expected results keeps it."""

import csv
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from catchup.verdicts.judged_chapter import ReviewedChapter
from catchup.verdicts.review import Outcome
from catchup.verify.signature import NUMBERS

DATA, PANELS, CLAIMS, PICTURE = "data", "panels", "claims", "picture"
_THUMBNAIL = (16, 12)


class Key(NamedTuple):
    """`exhibit` is a table's or a figure's name, or DATA, PANELS or CLAIMS."""

    chapter: str
    exhibit: str
    name: str


class Finding(NamedTuple):
    """All text. A data set's `computed` is its SHA-256.

    A figure has two: the signature of its NUMBERS, and its PICTURE, which is a thumbnail with the
    version of matplotlib in `corrected`.
    """

    computed: str
    corrected: str = ""
    printed: str = ""
    verdict: str = ""


Snapshot = dict[Key, Finding]


def read_rows(path: Path) -> Iterator[dict[str, str]]:
    """As far as the file can be read: what is absent or damaged is then reported as missing."""
    with (
        suppress(OSError, csv.Error),
        path.open(encoding="utf-8", errors="replace", newline="") as stream,
    ):
        yield from csv.DictReader(stream)


def finding_of(row: Mapping[str, str]) -> Finding:
    return Finding(*(row.get(column) or "" for column in Finding._fields))


def _holds(outcome: Outcome | None) -> str:
    if outcome is None:
        return ""
    return {True: "holds", False: "does not hold", None: "cannot tell"}[outcome.holds]


def results_of(chapters: Iterable[ReviewedChapter], tables: Path) -> Snapshot:
    """Data, claims and cells. Cells are read from the CSV files that a reader would open.

    A chapter's `facts["conclusions"]` are those of its own that are more than yes or no.
    """
    found: Snapshot = {}
    for chapter in chapters:
        for dataset, used in chapter.provenance.items():
            found[Key(chapter.name, DATA, dataset)] = Finding(used.sha256 or used.source)
        for claim in chapter.claims:
            tracks = Finding(_holds(claim.published), _holds(claim.corrected))
            found[Key(chapter.name, CLAIMS, claim.key)] = tracks
        for name, conclusion in chapter.exhibits.facts.get("conclusions", {}).items():
            found[Key(chapter.name, CLAIMS, name)] = Finding(conclusion["value"])
        for table in chapter.exhibits.tables:
            for row in read_rows(tables / f"{table.name}.csv"):
                found[Key(chapter.name, table.name, row.get("cell") or "")] = finding_of(row)
    return found


def figures_of(chapters: Iterable[ReviewedChapter], figures: Path) -> Snapshot:
    """The numbers that each figure draws, which its PNG file states, and a coarse thumbnail."""
    from PIL import Image

    found: Snapshot = {}
    for chapter in chapters:
        for figure in chapter.exhibits.figures:
            try:
                with Image.open(figures / f"{figure.name}.png") as image:
                    pixels = image.convert("L").resize(_THUMBNAIL, Image.Resampling.BOX).tobytes()
                    stated = image.info
            except (OSError, SyntaxError):
                continue  # absent or unreadable, and so reported as gone
            version = "".join(re.findall(r"version([^,]+)", stated.get("Software", "")))
            found[Key(chapter.name, figure.name, PICTURE)] = Finding(pixels.hex(), version)
            if NUMBERS in stated:
                found[Key(chapter.name, figure.name, NUMBERS)] = Finding(stated[NUMBERS])
    return found
