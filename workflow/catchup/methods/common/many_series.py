"""Many series at once: the columns of an array, or the gaps between pairs of them.

Every batched test transforms a series linearly and then takes cross-products. A gap's
cross-products follow from those of its two units, so no array of pairs by periods is ever formed.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from catchup.methods.common.arrays import Floats, Ints, as_series

# Below this share of its units' own sums of squares, a gap's has lost five digits or more.
_CANCELLATION = 1e-5
# Variation below this share of a series' size is rounding error.
ROUNDING = 1e-12


def column_products(a: Floats, b: Floats) -> Floats:
    """Σ_t a_t b_t down the first axis, without an array of the products."""
    return np.einsum("t...,t...->...", a, b)


@dataclass(frozen=True)
class Batch:
    """The columns of `values`, which is periods × units."""

    values: Floats

    @staticmethod
    def of_series(y: ArrayLike) -> "Batch":
        """One series, checked."""
        return Batch(as_series(y)[:, None])

    @property
    def nobs(self) -> int:
        return len(self.values)

    def __len__(self) -> int:
        return self.values.shape[1]

    def select(self, positions: Ints) -> "Batch":
        """The series at these positions."""
        return Batch(self.values[:, positions])

    def combine(self, by_unit: Floats) -> Floats:
        """Carry a linear statistic, with units on its last axis, over to each series."""
        return by_unit

    def gram(self, design: Floats) -> Floats:
        """Cross-products, k × k × series, of a linear transform that is rows × k × units."""
        _, width, units = design.shape
        gram = np.empty((width, width, units))
        for a in range(width):
            row = np.einsum("tn,tbn->bn", design[:, a], design[:, : a + 1])
            gram[a, : a + 1] = gram[: a + 1, a] = row
        return gram

    def noise_floor(self) -> Floats:
        """For each series, the sum of squares that rounding alone could produce."""
        return self.nobs * (ROUNDING * np.abs(self.values).max(axis=0)) ** 2


@dataclass(frozen=True)
class Gaps(Batch):
    """The series `values[:, first] - values[:, second]`."""

    first: Ints
    second: Ints

    @classmethod
    def of_all_pairs(cls, values: Floats) -> "Gaps":
        """Every pair i < j, ordered by i and then j."""
        return cls(values, *np.triu_indices(values.shape[1], k=1))

    def __len__(self) -> int:
        return len(self.first)

    def select(self, positions: Ints) -> "Gaps":
        return Gaps(self.values, self.first[positions], self.second[positions])

    def combine(self, by_unit: Floats) -> Floats:
        return by_unit[..., self.first] - by_unit[..., self.second]

    def gram(self, design: Floats) -> Floats:
        _, width, units = design.shape
        own = super().gram(design)
        # Pairs come in blocks of neighbouring first units, so only those rows are multiplied.
        low, high = self.first.min(), self.first.max() + 1
        if 2 * (high - low) > units:  # then a square product, used both ways, is cheaper
            low, high = 0, units
        position = (self.first - low) * units + self.second
        gram = np.empty((width, width, len(self)))
        columns = np.ascontiguousarray(design.transpose(1, 0, 2))
        cancelled = np.zeros(len(self), dtype=bool)
        for a in range(width):
            for b in range(a + 1):
                cross = columns[a, :, low:high].T @ columns[b]
                if a == b or high - low == units:
                    cross = cross + (cross if a == b else cross.T)
                else:
                    cross += columns[b, :, low:high].T @ columns[a]
                cross -= own[a, b]
                gram[a, b] = gram[b, a] = (own[a, b, low:high, None] - cross).take(position)
            total = own[a, a].take(self.first) + own[a, a].take(self.second)
            cancelled |= gram[a, a] < _CANCELLATION * total
        close = np.flatnonzero(cancelled)
        for start in range(0, len(close), units):
            chunk = close[start : start + units]
            gram[..., chunk] = super().gram(self.select(chunk).combine(design))
        return gram

    def noise_floor(self) -> Floats:
        by_unit = super().noise_floor()
        return by_unit[self.first] + by_unit[self.second]
