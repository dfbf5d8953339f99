"""The job that gathers the tables, the captions, and every vintage's results for the review."""

from pathlib import Path
from typing import Any

from catchup.exhibits import Cell, Exhibits, Figure, Table
from catchup.files import read_json
from catchup.papers.beyaert.design import NEAREST, PAIRS, US_PAIRS, VINTAGES, Results, our_table
from catchup.papers.beyaert.tables import tables_1_to_5

_FIGURES = {
    "1": ("Log real output per head in nine countries", "The shaded area is the United States."),
    "2": ("Japan's gaps to the United States and to Germany", ""),
    "gaps": ("The gaps to the United States, with their trends (dashed)", ""),
}
_SHOCKS = {"none": "No shock", "middle": "Shock in mid-sample", "early": "Early shock"}
_SIMULATED = {
    "tapered-regression": "Tapered LP",
    "tapered": "Tapered LW",
    "modified": "Modified LW",
}


def ng_perron_table(found: Results) -> Table:
    columns = {"MZa": "MZa", "MZt": "MZt", "MSB": "MSB", "MPT": "MPT", "MZt/lags": "Lags"}
    cells = [
        tables_1_to_5.named_cell(
            found, f"{p.unit_root_key}/ng-perron/{key}", p.name, label, decimals=3
        )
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
        code="papers.beyaert.chapter:ng_perron_table",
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
            ("Local Whittle", "modified"): f"{row}/d",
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
        code="papers.beyaert.chapter:estimators_table",
        stub="Country",
        cells=cells,
        data=[NEAREST],
        note=f"On {found[f'{row}/bandwidth']} frequencies, or "
        f"{found['text-4.1.3/parzen/m16/bandwidth']} with Parzen's taper. The plain estimators "
        "are not robust to a trend. The class is that of catchup.fractional_convergence. Unlike "
        "Table 5 it uses one estimate of d, has HAC tests for a stationary gap, and tests the "
        "mean; for d ≥ 0.5 that test is ours, and has little power. Where the first year's "
        "gap is near zero, its sign alone decides between catching-up and divergence.",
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
        note=f"Mean estimate less d, in {design['replications']:,} Gaussian series of "
        f"{settings['end'] - settings['start'] + 1} years, on "
        f"{settings['tapered_frequencies']['m11']} frequencies. The shock shifts the gap by "
        f"{design['shock_size']:g} standard deviations of its innovations for "
        f"{design['shock_years']} years; the early one comes a tenth of the way in. LP is the "
        "log-periodogram regression and LW local Whittle. No simulation standard error exceeds "
        f"{max(b['se'] for b in biases):.3f}.",
    )


def tabulate(
    results: list[Path], simulation: Path, exhibits: Path, settings: dict[str, Any]
) -> None:
    vintages: dict[str, Results] = {vintage: {} for vintage in VINTAGES}
    for path in results:
        vintages[path.parent.name] |= read_json(path)
    found, simulated = vintages[NEAREST], read_json(simulation)
    shown = [
        tables_1_to_5.classes_table(),
        tables_1_to_5.unit_root_table(found, settings["lag_criterion"], settings["max_lags"]),
        tables_1_to_5.memory_table(found, 3, "USA", settings["level"]),
        tables_1_to_5.memory_table(found, 4, "DEU", settings["level"]),
        tables_1_to_5.trend_table(found, settings["trend_level"]),
        tables_1_to_5.tapered_table(found),
        ng_perron_table(found),
        estimators_table(found),
        tapering_table(simulated["biases"], settings),
    ]
    figures = [
        Figure(
            name=f"beyaert-figure-{key}",
            label=f"Figure {key if key.isdigit() else 'R1'}",
            title=title,
            note=note,
            code="papers.beyaert.figures:draw_figures",
            data=[NEAREST],
            ours=not key.isdigit(),
        )
        for key, (title, note) in _FIGURES.items()
    ]
    facts = {"settings": settings, "vintages": vintages, "simulation": simulated}
    Exhibits(shown, figures, facts).write(exhibits)
