"""Kernel estimates of long-run covariances, with a bandwidth for each member of a batch."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from catchup.methods.common.arrays import Floats
from catchup.methods.common.many_series import Batch, column_products


def _bartlett(z: Floats) -> Floats:
    return np.maximum(1 - z, 0)


def _parzen(z: Floats) -> Floats:
    return np.where(z <= 0.5, 1 - 6 * z * z * (1 - z), 2 * _bartlett(z) ** 3)


def _quadratic_spectral(z: Floats) -> Floats:
    angle = 1.2 * np.pi * z
    # 3 (sin a / a − cos a) / a², by the tangent of half the angle, which is far quicker.
    tangent = np.tan(angle / 2)
    return 3 * (2 * tangent / angle - 1 + tangent**2) / ((1 + tangent**2) * angle**2)


@dataclass(frozen=True)
class Kernel:
    """A weight function, with the order q and the constant of Andrews' (1991) bandwidth.

    As in `arch`, a bounded kernel with bandwidth H weights lag j by k(j/(H + 1)), so that H lags
    count, and the quadratic spectral kernel by k(j/H). `offset` is that 1 or 0.
    """

    function: Callable[[Floats], Floats]
    order: int
    constant: float
    offset: int

    def weights(self, bandwidth: Floats, nobs: int) -> Floats:
        """The weights of lags 1..nobs − 1, as lags × batch."""
        scale = np.maximum(bandwidth + self.offset, 1e-12)
        return self.function(np.arange(1, nobs)[:, None] / scale)

    def andrews_bandwidth(self, series: Floats, trend: str = "c", power: int = 4) -> Floats:
        """Andrews' (1991, eq. 6.4) rule, from an AR(1) for each of periods × variables × batch.

        Each variable counts by this `power` of its innovations' standard deviation.
        """
        nobs = len(series)
        rho, innovations = autoregression(series, trend)
        weight = np.square(innovations).mean(axis=0) ** (power / 2) / (1 - rho) ** 4
        spread = (1 - rho**2) ** 2 if self.order == 1 else (1 - rho) ** 4
        alpha = (weight * 4 * rho**2 / spread).sum(axis=0) / weight.sum(axis=0)
        optimal = self.constant * (alpha * nobs) ** (1 / (2 * self.order + 1))
        return np.maximum(np.minimum(optimal, nobs - 1) - self.offset, 0)


KERNELS = {
    "bartlett": Kernel(_bartlett, 1, 1.1447, 1),
    "parzen": Kernel(_parzen, 2, 2.6614, 1),
    "quadratic-spectral": Kernel(_quadratic_spectral, 2, 1.3221, 0),
}


def autoregression(series: Floats, trend: str = "c") -> tuple[Floats, Floats]:
    """The slope and residuals of an AR(1) along the first axis, with a constant unless "n"."""
    now, before = series[1:], series[:-1]
    if trend == "c":
        now, before = now - now.mean(axis=0), before - before.mean(axis=0)
    slope = column_products(now, before) / column_products(before, before)
    return slope, now - slope * before


def kernel_covariances(series: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """The long-run covariance Ω and its one-sided part Λ = Σ_{j≥0} w_j E[e_t e'_{t−j}].

    `series` is periods × variables × batch and is not demeaned; both answers are
    variables × variables × batch.
    """
    nobs, width, _ = series.shape
    # Every lag counts under an unbounded kernel. Padding keeps the transform from wrapping round.
    padded = 16 * -(-nobs // 8)
    spectrum = np.fft.rfft(series, padded, axis=0)
    short_run = Batch(series).gram(series)
    lagged = np.empty_like(short_run)
    for a in range(width):
        for b in range(a + 1):
            products = np.fft.irfft(spectrum[:, a] * spectrum[:, b].conj(), padded, axis=0)
            lagged[a, b] = np.einsum("jn,jn->n", weights, products[1:nobs])
            lagged[b, a] = np.einsum("jn,jn->n", weights, products[:-nobs:-1])
    one_sided = short_run + lagged
    return (one_sided + lagged.swapaxes(0, 1)) / nobs, one_sided / nobs
