"""From the statistics of a sample's pairs to the paper's decisions."""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np
import pandas as pd

from catchup.methods.common.arrays import Bools, Floats, Ints
from catchup.methods.common.lag_selection import Criterion, OrderFits, at_order
from catchup.papers.pesaran.compute.conventions import DecisionRules
from catchup.papers.pesaran.design import members
from catchup.papers.prose import period_span

# A fixed order, or the criterion that picks one for each pair.
Order = int | Criterion


@dataclass(frozen=True, eq=False)
class TestedPairs:
    """A degenerate pair has no statistics, and so passes no test."""

    pairs: pd.DataFrame
    units: list[str]
    years: list[int]
    rules: DecisionRules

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

    def rejects_unit_root(self, test: str, order: Order, level: float) -> Bools:
        return self.statistic(test, order) < self.rules.unit_root(test, self.nobs, level)

    def cotrends(self, order: Order) -> Bools:
        """For all three tests, the trend is judged in the ordinary ADF regression."""
        return np.abs(self.statistic("cotrending", order)) < self.rules.cotrending

    def converges(self, test: str, order: Order, level: float) -> Bools:
        return self.rejects_unit_root(test, order, level) & self.cotrends(order)

    def passes_kpss(self, level: float) -> Bools:
        return self.pairs["kpss"].to_numpy() < self.rules.kpss(level)

    def grows_alike(self, intercept: str, order: Order) -> Bools:
        """`intercept` is "short_run" or "long_run"."""
        return np.abs(self.statistic(f"growth_{intercept}", order)) < self.rules.growth(self.nobs)
