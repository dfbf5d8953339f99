"""Tables 1–4, and the same results on a shorter sample."""

from collections.abc import Iterator, Mapping
from itertools import product

from catchup.exhibits import Cell, Table
from catchup.papers.hualde_olmo.design import DATASET, MEASURES, PAIRS, TESTS, UNITS, Results

_ROWS = "The row is x₂ and the column x₁. The paper writes GER and JPY for DEU and JPN."


def _table(number: int, title: str, function: str, cells: list[Cell], note: str) -> Table:
    return Table(
        name=f"hualde-olmo-table-{number}",
        label=f"Table {number}",
        title=title,
        code=f"papers.hualde_olmo.tables.tables_1_to_4:{function}",
        data=[DATASET],
        stub="x₂/x₁",
        cells=cells,
        note=note,
    )


def estimates_table(results: Results, number: int, term: str, symbol: str) -> Table:
    cells = []
    for (measure, panel), (pair, (row, column)) in product(MEASURES.items(), PAIRS.items()):
        for part, label, pattern in ((term, symbol, "{}"), ("se", "s.e.", "({})")):
            name = f"hualde-olmo/table-{number}/{measure}/{pair}/{part}"
            place = (row, label), column
            cells.append(Cell(*place, results[name], name, panel, decimals=3, pattern=pattern))
    title = f"FM-OLS estimates of {symbol} in x₂ = c₀ + π₀t + βx₁ + v"
    return _table(number, title, "estimates_table", cells, _ROWS)


def persistence_table(results: Results) -> Table:
    def cell(row: str, column: str, key: str, panel: str) -> Cell:
        name = f"hualde-olmo/table-3/{key}"
        return Cell(row, column, results[name], name, panel, decimals=3)

    top, bottom = "AR(1) coefficients: φ₁ of growth, φ₂ of each pair's errors", "Correlations ρ"
    cells = [cell(unit, "φ₁", f"phi1/{unit}", top) for unit in UNITS[:-1]]
    for key, panel in (("phi2", top), ("rho", bottom)):
        cells += [cell(*units, f"{key}/{pair}", panel) for pair, units in PAIRS.items()]
    note = (
        "Each AR(1) has a constant. The errors are the FM-OLS residuals, and ρ is the correlation "
        "of their AR(1) innovations with those of x₁'s growth, as in equations 9 and 13."
    )
    return _table(3, "Persistence and correlation, for log GDP", "persistence_table", cells, note)


def decisions_table(results: Results) -> Table:
    cells = []
    for (measure, panel), (pair, units) in product(MEASURES.items(), PAIRS.items()):
        for position, test in enumerate(TESTS):
            name = f"hualde-olmo/table-4/{measure}/{pair}/{test}"
            cells.append(
                Cell(*units, results[name], name, panel, pattern=",{}" if position else "{}")
            )
    note = (
        f"The entries are the tests of {', '.join(TESTS.values())}, in that order; 1 means that "
        "convergence is found. Pesaran's test takes β = 1. Most matches are shared zeros: see "
        "Table R5 for the rejections."
    )
    return _table(4, "Outcomes of the four tests of convergence", "decisions_table", cells, note)


def _side_by_side(by_end: Mapping[int, Results]) -> Iterator[Cell]:
    for (measure, panel), pair in product(MEASURES.items(), PAIRS):
        keys = {"β": f"table-1/{measure}/{pair}/beta", "π₀": f"table-2/{measure}/{pair}/trend"}
        if measure == "total":
            keys |= {"φ": f"table-3/phi2/{pair}", "ρ": f"table-3/rho/{pair}"}
        for (symbol, key), (end, results) in product(keys.items(), by_end.items()):
            value = results[f"hualde-olmo/{key}"]
            yield Cell(pair, (symbol, str(end)), value, panel=panel, decimals=3)
        for end, results in by_end.items():
            found = [results[f"hualde-olmo/table-4/{measure}/{pair}/{test}"] for test in TESTS]
            yield Cell(pair, ("Tests", str(end)), ",".join(map(str, found)), panel=panel)
    for unit, (end, results) in product(UNITS[:-1], by_end.items()):
        value = results[f"hualde-olmo/table-3/phi1/{unit}"]
        yield Cell(unit, ("φ", str(end)), value, panel="Growth of GDP", decimals=3)


def earlier_table(by_end: Mapping[int, Results]) -> Table:
    return Table(
        name="hualde-olmo-table-earlier",
        label="Table R7",
        title="Tables 1–4 by the sample's last year",
        code="papers.hualde_olmo.tables.tables_1_to_4:earlier_table",
        data=[DATASET],
        ours=True,
        stub="x₂–x₁",
        cells=list(_side_by_side(by_end)),
        note="φ is φ₂ for a pair and φ₁ for a country. The tests are in Table 4's order.",
    )
