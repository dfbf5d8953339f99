"""The multivariate tests on the G7."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from catchup.data.panel import Panel
from catchup.errors import ConfigError
from catchup.exhibits import Exhibits, Table
from catchup.files import write_csv
from catchup.methods.common.result import Result
from catchup.methods.common.seeds import stream
from catchup.methods.components.gap_models import unobserved_components
from catchup.methods.stability.common_trends import eta_eigenvalues
from catchup.papers.harvey.compute import as_stated
from catchup.papers.harvey.design import G7, SHORTEST_G7_SAMPLE
from catchup.papers.harvey.tables.rows import INFEASIBLE_NOTE, attempt, fit_notes, result_cells
from catchup.papers.prose import period_span

Tests = dict[str, dict[str, Callable[[], Result]]]


def _gaps(logs: pd.DataFrame) -> pd.DataFrame:
    return logs.drop(columns=G7[0]).rsub(logs[G7[0]], axis=0)


def _tests(logs: pd.DataFrame, starts: int, replications: int, seed: int) -> Tests:
    gaps = _gaps(logs)
    count = gaps.shape[1]
    fit = unobserved_components(gaps, starts=starts)
    stability = partial(as_stated.stability, logs)
    simulated = partial(stability, finite_sample=True, replications=replications, seed=seed)
    fewer = partial(as_stated.fewer_trends, gaps, replications=replications, seed=seed)
    return {
        "Null: every gap is stable": {
            "η, non-parametric": stability,
            "η, Leybourne–McCabe": partial(stability, correction="leybourne-mccabe"),
            "η, unobserved components": partial(stability, correction="components"),
        },
        "Null: the trend is identical": {
            "η, no constant": partial(simulated, trend="n"),
            "Wald, non-parametric": partial(as_stated.identical_trend, logs),
        },
        "Null: the gaps have K common trends. Alternative: more": {
            f"η({k}, {count})": partial(simulated, common_trends=k) for k in range(1, count)
        },
        "Null: the gaps have K common trends. Alternative: M": {
            f"ζ(0, {count})": partial(as_stated.zeta, gaps),
            **{f"ζ({k - 1}, {k})": partial(fewer, k) for k in range(count, 0, -1)},
        },
        "Null: the gaps' trends are zero, or have not changed": {
            "Final levels": partial(as_stated.direct, fit),
            "Change over the last ten years": partial(
                as_stated.temporal_contrast, fit, logs.index[-11]
            ),
        },
    }


def trend_count(sequence: list[Result], replications: int, seed: int) -> dict[str, float]:
    """Where testing upwards stops, and how often it stops as soon on independent random walks.

    `sequence` holds the tests of 0, 1, … common trends.
    """
    nobs, count = sequence[0].nobs, len(sequence)
    critical = np.array([test.critical_values["5%"] for test in sequence])
    walks = stream(seed, "G7", nobs).standard_normal((nobs, replications, count)).cumsum(axis=0)
    simulated = eta_eigenvalues(walks, sequence[0].lags or 0, "c").cumsum(axis=1)[:, ::-1]
    stats = np.vstack([[test.stat for test in sequence], simulated])
    found, *by_chance = (stats > critical).cumprod(axis=1).sum(axis=1)
    return {"trends": found, "chance": float(np.mean(np.array(by_chance) <= found))}


def g7_exhibits(
    samples: Mapping[str, pd.DataFrame], starts: int, replications: int, seed: int
) -> tuple[Table, dict[str, dict[str, float]]]:
    """The table, and for each span that allows it the count of trends."""
    cells, counts, gaps = [], {}, len(G7) - 1
    fitted: dict[str, Result | None] = {}
    upwards = ["η, non-parametric", *(f"η({k}, {gaps})" for k in range(1, gaps))]
    for key, logs in samples.items():
        span, results = period_span(logs.index), {}
        for panel, rows in _tests(logs, starts, replications, seed).items():
            for row, test in rows.items():
                results[row] = attempt(test)
                cells += result_cells(results[row], f"harvey/g7/{key}/{row}", panel, row, (span,))
        fitted |= {f"{row}, {span}": r for row, r in results.items() if "Change" not in row}
        if len(sequence := [result for row in upwards if (result := results.get(row))]) == gaps:
            counts[span] = trend_count(sequence, replications, seed)
    dashes = f" {INFEASIBLE_NOTE}" * any(cell.value is None for cell in cells)
    table = Table(
        name="harvey-table-g7",
        label="Table R6",
        title="The paper's tests for several economies, on the G7's log GDP per head",
        code="papers.harvey.tables.g7:g7_exhibits",
        data=["mpd2023"],
        ours=True,
        cells=cells,
        note="No result depends on which country is the benchmark. The non-parametric tests use "
        "0.75 T^(1/3) lags. The distributions of η with no constant and of η(K, N) are simulated "
        f"at the sample's length, and those of ζ(M, K) in the limit, with {replications:,} draws. "
        "The Wald test is valid only if the gaps are stable. The last panel fits smooth trends, a "
        f"cycle and noise, all with proportional covariance matrices.{dashes} {fit_notes(fitted)}",
    )
    return table, counts


def apply_tests(
    panel: Path,
    exhibits: Path,
    gaps: Path,
    samples: list[dict[str, Any]],
    starts: int,
    replications: int,
    seed: int,
) -> None:
    """A sample without an `end` runs to the last year that all seven countries have."""
    data, logs = Panel.read(panel), {}
    for position, span in enumerate(samples):
        key, start = f"harvey.g7.samples[{position}]", span["start"]
        end, _ = data.sample_end(span["end"], f"{key}.end", G7)
        if end + 1 - start < SHORTEST_G7_SAMPLE:
            raise ConfigError(
                f"config key '{key}': {start} to {end} is fewer than {SHORTEST_G7_SAMPLE} years"
            )
        logs[f"{start}–{span['end'] or 'latest'}"] = data.logs(units=G7, start=start, end=end)
    write_csv(gaps, _gaps(pd.concat(logs.values()).groupby(level=0).first()), index=True)
    table, counts = g7_exhibits(logs, starts, replications, seed)
    Exhibits([table], facts={"g7": counts, "g7_gaps": len(G7) - 1}).write(exhibits)
