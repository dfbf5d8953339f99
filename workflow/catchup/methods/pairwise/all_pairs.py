"""Every test of Pesaran (2004) on the gaps between all pairs of units."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from catchup.methods.common.arrays import Floats, as_panel, check_choice, check_count, labels_of
from catchup.methods.common.lag_selection import CRITERIA, at_order, order_rule
from catchup.methods.common.long_run import cube_root_lags
from catchup.methods.common.many_series import Batch, Gaps
from catchup.methods.common.result import TREND_NAMES, Summarised
from catchup.methods.common.seeds import stream
from catchup.methods.common.simulated import SimulatedDistribution
from catchup.methods.pairwise.growth import growth_fits
from catchup.methods.unit_roots import dickey_fuller_batch
from catchup.methods.unit_roots.critical_values import random_walks, unit_root_distribution
from catchup.methods.unit_roots.dickey_fuller_batch import STATISTICS
from catchup.methods.unit_roots.kpss import kpss_stat

Columns = dict[str, NDArray[Any]]
TESTS = (*STATISTICS, "cotrending", "kpss", "growth")
_WALKS = 5000


def _dickey_fuller_columns(
    gaps: Batch, trend: str, max_lags: int, method: str, tests: list[str]
) -> Columns:
    fits = dickey_fuller_batch.adf_fits(gaps, max_lags, trend)
    orders = fits.select_order(CRITERIA[method])
    stats = {test: np.empty(len(gaps)) for test in tests}
    for lags in range(max_lags + 1):
        members = np.flatnonzero(orders == lags)
        if not len(members):
            continue
        adf = fits.refit(members, lags)
        for test, column in stats.items():
            if test == "adf":
                column[members] = adf.stat[-1]
            elif test == "cotrending" and adf.trend_stat is not None:
                column[members] = adf.trend_stat[-1]
            else:
                column[members] = STATISTICS[test](adf.batch, lags, trend)
    return {tests[0]: stats[tests[0]], "adf_lags": orders} | stats


def at_selected_order(
    gaps: Gaps,
    trend: str,
    max_lags: int,
    kpss_lags: int,
    method: str = "aic",
    tests: Sequence[str] = TESTS,
) -> Columns:
    """One column a test. The Dickey–Fuller tests share the order of the ADF regression."""
    check_choice("method", method, CRITERIA)
    for test in tests:
        check_choice("each of tests", test, TESTS)
    chosen = [t for t in (*STATISTICS, "cotrending") if t in tests]
    if trend != "ct" and "cotrending" in chosen:
        chosen.remove("cotrending")
    columns = _dickey_fuller_columns(gaps, trend, max_lags, method, chosen) if chosen else {}
    if "kpss" in tests:
        columns["kpss"] = kpss_stat(gaps, kpss_lags, "c")
    if "growth" in tests:
        growth = growth_fits(gaps, max_lags)
        orders = growth.select_order(CRITERIA[method])
        columns["growth_short_run"] = at_order(growth.short_run_stat, orders)
        columns["growth_long_run"] = at_order(growth.long_run_stat, orders)
        columns["growth_lags"] = orders
    return columns


def at_every_order(gaps: Batch, trend: str, max_lags: int) -> Columns:
    """Columns such as `adf_p2`, on the sample common to all orders, with the sums of squares.

    ADF-WS has no common sample: it uses all T observations at every order.
    """
    adf, growth = dickey_fuller_batch.adf_fits(gaps, max_lags, trend), growth_fits(gaps, max_lags)
    by_order: dict[str, Floats | list[Floats]] = {
        "adf": adf.stat,
        "adf_gls": dickey_fuller_batch.adf_gls_fits(gaps, max_lags, trend).stat,
        "adf_ws": [dickey_fuller_batch.adf_ws_stat(gaps, p, trend) for p in range(max_lags + 1)],
        "cotrending": [] if adf.trend_stat is None else adf.trend_stat,
        "adf_rss": adf.rss,
        "growth_short_run": growth.short_run_stat,
        "growth_long_run": growth.long_run_stat,
        "growth_rss": growth.rss,
    }
    return {f"{name}_p{p}": row for name, rows in by_order.items() for p, row in enumerate(rows)}


def pair_frame(gaps: Gaps, units: Sequence[Any], columns: Columns) -> pd.DataFrame:
    """A row for each pair: its units `a` and `b`, then the columns. The gap is a − b."""
    names = pd.Index(units)
    return pd.DataFrame({"a": names.take(gaps.first), "b": names.take(gaps.second), **columns})


@lru_cache(maxsize=16)
def _on_random_walks(nobs: int, trend: str, max_lags: int, method: str) -> Columns:
    """The Dickey–Fuller statistics under their null, with the order chosen as in the data."""
    chunks = [
        _dickey_fuller_columns(walks, trend, max_lags, method, list(STATISTICS))
        for walks in random_walks(stream(0, "chosen order", nobs), nobs, _WALKS)
    ]
    return {test: np.concatenate([chunk[test] for chunk in chunks]) for test in STATISTICS}


@dataclass(frozen=True, repr=False, eq=False)
class PairwiseResult(Summarised):
    """`pairs` has a row for each pair. A degenerate gap has NaN for its statistics."""

    pairs: pd.DataFrame
    nobs: int
    trend: str
    lag_rule: str
    kpss_lags: int
    max_lags: int = 0
    method: str = "aic"

    @property
    def title(self) -> str:
        return "Pairwise convergence tests"

    def _null(self, test: str, chosen_order: bool) -> SimulatedDistribution:
        check_choice("test", test, [name for name in STATISTICS if name in self.pairs])
        if not chosen_order:
            return unit_root_distribution(test, self.nobs, self.trend)
        draws = _on_random_walks(self.nobs, self.trend, self.max_lags, self.method)[test]
        return SimulatedDistribution(draws[np.isfinite(draws)])

    def rejection_share(
        self, test: str = "adf", level: float = 0.05, *, finite_sample: bool = False
    ) -> float:
        """The share of testable pairs that reject a unit root, by Table A's design for this T.

        That design has no lags, so in a short sample it rejects too often: see `chance_share`.
        With `finite_sample`, the critical value allows for choosing the order.
        """
        critical = self._null(test, finite_sample).critical_value(level)
        return float((self.pairs[test].dropna() < critical).mean())

    def chance_share(self, test: str = "adf", level: float = 0.05) -> float:
        """The share of Gaussian random walks that `rejection_share` counts as rejecting."""
        critical = self._null(test, False).critical_value(level)
        return float((self._null(test, True).draws < critical).mean())

    def facts(self) -> dict[str, object]:
        shares = {
            f"Reject a unit root at 5%, {test}": f"{self.rejection_share(test):.1%} "
            f"(random walks give {self.chance_share(test):.0%})"
            for test in STATISTICS
            if test in self.pairs
        }
        return {
            "Pairs": len(self.pairs),
            "Degenerate pairs": int(self.pairs.isna().any(axis=1).sum()),
            "Observations": self.nobs,
            "Deterministic terms": TREND_NAMES[self.trend],
            "Lag rule": self.lag_rule,
            **shares,
        }


def pairwise_tests(
    y: ArrayLike,
    trend: str = "ct",
    max_lags: int = 4,
    method: str = "aic",
    kpss_lags: int | None = None,
    tests: Sequence[str] = TESTS,
) -> PairwiseResult:
    """Test the gap between each two columns of a periods × units panel of logs.

    Pesaran (2004, sections 5 and 8). `adf` equals `catchup.adf` on the gap; the other
    Dickey–Fuller columns use its order. KPSS always tests stationarity about a constant.
    """
    values = as_panel(y)
    check_count("max_lags", max_lags)
    window = cube_root_lags(len(values)) if kpss_lags is None else kpss_lags
    gaps = Gaps.of_all_pairs(np.ascontiguousarray(values))
    columns = at_selected_order(gaps, trend, max_lags, window, method, tests)
    pairs, rule = pair_frame(gaps, labels_of(y), columns), order_rule(method, max_lags)
    return PairwiseResult(pairs, len(values), trend, rule, window, max_lags, method)
