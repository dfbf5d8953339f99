"""Pairs on which no test means anything: their gap, or one of their units, is not random.

Rounding would make such a gap look stationary, so it is judged against the precision of the
values as the file gives them.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from catchup.methods.common.arrays import Bools, Floats
from catchup.methods.common.deterministic import detrend
from catchup.methods.common.many_series import Gaps

IDENTICAL = "identical units"
CONSTANT = "constant gap"
LINEAR = "the gap is a straight line"
INTERPOLATED = "a unit is a straight line"
SINGULAR = "a regression is singular"
REASONS = ("", IDENTICAL, CONSTANT, LINEAR, INTERPOLATED, SINGULAR)

# Stata's single precision, and numbers written to six digits.
_FINEST = 2e-6


def _last_digit(values: Floats) -> Floats:
    """For each series: 1 if it is in whole numbers, 0.1 if in tenths, ..., 0 if not rounded."""
    step = np.zeros(values.shape[1])
    for decimals in range(6, -1, -1):
        scaled = values * 10.0**decimals
        step[(np.abs(scaled - scaled.round()) < 1e-6).all(axis=0)] = 10.0**-decimals
    return step


def rounding_error(logs: Floats) -> Floats:
    """The most by which rounding, of the logs or of the levels, can have moved each log."""
    levels = np.exp(np.clip(logs, -30, 30))
    in_levels = np.where(levels.min(axis=0) > 1e-4, _last_digit(levels), 0) / levels
    return np.maximum(np.maximum(_last_digit(logs), in_levels) / 2, _FINEST)


def straight_units(logs: Floats) -> Bools:
    """The units whose logs or levels lie on one line, or on a few lines with sharp corners."""
    error = rounding_error(logs)
    levels = np.exp(logs - logs.max(axis=0))
    straight = np.zeros(logs.shape[1], dtype=bool)
    for values, slack in ((logs, error), (levels, error * levels)):
        straight |= np.square(detrend(values, "ct")).sum(axis=0) < np.square(slack).sum(axis=0)
        bends = np.abs(np.diff(values, 2, axis=0)) / (slack[:-2] + 2 * slack[1:-1] + slack[2:])
        # A smooth series that is coarsely rounded has slight bends only.
        corners, sharp = (bends > 1).sum(axis=0), (bends > 10).sum(axis=0)
        straight |= (corners < len(bends) / 2) & (sharp > corners / 2)
    return straight


def _noise(logs: Floats) -> Floats:
    return np.square(rounding_error(logs)).sum(axis=0)


def _variation(gaps: Gaps, trend: str) -> Floats:
    return gaps.gram(detrend(gaps.values, trend)[:, None])[0, 0]


def spoilt_codes(gaps: Gaps) -> NDArray[np.int8]:
    """For each pair, the place in `REASONS` of why it cannot be tested; 0 if it can."""
    noise, straight = _noise(gaps.values), straight_units(gaps.values)
    codes = np.zeros(len(gaps), dtype=np.int8)
    codes[straight[gaps.first] | straight[gaps.second]] = REASONS.index(INTERPOLATED)
    # Each kind is a special case of the one before.
    flat = np.arange(len(gaps))
    for trend, reason in (("ct", LINEAR), ("c", CONSTANT), ("n", IDENTICAL)):
        if len(flat):
            some = gaps.select(flat)
            flat = flat[_variation(some, trend) < noise[some.first] + noise[some.second]]
            codes[flat] = REASONS.index(reason)
    return codes


def spoilt_pairs(gaps: Gaps) -> NDArray[np.object_]:
    """For each pair, why it cannot be tested, or "" if it can."""
    return np.array(REASONS, dtype=object)[spoilt_codes(gaps)]


def pairs_in_blocks(logs: Floats, size: int = 500_000) -> Iterator[Gaps]:
    """All pairs in their usual order, about `size` at a time."""
    units = np.arange(logs.shape[1])
    step = max(size // len(units), 1)
    for start in range(0, len(units) - 1, step):
        first, second = np.nonzero(units[start : start + step, None] < units)
        yield Gaps(logs, start + first, second)


def spoilt_units(logs: Floats) -> dict[int, tuple[str, int | None]]:
    """The units whose removal leaves no spoilt pair: each with its reason, and its twin if any."""
    straight = np.flatnonzero(straight_units(logs)).tolist()
    units: dict[int, tuple[str, int | None]] = dict.fromkeys(straight, ("a straight line", None))
    for gaps in pairs_in_blocks(logs):
        codes = spoilt_codes(gaps)
        for n in np.flatnonzero((codes > 0) & (codes != REASONS.index(INTERPOLATED))):
            if gaps.first[n] not in units:
                units.setdefault(int(gaps.second[n]), (REASONS[codes[n]], int(gaps.first[n])))
    return units
