"""What each test says of a pair, and how often it says so by chance."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.special import stdtrit

from catchup.methods.cointegration.all_pairs import cointegration_columns
from catchup.methods.cointegration.stages_batch import cotrends
from catchup.methods.common.arrays import Bools, Floats, Ints
from catchup.methods.common.cramer_von_mises import CramerVonMises
from catchup.methods.common.many_series import Gaps
from catchup.methods.common.seeds import stream
from catchup.methods.common.significance import two_sided_normal
from catchup.methods.pairwise.all_pairs import Columns
from catchup.methods.unit_roots.critical_values import unit_root_distribution
from catchup.methods.unit_roots.dickey_fuller_batch import STATISTICS
from catchup.samples.pair_blocks import PairOptions

_LARGEST_SIMULATED_PANEL = 20
_WALKS_PER_CHUNK = 500
_VALUES_PER_CHUNK = 500_000


@dataclass(frozen=True)
class _Panels(Gaps):
    """Gaps within panels of `size` neighbouring columns, so only those columns are multiplied."""

    size: int

    def select(self, positions: Ints) -> "_Panels":
        return replace(self, first=self.first[positions], second=self.second[positions])

    def gram(self, design: Floats) -> Floats:
        rows, width, _ = design.shape
        panels = design.transpose(2, 1, 0).reshape(-1, self.size * width, rows)
        products = (panels @ panels.mT).reshape(-1, self.size, width, self.size, width)
        (panel, a), b = np.divmod(self.first, self.size), self.second % self.size
        own = products[panel, a, :, a] + products[panel, b, :, b]
        cross = products[panel, a, :, b]
        return np.ascontiguousarray((own - cross - cross.mT).transpose(1, 2, 0))


@dataclass(frozen=True)
class PairRules:
    """The tests among "pairwise" and "dt" that a sample of `nobs` periods gets."""

    methods: Sequence[str]
    nobs: int
    level: float
    max_lags: int
    replications: int
    seed: int

    def critical_values(self) -> dict[str, float]:
        """Those of the unit root tests are simulated for this T, as in Pesaran's Table A."""
        if "pairwise" not in self.methods:
            return {}
        nulls = {
            test: unit_root_distribution(test, self.nobs, "ct", 0, self.replications, self.seed)
            for test in STATISTICS
        }
        return {test: null.critical_value(self.level) for test, null in nulls.items()} | {
            "cotrending": float(two_sided_normal(self.level)),
            "kpss": float(CramerVonMises(1, "c").isf(self.level)),
        }

    def cointegration(self, gaps: Gaps) -> Columns:
        if "dt" not in self.methods:
            return {}
        return cointegration_columns(gaps, self.level, None, self.replications - 1, self.seed)

    def verdicts(
        self, columns: Mapping[str, Any], critical: Mapping[str, float]
    ) -> dict[str, Bools]:
        """Under a test's name, whether it rejects; under `<test>_converges`, both its stages."""
        found = {}
        if "pairwise" in self.methods:
            for test in STATISTICS:
                found[test] = columns[test] < critical[test]
                found[f"{test}_converges"] = found[test] & cotrends(
                    columns["cotrending"], self.level
                )
            found["kpss"] = columns["kpss"] > critical["kpss"]
            freedom = self.nobs - self.max_lags - 2 - np.arange(self.max_lags + 1)
            limit = stdtrit(freedom, 1 - self.level / 2)[columns["growth_lags"]]
            found["growth"] = np.abs(columns["growth_long_run"]) > limit
        if "dt" in self.methods:
            found["dt"] = columns["dt_pvalue"] < self.level
            found["dt_converges"] = columns["dt_converges"]
        return found

    def chance(self, logs: Floats, critical: Mapping[str, float]) -> dict[str, dict[str, float]]:
        """Each verdict's share of pairs in panels of independent random walks.

        The walks share the typical drift of `logs`, which cancels in a gap but not in D_T's second
        stage.

        Pairs share their units, so a panel's share strays far from the `mean`: it is below `high`
        with probability 1 − level. That spread shrinks with the root of the number of units, which
        is how it is carried from the simulated panels to a larger one. KPSS, whose null is
        stationarity, is run on the walks' steps.
        """
        units, changes = logs.shape[1], np.diff(logs, axis=0)
        drift = np.median(changes.mean(axis=0)) / (np.median(changes.std(axis=0)) or np.inf)
        # Straight lines would give a drift that leaves no digits for the gaps.
        drift = np.clip(drift, -100, 100)
        size = min(units, _LARGEST_SIMULATED_PANEL)
        chunk = min(_WALKS_PER_CHUNK, _VALUES_PER_CHUNK // self.nobs)
        panels = max(chunk // size, 1)
        offsets = size * np.arange(panels)[:, None]
        first, second = ((offsets + side).ravel() for side in np.triu_indices(size, k=1))
        generator = stream(self.seed, "chance", self.nobs, size)
        shares: dict[str, list[Floats]] = {}
        for _ in range(max(self.replications // (4 * chunk), 1)):
            steps = drift + generator.standard_normal((self.nobs, panels * size))
            walks = _Panels(steps.cumsum(axis=0), first, second, size)
            columns = self.cointegration(walks)
            if "pairwise" in self.methods:
                columns |= PairOptions(self.max_lags).statistics(walks)
                columns |= PairOptions(0, tests=["kpss"]).statistics(replace(walks, values=steps))
            for name, found in self.verdicts(columns, critical).items():
                shares.setdefault(name, []).append(found.reshape(panels, -1).mean(axis=1))
        chance = {}
        for name, parts in shares.items():
            mean, high = np.mean(parts), np.quantile(parts, 1 - self.level, method="higher")
            chance[name] = {"mean": mean, "high": mean + (high - mean) * np.sqrt(size / units)}
        return chance
