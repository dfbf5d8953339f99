"""Phillips and Sul's (2007, 2009) log t test of relative convergence, and its clubs."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.special import ndtri

from catchup.errors import InfeasibleTestError
from catchup.methods.common.arrays import (
    Floats,
    Ints,
    as_matrix,
    check_share,
    labels_of,
    periods_of,
    require_length,
)
from catchup.methods.common.kernels import KERNELS, kernel_covariances
from catchup.methods.common.result import Result, Summarised
from catchup.methods.common.significance import normal_test

_KERNEL = KERNELS["quadratic-spectral"]
_FEWEST_IN_REGRESSION = 6
# A variance of relative paths below this is rounding error: the units coincide.
_COINCIDENT = 1e-24
_SIEVE_STEP = 0.1


def hp_trend(y: ArrayLike, smoothing: float = 400.0) -> Any:
    """The Hodrick–Prescott trend τ of each series: it minimises Σ(y − τ)² + λ Σ(Δ²τ)².

    The answer has the type and shape of `y`.
    """
    from scipy.linalg import solveh_banded

    values = as_matrix(y)
    require_length(len(values), 3, "the Hodrick–Prescott filter")
    if smoothing < 0:
        raise ValueError(f"smoothing must not be negative, not {smoothing!r}")
    rows = np.ones(len(values) - 2)
    bands = np.zeros((3, len(values)))
    for band, products in zip(bands, ([1, 4, 1], [-2, -2], [1]), strict=True):
        diagonal = smoothing * np.convolve(rows, products)
        band[: len(diagonal)] = diagonal
    bands[0] += 1
    trend = solveh_banded(bands, values, lower=True).reshape(np.shape(y))
    if isinstance(y, pd.DataFrame):
        return pd.DataFrame(trend, periods_of(y), y.columns)
    return pd.Series(trend, periods_of(y), name=y.name) if isinstance(y, pd.Series) else trend


def _paths(y: ArrayLike, trim: float, smoothing: float | None) -> Floats:
    values = as_matrix(y)
    check_share("trim", trim)
    if values.shape[1] < 2:
        raise InfeasibleTestError("the log t test needs at least two units")
    if (left := len(values) - _discarded(len(values), trim)) < _FEWEST_IN_REGRESSION:
        raise InfeasibleTestError(
            f"the log t test needs {_FEWEST_IN_REGRESSION} periods after trimming, but has {left}"
        )
    paths = values if smoothing is None else hp_trend(values, smoothing)
    if (paths <= 0).any():
        raise InfeasibleTestError("the log t test compares ratios, and so needs positive values")
    return paths


def _discarded(nobs: int, trim: float) -> int:
    return max(round(nobs * trim), 1)


def _regress(variances: Floats, trim: float) -> tuple[Floats, Floats, Floats]:
    """The slope, its t-ratio and the bandwidth for each column of H, which is periods × groups.

    Units that coincide throughout have converged, and have t = ∞. If they coincide in some of the
    periods only, there is no regression, and t is NaN.
    """
    start = _discarded(len(variances), trim)
    log_t = np.log(np.arange(start + 1, len(variances) + 1))
    positive = np.where(variances > _COINCIDENT, variances, np.nan)
    ratios = np.log(positive[0] / positive[start:]) - 2 * np.log(log_t)[:, None]
    time = log_t - log_t.mean()
    slope = time @ ratios / (time @ time)
    residuals = ratios - ratios.mean(axis=0) - np.outer(time, slope)
    earlier, nobs = residuals[:-1], len(residuals)
    rho = (residuals[1:] * earlier).sum(axis=0) / np.square(earlier).sum(axis=0)
    bandwidth = _KERNEL.constant * (4 * rho**2 / (1 - rho) ** 4 * nobs) ** 0.2
    covariances, _ = kernel_covariances(earlier[:, None], _KERNEL.weights(bandwidth, nobs - 1))
    variance = covariances[0, 0] + residuals[-1] ** 2 / (nobs - 1)
    stat = slope / np.sqrt(variance / (time @ time))
    return slope, np.where((variances <= _COINCIDENT).all(axis=0), np.inf, stat), bandwidth


def _variance(paths: Floats) -> Floats:
    return paths.var(axis=1, keepdims=True) / paths.mean(axis=1, keepdims=True) ** 2


def log_t(y: ArrayLike, trim: float = 1 / 3, smoothing: float | None = 400.0) -> Result:
    """The t-ratio of b in log(H_1/H_t) − 2 log log t = a + b log t (Phillips and Sul 2007).

    H_t is the variance of h_it, unit i's value over the mean of all, in a periods × units panel
    of positive logs. The series are first replaced by their Hodrick–Prescott trends with this
    `smoothing`, unless it is None. The regression leaves out the first `trim` of the periods.

    The error is the one of the published results: the quadratic spectral kernel with Andrews'
    AR(1) bandwidth, divisor n − 1, and the last residual left out of the autocovariances.
    """
    paths = _paths(y, trim, smoothing)
    slope, stat, bandwidth = (float(x[0]) for x in _regress(_variance(paths), trim))
    if not np.isfinite(stat):
        raise InfeasibleTestError("the log t test needs units that differ in each period it uses")
    pvalue, critical_values = normal_test(stat, "less")
    return Result(
        method="Phillips–Sul log t test",
        stat=stat,
        pvalue=pvalue,
        nobs=len(paths) - _discarded(len(paths), trim),
        null_hypothesis="The ratios between all units tend to one.",
        alternative_hypothesis="Some units diverge, or form clubs.",
        critical_values=critical_values,
        trend="c",
        lag_rule="quadratic spectral kernel, Andrews' bandwidth",
        details={"slope": slope, "std_error": slope / stat, "bandwidth": bandwidth},
    )


@dataclass(frozen=True, repr=False, eq=False)
class LogTClubs(Summarised):
    """`clubs` run from the highest final values down, and `tests` has a row for each.

    `membership` numbers each unit's club from 1; the `divergent` units, in no club, have 0.
    """

    clubs: list[list[Any]]
    divergent: list[Any]
    membership: pd.Series
    tests: pd.DataFrame

    @property
    def title(self) -> str:
        return "Phillips–Sul convergence clubs"

    def facts(self) -> dict[str, object]:
        clubs = {
            f"Club {club.Index}": f"{club.units} units, slope {club.slope:.3f}, t {club.stat:.2f}"
            for club in self.tests.itertuples()
        }
        return {"Units": len(self.membership), **clubs, "Divergent units": len(self.divergent)}


@dataclass(frozen=True)
class _Clustering:
    paths: Floats
    trim: float
    critical: float

    def passes(self, units: Ints) -> bool:
        return bool(_regress(_variance(self.paths[:, units]), self.trim)[1][0] > self.critical)

    def _stats(self, origin: Floats, sums: Floats, squares: Floats, counts: Any) -> Floats:
        """The t-ratios of groups, from their sums and sums of squares about an origin."""
        means = sums / counts
        return _regress((squares / counts - means**2) / (origin + means) ** 2, self.trim)[1]

    def core(self, ranked: Ints) -> Ints | None:
        """From the first pair of neighbours that passes: the run with the highest t."""
        paths = self.paths[:, ranked]
        steps = np.diff(paths, axis=1)
        passing = np.flatnonzero(self._stats(paths[:, :-1], steps, steps**2, 2) > self.critical)
        if not len(passing):
            return None
        first = passing[0]
        origin = paths[:, [first]]
        gaps = paths[:, first + 1 :] - origin
        counts = np.arange(2, gaps.shape[1] + 2)
        stats = self._stats(origin, gaps.cumsum(axis=1), (gaps**2).cumsum(axis=1), counts)
        unbroken = np.logical_and.accumulate(stats > self.critical)
        return ranked[first : first + 2 + np.where(unbroken, stats, -np.inf).argmax()]

    def club(self, core: Ints, ranked: Ints, sieve: float) -> Ints:
        """The core, and each unit with t > sieve beside it. The sieve rises until they pass."""
        origin = self.paths[:, core].mean(axis=1, keepdims=True)
        gaps = self.paths[:, ranked] - origin
        in_core = np.isin(ranked, core)
        squares = np.square(gaps[:, in_core]).sum(axis=1, keepdims=True) + gaps**2
        stats = np.where(in_core, np.nan, self._stats(origin, gaps, squares, len(core) + 1))
        while (admitted := stats > sieve).any():
            if self.passes(ranked[in_core | admitted]) or np.isinf(stats[admitted].min()):
                return ranked[in_core | admitted]
            sieve += _SIEVE_STEP * max(np.ceil((stats[admitted].min() - sieve) / _SIEVE_STEP), 1)
        return core

    def clubs(self, sieve: float) -> list[Ints]:
        ranked = np.argsort(-self.paths[-1], kind="stable")
        clubs: list[Ints] = []
        while len(ranked) > 1:
            if self.passes(ranked):
                return [*clubs, ranked]
            if (core := self.core(ranked)) is None:
                break
            clubs.append(self.club(core, ranked, sieve))
            ranked = ranked[~np.isin(ranked, clubs[-1])]
        return clubs

    def merged(self, clubs: list[Ints]) -> list[Ints]:
        merged = clubs[:1]
        for club in clubs[1:]:
            union = np.concatenate([merged[-1], club])
            merged[-1:] = [union] if self.passes(union) else [merged[-1], club]
        return merged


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
    paths, units = _paths(y, trim, smoothing), labels_of(y)
    clustering = _Clustering(paths, trim, float(ndtri(level)))
    clubs = clustering.clubs(sieve)
    clubs = clustering.merged(clubs) if merge else clubs
    numbers = np.zeros(len(units), dtype=int)
    tests = {}
    for number, club in enumerate(clubs, 1):
        numbers[club] = number
        slope, stat, _ = _regress(_variance(paths[:, club]), trim)
        tests[number] = (len(club), slope[0], stat[0])
    return LogTClubs(
        clubs=[[units[n] for n in club] for club in clubs],
        divergent=[units[n] for n in np.flatnonzero(numbers == 0)],
        membership=pd.Series(
            numbers, pd.Index(units, name="unit", tupleize_cols=False), name="club"
        ),
        tests=pd.DataFrame.from_dict(tests, orient="index", columns=["units", "slope", "stat"]),
    )
