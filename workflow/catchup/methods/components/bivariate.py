"""Models of the levels of two converging economies (Harvey 2001, section 7)."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.optimize import least_squares

from catchup.errors import DataError
from catchup.methods.common.arrays import (
    Floats,
    as_matrix,
    check_choice,
    check_count,
    labels_of,
    require_length,
)
from catchup.methods.common.canonical import require_variation
from catchup.methods.common.result import Summarised, labelled
from catchup.methods.components.error_correction import standard_errors
from catchup.methods.components.fit import MAXITER, STARTS
from catchup.methods.components.likelihood import Parameter, Search, Values, maximise
from catchup.methods.components.state_space import Kalman, System
from catchup.methods.components.systems import MAX_PHI, covariance, loading_parameters

_GAP = np.array([1.0, -1.0])


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class BivariateFit(Summarised):
    """Δμ_1 = β + ρ_1(μ_1 − μ_2 − α) + η_1 and Δμ_2 = β − ρ_2(μ_1 − μ_2 − α) + η_2.

    `alpha` is the long-run gap, first economy less second, and so minus the α of eq. 7.4.
    `growth` is β, and `final_levels` μ, at the end of the sample.
    """

    method: str
    rho: Floats
    alpha: float
    growth: float
    final_levels: Floats
    level_covariance: Floats
    labels: list[Any]
    nobs: int
    search: Search
    rho_std_errors: Floats | None = None
    irregular_covariance: Floats | None = None

    @property
    def converges(self) -> bool:
        """Whether the gap's root, 1 + ρ_1 + ρ_2, is inside the unit circle."""
        return bool(-2 < self.rho.sum() < 0)

    @property
    def limit(self) -> pd.Series:
        """The levels that the forecasts approach, net of common growth after T (eq. 7.2).

        NaN if the economies do not converge.
        """
        offsets = np.array([0, self.alpha])
        weights = self.rho[::-1] / self.rho.sum() if self.converges else np.full(2, np.nan)
        return pd.Series(weights @ (self.final_levels + offsets) - offsets, self.labels)

    def forecast(self, steps: int) -> pd.DataFrame:
        """Both economies' forecasts for 1 to `steps` periods ahead."""
        check_count("steps", steps, 1)
        path = [self.final_levels]
        for _ in range(steps):
            path.append(path[-1] + self.growth + self.rho * _GAP * (path[-1] @ _GAP - self.alpha))
        return pd.DataFrame(path[1:], pd.RangeIndex(1, steps + 1, name="step"), self.labels)

    @property
    def title(self) -> str:
        return self.method

    def facts(self) -> dict[str, object]:
        limits = {f"Limit of {label}": value for label, value in self.limit.items()}
        return {
            **{f"Rho of {label}": rho for label, rho in zip(self.labels, self.rho, strict=True)},
            "Long-run gap": self.alpha,
            "Common growth": self.growth,
            **(limits if self.converges else {"Limit": "none: the gap does not close"}),
            "Observations": self.nobs,
            **labelled(self.search.details()),
        }


def _as_pair(y: ArrayLike, trend: str, shortest: int) -> Floats:
    check_choice("trend", trend, ("n", "c"))
    values = as_matrix(y)
    if values.shape[1] != 2:
        raise DataError(f"y must have one column for each of two economies, not {values.shape[1]}")
    require_length(len(values), shortest, "the model of two converging economies")
    changes = np.diff(values, axis=0)
    require_variation(changes - changes.mean(axis=0), values)
    return values


