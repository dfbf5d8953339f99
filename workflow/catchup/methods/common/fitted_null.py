"""A null distribution for this sample: a parametric bootstrap from fitted autoregressive roots.

The statistics that use it are the same for every non-singular combination of the series. So
their distribution under a first-order autoregression depends only on its roots, and independent
series with those roots can stand for the data.
"""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from catchup.methods.common.arrays import Floats, check_count
from catchup.methods.common.deterministic import detrend
from catchup.methods.common.seeds import stream
from catchup.methods.common.simulated import chunk_sizes

# No finite sample tells a root near enough to one from a unit root, so "stationary" needs a bound.
LARGEST_ROOT = 0.9
# With less power than the first a test is refused, and than the second it carries a caution.
LEAST_POWER, GOOD_POWER = 0.2, 0.5
_FITTING_DRAWS, _FITTING_STEPS = 100, 5
_EDGE = 0.99
_VALUES_PER_CHUNK = 500_000


def cross_products(values: Floats) -> Floats:
    """X'X, for X that is periods × series, or periods × replications × series."""
    stacked = np.moveaxis(values, 0, -1)
    return stacked @ stacked.mT


def relative_eigenvalues(matrix: Floats, metric: Floats) -> Floats:
    """Those of metric⁻¹ matrix, smallest first."""
    whitening = np.linalg.inv(np.linalg.cholesky(metric))
    return np.asarray(np.linalg.eigvalsh(whitening @ matrix @ whitening.mT), dtype=np.float64)


def autocorrelations(values: Floats, trend: str) -> Floats:
    """At the first lag, of the series' canonical combinations, largest first.

    Each is one less half of von Neumann's ratio. The mean is removed even for the trend "n".
    """
    residuals = detrend(values, "ct" if trend == "ct" else "c")
    changes = np.diff(residuals, axis=0)
    return 1 - relative_eigenvalues(cross_products(changes), cross_products(residuals)) / 2


@dataclass(frozen=True)
class Autoregressions:
    """Independent stationary series with these `roots`, of which the first `walks` are summed."""

    nobs: int
    roots: tuple[float, ...]
    walks: int = 0

    def paths(self, noise: Floats) -> Floats:
        """From white noise that is periods × replications × series, which is overwritten."""
        roots = np.array(self.roots)
        if roots.any():
            noise[0] /= np.sqrt(1 - roots**2)
            for period in range(1, self.nobs):
                noise[period] += roots * noise[period - 1]
        noise[..., : self.walks] = noise[..., : self.walks].cumsum(axis=0)
        return noise


def fitted_roots(
    values: Floats,
    trend: str,
    walks: int = 0,
    largest_root: float = LARGEST_ROOT,
    margin: float = 0,
) -> tuple[float, ...]:
    """The roots whose simulated autocorrelations average those of the data, largest first.

    The sample's own are too low, and too far apart. The most persistent `walks` combinations are
    taken for random walks, and left out. `margin` adds so many standard errors to the mean root.
    """
    nobs, series = values.shape
    if walks == series:
        return ()
    observed = autocorrelations(values, trend)[walks:]
    noise = stream(0, "roots", nobs, series).standard_normal((nobs, _FITTING_DRAWS, series))
    roots = np.full_like(observed, observed.mean())
    for _ in range(_FITTING_STEPS):
        roots = np.clip(roots, -_EDGE, _EDGE)
        model = Autoregressions(nobs, (*[0.0] * walks, *roots), walks)
        simulated = autocorrelations(model.paths(noise.copy()), trend)[:, walks:]
        target = observed + margin * simulated.mean(axis=1).std()
        roots = np.sort(roots + target - simulated.mean(axis=0))[::-1]
    # Rounded far within their error, so that like samples share one simulation.
    rounded = np.tanh(np.arctanh(np.clip(roots, -_EDGE, _EDGE)).round(1))
    return tuple(map(float, np.minimum(rounded, largest_root)))


@lru_cache(maxsize=256)
def simulate(
    model: Autoregressions,
    statistic: Callable[..., Floats],
    options: tuple[Hashable, ...],
    replications: int,
    seed: int,
) -> Floats:
    """Draws of `statistic(values, *options)`, for values of periods × replications × series."""
    check_count("replications", replications, 100)
    nobs, series = model.nobs, len(model.roots)
    generator = stream(seed, "autoregressions", nobs, series)
    sizes = chunk_sizes(replications, nobs * series, _VALUES_PER_CHUNK)
    noises = (generator.standard_normal((nobs, size, series)) for size in sizes)
    return np.concatenate([statistic(model.paths(noise), *options) for noise in noises])


def account(roots: tuple[float, ...], replications: int) -> dict[str, object]:
    """What a result's details say of its simulated null."""
    return {"fitted_roots": roots, "replications": replications}
