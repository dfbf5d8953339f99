"""The simulation that section 4.1.3 mentions: what a war in mid-sample does to estimates of d."""

from pathlib import Path

import numpy as np
from scipy.special import ndtri

from catchup.files import write_json
from catchup.methods.common.arrays import Floats
from catchup.methods.common.seeds import stream
from catchup.methods.fractional.integration import integrate
from catchup.methods.fractional.memory import TAPERED_BOUNDS, regression_memory, whittle_memory
from catchup.methods.fractional.periodogram import modified_periodogram, tapered_periodogram

# Where the shock is centred, as a share of the sample.
_POSITIONS = {"none": None, "middle": 0.5, "early": 0.1}


def _shock(nobs: int, position: float | None, size: float, years: int) -> Floats:
    shift = np.zeros((nobs, 1))
    if position is not None:
        first = max(1, int(position * nobs) - years // 2)
        shift[first : first + years] = size
    return shift


def _estimates(gaps: Floats, bandwidth: int) -> dict[str, Floats]:
    tapered = tapered_periodogram(gaps, "parzen", bandwidth)
    return {
        "tapered-regression": regression_memory(tapered),
        "tapered": whittle_memory(tapered, TAPERED_BOUNDS),
        "modified": whittle_memory(modified_periodogram(gaps, bandwidth)),
    }


def simulate_tapering(
    results: Path,
    nobs: int,
    bandwidth: int,
    level: float,
    memories: list[float],
    shock_size: float,
    shock_years: int,
    replications: int,
    seed: int,
) -> None:
    """Also how often the paper's test of d = 1 rejects for a random walk, with and without it."""

    def draw(d: float) -> Floats:
        return integrate(stream(seed, "tapering", nobs, d).normal(size=(nobs, replications)), d)

    shocks = {name: _shock(nobs, at, shock_size, shock_years) for name, at in _POSITIONS.items()}
    biases = []
    for d in memories:
        gaps = draw(d)
        for shock, shift in shocks.items():
            for estimator, estimates in _estimates(gaps + shift, bandwidth).items():
                error = estimates.std() / np.sqrt(replications)
                point = {"d": d, "shock": shock, "estimator": estimator}
                biases.append(point | {"bias": estimates.mean() - d, "se": error})
    walks, critical = draw(1), 1 + ndtri(level) / (2 * np.sqrt(bandwidth))
    rejections = {
        shock: np.mean(whittle_memory(modified_periodogram(walks + shift, bandwidth)) < critical)
        for shock, shift in shocks.items()
    }
    write_json(results, {"biases": biases, "rejections": rejections})
