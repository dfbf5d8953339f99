"""The paper's designs, countries, tests and conventions. The rule file imports this."""

from collections.abc import Mapping
from itertools import combinations
from typing import Any

# Values by cell name.
Results = Mapping[str, float]

SLUG = "hualde-olmo"
DATASET = "oecd2024"
UNITS = ("CAN", "FRA", "DEU", "ITA", "JPN", "GBR", "USA", "OECD")
# The first of a pair is a table's row, and the dependent variable x2.
PAIRS = {f"{row}-{column}": (row, column) for row, column in combinations(UNITS, 2)}
MEASURES = {"total": "Log GDP in millions of dollars", "per-capita": "Log GDP per head"}
VARIABLES = {"total": "gdp", "per-capita": "gdp_per_head"}
# In the order of Table 4's entries.
TESTS = {"pesaran": "Pesaran", "hansen": "Hansen", "sl": "Silva Lopes", "dt": "Hualde–Olmo"}
# The tests as a sentence names them.
TEST_NAMES = {
    "dt": "the new test",
    "pesaran": "Pesaran's",
    "hansen": "Hansen's",
    "sl": "Silva Lopes'",
}
RIVALS = ("pesaran", "hansen", "sl")

# φ1 and ρ of each figure.
FIGURES = {1: (0.5, 0.5), 2: (0.5, 0.8), 3: (0.7, 0.5), 4: (0.7, 0.8)}
PHI2 = 0.6
TREND_RATIOS = tuple(0.5 * j - 3 for j in range(1, 13))
CAPTION_BETAS = tuple(float(j - 5) for j in range(1, 10))
# The text gives only the range, and that the nine values include zero.
TEXT_BETAS = (-1.0, -0.5, -0.25, 0.0, 0.25, 0.5, 1.0, 1.5, 2.0)

BASELINE = "baseline"
KNOWN_RHO = "ρ known"
UNCORRELATED = "No correlation"

# Where the as-published track leaves the corrected one, as fields of `Conventions`.
AS_PUBLISHED: dict[str, Any] = {
    "common_sample": True,
    "diff": True,
    "bandwidth_trend": "n",
    "bandwidth_power": 2,
    "persistence_trend": "n",
    "skip_first_error": True,
    "growth_on_time": True,
    "own_growth": True,
    "adf_lags": 2,
    "known_slope": True,
}
# The as-published track with one step changed, for Tables 1 and 2 and then for Table 3.
OTHER_ESTIMATES: dict[str, dict[str, Any]] = {
    "First regression on all years": {"common_sample": False},
    "Steps of x₁ taken after detrending": {"diff": False},
    "Bandwidth rule with a constant": {"bandwidth_trend": "c"},
    "Bandwidth rule with Andrews' weights": {"bandwidth_power": 4},
    "Bandwidth rule with equal weights": {"bandwidth_power": 0},
    "Bartlett's kernel": {"kernel": "bartlett"},
    "Parzen's kernel": {"kernel": "parzen"},
}
OTHER_PERSISTENCE: dict[str, dict[str, Any]] = {
    "Autoregressions with a constant": {"persistence_trend": "c"},
    "Errors from the first year on": {"skip_first_error": False},
    "Growth less its mean": {"growth_on_time": False},
    "ρ from the growth of x₁": {"own_growth": False},
}
# At least so many variants were compared with the print before these were adopted.
VARIANTS_TRIED = {"data": 6, "fm_ols": 60, "rival_lag_rules": 20}
