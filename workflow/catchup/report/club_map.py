"""A map of clubs. Clubs can outnumber colours, so countries also bear their club's number."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_hex, to_rgb
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from catchup.errors import DataError
from catchup.methods.common.arrays import Floats
from catchup.report.figures import WIDTH, new_figure
from catchup.report.outlines import equal_earth, outlines, territories

_ALONE, _ABSENT = "#9a9a9a", "#f0f0f0"
# Without its greys, which mean something else here, and paler, so that black numbers show.
_PALETTE = [
    to_hex(0.8 * np.array(to_rgb(colormaps["tab20"](index))) + 0.2)
    for index in (*range(0, 20, 2), *range(1, 20, 2))
    if index not in (14, 15)
]
# Where small countries crowd on a world map: south-west and north-east corners.
_CLOSE_UPS = {
    "Central America and the Caribbean": ((-96, 3), (-59, 26)),
    "Europe and the Mediterranean": ((-13, 29), (46, 66)),
    "West and Central Africa": ((-19, -14), (37, 21)),
}
_LABEL_POINTS = 6


class _Piece(NamedTuple):
    code: str
    ring: Floats
    area: float
    centre: Floats


def _piece(code: str, ring: Floats) -> _Piece:
    following = np.roll(ring, -1, axis=0)
    cross = ring[:, 0] * following[:, 1] - following[:, 0] * ring[:, 1]
    return _Piece(code, ring, abs(cross.sum()) / 2, cross @ (ring + following) / (3 * cross.sum()))


def _draw(
    axes: Axes,
    window: Floats,
    inches: float,
    pieces: list[_Piece],
    colours: Mapping[str, str],
    labels: list[tuple[Floats, str]],
) -> None:
    """Show the window between two corners, `inches` wide. A label gives way to earlier ones."""
    shown = [
        p for p in pieces if (p.ring.max(0) > window[0]).all() and (p.ring.min(0) < window[1]).all()
    ]
    fills = [colours.get(piece.code, _ABSENT) for piece in shown]
    rings = [piece.ring for piece in shown]
    axes.add_collection(PolyCollection(rings, facecolors=fills, edgecolors="white", linewidths=0.3))
    axes.set(xlim=window[:, 0], ylim=window[:, 1], aspect="equal", xticks=[], yticks=[])
    axes.spines[:].set(visible=True, color="#cccccc", linewidth=0.6)
    room = np.array([1.35, 0.95]) * _LABEL_POINTS / 72 * np.ptp(window[:, 0]) / inches
    taken: list[Floats] = []
    for place, text in labels:
        inside = (window[0] + room / 2 < place).all() and (place < window[1] - room / 2).all()
        if inside and not any((np.abs(place - other) < room).all() for other in taken):
            taken.append(place)
            axes.text(
                place[0], place[1], text, size=_LABEL_POINTS, ha="center", va="center_baseline"
            )


def _club_colours(labels: list[tuple[Floats, str]]) -> dict[str, str]:
    """Each club takes the colour whose nearest use is furthest from its members."""
    used = {colour: np.empty((0, 2)) for colour in _PALETTE}
    colours = {}
    for club in dict.fromkeys(text for _, text in labels):
        places = np.array([place for place, text in labels if text == club])
        distances = [
            np.linalg.norm(places[:, None] - others, axis=2).min(initial=np.inf)
            for others in used.values()
        ]
        colours[club] = colour = _PALETTE[np.argmax(distances)]
        used[colour] = np.vstack([used[colour], places])
    return colours


def _inside(piece: _Piece, window: Floats) -> bool:
    return bool(((window[0] < piece.centre) & (piece.centre < window[1])).all())


def club_map(clubs: pd.Series) -> Figure:
    """Map each unit's club number. The index holds countries' names or three-letter codes.

    The view fits the units. `outlines.undrawable` lists those that are left out.
    """
    owners = territories(clubs.index)
    if not owners:
        raise DataError("none of the units is a country that the map can draw")
    shared = clubs[clubs.duplicated(keep=False)].to_dict()
    # Largest first, so that an enclave is painted over its neighbour.
    pieces = [_piece(code, ring) for code, rings in outlines().items() for ring in rings]
    pieces.sort(key=lambda piece: -piece.area)
    mainlands = {owners[p.code]: p for p in reversed(pieces) if p.code in owners}
    labels = [
        (piece.centre, str(shared[unit]))
        for unit, piece in sorted(mainlands.items(), key=lambda item: -item[1].area)
        if unit in shared
    ]
    of_club = _club_colours(labels)
    colours = {c: of_club[str(shared[u])] if u in shared else _ALONE for c, u in owners.items()}

    points = np.concatenate([piece.ring for piece in mainlands.values()])
    width, height = 1.06 * np.ptp(points, axis=0)
    size = np.array([max(width, 1.3 * height), max(height, width / 3)])
    window = (points.min(axis=0) + points.max(axis=0) + np.outer([-1, 1], size)) / 2
    corners = {name: equal_earth(np.array(box, dtype=float)) for name, box in _CLOSE_UPS.items()}
    close_ups = {
        name: box
        for name, box in corners.items()
        if size[0] > 4 * np.ptp(box[:, 0])
        and sum(_inside(piece, box) for piece in mainlands.values()) > 3
    }

    shapes = [np.ptp(box[:, 0]) / np.ptp(box[:, 1]) for box in close_ups.values()]
    heights = [WIDTH * size[1] / size[0], *([min(WIDTH / sum(shapes), 2.4)] if shapes else [])]
    figure, main = new_figure(height=sum(heights) + 0.3 + 0.15 * bool(shapes))
    grid = figure.add_gridspec(len(heights), 1, height_ratios=heights)
    main.set_subplotspec(grid[0])
    _draw(main, window, WIDTH, pieces, colours, labels)
    if close_ups:
        row = grid[1].subgridspec(1, len(shapes), width_ratios=shapes)
        for column, (name, box) in enumerate(close_ups.items()):
            axes = figure.add_subplot(row[column])
            _draw(axes, box, heights[1] * shapes[column], pieces, colours, labels)
            axes.set_title(name, size=8)
    key = {"In the club of this number": _PALETTE[0], "Alone": _ALONE, "Not in the sample": _ABSENT}
    handles = [Patch(facecolor=colour, label=label) for label, colour in key.items()]
    figure.legend(handles=handles, loc="outside lower center", ncols=len(handles))
    return figure
