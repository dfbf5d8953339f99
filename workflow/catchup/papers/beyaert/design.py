"""The paper's countries, and the names of its results.

Each job writes a flat mapping, `Results`, whose keys are the cells' names less "beyaert/". Where
the corrected track has its own value, that is under the same key with the prefix CORRECTED.
"""

from typing import Any, NamedTuple

from catchup.data.sources import sources

Results = dict[str, Any]

CORRECTED = "corrected/"

NEAREST = "maddison2001"
VINTAGES = [NEAREST, *sources()[NEAREST].releases]
# For a config that has no `beyaert.robustness`.
DEFAULT_GRID = {
    "benchmarks": ["USA", "DEU"],
    "starts": [1870, 1900, 1950],
    "estimators": ["zero_start", "first_gap", "differences"],
    "exponents": [0.5, 0.6],
    "levels": [0.10, 0.05],
    "errors": ["asymptotic", "finite_sample"],
    "share": 0.5,
    "replications": 1000,
}
COUNTRIES = {
    "USA": "United States",
    "CAN": "Canada",
    "FRA": "France",
    "DEU": "Germany",
    "ITA": "Italy",
    "JPN": "Japan",
    "GBR": "United Kingdom",
    "AUS": "Australia",
    "NZL": "New Zealand",
}
TESTS = {
    "adf": "ADF",
    "pp": "PP",
    "adf-gls": "ADF-GLS",
    "kpss": "KPSS",
    "ers": "ERS",
    "ng-perron": "Ng–Perron",
}
ROWS = {"level-m0.5": "d1", "level-m0.6": "d2", "diff-m0.5": "Δ1", "diff-m0.6": "Δ2"}
TAPERED = ("text-4.1.3/parzen/m11", "text-4.1.3/parzen/m16")
# The exhibits that the paper does not have, in the order of the page.
OUR_TABLES = (
    "ng-perron",
    "estimators",
    "initial-value",
    "level-rows",
    "tapering",
    "p-values",
    "critical-values",
    "vintages",
    "vintages-2",
    "vintages-3-4",
    "vintages-5",
)


class Pair(NamedTuple):
    """The gap is the benchmark's log output per head less the country's."""

    benchmark: str
    country: str

    @property
    def name(self) -> str:
        return COUNTRIES[self.country]

    @property
    def label(self) -> str:
        """For a sentence. The benchmark is named unless it is the United States."""
        name = f"the {self.name}" if self.country == "GBR" else self.name
        return name if self.benchmark == "USA" else f"{name} against {COUNTRIES[self.benchmark]}"

    @property
    def panel(self) -> str:
        return f"Benchmark: {COUNTRIES[self.benchmark]}"

    @property
    def unit_root_key(self) -> str:
        return f"table-2/{self.country}"

    @property
    def memory_key(self) -> str:
        return f"table-{3 if self.benchmark == 'USA' else 4}/{self.country}"

    @property
    def trend_key(self) -> str:
        return f"table-5/{self.benchmark}/{self.country}"

    @property
    def rows(self) -> dict[str, str]:
        """The keys and labels of its rows. Footnote 9 leaves France's Δ rows out of Table 4."""
        rows = list(ROWS)[:2] if self == ("DEU", "FRA") else ROWS
        return {f"{self.memory_key}/{row}": ROWS[row] for row in rows}

    @property
    def level_rows(self) -> list[str]:
        return list(self.rows)[:2]


US_PAIRS = [Pair("USA", country) for country in COUNTRIES if country != "USA"]
GERMAN_PAIRS = [Pair("DEU", country) for country in ("CAN", "FRA", "ITA", "JPN", "GBR")]
JAPAN_TO_GERMANY = Pair("DEU", "JPN")
PAIRS = US_PAIRS + GERMAN_PAIRS
MEMORY_ROWS = {row: pair for pair in PAIRS for row in pair.rows}
LEVEL_ROWS = {row: pair for pair in PAIRS for row in pair.level_rows}
TREND_PAIRS = [pair for pair in PAIRS if pair.country != "JPN"]


def as_corrected(results: Results) -> Results:
    return {CORRECTED + key: value for key, value in results.items()}


def corrected_track(found: Results) -> Results:
    """The same keys, with the corrected value wherever there is one."""
    return found | {k.removeprefix(CORRECTED): v for k, v in found.items() if CORRECTED in k}


def our_table(key: str) -> dict[str, Any]:
    """The name and the label of a table that the paper does not have."""
    label = f"Table R{OUR_TABLES.index(key) + 1}"
    return {"name": f"beyaert-table-{key}", "label": label, "ours": True}
