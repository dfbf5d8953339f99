"""How the simulated sizes and powers move with what the paper leaves open."""

from collections.abc import Mapping

import pandas as pd

from catchup.exhibits import Cell, Table
from catchup.papers.hualde_olmo.design import BASELINE, KNOWN_RHO, TESTS

# A column's test, stage, β and delay.
_Column = tuple[str, str, float, int]
_AVERAGES = (
    "The entries are the per cent of simulated pairs in which the test rejects, averaged over the "
    "designs of Figures 1–4. "
)


def _cells(rates: pd.DataFrame, columns: Mapping[tuple[str, str], _Column]) -> list[Cell]:
    tests = {test for test, *_ in columns.values()}
    varied = rates[rates["test"].isin(tests) & (rates["variant"] != BASELINE)]
    cells = []
    for (nobs, variant), rows in varied.groupby(["nobs", "variant"], sort=False):
        means = 100 * rows.groupby(["test", "stage", "beta", "delay"])["rate"].mean()
        row = f"T = {nobs}", variant
        cells += [Cell(row, label, means[key], decimals=1) for label, key in columns.items()]
    return cells


def window_table(rates: pd.DataFrame) -> Table:
    columns = {
        (heading, label): ("dt", stage, beta, delay)
        for stage, heading in (("first", "First stage"), ("both", "Both stages"))
        for label, beta, delay in (("Size", 0, 0), ("Size, delayed", 0, 1), ("Power", 1, 0))
    }
    return Table(
        name="hualde-olmo-table-window",
        label="Table R7",
        title="Size and power of the Hualde–Olmo test, by the window M",
        code="papers.hualde_olmo.tables.study:window_table",
        ours=True,
        cells=_cells(rates, columns),
        note=_AVERAGES + "Size is that rate for pairs that are not cointegrated, and power for "
        "pairs that converge with β = 1. In the delayed design, which is ours, one economy's "
        "shocks reach the other a year later. The plug-in test takes its critical value from the "
        f"limiting distribution. “{KNOWN_RHO}” gives the bootstrap the true correlation of the "
        "shocks, in place of its estimate.",
    )


def order_table(rates: pd.DataFrame) -> Table:
    columns = {
        (TESTS[test], label): (test, stage, beta, 0)
        for test in ("pesaran", "hansen", "sl")
        for label, stage, beta in (("Size", "first", 0), ("Power", "both", 1))
    }
    return Table(
        name="hualde-olmo-table-order",
        label="Table R8",
        title="Size and power of the rivals, by the number of lags p in their regressions",
        code="papers.hualde_olmo.tables.study:order_table",
        ours=True,
        cells=_cells(rates, columns),
        note=_AVERAGES + "Size is that of the unit root stage, for pairs that are not "
        "cointegrated. Power is that of the whole test, for pairs that converge with β = 1. BIC, "
        "the Bayesian information criterion, chooses up to ⌊4(T/100)^¼⌋ lags.",
    )
