"""The job that turns a user's file into a sample."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from catchup.analysis.spoilt import spoilt_units
from catchup.files import write_csv, write_json
from catchup.reading.panel import UserPanel
from catchup.reading.read import read_panel
from catchup.reading.units import find_unit


def read_file(
    sample: Path, logs: Path, population: Path, files: dict[str, list[str]], options: dict[str, Any]
) -> None:
    """`files` is what `study.checksums` gives."""
    paths: dict[str, Any] = {key: Path(path) for key, (path, _) in files.items()}
    file, benchmark = paths.pop("file"), next(iter(options["keep"]), None)
    write_sample(
        read_panel(file, **options | paths), file.name, benchmark, sample, logs, population
    )


def write_sample(
    panel: UserPanel, source: str, benchmark: str | None, sample: Path, logs: Path, population: Path
) -> None:
    units, periods = list(panel.logs), panel.logs.index
    spoilt = {
        units[n]: reason if twin is None else f"{reason}, with {panel.names[units[twin]]}"
        for n, (reason, twin) in spoilt_units(panel.logs.to_numpy()).items()
    }
    years = np.asarray(periods if periods.dtype == int else periods.year, dtype=float)
    if isinstance(periods, pd.PeriodIndex):
        years += periods.asfreq("M", "start").month.to_numpy() / 12 - 1 / 12
    frames = ("logs", "population", "aliases")
    described = {name: value for name, value in vars(panel).items() if name not in frames} | {
        "source": source,
        "units": units,
        "periods": [str(period) for period in periods],
        "years": years,
        "per_year": round(1 / (years[1] - years[0]), 6),
        "benchmark": _benchmark(panel, benchmark, spoilt),
        "spoilt": spoilt,
    }
    write_json(sample, described)
    write_csv(logs, panel.logs, index=True)
    write_csv(population, panel.logs[[]] if panel.population is None else panel.population, True)


def _benchmark(panel: UserPanel, name: str | None, spoilt: dict[str, str]) -> str:
    """The one asked for, or the United States, or the unit that is highest on average."""
    if name is not None:
        return find_unit(str(name), panel.aliases, "--benchmark")
    sound = [unit for unit in panel.logs if unit not in spoilt] or list(panel.logs)
    american = (unit for unit in sound if panel.countries.get(unit) == "USA")
    return next(american, panel.logs[sound].mean().idxmax())
