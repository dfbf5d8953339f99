"""What the exhibits of a statistic by period share. Their tables are indexed by position."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from catchup.analysis.sample import Sample
from catchup.methods.common.arrays import Floats
from catchup.report.figures import new_figure

_MOST_ROWS = 18


def some_rows(sample: Sample, table: pd.DataFrame) -> pd.DataFrame:
    """Rows at even steps, and the last, under their periods' names."""
    step = -(-len(table) // _MOST_ROWS)
    shown = sorted({*range(0, len(table), step), len(table) - 1})
    return table.iloc[shown].rename(index=sample.periods.__getitem__)


def period_figure(
    sample: Sample, positions: pd.Index, xlabel: str, ylabel: str
) -> tuple[Figure, Axes, Floats]:
    """Axes with a line at zero, and the years at which to plot these positions."""
    figure, axes = new_figure(height=3.2)
    axes.axhline(0, color="black", linewidth=0.6)
    axes.set(xlabel=xlabel, ylabel=ylabel)
    axes.locator_params(axis="x", integer=True, nbins=7)
    return figure, axes, np.array(sample.years)[positions]
