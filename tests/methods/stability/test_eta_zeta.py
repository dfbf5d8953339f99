"""Harvey's η and ζ tests, by his limits. Sizes are within three simulation errors of 5%."""

from functools import partial

import numpy as np
import pytest
import statsmodels.api as sm
from scipy.signal import lfilter
from statsmodels.tsa.stattools import leybourne

from catchup.errors import InfeasibleTestError
from catchup.methods.clubs.multivariate_kpss import multivariate_kpss
from catchup.methods.common.cramer_von_mises import CramerVonMises
from catchup.methods.common.seeds import stream
from catchup.methods.stability import eta, zeta
from catchup.methods.stability.common_trends import eta_distribution, zeta_distribution
from catchup.methods.stability.zeta import zeta_stat

# The calibrated p-values are in test_size_and_power.py and test_fitted_null.py.
eta_test = partial(eta.eta_test, calibrate=False)
zeta_test = partial(zeta.zeta_test, calibrate=False)
zeta_common_trends = partial(zeta.zeta_common_trends, calibrate=False)

NOBS = 150
MIX = np.array([[1, 0.5, -1], [0.3, 1, 2], [1, -1, 0.4]])
# Fitting a state-space model takes a hundred times as long as the other corrections.
SLOW = ("components", "error-correction")


def draw(rng, *columns, noise=0.0, nobs=NOBS):
    """An autoregression with these roots in each column, plus white noise; three are mixed."""
    series = [lfilter([1], np.poly(np.atleast_1d(r)), rng.standard_normal(nobs)) for r in columns]
    values = np.column_stack(series) + noise * rng.standard_normal((nobs, len(columns)))
    return values @ MIX if len(columns) == 3 else values


def pvalues(test, replications, *columns, **options):
    rng = stream(3, str(columns))
    return np.array([test(draw(rng, *columns, **options)).pvalue for _ in range(replications)])


def assert_nominal(found):
    """Few rejections at 5%, and about half at 50%, which a test that never rejects would fail."""
    for level in (0.05, 0.5):
        error = np.sqrt(level * (1 - level) / len(found))
        assert np.mean(found < level) == pytest.approx(level, abs=3 * error + level / 5)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("trend", ["c", "ct"])
def test_eta_agrees_with_statsmodels(trend):
    y = draw(stream(3, "statsmodels"), 0.5, nobs=500)[:, 0] + np.linspace(-1, 1, 500) ** 2
    assert eta_test(y, 4, trend).stat == pytest.approx(sm.tsa.kpss(y, trend, 4)[0])
    # Their likelihood includes the first observation, on which ours conditions.
    theirs = leybourne(y, arlags=1, regression=trend, method="mle")[0]
    assert eta_test(y, 1, trend, "leybourne-mccabe").stat == pytest.approx(theirs, rel=0.02)


def test_the_leybourne_mccabe_filter_recovers_its_roots():
    y = draw(stream(3, "filter"), (0.8, -0.4), 0.3, 0, nobs=2000)
    details = eta_test(y, 2, correction="leybourne-mccabe").details
    assert (details["largest_root"], details["theta"]) == pytest.approx((0.8, 1), abs=0.04)
    assert eta_test(y, 0, correction="leybourne-mccabe").stat == pytest.approx(eta_test(y, 0).stat)


@pytest.mark.parametrize("trend", ["n", "c", "ct"])
def test_eta_of_several_series_is_the_multivariate_kpss_statistic(trend):
    y = draw(stream(3, "several"), 1, 0.5, 0)
    assert eta_test(y, 3, trend).stat == pytest.approx(multivariate_kpss(y, 3, trend).stat)


@pytest.mark.parametrize("trend", ["n", "c", "ct"])
@pytest.mark.parametrize(
    ("correction", "lags", "root"),
    [("nonparametric", 0, 0), ("nonparametric", 6, 0.2), ("leybourne-mccabe", 1, 0.5)],
)
def test_eta_has_size_and_power(trend, correction, lags, root):
    def test(y):
        return eta_test(y, lags, trend, correction)

    assert_nominal(pvalues(test, 150, root))
    assert np.mean(pvalues(test, 30, 1, noise=2) < 0.05) > 0.6


