"""Why the level rows and the Δ rows of Tables 3 and 4 cannot both follow from the formulas."""

import math
from collections.abc import Iterator
from statistics import fmean
from typing import Any, NamedTuple

from catchup.exhibits import Cell, Table
from catchup.papers.beyaert.checks.printed import (
    FREQUENCIES,
    LEVEL,
    NOBS,
    Printed,
    as_estimate,
    frequencies_of,
)
from catchup.papers.beyaert.compute.decisions import (
    BELOW_ONE,
    SHORT_MEMORY,
    STATIONARITY,
    level_conclusion,
    side_of_half,
)
from catchup.papers.beyaert.design import (
    BANDWIDTHS,
    LEVEL_ROWS,
    NEAREST,
    PAIRS,
    Pair,
    Results,
    our_table,
)

_READINGS = {"d": "X₀ = first gap", "zero-start": "X₀ = 0", "unmodified": "Unmodified"}
# Half the smaller of her two standard errors.
_CLOSE = 0.25 / max(FREQUENCIES.values()) ** 0.5


class Twins(NamedTuple):
    """A level row and the Δ row with the same bandwidth."""

    pair: Pair
    level: str
    delta: str

    @property
    def label(self) -> str:
        return f"{self.pair.label} (m = {frequencies_of(self.level)})"


def twins() -> Iterator[Twins]:
    for pair in PAIRS:
        for bandwidth in BANDWIDTHS:
            level, delta = (f"{pair.memory_key}/{row}-{bandwidth}" for row in ("level", "diff"))
            if delta in pair.rows:
                yield Twins(pair, level, delta)


def largest_shortfall(frequencies: int, nobs: int) -> float:
    """How far a level row can lie below its Δ row, on any data. It cannot lie above.

    The two objectives differ by weights (λ/2 sin(λ/2))², whose elasticity in λ rises from zero to
    2 − λ cot(λ/2). Weights of constant elasticity e would lower the estimate by exactly e/2.
    """
    half = math.pi * frequencies / (nobs - 1)
    return 1 - half / math.tan(half)


def _conclusion(printed: Printed, row: str) -> str:
    return level_conclusion(as_estimate(printed[f"{row}/d"], row), LEVEL)


def _excess(values: Printed | Results, rows: Twins) -> float:
    return values[f"{rows.level}/d"] - values[f"{rows.delta}/d"]


def level_rows_table(printed: Printed, found: Results) -> Table:
    cells = []
    for rows in twins():
        values: dict[tuple[str, str], Any] = {}
        for source, label in ((printed, "Printed d"), (found, "Our d")):
            values[label, "level"] = source[f"{rows.level}/d"]
            values[label, "Δ"] = source[f"{rows.delta}/d"]
            values[label, "level − Δ"] = _excess(source, rows)
        for key, label in ((rows.level, "level"), (rows.delta, "Δ")):
            values["Conclusion from the printed d", label] = _conclusion(printed, key)
        row = (rows.pair.name, str(frequencies_of(rows.level)))
        cells += [Cell(row, c, v, panel=rows.pair.panel, decimals=3) for c, v in values.items()]
    return Table(
        **our_table("level-rows"),
        title="The level rows against the Δ rows",
        code="papers.beyaert.checks.level_rows:level_rows_table",
        stub=("Country", "m"),
        cells=cells,
        data=[NEAREST],
        note=f"The last two columns put each printed d through all three tests, at {LEVEL:.0%}.",
    )


def initial_value_table(printed: Printed, found: Results) -> Table:
    cells = []
    for key, pair in LEVEL_ROWS.items():
        values = {"Printed": printed[f"{key}/d"]}
        values |= {label: found[f"{key}/{reading}"] for reading, label in _READINGS.items()}
        row = (pair.name, pair.rows[key])
        cells += [Cell(row, c, v, panel=pair.panel, decimals=3) for c, v in values.items()]
    return Table(
        **our_table("initial-value"),
        title="A lead: the level rows under other readings of the initial value",
        code="papers.beyaert.checks.level_rows:initial_value_table",
        stub=("Country", "Row"),
        cells=cells,
        data=[NEAREST],
        note="The last column is the local Whittle estimate with no correction at all.",
    )


def level_row_facts(printed: Printed, found: Results) -> dict[str, Any]:
    bounds = {m: largest_shortfall(m, NOBS) for m in FREQUENCIES.values()}
    pairs = list(twins())
    worst = max(pairs, key=lambda rows: abs(_excess(printed, rows)))
    before = {rows: _conclusion(printed, rows.level) for rows in pairs}
    after = {rows: _conclusion(printed, rows.delta) for rows in pairs}

    def above_half(conclusions: dict[str, str]) -> dict[str, int]:
        rows = [row for row, conclusion in conclusions.items() if conclusion in BELOW_ONE]
        sides = [side_of_half(as_estimate(printed[f"{row}/d"], row), LEVEL) for row in rows]
        return {"above": sides.count("d > 0.5"), "of": len(rows)}

    def misses(reading: str) -> dict[str, float]:
        return {key: abs(found[f"{key}/{reading}"] - printed[f"{key}/d"]) for key in LEVEL_ROWS}

    return {
        "bounds": list(bounds.items()),
        "count": len(pairs),
        "impossible": sum(
            abs(_excess(printed, r)) > bounds[frequencies_of(r.level)] for r in pairs
        ),
        "higher": sum(_excess(printed, rows) > 0 for rows in pairs),
        "worst": {"country": worst.pair.name, "excess": abs(_excess(printed, worst))},
        "our_frequencies": [found[f"{row}/bandwidth"] for row in PAIRS[0].level_rows],
        "ours": max(abs(_excess(found, rows)) for rows in pairs),
        "repeated": max(abs(found[f"{k}/repeated-start"] - found[f"{k}/d"]) for k in LEVEL_ROWS),
        "to_convergence": [
            r.label for r in pairs if before[r] not in BELOW_ONE and after[r] in BELOW_ONE
        ],
        "to_stationarity": [r.label for r in pairs if after[r] in (SHORT_MEMORY, STATIONARITY)],
        "changed": sum(before[rows] != after[rows] for rows in pairs),
        "level_half": above_half({rows.level: before[rows] for rows in pairs}),
        "delta_half": above_half({rows.delta: after[rows] for rows in pairs}),
        "level_rows": len(LEVEL_ROWS),
        "close": _CLOSE,
        "misses": {reading: fmean(misses(reading).values()) for reading in _READINGS},
        "within": {r: sum(miss < _CLOSE for miss in misses(r).values()) for r in _READINGS},
        "unexplained": list(
            dict.fromkeys(
                LEVEL_ROWS[k].label for k, m in misses("zero-start").items() if m > 3 * _CLOSE
            )
        ),
        "delta_miss": fmean(abs(found[f"{r.delta}/d"] - printed[f"{r.delta}/d"]) for r in pairs),
    }
