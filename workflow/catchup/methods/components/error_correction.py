"""Error correction models of a gap in autoregressive form (Harvey 2001, sections 6.3 and 6.4)."""

from dataclasses import dataclass
from typing import Any, cast

import numpy as np
import pandas as pd
from numpy.polynomial import Polynomial
from numpy.typing import ArrayLike

from catchup.methods.common.arrays import (
    Floats,
    as_series,
    check_choice,
    check_count,
    require_length,
)
from catchup.methods.common.canonical import require_variation
from catchup.methods.common.deterministic import TERM_COUNTS, deterministic_terms, detrend
from catchup.methods.common.result import UNIT_ROOT, Coefficients, Result
from catchup.methods.common.significance import by_level
from catchup.methods.unit_roots.critical_values import short_series_cautions
from catchup.methods.unit_roots.dickey_fuller_batch import adf_design

# The limit of Tρ at 1%, 5% and 10%, as simulated for `arch`, which takes seconds to import.
_RHO_CRITICAL_VALUES = {
    "n": (-13.69457, -8.03939, -5.71369),
    "c": (-20.62498, -14.09288, -11.25026),
    "ct": (-29.3556, -21.71045, -18.24487),
}


@dataclass(frozen=True)
class Autoregression:
    """Δy_t on y_{t−1}, lagged changes and deterministic terms, in that order, for N series.

    A batch, periods × replications × series, gives arrays with the replications first.
    """

    regressors: Floats
    coefficients: Floats
    residuals: Floats
    lags: int

    @classmethod
    def fit(cls, values: Floats, lags: int, trend: str) -> "Autoregression":
        check_count("lags", lags)
        check_choice("trend", trend, TERM_COUNTS)
        series = values.shape[-1]
        needed = (lags + 1) * (series + 1) + TERM_COUNTS[trend] + series
        require_length(len(values), needed, f"an autoregression with {lags} lagged changes")
        design = np.moveaxis(adf_design(values, lags), (0, 1), (-3, -2))
        rows, changes = design.shape[:-2], design[..., -1, :]
        terms = np.broadcast_to(deterministic_terms(rows[-1], trend), (*rows, TERM_COUNTS[trend]))
        regressors = np.concatenate([design[..., :-1, :].reshape(*rows, -1), terms], axis=-1)
        if values.ndim > 2:  # simulated series are well conditioned
            coefficients = np.linalg.solve(regressors.mT @ regressors, regressors.mT @ changes)
            return cls(regressors, coefficients, changes - regressors @ coefficients, lags)
        sizes = np.linalg.norm(regressors, axis=0)
        sizes[sizes == 0] = 1
        coefficients = np.linalg.lstsq(regressors / sizes, changes)[0] / sizes[:, None]
        residuals = changes - regressors @ coefficients
        require_variation(residuals, values)
        return cls(regressors, coefficients, residuals, lags)

    @property
    def covariance(self) -> Floats:
        """Of the disturbances, corrected for degrees of freedom."""
        rows, width = self.regressors.shape[-2:]
        return self.residuals.mT @ self.residuals / (rows - width)

    @property
    def lag_sum(self) -> Floats:
        """The sum of the coefficient matrices of the lagged changes, which act on row vectors."""
        *batch, _, series = self.residuals.shape
        matrices = self.coefficients[..., series : series * (self.lags + 1), :]
        return matrices.reshape(*batch, self.lags, series, series).sum(axis=-3)

    def rho_stat(self, normalize: bool = True) -> float:
        """For one series, the statistic of `adf_rho`."""
        divisor = 1 - self.lag_sum.item() if normalize else 1
        return len(self.residuals) * float(self.coefficients[0, 0]) / divisor


@dataclass(frozen=True, repr=False, eq=False)
class ErrorCorrectionFit(Coefficients):
    """`params` holds `rho`, then `lag1`, `lag2`, ... and `const` where the model has them."""

    sigma: float
    nobs: int
    order: int

    @property
    def phi(self) -> float:
        """The autoregressive root, 1 + ρ."""
        return 1 + float(self.params["rho"])

    @property
    def alpha(self) -> float:
        """The gap to which the model converges, if ρ is negative."""
        if "const" not in self.params:
            return 0.0
        return float(self.params["const"] / (-self.params["rho"]) ** self.order)

    @property
    def title(self) -> str:
        return f"Error correction model of order {self.order}"

    def facts(self) -> dict[str, object]:
        return super().facts() | {
            "Long-run gap": self.alpha if self.phi < 1 else "none: the gap does not close",
            "Disturbance s.d.": self.sigma,
            "Observations": self.nobs,
        }


