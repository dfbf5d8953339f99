"""A small panel of paths for each club.

All panels share one set of axes, measured in inches. Axes of their own would take twice as long
to draw.
"""

import math
import textwrap

import numpy as np
import pandas as pd
from matplotlib import rcParams
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Bbox

from catchup.methods.common.arrays import Floats
from catchup.report.figures import COLOURS, GREY, WIDTH, new_figure

# Above this many members, a panel shows evenly spaced ranks of their means, both ends included.
_MOST_LINES = 60
# In inches: room for the ticks' labels and the titles around each panel, and for the axes' labels.
_LEFT, _ABOVE, _MARGIN = 0.36, 0.34, 0.28
_LETTERS_PER_INCH = 15.5
_TICK, _PAD, _POINTS = 0.03, 0.05, 6.5


def _period_ticks(periods: pd.Index, count: int) -> dict[int, str]:
    """Positions and labels: round years if the periods are years, or else evenly spaced."""
    if pd.api.types.is_integer_dtype(periods):
        years = MaxNLocator(count, integer=True, steps=[1, 2, 5, 10]).tick_values(*periods[[0, -1]])
        positions = np.flatnonzero(periods.isin(years))
    else:
        positions = np.unique(
            ((np.arange(count - 1) + 0.5) * len(periods) / (count - 1)).astype(int)
        )
    return {position: str(periods[position]) for position in positions.tolist()}


def _title(name: str, units: pd.Index, letters: int) -> str:
    """The members' names if two lines hold them, or else their number."""
    names = [str(unit) for unit in units]
    members = (", " if any(" " in unit for unit in names) else " ").join(names)
    lines = textwrap.wrap(f"{name}: {members}", letters)
    return "\n".join(lines) if len(lines) <= 2 else f"{name}: {len(names):,} units"


def _scale(paths: Floats) -> tuple[float, float, Floats, list[str]]:
    """The panel's lowest and highest value, and the ticks between them with their labels."""
    margin = 0.05 * float(np.ptp(paths)) or 0.05
    low, high = paths.min() - margin, paths.max() + margin
    ticks = np.asarray(MaxNLocator(3, steps=[1, 2, 5, 10]).tick_values(low, high))
    decimals = max(0, math.ceil(-math.log10(ticks[1] - ticks[0]) - 0.01))
    ticks = ticks[(low <= ticks) & (ticks <= high)]
    return low, high, ticks, [f"{tick:z.{decimals}f}".replace("-", "−") for tick in ticks]


def _panel(
    axes: Axes, box: Bbox, paths: Floats, colours: list[str], periods: dict[int, str]
) -> None:
    """Draw the paths in the box, with a scale on its left and these periods' labels below it."""
    ranks = np.linspace(0, len(colours) - 1, min(len(colours), _MOST_LINES)).round().astype(int)
    shown = np.argsort(paths.mean(axis=0), kind="stable")[ranks]
    low, high, ticks, labels = _scale(paths[:, shown])
    across = np.linspace(box.x0, box.x1, len(paths))
    lines = [
        np.column_stack([across, np.interp(paths[:, unit], (low, high), box.intervaly)])
        for unit in shown
    ]
    frame = [[(box.x0, box.y1), (box.x0, box.y0), (box.x1, box.y0)]]
    grid = []
    for y, label in zip(np.interp(ticks, (low, high), box.intervaly), labels, strict=True):
        frame.append([(box.x0 - _TICK, y), (box.x0, y)])
        grid.append([(box.x0, y), (box.x1, y)])
        axes.text(box.x0 - _PAD, y, label, size=_POINTS, ha="right", va="center_baseline")
    for position, label in periods.items():
        frame.append([(across[position], box.y0 - _TICK), (across[position], box.y0)])
        axes.text(across[position], box.y0 - _PAD, label, size=_POINTS, ha="center", va="top")
    width = 0.9 if len(shown) <= 10 else 0.4
    for collection in (
        LineCollection(grid, colors=rcParams["grid.color"], linewidths=0.8),
        LineCollection(lines, colors=[colours[u] for u in shown], linewidths=width, label="paths"),
        LineCollection(frame, colors="black", linewidths=0.8),
    ):
        axes.add_collection(collection, autolim=False)


def club_paths(
    logs: pd.DataFrame,
    clubs: pd.Series,
    subclubs: pd.Series | None = None,
    *,
    xlabel: str = "Year",
    ylabel: str = "Log real GDP per head",
    most: int = 49,
) -> Figure:
    """Draw the `most` largest clubs, each on its own scale, and then all lone units together.

    `logs` is periods × units, and `clubs` gives each unit's club number. Within a panel, units of
    one of the `subclubs` share a colour. The figure says how many clubs or lines it leaves out.
    """
    sizes = clubs.value_counts().sort_index().sort_values(ascending=False, kind="stable")
    shared = sizes.index[sizes > 1]
    groups = {f"Club {club}": clubs.index[clubs == club] for club in shared[:most]}
    if len(alone := clubs.index[~clubs.isin(shared)]):
        groups["Alone"] = alone
    omissions = []
    if len(shared) > most:
        omissions.append(f"The {most} largest of {len(shared):,} clubs.")
    if max(map(len, groups.values())) > _MOST_LINES:
        omissions.append(f"At most {_MOST_LINES} lines a panel, from the lowest to the highest.")

    columns = min(5, math.ceil(math.sqrt(len(groups))))
    rows = math.ceil(len(groups) / columns)
    width = (WIDTH - _MARGIN - 0.15) / columns - _LEFT
    height = min(0.62 * width, 3)
    below = 2 * _MARGIN
    total = rows * (height + _ABOVE) + below
    figure, axes = new_figure(height=total)
    figure.set_layout_engine(None)
    axes.set(position=(0, 0, 1, 1), xlim=(0, WIDTH), ylim=(0, total))
    axes.set_axis_off()
    ticks = _period_ticks(logs.index, 3 if columns > 2 else 5)
    for position, (name, units) in enumerate(groups.items()):
        row, column = divmod(position, columns)
        left = _MARGIN + _LEFT + column * (width + _LEFT)
        box = Bbox.from_bounds(left, total - (row + 1) * (height + _ABOVE), width, height)
        shades = range(len(units)) if subclubs is None else pd.factorize(subclubs[units])[0]
        colours = [GREY if name == "Alone" else COLOURS[shade % len(COLOURS)] for shade in shades]
        lowest = position >= len(groups) - columns
        _panel(axes, box, logs[units].to_numpy(), colours, ticks if lowest else {})
        title = _title(name, units, int(_LETTERS_PER_INCH * (width + _LEFT)))
        axes.text(box.x0, box.y1 + _TICK, title, size=_POINTS, label="title")
    figure.supxlabel(f"{xlabel}. {' '.join(omissions)}" if omissions else xlabel, y=0.08 / total)
    figure.supylabel(ylabel, x=0.01)
    return figure
