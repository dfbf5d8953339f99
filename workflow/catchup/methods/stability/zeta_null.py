"""The null distribution of ζ fitted to the sample, and the test's power there."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from catchup.errors import InfeasibleTestError
from catchup.methods.common.arrays import Floats
from catchup.methods.common.fitted_null import (
    GOOD_POWER,
    LEAST_POWER,
    Autoregressions,
    account,
    fitted_roots,
    simulate,
)
from catchup.methods.common.simulated import SimulatedDistribution
from catchup.methods.stability.zeta_moments import moments, slowest

_POWER_DRAWS = 400
# The alternatives of the two tails. The initial gap, in shocks, is Harvey's (2001, section 6.5).
_STATIONARY_ROOT = 0.5
_INITIAL_GAP, _SHARE_LEFT = 40, 0.1


@dataclass(frozen=True)
class Zeta:
    """ζ(M, K), for M = `fewer` and K = `trends`, with a correction that can be simulated."""

    fewer: int
    trends: int
    trend: str
    correction: str
    lags: int
    reverse: bool = False
    demean: bool = False
    tail: Literal["lower", "upper"] = "lower"

    def __call__(self, values: Floats, closing: bool = False) -> Floats:
        """Of each replication. `closing` adds a gap that closes over the sample."""
        if closing:
            values = (
                values + _INITIAL_GAP * np.geomspace(1, _SHARE_LEFT, len(values))[:, None, None]
            )
        if self.trends < values.shape[-1]:
            values = slowest(values, self.trends, self.trend)
        found = moments(values, self.trend, self.correction, self.lags, reverse=self.reverse)
        return found.eigenvalues(self.demean)[..., : self.trends - self.fewer].sum(axis=-1)

    def _power(self, null: Autoregressions, critical: float) -> float:
        if self.tail == "upper":
            closing = Autoregressions(null.nobs, (_SHARE_LEFT ** (1 / null.nobs),) * self.trends)
            return float(np.mean(simulate(closing, self, (True,), _POWER_DRAWS, 1) > critical))
        roots = list(null.roots)
        roots[self.fewer : self.trends] = [_STATIONARY_ROOT] * (self.trends - self.fewer)
        other = Autoregressions(null.nobs, tuple(roots), self.fewer)
        return float(np.mean(simulate(other, self, (), _POWER_DRAWS, 1) < critical))

    def _require_power(self, nobs: int, series: int) -> None:
        """Even if the steps are white noise, so that refusing does not depend on the data."""
        walks = Autoregressions(nobs, (0.0,) * series, series)
        critical = np.quantile(simulate(walks, self, (), 5 * _POWER_DRAWS, 0), 0.95)
        if (power := self._power(walks, critical)) < LEAST_POWER:
            raise InfeasibleTestError(
                f"{nobs} periods are too few for the reverse ζ test of {series} series with this "
                f"correction: it finds closing gaps in only {power:.0%} of samples "
                '(correction="autoregressive" or "residual" has more power)'
            )

    def fitted_null(
        self, values: Floats, replications: int, seed: int
    ) -> tuple[SimulatedDistribution, dict[str, object], tuple[str, ...]]:
        """The distribution, the details and the cautions."""
        closing = self.tail == "upper"
        if closing and self.reverse and self.trend == "c":
            self._require_power(*values.shape)
        steps = np.diff(slowest(values, self.trends, self.trend), axis=0)
        # The steps of a closing gap shrink over time, which must not pass for persistence.
        roots = fitted_roots(steps, "ct" if closing else "c")
        roots += fitted_roots(values, self.trend, self.trends)
        model = Autoregressions(len(values), roots, self.trends)
        null = SimulatedDistribution(simulate(model, self, (), replications, seed), self.tail)
        power = self._power(model, null.critical_value(0.05))
        alternative = (
            f"gaps that start {_INITIAL_GAP} shocks away and close by {1 - _SHARE_LEFT:.0%}"
            if closing
            else f"stationarity with a root of {_STATIONARY_ROOT}"
        )
        weak = f"Not rejecting says little: the test finds {alternative} in {power:.0%} of samples."
        return null, account(roots, replications) | {"power": power}, (weak,) * (power < GOOD_POWER)
