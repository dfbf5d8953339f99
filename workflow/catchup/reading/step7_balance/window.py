"""The rule for an unbalanced panel: the balanced window that holds the most observations."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from catchup.reading.limits import MAX_PERIODS, check_limit
from catchup.reading.step2_decode.grid import Mask

SHORTEST = 3


def regular_ordinals(ordinals: np.ndarray) -> np.ndarray:
    """Every period from the first to the last, at the data's own step, such as five years."""
    step = int(np.gcd.reduce(np.diff(ordinals))) or 1
    count = (ordinals[-1] - ordinals[0]) // step + 1
    check_limit(count, MAX_PERIODS, "periods from its first to its last", "Give --start or --end.")
    return np.arange(ordinals[0], ordinals[-1] + 1, step)


def best_window(
    usable: Mask, required: Sequence[int], fixed_start: bool, fixed_end: bool
) -> slice | None:
    """The run of periods that maximises periods × complete units; the latest, if several do.

    It has at least two units, the required ones among them, and three periods.
    """
    nobs, units = usable.shape
    ranks = np.arange(1, units + 1)
    best, most = None, 0
    runs = np.zeros(units, dtype=np.intp)
    for start in range(nobs - 1, -1, -1):
        runs = (runs + 1) * usable[start]
        if fixed_start and start > 0:
            continue
        # The k-th longest run from here is the longest window that k units fill.
        lengths = np.minimum(np.sort(runs)[::-1], runs[list(required)].min(initial=nobs))
        allowed = (ranks > 1) & (
            lengths >= (max(nobs - start, SHORTEST) if fixed_end else SHORTEST)
        )
        sizes = lengths * ranks * allowed
        if sizes.max(initial=0) > most:
            best, most = slice(start, start + int(lengths[sizes.argmax()])), sizes.max()
    return best


def spans(periods: Mask, labels: Sequence[str], most: int = 4) -> str:
    """The marked periods as ranges: "1950–1959, 1971"."""
    edges = np.flatnonzero(np.diff(periods, prepend=False, append=False)).reshape(-1, 2)
    ranges = [labels[a] + (f"–{labels[b - 1]}" if b - a > 1 else "") for a, b in edges[:most]]
    return ", ".join(ranges) + (f" and {len(edges) - most} more" if len(edges) > most else "")


def faults(
    series: pd.Series, labels: Sequence[str], within: Mask, logs: bool
) -> tuple[list[str], list[str]]:
    """In the periods `within`: what is wrong, and where the series has not begun or has ended."""
    values = series.to_numpy()
    absent = np.isnan(values)
    inside = np.maximum.accumulate(~absent) & np.maximum.accumulate(~absent[::-1])[::-1]
    finite = np.isfinite(values)
    kinds = {
        "a hole in": absent & inside,
        "an infinity in": np.isinf(values),
        "a zero in": (values == 0) & (not logs),
        "a negative value in": finite & (values < 0) & (not logs),
    }
    wrong = [
        f"{kind} {spans(at & within, labels)}" for kind, at in kinds.items() if (at & within).any()
    ]
    short = ~inside & within
    return wrong, [f"no values for {spans(short, labels)}"] if short.any() else []
