"""The verdict on one printed result."""

from dataclasses import dataclass

from catchup.exhibits import Cell, Value

MEANINGS = {
    "match": "equal to the printed precision, or one unit off in the last decimal of a statistic",
    "simulation": "within three standard errors of the simulations involved",
    "erratum": "the paper is shown to be wrong; the note holds the evidence",
    "vintage": "differs, and our data are not the authors'",
    "differs": "differs on the authors' data, or on none; the cause is open",
    "missing": "not computed",
}
REPRODUCED = ("match", "simulation")
_SIMULATION_ERRORS = 3


@dataclass(frozen=True)
class Judgement:
    """A row of cells.csv. Its note is the `size` of the difference, then the `explanation`."""

    cell: str
    printed: str
    computed: Value = None
    corrected: Value = None
    verdict: str = "missing"
    data: str = ""
    size: str = ""
    explanation: str = ""

    @property
    def note(self) -> str:
        return f"{self.size} {self.explanation}".strip()

    @property
    def reproduced(self) -> bool:
        return self.verdict in REPRODUCED

    @property
    def difference(self) -> float | None:
        return difference(self.computed, self.printed)


def difference(computed: Value, printed: str) -> float | None:
    """Computed − printed, if both are numbers."""
    if computed is None or isinstance(computed, str):
        return None
    try:
        return computed - float(printed)
    except ValueError:
        return None


def decimals_of(printed: str) -> int:
    return len(printed.partition(".")[2])


def agrees(computed: Value, printed: str, exact: bool = False) -> bool:
    """Whether a value earns `match`."""
    gap = difference(computed, printed)
    if gap is None:
        return computed is not None and str(computed).split() == printed.split()
    decimals = decimals_of(printed)
    units = abs(gap) * 10**decimals
    if exact or decimals == 0 or isinstance(computed, int):
        return units <= 0.5 + 1e-9
    return units < 1.5


def judge(cell: Cell, printed: str, authors_data: bool) -> tuple[str, str]:
    """The verdict that the numbers alone give, and a sentence on the size of the difference."""
    if cell.value is None:
        return "missing", "The result could not be computed."
    if agrees(cell.value, printed, cell.exact):
        return "match", ""
    verdict = "differs" if authors_data else "vintage"
    gap = difference(cell.value, printed)
    if gap is None:
        ours, theirs = set(str(cell.value).split()), set(printed.split())
        sides = {"Only computed": ours - theirs, "Only printed": theirs - ours}
        found = (f"{side}: {' '.join(sorted(words))}." for side, words in sides.items() if words)
        return verdict, " ".join(found) or "The order differs."
    size = f"Computed − printed = {gap:+.{decimals_of(printed)}f}"
    if cell.se:
        errors = abs(gap) / cell.se
        verdict = "simulation" if errors <= _SIMULATION_ERRORS else verdict
        size += f", or {errors:.1f} simulation standard errors"
    return verdict, size + "."
