"""How units move through the distribution: a Markov chain of relative levels (Quah 1993)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from catchup.errors import InfeasibleTestError
from catchup.methods.common.arrays import Floats, Ints, as_panel, check_count, require_length
from catchup.methods.common.result import Summarised
from catchup.methods.cross_section.regression import require_units

# Classes are told apart by more than rounding error.
_NARROWEST = 1e-9


@dataclass(frozen=True, repr=False, eq=False)
class Mobility(Summarised):
    """`counts` of moves over `step` periods, from the row's class to the column's; 1 is lowest.

    `cuts` are the classes' upper limits, as ratios to the period's mean. `shares` has the
    distribution of the units in the `first` and the `last` period.
    """

    counts: pd.DataFrame
    cuts: pd.Series
    shares: pd.DataFrame
    step: int

    @property
    def matrix(self) -> pd.DataFrame:
        """The transition probabilities. Each row sums to one."""
        return self.counts.div(self.counts.sum(axis=1), axis=0)

    @property
    def ergodic(self) -> pd.Series:
        """The long-run distribution. NaN if it depends on where the units start."""
        size = len(self.counts)
        system = np.vstack([self.matrix.to_numpy().T - np.eye(size), np.ones(size)])
        shares, _, rank, _ = np.linalg.lstsq(system, np.eye(size + 1)[-1], rcond=1e-10)
        shares = shares.clip(0) if rank == size else np.nan
        return pd.Series(shares, self.counts.index.rename("class"), name="ergodic")

    @property
    def staying(self) -> float:
        """The share of all moves that end in the class where they began."""
        return float(np.trace(self.counts) / self.counts.to_numpy().sum())

    @property
    def shorrocks(self) -> float:
        """(k − trace)/(k − 1): 0 if no unit moves, and 1 if its class is drawn anew each time."""
        return float((len(self.counts) - np.trace(self.matrix)) / (len(self.counts) - 1))

    @property
    def title(self) -> str:
        return "Mobility between classes of the distribution"

    def facts(self) -> dict[str, object]:
        rows = {f"From class {name}": row for name, row in self.matrix.iterrows()}
        rows["Long-run distribution"] = self.ergodic
        return {
            "Periods in a step": self.step,
            **{label: "  ".join(f"{p:.3f}" for p in row) for label, row in rows.items()},
            "Share that stays": self.staying,
            "Shorrocks index": self.shorrocks,
        }


def classify(values: Floats, classes: int) -> tuple[Ints, Floats]:
    """Each value's class from 0, and the cuts: quantiles of all periods' relative levels."""
    levels = np.exp(values - values.max(axis=1, keepdims=True))
    relative = levels / levels.mean(axis=1, keepdims=True)
    cuts = np.quantile(relative, np.arange(1, classes) / classes)
    return np.searchsorted(cuts, relative), cuts


def mobility(y: ArrayLike, classes: int = 5, step: int = 1) -> Mobility:
    """Count the moves between classes, over `step` periods, in a periods × units panel of logs.

    A unit's level is divided by the period's unweighted mean level. The classes are cut at the
    quantiles of all these ratios, pooled over the periods; a ratio on a cut is in the lower class.
    """
    check_count("classes", classes, 2)
    check_count("step", step, 1)
    values, what = as_panel(y), f"mobility between {classes} classes"
    require_units(values.shape[1], classes, what)
    require_length(len(values), step + 1, what)
    states, cuts = classify(values, classes)
    moves = (classes * states[:-step] + states[step:]).ravel()
    counts = np.bincount(moves, minlength=classes**2).reshape(classes, classes)
    if not counts.sum(axis=1).all() or (np.diff(cuts) < _NARROWEST).any():
        raise InfeasibleTestError(f"{what} leaves a class with no unit to follow: use fewer")
    names = pd.RangeIndex(1, classes + 1, name="class")
    ends = {"first": states[0], "last": states[-1]}
    return Mobility(
        counts=pd.DataFrame(counts, names.rename("from"), names.rename("to")),
        cuts=pd.Series(cuts, names[:-1], name="cut"),
        shares=pd.DataFrame(
            {end: np.bincount(row, minlength=classes) / len(row) for end, row in ends.items()},
            names,
        ),
        step=step,
    )
