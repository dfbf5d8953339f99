"""The paper against itself: do Table 5's critical values and trends agree with the rest?"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from catchup.exhibits import Cell, Table, Value
from catchup.methods.fractional.trend_tests import trend_critical_values
from catchup.papers.beyaert.checks.printed import SLACK, Printed
from catchup.papers.beyaert.design import TREND_PAIRS, Pair, Results, our_table
from catchup.report.grid import format_value


@dataclass(frozen=True)
class CriticalValueCheck:
    """`d`, in `row`, is the printed estimate that comes nearest to giving the critical value."""

    pair: Pair
    row: str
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
        follows = misses[row] < rounding + SLACK * printed.unit(key)
        smallest = min(printed[other] for other in rows)
        yield CriticalValueCheck(pair, row.removesuffix("/d"), d, values, follows, smallest)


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
        code="papers.beyaert.checks.trends:check_critical_values",
        stub="Country",
        cells=cells or [Cell("None", "Follows", None)],
        note="Levels are two-sided. A gap with no printed d above 0.5 has a normal critical value, "
        "and is left out.",
    )


def _misplaced_test(printed: Printed, found: Results, to_germany: Pair) -> str | None:
    """The sum does not say which of its three trends is wrong. The printed t-ratio can."""
    key = Pair("USA", to_germany.country).trend_key
    if not printed[f"{key}/t"]:
        return None
    implied = printed[f"{key}/trend"] / printed[f"{key}/t"]
    own, other = (found[f"{k}/narrow-band-error"] for k in (key, to_germany.trend_key))
    if not abs(implied - other) < abs(implied - own) / 2:
        return None
    slope = found[f"{to_germany.trend_key}/narrow-band"]
    return (
        "The row seems to hold the test of the gap to Germany, for which we get a trend of "
        f"{format_value(slope, 4)} and a t-ratio of {format_value(slope / other, 3)}. The print "
        f"implies a standard error of {implied:.4f}; ours is {other:.4f} for that gap, but "
        f"{own:.4f} for this one."
    )


def inconsistent_trends(printed: Printed, found: Results) -> Iterator[tuple[Pair, dict[str, str]]]:
    """A trend is linear in the data, so USA − country = (USA − Germany) + (Germany − country)."""
    for pair in (pair for pair in TREND_PAIRS if pair.benchmark == "DEU"):
        to_usa = Pair("USA", pair.country)
        whole, *parts = (f"{p.trend_key}/trend" for p in (to_usa, Pair("USA", "DEU"), pair))
        implied = sum(printed[key] for key in parts)
        # Least squares, used for a stationary gap, is not quite the narrow-band estimate.
        methods = abs(found[f"{pair.trend_key}/narrow-band"] - found[parts[1]])
        rounding = sum(printed.unit(key) for key in (whole, *parts)) / 2
        if abs(printed[whole] - implied) > rounding + methods + 1e-12:
            cells = {
                whole: "Trends add up: this one is Germany's against the United States plus the "
                f"country's against Germany, which are printed as {printed.shown(parts[0])} and "
                f"{printed.shown(parts[1])}. That makes {format_value(implied, 4)}, not "
                f"{printed.shown(whole)}. We get {format_value(found[whole], 4)}."
            }
            if misplaced := _misplaced_test(printed, found, pair):
                cells[f"{to_usa.trend_key}/t"] = misplaced
            yield to_usa, cells
