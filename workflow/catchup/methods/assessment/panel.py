"""A caller's panel, checked, with the names that the sentences need."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from catchup.errors import DataError
from catchup.methods.common.arrays import (
    Floats,
    as_panel,
    check_count,
    clock_of,
    periods_of,
    units_of,
)
from catchup.methods.common.time_index import Clock, read_clock


@dataclass(frozen=True, eq=False)
class Panel:
    """`logs` are periods × units, oldest first, and `labels` name the periods."""

    logs: Floats
    units: pd.Index
    labels: list[str]
    clock: Clock


def checked(
    logs: ArrayLike,
    labels: Sequence[object] | None,
    seasons: int | None = None,
    consecutive: bool = True,
) -> Panel:
    values, clock = as_panel(logs, consecutive=consecutive), clock_of(logs)
    given = periods_of(logs) if labels is None else pd.Index(labels)
    if len(given) != len(values):
        raise DataError(f"there are {len(given)} labels for {len(values)} periods")
    names = [str(label) for label in given.to_flat_index().astype(str)]
    if seasons is not None:
        check_count("seasons", seasons, 1)
    if seasons is not None and 12 % seasons == 0 and (seasons > 1 or not clock.calendar):
        clock = Clock(np.arange(len(values)) * 12 // seasons, calendar=True)
    elif not clock.calendar and labels is not None:
        clock = read_clock(given) or clock
    if not clock.calendar and pd.api.types.is_numeric_dtype(given):
        names = [f"period {name}" for name in names]
    return Panel(values, units_of(logs), names, clock)
