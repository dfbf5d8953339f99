"""The multivariate tests on the G7."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import pandas as pd

from catchup.data.panel import Panel
from catchup.exhibits import Exhibits, Table
from catchup.files import write_csv
from catchup.methods.common.result import Result
from catchup.methods.components.gap_models import unobserved_components
from catchup.papers.harvey.compute import as_stated
from catchup.papers.harvey.tables.rows import INFEASIBLE_NOTE, attempt, fit_notes, result_cells
from catchup.papers.prose import period_span

G7 = ("USA", "CAN", "DEU", "FRA", "GBR", "ITA", "JPN")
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
        "Null: the gaps have unit roots. Alternative: they are closing": {
            "Reverse ζ": partial(as_stated.zeta, gaps, reverse=True)
        },
        "Null: the gaps' trends are zero, or have not changed": {
            "Final levels": partial(as_stated.direct, fit),
            "Change over the last ten years": partial(
                as_stated.temporal_contrast, fit, logs.index[-11]
            ),
        },
    }


def g7_table(samples: list[pd.DataFrame], starts: int, replications: int, seed: int) -> Table:
    cells, fitted = [], {}
    for logs in samples:
        span = period_span(logs.index)
        for panel, rows in _tests(logs, starts, replications, seed).items():
            for row, test in rows.items():
                result = attempt(test)
                cells += result_cells(result, f"harvey/g7/{span}/{row}", panel, row, (span,))
                if not row.startswith("Change"):
                    fitted[f"{row}, {span}"] = result
    dashes = f" {INFEASIBLE_NOTE}" * any(cell.value is None for cell in cells)
    return Table(
        name="harvey-table-g7",
        label="Table R6",
        title="The multivariate tests on the G7's log GDP per head",
        code="papers.harvey.compute.g7:g7_table",
        data=["mpd2023"],
        ours=True,
        cells=cells,
        note="No result depends on the choice of benchmark. Windows have 0.75 T^(1/3) lags. The "
        "distributions of η with no constant and of η(K, N) are simulated at the sample's length, "
        f"and those of ζ(M, K) in the limit, with {replications:,} draws. The Wald test presumes "
        "stability. The trends are smooth, with a cycle and an irregular whose covariance matrices "
        f"are proportional to theirs.{dashes} {fit_notes(fitted)}",
    )


def _findings(table: Table, span: str) -> dict[str, object]:
    """`trends` is the first number of common trends in the gaps that η does not reject at 5%."""
    pvalues = {
        cell.row: cell.value
        for cell in table.cells
        if cell.column == (span, "p-value") and isinstance(cell.value, float)
    }
    count = len(G7) - 1
    sequence = ["η, non-parametric", *(f"η({k}, {count})" for k in range(1, count))]
    if not all(row in pvalues for row in [*sequence, "Final levels"]):
        return {}
    accepted = [k for k, row in enumerate(sequence) if pvalues[row] >= 0.05]
    return {"trends": min(accepted, default=count), "level_pvalue": pvalues["Final levels"]}


def apply_tests(
    panel: Path,
    exhibits: Path,
    gaps: Path,
    samples: list[dict[str, int]],
    starts: int,
    replications: int,
    seed: int,
) -> None:
    data = Panel.read(panel)
    logs = [data.logs(units=G7, start=span["start"], end=span["end"]) for span in samples]
    write_csv(gaps, _gaps(pd.concat(logs).groupby(level=0).first()), index=True)
    table = g7_table(logs, starts, replications, seed)
    spans = [period_span(sample.index) for sample in logs]
    facts = {"g7": {span: _findings(table, span) for span in spans}}
    Exhibits([table], facts=facts).write(exhibits)