def standard_errors(jacobian: Floats, variance: float = 1.0) -> Floats:
    """Of least-squares estimates: the root of the diagonal of σ²(J'J)⁻¹."""
    sizes = np.linalg.norm(jacobian, axis=0)
    require_variation(jacobian, jacobian)
    return np.sqrt(variance) * np.linalg.norm(np.linalg.pinv(jacobian / sizes), axis=1) / sizes


def _double_root(series: Floats, trend: str) -> tuple[Floats, Floats, Floats]:
    """Least squares for Δ²y_t = 2ρ Δy_{t−1} − ρ² y_{t−2} + c: estimates, Jacobian, residuals."""
    require_length(len(series), 6, "the second-order error correction model")
    powers = np.column_stack([np.diff(series, 2), -2 * np.diff(series)[:-1], series[:-2]])
    centred = detrend(powers, trend)
    # The residual is quadratic in ρ, so the minimum is at a root of a cubic.
    gram = np.fliplr(centred.T @ centred)
    squares = Polynomial([np.trace(gram, 2 - power) for power in range(5)])
    roots = np.append(np.real(squares.deriv().roots()), 0.0)
    rho = float(roots[squares(roots).argmin()])
    uncentred = powers @ [1, rho, rho**2]
    terms = deterministic_terms(len(powers), trend)
    residuals = detrend(uncentred, trend)
    require_variation(residuals[:, None], series[:, None])
    estimates = np.array([rho, uncentred.mean()][: 1 + TERM_COUNTS[trend]])
    return estimates, np.column_stack([powers @ [0, 1, 2 * rho], terms]), residuals


def error_correction(
    y: ArrayLike, lags: int = 0, trend: str = "n", order: int = 1
) -> ErrorCorrectionFit:
    """Δy_t = ρ(y_{t−1} − α) + lagged changes + η_t, by least squares (Harvey 2001, eq. 6.8).

    α is zero for `trend="n"` (absolute convergence) and free for "c". `order=2` is eq. 6.10: an
    AR(2) with both roots 1 + ρ, and no lagged changes. `sigma` allows for degrees of freedom.
    """
    series = as_series(y)
    check_choice("trend", trend, ("n", "c"))
    check_choice("order", order, (1, 2))
    if order == 1:
        fit = Autoregression.fit(series[:, None], lags, trend)
        estimates, jacobian, residuals = fit.coefficients[:, 0], fit.regressors, fit.residuals[:, 0]
    elif lags == 0:
        estimates, jacobian, residuals = _double_root(series, trend)
    else:
        raise ValueError("order=2 takes no lags: a lagged change would free its second root")
    variance = float(residuals @ residuals) / (len(residuals) - len(estimates))
    names = ["rho", *(f"lag{lag + 1}" for lag in range(lags)), *["const"] * (trend == "c")]
    errors = standard_errors(jacobian, variance)
    return ErrorCorrectionFit(
        pd.Series(estimates, names), pd.Series(errors, names), variance**0.5, len(residuals), order
    )


def rho_critical_values(trend: str) -> dict[str, float]:
    """The asymptotic critical values of Tρ."""
    return by_level(_RHO_CRITICAL_VALUES[trend])


def adf_rho(y: ArrayLike, lags: int = 0, trend: str = "n", normalize: bool = True) -> Result:
    """The Dickey–Fuller coefficient statistic Tρ/(1 − Σγ) (Harvey 2001, section 6.4).

    T counts the regression's observations, and γ are the lagged changes' coefficients.
    `normalize=False` leaves out the divisor, without which the limiting distribution depends on γ.
    That limit takes the first value as small: a large initial gap makes the test conservative.
    """
    # Importing arch takes a second, which the models above do not need.
    from arch.unitroot.unitroot import mackinnonp

    fit = Autoregression.fit(as_series(y)[:, None], lags, trend)
    stat = fit.rho_stat(normalize)
    return Result(
        method="Dickey–Fuller coefficient test",
        stat=stat,
        pvalue=float(mackinnonp(stat, regression=cast(Any, trend), dist_type="adf-z")),
        critical_values=rho_critical_values(trend),
        nobs=len(fit.residuals),
        trend=trend,
        lags=lags,
        lag_rule="fixed",
        null_hypothesis=UNIT_ROOT,
        alternative_hypothesis="The series converges to its deterministic terms.",
        details={"rho": float(fit.coefficients[0, 0])},
        cautions=short_series_cautions(len(fit.residuals) + lags + 1),
    )
