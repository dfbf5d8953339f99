"""Counts over all blocks of pairs. A spoilt pair enters no test's count."""

from collections import Counter
from typing import Any

import numpy as np
import pandas as pd

from catchup.analysis.section import Study
from catchup.analysis.sections.pairs.blocks import LAGS, favoured, read_verdicts
from catchup.analysis.sections.pairs.heat_map import count_squares
from catchup.analysis.spoilt import REASONS

_SPOILT_SHOWN = 50


def tally(study: Study) -> dict[str, Any]:
    units = np.array(study.sample.units, dtype=object)
    benchmark = study.sample.units.index(study.sample.benchmark)
    counts: Counter[str] = Counter()
    lags: dict[str, Any] = {}
    reasons: Any = 0
    squares: Any = 0
    examples: list[tuple[str, str, str]] = []
    with_benchmark = []
    for block in read_verdicts(study):
        first, second, spoilt = block["first"], block["second"], block["spoilt"]
        sound = spoilt == 0
        reasons += np.bincount(spoilt, minlength=len(REASONS))
        counts.update({k: int((v & sound).sum()) for k, v in block.items() if v.dtype == bool})
        for name in (name for name in LAGS if name in block):
            orders = np.bincount(block[name][sound], minlength=study.settings.max_lags + 1)
            lags[name] = lags.get(name, 0) + orders
        for n in np.flatnonzero(spoilt)[: _SPOILT_SHOWN - len(examples)]:
            examples.append((units[first[n]], units[second[n]], REASONS[spoilt[n]]))
        own = ((first == benchmark) | (second == benchmark)) & sound
        verdicts = {name: found[own] for name, found in favoured(block).items()}
        with_benchmark.append(pd.DataFrame(verdicts, units[first[own] + second[own] - benchmark]))
        if "adf" in block:
            squares += count_squares(study.sample, block)
    return {
        "tested": reasons[0],
        "counts": counts,
        "lags": lags,
        "spoilt": {why: n for why, n in zip(REASONS[1:], reasons[1:], strict=True) if n},
        "examples": examples,
        "with_benchmark": pd.concat(with_benchmark),
        "squares": squares,
    }
