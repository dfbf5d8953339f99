"""A paper's review: the one place where its printed values meet its computed ones."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import Any

from catchup.data.provenance import Provenance
from catchup.exhibits import Cell, Table
from catchup.verdicts.cell import Judgement
from catchup.verdicts.robustness import Curve


@dataclass(frozen=True)
class Outcome:
    """Whether a claim holds, or None if these data cannot tell, and the numbers that say so.

    `fragile` marks a claim that holds here, but fails on most other releases of the data.
    """

    holds: bool | None
    evidence: str
    fragile: bool = False


@dataclass(frozen=True, kw_only=True)
class Claim:
    """One of the paper's conclusions, in our words. `test` is what we require of it.

    `corrected` is None where the tracks are one. `exhibits` are the names of those it rests on.
    """

    key: str
    text: str
    where: str
    test: str
    exhibits: Sequence[str]
    published: Outcome
    corrected: Outcome | None = None


@dataclass(frozen=True)
class Evidence:
    """What a review reads: every cell, the verdicts from the numbers alone, and the data used."""

    cells: Mapping[str, Cell]
    judgements: Mapping[str, Judgement]
    facts: Mapping[str, Any]
    provenance: Mapping[str, Provenance]
    curve: Curve | None = None

    def names(self, pattern: str) -> list[str]:
        """The cells whose names fit a shell pattern, such as "pesaran/table-2/*/5pct"."""
        return [name for name in self.cells if fnmatchcase(name, pattern)]

    def printed(self, name: str) -> float:
        return float(self.judgements[name].printed)

    def computed(self, name: str, corrected: bool = False) -> Any:
        cell = self.cells[name]
        return cell.corrected if corrected and cell.corrected is not None else cell.value


@dataclass(frozen=True)
class Erratum:
    """One error in a paper, however many cells it spoils.

    `summary` names it in a sentence, and `cells` holds the evidence for each of its cells.
    """

    summary: str
    cells: Mapping[str, str]


@dataclass(frozen=True, kw_only=True)
class Review:
    """`claim` is the paper's main one and `finding` is ours, both for the report's first screen.

    `caveat` stands beside the count of specifications, and says what that count alone would hide.
    `notes` maps cell names to what is known of a difference. Neither a note nor an erratum
    touches a `match`. `tables` and `facts` are those that need the print.
    """

    finding: str
    claims: Sequence[Claim]
    claim: str = ""
    caveat: str = ""
    errata: Sequence[Erratum] = ()
    notes: Mapping[str, str] = field(default_factory=dict)
    tables: Sequence[Table] = ()
    facts: Mapping[str, Any] = field(default_factory=dict)
