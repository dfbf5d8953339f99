"""A second set of truths, built differently, and written after the rule.

Every draw takes its own sizes and speeds. Shocks have fat tails, differ in size by unit, calm
down over time, and are partly shared by neighbours; levels are skewed or evenly spread.
"""

import numpy as np

from methods.assessment.known_truths import (
    DRIFTING,
    INDEX,
    Truth,
    autoregression,
    elapsed,
    index,
)


def shocks(rng, periods, units):
    regional = rng.normal(size=(periods, 4))[:, rng.integers(4, size=units)]
    own = rng.standard_t(5, (periods, units)) * rng.lognormal(0, 0.4, units)
    calming = np.linspace(1, rng.uniform(0.7, 1), periods)[:, None]
    return rng.uniform(0.006, 0.02) * calming * (own + rng.uniform(0, 0.8) * regional)


def levels(rng, units):
    draws = rng.gamma(4, size=units) if rng.random() < 0.5 else rng.random(units)
    return rng.uniform(0.25, 0.8) * (draws - draws.mean()) / draws.std()


def cycles(rng, periods, units):
    """Second-order autoregressions."""
    first = autoregression(shocks(rng, periods + 20, units), rng.uniform(0.3, 0.75))
    return autoregression(first, rng.uniform(0, 0.3))[20:]


def walks(rng, periods, units):
    return levels(rng, units) + shocks(rng, periods, units).cumsum(axis=0)


def walks_with_momentum(rng, periods, units):
    growth = autoregression(shocks(rng, periods, units), rng.uniform(0.2, 0.6))
    return levels(rng, units) + growth.cumsum(axis=0)


def walks_with_factors(rng, periods, units):
    factors = rng.normal(0, 0.03, (periods, 2)).cumsum(axis=0)
    return walks(rng, periods, units) + factors @ rng.uniform(0, 1.5, (2, units))


def walks_with_errors(rng, periods, units):
    draws = shocks(rng, 2 * periods, units)
    return levels(rng, units) + draws[::2].cumsum(axis=0) + rng.uniform(0.5, 1) * draws[1::2]


def walks_with_months(rng, periods, units):
    angle = 2 * np.pi * (np.arange(periods)[:, None] / 12 + rng.random(units))
    return walks(rng, periods, units) + rng.uniform(0, 0.1, units) * np.sin(angle)


def different_growth(rng, periods, units):
    growth = rng.uniform(0.008, 0.02) * rng.normal(size=units)
    return walks(rng, periods, units) + np.arange(periods)[:, None] * growth


def stable_cycles(rng, periods, units):
    cycle = autoregression(rng.normal(0, 0.02, (periods, 1)), 0.6) * rng.uniform(0, 1.5, units)
    return rng.uniform(0, 1) * levels(rng, units) + cycles(rng, periods, units) + cycle


def stable_mixed(rng, periods, units):
    roots = rng.uniform(0.6, 0.95, units)
    return levels(rng, units) + autoregression(shocks(rng, periods, units), roots)


def own_speeds(rng, periods, units):
    left = rng.uniform(0.2, 0.6) ** (elapsed(periods) * rng.uniform(0.5, 1.5, units))
    return levels(rng, units) * left + cycles(rng, periods, units)


def toward_leader(rng, periods, units):
    """The laggards' levels, not their logs, close on the leader's."""
    behind = 1 - np.exp((start := levels(rng, units)) - start.max())
    left = rng.uniform(0.25, 0.6) ** elapsed(periods)
    return np.log(1 - behind * left) + shocks(rng, periods, units).cumsum(axis=0) / 2


def pulled_until(rng, periods, units):
    """An error correction that is switched off."""
    stop = round(rng.uniform(0.35, 0.65) * periods)
    root, gaps = rng.uniform(0.3, 0.55) ** (1 / stop), shocks(rng, periods, units)
    gaps[0] += levels(rng, units)
    for t in range(1, periods):
        gaps[t] += gaps[t - 1] * (root if t <= stop else 1)
    return gaps


def reopening(rng, periods, units):
    turn, least = rng.uniform(0.4, 0.7), rng.uniform(0.25, 0.5)
    path = least + (1 - least) * (1 - elapsed(periods) / turn) ** 2
    return path * levels(rng, units) + cycles(rng, periods, units)


def _members(rng, units):
    """Two to four clubs of unequal sizes."""
    count = rng.integers(2, max(min(4, units // 6), 2) + 1)
    fewest = np.arange(min(3 * count, units)) % count
    others = rng.choice(count, units - len(fewest), p=rng.dirichlet([4] * count))
    return count, np.r_[fewest, others]


def forming_clubs(rng, periods, units):
    count, members = _members(rng, units)
    targets = rng.uniform(0.6, 1.2, count).cumsum()[members]
    start = targets / 2 + levels(rng, units) / 2
    left = rng.uniform(0.05, 0.2) ** elapsed(periods)
    return targets + (start - targets) * left + cycles(rng, periods, units)


def wandering_clubs(rng, periods, units):
    count, members = _members(rng, units)
    paths = rng.normal(0.012 * np.arange(count), 0.02, (periods, count)).cumsum(axis=0)
    offsets = 0.3 * members + rng.normal(0, 0.05, units)
    return paths[:, members] + offsets + cycles(rng, periods, units)


def whole_numbers(logs):
    middle = len(logs) // 2
    return index([middle - 1, middle, middle + 1], decimals=0)(logs)


def later_base(logs):
    return index([-1])(logs)[:-2]


TRUTHS = [
    Truth("Random walks", DRIFTING, walks),
    Truth("Random walks with lasting growth", DRIFTING, walks_with_momentum),
    Truth("Random walks with two factors", DRIFTING, walks_with_factors),
    Truth("Random walks with errors of measurement", DRIFTING, walks_with_errors),
    Truth("Monthly random walks with seasons", DRIFTING, walks_with_months, frequency="M"),
    Truth("Growth that differs", ("diverging",), different_growth),
    Truth("Stable gaps with a common cycle", ("converged",), stable_cycles),
    Truth("Stable gaps, roots 0.6 to 0.95", ("converged",), stable_mixed),
    Truth("Catching up at different speeds", ("converging",), own_speeds),
    Truth("Catching up with a leader", ("converging",), toward_leader),
    Truth("A pull that is switched off", ("stalled",), pulled_until),
    Truth("Closing and reopening smoothly", ("stalled",), reopening),
    Truth("Two to four clubs that form", ("clubs",), forming_clubs),
    Truth("Two to four clubs that drift apart", ("clubs",), wandering_clubs),
    Truth("A whole-number index on three years", INDEX, walks, published=whole_numbers),
    Truth("An index based two periods after the sample", INDEX, walks, published=later_base),
]
