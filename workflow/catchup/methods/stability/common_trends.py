"""The eigenvalues behind the η and ζ statistics, and their distributions by simulation."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from catchup.methods.common.arrays import Floats, check_count
from catchup.methods.common.deterministic import detrend
from catchup.methods.common.fitted_null import cross_products, relative_eigenvalues
from catchup.methods.common.long_run import bartlett_root
from catchup.methods.common.seeds import stream
from catchup.methods.common.simulated import SimulatedDistribution, chunk_sizes

REPLICATIONS = 10_000
# The length of the simulated series that stand for a limiting distribution.
LIMIT_NOBS = 400
_VALUES_PER_CHUNK = 1_000_000


def eigenvalues(paths: Floats, covariance: Floats) -> Floats:
    """Those of S⁻¹C with C = T⁻² Σ p_t p_t', smallest first (Harvey 2001, eqs. 4.3 and 4.6)."""
    return relative_eigenvalues(cross_products(paths), covariance) / len(paths) ** 2


def eta_eigenvalues(values: Floats, lags: int, trend: str) -> Floats:
    """The paths are the residuals' partial sums, and S is their long-run covariance."""
    residuals = detrend(values, trend)
    return eigenvalues(residuals.cumsum(axis=0), cross_products(bartlett_root(residuals, lags)))


@lru_cache(maxsize=64)
def slow_wave_eigenvalues(nobs: int, series: int, lags: int, trend: str) -> Floats:
    """η's eigenvalues for the slowest N cosines, which random walks seldom exceed."""
    frequencies = (trend != "n") + np.arange(series)
    waves = np.cos(np.pi * np.outer(np.arange(nobs) + 0.5, frequencies) / nobs)
    return eta_eigenvalues(waves, lags, trend)


def null_residuals(values: Floats, trend: str) -> Floats:
    """The series less its level and slope as estimated under a unit root (Harvey 2001, 3.1)."""
    if trend == "n":
        return values
    moved = values - values[0]
    if trend == "c":
        return moved
    return moved - np.multiply.outer(np.linspace(0, 1, len(values)), moved[-1])


def _simulate(
    statistic: Callable[[Floats], Floats],
    shape: tuple[int, int],
    replications: int,
    generator: np.random.Generator,
) -> Floats:
    check_count("replications", replications, 100)
    sizes = chunk_sizes(replications, shape[0] * shape[1], _VALUES_PER_CHUNK)
    noises = (generator.standard_normal((shape[0], size, shape[1])) for size in sizes)
    return np.concatenate([statistic(noise) for noise in noises])


@lru_cache(maxsize=64)
def eta_distribution(
    trends: int, series: int, trend: str, nobs: int, lags: int, replications: int, seed: int
) -> SimulatedDistribution:
    """Of η(K, N), when K of N independent series are random walks and the rest white noise."""

    def statistic(noise: Floats) -> Floats:
        noise[..., :trends] = noise[..., :trends].cumsum(axis=0)
        return eta_eigenvalues(noise, lags, trend)[:, : series - trends].sum(axis=1)

    generator = stream(seed, "eta", trends, series, trend, nobs)
    draws = _simulate(statistic, (nobs, series), replications, generator)
    return SimulatedDistribution(draws, "upper")


@lru_cache(maxsize=64)
def zeta_distribution(
    fewer: int, trends: int, trend: str, replications: int, seed: int
) -> SimulatedDistribution:
    """The limit of ζ(M, K): the K − M smallest eigenvalues of ∫WW', for K Brownian motions."""

    def statistic(noise: Floats) -> Floats:
        paths = null_residuals(noise.cumsum(axis=0), trend)
        return eigenvalues(paths, np.eye(trends))[:, : trends - fewer].sum(axis=1)

    generator = stream(seed, "zeta", trends, trend)
    return SimulatedDistribution(
        _simulate(statistic, (LIMIT_NOBS, trends), replications, generator)
    )
