"""Whether a panel holds index numbers, whose levels say nothing of who is ahead."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from catchup.methods.assessment.gaps import ROUNDING
from catchup.methods.assessment.panel import Panel, checked
from catchup.methods.common.arrays import Floats

# A base is one period, or the average of up to five years of any usual frequency.
_BASE_LENGTHS = (*range(1, 13), 16, 20, 24, 36, 48, 60)
_BASE_VALUE = 100.0
# Offices round an index to a whole number at worst.
_PUBLISHED = 0.5 / _BASE_VALUE
# With this many units, a coincidence is too rare to need the value 100 as well.
_MANY = 6
# A few units on another base do not make the rest comparable.
_MOST = 0.8
_FARTHEST_BASE = 8


def why_not_comparable(logs: ArrayLike, labels: Sequence[object] | None = None) -> str | None:
    """A clause that says why the levels of a periods × units panel of logs can't be compared.

    It is None if nothing in the numbers says so. They can show an index whose base is a period of
    the sample or an average of periods, and one whose base of 100 lies just outside it. They
    cannot show a distant base, or national currencies. `labels` name the periods.
    """
    return index_base(checked(logs, labels, consecutive=False))


def index_base(panel: Panel) -> str | None:
    logs, labels = np.unique(panel.logs, axis=1), panel.labels
    gaps = logs - logs.mean(axis=1, keepdims=True)
    if len(logs) < 2 or np.abs(gaps).max() < ROUNDING:
        return None
    if logs.shape[1] < _MANY and _are_relative(logs):
        return None
    if base := _base_inside(logs):
        first, last = labels[base[0]], labels[base[1]]
        when = f"in {first}" if first == last else f"on average from {first} to {last}"
        return f"the values are index numbers, equal {when}"
    if _each_has_a_base(logs):
        return "the values look like index numbers, each equal to 100 in a period of its own"
    for side, ordered in (("after", logs[::-1]), ("before", logs)):
        if _base_precedes(ordered):
            return f"the values look like index numbers with a base shortly {side} the sample"
    return None


def _are_relative(logs: Floats) -> bool:
    """Shares of one unit or of the average, a few of which can all be 100 when they cross."""
    references = np.column_stack([logs, logs.mean(axis=1), np.logaddexp.reduce(logs, axis=1)])
    return bool(np.ptp(references, axis=0).min() < 2 * _PUBLISHED)


def _scatter(values: Floats) -> Floats:
    """For each row, the distance from its median within which most units lie."""
    distances = np.abs(values - np.median(values, axis=-1, keepdims=True))
    return np.quantile(distances, _MOST if values.shape[-1] >= 10 else 1, axis=-1)


def _base_inside(logs: Floats) -> tuple[int, int] | None:
    """The first and last rows of the span over which the units agree best, if they agree."""
    periods, units = logs.shape
    top = logs.max(axis=0)
    moves = np.r_[0, _scatter(np.diff(logs, axis=0)).cumsum()]
    # Offices average the values; an analyst may have taken the mean from the logs.
    sums = [np.vstack([np.zeros(units), x.cumsum(axis=0)]) for x in (np.exp(logs - top), logs)]
    best, base = 1.0, None
    for length in sorted({n for n in _BASE_LENGTHS if n < periods} | {periods}):
        starts = np.arange(periods - length + 1)
        before, after = np.maximum(starts - 2, 0), np.minimum(starts + length + 1, periods - 1)
        # What one period's shocks would leave of an agreement that was mere chance.
        chance = (moves[after] - moves[before]) / (after - before) / np.sqrt(length)
        arithmetic, geometric = ((total[length:] - total[:-length]) / length for total in sums)
        for means in (geometric, np.log(np.maximum(arithmetic, 1e-300)) + top)[: min(length, 2)]:
            misfit = _misfit(means, chance)
            # A longer base must fit clearly better than a shorter one.
            if misfit.min() < best / (1 if base is None else 2):
                best, first = misfit.min(), int(misfit.argmin())
                base = (first, first + length - 1)
    return base


def _misfit(means: Floats, chance: Floats) -> Floats:
    """How far units are from agreeing in each row, where less than 1 means that they do."""
    units, centre = means.shape[1], means.mean(axis=1)
    # Sorting is the cost, and a row is worth it only if a few of its units are near each other.
    rows = np.abs(np.diff(means[:, :: max(units // 10, 1)], axis=1)).min(axis=1) < 2 * _PUBLISHED
    scatter = np.full(len(means), np.inf)
    scatter[rows] = _scatter(means[rows])
    if units == 2:
        # Two rounded series that cross can tie, but hardly at a power of ten.
        powers = centre / np.log(10)
        scatter[np.abs(powers - powers.round()) > _PUBLISHED] = np.inf
    at_100 = np.abs(centre - np.log(_BASE_VALUE)) < _PUBLISHED
    share = np.where(at_100, 0.75, 0.1) if units >= _MANY else np.where(at_100, 0.25, 0)
    return np.maximum(scatter, ROUNDING / 10) / np.clip(share * chance, ROUNDING, _PUBLISHED)


def _each_has_a_base(logs: Floats) -> bool:
    at_base = np.abs(logs - np.log(_BASE_VALUE)) < ROUNDING
    return bool(at_base.any(axis=0).mean() > _MOST)


def _base_precedes(logs: Floats) -> bool:
    """Whether the units fan out from 100 a few periods before the first row."""
    reach = min(_FARTHEST_BASE, len(logs) // 3)
    if logs.shape[1] < _MANY or reach < 2:
        return False
    start, level = _scatter(logs[0]), np.median(logs, axis=1) - np.log(_BASE_VALUE)
    if start > _scatter(logs[reach] - logs[0]) or start > _scatter(logs[-1]) / 1.5:
        return False
    # Values relative to an average of 100 stay near it, whereas an index grows through it.
    growth = (level[-1] - level[0]) / (len(logs) - 1)
    return bool(abs(level[-1]) > 0.15 and -1 <= level[0] / growth <= 1.5 * reach)
