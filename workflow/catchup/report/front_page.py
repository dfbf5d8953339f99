"""The job that writes index.html, cells.csv and robustness.csv."""

from collections import Counter
from pathlib import Path

from catchup.files import write_text
from catchup.report.mosaic import mosaic_of
from catchup.report.spreadsheets import write_cells, write_robustness
from catchup.report.templating import Navigation, environment
from catchup.verdicts.cell import Judgement, agrees
from catchup.verdicts.judged_chapter import ReviewedChapter
from catchup.verdicts.printed import read_published
from catchup.verdicts.score import Scorecard
from catchup.verify.record import differences, expected_for
from catchup.verify.snapshot import CLAIMS, DATA, results_of


def _moved(chapters: list[ReviewedChapter], tables: Path, records: list[Path]) -> Counter[str]:
    """How many data sets, claims and cells are not as recorded."""
    found = results_of(chapters, tables)
    expected = expected_for(found, records, [chapter.name for chapter in chapters])
    keys = (change.key for change in differences(expected, found, figures=False))
    moved = {(k.exhibit if k.exhibit in (DATA, CLAIMS) else "cells", k.name) for k in keys}
    return Counter(kind for kind, _ in moved)


def _judgements(published: Path, chapter: ReviewedChapter | None) -> list[Judgement]:
    if chapter:
        return list(chapter.judgements.values())
    return [Judgement(*row, size="Not built.") for row in read_published(published).items()]


def _follows_another_method(judgement: Judgement) -> bool:
    corrected = judgement.corrected
    return (
        judgement.reproduced and corrected is not None and not agrees(corrected, judgement.printed)
    )


def write_front_page(
    reviewed: list[Path],
    published: list[Path],
    tables: list[Path],
    records: list[Path],
    templates: list[Path],
    page: Path,
    cells: Path,
    robustness: Path,
    labels: dict[str, str],
    navigation: Navigation,
) -> None:
    """`labels` names every paper by the stem of its printed values, built or not."""
    chapters = {chapter.slug: chapter for chapter in map(ReviewedChapter.read, reviewed)}
    judged = {path.stem: _judgements(path, chapters.get(path.stem)) for path in published}
    everything = [judgement for judgements in judged.values() for judgement in judgements]
    write_cells(cells, everything)
    write_robustness(robustness, {slug: c.curve for slug, c in chapters.items() if c.curve})

    papers = {slug: labels.get(slug, slug) for slug in [*labels, *judged] if slug in judged}
    html = (
        environment(templates, navigation, page.name)
        .get_template("index.html")
        .render(
            chapters=chapters,
            papers=papers,
            scores={slug: Scorecard.from_judgements(judged[slug]) for slug in papers},
            mosaics={slug: mosaic_of(judged[slug]) for slug in papers},
            score=Scorecard.from_judgements(everything),
            built=Scorecard.from_judgements(
                j for c in chapters.values() for j in c.judgements.values()
            ),
            other_methods=any(map(_follows_another_method, everything)),
            provenance={k: used for c in chapters.values() for k, used in c.provenance.items()},
            moved=_moved(list(chapters.values()), tables[0].parent, records),
        )
    )
    write_text(page, html)
