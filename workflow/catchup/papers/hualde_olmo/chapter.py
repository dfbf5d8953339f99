"""The job that gathers the paper's tables, captions and the numbers for its prose."""

from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Any

import pandas as pd

from catchup.data.panel import Panel
from catchup.exhibits import Exhibits, Figure
from catchup.files import read_csv
from catchup.papers.hualde_olmo.compute.application import (
    Application,
    other_estimates,
    other_persistence,
)
from catchup.papers.hualde_olmo.compute.four_tests import Conventions
from catchup.papers.hualde_olmo.design import (
    BASELINE,
    DATASET,
    FIGURES,
    KNOWN_RHO,
    PHI2,
    UNITS,
    VARIABLES,
)
from catchup.papers.hualde_olmo.tables import tables_1_to_4
from catchup.papers.hualde_olmo.tables.study import order_table, window_table


def _figures(replications: int) -> Iterator[Figure]:
    for number, (phi1, rho) in FIGURES.items():
        yield Figure(
            name=f"hualde-olmo-figure-{number}",
            label=f"Figure {number}",
            title=f"How often each test finds convergence: φ₁ = {phi1}, φ₂ = {PHI2}, ρ = {rho}",
            code="papers.hualde_olmo.figures:draw_rates",
            note=f"{replications:,} replications a point, with 95% simulation bands. The whole "
            "numbers of β are the captions' grid; the shaded range is the text's. The paper draws "
            "only T = 35 and 50.",
        )
    yield Figure(
        name="hualde-olmo-figure-5",
        label="Figure 5",
        title="Log GDP and log GDP per head, at current prices and purchasing power parities",
        code="papers.hualde_olmo.figures:draw_output",
        data=[DATASET],
    )


def _study_facts(rates: pd.DataFrame, how: Conventions) -> dict[str, Any]:
    sizes = sorted(rates["nobs"].unique().tolist())
    drawn = rates[
        (rates["variant"] == BASELINE) & (rates["stage"] == "both") & (rates["delay"] == 0)
    ]
    shortest = rates[
        (rates["nobs"] == sizes[0]) & (rates["test"] == "dt") & (rates["trend_ratio"] == 0)
    ]
    mean = shortest.groupby(["variant", "stage", "beta", "delay"])["rate"].mean()
    return {
        "sizes": sizes,
        "windows": [how.window_at(nobs) for nobs in sizes],
        "replications": rates["replications"].iloc[0],
        "rates": drawn[["nobs", "phi1", "rho", "beta", "trend_ratio", "test", "rate"]].to_dict(
            "list"
        ),
        "shortest": {
            "size": mean[BASELINE, "first", 0, 0],
            "delayed_size": mean[BASELINE, "first", 0, 1],
            "false_trend": mean[BASELINE, "second", 1, 0],
            "power": mean[BASELINE, "both", 1, 0],
            "known_power": mean[KNOWN_RHO, "both", 1, 0],
            "known_size": mean[KNOWN_RHO, "first", 0, 0],
        },
    }


def tabulate(
    panel: Path,
    rates: list[Path],
    exhibits: Path,
    start: int,
    end: int,
    earlier_end: int,
    conventions: dict[str, Any],
    windows: list[int],
) -> None:
    data, how = Panel.read(panel), Conventions(**conventions)
    logs = {measure: data.logs(name, UNITS, start, end) for measure, name in VARIABLES.items()}
    main = Application(logs, how)
    earlier = main.until(earlier_end)
    results, earlier_results = main.results(), earlier.results()
    simulated = pd.concat(map(read_csv, rates), ignore_index=True)
    facts = {
        **asdict(how),
        **_study_facts(simulated, how),
        "start": start,
        "end": end,
        "earlier_end": earlier_end,
        "earlier": earlier_results,
        "cotrending": sum(int(tests.cotrending().sum()) for tests in main.tests.values()),
        "other_estimates": other_estimates(main, earlier),
        "other_persistence": other_persistence(main, earlier),
        "dt_variants": {
            sample.end: dict(sample.dt_variants(windows)) for sample in (main, earlier)
        },
    }
    shown = [
        tables_1_to_4.estimates_table(results, 1, "beta", "β"),
        tables_1_to_4.estimates_table(results, 2, "trend", "π₀"),
        tables_1_to_4.persistence_table(results),
        tables_1_to_4.decisions_table(results),
        window_table(simulated),
        order_table(simulated),
        tables_1_to_4.earlier_table({end: results, earlier_end: earlier_results}),
    ]
    Exhibits(shown, list(_figures(facts["replications"])), facts).write(exhibits)
