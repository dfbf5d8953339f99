"""Linear state-space systems, filtered and smoothed by statsmodels from an exact diffuse start."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import block_diag
from statsmodels.tsa.statespace.initialization import Initialization
from statsmodels.tsa.statespace.kalman_smoother import (
    SMOOTHER_STATE,
    SMOOTHER_STATE_COV,
    KalmanSmoother,
)

from catchup.methods.common.arrays import Floats


@dataclass(frozen=True)
class System:
    """y_t = Z a_t + ε_t and a_{t+1} = c + T a_t + η_t.

    The first `diffuse` states start diffuse, and the last `copies` at zero. Those between start
    from their stationary distribution.
    """

    design: Floats
    obs_cov: Floats
    state_intercept: Floats
    transition: Floats
    state_cov: Floats
    diffuse: int
    copies: int = 0

    def project(self, state: Floats, steps: int) -> Floats:
        """The expected states 1 to `steps` periods after this one, steps × states."""
        path = [state]
        for _ in range(steps):
            path.append(self.state_intercept + self.transition @ path[-1])
        return np.array(path[1:])


def _initialization(system: System, first_state: Floats | None) -> Initialization:
    states, diffuse = len(system.transition), system.diffuse
    start = Initialization(states)
    if first_state is None:
        start.set((0, diffuse), "diffuse")
    else:
        spread = system.state_cov[:diffuse, :diffuse]
        start.set((0, diffuse), "known", constant=first_state, stationary_cov=spread)
    if diffuse < states - system.copies:
        start.set((diffuse, states - system.copies), "stationary")
    if system.copies:
        start.set((states - system.copies, states), "known", constant=np.zeros(system.copies))
    return start


class Kalman:
    """One data set, periods × series, to be filtered under many systems of one shape.

    `first_state` replaces the diffuse start by a prediction that is one disturbance from the
    truth. statsmodels takes a variance below 1e-10 for zero, so the data must be of order one.
    """

    def __init__(self, values: Floats, system: System, first_state: Floats | None = None) -> None:
        states = len(system.transition)
        self._model = KalmanSmoother(values.shape[1], states, selection=np.eye(states))
        self._model.bind(np.array(values, order="C"))
        self._model.filter_univariate = True
        self._model.smoother_output = SMOOTHER_STATE | SMOOTHER_STATE_COV
        self._model.initialize(_initialization(system, first_state))

    def _load(self, system: System) -> KalmanSmoother:
        for name in ("design", "obs_cov", "state_intercept", "transition", "state_cov"):
            self._model[name] = getattr(system, name)
        return self._model

    def loglike(self, system: System) -> float:
        return float(self._load(system).loglike())

    def smooth(self, system: System) -> tuple[Floats, Floats]:
        """The states given all the data, periods × states, and their mean square error matrices."""
        smoothed = self._load(system).smooth()
        return smoothed.smoothed_state.T, np.moveaxis(smoothed.smoothed_state_cov, -1, 0)

    def final_state(self, system: System) -> tuple[Floats, Floats]:
        filtered = self._load(system).filter()
        return filtered.filtered_state[:, -1], filtered.filtered_state_cov[..., -1]

    def innovations(self, system: System) -> tuple[Floats, Floats]:
        """Prediction errors over their standard deviations, and their variances.

        Both are periods × series, and leave out the periods that a diffuse start uses up.
        """
        filtered = self._load(system).filter()
        errors = filtered.forecasts_error.T[filtered.nobs_diffuse :]
        variances = np.diagonal(filtered.forecasts_error_cov)[filtered.nobs_diffuse :]
        return errors / np.sqrt(variances), variances


def fall_since(values: Floats, system: System, rows: Floats, period: int) -> tuple[Floats, Floats]:
    """The estimate of R a_period − R a_T from all the data, and its mean square error matrix.

    A fixed-point smoother: extra states take a copy of R a at that period, and then keep it.
    """
    count, states = rows.shape
    transition = np.repeat(block_diag(system.transition, np.eye(count))[..., None], len(values), -1)
    transition[states:, :states, period] = rows
    extended = System(
        design=np.pad(system.design, [(0, 0), (0, count)]),
        obs_cov=system.obs_cov,
        state_intercept=np.pad(system.state_intercept, (0, count)),
        transition=transition,
        state_cov=np.pad(system.state_cov, (0, count)),
        diffuse=system.diffuse,
        copies=count,
    )
    state, error = Kalman(values, extended).final_state(extended)
    contrast = np.hstack([-rows, np.eye(count)])
    return contrast @ state, contrast @ error @ contrast.T
