"""What each column of the CSV files means. The report's writers take their headers from here."""

from typing import NamedTuple


class CsvFile(NamedTuple):
    """`pattern` is a path from the project's folder, and `row` says what one row is."""

    pattern: str
    row: str
    columns: dict[str, str]


_CELL = "The result's name: the paper, the table, and its place in that table."
_PRINTED = "The value that the paper prints, as text, so that its precision is kept."
_COMPUTED = "Our result on the as-published track, unrounded."
_CORRECTED = "Our result on the corrected track. It is empty where the two tracks are one."
_VERDICT = "One of match, simulation, erratum, vintage, differs and missing."

CELLS = CsvFile(
    "reports/build/cells.csv",
    "result that a paper prints",
    {
        "cell": _CELL,
        "printed": _PRINTED,
        "computed": _COMPUTED,
        "corrected": _CORRECTED,
        "verdict": _VERDICT,
        "data": "The data sets that the result was computed on, or “none”.",
        "note": "The size of any difference from the print, and what is known of its cause.",
        "vintage_spread": "The furthest that the result moves, in its own units, when the same "
        "conventions run on the other releases of its data. For text it is 1 if any release "
        "changes the result, and 0 if none does. It is empty if no other release was run.",
    },
)
ROBUSTNESS = CsvFile(
    "reports/build/robustness.csv",
    "specification under which we ran a paper's main conclusion",
    {
        "paper": "The paper, named as at the start of its cells' names.",
        "specification": "The option taken for each choice, as “choice: option; choice: option”.",
        "estimate": "The quantity that the paper's specification curve follows, in the units of "
        "that figure's axis.",
        "chance": "The same quantity for simulated economies that do not converge.",
        "holds": "True or False: whether the conclusion holds, by the criterion that the paper's "
        "chapter states.",
    },
)
TABLE = CsvFile(
    "reports/build/tables/*.csv",
    "value in one table of this report",
    {
        "cell": _CELL,
        "panel": "The heading of the table's panel, if it has several.",
        "row": "The labels of the value's row, from the outside in.",
        "column": "The labels of its column, from the outside in.",
        "computed": _COMPUTED,
        "corrected": _CORRECTED,
        "printed": f"{_PRINTED} It is empty for a result that the paper does not have.",
        "verdict": f"{_VERDICT} It is empty if nothing is printed.",
    },
)
CHANGES = CsvFile(
    "reports/build/changes.csv",
    "difference between this build and the record of expected results",
    {
        "cell": "What differs: a table's cell, a conclusion (under conclusion/), or a data set's "
        "checksum or an economy's years or mean in it (under data/). A word in brackets marks "
        "the corrected value, the printed value or the verdict.",
        "before": "The value in the record. It is empty for something new.",
        "after": "The value in this build. It is empty for something that is gone.",
    },
)
PUBLISHED = CsvFile(
    "data/published/*.csv",
    "result that a paper prints",
    {"cell": _CELL, "printed": _PRINTED},
)
CLEAN = CsvFile(
    "data/clean/*.csv",
    "economy and period of one data set",
    {
        "unit": "The economy. A country has its three-letter ISO code.",
        "period": "The year, or the quarter as in 1960Q1.",
        "gdp": "Total real GDP, in the source's units. Only some data sets have it.",
        "gdp_per_head": "Real GDP per head, in the source's units.",
        "population": "The population, in the source's units. Only some data sets have it.",
        "interpolated": "True if the source has no value here and we filled one in.",
    },
)
CODEBOOK = (CELLS, ROBUSTNESS, TABLE, CHANGES, PUBLISHED, CLEAN)
