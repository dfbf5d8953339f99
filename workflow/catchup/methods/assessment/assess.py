"""One conclusion about whether the units of a panel converge."""

import math
from collections.abc import Sequence
from dataclasses import replace

import pandas as pd
from numpy.typing import ArrayLike

from catchup.methods.assessment.comparability import index_base
from catchup.methods.assessment.evidence import of_levels, of_persistence
from catchup.methods.assessment.gaps import detect_seasons, gaps_of
from catchup.methods.assessment.panel import Panel, checked
from catchup.methods.assessment.persistence import WANTED_POWER
from catchup.methods.assessment.result import Assessment as Assessment
from catchup.methods.assessment.rule import FEWEST_PERIODS, LEVEL, Course
from catchup.methods.assessment.wording import NOT_LOGS, Account, incomparable, too_short

_HALF_LIFE = 10
_LARGEST_LOG = 60
# Seasons take this many years to tell from shocks.
_FEWEST_YEARS = 3


def assess(
    logs: ArrayLike,
    *,
    noun: str = "units",
    labels: Sequence[object] | None = None,
    seasons: int | None = None,
    not_comparable: str | None = None,
    seed: int = 0,
) -> Assessment:
    """Whether the units of a periods × units panel of logs converge, and the evidence.

    The `conclusion` is "converged", "converging", "stalled", "clubs", "diverging", "undecided" or
    "not comparable". The rule is catchup's own; docs/methods/assessment.md gives it, and how often
    it is wrong. It depends neither on the unit of measure nor on the order of the columns.

    `noun` and `labels` name the units and the periods in the sentences. `seasons` is the number of
    periods in a year; by default it is read from the index, or else from the data. If levels are
    known not to be comparable, say why in `not_comparable`: "they are in national currencies".
    """
    panel = checked(logs, labels, seasons)
    seasons = seasons or _seasons(panel)
    them = f"these {len(panel.units):,} {noun}"
    reason = not_comparable or index_base(panel)
    gaps = gaps_of(panel.logs, seasons)
    names = [panel.labels[position] for position in gaps.positions]
    fewest = max(FEWEST_PERIODS, _FEWEST_YEARS * seasons)
    headline, sentences = (
        incomparable(them, reason)
        if reason
        else too_short(them, len(panel.logs), fewest, panel.clock.unit)
    )
    result = Assessment(
        conclusion="not comparable" if reason else "undecided",
        headline=headline,
        sentences=sentences,
        evidence={},
        membership=pd.Series(0, panel.units, name="club"),
        spread=None if reason else pd.Series(gaps.spread, names, name="spread"),
        not_comparable=reason,
    )
    if len(panel.logs) < fewest:
        return replace(result, periods_needed=fewest)

    course = Course(gaps, seed)
    account = _account(course, panel, them, names)
    findings = of_persistence(course, account.power)
    result = replace(result, power=account.power, periods_needed=account.needed)
    if reason:
        return replace(result, evidence=findings, sentences=[*sentences, account.without_levels()])
    headline, sentences = account.words()
    if panel.logs.max() > _LARGEST_LOG:
        sentences.append(NOT_LOGS)
    return replace(
        result,
        conclusion=course.conclusion,
        headline=headline,
        sentences=sentences,
        evidence=of_levels(course, names) | findings,
        membership=result.membership + (course.clubs.membership if course.clubs else 0),
        stalled_at=names[course.turn] if course.conclusion == "stalled" else None,
    )


def _seasons(panel: Panel) -> int:
    years = panel.clock.years_per_period
    if years is None or len(panel.logs) == 1:
        return detect_seasons(panel.logs)
    return max(round(1 / years), 1)


def _account(course: Course, panel: Panel, them: str, names: list[str]) -> Account:
    step = int(course.gaps.positions[-1] - course.gaps.positions[-2])
    half_life = _HALF_LIFE / (panel.clock.years_per_period or 1) / step
    power = course.persistence.power(half_life, LEVEL)
    needed = None
    if power < WANTED_POWER and not course.closed and not course.stable():
        length = course.persistence.periods_needed(half_life, LEVEL)
        needed = 5 * math.ceil(length * step / 5) if length else None
    words = "ten years" if panel.clock.calendar else "ten periods"
    return Account(course, them, names, panel.clock.unit, words, power, needed)
