"""The jobs that simulate: Table A, and what each rule for the order rejects on random walks."""

from itertools import product
from pathlib import Path
from typing import Any

import pandas as pd

from catchup.files import write_csv
from catchup.methods.common.seeds import stream
from catchup.methods.pairwise.all_pairs import at_every_order
from catchup.methods.unit_roots.critical_values import random_walks, unit_root_distribution
from catchup.papers.pesaran.compute.conventions import TEST_LABELS, TRACKS, DecisionRules
from catchup.papers.pesaran.compute.decisions import TestedPairs


def simulate_table_a(
    quantiles: Path, sizes: list[int], levels: list[float], replications: int, seed: int
) -> None:
    """The paper does not state the order of its simulated regressions; we use none."""
    rows = []
    for trend, level, test, nobs in product(("c", "ct"), sorted(levels), TEST_LABELS, sizes):
        null = unit_root_distribution(test, nobs, trend, 0, replications, seed)
        rows.append(
            (trend, level, test, nobs, null.critical_value(level), null.standard_error(level))
        )
    write_csv(
        quantiles, pd.DataFrame(rows, columns=["trend", "level", "test", "nobs", "value", "se"])
    )


def _tested_walks(nobs: int, rules: DecisionRules) -> TestedPairs:
    walks = random_walks(stream(rules.seed, "chance", nobs), nobs, rules.replications)
    chunks = [pd.DataFrame(at_every_order(batch, "ct", rules.max_lags)) for batch in walks]
    return TestedPairs(pd.concat(chunks), [], list(range(nobs)), rules)


def simulate_chance(
    critical_values: Path, rates: Path, sizes: list[int], settings: dict[str, Any]
) -> None:
    rules = DecisionRules(critical_values, **settings)
    rows = []
    for nobs in dict.fromkeys(sizes):
        walks = _tested_walks(nobs, rules)
        for test, (track, order), level in product(TEST_LABELS, TRACKS.items(), rules.levels):
            rows.append(
                (nobs, test, track, level, walks.rejects_unit_root(test, order, level).mean())
            )
    write_csv(rates, pd.DataFrame(rows, columns=["nobs", "test", "track", "level", "rate"]))
