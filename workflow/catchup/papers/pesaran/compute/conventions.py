"""What the paper's numbers follow, beside what its text says."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
from scipy.special import stdtrit

from catchup.files import read_csv
from catchup.methods.common.arrays import Floats, Ints
from catchup.methods.common.cramer_von_mises import CramerVonMises
from catchup.methods.common.lag_selection import Criterion
from catchup.methods.common.significance import two_sided_normal
from catchup.methods.unit_roots.critical_values import unit_root_distribution
from catchup.papers.pesaran.design import PENN_SAMPLES

TEST_LABELS = {"adf": "ADF", "adf_gls": "ADF-GLS", "adf_ws": "ADF-WS"}
# Inferred from Table 12; the paper states none. They are Student's t to three decimals, except
# that t(50) is 2.009: two cells need 2.010, which is t(49).
_TABLE_12_CRITICAL_VALUES = {(30, 0.05): 2.042, (40, 0.05): 2.021, (50, 0.05): 2.010}


def base_ten_criterion(rss: Floats, nobs: int, parameters: Ints) -> Floats:
    """log10(RSS/(n − k)) + 2k/n, which gives the Penn World Table's rows labelled AIC."""
    return np.log10(rss / (nobs - parameters)) + 2 * parameters / nobs


def reversed_criterion(rss: Floats, nobs: int, parameters: Ints) -> Floats:
    """The order with the *largest* ln(RSS/(n − k)) + 2k/n gives Maddison's rows labelled AIC."""
    return -(np.log(rss / (nobs - parameters)) + 2 * parameters / nobs)


def published_criterion(sample: str) -> Criterion:
    return base_ten_criterion if sample in PENN_SAMPLES else reversed_criterion


# In the order of a cell's `value` and `corrected`.
TRACK_LABELS = {"published": "As published", "corrected": "Textbook AIC"}
TRACK_ORDERS = {"published": "published", "corrected": "aic"}
ORDER_LABELS = {"published": "As published", "aic": "Textbook AIC", "bic": "BIC"}
# Two rows of Tables 4 and 5, where T is 30, were decided with Table A's values for T = 50.
OTHER_LENGTH_ROWS = ("group1/1971-2000/adf-gls/p3", "group1/1971-2000/adf-gls/aic")


def published_length(row: str, nobs: int) -> int:
    """The sample length whose critical values decide this row as published."""
    return 50 if row in OTHER_LENGTH_ROWS and nobs == 30 else nobs


def level_key(level: float) -> str:
    return f"{100 * level:g}pct"


def level_label(level: float) -> str:
    return f"{100 * level:g}%"


def key_of(test: str) -> str:
    """A test's name in the printed cells."""
    return test.replace("_", "-")


@dataclass(frozen=True)
class DecisionRules:
    """Levels and critical values. Those that the paper decides with are one of its inputs."""

    critical_values: Path
    max_lags: int
    levels: list[float]
    replications: int
    seed: int
    cotrending_level: float = 0.05
    growth_level: float = 0.05

    @cached_property
    def _tabulated(self) -> dict[tuple[str, int, float], float]:
        rows = read_csv(self.critical_values).fillna({"nobs": 0}).itertuples(index=False)
        return {(test, int(nobs), level): value for test, nobs, level, value in rows}

    def unit_root(self, test: str, nobs: int, level: float) -> float:
        if (test, nobs, level) in self._tabulated:
            return self._tabulated[test, nobs, level]
        null = unit_root_distribution(test, nobs, "ct", 0, self.replications, self.seed)
        return null.critical_value(level)

    def kpss(self, level: float) -> float:
        return self._tabulated.get(("kpss", 0, level)) or float(CramerVonMises(1, "c").isf(level))

    @property
    def cotrending(self) -> float:
        return two_sided_normal(self.cotrending_level)

    def growth(self, nobs: int) -> float:
        """Student's t with T degrees of freedom, not the regression's own."""
        exact = float(stdtrit(nobs, 1 - self.growth_level / 2))
        return _TABLE_12_CRITICAL_VALUES.get((nobs, self.growth_level), exact)
