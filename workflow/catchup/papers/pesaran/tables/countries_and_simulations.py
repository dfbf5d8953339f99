"""Tables 1a, 1b and A, and our table of what chance rejects."""

import math
from collections.abc import Iterator, Mapping
from itertools import product

import pandas as pd

from catchup.data.countries import country_name
from catchup.exhibits import Cell, Table
from catchup.papers.pesaran.compute.conventions import (
    TEST_LABELS,
    TRACK_LABELS,
    TRACK_ORDERS,
    key_of,
    level_key,
    level_label,
)
from catchup.papers.pesaran.compute.decisions import TestedPairs
from catchup.papers.pesaran.compute.simulations import WALKS
from catchup.papers.pesaran.design import (
    MADDISON,
    MADDISON_NAMES,
    PENN,
    PENN_SAMPLES,
    REGION_NAMES,
    group_label,
    members,
)

# From the note to Table A.
_PAPERS_REPLICATIONS = 10_000
_TRENDS = {"c": ("intercept", "Intercept only"), "ct": ("trend", "Intercept and linear trend")}


def _composition(row: str, units: list[str], panel: str = "") -> list[Cell]:
    names = ", ".join(sorted(map(country_name, units)))
    return [Cell(row, "N", len(units), panel=panel), Cell(row, "Countries", names, panel=panel)]


def country_tables(samples: Mapping[str, TestedPairs]) -> Iterator[Table]:
    penn, maddison = [], []
    for sample, region in product(PENN_SAMPLES, REGION_NAMES):
        tested = samples[sample]
        penn += _composition(group_label(region), members(region, tested.units), tested.span)
    for sample, label in MADDISON_NAMES.items():
        maddison += _composition(f"{label}, {samples[sample].span}", samples[sample].units)
    code = "papers.pesaran.tables.countries_and_simulations:country_tables"
    yield Table(
        name="pesaran-table-1a",
        label="Table 1a",
        title="Country groups in the Penn World Table",
        code=code,
        data=[PENN],
        note="A sample holds every country whose output is known in all of its years.",
        cells=penn,
    )
    yield Table(
        name="pesaran-table-1b",
        label="Table 1b",
        title="Country groups in Maddison's data",
        code=code,
        data=[MADDISON],
        cells=maddison,
    )


def table_a(quantiles: pd.DataFrame, replications: int) -> Table:
    # The paper's quantiles are as noisy as ours would be with its number of replications.
    both_simulations = math.sqrt(1 + replications / _PAPERS_REPLICATIONS)
    cells = [
        Cell(
            (level_label(row.level), TEST_LABELS[row.test]),
            f"T = {row.nobs}",
            row.value,
            f"pesaran/table-A/{_TRENDS[row.trend][0]}/{key_of(row.test)}/T{row.nobs}/"
            + level_key(row.level),
            panel=_TRENDS[row.trend][1],
            decimals=4,
            se=row.se * both_simulations,
        )
        for row in quantiles.drop_duplicates().itertuples()
    ]
    return Table(
        name="pesaran-table-A",
        label="Table A",
        title="Critical values of the unit root tests",
        code="papers.pesaran.compute.simulations:simulate_table_a",
        note=f"We simulate {replications:,} Gaussian random walks and test them with no lagged "
        "changes. The paper's values are simulated too, so a difference is judged against the "
        "error of both simulations.",
        stub=("Level", "Test"),
        cells=cells,
    )


def chance_table(samples: Mapping[str, TestedPairs], rates: pd.Series) -> Table:
    cells: list[Cell] = []
    for track, test, sample in product(TRACK_LABELS, TEST_LABELS, PENN_SAMPLES):
        tested = samples[sample]
        order, level = tested.tracks[track], min(tested.rules.levels)
        shares = {
            "Data": tested.rejects_unit_root(test, order, level).mean(),
            "Chance": rates[WALKS, sample, test, TRACK_ORDERS[track], level],
        }
        row, name = (TRACK_LABELS[track], TEST_LABELS[test]), f"pesaran/chance/{track}/{sample}"
        cells += (
            Cell(row, (tested.span, kind), 100 * share, f"{name}/{key_of(test)}/{kind.lower()}")
            for kind, share in shares.items()
        )
    return Table(
        name="pesaran-table-chance",
        label="Table R1",
        title=f"How often a unit root is rejected at {level_label(level)} when a rule picks the "
        "lags: in the data and by chance, per cent",
        code="papers.pesaran.compute.simulations:simulate_chance",
        data=[PENN],
        note=f"Chance is the same procedure on {tested.rules.replications:,} Gaussian random "
        "walks, none of which converges. Real gaps have serially correlated changes, and pairs "
        "share countries, so the comparison is a yardstick and not a formal test.",
        ours=True,
        stub=("Lag rule", "Test"),
        cells=cells,
    )
