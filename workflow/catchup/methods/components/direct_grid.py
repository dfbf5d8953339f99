"""Harvey's direct tests for thousands of gaps, on a grid of the model's parameters.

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
from catchup.methods.common.fitted_null import (
    LARGEST_ROOT,
    Autoregressions,
    autocorrelations,
    simulate,
)
from catchup.methods.common.many_series import Batch
from catchup.methods.common.result import Summarised
from catchup.methods.common.significance import two_sided_normal
from catchup.methods.common.simulated import SimulatedDistribution

SHORTEST_SAMPLE = 20
_BAND = 4
_DAMPINGS = (0.6, 0.82, 0.94)
_PERIODS = (5, 8, 13, 22, 40, np.inf)
_IRREGULAR_SHARES = (0.0, 0.15)
_RATIO_COUNT = 14
# Below this, rounding makes a long sample's covariance matrix singular.
_SMALLEST_RATIO = 1e-8
_NULL_ROOTS = (0.6, 0.8, LARGEST_ROOT)
# A draw costs a pass over the whole grid, so a large sample gets the smaller number.
_DRAWS, _FEWEST_DRAWS, _SIMULATED_VALUES = 1000, 400, 50_000
_MATRIX_CELLS = 5000
_SHORT = 120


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


def _whiten(factor: Floats, columns: Floats) -> Floats:
    """(L⁻¹ columns)', for a banded factor L. Many short columns are quicker by its inverse."""
    rows, count = columns.shape
    if rows <= _SHORT and count > 3 * rows:
        return columns.T @ _whiten(factor, np.eye(rows))
    return dtbtrs(factor, columns, uplo="L")[0].T


def level_contrasts(
    gaps: Floats, short_run: ShortRun, ratios: Floats, start: int | None = None
) -> tuple[Floats, Floats, Floats]:
    """For each ratio and system: the log-likelihood, μ_T or else μ_start − μ_T, and its MSE matrix.

    `gaps` is periods × systems × series, and a system's covariance matrices are proportional. A
    ratio is the variance of the slope's disturbance over that of the short-run components.
    """
    nobs, systems, series = gaps.shape
    rows, autocovariances = nobs - 2, short_run.autocovariances(nobs)
    # `shared` is the covariance of each observation with the same contrast of the short-run part.
    observed, shared, variance = gaps[-1], autocovariances[::-1], 1.0
    if start is not None:
        observed = gaps[start] - gaps[-1]
        shared = autocovariances[np.abs(np.arange(nobs) - start)] - shared
        variance = 2 - 2 * autocovariances[nobs - 1 - start]
    columns = np.column_stack([gaps.reshape(nobs, -1), shared])
    filtered = np.asfortranarray(short_run.prefilter(np.diff(columns, 2, axis=0)))
    short_run_band, trend_band = short_run.bands(rows)
    scales = np.empty((len(ratios), systems, series, series))
    levels = np.empty((len(ratios), systems, series))
    jacobians, unexplained = np.empty((2, len(ratios)))
    for position, ratio in enumerate(ratios):
        factor = cholesky_banded(short_run_band + ratio * trend_band, lower=True)
        whitened = _whiten(factor, filtered)
        data, weights = whitened[:-1].reshape(systems, series, rows), whitened[-1]
        scales[position] = np.vecdot(data, data)[..., None] if series == 1 else data @ data.mT
        levels[position] = observed - (whitened[:-1] @ weights).reshape(systems, series)
        jacobians[position], unexplained[position] = (
            np.log(factor[0]).sum(),
            variance - weights @ weights,
        )
    scales /= rows
    spread = np.log(scales[..., 0, 0]) if series == 1 else np.linalg.slogdet(scales)[1]
    loglikes = (
        -rows / 2 * (series * np.log(2 * np.pi * np.e) + spread) - series * jacobians[:, None]
    )
    return loglikes, levels, scales * unexplained[:, None, None, None]


