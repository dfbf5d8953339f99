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
# The test for groups is far stricter than this on any bell-shaped spread of units.
BUNCHED = 0.1
# For a second sign of what another test has already made likely.
HINT = 0.2
# A change in the spread smaller than this is not called one, however significant.
MATERIAL = 0.05
# Groups that keep this share of their distance have not closed on each other.
_APART = 0.8
# Groups whose averages move less than this, against their members, have no course of their own.
_OWN_MOVEMENT = 0.5


def _eased(found: Change, level: float) -> float:
    """Only a common shock that happens to line up with the gaps can fake a general change."""
    return max(3 * min(level, STRICT), level) if found.general else level


def fell(found: Change, level: float, least: float = MATERIAL) -> bool:
    return found.p_fall <= _eased(found, level) and found.size <= -least


def rose(found: Change, level: float) -> bool:
    return found.p_rise <= _eased(found, level) and found.size >= MATERIAL


class Course:
    """What one set of gaps did."""

    def __init__(self, gaps: Gaps, seed: int) -> None:
        self.gaps, self.seed = gaps, seed
        self.end, self.turn = len(gaps) - 1, turning_point(gaps)
        self.whole = change(gaps, 0, self.end)
        self.early = change(gaps, 0, self.turn)
        self.closed = fell(self.whole, STRICT) or fell(self.early, SEARCHED, 2 * MATERIAL)
        self.least_left = 1 + min(self.whole.size, self.early.size)

    @cached_property
    def persistence(self) -> Persistence:
        return Persistence(self.gaps, self.seed)

    def stable(self) -> bool:
        tests = self.persistence
        return tests.returns.pvalue <= LEVEL and tests.wanders.pvalue > STRICT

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
        return fell(self.early, STRICT) and self.slowdown.p_rise <= _eased(self.slowdown, STRICT)

    @property
    def reopened(self) -> bool:
        return fell(self.early, STRICT) and rose(self.since_turn, STRICT)

    @cached_property
    def late(self) -> Change:
        """The last third, or the last half if only that shows closing and no stop lies in it."""
        third, half = self.last_third, self.last_half
        stop = third.size >= 0 or (self.slowed and self.turn > half.start)
        return half if not (stop or fell(third, LEVEL, 0)) and fell(half, STRICT, 0) else third

    @cached_property
    def groupings(self) -> list[Grouping]:
        found = (search(self.gaps, self.seed) for search in (by_level, by_path))
        return sorted((g for g in found if g is not None), key=lambda g: g.pvalue)

    @cached_property
    def clubs(self) -> Grouping | None:
        return next((g for g in self.groupings if g.pvalue <= BUNCHED and self._are_clubs(g)), None)

    def _are_clubs(self, grouping: Grouping) -> bool:
        between = Course(grouping.between(self.gaps), self.seed)
        within = Course(grouping.within(self.gaps), self.seed)
        if between.closed and between.least_left < min(_APART, within.least_left ** (1 / 3)):
            return False
        if fell(within.whole, STRICT, 1 - _APART):
            return True
        # Many stable gaps within groups can hide a few that wander between them.
        hidden = (
            grouping.own_movement(self.gaps) > _OWN_MOVEMENT
            and between.persistence.returns.pvalue > 2 * LEVEL
        )
        return grouping.pvalue <= STRICT and within.stable() and (hidden or not self.stable())

    @cached_property
    def conclusion(self) -> str:
        if self.clubs is not None:
            return "clubs"
        if self.closed:
            return self._after_closing()
        widened = rose(self.whole, STRICT)
        if self.stable() and not (widened and rose(self.last_half, LEVEL)):
            return "converged"
        tests = self.persistence
        wandered = tests.wanders.pvalue <= STRICT and rose(self.whole, HINT)
        if widened or wandered or (tests.trends.pvalue <= STRICT and self.whole.size > 0):
            return "diverging"
        if fell(self.since_turn, SEARCHED) and fell(self.last_third, LEVEL):
            return "converging"
        return "undecided"

    def _after_closing(self) -> str:
        if self.reopened or (self.slowed and not fell(self.since_turn, STRICT)):
            return "stalled"
        if fell(self.late, LEVEL, 0):
            return "converging"
        if self.slowed:
            return "stalled" if self.late.p_fall > HINT else "undecided"
        later = self.gaps[self.last_half.start :]
        settled = len(later) >= FEWEST_PERIODS and Course(later, self.seed).stable()
        if self.slowdown.p_rise <= HINT and (settled or self.since_turn.size >= MATERIAL):
            return "stalled"
        return "converged" if settled else "undecided"
