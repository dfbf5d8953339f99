"""The job that cuts a sample from a clean panel, by the rules for a user's file."""

from pathlib import Path

from catchup.analysis.prepare import Inputs
from catchup.data.panel import Panel
from catchup.reading.read import read_panel

_MEASURE = "gdp_per_head"


def cut_sample(
    panel: Path, sample: Path, logs: Path, population: Path, start: int, end: int, benchmark: str
) -> None:
    frame = Panel.read(panel).frame[["unit", "period", _MEASURE, "population"]]
    balanced = read_panel(frame, measure=_MEASURE, start=start, end=end, keep=benchmark)
    Inputs(balanced, panel.stem, benchmark).write(sample, logs, population)
