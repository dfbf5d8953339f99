"""What the values say: whether a unit is the sum or a weighted mean of others."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

# Weights drift with the populations, so only the latest periods are used.
_PERIODS = 30
_FEWEST_CHANGES = 6
_ROUNDING = 1e-4
_MOST_DONORS = 150
_TYPICAL = 15


@dataclass(frozen=True)
class Blend:
    """The `members` whose mixture moves most like a unit.

    `misfit` is what the mixture leaves unexplained, over what it would leave by merely averaging
    out the members' own movements: about 1 for an ordinary unit, and 0 for a total. `luck` is
    the log of the number of such fits to be expected among so many sets of members.
    """

    members: list[str]
    misfit: float
    luck: float
    kind: str | None


class Arithmetic:
    """Works on the units that are positive throughout the latest periods that most units have."""

    def __init__(self, levels: pd.DataFrame) -> None:
        usable = np.isfinite(levels.to_numpy()) & (levels.to_numpy() > 0)
        counts = usable.sum(axis=1)
        rows = np.flatnonzero(counts >= 0.9 * counts.max(initial=0))[-_PERIODS:]
        complete = usable[rows].all(axis=0)
        self._values = levels.to_numpy()[rows][:, complete]
        self._place = {unit: n for n, unit in enumerate(levels.columns[complete])}
        self.has_changes = len(rows) > _FEWEST_CHANGES

    def known(self, units: Collection[str]) -> list[str]:
        return [unit for unit in units if unit in self._place]

    def _of(self, units: Collection[str]) -> NDArray[np.float64]:
        return self._values[:, [self._place[unit] for unit in self.known(units)]]

    def may_be_total(self, unit: str, parts: Collection[str]) -> bool:
        """Whether it lies among the parts, as a mean does, or is about their sum or more."""
        own, others = self._of([unit]), self._of(parts)
        if not own.size or not others.size:
            return True
        is_among = (0.97 * others.min(axis=1) <= own.T) & (1.03 * others.max(axis=1) >= own.T)
        return bool(is_among.all() or (0.9 * others.sum(axis=1) <= own.T).all())

    def outweighs(self, unit: str, others: Collection[str]) -> bool:
        own = self._of([unit])
        return bool(own.size and (0.97 * self._of(others).sum(axis=1) <= own.T).all())

    def independence(self, unit: str, others: Collection[str]) -> float:
        """How far its growth strays from the others' mean, against how far theirs does.

        About 1 for an ordinary unit, much less for a total, and NaN if the values cannot tell.
        """
        own, growth = (np.diff(np.log(self._of(units)), axis=0) for units in ([unit], others))
        count = growth.shape[1]
        if not self.has_changes or not own.size or count < 3:
            return math.nan
        mean = growth.mean(axis=1, keepdims=True)
        usual = np.median((growth - mean).std(axis=0)) * math.sqrt((count + 1) / (count - 1))
        return float((own - mean).std() / usual) if usual > 1e-9 else math.nan

    def sums(self, units: Sequence[str]) -> dict[str, list[str]]:
        """The units that are the sum of all others, or of those just before or after them."""
        units = self.known(units)
        values = self._of(units)
        if len(units) < 3 or len(values) < 3:
            return {}
        found = {}
        for order in (1, -1):
            ordered, names = values[:, ::order], units[::order]
            running = ordered.cumsum(axis=1)
            ends = np.searchsorted(running[-1], running[-1] + ordered[-1] * (1 - 2 * _ROUNDING))
            for n in np.flatnonzero((ends > np.arange(len(units)) + 1) & (ends < len(units))):
                if self._are_equal(running[:, ends[n]] - running[:, n], ordered[:, n]):
                    found[names[n]] = names[n + 1 : ends[n] + 1]
        largest = int(values[-1].argmax())
        if self._are_equal(values.sum(axis=1) - values[:, largest], values[:, largest]):
            found[units[largest]] = [unit for unit in units if unit != units[largest]]
        # Where all grow at one rate, round numbers add up by chance.
        return {unit: parts for unit, parts in found.items() if self._differ(parts)}

    def are_twins(self, one: str, other: str) -> bool:
        values = self._of([one, other])
        return values.shape[1] == 2 and self._are_equal(*values.T)

    @staticmethod
    def _are_equal(one: NDArray[np.float64], other: NDArray[np.float64]) -> bool:
        return bool(np.abs(one / other - 1).max() < 2 * _ROUNDING)

    def _differ(self, units: list[str]) -> bool:
        shares = self._of(units) / self._of(units).sum(axis=1, keepdims=True)
        return bool(np.ptp(shares, axis=0).sum() > 10 * _ROUNDING)

    def blend(self, unit: str, units: Sequence[str]) -> Blend | None:
        """A total's growth is a mixture of its members' growth, whether it is a sum or a mean."""
        from scipy.optimize import nnls

        # Members stand near their total, if there are too many units to try them all.
        start = max(min(units.index(unit) - _MOST_DONORS // 2, len(units) - _MOST_DONORS), 0)
        donors = [other for other in units[start : start + _MOST_DONORS] if other != unit]
        ratios = self._of(donors) / self._of([unit])
        sizes = ratios.mean(axis=0)
        moves = np.diff(ratios / sizes, axis=0)
        moves -= moves.mean(axis=0)
        spreads, freedom = np.linalg.norm(moves, axis=0), len(moves) - 1
        own = np.flatnonzero(spreads > 1e-9)
        if len(own) < 2:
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
        main = weights > 0.1 * min(misfit, 0.1)
        count = int(main.sum())
        if (spare := freedom - count + 1) < 2:
            return None
        misfit *= math.sqrt(freedom / spare)
        luck = math.log(math.comb(len(donors), count) * len(units)) + spare * math.log(misfit)
        kind = None
        if count > 1 and abs((weights / sizes[own]).sum() - 1) < 0.05:
            kind = "a weighted mean"
        elif count > 1 and abs(sizes[own][weights > 0.3 * sizes[own]].sum() - 1) < 0.15:
            kind = "the sum"
        order = np.argsort(-weights)[:count]
        return Blend([donors[n] for n in own[order]], misfit, luck, kind)

    def blends(self, units: Sequence[str], bars: dict[str, float]) -> dict[str, Blend]:
        """Those of `bars` whose misfit is below their bar, and as far below a typical unit's."""
        units = self.known(units)
        if not self.has_changes or len(units) < 4 or not self.known(bars):
            return {}
        fits = {unit: self.blend(unit, units) for unit in self.known(bars)}
        if not any(fit and fit.kind and fit.misfit < bars[unit] for unit, fit in fits.items()):
            return {}
        # Smooth or interpolated series all mix well.
        sample = units[:: len(units) // _TYPICAL + 1]
        usual = [fits[unit] if unit in fits else self.blend(unit, units) for unit in sample]
        typical = min(float(np.quantile([fit.misfit if fit else 0 for fit in usual], 0.6)), 1)
        found: dict[str, Blend] = {}
        while good := {
            unit: fit
            for unit, fit in fits.items()
            if fit and fit.kind and fit.misfit < bars[unit] * typical and fit.luck < -5
        }:
            best = min(good, key=lambda unit: good[unit].misfit)
            found[best] = good[best]
            del fits[best]
            units = [unit for unit in units if unit != best]
            # A large member resembles its total, and must not be taken for one in turn.
            stale = [unit for unit, fit in fits.items() if fit and best in fit.members]
            fits |= {unit: self.blend(unit, units) for unit in stale}
        return found
