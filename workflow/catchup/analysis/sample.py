"""The balanced panel that every method gets, and the account of how it came about."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from catchup.analysis.study import FEWEST_PERIODS
from catchup.errors import InfeasibleTestError
from catchup.files import read_json, read_logs
from catchup.methods.common.result import Result


@dataclass(frozen=True, kw_only=True)
class Sample:
    """The fields of `UserPanel`, and these.

    `years` places the `periods` on an axis. `spoilt` gives the reason for each unit that tests of
    several units at once must leave out. `logs` is indexed by `years`.
    """

    logs: pd.DataFrame
    source: str
    units: list[str]
    periods: list[str]
    years: list[float]
    per_year: float
    benchmark: str
    spoilt: dict[str, str]
    frequency: str
    measure: str
    layout: str
    rule: str
    names: dict[str, str]
    countries: dict[str, str]
    dropped: dict[str, str]
    totals: list[str]
    warnings: list[str]
    notes: list[str]

    @classmethod
    def read(cls, sample: Path, logs: Path) -> "Sample":
        described = read_json(sample)
        values = np.ascontiguousarray(read_logs(logs), dtype=float)
        return cls(logs=pd.DataFrame(values, described["years"], described["units"]), **described)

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

    def sound_logs(self) -> pd.DataFrame:
        logs = self.logs.drop(columns=list(self.spoilt))
        if logs.shape[1] < 2:
            raise InfeasibleTestError("fewer than two units have a gap that can be tested")
        return logs

    def require_periods(self, needed: int = FEWEST_PERIODS) -> None:
        if (nobs := len(self.periods)) < needed:
            raise InfeasibleTestError(f"at least {needed} periods are needed, and there are {nobs}")


class Findings(dict[str, Any]):
    """Each method's numbers, for JSON; under "left_out", why a method has none."""

    def __init__(self) -> None:
        super().__init__(left_out={})

    @contextmanager
    def attempt(self, method: str) -> Iterator[None]:
        try:
            yield
        except InfeasibleTestError as error:
            # Advice on a function's arguments is of no use to the reader of a report.
            self["left_out"][method] = re.sub(r" \(\w+=.*\)", "", str(error))


def as_json(result: Result) -> dict[str, Any]:
    """The result's fields, and those of its details that are numbers."""
    numbers = {name: value for name, value in result.details.items() if isinstance(value, float)}
    return {name: value for name, value in vars(result).items() if name != "details"} | numbers
