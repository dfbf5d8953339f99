"""The Cramér–von Mises distributions, which are the limits of the stationarity tests.

Each is a weighted sum of chi-squares whose moment generating function M has a closed form. A tail
probability is the integral of M(s) exp(−sx) / s along a path through its saddle point, where
nothing cancels, so the smallest tails keep their digits. The log odds are integrated once for each
distribution, at Chebyshev nodes that span all that floating point can hold, and interpolated.
"""

from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

import numpy as np
from numpy.polynomial import chebyshev, polynomial
from numpy.typing import ArrayLike, NDArray

from catchup.methods.common.arrays import Floats, check_choice, check_count
from catchup.methods.common.significance import LEVELS, by_level

# The s at which M has its first singularity, and the mean for one dimension.
_SINGULARITY = {"n": np.pi**2 / 8, "c": np.pi**2 / 2, "ct": 2 * np.pi**2}
_MEAN = {"n": 1 / 2, "c": 1 / 6, "ct": 1 / 15}
# exp(−750) is zero in floating point.
_UNDERFLOW = 750.0
_PANELS, _DEGREE = 40, 13
# The path is a hyperbola that leans 22.5° to the right, where exp(−sx) dies out.
_LEAN, _STEP, _STEPS = np.tan(np.pi / 8), 0.08, 72


@dataclass(frozen=True)
class CramerVonMises:
    """The law of ∫ B(r)'B(r) dr over [0, 1], for a process B of this dimension.

    B is a Brownian motion for `trend="n"`, a Brownian bridge for "c" and a second-level bridge for
    "ct": Harvey's (2001) CvM0, CvM1 and CvM2. The first two are Propositions 2 and 3 of Hobijn and
    Franses (2000). Either tail is right to about nine significant digits, down to 1e-300.
    The methods take a number or an array, and pass NaN through.
    """

    dimension: int = 1
    trend: str = "c"

    def __post_init__(self) -> None:
        check_count("dimension", self.dimension, minimum=1)
        check_choice("trend", self.trend, _MEAN)

    def cdf(self, x: ArrayLike) -> Any:
        """The probability of a value below x."""
        return np.exp(self.logcdf(x))

    def logcdf(self, x: ArrayLike) -> Any:
        """The log of `cdf`. Where that underflows, this keeps the order of x but not its digits."""
        return -_softplus(-_log_odds(self)(x))

    def sf(self, x: ArrayLike) -> Any:
        """The probability of a value above x."""
        return np.exp(-_softplus(_log_odds(self)(x)))

    def ppf(self, q: ArrayLike) -> Any:
        """The value with probability q below it."""
        return _log_odds(self).invert(_logit(q))

    def isf(self, q: ArrayLike) -> Any:
        """The value with probability q above it."""
        return _log_odds(self).invert(-_logit(q))

    def isf_bound(self, q: float) -> float:
        """Chernoff's upper bound on `isf`, which takes no integration."""
        return _chernoff(self, -np.log(q), upper=True)

    def pdf(self, x: ArrayLike) -> Any:
        """The density at x."""
        return self.cdf(x) * self.sf(x) * _log_odds(self).slope(x)

    def critical_values(self, tail: Literal["upper", "lower"] = "upper") -> dict[str, float]:
        """The 1%, 5% and 10% points of the tail in which a test rejects."""
        check_choice("tail", tail, ("upper", "lower"))
        return by_level(_critical_values(self, tail))


@cache
def _critical_values(law: CramerVonMises, tail: str) -> list[float]:
    quantile = law.isf if tail == "upper" else law.ppf
    return quantile(list(LEVELS.values())).tolist()


def _softplus(x: Floats) -> Floats:
    return np.maximum(x, 0) + np.log1p(np.exp(-np.abs(x)))


def _logit(q: ArrayLike) -> Floats:
    probability = np.asarray(q, dtype=np.float64)
    if ((probability < 0) | (probability > 1)).any():
        raise ValueError(f"a probability must be between 0 and 1, not {q!r}")
    with np.errstate(divide="ignore"):
        return np.log(probability) - np.log1p(-probability)


def _log(z: NDArray[np.complex128]) -> NDArray[np.complex128]:
    """Several times as fast as NumPy's complex logarithm."""
    return np.log(np.abs(z)) + 1j * np.angle(z)


def _log_mgf(law: CramerVonMises, s: NDArray[Any]) -> NDArray[np.complex128]:
    """log M(s) = −(dimension/2) log D, in forms whose logarithms do not jump for Im s ≥ 0."""
    w = np.sqrt(-2 * s.astype(np.complex128)) / (2 if law.trend == "ct" else 1)
    decay = np.exp(-2 * w)
    # D is cosh w, sinh w / w, or with a trend the square of that times 3 (w coth w − 1) / w².
    log_d = w + _log((1 + decay) / 2 if law.trend == "n" else (1 - decay) / (2 * w))
    if law.trend == "ct":
        log_d = 2 * log_d + _log(3 * (w * (1 + decay) / (1 - decay) - 1) / w**2)
    return -law.dimension / 2 * log_d


