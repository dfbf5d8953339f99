"""The η tests of stationarity and of the number of common trends (Harvey 2001, 2.1, 4.1, 4.2)."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from catchup.methods.common.arrays import (
    Floats,
    as_matrix,
    check_choice,
    check_count,
    check_share,
    require_length,
)
from catchup.methods.common.canonical import canonical_basis, require_variation
from catchup.methods.common.cramer_von_mises import CramerVonMises
from catchup.methods.common.deterministic import detrend
from catchup.methods.common.fitted_null import (
    LARGEST_ROOT,
)
from catchup.methods.common.long_run import choose_window
from catchup.methods.common.result import Result
from catchup.methods.common.simulated import SimulatedDistribution
from catchup.methods.stability.common_trends import (
    REPLICATIONS,
    eta_eigenvalues,
)
from catchup.methods.stability.eta_null import check_model_correction, fitted_null, papers_null
from catchup.methods.stability.leybourne_mccabe import leybourne_mccabe_filter

CORRECTIONS = ("nonparametric", "leybourne-mccabe", "components")


def choose_lags(lags: int | None, nobs: int, correction: str) -> tuple[int, str]:
    """The caller's lags, or else a window that grows with T, or else one autoregressive lag."""
    if lags is None and correction not in ("nonparametric", "residual"):
        return 1, "fixed"
    return choose_window(lags, nobs)


def _whiten(
    values: Floats, trends: int, trend: str, correction: str, lags: int, components: Sequence[str]
) -> tuple[Floats, dict[str, object]]:
    """Filter the combinations of the series that are stationary under the null."""
    walks, rest = np.hsplit(values @ canonical_basis(values), [trends])
    if correction == "leybourne-mccabe":
        rest, details = leybourne_mccabe_filter(rest, lags, trend)
    else:
        # Only this correction needs statsmodels, which is slow to import.
        from catchup.methods.stability.innovations import stationary_innovations

        rest, details = stationary_innovations(rest, trend, components)
    return np.hstack([walks[-len(rest) :], rest]), details


def eta_test(
    y: ArrayLike,
    lags: int | None = None,
    trend: str = "c",
    correction: str = "nonparametric",
    *,
    common_trends: int = 0,
    components: str | Sequence[str] = ("ar1",),
    finite_sample: bool = False,
    replications: int = REPLICATIONS,
    seed: int = 0,
    calibrate: bool = True,
    largest_root: float = LARGEST_ROOT,
) -> Result:
    """tr(S⁻¹C), from the residuals' partial sums: are the N series stationary?

    Harvey (2001, eqs. 2.2 and 4.2). With `common_trends=K` it is η(K, N), the sum of the N − K
    smallest eigenvalues, which tests K trends against more (section 4.2). The `correction` for
    serial correlation is "nonparametric" (a Bartlett window of `lags`; zero gives eq. 2.2),
    "leybourne-mccabe" (an autoregression of order `lags`), or "components" (the innovations of a
    model with these short-run `components`).

    The non-parametric p-value is simulated at this T, N and window, from autoregressions with
    fitted roots of at most `largest_root`. `details["power"]` is the share of random walks that
    the test rejects, and a sample in which that is near its size is refused.

    The other corrections, and `calibrate=False`, use the paper's limit: Cramér–von Mises for
    K = 0, and otherwise simulated. With `finite_sample` they use white noise of this length.
    """
    values = as_matrix(y)
    nobs, series = values.shape
    check_choice("correction", correction, CORRECTIONS)
    check_share("largest_root", largest_root)
    check_count("common_trends", common_trends)
    check_choice("common_trends", common_trends, range(series))
    lags, lag_rule = choose_lags(lags, nobs, correction)
    require_length(nobs, max(8, 2 * series + lags), f"the η test of {series} series")
    require_variation(detrend(values, trend), values)

    details: dict[str, object] = {}
    cautions: tuple[str, ...] = ()
    window = lags if correction == "nonparametric" else 0
    if correction != "nonparametric":
        if calibrate:
            cautions = check_model_correction(values, common_trends, trend)
        values, details = _whiten(values, common_trends, trend, correction, lags, components)
    roots = eta_eigenvalues(values, window, trend)
    stat = float(roots[: series - common_trends].sum())
    design = (common_trends, window, trend)
    law: SimulatedDistribution | CramerVonMises
    if calibrate and correction == "nonparametric":
        law, details, cautions = fitted_null(values, *design, largest_root, replications, seed)
    else:
        law = papers_null(values, *design, finite_sample, replications, seed)

    null = f"The number of common trends is {common_trends}."
    return Result(
        method=f"η({common_trends}, {series}) common trends test"
        if common_trends
        else "η stationarity test",
        stat=stat,
        pvalue=float(law.sf(stat)) if isinstance(law, CramerVonMises) else law.pvalue(stat),
        critical_values=law.critical_values(),
        nobs=len(values),
        trend=trend,
        lags=None if correction == "components" else lags,
        lag_rule=None if correction == "components" else lag_rule,
        null_hypothesis=null if common_trends else "Every series is stationary.",
        alternative_hypothesis="There are more." if common_trends else "There is a random walk.",
        details={"dimension": series, "correction": correction, "eigenvalues": roots} | details,
        cautions=cautions,
    )
