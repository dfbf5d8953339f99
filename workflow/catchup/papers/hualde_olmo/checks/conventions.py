"""How near the print each convention and each release comes. Nothing here feeds a result."""

import math
from collections.abc import Iterable, Mapping
from statistics import fmean

from catchup.exhibits import Cell, Label, Table
from catchup.papers.evidence import judged
from catchup.papers.hualde_olmo.design import DATASET, RIVALS, SLUG, TESTS, Results
from catchup.papers.prose import listing
from catchup.verdicts.cell import agrees
from catchup.verdicts.review import Evidence

SLOPES = "table-1/*/beta"
PUBLISHED, CORRECTED = "As published", "Corrected"


def printed_cells(evidence: Evidence, *patterns: str) -> list[str]:
    return [j.cell for pattern in patterns for j in judged(evidence, f"{SLUG}/{pattern}")]


def _numbers(values: Mapping[str, object]) -> Results:
    return {n: v if isinstance(v, int | float) else math.nan for n, v in values.items()}


def computed(evidence: Evidence, corrected: bool = False) -> Results:
    return _numbers({n: evidence.computed(n, corrected) for n in evidence.names(f"{SLUG}/table-*")})


def on_releases(evidence: Evidence) -> dict[str, Results]:
    """The as-published results on each other release that is held, nearest first."""
    cells = [evidence.cells[name] for name in evidence.names(f"{SLUG}/table-*")]
    return {r: _numbers({c.name: c.releases[r] for c in cells}) for r in cells[0].releases}


def mean_gap(evidence: Evidence, results: Results, pattern: str) -> float:
    """The mean absolute difference from the print."""
    return fmean(abs(results[n] - evidence.printed(n)) for n in printed_cells(evidence, pattern))


def matches(evidence: Evidence, results: Results, names: Iterable[str]) -> int:
    return sum(agrees(results[name], evidence.judgements[name].printed) for name in names)


def printed_rejections(evidence: Evidence, test: str = "*") -> set[str]:
    return {n for n in printed_cells(evidence, f"table-4/*/{test}") if evidence.printed(n)}


def rejections(evidence: Evidence, results: Results, test: str = "*") -> set[str]:
    return {name for name in evidence.names(f"{SLUG}/table-4/*/{test}") if results[name]}


def rival_cells(evidence: Evidence) -> list[str]:
    return printed_cells(evidence, *(f"table-4/*/{test}" for test in RIVALS))


def _ours(
    name: str, label: str, title: str, function: str, stub: Label, cells: list[Cell], note: str
) -> Table:
    return Table(
        name=f"{SLUG}-table-{name}",
        label=f"Table {label}",
        title=title,
        code=f"papers.hualde_olmo.checks.conventions:{function}",
        data=[DATASET],
        ours=True,
        stub=stub,
        cells=cells,
        note=note,
    )


def _variants(evidence: Evidence, part: str) -> dict[str, Results]:
    releases = {evidence.provenance[r].title: found for r, found in on_releases(evidence).items()}
    return {
        PUBLISHED: computed(evidence),
        **releases,
        **evidence.facts["other_readings"][part],
        CORRECTED: computed(evidence, corrected=True),
    }


def _gap_cells(
    evidence: Evidence, part: str, columns: Mapping[str, str], decimals: int
) -> list[Cell]:
    cells, names = [], printed_cells(evidence, *columns.values())
    for row, results in _variants(evidence, part).items():
        for column, pattern in columns.items():
            place = row, ("Mean distance from the print", column)
            cells.append(Cell(*place, mean_gap(evidence, results, pattern), decimals=decimals))
        cells.append(Cell(row, ("Matches", f"of {len(names)}"), matches(evidence, results, names)))
    return cells


_ONE_CHANGE = "Each row between the first and the last changes one thing in the first."


def estimates_tried(evidence: Evidence) -> Table:
    columns = {
        "β": SLOPES,
        "s.e. of β": "table-1/*/se",
        "π₀": "table-2/*/trend",
        "s.e. of π₀": "table-2/*/se",
    }
    cells = _gap_cells(evidence, "estimates", columns, 4)
    note = f"{_ONE_CHANGE} Table 2 prints only one or two digits, so its cells match more easily."
    title = "How near Tables 1 and 2 come to the print under other choices"
    return _ours("fm-ols", "R1", title, "estimates_tried", "Choice", cells, note)


def persistence_tried(evidence: Evidence) -> Table:
    columns = {"φ₁": "table-3/phi1/*", "φ₂": "table-3/phi2/*", "ρ": "table-3/rho/*"}
    cells = _gap_cells(evidence, "persistence", columns, 3)
    title = "How near Table 3 comes to the print under other choices"
    return _ours("persistence", "R2", title, "persistence_tried", "Choice", cells, _ONE_CHANGE)


def _listed(names: Iterable[str]) -> str:
    places = sorted(name.split("/")[2:4] for name in names)
    return listing(pair + "*" * (measure != "total") for measure, pair in places)


def rejections_found(evidence: Evidence) -> Table:
    cells = []
    for track in (PUBLISHED, CORRECTED):
        results = computed(evidence, track == CORRECTED)
        for test, label in TESTS.items():
            printed, ours = printed_rejections(evidence, test), rejections(evidence, results, test)
            values: dict[str, int | str] = {
                "Printed": len(printed),
                "Of those, found": len(printed & ours),
                "Others found": len(ours - printed),
                "Our pairs": _listed(ours),
            }
            cells += [Cell((track, label), *entry) for entry in values.items()]
    title, note = "The converging pairs of Table 4, printed and found", "A star marks GDP per head."
    return _ours("rejections", "R3", title, "rejections_found", ("Track", "Test"), cells, note)


def rivals_tried(evidence: Evidence) -> Table:
    names, cells = rival_cells(evidence), []
    printed = printed_rejections(evidence).intersection(names)
    never = {"A test that never finds convergence": dict.fromkeys(names, 0)}
    for row, results in (_variants(evidence, "rivals") | never).items():
        found = {name for name in names if results[name]}
        values = {
            ("Matches", f"of {len(names)}"): matches(evidence, results, names),
            ("Converging pairs", f"Of the {len(printed)} printed"): len(found & printed),
            ("Converging pairs", "Others"): len(found - printed),
        }
        cells += [Cell(row, *entry) for entry in values.items()]
    title = "How near the three rival tests come to Table 4 under other choices"
    note = "Each row between the two tracks changes one thing in the first."
    return _ours("rivals", "R4", title, "rivals_tried", "Choice", cells, note)


def dt_by_window(evidence: Evidence) -> Table:
    printed, cells = printed_rejections(evidence, "dt"), []
    for variant, outcome in evidence.facts["dt_variants"].items():
        found = set(outcome["found"])
        values = {
            ("First stage", "Least p-value"): outcome["smallest_pvalue"],
            ("First stage", "Rejections"): outcome["first_stage"],
            ("Both stages", f"Of the {len(printed)} printed"): len(found & printed),
            ("Both stages", "Others"): len(found - printed),
        }
        cells += [Cell(variant, *entry, decimals=3) for entry in values.items()]
    title = "What the new test finds in the G7, by its window M"
    note = (
        "Both measures of output count. The last row's bootstrap treats the countries' growth "
        "rates as uncorrelated. That is not the paper's test, and it is not valid."
    )
    return _ours("dt", "R5", title, "dt_by_window", "Bootstrap", cells, note)
