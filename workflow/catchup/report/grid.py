"""Lay a table's cells out in rows and columns, for HTML and LaTeX alike."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

from catchup.exhibits import Cell, Table, Value, parts
from catchup.verdicts.cell import Judgement

# In rising order of concern. A letter, so that no verdict is told by colour alone.
MARKS = {"simulation": "S", "vintage": "V", "erratum": "E", "differs": "D", "missing": "M"}
_LONGEST_NUMBER = 14


@dataclass(frozen=True)
class Entry:
    """What stands at one place. `printed` is set when the place has a `verdict` to show.

    `anchors` names the printed results that stand here, for links to them.
    """

    text: str = ""
    verdict: str = ""
    printed: str = ""
    note: str = ""
    changed: bool = False
    anchors: tuple[str, ...] = ()


@dataclass(frozen=True)
class Row:
    """`panel` is set on the first row of a panel. Labels that repeat the row above are blank."""

    panel: str
    labels: tuple[str, ...]
    entries: list[Entry]


@dataclass(frozen=True)
class Grid:
    """Each row of `header` is a list of (label, columns spanned). `prose` marks text columns."""

    stub: tuple[str, ...]
    header: list[list[tuple[str, int]]]
    rows: list[Row]
    prose: list[bool]


def format_value(value: Value, decimals: int = 2) -> str:
    if value is None:
        return "–"
    if isinstance(value, str):
        return value
    text = str(value) if isinstance(value, int) else f"{value:z.{decimals}f}"
    return text.replace("-", "−")


def _text(cell: Cell, corrected: bool = False) -> str:
    value = cell.corrected if corrected and cell.corrected is not None else cell.value
    return cell.pattern.format(format_value(value, cell.decimals))


def _printed(cell: Cell, judgements: Mapping[str, Judgement]) -> str:
    if cell.name in judgements:
        return cell.pattern.replace("*", "").format(judgements[cell.name].printed.replace("-", "−"))
    covered = (judgements[name] for name in cell.covers if name in judgements)
    return " / ".join(dict.fromkeys(j.printed for j in covered if j.verdict in MARKS))


def _published_entry(cells: Sequence[Cell], judgements: Mapping[str, Judgement]) -> Entry:
    text = "".join(map(_text, cells))
    names = tuple(n for cell in cells for n in (cell.name, *cell.covers) if n in judgements)
    marked = [judgements[name] for name in names if judgements[name].verdict in MARKS]
    if not marked:
        return Entry(text, anchors=names)
    worst = max(marked, key=lambda judgement: list(MARKS).index(judgement.verdict))
    printed = "".join(_printed(cell, judgements) for cell in cells)
    return Entry(text, worst.verdict, printed, worst.note, anchors=names)


def _corrected_entry(cells: Sequence[Cell]) -> Entry:
    text = "".join(_text(cell, corrected=True) for cell in cells)
    return Entry(text, changed=text != "".join(map(_text, cells)))


def _pad(labels: tuple[str, ...], depth: int) -> tuple[str, ...]:
    return (*labels, *[""] * (depth - len(labels)))


def _header(columns: list[tuple[str, ...]]) -> list[list[tuple[str, int]]]:
    depth = max(map(len, columns))
    padded = [_pad(column[::-1], depth)[::-1] for column in columns]
    return [
        [(key[-1], len(list(run))) for key, run in groupby(c[: level + 1] for c in padded)]
        for level in range(depth)
    ]


def lay_out(table: Table, judgements: Mapping[str, Judgement], corrected: bool = False) -> Grid:
    """The corrected track keeps only the rows in which it differs."""
    shown = [cell for cell in table.cells if not cell.hidden]
    columns = list(dict.fromkeys(parts(cell.column) for cell in shown))
    depth = max(len(parts(cell.row)) for cell in shown)
    panels: dict[str, dict[tuple[str, ...], dict[tuple[str, ...], list[Cell]]]] = {}
    for cell in shown:
        row = panels.setdefault(cell.panel, {}).setdefault(_pad(parts(cell.row), depth), {})
        row.setdefault(parts(cell.column), []).append(cell)

    rows = []
    for panel, panel_rows in panels.items():
        above: tuple[str, ...] = ()
        for labels, places in panel_rows.items():
            groups = [places.get(column, []) for column in columns]
            entries = [
                _corrected_entry(group) if corrected else _published_entry(group, judgements)
                for group in groups
            ]
            if corrected and not any(entry.changed for entry in entries):
                continue
            fresh = ("" if labels[: i + 1] == above[: i + 1] else s for i, s in enumerate(labels))
            rows.append(Row("" if above else panel, tuple(fresh), entries))
            above = labels
    wordy = {
        parts(cell.column)
        for cell in shown
        if isinstance(cell.value, str) and len(cell.value) > _LONGEST_NUMBER
    }
    stub = _pad(parts(table.stub), depth)[:depth]
    return Grid(stub, _header(columns), rows, [column in wordy for column in columns])
