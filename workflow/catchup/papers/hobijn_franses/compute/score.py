"""The score by which the printed clubs were ranked, in place of a p-value."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from catchup.files import read_csv
from catchup.methods.common.arrays import Floats
from catchup.methods.common.cramer_von_mises import CramerVonMises
from catchup.papers.hobijn_franses.design import PERCENTILES

Percentiles = Mapping[CramerVonMises, Floats]


def read_percentiles(paths: list[Path]) -> Percentiles:
    """The authors' percentiles 1 to 99 of each distribution; none from a file that is absent."""
    trends = {dataset: trend for trend, dataset in PERCENTILES.items()}
    return {
        CramerVonMises(int(dimension), trends[path.stem]): rows["quantile"].to_numpy()
        for path in paths
        for dimension, rows in read_csv(path).groupby("unit")
    }


def implied_draws(percentiles: Percentiles) -> float | None:
    """The number of draws behind simulated percentiles, from how unevenly they are spaced.

    The true probability between two neighbours has mean 0.01 and variance 0.01 × 0.99 / draws.
    A smooth bias, such as that of a finite sample size, hardly changes it.
    """
    if not percentiles:
        return None
    shares = np.concatenate([np.diff(law.cdf(found)) for law, found in percentiles.items()])
    return 0.01 * 0.99 / float(np.mean((shares - 0.01) ** 2))


@cache
def _exact_percentiles(law: CramerVonMises) -> Floats:
    return law.ppf(np.arange(1, 100) / 100)


@dataclass(frozen=True)
class AuthorsScore:
    """1 below q1, 0 from q99 on, and between them (j + (q98 − w)/(q99 − q98))/100.

    Here qj is the first percentile above the statistic w. So the score cuts at 1% as a p-value
    does, but it mostly rises with w. A distribution that `percentiles` lacks gets exact ones.
    """

    percentiles: Percentiles

    def __call__(self, stats: Floats, law: CramerVonMises) -> Floats:
        q = self.percentiles.get(law)
        q = _exact_percentiles(law) if q is None else q
        j = np.searchsorted(q, stats, side="right") + 1
        between = (j + (q[97] - stats) / (q[98] - q[97])) / 100
        return np.where(j == 1, 1, np.where(j == 100, 0, between))

    def zero_from(self, law: CramerVonMises) -> float:
        q = self.percentiles.get(law)
        return law.isf_bound(0.01) if q is None else float(q[98])
