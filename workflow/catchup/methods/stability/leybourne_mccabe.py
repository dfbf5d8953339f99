"""The autoregressive filter of Leybourne and McCabe (1994), for one series or several."""

import numpy as np

from catchup.methods.common.arrays import Floats, check_count, require_length
from catchup.methods.common.canonical import require_variation


def leybourne_mccabe_filter(
    values: Floats, lags: int, trend: str
) -> tuple[Floats, dict[str, object]]:
    """y_t − Σ Φ_i y_{t−i} for t > lags, with Φ estimated under the alternative.

    That is the ARIMA(lags, 1, 1) model Δy_t = Σ Φ_i Δy_{t−i} + u_t − θu_{t−1}, with a drift for
    "ct", by maximum likelihood given the first observations. Several series share θ in [0, 1].
    The details are θ and the filter's largest root: one near unity filters out a trend too.
    """
    # Here, since they take half a second to import and the other corrections do without them.
    from scipy.fft import dst
    from scipy.optimize import minimize_scalar

    check_count("lags", lags)
    nobs, series = values.shape
    needed = (lags + 1) * (series + 1) + 6
    require_length(nobs, needed, f"the Leybourne–McCabe filter with {lags} lags")
    values = values / np.abs(values).max(axis=0)
    lagged = [values[lags - lag : nobs - lag] for lag in range(lags + 1)]
    time = np.arange(nobs - lags)[:, None] / nobs
    levels = np.hstack([*lagged, *[time] * (trend == "ct")])
    # The sine transform makes an MA(1) uncorrelated, so GLS is weighted least squares.
    changes = dst(np.diff(levels, axis=0), type=1, axis=0, norm="ortho")
    require_variation(changes, levels)
    cosines = np.cos(np.pi * np.arange(1, len(changes) + 1) / (len(changes) + 1))

    def fit(theta: float) -> tuple[float, Floats]:
        variances = 1 + theta**2 - 2 * theta * cosines
        targets, regressors = np.hsplit(changes / np.sqrt(variances)[:, None], [series])
        coefficients = np.linalg.lstsq(regressors, targets)[0]
        errors = targets - regressors @ coefficients
        spread = np.linalg.slogdet(errors.T @ errors)[1]
        return len(errors) * spread + series * np.log(variances).sum(), coefficients

    # The likelihood often has two peaks, one of them at θ = 1.
    grid = np.sin(np.linspace(0, np.pi / 2, 25))
    best = int(np.argmin([fit(theta)[0] for theta in grid]))
    bracket = grid[max(best - 1, 0)], grid[min(best + 1, len(grid) - 1)]
    theta = minimize_scalar(lambda x: fit(x)[0], bounds=bracket, options={"xatol": 1e-9}).x
    past, coefficients = levels[:, series : series * (lags + 1)], fit(theta)[1][: series * lags]
    companion = np.hstack([coefficients, np.eye(series * lags)])[:, : series * lags]
    root = np.abs(np.linalg.eigvals(companion)).max(initial=0)
    return lagged[0] - past @ coefficients, {"theta": float(theta), "largest_root": float(root)}
