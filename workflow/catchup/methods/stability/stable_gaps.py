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
from catchup.methods.common.long_run import long_run_covariance
from catchup.methods.common.result import Result
from catchup.methods.common.significance import chi_square
from catchup.methods.components.error_correction import Autoregression
from catchup.methods.stability.eta import choose_lags, eta_test

_NULLS = {
    "n": "stationary about zero",
    "c": "stationary",
    "ct": "stationary about a linear trend",
}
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


def identical_trend_test(
    y: ArrayLike,
    lags: int | None = None,
    correction: str = "nonparametric",
    *,
    contrasts: ArrayLike | None = None,
    calibrate: bool = True,
) -> Result:
    """The Wald statistic T m'Ω⁻¹m for the gaps' mean m: is the common trend also identical?

    Harvey (2001, section 5.2). It presumes stability, so it follows `stability_test`. The long-run
    covariance Ω is "nonparametric" (a Bartlett window of `lags`) or "autoregressive" (from a
    vector autoregression of order `lags`). The result is the same for every matrix of `contrasts`.
    """
    check_choice("correction", correction, ("nonparametric", "autoregressive"))
    gaps = _gaps(y, contrasts)
    nobs, count = gaps.shape
    lags, lag_rule = choose_lags(lags, nobs, correction)
    require_length(nobs, max(8, 2 * count + lags), f"the identical-trend test of {count} gaps")
    mean, residuals = gaps.mean(axis=0), detrend(gaps, "c")
    require_variation(residuals, gaps)
    if correction == "nonparametric" or lags == 0:
        stat = float(nobs * mean @ np.linalg.solve(long_run_covariance(residuals, lags), mean))
    else:
        fit = Autoregression.fit(gaps, lags - 1, "c")
        pull = mean @ fit.coefficients[:count]
        stat = float(nobs * pull @ np.linalg.solve(fit.covariance, pull))
    pvalue, critical = chi_square(stat, count)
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
        details={"degrees_of_freedom": count, "correction": correction},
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
