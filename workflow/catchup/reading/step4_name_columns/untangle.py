"""Give every fact about a row a cell of its own."""

import re
from collections.abc import Collection
from dataclasses import replace

import numpy as np
import pandas as pd

from catchup.reading.step3_find_table.table import Table

_PACKED = re.compile(r"[\w.-]+(,[\w.-]+)+")


def untangle(table: Table) -> Table:
    return _unpacked(_filled_down(table))


def _filled_down(table: Table) -> Table:
    """A label that heads a block of rows, as a merged cell does, holds for the whole block."""
    body = table.body.copy()
    for cells in body.T:
        heads = np.flatnonzero(cells)
        if not 1 <= len(heads) <= len(cells) / 2 or heads[0] > 0:
            continue
        # Only blocks of one length are evidence: a stray remark heads no block.
        lengths = np.diff(heads, append=len(cells))
        is_labels = table.grid.is_word[cells[heads]].all() and len(set(cells[heads])) > 1
        if is_labels and (lengths == lengths[0]).all():
            cells[:] = np.repeat(cells[heads], lengths)
    return replace(table, body=body)


def _unpacked(table: Table) -> Table:
    r"""Eurostat's first column, "freq,unit,geo\TIME_PERIOD", is a column for each of its parts."""
    for column, name in enumerate(table.names):
        code = table.body[len(table.body) // 2, column]
        if not table.grid.is_word[code] or "," not in table.grid.text(code):
            continue
        rows, codes = pd.factorize(table.body[:, column])
        parts = _parts(name, table.grid.labels(codes))
        if parts is None:
            continue
        count, names = len(parts[0]), re.split(r"[,;.\\]", name)
        if len(names) < count:
            names = [f"{name} {n + 1}" for n in range(count)]
        cells, texts = pd.factorize(np.array(parts, dtype=object).ravel())
        cells = (cells.reshape(-1, count)[rows] + len(table.grid.texts)).astype(np.int32)
        dated = table.dated
        blank = np.zeros((len(table.header_rows), count - 1), dtype=np.int32)
        return replace(
            table,
            grid=table.grid.with_texts(list(texts)),
            names=[*table.names[:column], *names[:count], *table.names[column + 1 :]],
            body=np.hstack([table.body[:, :column], cells, table.body[:, column + 1 :]]),
            header_rows=np.insert(table.header_rows, [column] * (count - 1), blank, axis=1),
            dated=None if dated is None else dated + (dated > column) * (count - 1),
        )
    return table


def _parts(name: str, labels: Collection[str]) -> list[list[str]] | None:
    """Codes joined by commas, if the header is joined alike or one of them never changes."""
    split = [label.split(",") for label in labels if _PACKED.fullmatch(label)]
    count = len(split[0]) if split else 0
    split = [parts for parts in split if len(parts) == count]
    if len(split) < 0.8 * len(labels):
        return None
    is_headed = len(re.split(r"[,;.\\](?! )", name)) >= count
    if not is_headed and (count < 3 or all(len(set(own)) > 1 for own in zip(*split, strict=True))):
        return None
    return [([""] * count + label.split(",", count - 1))[-count:] for label in labels]
