"""Figures 1–4 with the rates behind them, and Figure 5."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from catchup.data.panel import Panel
from catchup.files import read_csv, write_csv
from catchup.methods.common.significance import two_sided_normal
from catchup.papers.hualde_olmo.design import (
    BASELINE,
    CAPTION_BETAS,
    FIGURES,
    MEASURES,
    TESTS,
    TEXT_BETAS,
    UNITS,
    VARIABLES,
)
from catchup.report.figures import COLOURS, GREY, new_figure, save

# A country keeps its colour from one panel to the other.
_STYLES = [*({"color": colour} for colour in COLOURS), {"color": GREY, "linestyle": "--"}]


def draw_output(panel: Path, figures: list[Path], start: int, end: int) -> None:
    data = Panel.read(panel).reaching(end, "hualde_olmo.sample.end")
    figure, panels = new_figure(2, height=6.4, sharex=True)
    for axes, (measure, label) in zip(panels, MEASURES.items(), strict=True):
        logs = data.logs(VARIABLES[measure], UNITS, start, end)
        for unit, style in zip(UNITS, _STYLES, strict=True):
            axes.plot(logs[unit], label=unit, **style)
        axes.set(ylabel=label, xmargin=0)
    axes.set_xlabel("Year")
    figure.legend(handles=axes.get_lines(), loc="outside right center")
    save(figure, "hualde-olmo-figure-5", figures)


# The paper's own lines and markers.
_TEST_STYLES: dict[str, dict[str, Any]] = {
    "pesaran": {"linestyle": ":", "marker": "+", "color": COLOURS[2]},
    "hansen": {"linestyle": "--", "marker": "d", "color": COLOURS[3]},
    "sl": {"linestyle": "-", "marker": "*", "color": COLOURS[1], "linewidth": 1},
    "dt": {"linestyle": "-", "marker": "o", "color": COLOURS[0], "linewidth": 2},
}


def with_bands(rates: pd.DataFrame) -> pd.DataFrame:
    """Add Wilson's 95% interval, which keeps a width where the rate is 0 or 1."""
    rate, weight = rates["rate"], two_sided_normal(0.05) ** 2 / rates["replications"]
    centre, half = rate + weight / 2, np.sqrt(weight * rate * (1 - rate) + weight**2 / 4)
    bounds = {"lower": centre - half, "upper": centre + half}
    return rates.assign(**{k: (v / (1 + weight)).round(6).abs() for k, v in bounds.items()})


def _curves(axes: Axes, rates: pd.DataFrame, along: str, level: float) -> None:
    """Draw these in place of any that the axes hold."""
    for drawn in (*axes.lines, *axes.collections):
        drawn.remove()
    for test, label in TESTS.items():
        curve, style = rates[rates["test"] == test].sort_values(along), _TEST_STYLES[test]
        band = curve[along], curve["lower"], curve["upper"]
        axes.fill_between(*band, color=style["color"], alpha=0.18, linewidth=0)
        axes.plot(curve[along], curve["rate"], label=label, markersize=4, **style)
    axes.axhline(level, color=GREY, linewidth=0.8, label=f"{level:.0%} level", zorder=1)


def _frame(sizes: list[int]) -> tuple[Figure, Any]:
    """All four figures share it, since its axes and layout cost more than their curves."""
    serif = {"family": "serif"}  # the sans-serif π looks like an n
    rows = len(sizes)
    figure, panels = new_figure(rows, 2, height=0.7 + 2 * rows, sharex="col", sharey=True)
    for (left, right), nobs in zip(panels, sizes, strict=True):
        right.axvspan(min(TEXT_BETAS), max(TEXT_BETAS), color="#f3f3f3", zorder=0)
        left.set_title(f"T = {nobs}, β = 1", y=1, **serif)
        right.set_title(f"T = {nobs}, π₀ = 0", y=1, **serif)
        left.set_ylabel("Rejection rate", **serif)
    left.set_ylim(-0.03, 1.03)
    left.set_xlabel("Trend in the relation, π₀/π₁ (convergence at 0)", **serif)
    right.set_xlabel("β (convergence above 0; no cointegration at 0)", **serif)
    right.set_xticks(CAPTION_BETAS)
    return figure, panels


def draw_rates(rates: list[Path], figures: list[Path], table: Path, level: float) -> None:
    every = with_bands(pd.concat(map(read_csv, rates), ignore_index=True))
    write_csv(table, every)
    shown = every[
        (every["variant"] == BASELINE) & (every["stage"] == "both") & (every["delay"] == 0)
    ]
    figure, panels = _frame(sorted(set(shown["nobs"])))
    for number, (phi1, rho) in FIGURES.items():
        design = shown[(shown["phi1"] == phi1) & (shown["rho"] == rho)]
        for (left, right), (_, rows) in zip(panels, design.groupby("nobs"), strict=True):
            _curves(left, rows[rows["beta"] == 1], "trend_ratio", level)
            _curves(right, rows[rows["trend_ratio"] == 0], "beta", level)
        if not figure.legends:
            figure.legend(handles=left.get_lines(), loc="outside upper center", ncols=5)
        save(figure, f"hualde-olmo-figure-{number}", figures)
