"""The job that writes a chapter's page, and its tables as CSV and LaTeX."""

from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

from catchup.data.provenance import Provenance
from catchup.exhibits import Exhibit, Table, parts
from catchup.files import write_text
from catchup.report.grid import Grid, lay_out
from catchup.report.latex import table_as_latex
from catchup.report.spreadsheets import write_table
from catchup.report.templating import Navigation, describe_data, environment
from catchup.verdicts.cell import Judgement
from catchup.verdicts.judged_chapter import ReviewedChapter
from catchup.verdicts.review import Claim
from catchup.verdicts.score import Scorecard


@dataclass(frozen=True)
class ExhibitView:
    """An exhibit with all that is shown around it. A figure has no grids."""

    exhibit: Exhibit
    data: list[Provenance]
    claims: list[tuple[int, Claim]]
    judgements: list[Judgement]
    grid: Grid | None = None
    corrected: Grid | None = None

    @property
    def score(self) -> Scorecard:
        return Scorecard.from_judgements(self.judgements)

    @property
    def unplaced(self) -> list[str]:
        """The printed results that have no place of their own, and are found at the caption."""
        rows = self.grid.rows if self.grid else []
        placed = {name for row in rows for entry in row.entries for name in entry.anchors}
        return [judgement.cell for judgement in self.judgements if judgement.cell not in placed]

    def place_of(self, name: str) -> str:
        """A cell by the labels that the table shows."""
        assert isinstance(self.exhibit, Table)
        cell = next(cell for cell in self.exhibit.cells if cell.name == name)
        return ", ".join(filter(None, (cell.panel, *parts(cell.row), *parts(cell.column))))

    @property
    def differences(self) -> tuple[float, float] | None:
        """The mean and the largest absolute difference among numbers that do not reproduce."""
        numbers = (j for j in self.judgements if j.kind == "number" and not j.reproduced)
        gaps = [abs(j.difference) for j in numbers if j.difference]
        return (fmean(gaps), max(gaps)) if gaps else None

    @property
    def explanations(self) -> dict[tuple[str, str], list[Judgement]]:
        """The explained cells, grouped by verdict and explanation."""
        groups: dict[tuple[str, str], list[Judgement]] = {}
        for judgement in self.judgements:
            if judgement.explanation:
                groups.setdefault((judgement.verdict, judgement.explanation), []).append(judgement)
        return groups


def view_of(exhibit: Exhibit, chapter: ReviewedChapter) -> ExhibitView:
    data = [chapter.provenance[name] for name in exhibit.data]
    claims = [(n, c) for n, c in enumerate(chapter.claims, 1) if exhibit.name in c.exhibits]
    if not isinstance(exhibit, Table):
        return ExhibitView(exhibit, data, claims, [])
    judged = chapter.judgements
    judgements = [judged[cell.name] for cell in exhibit.cells if cell.name in judged]
    grids = lay_out(exhibit, judged), lay_out(exhibit, judged, corrected=True)
    return ExhibitView(exhibit, data, claims, judgements, *grids)


def _write_table_files(view: ExhibitView, chapter: ReviewedChapter, files: dict[str, Path]) -> None:
    table = view.exhibit
    if isinstance(table, Table) and view.grid and view.corrected:
        if f"{table.name}.csv" not in files:
            raise ValueError(f"the rule file of {chapter.name} does not list {table.name}")
        write_table(files[f"{table.name}.csv"], table, chapter.judgements)
        data_note = f"Data: {'; '.join(map(describe_data, view.data))}." if view.data else ""
        latex = table_as_latex(table, view.grid, view.corrected, data_note)
        write_text(files[f"{table.name}.tex"], latex)


def write_chapter(
    reviewed: Path, templates: list[Path], page: Path, tables: list[Path], navigation: Navigation
) -> None:
    chapter = ReviewedChapter.read(reviewed)
    exhibits = [*chapter.exhibits.tables, *chapter.exhibits.figures]
    views = {exhibit.name: view_of(exhibit, chapter) for exhibit in exhibits}
    for view in views.values():
        _write_table_files(view, chapter, {path.name: path for path in tables})

    placed: set[str] = set()

    def place(name: str) -> ExhibitView:
        view = views[f"{chapter.slug}-{name}"]
        placed.add(view.exhibit.name)
        return view

    template = environment(templates, navigation, page.name).get_template(f"{chapter.slug}.html")
    facts = chapter.exhibits.facts
    context = {"chapter": chapter, "facts": facts, "views": views, "place": place}
    write_text(page, template.render(context))
    if unplaced := views.keys() - placed:
        raise ValueError(f"{chapter.slug}.html does not show {', '.join(sorted(unplaced))}")
