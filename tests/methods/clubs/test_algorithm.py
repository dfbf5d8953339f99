import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from catchup.errors import DataError, InfeasibleTestError
from catchup.methods.clubs.algorithm import cluster_correlation, stationarity_clubs
from catchup.methods.clubs.candidates import Unions
from catchup.methods.common.cramer_von_mises import CramerVonMises
from catchup.methods.common.seeds import stream
from plain.clubs import plain_clubs, plain_stationarity, pvalue

STAGES = ["perfect", "relative", "growth"]
# Twelve units: six levels, three random walks and two drifts, each nested in the next.
PLANTED = {
    "perfect": np.repeat(range(6), 2),
    "relative": np.repeat(range(3), 4),
    "growth": np.repeat([0, 0, 1], 4),
}


def planted(nobs, seed):
    rng = stream(seed, "planted")
    walks = 0.05 * rng.standard_normal((nobs, 3)).cumsum(axis=0)
    drifts = 0.03 * np.arange(nobs)[:, None] * PLANTED["growth"]
    noise = 0.02 * rng.standard_normal((nobs, 12))
    return 0.05 * PLANTED["perfect"] + walks[:, PLANTED["relative"]] + drifts + noise


def incomes(nobs, units, seed=0):
    rng = stream(seed, "incomes")
    return rng.normal(8, 0.15, units) + rng.normal(0.02, 0.04, (nobs, units)).cumsum(axis=0)


def partition(result, stage):
    return {frozenset(club) for club in result.clubs(stage)}


def coarse_and_reversed(stat, distribution):
    """A score with many ties, which prefers the weakest union that passes."""
    p = distribution.sf(stat)
    return np.where(p > 0.01, np.round(2 - p, 1), 0)


@pytest.mark.parametrize("score", [None, coarse_and_reversed])
@pytest.mark.parametrize(("nobs", "lags"), [(10, 0), (30, 2), (90, 4)])
def test_makes_the_same_merges_as_the_plain_version(nobs, lags, score):
    y = incomes(nobs, 16)
    result = stationarity_clubs(y, lags, score=score)
    clubs, merges = plain_clubs(y, lags, score=score or pvalue)
    assert {stage: sorted(result.clubs(stage)) for stage in STAGES} == clubs
    assert len(merges) > 8
    for ours, (stage, club, stat) in zip(result.merges.itertuples(), merges, strict=True):
        assert (ours.stage, sorted(ours.first + ours.second)) == (stage, club)
        assert ours.stat == pytest.approx(stat)
        law = CramerVonMises(len(club) - 1, "c" if stage == "relative" else "n")
        assert ours.pvalue == pytest.approx(law.sf(stat))


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.integers(0, 10**6), st.permutations(range(14)))
def test_neither_order_nor_scale_nor_a_common_path_matters(seed, order):
    y = pd.DataFrame(incomes(30, 14, seed))
    changed = -7 * y[list(order)] + incomes(30, 1, seed + 1)
    before, after = stationarity_clubs(y), stationarity_clubs(changed)
    for stage in STAGES:
        assert partition(before, stage) == partition(after, stage)


def test_pvalues_that_round_to_one_are_still_ranked():
    y = pd.DataFrame(stream(0, "noise").standard_normal((2000, 6))).diff().dropna()
    forward, backward = (
        stationarity_clubs(y[order], 0).merges for order in (y.columns, y.columns[::-1])
    )
    assert (forward["pvalue"] == 1).all()
    np.testing.assert_allclose(forward["stat"], backward["stat"])


def test_planted_clubs_are_recovered_as_the_sample_grows():
    def recovered(nobs):
        # The critical p-value falls with T, as the paper's consistency argument requires.
        found = [stationarity_clubs(planted(nobs, s), 1, p_min=nobs**-2.0) for s in range(12)]
        return sum(
            all(cluster_correlation(r.membership[s], PLANTED[s]) == 1 for s in STAGES)
            for r in found
        )

    assert recovered(30) < recovered(1000) < recovered(30_000) == 12


