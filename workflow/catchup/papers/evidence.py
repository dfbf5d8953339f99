"""What every review asks of its evidence. A pattern is that of `Evidence.names`."""

from collections.abc import Callable
from dataclasses import replace

from catchup.verdicts.cell import Judgement, judge
from catchup.verdicts.review import Evidence
from catchup.verdicts.score import Scorecard


def judged(evidence: Evidence, pattern: str) -> list[Judgement]:
    """The verdicts on those of the cells that the paper prints."""
    return [evidence.judgements[n] for n in evidence.names(pattern) if n in evidence.judgements]


def score_of(evidence: Evidence, pattern: str) -> Scorecard:
    return Scorecard.from_judgements(judged(evidence, pattern))


def judged_on(evidence: Evidence, release: str, pattern: str) -> list[Judgement]:
    """The verdicts that these cells would get on another release, where they were run on it."""
    verdicts = []
    for judgement in judged(evidence, pattern):
        cell = evidence.cells[judgement.cell]
        if release in cell.releases:
            there = replace(cell, value=cell.releases[release], corrected=None, releases={})
            verdicts.append(judge(there, judgement.printed, "substitute", release))
    return verdicts


def score_on(evidence: Evidence, release: str, pattern: str) -> Scorecard:
    return Scorecard.from_judgements(judged_on(evidence, release, pattern))


def computed_values(evidence: Evidence, pattern: str, corrected: bool) -> list[float]:
    """The cells' values on one track."""
    return [evidence.computed(name, corrected) for name in evidence.names(pattern)]


def claim_key(paper: str, check: Callable[..., object]) -> str:
    """A claim is named after the function that tests it."""
    return f"{paper}-{check.__name__.replace('_', '-')}"
