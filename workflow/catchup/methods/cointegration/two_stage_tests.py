"""Whether two series converge: the tests in Hualde and Olmo's section 4, stage by stage."""

from dataclasses import dataclass

from numpy.typing import ArrayLike

from catchup.methods.cointegration.fully_modified import DEFAULT_KERNEL, fm_cotrending
from catchup.methods.cointegration.levels_regression import only
from catchup.methods.cointegration.positive_cointegration import positive_cointegration
from catchup.methods.cointegration.stages_batch import (
    LagRule,
    UnitRootStage,
    hansen_stage,
    silva_lopes_stage,
)
from catchup.methods.common.arrays import as_pair, check_choice
from catchup.methods.common.result import Result, Summarised
from catchup.methods.common.significance import LEVEL_NAMES, LEVELS
from catchup.methods.unit_roots.dickey_fuller import adf, cotrending

_TITLES = {
    "hualde-olmo": "Hualde–Olmo test of convergence",
    "pesaran": "Pesaran's two-stage test of convergence",
    "hansen": "Hansen's unrestricted test of convergence",
    "silva-lopes": "Silva Lopes' test of convergence",
    "silva-lopes-gap": "Silva Lopes' test of convergence, on the gap",
}
_OBSERVATIONS_PER_TERM = 5
_FEW_TO_CHOOSE_LAGS = 20


@dataclass(frozen=True, repr=False)
class ConvergenceResult(Summarised):
    """Convergence is found if `cointegration` rejects its null and `cotrending` does not.

    Silva Lopes' test has one stage, so its `cotrending` is None. An ADF stage is decided by the
    critical value for this length of sample, which is stricter than its asymptotic p-value.
    """

    method: str
    level: float
    cointegration: Result
    cotrending: Result | None

    @property
    def converges(self) -> bool:
        """Whether every stage passes at `level`."""
        name, first, second = LEVEL_NAMES[self.level], self.cointegration, self.cotrending
        no_trend = second is None or abs(second.stat) < second.critical_values[name]
        if self.method == "hualde-olmo" and first.pvalue is not None:
            # The paper's rule. The critical value lies between two draws, and can disagree.
            return first.pvalue < self.level and no_trend
        return first.stat < first.critical_values[name] and no_trend

    @property
    def cautions(self) -> tuple[str, ...]:
        """Those of both stages."""
        return self.cointegration.cautions + (self.cotrending.cautions if self.cotrending else ())

    @property
    def title(self) -> str:
        return _TITLES[self.method]

    def facts(self) -> dict[str, object]:
        name = LEVEL_NAMES[self.level]
        stages = {
            stage.method: f"{stage.stat:.3f} (critical value {stage.critical_values[name]:.3f}, "
            f"p-value {stage.pvalue:.3f})"
            for stage in (self.cointegration, self.cotrending)
            if stage is not None
        }
        finding = "yes" if self.converges else "no"
        caution = " ".join(self.cautions) or None
        return {**stages, f"Convergence found at {name}": finding, "Caution": caution}


def _adf_cautions(nobs: int, lags: int, chosen: bool) -> tuple[str, ...]:
    """`nobs` counts the observations of the regression."""
    if nobs < _OBSERVATIONS_PER_TERM * (lags + 1):
        return (
            f"With {nobs} observations for {lags} lags, the test rejects hardly more often for "
            "cointegrated series than for others.",
        )
    if chosen and nobs < _FEW_TO_CHOOSE_LAGS:
        return (
            f"With only {nobs} observations, choosing the lags makes the 5% test reject up to "
            "twice as often as it should.",
        )
    return ()


def _residual_test(stage: UnitRootStage, trend: str, lag_rule: str) -> Result:
    # statsmodels takes a second to import, and the batched tests do without it.
    from statsmodels.tsa.adfvalues import mackinnonp

    stat = only(stage.stat)
    return Result(
        method="ADF test on the residuals",
        stat=stat,
        pvalue=float(mackinnonp(stat, "ct", stage.integrated)),
        critical_values={name: only(stage.critical_value(p)) for name, p in LEVELS.items()},
        nobs=int(stage.nobs[0]),
        trend=trend,
        lags=int(stage.lags[0]),
        lag_rule=lag_rule,
        null_hypothesis="The residuals have a unit root.",
        alternative_hypothesis="The residuals are stationary.",
        cautions=_adf_cautions(int(stage.nobs[0]), int(stage.lags[0]), lag_rule != "fixed"),
    )


def convergence_test(
    y: ArrayLike,
    x: ArrayLike,
    method: str = "hualde-olmo",
    level: float = 0.05,
    lags: int | None = None,
    kernel: str = DEFAULT_KERNEL,
    bandwidth: float | None = None,
    seed: int = 0,
) -> ConvergenceResult:
    """Test the null of no convergence between two series of logs, at 1%, 5% or 10%.

    Hualde and Olmo (section 4) compare four choices of `method`:

    - "hualde-olmo": `positive_cointegration`, then `fm_cotrending`.
    - "pesaran": `adf` with a trend on y − x, then `cotrending`. For a known β, pass βx as x.
    - "hansen": ADF on the residuals of y on a constant, a trend and x, then `fm_cotrending`.
    - "silva-lopes": ADF on the residuals of y on a constant and x.

    "silva-lopes-gap" is Silva Lopes' own form, `adf` with a constant on y − x.

    `lags` belongs to the first stage. Without it, an ADF order is chosen by BIC up to
    ⌊4(T/100)^¼⌋. Hansen's and Silva Lopes' tests do not tell a negative β from a positive one.
    """
    check_choice("method", method, _TITLES)
    check_choice("level", level, LEVEL_NAMES)
    pair = as_pair(y, x)
    rule, nobs = LagRule(lags), len(pair[0])
    if method == "pesaran":
        gap = pair[0] - pair[1]
        first = adf(gap, lags, "ct", rule.longest(nobs), rule.method, calibrate=False)
        return ConvergenceResult(method, level, first, cotrending(gap, first.lags))
    if method == "silva-lopes-gap":
        first = adf(pair[0] - pair[1], lags, "c", rule.longest(nobs), rule.method, calibrate=False)
        return ConvergenceResult(method, level, first, None)
    if method == "silva-lopes":
        first = _residual_test(silva_lopes_stage(*pair, rule), "c", rule.describe(nobs))
        return ConvergenceResult(method, level, first, None)
    if method == "hansen":
        first = _residual_test(hansen_stage(*pair, rule), "ct", rule.describe(nobs))
    else:
        first = positive_cointegration(*pair, lags, seed=seed)
    return ConvergenceResult(method, level, first, fm_cotrending(*pair, kernel, bandwidth))
