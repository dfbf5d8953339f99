"""Least squares on the first 0, 1, 2, ... regressors, for a whole batch, and order selection."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from catchup.methods.common.arrays import Floats, Ints

# Maps residual sums of squares, the observations and the parameter counts to scores.
Criterion = Callable[[Floats, int, Ints], Floats]

# A column that keeps less than this share of its variation is collinear with those before it.
_COLLINEAR = 1e-10


def aic(rss: Floats, nobs: int, parameters: Ints) -> Floats:
    """Akaike's criterion, ln(RSS/n) + 2k/n."""
    return np.log(rss / nobs) + 2 * parameters / nobs


def bic(rss: Floats, nobs: int, parameters: Ints) -> Floats:
    """Schwarz's criterion, ln(RSS/n) + k ln(n)/n."""
    return np.log(rss / nobs) + np.log(nobs) * parameters / nobs


CRITERIA: dict[str, Criterion] = {"aic": aic, "bic": bic}


def order_rule(method: str, max_lags: int) -> str:
    """A result's `lag_rule`, where a criterion chose the order."""
    return f"{method.upper()} over 0..{max_lags}"


def _running_sum(terms: Floats) -> Floats:
    """Row m sums the first m terms."""
    sums = np.zeros((len(terms) + 1, *terms.shape[1:]))
    for m, term in enumerate(terms):
        sums[m + 1] = sums[m] + term
    return sums


class NestedRegressions:
    """One Cholesky factor answers for every nested model.

    `gram` is k × k × series with the dependent variable last. Row m of each answer belongs to
    the model with the first m regressors. A singular or exactly fitting model gives NaN.
    """

    def __init__(self, gram: Floats, noise_floor: Floats) -> None:
        floor = np.maximum(_COLLINEAR * np.diagonal(gram).T, noise_floor)
        factor = np.empty_like(gram)  # only its lower triangle is written or read
        for j in range(len(gram) - 1):
            column = gram[j:, j] - np.einsum("ikn,kn->in", factor[j:, :j], factor[j, :j])
            factor[j:, j] = column / np.sqrt(np.where(column[0] > floor[j], column[0], np.nan))
        self._factor, self._projection = factor[:-1, :-1], factor[-1, :-1]
        rss = gram[-1, -1] - _running_sum(self._projection**2)
        self.rss: Floats = np.where(rss > floor[-1], rss, np.nan)

    def _whiten(self, weights: Floats) -> Floats:
        solved = np.empty_like(self._projection)
        for j in range(len(solved)):
            known = np.einsum("kn,kn->n", self._factor[j, :j], solved[:j])
            solved[j] = (weights[j] - known) / self._factor[j, j]
        return solved

    @cached_property
    def first_coefficient(self) -> tuple[Floats, Floats]:
        """In the models that have it: its estimate, and its variance over the error variance."""
        first = self._whiten(np.eye(len(self._projection))[0])
        return _running_sum(first * self._projection)[1:], _running_sum(first**2)[1:]

    def estimate(self, weights: Floats) -> Floats:
        """w'β, for weights that are one for each regressor, or regressors × series."""
        return _running_sum(self._whiten(weights) * self._projection)

    def covariance(self, left: Floats, right: Floats) -> Floats:
        """v'(X'X)⁻¹w: the covariance of two such estimates, over the error variance."""
        return _running_sum(self._whiten(left) * self._whiten(right))


@dataclass(frozen=True)
class OrderFits:
    """Fits of orders 0, 1, 2, ... on one sample. Arrays are orders × series."""

    rss: Floats
    nobs: int
    parameters: Ints

    def select_order(self, criterion: Criterion = aic, min_lags: int = 0) -> Ints:
        """The order with the smallest score; the lowest order if none can be fitted."""
        scores = criterion(self.rss, self.nobs, self.parameters[:, None])[min_lags:]
        return min_lags + np.where(np.isnan(scores), np.inf, scores).argmin(axis=0)


def at_order(by_order: Floats, orders: Ints) -> Floats:
    """From an orders × series array, each series' value at its own order."""
    return by_order[orders, np.arange(len(orders))]
