"""The job that writes the manifest, and the page that a journal's data editor asks for."""

from pathlib import Path
from typing import Any

from catchup.data.sources import sources
from catchup.files import write_json, write_text
from catchup.report.rule_graph import lay_out_rules
from catchup.report.templating import environment
from catchup.verdicts.judged_chapter import ReviewedChapter
from catchup.verify.manifest import build_manifest, jobs_behind, recorded_jobs


def write_package_page(
    reviewed: list[Path],
    files: list[Path],
    receipts: list[Path],
    templates: list[Path],
    registry: Path,
    page: Path,
    manifest: Path,
    config: dict[str, Any],
) -> None:
    chapters = [ReviewedChapter.read(path) for path in reviewed]
    names, makers = [str(path) for path in files], recorded_jobs()
    content = build_manifest(jobs_behind(names, makers), names, receipts, config)
    write_json(manifest, content | {"chapters": [str(path) for path in reviewed]})
    graphs = {}
    for chapter in chapters:
        own = (str(path) for path in files if path.name.startswith(chapter.slug))
        if jobs := jobs_behind(own, makers):
            graphs[chapter.label] = lay_out_rules(jobs, f"{chapter.name}_")
    html = (
        environment(templates)
        .get_template("package.html")
        .render(
            chapters=chapters,
            provenance={name: used for c in chapters for name, used in c.provenance.items()},
            sources=sources(),
            manifest=content,
            graphs=graphs,
        )
    )
    write_text(page, html)
