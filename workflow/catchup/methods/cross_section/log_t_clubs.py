"""Phillips and Sul's (2007, 2009) search for clubs that pass the log t test."""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import NormalDist
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from catchup.methods.common.arrays import Floats, Ints, check_share, units_of
from catchup.methods.common.result import Summarised
from catchup.methods.cross_section.log_t import checked_paths, log_t_regression, relative_variance

_SIEVE_STEP = 0.1
_FIRST_LOOK = 32


@dataclass(frozen=True, repr=False, eq=False)
class LogTClubs(Summarised):
    """`clubs` run from the highest final values down, and `tests` has a row for each.

    `membership` numbers each unit's club from 1; the `divergent` units, in no club, have 0.
    Row k of `unions` tests clubs k and k + 1 together.
    """

    clubs: list[list[Any]]
    divergent: list[Any]
    membership: pd.Series
    tests: pd.DataFrame
    unions: pd.DataFrame = field(default_factory=pd.DataFrame)

    @property
    def title(self) -> str:
        return "Phillips–Sul convergence clubs"

    def facts(self) -> dict[str, object]:
        clubs = {
            f"Club {club.Index}": f"{club.units} units, slope {club.slope:.3f}, t {club.stat:.2f}"
            for club in self.tests.itertuples()
        }
        return {"Units": len(self.membership), **clubs, "Divergent units": len(self.divergent)}


def _until(stats_of_first: Callable[[int], Floats], count: int, found: Callable) -> Floats:
    """The statistics of a growing share of `count` groups, until one of them is `found`."""
    size = _FIRST_LOOK
    while not found(stats := stats_of_first(size)).any() and size < count:
        size *= 8
    return stats


