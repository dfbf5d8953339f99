"""The job that measures the cross-section, and tests each unit's gap to the benchmark."""

from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from catchup.analysis.sample import Findings, Sample, as_json
from catchup.analysis.spoilt import spoilt_pairs
from catchup.errors import InfeasibleTestError
from catchup.files import read_logs, write_csv, write_json
from catchup.methods.common.many_series import Gaps
from catchup.methods.common.seeds import stream
from catchup.methods.components.direct_grid import direct_test_each
from catchup.methods.cross_section.beta_sigma import beta_convergence, sigma_convergence
from catchup.methods.fractional.classes import SHORTEST_SAMPLE, fractional_convergence
from catchup.methods.pairwise.dispersion import dispersion

_WALKS = 200


def _gaps_to_benchmark(sample: Sample) -> tuple[pd.DataFrame, pd.Series]:
    """Each other unit's log less the benchmark's, where that can be tested; and all the reasons."""
    benchmark = sample.units.index(sample.benchmark)
    others = np.delete(np.arange(len(sample.units)), benchmark)
    pairs = Gaps(sample.logs.to_numpy(), np.full_like(others, benchmark), others)
    reasons = pd.Series(spoilt_pairs(pairs), sample.logs.columns[others], name="spoilt")
    gaps = sample.logs[reasons.index[reasons == ""]].sub(sample.logs[sample.benchmark], axis=0)
    return gaps, reasons


def _require_gaps(gaps: pd.DataFrame) -> None:
    if gaps.empty:
        raise InfeasibleTestError("no gap to the benchmark can be tested")


def _fractional(gaps: pd.DataFrame, level: float, seed: int) -> tuple[dict[str, Any], pd.DataFrame]:
    classes = {}
    for unit, gap in gaps.items():
        with suppress(InfeasibleTestError):
            classes[unit] = fractional_convergence(gap, level=level, finite_sample=True)
    _require_gaps(gaps[list(classes)])
    rows = {
        unit: (found.memory.d, found.memory.std_error, found.classification, found.converges)
        for unit, found in classes.items()
    }
    walks = stream(seed, "chance", len(gaps)).standard_normal((_WALKS, len(gaps))).cumsum(axis=1)
    by_chance = [fractional_convergence(walk, level=level, finite_sample=True) for walk in walks]
    summary = {
        "tested": len(classes),
        "converge": sum(found.converges is True for found in classes.values()),
        "undecided": sum(found.converges is None for found in classes.values()),
        "chance": np.mean([found.converges is True for found in by_chance]),
        "bandwidth": by_chance[0].memory.bandwidth,
    }
    columns = ["d", "d_std_error", "fractional_class", "fractional_converges"]
    return summary, pd.DataFrame.from_dict(rows, orient="index", columns=columns)


def measure_units(
    sample: Path,
    logs: Path,
    population: Path,
    measures: Path,
    benchmark: Path,
    summary: Path,
    methods: list[str],
    level: float,
    seed: int,
) -> None:
    panel, findings = Sample.read(sample, logs), Findings()
    weights = read_logs(population).to_numpy()
    write_csv(measures, dispersion(panel.logs, weights if weights.size else None))
    if "dispersion" in methods:
        findings["dispersion"] = True
    for method, test in (("beta", beta_convergence), ("sigma", sigma_convergence)):
        if method in methods:
            with findings.attempt(method):
                findings[method] = as_json(test(panel.logs))

    gaps, reasons = _gaps_to_benchmark(panel)
    table = reasons.to_frame()
    if "fractional" in methods:
        with findings.attempt("fractional"):
            panel.require_periods(SHORTEST_SAMPLE)
            findings["fractional"], classes = _fractional(gaps, level, seed)
            table = table.join(classes)
    if "direct" in methods:
        with findings.attempt("direct"):
            _require_gaps(gaps)
            tests = direct_test_each(gaps).table
            table = table.join(tests.add_prefix("direct_"))
            findings["direct"] = {
                "tested": tests["pvalue"].count(),
                "rejections": (tests["pvalue"] < level).sum(),
            }
    write_csv(benchmark, table.rename_axis("unit"), index=True)
    write_json(summary, findings)
