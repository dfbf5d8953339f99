"""The paper's tables."""

from collections.abc import Iterator
from typing import Any

from catchup.exhibits import Cell, Label, Table
from catchup.methods.fractional import classes
from catchup.papers.beyaert.design import (
    CORRECTED,
    NEAREST,
    PAIRS,
    TAPERED,
    TESTS,
    TREND_PAIRS,
    US_PAIRS,
    Pair,
    Results,
)

_P_VALUES = {"p-d0": "d = 0", "p-d1": "d = 1", "p-dhalf": "d = 0.5"}
_KINDS = {"p": "p-value"}


def named_cell(found: Results, key: str, row: Label, column: Label, **options: Any) -> Cell:
    corrected = found.get(CORRECTED + key)
    return Cell(row, column, found[key], f"beyaert/{key}", corrected=corrected, **options)


def _printed_table(number: int | str, function: str, **fields: Any) -> Table:
    label = "Section 4.1.3" if number == "text" else f"Table {number}"
    code = f"papers.beyaert.tables.tables_1_to_5:{function}"
    return Table(name=f"beyaert-table-{number}", label=label, code=code, **fields)


def classes_table() -> Table:
    rows = {
        "d = 0": classes.STRICT,
        "0 < d < 0.5": classes.STATIONARY,
        "0.5 ≤ d < 1": classes.MEAN_REVERTING,
        "d ≥ 1": classes.PERMANENT,
    }
    columns = {
        "Zero mean": classes.ZERO_MEAN,
        "Constant mean": classes.DETERMINISTIC,
        "Trend towards zero": classes.CATCHING_UP,
        "Trend away from zero": classes.DETERMINISTIC_DIVERGENCE,
    }
    cells = []
    for row, persistence in rows.items():
        for column, outcome in columns.items():
            outcome = classes.STOCHASTIC_DIVERGENCE if persistence == classes.PERMANENT else outcome
            cells.append(Cell(row, column, classes.class_name(persistence, outcome)))
    return _printed_table(
        1,
        "classes_table",
        title="The classes of convergence, by the memory and the mean of the gap",
        stub="Memory",
        cells=cells,
        note="A trend's direction is judged from the gap in the first year. Where neither d = 0 "
        f"nor d = 1 is rejected, the class is “{classes.UNDECIDED}”.",
    )


def unit_root_table(found: Results, criterion: str, max_lags: int) -> Table:
    cells = []
    for pair in US_PAIRS:
        stats, verdicts = (pair.name, "statistic"), (pair.name, "verdict")
        for test, label in TESTS.items():
            key = f"{pair.unit_root_key}/{test}"
            if key in found:
                decimals = 3 if test == "kpss" else 2
                cells.append(named_cell(found, key, stats, label, decimals=decimals))
            cells.append(named_cell(found, f"{key}/verdict", verdicts, label))
        cells.append(named_cell(found, f"{pair.unit_root_key}/conclusion", verdicts, "Conclusion"))
    return _printed_table(
        2,
        "unit_root_table",
        title="Tests of I(1) and I(0) on the gaps to the United States",
        stub=("Country", ""),
        cells=cells,
        data=[NEAREST],
        note="I(1) means that shocks to the gap last, and I(0) that they fade quickly. “I(1) at "
        "1%” means that a unit root is rejected at 5% but not at 1%, and “I(1) at 5%” that KPSS "
        "rejects I(0) at 5% but not at 1%. The conclusion is the verdict of the majority, as is "
        "that of Ng and Perron's four statistics. PP is Phillips and Perron's test, and ERS is "
        "Elliott, Rothenberg and Stock's. Every test allows a constant and a trend. "
        f"{criterion.upper()} picks up to {max_lags} lags; PP and KPSS have Newey and West's "
        "automatic bandwidth.",
    )


def _memory_cells(found: Results, pair: Pair) -> Iterator[Cell]:
    for key, label in pair.rows.items():
        row, flag = (pair.name, label), "{}*" if found[f"{key}/at-bound"] else "{}"
        yield named_cell(found, f"{key}/d", row, "d", decimals=3, pattern=flag)
        for test, null in _P_VALUES.items():
            if f"{key}/{test}" in found:
                column = ("P-value of", null)
                yield named_cell(found, f"{key}/{test}", row, column, decimals=4, kind="p-value")
        if key in pair.level_rows:
            yield named_cell(found, f"{key}/half", row, "Against 0.5")
        yield named_cell(found, f"{key}/conclusion", row, "Conclusion")


