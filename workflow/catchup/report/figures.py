"""One look for every figure, and files whose bytes depend only on what is drawn."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import matplotlib as mpl
import matplotlib.backends.backend_pdf  # loaded here, once for all warm-started jobs
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler

from catchup.report.drawn import numbers_drawn
from catchup.verify.signature import NUMBERS

# Okabe and Ito's palette, which colour-blind readers can tell apart.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#333333")
GREY = "#8a8a8a"
LINE_STYLES = ("-", "--", "-.", ":")
WIDTH = 7.2
_LABEL_POINTS = 7

_STYLE: dict[Any, Any] = {
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.titlesize": 9.5,
    "axes.titlelocation": "left",
    "grid.color": "#e9e9e9",
    "font.size": 9,
    "figure.labelsize": 9,
    "legend.frameon": False,
    "legend.fontsize": 8.5,
    "lines.linewidth": 1.3,
    "figure.dpi": 170,
    # Labels can come from a user's file, where a dollar sign is not mathematics.
    "text.parse_math": False,
}


def new_figure(
    rows: int = 1, columns: int = 1, height: float = 4.2, **sharing: Any
) -> tuple[Figure, Any]:
    """A figure as wide as the text, and its axes as `subplots` returns them."""
    mpl.rcdefaults()  # a user's matplotlibrc must not change the bytes
    mpl.rcParams.update(_STYLE)
    figure = Figure(figsize=(WIDTH, height), layout="constrained")
    FigureCanvasAgg(figure)  # the layout and the PNG then share their measurements of the text
    return figure, figure.subplots(rows, columns, **sharing)


def save(figure: Figure, name: str, files: Sequence[Path]) -> None:
    """Write the figure to those of a job's files that bear its name."""
    paths = [path for path in files if path.stem == name]
    if not paths:
        raise ValueError(f"the rule has no output for the figure {name}")
    options: dict[str, dict[str, Any]] = {
        ".pdf": {"metadata": {"CreationDate": None}},
        # `catchup verify` reads the numbers from the PNG file.
        ".png": {"metadata": {NUMBERS: numbers_drawn(figure)}, "pil_kwargs": {"compress_level": 3}},
    }
    # With an engine, even a placeholder, `savefig` draws each file twice.
    if engine := figure.get_layout_engine():
        engine.execute(figure)
        figure.set_layout_engine(None)
    for path in paths:
        figure.savefig(path, **options[path.suffix])


def _spread(positions: np.ndarray, distance: float) -> np.ndarray:
    """Move sorted positions at least `distance` apart, sharing the moves between up and down."""
    steps = distance * np.arange(len(positions))
    upwards = np.maximum.accumulate(positions - steps)
    downwards = np.minimum.accumulate((positions - steps)[::-1])[::-1]
    return (upwards + downwards) / 2 + steps


def plot_labelled_paths(axes: Axes, paths: pd.DataFrame) -> None:
    """A line for each column, named at its right end in place of a legend."""
    ends = paths.ffill().iloc[-1].sort_values()
    for rank, unit in enumerate(ends.index):
        axes.plot(paths.index, paths[unit], color=COLOURS[rank % len(COLOURS)], linewidth=1)
    low, high = axes.get_ylim()
    points = 0.95 * axes.bbox.height * 72 / axes.figure.dpi
    heights = _spread(ends.to_numpy(), (high - low) * _LABEL_POINTS / points)
    axes.set_ylim(min(low, heights[0]), max(high, heights[-1]))
    axes.set_xlim(paths.index[0], paths.index[-1])
    for rank, ((unit, end), height) in enumerate(zip(ends.items(), heights, strict=True)):
        colour = COLOURS[rank % len(COLOURS)]
        place: dict[str, Any] = {"transform": axes.get_yaxis_transform(), "color": colour}
        axes.plot([1, 1.02], [end, height], linewidth=0.5, clip_on=False, scaley=False, **place)
        axes.text(1.025, height, str(unit), fontsize=_LABEL_POINTS, va="center", **place)
