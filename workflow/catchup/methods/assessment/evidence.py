"""The tests behind a conclusion, each as a question with its answer."""

from catchup.methods.assessment.persistence import WANTED_POWER
from catchup.methods.assessment.result import Finding
from catchup.methods.assessment.rule import LEVEL, MATERIAL, STRICT, Course, fell, rose
from catchup.methods.assessment.spread import Change

YES, NO, UNKNOWN = "yes", "no", "can't tell"
_VARIANCES = "Pitman–Morgan, for dependent units"
_RATIO = "Pooled variance ratio, wild bootstrap"


def moved(size: float) -> str:
    """A proportional change in the spread, as a verb and its size."""
    if abs(size) < 0.005:
        return "did not change"
    if size <= -0.995:
        return "all but vanished"
    if size >= 1:
        return f"widened {size + 1:.1f}-fold" if size < 99 else "opened from almost nothing"
    return f"{'narrowed' if size < 0 else 'widened'} by {abs(size):.0%}"


def of_persistence(course: Course, power: float) -> dict[str, Finding]:
    """The findings that no unit's level affects."""
    tests = course.persistence
    returns, wanders, trends = tests.returns, tests.wanders, tests.trends
    reach = f"Squared changes are {trends.stat:.1f} times as large over long spans as over short"
    ruled_out = power >= WANTED_POWER or trends.pvalue <= STRICT
    return {
        "returns": Finding(
            "Do gaps return toward their own averages?",
            "Pooled weighted symmetric unit root test, wild bootstrap",
            returns.stat,
            returns.pvalue,
            YES if returns.pvalue <= LEVEL else NO if ruled_out else UNKNOWN,
            f"The pooled root is {returns.stat:.2f}",
        ),
        "wanders": Finding(
            "Do they travel farther than stable gaps would?",
            _RATIO,
            wanders.stat,
            wanders.pvalue,
            YES if wanders.pvalue <= STRICT else NO if course.stable() else UNKNOWN,
            reach,
        ),
        "trends": Finding(
            "Do those that grow faster keep doing so?",
            _RATIO,
            trends.stat,
            trends.pvalue,
            YES if trends.pvalue <= STRICT else NO if course.stable() else UNKNOWN,
            reach,
        ),
    }


def of_levels(course: Course, labels: list[str]) -> dict[str, Finding]:
    """The findings about the spread and about groups. `labels` name the rows of the gaps."""

    def narrowing(found: Change, level: float, least: float = MATERIAL) -> Finding:
        narrowed = fell(found, level, least)
        # "No" needs an interval that excludes any fall worth the name.
        error = abs(found.size / found.stat) if found.stat else 0.0
        excluded = rose(found, LEVEL) or found.size - 2 * error > -MATERIAL
        return Finding(
            f"Did the spread narrow from {labels[found.start]} to {labels[found.end]}?",
            _VARIANCES,
            found.stat,
            found.p_fall,
            YES if narrowed else NO if excluded else UNKNOWN,
            f"It {moved(found.size)}",
        )

    whole = course.whole
    findings = {"whole": narrowing(whole, STRICT)}
    if whole.size > 0:
        findings["whole"] = Finding(
            f"Did the spread widen from {labels[0]} to {labels[-1]}?",
            _VARIANCES,
            whole.stat,
            whole.p_rise,
            YES if rose(whole, STRICT) else UNKNOWN if whole.size >= MATERIAL else NO,
            f"It {moved(whole.size)}",
        )
    if course.conclusion == "stalled" or (course.closed and not fell(whole, STRICT)):
        findings["early"] = narrowing(course.early, STRICT)
        findings["slowed"] = Finding(
            f"Did those behind catch up more slowly after {labels[course.turn]}?",
            "β regression, against the earlier speed",
            course.slowdown.stat,
            course.slowdown.p_rise,
            YES if course.slowed else UNKNOWN,
            f"The spread then {moved(course.since_turn.size)}",
        )
    findings["late"] = narrowing(course.late, LEVEL, 0.0)
    if course.groupings:
        grouping = course.clubs or course.groupings[0]
        findings["groups"] = Finding(
            "Do they bunch into groups more tightly than chance gives?",
            "Gap statistic of k-means, simulated",
            grouping.stat,
            grouping.pvalue,
            YES if course.clubs or grouping.pvalue <= STRICT else UNKNOWN,
            f"The best {grouping.membership.max()} groups leave {grouping.stat:.0%} of the "
            "variance within them"
            + (", but are not clubs" if grouping.pvalue <= STRICT and not course.clubs else ""),
        )
    return findings
