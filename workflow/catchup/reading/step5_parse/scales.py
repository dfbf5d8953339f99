"""A column that says by how much each value is to be multiplied."""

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
    if scale.is_text:
        known = [10.0 ** SCALE_WORDS.get(folded(entry), 0) for entry in entries]
    elif all(int(entry or 0) <= _HIGHEST_POWER for entry in scale.entries):
        known = [10.0 ** int(entry or 0) for entry in entries]
    elif all(entry.rstrip("0") in ("", "1") for entry in entries):
        known = [float(int(entry or 1) or 1) for entry in entries]
    else:
        raise DataError(
            f"{scale.name!r} holds {listing(entries)}, which are neither exponents nor powers of "
            "ten. Multiply the values by it, or rename the column."
        )
    if len(set(known)) == 1:
        return 1.0
    by_entry = np.ones(scale.count)
    by_entry[used] = known
    meanings = (f"{e or 'empty'} = {f:,.0f}" for e, f in zip(entries, known, strict=True))
    notes.append(f"The values were multiplied as {scale.name!r} says: {listing(meanings)}.")
    return by_entry[scale.keys[rows]]
