"""A sheet of text cells: what every format is turned into before its layout is sought."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from catchup.errors import DataError
from catchup.reading.limits import MAX_CELLS, MAX_COLUMNS, check_limit
from catchup.reading.vocabulary import SCALE_WORDS

Positions = NDArray[np.intp]
Mask = NDArray[np.bool_]

# A number that the file stores as a number is written with this exponent, so that its point is
# never taken for a thousands separator.
STORED_NUMBER = "e0"
# What may follow a number: a flag, as in "71.5 bu", or a multiple, as in "10.1k". Few letters may
# touch the digits, so that a slip such as "199l" is no number.
SUFFIX = (
    r"(?-i: [a-z]{1,3}| [A-Z]|pr|bn|mn|TR|[eprEPRAkKmMB])| ?[*†‡¹²³⁴⁵ᵖᵉʳ]+"
    r"| ?[(\[][a-z][a-z ,]{0,8}[)\]]| \d\)| ?[a-z]\)"
    rf"| ?(?:{'|'.join(word for word, power in SCALE_WORDS.items() if power > 2)})\.?"
)
_CHUNK = 1_000_000


class NoPanelError(DataError):
    """The grid holds no table with periods at all, as on a sheet of notes."""


@dataclass(frozen=True)
class Grid:
    """Cell (row, column) holds `texts[codes[row, column]]`; code 0 is the empty cell.

    Empty rows and columns are left out. `lines` holds each row's number in the file, and
    `separator` is None for a format that has cells of its own.
    """

    codes: NDArray[np.int32]
    texts: pd.Series
    lines: Positions
    separator: str | None = None

    @classmethod
    def of_rows(
        cls, rows: Iterable[tuple[int, Sequence[str]]], separator: str | None = None
    ) -> "Grid":
        lines, lengths, chunks, cells = [], [], [], [""]
        for line, row in rows:
            check_limit(len(row), MAX_COLUMNS, "columns")
            if any(row):
                lines.append(line)
                lengths.append(len(row))
                cells.extend(row)
            if len(cells) > _CHUNK:
                chunks.append(pd.Series(cells, dtype="str"))
                cells = []
        chunks.append(pd.Series(cells, dtype="str"))
        width = max(lengths, default=0)
        check_limit(len(lines) * width, MAX_CELLS, "cells")
        flat, texts = pd.factorize(_trim(pd.concat(chunks, ignore_index=True)))
        codes = np.zeros((len(lines), width), dtype=np.int32)
        codes[np.arange(width) < np.array(lengths)[:, None]] = flat[1:]
        filled = codes.any(axis=1)
        if not filled.any():
            raise NoPanelError("It is empty.")
        return cls(
            codes[filled][:, codes.any(axis=0)],
            pd.Series(texts),
            np.array(lines)[filled],
            separator,
        )

    def text(self, code: int) -> str:
        return as_label(self.texts.iloc[code])

    def labels(self, codes: NDArray[np.int32]) -> NDArray[np.object_]:
        """These cells as names."""
        distinct, inverse = np.unique(codes, return_inverse=True)
        names = [as_label(text) for text in self.texts.take(distinct).tolist()]
        return np.array(names, dtype=object)[inverse]

    def matches(self, pattern: str) -> Mask:
        """By code: whether the whole text fits the pattern, in any letter case."""
        return self.texts.str.fullmatch(f"(?:{pattern})", case=False).to_numpy(dtype=bool)

    def with_texts(self, texts: Sequence[str]) -> "Grid":
        """The same grid, in which the codes from `len(self.texts)` on stand for these."""
        more = pd.concat([self.texts, pd.Series(texts, dtype="str")], ignore_index=True)
        return replace(self, texts=more)

    @cached_property
    def is_missing(self) -> Mask:
        return self.matches(
            r"|[-.…:–—?*/·•_]+|n\.?/?a\.?|n\.d\.|nan|null|none|missing|no data|<na>"
            r"|(:|\.\.+) ?\(?[a-z]{1,3}\)?|[(\[][a-z./]{1,4}[)\]]"
            r"|#(n/a|nv|div/0!|value!|ref!|num!|null!|name\?)"
        )

    @cached_property
    def is_number(self) -> Mask:
        """Whether the text is a number by anybody's convention."""
        return self.matches(
            r"[$€£¥]? ?[-+−]?([.,]?\d[\d.,' ’]*(e[-+]?\d+)?|inf|infinity|∞)[$€£¥%]?"
            rf"({SUFFIX})?"
        )

    @cached_property
    def is_word(self) -> Mask:
        return ~self.is_number & ~self.is_missing


def _trim(cells: pd.Series) -> pd.Series:
    """Strip the cells, and give look-alike spaces and digits their plain forms."""
    unusual = cells.str.contains("[^ -~]")
    if unusual.any():
        plain = {text: _plain(text) for text in cells[unusual].unique()}
        cells = cells.mask(unusual, cells[unusual].map(plain))
    return cells.str.strip()


def _plain(text: str) -> str:
    text = re.sub(r"\x1b\[[\d;]*m|[\u200b\ufeff]", "", text)
    text = re.sub(r"[\s\x00-\x1f\x7f-\x9f]+", " ", unicodedata.normalize("NFC", text))
    narrow = unicodedata.normalize("NFKC", text)
    return narrow if re.fullmatch(r"[-+., 0-9０-９．，－]+", text) else text


def as_label(text: str) -> str:
    """A cell as a name: 1001.0 is the region 1001."""
    number = re.fullmatch(rf"(-?\d+)(?:\.0+|(\.\d+){STORED_NUMBER})", text)
    return number[1] + (number[2] or "") if number else text
