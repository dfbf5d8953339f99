"""Tables 7 and 8: unit root tests on the mean difference of each group."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from catchup.exhibits import Cell, Table
from catchup.methods.common.many_series import Batch
from catchup.methods.pairwise.all_pairs import at_every_order
from catchup.methods.unit_roots.dickey_fuller_batch import adf_fits
from catchup.papers.pesaran.compute.conventions import (
    TEST_LABELS,
    DecisionRules,
    key_of,
    level_label,
)
from catchup.papers.pesaran.design import PENN, group_label
from catchup.papers.prose import period_span


def _cells(prefix: str, group: str, series: pd.Series, rules: DecisionRules) -> Iterator[Cell]:
    batch = Batch(series.to_numpy(dtype=np.float64)[:, None])
    statistics = at_every_order(batch, "ct", rules.max_lags)
    # Unlike the pair tables, these two do use the textbook AIC.
    order = int(adf_fits(batch, rules.max_lags, "ct").select_order()[0])
    for test, label in TEST_LABELS.items():
        name, panel = f"{prefix}/{group}/{key_of(test)}", group_label(group)
        for p in range(rules.max_lags + 1):
            stat = statistics[f"{test}_p{p}"][0]
            stars = sum(stat < rules.unit_root(test, len(series), level) for level in rules.levels)
            pattern = "{}" + "*" * int(stars)
            yield Cell(label, f"p = {p}", stat, f"{name}/p{p}", panel, decimals=3, pattern=pattern)
        yield Cell(label, "p(AIC)", order, f"{name}/aic-order", panel)


def dispersion_tables(measures: pd.DataFrame, rules: DecisionRules) -> Iterator[Table]:
    levels = enumerate(sorted(rules.levels, reverse=True), 1)
    stars = ", ".join(f"{'*' * n} {level_label(level)}" for n, level in levels)
    span = period_span(sorted(measures["period"]))
    for number, measure in ((7, "mean_difference"), (8, "weighted_mean_difference")):
        weights = "population" if measure.startswith("weighted") else "equal"
        yield Table(
            name=f"pesaran-table-{number}",
            label=f"Table {number}",
            title=f"Unit root tests on the mean difference with {weights} weights, {span}",
            code="papers.pesaran.tables.dispersion:dispersion_tables",
            data=[PENN],
            note="The regressions have an intercept, a linear trend and p lagged changes; p(AIC) "
            f"is the p that Akaike's criterion picks. Stars mark a rejected unit root: {stars}.",
            cells=[
                cell
                for group, rows in measures.groupby("group", sort=False)
                for cell in _cells(f"pesaran/table-{number}", group, rows[measure], rules)
            ],
        )
