"""The unobserved-components models of Harvey (2001, eqs. 2.1, 6.4, 6.5, 6.9, 6.10) as systems."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from catchup.methods.common.arrays import Floats, check_choice
from catchup.methods.components.likelihood import Parameter, Values
from catchup.methods.components.state_space import System

# For each kind of level: its order of integration, and its disturbances.
_LEVEL_MODELS = {
    "random-walk": (1, ("level",)),
    "drift": (2, ("level",)),
    "smooth": (2, ("slope",)),
    "local-linear": (2, ("level", "slope")),
}
SHORT_RUN = ("cycle", "ar1", "irregular")
# Plausible standard deviations, for series whose changes have unit variance.
_LOADINGS = {"slope": (0.003, 0.5), "level": (0.05, 1.0)} | dict.fromkeys(SHORT_RUN, (0.2, 1.0))
# At one, a short-run component would have no stationary distribution and α no meaning.
_MAX_DAMPING = 0.999
MAX_PHI = 0.9999


def loading_parameters(
    name: str, size: int, plausible: tuple[float, float]
) -> dict[str, Parameter]:
    """The free elements of the Cholesky factor of a size × size covariance matrix."""
    return {
        _element(name, size, i, j): Parameter(plausible if i == j else (0, 0), loading=i == j)
        for i in range(size)
        for j in range(i + 1)
    }


def covariance(values: Values, name: str, size: int) -> Floats:
    """The covariance matrix that `loading_parameters` describes."""
    factor = np.zeros((size, size))
    for i in range(size):
        factor[i, : i + 1] = [values[_element(name, size, i, j)] for j in range(i + 1)]
    return factor @ factor.T


def _element(name: str, size: int, row: int, column: int) -> str:
    return f"{name} variance" if size == 1 else f"{name} covariance factor {row + 1},{column + 1}"


def _for_each_series(matrix: Floats, series: int) -> Floats:
    """The Kronecker product with the identity, in a fraction of the time of `np.kron`."""
    blocks = matrix[:, None, :, None] * np.eye(series)[:, None]
    return blocks.reshape(len(matrix) * series, -1)


def short_run_components(components: str | Sequence[str]) -> tuple[str, ...]:
    """The names, checked and in a fixed order."""
    names = [components] if isinstance(components, str) else list(components)
    for name in names:
        check_choice("a component", name, SHORT_RUN)
    return tuple(name for name in SHORT_RUN if name in names)


@dataclass(frozen=True)
class ComponentsModel:
    """A level plus short-run components, for `series` series that share damping and frequency.

    With `error_correction`, the level's unit roots become φ, and with `constant` it tends to α.
    If `homogeneous`, every disturbance's covariance matrix is a multiple of the identity.
    The state holds the levels, then any slopes, cycles and autoregressions.
    """

    level: str
    components: tuple[str, ...]
    series: int = 1
    homogeneous: bool = True
    error_correction: bool = False
    constant: bool = False
    period_bounds: tuple[float, float] = (2, np.inf)

    def __post_init__(self) -> None:
        check_choice("level", self.level, _LEVEL_MODELS)
        bounds = self.period_bounds
        if np.shape(bounds) != (2,) or not 2 <= bounds[0] < bounds[1]:
            raise ValueError(
                f"period_bounds must be a pair that rises from at least 2, not {bounds}"
            )

    @property
    def order(self) -> int:
        return _LEVEL_MODELS[self.level][0]

    @property
    def disturbances(self) -> tuple[str, ...]:
        return _LEVEL_MODELS[self.level][1] + self.components

    def parameters(self) -> dict[str, Parameter]:
        found: dict[str, Parameter] = {}
        for name in self.disturbances:
            found |= loading_parameters(
                name, 1 if self.homogeneous else self.series, _LOADINGS[name]
            )
        if "cycle" in self.components:
            highest, lowest = (2 * np.pi / period for period in self.period_bounds)
            plausible = np.clip([0.05, 1.5], lowest, highest)
            found["cycle damping"] = Parameter((0.6, 0.97), 0, _MAX_DAMPING)
            found["cycle frequency"] = Parameter(tuple(plausible), lowest, highest)
        if "ar1" in self.components:
            found["ar1 coefficient"] = Parameter((-0.3, 0.9), -_MAX_DAMPING, _MAX_DAMPING)
        if self.error_correction:
            found["phi"] = Parameter((0.8, 0.995), 0, MAX_PHI)
        if self.constant:
            # (1 − φ)^order α, which unlike α stays finite as φ tends to one.
            found["intercept"] = Parameter((0, 0))
        return found

    def covariance(self, values: Values, name: str) -> Floats:
        if name not in self.disturbances:
            return np.zeros((self.series, self.series))
        if self.homogeneous:
            return values[f"{name} variance"] ** 2 * np.eye(self.series)
        return covariance(values, name, self.series)

    def system(self, values: Values) -> System:
        # One series' states, each named for the disturbance that drives it.
        states = ["level", "slope"][: self.order]
        states += ["cycle"] * 2 * ("cycle" in self.components) + ["ar1"] * (
            "ar1" in self.components
        )
        design, intercept = np.zeros((2, len(states)))
        design[[states.index(name) for name in ("level", "cycle", "ar1") if name in states]] = 1
        intercept[self.order - 1] = values.get("intercept", 0.0)
        transition = values.get("phi", 1.0) * np.eye(len(states))
        if self.order == 2:
            transition[0, 1] = 1
        if "cycle" in states:
            cos, sin = np.cos(values["cycle frequency"]), np.sin(values["cycle frequency"])
            cycle = slice(self.order, self.order + 2)
            transition[cycle, cycle] = values["cycle damping"] * np.array([[cos, sin], [-sin, cos]])
        if "ar1" in states:
            transition[-1, -1] = values["ar1 coefficient"]

        size = self.series
        state_cov = np.zeros((size * len(states),) * 2)
        for position, name in enumerate(states):
            block = slice(position * size, (position + 1) * size)
            state_cov[block, block] = self.covariance(values, name)
        return System(
            design=_for_each_series(design[None], size),
            obs_cov=self.covariance(values, "irregular"),
            state_intercept=np.repeat(intercept, size),
            transition=_for_each_series(transition, size),
            state_cov=state_cov,
            diffuse=self.order * size,
        )
