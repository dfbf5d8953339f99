"""The job behind Table 5, and the whole procedure of section 3.3 on each gap."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from catchup.files import read_json, write_json
from catchup.methods.common.arrays import Floats
from catchup.methods.common.deterministic import detrend
from catchup.methods.common.result import Result
from catchup.methods.fractional import classes
from catchup.methods.fractional.periodogram import power_bandwidth
from catchup.methods.fractional.trend_tests import hac_trend, marmol_velasco, narrow_band_trend
from catchup.papers.beyaert.compute.decisions import SHORT_MEMORY, STATIONARITY, mostly_reverts
from catchup.papers.beyaert.compute.gaps import read_gaps
from catchup.papers.beyaert.design import Pair, Results, as_corrected, corrected_track


def _textbook_trend(gap: Floats) -> Result:
    """Least squares with no allowance for serial correlation, as footnote 10 has it."""
    test, nobs = hac_trend(gap), len(gap)
    variance = np.square(detrend(gap, "ct")).sum() / (nobs - 2) / (nobs * np.arange(nobs).var())
    return replace(test, stat=test.details["estimate"] / float(np.sqrt(variance)))


def _trend_row(
    pair: Pair, gap: Floats, memory: Results, bandwidth: int, trend_level: float
) -> Results:
    levels = {memory[f"{row}/conclusion"] for row in pair.level_rows}
    if levels <= {SHORT_MEMORY, STATIONARITY}:
        d, test = None, _textbook_trend(gap)
        persistence = "strict" if SHORT_MEMORY in levels else "stationary"
    else:
        # Section 4.1.4 takes the estimate closest to 0.5, of those that equation 12 covers.
        estimates = [memory[f"{row}/d"] for row in pair.rows]
        d = min(1.5, min((d for d in estimates if d > 0.5), default=0.5))
        test = marmol_velasco(gap, d, bandwidth)
        persistence = "mean-reverting" if mostly_reverts(memory, pair) else "if convergence,"
    slope = test.details["estimate"]
    narrow_band, narrow_band_error = narrow_band_trend(gap, bandwidth)
    outcome = classes.trend_outcome(test, gap[0], trend_level) or classes.DETERMINISTIC
    return {
        "trend": slope,
        "sign": "correct" if slope * gap[0] < 0 else "wrong",
        "t": test.stat,
        "critical": np.copysign(test.critical_values[f"{trend_level:.0%}"], slope),
        "d": d,
        "initial": gap[0],
        "final": gap[-1],
        "outcome": outcome,
        "conclusion": classes.class_name(persistence, outcome),
        "overshoots": outcome == classes.CATCHING_UP and classes.overshoots(gap, slope),
        "hac-t": hac_trend(gap).stat,
        "narrow-band": narrow_band,
        "narrow-band-error": narrow_band_error,
        "bandwidth": bandwidth,
    }


def _keyed(pair: Pair, row: Results) -> Results:
    return {f"{pair.trend_key}/{name}": value for name, value in row.items()}


def estimate_trends(
    panel: Path,
    memory: Path,
    results: Path,
    start: int,
    end: int,
    exponent: float,
    level: float,
    trend_level: float,
) -> None:
    """`exponent` sets the frequencies as published. The corrected track has the library's."""
    estimates = read_json(memory)
    corrected = corrected_track(estimates)
    found: Results = {}
    for pair, gap in read_gaps(panel, start, end).items():
        row = _trend_row(pair, gap, estimates, power_bandwidth(len(gap), exponent), trend_level)
        whole = classes.fractional_convergence(gap, level=level, trend_level=trend_level)
        row |= {"class": whole.classification, "class-converges": whole.converges}
        found |= _keyed(pair, row)
        row = _trend_row(pair, gap, corrected, power_bandwidth(len(gap)), trend_level)
        found |= as_corrected(_keyed(pair, row))
    write_json(results, found)
