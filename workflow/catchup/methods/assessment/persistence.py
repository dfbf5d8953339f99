"""Whether gaps return to their own averages: pooled tests, with wild bootstrap nulls.

A resampled panel flips the signs of whole periods' shocks, so it keeps the dependence between
units and any change in volatility. Each statistic is a ratio of quadratic forms in those signs,
and so costs the same for any number of units.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from catchup.methods.assessment.gaps import ROUNDING, Gaps
from catchup.methods.common.arrays import Bools, Floats
from catchup.methods.common.seeds import stream

_DRAWS = 999
# Gaps with a half-life below this share of the sample always count as stable.
_QUICK = 1 / 10
# A moving average of −0.6. At a momentum of −0.5, nothing but stable noise would be left.
_MOST_NOISE = -0.44
_MOMENTA = (_MOST_NOISE, -0.15, 0.0, 0.3)
_ROOTS = np.linspace(0, 0.98, 50)
WANTED_POWER = 0.8

Ratio = tuple[Floats, Floats]


@dataclass(frozen=True)
class Outcome:
    """A statistic and its one-sided p-value."""

    stat: float
    pvalue: float


def _root_forms(periods: int) -> Ratio:
    """Park and Fuller's weighted symmetric estimator of the root, about each unit's mean."""
    centre = np.eye(periods) - 1 / periods
    neighbours = (np.eye(periods, k=1) + np.eye(periods, k=-1)) / 2
    weights = np.r_[0, np.ones(periods - 2), 0] + 1 / periods
    return centre @ neighbours @ centre, (centre * weights) @ centre


def _reach_forms(periods: int) -> Ratio:
    """A variance ratio: the mean square change over long spans, over that over short ones."""
    span = np.abs(np.subtract.outer(np.arange(periods), np.arange(periods))) / (periods - 1)

    def mean_square(pairs: Bools) -> Floats:
        return (np.diag(pairs.sum(axis=1)) - pairs) / pairs.sum()

    return mean_square(span >= 0.6), mean_square((span >= 0.15) & (span <= 0.3))


def _momentum_forms(adjustment: Floats) -> Ratio:
    """The autocorrelation of changes, less that which the seasonal `adjustment` gives a walk's."""
    difference = np.diff(np.eye(len(adjustment)), axis=0)
    lagged, squared = difference[1:].T @ difference[:-1], difference.T @ difference
    steps = difference @ adjustment @ np.tri(len(adjustment))
    bias = np.sum(steps[1:] * steps[:-1]) / np.sum(steps**2)
    return (lagged + lagged.T) / 2 - bias * squared, squared


def _responses(root: float, periods: int) -> Floats:
    """The matrix that turns shocks into a first-order autoregression from zero."""
    lag = np.subtract.outer(np.arange(periods), np.arange(periods))
    return np.tril((root ** np.arange(periods))[np.abs(lag)])


def _correlated(momentum: float, periods: int) -> Floats:
    """Shocks to changes with this autocorrelation: lasting growth if positive, or else noise."""
    if momentum >= 0:
        return _responses(momentum, periods)
    momentum = max(momentum, _MOST_NOISE)
    average = 2 * momentum / (1 + np.sqrt(1 - 4 * momentum**2))
    return np.eye(periods) + average * np.eye(periods, k=-1)


def _stationary(root: float, periods: int) -> Floats:
    responses = _responses(root, periods)
    responses[:, 0] /= np.sqrt(1 - root**2)
    return responses


def _with_start(products: Floats) -> Floats:
    """Products of shocks, with one more for the first level: of average size, and as closely
    related to the others as a middle period's is."""
    middle = len(products) // 2
    rows = np.r_[middle, np.arange(len(products))]
    longer = products[np.ix_(rows, rows)]
    longer[0, 0] = np.diag(products).mean()
    longer[0, middle + 1] = longer[middle + 1, 0] = products[middle, middle - 1]
    return longer


