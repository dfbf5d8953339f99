"""Shocks that units share: Pesaran's CD test, and his unit root test that allows for them."""

from functools import lru_cache

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from catchup.errors import InfeasibleTestError
from catchup.methods.common.arrays import (
    Floats,
    as_panel,
    check_choice,
    check_count,
    require_length,
    units_of,
)
from catchup.methods.common.deterministic import TERM_COUNTS, deterministic_terms
from catchup.methods.common.many_series import ROUNDING, Batch
from catchup.methods.common.result import Result
from catchup.methods.common.seeds import stream
from catchup.methods.common.significance import normal_test
from catchup.methods.common.simulated import SimulatedDistribution, chunk_sizes
from catchup.methods.cross_section.regression import require_units, some

_VALUES_PER_CHUNK = 50_000
# The null of CIPS has settled by this many units, at which Pesaran's tables also end.
_MOST_SIMULATED = 200
_FEWEST_DEGREES = 3
# The t-ratio beyond which the mean of the units is taken to drift.
_PLAIN_DRIFT = 2.5
# CD's variance may exceed one by this factor before the test rejects about 7% of true nulls.
_TOLERABLE_VARIANCE = 1.2


def _standardised(y: ArrayLike) -> Floats:
    """Columns whose cross-products are their correlations."""
    values = as_panel(y, consecutive=False)
    require_length(len(values), 5, "the CD test")
    centred = values - values.mean(axis=0)
    squares = np.square(centred).sum(axis=0)
    if (flat := squares <= Batch(values).noise_floor()).any():
        raise InfeasibleTestError(
            f"the CD test needs series that vary, unlike {some(units_of(y)[flat])}"
        )
    return centred / np.sqrt(squares)


def _cd(total: Floats, units: int) -> Floats:
    """From the sum of the standardised series, whose square holds every pair's correlation."""
    return (np.square(total).sum(axis=0) - units) * np.sqrt(len(total) / (2 * units * (units - 1)))


def cross_section_dependence(y: ArrayLike) -> Result:
    """CD = √(2T/(N(N − 1))) Σ_{i<j} r_ij, for the correlations of the series as given.

    Pesaran (2021). The test is two-sided and normal, which needs series without much serial
    correlation, such as growth rates or residuals. `details` has the `mean_correlation`.
    """
    series = _standardised(y)
    nobs, units = series.shape
    stat = float(_cd(series.sum(axis=1), units))
    pvalue, critical_values = normal_test(stat)
    # Bartlett's formula for the variance of a correlation, if each series is an AR(1).
    persistence = float((series[1:] * series[:-1]).sum() / units + 1 / nobs) ** 2
    inflated = nobs * (1 + persistence) > _TOLERABLE_VARIANCE * (nobs - 1) * (1 - persistence)
    caution = (
        "The series are short or serially correlated, so the test rejects too often even if they "
        "are independent. Test growth rates or residuals, not levels."
    )
    return Result(
        method="Pesaran's CD test",
        stat=stat,
        pvalue=pvalue,
        critical_values=critical_values,
        nobs=nobs,
        null_hypothesis="The units' series are uncorrelated.",
        alternative_hypothesis="They are correlated, on average.",
        details={
            "mean_correlation": stat / float(np.sqrt(nobs * units * (units - 1) / 2)),
            "units": units,
        },
        cautions=(caution,) if inflated else (),
    )


def cd_distribution(y: ArrayLike, replications: int = 500, seed: int = 0) -> SimulatedDistribution:
    """|CD| when each series is rotated in time by its own random amount.

    That unlinks the units, but keeps N, T, and each one's distribution and serial correlation.
    """
    series = _standardised(y)
    nobs, units = series.shape
    rotations = np.lib.stride_tricks.sliding_window_view(
        np.vstack([series, series]).T, nobs, axis=1
    )
    shifts = stream(seed, "rotations", nobs, units).integers(nobs, size=(replications, units))
    totals = [rotations[np.arange(units), shift].sum(axis=0) for shift in shifts]
    return SimulatedDistribution(np.abs(_cd(np.transpose(totals), units)), "upper")


