"""The rules behind the conclusion columns of Tables 2 to 4, which the paper does not spell out."""

from collections.abc import Iterable, Mapping
from statistics import median_low

from catchup.methods.fractional import classes
from catchup.methods.fractional.memory import MemoryEstimate
from catchup.papers.beyaert.design import Pair, Results

# From the least support for I(0) to the most. The middle one names the level that finds I(1).
_UNIT_ROOT_VERDICTS = ("I(1)", "I(1) at 1%", "I(0)")
_KPSS_VERDICTS = ("I(1)", "I(1) at 5%", "I(0)")

SHORT_MEMORY, STATIONARITY, MEAN_REVERSION = "I(0)", "stationarity", "mean reversion"
BELOW_ONE = (SHORT_MEMORY, STATIONARITY, MEAN_REVERSION)
_BY_PERSISTENCE = {
    classes.STRICT: SHORT_MEMORY,
    classes.STATIONARY: STATIONARITY,
    classes.MEAN_REVERTING: MEAN_REVERSION,
    classes.UNDECIDED: "undecided",
}


def verdict_of(test: str, stat: float, critical_values: Mapping[str, float]) -> str:
    """In Table 2's words. Whichever the null, a statistic below a critical value favours I(0)."""
    support = sum(stat < critical_values[level] for level in ("1%", "5%"))
    return (_KPSS_VERDICTS if test == "kpss" else _UNIT_ROOT_VERDICTS)[support]


def majority_verdict(verdicts: Iterable[str]) -> str:
    """The strongest support for I(0) that more than half of the tests give."""
    scales = (_UNIT_ROOT_VERDICTS, _KPSS_VERDICTS)
    support = {verdict: rank for scale in scales for rank, verdict in enumerate(scale)}
    return _UNIT_ROOT_VERDICTS[median_low(support[verdict] for verdict in verdicts)]


def difference_conclusion(memory: MemoryEstimate, level: float) -> str:
    """A Δ row tests only d = 1."""
    if memory.pvalue(1, "less") < level:
        return MEAN_REVERSION
    return "d > 1" if memory.pvalue(1, "greater") < level else "d = 1"


def level_conclusion(memory: MemoryEstimate, level: float) -> str:
    persistence = classes.persistence_of(memory, level)
    return _BY_PERSISTENCE.get(persistence) or difference_conclusion(memory, level)


def side_of_half(d: float, pvalue: float, level: float) -> str:
    if pvalue >= level:
        return "d ≈ 0.5"
    return "d < 0.5" if d < 0.5 else "d > 0.5"


def mostly_reverts(found: Results, pair: Pair) -> bool:
    """Whether at least half of a gap's rows reject d = 1."""
    return 2 * sum(found[f"{row}/conclusion"] in BELOW_ONE for row in pair.rows) >= len(pair.rows)
