"""A conclusion in plain words."""

from dataclasses import dataclass

import numpy as np

from catchup.methods.assessment.evidence import moved
from catchup.methods.assessment.rule import HINT, LEVEL, MATERIAL, STRICT, Course, fell, rose
from catchup.methods.assessment.spread import Change

Words = tuple[str, list[str]]

NOT_LOGS = "The values are too large to be natural logs. If they are levels, take logs first."
_LASTING_GROWTH = "Those that grow faster than the rest keep doing so, more than chance gives."


def too_short(them: str, periods: int, needed: int, unit: str) -> Words:
    return (
        f"The sample is too short to tell whether {them} converge.",
        [f"The tests need at least {needed} {unit}, and it has {periods}."],
    )


def incomparable(them: str, reason: str) -> Words:
    return (
        f"The levels of {them} can't be compared: {reason}.",
        ["Their spread says nothing of who is ahead, so it can't show whether they converge."],
    )


@dataclass(frozen=True)
class Account:
    """`them` is such as "these 48 states", `labels` name the rows of the gaps, and `unit` is the
    plural of a period. `power` and `needed` are for gaps with the stated `half_life`."""

    course: Course
    them: str
    labels: list[str]
    unit: str
    half_life: str
    power: float
    needed: int | None

    def words(self) -> Words:
        """The headline, and the sentences under it."""
        return getattr(self, f"_{self.course.conclusion}")()

    def without_levels(self) -> str:
        """What can be said whatever the units' levels are."""
        if self.course.stable():
            return "Their gaps, whatever their size, are stable: they grow alike in the long run."
        if self.course.persistence.trends.pvalue <= STRICT:
            return f"{_LASTING_GROWTH} So the gaps are not stable."
        return f"Their gaps are not shown to be stable. {self._worth()}"

    @property
    def _subject(self) -> str:
        return self.them[0].upper() + self.them[1:]

    def _span(self, found: Change) -> str:
        return f"{moved(found.size)} from {self.labels[found.start]} to {self.labels[found.end]}"

    def _worth(self) -> str:
        share = max(5 * round(20 * self.power), 5)
        often = "nearly always" if share == 100 else f"about {share}% of the time"
        return f"Such a sample reveals stable gaps with a half-life of {self.half_life} {often}."

    def _converged(self) -> Words:
        course = self.course
        headline = f"{self._subject} have converged: the gaps between them are stable."
        if course.closed:
            since = self.labels[course.last_half.start]
            return headline, [
                f"Their spread {self._span(course.whole)}.",
                f"Since {since}, a gap that opens has tended to close again.",
            ]
        spread = course.gaps.spread[-1]
        return headline, [
            "The gaps never change."
            if course.persistence.constant
            else "A gap that moves tends to return to its own average, more than chance gives.",
            f"Stable does not mean equal: the standard deviation of their logs is {spread:.2f} in "
            f"{self.labels[-1]}."
            if spread >= 0.005
            else "Their levels are all but equal.",
        ]

    def _converging(self) -> Words:
        course = self.course
        first = course.whole if fell(course.whole, STRICT) else course.since_turn
        return f"{self._subject} are converging: the gaps between them are still closing.", [
            f"Their spread {self._span(first)}, more than chance gives.",
            f"It was still closing late in the sample: it {self._span(course.late)}.",
            "That does not show that the gaps will close altogether.",
        ]

    def _stalled(self) -> Words:
        course, when = self.course, self.labels[self.course.turn]
        then = "have moved apart since" if course.reopened else "then stalled"
        since = (
            f"It then {self._span(course.since_turn)}, also more than chance gives."
            if course.reopened
            else f"It then {self._span(course.since_turn)}: catching up slowed, or stopped."
        )
        beyond = ", more than chance gives" if fell(course.early, STRICT) else ""
        return f"{self._subject} drew closer until about {when}, and {then}.", [
            f"Their spread {self._span(course.early)}{beyond}.",
            since,
        ]

    def _clubs(self) -> Words:
        course, clubs = self.course, self.course.clubs
        assert clubs is not None
        alone, *sizes = np.bincount(clubs.membership)
        listed = f"{', '.join(f'{size:,}' for size in sizes[:-1])} and {sizes[-1]:,}"
        within = Course(clubs.within(course.gaps), course.seed).whole
        inside = f"the spread {self._span(within)}" if fell(within, STRICT) else "gaps are stable"
        return (
            f"{self._subject} form {len(sizes)} clubs, which converge within but not between.",
            [
                f"From the highest down, the clubs have {listed} members"
                + (f", which leaves {alone:,} in none." if alone else "."),
                f"They are tighter than chance gives, and within them {inside}.",
                f"The spread of the whole {self._span(course.whole)}.",
            ],
        )

    def _diverging(self) -> Words:
        course = self.course
        beyond = ", more than stable gaps would give" if rose(course.whole, STRICT) else ""
        sentences = [f"Their spread {self._span(course.whole)}{beyond}."]
        if course.persistence.trends.pvalue <= STRICT:
            sentences.append(_LASTING_GROWTH)
        elif course.persistence.wanders.pvalue <= STRICT:
            sentences.append("The gaps are not stable, though chance alone may be what moves them.")
        else:
            sentences.append("Shocks that never fade would do this, even with equal trend growth.")
        if fell(course.late, LEVEL):
            sentences.append(f"Lately that has turned: the spread {self._span(course.late)}.")
            return f"{self._subject} have moved apart since {self.labels[0]}.", sentences
        how = (
            f"they have moved apart since {self.labels[0]}"
            if rose(course.whole, HINT)
            else "their growth differs, and is not closing the gaps"
        )
        return f"{self._subject} are diverging: {how}.", sentences

    def _undecided(self) -> Words:
        course = self.course
        if course.closed:
            closing = course.whole if fell(course.whole, STRICT) else course.early
            return f"{self._subject} drew closer, but the sample can't tell if they still do.", [
                f"Their spread {self._span(closing)}, more than chance gives.",
                f"It {self._span(course.late)}, which fits both a stop and further closing.",
                self._needed_for(course.late),
            ]
        whole, tests = course.whole, course.persistence
        why = "which chance could explain" if abs(whole.size) >= MATERIAL else "which is little"
        sentences = [f"Their spread {self._span(whole)}, {why}."]
        headline = f"The sample can't tell whether {self.them} converge."
        if fell(course.late, LEVEL):
            sentences.append(f"It {self._span(course.late)}, which is not proof by itself.")
        wanders = min(tests.trends.pvalue, tests.wanders.pvalue) <= STRICT
        if wanders:
            sentences.append("The gaps are not stable: they travel too far over long spans.")
        else:
            sentences.append(f"The gaps are not shown to be stable. {self._worth()}")
        if self.needed and not wanders:
            longer = (
                f"To reveal them four times in five would take about {self.needed} {self.unit}."
            )
            return headline, [*sentences, longer]
        if whole.size > -MATERIAL and not fell(course.late, LEVEL):
            headline = f"{self._subject} show no sign of converging, nor a clear one of diverging."
        return headline, [*sentences, self._needed_for(whole)]

    def _needed_for(self, found: Change) -> str:
        """A t-ratio grows with the root of the number of independent units, or of the span."""
        times = (2.8 / max(abs(found.stat), 0.01)) ** 2
        if not 1.5 <= times <= 10:
            return "It would take later periods, or more units, to tell."
        return f"To confirm that change would take about {times:.0f} times as much data."
