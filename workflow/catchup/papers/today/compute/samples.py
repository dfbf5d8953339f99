"""The job that cuts a sample from a clean panel, by the rules for a user's file."""

from pathlib import Path

from catchup.analysis.prepare import Inputs
from catchup.data.panel import Panel
from catchup.errors import ConfigError, DataError
from catchup.files import write_json
from catchup.papers.today.design import FEWEST_YEARS
from catchup.reading.read import read_panel

_MEASURE = "gdp_per_head"


def cut_sample(
    panel: Path,
    sample: Path,
    logs: Path,
    population: Path,
    notices: Path,
    start: int,
    end: int | None,
    benchmark: str,
) -> None:
    data, key = Panel.read(panel), f"today.samples.{panel.stem}"
    end, notice = data.sample_end(end, f"{key}.end")
    if start < (first := data.frame["period"].min()):
        raise ConfigError(f"config key '{key}.start': {data.name} begins only in {first}")
    if end - start + 1 < FEWEST_YEARS:
        raise ConfigError(
            f"config key '{key}': {start} to {end} is too short, for the fractional classes need "
            f"{FEWEST_YEARS} years"
        )
    # This refuses a faulty value in the sample, which would otherwise drop its country in silence.
    if benchmark not in data.levels(_MEASURE, start=start, end=end):
        raise ConfigError(
            f"config key 'today.benchmark': {data.name} lacks {benchmark} in some year from "
            f"{start} to {end}"
        )
    measures = [name for name in (_MEASURE, "population") if name in data.frame]
    frame = data.frame.loc[data.frame["period"].between(start, end), ["unit", "period", *measures]]
    balanced = read_panel(frame, measure=_MEASURE, start=start, end=end, keep=benchmark)
    inputs = Inputs(balanced, data.name, benchmark)
    if why := inputs.sample().incomparable:
        raise DataError(f"the chapter on today's data compares levels, but in {data.name} {why}")
    inputs.write(sample, logs, population)
    write_json(notices, [notice] if notice else [])
