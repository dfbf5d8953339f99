"""The numbers that a figure draws, apart from anything that its layout or its style decides."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import Collection, QuadMesh
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from catchup.verify.signature import signature


def _in_data(axes: Axes, points: Any, transform: Any) -> np.ndarray:
    """The coordinates that are on the axes' scales: of a horizontal rule, only its height."""
    on_scale = list(transform.contains_branch_seperately(axes.transData))
    return np.ma.filled(np.ma.asarray(points, dtype=float), np.nan).reshape(-1, 2)[:, on_scale]


def _of_collection(axes: Axes, marks: Collection) -> Iterator[Any]:
    if marks.get_array() is not None:
        yield np.ma.filled(np.ma.asarray(marks.get_array(), dtype=float), np.nan)
    elif len(colours := marks.get_facecolor()) > 1:  # a map's colours are its result
        yield colours
    if isinstance(marks, QuadMesh):
        return
    yield _in_data(axes, marks.get_offsets(), marks.get_offset_transform())
    if paths := [path.vertices for path in marks.get_paths()]:
        yield _in_data(axes, np.concatenate(paths), marks.get_transform())


def _of_axes(axes: Axes) -> Iterator[Any]:
    for line in axes.lines:
        if line.get_clip_on():  # not one that leads to a label outside
            yield _in_data(axes, line.get_xydata(), line.get_transform())
    for marks in axes.collections:
        yield from _of_collection(axes, marks)
    for patch in axes.patches:
        corners = (
            patch.get_bbox().get_points()
            if isinstance(patch, Rectangle)
            else patch.get_patch_transform().transform(patch.get_path().vertices)
        )
        yield _in_data(axes, corners, patch.get_data_transform())
    for image in axes.images:
        yield np.ma.filled(np.ma.asarray(image.get_array(), dtype=float), np.nan)


def numbers_drawn(figure: Figure) -> str:
    """The signature of its lines, points, bars, areas and images."""
    panels = (axes for axes in figure.axes if axes.get_label() != "<colorbar>")
    arrays = [np.ravel(array) for axes in panels for array in _of_axes(axes)]
    return signature(np.concatenate(arrays or [np.empty(0)]))
