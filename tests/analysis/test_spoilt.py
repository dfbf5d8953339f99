"""Planted degenerate pairs are found, however the file rounds them, and no others are."""

import numpy as np
import pytest

from catchup.analysis import spoilt
from catchup.methods.common.many_series import Gaps


def levels(nobs=40):
    steps = np.random.default_rng(0).normal(0.02, 0.03, (nobs, 4))
    return np.exp(8 + np.arange(4) / 4 + steps.cumsum(axis=0))


def reasons(logs):
    gaps = Gaps.of_all_pairs(logs)
    found = zip(gaps.first, gaps.second, spoilt.spoilt_pairs(gaps), strict=True)
    return {(a, b): reason for a, b, reason in found if reason}


ROUNDINGS = {
    "exact": np.log,
    "whole levels": lambda y: np.log(y.round()),
    "single precision": lambda y: np.log(y.astype(np.float32).astype(float)),
    "logs to 3 decimals": lambda y: np.log(y).round(3),
}
TIME = np.arange(40)


@pytest.mark.parametrize("rounding", ROUNDINGS)
@pytest.mark.parametrize(
    ("factor", "reason"),
    [(1, spoilt.IDENTICAL), (1.37, spoilt.CONSTANT), (1.013**TIME, spoilt.LINEAR)],
)
def test_a_copy_spoils_one_pair(rounding, factor, reason):
    y = levels()
    logs = ROUNDINGS[rounding](np.column_stack([y, y[:, 1] * factor]))
    assert reasons(logs) == {(1, 4): reason}
    assert spoilt.spoilt_units(logs) == {4: (reason, 1)}


@pytest.mark.parametrize("rounding", ROUNDINGS)
@pytest.mark.parametrize(
    "line",
    [
        3000 * 1.021**TIME,
        3000 + 71.3 * TIME,
        np.interp(TIME, [0, 13, 26, 39], [3e3, 9e3, 7e3, 2e4]),
    ],
    ids=["in logs", "in levels", "between censuses"],
)
def test_an_interpolated_unit_spoils_its_own_pairs(rounding, line):
    logs = ROUNDINGS[rounding](np.column_stack([levels(), line]))
    assert reasons(logs) == {(unit, 4): spoilt.INTERPOLATED for unit in range(4)}


def test_close_or_coarse_series_are_not_spoilt():
    rng = np.random.default_rng(1)
    assert not reasons(np.log(levels()[:, [0]]) + rng.normal(0, 1e-4, (40, 4)))
    prices = 100 * np.exp(rng.normal(0.001, 0.001, (200, 4)).cumsum(axis=0))
    assert not reasons(np.log(prices.round(1)))


def test_blocks_hold_every_pair_once_and_in_order():
    blocks = list(spoilt.pairs_in_blocks(np.zeros((3, 9)), size=20))
    assert len(blocks) > 1
    found = np.hstack([[block.first, block.second] for block in blocks])
    np.testing.assert_array_equal(found, np.triu_indices(9, k=1))