@dataclass(frozen=True)
class Clustering:
    """The search on one panel of trends. A club is an array of columns."""

    paths: Floats
    trim: float
    level: float

    def _passing(self, stats: Floats) -> Any:
        return stats > NormalDist().inv_cdf(self.level)

    def _passes(self, units: Ints) -> bool:
        stats = log_t_regression(relative_variance(self.paths[:, units]), self.trim)[1]
        return bool(self._passing(stats)[0])

    def _stats(self, origin: Floats, sums: Floats, squares: Floats, counts: Any) -> Floats:
        """The t-ratios of groups, from their sums and sums of squares about an origin."""
        means = sums / counts
        variances = (squares / counts - means**2) / (origin + means) ** 2
        return log_t_regression(variances, self.trim)[1]

    def _neighbours(self, ranked: Ints) -> Floats:
        paths = self.paths[:, ranked]
        steps = np.diff(paths, axis=1)
        return self._stats(paths[:, :-1], steps, steps**2, 2)

    def _runs(self, ranked: Ints) -> Floats:
        origin = self.paths[:, ranked[:1]]
        gaps = self.paths[:, ranked[1:]] - origin
        counts = np.arange(2, len(ranked) + 1)
        return self._stats(origin, gaps.cumsum(axis=1), (gaps**2).cumsum(axis=1), counts)

    def _core(self, ranked: Ints) -> Ints | None:
        """From the first pair of neighbours that passes: the run with the highest t."""
        pairs = _until(lambda size: self._neighbours(ranked[:size]), len(ranked), self._passing)
        if not (passing := self._passing(pairs)).any():
            return None
        run = ranked[passing.argmax() :]
        stats = _until(lambda size: self._runs(run[:size]), len(run), lambda t: ~self._passing(t))
        unbroken = np.logical_and.accumulate(self._passing(stats))
        return run[: 2 + np.where(unbroken, stats, -np.inf).argmax()]

    def _club(self, core: Ints, others: Ints, sieve: float) -> Ints:
        """The core, and each unit with t > sieve beside it. The sieve rises until they pass."""
        origin = self.paths[:, core].mean(axis=1, keepdims=True)
        own = np.square(self.paths[:, core] - origin).sum(axis=1, keepdims=True)
        gaps = self.paths[:, others] - origin
        stats = self._stats(origin, gaps, own + gaps**2, len(core) + 1)
        admitted = np.argsort(-stats, kind="stable")[: np.count_nonzero(stats > sieve)]
        if not len(admitted):
            return core
        # Each height of the sieve admits the first so many, so all heights are tested at once.
        heights, gaps = np.ceil((stats[admitted] - sieve) / _SIEVE_STEP), gaps[:, admitted]
        last = np.flatnonzero(heights != np.append(heights[1:], 0))
        sums, squares = gaps.cumsum(axis=1)[:, last], (gaps**2).cumsum(axis=1)[:, last]
        passing = self._passing(self._stats(origin, sums, own + squares, len(core) + last + 1))
        size = last[passing | np.isinf(heights[last])].max(initial=-1) + 1
        return np.concatenate([core, others[admitted[:size]]])

    def clubs(self, sieve: float) -> list[Ints]:
        ranked = np.argsort(-self.paths[-1], kind="stable")
        taken = np.zeros(len(ranked), dtype=bool)
        clubs: list[Ints] = []
        while len(ranked) > 1:
            if self._passes(ranked):
                return [*clubs, ranked]
            if (core := self._core(ranked)) is None:
                break
            taken[core] = True
            taken[self._club(core, ranked[~taken[ranked]], sieve)] = True
            clubs.append(ranked[taken[ranked]])
            ranked = ranked[~taken[ranked]]
        return clubs

    def merged(self, clubs: list[Ints]) -> list[Ints]:
        merged = clubs[:1]
        for club in clubs[1:]:
            union = np.concatenate([merged[-1], club])
            merged[-1:] = [union] if self._passes(union) else [merged[-1], club]
        return merged

    def numbers(self, clubs: list[Ints]) -> Ints:
        """Each unit's club, from 1, or 0 if it is in none."""
        numbers = np.zeros(self.paths.shape[1], dtype=int)
        for number, club in enumerate(clubs, 1):
            numbers[club] = number
        return numbers

    def tests(self, groups: list[Ints]) -> pd.DataFrame:
        variances = [relative_variance(self.paths[:, group]) for group in groups]
        slope, stat, _ = log_t_regression(np.hstack([self.paths[:, :0], *variances]), self.trim)
        sizes = np.array([len(group) for group in groups], dtype=int)
        columns = {"units": sizes, "slope": slope, "stat": stat, "std_error": slope / stat}
        return pd.DataFrame(columns, pd.RangeIndex(1, len(groups) + 1))


def log_t_clubs(
    y: ArrayLike,
    trim: float = 1 / 3,
    smoothing: float | None = 400.0,
    level: float = 0.05,
    sieve: float = 0.0,
    merge: bool = False,
) -> LogTClubs:
    """Cluster the units of a periods × units panel by the `log_t` test (Phillips and Sul 2007).

    Units are ranked by their last value. A core group of neighbours maximises t; every other unit
    joins it if their t exceeds `sieve`, which rises in steps of 0.1 until the club passes at
    `level`; the rest are treated likewise. With `merge`, neighbouring clubs that pass together
    are then joined (Phillips and Sul 2009).
    """
    check_share("level", level)
    if not np.isfinite(sieve):
        raise ValueError(f"sieve must be a finite number, not {sieve!r}")
    clustering, units = Clustering(checked_paths(y, trim, smoothing), trim, level), units_of(y)
    clubs = clustering.clubs(sieve)
    clubs = clustering.merged(clubs) if merge else clubs
    numbers = clustering.numbers(clubs)
    return LogTClubs(
        clubs=[list(units[club]) for club in clubs],
        divergent=list(units[numbers == 0]),
        membership=pd.Series(numbers, units, name="club"),
        tests=clustering.tests(clubs),
        unions=clustering.tests([np.concatenate(pair) for pair in pairwise(clubs)]),
    )
