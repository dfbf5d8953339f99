"""The paper's figures: the merges, and the clubs on the map with their paths."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from catchup.papers.hobijn_franses.compute.outcomes import Outcome, read_samples
from catchup.papers.hobijn_franses.design import LONG, PENN, SLUG, TRACKS, roster
from catchup.report.club_map import club_map
from catchup.report.club_paths import club_paths
from catchup.report.figures import COLOURS, GREY, new_figure, save


def draw_clubs(
    logs: list[Path], results: list[Path], figures: list[Path], bandwidths: dict[str, int]
) -> None:
    samples = read_samples(logs, results, bandwidths)
    for track in TRACKS:
        world = club_map(samples[PENN].listed.membership(track, "relative"))
        save(world, f"{SLUG}-figure-map-{track}", figures)
        for name, sample in samples.items():
            relative, perfect = (
                sample.listed.membership(track, s) for s in ("relative", "perfect")
            )
            paths = club_paths(sample.logs, relative, perfect, most=len(relative))
            save(paths, f"{SLUG}-figure-paths-{name}-{track}", figures)


_STAGES: dict[str, dict[str, Any]] = {
    "perfect": {"color": COLOURS[0], "marker": "o"},
    "relative": {"color": COLOURS[1], "marker": "s"},
    "growth": {"color": COLOURS[2], "marker": "^"},
}


def _add_key(figure: Figure) -> None:
    handles = [
        Line2D([], [], label=f"Merge into a {stage} club", linestyle="", markersize=4, **style)
        for stage, style in _STAGES.items()
    ]
    figure.legend(handles=handles, loc="outside lower center", ncols=len(handles))


def _pvalues(outcome: Outcome, p_min: float) -> Figure:
    figure, panels = new_figure(1, 2, height=3.3, sharey=True)
    for axes, (track, heading) in zip(panels, TRACKS.items(), strict=True):
        merges = outcome.merges(track)
        for stage, style in _STAGES.items():
            steps = np.flatnonzero(merges["stage"] == stage)
            axes.plot(steps + 1, merges["pvalue"].iloc[steps], linestyle="", markersize=3, **style)
        axes.axhline(p_min, color=GREY, linestyle="--", linewidth=0.8)
        axes.set(title=heading, xlabel="Merge", yscale="log", ylim=(p_min / 1.5, 1.2))
    panels[0].yaxis.set_major_formatter("{x:g}")
    panels[0].set_ylabel("P-value of the merged club")
    _add_key(figure)
    return figure


def _tree(axes: Axes, units: list[str], merges: pd.DataFrame) -> None:
    pairs = list(zip(merges["first"], merges["second"], strict=True))
    leaves = {unit: [unit] for unit in units}
    for first, second in pairs:
        leaves[roster([*first.split(), *second.split()])] = leaves.pop(first) + leaves.pop(second)
    order = [unit for club in leaves.values() for unit in club]
    tips = {unit: (0, float(row)) for row, unit in enumerate(order)}
    for step, merge in enumerate(merges.itertuples(), 1):
        (x1, y1), (x2, y2) = tips.pop(merge.first), tips.pop(merge.second)
        middle, style = (y1 + y2) / 2, _STAGES[merge.stage]
        axes.plot([x1, step, step, x2], [y1, y1, y2, y2], color=style["color"], linewidth=1)
        axes.plot(step, middle, markersize=4, zorder=3, **style)
        axes.text(step + 0.2, middle - 0.1, f"{merge.pvalue:.3f}", size=6.5, va="bottom")
        tips[roster([*merge.first.split(), *merge.second.split()])] = step, middle
    for x, y in tips.values():
        axes.plot([x, len(merges) + 2], [y, y], color=GREY, linewidth=0.6, linestyle=":")
    axes.set_yticks(range(len(order)), order)
    axes.set(xlabel="Merge", xlim=(0, len(merges) + 2), ylim=(len(order) - 0.5, -0.5))
    axes.set_xticks(range(1, len(merges) + 1, 1 + len(merges) // 16))
    axes.grid(False)


def _trees(outcome: Outcome, units: list[str]) -> Figure:
    figure, panels = new_figure(1, 2, height=1 + 0.22 * len(units))
    for axes, (track, heading) in zip(panels, TRACKS.items(), strict=True):
        _tree(axes, units, outcome.merges(track))
        axes.set_title(heading)
    _add_key(figure)
    return figure


def draw_merges(
    logs: list[Path],
    results: list[Path],
    figures: list[Path],
    bandwidths: dict[str, int],
    p_min: float,
) -> None:
    samples = read_samples(logs, results, bandwidths)
    save(_pvalues(samples[PENN].listed, p_min), f"{SLUG}-figure-pvalues", figures)
    save(_trees(samples[LONG].listed, list(samples[LONG].logs)), f"{SLUG}-figure-merges", figures)
