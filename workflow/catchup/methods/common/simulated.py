"""Null distributions known only through simulation."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from catchup.methods.common.arrays import Floats, check_share
from catchup.methods.common.result import Summarised
from catchup.methods.common.significance import LEVELS


def chunk_sizes(replications: int, values_each: int, values_per_chunk: int) -> list[int]:
    """Split the replications into chunks that each hold about so many numbers."""
    size = max(1, values_per_chunk // values_each)
    return [min(size, replications - done) for done in range(0, replications, size)]


@dataclass(frozen=True, repr=False, eq=False)
class SimulatedDistribution(Summarised):
    """Draws of a statistic under the null, and the tail in which the test rejects."""

    draws: Floats
    tail: Literal["lower", "upper"] = "lower"

    def pvalue(self, stat: float) -> float:
        """The share of draws as extreme, counting the statistic itself, so never zero."""
        extreme = self.draws <= stat if self.tail == "lower" else self.draws >= stat
        return float((1 + extreme.sum()) / (1 + len(self.draws)))

    def critical_value(self, level: float) -> float:
        """The point beyond which this share of the draws lie, in the rejecting tail."""
        check_share("level", level)
        return float(np.quantile(self.draws, level if self.tail == "lower" else 1 - level))

    def critical_values(self) -> dict[str, float]:
        """At "1%", "5%" and "10%"."""
        return {name: self.critical_value(level) for name, level in LEVELS.items()}

    def standard_error(self, level: float) -> float:
        """Of the critical value: √(p(1 − p)/R) over the density, read off nearby quantiles."""
        step = min(level, 1 - level) / 4
        width = abs(self.critical_value(level + step) - self.critical_value(level - step))
        return float(np.sqrt(level * (1 - level) / len(self.draws)) * width / (2 * step))

    @property
    def title(self) -> str:
        return "Simulated null distribution"

    def facts(self) -> dict[str, object]:
        critical = {
            f"Critical value, {name}": f"{self.critical_value(level):.4g} "
            f"(s.e. {self.standard_error(level):.2g})"
            for name, level in LEVELS.items()
        }
        return {"Replications": len(self.draws), "Rejecting tail": self.tail, **critical}
