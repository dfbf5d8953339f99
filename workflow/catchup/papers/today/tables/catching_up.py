"""The speed of β convergence, by starting year."""

import pandas as pd

from catchup.exhibits import Cell, Table
from catchup.papers.today.design import COUNTRIES, OIL_PRODUCERS, PENN

NAME = "today-table-9"
NOTE = (
    "The speed is the share of a gap, in per cent, that closes in a year. It is positive if poorer "
    "countries grew faster. Each estimate takes the countries that have a value in both its first "
    f"and its last year. The first set leaves out {len(OIL_PRODUCERS)} oil producers and countries "
    "of under a million people."
)
_STEP = 5


def table(speeds: pd.DataFrame) -> Table:
    cells = []
    for window in (
        speeds[speeds["start"] % _STEP == 0].sort_values("start", kind="stable").itertuples()
    ):
        values = {
            "Countries": window.units,
            "Speed": 100 * window.speed,
            "s.e.": 100 * window.std_error,
        }
        cells += [
            Cell(
                str(window.start),
                (COUNTRIES[window.countries], column),
                int(value) if column == "Countries" else value,
                name=f"{NAME}/{window.countries}/{window.start}/{column}",
            )
            for column, value in values.items()
        ]
    return Table(
        name=NAME,
        label="Table 9",
        title=f"The speed of catching up, from each starting year to {speeds['end'].max()}",
        code="papers.today.compute.catching_up:speeds_by_start",
        data=[PENN],
        note=f"{NOTE} The standard errors are robust, but take the countries as independent.",
        stub="From",
        cells=cells,
    )
