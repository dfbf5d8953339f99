"""One stage of the cluster algorithm: steps 2 to 4 of Hobijn and Franses (2000, section 4)."""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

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
    """

    def __init__(
        self,
        values: Floats,
        clubs: Iterable[Club],
        *,
        lags: int,
        trend: str,
        variance_trend: str,
        score: Score | None,
    ) -> None:
        nobs, units = values.shape
        self.trend, self.score = trend, score
        self.unions = Unions(values, lags, trend, variance_trend)
        self.largest = largest_dimension(nobs, variance_trend) + 1
        self.clubs = {club[0]: club for club in clubs}
        self.passed_over: list[PassedOver] = []
        self.stat = np.full((units, units), np.nan)
        self.priority = np.full((units, units), -np.inf)
        self.leader = np.empty(units, dtype=np.intp)
        for leader, club in self.clubs.items():
            self.leader[list(club)] = leader
        for leader in sorted(self.clubs):
            self._test(leader, np.flatnonzero(self.leader > leader))
        self.best = self.priority.max(axis=1)

    def merges(self, p_min: float) -> Iterator[Merge]:
        cutoff = p_min if self.score else -math.log1p(-p_min)
        while self.best.max() > cutoff:
            i = int(self.best.argmax())
            j = int(self.priority[i].argmax())
            first, second, stat = self.clubs[i], self.clubs[j], float(self.stat[i, j])
            pvalue = float(CramerVonMises(len(first) + len(second) - 1, self.trend).sf(stat))
            score = float(self.priority[i, j]) if self.score else pvalue
            self._join(i, j)
            yield Merge(first, second, stat, pvalue, score)

    def _join(self, i: int, j: int) -> None:
        """Only the candidates of the new club are tested again."""
        self.clubs[i] = tuple(sorted(self.clubs[i] + self.clubs.pop(j)))
        self.leader[self.leader == j] = i
        stale = (self.priority[:, [i, j]].max(axis=1) == self.best) & (self.best > -np.inf)
        stale[[i, j]] = True
        self.priority[[i, j]] = self.priority[:, [i, j]] = -np.inf
        self._test(i, np.flatnonzero(self.leader != i))
        self.best = np.maximum(self.best, self.priority[:, i])
        self.best[stale] = self.priority[stale].max(axis=1)

    def _test(self, leader: int, units: Ints) -> None:
        """Rank the union of one club with each club that these units form."""
        club = np.array(self.clubs[leader])
        feasible = []
        for members in self._by_size(units):
            if len(club) + len(members) <= self.largest:
                feasible.append(members)
            else:
                self._pass_over(leader, members[0], TOO_LARGE)
        for members, stats in zip(feasible, self.unions.stats(club, feasible), strict=True):
            singular = np.isnan(stats)
            self._pass_over(leader, members[0, singular], SINGULAR)
            others, stats = members[0, ~singular], stats[~singular]
            law = CramerVonMises(len(club) + len(members) - 1, self.trend)
            pair = np.minimum(leader, others), np.maximum(leader, others)
            self.stat[pair] = stats
            # −log(1 − p) rises with p, and tells apart p-values that round to one.
            self.priority[pair] = (
                _checked(self.score, stats, law) if self.score else -law.logcdf(stats)
            )

    def _by_size(self, units: Ints) -> Iterator[Ints]:
        """The units' clubs, as a members × clubs array for each size of club."""
        units = units[np.argsort(self.leader[units], kind="stable")]
        sizes = np.bincount(self.leader)[self.leader[units]]
        for size in np.unique(sizes):
            yield units[sizes == size].reshape(-1, size).T

    def _pass_over(self, leader: int, others: Ints, reason: str) -> None:
        self.passed_over.extend(
            PassedOver(self.clubs[min(leader, other)], self.clubs[max(leader, other)], reason)
            for other in others.tolist()
        )


def _checked(score: Score, stats: Floats, law: CramerVonMises) -> Floats:
    scores = np.asarray(score(stats, law), dtype=np.float64)
    if scores.shape != stats.shape or np.isnan(scores).any():
        raise ValueError("score must return one number, not NaN, for each statistic")
    return scores
