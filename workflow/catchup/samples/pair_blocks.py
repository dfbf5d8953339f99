"""The job that tests one block of pairs, for a paper's sample or a user's panel."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from catchup.files import read_csv, read_logs, write_csv
from catchup.methods.common.long_run import cube_root_lags
from catchup.methods.common.many_series import Gaps
from catchup.methods.pairwise.all_pairs import (
    TESTS,
    Columns,
    at_every_order,
    at_selected_order,
    pair_frame,
)


def read_blocks(paths: Iterable[Path]) -> pd.DataFrame:
    blocks = [read_csv(path, dtype={"a": str, "b": str}) for path in paths]
    return pd.concat([block for block in blocks if len(block)], ignore_index=True)


@dataclass(frozen=True)
class PairOptions:
    """As for `pairwise_tests`. With `every_order`, each order's statistics are kept too."""

    max_lags: int
    kpss_lags: int | None = None
    trend: str = "ct"
    method: str = "aic"
    tests: Sequence[str] = TESTS
    every_order: bool = False

    def statistics(self, gaps: Gaps) -> Columns:
        window = cube_root_lags(gaps.nobs) if self.kpss_lags is None else self.kpss_lags
        columns = at_selected_order(
            gaps, self.trend, self.max_lags, window, self.method, self.tests
        )
        if self.every_order:
            columns |= at_every_order(gaps, self.trend, self.max_lags)
        return columns


def run_block(
    logs: Path, statistics: Path, block: int, blocks: int, options: dict[str, Any]
) -> None:
    """Blocks are numbered from 1. With more blocks than pairs, the last ones are empty."""
    panel = read_logs(logs)
    pairs = Gaps.of_all_pairs(np.ascontiguousarray(panel, dtype=float))
    gaps = pairs.select(np.array_split(np.arange(len(pairs)), blocks)[block - 1])
    columns = PairOptions(**options).statistics(gaps) if len(gaps) else {}
    write_csv(statistics, pair_frame(gaps, list(panel.columns), columns))
