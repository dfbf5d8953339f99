"""Hualde and Olmo's two stages on all pairs of a panel's units."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from catchup.methods.cointegration.fully_modified import fm_ols_fits
from catchup.methods.cointegration.positive_cointegration import (
    DEFAULT_REPLICATIONS,
    default_lags,
    null_distribution,
    panel_correlations,
    power_cautions,
)
from catchup.methods.cointegration.stages_batch import cotrends
from catchup.methods.common.arrays import as_panel, check_share, labels_of
from catchup.methods.common.many_series import Gaps
from catchup.methods.common.result import Summarised
from catchup.methods.pairwise.all_pairs import Columns, pair_frame

_VALUES_PER_CHUNK = 100_000


def cointegration_columns(
    pairs: Gaps,
    level: float = 0.05,
    lags: int | None = None,
    replications: int = DEFAULT_REPLICATIONS,
    seed: int = 0,
) -> Columns:
    """The columns of `pairwise_cointegration` for one block of pairs; blocks share their draws."""
    check_share("level", level)
    found = panel_correlations(pairs.values, pairs.first, pairs.second, lags)
    pvalue = found.pvalue(null_distribution(pairs.nobs, replications=replications, seed=seed))
    beta, trend_stat = np.full((2, len(pairs)), np.nan)
    cointegrated = np.flatnonzero(pvalue < level)
    size = max(1, _VALUES_PER_CHUNK // pairs.nobs)
    for start in range(0, len(cointegrated), size):
        chunk = cointegrated[start : start + size]
        fits = fm_ols_fits(
            pairs.values[:, pairs.first[chunk]], pairs.values[:, pairs.second[chunk]]
        )
        beta[chunk], trend_stat[chunk] = fits.params[0], fits.trend_stat
    return {
        "dt": found.stat,
        "dt_pvalue": pvalue,
        "dt_beta": beta,
        "dt_cotrending": trend_stat,
        "dt_converges": cotrends(trend_stat, level),
    }


@dataclass(frozen=True, repr=False, eq=False)
class PairwiseCointegrationResult(Summarised):
    """`pairs` has a row for each pair. A degenerate pair has NaN for `dt` and `dt_pvalue`."""

    pairs: pd.DataFrame
    nobs: int
    level: float
    lags: int

    @property
    def cautions(self) -> tuple[str, ...]:
        return power_cautions(self.nobs, self.lags)

    @property
    def title(self) -> str:
        return "Pairwise tests of positive cointegration"

    def facts(self) -> dict[str, object]:
        return {
            "Pairs": len(self.pairs),
            "Degenerate pairs": int(self.pairs["dt"].isna().sum()),
            "Observations": self.nobs,
            "Lags": self.lags,
            "Level": self.level,
            "Positively cointegrated": int((self.pairs["dt_pvalue"] < self.level).sum()),
            "Also co-trending": int(self.pairs["dt_converges"].sum()),
            "Caution": " ".join(self.cautions) or None,
        }


def pairwise_cointegration(
    y: ArrayLike,
    level: float = 0.05,
    lags: int | None = None,
    replications: int = DEFAULT_REPLICATIONS,
    seed: int = 0,
) -> PairwiseCointegrationResult:
    """Test each two columns `a` and `b` of a periods × units panel of logs.

    Hualde and Olmo, section 3. `dt` and `dt_pvalue` equal `positive_cointegration`'s. Only a pair
    that rejects at `level` goes on to the FM-OLS regression of a on b, which gives `dt_beta` and
    the trend's t-ratio `dt_cotrending`; for the others these are NaN. `dt_converges` is true if
    both stages pass.
    """
    values = as_panel(y)
    pairs, nobs = Gaps.of_all_pairs(values), len(values)
    lags = default_lags(nobs) if lags is None else lags
    columns = cointegration_columns(pairs, level, lags, replications, seed)
    return PairwiseCointegrationResult(pair_frame(pairs, labels_of(y), columns), nobs, level, lags)
