"""A few numbers that stand for many. Unlike a checksum, they survive another machine's rounding."""

import math
from typing import Any

# The name of a figure's signature, in its PNG file and in the record.
NUMBERS = "numbers"
# A change of 0.15% in any one value shows; of 0.000015, in a value under 0.01.
TOLERANCE = 1e-3
_SMALL = 0.01


def signature(values: Any) -> str:
    """How many values are finite, and their sum when each is turned by an angle of its own.

    The angles follow no pattern that data could share, so changes do not cancel, nor do swaps.
    """
    import numpy as np  # comparing signatures needs none

    values = np.asarray(values, dtype=float).ravel()
    places = np.flatnonzero(np.isfinite(values))
    turns = (places + 1.0) ** 2 * (math.sqrt(5) - 1) / 2 % 1
    total = np.sum(np.arcsinh(values[places] / _SMALL) * np.exp(2j * np.pi * turns))
    return f"{len(places)} {total.real:.5f} {total.imag:.5f}"


def signatures_agree(first: str, second: str) -> bool:
    try:
        pairs = zip(first.split(), second.split(), strict=True)
        return all(abs(float(old) - float(new)) <= TOLERANCE for old, new in pairs)
    except ValueError:
        return False
