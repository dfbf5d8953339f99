"""What an assessment holds."""

from dataclasses import asdict, dataclass, fields
from typing import Any

import pandas as pd

from catchup.methods.common.result import Summarised


@dataclass(frozen=True)
class Finding:
    """One test behind a conclusion. Its `answer` is "yes", "no" or "can't tell"."""

    question: str
    test: str
    stat: float
    pvalue: float
    answer: str
    found: str


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Assessment(Summarised):
    """One `conclusion` about a panel, said in a `headline` and `sentences`, with its `evidence`.

    `spread` is the standard deviation of logs across units, by period, less any seasons.
    `membership` numbers each unit's club from the highest down, with 0 for a unit in none.
    `not_comparable` says why levels can't be compared. `power` is how often the pooled test would
    find stable gaps with a half-life of ten years, and `periods_needed` is the length at which it
    would do so four times in five. Each is None where it does not apply.
    """

    conclusion: str
    headline: str
    sentences: list[str]
    evidence: dict[str, Finding]
    membership: pd.Series
    spread: pd.Series | None = None
    stalled_at: str | None = None
    not_comparable: str | None = None
    power: float | None = None
    periods_needed: int | None = None

    @property
    def clubs(self) -> list[list[Any]]:
        """The members of each club, from the highest club down."""
        numbers = range(1, self.membership.max() + 1)
        return [self.membership.index[self.membership == n].tolist() for n in numbers]

    @property
    def title(self) -> str:
        return self.headline

    def facts(self) -> dict[str, object]:
        answers = {f.question: f"{f.answer} (p = {f.pvalue:.3f})" for f in self.evidence.values()}
        clubs = {f"Club {n}": ", ".join(map(str, club)) for n, club in enumerate(self.clubs, 1)}
        return {"Conclusion": self.conclusion, **answers, **clubs, "Why": " ".join(self.sentences)}

    def to_dict(self) -> dict[str, Any]:
        """The result in JSON's types. Names of units become text."""
        record = {field.name: getattr(self, field.name) for field in fields(self)}
        return record | {
            "evidence": {key: asdict(finding) for key, finding in self.evidence.items()},
            "membership": {str(unit): int(club) for unit, club in self.membership.items()},
            "spread": None if self.spread is None else self.spread.to_dict(),
        }

    @classmethod
    def from_dict(cls, record: dict[str, Any]) -> "Assessment":
        """The inverse of `to_dict`. Keys that it did not write are ignored."""
        known = {field.name: record[field.name] for field in fields(cls)}
        spread = record["spread"]
        known["evidence"] = {key: Finding(**found) for key, found in record["evidence"].items()}
        known["membership"] = pd.Series(record["membership"], name="club").rename_axis("unit")
        known["spread"] = None if spread is None else pd.Series(spread, name="spread")
        return cls(**known)
