"""Each sample's verdicts on its pairs, for the page on which a reader looks a pair up."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from catchup.methods.common.arrays import Bools
from catchup.papers.pesaran.compute.conventions import TEST_LABELS, level_label
from catchup.papers.pesaran.compute.decisions import TestedPairs
from catchup.papers.pesaran.design import HEADLINE_TEST, dataset_of, sample_label
from catchup.papers.prose import period_span
from catchup.report.explorable import PairSample, PairTest

_RULE_NAMES = {"published": "the paper's lag rule", "corrected": "textbook AIC"}


def _test(
    tested: TestedPairs, name: str, rule: str, passes: Bools, columns: dict[str, NDArray[Any]]
) -> PairTest:
    values = [column.round(3).tolist() for column in columns.values()]
    rows = zip(tested.pairs["a"], tested.pairs["b"], passes.tolist(), *values, strict=True)
    degenerate = np.isnan(next(iter(columns.values())))
    testable = [row for row, skipped in zip(rows, degenerate, strict=True) if not skipped]
    return PairTest(paper="Pesaran", name=name, rule=rule, columns=list(columns), rows=testable)


def _tests(tested: TestedPairs) -> Iterator[PairTest]:
    rules, level = tested.rules, min(tested.rules.levels)
    tests = dict.fromkeys([HEADLINE_TEST, *TEST_LABELS])
    for test, track in [*((test, "published") for test in tests), (HEADLINE_TEST, "corrected")]:
        order, critical = tested.tracks[track], rules.unit_root(test, tested.nobs, level)
        yield _test(
            tested,
            f"{TEST_LABELS[test]}, {_RULE_NAMES[track]}",
            f"The pair converges if the statistic is below −{-critical:.2f}, which rejects a unit "
            f"root at {level_label(level)}, and the trend's t-ratio is within "
            f"±{rules.cotrending:.2f}.",
            tested.converges(test, order, level),
            {
                "Statistic": tested.statistic(test, order),
                "Trend's t-ratio": tested.statistic("cotrending", order),
                "Lags": tested.orders(order),
            },
        )
    yield _test(
        tested,
        "KPSS",
        f"The pair converges if the statistic is below {rules.kpss(level):.3f}, so that a stable "
        f"gap is not rejected at {level_label(level)}.",
        tested.passes_kpss(level),
        {"Statistic": tested.pairs["kpss"].to_numpy()},
    )
    order = tested.tracks["published"]
    yield _test(
        tested,
        "Equal growth",
        "The pair converges in growth, though perhaps not in levels, if the t-ratio of the "
        f"long-run growth gap is within ±{rules.growth(tested.nobs):.2f}.",
        tested.grows_alike("long_run", order),
        {"t-ratio": tested.statistic("growth_long_run", order)},
    )


def pair_sample(tested: TestedPairs, logs: pd.DataFrame) -> PairSample:
    return PairSample(
        key=f"pesaran-{tested.sample}",
        title=f"Pesaran: {sample_label(tested.sample)}, {period_span(tested.years)}",
        dataset=dataset_of(tested.sample),
        logs=logs,
        tests=list(_tests(tested)),
    )
