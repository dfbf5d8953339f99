"""Low-frequency periodograms, plain, modified and tapered, with time down the first axis."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from numbers import Real

import numpy as np
from numpy.typing import NDArray

from catchup.errors import InfeasibleTestError
from catchup.methods.common.arrays import Floats, check_choice, check_count, require_length
from catchup.methods.common.kernels import KERNELS
from catchup.methods.common.many_series import ROUNDING

# Two frequencies fit a level and a slope exactly.
FEWEST_FREQUENCIES = 3


@dataclass(frozen=True)
class Periodogram:
    """Ordinates I(λ), frequencies × series, and Velasco's Φ for their mutual correlation.

    `testable` is the range of d over which they follow λ^−2d well enough to test it.
    """

    frequencies: Floats
    ordinates: Floats
    testable: tuple[float, float]
    inflation: float = 1.0


@dataclass(frozen=True)
class Taper:
    """Weights for a sample length, and the spacing of the Fourier frequencies that they allow."""

    weights: Callable[[int], Floats]
    step: int


def _bartlett(nobs: int) -> Floats:
    return 1 - np.abs(2 * np.arange(1, nobs + 1) / nobs - 1)


def _cosine(nobs: int) -> Floats:
    return (1 - np.cos(2 * np.pi * np.arange(1, nobs + 1) / nobs)) / 2


def _kolmogorov(nobs: int) -> Floats:
    weights = reduce(np.convolve, [np.ones(nobs // 3)] * 3)
    return np.pad(weights / weights.max(), (0, 2))


def _parzen(nobs: int) -> Floats:
    return KERNELS["parzen"].function(1 - _bartlett(nobs))


TAPERS = {
    "bartlett": Taper(_bartlett, 2),
    "cosine": Taper(_cosine, 3),
    "kolmogorov": Taper(_kolmogorov, 3),
    "parzen": Taper(_parzen, 4),
}


def power_bandwidth(nobs: int, exponent: float = 0.6) -> int:
    """The integer part of n^exponent."""
    # Rounding first keeps 32^0.6 from falling just short of 8.
    return int(round(nobs**exponent, 9))


def fourier_transform(
    values: Floats, bandwidth: int, step: int = 1
) -> tuple[Floats, NDArray[np.complex128]]:
    """λ = 2πj/n for j = step, 2 step, ..., and Σ x_t e^(−iλ(t−1))/√(2πn) at each."""
    check_count("bandwidth", bandwidth, FEWEST_FREQUENCIES)
    nobs = len(values)
    require_length(nobs, 2 * step * bandwidth, f"a periodogram at {bandwidth} frequencies")
    harmonics = step * np.arange(1, bandwidth + 1)
    transform = np.fft.rfft(values, axis=0)[harmonics] / np.sqrt(2 * np.pi * nobs)
    return 2 * np.pi * harmonics / nobs, transform


def require_low_frequencies(ordinates: Floats, values: Floats) -> None:
    """Refuse ordinates that are only the rounding error of these values."""
    if (np.median(ordinates, axis=0) <= (ROUNDING * np.abs(values).max(axis=0)) ** 2).any():
        raise InfeasibleTestError(
            "the series has no random variation at low frequencies: "
            "it is a constant, an exact trend or an exact cycle"
        )


def _default_bandwidth(nobs: int, exponent: float = 0.6, step: int = 1) -> int:
    return max(min(power_bandwidth(nobs, exponent), (nobs - 1) // 2) // step, FEWEST_FREQUENCIES)


def periodogram(values: Floats, bandwidth: int | None = None) -> Periodogram:
    """At the first `bandwidth` Fourier frequencies; n^0.6 of them by default."""
    bandwidth = _default_bandwidth(len(values)) if bandwidth is None else bandwidth
    frequencies, transform = fourier_transform(values, bandwidth)
    ordinates = np.abs(transform) ** 2
    require_low_frequencies(ordinates, values)
    return Periodogram(frequencies, ordinates, (-0.5, 1))


def modified_periodogram(
    values: Floats, bandwidth: int | None = None, initial: float | None = None
) -> Periodogram:
    """|w(λ) + e^(iλ)/(1 − e^(iλ)) (X_n − X_0)/√(2πn)|² (Beyaert 2004, under equation 7).

    X_0 is the first observation, or else `initial`, a value for the period before it. Summing by
    parts, this is the periodogram of the first differences over |1 − e^(iλ)|², which is how it is
    computed.
    """
    bandwidth = _default_bandwidth(len(values)) if bandwidth is None else bandwidth
    check_count("bandwidth", bandwidth, FEWEST_FREQUENCIES)
    if initial is not None:
        if not (isinstance(initial, Real) and np.isfinite(initial)):
            raise ValueError(f"initial must be a finite number or None, not {initial!r}")
        modified_periodogram(values, bandwidth)  # a jump from X_0 would hide a degenerate series
        values = np.concatenate([np.full_like(values[:1], initial), values])
    require_length(len(values), 2 * bandwidth + 1, f"a periodogram at {bandwidth} frequencies")
    frequencies, transform = fourier_transform(np.diff(values, axis=0), bandwidth)
    ordinates = np.abs(transform) ** 2
    require_low_frequencies(ordinates, values)
    return Periodogram(
        frequencies, (ordinates.T / (2 * np.sin(frequencies / 2)) ** 2).T, (0.5, 1.75)
    )


def tapered_periodogram(values: Floats, taper: str, bandwidth: int | None = None) -> Periodogram:
    """Of the weighted series, at every p-th Fourier frequency (Velasco 1999a, 1999b).

    The first n mod p observations are dropped: only then does the taper remove a polynomial
    trend exactly. By default the frequencies go up to the n^0.8-th.
    """
    check_choice("taper", taper, TAPERS)
    step = TAPERS[taper].step
    bandwidth = _default_bandwidth(len(values), 0.8, step) if bandwidth is None else bandwidth
    check_count("bandwidth", bandwidth, FEWEST_FREQUENCIES)
    require_length(
        len(values), 2 * step * bandwidth, f"the {taper} taper at {bandwidth} frequencies"
    )
    values = values[len(values) % step :]
    weights = TAPERS[taper].weights(len(values))
    frequencies, transform = fourier_transform((values.T * weights).T, bandwidth, step)
    ordinates = np.abs(transform) ** 2 / np.mean(weights**2)
    require_low_frequencies(ordinates, values)
    overlap = np.abs(np.fft.fft(weights**2)[::step]) ** 2
    return Periodogram(frequencies, ordinates, (-0.5, step), float(overlap.sum() / overlap[0]))