def cadf_stats(panels: Floats, lags: int, trend: str) -> Floats:
    """The t-ratios, panels × units, of panels × units × periods. NaN if degenerate."""
    rows = panels.shape[-1] - 1 - lags

    def regressors(levels: Floats) -> list[Floats]:
        """The lagged changes, the lagged level and the change."""
        changes = np.diff(levels)
        lagged = [changes[..., lags - k : lags - k + rows] for k in range(lags + 1)]
        return [*lagged[1:], levels[..., lags:-1], lagged[0]]

    terms = np.broadcast_to(
        deterministic_terms(rows, trend), (len(panels), rows, TERM_COUNTS[trend])
    )
    shared = np.concatenate([terms, np.stack(regressors(panels.mean(axis=1)), axis=-1)], axis=-1)
    # A mean that is constant or a straight line, as that of gaps to the mean is, adds nothing.
    basis, sizes, _ = np.linalg.svd(shared, full_matrices=False)
    kept = sizes > ROUNDING * rows * np.abs(panels).max()
    basis = basis * kept[:, None]
    floor = rows * (ROUNDING * np.abs(panels).max(axis=-1)) ** 2
    *columns, change = (x - x @ basis @ basis.mT for x in regressors(panels))
    for position, column in enumerate(columns):
        squares = np.vecdot(column, column)
        column /= np.sqrt(np.where(squares > floor, squares, np.nan))[..., None]
        for later in [*columns[position + 1 :], change]:
            slope = np.vecdot(column, later)
            later -= slope[..., None] * column
    rss, degrees = np.vecdot(change, change), rows - len(columns) - kept.sum(axis=1, keepdims=True)
    return slope / np.sqrt(np.where(rss > floor, rss, np.nan) / degrees)


@lru_cache(maxsize=16)
def _cips_distribution(
    nobs: int, units: int, lags: int, trend: str, drift: float, replications: int, seed: int
) -> SimulatedDistribution:
    """Pesaran's design: random walks whose steps are a common and an own shock, both N(0, 1).

    The common `drift` is ours.
    """
    generator, draws = stream(seed, "CIPS", nobs, units), []
    for size in chunk_sizes(replications, nobs * units, _VALUES_PER_CHUNK):
        shocks = generator.standard_normal((size, units + 1, nobs))
        draws.append(
            cadf_stats((shocks[:, 1:] + shocks[:, :1] + drift).cumsum(axis=-1), lags, trend).mean(
                axis=1
            )
        )
    return SimulatedDistribution(np.concatenate(draws))


def _common_drift(values: Floats, trend: str) -> float:
    """The mean's growth in standard deviations of its steps, if it is plain and not modelled.

    A drifting mean acts as a trend in each regression, and lowers every t-ratio.
    """
    steps = np.diff(values.mean(axis=1))
    if trend == "ct" or abs(steps.mean()) <= ROUNDING * np.abs(values).max():
        return 0.0
    drift = abs(steps.mean()) / max(steps.std(ddof=1), abs(steps.mean()) / 100)
    return round(float(drift), 2) if drift * np.sqrt(len(steps)) > _PLAIN_DRIFT else 0.0


def cips(
    y: ArrayLike, lags: int = 2, trend: str = "c", *, replications: int = 2000, seed: int = 0
) -> Result:
    """The mean of the units' ADF t-ratios, each regression augmented with the mean of all units.

    Pesaran (2007), untruncated: Δy_it on y_i,t−1, ȳ_t−1, Δȳ_t, `lags` lags of Δy_i and Δȳ, and
    the deterministic terms. The p-value and critical values are simulated for this N, T and lag
    order, and for the `drift` of the mean if it grows. `details["cadf"]` has each unit's t-ratio.
    """
    check_count("lags", lags)
    check_count("replications", replications, 100)
    check_choice("trend", trend, TERM_COUNTS)
    values, units = as_panel(y), units_of(y)
    require_units(len(units), 5, "the CIPS test")
    needed = 3 * lags + 4 + TERM_COUNTS[trend] + _FEWEST_DEGREES
    require_length(len(values), needed, f"the CIPS test with {lags} lags")
    stats = cadf_stats(values.T[None], lags, trend)[0]
    if (degenerate := np.isnan(stats)).any():
        raise InfeasibleTestError(
            f"the CIPS regression is singular or fits exactly for {some(units[degenerate])}"
        )
    simulated, drift = min(len(units), _MOST_SIMULATED), _common_drift(values, trend)
    null = _cips_distribution(len(values), simulated, lags, trend, drift, replications, seed)
    return Result(
        method="Pesaran's CIPS test",
        stat=float(stats.mean()),
        pvalue=null.pvalue(stats.mean()),
        critical_values=null.critical_values(),
        nobs=len(values) - 1 - lags,
        trend=trend,
        lags=lags,
        lag_rule="fixed",
        null_hypothesis="Every unit has a unit root, beyond what the units share.",
        alternative_hypothesis="Some units have none.",
        details={"units": len(units), "drift": drift, "cadf": pd.Series(stats, units, name="cadf")},
    )
