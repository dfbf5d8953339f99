"""Truths that defeat the rule."""

import numpy as np

from methods.assessment.known_truths import (
    DRIFTING,
    INDEX,
    Truth,
    catching_up,
    elapsed,
    noise,
    scaled,
    stable,
    walks,
)


def negative_average(rng, periods, units):
    shocks = rng.normal(0, 0.02, (periods + 1, units))
    return rng.normal(0, 0.3, units) + (shocks[1:] - 0.8 * shocks[:-1]).cumsum(axis=0)


def faint_factor(rng, periods, units):
    factor = rng.normal(0, 0.01, (periods, 1)).cumsum(axis=0)
    return stable(0.5)(rng, periods, units) + factor * rng.normal(size=units)


def one_stray(rng, periods, units):
    return np.hstack([stable(0.5)(rng, periods, units - 1), walks(rng, periods, 1)])


def ever_slower(rng, periods, units):
    left = np.arange(1, periods + 1)[:, None] ** -0.5
    return left * rng.normal(0, 0.5, units) + noise(rng, periods, units)


def loose_clubs(rng, periods, units):
    start = rng.normal(0, 0.3, units) * 0.4 ** elapsed(periods)
    return 0.4 * (np.arange(units) % 3) + start + noise(rng, periods, units)


def distant_base(rng, periods, units):
    logs = walks(rng, periods + 20, units)
    return (logs - logs[-1])[:periods]


TRUTHS = [
    Truth("A unit root with a moving average of −0.8", DRIFTING, negative_average),
    Truth("One faint random walk, shared unequally, under stable noise", DRIFTING, faint_factor),
    Truth("One random walk among stable gaps", DRIFTING, one_stray),
    Truth("Stable gaps, root 0.97", ("converged",), stable(0.97)),
    Truth("Catching up ever more slowly, as 1/√t", ("converging",), ever_slower),
    Truth("Catching up by 10% a period", ("converging",), lambda *a: catching_up(*a, root=0.9)),
    Truth("A stop in the last tenth", ("stalled",), scaled(*np.linspace(1, 0.4, 10), 0.4)),
    Truth("Three clubs that still overlap", ("clubs",), loose_clubs),
    Truth("An index based twenty periods after the sample", INDEX, distant_base),
]
