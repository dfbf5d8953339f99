"""Tables 1–4, and their conclusions on a shorter sample."""

from collections.abc import Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase
from itertools import product
from typing import Any

from catchup.exhibits import Cell, Label, Table
from catchup.papers.hualde_olmo.compute.application import Application
from catchup.papers.hualde_olmo.design import (
    DATASET,
    MEASURES,
    PAIRS,
    SLUG,
    TESTS,
    UNITS,
    Results,
)

_ROWS = (
    "The country of the row is x₂, and that of the column x₁. Standard errors are in brackets. The "
    "paper writes GER and JPY for DEU and JPN."
)


@dataclass(frozen=True)
class Tracks:
    """Every result on both tracks, and as published on each other release of the data."""

    published: Results
    corrected: Results
    releases: Mapping[str, Results]

    def cell(self, row: Label, column: Label, key: str, panel: str, **more: Any) -> Cell:
        name = f"{SLUG}/{key}"
        releases = {release: results[name] for release, results in self.releases.items()}
        value, corrected = self.published[name], self.corrected[name]
        return Cell(row, column, value, name, panel, corrected, 3, releases=releases, **more)


def _table(number: int, title: str, function: str, cells: list[Cell], note: str) -> Table:
    return Table(
        name=f"{SLUG}-table-{number}",
        label=f"Table {number}",
        title=title,
        code=f"papers.hualde_olmo.tables.tables_1_to_4:{function}",
        data=[DATASET],
        stub="x₂/x₁",
        cells=cells,
        note=note,
    )


def estimates_table(tracks: Tracks, number: int, term: str, symbol: str) -> Table:
    cells = []
    for (measure, panel), (pair, (row, column)) in product(MEASURES.items(), PAIRS.items()):
        for part, label, pattern in ((term, symbol, "{}"), ("se", "s.e.", "({})")):
            key = f"table-{number}/{measure}/{pair}/{part}"
            cells.append(tracks.cell((row, label), column, key, panel, pattern=pattern))
    noun = "slope" if term == "beta" else term
    title = f"The {noun} {symbol} in x₂ = c₀ + π₀t + βx₁ + v, by FM-OLS"
    return _table(number, title, "estimates_table", cells, _ROWS)


def persistence_table(tracks: Tracks) -> Table:
    top, bottom = "Autocorrelations: φ₁ of growth, φ₂ of each pair's errors", "Correlations ρ"
    cells = [tracks.cell(unit, "φ₁", f"table-3/phi1/{unit}", top) for unit in UNITS[:-1]]
    for key, panel in (("phi2", top), ("rho", bottom)):
        cells += [
            tracks.cell(*units, f"table-3/{key}/{pair}", panel) for pair, units in PAIRS.items()
        ]
    note = (
        "The errors are the residuals v of Tables 1 and 2. Growth and the errors each get a "
        "first-order autoregression, and ρ is the correlation of the two sets of shocks that are "
        "left."
    )
    return _table(3, "Persistence and correlation, for log GDP", "persistence_table", cells, note)


def decisions_table(tracks: Tracks) -> Table:
    cells = []
    for (measure, panel), (pair, units) in product(MEASURES.items(), PAIRS.items()):
        for position, test in enumerate(TESTS):
            key, pattern = f"table-4/{measure}/{pair}/{test}", ",{}" if position else "{}"
            cells.append(tracks.cell(*units, key, panel, pattern=pattern, kind="decision"))
    note = (
        f"Each entry lists four tests in this order: {', '.join(TESTS.values())}. A 1 means that "
        "the test finds convergence. Most matches are shared zeros, so Table R3 counts the ones."
    )
    return _table(4, "Which tests find convergence, pair by pair", "decisions_table", cells, note)


def earlier_table(samples: Mapping[str, Application]) -> Table:
    cells = []
    for key, sample in samples.items():
        results, years = sample.results(), sample.logs["total"].index

        def matching(pattern: str, results: Results = results) -> list[float]:
            return [v for name, v in results.items() if fnmatchcase(name, f"{SLUG}/{pattern}")]

        counts = {
            "Pairs with Germany whose slope is negative": sum(
                slope < 0 for slope in matching("table-1/*DEU*/beta")
            ),
            "Pairs whose relation has no significant trend": len(sample.cotrending()),
            **{
                f"Pairs that converge: {label}": int(sum(matching(f"table-4/*/{test}")))
                for test, label in TESTS.items()
            },
        }
        cells += [
            Cell(row, f"{years[0]}–{years[-1]}", count, f"{SLUG}/earlier/{key}/{row}")
            for row, count in counts.items()
        ]
    return Table(
        name=f"{SLUG}-table-earlier",
        label="Table R6",
        title="What Tables 1, 2 and 4 show when the last years are left out",
        code="papers.hualde_olmo.tables.tables_1_to_4:earlier_table",
        data=[DATASET],
        ours=True,
        cells=cells,
        note="These are counts on the as-published track, for both measures of output together.",
    )
