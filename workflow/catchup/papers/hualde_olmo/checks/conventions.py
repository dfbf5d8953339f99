"""How near the print each convention comes. Nothing here feeds back into a result."""

import math
from collections.abc import Iterable, Mapping
from statistics import fmean

from catchup.exhibits import Cell, Label, Table
from catchup.papers.evidence import judged
from catchup.papers.hualde_olmo.design import DATASET, TESTS, Results
from catchup.papers.prose import listing
from catchup.verdicts.cell import agrees
from catchup.verdicts.review import Evidence

SLOPES, PHI1, RHO = "table-1/*/beta", "table-3/phi1/*", "table-3/rho/*"


def printed_cells(evidence: Evidence, pattern: str) -> list[str]:
    return [judgement.cell for judgement in judged(evidence, f"hualde-olmo/{pattern}")]


def computed(evidence: Evidence) -> Results:
    names = evidence.names("hualde-olmo/*")
    return {n: math.nan if (value := evidence.computed(n)) is None else value for n in names}


def mean_gap(evidence: Evidence, results: Results, pattern: str) -> float:
    """The mean absolute difference from the print."""
    return fmean(abs(results[n] - evidence.printed(n)) for n in printed_cells(evidence, pattern))


def printed_rejections(evidence: Evidence, test: str = "*") -> set[str]:
    return {n for n in printed_cells(evidence, f"table-4/*/{test}") if evidence.printed(n)}


def rejections(evidence: Evidence, results: Results, test: str = "*") -> set[str]:
    return {name for name in evidence.names(f"hualde-olmo/table-4/*/{test}") if results[name]}


def _ours(
    name: str, label: str, title: str, function: str, stub: Label, cells: list[Cell], note: str
) -> Table:
    return Table(
        name=f"hualde-olmo-table-{name}",
        label=f"Table {label}",
        title=title,
        code=f"papers.hualde_olmo.checks.conventions:{function}",
        data=[DATASET],
        ours=True,
        stub=stub,
        cells=cells,
        note=note,
    )


def _gap_cells(
    evidence: Evidence, others: Mapping[str, Results], columns: Mapping[str, str], decimals: int
) -> list[Cell]:
    cells = []
    names = [name for pattern in columns.values() for name in printed_cells(evidence, pattern)]
    for row, results in {"As in our tables": computed(evidence), **others}.items():
        for column, pattern in columns.items():
            gap = mean_gap(evidence, results, pattern)
            cells.append(
                Cell(row, ("Mean distance from the print", column), gap, decimals=decimals)
            )
        matches = sum(agrees(results[n], evidence.judgements[n].printed) for n in names)
        cells.append(Cell(row, ("Matches", f"of {len(names)}"), matches))
    return cells


def estimates_tried(evidence: Evidence) -> Table:
    columns = {
        "β": SLOPES,
        "s.e. of β": "table-1/*/se",
        "π₀": "table-2/*/trend",
        "s.e. of π₀": "table-2/*/se",
    }
    cells = _gap_cells(evidence, evidence.facts["other_estimates"], columns, 4)
    note = (
        "Each row changes one thing. Table 2 prints one or two significant digits, so its cells "
        "match easily under any convention."
    )
    title = "Conventions tried for Tables 1 and 2"
    return _ours("fm-ols", "R3", title, "estimates_tried", "Convention", cells, note)


def persistence_tried(evidence: Evidence) -> Table:
    columns = {"φ₁": PHI1, "φ₂": "table-3/phi2/*", "ρ": RHO}
    cells = _gap_cells(evidence, evidence.facts["other_persistence"], columns, 3)
    title, note = "Conventions tried for Table 3", "Each row changes one thing."
    return _ours("persistence", "R4", title, "persistence_tried", "Convention", cells, note)


def _listed(names: Iterable[str]) -> str:
    places = sorted(name.split("/")[2:4] for name in names)
    return listing(pair + "*" * (measure != "total") for measure, pair in places)


def rejections_found(evidence: Evidence) -> Table:
    facts, cells = evidence.facts, []
    for end, results in {
        facts["end"]: computed(evidence),
        facts["earlier_end"]: facts["earlier"],
    }.items():
        for test, label in TESTS.items():
            printed, ours = printed_rejections(evidence, test), rejections(evidence, results, test)
            values: dict[str, int | str] = {
                "Printed": len(printed),
                "Of those, found": len(printed & ours),
                "Others found": len(ours - printed),
                "Our pairs": _listed(ours),
            }
            cells += [Cell((f"To {end}", label), *entry) for entry in values.items()]
    title, note = "Table 4's rejections, printed and found", "A star marks GDP per head."
    return _ours("rejections", "R5", title, "rejections_found", ("Sample", "Test"), cells, note)


def dt_by_window(evidence: Evidence) -> Table:
    printed, cells = printed_rejections(evidence, "dt"), []
    for end, variants in evidence.facts["dt_variants"].items():
        for variant, outcome in variants.items():
            found = set(outcome["found"])
            values = {
                ("First stage", "Least p-value"): outcome["smallest_pvalue"],
                ("First stage", "Rejections"): outcome["first_stage"],
                ("Both stages", f"Of the {len(printed)} printed"): len(found & printed),
                ("Both stages", "Others"): len(found - printed),
            }
            cells += [Cell((f"To {end}", variant), *entry, decimals=3) for entry in values.items()]
    title = "Table 4's Hualde–Olmo entries, by the window M"
    note = (
        "Both measures of output together. The last two rows of each sample give the bootstrap "
        "another correlation than equation 12's. Neither is a valid test."
    )
    return _ours("dt", "R6", title, "dt_by_window", ("Sample", "Bootstrap"), cells, note)
