"""Figures 1–10."""

from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure

from catchup.files import read_csv, read_logs
from catchup.papers.pesaran.design import REGION_NAMES, group_label, members
from catchup.report.figures import COLOURS, new_figure, plot_labelled_paths, save

_AXES = {"xlabel": "Year", "ylabel": "Log real GDP per head"}


def _paths(logs: pd.DataFrame) -> Figure:
    figure, axes = new_figure(height=max(3.8, 0.14 * logs.shape[1]))
    plot_labelled_paths(axes, logs)
    axes.set(**_AXES)
    return figure


def _world(logs: pd.DataFrame) -> Figure:
    figure, axes = new_figure(height=5)
    for colour, (region, name) in zip(COLOURS, REGION_NAMES.items(), strict=False):
        lines = axes.plot(logs[members(region, logs)], color=colour, linewidth=0.7, alpha=0.8)
        lines[0].set_label(name)
    axes.set(xlim=(logs.index[0], logs.index[-1]), **_AXES)
    legend = figure.legend(loc="outside lower center", ncols=3)
    for line in legend.get_lines():
        line.set_linewidth(2)
    return figure


def draw_penn(logs: list[Path], measures: Path, figures: list[Path]) -> None:
    """Each country is drawn over the longest sample that has it."""
    paths = pd.concat(map(read_logs, logs)).groupby(level=0).first()
    save(_world(paths), "pesaran-figure-1", figures)
    for number, region in enumerate(REGION_NAMES, 2):
        save(_paths(paths[members(region, paths)]), f"pesaran-figure-{number}", figures)
    draw_dispersion(measures, figures)


def draw_maddison(logs: list[Path], figures: list[Path]) -> None:
    for number, path in enumerate(logs, 7):
        save(_paths(read_logs(path)), f"pesaran-figure-{number}", figures)


def draw_dispersion(measures: Path, figures: list[Path]) -> None:
    by_group = read_csv(measures, index_col=["group", "period"])
    figure, panels = new_figure(3, 2, height=6.4, sharex=True)
    for axes, group in zip(panels.flat, ("world", *REGION_NAMES), strict=True):
        axes.plot(by_group.loc[group, "mean_difference"], label="Equal weights")
        axes.plot(by_group.loc[group, "weighted_mean_difference"], "--", label="Population weights")
        axes.set_title(group_label(group))
    for axes in panels[-1]:
        axes.set_xlabel("Year")
    figure.supylabel("Mean absolute gap in log output per head")
    figure.legend(handles=axes.get_lines(), loc="outside upper center", ncols=2)
    save(figure, "pesaran-figure-10", figures)