def grid_estimates(
    gaps: Floats, start: int | None = None, average: bool = True
) -> tuple[Floats, Floats]:
    """Each system's contrast and MSE matrix: the grid's average by likelihood, or its best."""
    # Below about (π/T)⁴ a smooth trend cannot be told from a straight line.
    ratios = np.geomspace(max(10 / len(gaps) ** 4, _SMALLEST_RATIO), 10, _RATIO_COUNT)
    cycles = [ShortRun(*point) for point in product(_DAMPINGS, _PERIODS, _IRREGULAR_SHARES)]
    fits = [level_contrasts(gaps, s, ratios, start) for s in [ShortRun(0, np.inf, 1), *cycles]]
    loglikes, levels, errors = map(np.concatenate, zip(*fits, strict=True))
    best = np.arange(len(loglikes))[:, None] == loglikes.argmax(axis=0)
    weights = special.softmax(loglikes, axis=0) if average else best.astype(float)
    level = np.einsum("gs,gsi->si", weights, levels)
    errors += (levels - level)[..., None] * (levels - level)[..., None, :]
    return level, np.einsum("gs,gsij->sij", weights, errors)


def standardised(level: Floats, error: Floats) -> Floats:
    """For each system, the t-ratio of one gap or the Wald statistic of several."""
    if level.shape[-1] == 1:
        return level[:, 0] / np.sqrt(error[:, 0, 0])
    return np.vecdot(level, np.linalg.solve(error, level[..., None])[..., 0])


def _sizes(gaps: Floats, start: int | None, average: bool) -> Floats:
    # In parts, since the grid keeps a matrix for each point and system.
    parts = np.array_split(gaps, 1 + gaps.shape[1] * gaps.shape[2] ** 2 // _MATRIX_CELLS, axis=1)
    return np.abs(np.concatenate([standardised(*grid_estimates(p, start, average)) for p in parts]))


def null_roots(gaps: Floats) -> Floats:
    """For each system, the largest of a few roots that its persistence does not rule out.

    The test errs when a slow return to zero looks like a trend, and then the gap's own estimate of
    its root is too low. So a root is ruled out only if nine in ten of its samples are slower.
    """
    nobs, _, series = gaps.shape
    observed, roots = _persistence(gaps), np.full(gaps.shape[1], _NULL_ROOTS[0])
    for root in _NULL_ROOTS[1:]:
        draws = simulate(Autoregressions(nobs, (root,) * series), _persistence, (), _DRAWS, 0)
        roots[observed >= np.quantile(draws, 0.1)] = root
    return roots


def _persistence(gaps: Floats) -> Floats:
    return autocorrelations(gaps, "c").mean(axis=-1)


def null_sizes(
    nobs: int, series: int, root: float, start: int | None = None, average: bool = True
) -> SimulatedDistribution:
    """The absolute statistic, for gaps that return to zero as autoregressions with this root."""
    model = Autoregressions(nobs, (float(root),) * series)
    count = int(np.clip(_SIMULATED_VALUES // (nobs * series), _FEWEST_DRAWS, _DRAWS))
    return SimulatedDistribution(simulate(model, _sizes, (start, average), count, 0), "upper")


@dataclass(frozen=True, repr=False, eq=False)
class DirectTests(Summarised):
    """`table` has a row for each gap: `level`, `rmse`, `stat`, `pvalue`, and `detectable`,
    the smallest final level that would be significant at 5%.
    """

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
    the best point as known, as the paper does. A gap that is exactly a straight line gives NaN.

    The p-value is the larger of the normal one and one simulated on gaps that return to zero, with
    a root of up to 0.9. `calibrate=False` gives the normal one, which is too small for such gaps.
    """
    values = as_matrix(y)
    nobs, count = values.shape
    require_length(nobs, SHORTEST_SAMPLE, "the direct test of absolute convergence")
    usable = np.sum(np.diff(values, 2, axis=0) ** 2, axis=0) > Batch(values).noise_floor()
    gaps = values[:, usable, None]
    level, error = grid_estimates(gaps, average=average)
    stat, rmse = standardised(level, error), np.sqrt(error[:, 0, 0])
    pvalue, critical = 2 * special.ndtr(-abs(stat)), np.full(len(stat), two_sided_normal(0.05))
    roots = null_roots(gaps) if calibrate and usable.any() else np.empty(0)
    for root in np.unique(roots):
        null, members = null_sizes(nobs, 1, root, average=average), roots == root
        pvalue[members] = np.maximum(pvalue[members], [*map(null.pvalue, abs(stat[members]))])
        critical[members] = np.maximum(critical[members], null.critical_value(0.05))
    columns = {"level": level[:, 0], "rmse": rmse, "stat": stat, "pvalue": pvalue}
    table = pd.DataFrame(columns | {"detectable": critical * rmse}, np.flatnonzero(usable))
    return DirectTests(table.reindex(range(count)).set_axis(labels_of(y)), nobs, average)
