"""Simulated panels whose truth is known. The rule was developed on these.

Each truth makes periods × units gaps, to which `panel` adds a common stochastic trend.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

DRIFTING = ("diverging", "undecided")


@dataclass(frozen=True)
class Truth:
    """`right` are the true conclusions. Any other is false, except "undecided"."""

    name: str
    right: tuple[str, ...]
    gaps: Callable
    units: int = 25
    frequency: str = "Y"
    published: Callable = lambda logs: logs

    def panel(self, rng, periods, units=None):
        gaps = self.gaps(rng, periods, units or self.units)
        logs = 9 + rng.normal(0.02, 0.02, (periods, 1)).cumsum(axis=0) + gaps
        logs = self.published(logs)
        return pd.DataFrame(logs, pd.period_range("1950", periods=len(logs), freq=self.frequency))


def autoregression(shocks, root):
    """Started from its stationary distribution."""
    values = shocks.copy()
    values[0] /= np.sqrt(1 - root**2)
    for t in range(1, len(values)):
        values[t] += root * values[t - 1]
    return values


def noise(rng, periods, units, root=0.5, size=0.02):
    return autoregression(rng.normal(0, size, (periods, units)), root)


def elapsed(periods):
    return np.linspace(0, 1, periods)[:, None]


def walks(rng, periods, units, spread=0.3):
    return rng.normal(0, spread, units) + rng.normal(0, 0.02, (periods, units)).cumsum(axis=0)


def walks_with_factor(rng, periods, units):
    factor = rng.normal(0, 0.04, (periods, 1)).cumsum(axis=0)
    return walks(rng, periods, units) + factor * rng.normal(1, 0.5, units)


def walks_with_seasons(rng, periods, units):
    return walks(rng, periods, units) + rng.normal(0, 0.05, (4, units))[np.arange(periods) % 4]


def different_growth(rng, periods, units):
    trends = np.arange(periods)[:, None] * rng.normal(0, 0.01, units)
    return rng.normal(0, 0.3, units) + trends + noise(rng, periods, units)


def stable(root, spread=0.3):
    return lambda rng, t, n: rng.normal(0, spread, n) + noise(rng, t, n, root)


def catching_up(rng, periods, units, root=0.96):
    gaps = rng.normal(0, 0.02, (periods, units))
    gaps[0] = rng.normal(0, 0.5, units)
    for t in range(1, periods):
        gaps[t] += root * gaps[t - 1]
    return gaps


def scaled(*multiples):
    """Gaps that pass through these multiples of their first size, at even intervals."""

    def gaps(rng, periods, units):
        path = np.interp(elapsed(periods), np.linspace(0, 1, len(multiples)), multiples)
        return path * rng.normal(0, 0.5, units) + noise(rng, periods, units)

    return gaps


def clubs(rng, periods, units):
    targets = np.array([-0.6, 0, 0.6])[np.arange(units) % 3]
    start = rng.normal(0, 0.3, units) * 0.1 ** elapsed(periods)
    return targets + start + noise(rng, periods, units)


def growth_clubs(rng, periods, units):
    growth = np.array([-0.01, 0, 0.01])[np.arange(units) % 3]
    return np.arange(periods)[:, None] * growth + stable(0.5, 0.03)(rng, periods, units)


def index(rows, decimals=1):
    def published(logs):
        values = np.exp(logs)
        return np.log((100 * values / values[rows].mean(axis=0)).round(decimals))

    return published


INDEX = ("not comparable",)
TRUTHS = [
    Truth("Random walks", DRIFTING, walks),
    Truth("Random walks from one point", DRIFTING, lambda rng, t, n: walks(rng, t, n, 0)),
    Truth("Random walks with a common factor", DRIFTING, walks_with_factor),
    Truth("Random walks with seasons", DRIFTING, walks_with_seasons, frequency="Q"),
    Truth("Three random walks", DRIFTING, walks, units=3),
    Truth("Growth that differs", ("diverging",), different_growth),
    Truth("Stable gaps, root 0.5", ("converged",), stable(0.5)),
    Truth("Stable gaps, root 0.9", ("converged",), stable(0.9)),
    Truth("Stable gaps about zero, root 0.5", ("converged",), stable(0.5, 0)),
    Truth("Stable gaps about zero, root 0.9", ("converged",), stable(0.9, 0)),
    Truth("Catching up by 4% a period", ("converging",), catching_up),
    Truth("Closing steadily by half", ("converging",), scaled(1, 0.5)),
    Truth("Closing, then stopping", ("stalled",), scaled(1, 0.4, 0.4)),
    Truth("Closing, then reopening threefold", ("stalled",), scaled(1, 0.25, 0.75)),
    Truth("Three clubs at different levels", ("clubs",), clubs),
    Truth("Three clubs with different growth", ("clubs",), growth_clubs),
    Truth("An index with an early base", INDEX, walks, published=index([2])),
    Truth("An index with a late base", INDEX, different_growth, published=index([-4])),
    Truth(
        "An index on a year's average", INDEX, walks_with_seasons, 25, "Q", index([8, 9, 10, 11])
    ),
]
