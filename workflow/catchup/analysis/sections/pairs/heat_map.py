"""Every pair in one picture."""

import numpy as np
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from catchup.analysis.sample import Sample
from catchup.analysis.section import Study
from catchup.methods.common.arrays import Ints
from catchup.methods.pairwise.all_pairs import Columns
from catchup.report.figures import WIDTH, new_figure

# Neighbouring units are pooled so as to have no more rows than this.
MOST_ROWS = 160
NOTE = (
    "Units run from the highest final value to the lowest. Above the diagonal is the ADF test of "
    "each gap, and below it the test of equal long-run growth."
)
_KINDS = (
    ("#08457e", "Above: stable gap"),
    ("#7fbde6", "Above: stationary about a trend"),
    ("#ebebeb", "Above: unit root not rejected"),
    ("#c75200", "Below: growth differs"),
    ("#fbe6d0", "Below: equal growth not rejected"),
    ("#000000", "Not tested"),
)
_MOST_TICKS = 56


def _ranked(sample: Sample) -> Ints:
    return (-sample.logs.iloc[-1].to_numpy()).argsort(kind="stable")


def count_squares(sample: Sample, block: Columns) -> Ints:
    """Rows × columns × kinds."""
    size = min(MOST_ROWS, len(sample.units))
    rows = _ranked(sample).argsort() * size // len(sample.units)
    a, b, spoilt = rows[block["first"]], rows[block["second"]], block["spoilt"] > 0
    low, high = np.minimum(a, b), np.maximum(a, b)
    above = np.select([spoilt, block["adf_converges"], block["adf"]], [5, 0, 1], 2)
    below = np.select([spoilt, block["growth"]], [5, 3], 4)
    shape = (size, size, len(_KINDS))
    places = [np.ravel_multi_index(p, shape) for p in ((low, high, above), (high, low, below))]
    return np.bincount(np.concatenate(places), minlength=np.prod(shape)).reshape(shape)


def heat_map(study: Study) -> Figure:
    """Where units are pooled, a square's colour is the mean of its pairs' colours."""
    sample, pairs = study.sample, study.found["pairs"]
    sums = np.array(pairs["squares"]) @ [(*to_rgb(colour), 1) for colour, _ in _KINDS]
    ranked = np.array([sample.labels[sample.units[n]] for n in _ranked(sample)], dtype=object)
    size, units = len(sums), len(ranked)
    # An automatic layout of so many names would take longer than drawing them.
    margin = 0.3 + 0.06 * max(map(len, ranked))
    side, height = WIDTH - margin - 0.1, WIDTH + 0.55
    figure, axes = new_figure(height=height)
    figure.set_layout_engine(None)
    axes.set_position((margin / WIDTH, margin / height, side / WIDTH, side / height))
    axes.imshow(sums / np.maximum(sums[..., 3:], 1), interpolation="none")
    step = -(-units // (_MOST_TICKS if size == units else 20))
    # With every other unit named on each axis, twice as many can be found.
    down, across = np.arange(0, units, step), np.arange(step // 2, units, step)
    points = 6 if len(down) > 25 else 7.5
    # Plain text is several times quicker to draw than ticks.
    for rank in down:
        place = (-0.008, rank * size // units)
        style = {"ha": "right", "va": "center", "transform": axes.get_yaxis_transform()}
        axes.text(*place, ranked[rank], style, size=points)
    for rank in across:
        style = {"ha": "center", "va": "top", "transform": axes.get_xaxis_transform()}
        axes.text(rank * size // units, -0.008, ranked[rank], style, size=points, rotation=90)
    axes.set_axis_off()
    kinds = _KINDS if pairs["spoilt"] else _KINDS[:-1]
    patches = [Patch(color=colour, label=label) for colour, label in kinds]
    figure.legend(handles=patches, loc="upper right", ncols=2, borderaxespad=0)
    return figure
