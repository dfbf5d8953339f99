"""The job behind Tables 3 and 4, and the tapered estimates of section 4.1.3."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from catchup.files import write_json
from catchup.methods.common.arrays import Floats
from catchup.methods.fractional import memory
from catchup.methods.fractional.periodogram import power_bandwidth
from catchup.papers.beyaert.compute.decisions import (
    difference_conclusion,
    level_conclusion,
    side_of_half,
)
from catchup.papers.beyaert.compute.gaps import read_gaps
from catchup.papers.beyaert.design import Pair, Results


def _row(estimate: memory.MemoryEstimate) -> Results:
    return {
        "d": estimate.d,
        "std-error": estimate.std_error,
        "bandwidth": estimate.bandwidth,
        "at-bound": estimate.at_bound,
        "p-d1": estimate.pvalue(1, "less"),
    }


def _level_row(gap: Floats, bandwidth: int, level: float) -> Results:
    estimate = memory.modified_local_whittle(gap, bandwidth)
    return _row(estimate) | {
        "p-d0": estimate.pvalue(0, "greater"),
        "p-dhalf": estimate.pvalue(0.5),
        "half": side_of_half(estimate, level),
        "conclusion": level_conclusion(estimate, level),
        # Other readings of X_0, as a value before the first year.
        "zero-start": memory.modified_local_whittle(np.r_[0, gap], bandwidth).d,
        "repeated-start": memory.modified_local_whittle(np.r_[gap[0], gap], bandwidth).d,
        "unmodified": memory.local_whittle(gap, bandwidth).d,
        "regression": memory.log_periodogram(gap, bandwidth).d,
        "modified-regression": memory.modified_log_periodogram(gap, bandwidth).d,
    }


def _difference_row(gap: Floats, bandwidth: int, level: float) -> Results:
    # The level rows' interval, less one, so that the two rows can be compared.
    bounds = (memory.BOUNDS[0] - 1, memory.BOUNDS[1] - 1)
    estimate = memory.local_whittle(np.diff(gap), bandwidth, bounds=bounds)
    estimate = replace(estimate, d=1 + estimate.d)
    return _row(estimate) | {"conclusion": difference_conclusion(estimate, level)}


def _tapered_row(gap: Floats, bandwidth: int, start: int) -> Results:
    """Also with the sharpest one-year spike replaced by the mean of its neighbours."""
    estimate = memory.tapered_log_periodogram(gap, bandwidth)
    spike = 1 + np.abs(np.diff(gap, 2)).argmax()
    smoothed = gap.copy()
    smoothed[spike] = (gap[spike - 1] + gap[spike + 1]) / 2
    return _row(estimate) | {
        "p": estimate.pvalue(0, "greater"),
        "spike": start + spike,
        "without-spike": memory.tapered_log_periodogram(smoothed, bandwidth).d,
    }


def estimate_memory(
    panel: Path,
    results: Path,
    start: int,
    end: int,
    exponents: dict[str, float],
    tapered_frequencies: dict[str, int],
    level: float,
) -> None:
    gaps = read_gaps(panel, start, end)
    rows: dict[str, Results] = {}
    for pair, gap in gaps.items():
        for key in pair.rows:
            estimate_row = _level_row if key in pair.level_rows else _difference_row
            bandwidth = power_bandwidth(len(gap), exponents[key.rpartition("-")[2]])
            rows[key] = estimate_row(gap, bandwidth, level)
        rows[pair.memory_key] = {
            "tapered": memory.tapered_local_whittle(gap, tapered_frequencies["m16"]).d,
            "tapered-regression": memory.tapered_log_periodogram(gap, tapered_frequencies["m16"]).d,
        }
    for name, bandwidth in tapered_frequencies.items():
        rows[f"text-4.1.3/parzen/{name}"] = _tapered_row(gaps[Pair("DEU", "JPN")], bandwidth, start)
    write_json(results, {f"{key}/{k}": v for key, row in rows.items() for k, v in row.items()})
