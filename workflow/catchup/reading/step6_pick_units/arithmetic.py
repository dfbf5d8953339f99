"""What the values say: whether a unit is the sum of others, or moves with their mean."""

import math
from collections.abc import Collection, Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

# Weights drift with the populations, so only the latest periods are used.
_PERIODS = 30
_FEWEST_CHANGES = 6
_ROUNDING = 1e-4
# The persistence above which series were filtered, and below which gaps close again.
SMOOTH, _REVERTING = 0.4, -0.12


def persistence(moves: NDArray[np.float64]) -> float:
    """The typical correlation of a change with the one before it."""
    products, squares = (moves[1:] * moves[:-1]).sum(axis=0), (moves**2).sum(axis=0)
    return float(np.median(products / np.maximum(squares, 1e-30)))


class Arithmetic:
    """Works on the units that are positive throughout the latest periods that most units have."""

    def __init__(self, levels: pd.DataFrame) -> None:
        usable = np.isfinite(levels.to_numpy()) & (levels.to_numpy() > 0)
        counts = usable.sum(axis=1)
        rows = np.flatnonzero(counts >= 0.9 * counts.max(initial=0))[-_PERIODS:]
        complete = usable[rows].all(axis=0)
        self._values = levels.to_numpy()[rows][:, complete]
        self._place = {unit: n for n, unit in enumerate(levels.columns[complete])}
        self.periods = len(rows)
        self.has_changes = self.periods > _FEWEST_CHANGES

    def known(self, units: Collection[str]) -> list[str]:
        return [unit for unit in units if unit in self._place]

    def of(self, units: Collection[str]) -> NDArray[np.float64]:
        return self._values[:, [self._place[unit] for unit in self.known(units)]]

    def may_be_total(self, unit: str, parts: Collection[str]) -> bool:
        """Whether it lies among the parts, as a mean does, or is about their sum or more."""
        own, others = self.of([unit]), self.of(parts)
        if not own.size or not others.size:
            return True
        is_among = (0.97 * others.min(axis=1) <= own.T) & (1.03 * others.max(axis=1) >= own.T)
        return bool(is_among.all() or (0.9 * others.sum(axis=1) <= own.T).all())

    def outweighs(self, unit: str, others: Collection[str]) -> bool:
        own = self.of([unit])
        return bool(own.size and (0.97 * self.of(others).sum(axis=1) <= own.T).all())

    def independence(self, unit: str, others: Collection[str]) -> float:
        """How far its growth strays from the others' mean, against how far theirs does.

        About 1 for an ordinary unit, much less for a total, and NaN if the values cannot tell.
        """
        own, growth = (np.diff(np.log(self.of(units)), axis=0) for units in ([unit], others))
        count = growth.shape[1]
        if not self.has_changes or not own.size or count < 3:
            return math.nan
        mean = growth.mean(axis=1, keepdims=True)
        usual = np.median((growth - mean).std(axis=0)) * math.sqrt((count + 1) / (count - 1))
        return float((own - mean).std() / usual) if usual > 1e-9 else math.nan

    def steadiest(self, units: Collection[str]) -> str:
        """The unit whose growth strays least from the mean."""
        growth = np.diff(np.log(self.of(units)), axis=0)
        gaps = growth - growth.mean(axis=1, keepdims=True)
        return self.known(units)[int(gaps.std(axis=0).argmin())]

    def drift_apart(self, units: Collection[str]) -> bool:
        """Whether their gaps wander. If not, a leader moves with their mean as a total does."""
        growth = np.diff(np.log(self.of(units)), axis=0)
        gaps = growth - growth.mean(axis=1, keepdims=True)
        return _REVERTING < persistence(gaps - gaps.mean(axis=0)) < SMOOTH

    def sums(self, units: Sequence[str]) -> dict[str, list[str]]:
        """The units that are the sum of all others, or of those just before or after them."""
        units = self.known(units)
        values = self.of(units)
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
        values = self.of([one, other])
        return values.shape[1] == 2 and self._are_equal(*values.T)

    @staticmethod
    def _are_equal(one: NDArray[np.float64], other: NDArray[np.float64]) -> bool:
        return bool(np.abs(one / other - 1).max() < 2 * _ROUNDING)

    def _differ(self, units: list[str]) -> bool:
        shares = self.of(units) / self.of(units).sum(axis=1, keepdims=True)
        return bool(np.ptp(shares, axis=0).sum() > 10 * _ROUNDING)