@pytest.mark.parametrize("trend", ["n", "c", "ct"])
def test_eta_from_a_components_model_has_size_and_power(trend):
    def test(y):
        return eta_test(y, trend=trend, correction="components")

    assert_nominal(pvalues(test, 16, 0.5))
    assert np.mean(pvalues(test, 4, 1, noise=2) < 0.05) > 0.7


@pytest.mark.parametrize("correction", ["nonparametric", "leybourne-mccabe"])
@pytest.mark.parametrize("trends", [0, 1, 2])
def test_eta_of_common_trends_has_size_and_power(trends, correction):
    def test(y):
        return eta_test(y, correction=correction, common_trends=trends, replications=2000)

    roots = [1] * trends + [0] * (3 - trends)
    assert_nominal(pvalues(test, 120, *roots))
    assert np.mean(pvalues(test, 30, 1, *roots[:2], noise=2) < 0.05) > 0.5


def test_the_simulated_distributions_reduce_to_cramer_von_mises():
    upper = eta_distribution(0, 2, "c", 200, 0, 10_000, 0)
    lower = zeta_distribution(0, 2, "ct", 10_000, 0)
    for draws, exact in [
        (upper, CramerVonMises(2).isf(0.05)),
        (lower, CramerVonMises(2).ppf(0.05)),
    ]:
        assert draws.critical_value(0.05) == pytest.approx(
            exact, abs=3 * draws.standard_error(0.05)
        )


def test_many_series_in_a_short_sample_need_the_finite_sample_distribution():
    def test(y):
        return eta_test(y, finite_sample=True, replications=1000)

    assert_nominal(pvalues(test, 200, *[0] * 15, nobs=50))
    walks = draw(stream(3, "walks"), *[1] * 15, nobs=50)
    assert test(walks).pvalue < 0.01
    with pytest.raises(InfeasibleTestError, match="accept even random walks"):
        eta_test(walks)


def test_zeta_is_the_papers_formulas():
    y = 5 + draw(stream(3, "formulas"), 1)[:, 0]
    squares = np.sum(np.diff(y) ** 2)
    # Section 6.4, forward and reverse.
    assert zeta_test(y, 0, "n").stat == pytest.approx(np.mean(y**2) / squares)
    assert zeta_test(y, 0, reverse=True).stat == pytest.approx(np.mean((y - y[-1]) ** 2) / squares)
    # Eq. 3.6 with no trend is Sargan and Bhargava's ratio: one over T times Durbin and Watson's.
    watson = sm.stats.durbin_watson(y - y.mean())
    assert zeta_test(y, 0, demean=True).stat == pytest.approx(1 / (NOBS * watson))
    # Eq. 3.5 is η on the first differences.
    on_changes = eta_test(np.diff(y), 0).stat * (NOBS - 1) / NOBS
    assert zeta_test(y, 0, "ct").stat == pytest.approx(on_changes)
    assert zeta_stat(y[:, None], "ct") == pytest.approx(on_changes)


def test_zeta_has_the_critical_values_that_the_paper_prints():
    y = draw(stream(3, "critical"), 1)
    assert zeta_test(y).critical_values["5%"] == pytest.approx(0.056, abs=5e-4)
    assert zeta_test(y, trend="ct").critical_values["5%"] == pytest.approx(0.037, abs=5e-4)


@pytest.mark.parametrize(("trend", "reverse"), [("n", 0), ("c", 0), ("c", 1), ("ct", 0)])
def test_with_no_short_run_component_innovations_give_the_plain_zeta(trend, reverse):
    y = 5 + draw(stream(3, "plain"), 1)
    found = zeta_test(y, None, trend, "components", reverse=reverse, components=())
    # With no constant the first innovation is y_1 itself, where the plain statistic has none.
    squares = np.sum(np.diff(y, axis=0) ** 2)
    factor = squares / (squares + y[0, 0] ** 2) if trend == "n" else 1
    assert found.stat == pytest.approx(factor * zeta_test(y, 0, trend, reverse=reverse).stat)


