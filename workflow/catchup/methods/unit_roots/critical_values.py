"""Null distributions of the unit root statistics for any sample size, by simulation."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from catchup.methods.common.arrays import check_choice, check_count
from catchup.methods.common.many_series import Batch
from catchup.methods.common.seeds import stream
from catchup.methods.common.simulated import SimulatedDistribution, chunk_sizes
from catchup.methods.unit_roots.dickey_fuller_batch import STATISTICS

_VALUES_PER_CHUNK = 500_000
_SHORTEST_TABULATED = 50


def short_series_cautions(nobs: int) -> tuple[str, ...]:
    """For a test whose critical values come from a table or a limit."""
    if nobs >= _SHORTEST_TABULATED:
        return ()
    return (
        f"The critical values are for longer series than these {nobs} observations, so the test "
        "can be far from its level. Those of adf and adf_gls can be simulated for any length.",
    )


def random_walks(generator: np.random.Generator, nobs: int, replications: int) -> Iterator[Batch]:
    """Gaussian random walks, in batches. The walks do not depend on the size of the batches."""
    for size in chunk_sizes(replications, nobs, _VALUES_PER_CHUNK):
        yield Batch(generator.standard_normal((size, nobs)).T.cumsum(axis=0))


@lru_cache(maxsize=64)
def unit_root_distribution(
    test: str, nobs: int, trend: str = "c", lags: int = 0, replications: int = 10_000, seed: int = 0
) -> SimulatedDistribution:
    """Draws of "adf", "adf_gls" or "adf_ws" on Gaussian random walks of `nobs` observations.

    The design is that of Pesaran (2004, notes to Table A). All tests of one length and seed see
    the same walks.
    """
    check_choice("test", test, STATISTICS)
    check_count("nobs", nobs, 1)
    check_count("replications", replications, 100)
    walks = random_walks(stream(seed, "random walks", nobs), nobs, replications)
    draws = [STATISTICS[test](batch, lags, trend) for batch in walks]
    return SimulatedDistribution(np.concatenate(draws))
