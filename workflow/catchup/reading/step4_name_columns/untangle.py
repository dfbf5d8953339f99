"""Give every fact about a row a cell of its own."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from catchup.reading.step3_find_table.table import Table

_PACKED = re.compile(r"[\w.-]+([,;][\w.-]+)+")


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
    for column, name in enumerate(table.names[:2]):
        names = re.split(r"[,;.\\]", name)
        if len(names) < 2 or " " in name:
            continue
        rows, codes = pd.factorize(table.body[:, column])
        labels = table.grid.labels(codes)
        parts = [re.split("[,;]", label) for label in labels]
        count = len(parts[0])
        is_packed = all(map(_PACKED.fullmatch, labels)) and table.grid.is_word[codes].all()
        if not is_packed or {*map(len, parts)} != {count} or count > len(names):
            continue
        cells, texts = pd.factorize(np.array(parts, dtype=object).ravel())
        cells = (cells.reshape(-1, count)[rows] + len(table.grid.texts)).astype(np.int32)
        blank = np.zeros((len(table.header_rows), count - 1), dtype=np.int32)
        return replace(
            table,
            grid=table.grid.with_texts(list(texts)),
            names=[*table.names[:column], *names[:count], *table.names[column + 1 :]],
            body=np.hstack([table.body[:, :column], cells, table.body[:, column + 1 :]]),
            header_rows=np.insert(table.header_rows, [column] * (count - 1), blank, axis=1),
            dated=None if table.dated is None else table.dated + count - 1,
        )
    return table
