"""The job that writes cells.html, where every printed result can be looked up."""

from dataclasses import dataclass
from pathlib import Path

from catchup.exhibits import Table, parts
from catchup.files import write_text
from catchup.report.grid import format_value
from catchup.report.templating import Navigation, environment
from catchup.verdicts.cell import Judgement, decimals_of
from catchup.verdicts.judged_chapter import ReviewedChapter


@dataclass(frozen=True)
class Listed:
    """A printed result, the words that say where it stands, and ours with a decimal more."""

    judgement: Judgement
    place: str
    computed: str


def _listed(table: Table, chapter: ReviewedChapter) -> list[Listed]:
    return [
        Listed(
            judgement,
            " · ".join(filter(None, (cell.panel, *parts(cell.row), *parts(cell.column)))),
            format_value(cell.value, decimals_of(judgement.printed) + 1),
        )
        for cell in table.cells
        if (judgement := chapter.judgements.get(cell.name))
    ]


def write_cells_page(
    reviewed: list[Path], templates: list[Path], page: Path, navigation: Navigation
) -> None:
    papers = [chapter for chapter in map(ReviewedChapter.read, reviewed) if chapter.judgements]
    tables = [
        (paper, table, results)
        for paper in papers
        for table in paper.exhibits.tables
        if (results := _listed(table, paper))
    ]
    template = environment(templates, navigation, page.name).get_template("cells.html")
    total = sum(len(results) for *_, results in tables)
    write_text(page, template.render(papers=papers, tables=tables, total=total))