def test_a_merge_retests_only_the_new_clubs_candidates():
    tested = []

    def counting(stats, distribution):
        tested.extend(stats)
        return distribution.sf(stats)

    counts = stationarity_clubs(incomes(30, 40), score=counting, growth=False).counts
    starts = sum(n * (n - 1) // 2 for n in (40, counts["perfect"]))
    after_merges = sum(left - 1 for left in range(counts["relative"], 40))
    assert len(tested) == starts + after_merges


def test_unions_too_large_for_the_sample_are_reported():
    result = stationarity_clubs(incomes(8, 20), 0, score=lambda stats, _: np.ones_like(stats))
    # Eight periods leave six degrees of freedom: six gaps, or seven units.
    assert [len(club) for club in result.clubs("growth")] == [7, 7, 6]
    skipped = result.passed_over
    assert set(skipped["reason"]) == {"too large for the sample"}
    assert (skipped["first"] + skipped["second"]).map(len).min() == 8
    assert "too large for the sample" in result.summary()


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("gap", [0, 0.3, 0.001 * np.arange(30)])
def test_a_gap_without_noise_is_reported_and_never_merged(gap):
    y = pd.DataFrame(incomes(30, 5), columns=list("abcde"))
    result = stationarity_clubs(y.assign(twin=y["a"] + gap))
    assert (result.membership.loc["a"] != result.membership.loc["twin"]).all()
    assert result.passed_over.iloc[0].tolist() == [
        "perfect",
        ("a",),
        ("twin",),
        "singular long-run covariance",
    ]
    for union in result.passed_over["first"] + result.passed_over["second"]:
        assert {"a", "twin"} <= set(union)


def test_a_panel_of_straight_lines_has_no_clubs():
    result = stationarity_clubs(8 + np.outer(np.arange(20), [0.01, 0.02, 0.02, 0.07]))
    assert result.counts == dict.fromkeys(STAGES, 4)
    assert result.merges.empty and len(result.passed_over) == 3 * 6


def test_a_unit_that_averages_two_others_spoils_only_unions_of_all_three():
    y = incomes(40, 4)
    y[:, 2] = (y[:, 0] + y[:, 1]) / 2
    (stats,) = Unions(y, 2, "c", "ct").stats(np.array([0, 1]), [np.array([[2, 3]])])
    assert np.isnan(stats[0])
    assert stats[1] == pytest.approx(plain_stationarity(np.diff(y[:, [0, 1, 3]]), 2, "c"))


@pytest.mark.parametrize("club", [[0], [0, 1], [0, 3]])
def test_nearly_identical_units_keep_their_digits(club):
    y = incomes(40, 9)
    y[:, 1:3] = y[:, :1] + 1e-7 * stream(0, "close").standard_normal((40, 2))
    (stats,) = Unions(y, 2, "n", "ct").stats(np.array(club), [np.array([[2]])])
    assert stats[0] == pytest.approx(plain_stationarity(y[:, [*club[1:], 2]] - y[:, :1], 2, "n"))


def test_result_is_labelled_and_numbered_by_size():
    y = pd.DataFrame(planted(1500, 0)[:, [8, 0, 1, 2]], columns=["far", "a", "b", "above"])
    result = stationarity_clubs(y, growth=False)
    assert result.membership.to_dict("list") == {"perfect": [2, 1, 1, 3], "relative": [2, 1, 1, 1]}
    assert result.clubs("relative") == [["a", "b", "above"], ["far"]]
    assert "3 (largest: 2; single units: 2)" in repr(result)
    with pytest.raises(ValueError, match="stage"):
        result.clubs("growth")


@pytest.mark.parametrize(
    ("y", "options", "error", "cause"),
    [
        (incomes(30, 1), {}, DataError, "at least two units"),
        (pd.DataFrame(incomes(30, 2), columns=["a", "a"]), {}, DataError, "2 columns named a"),
        (np.full((30, 2), np.nan), {}, DataError, "missing"),
        (incomes(4, 3), {}, InfeasibleTestError, "at least 5 observations"),
        (incomes(30, 3), {"lags": 30}, InfeasibleTestError, "30 lags"),
        (incomes(30, 3), {"lags": -1}, ValueError, "lags"),
        (incomes(30, 3), {"p_min": 5}, ValueError, "p_min"),
        (incomes(30, 3), {"score": lambda stats, _: stats * np.nan}, ValueError, "score"),
    ],
)
def test_bad_input_names_its_cause(y, options, error, cause):
    with pytest.raises(error, match=cause):
        stationarity_clubs(y, **options)


def test_cluster_correlation_is_the_papers_formula():
    a, b = stream(0, "partitions").integers(0, 4, (2, 25))
    in_a, in_b = ((x[:, None] == x) & ~np.eye(25, dtype=bool) for x in (a, b))
    expected = np.sqrt((in_a & in_b).sum() / (in_a.sum() ** 0.5 * in_b.sum() ** 0.5))
    assert cluster_correlation(a, b) == pytest.approx(expected)
    assert cluster_correlation(pd.Series(a), pd.Series(b)[::-1]) == pytest.approx(expected)
    assert cluster_correlation(["x", "x", "y"], [2, 2, 1]) == 1
    assert cluster_correlation([1, 2, 3], [1, 2, 3]) == 0  # the paper's footnote 2


def test_cluster_correlation_refuses_different_units():
    with pytest.raises(DataError, match="only one has b"):
        cluster_correlation(pd.Series({"a": 1, "b": 1}), pd.Series({"a": 1}))
    with pytest.raises(DataError, match="shapes"):
        cluster_correlation([1, 1], [1, 1, 2])
    with pytest.raises(DataError, match="missing"):
        cluster_correlation([1, None], [1, 1])


@pytest.mark.parametrize("p_min", [0.01, 0.2])
def test_unions_that_a_part_rules_out_need_no_test(p_min):
    class Counted:
        tested = 0

        def __call__(self, stats, law):
            self.tested += len(stats)
            return -np.expm1(law.logcdf(stats))

    class Bounded(Counted):
        def zero_from(self, law):
            return law.isf_bound(p_min)

    y, every, few = incomes(30, 40), Counted(), Bounded()
    expected = stationarity_clubs(y, p_min=p_min, score=every, growth=False)
    for score in (few, None):
        found = stationarity_clubs(y, p_min=p_min, score=score, growth=False)
        assert found.membership.equals(expected.membership)
        assert list(found.merges["pvalue"]) == pytest.approx(list(expected.merges["pvalue"]))
    assert few.tested < every.tested / 2
