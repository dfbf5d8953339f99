"""The ingredients of the ζ statistics, for one sample or for periods × replications × series."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from catchup.methods.common.arrays import Floats
from catchup.methods.common.fitted_null import cross_products
from catchup.methods.common.long_run import bartlett_root
from catchup.methods.components.error_correction import Autoregression
from catchup.methods.stability.common_trends import eigenvalues, null_residuals

MODEL_BASED = ("components", "error-correction")


@dataclass(frozen=True)
class Moments:
    """Paths that are random walks under the null, and the long-run covariance of their steps."""

    paths: Floats
    covariance: Floats
    details: dict[str, object]

    def eigenvalues(self, demean: bool = False) -> Floats:
        paths = self.paths - self.paths.mean(axis=0) if demean else self.paths
        return eigenvalues(paths, self.covariance)


def _long_run(steps: Floats, lags: int) -> Floats:
    return cross_products(bartlett_root(steps, lags))


def moments(
    values: Floats,
    trend: str,
    correction: str,
    lags: int,
    components: str | Sequence[str] = (),
    reverse: bool = False,
) -> Moments:
    if correction in MODEL_BASED:
        # Only these corrections need statsmodels, which is slow to import.
        from catchup.methods.stability.innovations import unit_root_innovations

        converging = correction == "error-correction"
        steps, details = unit_root_innovations(values, trend, components, reverse, converging)
        return Moments(steps.cumsum(axis=0), _long_run(steps, 0), details)
    paths = null_residuals(values[::-1] if reverse else values, trend)
    if correction == "nonparametric":
        covariance = _long_run(np.diff(paths, axis=0, prepend=paths[:1]), lags)
    elif correction == "residual":
        residuals = Autoregression.fit(values, 0, trend).residuals
        covariance = _long_run(np.moveaxis(residuals, -2, 0), lags)
    else:
        fit = Autoregression.fit(values, lags, trend)
        multiplier = np.linalg.inv(np.eye(values.shape[-1]) - fit.lag_sum)
        covariance = multiplier.mT @ fit.covariance @ multiplier
    return Moments(paths, covariance, {})


def slowest(values: Floats, count: int, trend: str) -> Floats:
    """The combinations of the series that have the largest uncorrected eigenvalues."""
    plain = moments(values, trend, "nonparametric", 0)
    whitening = np.linalg.inv(np.linalg.cholesky(plain.covariance))
    vectors = np.linalg.eigh(whitening @ cross_products(plain.paths) @ whitening.mT).eigenvectors
    directions = whitening.mT @ vectors[..., -count:]
    return np.moveaxis(np.moveaxis(values, 0, -2) @ directions, -2, 0)
