"""The rule that turns the tests into one conclusion. docs/methods/assessment.md states it."""

from functools import cached_property

from catchup.methods.assessment.gaps import Gaps
from catchup.methods.assessment.groups import Grouping, by_level, by_path
from catchup.methods.assessment.persistence import Persistence
from catchup.methods.assessment.spread import Change, change, slowdown, turning_point

FEWEST_PERIODS = 10
LEVEL = 0.05
# For a claim that has two ways to be made.
STRICT = 0.025
# For a test whose dates or groups were chosen by looking at the data.
SEARCHED = 0.005
# A change in the spread smaller than this is not called one, however significant.
MATERIAL = 0.05


def fell(found: Change, level: float) -> bool:
    return found.p_fall <= level and found.size <= -MATERIAL


def rose(found: Change, level: float) -> bool:
    return found.p_rise <= level and found.size >= MATERIAL


class Course:
    """What one set of gaps did."""

    def __init__(self, gaps: Gaps, seed: int) -> None:
        self.gaps, self.seed = gaps, seed
        self.end, self.turn = len(gaps) - 1, turning_point(gaps)
        self.whole = change(gaps, 0, self.end)
        self.early = change(gaps, 0, self.turn)
        self.closed = fell(self.whole, STRICT) or fell(self.early, SEARCHED)

    @cached_property
    def persistence(self) -> Persistence:
        return Persistence(self.gaps, self.seed)

    def stable(self, level: float = LEVEL) -> bool:
        tests = self.persistence
        return tests.returns.pvalue <= level and tests.wanders.pvalue > STRICT

    @cached_property
    def since_turn(self) -> Change:
        return change(self.gaps, self.turn, self.end)

    @cached_property
    def slowdown(self) -> Change:
        return slowdown(self.gaps, self.turn)

    @cached_property
    def last_third(self) -> Change:
        return change(self.gaps, self.end - round(self.end / 3), self.end)

    @cached_property
    def last_half(self) -> Change:
        return change(self.gaps, self.end // 2, self.end)

    @property
    def slowed(self) -> bool:
        return fell(self.early, STRICT) and self.slowdown.p_rise <= STRICT

    @property
    def reopened(self) -> bool:
        return fell(self.early, STRICT) and rose(self.since_turn, STRICT)

    @cached_property
    def late(self) -> Change:
        """The last third, or the last half if only that shows closing and no stop lies in it."""
        spans_stop = self.slowed and self.turn > self.last_half.start
        longer = self.last_third.p_fall > LEVEL and self.last_half.p_fall <= STRICT
        return self.last_half if longer and not spans_stop else self.last_third

    @cached_property
    def groupings(self) -> list[Grouping]:
        found = (search(self.gaps, self.seed) for search in (by_level, by_path))
        return sorted((g for g in found if g is not None), key=lambda g: g.pvalue)

    @cached_property
    def clubs(self) -> Grouping | None:
        return next((g for g in self.groupings if g.pvalue <= LEVEL and self._are_clubs(g)), None)

    def _are_clubs(self, grouping: Grouping) -> bool:
        if Course(grouping.between(self.gaps), self.seed).closed:
            return False
        within = Course(grouping.within(self.gaps), self.seed)
        return fell(within.whole, STRICT) or (within.stable() and not self.stable())

    @cached_property
    def conclusion(self) -> str:
        if self.clubs is not None:
            return "clubs"
        if self.closed and (after := self._after_closing()):
            return after
        widened = rose(self.whole, STRICT)
        if not self.closed and self.stable() and not (widened and rose(self.last_half, LEVEL)):
            return "converged"
        if widened or (self.persistence.wanders.pvalue <= STRICT and self.whole.size >= MATERIAL):
            return "diverging"
        if fell(self.since_turn, SEARCHED) and fell(self.last_third, LEVEL):
            return "converging"
        return "undecided"

    def _after_closing(self) -> str | None:
        if self.reopened or (self.slowed and not fell(self.since_turn, STRICT)):
            return "stalled"
        if self.late.p_fall <= LEVEL:
            return "converging"
        if self.slowed:
            return "stalled"
        later = self.gaps.since(self.last_half.start)
        if len(later) >= FEWEST_PERIODS and Course(later, self.seed).stable():
            return "converged"
        return None
