"""The processes of section 4: equations 6 to 8, 13 and 14."""

from dataclasses import astuple, dataclass

import numpy as np

from catchup.methods.common.arrays import Floats
from catchup.methods.common.seeds import stream

INTERCEPT, DRIFT = 0.432, 0.417
# The paper does not say how the innovations start. After this many periods they are stationary.
_WARM_UP = 20


@dataclass(frozen=True)
class Process:
    """One design point. `trend_ratio` is π0/π1, and β = 0 stands for no cointegration.

    With `delay`, which the paper does not have, the second innovation is correlated with the
    first one of that many periods before.
    """

    nobs: int
    phi1: float
    phi2: float
    rho: float
    beta: float = 1.0
    trend_ratio: float = 0.0
    delay: int = 0

    @property
    def known_beta(self) -> float:
        """What Pesaran's test takes as known. Series that are not cointegrated share a trend."""
        return self.beta or 1.0

    def draw(self, replications: int, seed: int) -> tuple[Floats, Floats]:
        """x2 and x1, each as periods × replications."""
        generator = stream(seed, "hualde-olmo", *astuple(self))
        shocks = generator.standard_normal((_WARM_UP + self.nobs, 2, replications))
        common = np.roll(shocks[:, 0], self.delay, axis=0)
        shocks[:, 1] = self.rho * common + np.sqrt(1 - self.rho**2) * shocks[:, 1]
        persistence = np.array([[self.phi1], [self.phi2]])
        for period in range(1, len(shocks)):
            shocks[period] += persistence * shocks[period - 1]
        v1, v2 = shocks[_WARM_UP:, 0], shocks[_WARM_UP:, 1]
        trend = DRIFT * np.arange(1, self.nobs + 1)[:, None]
        x1 = INTERCEPT + trend + v1.cumsum(axis=0)
        x2 = self.beta * x1 + v2 if self.beta else INTERCEPT + trend + v2.cumsum(axis=0)
        return x2 + self.trend_ratio * trend, x1
