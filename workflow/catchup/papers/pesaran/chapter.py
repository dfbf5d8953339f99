"""The job that gathers the paper's tables, captions and the numbers for its prose."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from catchup.exhibits import Exhibits, Figure
from catchup.files import read_csv, read_logs
from catchup.papers.pesaran.compute.conventions import (
    TEST_LABELS,
    TRACKS,
    DecisionRules,
    base_ten_criterion,
    key_of,
    level_key,
)
from catchup.papers.pesaran.compute.decisions import Order, TestedPairs
from catchup.papers.pesaran.design import (
    DISPERSION_SAMPLE,
    MADDISON,
    MADDISON_NAMES,
    PENN,
    PENN_SAMPLES,
    REGION_NAMES,
    group_label,
    require_regions,
)
from catchup.papers.pesaran.tables.countries_and_simulations import (
    chance_table,
    country_tables,
    table_a,
)
from catchup.papers.pesaran.tables.dispersion import dispersion_tables
from catchup.papers.pesaran.tables.pairs import pair_tables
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
        title="The mean difference of log output per head, with equal and population weights",
        code="papers.pesaran.figures:draw_dispersion",
        data=[PENN],
    )


def _rejections(tested: TestedPairs, order: Order) -> dict[str, int]:
    return {
        f"{key_of(test)}/{level_key(level)}": int(
            tested.rejects_unit_root(test, order, level).sum()
        )
        for test in TEST_LABELS
        for level in tested.rules.levels
    }


def _facts(samples: Mapping[str, TestedPairs], measures: pd.DataFrame) -> dict[str, Any]:
    main = samples[DISPERSION_SAMPLE]
    level = min(main.rules.levels)
    world = measures[measures["group"] == "world"].set_index("period")
    return {
        "level": level,
        "max_lags": main.rules.max_lags,
        "pairs": {
            f"{group}/{sample}": len(tested.within(group).pairs)
            for sample, tested in samples.items()
            for group in ("world", *REGION_NAMES)
        },
        "degenerate": sum(int(t.pairs.isna().any(axis=1).sum()) for t in samples.values()),
        "headline": {
            track: {
                "rejections": int(main.rejects_unit_root("adf_ws", order, level).sum()),
                "lowest_order": float((main.orders(order) == 1).mean()),
            }
            for track, order in TRACKS.items()
        }
        | {"pairs": len(main.pairs), "span": main.span},
        "european_longer_orders": int(
            (samples["1971-2000"].within("group1").orders(base_ten_criterion) > 1).sum()
        ),
        "largest_criterion": _rejections(
            samples["advanced"], lambda *fit: -base_ten_criterion(*fit)
        ),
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


def tabulate(
    logs: list[Path],
    blocks: list[Path],
    measures: Path,
    quantiles: Path,
    rates: Path,
    critical_values: Path,
    exhibits: Path,
    settings: dict[str, Any],
) -> None:
    rules = DecisionRules(critical_values, **settings)
    samples = {}
    for path in logs:
        panel = read_logs(path)
        if path.parent.name in PENN_SAMPLES:
            require_regions(path.parent.name, list(panel))
        pairs = read_blocks(block for block in blocks if path.parent in block.parents)
        samples[path.parent.name] = TestedPairs(pairs, list(panel), list(panel.index), rules)
    dispersion = read_csv(measures)
    numbered = [*pair_tables(samples), *dispersion_tables(dispersion, rules)]
    tables = [
        *country_tables(samples),
        *sorted(numbered, key=lambda table: int(table.label.split()[1])),
        table_a(read_csv(quantiles), rules.replications),
        chance_table(samples, read_csv(rates)),
    ]
    Exhibits(tables, list(_figures()), _facts(samples, dispersion)).write(exhibits)
