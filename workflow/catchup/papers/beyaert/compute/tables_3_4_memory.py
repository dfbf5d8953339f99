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
from catchup.papers.beyaert.design import JAPAN_TO_GERMANY, Results, as_corrected

# Her level rows take the value before the first year to be zero. Where the estimate is then below
# this threshold, they hold the unmodified one. Only four rows are, so it is not fixed exactly.
INITIAL_VALUE, UNMODIFIED_BELOW = 0.0, 0.5
# The text tests d = 0.5 on two sides. In these rows her p-value is half of what her d then gives.
ONE_SIDED_ROWS = (
    *(f"table-3/FRA/level-{m}" for m in ("m0.5", "m0.6")),
    "table-3/DEU/level-m0.5",
    "table-4/FRA/level-m0.6",
    *(f"table-4/ITA/level-{m}" for m in ("m0.5", "m0.6")),
    "table-4/GBR/level-m0.5",
)
# The level rows' interval, less one, so that the two rows can be compared.
CHANGES_BOUNDS = (memory.BOUNDS[0] - 1, memory.BOUNDS[1] - 1)


def _row(estimate: memory.MemoryEstimate) -> Results:
    return {
        "d": estimate.d,
        "std-error": estimate.std_error,
        "bandwidth": estimate.bandwidth,
        "at-bound": estimate.at_bound,
        "p-d1": estimate.pvalue(1, "less"),
    }


def _level_row(estimate: memory.MemoryEstimate, level: float, one_sided: bool = False) -> Results:
    p_half = estimate.pvalue(0.5) / (2 if one_sided else 1)
    return _row(estimate) | {
        "p-d0": estimate.pvalue(0, "greater"),
        "p-dhalf": p_half,
        "half": side_of_half(estimate.d, p_half, level),
        "conclusion": level_conclusion(estimate, level),
    }


def _published_level_row(gap: Floats, bandwidth: int, level: float, one_sided: bool) -> Results:
    """With the other estimates that our own tables set beside it."""
    modified = memory.modified_local_whittle(gap, bandwidth, initial=INITIAL_VALUE)
    unmodified = memory.local_whittle(gap, bandwidth)
    estimate = unmodified if modified.d < UNMODIFIED_BELOW else modified
    return _level_row(estimate, level, one_sided) | {
        "zero-start": modified.d,
        "unmodified": unmodified.d,
        "regression": memory.log_periodogram(gap, bandwidth).d,
        "modified-regression": memory.modified_log_periodogram(gap, bandwidth).d,
    }


def _difference_row(gap: Floats, bandwidth: int, level: float) -> Results:
    estimate = memory.local_whittle(np.diff(gap), bandwidth, bounds=CHANGES_BOUNDS)
    estimate = replace(estimate, d=1 + estimate.d)
    return _row(estimate) | {"conclusion": difference_conclusion(estimate, level)}


def _tapered_row(gap: Floats, bandwidth: int, start: int) -> Results:
    """Also with the sharpest one-year spike replaced by the mean of its neighbours."""
    estimate = memory.tapered_log_periodogram(gap, bandwidth)
    spike = 1 + np.abs(np.diff(gap, 2)).argmax()
    smoothed = gap.copy()
    smoothed[spike] = (gap[spike - 1] + gap[spike + 1]) / 2
    return _row(estimate) | {
        "p": estimate.pvalue(0),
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
            bandwidth = power_bandwidth(len(gap), exponents[key.rpartition("-")[2]])
            if key in pair.level_rows:
                rows[key] = _published_level_row(gap, bandwidth, level, key in ONE_SIDED_ROWS)
                first_gap = memory.modified_local_whittle(gap, bandwidth)
                rows |= as_corrected({key: _level_row(first_gap, level)})
            else:
                rows[key] = _difference_row(gap, bandwidth, level)
        rows[pair.memory_key] = {
            "tapered": memory.tapered_local_whittle(gap, tapered_frequencies["m16"]).d,
            "tapered-regression": memory.tapered_log_periodogram(gap, tapered_frequencies["m16"]).d,
        }
    for name, bandwidth in tapered_frequencies.items():
        rows[f"text-4.1.3/parzen/{name}"] = _tapered_row(gaps[JAPAN_TO_GERMANY], bandwidth, start)
    write_json(results, {f"{key}/{k}": v for key, row in rows.items() for k, v in row.items()})
