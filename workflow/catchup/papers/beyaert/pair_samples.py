"""The verdicts on her gaps, for the page on which a reader looks a pair up."""

from functools import partial

import pandas as pd

from catchup.methods.fractional.classes import CLASS_WARNING
from catchup.papers.beyaert.compute.decisions import mostly_reverts
from catchup.papers.beyaert.design import NEAREST, PAIRS, ROWS, US_PAIRS, Results
from catchup.papers.prose import period_span
from catchup.report.explorable import PairSample, PairTest


def pair_sample(logs: pd.DataFrame, found: Results, level: float) -> PairSample:
    test = partial(PairTest, paper="Beyaert")
    memory = test(
        name="Memory d, as published",
        rule="Shocks to the gap die out if at least half of her estimates of its memory d are "
        f"significantly below 1, at {100 * level:g}%.",
        columns=[f"Row {label}" for label in ROWS.values()],
        rows=[
            (*p, mostly_reverts(found, p), *(found.get(f"{p.memory_key}/{r}/d") for r in ROWS))
            for p in PAIRS
        ],
    )
    classes = test(
        name="Fractional class, corrected",
        rule="The pair converges if d is significantly below 1 and the gap has no significant "
        f"trend away from zero. {CLASS_WARNING}",
        columns=["Class"],
        rows=[
            (*p, found[f"{p.trend_key}/class-converges"], found[f"{p.trend_key}/class"])
            for p in PAIRS
        ],
    )
    adf = test(
        name="ADF",
        rule="The gap is stationary about a trend if the test rejects a unit root at 5%.",
        columns=["Statistic", "5% critical value", "Lags"],
        rows=[
            (
                *pair,
                found[f"{key}/verdict"] != "I(1)",
                found[key],
                found[f"{key}/critical"]["5%"],
                found[f"{key}/lags"],
            )
            for pair in US_PAIRS
            for key in [f"{pair.unit_root_key}/adf"]
        ],
    )
    title = f"Beyaert: {logs.shape[1]} countries, {period_span(logs.index)}"
    tests = [memory, classes, adf]
    return PairSample(key="beyaert", title=title, dataset=NEAREST, logs=logs, tests=tests)
