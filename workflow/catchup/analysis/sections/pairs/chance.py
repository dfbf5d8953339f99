"""The job that simulates the pairs' critical values, what chance gives, and the tests' power."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from catchup.analysis.known_truths import panels_like
from catchup.analysis.section import Study
from catchup.analysis.sections.pairs.rules import PairRules
from catchup.files import write_json
from catchup.methods.common.arrays import Bools, Floats, Ints
from catchup.methods.common.many_series import Gaps
from catchup.samples.pair_blocks import PairOptions

_LARGEST_SIMULATED_PANEL = 20
_WALKS_PER_CHUNK = 500
_VALUES_PER_CHUNK = 500_000
# Each test's null and alternative, where they are not random walks and slow, stable gaps.
_HYPOTHESES = {"kpss": ("slow", "walks"), "growth": ("walks", "unequal")}


@dataclass(frozen=True)
class _Panels(Gaps):
    """Gaps within panels of `size` neighbouring columns, so only those columns are multiplied."""

    size: int

    @classmethod
    def of(cls, panels: Floats) -> "_Panels":
        draws, _, size = panels.shape
        offsets = size * np.arange(draws)[:, None]
        first, second = ((offsets + side).ravel() for side in np.triu_indices(size, k=1))
        return cls(np.hstack(list(panels)), first, second, size)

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


def _verdicts(
    rules: PairRules, truth: str, gaps: Gaps, critical: Mapping[str, float]
) -> dict[str, Bools]:
    if truth != "unequal":
        return rules.verdicts(rules.statistics(gaps), critical)
    if "pairwise" not in rules.methods:
        return {}
    growth = PairOptions(rules.settings.max_lags, tests=["growth"]).statistics(gaps)
    return {"growth": rules.growth_differs(growth)}


def worth(study: Study, critical: Mapping[str, float]) -> dict[str, dict[str, float]]:
    """For each verdict, its share of pairs in simulated panels like the sample.

    Under the null the share has this `mean`. Pairs share their units, so a panel's share strays
    far from it: it is below `high` with probability 1 − level. Under the alternative, the share
    has the mean `pair_power`, and passes `high` with probability `power`. A share's spread shrinks
    with the root of the number of units, which is how it is carried to a larger panel.
    """
    rules, units = PairRules.of(study), len(study.sample.units)
    if not rules.methods:
        return {}
    size = min(units, _LARGEST_SIMULATED_PANEL)
    chunk = min(_WALKS_PER_CHUNK, _VALUES_PER_CHUNK // rules.nobs)
    draws = max(chunk // size, 1)
    shares: dict[str, dict[str, list[float]]] = {}
    for key in range(max(study.settings.replications // (4 * chunk), 1)):
        for truth, panels in panels_like(study, draws, size, key=key).items():
            for name, found in _verdicts(rules, truth, _Panels.of(panels), critical).items():
                by_panel = found.reshape(draws, -1).mean(axis=1)
                shares.setdefault(name, {}).setdefault(truth, []).extend(by_panel)

    def carried(simulated: list[float]) -> Floats:
        mean = np.mean(simulated)
        return mean + (np.array(simulated) - mean) * np.sqrt(size / units)

    found_worth = {}
    for name, by_truth in shares.items():
        null, other = (carried(by_truth[t]) for t in _HYPOTHESES.get(name, ("walks", "slow")))
        high = np.quantile(null, 1 - study.level, method="higher")
        found_worth[name] = {
            "mean": null.mean(),
            "high": high,
            "pair_power": other.mean(),
            "power": np.mean(other > high),
        }
    return found_worth


def simulate(files: list[Path], chance: Path, settings: dict[str, Any]) -> None:
    study = Study.read(files, settings)
    critical = PairRules.of(study).critical_values()
    write_json(chance, {"critical": critical, "chance": worth(study, critical)})
