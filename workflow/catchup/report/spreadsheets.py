"""A table, all the verdicts and all the specifications, as CSV with unrounded numbers."""

import csv
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from catchup.exhibits import Table, parts
from catchup.report.codebook import CELLS, ROBUSTNESS, TABLE, CsvFile
from catchup.verdicts.cell import Judgement
from catchup.verdicts.robustness import Curve


def _write(path: Path, kind: CsvFile, rows: Iterable[Sequence[object]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream, lineterminator="\n").writerows([list(kind.columns), *rows])


def write_cells(path: Path, judgements: Iterable[Judgement]) -> None:
    _write(path, CELLS, ([getattr(j, name) for name in CELLS.columns] for j in judgements))


def write_robustness(path: Path, curves: Mapping[str, Curve]) -> None:
    rows = (
        (paper, spec.name, spec.estimate, spec.chance, spec.holds)
        for paper, curve in curves.items()
        for spec in curve.specifications
    )
    _write(path, ROBUSTNESS, rows)


def write_table(path: Path, table: Table, judgements: Mapping[str, Judgement]) -> None:
    rows = []
    for cell in table.cells:
        place = (cell.panel, ", ".join(parts(cell.row)), ", ".join(parts(cell.column)))
        judged = judgements.get(cell.name)
        against = (judged.printed, judged.verdict) if judged else ("", "")
        rows.append((cell.name, *place, cell.value, cell.corrected, *against))
    _write(path, TABLE, rows)
