"""The paper against itself and against our results."""

from catchup.papers.harvey.claims import TIE, Study, claims, study_claims
from catchup.report.grid import format_value
from catchup.verdicts.review import Evidence, Review

_ALPHA = "harvey/text-6.3/constant/alpha"


def _sign_of_alpha(evidence: Evidence) -> dict[str, str]:
    """Equation 6.8 gives α = −constant/ρ, and the paper prints the signs of both."""
    names = (_ALPHA, "harvey/text-6.3/constant/t", "harvey/text-6.4/adf4-constant")
    if not all(name in evidence.judgements for name in names):
        return {}
    alpha, constant, rho = map(evidence.printed, names)
    if alpha * constant * rho <= 0:
        return {}
    return {
        _ALPHA: "By equation 6.8 the constant is −ρα. The paper prints its t-ratio as "
        f"{format_value(constant)} and Tρ as {format_value(rho, 3)}, so α cannot have the printed "
        "sign. The printed value may be meant as a distance from zero."
    }


def _notes(evidence: Evidence) -> dict[str, str]:
    neighbours = " and ".join(
        f"{format_value(peak['level'], 3)} on {span}"
        + " (where our bound on the cycle binds)" * peak["at_bound"]
        for span, peak in evidence.facts["neighbours"].items()
    )
    longer = format_value(evidence.facts["peaks"]["long"]["level"], 3)
    fragile = (
        "This fit rests on our bound on the cycle, chosen to resemble the paper's trend. With a "
        f"longer cycle the trend ends at {longer}."
    )
    fragile += f" With the shorter it ends at {neighbours}." if neighbours else ""
    return dict.fromkeys(evidence.names("harvey/text-6.2/*"), fragile)


def review(evidence: Evidence) -> Review:
    short, long = (evidence.facts["peaks"][side] for side in ("short", "long"))
    tied = abs(short["loglikelihood"] - long["loglikelihood"]) < TIE
    simulated = study_claims(Study(evidence.facts["study"]))
    holding = sum(bool(claim.published.holds) for claim in simulated)
    finding = (
        "The paper names no data, so ours are a reconstruction chosen by fit. Its trend ends at "
        f"{format_value(short['level'])} with a short cycle and {format_value(long['level'])} with "
        f"a long one{', which fits as well' * tied}. Our run of its unreported Monte Carlo study "
        f"bears out {holding} of {len(simulated)} claims."
    )
    values = {name: cell.value for name, cell in evidence.cells.items()}
    shown = ("harvey/tests/", "harvey/text-")
    return Review(
        finding=finding,
        claims=claims(evidence),
        errata=_sign_of_alpha(evidence),
        notes=_notes(evidence),
        facts={
            "tied": tied,
            "study_claims": {"holding": holding, "total": len(simulated)},
            "value": {
                k.removeprefix("harvey/"): v for k, v in values.items() if k.startswith(shown)
            },
        },
    )
