"""The job that measures each group's dispersion."""

from pathlib import Path

import pandas as pd

from catchup.data.panel import Panel
from catchup.files import read_logs, write_csv
from catchup.methods.pairwise.dispersion import dispersion
from catchup.papers.pesaran.design import MAIN_SAMPLE, REGION_NAMES, members, require_regions


def measure_dispersion(panel: Path, logs: Path, measures: Path) -> None:
    output = read_logs(logs)
    require_regions(MAIN_SAMPLE, list(output))
    span = output.index[0], output.index[-1]
    population = Panel.read(panel).levels("population", list(output.columns), *span)
    by_group = {
        group: dispersion(output[members(group, output)], population)
        for group in (*REGION_NAMES, "world")
    }
    write_csv(measures, pd.concat(by_group, names=["group", "period"]), index=True)
