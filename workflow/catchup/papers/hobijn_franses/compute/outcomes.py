"""The clubs that the jobs formed, under the paper's country codes."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

import pandas as pd

from catchup.files import read_csv, read_logs
from catchup.papers.hobijn_franses.design import printed_code, roster


def _of_track(frame: pd.DataFrame, track: str) -> pd.DataFrame:
    return frame[frame["track"] == track]


@dataclass(frozen=True)
class Outcome:
    """One sample at one bandwidth, on both tracks."""

    memberships: pd.DataFrame
    histories: pd.DataFrame = field(default_factory=pd.DataFrame)
    passed_over: pd.DataFrame = field(default_factory=pd.DataFrame)

    @classmethod
    def read(cls, sample: str, files: Sequence[Path]) -> "Outcome":
        frames = {path.stem: read_csv(path) for path in files}
        code = partial(printed_code, sample)
        merges = frames["merges"]
        for side in ("first", "second"):
            merges[side] = merges[side].map(lambda club: roster(map(code, club.split())))
        return cls(frames["clubs"].set_index("unit").rename(code), merges, frames["passed-over"])

    def membership(self, track: str, stage: str) -> pd.Series:
        return _of_track(self.memberships, track)[stage]

    def merges(self, track: str) -> pd.DataFrame:
        return _of_track(self.histories, track)

    def clubs(self, track: str, stage: str) -> dict[int, str]:
        """Each club's roster by its number."""
        numbers = self.membership(track, stage)
        return {int(number): roster(club.index) for number, club in numbers.groupby(numbers)}

    def club_of(self, track: str, stage: str) -> pd.Series:
        """Each country's roster."""
        return self.membership(track, stage).map(self.clubs(track, stage))


@dataclass(frozen=True)
class Sample:
    """`bandwidth` is the one whose clubs the paper lists."""

    name: str
    logs: pd.DataFrame
    outcomes: dict[int, Outcome]
    bandwidth: int

    @property
    def listed(self) -> Outcome:
        return self.outcomes[self.bandwidth]

    def with_clubs(self, clubs: pd.DataFrame) -> "Sample":
        """With other memberships, from a table that has each unit at each bandwidth."""
        named = clubs.set_index("unit").rename(partial(printed_code, self.name))
        return replace(
            self, outcomes={n: Outcome(named[named["lags"] == n]) for n in self.outcomes}
        )


def read_samples(
    logs: Sequence[Path], results: Sequence[Path], bandwidths: dict[str, int]
) -> dict[str, Sample]:
    """`results` lie in a folder l<bandwidth> beside their sample's `logs`."""
    samples = {}
    for path in logs:
        name = path.parent.name
        folders = dict.fromkeys(r.parent for r in results if r.parent.parent == path.parent)
        outcomes = {
            int(folder.name[1:]): Outcome.read(name, [r for r in results if r.parent == folder])
            for folder in folders
        }
        panel = read_logs(path).rename(columns=partial(printed_code, name))
        samples[name] = Sample(name, panel, dict(sorted(outcomes.items())), bandwidths[name])
    return samples
