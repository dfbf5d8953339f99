"""What the initial value does to the level rows of Tables 3 and 4."""

from collections.abc import Iterator
from statistics import fmean
from typing import Any

from catchup.exhibits import Cell, Table
from catchup.papers.beyaert.checks.printed import LEVEL, Printed, as_estimate, frequencies_of
from catchup.papers.beyaert.compute.decisions import BELOW_ONE, level_conclusion
from catchup.papers.beyaert.design import (
    CORRECTED,
    LEVEL_ROWS,
    NEAREST,
    Pair,
    Results,
    corrected_track,
    our_table,
)

# The key of each estimate of a level row, around that row's own key.
_READINGS = {
    "X₀ = first gap": CORRECTED + "{}/d",
    "X₀ = 0": "{}/zero-start",
    "Unmodified": "{}/unmodified",
    "As published": "{}/d",
}


def _twins() -> Iterator[tuple[Pair, str, str]]:
    """Each level row with the Δ row that has the same frequencies."""
    for row, pair in LEVEL_ROWS.items():
        if (delta := row.replace("level-", "diff-")) in pair.rows:
            yield pair, row, delta


def _excess(values: Printed | Results, row: str, delta: str) -> float:
    return values[f"{row}/d"] - values[f"{delta}/d"]


def level_rows_table(printed: Printed, found: Results) -> Table:
    cells, corrected = [], corrected_track(found)
    for pair, row, delta in _twins():
        values: dict[tuple[str, str], Any] = {}
        for source, label in ((printed, "Printed d"), (found, "Our d")):
            values[label, "level"] = source[f"{row}/d"]
            values[label, "Δ"] = source[f"{delta}/d"]
            values[label, "level − Δ"] = _excess(source, row, delta)
        values["Corrected", "level − Δ"] = _excess(corrected, row, delta)
        for key, label in ((row, "level"), (delta, "Δ")):
            conclusion = level_conclusion(as_estimate(printed[f"{key}/d"], key), LEVEL)
            values["Conclusion from the printed d", label] = conclusion
        stub = (pair.name, str(frequencies_of(row)))
        cells += [Cell(stub, c, v, panel=pair.panel, decimals=3) for c, v in values.items()]
    return Table(
        **our_table("level-rows"),
        title="Her two estimates of each d: from the level of the gap, and from its changes (Δ)",
        code="papers.beyaert.checks.level_rows:level_rows_table",
        stub=("Country", "m"),
        cells=cells,
        data=[NEAREST],
        note="m is the number of frequencies. “Our d” is as published, with X₀ = 0, and "
        "“corrected” takes X₀ from the data. The last two columns put each printed d through "
        f"her tests of d = 0, 0.5 and 1, at {LEVEL:.0%}.",
    )


def initial_value_table(printed: Printed, found: Results) -> Table:
    cells = []
    for key, pair in LEVEL_ROWS.items():
        values = {"Printed": printed[f"{key}/d"]}
        values |= {label: found[reading.format(key)] for label, reading in _READINGS.items()}
        row = (pair.name, pair.rows[key])
        cells += [Cell(row, c, v, panel=pair.panel, decimals=3) for c, v in values.items()]
    return Table(
        **our_table("initial-value"),
        title="The estimates of d from the level of the gap, under each reading of X₀",
        code="papers.beyaert.checks.level_rows:initial_value_table",
        stub=("Country", "Row"),
        cells=cells,
        data=[NEAREST],
        note="“Unmodified” is the plain local Whittle estimate, which has no X₀. “As published” "
        "is the estimate with X₀ = 0, or the unmodified one where that is below 0.5.",
    )


def _track_facts(printed: Printed, track: Results) -> dict[str, float]:
    reverting = [row for row in LEVEL_ROWS if track[f"{row}/conclusion"] in BELOW_ONE]
    return {
        "miss": fmean(abs(track[f"{row}/d"] - printed[f"{row}/d"]) for row in LEVEL_ROWS),
        "mean": fmean(track[f"{row}/d"] for row in LEVEL_ROWS),
        "from_delta": fmean(abs(_excess(track, row, delta)) for _, row, delta in _twins()),
        "reverting": len(reverting),
        "above_half": sum(track[f"{row}/half"] == "d > 0.5" for row in reverting),
    }


def level_row_facts(printed: Printed, found: Results) -> dict[str, Any]:
    return {
        "count": len(LEVEL_ROWS),
        "switched": sum(found[f"{row}/d"] != found[f"{row}/zero-start"] for row in LEVEL_ROWS),
        "printed_from_delta": fmean(abs(_excess(printed, r, delta)) for _, r, delta in _twins()),
        "published": _track_facts(printed, found),
        "corrected": _track_facts(printed, corrected_track(found)),
    }
