"""The paper against itself and against our results."""

import math
from collections.abc import Mapping
from typing import Any

from catchup.papers.evidence import judged, score_on
from catchup.papers.harvey.checks.study_claims import Study, study_claims
from catchup.papers.harvey.claims import TIE, gap_claims
from catchup.papers.prose import out_of
from catchup.report.grid import format_value
from catchup.verdicts.review import Erratum, Evidence, Review
from catchup.verdicts.robustness import Curve

_ALPHA = "harvey/text-6.3/constant/alpha"


def _sign_of_alpha(evidence: Evidence) -> list[Erratum]:
    """Equation 6.8 gives α = −constant/ρ, and the paper prints the signs of both."""
    names = (_ALPHA, "harvey/text-6.3/constant/t", "harvey/text-6.4/adf4-constant")
    if not all(name in evidence.judgements for name in names):
        return []
    alpha, constant, rho = map(evidence.printed, names)
    if alpha * constant * rho <= 0:
        return []
    proof = (
        "By equation 6.8 the constant is −ρα. The paper prints its t-ratio as "
        f"{format_value(constant)} and Tρ as {format_value(rho, 3)}, so α cannot have the printed "
        "sign. The printed value may be meant as a distance from zero."
    )
    return [
        Erratum(
            "The sign of the long-run gap α in section 6.3 contradicts its regression.",
            {_ALPHA: proof},
        )
    ]


def _notes(evidence: Evidence) -> dict[str, str]:
    longer = format_value(evidence.facts["peaks"]["long"]["level"], 3)
    fragile = (
        "This fit rests on our bound on the cycle, chosen to resemble the paper's trend. With a "
        f"longer cycle the trend ends at {longer}."
    )
    return dict.fromkeys(evidence.names("harvey/text-6.2/*"), fragile)


def _ending(peak: Mapping[str, Any]) -> str:
    if abs(peak["stat"]) <= 2:
        return "the gap has closed"
    leader = "Japan" if peak["level"] < 0 else "the United States"
    return f"{leader} ends {math.expm1(abs(peak['level'])):.0%} ahead"


def _finding(short: Mapping[str, Any], long: Mapping[str, Any], tied: bool) -> str:
    return (
        f"In a model with a short business cycle, {_ending(short)}. In one with a long cycle"
        f"{', which fits as well' * tied}, {_ending(long)}. The paper names no data, so we rebuilt "
        "its series, partly by fit."
    )


def _caveat(curve: Curve | None) -> str:
    if not curve:
        return ""
    short, long = (curve.holding_with("Trend", f"Smooth, {n} cycle") for n in ("short", "long"))
    if not short[1] or not long[1]:
        return ""
    return (
        f"That is {out_of(short)} with a short business cycle, and {out_of(long)} with a long one."
    )


def review(evidence: Evidence) -> Review:
    short, long = (evidence.facts["peaks"][side] for side in ("short", "long"))
    tied = abs(short["loglikelihood"] - long["loglikelihood"]) < TIE
    simulated = study_claims(Study(evidence.facts["study"]))
    on_data = [j for j in judged(evidence, "harvey/*") if evidence.cells[j.cell].data is None]
    tests = {name: evidence.computed(name) for name in evidence.names("harvey/tests/*")}
    return Review(
        claim="Japan's income had converged to that of the United States, which a direct test "
        "shows and the usual tests miss.",
        caveat=_caveat(evidence.curve),
        finding=_finding(short, long, tied),
        claims=[*gap_claims(evidence), *simulated],
        errata=_sign_of_alpha(evidence),
        notes=_notes(evidence),
        facts={
            "tied": tied,
            "study_claims": {
                "holding": sum(bool(claim.published.holds) for claim in simulated),
                "total": len(simulated),
            },
            "tests": {name.removeprefix("harvey/tests/"): value for name, value in tests.items()},
            "matches": {
                "total": len(on_data),
                "ours": sum(judgement.reproduced for judgement in on_data),
                "others": {
                    other: score_on(evidence, other, "harvey/text-*").reproduced
                    for other in evidence.facts["reconstructions"]
                },
            },
        },
    )
