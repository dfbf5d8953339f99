"""The job that writes index.html and cells.csv."""

from pathlib import Path

from catchup.files import write_text
from catchup.report.spreadsheets import write_cells
from catchup.report.templating import environment
from catchup.verdicts.cell import Judgement
from catchup.verdicts.judged_chapter import ReviewedChapter, Score
from catchup.verdicts.printed import read_published
from catchup.verify.record import Change, changes
from catchup.verify.snapshot import CLAIMS, DATA, results_of


def _moved(
    chapters: list[ReviewedChapter], tables: Path, records: list[Path]
) -> dict[str, list[Change]]:
    names = [chapter.name for chapter in chapters]
    moved: dict[str, list[Change]] = {DATA: [], CLAIMS: [], "cells": []}
    for change in changes(results_of(chapters, tables), records, names, pictures=False):
        moved.get(change.key.exhibit, moved["cells"]).append(change)
    return moved


def write_front_page(
    reviewed: list[Path],
    published: list[Path],
    tables: list[Path],
    records: list[Path],
    templates: list[Path],
    registry: Path,
    page: Path,
    cells: Path,
    labels: dict[str, str],
) -> None:
    """`labels` names every paper by the stem of its printed values, built or not."""
    chapters = {chapter.slug: chapter for chapter in map(ReviewedChapter.read, reviewed)}
    judgements: list[Judgement] = []
    unbuilt = {}
    for path in published:
        if path.stem in chapters:
            judgements += chapters[path.stem].judgements.values()
        else:
            printed = read_published(path)
            judgements += (Judgement(*row, size="Not built.") for row in printed.items())
            unbuilt[labels.get(path.stem, path.stem)] = len(printed)
    write_cells(cells, judgements)
    html = (
        environment(templates)
        .get_template("index.html")
        .render(
            chapters=list(chapters.values()),
            unbuilt=unbuilt,
            score=Score.of(judgement.verdict for judgement in judgements),
            provenance={k: used for c in chapters.values() for k, used in c.provenance.items()},
            moved=_moved(list(chapters.values()), tables[0].parent, records),
        )
    )
    write_text(page, html)
