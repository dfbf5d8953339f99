"""The verdict on one printed result."""

from dataclasses import dataclass
from typing import Literal

from catchup.exhibits import Cell, Value

MEANINGS = {
    "match": "Our result is the printed one, allowing for rounding in its last digit.",
    "simulation": "The result is simulated, and ours is within three standard errors of the print.",
    "erratum": "The print contradicts the paper's other numbers, or an exact calculation. The "
    "cell's note gives the evidence; any cause that it names is our inference.",
    "vintage": "Our data are not the authors', and changing the release of the data moves this "
    "result at least as far as it is from the print.",
    "differs": "Our result is not the printed one, and we have not shown why.",
    "missing": "We did not compute the result.",
}
REPRODUCED = ("match", "simulation")
# In units of the last printed decimal. A value rounded twice can be 0.55 from its print.
_ROUNDING, _ONE_UNIT, _ARITHMETIC = 0.55, 1.0, 1e-9
_DIGITS_FOR_ONE_UNIT = 3
_SIMULATION_ERRORS = 3

# The authors' data, or none; our nearest to theirs; or a stand-in or a user's file.
Basis = Literal["authors", "nearest", "substitute"]


@dataclass(frozen=True)
class Judgement:
    """A row of cells.csv. Its note is the `size` of the difference, then the `explanation`.

    `kind` is a key of `score.KINDS`, and `error` the summary of the erratum that spoils it.
    """

    cell: str
    printed: str
    computed: Value = None
    corrected: Value = None
    verdict: str = "missing"
    data: str = ""
    size: str = ""
    explanation: str = ""
    vintage_spread: float | None = None
    kind: str = "number"
    error: str = ""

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


def _significant_digits(printed: str) -> int:
    return len("".join(filter(str.isdigit, printed)).lstrip("0"))


def agrees(computed: Value, printed: str, exact: bool = False) -> bool:
    """Whether a value earns `match`."""
    gap = difference(computed, printed)
    if gap is None:
        return computed is not None and str(computed).split() == printed.split()
    if isinstance(computed, int):
        return gap == 0
    long_statistic = not exact and _significant_digits(printed) >= _DIGITS_FOR_ONE_UNIT
    allowed = _ONE_UNIT if long_statistic else _ROUNDING
    return bool(abs(gap) * 10 ** decimals_of(printed) <= allowed + _ARITHMETIC)


def _distance(one: float | str, other: float | str) -> float:
    if isinstance(one, str) or isinstance(other, str):
        return float(str(one).split() != str(other).split())
    return abs(one - other)


def vintage_spread(cell: Cell) -> float | None:
    """The furthest that another release moves the result. Text that changes has moved by 1."""
    if cell.value is None:
        return None
    others = (value for value in cell.releases.values() if value is not None)
    return max((_distance(cell.value, value) for value in others), default=None)


def _kind(cell: Cell, printed: str) -> str:
    if cell.kind == "p-value":
        return "number" if _significant_digits(printed) else "zero"
    return "decision" if cell.kind == "number" and isinstance(cell.value, str) else cell.kind


def _size(cell: Cell, printed: str) -> str:
    gap = difference(cell.value, printed)
    if cell.kind == "decision" or (gap is None and cell.kind != "club"):
        return f"We compute “{cell.value}”, and the paper prints “{printed}”."
    if gap is None:
        ours, theirs = set(str(cell.value).split()), set(printed.split())
        sides = {"Only computed": ours - theirs, "Only printed": theirs - ours}
        found = (f"{side}: {' '.join(sorted(words))}." for side, words in sides.items() if words)
        return " ".join(found) or "The order differs."
    errors = f", or {abs(gap) / cell.se:.1f} simulation standard errors" if cell.se else ""
    return f"Computed − printed = {gap:+.{decimals_of(printed)}f}{errors}."


def _against_releases(cell: Cell, printed: str) -> tuple[str, str]:
    """`vintage` if other releases show that the data could account for the difference."""
    spread, gap = vintage_spread(cell), difference(cell.value, printed)
    if spread is None:
        return "differs", "It was not run on another release."
    if not spread:
        return "differs", "No other release moves it."
    found = any(agrees(value, printed, cell.exact) for value in cell.releases.values())
    if gap is None:  # text has no distance, so another release must give the print itself
        verdict = "vintage" if found else "differs"
        return verdict, f"{'Another' if found else 'No other'} release gives the print."
    size = f"{spread:.{decimals_of(printed)}f}"
    if abs(gap) <= spread + _ARITHMETIC:
        also = ", and one gives the print" if found else ""
        return "vintage", f"Other releases move it by up to {size}{also}."
    if found:
        return "differs", "Another release rounds to the print, but moves it not quite that far."
    return "differs", f"Other releases move it less far, by at most {size}."


def _verdict(cell: Cell, printed: str, basis: Basis) -> tuple[str, str]:
    if cell.value is None:
        return "missing", "The result could not be computed."
    if agrees(cell.value, printed, cell.exact):
        return "match", ""
    gap, size = difference(cell.value, printed), _size(cell, printed)
    if gap is not None and cell.se and abs(gap) <= _SIMULATION_ERRORS * cell.se:
        return "simulation", size
    if basis == "nearest":
        verdict, reason = _against_releases(cell, printed)
        return verdict, f"{size} {reason}"
    return "differs" if basis == "authors" else "vintage", size


def judge(cell: Cell, printed: str, basis: Basis, data: str = "") -> Judgement:
    """The verdict that the numbers alone give. `data` names what the cell was computed on."""
    verdict, size = _verdict(cell, printed, basis)
    return Judgement(
        cell.name,
        printed,
        cell.value,
        cell.corrected,
        verdict,
        data,
        size,
        vintage_spread=vintage_spread(cell),
        kind=_kind(cell, printed),
    )
