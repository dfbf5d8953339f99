"""The job that asks, for each starting year, whether poorer countries have since grown faster."""

from pathlib import Path

import numpy as np
import pandas as pd

from catchup.data.panel import Panel
from catchup.files import read_logs, write_csv
from catchup.methods.cross_section.rolling_beta import rolling_beta
from catchup.papers.today.design import OIL_PRODUCERS, SHORTEST_WINDOW, SMALLEST_POPULATION


def speeds_by_start(data: Panel, start: int, end: int, level: float) -> pd.DataFrame:
    """Each window takes every country with a value at both its ends, balanced or not."""
    logs = np.log(data.wide(start=start, end=end))
    small = data.wide("population", start, end) < SMALLEST_POPULATION
    samples = {"usual": logs.mask(small).drop(columns=OIL_PRODUCERS, errors="ignore"), "all": logs}
    speeds = {
        name: rolling_beta(sample, shortest=SHORTEST_WINDOW, level=level)
        for name, sample in samples.items()
    }
    return pd.concat(speeds, names=["countries"]).reset_index()


def estimate_speeds(panel: Path, logs: Path, speeds: Path, level: float) -> None:
    start, end = read_logs(logs).index[[0, -1]]
    write_csv(speeds, speeds_by_start(Panel.read(panel), int(start), int(end), level))
