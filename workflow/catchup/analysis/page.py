"""The job that writes the report on a user's panel. It knows no section by name."""

import shutil
from dataclasses import replace
from pathlib import Path
from typing import Any

from catchup.analysis import overview
from catchup.analysis.plan import METHODS
from catchup.analysis.section import FigureOf, Study, TableOf
from catchup.analysis.sheets import write_sheets
from catchup.exhibits import Figure, Table, parts
from catchup.files import as_text, write_json, write_text
from catchup.report.chapter_page import ExhibitView
from catchup.report.fonts import stand_ins
from catchup.report.grid import lay_out
from catchup.report.latex import can_typeset, table_as_latex
from catchup.report.references import bibtex
from catchup.report.spreadsheets import write_table
from catchup.report.templating import environment


class Exhibitor:
    """Numbers each exhibit as the template asks for it, and writes a table's files."""

    def __init__(self, study: Study, folder: Path) -> None:
        self.study, self.folder = study, folder
        self.numbers = {"Table": 0, "Figure": 0}
        names = study.sample.names
        self.codes = stand_ins({unit: names[unit] for unit in study.sample.units}, can_typeset)
        self.for_latex = replace(study, sample=replace(study.sample, names=names | self.codes))

    def _caption(self, kind: str, exhibit: TableOf | FigureOf) -> dict[str, Any]:
        self.numbers[kind] += 1
        return {
            "name": f"analysis-{exhibit.name}",
            "label": f"{kind} {self.numbers[kind]}",
            "title": exhibit.title,
            "note": exhibit.note,
            "code": "analysis.page:write_report",
        }

    def __call__(self, exhibit: TableOf | FigureOf) -> ExhibitView | None:
        if isinstance(exhibit, FigureOf):
            return ExhibitView(Figure(**self._caption("Figure", exhibit)), [], [], [])
        if not (cells := list(exhibit.cells(self.study))):
            return None
        table = Table(cells=cells, stub=exhibit.stub, **self._caption("Table", exhibit))
        path = self.folder / "tables" / table.name
        safe = [
            replace(c, row=[*map(as_text, parts(c.row))], value=as_text(c.value)) for c in cells
        ]
        write_table(path.with_suffix(".csv"), replace(table, cells=safe), {})
        grids = lay_out(table, {}), lay_out(table, {}, corrected=True)
        write_text(path.with_suffix(".tex"), self._latex(exhibit, table, *grids))
        return ExhibitView(table, [], [], [], *grids)

    def _latex(self, exhibit: TableOf, table: Table, grid: Any, corrected: Any) -> str:
        if not self.codes:
            return table_as_latex(table, grid, corrected, "")
        table = replace(table, cells=list(exhibit.cells(self.for_latex)))
        key = "A name that cannot be typeset stands as its code, or its place in sample.csv."
        return table_as_latex(table, lay_out(table, {}), corrected, key)


def write_report(
    files: list[Path],
    figures: list[Path],
    templates: list[Path],
    report: Path,
    verdict: Path,
    settings: dict[str, Any],
) -> None:
    """`verdict` is what the console says last."""
    study = Study.read(files, settings)
    (report / "tables").mkdir(parents=True)
    for folder in figures:
        shutil.copytree(folder, report / "figures", dirs_exist_ok=True)
    write_sheets(study.sample, (part.sheets for part in study.parts.values()), report)
    for part in study.parts.values():
        for name, content in part.documents.items():
            write_json(report / name, content)
    shown = {name: part for name, part in study.parts.items() if part.question}
    cited = [key for part in shown.values() for key in part.references]
    write_text(report / "references.bib", bibtex(cited))
    left_out = {METHODS[method]: why for method, why in study.left_out.items()}
    page = (
        environment(templates)
        .get_template("analysis.html")
        .render(
            study=study,
            sample=study.sample,
            sections=shown,
            overview=overview,
            left_out=left_out,
            cited=cited,
            files=sorted(["pairs.csv", *(path.name for path in report.glob("*.*"))]),
            show=Exhibitor(study, report),
        )
    )
    write_text(report / "index.html", page)
    by_reason: dict[str, list[str]] = {}
    for method, why in left_out.items():
        by_reason.setdefault(why, []).append(method)
    lines = [f"Left out, as {why}: {'; '.join(names)}.\n" for why, names in by_reason.items()]
    write_text(verdict, "".join(lines))
