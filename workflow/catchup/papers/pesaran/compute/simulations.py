"""The jobs that simulate: Table A, and what the paper's procedures find when the truth is known."""

from collections.abc import Iterable, Iterator
from itertools import product
from pathlib import Path
from typing import Any

import pandas as pd

from catchup.files import write_csv
from catchup.methods.common.many_series import Batch
from catchup.methods.common.seeds import stream
from catchup.methods.unit_roots.critical_values import random_walks, unit_root_distribution
from catchup.papers.pesaran.compute.conventions import TEST_LABELS, DecisionRules
from catchup.papers.pesaran.compute.decisions import TestedPairs, statistics_of

WALKS, STABLE = "random walks", "stable gaps"
RATE_KEYS = ["truth", "sample", "test", "order", "level"]
# Power is quoted to the nearest per cent, so it needs fewer draws than size.
_FEWER_FOR_POWER = 4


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


def _stable_gaps(nobs: int, half_life: float, rules: DecisionRules) -> Iterator[Batch]:
    """Gaussian first-order autoregressions, stationary from their first period."""
    root = 0.5 ** (1 / half_life)
    draws = stream(rules.seed, "power", nobs)
    for walks in random_walks(draws, nobs + 1, rules.replications // _FEWER_FOR_POWER):
        gaps = walks.values[1:] - walks.values[:-1]
        gaps[0] /= (1 - root**2) ** 0.5
        for period in range(1, nobs):
            gaps[period] += root * gaps[period - 1]
        yield Batch(gaps)


def _rates(
    sample: str, batches: Iterable[Batch], nobs: int, kpss_lags: int, rules: DecisionRules
) -> Iterator[tuple[Any, ...]]:
    chunks = [pd.DataFrame(statistics_of(batch, kpss_lags, rules)) for batch in batches]
    tested = TestedPairs(sample, pd.concat(chunks), [], list(range(nobs)), rules)
    for (test, order), level in product(tested.procedures, rules.levels):
        rule = tested.order_rules[order]
        rejects = None if test == "kpss" else tested.rejects_unit_root(test, rule, level).mean()
        yield sample, test, order, level, rejects, tested.converges(test, rule, level).mean()


def simulate_chance(
    critical_values: Path,
    rates: Path,
    sizes: Path,
    designs: dict[str, tuple[int, int]],
    half_life: float,
    settings: dict[str, Any],
) -> None:
    """The share of gaps that reject a unit root, and that converge, under each truth.

    `designs` holds each sample's length and KPSS window. `sizes` is the part on random walks and
    the two tracks, by length.
    """
    rules = DecisionRules(critical_values, **settings)
    rows: list[tuple[Any, ...]] = []
    for sample, (nobs, kpss_lags) in designs.items():
        truths = {
            WALKS: random_walks(stream(rules.seed, "chance", nobs), nobs, rules.replications),
            STABLE: _stable_gaps(nobs, half_life, rules),
        }
        for truth, batches in truths.items():
            rows += ((truth, *row) for row in _rates(sample, batches, nobs, kpss_lags, rules))
    table = pd.DataFrame(rows, columns=[*RATE_KEYS, "rejects", "converges"])
    write_csv(rates, table)
    by_length = table[table["truth"] == WALKS].assign(
        nobs=table["sample"].map(lambda sample: designs[sample][0]),
        track=table["order"].map({"published": "published", "aic": "corrected"}),
        rate=table["rejects"],
    )
    write_csv(sizes, by_length[["nobs", "test", "track", "level", "rate"]].dropna())
