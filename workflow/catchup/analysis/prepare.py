"""The job that turns a user's file into a sample."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from catchup.analysis.sample import Sample
from catchup.analysis.spoilt import spoilt_units
from catchup.analysis.storage import write_findings
from catchup.errors import DataError
from catchup.files import write_csv
from catchup.methods.assessment.comparability import why_not_comparable
from catchup.reading.controls import read_controls
from catchup.reading.names import listing
from catchup.reading.neighbours import read_neighbours
from catchup.reading.panel import UserPanel
from catchup.reading.read import read_panel

_LONGEST_LABEL = 20
_ACCOUNT = "frequency measure layout rule names countries dropped set_aside notes"


@dataclass(frozen=True)
class Inputs:
    """All that the user gave. `source` names the file."""

    panel: UserPanel
    source: str
    benchmark: str | None = None
    controls: pd.DataFrame | None = None
    neighbours: dict[str, list[str]] | None = None

    @classmethod
    def read(cls, file: str, options: Mapping[str, Any]) -> "Inputs":
        """`options` are those of `plan.reading_options`."""
        options, path = dict(options), Path(file).expanduser()
        benchmark = options.pop("benchmark", None)
        names, links = options.pop("controls", None), options.pop("neighbours", None)
        panel = read_panel(path, **options, keep=[] if benchmark is None else [benchmark])
        names = [names] if isinstance(names, str) else [*map(str, names or ())]
        controls = _means(read_controls(panel, names, path, **options), panel) if names else None
        neighbours = read_neighbours(links, panel, panel.notes) if links else None
        return cls(panel, path.name, benchmark, controls, neighbours)

    def _benchmark(self, spoilt: Mapping[str, str]) -> str:
        """The one asked for, or the United States, or the unit that is highest on average."""
        panel = self.panel
        if self.benchmark is not None:
            return panel.find(str(self.benchmark), "--benchmark")
        sound = [unit for unit in panel.logs if unit not in spoilt] or list(panel.logs)
        american = (unit for unit in sound if panel.countries.get(unit) == "USA")
        return next(american, panel.logs[sound].mean().idxmax())

    def sample(self) -> Sample:
        panel = self.panel
        units, periods = list(panel.logs), panel.logs.index
        spoilt = {
            units[n]: reason if twin is None else f"{reason}, with {panel.names[units[twin]]}"
            for n, (reason, twin) in spoilt_units(panel.logs.to_numpy()).items()
        }
        years = np.asarray(periods if periods.dtype == int else periods.year, dtype=float)
        if isinstance(periods, pd.PeriodIndex):
            years += periods.asfreq("M", "start").month.to_numpy() / 12 - 1 / 12
        labels, warnings = _labels({unit: panel.names[unit] for unit in units})
        return Sample(
            **{name: getattr(panel, name) for name in _ACCOUNT.split()},
            logs=panel.logs.set_axis(years),
            population=None if panel.population is None else panel.population.set_axis(years),
            source=self.source,
            units=units,
            periods=[str(period) for period in periods],
            years=years.tolist(),
            per_year=round(1 / (years[1] - years[0]), 6),
            benchmark=self._benchmark(spoilt),
            spoilt=spoilt,
            incomparable=why_not_comparable(panel.logs)
            or _named_an_index(f"{panel.measure} {panel.heading}"),
            controls=self.controls,
            neighbours=self.neighbours,
            labels=labels,
            warnings=panel.warnings + warnings,
        )

    def write(self, sample: Path, logs: Path, population: Path) -> None:
        panel, described = self.panel, vars(self.sample())
        write_findings(
            sample, {k: v for k, v in described.items() if k not in ("logs", "population")}
        )
        write_csv(logs, panel.logs, index=True)
        weights = panel.logs[[]] if panel.population is None else panel.population
        write_csv(population, weights, index=True)


def _means(controls: Mapping[str, pd.DataFrame], panel: UserPanel) -> pd.DataFrame:
    """Units × controls: each one's mean over the periods in which it has a value."""
    for name, values in controls.items():
        if absent := [panel.names[unit] for unit in values.columns[values.isna().all()]]:
            raise DataError(
                f"--controls: {name!r} has no value for {listing(absent, 5)} in the sample's "
                "periods. Add it, or leave them out with --exclude."
            )
        counts = values.count()
        partial = " Some units lack it in some periods." if counts.nunique() > 1 else ""
        varies = (values.nunique() > 1).any() or partial
        how = "its mean over the sample" if varies else "given"
        panel.notes.append(f"The control {name!r} enters as {how}, with no log taken.{partial}")
    return pd.DataFrame({name: values.mean() for name, values in controls.items()})


def _named_an_index(measure: str) -> str | None:
    """The values alone may not show it, if the base lies outside the sample."""
    base = re.search(r"\b(?:19|20)\d\d\s*=\s*100\b", measure)
    return f"the values are index numbers, with {base[0]}" if base else None


def _labels(names: dict[str, str]) -> tuple[dict[str, str], list[str]]:
    """Short, distinct names for figures, and a warning if a font for some is lacking."""
    codes: dict[str, str] = {}
    if not "".join(names.values()).isascii():
        from catchup.report.fonts import can_draw, stand_ins

        codes = stand_ins(names, can_draw)
    labels = {
        unit: name if len(name) <= _LONGEST_LABEL else f"{name[: _LONGEST_LABEL - 1]}…"
        for unit, name in (names | codes).items()
    }
    repeats = Counter(labels.values())
    for place, (unit, label) in enumerate(labels.items(), 1):
        if repeats[label] > 1:
            labels[unit] = unit if unit.isascii() and len(unit) <= _LONGEST_LABEL else f"#{place}"
    warning = (
        f"No installed font has the letters of {len(codes):,} of the names, so the figures show "
        "their codes, or their places in sample.csv: "
        + "; ".join(f"{code} is {names[unit]}" for unit, code in list(codes.items())[:60])
        + "."
    )
    return labels, [warning] if codes else []


def read_file(
    sample: Path, logs: Path, population: Path, file: str, options: dict[str, Any]
) -> None:
    Inputs.read(file, options).write(sample, logs, population)
