"""The tests that each pair gets, and what counts as a rejection."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import stdtrit

from catchup.analysis.plan import FEWEST_PERIODS, Settings
from catchup.analysis.section import Study
from catchup.methods.cointegration.all_pairs import cointegration_columns
from catchup.methods.cointegration.stages_batch import cotrends
from catchup.methods.common.arrays import Bools
from catchup.methods.common.cramer_von_mises import CramerVonMises
from catchup.methods.common.many_series import Gaps
from catchup.methods.common.significance import two_sided_normal
from catchup.methods.pairwise.all_pairs import Columns
from catchup.methods.unit_roots.critical_values import unit_root_distribution
from catchup.methods.unit_roots.dickey_fuller_batch import STATISTICS
from catchup.samples.pair_blocks import PairOptions


def fewest_periods(settings: Settings) -> dict[str, int]:
    return {"pairwise": max(FEWEST_PERIODS, 3 * settings.max_lags + 3), "dt": FEWEST_PERIODS}


@dataclass(frozen=True)
class PairRules:
    """`methods` are those of "pairwise" and "dt" that are wanted, and that `nobs` periods allow."""

    methods: Sequence[str]
    nobs: int
    settings: Settings

    @classmethod
    def of(cls, study: Study) -> "PairRules":
        nobs, needed = len(study.sample.periods), fewest_periods(study.settings)
        feasible = [method for method in study.settings.among(needed) if nobs >= needed[method]]
        return cls(feasible, nobs, study.settings)

    def critical_values(self) -> dict[str, float]:
        """Those of the unit root tests are simulated for this T, as in Pesaran's Table A."""
        if "pairwise" not in self.methods:
            return {}
        level, draws, seed = self.settings.level, self.settings.replications, self.settings.seed
        return {
            test: unit_root_distribution(test, self.nobs, "ct", 0, draws, seed).critical_value(
                level
            )
            for test in STATISTICS
        } | {
            "cotrending": float(two_sided_normal(level)),
            "kpss": float(CramerVonMises(1, "c").isf(level)),
        }

    def statistics(self, gaps: Gaps) -> Columns:
        settings, columns = self.settings, Columns()
        if "pairwise" in self.methods:
            columns |= PairOptions(settings.max_lags).statistics(gaps)
        if "dt" in self.methods:
            draws = settings.replications - 1
            columns |= cointegration_columns(gaps, settings.level, None, draws, settings.seed)
        return columns

    def growth_differs(self, columns: Mapping[str, Any]) -> Bools:
        lags = self.settings.max_lags
        freedom = self.nobs - lags - 2 - np.arange(lags + 1)
        limit = stdtrit(freedom, 1 - self.settings.level / 2)[columns["growth_lags"]]
        return np.abs(columns["growth_long_run"]) > limit

    def verdicts(
        self, columns: Mapping[str, Any], critical: Mapping[str, float]
    ) -> dict[str, Bools]:
        """Under a test's name, whether it rejects; under `<test>_converges`, both its stages."""
        found, level = {}, self.settings.level
        if "pairwise" in self.methods:
            for test in STATISTICS:
                found[test] = columns[test] < critical[test]
                found[f"{test}_converges"] = found[test] & cotrends(columns["cotrending"], level)
            found["kpss"] = columns["kpss"] > critical["kpss"]
            found["growth"] = self.growth_differs(columns)
        if "dt" in self.methods:
            found["dt"] = columns["dt_pvalue"] < level
            found["dt_converges"] = columns["dt_converges"]
        return found