def bivariate_error_correction(y: ArrayLike, trend: str = "n", drift: bool = False) -> BivariateFit:
    """Each economy's growth corrects a share ρ_i of its lead (Harvey 2001, eq. 7.1).

    `trend="c"` adds a long-run gap α, and `drift` a common growth rate β. Estimation is maximum
    likelihood given the first observation, by iterated GLS; with neither term it is OLS.
    """
    values = _as_pair(y, trend, 8)
    changes, gaps = np.diff(values, axis=0), values[:-1] @ _GAP
    free = np.array([True, True, trend == "c", drift])
    estimates = np.array([-0.1, -0.1, gaps.mean(), changes.mean()]) * free

    def residuals(point: Floats) -> Floats:
        estimates[free] = point
        return changes - estimates[3] - np.outer(gaps - estimates[2], estimates[:2] * _GAP)

    spread, converged = np.cov(changes.T), False
    for _ in range(MAXITER):
        whitening = np.linalg.inv(np.linalg.cholesky(spread)).T
        step = least_squares(
            lambda point, whitening=whitening: (residuals(point) @ whitening).ravel(),
            estimates[free],
            jac="3-point",
            x_scale="jac",
            ftol=1e-15,
            xtol=1e-14,
            gtol=1e-14,
        )
        errors = residuals(step.x)
        require_variation(errors, values)
        spread = errors.T @ errors / len(errors)
        if np.allclose(whitening.T @ spread @ whitening, np.eye(2), rtol=0, atol=1e-9):
            converged = step.success
            break
    return BivariateFit(
        method="Bivariate error correction model",
        rho=estimates[:2],
        rho_std_errors=standard_errors(step.jac)[:2],
        alpha=float(estimates[2]),
        growth=float(estimates[3]),
        final_levels=values[-1],
        level_covariance=spread,
        labels=labels_of(y),
        nobs=len(changes),
        search=Search(converged, (), (0.0,)),
    )


def _system(values: Values, common_trend: str | None, irregular: bool) -> System:
    """The state is both levels with the common trend added, then any slope of that trend."""
    total, difference = values["sum of rhos"], values["difference of rhos"]
    pull = np.array([total + difference, difference - total]) / 2
    states = 3 if common_trend == "smooth" else 2
    transition, state_cov, intercept = np.eye(states), np.zeros((states, states)), np.zeros(states)
    transition[:2, :2] += np.outer(pull, _GAP)
    state_cov[:2, :2] = covariance(values, "level", 2)
    intercept[:2] = values.get("growth", 0.0) - pull * values.get("alpha", 0.0)
    if common_trend == "smooth":
        transition[:2, 2] = 1
        state_cov[2, 2] = values["slope variance"] ** 2
    noise = covariance(values, "irregular", 2) if irregular else np.zeros((2, 2))
    return System(np.eye(2, states), noise, intercept, transition, state_cov, diffuse=states)


def bivariate_components(
    y: ArrayLike,
    trend: str = "n",
    common_trend: str | None = "linear",
    irregular: bool = True,
    *,
    starts: int = STARTS // 2,
    maxiter: int = MAXITER,
) -> BivariateFit:
    """A common trend, levels that follow eq. 7.1, and irregulars (Harvey 2001, eq. 7.4).

    `common_trend` is "linear", "smooth" or None, and `trend="c"` adds a long-run gap. The levels
    start exactly diffuse, α and β are fixed parameters, and the gap's root is within ±0.9999.
    """
    check_choice("common_trend", common_trend, ("linear", "smooth", None))
    values = _as_pair(y, trend, 20)
    unit = float(np.diff(values, axis=0).std(axis=0).mean())
    scaled = (values - values.mean()) / unit
    parameters = {
        "sum of rhos": Parameter((-0.3, -0.005), -1 - MAX_PHI, MAX_PHI - 1),
        "difference of rhos": Parameter((0, 0)),
    } | loading_parameters("level", 2, (0.3, 1.0))
    if irregular:
        parameters |= loading_parameters("irregular", 2, (0.1, 0.8))
    if trend == "c":
        gaps = scaled[len(scaled) // 2 :] @ _GAP
        parameters["alpha"] = Parameter((gaps.min(), gaps.max()))
    if common_trend == "linear":
        parameters["growth"] = Parameter(tuple(np.sort(np.diff(scaled, axis=0).mean(axis=0))))
    elif common_trend == "smooth":
        parameters |= loading_parameters("slope", 1, (0.003, 0.3))

    kalman = Kalman(scaled, _system(dict.fromkeys(parameters, 0.5), common_trend, irregular))
    estimates, search = maximise(
        lambda v: kalman.loglike(_system(v, common_trend, irregular)), parameters, starts, maxiter
    )
    system = _system(estimates, common_trend, irregular)
    state = kalman.final_state(system)[0]
    return BivariateFit(
        method="Bivariate unobserved-components model of convergence",
        rho=np.diag(system.transition)[:2] - 1,
        alpha=unit * estimates.get("alpha", 0.0),
        growth=unit * float(state[2] if common_trend == "smooth" else estimates.get("growth", 0.0)),
        final_levels=values.mean() + unit * state[:2],
        level_covariance=unit**2 * system.state_cov[:2, :2],
        irregular_covariance=unit**2 * system.obs_cov if irregular else None,
        labels=labels_of(y),
        nobs=len(values),
        search=search,
    )
