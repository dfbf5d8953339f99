"""The job that gathers the paper's tables, captions and the numbers for its prose."""

from collections.abc import Iterator
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

import pandas as pd

from catchup.exhibits import Exhibits, Figure
from catchup.files import read_csv
from catchup.papers.hualde_olmo.compute.application import Application, as_published
from catchup.papers.hualde_olmo.compute.four_tests import Conventions
from catchup.papers.hualde_olmo.design import (
    BASELINE,
    DATASET,
    FIGURES,
    KNOWN_RHO,
    OTHER_ESTIMATES,
    OTHER_PERSISTENCE,
    PHI2,
    VARIANTS_TRIED,
    Results,
)
from catchup.papers.hualde_olmo.tables import tables_1_to_4
from catchup.papers.hualde_olmo.tables.pairs import pair_samples
from catchup.papers.hualde_olmo.tables.study import order_table, window_table
from catchup.report.explorable import write_pair_samples


def _figures(replications: int) -> Iterator[Figure]:
    for number, (phi1, rho) in FIGURES.items():
        yield Figure(
            name=f"hualde-olmo-figure-{number}",
            label=f"Figure {number}",
            title=f"How often each test finds convergence: φ₁ = {phi1}, φ₂ = {PHI2}, ρ = {rho}",
            code="papers.hualde_olmo.figures:draw_rates",
            note=f"Each point comes from {replications:,} simulated pairs of T years. The bands "
            "are 95% intervals. A pair truly converges only at zero on the left, and above zero on "
            "the right. The shaded range of β is the one that the paper's text gives.",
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


def _other_readings(main: Application, adf_orders: list[int]) -> dict[str, dict[str, Results]]:
    """The as-published track with one convention changed at a time."""
    rivals: dict[str, dict[str, Any]] = {f"Lags: {p}": {"adf_lags": p} for p in adf_orders}
    rivals.pop(f"Lags: {main.how.adf_lags}", None)
    rivals["Lags chosen by BIC"] = {"adf_lags": None}
    rivals["Silva Lopes' test with an estimated slope"] = {"known_slope": False}
    return {
        "estimates": {k: main.using(**v).estimates() for k, v in OTHER_ESTIMATES.items()},
        "persistence": {k: main.using(**v).persistence() for k, v in OTHER_PERSISTENCE.items()},
        "rivals": {k: main.using(**v).decisions() for k, v in rivals.items()},
    }


def tabulate(
    panels: list[Path],
    provenance: list[Path],
    rates: list[Path],
    exhibits: Path,
    pairs: Path,
    start: int,
    end: int,
    earlier_end: int,
    conventions: dict[str, Any],
    windows: list[int],
    adf_orders: list[int],
) -> None:
    how = Conventions(**conventions)
    releases = as_published(panels, provenance, start, end, how)
    main = releases.pop(DATASET)
    corrected = replace(main, how=how)
    tracks = tables_1_to_4.Tracks(
        main.results(), corrected.results(), {k: other.results() for k, other in releases.items()}
    )
    simulated = pd.concat(map(read_csv, rates), ignore_index=True)
    facts = {
        **asdict(how),
        **_study_facts(simulated, how),
        "start": start,
        "end": end,
        "earlier_end": earlier_end,
        "published_lags": main.how.adf_lags,
        "variants_tried": VARIANTS_TRIED,
        "cotrending": {"published": main.cotrending(), "corrected": corrected.cotrending()},
        "other_readings": _other_readings(main, adf_orders),
        "dt_variants": dict(main.dt_variants(windows)),
    }
    shown = [
        tables_1_to_4.estimates_table(tracks, 1, "beta", "β"),
        tables_1_to_4.estimates_table(tracks, 2, "trend", "π₀"),
        tables_1_to_4.persistence_table(tracks),
        tables_1_to_4.decisions_table(tracks),
        window_table(simulated),
        order_table(simulated),
        tables_1_to_4.earlier_table({"whole": main, "shorter": main.between(None, earlier_end)}),
    ]
    Exhibits(shown, list(_figures(facts["replications"])), facts).write(exhibits)
    write_pair_samples(pairs, pair_samples(main))
