"""Convergence clubs by the cluster algorithm of Hobijn and Franses (2000)."""

import math
from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from catchup.errors import DataError
from catchup.methods.clubs.chance import CLUB_ROOT, how_often, split_rate
from catchup.methods.clubs.merging import Club, Merge, PassedOver, Score, Stage
from catchup.methods.clubs.multivariate_kpss import check_variance_trend
from catchup.methods.common.arrays import (
    as_panel,
    check_choice,
    check_share,
    labels_of,
    require_length,
    units_of,
)
from catchup.methods.common.deterministic import TERM_COUNTS
from catchup.methods.common.long_run import choose_window
from catchup.methods.common.result import Summarised

# Under each stage's null, the gaps have these deterministic terms after so many differences.
STAGES = {"perfect": ("n", 0), "relative": ("c", 0), "growth": ("n", 1)}


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class StationarityClubs(Summarised):
    """The clubs of each stage, and how they came about.

    `membership` has a row for each unit and a column for each stage. Clubs are numbered from 1,
    largest first, and a unit that joins no other is a club of its own.
    `merges` lists, in order, the `stage`, the `first` and `second` club, and their union's `stat`,
    `pvalue` and `score`. `passed_over` lists the unions that had no test, with the `reason`.
    """

    membership: pd.DataFrame
    merges: pd.DataFrame
    passed_over: pd.DataFrame
    nobs: int
    lags: int
    p_min: float
    variance_trend: str = "ct"

    def clubs(self, stage: str) -> list[list[Any]]:
        """The members of each "perfect", "relative" or "growth" club, in the clubs' order."""
        check_choice("stage", stage, list(self.membership))
        return [list(club.index) for _, club in self.membership.groupby(stage)]

    @property
    def counts(self) -> dict[str, int]:
        """The number of clubs at each stage, those of one unit included."""
        return {stage: int(numbers.max()) for stage, numbers in self.membership.items()}

    @property
    def cautions(self) -> tuple[str, ...]:
        """How often a panel of this size is split although it is one club, if that is often."""
        units = len(self.membership)
        rate = split_rate(self.nobs, units, self.lags, self.p_min, CLUB_ROOT, self.variance_trend)
        if rate < 0.1 or self.counts["relative"] == 1:
            return ()
        return (
            f"The algorithm splits one true club of {units} units over {self.nobs} periods in "
            f"{how_often(rate)}, if its gaps have an autocorrelation of {CLUB_ROOT}. So finding "
            "several clubs does not show that there are several.",
        )

    @property
    def title(self) -> str:
        return "Convergence clubs by stationarity tests"

    def facts(self) -> dict[str, object]:
        facts: dict[str, object] = {"Units": len(self.membership), "Observations": self.nobs}
        for stage, numbers in self.membership.items():
            sizes = numbers.value_counts()
            facts[f"{stage.capitalize()} clubs"] = (
                f"{len(sizes)} (largest: {sizes.max()}; single units: {(sizes == 1).sum()})"
            )
        reasons = Counter(self.passed_over["reason"])
        untested = "; ".join(f"{count} ({reason})" for reason, count in reasons.items())
        return facts | {
            "Lags": self.lags,
            "Critical p-value": self.p_min,
            "Unions passed over": untested or "none",
            "Caution": " ".join(self.cautions) or None,
        }


def stationarity_clubs(
    y: ArrayLike,
    lags: int | None = None,
    p_min: float = 0.01,
    *,
    growth: bool = True,
    variance_trend: str = "ct",
    score: Score | None = None,
) -> StationarityClubs:
    """Merge the two clubs whose gaps look most stationary, while that p-value exceeds `p_min`.

    Hobijn and Franses (2000, section 4). `y` holds logs, periods × units. Perfect clubs have gaps
    that are stationary about zero. They are merged into relative clubs, whose gaps are stationary
    about constants, and those, if `growth`, into clubs whose gaps' changes have mean zero.
    The test is `multivariate_kpss`, with its `lags` and `variance_trend`.

    `score(stats, distribution)` replaces the p-values, in the ranking and against `p_min`. Ties go
    to the first pair in the order of the columns. A union that is too large for the sample, or
    whose long-run covariance is singular, is never merged: it is listed in `passed_over`,
    though a singular one may not be if a part of it has ruled it out already.
    """
    values, labels = as_panel(y), labels_of(y)
    window, _ = choose_window(lags, len(values))
    _check_distinct(labels)
    check_choice("variance_trend", variance_trend, TERM_COUNTS)
    check_variance_trend(STAGES["relative"][0], variance_trend)
    check_share("p_min", p_min)
    require_length(len(values), max(window + 1, 4) + growth, f"finding clubs with {window} lags")

    @cache
    def named(club: Club) -> tuple[Hashable, ...]:
        return tuple(labels[unit] for unit in club)

    def rows(stage: str, events: Sequence[Merge | PassedOver]) -> list[tuple[object, ...]]:
        return [(stage, named(event.first), named(event.second), *event[2:]) for event in events]

    clubs: list[Club] = [(unit,) for unit in range(len(labels))]
    test: dict[str, Any] = {"lags": window, "variance_trend": variance_trend}
    membership, merges, passed_over = {}, [], []
    for name, (trend, differences) in STAGES.items():
        if differences and not growth:
            continue
        series = np.diff(values, differences, axis=0)
        stage = Stage(series, clubs, trend=trend, p_min=p_min, score=score, **test)
        merges += rows(name, list(stage.merges()))
        passed_over += rows(name, stage.passed_over)
        clubs = sorted(stage.clubs.values(), key=lambda club: (-len(club), club))
        del stage  # its units × units arrays make room for the next stage's
        numbers = {unit: number for number, club in enumerate(clubs, 1) for unit in club}
        membership[name] = [numbers[unit] for unit in range(len(labels))]
    return StationarityClubs(
        membership=pd.DataFrame(membership, units_of(y)),
        merges=pd.DataFrame(merges, columns=["stage", *Merge._fields]),
        passed_over=pd.DataFrame(passed_over, columns=["stage", *PassedOver._fields]),
        nobs=len(values),
        lags=window,
        p_min=p_min,
        variance_trend=variance_trend,
    )


def _check_distinct(labels: list[Hashable]) -> None:
    label, count = Counter(labels).most_common(1)[0]
    if count > 1:
        raise DataError(f"y has {count} columns named {label}")


def cluster_correlation(a: ArrayLike, b: ArrayLike) -> float:
    """√(n_ab / √(n_a n_b)), where n counts the pairs that share a club in a, in b or in both.

    Hobijn and Franses (2000, section 5.1). `a` and `b` give each unit's club; two Series are
    matched by their index. The result is zero if either has only clubs of one (their footnote 2).
    """
    if isinstance(a, pd.Series) and isinstance(b, pd.Series):
        if len(unmatched := a.index.symmetric_difference(b.index)):
            raise DataError(f"a and b must cover the same units, but only one has {unmatched[0]}")
        b = b.reindex(a.index)
    first, second = np.asarray(a), np.asarray(b)
    if first.ndim != 1 or first.shape != second.shape:
        raise DataError(
            f"a and b must each give one club a unit, not shapes {first.shape} and {second.shape}"
        )
    if pd.isna(first).any() or pd.isna(second).any():
        raise DataError("a and b must give every unit a club, but a value is missing")

    def pairs(*partitions: Any) -> int:
        return sum(math.comb(size, 2) for size in Counter(zip(*partitions, strict=True)).values())

    both = pairs(first, second)
    return math.sqrt(both / math.sqrt(pairs(first) * pairs(second))) if both else 0.0
