"""Numbers as people write them: with signs of currency, flags and multiples."""

import re
from collections.abc import Callable

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from catchup.errors import DataError
from catchup.reading.names import listing
from catchup.reading.step2_decode.grid import SUFFIX, Grid, Mask, Positions
from catchup.reading.step5_parse.decimal_commas import with_decimal_points
from catchup.reading.vocabulary import SCALE_WORDS

_EXPONENTIAL = r"[-+]?((\d+[.,]?\d*|[.,]\d+)e[-+]?\d+|inf|infinity)"
_POWERS = {"k": 3, "K": 3, "m": 6, "M": 6, "mn": 6, "B": 9, "bn": 9, "tn": 12, "TR": 12}
_POWERS |= SCALE_WORDS
# A thousand in Spanish and Portuguese, and a million in English.
_UNCLEAR = ("mil", "bil", "bio")
# No flag changes a value by this factor, and the smallest multiple does.
_APART = 100


def parse_numbers(
    grid: Grid,
    codes: NDArray[np.int32],
    decimal: str | None,
    place: Callable[[int], str],
    notes: list[str],
    units: Positions | None = None,
) -> NDArray[np.float64]:
    """The values of cells that are not missing.

    `place` names the cell at a position, and `units` numbers the series to which each belongs.
    """
    used = np.zeros(len(grid.texts), dtype=bool)
    used[codes] = True
    texts, suffixes = _without_suffixes(grid.texts[used])
    texts = texts.str.lower().str.replace("−", "-").str.replace("∞", "inf").str.strip(" $€£¥%")

    def quote(these: pd.Series) -> str:
        position = int(np.isin(codes, these.index).argmax())
        return f"{grid.texts.iloc[codes[position]]!r} ({place(position)})"

    exponential = texts.str.fullmatch(f"(?:{_EXPONENTIAL})")
    plain = with_decimal_points(texts[~exponential], decimal, grid.separator, quote)
    digits = pd.concat([texts[exponential].str.replace(",", "."), plain])
    by_code = np.full(len(grid.texts), np.nan)
    by_code[digits.index] = digits.astype("float64[pyarrow]").to_numpy()
    # Alone, B is the OECD's flag for a break.
    multiples = suffixes[suffixes.isin(list(_POWERS))]
    if set(multiples) == {"B"} and grid.texts[multiples.index].str.endswith(" B").all():
        multiples = multiples[:0]
    if len(multiples):
        by_code[multiples.index] *= 10.0 ** multiples.map(_POWERS).to_numpy(dtype=float)
        meanings = (f"{suffix} = {10 ** _POWERS[suffix]:,}" for suffix in multiples.unique())
        notes.append(f"Letters after numbers were read as multiples: {listing(meanings)}.")
    if len(flags := suffixes.drop(multiples.index)):
        units = np.arange(len(codes)) if units is None else units
        for flag, own in flags.groupby(flags):
            if str(flag).isalpha() and _is_multiple(
                str(flag), by_code[codes], np.isin(codes, own.index), units
            ):
                raise DataError(
                    f"{quote(own)}: values with {flag!r} are of another size than the rest, so it "
                    "seems to be a multiple that is not known. Write the numbers out in full."
                )
        count = np.isin(codes, flags.index).sum()
        notes.append(f"{count:,} value(s) are used despite a flag: {listing(flags.unique(), 6)}.")
    return by_code[codes]


def _is_multiple(flag: str, values: NDArray[np.float64], marked: Mask, units: Positions) -> bool:
    """Whether values leap where the mark begins or ends, or else lie far below all the others."""
    logs = pd.Series(np.log(np.where(np.isfinite(values) & (values > 0), values, np.nan)))
    turns = pd.Series(marked, dtype=float).groupby(units).diff().abs() == 1
    if turns.any():
        return bool(logs.groupby(units).diff()[turns].abs().median() > np.log(_APART))
    # A small country may be estimated throughout, but is then marked by a single letter.
    return len(flag) > 1 and bool(logs[~marked].min() - logs[marked].max() > np.log(_APART))


def _without_suffixes(texts: pd.Series) -> tuple[pd.Series, pd.Series]:
    """The numbers, and what follows those that have a suffix."""
    marked = texts[texts.str.fullmatch(rf".*\d[$€£¥%]?(?:{SUFFIX})", case=False)]
    parts = marked.str.extract(rf"^(.*\d[$€£¥%]?)({SUFFIX})$", flags=re.IGNORECASE)
    parts = parts[~parts[1].str.strip().isin(_UNCLEAR)]
    texts = texts.copy()
    texts[parts.index] = parts[0]
    suffixes = parts[1].str.strip()
    words = suffixes.str.lower().str.rstrip(".")
    return texts, suffixes.mask(words.isin(list(SCALE_WORDS)), words)
