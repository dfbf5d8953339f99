"""The job that counts the clubs under each choice, beside those of panels with a known truth."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product
from pathlib import Path
from statistics import fmean
from typing import Any, NamedTuple

import pandas as pd

from catchup.data.panel import Panel
from catchup.data.provenance import Provenance, read_provenance
from catchup.files import read_csv, read_logs, write_csv
from catchup.methods.clubs.algorithm import stationarity_clubs
from catchup.methods.clubs.chance import CLUB_ROOT, one_club_like, random_walks_like
from catchup.methods.clubs.merging import Score
from catchup.methods.common.arrays import Floats
from catchup.methods.common.seeds import stream
from catchup.papers.hobijn_franses.compute.score import AuthorsScore, read_percentiles
from catchup.papers.hobijn_franses.design import (
    DATASETS,
    LATER_RELEASES,
    LONG,
    PENN,
    SAMPLE_NAMES,
    SLUG,
    data_of,
)
from catchup.papers.prose import OWN_DATA
from catchup.verdicts.robustness import Curve, Specification

_KINDS = ("perfect", "relative")


@dataclass(frozen=True)
class Grid:
    """The options beside those of the tables. `replications` is of each truth, by sample."""

    p_mins: Sequence[float] = (0.05,)
    club_root: float = CLUB_ROOT
    replications: Mapping[str, int] = field(default_factory=lambda: {PENN: 2, LONG: 5})
    seed: int = 2000


class _Rule(NamedTuple):
    """How merges are ranked and cut. `track` is the track that follows the rule, if any does."""

    track: str | None
    p_min: float
    score: Score | None = None

    @property
    def label(self) -> str:
        return f"{'Printed score' if self.score else 'p-values'}, {100 * self.p_min:g}%"

    def clubs(self, logs: pd.DataFrame | Floats, lags: int, growth: bool = False) -> pd.DataFrame:
        found = stationarity_clubs(logs, lags, self.p_min, growth=growth, score=self.score)
        return found.membership


def _later_release(
    name: str, logs: pd.DataFrame, panel: Panel, used: Mapping[str, Provenance]
) -> pd.DataFrame | None:
    """The same countries and years, unless that release is not held or is the sample's own data."""
    if not used[panel.name].is_pinned or used[DATASETS[name]].source == panel.name:
        return None
    span = {"start": logs.index[0], "end": logs.index[-1]}
    if panel.wide(**span).reindex(columns=logs.columns).isna().any(axis=None):
        return None
    return panel.logs(units=list(logs.columns), **span)


@dataclass(frozen=True)
class _Sample:
    """`formed` holds the tables' clubs by bandwidth, and `later` gathers the later release's."""

    name: str
    logs: pd.DataFrame
    later_logs: pd.DataFrame | None
    formed: Mapping[int, pd.DataFrame]
    later: list[pd.DataFrame] = field(default_factory=list)

    def _observed(self, lags: int, rule: _Rule) -> Iterator[tuple[str, pd.DataFrame]]:
        formed = self.formed[lags]
        own = formed[formed["track"] == rule.track] if rule.track else rule.clubs(self.logs, lags)
        yield OWN_DATA, own
        if self.later_logs is not None:
            # The paper prints growth clubs for the long series alone.
            clubs = rule.clubs(self.later_logs, lags, growth=self.name == LONG)
            if rule.track:
                self.later.append(clubs.assign(sample=self.name, lags=lags, track=rule.track))
            yield "A later release", clubs

    def specifications(self, rules: list[_Rule], own: int, grid: Grid) -> Iterator[Specification]:
        values, generator = self.logs.to_numpy(), stream(grid.seed, SLUG, self.name)
        draws = range(grid.replications.get(self.name, Grid().replications[self.name]))
        walks = [random_walks_like(values, generator) for _ in draws]
        true_clubs = [one_club_like(values, generator, grid.club_root) for _ in draws]
        for lags, rule in product(sorted(self.formed), rules):
            by_chance, if_one = (
                [rule.clubs(p, lags).max() for p in z] for z in (walks, true_clubs)
            )
            for (data, clubs), kind in product(list(self._observed(lags, rule)), _KINDS):
                sizes = clubs[kind].value_counts()
                yield Specification(
                    choices={
                        "Sample": SAMPLE_NAMES[self.name],
                        "Data": data,
                        "Kind of club": kind.capitalize(),
                        "Bandwidth": str(lags),
                        "Rule for merging": rule.label,
                    },
                    estimate=len(sizes),
                    chance=fmean(counts[kind] for counts in by_chance),
                    reference=fmean(counts[kind] for counts in if_one),
                    holds=bool(
                        3 * sizes.max() <= len(clubs)
                        and len(sizes) > max(counts[kind] for counts in if_one)
                    ),
                    own=(data, lags, rule.track) == (OWN_DATA, own, "published"),
                )


def trace_curve(
    logs: list[Path],
    clubs: list[Path],
    later: list[Path],
    provenance: list[Path],
    percentiles: list[Path],
    curve: Path,
    later_clubs: Path,
    bandwidths: dict[str, int],
    p_min: float,
    grid: dict[str, Any],
) -> None:
    """`clubs` lie in a folder l<bandwidth> beside their sample's `logs`."""
    used, options = read_provenance(provenance), Grid(**grid)
    rules = [
        _Rule("published", p_min, AuthorsScore(read_percentiles(percentiles))),
        _Rule("corrected", p_min),
        *(_Rule(None, other) for other in options.p_mins if other != p_min),
    ]
    samples = []
    specifications: list[Specification] = []
    for path, release in zip(logs, later, strict=True):
        name, panel = path.parent.name, read_logs(path)
        formed = {int(c.parent.name[1:]): read_csv(c) for c in clubs if c.parents[1] == path.parent}
        sample = _Sample(
            name, panel, _later_release(name, panel, Panel.read(release), used), formed
        )
        specifications += sample.specifications(rules, bandwidths[name], options)
        samples.append(sample)
    frames = [frame.reset_index() for sample in samples for frame in sample.later]
    write_csv(later_clubs, pd.concat(frames) if frames else pd.DataFrame(columns=["sample"]))
    draws = {**Grid().replications, **options.replications}
    Curve(
        conclusion="Countries form many small convergence clubs.",
        criterion="no club has more than a third of the countries, and there are more clubs than "
        "the algorithm finds in any of our few simulated panels that are one true club",
        measure="Number of clubs",
        code="papers.hobijn_franses.compute.robustness:trace_curve",
        data=[*data_of(*bandwidths), *(LATER_RELEASES[s.name] for s in samples if s.later)],
        reference="One true club",
        specifications=specifications,
        note="The random walks start from the countries' first incomes, and have shocks of the "
        "same size as theirs. In the true club every gap has a mean of zero and an autocorrelation "
        f"of {options.club_root}; slower gaps would give more clubs. Each yardstick is a mean over "
        f"only {draws[PENN]} panels for the Penn World Table, and {draws[LONG]} for the long "
        "series, so it can be off by a few clubs.",
    ).write(curve)
