"""Every estimate and conclusion on each vintage at hand, beside the printed one."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fnmatch import filter as matching
from statistics import fmean
from typing import Any

from catchup.exhibits import Cell, Label, Table, Value, parts
from catchup.methods.fractional.classes import CATCHING_UP, DETERMINISTIC, DETERMINISTIC_DIVERGENCE
from catchup.papers.beyaert.checks.printed import Printed
from catchup.papers.beyaert.design import (
    MEMORY_ROWS,
    TAPERED,
    TESTS,
    TREND_PAIRS,
    US_PAIRS,
    Results,
    our_table,
)
from catchup.papers.releases import PINNED_LABELS
from catchup.verdicts.review import Evidence

_DISTANCES = {
    "ADF, PP and ADF-GLS": ("table-2/???/adf", "table-2/???/pp", "table-2/???/adf-gls"),
    "d, level rows": ("table-[34]/*/level-*/d",),
    "d, Δ rows": ("table-[34]/*/diff-*/d",),
    "d, tapered": ("text-*/d",),
    "Trend": ("table-5/*/trend",),
}
_CONCLUSIONS = {
    "Table 2": "table-2/*/conclusion",
    "Tables 3 and 4, level rows": "table-[34]/*/level-*/conclusion",
    "Tables 3 and 4, Δ rows": "table-[34]/*/diff-*/conclusion",
    "Table 5": "table-5/*/conclusion",
}


def distance(printed: Printed, found: Results, kind: str) -> float | None:
    """The mean absolute difference from the print, over one kind of result."""
    keys = [key for p in _DISTANCES[kind] for key in matching(found, p) if key in printed]
    # A figure that is cut off before its decimals says too little.
    keys = [key for key in keys if not printed.text(key).endswith(".")]
    return fmean(abs(found[key] - printed[key]) for key in keys) if keys else None


def surviving(printed: Printed, found: Results, pattern: str = "*/conclusion") -> tuple[int, int]:
    """How many of the printed conclusions we reach too, and how many there are."""
    keys = [key for key in matching(found, pattern) if key in printed]
    return sum(found[key] == printed.text(key) for key in keys), len(keys)


def _persistence(conclusion: str) -> str | None:
    """The first half of a conclusion of Table 5. Whole ones make the table too wide."""
    if conclusion == DETERMINISTIC_DIVERGENCE:
        return None
    return conclusion.removesuffix(CATCHING_UP).removesuffix(DETERMINISTIC).strip(", ")


def _kind(conclusion: str) -> str:
    return "deterministic" if conclusion.endswith(DETERMINISTIC) else conclusion.split()[-1]


class VintageTables:
    """Cells are named by the pinned labels, and shown under those of the files that were used."""

    def __init__(self, printed: Printed, evidence: Evidence) -> None:
        self._printed, self._vintages = printed, evidence.facts["vintages"]
        self._keys = {v: PINNED_LABELS[evidence.provenance[v].source] for v in self._vintages}
        self._headings = {key: evidence.facts["labels"][v] for v, key in self._keys.items()}

    def tables(self) -> list[Table]:
        return [self.summary(), self.unit_roots(), self.memory(), self.trends()]

    def _table(self, key: str, method: str, **fields: Any) -> Table:
        code = f"papers.beyaert.checks.vintages:VintageTables.{method}"
        table = Table(**our_table(key), code=code, data=list(self._vintages), **fields)
        cells = [
            replace(cell, column=[self._headings.get(part, part) for part in parts(cell.column)])
            for cell in table.cells
        ]
        return replace(table, cells=cells)

    def _across(
        self,
        key: str,
        row: Label,
        part: str | None = None,
        panel: str = "",
        decimals: int = 3,
        wording: Callable[[Any], Value] = lambda value: value,
    ) -> Iterator[Cell]:
        """One result from each source. A conclusion that is not the printed one is starred."""
        sources = {"Printed": wording(self._printed.shown(key)) or None}
        sources |= {self._keys[name]: wording(found[key]) for name, found in self._vintages.items()}
        for source, value in sources.items():
            starred = isinstance(value, str) and sources["Printed"] not in (value, None)
            column = source if part is None else (source, part)
            pattern = "{}*" if starred else "{}"
            yield Cell(row, column, value, panel=panel, decimals=decimals, pattern=pattern)

    def _by_source(self, cells: list[Cell]) -> list[Cell]:
        """Columns appear in the order of their first cells, so keep each source's together."""
        order = ["Printed", *self._headings]
        return sorted(cells, key=lambda cell: order.index(cell.column[0]))

    def summary(self) -> Table:
        cells: list[Cell] = []
        for name, found in self._vintages.items():
            for row in _DISTANCES:
                miss = distance(self._printed, found, row)
                panel, decimals = "Mean distance from the print", 4 if row == "Trend" else 3
                cells.append(Cell(row, self._keys[name], miss, panel=panel, decimals=decimals))
            for row, pattern in _CONCLUSIONS.items():
                text = "{} of {}".format(*surviving(self._printed, found, pattern))
                cells.append(Cell(row, self._keys[name], text, panel="Conclusions as printed"))
        return self._table(
            "vintages",
            "summary",
            title="How near each release of the data comes to the print",
            cells=cells,
        )

    def unit_roots(self) -> Table:
        cells: list[Cell] = []
        for pair in US_PAIRS:
            for test, label in TESTS.items():
                key, row = f"{pair.unit_root_key}/{test}", (pair.name, label)
                if test != "ng-perron":
                    cells += self._across(key, row, "statistic", decimals=2 + (test == "kpss"))
                cells += self._across(f"{key}/verdict", row, "verdict")
            key = f"{pair.unit_root_key}/conclusion"
            cells += self._across(key, (pair.name, "Conclusion"), "verdict")
        return self._table(
            "vintages-2",
            "unit_roots",
            title="Table 2 on each release",
            stub=("Country", "Test"),
            cells=self._by_source(cells),
            note="A star marks a verdict that is not the printed one.",
        )

    def memory(self) -> Table:
        cells: list[Cell] = []
        for key, pair in MEMORY_ROWS.items():
            for part in ("d", "conclusion"):
                cells += self._across(
                    f"{key}/{part}", (pair.name, pair.rows[key]), part, pair.panel
                )
        for number, key in enumerate(TAPERED, 1):
            cells += self._across(
                f"{key}/d", ("Japan", str(number)), "d", "Tapered, against Germany"
            )
        return self._table(
            "vintages-3-4",
            "memory",
            title="Tables 3 and 4, and the tapered estimates, on each release",
            stub=("Country", "Row"),
            cells=self._by_source(cells),
            note="A star marks a conclusion that is not the printed one.",
        )

    def trends(self) -> Table:
        rows = {"trend": "Trend", "t": "t-ratio", "critical": "Critical value"}
        cells: list[Cell] = []
        for pair in TREND_PAIRS:
            for part, label in rows.items():
                key, row = f"{pair.trend_key}/{part}", (pair.name, label)
                cells += self._across(key, row, None, pair.panel, 4 if part == "trend" else 3)
            for label, wording in (("Memory", _persistence), ("Conclusion", _kind)):
                key, row = f"{pair.trend_key}/conclusion", (pair.name, label)
                cells += self._across(key, row, panel=pair.panel, wording=wording)
        return self._table(
            "vintages-5",
            "trends",
            title="Table 5 on each release",
            stub=("Country", ""),
            cells=cells,
            note="A star marks a conclusion that is not the printed one.",
        )
