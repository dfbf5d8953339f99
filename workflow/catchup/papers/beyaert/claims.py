"""The paper's conclusions, each put to a stated test on both tracks and every release at hand."""

from collections.abc import Callable, Iterable
from typing import Any

from catchup.methods.fractional.classes import CATCHING_UP, DETERMINISTIC_DIVERGENCE
from catchup.papers.beyaert.compute.decisions import BELOW_ONE, mostly_reverts
from catchup.papers.beyaert.design import (
    JAPAN_TO_GERMANY,
    LEVEL_ROWS,
    NEAREST,
    PAIRS,
    TAPERED,
    TREND_PAIRS,
    US_PAIRS,
    Pair,
    Results,
    corrected_track,
)
from catchup.papers.prose import listing
from catchup.verdicts.review import Claim, Evidence, Outcome

_US_LEVEL_ROWS = [(pair, row) for pair in US_PAIRS for row in pair.level_rows]


def _listed(pairs: Iterable[Pair]) -> str:
    return listing(dict.fromkeys(pair.label for pair in pairs))


def _but(exceptions: list[Pair]) -> str:
    return f", but not for {_listed(exceptions)}" if exceptions else ""


def _unit_roots(found: Results) -> Outcome:
    kept = [pair for pair in US_PAIRS if found[f"{pair.unit_root_key}/conclusion"] == "I(1)"]
    text = f"The unit root stands for {len(kept)} of {len(US_PAIRS)} gaps ({_listed(kept)})."
    return Outcome(2 * len(kept) > len(US_PAIRS), text)


def _long_memory(found: Results) -> Outcome:
    kept = [p for p, row in _US_LEVEL_ROWS if found[f"{row}/conclusion"] in ("I(0)", "undecided")]
    rows = len(_US_LEVEL_ROWS)
    text = f"Short memory is rejected in {rows - len(kept)} of {rows} cases{_but(kept)}."
    return Outcome(not kept, text)


def _mean_reversion(found: Results) -> Outcome:
    others = [pair for pair in US_PAIRS if pair.country != "JPN"]
    reverts = {p for p in PAIRS if mostly_reverts(found, p)}
    linked = {unit for pair in reverts if pair.country != "JPN" for unit in pair}
    left = [pair for pair in others if pair.country not in linked]
    text = f"That is so for {len(others) - len(left)} of {len(others)} countries{_but(left)}."
    return Outcome(not left, text)


def _slow(found: Results) -> Outcome:
    rows = {row: p for row, p in LEVEL_ROWS.items() if found[f"{row}/conclusion"] in BELOW_ONE}
    above, below = (
        [pair for row, pair in rows.items() if found[f"{row}/half"] == side]
        for side in ("d > 0.5", "d < 0.5")
    )
    reverting = set(rows.values()) - set(below)
    text = (
        f"The estimate is significantly below 0.5 for {_listed(below)}. Of the other "
        f"{len(reverting)} gaps with d < 1, {len(set(above))} have a d significantly above 0.5."
    )
    return Outcome(set(below).isdisjoint(US_PAIRS) and 2 * len(set(above)) > len(reverting), text)


def _japan(found: Results) -> Outcome:
    rows = [
        found[f"{row}/conclusion"] in BELOW_ONE
        for pair in PAIRS
        if pair.country == "JPN"
        for row in pair.rows
    ]
    tapered = [found[f"{key}/d"] for key in TAPERED]
    lowest = min(found[f"{row}/d"] for row in JAPAN_TO_GERMANY.rows)
    text = (
        f"d = 1 is rejected by {sum(rows) or 'none'} of its {len(rows)} estimates. The tapered "
        f"estimates are {tapered[0]:.2f} and {tapered[1]:.2f}, and the lowest other {lowest:.2f}."
    )
    return Outcome(2 * sum(rows) < len(rows) and max(tapered) < lowest, text)


def _with_outcome(found: Results, outcome: str) -> list[Pair]:
    return [pair for pair in TREND_PAIRS if found[f"{pair.trend_key}/outcome"] == outcome]


def overshooting(found: Results) -> list[Pair]:
    return [pair for pair in TREND_PAIRS if found[f"{pair.trend_key}/overshoots"]]


def _right_direction(found: Results) -> Outcome:
    wrong = _with_outcome(found, DETERMINISTIC_DIVERGENCE)
    text = f"A significant trend leads away from zero for {_listed(wrong)}."
    text = text if wrong else "No significant trend leads away from zero."
    if passed := overshooting(found):
        text += f" But some cross zero and end further from it than they began ({_listed(passed)})."
    return Outcome(not wrong, text)


