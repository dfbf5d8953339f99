"""The four tests of each pair, for the page on which readers look pairs up."""

from collections.abc import Iterator

from catchup.papers.hualde_olmo.compute.application import Application
from catchup.papers.hualde_olmo.design import DATASET, PAIRS, SLUG
from catchup.papers.prose import period_span
from catchup.report.explorable import PairSample, PairTest

_MEASURES = {"total": "total GDP", "per-capita": "GDP per head"}
_NO_TREND = "and the relation has no significant trend"
_TESTS = {
    "dt": (
        "Positive cointegration",
        f"the detrended outputs are more correlated than random walks would be, {_NO_TREND}",
    ),
    "pesaran": ("Pesaran's test", f"the gap has no unit root, {_NO_TREND}"),
    "hansen": ("Hansen's test", f"the errors of the relation have no unit root, {_NO_TREND}"),
    "sl": ("Silva Lopes' test", "the gap has no unit root, in a test that allows no trend"),
}


def pair_samples(application: Application) -> Iterator[PairSample]:
    for measure, tests in application.tests.items():
        logs, found, level = application.logs[measure], tests.convergence(), tests.level
        columns = {
            test: {"Statistic": stage.stat, "Critical value": stage.critical_value(level)}
            for test, stage in tests.rivals.items()
        }
        columns["dt"] = {"Statistic": tests.correlations.stat, "p-value": tests.pvalue}
        columns["pesaran"]["t-ratio of the trend"] = tests.rivals["pesaran"].trend_stat
        for test in ("dt", "hansen"):
            columns[test]["t-ratio of the trend"] = tests.relation.trend_stat
        yield PairSample(
            key=f"{SLUG}-{measure}",
            title=f"Hualde and Olmo: the G7's {_MEASURES[measure]}, {period_span(logs.index)}",
            dataset=DATASET,
            logs=logs,
            names={"OECD": "The OECD"},
            tests=[
                PairTest(
                    paper="Hualde and Olmo",
                    name=name,
                    rule=f"The pair converges if, at {level:.0%}, {rule}.",
                    columns=list(columns[test]),
                    rows=[
                        (*units, *values)
                        for units, *values in zip(
                            PAIRS.values(), found[test], *columns[test].values(), strict=True
                        )
                    ],
                )
                for test, (name, rule) in _TESTS.items()
            ],
        )
