"""A table, and all the verdicts, as CSV with unrounded numbers."""

import csv
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from catchup.exhibits import Table, parts
from catchup.verdicts.cell import Judgement

CELLS_COLUMNS = (
    "cell",
    "printed",
    "computed",
    "corrected",
    "verdict",
    "data",
    "note",
    "vintage_spread",
)
TABLE_COLUMNS = ("cell", "panel", "row", "column", "computed", "corrected", "printed", "verdict")


def _write(path: Path, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream, lineterminator="\n").writerows([header, *rows])


def write_cells(path: Path, judgements: Iterable[Judgement]) -> None:
    _write(path, CELLS_COLUMNS, ([getattr(j, name) for name in CELLS_COLUMNS] for j in judgements))


def write_table(path: Path, table: Table, judgements: Mapping[str, Judgement]) -> None:
    rows = []
    for cell in table.cells:
        place = (cell.panel, ", ".join(parts(cell.row)), ", ".join(parts(cell.column)))
        judged = judgements.get(cell.name)
        against = (judged.printed, judged.verdict) if judged else ("", "")
        rows.append((cell.name, *place, cell.value, cell.corrected, *against))
    _write(path, TABLE_COLUMNS, rows)
