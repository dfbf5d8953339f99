"""The job that judges a chapter's cells against the print, and applies its review."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from importlib import import_module
from pathlib import Path

from catchup.data.provenance import Provenance, read_provenance
from catchup.exhibits import Exhibits, Table
from catchup.verdicts.cell import Basis, Judgement, judge
from catchup.verdicts.judged_chapter import ReviewedChapter
from catchup.verdicts.printed import read_published
from catchup.verdicts.review import Evidence, Review
from catchup.verdicts.robustness import Curve, curve_figure, curve_table


def _basis(used: Sequence[Provenance]) -> Basis:
    if all(data.is_authors for data in used):
        return "authors"
    substituted = any(data.is_stand_in or data.standing == "own" for data in used)
    return "substitute" if substituted else "nearest"


def judge_tables(
    tables: Sequence[Table], printed: Mapping[str, str], provenance: Mapping[str, Provenance]
) -> dict[str, Judgement]:
    judgements = {name: Judgement(name, text, size="Not built.") for name, text in printed.items()}
    for table in tables:
        for cell in (cell for cell in table.cells if cell.name in printed):
            used = [provenance[name] for name in table.data_of(cell)]
            data = " + ".join(dict.fromkeys(p.label for p in used)) or "none"
            judgements[cell.name] = judge(cell, printed[cell.name], _basis(used), data)
    return judgements


def apply_review(judgement: Judgement, review: Review) -> Judgement:
    if judgement.verdict == "match":
        return judgement
    for erratum in review.errata:
        if judgement.cell in erratum.cells and judgement.verdict != "missing":
            shown = erratum.cells[judgement.cell]
            return replace(judgement, verdict="erratum", explanation=shown, error=erratum.summary)
    return replace(judgement, explanation=review.notes.get(judgement.cell, ""))


def review_chapter(
    exhibits: Path,
    provenance: list[Path],
    published: list[Path],
    curves: list[Path],
    reviewed: Path,
    name: str,
    label: str,
    title: str,
) -> None:
    """`published` and `curves` are empty for a chapter that replicates no paper."""
    computed, used = Exhibits.read(exhibits), read_provenance(provenance)
    printed = {cell: text for path in published for cell, text in read_published(path).items()}
    curve = next(map(Curve.read, curves), None)
    judgements = judge_tables(computed.tables, printed, used)
    cells = {cell.name: cell for table in computed.tables for cell in table.cells}
    evidence = Evidence(cells, judgements, computed.facts, used, curve)
    review: Review = import_module(f"catchup.papers.{name}.review").review(evidence)

    tables, figures = [*computed.tables, *review.tables], [*computed.figures]
    if curve:
        slug = name.replace("_", "-")
        tables.append(curve_table(curve, slug))
        figures.append(curve_figure(curve, slug))
    ReviewedChapter(
        name=name,
        label=label,
        title=title,
        claim=review.claim,
        finding=review.finding,
        caveat=review.caveat,
        exhibits=Exhibits(tables, figures, {**computed.facts, **review.facts}),
        judgements={cell: apply_review(found, review) for cell, found in judgements.items()},
        claims=list(review.claims),
        provenance=used,
        curve=curve,
    ).write(reviewed)
