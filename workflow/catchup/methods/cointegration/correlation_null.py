"""The distribution of the correlation of two detrended random walks that are not cointegrated.

Take independent walks u and w. Walks whose steps have correlation λ are, up to scale, u and
κu + w, with κ = λ/√(1 − λ²). Regress w on u, with slope q and residual norm r|u|. The correlation
ρ of the two walks then satisfies ρ/√(1 − ρ²) = (κ + q)/r. So one set of draws of q and r serves
every λ, and thus every pair of series of that length.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from catchup.methods.common.arrays import Floats, check_count
from catchup.methods.common.deterministic import detrend
from catchup.methods.common.seeds import stream
from catchup.methods.common.simulated import chunk_sizes

_VALUES_PER_CHUNK = 100_000
_PAIRS_PER_TILE = 128
_EIGENVALUE_PAIRS = 100


def _cotangent(correlation: Floats) -> Floats:
    return correlation / np.sqrt(1 - correlation**2)


@dataclass(frozen=True)
class CorrelationNull:
    """The draws of q and r."""

    slope: Floats
    scatter: Floats

    @classmethod
    def from_products(cls, products: Floats) -> "CorrelationNull":
        """From the cross-products of u and w, as draws × 2 × 2."""
        slope = products[:, 0, 1] / products[:, 0, 0]
        return cls(slope, np.sqrt(products[:, 1, 1] / products[:, 0, 0] - slope**2))

    def correlations(self, long_run: float) -> Floats:
        """Each draw's correlation, if the steps' long-run correlation is `long_run`."""
        along = _cotangent(np.asarray(long_run)) + self.slope
        return along / np.hypot(along, self.scatter)

    def share_at_least(self, correlation: Floats, long_run: Floats) -> Floats:
        """For each pair, the share of draws whose correlation is at least the pair's own.

        That is a half-plane of (r, q). Pairs with nearly the same one form a tile, and only the
        draws near its edges are tried pair by pair.
        """
        tilt = -_cotangent(correlation)
        height = _cotangent(long_run) + tilt * self.scatter.mean()
        draws = np.vstack([np.ones_like(self.scatter), self.scatter - self.scatter.mean()])
        pairs, threshold = np.column_stack([height, tilt]), -self.slope
        counts = np.full(len(pairs), np.nan)
        sound = np.flatnonzero(~np.isnan(height))
        sides = math.ceil(math.sqrt(len(sound) / _PAIRS_PER_TILE))
        for strip in np.array_split(sound[tilt[sound].argsort()], sides) if sides else ():
            for tile in np.array_split(strip[height[strip].argsort()], sides):
                ends = tilt[tile].min() * draws[1], tilt[tile].max() * draws[1]
                surely = height[tile[0]] + np.minimum(*ends) >= threshold
                near = np.flatnonzero((height[tile[-1]] + np.maximum(*ends) >= threshold) & ~surely)
                reached = pairs[tile] @ draws.take(near, axis=1) >= threshold[near]
                # Counting packed bits is several times faster than summing Booleans.
                counts[tile] = np.bitwise_count(np.packbits(reached, 1)).sum(axis=1)
                counts[tile] += np.count_nonzero(surely)
        return counts / len(threshold)


def _chunks(replications: int, values_each: int) -> list[int]:
    check_count("replications", replications, 99)
    return chunk_sizes(replications, values_each, _VALUES_PER_CHUNK)


@lru_cache(maxsize=16)
def bootstrap_null(nobs: int, replications: int, burn: int, seed: int) -> CorrelationNull:
    """Steps 3 to 6 of the bootstrap: Gaussian random walks, less their first `burn` values."""
    check_count("burn", burn)
    generator = stream(seed, "correlated walks", nobs)
    products = []
    for size in _chunks(replications, nobs + burn):
        walks = generator.standard_normal((size, nobs + burn, 2)).cumsum(axis=1)[:, burn:]
        walks = detrend(walks.swapaxes(0, 1), "ct").swapaxes(0, 1)
        products.append(walks.mT @ walks)
    return CorrelationNull.from_products(np.concatenate(products))


def _eigenvalues() -> Floats:
    """The largest of a detrended Brownian motion: 1/(2z)², for z = kπ and for tan z = z."""
    multiples = np.pi * np.arange(1, _EIGENVALUE_PAIRS + 1)
    roots = multiples + np.pi / 2
    for _ in range(12):
        roots = multiples + np.arctan(roots)
    return 1 / (2 * np.concatenate([multiples, roots])) ** 2


@lru_cache(maxsize=4)
def limiting_null(replications: int, seed: int) -> CorrelationNull:
    """The limit in Hualde and Olmo's equation 11, from its Karhunen–Loève expansion."""
    eigenvalues = _eigenvalues()
    # The terms left out are replaced by their mean; all the eigenvalues sum to 1/15.
    remainder = (1 / 15 - eigenvalues.sum()) * np.eye(2)
    generator = stream(seed, "correlated Brownian motions")
    products = []
    for size in _chunks(replications, len(eigenvalues)):
        terms = generator.standard_normal((size, len(eigenvalues), 2))
        products.append(terms.mT @ (eigenvalues[:, None] * terms) + remainder)
    return CorrelationNull.from_products(np.concatenate(products))
