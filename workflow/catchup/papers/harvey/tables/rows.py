"""Rows that several of the chapter's tables share."""

import re
from collections.abc import Callable, Mapping
from typing import Any

from catchup.errors import InfeasibleTestError
from catchup.exhibits import Cell, Label
from catchup.methods.common.result import Result

INFEASIBLE_NOTE = "A dash marks a test that the sample is too short or too regular for."


def attempt(test: Callable[[], Result]) -> Result | None:
    try:
        return test()
    except InfeasibleTestError:
        return None


def ending(details: Mapping[str, Any]) -> str:
    """How a likelihood search ended, in a few words."""
    names = re.sub(r" factor \d+,\d+", "", details["on_a_boundary"]).split(", ")
    words = "found a peak" if details["converged"] else "found no peak"
    edge = f"; at the edge of its range: {', '.join(dict.fromkeys(names))}"
    return words if names == ["nothing"] else words + edge


def result_cells(
    result: Result | None, name: str, panel: str, row: Label, group: tuple[str, ...] = ()
) -> list[Cell]:
    """The statistic, its 5% critical value and its p-value."""
    found = (result.stat, result.critical_values["5%"], result.pvalue) if result else (None,) * 3
    columns = {"stat": "Statistic", "critical": "5% point", "pvalue": "p-value"}
    return [
        Cell(row, (*group, column), value, f"{name}/{key}", panel, decimals=3)
        for (key, column), value in zip(columns.items(), found, strict=True)
    ]


def fit_notes(results: dict[str, Result | None]) -> str:
    """A sentence on the model behind each test that has one."""
    notes = []
    for label, result in results.items():
        if result and "converged" in result.details:
            notes.append(f"{label}: the search {ending(result.details)}.")
        elif result and "largest_root" in result.details:
            notes.append(
                f"{label}: the filter's largest root is {result.details['largest_root']:.2f}."
            )
    return " ".join(notes)
