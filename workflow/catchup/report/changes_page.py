"""The job that writes changes.html and changes.csv: this build against the record."""

import csv
from pathlib import Path

from catchup.exhibits import Cell, parts
from catchup.files import as_text, write_text
from catchup.report.templating import Navigation, environment
from catchup.verdicts.judged_chapter import ReviewedChapter
from catchup.verify.moves import Moves
from catchup.verify.panels import Update
from catchup.verify.record import as_number

_LARGEST = 8


def _place(cell: Cell) -> str:
    return " · ".join(filter(None, (cell.panel, *parts(cell.row), *parts(cell.column))))


def _legibly(before: str, after: str, decimals: int) -> tuple[str, str]:
    """Two values to the table's precision, or to as many more decimals as tell them apart."""
    old, new = as_number(before), as_number(after)
    if old is None or new is None or not ("." in before or "." in after):
        return before, after
    while f"{old:.{decimals}f}" == f"{new:.{decimals}f}" and decimals < 9:
        decimals += 1
    return f"{old:.{decimals}f}".replace("-", "−"), f"{new:.{decimals}f}".replace("-", "−")


def _coverage(update: Update) -> dict[str, list[str]]:
    """The units, grouped by what has happened to their periods."""
    groups: dict[str, list[str]] = {}
    for unit, (before, after) in update.spans.items():
        if before and after:
            ends = zip(("Starts", "Ends"), before, after, strict=True)
            events = [f"{end} in {new}, not {old}" for end, old, new in ends if old != new]
        else:
            events = ["New" if after else "Dropped"]
        for event in events:
            groups.setdefault(event, []).append(unit)
    return dict(sorted(groups.items(), key=lambda group: -len(group[1])))


def write_changes(
    reviewed: list[Path],
    tables: list[Path],
    panels: list[Path],
    records: list[Path],
    templates: list[Path],
    page: Path,
    sheet: Path,
    navigation: Navigation,
) -> None:
    chapters = [ReviewedChapter.read(path) for path in reviewed]
    moves = Moves.of(chapters, tables[0].parent, {path.stem: path for path in panels}, records)
    with sheet.open("w", encoding="utf-8", newline="") as stream:
        rows = (
            [text if as_number(text) is not None else as_text(text) for text in row]
            for row in moves.rows()
        )
        csv.writer(stream, lineterminator="\n").writerows([("cell", "before", "after"), *rows])
    html = (
        environment(templates, navigation, page.name)
        .get_template("changes.html")
        .render(moves=moves, largest=_LARGEST, place=_place, legibly=_legibly, coverage=_coverage)
    )
    write_text(page, html)
