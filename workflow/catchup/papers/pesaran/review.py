"""The paper against itself and against our results."""

from collections.abc import Iterator
from typing import Any

from catchup.papers.evidence import judged, score_of, score_on
from catchup.papers.pesaran.claims import claims
from catchup.papers.pesaran.compute.conventions import OTHER_LENGTH_ROWS
from catchup.papers.pesaran.design import MADDISON, MADDISON_NAMES, PENN, releases_of
from catchup.verdicts.cell import agrees
from catchup.verdicts.review import Erratum, Evidence, Review

# As patterns of cells' names.
_PENN_TABLES = ("table-[2-8]/*", "table-12/*")
_MADDISON_TABLES = ("table-9/*", "table-1[013]/*")


def _unreproduced(evidence: Evidence, pattern: str) -> list[str]:
    return [judgement.cell for judgement in judged(evidence, pattern) if not judgement.reproduced]


def _shares_against_counts(evidence: Evidence) -> Iterator[Erratum]:
    """A share in Table 4 is wrong if Table 5's count contradicts it and we get that count."""
    for name in _unreproduced(evidence, "pesaran/table-4/*"):
        count = name.replace("table-4", "table-5") + "/stationary"
        if count not in evidence.judgements or not evidence.judgements[count].reproduced:
            continue
        _, _, group, sample, test, *_ = name.split("/")
        pairs = evidence.facts["pairs"][f"{group}/{sample}"]
        share, printed = 100 * evidence.printed(count) / pairs, evidence.judgements[name].printed
        if evidence.provenance[PENN].is_authors and not agrees(share, printed, exact=True):
            yield Erratum(
                f"A share in Table 4 ({printed}%: group {group[-1]}, {sample.replace('-', '–')}, "
                f"{test.upper()}) contradicts the count that Table 5 prints for the same test.",
                {
                    name: f"Table 5 prints {evidence.printed(count):.0f} rejections for this cell, "
                    f"as we find. Of {pairs} pairs that is {share:.2f}%, not the {printed}% "
                    "printed here."
                },
            )


def _impossible_kpss_orders(evidence: Evidence) -> Iterator[Erratum]:
    for group, label in MADDISON_NAMES.items():
        names = [f"pesaran/table-11/{group}/{level}" for level in ("10pct", "5pct")]
        if not all(name in evidence.judgements for name in names):
            continue
        loose, strict = map(evidence.printed, names)
        if loose > strict:
            text = (
                f"The paper has {loose:.2f}% of pairs passing at 10% and {strict:.2f}% at 5%. A "
                "pair that passes at 10% also passes at 5%, so the two cannot both be right; they "
                "look swapped."
            )
            summary = f"Table 11's two shares for {label} are in an impossible order."
            yield Erratum(summary, dict.fromkeys(names, text))


def _notes(evidence: Evidence) -> dict[str, str]:
    return {
        name: "The paper does not say how many lags or start-up values its simulation used."
        for name in _unreproduced(evidence, "pesaran/table-A/*")
        if evidence.judgements[name].computed is not None
    }


def _two_tracks(evidence: Evidence, *patterns: str) -> dict[str, int]:
    """Of the printed cells that have two tracks, how many each track matches."""
    cells = [
        judgement
        for pattern in patterns
        for judgement in judged(evidence, f"pesaran/{pattern}")
        if judgement.corrected is not None
    ]
    return {
        "total": len(cells),
        "published": sum(cell.reproduced for cell in cells),
        "corrected": sum(agrees(cell.corrected, cell.printed, exact=True) for cell in cells),
    }


def _score(evidence: Evidence, tables: tuple[str, ...], release: str = "") -> dict[str, int]:
    patterns = [f"pesaran/{table}" for table in tables]
    scores = [
        score_on(evidence, release, p) if release else score_of(evidence, p) for p in patterns
    ]
    return {"matches": sum(s.reproduced for s in scores), "total": sum(s.total for s in scores)}


def _curve_facts(evidence: Evidence) -> dict[str, int]:
    """`foregone` counts the specifications in which slowly closing gaps would pass as well."""
    specifications = evidence.curve.specifications if evidence.curve else ()
    failing = [s.choices["Sample"] for s in specifications if not s.holds]
    margin = 100 * evidence.facts["margin"]
    return {
        "failing": len(failing),
        "failing_advanced": sum(s.startswith(MADDISON_NAMES["advanced"]) for s in failing),
        "foregone": sum(
            s.reference - s.chance < margin
            for s in specifications
            if s.reference is not None and s.chance is not None
        ),
    }


def _caveat(failing: int, failing_advanced: int, foregone: int) -> str:
    weak = f"It would hold in {foregone} even if all gaps closed slowly. "
    share = "All" if failing_advanced == failing else f"{failing_advanced} of the"
    where = f"{share} {failing} failures are for advanced countries."
    return (weak * bool(foregone) + where * bool(failing_advanced)).strip()


def _facts(evidence: Evidence) -> dict[str, Any]:
    counts = judged(evidence, "pesaran/table-10/*")
    return _curve_facts(evidence) | {
        "penn": _score(evidence, _PENN_TABLES),
        "maddison": _score(evidence, _MADDISON_TABLES),
        "unreconstructed": _score(evidence, _MADDISON_TABLES, releases_of(MADDISON)[1]),
        "most_pairs_off": max((abs(cell.difference or 0) for cell in counts), default=0),
        "penn_rule": _two_tracks(evidence, *(f"{table}/aic/*" for table in _PENN_TABLES)),
        "maddison_rule": _two_tracks(evidence, *_MADDISON_TABLES),
        "other_length": _two_tracks(evidence, *(f"table-[45]/{r}/*" for r in OTHER_LENGTH_ROWS)),
    }


def _finding(evidence: Evidence) -> str:
    headline = evidence.facts["headline"]
    published = headline["published"]
    share = published["converging"] / headline["pairs"]
    chance, power = (published[truth]["converges"] for truth in ("chance", "power"))
    if share - chance >= evidence.facts["margin"]:
        point = "On these data his conclusion fails"
    else:
        weak = power - chance < evidence.facts["margin"]
        point = "His conclusion stands" + ", but his tests could hardly find otherwise" * weak
    return (
        f"{point}: {share:.1%} of pairs converge, against {chance:.1%} by chance and {power:.1%} "
        "if every gap closed slowly. His tables do not choose their lags by the rule that he "
        "names, Akaike's criterion."
    )


def review(evidence: Evidence) -> Review:
    return Review(
        claim="Hardly more pairs of countries converge than chance would give, though most growth "
        "rates cannot be told apart.",
        caveat=_caveat(**_curve_facts(evidence)),
        finding=_finding(evidence),
        claims=claims(evidence),
        errata=[*_shares_against_counts(evidence), *_impossible_kpss_orders(evidence)],
        notes=_notes(evidence),
        facts=_facts(evidence),
    )
