"""Whether units bunch into groups more tightly than chance gives.

This is Tibshirani, Walther and Hastie's gap statistic, used as a test. Its null spreads units
evenly over the range that they cover, which splits more readily than any bell-shaped spread.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from catchup.methods.assessment.gaps import ROUNDING, Gaps
from catchup.methods.common.arrays import Floats, Ints
from catchup.methods.common.seeds import stream

_DRAWS = 199
_MOST_GROUPS = 7
_ITERATIONS = 6
# A larger panel is held to the null of this many units, which is stricter than its own.
_MOST_SIMULATED = 100
_FEWEST_MEMBERS = 0.7


@dataclass(frozen=True, eq=False)
class Grouping:
    """`membership` numbers groups from the highest down, with 0 for a unit in none.

    `stat` is the share of the members' variance that lies within groups.
    """

    membership: Ints
    stat: float
    pvalue: float

    def between(self, gaps: Gaps) -> Gaps:
        """The gaps between the groups' averages."""
        means = self._means(gaps)
        return gaps.replaced(means - means.mean(axis=1, keepdims=True))

    def within(self, gaps: Gaps) -> Gaps:
        """The gaps between members and their group's average."""
        members = self.membership > 0
        centres = self._means(gaps)[:, self.membership[members] - 1]
        return gaps.replaced(gaps.values[:, members] - centres)

    def own_movement(self, gaps: Gaps) -> float:
        """The variance over time of the gaps between groups, over that of the gaps within."""
        between, within = (
            g.values.var(axis=0).mean() for g in (self.between(gaps), self.within(gaps))
        )
        return float(between / max(within, ROUNDING**2))

    def _means(self, gaps: Gaps) -> Floats:
        belongs = self.membership[:, None] == np.arange(1, self.membership.max() + 1)
        return gaps.values @ belongs / belongs.sum(axis=0)


def by_level(gaps: Gaps, seed: int) -> Grouping | None:
    """Groups of units that end near each other."""
    return _grouping(_final(gaps)[:, None], gaps, seed)


def by_path(gaps: Gaps, seed: int) -> Grouping | None:
    """Groups of units that move together, at whatever distances."""
    paths = gaps.values - gaps.values.mean(axis=0)
    components = np.linalg.eigh(paths @ paths.T)[1][:, :-3:-1]
    return _grouping(paths.T @ components, gaps, seed)


def _final(gaps: Gaps) -> Floats:
    return gaps.values[-max(len(gaps) // 8, 1) :].mean(axis=0)


def _grouping(points: Floats, gaps: Gaps, seed: int) -> Grouping | None:
    # Copies of a unit are no evidence of a group.
    _, kept, copies = np.unique(points.round(9), axis=0, return_index=True, return_inverse=True)
    points = points[kept]
    ranges = np.ptp(points, axis=0)
    if len(points) < 5 or ranges[0] < ROUNDING:
        return None
    shares, groups = _partitions(points[None])
    shape = tuple((ranges / ranges[0]).round(1))
    null = np.log(_even_shares(min(len(points), _MOST_SIMULATED), shape, seed))
    scores = (np.log(shares) - null.mean(axis=0)) / null.std(axis=0)
    scores[shares == 1] = np.inf
    if np.isinf(scores).all():
        return None
    # The fewest groups that do about as well as the best.
    best = int(np.argmax(scores <= scores.min() + 0.5))
    # Each draw picks its own best number of groups, as the panel did.
    chance = ((null - null.mean(axis=0)) / null.std(axis=0)).min(axis=1)
    pvalue = (1 + np.sum(chance <= scores.min())) / (1 + _DRAWS)
    found, final = groups[0, best][copies], _final(gaps)
    membership = np.zeros(len(found), dtype=np.intp)
    ranked = sorted(set(found) - {-1}, key=lambda group: -final[found == group].mean())
    for number, group in enumerate(ranked, 1):
        membership[found == group] = number
    return Grouping(membership, float(shares[0, best]), float(pvalue))


@lru_cache(maxsize=256)
def _even_shares(units: int, shape: tuple[float, ...], seed: int) -> Floats:
    points = stream(seed, "groups").random((_DRAWS, units, len(shape))) * shape
    return _partitions(points)[0]


def _partitions(points: Floats) -> tuple[Floats, Ints]:
    """k-means for k = 2, 3, … on draws × units × coordinates: the shares within, and the groups.

    Each new centre starts at the unit farthest from the others, so no order or chance enters.
    """
    draws, units = np.arange(len(points)), min(points.shape[1], _MOST_SIMULATED)
    centres = points.mean(axis=1, keepdims=True)
    found = []
    for count in range(2, min(_MOST_GROUPS, units // 3 + 1) + 1):
        farthest = _distances(points, centres).min(axis=1).argmax(axis=1)
        centres = np.concatenate([centres, points[draws, farthest][:, None]], axis=1)
        for _ in range(_ITERATIONS):
            groups = _distances(points, centres).argmin(axis=1)
            belongs = 1.0 * (groups[:, None] == np.arange(count)[:, None])
            sizes = belongs.sum(axis=2)
            centres = belongs @ points / np.maximum(sizes, 1)[:, :, None]
        found.append(_share_within(points, centres, groups, sizes))
    shares, memberships = zip(*found, strict=True)
    return np.stack(shares, axis=1), np.stack(memberships, axis=1)


def _distances(points: Floats, centres: Floats) -> Floats:
    """Draws × centres × units, squared."""
    squares = (centres[:, :, None, 0] - points[:, None, :, 0]) ** 2
    for axis in range(1, points.shape[2]):
        squares += (centres[:, :, None, axis] - points[:, None, :, axis]) ** 2
    return squares


def _share_within(
    points: Floats, centres: Floats, groups: Ints, sizes: Floats
) -> tuple[Floats, Ints]:
    """Groups too small to be clubs are left out, as -1, lest outliers pass for structure."""
    draws, units = np.arange(len(points))[:, None], points.shape[1]
    large = sizes >= max(2 if units < 15 else 3, units / 25)
    member = large[draws, groups][:, :, None]
    count = member.sum(axis=1, keepdims=True)
    mean = np.sum(points * member, axis=1, keepdims=True) / np.maximum(count, 1)
    within = np.sum(member * (points - centres[draws, groups]) ** 2, axis=(1, 2))
    total = np.sum(member * (points - mean) ** 2, axis=(1, 2))
    valid = (large.sum(axis=1) > 1) & (count[:, 0, 0] >= _FEWEST_MEMBERS * units)
    shares = np.where(valid, within / np.maximum(total, ROUNDING**2), 1)
    return np.maximum(shares, ROUNDING), np.where(member[:, :, 0], groups, -1)
