"""The paper against itself and against our results."""

from collections import defaultdict
from collections.abc import Iterator
from statistics import fmean
from typing import Any

from catchup.papers.beyaert.checks.errata import errata
from catchup.papers.beyaert.checks.level_rows import (
    initial_value_table,
    level_row_facts,
    level_rows_table,
)
from catchup.papers.beyaert.checks.p_values import PValueCheck, check_p_values, p_value_table
from catchup.papers.beyaert.checks.printed import Printed
from catchup.papers.beyaert.checks.trends import (
    CriticalValueCheck,
    check_critical_values,
    critical_value_table,
)
from catchup.papers.beyaert.checks.vintages import VintageTables, distance
from catchup.papers.beyaert.claims import claims, overshooting
from catchup.papers.beyaert.compute.tables_3_4_memory import ONE_SIDED_ROWS
from catchup.papers.beyaert.design import (
    CORRECTED,
    MEMORY_ROWS,
    NEAREST,
    PAIRS,
    TAPERED,
    US_PAIRS,
    VINTAGES,
    Results,
)
from catchup.papers.evidence import score_of, score_on
from catchup.papers.prose import in_turn, out_of
from catchup.papers.releases import PINNED_LABELS
from catchup.verdicts.review import Claim, Evidence, Review
from catchup.verdicts.robustness import Curve


def _open_differences(evidence: Evidence) -> Iterator[tuple[str, str]]:
    """Patterns of cells, and what we tried on the rebuilt panel."""
    if not evidence.provenance[NEAREST].is_rebuilt:
        return
    japan = (
        "Her series for Japan seems to differ from ours around 1945, but none of the 24 variants "
        "that we tried explains all of her figures."
    )
    yield "table-[234]/JPN/*", japan
    yield "text-*", f"{japan} Nor does any of 12 variants of this estimator."
    yield "table-2/FRA/adf", "No number of lags from 0 to 12 gives the print."


def _notes(
    evidence: Evidence, printed: Printed, found: Results, critical: list[CriticalValueCheck]
) -> dict[str, str]:
    notes: dict[str, list[str]] = defaultdict(list)
    for pattern, text in _open_differences(evidence):
        for name in evidence.names(f"beyaert/{pattern}"):
            notes[name].append(text)
    for pair in US_PAIRS:
        adf, kpss = (f"{pair.unit_root_key}/{test}" for test in ("adf", "kpss"))
        if printed.text(adf).endswith("."):
            notes[f"beyaert/{adf}"].append("The print is cut off before its decimals.")
        if 0 < found[kpss] - printed[kpss] < printed.unit(kpss):
            notes[f"beyaert/{kpss}"].append("A lead: ours gives the print if cut off, not rounded.")
    for value in critical:
        if value.follows and value.d != value.smallest:
            notes[f"beyaert/{value.pair.trend_key}/critical"].append(
                f"The print is equation 12 at d = {value.d:g}, though the text's rule would take "
                f"{value.smallest:g}."
            )
    return {name: " ".join(texts) for name, texts in notes.items()}


def _check_facts(
    printed: Printed, p_values: list[PValueCheck], critical: list[CriticalValueCheck]
) -> dict[str, Any]:
    return {
        "p_values": len(p_values),
        "p_values_wrong": sum(not check.follows for check in p_values),
        "one_sided": len(ONE_SIDED_ROWS),
        "critical": len(critical),
        "critical_follow": sum(check.follows for check in critical),
        "lost_at_two_sided": [
            check.pair.label
            for check in critical
            if check.pair.benchmark == "DEU"
            and check.values["10%"] < abs(printed[f"{check.pair.trend_key}/t"]) < check.values["5%"]
        ],
    }


def _fit(evidence: Evidence, printed: Printed, release: str) -> dict[str, Any] | None:
    """How near one release comes to the print, if it is held."""
    everything = "beyaert/*"
    own = release == NEAREST
    score = score_of(evidence, everything) if own else score_on(evidence, release, everything)
    if not score.total:
        return None
    found = evidence.facts["vintages"][release]
    return {
        "score": score.in_words,
        "level": distance(printed, found, "d, level rows"),
        "delta": distance(printed, found, "d, Δ rows"),
        "unit_roots": distance(printed, found, "ADF, PP and ADF-GLS"),
    }


