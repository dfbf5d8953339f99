"""The Markov chain of relative levels, on cases worked by hand and against giddy."""

import numpy as np
import pandas as pd
import pytest

from catchup.errors import InfeasibleTestError
from catchup.methods.cross_section.mobility import mobility


def test_two_of_four_units_change_places_once():
    levels = np.array([[1, 2, 3, 4], [1, 3, 2, 4], [1, 3, 2, 4]]) * [[1], [10], [100]]
    found = mobility(np.log(levels), classes=2)
    assert found.counts.to_numpy().tolist() == [[3, 1], [1, 3]]
    assert found.cuts.tolist() == pytest.approx([1])
    assert (found.staying, found.shorrocks) == (0.75, 0.5)
    assert found.ergodic.tolist() == pytest.approx([0.5, 0.5])
    assert mobility(np.log(levels), 2, step=2).counts.to_numpy().tolist() == [[1, 1], [1, 1]]


def test_independent_draws_give_equal_chances():
    found = mobility(np.random.default_rng(0).normal(size=(100, 200)))
    assert found.matrix.to_numpy() == pytest.approx(np.full((5, 5), 0.2), abs=0.025)
    assert found.ergodic @ found.matrix.to_numpy() == pytest.approx(found.ergodic.to_numpy())


def test_units_that_never_move_have_no_single_long_run():
    assert mobility(np.tile(np.arange(10.0), (6, 1))).ergodic.isna().all()
    with pytest.raises(InfeasibleTestError, match="use fewer"):
        mobility(np.ones((6, 10)))


def test_the_us_states_in_the_documentation_of_giddy(known):
    found = mobility(np.log(pd.read_csv(known / "usjoin.csv", index_col=0).iloc[:, 1:].T))
    assert found.counts.to_numpy().tolist() == [
        [707, 58, 7, 1, 0],
        [50, 629, 80, 1, 1],
        [4, 79, 610, 73, 2],
        [0, 7, 72, 650, 37],
        [0, 0, 0, 48, 724],
    ]
    ergodic = [0.17957376, 0.21631443, 0.21499942, 0.21134662, 0.17776576]
    assert found.ergodic.tolist() == pytest.approx(ergodic, abs=1e-8)