def memory_table(found: Results, number: int, benchmark: str, level: float) -> Table:
    pairs = [pair for pair in PAIRS if pair.benchmark == benchmark]
    first, second = (
        f"{found[f'{key}/bandwidth']} (standard error {found[f'{key}/std-error']:.3f})"
        for key in pairs[0].level_rows
    )
    edge = any(found[f"{key}/at-bound"] for pair in pairs for key in pair.rows)
    return _printed_table(
        number,
        "memory_table",
        title=f"The memory of the gaps. {pairs[0].panel}",
        stub=("Country", "Row"),
        cells=[cell for pair in pairs for cell in _memory_cells(found, pair)],
        data=[NEAREST],
        note="Rows d1 and d2 estimate the memory d from the gap itself, and rows Δ1 and Δ2 from "
        f"its yearly changes. The number of frequencies is {first} in d1 and Δ1, and {second} in "
        "d2 and Δ2. The three tests have the alternatives d > 0, d < 1 and d ≠ 0.5; as "
        "published, the last is one-sided in the rows where hers is. Conclusions "
        f"are at {100 * level:g}%, and “mean reversion” means that d = 1 is rejected."
        + " * On the edge of the search interval."
        * edge,
    )


def trend_table(found: Results, trend_level: float) -> Table:
    columns = {
        "initial": ("First gap", 2),
        "trend": ("Trend", 4),
        "sign": ("Sign", 0),
        "t": ("t-ratio", 3),
        "critical": ("Critical value", 3),
        "d": ("at d", 3),
        "conclusion": ("Conclusion", 0),
    }
    cells = [
        named_cell(
            found, f"{pair.trend_key}/{key}", pair.name, label, decimals=decimals, panel=pair.panel
        )
        for pair in TREND_PAIRS
        for key, (label, decimals) in columns.items()
    ]
    robust = [
        f"{found[f'{pair.trend_key}/hac-t']:.2f} ({pair.label})".replace("-", "−")
        for pair in TREND_PAIRS
        if found[f"{pair.trend_key}/d"] is None
    ]
    return _printed_table(
        5,
        "trend_table",
        title="Catching-up or deterministic convergence?",
        stub="Country",
        cells=cells,
        data=[NEAREST],
        note=f"The trend is tested by Marmol and Velasco's method, one-sided at "
        f"{50 * trend_level:g}%. Its critical value is that for the smallest estimate of d above "
        "0.5, or for 0.5 if there is none. The sign is correct if the trend "
        "runs from the first gap towards zero. “If convergence” marks a gap for "
        "which most rows do not reject d = 1. Where both level rows find a stationary gap there "
        "is no d, and the test is that of least squares, as in footnote 10."
        + f" Allowing for serial correlation, its t-ratio is {', '.join(robust)}."
        * bool(robust),
    )


def tapered_table(found: Results) -> Table:
    columns = {
        "bandwidth": "Frequencies",
        "d": "d",
        "std-error": "Standard error",
        "p": "P-value of d = 0",
        "without-spike": f"d without {found[f'{TAPERED[0]}/spike']}",
    }
    cells = [
        named_cell(found, f"{key}/{name}", row, label, decimals=4, kind=_KINDS.get(name, "number"))
        for key, row in zip(TAPERED, ("First", "Second"), strict=True)
        for name, label in columns.items()
    ]
    return _printed_table(
        "text",
        "tapered_table",
        title="Japan's gap to Germany: the log-periodogram regression with Parzen's taper",
        stub="Estimate",
        cells=cells,
        data=[NEAREST],
        note="The regression uses m frequencies, every fourth one. Her p-values follow from her "
        "estimates with a two-sided test and a standard error of π/√(24m), so ours use those. The "
        "paper takes this gap to have no abnormal values. The last column is ours, and replaces "
        "its sharpest spike by the mean of the two years beside it.",
    )
