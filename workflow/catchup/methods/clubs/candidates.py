"""The stationarity statistic for the union of one club with each of many others.

The statistic does not depend on which gaps span a union (Hobijn and Franses 2000, Proposition 1).
So every unit is measured from the club's first member, the club's own gaps are regressed out once,
and each candidate is left with a system as small as the other club. All of this works on the units'
cross-products, so its cost does not grow with the number of periods.
"""

from collections.abc import Sequence

import numpy as np

from catchup.methods.clubs.multivariate_kpss import (
    stationarity_factors,
    stationarity_stat,
    trace_ratio,
    whitening,
)
from catchup.methods.common.arrays import Floats, Ints
from catchup.methods.common.many_series import Batch

# A gap's variance below this share of its units' cross-products has lost half its digits.
_CANCELLATION = 1e-8
# Numbers in one array of gaps, for the candidates that must be computed from the series.
_CHUNK = 2_000_000


class Unions:
    """Tests of unions of clubs in one periods × units panel."""

    def __init__(self, values: Floats, lags: int, trend: str, variance_trend: str) -> None:
        self.values, self.settings = values, (lags, trend, variance_trend)
        # No gap changes, and less cancels.
        centred = values - np.median(values, axis=1, keepdims=True)
        sums, root = stationarity_factors(centred, *self.settings)
        self.numerator, self.covariance = sums.T @ sums, root.T @ root
        self.rounding = Batch(values).noise_floor() / len(values)
        size = self.numerator.diagonal() + self.covariance.diagonal()
        self.floor = _CANCELLATION * size + self.rounding

    def stats(self, club: Ints, others: Sequence[Ints]) -> list[Floats]:
        """For each array of `others`, members × clubs of one size, the unions' statistics.

        A union whose long-run covariance is singular gets NaN.
        """
        results = self._from_cross_products(club, others)
        for members, stats in zip(others, results, strict=True):
            if np.isnan(stats).any():
                shared = np.repeat(club[:, None], len(stats), axis=1)
                self._recompute(stats, np.vstack([shared, members]))
        return results

    def pair_stats(self, first: Ints, second: Ints) -> Floats:
        """The same for unions of two single units."""
        numerator, covariance = (
            products.diagonal()[first] + products.diagonal()[second] - 2 * products[first, second]
            for products in (self.numerator, self.covariance)
        )
        floor = self.floor[first] + self.floor[second]
        stats = trace_ratio(numerator[None, None], covariance[None, None], floor[None])
        self._recompute(stats, np.stack([first, second]))
        return stats

    def _recompute(self, stats: Floats, unions: Ints) -> None:
        """Fill in the statistics that are NaN from the series. `unions` is members × unions."""
        doubtful = np.flatnonzero(np.isnan(stats))
        step = max(1, _CHUNK // (len(self.values) * len(unions)))
        for start in range(0, len(doubtful), step):
            chunk = doubtful[start : start + step]
            anchor, units = unions[:1, chunk], unions[1:, chunk]
            gaps = self.values[:, units] - self.values[:, anchor]
            floor = self.rounding[units] + self.rounding[anchor]
            stats[chunk] = stationarity_stat(gaps, *self.settings, floor=floor)

    def _from_cross_products(self, club: Ints, others: Sequence[Ints]) -> list[Floats]:
        """NaN wherever too few digits are left."""
        anchor, rest = club[0], club[1:]
        everyone = np.arange(len(self.floor))
        floor = self.floor + self.floor[anchor]
        covariance = _of_gaps(self.covariance, anchor, rest[:, None], everyone)
        numerator = _of_gaps(self.numerator, anchor, rest[:, None], everyone)
        whiten = whitening(covariance[None, :, rest], floor[None, rest])[0].T
        # One row a unit: its slopes on the club's whitened gaps, and the numerator's part in them.
        slopes = covariance.T @ whiten
        own = whiten.T @ numerator[:, rest] @ whiten
        shared = numerator.T @ whiten - slopes @ own / 2

        results = []
        for members in others:
            rows, columns = members[:, None], members[None]
            left = slopes[members.T]
            cross = (left @ shared[members.T].mT).T
            explained = (left @ left.mT).T
            added = trace_ratio(
                _of_gaps(self.numerator, anchor, rows, columns) - cross - cross.swapaxes(0, 1),
                _of_gaps(self.covariance, anchor, rows, columns) - explained,
                floor[members],
            )
            results.append(own.trace() + added)
        return results


def _of_gaps(products: Floats, anchor: int, rows: Ints, columns: Ints) -> Floats:
    """The cross-products of units' gaps from the anchor, out of those of the units."""
    shift = products[anchor] - products[anchor, anchor] / 2
    return products[rows, columns] - shift[rows] - shift[columns]
