"""The job that counts the pairs that D_T alone finds, under each choice and in random walks."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np

from catchup.data.sources import sources
from catchup.methods.cointegration.positive_cointegration import column_correlations
from catchup.methods.common.arrays import Floats, Ints
from catchup.methods.common.seeds import stream
from catchup.papers.hualde_olmo.compute.application import Application, as_published
from catchup.papers.hualde_olmo.compute.four_tests import Conventions, FourTests
from catchup.papers.hualde_olmo.design import AS_PUBLISHED, DATASET, MEASURES, PAIRS, SLUG, UNITS
from catchup.papers.prose import OWN_DATA, with_own
from catchup.verdicts.robustness import Curve, Specification

_SHORTEST_SAMPLE = 20
# The window M, the lags of the ADF regressions, and the level.
_Setting = tuple[int, int, float]


@dataclass(frozen=True)
class Grid:
    """The options beside those of the chapter's own tables."""

    starts: Sequence[int] = (1995,)
    windows: Sequence[int] = (1, 2, 3)
    adf_lags: Sequence[int] = (1, 2, 4)
    levels: Sequence[float] = (0.01, 0.05, 0.1)
    replications: int = 100


def _levels(sample: Application) -> Floats:
    """Periods × measures × units."""
    return np.stack([sample.logs[measure] for measure in MEASURES], axis=1)


def random_walks(levels: Floats, replications: int, seed: int) -> Floats:
    """Panels down a new second axis, whose steps have the mean and covariance of the data's."""
    steps = np.diff(levels, axis=0)
    count, drift = len(steps), steps.mean(axis=0)
    weights = stream(seed, SLUG, "walks", count).standard_normal((count + 1, replications, count))
    return (drift + np.tensordot(weights, steps - drift, 1) / np.sqrt(count - 1)).cumsum(axis=0)


def _found_by_dt_alone(panels: Floats, how: Conventions, grid: Grid) -> dict[_Setting, Ints]:
    """For each of periods × panels × measures × units, the number of such pairs."""
    nobs, count = panels.shape[:2]
    y, x = (panels[..., side].reshape(nobs, -1) for side in np.triu_indices(len(UNITS), 1))
    relation, counts = how.relation(y, x), {}
    rivals = {lags: replace(how, adf_lags=lags).rivals(y, x, 1) for lags in grid.adf_lags}
    for window in grid.windows:
        correlations = column_correlations(y, x, window - 1)
        pvalue = correlations.pvalue(how.null(nobs))
        for lags, level in product(grid.adf_lags, grid.levels):
            found = FourTests(level, rivals[lags], relation, correlations, pvalue).convergence()
            alone = found["dt"] & ~found["pesaran"] & ~found["hansen"]
            counts[window, lags, level] = alone.reshape(count, -1).sum(axis=1)
    return counts


def _specifications(
    releases: dict[str, Application], spans: list[tuple[int, int]], grid: Grid
) -> Iterator[Specification]:
    """The first release and the first span are those of the chapter's tables."""
    main = releases[OWN_DATA]
    how = main.how
    own = how.window_at(len(main.logs["total"])), AS_PUBLISHED["adf_lags"], how.level
    grid = replace(
        grid,
        windows=with_own(own[0], grid.windows),
        adf_lags=with_own(own[1], grid.adf_lags),
        levels=with_own(own[2], grid.levels),
    )
    for start, end in spans:
        observed = np.stack([_levels(data.between(start, end)) for data in releases.values()], 1)
        walks = random_walks(observed[:, 0], grid.replications, how.seed)
        counts = _found_by_dt_alone(np.concatenate([observed, walks], axis=1), how, grid)
        for (position, label), (setting, found) in product(enumerate(releases), counts.items()):
            chance = float(found[len(releases) :].mean())
            yield Specification(
                choices={
                    "Data": label,
                    "Sample": f"{start}–{end}",
                    "Window M": str(setting[0]),
                    "Lags of the ADF tests": str(setting[1]),
                    "Level": f"{setting[2]:.0%}",
                },
                estimate=int(found[position]),
                chance=chance,
                holds=bool(found[position] > chance),
                own=(position, (start, end), setting) == (0, spans[0], own),
            )


def trace_curve(
    panels: list[Path],
    provenance: list[Path],
    curve: Path,
    start: int,
    end: int,
    earlier_end: int,
    conventions: dict[str, Any],
    grid: dict[str, Any],
) -> None:
    options = Grid(**grid)
    held = as_published(panels, provenance, start, end, Conventions(**conventions))
    releases = {
        OWN_DATA if n == DATASET else sources()[n].vintage: data for n, data in held.items()
    }
    spans = [
        (first, last)
        for first, last in product(with_own(start, options.starts), (end, earlier_end))
        if start <= first <= last + 1 - _SHORTEST_SAMPLE
    ]
    Curve(
        conclusion="The new test finds convergence where the usual unit root tests find none.",
        criterion="the new test finds more pairs that Pesaran's and Hansen's tests both miss than "
        "it does, on average, among random walks",
        measure=f"Pairs that only the new test finds, of {len(MEASURES) * len(PAIRS)}",
        code="papers.hualde_olmo.compute.robustness:trace_curve",
        data=list(held),
        chance="Mean among random walks",
        specifications=list(_specifications(releases, spans, options)),
        note=f"Both measures of output count. The {options.replications} panels of random walks "
        "have the means and covariances of the data's growth rates. The bar is low: where random "
        "walks give less than one pair on average, a single pair clears it. The paper states no "
        "window and no lags, so the highlighted specification is that of our Table 4.",
    ).write(curve)
