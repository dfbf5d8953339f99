"""The paper against our results."""

from collections.abc import Iterator
from statistics import fmean

from catchup.methods.common.significance import two_sided_normal
from catchup.papers.hualde_olmo.checks import conventions
from catchup.papers.hualde_olmo.checks.conventions import (
    PHI1,
    RHO,
    SLOPES,
    mean_gap,
    printed_cells,
    printed_rejections,
    rejections,
)
from catchup.papers.hualde_olmo.claims import Curves, study_claims
from catchup.papers.hualde_olmo.design import MEASURES, OF_ROW, PAIRS, TESTS, TWO_YEARS, Results
from catchup.verdicts.review import Claim, Evidence, Outcome, Review

_TESTED = len(MEASURES) * len(PAIRS)


def _claim(key: str, text: str, test: str, table: int, holds: bool, evidence: str) -> Claim:
    return Claim(
        key=f"hualde-olmo-{key}",
        text=text,
        where="section 5",
        test=test,
        exhibits=[f"hualde-olmo-table-{table}"],
        published=Outcome(holds, evidence),
    )


def _application_claims(evidence: Evidence, ours: Results) -> Iterator[Claim]:
    germany = [ours[name] < 0 for name in evidence.names("hualde-olmo/table-1/*DEU*/beta")]
    yield _claim(
        "germany",
        "Every pair with Germany has a negative β.",
        "a negative estimate for each such pair, on both measures of output.",
        1,
        all(germany),
        f"{sum(germany)} of {len(germany)} are negative.",
    )
    trending = _TESTED - evidence.facts["cotrending"]
    t_ratios = [
        evidence.printed(name) / evidence.printed(name.removesuffix("trend") + "se")
        for name in printed_cells(evidence, "table-2/*/trend")
    ]
    printed = sum(abs(t) > two_sided_normal(evidence.facts["level"]) for t in t_ratios)
    yield _claim(
        "trends",
        "Co-trending is rejected for all but a few pairs.",
        "a significant trend in at least two thirds of the relations.",
        2,
        trending >= 2 / 3 * _TESTED,
        f"It is significant in {trending} of {_TESTED}; by the rounded figures of the printed "
        f"table, in {printed}.",
    )
    found = {test: len(rejections(evidence, ours, test)) for test in TESTS}
    counts = f"Of {_TESTED}: " + "; ".join(f"{TESTS[t]} {n}" for t, n in found.items()) + "."
    yield _claim(
        "little-convergence",
        "There is little convergence among the G7.",
        "no test finds it for more than a fifth of the pairs.",
        4,
        max(found.values()) <= _TESTED / 5,
        counts,
    )
    yield _claim(
        "finds-more",
        "The new test finds convergence where Pesaran's and Hansen's find none.",
        "it finds more pairs than either.",
        4,
        found["dt"] > max(found["pesaran"], found["hansen"]),
        counts,
    )


def _notes(evidence: Evidence, ours: Results) -> dict[str, str]:
    unstated = "The authors' download, kernel and bandwidth are unknown; see Table R3."
    notes = dict.fromkeys(printed_cells(evidence, "table-[12]/*"), unstated)
    errors = "The paper does not say which residuals or which AR(1) it used; see Table R4."
    notes |= dict.fromkeys(printed_cells(evidence, "table-3/phi2/*"), errors)
    for pattern, reading in ((PHI1, TWO_YEARS), (RHO, OF_ROW)):
        other = evidence.facts["other_persistence"][reading]
        text = (
            f"Off by {mean_gap(evidence, ours, pattern):.2f} on average. A lead, not an identified "
            f"convention: with {reading}, that is {mean_gap(evidence, other, pattern):.2f}."
        )
        notes |= dict.fromkeys(printed_cells(evidence, pattern), text)
    text = "The paper states neither M nor the rivals' lags; see Tables R5 and R6."
    return notes | dict.fromkeys(printed_cells(evidence, "table-4/*"), text)


def review(evidence: Evidence) -> Review:
    ours, earlier = conventions.computed(evidence), evidence.facts["earlier"]
    printed, found = printed_rejections(evidence), rejections(evidence, ours)
    simulated = study_claims(Curves(evidence.facts))
    slope_gap = mean_gap(evidence, ours, SLOPES)
    facts = {
        "slope_gap": slope_gap,
        "earlier_slope_gap": mean_gap(evidence, earlier, SLOPES),
        "slope_move": fmean(abs(ours[n] - earlier[n]) for n in printed_cells(evidence, SLOPES)),
        "decisions_moved": len(found ^ rejections(evidence, earlier)),
        "decisions": _TESTED * len(TESTS),
        "printed_rejections": len(printed),
        "found_rejections": len(printed & found),
        "other_rejections": len(found - printed),
    }
    finding = (
        f"We lack the authors' data and settings. Table 1's slopes are off by {slope_gap:.2f} on "
        f"average. Table 4's zeros match cheaply: we find {len(printed & found)} of its "
        f"{len(printed)} rejections. Of {len(simulated)} claims about the simulations, "
        f"{sum(bool(claim.published.holds) for claim in simulated)} hold; an unstated bandwidth "
        "decides the new test's power."
    )
    return Review(
        finding=finding,
        claims=[*simulated, *_application_claims(evidence, ours)],
        notes=_notes(evidence, ours),
        tables=[
            conventions.estimates_tried(evidence),
            conventions.persistence_tried(evidence),
            conventions.rejections_found(evidence),
            conventions.dt_by_window(evidence),
        ],
        facts=facts,
    )
