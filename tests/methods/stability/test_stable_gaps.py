"""The tests of Harvey's section 5, on economies that share a trend."""

from functools import partial

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy.signal import lfilter

from catchup.errors import DataError, InfeasibleTestError
from catchup.methods.common.seeds import stream
from catchup.methods.stability.eta import eta_test
from catchup.methods.stability.stable_gaps import (
    cluster_stability_test,
    identical_trend_test,
    stability_test,
)
from catchup.methods.stability.zeta import zeta_common_trends, zeta_test

# The three choices of D in section 5.1: a benchmark, neighbours, and deviations from the mean.
CONTRASTS = [
    np.array([[1, 0, -1], [0, 1, -1]]),
    np.diff(np.eye(3), axis=0),
    np.eye(3)[1:] - 1 / 3,
]


def economies(rng, trends, means=0.0, root=0.0, nobs=200):
    """Eq. 5.1, where economy i follows the random walk `trends[i]`."""
    walks = (0.5 + rng.standard_normal((nobs, max(trends) + 1))).cumsum(axis=0)
    noise = lfilter([1], [1, -root], rng.standard_normal((nobs, len(trends))), axis=0)
    return pd.DataFrame(walks[:, trends] + means + noise, columns=list("abcde")[: len(trends)])


def rejections(test, *design, **options):
    """By the paper's limits; the calibrated tests are in test_size_and_power.py."""
    rng = stream(4, str(design))
    panels = (economies(rng, *design, **options) for _ in range(300))
    return np.mean([test(y, calibrate=False).pvalue < 0.05 for y in panels])


@pytest.mark.parametrize(
    "test",
    [
        partial(stability_test, replications=500),
        partial(stability_test, trend="n", replications=500),
        partial(stability_test, correction="leybourne-mccabe"),
        partial(stability_test, correction="components"),
        partial(stability_test, common_trends=1, replications=100),
        partial(stability_test, common_trends=1, replications=100, correction="components"),
        identical_trend_test,
        partial(identical_trend_test, lags=2, correction="autoregressive"),
    ],
)
def test_invariant_to_the_contrasts(test):
    y = economies(stream(4, "invariance"), [0, 0, 1], [0, 1, 2], 0.5, nobs=100)
    found = [test(y, contrasts=contrasts) for contrasts in [None, *CONTRASTS]]
    np.testing.assert_allclose([r.stat for r in found], found[0].stat, rtol=1e-5)
    np.testing.assert_allclose([r.pvalue for r in found], found[0].pvalue, atol=1e-5)


@pytest.mark.parametrize(
    "correction", ["nonparametric", "residual", "autoregressive", "components"]
)
@pytest.mark.parametrize(
    "test", [zeta_test, partial(zeta_common_trends, common_trends=1, replications=100)]
)
def test_unit_root_tests_are_invariant_to_the_contrasts(test, correction):
    y = economies(stream(4, "invariance"), [0, 0, 1], nobs=100).to_numpy()
    found = [test(y @ contrasts.T, correction=correction).stat for contrasts in CONTRASTS]
    np.testing.assert_allclose(found, found[0], rtol=1e-5)


def test_stability_has_size_and_power():
    assert 0.02 < rejections(stability_test, [0, 0, 0], [0, 1, 2]) < 0.09
    assert rejections(stability_test, [0, 0, 1]) > 0.8


@pytest.mark.parametrize(
    ("test", "root"),
    [
        (partial(stability_test, trend="n"), 0),
        (identical_trend_test, 0),
        (partial(identical_trend_test, correction="autoregressive"), 0.5),
    ],
)
def test_identical_trend_has_size_and_power(test, root):
    assert 0.02 < rejections(test, [0, 0, 0], root=root) < 0.1
    assert rejections(test, [0, 0, 0], [0, 0, 0.8], root=root) > 0.8


def test_the_wald_test_of_one_gap_is_a_newey_west_t_test():
    y = economies(stream(4, "wald"), [0, 0], [0, 0.3], 0.4)
    fit = sm.OLS(y["a"] - y["b"], np.ones(200)).fit(cov_type="HAC", cov_kwds={"maxlags": 5})
    result = identical_trend_test(y, 5, calibrate=False)
    assert (result.stat, result.pvalue) == pytest.approx(
        (fit.tvalues.item() ** 2, fit.pvalues.item())
    )


def test_given_clusters_have_size_and_power():
    test = partial(cluster_stability_test, clusters=[["a", "b"], ["c", "d"], ["e"]])
    assert 0.02 < rejections(test, [0, 0, 1, 1, 2], [0, 1, 2, 3, 4]) < 0.09
    assert rejections(test, [0, 0, 1, 2, 2]) > 0.8


def test_given_clusters_do_not_depend_on_how_they_are_written():
    y = economies(stream(4, "clusters"), [0, 0, 0, 1, 1])
    expected = eta_test(np.column_stack([y.a - y.b, y.b - y.c]))
    assert cluster_stability_test(y, [["c", "a", "b"]]).stat == pytest.approx(expected.stat)
    expected = eta_test(np.column_stack([y.a - y.b, y.b - y.c, y.a - y.c + y.d - y.e]))
    membership = dict(zip("abcde", "xxxyy", strict=True))
    for clusters in ([["e", "d"], ["b", "c", "a"]], membership, pd.Series(membership)):
        result = cluster_stability_test(y, clusters)
        assert (result.stat, result.pvalue) == pytest.approx((expected.stat, expected.pvalue))


def test_refuses_bad_input():
    y = economies(stream(4, "bad"), [0, 0, 0])
    with pytest.raises(DataError, match="at least two"):
        stability_test(y["a"])
    with pytest.raises(InfeasibleTestError, match="at least"):
        stability_test(y[:6])
    for contrasts in (np.eye(3)[:2], [[1, -1, 0], [2, -2, 0]], [1, -1, 0]):
        with pytest.raises(ValueError, match="contrasts must be 2 × 3"):
            stability_test(y, contrasts=contrasts)
    with pytest.raises(DataError, match="'z', which is not one column"):
        cluster_stability_test(y, [["a", "z"]])
    with pytest.raises(DataError, match="'b' more than once"):
        cluster_stability_test(y, [["a", "b"], ["b", "c"]])
    for clusters in ([1, 1, 2], ["a", "b"], {"rich": ["a", "b"]}, {"a": None, "b": None}, 3):
        with pytest.raises(DataError, match="clusters must list the columns"):
            cluster_stability_test(y, clusters)
    with pytest.raises(InfeasibleTestError, match="no cluster has two members"):
        cluster_stability_test(y, [["a"], ["b"]])
