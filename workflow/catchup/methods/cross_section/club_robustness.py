"""How far the log t clubs depend on settings that a researcher could as well have chosen."""

from contextlib import suppress
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from catchup.errors import InfeasibleTestError
from catchup.methods.common.arrays import (
    Floats,
    Ints,
    as_matrix,
    check_count,
    check_share,
    periods_of,
    units_of,
)
from catchup.methods.common.result import Summarised
from catchup.methods.common.seeds import stream
from catchup.methods.cross_section.log_t import checked_paths, log_t_regression, relative_variance
from catchup.methods.cross_section.log_t_clubs import Clustering

FIRM = 0.8


class _Setting(NamedTuple):
    trim: float
    smoothing: float | None
    sieve: float
    dropped: int = 0
    scale: float = 1.0


@dataclass(frozen=True, repr=False, eq=False)
class ClubRobustness(Summarised):
    """The clubs under each of the `settings`, whose first row is the one asked for.

    `memberships` is units × settings. `members` has each unit's `club` under the first setting;
    the share of settings in which it `stays` with the largest part of that club; and whether it
    is `firm`, which takes a share of 80%.
    """

    settings: pd.DataFrame
    memberships: pd.DataFrame
    members: pd.DataFrame

    @property
    def together(self) -> pd.DataFrame:
        """Units × units: the share of settings in which a pair shares a club. Made on request."""
        shared = np.zeros((len(self.members),) * 2)
        for clubs in self.memberships.to_numpy().T:
            shared += (clubs[:, None] == clubs) & (clubs > 0)
        np.fill_diagonal(shared, len(self.settings))
        return pd.DataFrame(shared / len(self.settings), self.members.index, self.members.index)

    @property
    def title(self) -> str:
        return "Log t clubs under other settings"

    def facts(self) -> dict[str, object]:
        clubs = self.settings["clubs"]
        return {
            "Settings": len(clubs),
            "Clubs": f"{clubs.iloc[0]}; from {clubs.min()} to {clubs.max()} over all settings",
            "Firm members": f"{self.members['firm'].sum()} of {len(self.members)} units",
        }


def _settings(first: _Setting, nobs: int, in_levels: bool, seed: int) -> list[tuple[str, _Setting]]:
    """The first setting; those that change one thing; then all others, in a random order."""
    smoothing = first.smoothing or 400.0
    others: dict[str, list[Any]] = {
        "trim": [0.2, 0.25, 0.3, 1 / 3],
        "smoothing": [smoothing / 4, smoothing, smoothing * 4, None],
        "sieve": [0.0, 0.5, 1.0],
        "dropped": [periods for periods in (1, 3, 5) if periods <= nobs / 5],
        "scale": [] if in_levels else [0.001, 0.1, 10.0, 1000.0],
    }
    choices = {name: dict.fromkeys([getattr(first, name), *others[name]]) for name in others}
    named = {first: "nothing"}
    for name, values in choices.items():
        for value in values:
            named.setdefault(first._replace(**{name: value}), name)
    grid = [_Setting(*point) for point in product(*choices.values())]
    for position in stream(seed, "club settings").permutation(len(grid)):
        named.setdefault(grid[position], "several")
    return [("end" if name == "dropped" else name, setting) for setting, name in named.items()]


def _stays(first: Ints, other: Ints) -> Floats:
    """Whether each unit is where the largest part of its first club went; or again in none."""
    counts = np.zeros((first.max() + 1, other.max() + 1), dtype=int)
    np.add.at(counts, (first, other), other > 0)
    companions = counts[first, other]
    return np.where(
        first > 0, (companions == counts.max(axis=1)[first]) & (companions > 1), other == 0
    )


def club_robustness(
    y: ArrayLike,
    trim: float = 1 / 3,
    smoothing: float | None = 400.0,
    level: float = 0.05,
    sieve: float = 0.0,
    merge: bool = False,
    *,
    in_levels: bool = False,
    count: int = 40,
    seed: int = 0,
) -> ClubRobustness:
    """Run `log_t_clubs` under the given setting and under other ordinary ones, `count` in all.

    The others vary the trim, the smoothing, the sieve, the last period, and the unit of measure
    (`scale` multiplies the levels): first one at a time, and then together at random. Settings
    that this panel cannot take, such as a unit that makes a log negative, are passed over.
    `in_levels` tests the exponentials of the trends, on which the unit has no effect.
    """
    check_share("level", level)
    check_count("count", count, 2)
    values, periods, units = as_matrix(y), periods_of(y), units_of(y)
    checked_paths(values, trim, smoothing, in_levels)
    rows: list[dict[str, Any]] = []
    memberships = []
    for changed, setting in _settings(
        _Setting(trim, smoothing, sieve), len(values), in_levels, seed
    ):
        with suppress(InfeasibleTestError):
            sample = values[: len(values) - setting.dropped] + np.log(setting.scale)
            paths = checked_paths(sample, setting.trim, setting.smoothing, in_levels)
            clustering = Clustering(paths, setting.trim, level)
            clubs = clustering.clubs(setting.sieve)
            clubs = clustering.merged(clubs) if merge else clubs
            memberships.append(clustering.numbers(clubs))
            rows.append(
                {
                    "changed": changed,
                    "trim": setting.trim,
                    "smoothing": setting.smoothing or 0.0,
                    "sieve": setting.sieve,
                    "end": periods[len(sample) - 1],
                    "scale": setting.scale,
                    "stat": log_t_regression(relative_variance(paths), setting.trim)[1][0],
                    "clubs": len(clubs),
                    "largest": max(map(len, clubs), default=0),
                    "divergent": len(units) - sum(map(len, clubs)),
                }
            )
        if len(rows) == count:
            break
    first = memberships[0]
    stays = np.mean([_stays(first, other) for other in memberships], axis=0)
    members = {"club": first, "stays": stays, "firm": (first > 0) & (stays >= FIRM)}
    return ClubRobustness(
        settings=pd.DataFrame(rows).rename_axis("setting"),
        memberships=pd.DataFrame(np.transpose(memberships), units),
        members=pd.DataFrame(members, units),
    )
