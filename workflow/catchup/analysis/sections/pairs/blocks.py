"""The job that does all the work on one block of pairs, and the reading of what it leaves."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa

from catchup.analysis.section import Study
from catchup.analysis.sections.pairs.rules import PairRules
from catchup.analysis.sheets import write_rows
from catchup.analysis.spoilt import REASONS, SINGULAR, spoilt_codes
from catchup.files import as_text, read_json
from catchup.methods.common.arrays import Floats
from catchup.methods.common.many_series import Gaps
from catchup.methods.pairwise.all_pairs import Columns

_STATISTICS = {"adf", "adf_gls", "adf_ws", "kpss", "growth_long_run", "dt"}
LAGS = ("adf_lags", "growth_lags")


def pairs_of_block(logs: Floats, block: int, blocks: int) -> Gaps:
    """Blocks are numbered from 1. No list of all the pairs is made."""
    units = logs.shape[1]
    total = math.comb(units, 2)
    positions = np.arange((block - 1) * total // blocks, block * total // blocks)
    starts = np.concatenate([[0], np.arange(units - 1, 0, -1).cumsum()])
    first = np.searchsorted(starts, positions, side="right") - 1
    return Gaps(logs, first, first + 1 + positions - starts[first])


def _sheet(units: list[str], gaps: Gaps, columns: Columns, spoilt: Any) -> pa.Table:
    """`adf` and `adf_lags` are always there, if only empty. A spoilt pair has no results."""
    names = pa.array([as_text(unit) for unit in units])
    results = dict.fromkeys(("adf", "adf_lags"), np.full(len(gaps), np.nan)) | columns
    return pa.table(
        {"a": names.take(gaps.first), "b": names.take(gaps.second)}
        | {name: pa.array(c, mask=(spoilt > 0) | np.isnan(c)) for name, c in results.items()}
        | {"spoilt": pa.array([None, *REASONS[1:]]).take(spoilt)}
    )


def run_block(
    files: list[Path],
    chance: Path,
    verdicts: Path,
    rows: Path,
    block: int,
    blocks: int,
    settings: dict[str, Any],
) -> None:
    """`rows` is this block's part of pairs.csv. `verdicts` holds what the sections count."""
    study = Study.read(files, settings)
    rules, gaps = PairRules.of(study), pairs_of_block(study.sample.logs.to_numpy(), block, blocks)
    columns, spoilt = rules.statistics(gaps), spoilt_codes(gaps)
    for name in columns.keys() & _STATISTICS:
        spoilt[np.isnan(columns[name]) & (spoilt == 0)] = REASONS.index(SINGULAR)
    found = rules.verdicts(columns, read_json(chance)["critical"])
    outcomes = {n if n.endswith("converges") else f"{n}_rejects": v for n, v in found.items()}
    with rows.open("wb") as stream:
        write_rows(stream, _sheet(study.sample.units, gaps, columns | outcomes, spoilt), block == 1)
    places = {"first": gaps.first.astype(np.int32), "second": gaps.second.astype(np.int32)}
    lags = {name: columns[name].astype(np.int8) for name in LAGS if name in columns}
    table = pa.table(places | {"spoilt": spoilt} | lags | found)
    with pa.ipc.new_file(str(verdicts), table.schema) as writer:
        writer.write(table)


def read_verdicts(study: Study) -> Iterator[Columns]:
    """One block at a time, so that memory does not grow with the number of pairs."""
    for path in study.pair_files[1:]:
        table = pa.ipc.open_file(path.read_bytes()).read_all()
        yield {name: table[name].to_numpy() for name in table.column_names}


def favoured(block: Columns) -> Columns:
    """For each method, the pairs that it counts as converging."""
    found = {name: block[f"{name}_converges"] for name in ("adf", "dt") if name in block}
    return found | {name: ~block[name] for name in ("kpss", "growth") if name in block}
