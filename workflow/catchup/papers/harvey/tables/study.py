"""The table of the Monte Carlo study."""

import pandas as pd

from catchup.exhibits import Cell, Table

# For each panel: the test, the column of rates, and the heading.
PANELS = [
    ("df", "rate", "Dickey–Fuller Tρ, no constant"),
    ("df", "exact", "Dickey–Fuller Tρ, no constant, exact critical value for each initial gap"),
    ("df-constant", "rate", "Dickey–Fuller Tρ, with a constant"),
    ("zeta", "rate", "Forward ζ as section 6.4 writes it, upper tail"),
    ("zeta", "exact", "Forward ζ, upper tail, exact critical value for each initial gap"),
    ("zeta-first", "rate", "Forward ζ with the first value subtracted, upper tail"),
    ("reverse", "rate", "Reverse ζ, upper tail"),
    ("reverse-lower", "rate", "Reverse ζ, lower tail"),
]


def study_table(rates: pd.DataFrame, replications: int) -> Table:
    cells = [
        Cell(
            "1 (size)" if point.phi == 1 else f"{point.phi:g}",
            (f"T = {point.nobs}", f"{point.gap:g}"),
            100 * getattr(point, kind),
            f"harvey/study/{test}/{kind}/{point.nobs}/{point.phi:g}/{point.gap:g}",
            panel,
            decimals=0,
        )
        for test, kind, panel in PANELS
        for point in rates[rates["test"] == test].itertuples()
        # An exact critical value gives 5% by construction.
        if kind == "rate" or point.phi < 1
    ]
    return Table(
        name="harvey-table-study",
        label="Table R5",
        title="Per cent of samples rejected at 5%, by length, initial gap (columns) and φ (rows)",
        code="papers.harvey.compute.study:simulate",
        ours=True,
        stub="φ",
        cells=cells,
        note=f"Each entry is from {replications:,} simulated gaps that keep the share φ of their "
        "value each period, plus a normal shock (equation 6.7). The initial gap is in standard "
        "deviations of that shock. Critical values are the usual large-sample ones unless marked "
        "exact, and no test corrects for serial correlation. No simulation error exceeds "
        f"{50 / replications**0.5:.1f} points.",
    )
