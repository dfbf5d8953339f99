"""Where this family's tests are far from their level. docs/methods/fractional.md has the rates."""

from collections.abc import Iterator
from statistics import NormalDist

import numpy as np

from catchup.methods.common.arrays import Floats

# A caution is due once a 5% test rejects twice as often as it should.
_TOO_OFTEN = 0.10
_FEW_FREQUENCIES = 8
_SHORT_FOR_HAC = {"c": 60, "ct": 150}
_PERSISTENT = 0.4


def outside_range(d: float, testable: tuple[float, float]) -> Iterator[str]:
    if not testable[0] <= d <= testable[1]:
        yield (
            f"This estimator can test d only from {testable[0]:g} to {testable[1]:g}. Its test of "
            f"d = {d:g} can reject half of true nulls or more."
        )


def memory_cautions(frequencies: Floats, std_error: float, finite_sample: bool) -> Iterator[str]:
    logs = np.log(frequencies) - np.log(frequencies).mean()
    count, normal = len(logs), NormalDist()
    shortfall = np.sqrt(logs @ logs / count)
    size = 2 * normal.cdf(shortfall * normal.inv_cdf(0.025))
    if not finite_sample and size > _TOO_OFTEN:
        yield (
            f"With {count} frequencies the asymptotic standard error is too small: a two-sided 5% "
            f"test rejects {size:.0%} of true nulls or more. finite_sample=True lessens that."
        )
    if finite_sample and count < _FEW_FREQUENCIES:
        yield (
            f"With only {count} frequencies a 5% test can reject up to a fifth of true nulls, and "
            "has little power."
        )
    # A random walk's spectrum is (2 sin(λ/2))^−2, which is λ^−2 only near zero.
    bias = logs @ np.log(frequencies / (2 * np.sin(frequencies / 2))) / (logs @ logs)
    if normal.cdf(normal.inv_cdf(0.05) + bias / std_error) > _TOO_OFTEN:
        yield (
            f"The frequencies reach so high that a random walk's d comes out about {bias:.2f} too "
            "low, and d = 1 is rejected too often. A smaller bandwidth lessens that."
        )


def estimated_memory(worst: str) -> str:
    return (
        "The test treats the estimate of d as if it were known. In a short sample with d near "
        f"{worst}, it then rejects up to a quarter of true nulls at 5%."
    )


def hac_cautions(residuals: Floats, trend: str) -> Iterator[str]:
    if len(residuals) < _SHORT_FOR_HAC[trend]:
        yield (
            f"With {len(residuals)} observations, a 5% test rejects 10% to 35% of true nulls even "
            "on white noise."
        )
    correlation = residuals[1:] @ residuals[:-1] / (residuals @ residuals)
    if correlation > _PERSISTENT:
        yield (
            f"The residuals are persistent, with an autocorrelation of {correlation:.2f}. The "
            "standard error is then too small, and a 5% test can reject half of true nulls."
        )
