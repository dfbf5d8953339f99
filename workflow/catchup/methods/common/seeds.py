"""Random streams that depend on what is simulated, not on which job simulates it."""

import hashlib

import numpy as np

from catchup.methods.common.arrays import check_count


def stream(seed: int, *design_point: str | int | float) -> np.random.Generator:
    """An independent generator for each combination of a seed and a design point."""
    check_count("seed", seed)
    # 1 and 1.0 are one point, however a config file spells them.
    words = [part if isinstance(part, str) else repr(float(part)) for part in design_point]
    digest = hashlib.sha256("/".join(words).encode()).digest()
    return np.random.default_rng([seed, int.from_bytes(digest[:16])])
