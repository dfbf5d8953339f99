"""Indexes are made here as statistical offices make them."""

import numpy as np
import pandas as pd
import pytest

from catchup import why_not_comparable
from catchup.methods.common.seeds import stream
from methods.assessment.known_truths import TRUTHS, index


def levels(units=25, frequency="Y"):
    rng = stream(0, "levels", units)
    logs = rng.normal(9, 0.4, units) + rng.normal(0.02, 0.02, (48, units)).cumsum(axis=0)
    return pd.DataFrame(logs, pd.period_range("1970", periods=48, freq=frequency))


def rebased(logs, rows, decimals):
    return pd.DataFrame(index(rows, decimals)(logs.to_numpy()), logs.index)


@pytest.mark.parametrize("units", [3, 25])
@pytest.mark.parametrize("decimals", [1, 12])
@pytest.mark.parametrize(
    ("frequency", "rows", "when"),
    [
        ("Y", [0], "in 1970"),
        ("Y", [47], "in 2017"),
        ("Q", range(20, 24), "on average from 1975Q1 to 1975Q4"),
        ("M", range(12, 24), "on average from 1971-01 to 1971-12"),
    ],
)
def test_the_base_is_named(units, decimals, frequency, rows, when):
    logs = rebased(levels(units, frequency), list(rows), decimals)
    assert why_not_comparable(logs) == f"the values are index numbers, equal {when}"


def test_logs_less_their_means_are_an_index():
    assert "from 1970 to 2017" in why_not_comparable(levels() - levels().mean())


def test_a_few_units_on_another_base_do_not_hide_it():
    logs = rebased(levels(), [30], 1)
    logs[[0, 1]] = rebased(levels(), [10], 1)[[0, 1]]
    assert "equal in 2000" in why_not_comparable(logs)


def test_each_unit_may_have_its_own_base():
    logs = levels()
    assert "of its own" in why_not_comparable(logs - np.diag(logs) + np.log(100))


@pytest.mark.parametrize(
    ("base", "rows", "side"), [(2, slice(5, None), "before"), (45, slice(43), "after")]
)
def test_a_base_just_outside_the_sample(base, rows, side):
    assert f"shortly {side}" in why_not_comparable(rebased(levels(), [base], 1).iloc[rows])


def test_two_units_are_enough():
    assert "equal in 1990" in why_not_comparable(rebased(levels(2), [20], 1))


def test_two_rounded_incomes_may_tie():
    incomes = np.c_[500 + 10 * np.arange(21), 400 + 20 * np.arange(21)]
    assert why_not_comparable(np.log(incomes)) is None


@pytest.mark.parametrize("units", [2, 6, 25])
def test_levels_pass_even_as_whole_percentages_of_their_average(units):
    refused = []
    for truth in TRUTHS:
        if truth.right != ("not comparable",) and "about zero" not in truth.name:
            logs = truth.panel(stream(0, truth.name), 40, units)
            relative = np.log((100 * np.exp(logs.sub(logs.mean(axis=1), axis=0))).round())
            assert why_not_comparable(logs) is None
            refused += [truth.name] * bool(why_not_comparable(relative))
    # Walks from one point do begin as an index does.
    assert set(refused) <= {"Random walks from one point"}
