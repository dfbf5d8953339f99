"""The trend in the gap, with a short cycle and with a long one (section 6.2)."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from catchup.methods.components.fit import ComponentsFit
from catchup.methods.components.gap_models import unobserved_components
from catchup.papers.harvey.compute import as_stated
from catchup.papers.prose import period_span


@dataclass(frozen=True)
class Sample:
    """A gap, and the best fits with a short cycle and with a long one."""

    gap: pd.Series
    short: ComponentsFit
    long: ComponentsFit

    @classmethod
    def fit(cls, gap: pd.Series, longest_cycle: float, starts: int) -> "Sample":
        # The likelihood can have a peak on each side of the bound. Searching each finds both.
        sides = [(2, longest_cycle), (longest_cycle, np.inf)]
        return cls(
            gap, *(unobserved_components(gap, period_bounds=s, starts=starts) for s in sides)
        )

    def shifted(self, by: float) -> "Sample":
        """Adding a constant to the gap adds it to the trend, and changes nothing else."""
        fits = (replace(fit, origin=fit.origin + by) for fit in (self.short, self.long))
        return Sample(self.gap + by, *fits)

    @property
    def best(self) -> ComponentsFit:
        return max(self.short, self.long, key=lambda fit: fit.loglikelihood)

    @property
    def span(self) -> str:
        return period_span(self.gap.index)


def describe(fit: ComponentsFit, longest_cycle: float) -> dict[str, Any]:
    level, result = fit.level, as_stated.direct(fit)
    below, period = level.index[level < 0], fit.params["cycle_period"]
    return {
        "level": result.details["estimate"],
        "rmse": result.details["rmse"],
        "stat": result.stat,
        "pvalue": result.pvalue,
        "period": period if np.isfinite(period) else None,
        # A fit that the bound stopped is no peak of the likelihood.
        "at_bound": bool(np.isclose(period, longest_cycle)),
        "loglikelihood": fit.loglikelihood,
        "overtaken": below[0] if len(below) else None,
        "trough": level.idxmin(),
    }