@cache
def _real_axis(trend: str, upper: bool) -> tuple[Floats, Floats]:
    """A fine rising grid of s on the side of zero that serves a tail, and log M per dimension."""
    if upper:
        s = _SINGULARITY[trend] / (1 + np.exp(-np.linspace(-8, 10, 900)))
    else:
        s = -np.exp(np.linspace(18, -6, 1200))
    return s, _log_mgf(CramerVonMises(1, trend), s).real


@cache
def _chernoff(law: CramerVonMises, exponent: float, upper: bool) -> float:
    """An x beyond which the tail is below exp(−exponent), since it is at most M(s) exp(−sx)."""
    s, log_mgf = _real_axis(law.trend, upper)
    bounds = (law.dimension * log_mgf + exponent) / s
    return float(bounds.min() if upper else bounds.max())


def _log_tail(law: CramerVonMises, x: Floats, upper: bool) -> Floats:
    """The log of the probability beyond each x, by the trapezoidal rule along the path."""
    grid, log_mgf = _real_axis(law.trend, upper)
    slope = np.gradient(law.dimension * log_mgf, grid) - 1 / grid
    saddle = np.interp(x, slope, grid)[:, None]
    width = np.interp(x, slope, np.gradient(slope, grid) ** -0.5)[:, None]
    t = _STEP * (np.arange(_STEPS) + 0.5)
    s = saddle + width * (_LEAN * (np.cosh(t) - 1) + 1j * np.sinh(t))
    ds = width * (_LEAN * np.sinh(t) + 1j * np.cosh(t)) * _STEP
    exponent = _log_mgf(law, s) - s * x[:, None]
    peak = exponent[:, :1].real
    integral = (np.exp(exponent - peak) * ds / s).imag.sum(axis=1) / np.pi
    return peak[:, 0] + np.log(np.abs(integral))


@dataclass(frozen=True)
class _LogOdds:
    """log(cdf/sf): a polynomial, lowest power first, on each of equal panels of log x."""

    start: float
    width: float
    coefficients: Floats

    def _evaluate(self, coefficients: NDArray[Any], position: Floats) -> Floats:
        """Horner's sum at positions that count panels from the start."""
        position = np.minimum(np.maximum(position, 0), _PANELS)
        panel = np.fmin(position, _PANELS - 1).astype(np.intp)
        local = 2 * (position - panel) - 1
        total = coefficients[-1][panel]
        for row in coefficients[-2::-1]:
            total = total * local + row[panel]
        return total

    def _position(self, x: ArrayLike) -> Floats:
        return (np.log(_positive(x)) - self.start) / self.width

    def __call__(self, x: ArrayLike) -> Floats:
        # Below the first panel, the log odds go on falling like −1/x.
        beyond = np.maximum(np.exp(self.start) / _positive(x), 1)
        return self._evaluate(self.coefficients, self._position(x)) * beyond

    def slope(self, x: ArrayLike) -> Floats:
        derivative = polynomial.polyder(self.coefficients, scl=2 / self.width)
        return self._evaluate(derivative, self._position(x)) / _positive(x)

    def invert(self, log_odds: Floats) -> Floats:
        """Newton's method, from a linear interpolation between the panels' edges."""
        edges = np.arange(_PANELS + 1.0)
        target = np.clip(log_odds, -_UNDERFLOW, _UNDERFLOW)
        position = np.interp(target, self._evaluate(self.coefficients, edges), edges)
        derivative = polynomial.polyder(self.coefficients, scl=2)
        for _ in range(5):
            miss = self._evaluate(self.coefficients, position) - target
            position = position - miss / self._evaluate(derivative, position)
        return np.exp(np.where(np.isinf(log_odds), log_odds, self.start + self.width * position))


def _positive(x: ArrayLike) -> Floats:
    return np.maximum(np.asarray(x, dtype=np.float64), 1e-100)


@cache
def _log_odds(law: CramerVonMises) -> _LogOdds:
    start, stop = np.log([_chernoff(law, _UNDERFLOW, upper) for upper in (False, True)])
    width = (stop - start) / _PANELS
    nodes = chebyshev.chebpts1(_DEGREE + 1)
    x = np.exp(start + width * (np.arange(_PANELS) + (nodes[:, None] + 1) / 2))
    values = np.empty_like(x)
    for upper in (False, True):
        side = (x > law.dimension * _MEAN[law.trend]) == upper
        tail = _log_tail(law, x[side], upper)
        values[side] = (tail - np.log1p(-np.exp(tail))) * (-1 if upper else 1)
    return _LogOdds(start, width, np.linalg.solve(polynomial.polyvander(nodes, _DEGREE), values))
