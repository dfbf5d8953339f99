"""The ordered logit of club membership, against a simulated truth and R."""

import numpy as np
import pandas as pd
import pytest

from catchup.errors import DataError, InfeasibleTestError
from catchup.methods.cross_section.club_determinants import club_determinants


def draw(rng, units, slope):
    x = pd.DataFrame({"school": rng.normal(500, 100, units)}).rename("u{}".format)
    latent = slope * (x["school"] - 500) + rng.logistic(size=units)
    return 1 + (latent > -1) + (latent > 0.5).astype(int), x


def test_the_simulated_slope_and_cuts_are_found():
    fit = club_determinants(*draw(np.random.default_rng(0), 3000, -0.01))
    assert fit.params["school"] == pytest.approx(-0.01, abs=3 * fit.std_errors["school"])
    assert (fit.cuts - 500 * fit.params["school"]).tolist() == pytest.approx([-1, 0.5], abs=0.15)
    assert fit.pvalue < 1e-6
    assert "Coefficient of school" in fit.summary()


def test_it_holds_its_level():
    rng = np.random.default_rng(1)
    assert np.mean([club_determinants(*draw(rng, 25, 0)).pvalue < 0.05 for _ in range(80)]) < 0.11


def test_units_in_no_club_need_no_controls():
    clubs, x = draw(np.random.default_rng(2), 40, 0.01)
    clubs["u3"] = 0
    assert club_determinants(clubs, x.drop("u3")).nobs == 39
    with pytest.raises(DataError, match="no row for u4"):
        club_determinants(clubs, x.drop("u4"))


def test_what_cannot_be_estimated_is_refused():
    clubs, x = draw(np.random.default_rng(3), 40, 0.01)
    with pytest.raises(InfeasibleTestError, match="separate the clubs"):
        club_determinants(1 + (x["school"] > 500), x)
    with pytest.raises(InfeasibleTestError, match="two clubs"):
        club_determinants(clubs * 0 + 1, x)
    with pytest.raises(InfeasibleTestError, match="at least 9 units"):
        club_determinants(clubs.groupby(clubs).head(2), x)


def test_the_clubs_of_du_2017(known):
    """The expected numbers are from R's MASS::polr."""
    clubs = pd.read_csv(known / "du2017_clubs.csv", index_col="country")["final_club"]
    first = pd.read_stata(known / "ps2009.dta").query("year == 1970").set_index("country")
    fit = club_determinants(clubs, np.log(first[["pgdp"]].astype(float)))
    assert [*fit.params, *fit.std_errors] == pytest.approx([-1.634780, 0.201120], abs=1e-5)
    cuts = [-14.42768, -13.12329, -12.14890, -9.87031, -7.84794]
    assert fit.cuts.tolist() == pytest.approx(cuts, abs=1e-4)
    assert fit.details["loglikelihood"] == pytest.approx(-190.47586, abs=1e-5)
