"""A build's differences from the record, in the order in which a reader wants them."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from catchup.data.provenance import Provenance
from catchup.exhibits import Cell, Table
from catchup.verdicts.judged_chapter import ReviewedChapter
from catchup.verdicts.review import Claim
from catchup.verify.panels import Update, update_of
from catchup.verify.record import Change, as_number, differences, expected_for
from catchup.verify.snapshot import CLAIMS, DATA, results_of

_WORD = re.compile(r"[^\W\d]+")


@dataclass(frozen=True)
class Turn:
    """A conclusion that is not as recorded. `claim` is None unless it is a present claim."""

    chapter: ReviewedChapter
    claim: Claim | None
    change: Change


@dataclass(frozen=True)
class NewData:
    used: Provenance
    change: Change
    update: Update | None


@dataclass(frozen=True)
class TableMoves:
    """`moves` are in both the record and the build, the largest first."""

    chapter: ReviewedChapter
    table: Table
    moves: list[tuple[Cell, Change]]
    added: int
    gone: int


def _size(change: Change, typical: float) -> float:
    """A changed word comes first, and a sentence in which only numbers changed comes last."""
    sizes = [0.0]
    for column, old, new in change.columns:
        before, after = as_number(old.replace(",", "")), as_number(new.replace(",", ""))
        if before is not None and after is not None:
            # A number near zero is measured against its column.
            sizes.append(abs(after - before) / max(abs(before), abs(after), typical, 1e-300))
        elif column in ("computed", "corrected") and _WORD.findall(old) != _WORD.findall(new):
            sizes.append(float("inf"))
    return max(sizes)


def _update_rows(name: str, update: Update) -> Iterator[tuple[str, str, str]]:
    for unit, spans in update.spans.items():
        before, after = (f"{span[0]}–{span[1]}" if span else "" for span in spans)
        yield f"{name}/{unit}/periods", before, after
    for (unit, variable), (old, new) in update.recounted.items():
        yield f"{name}/{unit}/{variable}/count", str(old), str(new)
    for found in update.revisions:
        yield f"{name}/{found.unit}/{found.variable}/mean", str(found.before), str(found.after)


def _table_moves(chapter: ReviewedChapter, table: Table, changes: list[Change]) -> TableMoves:
    cells = {cell.name: cell for cell in table.cells}
    columns: dict[str, list[float]] = {str(cell.column): [] for cell in table.cells}
    for cell in table.cells:
        if isinstance(cell.value, int | float):
            columns[str(cell.column)].append(abs(cell.value))
    typical = {column: median(values or [0]) for column, values in columns.items()}
    moves = [(cells[c.key.name], c) for c in changes if c.expected and c.found]
    moves.sort(key=lambda move: -_size(move[1], typical[str(move[0].column)]))
    added = sum(change.expected is None for change in changes)
    return TableMoves(chapter, table, moves, added, len(changes) - len(moves) - added)


@dataclass(frozen=True)
class Moves:
    turns: list[Turn]
    data: list[NewData]
    tables: list[TableMoves]
    cells: list[Change]

    @classmethod
    def of(
        cls,
        chapters: Sequence[ReviewedChapter],
        tables: Path,
        panels: Mapping[str, Path],
        records: Sequence[Path],
    ) -> "Moves":
        found = results_of(chapters, tables)
        record = expected_for(found, records, [chapter.name for chapter in chapters])
        changes: dict[tuple[str, str], list[Change]] = {}
        for change in differences(record, found, figures=False):
            changes.setdefault(change.key[:2], []).append(change)
        turns, data, moved = [], {}, []
        for chapter in chapters:
            claims = {claim.key: claim for claim in chapter.claims}
            for change in changes.pop((chapter.name, CLAIMS), ()):
                turns.append(Turn(chapter, claims.get(change.key.name), change))
            for change in changes.pop((chapter.name, DATA), ()):
                if change.found and (name := change.key.name) not in data:
                    own = {key: f for key, f in record.items() if key.chapter == chapter.name}
                    update = update_of(name, panels[name], own)
                    data[name] = NewData(chapter.provenance[name], change, update)
            for table in chapter.exhibits.tables:
                if of_table := changes.get((chapter.name, table.name)):
                    moved.append(_table_moves(chapter, table, of_table))
        turns.sort(key=lambda turn: not (turn.change.expected and turn.change.found))
        cells = [change for group in changes.values() for change in group]
        return cls(turns, list(data.values()), moved, cells)

    def rows(self) -> Iterator[tuple[str, str, str]]:
        """`cell,before,after`, for every difference."""
        for turn in self.turns:
            yield from turn.change.rows(f"conclusion/{turn.change.key.name}")
        for new in self.data:
            name = f"data/{new.change.key.name}"
            yield from new.change.rows(name)
            yield from _update_rows(name, new.update) if new.update else ()
        ranked = {change: None for table in self.tables for _, change in table.moves}
        for change in ranked | dict.fromkeys(self.cells):
            yield from change.rows(change.key.name)
