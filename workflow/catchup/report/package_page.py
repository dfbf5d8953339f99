"""The job that writes the manifest, and the page that a journal's data editor asks for."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from catchup.data.sources import sources
from catchup.files import sha256_of, write_json, write_text
from catchup.pipeline.chapters import BUILD
from catchup.report.rule_graph import lay_out_rules
from catchup.report.templating import Navigation, environment
from catchup.verdicts.judged_chapter import ReviewedChapter
from catchup.verdicts.score import Scorecard
from catchup.verify.manifest import build_manifest, jobs_behind, recorded_jobs, sealed
from catchup.verify.snapshot import read_rows


def _summary(chapters: list[ReviewedChapter], changes: Path) -> Iterator[str]:
    """The lines with which the console ends."""
    score = Scorecard.from_judgements(j for c in chapters for j in c.judgements.values())
    if score.total:
        papers = [chapter.label for chapter in chapters if chapter.judgements]
        of = papers[0] if len(papers) == 1 else f"{len(papers)} papers"
        yield (
            f"{score.reproduced:,} of {score.total:,} printed results of {of} reproduce: "
            f"{score.in_words}."
        )
    if any(read_rows(changes)):
        yield "Results differ from the record: changes.html, beside the report, says how."
    for chapter in chapters:
        yield from (f"Notice: {notice}" for notice in chapter.exhibits.facts.get("notices", ()))


def write_package_page(
    reviewed: list[Path],
    changes: Path,
    files: list[Path],
    receipts: list[Path],
    templates: list[Path],
    registry: Path,
    page: Path,
    manifest: Path,
    config: dict[str, Any],
    navigation: Navigation,
    made_from: dict[str, dict[str, str]],
) -> None:
    chapters = [ReviewedChapter.read(path) for path in reviewed]
    names, makers = [str(path) for path in files], recorded_jobs()
    content = build_manifest(jobs_behind(names, makers), names, receipts, config)
    graphs = {}
    for chapter in chapters:
        own = (str(path) for path in files if path.name.startswith(chapter.slug))
        if jobs := jobs_behind(own, makers):
            graphs[chapter.label] = lay_out_rules(jobs, f"{chapter.name}_")
    provenance = {name: used for chapter in chapters for name, used in chapter.provenance.items()}
    wanted = (name for name, used in provenance.items() if used.is_stand_in or not used.is_own)
    ingredients = {part for name in wanted for part in sources()[name].ingredients}
    html = (
        environment(templates, navigation, page.name)
        .get_template("package.html")
        .render(
            chapters=chapters,
            provenance=provenance,
            ingredients=sorted(ingredients - provenance.keys()),
            sources=sources(),
            manifest=content,
            graphs=graphs,
        )
    )
    write_text(page, html)
    content["outputs"][f"{BUILD}/{page.name}"] = sha256_of(page)
    content["inputs"] |= {str(path): sha256_of(path) for path in (*templates, registry)}
    content |= {"chapters": [*map(str, reviewed)], "summary": [*_summary(chapters, changes)]}
    write_json(manifest, sealed(content | made_from))
