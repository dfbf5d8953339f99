"""Figures 1 and 2, and the gaps with their trends."""

from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure

from catchup.files import read_json
from catchup.papers.beyaert.compute.gaps import read_sample
from catchup.papers.beyaert.design import COUNTRIES, US_PAIRS, Results
from catchup.report.figures import COLOURS, GREY, LINE_STYLES, new_figure, save


def _output(logs: pd.DataFrame) -> Figure:
    figure, axes = new_figure(height=4.8)
    floor = logs.min(axis=None) - 0.1
    axes.fill_between(logs.index, floor, logs["USA"], color="#f3dcd3", label=COUNTRIES["USA"])
    for rank, pair in enumerate(US_PAIRS):
        style = {"color": COLOURS[rank % len(COLOURS)], "linestyle": LINE_STYLES[rank // 4]}
        axes.plot(logs[pair.country], label=pair.name, linewidth=1.1, **style)
    axes.set(xlabel="Year", ylabel="Log real GDP per head", xmargin=0)
    axes.set_ylim(bottom=floor)
    axes.legend(loc="upper left", ncols=2)
    return figure


def _japan(logs: pd.DataFrame) -> Figure:
    figure, axes = new_figure(height=3.6)
    axes.axhline(0, color=GREY, linewidth=0.8)
    for benchmark, style in zip(("USA", "DEU"), LINE_STYLES, strict=False):
        axes.plot(logs[benchmark] - logs["JPN"], style, label=f"{COUNTRIES[benchmark]} − Japan")
    axes.set(xlabel="Year", ylabel="Gap in log real GDP per head", xmargin=0)
    axes.legend(loc="upper left")
    return figure


def _gaps(logs: pd.DataFrame, trends: Results) -> Figure:
    figure, panels = new_figure(2, 4, height=4.2, sharex=True, sharey=True)
    time = logs.index.to_numpy() - logs.index.to_numpy().mean()
    for axes, pair in zip(panels.flat, US_PAIRS, strict=True):
        gap = logs[pair.benchmark] - logs[pair.country]
        axes.axhline(0, color=GREY, linewidth=0.8)
        axes.plot(gap, linewidth=1)
        axes.plot(logs.index, gap.mean() + trends[f"{pair.trend_key}/trend"] * time, "--")
        axes.set_title(pair.name)
    figure.supxlabel("Year")
    figure.supylabel("Log GDP per head: United States − country")
    return figure


def draw_figures(panel: Path, trends: Path, figures: list[Path], start: int, end: int) -> None:
    logs = read_sample(panel, start, end)
    save(_output(logs), "beyaert-figure-1", figures)
    save(_japan(logs), "beyaert-figure-2", figures)
    save(_gaps(logs, read_json(trends)), "beyaert-figure-gaps", figures)
