"""One stage of the cluster algorithm: steps 2 to 4 of Hobijn and Franses (2000, section 4)."""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, Protocol, runtime_checkable

import numpy as np

from catchup.methods.clubs.candidates import Unions
from catchup.methods.clubs.multivariate_kpss import largest_dimension
from catchup.methods.common.arrays import Floats, Ints
from catchup.methods.common.cramer_von_mises import CramerVonMises

Club = tuple[int, ...]
# Takes statistics and their limiting distribution, and returns what stands in for their p-values.
Score = Callable[[Floats, CramerVonMises], Floats]

TOO_LARGE = "too large for the sample"
SINGULAR = "singular long-run covariance"
_PAIRS_PER_BLOCK = 200_000


@runtime_checkable
class BoundedScore(Protocol):
    """A score that saves tests, by saying from which statistic on it is zero."""

    def zero_from(self, law: CramerVonMises) -> float: ...


class Merge(NamedTuple):
    first: Club
    second: Club
    stat: float
    pvalue: float
    score: float


class PassedOver(NamedTuple):
    first: Club
    second: Club
    reason: str


class Stage:
    """Merges the best pair of clubs until the test rejects every pair.

    A club is filed under its first member's column. `priority[i, j]`, for i < j, ranks the union
    of clubs i and j, so the first maximum is the first pair in the order of the columns.

    A union's statistic is at least that of any part of it. So most unions need no test: a part's
    is already above their size's `ceiling`, and `stat[i, j]` then holds only that lower bound.
    """

    def __init__(
        self,
        values: Floats,
        clubs: Iterable[Club],
        *,
        lags: int,
        trend: str,
        variance_trend: str,
        p_min: float,
        score: Score | None,
    ) -> None:
        nobs, units = values.shape
        self.p_min, self.score = p_min, score
        self.unions = Unions(values, lags, trend, variance_trend)
        self.largest = min(largest_dimension(nobs, variance_trend) + 1, units)
        self.laws = {size: CramerVonMises(size - 1, trend) for size in range(2, self.largest + 1)}
        self.ceiling = np.full(units + 1, np.inf)
        self.ceiling[list(self.laws)] = [self._ceiling(law) for law in self.laws.values()]
        self.clubs = {club[0]: club for club in clubs}
        self.passed_over: list[PassedOver] = []
        self.stat = np.zeros((units, units))
        self.priority = np.full((units, units), -np.inf)
        # Zero for a unit that leads no club.
        self.size = np.zeros(units, dtype=np.intp)
        self.size[list(self.clubs)] = [len(club) for club in self.clubs.values()]
        self._test_all()
        self.best = self.priority.max(axis=1)

    def merges(self) -> Iterator[Merge]:
        cutoff = self.p_min if self.score else -math.log1p(-self.p_min)
        while self.best.max() > cutoff:
            i = int(self.best.argmax())
            j = int(self.priority[i].argmax())
            first, second, stat = self.clubs[i], self.clubs[j], float(self.stat[i, j])
            score = float(self.priority[i, j])
            if self.score:
                pvalue = float(self.laws[len(first) + len(second)].sf(stat))
            else:
                pvalue = score = -math.expm1(-score)
            self._join(i, j)
            yield Merge(first, second, stat, pvalue, score)

    def _ceiling(self, law: CramerVonMises) -> float:
        if self.score is None:
            return law.isf_bound(self.p_min)
        return self.score.zero_from(law) if isinstance(self.score, BoundedScore) else np.inf

    def _test_all(self) -> None:
        """The pairs of single units together, and then each larger club with the rest."""
        alone, leaders = np.flatnonzero(self.size == 1), np.flatnonzero(self.size)
        for block in np.array_split(alone, 1 + len(alone) ** 2 // _PAIRS_PER_BLOCK):
            rows, columns = np.nonzero(block[:, None] < alone)
            first, second = block[rows], alone[columns]
            self._rank(first, second, self.unions.pair_stats(first, second), size=2)
        for leader in np.flatnonzero(self.size > 1).tolist():
            self._test(leader, leaders[(leaders > leader) | (self.size[leaders] == 1)])
        self.passed_over.sort(key=lambda union: (union.first, len(union.second), union.second))

    def _join(self, i: int, j: int) -> None:
        """Only the candidates of the new club are tested again."""
        self.clubs[i] = tuple(sorted(self.clubs[i] + self.clubs.pop(j)))
        self.size[i], self.size[j] = len(self.clubs[i]), 0
        self.stat[i] = self.stat[:, i] = np.maximum(self.stat[i], self.stat[j])
        lost = np.maximum(self.priority[:, i], self.priority[:, j])
        stale = (lost == self.best) & (self.best > -np.inf)
        stale[[i, j]] = True
        self.priority[[i, j]] = self.priority[:, [i, j]] = -np.inf
        leaders = np.flatnonzero(self.size)
        self._test(i, leaders[leaders != i])
        self.best = np.maximum(self.best, self.priority[:, i])
        self.best[stale] = self.priority[stale].max(axis=1)

    def _test(self, leader: int, others: Ints) -> None:
        """Rank the union of one club with each of these, unless a part of it rules it out."""
        club = np.array(self.clubs[leader])
        others = others[~(self.stat[leader, others] > self.ceiling[len(club) + self.size[others]])]
        feasible = []
        for size in sorted(set(self.size[others].tolist())):
            alike = others[self.size[others] == size].tolist()
            if len(club) + size <= self.largest:
                feasible.append(np.array([self.clubs[other] for other in alike]).T)
            else:
                self._pass_over([leader] * len(alike), alike, TOO_LARGE)
        if not feasible:
            return
        for members, stats in zip(feasible, self.unions.stats(club, feasible), strict=True):
            pair = np.minimum(leader, members[0]), np.maximum(leader, members[0])
            self._rank(*pair, stats, size=len(club) + len(members))

    def _rank(self, first: Ints, second: Ints, stats: Floats, size: int) -> None:
        """File the statistics of unions of one size, for first < second."""
        self.stat[first, second] = self.stat[second, first] = stats
        if (singular := np.isnan(stats)).any():
            self._pass_over(first[singular], second[singular], SINGULAR)
        if stats.size and (possible := stats <= self.ceiling[size]).any():
            law, stats = self.laws[size], stats[possible]
            # −log(1 − p) rises with p, and tells apart p-values that round to one.
            self.priority[first[possible], second[possible]] = (
                _checked(self.score, stats, law) if self.score else -law.logcdf(stats)
            )

    def _pass_over(self, first: Iterable[int], second: Iterable[int], reason: str) -> None:
        self.passed_over.extend(
            PassedOver(self.clubs[min(pair)], self.clubs[max(pair)], reason)
            for pair in zip(first, second, strict=True)
        )


def _checked(score: Score, stats: Floats, law: CramerVonMises) -> Floats:
    scores = np.asarray(score(stats, law), dtype=np.float64)
    if scores.shape != stats.shape or np.isnan(scores).any():
        raise ValueError("score must return one number, not NaN, for each statistic")
    return scores
