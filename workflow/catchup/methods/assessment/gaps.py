"""Each unit's distance from the average, made ready for the tests."""

from dataclasses import dataclass

import numpy as np

from catchup.methods.common.arrays import Floats, Ints

# Logs that differ by less than this differ by rounding error alone.
ROUNDING = 1e-9
# Power comes from a sample's span, not its frequency, so a longer one is read at intervals.
_MOST_PERIODS = 160
_USUAL_SEASONS = (2, 4, 12)
# How much more of the changes than chance a season must explain, if no calendar names it.
_SEASONAL_F = 3.0


@dataclass(frozen=True, eq=False)
class Gaps:
    """`values` are periods × units, less each period's average and each unit's seasons.

    `positions` are the rows of the panel that they come from, and `adjustment` is the matrix that
    took out the seasons, for simulated panels to pass through too.
    """

    values: Floats
    positions: Ints
    adjustment: Floats

    def __len__(self) -> int:
        return len(self.values)

    @property
    def spread(self) -> Floats:
        """The standard deviation across units in each period."""
        return self.values.std(axis=1, ddof=1)

    def replaced(self, values: Floats) -> "Gaps":
        """Other series over the same periods."""
        return Gaps(values, self.positions, self.adjustment)

    def __getitem__(self, rows: slice) -> "Gaps":
        return Gaps(self.values[rows], self.positions[rows], self.adjustment[rows, rows])


def gaps_of(logs: Floats, seasons: int) -> Gaps:
    step = -(-len(logs) // _MOST_PERIODS)
    positions = np.arange((len(logs) - 1) % step, len(logs), step)
    positions[0] = 0
    values = logs[positions] - logs[positions].mean(axis=1, keepdims=True)
    adjustment = _seasonal_adjustment(positions % seasons)
    return Gaps(adjustment @ values, positions, adjustment)


def _seasonal_adjustment(season: Ints) -> Floats:
    """Takes out fixed seasonal effects. They are fitted to changes, which no trend disturbs."""
    dummies = (season[:, None] == np.unique(season)).astype(float)
    identity = np.eye(len(season))
    if len(season) <= 2 * dummies.shape[1]:
        return identity
    dummies -= 1 / dummies.shape[1]
    design = np.column_stack([np.diff(dummies, axis=0), np.ones(len(season) - 1)])
    effects = np.linalg.pinv(design, rcond=1e-10)[:-1] @ np.diff(identity, axis=0)
    return identity - dummies @ effects


def detect_seasons(logs: Floats) -> int:
    """The cycle of 2, 4 or 12 periods that the gaps' changes plainly follow, or else 1."""
    changes = np.diff(logs - logs.mean(axis=1, keepdims=True), axis=0)
    found = 1
    for seasons in _USUAL_SEASONS:
        if len(changes) < 3 * seasons:
            break
        before, after = _unexplained(changes, found), _unexplained(changes, seasons)
        explained = (before - after) / (seasons - found)
        if explained > _SEASONAL_F * after / (len(changes) - seasons) + ROUNDING**2:
            found = seasons
    return found


def _unexplained(changes: Floats, seasons: int) -> float:
    return sum(len(rows := changes[s::seasons]) * rows.var(axis=0).sum() for s in range(seasons))


def effective_units(shocks: Floats) -> float:
    """How many independent units of equal variance these are worth: (tr Ω)² / tr Ω²."""
    # Periods count equally, lest a few wild ones speak for all.
    shocks = shocks / np.maximum(np.linalg.norm(shocks, axis=1, keepdims=True), ROUNDING)
    products = shocks @ shocks.T
    own = np.diag(products)
    # Products of different periods alone, since a period's square overstates both traces.
    squared_trace = own.sum() ** 2 - own @ own
    trace_of_square = np.square(products).sum() - own @ own
    if trace_of_square <= 0:
        return 1.0
    return float(np.clip(squared_trace / trace_of_square, 1, shocks.shape[1]))