def _catching_up(found: Results) -> Outcome:
    catching = _with_outcome(found, CATCHING_UP)
    passed = overshooting(found)
    text = (
        f"Her rule counts {len(catching)} of the {len(TREND_PAIRS)} gaps as catching up "
        f"({_listed(catching)})."
    )
    left = len(catching) - len(passed)
    if passed:
        text += (
            f" Without those that cross zero and end further from it than they began "
            f"({_listed(passed)}), there are {left}."
        )
    return Outcome(2 * left > len(TREND_PAIRS), text)


def _tapering(biases: list[Results]) -> Outcome:
    tapered = [b for b in biases if b["shock"] == "middle" and b["estimator"] != "modified"]
    low, high = (pick(b["d"] for b in tapered) for pick in (min, max))
    at_low, at_high = ([b["bias"] for b in tapered if b["d"] == d] for d in (low, high))
    text = (
        f"The bias is at least {min(at_low):+.2f} at d = {low:g}, and at most {max(at_high):+.2f} "
        f"at d = {high:g}."
    )
    return Outcome(None if low == high else min(at_low) > max(0.1, *at_high), text)


def _on_vintages(
    evidence: Evidence, check: Callable[[Results], Outcome], corrected: bool
) -> Outcome:
    """The outcome on the data of the tables, and a count of the other releases that agree."""
    outcomes = {
        name: check(corrected_track(found) if corrected else found)
        for name, found in evidence.facts["vintages"].items()
    }
    main = outcomes.pop(NEAREST)
    holding = sum(bool(outcome.holds) for outcome in outcomes.values())
    others = f" Among the other releases, the claim holds on {holding} of {len(outcomes)}."
    fragile = bool(main.holds) and 2 * holding < len(outcomes)
    return Outcome(main.holds, main.evidence + others * bool(outcomes), fragile)


def claims(evidence: Evidence) -> list[Claim]:
    def claim(key: str, check: Callable[[Results], Outcome], *tables: Any, **words: str) -> Claim:
        return Claim(
            key=f"beyaert-{key}",
            exhibits=[f"beyaert-table-{table}" for table in tables],
            published=_on_vintages(evidence, check, False),
            corrected=None if check is _unit_roots else _on_vintages(evidence, check, True),
            text=words["text"],
            where=words["where"],
            test=words["test"],
        )

    return [
        claim(
            "unit-roots",
            _unit_roots,
            2,
            text="The usual tests find a unit root, and so no convergence, in most gaps to the "
            "United States.",
            where="section 4.1.2",
            test="most of the six tests keep the unit root at 5%, for more than half of the gaps.",
        ),
        claim(
            "long-memory",
            _long_memory,
            3,
            text="No gap to the United States forgets its shocks quickly, with d = 0.",
            where="section 4.1.3",
            test="d = 0 is rejected by every estimate from the level of a gap.",
        ),
        claim(
            "mean-reversion",
            _mean_reversion,
            3,
            4,
            text="Every country but Japan converges: d is below 1, so shocks to its gap die out.",
            where="section 5",
            test="each country has a gap, to the United States or to Germany, for which at least "
            "half of the estimates reject d = 1.",
        ),
        claim(
            "slow",
            _slow,
            3,
            4,
            "level-rows",
            text="Convergence is slow: shocks die out, but d is above 0.5, so the gaps are not "
            "stationary.",
            where="section 4.1.3",
            test="the estimates from levels put no gap to the United States significantly below "
            "d = 0.5, and put most other gaps with d < 1 significantly above it at least once.",
        ),
        claim(
            "japan",
            _japan,
            3,
            4,
            "text",
            text="Japan seems to diverge, but its d falls once a curved trend is allowed for.",
            where="section 4.1.3",
            test="most of its estimates keep d = 1, and both estimates that remove a curved trend "
            "(the tapered ones) are below all the others for its gap to Germany.",
        ),
        claim(
            "direction",
            _right_direction,
            5,
            text="No gap has a trend in the wrong direction.",
            where="section 4.1.4",
            test="every significant trend runs from the first year's gap towards zero.",
        ),
        claim(
            "catching-up",
            _catching_up,
            5,
            text="Catching-up, a significant trend towards zero, is the commonest kind of "
            "convergence.",
            where="section 4.1.4",
            test="more than half of the gaps of Table 5 have such a trend, not counting any that "
            "cross zero and end further from it than they began.",
        ),
        Claim(
            key="beyaert-tapering",
            text="A war in mid-sample makes tapered estimators, which weigh those years most, "
            "overestimate d, especially when d is low.",
            where="section 4.1.3",
            test="both tapered estimators are biased up by more than 0.1 at the lowest d "
            "simulated, and by less at the highest.",
            exhibits=["beyaert-table-tapering"],
            published=_tapering(evidence.facts["simulation"]["biases"]),
        ),
    ]
