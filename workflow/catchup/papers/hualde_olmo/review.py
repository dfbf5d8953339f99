"""The paper against our results."""

import math
from typing import Any

from catchup.papers.evidence import judged
from catchup.papers.hualde_olmo.checks import conventions
from catchup.papers.hualde_olmo.checks.conventions import (
    SLOPES,
    computed,
    matches,
    mean_gap,
    printed_cells,
    printed_rejections,
    rejections,
)
from catchup.papers.hualde_olmo.checks.study_claims import Curves, study_claims
from catchup.papers.hualde_olmo.claims import application_claims
from catchup.papers.hualde_olmo.design import DATASET, FIGURES, SLUG, UNCORRELATED, Results
from catchup.papers.prose import out_of
from catchup.verdicts.cell import Judgement
from catchup.verdicts.review import Evidence, Review
from catchup.verdicts.robustness import Curve

_NUMBERS = "table-[123]/*"


def _misses(evidence: Evidence) -> list[Judgement]:
    return [j for j in judged(evidence, f"{SLUG}/{_NUMBERS}") if not j.reproduced]


def _notes(evidence: Evidence) -> dict[str, str]:
    """What is known of each difference on the reconstruction. Other data explain themselves."""
    if not evidence.provenance[DATASET].is_rebuilt:
        return {}
    notes = {}
    for miss in _misses(evidence):
        ours = evidence.computed(miss.cell)
        if ours is not None and math.isclose(-ours, float(miss.printed), rel_tol=0.02):
            notes[miss.cell] = "The sizes nearly agree, so the print may have lost a minus sign."
        elif "OECD" in miss.cell:
            notes[miss.cell] = "Our reconstruction only approximates the OECD's total."
    rivals = "The paper states no lags, and ours were chosen by fit; see Table R4."
    own = "None of the windows in Table R5 gives the printed pairs, and we know no cause."
    found = (set(variant["found"]) for variant in evidence.facts["dt_variants"].values())
    if printed_rejections(evidence, "dt") in found:
        own = "The paper does not state its window; see Table R5."
    notes |= dict.fromkeys(conventions.rival_cells(evidence), rivals)
    return notes | dict.fromkeys(printed_cells(evidence, "table-4/*/dt"), own)


def _score(evidence: Evidence, results: Results) -> dict[str, float]:
    names = printed_cells(evidence, _NUMBERS)
    return {
        "matches": matches(evidence, results, names),
        "total": len(names),
        "slope_gap": mean_gap(evidence, results, SLOPES),
    }


def _decision_facts(evidence: Evidence, ours: Results) -> dict[str, Any]:
    rivals, found = set(conventions.rival_cells(evidence)), rejections(evidence, ours)
    printed, own = printed_rejections(evidence) & rivals, printed_rejections(evidence, "dt")
    passing = evidence.facts["cotrending"]["published"]
    return {
        "rivals": {
            "total": len(rivals),
            "matches": matches(evidence, ours, rivals),
            "printed": len(printed),
            "found": len(printed & found),
            "others": len(found & rivals - printed),
        },
        "dt": {
            "printed": len(own),
            "found": len(own & found),
            "others": len(found - rivals - own),
            "second_stage": len(own.intersection(passing)),
            "cotrending": len(passing),
            "smallest_pvalue": min(
                outcome["smallest_pvalue"]
                for variant, outcome in evidence.facts["dt_variants"].items()
                if variant != UNCORRELATED
            ),
        },
    }


def _finding(evidence: Evidence, dt: dict[str, int], score: dict[str, float]) -> str:
    found = (
        f"We find {dt['found'] or 'none'} of the {dt['printed']} converging pairs that the paper "
        "credits to its new test, though we had to choose a setting that it does not state."
    )
    if not evidence.provenance[DATASET].is_rebuilt:
        return f"{found} This build does not use our reconstruction of its data."
    share = "Most" if score["matches"] > score["total"] / 2 else "Few"
    return (
        f"{found} {share} of its estimates reproduce, on data that we rebuilt and with conventions "
        "that we chose by fit."
    )


def _caveat(curve: Curve | None) -> str:
    if not curve or not curve.own:
        return ""
    years = curve.own[0].choices["Sample"]
    return f"That is {out_of(curve.holding_with('Sample', years))} for the tables' years, {years}."


def review(evidence: Evidence) -> Review:
    ours, corrected = computed(evidence), computed(evidence, corrected=True)
    simulated = study_claims(Curves(evidence.facts))
    score, decisions = _score(evidence, ours), _decision_facts(evidence, ours)
    growth = printed_cells(evidence, "table-3/phi1/*")
    misses = _misses(evidence)
    counts = [spec.estimate for spec in evidence.curve.specifications] if evidence.curve else [0]
    facts = decisions | {
        "score": score,
        "release_scores": {
            release: _score(evidence, results)
            for release, results in conventions.on_releases(evidence).items()
        },
        "misses": {"total": len(misses), "oecd": sum("OECD" in miss.cell for miss in misses)},
        "phi1": {
            "printed": [evidence.printed(name) for name in growth],
            "corrected": [corrected[name] for name in growth],
            "matches": matches(evidence, ours, growth),
        },
        "simulated_phi1": sorted({phi1 for phi1, _ in FIGURES.values()}),
        "curve": {"least": min(counts), "most": max(counts), "none": counts.count(0)},
        "study_claims": {
            "holding": sum(bool(claim.published.holds) for claim in simulated),
            "total": len(simulated),
        },
    }
    return Review(
        claim="A new test finds convergence among some G7 economies where the usual tests are "
        "too weak to find any.",
        caveat=_caveat(evidence.curve),
        finding=_finding(evidence, decisions["dt"], score),
        claims=[*application_claims(evidence), *simulated],
        notes=_notes(evidence),
        tables=[
            conventions.estimates_tried(evidence),
            conventions.persistence_tried(evidence),
            conventions.rejections_found(evidence),
            conventions.rivals_tried(evidence),
            conventions.dt_by_window(evidence),
        ],
        facts=facts,
    )