class Persistence:
    """The pooled tests on one set of gaps, each scaled by the size of its changes."""

    def __init__(self, gaps: Gaps, seed: int) -> None:
        values = gaps.values - gaps.values.mean(axis=0)
        sizes = np.sqrt(np.mean(np.diff(values, axis=0) ** 2, axis=0))
        self._values = values[:, sizes > ROUNDING] / sizes[sizes > ROUNDING]
        self._periods, self._adjustment = len(gaps), gaps.adjustment
        self._root, self._reach = _root_forms(len(gaps)), _reach_forms(len(gaps))
        self._momentum = _momentum_forms(gaps.adjustment)
        self._signs = stream(seed, "signs").choice([-1.0, 1.0], (_DRAWS, len(gaps)))
        self.constant = not self._values.size

    def _observed(self, forms: Ratio) -> float:
        above, below = (np.sum(self._values * (form @ self._values)) for form in forms)
        return float(above / max(below, ROUNDING))

    def _resampled(self, forms: Ratio, responses: Floats, products: Floats) -> Floats:
        paths = self._adjustment @ responses
        above, below = (
            np.sum(self._signs @ (paths.T @ form @ paths * products) * self._signs, axis=1)
            for form in forms
        )
        return above / np.maximum(below, ROUNDING)

    @cached_property
    def _walks(self) -> tuple[Floats, Floats]:
        """Responses and products of shocks for random walks with the panel's momentum."""
        changes = np.diff(self._values, axis=0, prepend=self._values[:1])
        responses = _correlated(self._observed(self._momentum), self._periods)
        shocks = np.linalg.solve(responses, changes)
        return responses.cumsum(axis=0), shocks @ shocks.T

    def _stable(self, root: float) -> tuple[Floats, Floats]:
        """The same for stable gaps with this root."""
        shocks = self._values[1:] - root * self._values[:-1]
        return _stationary(root, self._periods), _with_start(shocks @ shocks.T)

    def _test(self, forms: Ratio, null: tuple[Floats, Floats], sign: int) -> Outcome:
        stat = self._observed(forms)
        beyond = np.sum(sign * (self._resampled(forms, *null) - stat) >= -ROUNDING)
        return Outcome(stat, float((1 + beyond) / (1 + _DRAWS)))

    @cached_property
    def returns(self) -> Outcome:
        """Is the pooled root lower than random walks give?"""
        return Outcome(0.0, 0.0) if self.constant else self._test(self._root, self._walks, -1)

    @cached_property
    def trends(self) -> Outcome:
        """Do the gaps travel farther over long spans than random walks do?"""
        return Outcome(1.0, 1.0) if self.constant else self._test(self._reach, self._walks, 1)

    @cached_property
    def wanders(self) -> Outcome:
        """Do they travel farther than stable gaps with their root do?

        Noise around a trend or a random walk lowers the pooled root, and this exposes it.
        """
        if self.constant:
            return Outcome(1.0, 1.0)
        root = max(self._unbiased_root(), 0.5 ** (1 / (_QUICK * self._periods)))
        return self._test(self._reach, self._stable(root), 1)

    def _unbiased_root(self) -> float:
        """The root of stable gaps whose estimate is expected to be the one observed."""
        lag = np.abs(np.subtract.outer(np.arange(self._periods), np.arange(self._periods)))
        powers = _ROOTS[:, None] ** np.arange(self._periods)
        above, below = (
            powers @ np.bincount(lag.ravel(), (self._adjustment.T @ f @ self._adjustment).ravel())
            for f in self._root
        )
        return float(np.interp(self.returns.stat, above / below, _ROOTS))

    def power(self, half_life: float, level: float, times: float = 1) -> float:
        """How often `returns` finds stable gaps with this half-life and this panel's shocks.

        A sample that is several `times` as long is as good as a half-life that much shorter.
        """
        if self.constant:
            return 1.0
        products = _with_start(self._walks[1][1:, 1:])
        stable = _stationary(0.5 ** (times / half_life), self._periods), products
        # Each draw meets the critical value of its own momentum, as a panel does.
        momentum = self._resampled(self._momentum, *stable) / times
        critical = np.interp(momentum, _MOMENTA, np.quantile(self._null_roots, level, axis=1))
        return float(np.mean(self._resampled(self._root, *stable) < critical))

    @cached_property
    def _null_roots(self) -> Floats:
        walks = (_correlated(momentum, self._periods).cumsum(axis=0) for momentum in _MOMENTA)
        return np.array([self._resampled(self._root, paths, self._walks[1]) for paths in walks])

    def periods_needed(self, half_life: float, level: float) -> float | None:
        """The length of sample at which that power is 80%."""
        for times in 1.2 ** np.arange(1, 30):
            if self.power(half_life, level, times) >= WANTED_POWER:
                return float(self._periods * times)
        return None
