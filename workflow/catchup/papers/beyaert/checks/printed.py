"""What the paper prints, for the review alone: its numbers, and its conclusions in our words."""

import math
import re
from collections.abc import Iterator

from catchup.methods.fractional.memory import MemoryEstimate, standard_error
from catchup.papers.beyaert.compute.decisions import MEAN_REVERSION, SHORT_MEMORY, STATIONARITY
from catchup.papers.beyaert.design import PAIRS, TAPERED, TREND_PAIRS, US_PAIRS
from catchup.verdicts.cell import decimals_of
from catchup.verdicts.review import Evidence

# The paper's own sample, bandwidths and level, whatever config.yaml says.
NOBS = 129
FREQUENCIES = {"m0.5": 11, "m0.6": 18, "m11": 11, "m16": 16}
LEVEL = 0.10
# In units of the last printed place. It is generous, since an erratum must be beyond doubt.
SLACK = 1.5

_I0, _I1, _AT_1, _AT_5 = "I(0)", "I(1)", "I(1) at 1%", "I(1) at 5%"
_TABLE_2_COLUMNS = ("adf", "pp", "adf-gls", "kpss", "ers")
# Those columns, then the conclusion.
_TABLE_2 = {
    "CAN": (_AT_1, _AT_1, _AT_1, _I0, _AT_1, _AT_1),
    "FRA": (_AT_1, _I1, _AT_1, _AT_5, _AT_1, _AT_1),
    "DEU": (_I1, _I1, _I1, _AT_5, _I1, _I1),
    "ITA": (_I1, _I1, _I1, _AT_5, _I1, _I1),
    "JPN": (_I1, _I1, _I1, _I1, _I1, _I1),
    "GBR": (_I1, _I1, _I1, _AT_5, _I1, _I1),
    "AUS": (_I1, _I1, _I1, _I1, _I1, _I1),
    "NZL": (_I0, _I0, _I0, _I0, _I0, _I0),
}
_ONE, _ABOVE, _REVERTS = "d = 1", "d > 1", MEAN_REVERSION
# Rows d1, d2, Δ1 and Δ2. Her "mean reversion ~10%" counts as mean reversion.
_TABLES_3_AND_4 = {
    "table-3/CAN": (_ONE, _ONE, _REVERTS, _REVERTS),
    "table-3/FRA": (_REVERTS, _REVERTS, _REVERTS, _REVERTS),
    "table-3/DEU": (_ONE, _ONE, _REVERTS, _ONE),
    "table-3/ITA": (_ONE, _ONE, _ONE, _REVERTS),
    "table-3/JPN": (_ONE, _ONE, _ABOVE, _ABOVE),
    "table-3/GBR": (_REVERTS, _REVERTS, _REVERTS, _REVERTS),
    "table-3/AUS": (_REVERTS, _ONE, _REVERTS, _REVERTS),
    "table-3/NZL": (_REVERTS, _ONE, _REVERTS, _REVERTS),
    "table-4/CAN": (_REVERTS, _ONE, _REVERTS, _ONE),
    "table-4/FRA": (SHORT_MEMORY, STATIONARITY),
    "table-4/ITA": (_REVERTS, _REVERTS, _REVERTS, _REVERTS),
    "table-4/JPN": (_ONE, _ONE, _ONE, _REVERTS),
    "table-4/GBR": (_REVERTS, _REVERTS, _REVERTS, _REVERTS),
}
_TABLE_5 = {
    "table-5/USA/CAN": "mean-reverting catching-up",
    "table-5/USA/FRA": "mean-reverting deterministic convergence",
    "table-5/USA/DEU": "if convergence, deterministic convergence",
    "table-5/USA/ITA": "if convergence, deterministic convergence",
    "table-5/USA/GBR": "mean-reverting catching-up",
    "table-5/USA/AUS": "mean-reverting deterministic convergence",
    "table-5/USA/NZL": "mean-reverting catching-up",
    "table-5/DEU/CAN": "mean-reverting deterministic convergence",
    "table-5/DEU/FRA": "strict catching-up",
    "table-5/DEU/ITA": "mean-reverting catching-up",
    "table-5/DEU/GBR": "mean-reverting catching-up",
}


def _conclusions() -> Iterator[tuple[str, str]]:
    for pair in US_PAIRS:
        keys = [*(f"{test}/verdict" for test in _TABLE_2_COLUMNS), "conclusion"]
        for key, verdict in zip(keys, _TABLE_2[pair.country], strict=True):
            yield f"{pair.unit_root_key}/{key}", verdict
    for pair in PAIRS:
        for key, conclusion in zip(pair.rows, _TABLES_3_AND_4[pair.memory_key], strict=True):
            yield f"{key}/conclusion", conclusion
    for pair in TREND_PAIRS:
        yield f"{pair.trend_key}/conclusion", _TABLE_5[pair.trend_key]


def frequencies_of(row: str) -> int:
    return FREQUENCIES[re.split("[-/]", row)[-1]]


def as_estimate(d: float, row: str) -> MemoryEstimate:
    """A value of d, with this row's standard error: equation 4 if tapered, or else 6 and 8."""
    m = frequencies_of(row)
    error = standard_error(math.pi**2 / 24 if row in TAPERED else 1 / 4, m)
    return MemoryEstimate(method="printed", d=d, std_error=error, bandwidth=m, nobs=NOBS)


class Printed:
    """Keyed like `Results`. A number that data/published lacks is NaN, and contradicts nothing."""

    def __init__(self, evidence: Evidence) -> None:
        cells = {k.removeprefix("beyaert/"): j.printed for k, j in evidence.judgements.items()}
        self._text = dict(_conclusions()) | cells

    def __contains__(self, key: str) -> bool:
        return key in self._text

    def text(self, key: str) -> str:
        return self._text.get(key, "")

    def shown(self, key: str) -> str:
        """As printed, with a true minus sign."""
        return ("−" + text[1:]) if (text := self.text(key)).startswith("-") else text

    def __getitem__(self, key: str) -> float:
        try:
            return float(self.text(key))
        except ValueError:
            return math.nan

    def unit(self, key: str) -> float:
        """One in the last printed place."""
        return 10.0 ** -decimals_of(self.text(key))
