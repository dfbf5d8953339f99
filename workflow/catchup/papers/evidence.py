"""What every review asks of its evidence. A pattern is that of `Evidence.names`."""

from collections.abc import Callable

from catchup.verdicts.cell import Judgement
from catchup.verdicts.review import Evidence


def judged(evidence: Evidence, pattern: str) -> list[Judgement]:
    """The verdicts on those of the cells that the paper prints."""
    return [evidence.judgements[n] for n in evidence.names(pattern) if n in evidence.judgements]


def computed_values(evidence: Evidence, pattern: str, corrected: bool) -> list[float]:
    """The cells' values on one track."""
    return [evidence.computed(name, corrected) for name in evidence.names(pattern)]


def claim_key(paper: str, check: Callable[..., object]) -> str:
    """A claim is named after the function that tests it."""
    return f"{paper}-{check.__name__.replace('_', '-')}"
