"""The tables that need no data: I, II, III and AI."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product

import numpy as np
import pandas as pd

from catchup.exhibits import Cell, Table
from catchup.methods.common.cramer_von_mises import CramerVonMises
from catchup.papers.hobijn_franses.design import RATES, SLUG, STATED_REPLICATIONS, TESTS

_CODE = "papers.hobijn_franses.tables.theory"
TEST_LABELS = {"zero-mean": "Zero-mean test", "level": "Level test"}
DIMENSIONS, PERCENTS = (1, 2, 3, 4, 5, 10, 20, 30, 40, 50), (50, 90, 95, 99)


def _text_cells(columns: Sequence[str], rows: Mapping[str, Sequence[str]]) -> list[Cell]:
    return [
        Cell(row, column, text)
        for row, texts in rows.items()
        for column, text in zip(columns, texts, strict=True)
    ]


def definition_tables() -> Iterator[Table]:
    restrictions = {
        "Asymptotically perfect": ("equal", "equal", "equal"),
        "Asymptotically relative": ("free", "equal", "equal"),
        "Growth rates": ("free", "free", "equal"),
    }
    yield Table(
        name=f"{SLUG}-table-I",
        label="Table I",
        title="What each type of convergence requires of two countries",
        code=f"{_CODE}:definition_tables",
        stub="Type of convergence",
        cells=_text_cells(("Intercepts a", "Loadings D*", "Slopes b"), restrictions),
        note="In equation 2, log income is an intercept, a linear trend, loadings on the common "
        "stochastic trends, and a stationary term. These are definitions, with nothing to compute.",
    )
    nulls = {
        "H₀: zero-mean stationarity": ("0", "0", "0"),
        "Hμ: level stationarity": ("free", "0", "0"),
    }
    yield Table(
        name=f"{SLUG}-table-II",
        label="Table II",
        title="The null hypotheses, on the gaps within a group",
        code=f"{_CODE}:definition_tables",
        stub="Hypothesis",
        cells=_text_cells(("Intercepts α", "Slopes β", "Stochastic trends m"), nulls),
        note="These too are definitions. The first is perfect convergence, the second relative.",
    )


def percentile_name(test: str, dimension: int, percent: int) -> str:
    return f"{SLUG}/table-III/{test}/k{dimension}/q{percent}"


def percentile_table() -> Table:
    cells = []
    for dimension, (trend, test), percent in product(DIMENSIONS, TESTS.items(), PERCENTS):
        law, share = CramerVonMises(dimension, trend), percent / 100
        quantile = law.ppf(share)
        error = np.sqrt(share * (1 - share) / STATED_REPLICATIONS) / law.pdf(quantile)
        name = percentile_name(test, dimension, percent)
        column = TEST_LABELS[test], f"{share:.2f}"
        cells.append(Cell(str(dimension), column, quantile, name, decimals=3, se=float(error)))
    return Table(
        name=f"{SLUG}-table-III",
        label="Table III",
        title="Percentiles of the test statistics in large samples, if the gaps are stable",
        code=f"{_CODE}:percentile_table",
        stub="k",
        cells=cells,
        note="k is the number of gaps tested at once. Our percentiles are exact, and the paper's "
        "are simulated. A difference is judged by the standard "
        f"error of a percentile of {STATED_REPLICATIONS:,} draws, as the paper states.",
    )


def _rate(of_size: int, of_bandwidth: int) -> str:
    return {0: "null holds", 1: "T", 2: "T²", 3: "T³"}[of_size] + "/l" * (of_bandwidth < 0)


def rate_table(rates: pd.DataFrame, sizes: list[int], bandwidths: list[int], draws: int) -> Table:
    exponents = rates.set_index(["case", "test", "base"])["exponent"]
    cells = []
    for case, (label, *stated) in RATES.items():
        for (test, heading), powers in zip(TEST_LABELS.items(), stated, strict=True):
            cells.append(Cell(label, (heading, "Stated rate"), _rate(*powers)))
            for base in ("T", "l"):
                name = f"{SLUG}/rates/{case}/{test}/{base}"
                column = heading, f"Power of {base}"
                cells.append(Cell(label, column, exponents[case, test, base], name))
    return Table(
        name=f"{SLUG}-table-AI",
        label="Table AI",
        title="How fast the statistics grow with the sample, as stated and as simulated",
        code=f"{_CODE}:rate_table",
        stub="Case",
        cells=cells,
        note="The simulated powers and the last row are ours. A power is a slope of the log "
        f"statistic on log T and log(l + 1), over T = {', '.join(map(str, sizes))} and l = "
        f"{', '.join(map(str, bandwidths))}, in {draws} draws of two series: the one named, and "
        f"noise. No standard error exceeds {np.ceil(100 * rates['se'].max()) / 100:.2f}.",
    )
