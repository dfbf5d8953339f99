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
    "reports/build/tables/*-table-*.csv",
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
RATES = CsvFile(
    "reports/build/tables/hualde-olmo-rates.csv",
    "design, test and stage in our run of Hualde and Olmo's simulations",
    {
        "nobs": "The length of the sample, T.",
        "phi1": "The autocorrelation of the first economy's growth, φ₁.",
        "phi2": "The autocorrelation of the errors in the relation between the two, φ₂.",
        "rho": "The correlation of the two shocks, ρ.",
        "beta": "The slope of the relation, β. Zero stands for no cointegration.",
        "trend_ratio": "The relation's trend as a multiple of the first economy's, π₀/π₁.",
        "delay": "The years that one economy's shocks take to reach the other.",
        "variant": "“baseline” for the figures, or else the window or lag rule that was varied.",
        "test": "One of pesaran, hansen, sl (Silva Lopes) and dt (Hualde and Olmo).",
        "stage": "“first” is the test for cointegration, “second” that for a trend, and “both” "
        "the whole procedure, in which a rejection means that convergence is found.",
        "rate": "The share of simulated pairs in which that stage rejects.",
        "replications": "The number of simulated pairs.",
        "lower": "The lower end of a 95% interval for the rate.",
        "upper": "The upper end of that interval.",
    },
)
CHANGES = CsvFile(
    "reports/build/changes.csv",
    "difference between this build and the record of expected results",
    {
        "cell": "What differs: a table's cell, a conclusion (under conclusion/), or a data set's "
        "checksum (under data/). For one economy in a data set, the name ends in /periods for its "
        "first and last period, /count for its number of values, or /mean for their mean. A word "
        "in brackets marks the corrected value, the printed value or the verdict.",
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
    "economy and period of one data set. A file has only the variables of its source",
    {
        "unit": "The economy. A country has its three-letter ISO code.",
        "period": "The year, or the quarter as in 1960Q1.",
        "gdp": "Total GDP, in the source's prices and units.",
        "gdp_per_head": "GDP per head, in the source's prices and units.",
        "national_gdp_per_head": "GDP per head that grows as it does in the national accounts.",
        "population": "The population, in the source's units.",
        "ppp": "The purchasing power parity, in national currency to the dollar.",
        "real_gdp": "Quarterly real GDP: billions of 1996 dollars, or an index for Japan.",
        "nominal_gdp": "Japan's GDP, in billions of current yen.",
        "yen_per_dollar": "The quarter's mean exchange rate.",
        "quantile": "A percentile that Hobijn and Franses simulated. In these two files, unit and "
        "period hold the number of gaps and the percentile's rank.",
        "interpolated": "True if the source has no value here and we filled one in.",
    },
)
CODEBOOK = (CELLS, ROBUSTNESS, TABLE, RATES, CHANGES, PUBLISHED, CLEAN)
