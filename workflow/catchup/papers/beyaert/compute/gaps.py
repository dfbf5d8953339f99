"""The nine countries' logs, and their gaps."""

from pathlib import Path

import pandas as pd

from catchup.data.panel import Panel
from catchup.errors import DataError
from catchup.methods.common.arrays import Floats
from catchup.papers.beyaert.design import COUNTRIES, PAIRS, Pair


def read_sample(panel: Path, start: int, end: int) -> pd.DataFrame:
    return Panel.read(panel).logs(units=list(COUNTRIES), start=start, end=end)


def read_gaps(panel: Path, start: int, end: int) -> dict[Pair, Floats]:
    logs = read_sample(panel, start, end)
    gaps = {pair: (logs[pair.benchmark] - logs[pair.country]).to_numpy() for pair in PAIRS}
    for pair, gap in gaps.items():
        if gap.std() < 1e-12:
            raise DataError(f"{panel.stem} has a constant gap between {' and '.join(pair)}")
    return gaps
