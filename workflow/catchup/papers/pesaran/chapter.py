"""The job that gathers the paper's tables, captions and the numbers for its prose."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from catchup.data.panel import Panel
from catchup.data.provenance import read_provenance
from catchup.exhibits import Exhibits, Figure
from catchup.files import read_csv, read_logs
from catchup.papers.pesaran.compute.conventions import TRACK_ORDERS, DecisionRules
from catchup.papers.pesaran.compute.decisions import TestedPairs
from catchup.papers.pesaran.compute.releases import Samples, retest
from catchup.papers.pesaran.compute.robustness import specification_curve
from catchup.papers.pesaran.compute.simulations import RATE_KEYS, STABLE, WALKS
from catchup.papers.pesaran.design import (
    HEADLINE_TEST,
    MADDISON,
    MADDISON_NAMES,
    MAIN_SAMPLE,
    PENN,
    PENN_SAMPLES,
    REGION_NAMES,
    dataset_of,
    group_label,
    releases_of,
    require_regions,
)
from catchup.papers.pesaran.pair_samples import pair_sample
from catchup.papers.pesaran.tables.countries_and_simulations import (
    chance_table,
    country_tables,
    table_a,
)
from catchup.papers.pesaran.tables.dispersion import dispersion_tables
from catchup.papers.pesaran.tables.pairs import maddison_tables, penn_tables
from catchup.papers.releases import distinct_releases
from catchup.report.explorable import write_pair_samples
from catchup.samples.pair_blocks import read_blocks


def _figures() -> Iterator[Figure]:
    penn = [(group_label(group), PENN, "draw_penn") for group in ("world", *REGION_NAMES)]
    maddison = [(label, MADDISON, "draw_maddison") for label in MADDISON_NAMES.values()]
    for number, (subject, dataset, function) in enumerate(penn + maddison, 1):
        yield Figure(
            name=f"pesaran-figure-{number}",
            label=f"Figure {number}",
            title=f"Log real output per head. {subject}",
            code=f"papers.pesaran.figures:{function}",
            data=[dataset],
        )
    yield Figure(
        name="pesaran-figure-10",
        label="Figure 10",
        title="The average gap between two countries, with equal and with population weights",
        code="papers.pesaran.figures:draw_dispersion",
        data=[PENN],
    )


def _headline(main: TestedPairs, rates: pd.DataFrame) -> dict[str, Any]:
    level = min(main.rules.levels)
    facts: dict[str, Any] = {
        "pairs": len(main.pairs),
        "countries": len(main.units),
        "years": [main.years[0], main.years[-1]],
    }
    for track, name in TRACK_ORDERS.items():
        order = main.tracks[track]
        chance, power = (
            rates.loc[truth, main.sample, HEADLINE_TEST, name, level] for truth in (WALKS, STABLE)
        )
        facts[track] = {
            "rejections": int(main.rejects_unit_root(HEADLINE_TEST, order, level).sum()),
            "converging": int(main.converges(HEADLINE_TEST, order, level).sum()),
            "chance": chance.to_dict(),
            "power": power.to_dict(),
        }
    return facts


def _facts(samples: Samples, measures: pd.DataFrame, rates: pd.DataFrame) -> dict[str, Any]:
    rules = samples[MAIN_SAMPLE].rules
    world = measures[measures["group"] == "world"].set_index("period")
    return {
        "level": min(rules.levels),
        "max_lags": rules.max_lags,
        "pairs": {
            f"{group}/{sample}": len(tested.within(group).pairs)
            for sample, tested in samples.items()
            for group in ("world", *REGION_NAMES)
        },
        "degenerate": sum(int(t.pairs.isna().any(axis=1).sum()) for t in samples.values()),
        "headline": _headline(samples[MAIN_SAMPLE], rates),
        "dispersion": {
            name: {
                "first": series.iloc[0],
                "last": series.iloc[-1],
                "peak": series.max(),
                "peak_year": series.idxmax(),
            }
            for name, series in world[["mean_difference", "weighted_mean_difference"]].items()
        },
    }


def _on_each_release(
    samples: Samples, panels: list[Path], held: Mapping[str, str], windows: Mapping[str, int]
) -> dict[str, Samples]:
    paths = {path.stem: path for path in panels}
    releases: dict[str, Samples] = {}
    for dataset in (PENN, MADDISON):
        own = {name: tested for name, tested in samples.items() if dataset_of(name) == dataset}
        releases[dataset] = own
        for other in filter(held.__contains__, releases_of(dataset)[1:]):
            releases[other] = retest(Panel.read(paths[other]), own, windows)
    return releases


def tabulate(
    logs: list[Path],
    blocks: list[Path],
    panels: list[Path],
    provenance: list[Path],
    measures: Path,
    quantiles: Path,
    rates: Path,
    critical_values: Path,
    exhibits: Path,
    curve: Path,
    pair_samples: Path,
    windows: dict[str, int],
    grid: dict[str, Any],
    settings: dict[str, Any],
) -> None:
    """`panels` are the other releases, and `windows` each sample's for KPSS."""
    rules, used = DecisionRules(critical_values, **settings), read_provenance(provenance)
    outputs, samples = {path.parent.name: read_logs(path) for path in logs}, {}
    for path, (name, panel) in zip(logs, outputs.items(), strict=True):
        if name in PENN_SAMPLES:
            require_regions(name, list(panel))
        pairs = read_blocks(block for block in blocks if path.parent in block.parents)
        samples[name] = TestedPairs(name, pairs, list(panel), list(panel.index), rules)
    labels = distinct_releases(used, releases_of(PENN))
    labels |= distinct_releases(used, releases_of(MADDISON))
    releases = _on_each_release(samples, panels, labels, windows)
    pinned = {
        r: releases[r] for r in releases_of(MADDISON)[1:] if r in labels and used[r].is_pinned
    }

    dispersion = read_csv(measures)
    simulated = read_csv(rates, dtype={"order": str}).set_index(RATE_KEYS).sort_index()
    numbered = [
        *penn_tables(samples),
        *maddison_tables(releases[MADDISON], pinned),
        *dispersion_tables(dispersion, rules),
    ]
    tables = [
        *country_tables(samples),
        *sorted(numbered, key=lambda table: int(table.label.split()[1])),
        table_a(read_csv(quantiles), rules.replications),
        chance_table(samples, simulated["rejects"]),
    ]
    facts = _facts(samples, dispersion, simulated) | {k: grid[k] for k in ("half_life", "margin")}
    Exhibits(tables, list(_figures()), facts).write(exhibits)
    specification_curve(releases, labels, simulated["converges"], grid).write(curve)
    write_pair_samples(pair_samples, (pair_sample(samples[n], outputs[n]) for n in samples))
