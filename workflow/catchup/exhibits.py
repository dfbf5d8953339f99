"""Tables and figures as data. A table's HTML, LaTeX, CSV and verdicts all come from its cells."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Literal

from catchup.files import read_json, write_json

Value = float | int | str | None
Label = str | Sequence[str]
Kind = Literal["number", "p-value", "decision", "club"]


def parts(label: Label) -> tuple[str, ...]:
    return (label,) if isinstance(label, str) else tuple(label)


def _plain(value: Any) -> Value:
    value = value.item() if hasattr(value, "item") else value
    if isinstance(value, float) and math.isnan(value):
        return None
    return int(value) if isinstance(value, bool) else value


@dataclass(frozen=True)
class Cell:
    """One result, and its place. Cells that share a place are written one after the other.

    `row` and `column` are labels, or tuples of labels from the outside in. `value` is the
    as-published track, unrounded; `corrected` is None where the tracks are one. `name` is the
    key in data/published, if the paper prints the result.
    """

    row: Label
    column: Label
    value: Value
    name: str = ""
    panel: str = ""
    corrected: Value = None
    decimals: int = 2
    # Text around the value, such as "({})" or "{}**".
    pattern: str = "{}"
    # A share of counts must round to the print: it gets no whole unit of slack.
    # Integers and text are always exact.
    exact: bool = False
    # The standard error of computed − printed, if either is simulated.
    se: float | None = None
    # The data sets behind this cell, if they are not all of its table's.
    data: Sequence[str] | None = None
    # A hidden cell is judged and exported, and marks the shown cell that covers its name.
    hidden: bool = False
    covers: Sequence[str] = ()
    # The same result, under the same conventions, on each other release of its source.
    releases: Mapping[str, Value] = field(default_factory=dict)
    # Scores count each kind apart. Text that is not a "club" is a decision.
    kind: Kind = "number"

    def __post_init__(self) -> None:
        object.__setattr__(self, "value", _plain(self.value))
        object.__setattr__(self, "corrected", _plain(self.corrected))
        releases = {name: _plain(value) for name, value in self.releases.items()}
        object.__setattr__(self, "releases", releases)


@dataclass(frozen=True, kw_only=True)
class Exhibit:
    """`name` is like "pesaran-table-2", `label` like "Table 2", and `code` "module:function".

    `data` names data sets of the registry. `ours` marks what the paper does not have.
    """

    name: str
    label: str
    title: str
    code: str
    data: Sequence[str] = ()
    note: str = ""
    ours: bool = False


@dataclass(frozen=True, kw_only=True)
class Figure(Exhibit):
    """The caption of a figure that another job draws."""


@dataclass(frozen=True, kw_only=True)
class Table(Exhibit):
    """Panels, rows and columns appear in the order of their first cells. `stub` heads the rows."""

    cells: Sequence[Cell]
    stub: Label = ""

    def __post_init__(self) -> None:
        seen: Counter[str] = Counter()
        cells = []
        for cell in self.cells:
            place = filter(None, (self.name, cell.panel, *parts(cell.row), *parts(cell.column)))
            name = cell.name or "/".join(place)
            seen[name] += 1
            if cell.name and seen[name] > 1:
                raise ValueError(f"{self.name} has two cells named {name}")
            name += f"/{seen[name]}" if seen[name] > 1 else ""
            cells.append(cell if cell.name else replace(cell, name=name))
        object.__setattr__(self, "cells", cells)

    def data_of(self, cell: Cell) -> Sequence[str]:
        return self.data if cell.data is None else cell.data


@dataclass(frozen=True)
class Exhibits:
    """All that a chapter shows. `facts` are the numbers for its prose and its claims."""

    tables: Sequence[Table] = ()
    figures: Sequence[Figure] = ()
    facts: dict[str, Any] = field(default_factory=dict)

    def as_json(self) -> dict[str, Any]:
        return {
            "tables": [vars(t) | {"cells": [vars(c) for c in t.cells]} for t in self.tables],
            "figures": [vars(figure) for figure in self.figures],
            "facts": self.facts,
        }

    @classmethod
    def from_json(cls, content: dict[str, Any]) -> "Exhibits":
        tables = [
            Table(**table | {"cells": [Cell(**cell) for cell in table["cells"]]})
            for table in content["tables"]
        ]
        return cls(tables, [Figure(**figure) for figure in content["figures"]], content["facts"])

    def write(self, path: Path) -> None:
        write_json(path, self.as_json())

    @classmethod
    def read(cls, path: Path) -> "Exhibits":
        return cls.from_json(read_json(path))
