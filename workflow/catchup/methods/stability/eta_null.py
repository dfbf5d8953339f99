"""The null distributions of η: the paper's, and one fitted to the sample."""

import numpy as np

from catchup.errors import InfeasibleTestError
from catchup.methods.common.arrays import (
    Floats,
    require_length,
)
from catchup.methods.common.cramer_von_mises import CramerVonMises
from catchup.methods.common.fitted_null import (
    GOOD_POWER,
    LEAST_POWER,
    Autoregressions,
    account,
    autocorrelations,
    fitted_roots,
    simulate,
)
from catchup.methods.common.simulated import SimulatedDistribution
from catchup.methods.stability.common_trends import (
    LIMIT_NOBS,
    eta_distribution,
    eta_eigenvalues,
    slow_wave_eigenvalues,
)

# One more trend among several is always harder to find.
_LEAST_POWER_WITH_TRENDS = LEAST_POWER / 2
_POWER_DRAWS, _POWER_VALUES = (1000, 10_000), 1_000_000
# What the corrections that fit a model need to come near their level; see docs/methods/size.md.
_MODEL_PERIODS, _MODEL_PERIODS_PER_SERIES, _MODEL_ROOT = 40, 20, 0.6
_MODEL_AMPLE_PERIODS = 100


def periods_for_a_model(series: int) -> int:
    return max(_MODEL_PERIODS, _MODEL_PERIODS_PER_SERIES * series)


def _eta(values: Floats, trends: int, window: int, trend: str) -> Floats:
    return eta_eigenvalues(values, window, trend)[..., : values.shape[-1] - trends].sum(axis=-1)


def _eta_of_late_half(values: Floats, trends: int, window: int, trend: str) -> Floats:
    return _eta(values[len(values) // 2 :], trends, window, trend)


def _power(shape: tuple[int, int], trends: int, window: int, trend: str, root: float) -> float:
    """Against independent random walks, at 5%, when every fitted root is at its bound.

    The walks begin T periods before the sample, which matters only if there is no constant.
    """
    (nobs, series), options = shape, (trends, window, trend)
    count = int(np.clip(_POWER_VALUES // (nobs * series), *_POWER_DRAWS))
    slowest = Autoregressions(nobs, (0.0,) * trends + (root,) * (series - trends), trends)
    critical = np.quantile(simulate(slowest, _eta, options, count, 0), 0.95)
    walks = Autoregressions(2 * nobs, (0.0,) * series, series)
    return float(np.mean(simulate(walks, _eta_of_late_half, options, count // 2, 0) > critical))


def fitted_null(
    values: Floats, trends: int, window: int, trend: str, root: float, replications: int, seed: int
) -> tuple[SimulatedDistribution, dict[str, object], tuple[str, ...]]:
    """The distribution, the details and the cautions."""
    nobs, series = values.shape
    power = _power((nobs, series), trends, window, trend, root)
    weak = (
        f"it tells random walks from stationary series with roots up to {root:g} in only "
        f"{power:.0%} of samples"
    )
    if power < (_LEAST_POWER_WITH_TRENDS if trends else LEAST_POWER):
        raise InfeasibleTestError(
            f"{nobs} periods are too few for the η test of {series} series with {window} lags: "
            f"{weak} (fewer lags, or a lower largest_root, give it more power)"
        )
    roots = fitted_roots(values, trend, trends, root, margin=1)
    model = Autoregressions(nobs, (0.0,) * trends + roots, trends)
    draws = simulate(model, _eta, (trends, window, trend), replications, seed)
    cautions = [f"Not rejecting says little: {weak}."] * (power < GOOD_POWER)
    details = account(roots, replications) | {"largest_root_allowed": root, "power": power}
    return SimulatedDistribution(draws, "upper"), details, tuple(cautions)


def check_model_correction(values: Floats, trends: int, trend: str) -> tuple[str, ...]:
    """These corrections are too slow to simulate: refuse a short sample, and return cautions."""
    series = values.shape[1]
    what = f"the η test of {series} series with a correction by a model"
    require_length(len(values), periods_for_a_model(series), what)
    if (
        len(values) >= _MODEL_AMPLE_PERIODS
        and autocorrelations(values, trend)[trends] <= _MODEL_ROOT
    ):
        return ()
    return (
        "This correction rejects too often in a short sample, and far too often if the series are "
        'persistent. The p-value of correction="nonparametric" allows for both.',
    )


def papers_null(
    values: Floats, trends: int, window: int, trend: str, finite: bool, replications: int, seed: int
) -> SimulatedDistribution | CramerVonMises:
    nobs, series = values.shape
    if finite:
        return eta_distribution(trends, series, trend, nobs, window, replications, seed)
    limit = (
        eta_distribution(trends, series, trend, LIMIT_NOBS, 0, replications, seed)
        if trends
        else CramerVonMises(series, trend)
    )
    ceiling = slow_wave_eigenvalues(nobs, series, window, trend)[: series - trends].sum()
    if ceiling < limit.critical_values()["5%"]:
        raise InfeasibleTestError(
            f"{nobs} periods are too few for the η test of {series} series with {window} lags: "
            "by its limiting distribution it would accept even random walks"
        )
    return limit
