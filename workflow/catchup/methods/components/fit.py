"""Maximum likelihood estimates of an unobserved-components model."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from catchup.methods.common.arrays import (
    Floats,
    as_matrix,
    check_count,
    labels_of,
    periods_of,
    require_length,
)
from catchup.methods.common.canonical import canonical_basis
from catchup.methods.common.result import Summarised, labelled
from catchup.methods.components.likelihood import Search, Values, maximise
from catchup.methods.components.state_space import Kalman, System, fall_since
from catchup.methods.components.systems import ComponentsModel

STARTS = 8
MAXITER = 500


@dataclass(frozen=True, repr=False, eq=False)
class ComponentsFit(Summarised):
    """A fitted unobserved-components model.

    Paths are Series for one series and DataFrames for several. `search` says whether the
    maximisation converged and which parameters ended on a boundary.
    """

    model: ComponentsModel
    search: Search
    periods: pd.Index
    labels: list[Any]
    # The model is fitted to `scaled`; the data are `origin + scaled @ units`.
    scaled: Floats
    origin: Floats
    units: Floats
    estimates: Values

    @cached_property
    def system(self) -> System:
        return self.model.system(self.estimates)

    @cached_property
    def _smoothed(self) -> tuple[Floats, Floats]:
        return Kalman(self.scaled, self.system).smooth(self.system)

    @cached_property
    def _level_rows(self) -> Floats:
        return self.units.T @ np.eye(self.model.series, len(self.system.transition))

    def _label(self, path: Floats, index: pd.Index) -> pd.Series | pd.DataFrame:
        frame = pd.DataFrame(path, index=index, columns=self.labels)
        return frame.iloc[:, 0] if self.model.series == 1 else frame

    @property
    def nobs(self) -> int:
        return len(self.scaled)

    @property
    def loglikelihood(self) -> float:
        """The diffuse log-likelihood of the data in their own units."""
        jacobian = (self.nobs - self.model.order) * np.linalg.slogdet(self.units)[1]
        return Kalman(self.scaled, self.system).loglike(self.system) - float(jacobian)

    @property
    def params(self) -> dict[str, Any]:
        """The estimates in the data's units. For several series a variance is a matrix."""
        found: dict[str, Any] = {}
        for name in self.model.disturbances:
            matrix = self.units.T @ self.model.covariance(self.estimates, name) @ self.units
            found[f"{name}_variance"] = matrix.item() if matrix.size == 1 else matrix
        if "cycle" in self.model.components:
            frequency = self.estimates["cycle frequency"]
            found["cycle_damping"] = self.estimates["cycle damping"]
            found["cycle_period"] = 2 * np.pi / frequency if frequency else np.inf
        if "ar1" in self.model.components:
            found["ar1_coefficient"] = self.estimates["ar1 coefficient"]
        if self.model.error_correction:
            found["phi"] = self.estimates["phi"]
        if self.model.constant:
            limit = self.estimates["intercept"] / (1 - found["phi"]) ** self.model.order
            found["alpha"] = (self.origin + limit * self.units).item()
        return found

    @property
    def level(self) -> pd.Series | pd.DataFrame:
        """The smoothed level, which includes α."""
        return self._label(self.origin + self._smoothed[0] @ self._level_rows.T, self.periods)

    @property
    def level_rmse(self) -> pd.Series | pd.DataFrame:
        """The root mean square error of the smoothed level, given the parameters."""
        errors = np.einsum("is,tsr,ir->ti", self._level_rows, self._smoothed[1], self._level_rows)
        return self._label(np.sqrt(np.maximum(errors, 0)), self.periods)

    def forecast(self, steps: int) -> pd.Series | pd.DataFrame:
        """The series' forecasts for 1 to `steps` periods ahead."""
        check_count("steps", steps, 1)
        states = self.system.project(self._smoothed[0][-1], steps)
        path = self.origin + states @ self.system.design.T @ self.units
        return self._label(path, pd.RangeIndex(1, steps + 1, name="step"))

    def final_level(self) -> tuple[Floats, Floats]:
        """The estimate of μ_T and its mean square error matrix."""
        states, errors = self._smoothed
        rows = self._level_rows
        return self.origin + rows @ states[-1], rows @ errors[-1] @ rows.T

    def fall_since(self, position: int) -> tuple[Floats, Floats]:
        """The estimate of μ_τ − μ_T, for τ counted from zero, and its mean square error matrix."""
        return fall_since(self.scaled, self.system, self._level_rows, position)

    @property
    def title(self) -> str:
        level = self.model.level.replace("-", " ") + " level"
        if self.model.error_correction:
            level = f"error correction of order {self.model.order}"
        return "Unobserved components: " + " + ".join([level, *self.model.components])

    def facts(self) -> dict[str, object]:
        scalars = {name: value for name, value in self.params.items() if np.ndim(value) == 0}
        named = scalars | {"log-likelihood": self.loglikelihood} | self.search.details()
        return {"Series": self.model.series, "Observations": self.nobs} | labelled(named)


def fit_components(
    y: ArrayLike, model: ComponentsModel, starts: int = STARTS, maxiter: int = MAXITER
) -> ComponentsFit:
    """Fit the model in canonical coordinates, where the search does not depend on the units."""
    values, parameters = as_matrix(y), model.parameters()
    needed = model.order + model.series + 2 * len(parameters) // model.series + 4
    require_length(len(values), needed, "this unobserved-components model")
    # Error correction without a constant is towards zero, which must then stay where it is.
    centred = model.constant or not model.error_correction
    origin = values.mean(axis=0) if centred else np.zeros(model.series)
    basis = canonical_basis(values)
    scaled, units = (values - origin) @ basis, np.linalg.inv(basis).astype(float)
    kalman = Kalman(scaled, model.system(dict.fromkeys(parameters, 0.5)))

    def profile(estimates: Values) -> tuple[float, Floats]:
        """The likelihood with the covariance matrix that all components share concentrated out."""
        innovations, variances = kalman.innovations(model.system(estimates))
        shared = innovations.T @ innovations / len(innovations)
        deviance = np.log(variances).sum() + len(innovations) * np.linalg.slogdet(shared)[1]
        # Only the variances' ratios matter here: the penalty picks one scale among equals.
        total = sum(estimates[f"{name} variance"] ** 2 for name in model.disturbances)
        return -deviance / 2 - (total - 1) ** 2, shared

    if model.homogeneous and model.series > 1:
        with np.errstate(divide="ignore", invalid="ignore"):
            estimates, search = maximise(lambda v: profile(v)[0], parameters, starts, maxiter)
        factor = np.linalg.cholesky(profile(estimates)[1]).T
        scaled, units = scaled @ np.linalg.inv(factor), factor @ units
    else:
        estimates, search = maximise(
            lambda v: kalman.loglike(model.system(v)), parameters, starts, maxiter
        )
    return ComponentsFit(
        model, search, periods_of(y), labels_of(y), scaled, origin, units, estimates
    )
