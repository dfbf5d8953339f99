"""Serial correlation removed by a fitted unobserved-components model (Harvey 2001, 2.1 and 3.2).

Each function fits one univariate model to each canonical coordinate of the series, and returns
the standardised innovations of all T periods with an account of the fits.
"""

from collections.abc import Sequence

import numpy as np

from catchup.methods.common.arrays import Floats
from catchup.methods.common.canonical import canonical_basis
from catchup.methods.components.fit import ComponentsFit, fit_components
from catchup.methods.components.state_space import Kalman
from catchup.methods.components.systems import ComponentsModel, short_run_components

Details = dict[str, object]
_STARTS = 2


def _fit_each(
    values: Floats, trend: str, components: str | Sequence[str], error_correction: bool = False
) -> list[ComponentsFit]:
    model = ComponentsModel(
        "drift" if trend == "ct" else "random-walk",
        short_run_components(components),
        error_correction=error_correction,
        constant=error_correction and trend == "c",
    )
    return [fit_components(z, model, _STARTS) for z in (values @ canonical_basis(values)).T]


def _innovations(
    fit: ComponentsFit, null: dict[str, float], trend: str, reverse: bool = False
) -> Floats:
    """Filter under the null, from the smoothed first level, or from zero with no constant."""
    system = fit.model.system(fit.estimates | null)
    scaled = fit.scaled[::-1] if reverse else fit.scaled
    if trend == "n":
        first = -fit.origin / fit.units[0]
    else:
        first = Kalman(scaled, system).smooth(system)[0][0, : system.diffuse]
    return Kalman(scaled, system, first).innovations(system)[0][:, 0]


def _account(fits: list[ComponentsFit]) -> Details:
    boundary = sorted({name for fit in fits for name in fit.search.boundary})
    return {
        "converged": all(fit.search.converged for fit in fits),
        "on_a_boundary": ", ".join(boundary) or "nothing",
    }


def stationary_innovations(
    values: Floats, trend: str, components: str | Sequence[str]
) -> tuple[Floats, Details]:
    """Estimate with a random walk in the model, then filter with its variance set to zero."""
    if not short_run_components(components):
        raise ValueError("components must name at least one short-run component")
    fits = _fit_each(values, trend, components)
    columns = []
    for fit in fits:
        if max(abs(fit.estimates[f"{name} variance"]) for name in fit.model.components) > 1e-3:
            columns.append(_innovations(fit, {"level variance": 0.0}, trend))
        else:
            # The series is all random walk: there is no short-run model to filter by.
            columns.append(fit.scaled[:, 0] + fit.origin / fit.units[0])
    return np.column_stack(columns), _account(fits)


def unit_root_innovations(
    values: Floats, trend: str, components: str | Sequence[str], reverse: bool, converging: bool
) -> tuple[Floats, Details]:
    """Filter with φ = 1, having estimated under that null or, if `converging`, under eq. 6.9."""
    fits = _fit_each(values, trend, components, converging)
    null = {"phi": 1.0, "intercept": 0.0}
    columns = [_innovations(fit, null, trend, reverse) for fit in fits]
    return np.column_stack(columns), _account(fits)
