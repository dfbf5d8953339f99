"""The job that gathers the tables, the captions, and every vintage's results for the review."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from catchup.data.provenance import read_provenance
from catchup.exhibits import Exhibits, Figure, Table
from catchup.files import read_json
from catchup.papers.beyaert.compute.gaps import read_sample
from catchup.papers.beyaert.design import NEAREST, VINTAGES, Results
from catchup.papers.beyaert.pair_samples import pair_sample
from catchup.papers.beyaert.tables import additions, tables_1_to_5
from catchup.papers.releases import distinct_releases
from catchup.report.explorable import write_pair_samples

_FIGURES = {
    "1": ("Log real output per head in nine countries", "The shaded area is the United States."),
    "2": ("Japan's gaps to the United States and to Germany", ""),
    "gaps": ("The gaps to the United States, with their trends (dashed)", ""),
}


def _with_releases(table: Table, releases: Mapping[str, Results]) -> Table:
    cells = []
    for cell in table.cells:
        key = cell.name.removeprefix("beyaert/")
        values = {name: found[key] for name, found in releases.items() if key in found}
        cells.append(replace(cell, releases=values))
    return replace(table, cells=cells)


def tabulate(
    results: list[Path],
    simulation: Path,
    panel: Path,
    provenance: list[Path],
    exhibits: Path,
    pair_samples: Path,
    settings: dict[str, Any],
) -> None:
    used = read_provenance(provenance)
    labels = distinct_releases(used, VINTAGES)
    vintages: dict[str, Results] = {vintage: {} for vintage in labels}
    for path in (path for path in results if path.parent.name in labels):
        vintages[path.parent.name] |= read_json(path)
    found, simulated = vintages[NEAREST], read_json(simulation)
    pinned = {v: vintages[v] for v in labels if v != NEAREST and used[v].is_pinned}
    printed = [
        tables_1_to_5.unit_root_table(found, settings["lag_criterion"], settings["max_lags"]),
        tables_1_to_5.memory_table(found, 3, "USA", settings["level"]),
        tables_1_to_5.memory_table(found, 4, "DEU", settings["level"]),
        tables_1_to_5.trend_table(found, settings["trend_level"]),
        tables_1_to_5.tapered_table(found),
    ]
    shown = [
        tables_1_to_5.classes_table(),
        *(_with_releases(table, pinned) for table in printed),
        additions.ng_perron_table(found),
        additions.estimators_table(found),
        additions.tapering_table(simulated["biases"], settings),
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
    facts = {"settings": settings, "vintages": vintages, "labels": labels, "simulation": simulated}
    Exhibits(shown, figures, facts).write(exhibits)
    logs = read_sample(panel, settings["start"], settings["end"])
    write_pair_samples(pair_samples, [pair_sample(logs, found, settings["level"])])
