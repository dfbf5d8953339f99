"""Every public method on the same awkward inputs. The right answer is that of the tidy frame."""

import dataclasses
import inspect

import numpy as np
import pandas as pd
import pytest

import catchup

# These take no series over time.
TIMELESS = {
    "club_determinants",
    "cluster_correlation",
    "read_neighbours",
    "read_panel",
    "unit_root_distribution",
}
METHODS = [
    name
    for name in catchup.__all__
    if name not in TIMELESS and not inspect.isclass(getattr(catchup, name))
]
# These look at each period, or at two, by itself.
ALLOW_ABSENT_PERIODS = {
    "beta_convergence",
    "cross_section_dependence",
    "dispersion",
    "moran",
    "rolling_beta",
    "sigma_convergence",
    "why_not_comparable",
}
# The number of units for methods that take a panel. All others get one series, or two.
UNITS = dict.fromkeys(["bivariate_components", "bivariate_error_correction"], 2)
UNITS |= dict.fromkeys(
    [
        "cluster_stability_test",
        "direct_test_each",
        "identical_trend_test",
        "multivariate_kpss",
        "pairwise_cointegration",
        "pairwise_tests",
        "stability_test",
        "stationarity_clubs",
        "zeta_common_trends",
    ],
    3,
)
UNITS |= dict.fromkeys(
    [
        *ALLOW_ABSENT_PERIODS,
        "assess",
        "cips",
        "club_robustness",
        "hp_trend",
        "log_t",
        "log_t_clubs",
        "mobility",
        "transition_paths",
    ],
    12,
)
NAMES = list("ABCDEFGHIJKL")
REQUIRED = {
    "clusters": [NAMES[:3]],
    "common_trends": 1,
    "neighbours": {unit: [NAMES[n - 1], NAMES[n - 11]] for n, unit in enumerate(NAMES)},
    "start": 1970,
}
SETTINGS = {"replications": 200, "starts": 1, "maxiter": 5, "d": 0.7}

_rng, _time = np.random.default_rng(1), np.arange(60)[:, None]
TIDY = pd.DataFrame(
    9
    + np.linspace(-1, 1, 12) * np.exp(-0.04 * _time)
    + _rng.normal(0.02, 0.02, (60, 1)).cumsum(axis=0)
    + _rng.normal(0, 0.02, (60, 12)),
    pd.Index(range(1960, 2020), name="year"),
    NAMES,
)


def run(name, frame, reshape=lambda data: data):
    method = getattr(catchup, name)
    parameters = inspect.signature(method).parameters
    options = {key: value for key, value in SETTINGS.items() if key in parameters}
    for key, value in REQUIRED.items():
        if key in parameters and parameters[key].default is inspect.Parameter.empty:
            options[key] = value
    if name in UNITS:
        return method(reshape(frame.iloc[:, : UNITS[name]]), **options)
    if "x" in parameters:
        return method(reshape(frame["A"]), frame["B"].sort_index(), **options)
    return method(reshape(frame["A"] - frame["L"]), **options)


def assert_same(got, want):
    """Results are compared field by field, labels included."""
    if isinstance(want, pd.DataFrame):
        pd.testing.assert_frame_equal(got, want)
    elif isinstance(want, pd.Series):
        pd.testing.assert_series_equal(got, want)
    elif isinstance(want, pd.Index):
        pd.testing.assert_index_equal(got, want, exact=False)
    elif dataclasses.is_dataclass(want):
        for field in dataclasses.fields(want):
            assert_same(getattr(got, field.name), getattr(want, field.name))
    elif isinstance(want, dict):
        assert list(got) == list(want)
        for key in want:
            assert_same(got[key], want[key])
    elif isinstance(want, float | np.ndarray):
        assert got == pytest.approx(want, rel=1e-5, nan_ok=True)
    else:
        assert repr(got) == repr(want)


@pytest.mark.parametrize("name", METHODS)
def test_shuffled_years_give_the_tidy_result_with_its_labels(name):
    assert_same(run(name, TIDY.sample(frac=1, random_state=1)), run(name, TIDY))


FAULTS = {
    "a year twice": (lambda data: pd.concat([data, data.loc[[1999]]]), "repeats the period 1999"),
    "years across": (lambda data: pd.DataFrame(data).T, "across its columns"),
    "a column of years": (lambda data: data.reset_index(), "column 'year'"),
    "a long table": (lambda data: pd.concat({"a": data, "b": data}), "long table"),
    "text": (lambda data: data.astype(str) + "x", "numbers only"),
    "an infinite value": (lambda data: data.mask(data == data.max(), np.inf), "infinite"),
}


@pytest.mark.parametrize("name", METHODS)
def test_faults_are_refused_with_their_cause(name):
    for reshape, cause in FAULTS.values():
        with pytest.raises(catchup.DataError, match=cause):
            run(name, TIDY, reshape)


@pytest.mark.parametrize("name", sorted(set(METHODS) - ALLOW_ABSENT_PERIODS))
def test_absent_years_are_refused(name):
    with pytest.raises(catchup.DataError, match="skips from 1989 to 2000"):
        run(name, TIDY.drop(index=range(1990, 2000)))


@pytest.mark.parametrize("name", ["beta_convergence", "sigma_convergence"])
def test_methods_of_the_two_ends_need_no_years_between(name):
    assert_same(run(name, TIDY.drop(index=range(1990, 2000))), run(name, TIDY))


@pytest.mark.parametrize(
    "name", [n for n in METHODS if "x" in inspect.signature(getattr(catchup, n)).parameters]
)
def test_two_series_must_cover_the_same_years(name):
    with pytest.raises(catchup.DataError, match="indexes differ"):
        run(name, TIDY, lambda data: data.set_axis(data.index + 1))
