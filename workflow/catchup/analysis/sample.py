"""The balanced panel that every method gets, and the account of how it came about."""

import csv
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from catchup.analysis.plan import FEWEST_PERIODS
from catchup.analysis.storage import read_findings
from catchup.errors import InfeasibleTestError
from catchup.methods.assessment.assess import Assessment, assess


@dataclass(frozen=True, kw_only=True)
class Sample:
    """What `UserPanel` says of the file, and these.

    `logs` and `population` are indexed by `years`, which places the `periods` on an axis. `spoilt`
    gives the reason for each unit that tests of several units at once must leave out, and
    `incomparable` the reason why the units' levels cannot be compared, if they cannot. `labels`
    are the names for figures: short, distinct, and drawable in an installed font.
    """

    logs: pd.DataFrame
    population: pd.DataFrame | None
    source: str
    units: list[str]
    periods: list[str]
    years: list[float]
    per_year: float
    benchmark: str
    spoilt: dict[str, str]
    incomparable: str | None
    controls: pd.DataFrame | None
    neighbours: dict[str, list[str]] | None
    frequency: str
    measure: str
    layout: str
    rule: str
    names: dict[str, str]
    labels: dict[str, str]
    countries: dict[str, str]
    dropped: dict[str, str]
    set_aside: dict[str, str]
    warnings: list[str]
    notes: list[str]

    @classmethod
    def read(cls, sample: Path, logs: Path, population: Path) -> "Sample":
        described = read_findings(sample)

        def frame(path: Path) -> Any:
            # Every job reads these, and pandas takes ten times as long over thousands of columns.
            with path.open(encoding="utf-8", newline="") as stream:
                _, *rows = csv.reader(stream)
            values = np.array([[*map(float, row[1:])] for row in rows])
            axes = described["years"], described["units"]
            return pd.DataFrame(values, *axes, copy=False) if values.size else None

        return cls(logs=frame(logs), population=frame(population), **described)

    @property
    def span(self) -> str:
        return f"{self.periods[0]} to {self.periods[-1]}"

    @property
    def noun(self) -> str:
        return "countries" if self.countries else "units"

    @property
    def benchmark_name(self) -> str:
        """As it stands in a sentence."""
        name = self.names[self.benchmark]
        return f"the {name}" if re.search("^United |lands$| Republic$|pines$", name) else name

    @property
    def calendar(self) -> pd.Index:
        """The periods as the library's methods read them."""
        if all(map(str.isdigit, self.periods)):
            return pd.Index(map(int, self.periods))
        return pd.PeriodIndex([pd.Period(period) for period in self.periods])

    def assess(self, seed: int) -> Assessment:
        logs = self.logs.set_axis(self.calendar)
        return assess(logs, noun=self.noun, not_comparable=self.incomparable, seed=seed)

    def sound_logs(self) -> pd.DataFrame:
        logs = self.logs.drop(columns=list(self.spoilt))
        if logs.shape[1] < 2:
            raise InfeasibleTestError("fewer than two units have a gap that can be tested")
        return logs

    def require_periods(self, needed: int = FEWEST_PERIODS) -> None:
        if (nobs := len(self.periods)) < needed:
            raise InfeasibleTestError(f"at least {needed} periods are needed, and there are {nobs}")

    def require_levels(self) -> None:
        """For a method that compares one unit's level with another's."""
        if self.incomparable:
            raise InfeasibleTestError("the units' levels cannot be compared")
