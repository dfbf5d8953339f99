"""How many printed results reproduce."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from catchup.verdicts.cell import MEANINGS, REPRODUCED, Judgement

KINDS = {
    "number": "numbers",
    "club": "club memberships",
    "decision": "yes/no decisions",
    "zero": "p-values printed as zero",
}
# These match by luck far more easily than a number does, which is why kinds are counted apart.
EASY_KINDS = ("decision", "zero")


@dataclass(frozen=True)
class Score:
    counts: dict[str, int]

    @staticmethod
    def of(verdicts: Iterable[str]) -> "Score":
        counts = Counter(verdicts)
        return Score({verdict: counts[verdict] for verdict in MEANINGS if counts[verdict]})

    @property
    def total(self) -> int:
        return sum(self.counts.values())

    @property
    def reproduced(self) -> int:
        return sum(self.counts.get(verdict, 0) for verdict in REPRODUCED)


@dataclass(frozen=True)
class Scorecard(Score):
    """The score of all the results, that of each kind, and the cells that each error spoils."""

    kinds: dict[str, Score]
    errors: dict[str, list[Judgement]]

    @classmethod
    def from_judgements(cls, judgements: Iterable[Judgement]) -> "Scorecard":
        judged = list(judgements)
        kinds = {kind: Score.of(j.verdict for j in judged if j.kind == kind) for kind in KINDS}
        errors: dict[str, list[Judgement]] = {}
        for judgement in judged:
            if judgement.verdict == "erratum":
                # The reviews of release 0.1.0 hold only each cell's evidence.
                errors.setdefault(judgement.error or judgement.explanation, []).append(judgement)
        present = {kind: score for kind, score in kinds.items() if score.total}
        return cls(Score.of(j.verdict for j in judged).counts, present, errors)

    @property
    def numbers(self) -> Score:
        return self.kinds.get("number", Score({}))

    @property
    def in_words(self) -> str:
        """Such as "238 of 287 numbers and 217 of 224 yes/no decisions"."""
        each = [f"{s.reproduced:,} of {s.total:,} {KINDS[kind]}" for kind, s in self.kinds.items()]
        return " and ".join(filter(None, [", ".join(each[:-1]), *each[-1:]])) or "no results"
