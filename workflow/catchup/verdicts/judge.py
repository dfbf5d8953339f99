"""The job that judges a chapter's cells against the print, and applies its review."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from importlib import import_module
from pathlib import Path

from catchup.data.provenance import Provenance, read_provenance
from catchup.exhibits import Exhibits, Table
from catchup.verdicts.cell import Judgement, judge
from catchup.verdicts.judged_chapter import ReviewedChapter
from catchup.verdicts.printed import read_published
from catchup.verdicts.review import Evidence, Review


def judge_tables(
    tables: Sequence[Table], printed: Mapping[str, str], provenance: Mapping[str, Provenance]
) -> dict[str, Judgement]:
    judgements = {name: Judgement(name, text, size="Not built.") for name, text in printed.items()}
    for table in tables:
        for cell in (cell for cell in table.cells if cell.name in printed):
            used = [provenance[name] for name in table.data_of(cell)]
            verdict, size = judge(cell, printed[cell.name], all(p.is_authors for p in used))
            data = " + ".join(dict.fromkeys(p.label for p in used)) or "none"
            judgements[cell.name] = Judgement(
                cell.name, printed[cell.name], cell.value, cell.corrected, verdict, data, size
            )
    return judgements


def apply_review(judgement: Judgement, review: Review) -> Judgement:
    if judgement.verdict == "match":
        return judgement
    if judgement.cell in review.errata and judgement.verdict != "missing":
        return replace(judgement, verdict="erratum", explanation=review.errata[judgement.cell])
    return replace(judgement, explanation=review.notes.get(judgement.cell, ""))


def review_chapter(
    exhibits: Path,
    provenance: list[Path],
    published: list[Path],
    reviewed: Path,
    name: str,
    label: str,
    title: str,
) -> None:
    """`published` is empty for a chapter that replicates no paper."""
    computed, used = Exhibits.read(exhibits), read_provenance(provenance)
    printed = {cell: text for path in published for cell, text in read_published(path).items()}
    judgements = judge_tables(computed.tables, printed, used)
    cells = {cell.name: cell for table in computed.tables for cell in table.cells}
    evidence = Evidence(cells, judgements, computed.facts, used)
    review: Review = import_module(f"catchup.papers.{name}.review").review(evidence)
    shown = Exhibits(
        [*computed.tables, *review.tables], computed.figures, {**computed.facts, **review.facts}
    )
    final = {cell: apply_review(judgement, review) for cell, judgement in judgements.items()}
    claims = list(review.claims)
    ReviewedChapter(name, label, title, review.finding, shown, final, claims, used).write(reviewed)
