"""Whether a unit is a weighted mean or a sum of some others, with weights that nobody gives.

Either way its growth is a mixture of its members' growth. Non-negative least squares finds the
closest mixture, and what is left over is compared with what chance would leave.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from catchup.reading.step6_pick_units.arithmetic import SMOOTH, Arithmetic, persistence

_MOST_DONORS = 150
_SAMPLE = 12


@dataclass(frozen=True)
class Mixture:
    """The `members` whose mixture moves most like a unit, and its `kind` if the levels agree.

    `misfit` is what it leaves unexplained, over what it would leave by merely averaging out the
    members' own movements: above 1 for most units, and 0 for an exact total. `is_telling` if
    there are too many periods for so close a fit to be luck.
    """

    members: list[str]
    misfit: float
    is_telling: bool
    kind: str | None

    def is_below(self, bar: float) -> bool:
        return self.is_telling and self.kind is not None and self.misfit < bar


def closest_mixture(unit: str, units: Sequence[str], values: Arithmetic) -> Mixture | None:
    from scipy.optimize import nnls

    # Members stand near their total, if there are too many units to try them all.
    start = max(min(units.index(unit) - _MOST_DONORS // 2, len(units) - _MOST_DONORS), 0)
    donors = [other for other in units[start : start + _MOST_DONORS] if other != unit]
    ratios = values.of(donors) / values.of([unit])
    sizes = ratios.mean(axis=0)
    moves = _surprises(ratios / sizes)
    spreads, freedom = np.linalg.norm(moves, axis=0), len(moves) - 1
    own = np.flatnonzero(spreads > 1e-9)
    # Filtered or interpolated series have few surprises, and any is a mixture of the others.
    if len(own) < 2 or persistence(moves) > SMOOTH:
        return None
    system = np.vstack([moves[:, own] / np.median(spreads[own]), np.ones(len(own))])
    try:
        weights = nnls(system, np.eye(len(system))[-1], maxiter=30 * len(own))[0]
    except RuntimeError:
        return None
    own, weights = own[weights > 0], weights[weights > 0] / weights.sum()
    noise = np.linalg.norm(weights * spreads[own])
    misfit = max(float(np.linalg.norm(moves[:, own] @ weights) / noise), 1e-12)
    # Weights that only mop up rounding cost no freedom.
    count = int(np.count_nonzero(weights > 0.1 * min(misfit, 0.1)))
    if (spare := freedom - count + 1) < 2:
        return None
    misfit *= math.sqrt(freedom / spare)
    # The log of the number of such fits to be expected among all sets of as many members.
    luck = math.log(math.comb(len(donors), count) * len(units)) + spare * math.log(misfit)
    kind = None
    if count > 1 and abs((weights / sizes[own]).sum() - 1) < 0.05:
        kind = "a weighted mean"
    elif count > 1 and np.abs(weights - sizes[own] * (weights > 0.3 * sizes[own])).sum() < 0.25:
        # In a sum, each member's weight is its share.
        kind = "the sum"
    members = [donors[n] for n in own[np.argsort(-weights)[:count]]]
    return Mixture(members, misfit, luck < -5 or spare >= 13, kind)


def _surprises(ratios: NDArray[np.float64]) -> NDArray[np.float64]:
    """Changes without their trend, which drifting weights would give a total too."""
    moves = np.diff(ratios, axis=0)
    if persistence(moves - moves.mean(axis=0)) > SMOOTH:
        moves = np.diff(moves, axis=0)
    return moves - moves.mean(axis=0)


def find_mixtures(
    tried: Sequence[str], units: Sequence[str], values: Arithmetic, sure: float, doubtful: float
) -> tuple[dict[str, Mixture], list[str]]:
    """Those that are totals, and those that may be, by two bars for the misfit."""
    units, tried = values.known(units), values.known(tried)
    if not values.has_changes or len(units) < 4:
        return {}, []
    fits = {unit: closest_mixture(unit, units, values) for unit in tried}
    if not any(fit and fit.is_below(doubtful) for fit in fits.values()):
        return {}, []
    # Where a few forces drive all the units, each mixes well, and the bars must be lower.
    sample = units[:: len(units) // _SAMPLE + 1]
    usual = [fits[u] if u in fits else closest_mixture(u, units, values) for u in sample]
    typical = min(float(np.quantile([fit.misfit if fit else 0 for fit in usual], 0.7)), 1)
    found: dict[str, Mixture] = {}
    while good := {u: fit for u, fit in fits.items() if fit and fit.is_below(sure * typical**2)}:
        best = min(good, key=lambda unit: good[unit].misfit)
        found[best] = good[best]
        del fits[best]
        units = [unit for unit in units if unit != best]
        # A large member resembles its total, and must not be taken for one in turn.
        stale = [unit for unit, fit in fits.items() if fit and best in fit.members]
        fits |= {unit: closest_mixture(unit, units, values) for unit in stale}
    return found, [u for u, fit in fits.items() if fit and fit.is_below(doubtful * typical**2)]
