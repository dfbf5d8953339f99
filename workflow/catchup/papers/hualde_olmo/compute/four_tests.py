"""The four tests that the paper compares, on simulated and on observed pairs alike."""

from dataclasses import dataclass

from catchup.methods.cointegration.correlation_null import CorrelationNull
from catchup.methods.cointegration.fully_modified import (
    DEFAULT_KERNEL,
    FullyModifiedFits,
    fm_ols_fits,
)
from catchup.methods.cointegration.positive_cointegration import (
    DEFAULT_REPLICATIONS,
    Correlations,
    column_correlations,
    default_lags,
    null_distribution,
)
from catchup.methods.cointegration.stages_batch import (
    LagRule,
    UnitRootStage,
    cotrends,
    hansen_stage,
    pesaran_stage,
    silva_lopes_gap_stage,
    silva_lopes_stage,
)
from catchup.methods.common.arrays import Bools, Floats


@dataclass(frozen=True)
class Conventions:
    """What the paper leaves open. The defaults are the corrected track's.

    `window` is the paper's M. For it, `bandwidth` and `adf_lags`, None is an automatic rule.
    """

    level: float = 0.05
    window: int | None = None
    bootstraps: int = DEFAULT_REPLICATIONS
    burn: int = 0
    kernel: str = DEFAULT_KERNEL
    bandwidth: float | None = None
    adf_lags: int | None = 1
    seed: int = 0
    # Options of `fm_ols`.
    common_sample: bool = False
    diff: bool = False
    bandwidth_trend: str = "c"
    bandwidth_power: int = 4
    # Table 3: the terms of each AR(1); whether the errors start in the second year; whether growth
    # is first regressed on time alone; and whether ρ takes the growth of x2, not of x1.
    persistence_trend: str = "c"
    skip_first_error: bool = False
    growth_on_time: bool = False
    own_growth: bool = False
    # Whether Silva Lopes' test takes β as known.
    known_slope: bool = False

    def window_at(self, nobs: int) -> int:
        return self.window or default_lags(nobs) + 1

    def null(self, nobs: int, method: str = "bootstrap") -> CorrelationNull:
        return null_distribution(nobs, method, self.bootstraps, self.burn, self.seed)

    def relation(self, y: Floats, x: Floats) -> FullyModifiedFits:
        return fm_ols_fits(
            y,
            x,
            "ct",
            self.kernel,
            self.bandwidth,
            self.diff,
            common_sample=self.common_sample,
            bandwidth_trend=self.bandwidth_trend,
            bandwidth_power=self.bandwidth_power,
        )

    def rivals(self, y: Floats, x: Floats, known_beta: float) -> dict[str, UnitRootStage]:
        gap, rule = y - known_beta * x, LagRule(self.adf_lags)
        return {
            "pesaran": pesaran_stage(gap, rule),
            "hansen": hansen_stage(y, x, rule),
            "sl": silva_lopes_gap_stage(gap, rule)
            if self.known_slope
            else silva_lopes_stage(y, x, rule),
        }


@dataclass(frozen=True)
class FourTests:
    """Every statistic of the four tests, for each pair."""

    level: float
    rivals: dict[str, UnitRootStage]
    relation: FullyModifiedFits
    correlations: Correlations
    pvalue: Floats

    @classmethod
    def run(cls, y: Floats, x: Floats, known_beta: float, how: Conventions) -> "FourTests":
        nobs = len(y)
        rivals, relation = how.rivals(y, x, known_beta), how.relation(y, x)
        correlations = column_correlations(y, x, how.window_at(nobs) - 1)
        pvalue = correlations.pvalue(how.null(nobs))
        return cls(how.level, rivals, relation, correlations, pvalue)

    def first_stage(self) -> dict[str, Bools]:
        """Whether each test finds cointegration."""
        rivals = {test: stage.rejects(self.level) for test, stage in self.rivals.items()}
        return {**rivals, "dt": self.pvalue < self.level}

    def cotrending(self) -> Bools:
        """Whether the FM-OLS second stage finds no trend."""
        return cotrends(self.relation.trend_stat, self.level)

    def convergence(self) -> dict[str, Bools]:
        """Whether each test rejects the null of no convergence."""
        first = self.first_stage()
        return {
            "pesaran": first["pesaran"] & cotrends(self.rivals["pesaran"].trend_stat, self.level),
            "hansen": first["hansen"] & self.cotrending(),
            "sl": first["sl"],
            "dt": first["dt"] & self.cotrending(),
        }
