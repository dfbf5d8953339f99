"""The job that measures how fast the statistics grow under each alternative (Table AI)."""

from collections.abc import Sequence
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd

from catchup.files import write_csv
from catchup.methods.clubs.multivariate_kpss import partial_sums, trace_ratio
from catchup.methods.common.arrays import Floats
from catchup.methods.common.deterministic import detrend
from catchup.methods.common.long_run import bartlett_root
from catchup.methods.common.many_series import Batch
from catchup.methods.common.seeds import stream
from catchup.papers.hobijn_franses.design import TESTS

# The kinds of series in each simulated pair, numbered as k1 to k5 in the proof of Proposition 4.
CASES = {
    "trend": (1, 3),
    "drift": (1, 5),
    "walk": (1, 4),
    "mean": (1, 2),
    "null": (1, 1),
    "walk-and-mean": (2, 4),
}
_BLOCK = 100_000


def _series(kind: int, shocks: Floats) -> Floats:
    """The intercept and slopes are large, so that they dominate within short samples."""
    time = np.arange(1.0, len(shocks) + 1)[:, None]
    noise = shocks.cumsum(axis=0) if kind in (4, 5) else shocks
    return noise + 10 * (kind == 2) + time * (kind in (3, 5))


def _stats(pairs: Floats, bandwidths: Sequence[int]) -> Floats:
    """`stationarity_stat` as tests × bandwidths × replications, each factor computed once."""
    batch = Batch(pairs)
    numerators = [batch.gram(partial_sums(pairs, trend)) for trend in TESTS]
    residuals, floor = detrend(pairs, "ct"), batch.noise_floor() / batch.nobs
    covariances = [batch.gram(bartlett_root(residuals, lags)) for lags in bandwidths]
    return np.array([[trace_ratio(n, c, floor) for c in covariances] for n in numerators])


def _in_blocks(pairs: Floats, bandwidths: Sequence[int]) -> Floats:
    """Blocks of replications stay in the processor's cache."""
    blocks = np.array_split(pairs, 1 + pairs.size // _BLOCK, axis=2)
    return np.concatenate([_stats(block.copy(), bandwidths) for block in blocks], axis=2)


def simulate_rates(
    rates: Path, sizes: Sequence[int], bandwidths: Sequence[int], replications: int, seed: int
) -> None:
    """Regress each replication's log statistic on log T and log(l + 1), and average the slopes."""
    design = np.log([(np.e, nobs, lags + 1) for nobs, lags in product(sizes, bandwidths)])
    rows = []
    for case, kinds in CASES.items():
        shocks = stream(seed, "rates", case).standard_normal((2, max(sizes), replications))
        pairs = np.stack([_series(*drawn) for drawn in zip(kinds, shocks, strict=True)], axis=1)
        by_test = np.concatenate([_in_blocks(pairs[:nobs], bandwidths) for nobs in sizes], axis=1)
        for test, stats in zip(TESTS.values(), by_test, strict=True):
            slopes = np.linalg.lstsq(design, np.log(stats))[0][1:]
            for base, draws in zip(("T", "l"), slopes, strict=True):
                error = draws.std(ddof=1) / np.sqrt(replications)
                rows.append((case, test, base, draws.mean(), error))
    write_csv(rates, pd.DataFrame(rows, columns=["case", "test", "base", "exponent", "se"]))