@pytest.mark.parametrize("demean", [False, True])
@pytest.mark.parametrize("trend", ["n", "c", "ct"])
@pytest.mark.parametrize(
    ("correction", "lags", "root"),
    [("nonparametric", 0, 0), ("nonparametric", 3, 0.1), ("residual", 4, 0.2),
     ("autoregressive", 1, 0.5)],
)  # fmt: skip
def test_zeta_has_size_and_power(correction, lags, root, trend, demean):
    def test(y):
        return zeta_test(y, lags, trend, correction, demean=demean)

    assert_nominal(pvalues(test, 200, (1, root)))
    assert np.mean(pvalues(test, 30, (0.75, root)) < 0.05) > 0.7


@pytest.mark.parametrize("correction", SLOW)
def test_zeta_from_a_components_model_has_size_and_power(correction):
    def test(y):
        return zeta_test(y, correction=correction)

    # Noise three times the walk's steps, under which the plain statistic nearly always rejects.
    assert np.mean(pvalues(lambda y: zeta_test(y, 0), 40, 1, noise=3) < 0.05) > 0.5
    assert_nominal(pvalues(test, 24, 1, noise=3))
    assert np.mean(pvalues(test, 8, 0.85, noise=0.5) < 0.05) > 0.6


@pytest.mark.parametrize("correction", ["nonparametric", "autoregressive", *SLOW])
def test_reverse_zeta_has_size_and_detects_a_closing_gap(correction):
    def test(y):
        return zeta_test(y, correction=correction, reverse=True)

    assert_nominal(pvalues(test, 16 if correction in SLOW else 200, 1))
    closing = 7 + 100 * 0.99 ** np.arange(NOBS)[:, None]
    assert np.mean(pvalues(lambda y: test(y + closing), 4, 0.99) < 0.05) > 0.7


@pytest.mark.parametrize("trend", ["c", "ct"])
def test_zeta_of_several_series_has_size_and_power(trend):
    def test(y):
        return zeta_test(y, 1, trend, "autoregressive")

    assert_nominal(pvalues(test, 200, *[(1, 0.3)] * 3))
    assert np.mean(pvalues(test, 30, 0.85, 0.85, 0.85) < 0.05) > 0.8


@pytest.mark.parametrize("correction", ["nonparametric", "autoregressive"])
@pytest.mark.parametrize(("fewer", "trends"), [(0, 1), (0, 2), (1, 2), (2, 3)])
def test_zeta_of_common_trends_has_size_and_power(fewer, trends, correction):
    def test(y):
        return zeta_common_trends(y, trends, fewer, 1, correction=correction, replications=2000)

    assert_nominal(pvalues(test, 200, *[1] * trends, *[0.5] * (3 - trends), nobs=400))
    assert np.mean(pvalues(test, 30, *[1] * fewer, *[0.7] * (3 - fewer), nobs=400) < 0.05) > 0.8


def test_zeta_of_common_trends_sums_the_papers_eigenvalues():
    y = draw(stream(3, "eigenvalues"), 1, 1, 0.5)
    paths, steps = y - y[0], np.diff(y, axis=0)
    roots = np.sort(np.linalg.eigvals(np.linalg.solve(steps.T @ steps, paths.T @ paths) / NOBS))
    assert zeta_test(y, 0).stat == pytest.approx(roots.sum())
    assert zeta_common_trends(y, 2, 0, lags=0).stat == pytest.approx(roots[1:].sum())
    assert zeta_common_trends(y, 2, lags=0, replications=100).stat == pytest.approx(roots[1])


@pytest.mark.parametrize("test", [eta_test, zeta_test])
def test_refuses_bad_input(test):
    y = draw(stream(3, "bad"), 1)
    with pytest.raises(InfeasibleTestError, match="at least"):
        test(y[:5])
    with pytest.raises(InfeasibleTestError, match="constant"):
        test(np.full(50, 0.1))
    with pytest.raises(InfeasibleTestError, match="collinear"):
        test(np.hstack([y, 3 * y]))
    with pytest.raises(ValueError, match="correction must be one of"):
        test(y, correction="newey")
