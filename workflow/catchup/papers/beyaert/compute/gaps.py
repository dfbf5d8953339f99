"""The nine countries' logs, and their gaps."""

from pathlib import Path

import pandas as pd

from catchup.data.panel import Panel
from catchup.errors import DataError
from catchup.methods.common.arrays import Floats
from catchup.papers.beyaert.design import COUNTRIES, PAIRS, Pair


def read_sample(panel: Path, start: int, end: int) -> pd.DataFrame:
    data = Panel.read(panel).reaching(end, "beyaert.end")
    return data.logs(units=list(COUNTRIES), start=start, end=end)


def gap_of(logs: pd.DataFrame, pair: Pair, dataset: str) -> Floats:
    gap = (logs[pair.benchmark] - logs[pair.country]).to_numpy()
    if gap.std() < 1e-12:
        raise DataError(f"{dataset} has a constant gap between {' and '.join(pair)}")
    return gap


def read_gaps(panel: Path, start: int, end: int) -> dict[Pair, Floats]:
    logs = read_sample(panel, start, end)
    return {pair: gap_of(logs, pair, panel.stem) for pair in PAIRS}
