"""Whether the spread across units narrowed or widened, and when its course changed."""

from dataclasses import dataclass

import numpy as np

from catchup.methods.assessment.gaps import ROUNDING, Gaps, effective_units
from catchup.methods.common.arrays import Floats

# Volatility is measured over at least this many changes, where the sample has them.
_FEWEST_CHANGES = 16
# The spread's own history counts for this many units in judging how shocks add up.
_OWN_WEIGHT = 2
# Shocks to the spread beyond this multiple of what independent units give have a common cause.
_INDEPENDENT = 1.5
_MOST_MOMENTUM = 0.6
_BEYOND_DOUBT = 0.001


@dataclass(frozen=True)
class Change:
    """The spread's proportional change between two rows, and its t-ratio.

    It is `general` if so many units share in it that, were they independent, it would be beyond
    doubt. The p-value does not assume that they are.
    """

    start: int
    end: int
    size: float
    stat: float
    p_fall: float
    general: bool = False

    @property
    def p_rise(self) -> float:
        return 1 - self.p_fall


def change(gaps: Gaps, start: int, end: int) -> Change:
    """The Pitman–Morgan test of equal variances in two periods, for dependent units."""
    first, last = gaps.values[start], gaps.values[end]
    return _along(gaps, start, end, first + last, last - first)


def slowdown(gaps: Gaps, turn: int) -> Change:
    """A β regression after the `turn`, against the speed at which the spread closed before it.

    Gaps that shrink at one speed until only fresh shocks are left have not slowed, though their
    spread stops falling.
    """
    end, spread = len(gaps) - 1, np.maximum(gaps.spread, ROUNDING)
    left = min(spread[turn] / spread[0], 1) ** ((end - turn) / turn)
    return _along(gaps, turn, end, gaps.values[turn], gaps.values[end] - left * gaps.values[turn])


def turning_point(gaps: Gaps) -> int:
    """The bend of the broken line that best fits the log of the spread."""
    spread, time = gaps.spread, np.arange(len(gaps))
    path = np.log(np.maximum(spread, max(spread.max() / 100, ROUNDING)))
    margin = max(3, round(0.15 * len(gaps)))
    bends = time[margin:-margin]
    hinges = _detrended(np.maximum(time[:, None] - bends, 0.0), 1)
    explained = (path @ hinges) ** 2 / np.sum(hinges**2, axis=0)
    return int(bends[explained.round(9).argmax()])


def _along(gaps: Gaps, start: int, end: int, direction: Floats, move: Floats) -> Change:
    """The t-ratio of the part of a `move` of all units that lies in one `direction`."""
    before, after = gaps.spread[[start, end]]
    size = float(after / max(before, ROUNDING) - 1)
    direction = direction / max(float(np.linalg.norm(direction)), ROUNDING)
    distance = move @ direction
    if abs(distance) < ROUNDING:
        return Change(start, end, size, 0.0, 0.5)
    reshuffle, others = move - distance * direction, len(move) - 2
    variance, freedom = _chance(gaps, start, end, direction, reshuffle)
    stat = float(distance / max(np.sqrt(variance), ROUNDING))
    plain = abs(distance) * np.sqrt(others) / max(float(np.linalg.norm(reshuffle)), ROUNDING)
    general = others > 2 and _student_cdf(-plain, others) <= _BEYOND_DOUBT
    return Change(start, end, size, stat, _student_cdf(stat, freedom), general)


def _chance(
    gaps: Gaps, start: int, end: int, direction: Floats, reshuffle: Floats
) -> tuple[float, float]:
    """The variance of a chance move in the `direction`, and its degrees of freedom.

    It is the variance of one period's shock in that direction, which holds any dependence between
    units, times the factor by which shocks add up over the span. That factor is read from the
    `reshuffle`, the move in all other directions, and so holds any serial correlation.
    """
    first = max(min(start, end - _FEWEST_CHANGES), 0)
    changes = np.diff(gaps.values[first : max(end, _FEWEST_CHANGES) + 1], axis=0)
    degree = min(len(changes) // 10, 4)
    shocks, periods = _detrended(changes, degree), len(changes) - degree - 1
    along = shocks @ direction
    across = shocks - np.outer(along, direction)
    squares = max(float(along @ along), ROUNDING**2)
    momentum = np.clip(along[1:] @ along[:-1] / squares + (degree + 1) / periods, 0, _MOST_MOMENTUM)
    own = (end - start) * (1 + momentum) / (1 - momentum)
    if (others := np.sum(across**2) / periods) <= ROUNDING**2:
        return float(squares / periods * own), periods
    separate = min(_INDEPENDENT * np.sum(shocks**2 @ direction**2), squares)
    units = effective_units(across)
    weight = units / (units + _OWN_WEIGHT)
    borrowed = weight * separate * (reshuffle @ reshuffle) / others
    total = borrowed + (squares - weight * separate) * own
    freedom = 1 / (1 / periods + (borrowed / total) ** 2 / (units + _OWN_WEIGHT))
    return float(total / periods), float(freedom)


def _detrended(values: Floats, degree: int) -> Floats:
    basis = np.linalg.qr(np.vander(np.linspace(-1, 1, len(values)), degree + 1))[0]
    return values - basis @ (basis.T @ values)


def _student_cdf(stat: float, freedom: float) -> float:
    """By quadrature, since SciPy takes longer to load than the whole assessment takes to run."""
    angles = np.linspace(-np.pi / 2, np.pi / 2, 2001)
    mass = np.r_[0, np.cumsum(np.cos((angles[1:] + angles[:-1]) / 2) ** (freedom - 1))]
    return float(np.interp(np.arctan(stat / np.sqrt(freedom)), angles, mass / mass[-1]))
