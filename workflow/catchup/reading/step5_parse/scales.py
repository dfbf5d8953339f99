"""A column that says by how much each value is to be multiplied."""

import re

import numpy as np
from numpy.typing import NDArray

from catchup.errors import DataError
from catchup.reading.names import folded, listing
from catchup.reading.step2_decode.grid import Positions
from catchup.reading.step4_name_columns.column import Column
from catchup.reading.vocabulary import SCALE_WORDS

_HIGHEST_POWER = 15


def factors(scale: Column, rows: Positions, notes: list[str]) -> NDArray[np.float64] | float:
    """For the values in these rows. A scale that all share changes no comparison, and is left."""
    used = np.unique(scale.keys[rows])
    entries = scale.entries[used]
    if len(entries) == 1:
        return 1.0
    # SDMX writes "3: Thousands".
    texts = [folded(entry).partition(":")[0].rstrip(".") or "0" for entry in entries]
    are_numbers = all(re.fullmatch(r"-?\d+", text) for text in texts)
    if all(text in SCALE_WORDS or text == "0" for text in texts):
        known = [10.0 ** SCALE_WORDS.get(text, 0) for text in texts]
    elif are_numbers and all(abs(int(text)) <= _HIGHEST_POWER for text in texts):
        known = [10.0 ** int(text) for text in texts]
    elif are_numbers and all(text.rstrip("0") in ("", "1") for text in texts):
        known = [float(text) or 1.0 for text in texts]
    else:
        raise DataError(
            f"{scale.name!r} holds scales that are not understood: {listing(entries)}. Write them "
            "as exponents, such as 3 for thousands, or rename the column if it is no scale."
        )
    if len(set(known)) == 1:
        return 1.0
    by_entry = np.ones(scale.count)
    by_entry[used] = known
    meanings = (f"{e or 'empty'} = {f:,.15g}" for e, f in zip(entries, known, strict=True))
    notes.append(f"The values were multiplied as {scale.name!r} says: {listing(meanings)}.")
    return by_entry[scale.keys[rows]]
