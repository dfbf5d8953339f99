"""Tests that economies keep their distances from one another (Harvey 2001, section 5)."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from catchup.errors import DataError, InfeasibleTestError
from catchup.methods.common.arrays import (
    Floats,
    as_matrix,
    as_panel,
    check_choice,
    labels_of,
    require_length,
)
from catchup.methods.common.canonical import require_variation
from catchup.methods.common.deterministic import detrend
from catchup.methods.common.fitted_null import (
    GOOD_POWER,
    LARGEST_ROOT,
    Autoregressions,
    account,
    cross_products,
    fitted_roots,
    simulate,
)
from catchup.methods.common.long_run import bartlett_root
from catchup.methods.common.result import Result
from catchup.methods.common.significance import chi_square
from catchup.methods.common.simulated import SimulatedDistribution
from catchup.methods.components.error_correction import Autoregression
from catchup.methods.stability.eta import choose_lags, eta_test

_NULLS = {
    "n": "stationary about zero",
    "c": "stationary",
    "ct": "stationary about a linear trend",
}
# The test of the gaps' mean has no use for a bound on their roots, which would only oversize it.
_WALD_ROOT = 0.98
_WALD_PERIODS_PER_GAP = 4
_CLUSTERS = "clusters must list the columns of each cluster, or map each column to its cluster"


def _gaps(y: ArrayLike, contrasts: ArrayLike | None) -> Floats:
    """Dy, where D defaults to each series less the first."""
    values = as_panel(y)
    count = values.shape[1]
    if contrasts is None:
        return values[:, 1:] - values[:, :1]
    matrix = as_matrix(np.atleast_2d(contrasts), "contrasts")
    if (
        matrix.shape != (count - 1, count)
        or np.linalg.matrix_rank(matrix) < count - 1
        or (np.abs(matrix.sum(axis=1)) > 1e-10 * np.abs(matrix).sum(axis=1)).any()
    ):
        raise ValueError(
            f"contrasts must be {count - 1} × {count}, of full rank, with rows that sum to zero"
        )
    return values @ matrix.T


def stability_test(
    y: ArrayLike,
    lags: int | None = None,
    trend: str = "c",
    *,
    contrasts: ArrayLike | None = None,
    **options: Any,
) -> Result:
    """η(N − 1) on the gaps between N series of log levels: is every gap stationary?

    Harvey (2001, section 5.1). `trend="n"` tests for an identical trend, with gaps of mean zero
    (section 5.2). The result is the same for every matrix of `contrasts` D. Further options go to
    `eta_test`; its `common_trends` counts the trends in the gaps, one fewer than in the levels.
    """
    result = eta_test(_gaps(y, contrasts), lags, trend, **options)
    if options.get("common_trends"):
        return replace(result, method=f"{result.method} on the gaps")
    return replace(
        result,
        method="Stability test",
        null_hypothesis=f"Every gap is {_NULLS[trend]}.",
        alternative_hypothesis="Some gap is not.",
    )


def _wald(gaps: Floats, lags: int, correction: str) -> Floats:
    """For one sample or a batch."""
    mean = gaps.mean(axis=0)[..., None, :]
    if correction == "nonparametric" or lags == 0:
        covariance = cross_products(bartlett_root(detrend(gaps, "c"), lags))
    else:
        fit = Autoregression.fit(gaps, lags - 1, "c")
        mean, covariance = mean @ fit.coefficients[..., : gaps.shape[-1], :], fit.covariance
    return len(gaps) * (mean @ np.linalg.solve(covariance, mean.mT))[..., 0, 0]


def _wald_draws(gaps: Floats, lags: int, correction: str, roots: tuple[float, ...]) -> Floats:
    """Under the null, and with each mean one standard deviation from zero: replications × 2."""
    deviations = 1 / np.sqrt(1 - np.square(roots))
    return np.column_stack([_wald(gaps + shift, lags, correction) for shift in (0, deviations)])


def identical_trend_test(
    y: ArrayLike,
    lags: int | None = None,
    correction: str = "nonparametric",
    *,
    contrasts: ArrayLike | None = None,
    calibrate: bool = True,
    replications: int = 2000,
    seed: int = 0,
) -> Result:
    """The Wald statistic T m'Ω⁻¹m for the gaps' mean m: is the common trend also identical?

    Harvey (2001, section 5.2). It presumes stability, so it follows `stability_test`. The long-run
    covariance Ω is "nonparametric" (a Bartlett window of `lags`) or "autoregressive" (from a
    vector autoregression of order `lags`). The result is the same for every matrix of `contrasts`.

    The p-value is simulated at this T and N, from autoregressions with fitted roots, or with
    `calibrate=False` is the paper's χ². `details["power"]` is the share of such samples that the
    test rejects when each gap's mean is one standard deviation from zero.
    """
    check_choice("correction", correction, ("nonparametric", "autoregressive"))
    gaps = _gaps(y, contrasts)
    nobs, count = gaps.shape
    lags, lag_rule = choose_lags(lags, nobs, correction)
    require_length(nobs, max(8, 2 * count + lags), f"the identical-trend test of {count} gaps")
    require_variation(detrend(gaps, "c"), gaps)
    stat = float(_wald(gaps, lags, correction))
    pvalue, critical = chi_square(stat, count)
    details: dict[str, object] = {"degrees_of_freedom": count, "correction": correction}
    cautions = []
    if calibrate:
        require_length(
            nobs, _WALD_PERIODS_PER_GAP * count, f"the identical-trend test of {count} gaps"
        )
        roots = fitted_roots(gaps, "c", largest_root=_WALD_ROOT, margin=0.5)
        options = (lags, correction, roots)
        draws = simulate(Autoregressions(nobs, roots), _wald_draws, options, replications, seed)
        null = SimulatedDistribution(draws[:, 0], "upper")
        pvalue, critical = null.pvalue(stat), null.critical_values()
        power = float(np.mean(draws[:, 1] > critical["5%"]))
        details |= account(roots, replications) | {"power": power}
        if roots[0] > LARGEST_ROOT:
            cautions.append("The test presumes that the gaps are stable, and these may not be.")
        if power < GOOD_POWER:
            cautions.append(
                "Not rejecting says little: gaps whose means are one standard deviation from zero "
                f"are found in only {power:.0%} of such samples."
            )
    return Result(
        method="Wald test of an identical trend",
        stat=stat,
        pvalue=pvalue,
        critical_values=critical,
        nobs=nobs,
        lags=lags,
        lag_rule=lag_rule,
        null_hypothesis="The gaps are stationary with mean zero.",
        alternative_hypothesis="They are stationary with another mean.",
        details=details,
        cautions=tuple(cautions),
    )


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


def _positions(clusters: Any, labels: list[Any]) -> list[list[int]]:
    if isinstance(clusters, Mapping | pd.Series):
        named: dict[Hashable, list[Hashable]] = {}
        for label, name in clusters.items():
            if not isinstance(name, Hashable) or pd.isna(name) is True:
                raise DataError(f"{_CLUSTERS}, but it maps {label!r} to {name!r:.40}")
            named.setdefault(name, []).append(label)
        clusters = named.values()
    listed = list(clusters) if _is_list(clusters) else [clusters]
    if listed and not any(map(_is_list, listed)):
        raise DataError(f"{_CLUSTERS}, as in [['a', 'b'], ['c']] or {{'a': 1, 'b': 1, 'c': 2}}")
    groups = [list(group) if _is_list(group) else [group] for group in listed]
    for label, count in Counter(label for group in groups for label in group).items():
        if labels.count(label) != 1:
            raise DataError(f"the clusters name {label!r}, which is not one column of y")
        if count > 1:
            raise DataError(f"the clusters name {label!r} more than once")
    return [[labels.index(label) for label in group] for group in groups]


def cluster_stability_test(
    y: ArrayLike,
    clusters: Iterable[Iterable[Hashable]] | Mapping[Hashable, Hashable] | pd.Series,
    lags: int | None = None,
    trend: str = "c",
    **options: Any,
) -> Result:
    """η(N − K) on the gaps within K given clusters: is every cluster stable?

    Harvey (2001, section 5.3). `clusters` lists the columns of each, or maps each column to its
    cluster; a column left out stands alone. Further options go to `eta_test`. The p-value is too
    large if the clusters were chosen on the same data.
    """
    values = as_matrix(y)
    groups = [group for group in _positions(clusters, labels_of(y)) if len(group) > 1]
    if not groups:
        raise InfeasibleTestError("no cluster has two members, so there is no gap to test")
    gaps = np.hstack([_gaps(values[:, group], None) for group in groups])
    return replace(
        eta_test(gaps, lags, trend, **options),
        method="Stability test of given clusters",
        null_hypothesis=f"Every gap within a cluster is {_NULLS[trend]}.",
        alternative_hypothesis="Some gap within a cluster is not.",
    )
