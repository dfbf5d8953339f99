"""The paper against itself: does each printed p-value follow from the printed estimate of d?"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from statistics import NormalDist

from catchup.exhibits import Cell, Table
from catchup.papers.beyaert.checks.printed import LEVEL, SLACK, Printed, as_estimate
from catchup.papers.beyaert.compute.decisions import MEAN_REVERSION
from catchup.papers.beyaert.design import JAPAN_TO_GERMANY, MEMORY_ROWS, TAPERED, Pair, our_table
from catchup.report.grid import format_value

_NULLS = {"p-d0": 0, "p-d1": 1, "p-dhalf": 0.5, "p": 0}


@dataclass(frozen=True)
class PValueCheck:
    """`follows` says whether the printed d gives the printed p-value, under any alternative."""

    pair: Pair
    row: str
    test: str
    expected: list[float]
    follows: bool

    @property
    def key(self) -> str:
        return f"{self.row}/{self.test}"

    @property
    def row_label(self) -> str:
        return self.pair.rows.get(self.row) or f"tapered, m = {self.row.rpartition('/m')[2]}"

    @property
    def place(self) -> str:
        table = "Section 4.1.3" if self.row in TAPERED else f"Table {self.row[len('table-')]}"
        return f"{table} ({self.pair.name}, {self.row_label})"

    @property
    def shown(self) -> str:
        return " or ".join(f"{p:.5f}" for p in self.expected)

    def implied_d(self, printed: Printed) -> float | None:
        """The d that a Δ row's p-value needs. Other rows have further p-values to confirm d."""
        if "/diff-" not in self.row or not 0 < printed[self.key] < 1:
            return None
        return 1 + NormalDist().inv_cdf(printed[self.key]) * as_estimate(1, self.row).std_error

    def misplaced_zero(self, printed: Printed) -> bool:
        p, margin = printed[self.key], SLACK * printed.unit(self.key)
        return p > 0 and any(abs(p - f * e) < margin for e in self.expected for f in (10, 0.1))

    def blames_d(self, printed: Printed) -> bool:
        """Whether the row's printed conclusion sides with its p-value, against its d."""
        reverts = printed.text(f"{self.row}/conclusion") == MEAN_REVERSION
        by_p, by_d = printed[self.key] < LEVEL, self.expected[0] < LEVEL
        return self.implied_d(printed) is not None and by_p == reverts != by_d

    def arithmetic(self, printed: Printed) -> str:
        estimate = as_estimate(printed[f"{self.row}/d"], self.row)
        z = (estimate.d - _NULLS[self.test]) / estimate.std_error
        text = (
            f"With her standard error of {estimate.std_error:.4f}, the printed d = "
            f"{printed.shown(f'{self.row}/d')} gives z = {format_value(z, 3)} and p = {self.shown}"
            f"{' (two- or one-sided)' * (len(self.expected) > 1)}, not {printed.shown(self.key)}."
        )
        if self.misplaced_zero(printed):
            return f"{text} A zero seems to have been dropped or added."
        if (implied := self.implied_d(printed)) is not None:
            return f"{text} One of the two is misprinted: this p needs d = {implied:.3f}."
        return text


def _check(printed: Printed, pair: Pair, row: str, test: str, sides: list[str]) -> PValueCheck:
    d, slack = printed[f"{row}/d"], SLACK * printed.unit(f"{row}/d")
    p, margin = printed[f"{row}/{test}"], SLACK * printed.unit(f"{row}/{test}")
    spans = [
        [as_estimate(d + error, row).pvalue(_NULLS[test], side) for error in (0, -slack, slack)]
        for side in sides
    ]
    follows = any(min(span) - margin < p < max(span) + margin for span in spans)
    return PValueCheck(pair, row, test, [span[0] for span in spans], follows)


def check_p_values(printed: Printed) -> Iterator[PValueCheck]:
    """The text tests d = 0.5 on two sides and the tables' heading on one, so either will do."""
    for row, pair in (MEMORY_ROWS | dict.fromkeys(TAPERED, JAPAN_TO_GERMANY)).items():
        d = printed[f"{row}/d"]
        alternatives = {
            "p-d0": ["greater"],
            "p-d1": ["less"],
            "p-dhalf": ["two-sided", "less" if d < 0.5 else "greater"],
            "p": ["two-sided", "greater"],
        }
        for test, sides in alternatives.items():
            if not math.isnan(d + printed[f"{row}/{test}"]):
                yield _check(printed, pair, row, test, sides)


def p_value_table(printed: Printed, checks: list[PValueCheck]) -> Table:
    cells = []
    for check in (check for check in checks if not check.follows):
        row = (check.pair.name, check.row_label, f"d = {_NULLS[check.test]:g}")
        values = {
            "Printed d": printed.shown(f"{check.row}/d"),
            "Printed p": printed.shown(check.key),
            "p from that d": check.shown,
        }
        cells += [Cell(row, label, v, panel=check.pair.panel) for label, v in values.items()]
    return Table(
        **our_table("p-values"),
        title="The printed p-values that do not follow from the printed d",
        code="papers.beyaert.checks.p_values:check_p_values",
        stub=("Country", "Row", "Null"),
        cells=cells or [Cell(("None", "", ""), "Printed p", None)],
        note="We allow each printed number to be off by one and a half in its last place. Where "
        "two p-values are given, the first is two-sided and the second one-sided.",
    )
