"""A user's panel, balanced, with an account of everything that was left out of it."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from catchup.methods.common.result import Summarised
from catchup.reading.names import listing
from catchup.reading.step6_pick_units.lookup import Directory

_MOST_WARNINGS = 5


@dataclass(frozen=True, repr=False, kw_only=True)
class UserPanel(Summarised):
    """What `read_panel` returns.

    `logs` is what the methods take: periods down, units across, nothing missing. `population`
    has the same shape, or is None. `names` gives each unit's name for display, and `countries`
    its ISO 3166 code if the units are countries. `dropped` gives the reason for each unit that
    is not in the window, and `set_aside` for each of the `totals`, which include regions of other
    levels. `heading` is the title above the table, and `rule` says how the window was chosen.
    `warnings` are doubts about the data; `notes` say how it was read.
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
    heading: str = ""
    set_aside: dict[str, str] = field(default_factory=dict)

    @property
    def levels(self) -> pd.DataFrame:
        return np.exp(self.logs)

    @property
    def title(self) -> str:
        return "Balanced panel"

    def find(self, name: str, flag: str = "unit") -> str:
        """The unit that goes by this name or code. `flag` begins the error if there is none."""
        return Directory(self.aliases, self.countries).find(name, flag)

    def account(self) -> list[str]:
        """A few lines for the console: what was read, what was guessed and what was left out."""
        periods = self.logs.index

        def named(units: Collection[str]) -> str:
            return f"{len(units):,} ({listing((self.names[unit] for unit in units), 5)})"

        measure = self.measure or self.heading[:120] or "the table's only one, which has no name"
        lines = [f"Measure: {measure}"]
        lines.append(f"Units: {named(self.logs.columns)}")
        lines.append(f"Periods: {len(periods):,} ({periods[0]} to {periods[-1]}, {self.frequency})")
        if self.totals:
            reasons = defaultdict(list)
            for unit, reason in self.set_aside.items():
                reasons[reason].append(self.names[unit])
            groups = [f"{listing(names, 3)} ({reason})" for reason, names in reasons.items()]
            more = f"; and {len(groups) - 4:,} more" if groups[4:] else ""
            lines.append(f"Set aside: {len(self.totals):,}. {'; '.join(groups[:4])}{more}")
        if self.dropped:
            lines.append(f"Dropped for want of values in those periods: {named(self.dropped)}")
        lines += [f"Note: {note}" for note in self.notes]
        lines += [f"Warning: {warning}" for warning in self.warnings[:_MOST_WARNINGS]]
        if others := self.warnings[_MOST_WARNINGS:]:
            lines.append(f"The report lists {len(others):,} more warning(s).")
        return lines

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
