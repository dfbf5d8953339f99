"""Numbers as people write them. One decimal mark holds for all the values of a measure."""

from collections.abc import Callable

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from catchup.errors import DataError
from catchup.reading.grid import Grid

# {0} is the decimal mark and {1} the other one. Groups of two are the Indian lakh and crore.
_NUMBER = r"[-+]?(\d+|[1-9]\d{{0,2}}([{1} '’]\d{{2,3}})*[{1} '’]\d{{3}})([{0}]\d*)?|[-+]?[{0}]\d+"
_EXPONENTIAL = r"[-+]?((\d+[.,]?\d*|[.,]\d+)e[-+]?\d+|inf|infinity)"
_OTHER = {".": ",", ",": "."}


def parse_numbers(
    grid: Grid, codes: NDArray[np.int32], decimal: str | None, place: Callable[[int], str]
) -> NDArray[np.float64]:
    """The cells' values, NaN where missing. `place` names the cell at a position, for errors."""
    if decimal not in (None, *_OTHER):
        raise DataError(f"--decimal takes '.' or ',', not {decimal!r}.")
    used = np.zeros(len(grid.texts), dtype=bool)
    used[codes] = True
    texts = grid.texts[used & ~grid.is_missing].str.lower()
    texts = texts.str.replace("−", "-").str.replace("∞", "inf").str.strip(" $€£¥%")

    def quote(these: pd.Series) -> str:
        position = int(np.isin(codes, these.index).argmax())
        return f"{grid.texts.iloc[codes[position]]!r} ({place(position)})"

    exponential = texts.str.fullmatch(f"(?:{_EXPONENTIAL})")
    plain = texts[~exponential]
    fits = {
        mark: plain.str.fullmatch(f"(?:{_NUMBER.format(mark, _OTHER[mark])})") for mark in _OTHER
    }
    if (neither := ~fits["."] & ~fits[","]).any():
        raise DataError(f"{quote(plain[neither])} is not a number. Mend the cell, or empty it.")
    if decimal is None:
        if not fits["."].all() and not fits[","].all():
            raise DataError(
                f"The values mix decimal marks: {quote(plain[~fits[',']])} has a point, "
                f"and {quote(plain[~fits['.']])} a comma."
            )
        evident = [mark for mark in _OTHER if fits[mark].all()]
        decimal = evident[0] if len(evident) == 1 else _usual_mark(plain, grid.separator)
    if decimal is None:
        raise DataError(
            f"In {quote(plain[plain.str.contains('[.,]')])} the mark may stand before decimals "
            "or between thousands. Give the decimal mark: --decimal . or --decimal ,"
        )
    if not fits[decimal].all():
        raise DataError(f"{quote(plain[~fits[decimal]])} does not fit --decimal {decimal}")
    digits = pd.concat(
        [texts[exponential], plain.str.replace(f"[{_OTHER[decimal]} '’]", "", regex=True)]
    )
    by_code = np.full(len(grid.texts), np.nan)
    by_code[digits.index] = digits.str.replace(",", ".").astype("float64[pyarrow]").to_numpy()
    return by_code[codes]


def _usual_mark(texts: pd.Series, separator: str | None) -> str | None:
    """The mark when every value, like 1.234 or 1,234, could be read both ways; None if in doubt."""
    points, commas = texts.str.contains(".", regex=False), texts.str.contains(",", regex=False)
    if separator == "," or (points.all() and separator != ";") or not (points | commas).any():
        return "."
    return "," if separator == ";" and commas.all() else None