def _start_from_zero(evidence: Evidence, tested: list[Claim]) -> str:
    text = "We infer from the fit that about half of hers take every gap to start from zero."
    effects = []
    if evidence.curve:
        before, after = (
            evidence.curve.holding_with("Estimate of d", f"Levels, {track}")
            for track in ("as published", "corrected")
        )
        if after[0] > before[0] and after[1] == before[1]:
            effects.append(
                f"strengthens her main conclusion (from {before[0]} to {out_of(after)} "
                "specifications)"
            )
    slow = next(claim for claim in tested if claim.key == "beyaert-slow")
    if slow.published.holds and slow.corrected and not slow.corrected.holds:
        effects.append("undoes her evidence that convergence is slow")
    return f"{text} Starting from the actual gap {in_turn(effects)}." if effects else text


def _finding(evidence: Evidence, tested: list[Claim], miss: float) -> str:
    settings, rejections = evidence.facts["settings"], evidence.facts["simulation"]["rejections"]
    return (
        "She measures how long shocks to a gap last, on a scale from 0 (briefly) to 1 (for ever), "
        f"and our estimates miss hers by {miss:.2f} on average. "
        f"{_start_from_zero(evidence, tested)} At the {settings['level']:.0%} level and with "
        f"{settings['tapered_frequencies']['m11']} frequencies, her test passes "
        f"{rejections['none']:.0%} of simulated gaps that never converge, and "
        f"{rejections['middle']:.0%} once they recover from a war of "
        f"{settings['simulation']['shock_size']:g} standard deviations."
    )


def _caveat(curve: Curve | None) -> str:
    """The sample in which the conclusion fares worst, beside the rest."""
    if not curve or len(samples := curve.options["Sample"]) < 2:
        return ""
    worst, *rest = sorted(samples, key=lambda sample: curve.holding_with("Sample", sample))
    return (
        f"That is {out_of(curve.holding_with('Sample', worst))} for {worst}, and "
        f"{out_of(curve.holding_with('Sample', *rest))} in the other samples."
    )


def review(evidence: Evidence) -> Review:
    printed, found = Printed(evidence), evidence.facts["vintages"][NEAREST]
    p_values, critical = list(check_p_values(printed)), list(check_critical_values(printed))
    tested = claims(evidence)
    misses = (abs(found[f"{row}/d"] - printed[f"{row}/d"]) for row in MEMORY_ROWS)
    return Review(
        claim="Rich countries converge, Japan apart, but so slowly that the usual tests miss it.",
        caveat=_caveat(evidence.curve),
        finding=_finding(evidence, tested, fmean(misses)),
        claims=tested,
        errata=list(errata(printed, found, p_values, critical)),
        notes=_notes(evidence, printed, found, critical),
        tables=[
            initial_value_table(printed, found),
            level_rows_table(printed, found),
            p_value_table(printed, p_values),
            critical_value_table(printed, critical),
            *VintageTables(printed, evidence).tables(),
        ],
        facts={
            "level_rows": level_row_facts(printed, found),
            "checks": _check_facts(printed, p_values, critical),
            "fit": _fit(evidence, printed, NEAREST),
            "unreconstructed": _fit(evidence, printed, VINTAGES[1]),
            "tapered": [found[f"{key}/d"] for key in TAPERED],
            "trend_frequencies": {
                track: found[f"{prefix}{PAIRS[0].trend_key}/bandwidth"]
                for track, prefix in (("published", ""), ("corrected", CORRECTED))
            },
            "absent": [
                PINNED_LABELS[name]
                for name in VINTAGES[1:]
                if evidence.provenance[name].is_stand_in
            ],
            "overshooting": [
                {"label": pair.label}
                | {end: found[f"{pair.trend_key}/{end}"] for end in ("initial", "final")}
                for pair in overshooting(found)
            ],
        },
    )
