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
    """What a reader should know of the models behind the tests that have one."""
    details = {label: result.details for label, result in results.items() if result}
    fits = {label: found for label, found in details.items() if "converged" in found}
    edges = sum(found["on_a_boundary"] != "nothing" for found in fits.values())
    notes = [
        f"In {edges} of the {len(fits)} fitted models a parameter is at the edge of its range, as "
        "when a variance is estimated at zero."
    ] * bool(edges)
    notes += [
        f"The search found no best fit for {k}." for k, v in fits.items() if not v["converged"]
    ]
    roots = [f"{v['largest_root']:.2f}" for v in details.values() if "largest_root" in v]
    if roots:
        notes.append(f"The Leybourne–McCabe filter's largest root is {' and '.join(roots)}.")
    return " ".join(notes)
