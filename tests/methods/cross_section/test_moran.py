"""Moran's I, against all permutations, simulations under the null, and PySAL."""

from itertools import permutations

import numpy as np
import pandas as pd
import pytest

from catchup.errors import DataError, InfeasibleTestError
from catchup.methods.cross_section.beta_sigma import beta_convergence
from catchup.methods.cross_section.moran import moran

UNITS = list("abcdefgh")
PAIRS = [tuple(pair) for pair in ("ab", "bc", "cd", "de", "ef", "fg", "gh", "ac", "ad")]
LISTS = {u: [b if a == u else a for a, b in PAIRS if u in (a, b)] for u in UNITS}
MATRIX = np.array([[b in LISTS[a] for b in UNITS] for a in UNITS], dtype=float)
VALUES = pd.Series([1, 2, 2.5, 4, 7, 6, 12, 30], UNITS)


def test_the_moments_are_those_of_all_permutations():
    dealt = np.array(list(permutations(VALUES - VALUES.mean())))
    stats = (dealt @ (MATRIX / MATRIX.sum(axis=1)[:, None]) * dealt).sum(1) / (dealt**2).sum(1)
    test = moran(VALUES, LISTS)
    assert test.stat == pytest.approx(stats[0])
    assert test.details["z"] == pytest.approx((stats[0] - stats.mean()) / stats.std())


@pytest.mark.parametrize(
    "neighbours", [PAIRS, pd.DataFrame(PAIRS), MATRIX, pd.DataFrame(MATRIX, UNITS, UNITS)[::-1]]
)
def test_every_form_of_neighbours_gives_the_same(neighbours):
    assert moran(VALUES, neighbours).pvalue == pytest.approx(moran(VALUES[::-1], LISTS).pvalue)


@pytest.mark.parametrize("units", [9, 40])
def test_it_holds_its_level(units):
    rng = np.random.default_rng(0)
    ring = np.roll(np.eye(units), 1, axis=0) + np.roll(np.eye(units), -1, axis=0)
    table = moran(rng.normal(size=(3000, units)), ring).details["by_period"]
    assert 0.03 < (table["pvalue"] < 0.05).mean() < 0.07
    trend = np.arange(units)
    test = moran(trend + rng.normal(size=(3000, units)), ring, regressors=trend)
    assert 0.03 < (test.details["by_period"]["pvalue"] < 0.05).mean() < 0.07


def test_bad_neighbours_are_named():
    with pytest.raises(DataError, match="do not have: Atlantis"):
        moran(VALUES, [*PAIRS, ("a", "Atlantis")])
    with pytest.raises(DataError, match="no entry for h"):
        moran(VALUES, PAIRS[:6])
    with pytest.raises(DataError, match="for c"):
        moran(VALUES.mask(VALUES == 2.5), PAIRS)
    with pytest.raises(InfeasibleTestError, match="every other"):
        moran(VALUES, np.ones((8, 8)))
    assert moran(VALUES, [*PAIRS[:6], ("h", None)]).details["islands"] == 1


def test_the_us_states_as_in_esda_and_spreg(known):
    y = np.log(pd.read_csv(known / "usjoin.csv", index_col=0).iloc[:, 1:].T)
    lines = (known / "states48.gal").read_text().splitlines()[2::2]
    near = {u: y.columns[[*map(int, line.split())]] for u, line in zip(y, lines, strict=True)}
    table = moran(y, near).details["by_period"].loc[["1929", "1994", "2009"]]
    assert table["stat"].tolist() == pytest.approx([0.652903, 0.357086, 0.412881], abs=1e-6)
    assert table["z"].tolist() == pytest.approx([6.8789, 3.8866, 4.4597], abs=1e-4)
    assert moran(y.loc["1929"], near).details["z_normal"] == pytest.approx(6.9309, abs=1e-4)
    beta = beta_convergence(y.loc[:"1994"]).details
    assert beta["beta"] == pytest.approx(-0.01105668, abs=1e-8)
    test = moran(beta["residuals"], near, regressors=y.loc["1929"])
    assert test.stat == pytest.approx(0.191856, abs=1e-6)
    assert test.details["z"] == pytest.approx(2.3977, abs=1e-4)
