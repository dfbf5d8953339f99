"""The paper's conclusions, each put to a stated test."""

from collections.abc import Callable, Mapping
from typing import Any

from catchup.report.grid import format_value
from catchup.verdicts.review import Claim, Evidence, Outcome

# "Around 1990" and "since 1995" are read as within this many years.
_YEARS = 2
# The data cannot choose between fits whose log-likelihoods are closer than this.
TIE = 2


def _zero(peak: Mapping[str, Any]) -> Outcome:
    text = f"the trend ends at {format_value(peak['level'], 3)}, or {abs(peak['stat']):.1f} RMSE"
    return Outcome(abs(peak["stat"]) <= 2, f"{text} from zero.")


def _overtaking(peak: Mapping[str, Any]) -> Outcome:
    if peak["overtaken"] is None:
        return Outcome(False, "the trend never falls below zero.")
    dates = {1990: peak["overtaken"], 1995: peak["trough"]}
    return Outcome(
        all(abs(int(quarter[:4]) - year) <= _YEARS for year, quarter in dates.items()),
        f"the trend turns negative in {peak['overtaken']}, and is lowest in {peak['trough']}.",
    )


def on_both_fits(
    check: Callable[[Mapping[str, Any]], Outcome], peaks: Mapping[str, Any]
) -> Outcome:
    """The shorter cycle was chosen for resembling the paper's, so it cannot settle a claim."""
    short, long = check(peaks["short"]), check(peaks["long"])
    lead = peaks["long"]["loglikelihood"] - peaks["short"]["loglikelihood"]
    undecided = short.holds != long.holds and abs(lead) < TIE
    return Outcome(
        None if undecided else (long if lead > 0 else short).holds,
        f"With the shorter cycle, {short.evidence} With the longer, {long.evidence} The "
        f"{'longer' if lead > 0 else 'shorter'} has the higher log-likelihood, by {abs(lead):.2f}.",
    )


def _unit_root(evidence: Evidence, corrected: bool) -> Outcome:
    df, adf, constant, none_point, constant_point = (
        evidence.computed(f"harvey/text-6.4/{key}", corrected)
        for key in ("df", "adf4", "adf4-constant", "critical/none", "critical/constant")
    )
    text = (
        "With no constant the statistics are {} and {}, and would have to be below {}. With a "
        "constant the statistic is {}, and would have to be below {}."
    )
    return Outcome(
        min(df, adf) > none_point and constant > constant_point,
        text.format(*map(format_value, (df, adf, none_point, constant, constant_point))),
    )


def gap_claims(evidence: Evidence) -> list[Claim]:
    peaks = evidence.facts["peaks"]
    fits = (
        "That must be so in the better of our two fits, and in both if their log-likelihoods are "
        f"within {TIE} of each other."
    )
    return [
        Claim(
            key="harvey-absolute",
            text="By the end of the sample, Japan has closed its gap to the United States.",
            where="section 6.2",
            test="the trend in the gap ends within two root mean square errors (RMSE) of zero. "
            f"{fits}",
            exhibits=["harvey-figure-1", "harvey-table-samples"],
            published=on_both_fits(_zero, peaks),
        ),
        Claim(
            key="harvey-overtaking",
            text="Japan overtook the United States around 1990, and its lead shrank after 1995.",
            where="section 6.2",
            test=f"the trend turns negative, and turns up, within {_YEARS} years of those dates. "
            f"{fits}",
            exhibits=["harvey-figure-peaks"],
            published=on_both_fits(_overtaking, peaks),
        ),
        Claim(
            key="harvey-unit-root",
            text="The usual unit root tests, Dickey and Fuller's, do not detect this convergence.",
            where="section 6.4",
            test="none of the three statistics reaches its 5% critical value.",
            exhibits=["harvey-table-text"],
            published=_unit_root(evidence, corrected=False),
            corrected=_unit_root(evidence, corrected=True),
        ),
    ]
