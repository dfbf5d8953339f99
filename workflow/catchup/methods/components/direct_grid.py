"""Harvey's direct test for thousands of gaps, on a grid of the model's parameters.

The model is the smooth trend plus cycle plus irregular. Its second differences, passed through the
cycle's autoregression, are a moving average of order four. So at each point of the grid one banded
Cholesky factor gives every gap's exact diffuse likelihood and final level, in time linear in T.
"""

from dataclasses import dataclass
from itertools import product

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import special
from scipy.linalg import cholesky_banded, toeplitz
from scipy.linalg.lapack import dtbtrs

from catchup.methods.common.arrays import Floats, as_matrix, labels_of, require_length
from catchup.methods.common.many_series import Batch
from catchup.methods.common.result import Summarised

SHORTEST_SAMPLE = 20
_BAND = 4
_DAMPINGS = (0.6, 0.82, 0.94)
_PERIODS = (5, 8, 13, 22, 40, np.inf)
_IRREGULAR_SHARES = (0.0, 0.15)
_RATIO_COUNT = 14
# Below this, rounding makes a long sample's covariance matrix singular.
_SMALLEST_RATIO = 1e-8


@dataclass(frozen=True)
class ShortRun:
    """A cycle plus an irregular, whose variances sum to one."""

    damping: float
    period: float
    irregular_share: float

    def autocovariances(self, count: int) -> Floats:
        lags = np.arange(count)
        cycle = self.damping**lags * np.cos(2 * np.pi / self.period * lags)
        return (1 - self.irregular_share) * cycle + self.irregular_share * (lags == 0)

    def prefilter(self, values: Floats) -> Floats:
        """The cycle's autoregression, applied down the rows from the third on."""
        first = 2 * self.damping * np.cos(2 * np.pi / self.period)
        filtered = values[2:] - first * values[1:-1] + self.damping**2 * values[:-2]
        return np.concatenate([values[:2], filtered])

    def bands(self, rows: int) -> tuple[Floats, Floats]:
        """The filtered data's covariance in banded form: its short-run part and its trend's."""
        corner = 2 * _BAND + 1
        filtering = self.prefilter(np.eye(corner))
        differencing = filtering @ np.diff(np.eye(corner + 2), 2, axis=0)
        short_run = differencing @ toeplitz(self.autocovariances(corner + 2)) @ differencing.T
        # From the third column on, each diagonal is constant.
        columns = np.minimum(np.arange(rows), 2)
        below = columns + np.arange(_BAND + 1)[:, None]
        return short_run[below, columns], (filtering @ filtering.T)[below, columns]


def final_levels(gaps: Floats, short_run: ShortRun, ratios: Floats) -> Floats:
    """Log-likelihood, μ_T and its RMSE, 3 × ratios × gaps, with the scale concentrated out.

    A ratio is the variance of the slope's disturbance over that of the short-run components.
    """
    rows = len(gaps) - 2
    # The last column is the covariance of each observation with the final short-run component.
    columns = np.column_stack([gaps, short_run.autocovariances(len(gaps))[::-1]])
    filtered = np.asfortranarray(short_run.prefilter(np.diff(columns, 2, axis=0)))
    short_run_band, trend_band = short_run.bands(rows)
    answers = np.empty((3, len(ratios), gaps.shape[1]))
    for position, ratio in enumerate(ratios):
        factor = cholesky_banded(short_run_band + ratio * trend_band, lower=True)
        whitened = dtbtrs(factor, filtered, uplo="L")[0]
        data, weights = whitened[:, :-1], whitened[:, -1]
        scale = np.einsum("tn,tn->n", data, data) / rows
        answers[:, position] = (
            -rows / 2 * (np.log(2 * np.pi * scale) + 1) - np.log(factor[0]).sum(),
            gaps[-1] - weights @ data,
            np.sqrt(scale * (1 - weights @ weights)),
        )
    return answers


@dataclass(frozen=True, repr=False, eq=False)
class DirectTests(Summarised):
    """`table` has a row for each gap: `level`, `rmse`, `stat` and `pvalue`."""

    table: pd.DataFrame
    nobs: int
    average: bool

    @property
    def title(self) -> str:
        return "Direct tests of absolute convergence"

    def facts(self) -> dict[str, object]:
        return {
            "Gaps": len(self.table),
            "Observations": self.nobs,
            "Parameters": "averaged over a grid" if self.average else "the best of a grid",
            "Not tested (straight lines)": int(self.table["stat"].isna().sum()) or None,
            "Rejections at 5%": int((self.table["pvalue"] < 0.05).sum()),
            "Null": "The gap's final level is zero.",
        }


def direct_test_each(y: ArrayLike, average: bool = True, *, calibrate: bool = True) -> DirectTests:
    """μ_T over its RMSE, for each gap in `y` by itself and quickly (Harvey 2001, section 6.2).

    The model is that of `direct_test`. Its estimates are averaged over a grid of parameters, with
    the likelihoods as weights, so that the RMSE allows for not knowing them. `average=False` takes
    the best point as known, as the paper does, and rejects far too often in short samples. A gap
    that is exactly a straight line gives NaN.
    """
    values = as_matrix(y)
    nobs, count = values.shape
    require_length(nobs, SHORTEST_SAMPLE, "the direct test of absolute convergence")
    usable = np.sum(np.diff(values, 2, axis=0) ** 2, axis=0) > Batch(values).noise_floor()
    # Below about (π/T)⁴ a smooth trend cannot be told from a straight line.
    ratios = np.geomspace(max(10 / nobs**4, _SMALLEST_RATIO), 10, _RATIO_COUNT)
    cycles = [ShortRun(*point) for point in product(_DAMPINGS, _PERIODS, _IRREGULAR_SHARES)]
    fits = [final_levels(values[:, usable], s, ratios) for s in [ShortRun(0, np.inf, 1), *cycles]]
    loglikes, levels, errors = np.concatenate(fits, axis=1)
    best = np.arange(len(loglikes))[:, None] == loglikes.argmax(axis=0)
    weights = special.softmax(loglikes, axis=0) if average else best

    level, rmse = np.full((2, count), np.nan)
    level[usable] = np.sum(weights * levels, axis=0)
    rmse[usable] = np.sqrt(np.sum(weights * (errors**2 + (levels - level[usable]) ** 2), axis=0))
    stat = level / rmse
    columns = {"level": level, "rmse": rmse, "stat": stat, "pvalue": 2 * special.ndtr(-abs(stat))}
    return DirectTests(pd.DataFrame(columns, index=labels_of(y)), nobs, average)
