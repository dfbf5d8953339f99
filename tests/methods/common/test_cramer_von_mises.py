import numpy as np
import pytest
from scipy import integrate, optimize, special

from catchup.methods.common.cramer_von_mises import CramerVonMises

TRENDS = ["n", "c", "ct"]


def weights(trend, count=3000):
    """The eigenvalues of each process's covariance, which weight the chi-squares."""
    j = np.arange(1, count + 1)
    if trend != "ct":
        return 1 / (np.pi * (j - (trend == "n") / 2)) ** 2
    roots = [
        optimize.brentq(lambda h: np.sin(h) - h * np.cos(h), i * np.pi, (i + 0.5) * np.pi)
        for i in j
    ]
    return 1 / (2 * np.concatenate([np.pi * j, roots])) ** 2


def imhof_sf(x, dimension, trend):
    """Imhof's (1961) integral; the weights left out are replaced by their mean."""
    lam = weights(trend)
    x -= dimension * ({"n": 1 / 2, "c": 1 / 6, "ct": 1 / 15}[trend] - lam.sum())

    def integrand(u):
        angle = (dimension * np.arctan(lam * u).sum() - x * u) / 2
        return np.sin(angle) / u * np.exp(-dimension / 4 * np.log1p((lam * u) ** 2).sum())

    return 0.5 + integrate.quad(integrand, 0, 6000 / dimension, limit=2000, epsabs=1e-10)[0] / np.pi


@pytest.mark.parametrize("trend", TRENDS)
@pytest.mark.parametrize("dimension", [1, 3, 50])
def test_agrees_with_imhofs_integral(dimension, trend):
    for q in (0.9, 0.05):
        x = CramerVonMises(dimension, trend).isf(q)
        assert imhof_sf(x, dimension, trend) == pytest.approx(q, abs=2e-8)


def test_upper_tail_keeps_its_digits():
    # In two dimensions M has simple poles, and the tail is the sum of their residues.
    x, j = np.geomspace(0.05, 130, 300), np.arange(1, 200)[:, None]
    bridge = 2 * ((-1.0) ** (j + 1) * np.exp(-((np.pi * j) ** 2) * x / 2)).sum(axis=0)
    root = np.pi * (j - 0.5)
    motion = 2 * ((-1.0) ** (j + 1) / root * np.exp(-(root**2) * x / 2)).sum(axis=0)
    assert bridge[-1] < 1e-270
    np.testing.assert_allclose(CramerVonMises(2, "c").sf(x), bridge, rtol=1e-9)
    np.testing.assert_allclose(CramerVonMises(2, "n").sf(x), motion, rtol=1e-9)


def test_lower_tail_keeps_its_digits():
    # cosh(√2s)^(−1/2) expands binomially into transforms of Lévy distributions.
    x, j = np.geomspace(2e-4, 3, 300), np.arange(60)[:, None]
    terms = special.binom(-0.5, j) * special.erfc((2 * j + 0.5) / np.sqrt(2 * x))
    expected = np.sqrt(2) * terms.sum(axis=0)
    assert expected[0] < 1e-270
    np.testing.assert_allclose(CramerVonMises(1, "n").cdf(x), expected, rtol=1e-9)


@pytest.mark.parametrize("dimension", [1, 7, 600, 5000])
@pytest.mark.parametrize(
    ("trend", "mean", "variance"),
    [("n", 1 / 2, 1 / 3), ("c", 1 / 6, 1 / 45), ("ct", 1 / 15, 11 / 6300)],
)
def test_density_has_the_known_moments(dimension, trend, mean, variance):
    # The mean is the sum of the weights, and the variance twice the sum of their squares.
    law = CramerVonMises(dimension, trend)
    x = np.geomspace(law.ppf(1e-16), law.isf(1e-16), 2000)
    moments = [
        np.trapezoid(law.pdf(x) * x * (x - dimension * mean) ** n, np.log(x)) for n in (0, 1, 2)
    ]
    assert moments == pytest.approx([1, 0, dimension * variance], rel=1e-7, abs=1e-7)


@pytest.mark.parametrize("trend", TRENDS)
@pytest.mark.parametrize("dimension", [1, 4, 300])
def test_quantiles_invert_both_tails(dimension, trend):
    law, q = CramerVonMises(dimension, trend), np.geomspace(1e-300, 0.999, 400)
    np.testing.assert_allclose(law.cdf(law.ppf(q)), q, rtol=1e-9)
    np.testing.assert_allclose(law.sf(law.isf(q)), q, rtol=1e-9)


def test_critical_values_are_the_classical_ones():
    # The tabulated percentage points of the classical statistic nω², which has this limit.
    law = CramerVonMises(1, "c")
    upper = {"1%": 0.74346, "5%": 0.46136, "10%": 0.34730}
    lower = {"1%": 0.02480, "5%": 0.03656, "10%": 0.04601}
    assert law.critical_values() == pytest.approx(upper, abs=1e-5)
    assert law.critical_values("lower") == pytest.approx(lower, abs=1e-5)


@pytest.mark.filterwarnings("error")
def test_edges_shapes_and_missing_values():
    law, x = CramerVonMises(3, "n"), [[-1, 0], [np.inf, np.nan]]
    np.testing.assert_array_equal(law.sf(x), [[1, 1], [0, np.nan]])
    np.testing.assert_array_equal(law.cdf(x), [[0, 0], [1, np.nan]])
    np.testing.assert_array_equal(law.pdf(x), [[0, 0], [0, np.nan]])
    np.testing.assert_array_equal(law.ppf([0, 1, np.nan]), [0, np.inf, np.nan])
    assert isinstance(law.sf(1), float) and isinstance(law.isf(0.5), float)


def test_bad_arguments_are_named():
    with pytest.raises(ValueError, match="dimension"):
        CramerVonMises(0, "c")
    with pytest.raises(ValueError, match="trend"):
        CramerVonMises(1, "ctt")
    with pytest.raises(ValueError, match="between 0 and 1"):
        CramerVonMises(1, "c").ppf(95)
    with pytest.raises(ValueError, match="tail"):
        CramerVonMises(1, "c").critical_values("both")
