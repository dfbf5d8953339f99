"""The paper's designs, countries and tests, under the names that its cells and exhibits use."""

from collections.abc import Mapping
from itertools import combinations

# Values by cell name.
Results = Mapping[str, float]

DATASET = "oecd"
UNITS = ("CAN", "FRA", "DEU", "ITA", "JPN", "GBR", "USA", "OECD")
# The first of a pair is a table's row, and the dependent variable x2.
PAIRS = {f"{row}-{column}": (row, column) for row, column in combinations(UNITS, 2)}
MEASURES = {"total": "Log GDP in millions of dollars", "per-capita": "Log GDP per head"}
VARIABLES = {"total": "gdp", "per-capita": "gdp_per_head"}
# In the order of Table 4's entries.
TESTS = {"pesaran": "Pesaran", "hansen": "Hansen", "sl": "Silva Lopes", "dt": "Hualde–Olmo"}

# φ1 and ρ of each figure.
FIGURES = {1: (0.5, 0.5), 2: (0.5, 0.8), 3: (0.7, 0.5), 4: (0.7, 0.8)}
PHI2 = 0.6
TREND_RATIOS = tuple(0.5 * j - 3 for j in range(1, 13))
CAPTION_BETAS = tuple(float(j - 5) for j in range(1, 10))
# The text gives only the range, and that the nine values include zero.
TEXT_BETAS = (-1.0, -0.5, -0.25, 0.0, 0.25, 0.5, 1.0, 1.5, 2.0)

BASELINE = "baseline"
KNOWN_RHO = "ρ known"
# Two readings of Table 3 that come closer to the print than the text's.
OF_ROW = "ρ from the row's growth, not the column's"
TWO_YEARS = "φ₁ from growth over two years"
