"""The job that writes a chapter's page, and its tables as CSV and LaTeX."""

from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

from catchup.data.provenance import Provenance
from catchup.exhibits import Exhibit, Table
from catchup.files import write_text
from catchup.report.grid import Grid, lay_out
from catchup.report.latex import table_as_latex
from catchup.report.spreadsheets import write_table
from catchup.report.templating import describe_data, environment
from catchup.verdicts.cell import Judgement
from catchup.verdicts.judged_chapter import ReviewedChapter, Score
from catchup.verdicts.review import Claim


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
    def score(self) -> Score:
        return Score.of(judgement.verdict for judgement in self.judgements)

    @property
    def differences(self) -> tuple[float, float] | None:
        """The mean and the largest absolute difference among cells that do not reproduce."""
        gaps = [abs(j.difference) for j in self.judgements if j.difference and not j.reproduced]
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
    reviewed: Path, templates: list[Path], registry: Path, page: Path, tables: list[Path]
) -> None:
    chapter = ReviewedChapter.read(reviewed)
    exhibits = [*chapter.exhibits.tables, *chapter.exhibits.figures]
    views = {exhibit.name: view_of(exhibit, chapter) for exhibit in exhibits}
    for view in views.values():
        _write_table_files(view, chapter, {path.name: path for path in tables})

    placed: dict[str, Exhibit] = {}

    def place(name: str) -> ExhibitView:
        view = views[f"{chapter.slug}-{name}"]
        placed[view.exhibit.name] = view.exhibit
        return view

    template = environment(templates).get_template(f"{chapter.slug}.html")
    facts = chapter.exhibits.facts
    context = {"chapter": chapter, "facts": facts, "views": views, "place": place, "placed": placed}
    write_text(page, template.render(context))
    if unplaced := views.keys() - placed.keys():
        raise ValueError(f"{chapter.slug}.html does not show {', '.join(sorted(unplaced))}")
