"""Our own tables of statistics that the paper mentions but does not print."""

from typing import Any

from catchup.exhibits import Cell, Table
from catchup.papers.beyaert.design import CORRECTED, NEAREST, PAIRS, US_PAIRS, Results, our_table
from catchup.papers.beyaert.tables.tables_1_to_5 import named_cell

_SHOCKS = {"none": "No shock", "middle": "Shock in mid-sample", "early": "Early shock"}
_SIMULATED = {
    "tapered-regression": "Tapered LP",
    "tapered": "Tapered LW",
    "modified": "Modified LW",
}


def ng_perron_table(found: Results) -> Table:
    columns = {"MZa": "MZa", "MZt": "MZt", "MSB": "MSB", "MPT": "MPT", "MZt/lags": "Lags"}
    cells = [
        named_cell(found, f"{p.unit_root_key}/ng-perron/{key}", p.name, label, decimals=3)
        for p in US_PAIRS
        for key, label in columns.items()
    ]
    for level in ("1%", "5%"):
        for name in list(columns)[:4]:
            value = found[f"{US_PAIRS[0].unit_root_key}/ng-perron/{name}/critical"][level]
            cells.append(Cell(level, name, value, panel="Critical values", decimals=3))
    return Table(
        **our_table("ng-perron"),
        title="Ng and Perron's four statistics, of which Table 2 prints only the verdict",
        code="papers.beyaert.tables.additions:ng_perron_table",
        stub="Country",
        cells=cells,
        data=[NEAREST],
        note="Each rejects a unit root when it is below its critical value.",
    )


def estimators_table(found: Results) -> Table:
    cells = []
    for pair in PAIRS:
        row = pair.level_rows[1]
        columns = {
            ("Local Whittle", "plain"): f"{row}/unmodified",
            ("Local Whittle", "modified"): f"{CORRECTED}{row}/d",
            ("Local Whittle", "tapered"): f"{pair.memory_key}/tapered",
            ("Log-periodogram", "plain"): f"{row}/regression",
            ("Log-periodogram", "modified"): f"{row}/modified-regression",
            ("Log-periodogram", "tapered"): f"{pair.memory_key}/tapered-regression",
            ("", "Class"): f"{pair.trend_key}/class",
        }
        cells += [Cell(pair.name, c, found[key], panel=pair.panel) for c, key in columns.items()]
    return Table(
        **our_table("estimators"),
        title="All six estimates of d, and the class from the whole procedure of section 3.3",
        code="papers.beyaert.tables.additions:estimators_table",
        stub="Country",
        cells=cells,
        data=[NEAREST],
        note=f"The estimates use {found[f'{row}/bandwidth']} frequencies, or "
        f"{found['text-4.1.3/parzen/m16/bandwidth']} with Parzen's taper. The plain estimators "
        "are not robust to a trend, and the modified ones start from the first year's gap. "
        "Unlike Table 5, the class rests on one estimate of d and also tests the mean; for "
        "d ≥ 0.5 that test is ours, and has little power. Where the first year's gap is near "
        "zero, its sign alone decides between catching-up and divergence.",
    )


def tapering_table(biases: list[Results], settings: dict[str, Any]) -> Table:
    design = settings["simulation"]
    return Table(
        **our_table("tapering"),
        title="The bias of the estimates of d when the gap has a temporary shock",
        code="papers.beyaert.compute.tapering:simulate_tapering",
        stub="True d",
        cells=[
            Cell(f"{b['d']:g}", (_SHOCKS[b["shock"]], _SIMULATED[b["estimator"]]), b["bias"])
            for b in biases
        ],
        note=f"Each figure is the mean estimate less the true d, in {design['replications']:,} "
        f"Gaussian series of {settings['end'] - settings['start'] + 1} years, on "
        f"{settings['tapered_frequencies']['m11']} frequencies. The shock shifts the gap by "
        f"{design['shock_size']:g} standard deviations of its innovations for "
        f"{design['shock_years']} years; the early one comes a tenth of the way in. LP is the "
        "log-periodogram regression and LW local Whittle. No simulation standard error exceeds "
        f"{max(b['se'] for b in biases):.3f}.",
    )
