"""A user's panel, balanced, with an account of everything that was left out of it."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from catchup.methods.common.result import Summarised
from catchup.reading.grid import listing


@dataclass(frozen=True, repr=False, kw_only=True)
class UserPanel(Summarised):
    """What `read_panel` returns.

    `logs` is what the methods take: periods down, units across, nothing missing. `population`
    has the same shape, or is None. `names` gives each unit's name for display, and `countries`
    its ISO 3166 code if the units are countries. `dropped` gives the reason for each unit that
    is not in the window, and `totals` lists the regional totals that were set aside. `rule` says
    how the window was chosen. `warnings` are doubts about the data; `notes` say how it was read.
    """

    logs: pd.DataFrame
    population: pd.DataFrame | None
    frequency: str
    measure: str
    layout: str
    rule: str
    names: dict[str, str]
    aliases: dict[str, list[str]]
    countries: dict[str, str]
    dropped: dict[str, str]
    totals: list[str]
    warnings: list[str]
    notes: list[str]

    @property
    def levels(self) -> pd.DataFrame:
        return np.exp(self.logs)

    @property
    def title(self) -> str:
        return "Balanced panel"

    def facts(self) -> dict[str, object]:
        periods, units = self.logs.index, self.logs.columns
        more = f" And {len(self.warnings) - 3} more." if len(self.warnings) > 3 else ""
        return {
            "Measure": self.measure or None,
            "Layout": self.layout,
            "Periods": f"{len(periods):,} ({self.frequency}): {periods[0]} to {periods[-1]}",
            "Units": f"{len(units):,}: {listing(units, 6)}",
            "Populations": "none" if self.population is None else "given",
            "Window": self.rule,
            "Dropped": f"{len(self.dropped):,}: {listing(self.dropped, 6)}"
            if self.dropped
            else None,
            "Totals set aside": listing(self.totals, 6) or None,
            "Warnings": " ".join(self.warnings[:3]) + more or None,
            "Notes": " ".join(self.notes) or None,
        }
