"""The paper against itself: do its p-values, critical values, trends and verdicts agree?"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from scipy.special import ndtri

from catchup.exhibits import Cell, Table, Value
from catchup.methods.fractional.trend_tests import trend_critical_values
from catchup.papers.beyaert.checks.printed import Printed, as_estimate, frequencies_of
from catchup.papers.beyaert.compute.decisions import verdict_of
from catchup.papers.beyaert.design import (
    MEMORY_ROWS,
    TESTS,
    TREND_PAIRS,
    US_PAIRS,
    Pair,
    Results,
    our_table,
)
from catchup.report.grid import format_value

# The slack of a `match`, in units of the last printed place.
_SLACK = 1.5
_NULLS = {"p-d0": 0, "p-d1": 1, "p-dhalf": 0.5}


@dataclass(frozen=True)
class PValueCheck:
    """`follows` lists the alternatives under which the printed d gives the printed p-value."""

    pair: Pair
    row: str
    test: str
    expected: dict[str, float]
    follows: list[str]

    @property
    def key(self) -> str:
        return f"{self.row}/{self.test}"

    @property
    def shown(self) -> str:
        return " or ".join(f"{p:.5f}" for p in self.expected.values())

    def arithmetic(self, printed: Printed) -> str:
        d, null, m = printed[f"{self.row}/d"], _NULLS[self.test], frequencies_of(self.row)
        text = (
            f"The row's d = {printed.shown(f'{self.row}/d')} gives z = 2√{m} (d − {null:g}) = "
            f"{format_value(2 * m**0.5 * (d - null), 3)}, so p = {self.shown}"
            f"{' (two- or one-sided)' * (len(self.expected) > 1)}, not {printed.shown(self.key)}."
        )
        if self.row not in self.pair.level_rows and 0 < printed[self.key] < 1:
            implied = 1 + ndtri(printed[self.key]) / (2 * m**0.5)
            text += f" One of the two is misprinted: this p needs d = {implied:.3f}."
        return text


def check_p_values(printed: Printed) -> Iterator[PValueCheck]:
    """The text tests d = 0.5 on two sides and the tables' heading on one, so either will do."""
    for row, pair in MEMORY_ROWS.items():
        d, slack = printed[f"{row}/d"], _SLACK * printed.unit(f"{row}/d")
        sides = {
            "p-d0": ["greater"],
            "p-d1": ["less"],
            "p-dhalf": ["two-sided", "less" if d < 0.5 else "greater"],
        }
        for test, null in _NULLS.items():
            p, margin = printed[f"{row}/{test}"], _SLACK * printed.unit(f"{row}/{test}")
            if math.isnan(p + d):
                continue
            expected, follows = {}, []
            for side in sides[test]:
                span = [as_estimate(d + e, row).pvalue(null, side) for e in (0, -slack, slack)]
                expected[side] = span[0]
                follows += [side] if min(span) - margin < p < max(span) + margin else []
            yield PValueCheck(pair, row, test, expected, follows)


def p_value_table(printed: Printed, checks: list[PValueCheck]) -> Table:
    cells = []
    for check in (check for check in checks if not check.follows):
        row = (check.pair.name, check.pair.rows[check.row], f"d = {_NULLS[check.test]:g}")
        values = {
            "Printed d": printed.shown(f"{check.row}/d"),
            "Printed p": printed.shown(check.key),
            "p from that d": check.shown,
        }
        cells += [Cell(row, label, v, panel=check.pair.panel) for label, v in values.items()]
    return Table(
        **our_table("p-values"),
        title="The printed p-values that do not follow from the printed d",
        code="papers.beyaert.checks.self_checks:check_p_values",
        stub=("Country", "Row", "Null"),
        cells=cells or [Cell(("None", "", ""), "Printed p", None)],
        note="Both numbers may be off by one and a half in their last place. For d = 0.5 the "
        "two-sided p-value comes first, then the one-sided.",
    )


@dataclass(frozen=True)
class CriticalValueCheck:
    """`d` is the printed estimate that comes nearest to giving the printed critical value."""

    pair: Pair
    d: float
    values: dict[str, float]
    follows: bool
    smallest: float


