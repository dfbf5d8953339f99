"""The paper against the exact distributions and against our clubs."""

import math
from statistics import fmean
from typing import Any

from catchup.papers.evidence import judged
from catchup.papers.hobijn_franses.claims import claims
from catchup.papers.hobijn_franses.design import (
    LONG,
    PENN,
    SAMPLE_NAMES,
    SLUG,
    STATED_REPLICATIONS,
    data_of,
)
from catchup.verdicts.cell import Judgement, agrees
from catchup.verdicts.review import Erratum, Evidence, Review


def _roughly(draws: float) -> int:
    return int(float(f"{draws:.2g}"))


def _percentiles(evidence: Evidence) -> tuple[list[Erratum], dict[str, Any]]:
    """Table III's errata, and the number of draws that its scatter about the truth implies."""
    cells = judged(evidence, f"{SLUG}/table-III/*")
    errors = {j.cell: (j.difference or 0) / (evidence.cells[j.cell].se or 1) for j in cells}
    wrong = [j for j in cells if not j.reproduced]
    # If most cells were off, the fault could as well be ours.
    if not 0 < len(wrong) < len(cells) / 2:
        return [], {}
    spread = math.sqrt(fmean(error**2 for error in errors.values()))
    implied = _roughly(STATED_REPLICATIONS / spread**2)
    spaced = evidence.facts["deposited_draws"] and _roughly(evidence.facts["deposited_draws"])
    outliers = [j for j in wrong if abs(errors[j.cell]) > 3 * spread]
    imprecise = (
        f"The table's note states {STATED_REPLICATIONS:,} draws, and the print is further from "
        f"the exact value than those allow. The table's errors are {spread:.1f} "
        f"times too large, like those of about {implied:,} draws. For so few, this cell is "
        "ordinary simulation noise."
    )
    if spaced:
        imprecise += f" The spacing of the authors' own percentiles implies about {spaced:,} draws."
    slip = (
        f"The note to Table III states {STATED_REPLICATIONS:,} simulations, but we infer from the "
        f"table's errors that there were about {implied:,}."
    )
    noisy = {j.cell: imprecise for j in wrong if j not in outliers}
    errata = [Erratum(slip, noisy)] if noisy else []
    for j in outliers:
        proof = (
            f"The exact percentile is {j.computed:.4f}. The printed {j.printed} is beyond three "
            f"standard errors even for {implied:,} draws, the size that fits the table's errors."
        )
        deposited = evidence.facts["deposited_percentiles"].get(j.cell)
        if deposited is not None and not agrees(deposited, j.printed):
            proof += f" It is a misprint: the authors' own file has {deposited:.4f}."
        summary = f"Table III prints {j.printed} for a percentile that is {j.computed:.3f}."
        errata.append(Erratum(summary, {j.cell: proof}))
    counts = {"wrong": len(wrong), "outliers": len(outliers), "total": len(cells)}
    return errata, counts | {"stated": STATED_REPLICATIONS, "implied": implied, "spaced": spaced}


def _growth_note(evidence: Evidence, growth: list[Judgement]) -> str:
    sample, printed = evidence.facts["samples"][LONG], {j.printed for j in growth}
    by_bandwidth = sample["by_bandwidth"]
    fitting = [lags for lags, clubs in by_bandwidth.items() if set(clubs["growth"]) == printed]
    note = "The paper states neither the test nor the bandwidth behind its growth clubs. "
    if not fitting:
        return note + "On these data, no bandwidth that we ran gives them."
    relative = sample["clubs"]["published"]["relative"]
    alike = all(by_bandwidth[lags]["relative"] == relative for lags in fitting)
    return note + (
        f"Our procedure gives exactly the printed clubs at l = {' and '.join(fitting)}"
        f"{', where the relative clubs are the same as here' if alike else ''}. That is a lead, "
        "not a reproduction: the bandwidth would be chosen for its fit, and "
        f"{len(relative)} clubs can be split in two in only {2 ** (len(relative) - 1) - 1} ways."
    )


def _finding(evidence: Evidence, authors: bool, reproduced: bool) -> str:
    penn = evidence.facts["samples"][PENN]
    wanted = {"Sample": SAMPLE_NAMES[PENN], "Kind of club": "Relative"}.items()
    by_chance = "".join(
        f"; a few simulated panels of economies that never converge average {own.chance:.0f}"
        for own in (evidence.curve.own if evidence.curve else ())
        if wanted <= own.choices.items()
    )
    found = len(penn["clubs"]["published"]["relative"])
    counts = (
        f"The paper's {len(penn['poorest_first'])} countries form {found} clubs with constant "
        f"gaps{by_chance}."
    )
    kept = (
        f"In the stated order of merging, {penn['kept']['relative']} of the {found} clubs survive."
    )
    if authors and reproduced:
        return (
            f"{counts} The text merges first the clubs that pass its test best, but the printed "
            f"clubs come from merging first those that barely pass. {kept}"
        )
    lacking = "" if authors else " This build lacks some of the authors' files."
    return f"{counts} {kept}{lacking}"


def _like_walks(evidence: Evidence) -> int:
    """The specifications in which random walks give more clubs than one true club does."""
    specifications = evidence.curve.specifications if evidence.curve else ()
    return sum((spec.chance or 0) > (spec.reference or 0) for spec in specifications)


def review(evidence: Evidence) -> Review:
    errata, percentiles = _percentiles(evidence)
    growth = judged(evidence, f"{SLUG}/text-5.2/*")
    growth_note = "" if all(j.reproduced for j in growth) else _growth_note(evidence, growth)
    clubs = [j for n in ("IV", "V", "B*") for j in judged(evidence, f"{SLUG}/table-{n}/*")]
    matched = sum(j.reproduced for j in clubs)
    authors = all(evidence.provenance[name].is_authors for name in data_of(PENN, LONG))
    like_walks = _like_walks(evidence)
    caveat = f"In {like_walks}, economies that never converge form many clubs too."
    return Review(
        claim="Convergence is not widespread: countries fall into many small clubs.",
        caveat=caveat if like_walks else "",
        finding=_finding(evidence, authors, matched == len(clubs)),
        claims=claims(evidence),
        errata=errata,
        notes={j.cell: growth_note for j in growth},
        facts={
            "percentiles": percentiles,
            "like_walks": like_walks,
            "growth_note": growth_note,
            "club_results": {"matched": matched, "total": len(clubs), "authors": authors},
        },
    )
