"""From the statistics of a sample's pairs to the paper's decisions."""

from dataclasses import dataclass, replace
from functools import cache
from itertools import product

import numpy as np
import pandas as pd

from catchup.methods.common.arrays import Bools, Floats, Ints
from catchup.methods.common.lag_selection import CRITERIA, Criterion, OrderFits, at_order
from catchup.methods.common.many_series import Batch, Gaps
from catchup.methods.pairwise.all_pairs import Columns, at_every_order, pair_frame
from catchup.methods.unit_roots.kpss import kpss_stat
from catchup.papers.pesaran.compute.conventions import (
    TEST_LABELS,
    TRACK_ORDERS,
    DecisionRules,
    published_criterion,
)
from catchup.papers.pesaran.design import members
from catchup.papers.prose import period_span

# A fixed order, or the criterion that picks one for each pair.
Order = int | Criterion


def statistics_of(gaps: Batch, kpss_lags: int, rules: DecisionRules) -> Columns:
    return at_every_order(gaps, "ct", rules.max_lags) | {"kpss": kpss_stat(gaps, kpss_lags, "c")}


@dataclass(frozen=True, eq=False)
class TestedPairs:
    """A degenerate pair has no statistics, and so passes no test."""

    sample: str
    pairs: pd.DataFrame
    units: list[str]
    years: list[int]
    rules: DecisionRules

    @classmethod
    def of_logs(
        cls, sample: str, logs: pd.DataFrame, kpss_lags: int, rules: DecisionRules
    ) -> "TestedPairs":
        gaps, units = Gaps.of_all_pairs(np.ascontiguousarray(logs, dtype=float)), list(logs)
        pairs = pair_frame(gaps, units, statistics_of(gaps, kpss_lags, rules))
        return cls(sample, pairs, units, list(logs.index), rules)

    @property
    def tracks(self) -> dict[str, Order]:
        """What picks the order on each track."""
        return {track: self.order_rules[name] for track, name in TRACK_ORDERS.items()}

    @property
    def order_rules(self) -> dict[str, Order]:
        """Every way of setting the order, by its name in the config."""
        fixed = {str(p): p for p in range(1, self.rules.max_lags + 1)}
        return {"published": published_criterion(self.sample), **CRITERIA, **fixed}

    @property
    def procedures(self) -> list[tuple[str, str]]:
        """Each test with each of `order_rules`. KPSS has no order, only the paper's window."""
        return [*product(TEST_LABELS, self.order_rules), ("kpss", "published")]

    @property
    def nobs(self) -> int:
        return len(self.years)

    @property
    def span(self) -> str:
        return f"{period_span(self.years)} (T = {self.nobs})"

    def within(self, group: str) -> "TestedPairs":
        units = members(group, self.units)
        inside = self.pairs["a"].isin(units) & self.pairs["b"].isin(units)
        return replace(self, pairs=self.pairs[inside], units=units)

    def by_order(self, name: str) -> Floats:
        return np.array([self.pairs[f"{name}_p{p}"] for p in range(self.rules.max_lags + 1)])

    def orders(self, order: Order, growth: bool = False) -> Ints:
        """The unit root tests share the ADF regression's order, from 1; growth starts at 0."""
        if isinstance(order, int):
            return np.full(len(self.pairs), order)
        name, terms, lowest = ("growth_rss", 1, 0) if growth else ("adf_rss", 3, 1)
        parameters = terms + np.arange(self.rules.max_lags + 1)
        fits = OrderFits(self.by_order(name), self.nobs - 1 - self.rules.max_lags, parameters)
        return fits.select_order(order, lowest)

    @cache  # noqa: B019 - the pairs live as long as the job
    def statistic(self, name: str, order: Order) -> Floats:
        return at_order(self.by_order(name), self.orders(order, name.startswith("growth")))

    def rejects_unit_root(
        self, test: str, order: Order, level: float, length: int | None = None
    ) -> Bools:
        """With the critical value for `length` observations, which is normally the sample's."""
        return self.statistic(test, order) < self.rules.unit_root(test, length or self.nobs, level)

    def cotrends(self, order: Order) -> Bools:
        """For all three tests, the trend is judged in the ordinary ADF regression."""
        return np.abs(self.statistic("cotrending", order)) < self.rules.cotrending

    def converges(self, test: str, order: Order, level: float, length: int | None = None) -> Bools:
        if test == "kpss":
            return self.passes_kpss(level)
        return self.rejects_unit_root(test, order, level, length) & self.cotrends(order)

    def passes_kpss(self, level: float) -> Bools:
        return self.pairs["kpss"].to_numpy() < self.rules.kpss(level)

    def grows_alike(self, intercept: str, order: Order) -> Bools:
        """`intercept` is "short_run" or "long_run"."""
        return np.abs(self.statistic(f"growth_{intercept}", order)) < self.rules.growth(self.nobs)