def check_critical_values(printed: Printed) -> Iterator[CriticalValueCheck]:
    for pair in TREND_PAIRS:
        key = f"{pair.trend_key}/critical"
        rows = [f"{row}/d" for row in pair.rows if 0.5 < printed[f"{row}/d"] < 1.49]
        if not rows or math.isnan(printed[key]):
            continue
        misses = {
            row: abs(trend_critical_values(printed[row])["10%"] - abs(printed[key])) for row in rows
        }
        row = min(rows, key=misses.__getitem__)
        d, values = printed[row], trend_critical_values(printed[row])
        rounding = trend_critical_values(d + printed.unit(row) / 2)["10%"] - values["10%"]
        follows = misses[row] < rounding + _SLACK * printed.unit(key)
        yield CriticalValueCheck(pair, d, values, follows, min(printed[row] for row in rows))


def critical_value_table(printed: Printed, checks: list[CriticalValueCheck]) -> Table:
    cells = []
    for check in checks:
        pair = check.pair
        values: dict[tuple[str, str], Value] = {
            ("Printed", "t-ratio"): printed.shown(f"{pair.trend_key}/t"),
            ("Printed", "critical value"): printed.shown(f"{pair.trend_key}/critical"),
            ("Printed", "d"): f"{check.d:.3f}",
            ("Equation 12 at that d", "10%"): check.values["10%"],
            ("Equation 12 at that d", "5%"): check.values["5%"],
            ("", "Follows"): "yes" if check.follows else "no",
            ("", "Smallest d above 0.5"): "yes" if check.d == check.smallest else "no",
        }
        cells += [Cell(pair.name, c, v, panel=pair.panel, decimals=4) for c, v in values.items()]
    return Table(
        **our_table("critical-values"),
        title="The printed critical values of Table 5, against equation 12",
        code="papers.beyaert.checks.self_checks:check_critical_values",
        stub="Country",
        cells=cells or [Cell("None", "Follows", None)],
        note="Levels are two-sided. A gap with no printed d above 0.5 has a normal critical value, "
        "and is left out.",
    )


def _misplaced_row(printed: Printed, found: Results, to_germany: Pair) -> str:
    """The sum does not say which of its three trends is wrong. The printed t-ratio can."""
    key = Pair("USA", to_germany.country).trend_key
    if not printed[f"{key}/t"]:
        return ""
    implied = printed[f"{key}/trend"] / printed[f"{key}/t"]
    own, other = (found[f"{k}/narrow-band-error"] for k in (key, to_germany.trend_key))
    if not abs(implied - other) < abs(implied - own) / 2:
        return ""
    return (
        f" The row may hold the test of the gap to Germany: its t-ratio implies a standard error "
        f"of {implied:.4f}, and ours is {other:.4f} for that gap but {own:.4f} for this one."
    )


def inconsistent_trends(printed: Printed, found: Results) -> Iterator[tuple[str, str]]:
    """A trend is linear in the data, so USA − country = (USA − Germany) + (Germany − country)."""
    for pair in (pair for pair in TREND_PAIRS if pair.benchmark == "DEU"):
        whole, *parts = (
            f"{p.trend_key}/trend" for p in (Pair("USA", pair.country), Pair("USA", "DEU"), pair)
        )
        implied = sum(printed[key] for key in parts)
        # Least squares, used for a stationary gap, is not quite the narrow-band estimate.
        methods = abs(found[f"{pair.trend_key}/narrow-band"] - found[parts[1]])
        rounding = sum(printed.unit(key) for key in (whole, *parts)) / 2
        if abs(printed[whole] - implied) > rounding + methods + 1e-12:
            yield (
                whole,
                "Trends add up: this one is Germany's against the United States plus the "
                f"country's against Germany, which are printed as {printed.shown(parts[0])} and "
                f"{printed.shown(parts[1])}. That makes {format_value(implied, 4)}, not "
                f"{printed.shown(whole)}. We get {format_value(found[whole], 4)}."
                + _misplaced_row(printed, found, pair),
            )


def inconsistent_verdicts(printed: Printed, found: Results) -> Iterator[tuple[str, str]]:
    """Statistics of Table 2 that cannot earn the verdict printed under them."""
    for key, test in ((f"{p.unit_root_key}/{test}", test) for p in US_PAIRS for test in TESTS):
        if math.isnan(printed[key]):
            continue
        critical, unit = found[f"{key}/critical"], printed.unit(key)
        possible = {verdict_of(test, printed[key] + e, critical) for e in (-unit, 0, unit)}
        if (verdict := printed.text(f"{key}/verdict")) not in possible:
            yield (
                key,
                f"The statistic reads “{printed.shown(key)}” and its verdict {verdict}, but the "
                f"critical values are {format_value(critical['1%'], 2)} at 1% and "
                f"{format_value(critical['5%'], 2)} at 5%, whatever digits follow.",
            )
