"""The paper against itself and against our results."""

from collections import Counter, defaultdict
from typing import Any

from catchup.papers.beyaert.checks import self_checks
from catchup.papers.beyaert.checks.level_rows import (
    initial_value_table,
    level_row_facts,
    level_rows_table,
)
from catchup.papers.beyaert.checks.printed import NOBS, Printed, vintages_at_hand
from catchup.papers.beyaert.checks.self_checks import CriticalValueCheck, PValueCheck
from catchup.papers.beyaert.checks.vintages import VintageTables, surviving
from catchup.papers.beyaert.claims import claims, overshooting
from catchup.papers.beyaert.design import (
    NEAREST,
    TAPERED,
    TESTS,
    US_PAIRS,
    VINTAGES,
    Results,
    our_table,
)
from catchup.verdicts.cell import agrees
from catchup.verdicts.review import Evidence, Review


def _errata(
    printed: Printed,
    found: Results,
    p_values: list[PValueCheck],
    critical_values: list[CriticalValueCheck],
    nobs: int,
) -> dict[str, str]:
    errata = {check.key: check.arithmetic(printed) for check in p_values if not check.follows}
    for check in critical_values:
        if not check.follows:
            errata[f"{check.pair.trend_key}/critical"] = (
                "Equation 12 gives this value at none of the printed estimates of d. The nearest "
                f"is {check.values['10%']:.4f}, at d = {check.d:g}."
            )
    errata |= self_checks.inconsistent_trends(printed, found)
    # Our critical values are hers only for a sample of her length.
    if nobs == NOBS:
        errata |= self_checks.inconsistent_verdicts(printed, found)
    return errata


def _notes(p_values: list[PValueCheck], critical: list[CriticalValueCheck]) -> dict[str, str]:
    notes: dict[str, list[str]] = defaultdict(list)
    for row in dict.fromkeys(c.row for c in p_values if c.row in c.pair.level_rows):
        notes[f"{row}/d"].append(
            "The vintage may not be the cause: the printed level rows and Δ rows cannot both "
            f"follow from the paper's formulas ({our_table('level-rows')['label']})."
        )
    for check in p_values:
        if check.test == "p-dhalf" and check.follows and "two-sided" not in check.follows:
            notes[check.key].append("Ours is two-sided, as in the text; the print is one-sided.")
    for value in critical:
        if value.follows and value.d != value.smallest:
            notes[f"{value.pair.trend_key}/critical"].append(
                f"The print is equation 12 at d = {value.d:g}, though the text's rule would take "
                f"{value.smallest:g}."
            )
    for key in TAPERED:
        notes[f"{key}/p"].append("The paper does not say which standard error or test it uses.")
    return {key: " ".join(texts) for key, texts in notes.items()}


def _best_matched(printed: Printed, found: Results) -> dict[str, Any]:
    """The row of Table 2 with the most matches: the evidence for our lag rules."""
    counts = {
        pair.name: sum(
            agrees(found[key], printed.text(key))
            for key in (f"{pair.unit_root_key}/{test}" for test in TESTS)
            if key in printed
        )
        for pair in US_PAIRS
    }
    country = max(counts, key=counts.__getitem__)
    return {"country": country, "matches": counts[country]}


def _check_facts(
    printed: Printed, p_values: list[PValueCheck], critical: list[CriticalValueCheck]
) -> dict[str, Any]:
    halves = (c.follows for c in p_values if c.test == "p-dhalf" and len(c.follows) == 1)
    sides = Counter("two" if follows == ["two-sided"] else "one" for follows in halves)
    return {
        "p_values": len(p_values),
        "p_values_wrong": sum(not check.follows for check in p_values),
        "one_sided": sides["one"],
        "two_sided": sides["two"],
        "critical": len(critical),
        "critical_follow": sum(check.follows for check in critical),
        "lost_at_two_sided": [
            check.pair.label
            for check in critical
            if check.pair.benchmark == "DEU"
            and check.values["10%"] < abs(printed[f"{check.pair.trend_key}/t"]) < check.values["5%"]
        ],
    }


def review(evidence: Evidence) -> Review:
    printed, found = Printed(evidence), evidence.facts["vintages"][NEAREST]
    settings, vintages = evidence.facts["settings"], vintages_at_hand(evidence)
    p_values = list(self_checks.check_p_values(printed))
    critical = list(self_checks.check_critical_values(printed))
    errata = _errata(printed, found, p_values, critical, settings["end"] - settings["start"] + 1)
    rows, checks = level_row_facts(printed, found), _check_facts(printed, p_values, critical)
    same, conclusions = surviving(printed, found)
    finding = (
        f"Her data were not found. On other data, {same} of her {conclusions} row conclusions "
        f"recur. On any data, {rows['impossible']} of her {rows['count']} pairs of level and "
        "difference estimates are too far apart to follow from her formulas, and "
        f"{checks['p_values_wrong']} p-values contradict their own rows."
    )
    return Review(
        finding=finding,
        claims=claims(evidence),
        errata={f"beyaert/{key}": text for key, text in errata.items()},
        notes={f"beyaert/{key}": text for key, text in _notes(p_values, critical).items()},
        tables=[
            level_rows_table(printed, found),
            initial_value_table(printed, found),
            self_checks.p_value_table(printed, p_values),
            self_checks.critical_value_table(printed, critical),
            *VintageTables(printed, vintages).tables(),
        ],
        facts={
            "level_rows": rows,
            "checks": checks,
            "best_matched": _best_matched(printed, found),
            "absent": [label for name, label in VINTAGES.items() if name not in vintages],
            "overshooting": [
                {"label": pair.label}
                | {end: found[f"{pair.trend_key}/{end}"] for end in ("initial", "final")}
                for pair in overshooting(found)
            ],
        },
    )
