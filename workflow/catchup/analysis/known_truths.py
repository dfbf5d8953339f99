"""Simulated panels of the sample's length whose truth is known, to say what a test is worth."""

import numpy as np

from catchup.analysis.section import Study
from catchup.analysis.words import slow_root
from catchup.methods.common.arrays import Floats
from catchup.methods.common.seeds import stream

# The standard deviation of the units' growth rates, in logs a year, where these differ.
GROWTH_SPREAD = 0.01
UNEQUAL_GROWTH = "growth rates that are spread by one point a year"
# Straight lines would give a trend that leaves no digits for the gaps.
_LARGEST_RATIO = 100


def panels_like(
    study: Study, draws: int, units: int, with_levels: bool = False, key: int = 0
) -> dict[str, Floats]:
    """Draws × periods × units of "walks", of "slow" stable gaps, and of "unequal" growth.

    Every unit has the sample's common drift and a common random walk of the sample's size, and its
    own shocks of the sample's typical size, which is the unit of measure. `with_levels` gives the
    units different means, as far apart as the sample's.
    """
    logs, per_year = study.sample.logs.to_numpy(), study.sample.per_year
    changes = np.diff(logs, axis=0)
    common = changes.mean(axis=1)
    size = logs.shape[1]
    own = np.median((changes - common[:, None]).std(axis=0)) * np.sqrt(size / (size - 1))
    shared = np.sqrt(max(common.var() - own**2 / size, 0))
    drift, volatility, spread, distance = np.clip(
        np.array([common.mean(), shared, GROWTH_SPREAD / per_year, logs.mean(axis=0).std()])
        / (own or np.inf),
        -_LARGEST_RATIO,
        _LARGEST_RATIO,
    )
    nobs, root = len(logs), slow_root(per_year)
    normal = stream(study.settings.seed, "known truths", nobs, units, key).standard_normal
    trend = (drift + volatility * normal((draws, nobs, 1))).cumsum(axis=1)
    trend = trend + with_levels * distance * normal((draws, 1, units))
    steps = normal((draws, nobs, units))
    slow = steps.copy()
    slow[:, 0] /= np.sqrt(1 - root**2)
    for period in range(1, nobs):
        slow[:, period] += root * slow[:, period - 1]
    walks = trend + steps.cumsum(axis=1)
    unequal = walks + spread * normal((draws, 1, units)) * np.arange(nobs)[:, None]
    return {"walks": walks, "slow": trend + slow, "unequal": unequal}
