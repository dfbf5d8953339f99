"""Lay out the picture of a paper's printed results: a square for each, grouped by verdict."""

from collections.abc import Iterable
from dataclasses import dataclass

from catchup.verdicts.cell import MEANINGS, Judgement
from catchup.verdicts.score import EASY_KINDS

ROWS = 18
# Each fills most or little of a place that is ten units wide.
_SQUARE, _SMALL_SQUARE = "m1 1h8v8h-8z", "m2.5 2.5h5v5h-5z"


@dataclass(frozen=True)
class Mosaic:
    """`paths` holds an SVG path for each verdict. Squares fill the columns from left to right."""

    columns: int
    paths: dict[str, str]
    rows: int = ROWS


def mosaic_of(judgements: Iterable[Judgement]) -> Mosaic:
    order = list(MEANINGS)
    squares = sorted((order.index(j.verdict), j.kind in EASY_KINDS) for j in judgements)
    paths: dict[str, list[str]] = {}
    for place, (verdict, easy) in enumerate(squares):
        column, row = divmod(place, ROWS)
        shape = _SMALL_SQUARE if easy else _SQUARE
        paths.setdefault(order[verdict], []).append(f"M{10 * column} {10 * row}{shape}")
    columns = -(-len(squares) // ROWS)
    return Mosaic(columns, {verdict: "".join(shapes) for verdict, shapes in paths.items()})
