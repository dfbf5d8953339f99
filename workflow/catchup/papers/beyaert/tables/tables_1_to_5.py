"""The paper's tables."""

from collections.abc import Iterator
from typing import Any

from catchup.exhibits import Cell, Label, Table
from catchup.methods.fractional import classes
from catchup.papers.beyaert.design import (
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


def named_cell(found: Results, key: str, row: Label, column: Label, **options: Any) -> Cell:
    return Cell(row, column, found[key], f"beyaert/{key}", **options)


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
        note="With a constant and a trend. “I(1) at 1%” means that a unit root is rejected at 5% "
        "but not at 1%, and “I(1) at 5%” that KPSS rejects at 5% but not at 1%. The conclusion "
        "is the verdict of the majority, as is that of Ng and Perron's four statistics. "
        f"{criterion.upper()} picks orders up to {max_lags}; PP and KPSS have Newey and West's "
        "automatic bandwidth.",
    )


def _memory_cells(found: Results, pair: Pair) -> Iterator[Cell]:
    for key, label in pair.rows.items():
        row, flag = (pair.name, label), "{}*" if found[f"{key}/at-bound"] else "{}"
        yield named_cell(found, f"{key}/d", row, "d", decimals=3, pattern=flag)
        for test, null in _P_VALUES.items():
            if f"{key}/{test}" in found:
                yield named_cell(found, f"{key}/{test}", row, ("P-value of", null), decimals=4)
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
        note="Rows d are the modified local Whittle estimate, and rows Δ one plus the local "
        f"Whittle estimate of the first differences. The number of frequencies is {first} in "
        f"rows 1, and {second} in rows 2. The alternatives are d > 0, d < 1 and d ≠ 0.5, and "
        f"conclusions are at {100 * level:g}%." + " * On the edge of the search interval." * edge,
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
        note=f"Marmol and Velasco's test, one-sided at {50 * trend_level:g}%, at the smallest "
        "estimate of d above 0.5, or at 0.5 if there is none. The sign is correct if the trend "
        "runs from the first gap towards zero. “If convergence” marks a gap for "
        "which most rows do not reject d = 1. Where both level rows find a stationary gap there "
        "is no d, and the test is that of least squares, as in footnote 10."
        + f" With HAC standard errors its t-ratio is {', '.join(robust)}."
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
        named_cell(found, f"{key}/{name}", row, label, decimals=4)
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
        note="On every fourth Fourier frequency. The standard error is π/√(24m), and the "
        "alternative is d > 0. The paper takes this gap to have no abnormal values. The last "
        "column is ours, and replaces its sharpest spike by the mean of the two years beside it.",
    )
