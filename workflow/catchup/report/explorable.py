"""What a chapter hands to explore.html: its samples, and its tests of their pairs."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from catchup.files import read_json, write_text


@dataclass(frozen=True, kw_only=True)
class PairTest:
    """`rows` holds (a, b, converges, *values), with a value for each of `columns`.

    `converges` is None where the test cannot tell. `rule` says in a sentence when it finds
    convergence. A signed value is that of the gap a − b. Pairs without a row were not tested.
    """

    paper: str
    name: str
    rule: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Any]]


@dataclass(frozen=True, kw_only=True)
class PairSample:
    """`key` goes into addresses. `dataset` is one of the chapter's, and `names` is by unit.

    `logs` has a row for each period and a column for each unit. The heat map opens on the
    first test.
    """

    key: str
    title: str
    dataset: str
    logs: pd.DataFrame
    tests: Sequence[PairTest]
    names: Mapping[str, str] = field(default_factory=dict)


def write_pair_samples(path: Path, samples: Iterable[PairSample]) -> None:
    content = [
        vars(sample)
        | {"logs": sample.logs.to_dict("split"), "tests": [vars(test) for test in sample.tests]}
        for sample in samples
    ]
    # On one line: indenting so many rows would take longer than computing them.
    write_text(path, json.dumps(content, default=lambda value: value.tolist()))


def read_pair_samples(path: Path) -> list[PairSample]:
    return [
        PairSample(
            **sample
            | {
                "logs": pd.DataFrame(**sample["logs"]),
                "tests": [PairTest(**test) for test in sample["tests"]],
            }
        )
        for sample in read_json(path)
    ]
