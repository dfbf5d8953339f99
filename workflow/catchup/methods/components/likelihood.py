"""Maximum likelihood from several starting values, with an account of how the search ended."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from scipy.optimize import OptimizeResult, minimize

from catchup.errors import InfeasibleTestError
from catchup.methods.common.arrays import Floats, check_count
from catchup.methods.common.seeds import stream

Values = dict[str, float]

# Each start is among the best of this many times as many scattered points.
_SCREENING = 8
# Log-likelihoods closer than this are the same.
_FLAT = 1e-6


@dataclass(frozen=True)
class Parameter:
    """Starts are scattered over `plausible`, on a log scale if that is positive.

    A `loading` enters the likelihood squared, so that zero is its boundary.
    """

    plausible: tuple[float, float]
    lower: float = -np.inf
    upper: float = np.inf
    loading: bool = False

    def scatter(self, uniforms: Floats) -> Floats:
        low, high = self.plausible
        return low * (high / low) ** uniforms if low > 0 else low + (high - low) * uniforms

    def edges(self) -> list[float]:
        return [0.0] if self.loading else [b for b in (self.lower, self.upper) if np.isfinite(b)]


@dataclass(frozen=True)
class Search:
    """How a maximisation ended.

    `boundary` names the parameters that lie on the edge of their range, or could be moved there
    at no cost. `shortfalls` says how far below the best log-likelihood each start ended.
    """

    converged: bool
    boundary: tuple[str, ...]
    shortfalls: tuple[float, ...]

    def details(self) -> dict[str, object]:
        agreeing = sum(shortfall < 0.01 for shortfall in self.shortfalls)
        return {
            "converged": self.converged,
            "on_a_boundary": ", ".join(self.boundary) or "nothing",
            "starts_at_the_maximum": f"{agreeing} of {len(self.shortfalls)}",
        }


def maximise(
    loglike: Callable[[Values], float],
    parameters: Mapping[str, Parameter],
    starts: int,
    maxiter: int,
) -> tuple[Values, Search]:
    """Climb from each start, refine the best, and move to any boundary that fits as well."""
    check_count("starts", starts, 1)
    check_count("maxiter", maxiter, 1)
    bounds = [(parameter.lower, parameter.upper) for parameter in parameters.values()]

    def cost(point: Floats) -> float:
        value = loglike(dict(zip(parameters, point, strict=True)))
        return -value if np.isfinite(value) else 1e100

    def climb(point: Floats, differences: str, tolerance: float) -> OptimizeResult:
        options = {"maxiter": maxiter, "ftol": tolerance, "gtol": 1e-6, "maxcor": 30}
        return minimize(
            cost, point, method="L-BFGS-B", jac=differences, bounds=bounds, options=options
        )

    uniforms = stream(0, "starting values").random((_SCREENING * starts, len(parameters))).T
    points = np.column_stack(
        [p.scatter(u) for p, u in zip(parameters.values(), uniforms, strict=True)]
    )
    ends = [climb(point, "2-point", 1e-8) for point in sorted(points, key=cost)[:starts]]
    best = climb(min(ends, key=lambda end: end.fun).x, "3-point", 1e-15)
    if best.fun >= 1e100:
        raise InfeasibleTestError("the model's likelihood cannot be evaluated on this sample")

    point, boundary = best.x, []
    for position, (name, parameter) in enumerate(parameters.items()):
        for edge in sorted(parameter.edges(), key=lambda edge: abs(edge - best.x[position])):
            moved = np.where(np.arange(len(point)) == position, edge, point)
            if abs(cost(moved) - best.fun) < _FLAT:
                point = moved
                boundary.append(name)
                break
    # At this tolerance a search often ends because rounding hides any further gain (status 2).
    converged = best.status == 0 or (
        best.status == 2 and best.fun - climb(best.x, "3-point", 1e-12).fun < _FLAT
    )
    shortfalls = tuple(float(end.fun - best.fun) for end in ends)
    values = dict(zip(parameters, map(float, point), strict=True))
    return values, Search(bool(converged), tuple(boundary), shortfalls)
