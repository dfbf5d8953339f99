"""The Monte Carlo study that section 6.5 designs and does not report."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from catchup.files import write_csv
from catchup.methods.common.arrays import Floats
from catchup.methods.common.seeds import stream
from catchup.methods.components.error_correction import rho_critical_values
from catchup.methods.stability.zeta import limit_distribution, zeta_stat

LEVEL = 0.05
_BLOCK = 500


def _rho_stat(lagged: Floats, changes: Floats) -> Floats:
    """Tρ, from the regression of each column of the changes on that of the lagged levels."""
    slopes = np.einsum("tn,tn->n", lagged, changes) / np.einsum("tn,tn->n", lagged, lagged)
    return len(changes) * slopes


def statistics(paths: Floats) -> dict[str, Floats]:
    """Each test's statistic for each column, signed so that large values reject."""
    lagged, changes = paths[:-1], np.diff(paths, axis=0)
    reverse = zeta_stat(paths[::-1], "c")
    return {
        "df": -_rho_stat(lagged, changes),
        "df-constant": -_rho_stat(lagged - lagged.mean(axis=0), changes),
        "zeta": zeta_stat(paths, "n"),
        "zeta-first": zeta_stat(paths, "c"),
        "reverse": reverse,
        "reverse-lower": -reverse,
    }


def asymptotic_critical_values() -> dict[str, float]:
    limit = limit_distribution(1, "c")
    return dict.fromkeys(("zeta", "zeta-first", "reverse"), limit.isf(LEVEL)) | {
        "df": -rho_critical_values("n")["5%"],
        "df-constant": -rho_critical_values("c")["5%"],
        "reverse-lower": -limit.ppf(LEVEL),
    }


def _draws(shocks: Floats, phi: float, gaps: list[float]) -> Iterator[pd.DataFrame]:
    """For each initial gap μ_0, the statistics of μ_t = φμ_{t−1} + η_t, t = 1..T (eq. 6.7)."""
    paths = shocks.copy()
    for t in range(1, len(paths)):
        paths[t] += phi * paths[t - 1]
    decay = phi ** np.arange(1.0, len(paths) + 1)[:, None]
    # Blocks of replications stay in the processor's cache.
    blocks = np.array_split(paths, max(paths.shape[1] // _BLOCK, 1), axis=1)
    for gap in gaps:
        found = [statistics(block + gap * decay) for block in blocks]
        yield pd.DataFrame({test: np.concatenate([f[test] for f in found]) for test in found[0]})


def rejection_rates(
    sizes: list[int], roots: list[float], initial_gaps: list[float], replications: int, seed: int
) -> pd.DataFrame:
    """Shares rejected with the asymptotic critical value, and with the exact one for that gap."""
    asymptotic, rows = pd.Series(asymptotic_critical_values()), []
    for nobs in sizes:
        shocks = stream(seed, "converging gap", nobs).standard_normal((nobs, replications))
        null = list(_draws(shocks, 1, initial_gaps))
        exact = [draws.quantile(1 - LEVEL) for draws in null]
        for phi in [1, *roots]:
            found = null if phi == 1 else _draws(shocks, phi, initial_gaps)
            for gap, draws, own in zip(initial_gaps, found, exact, strict=True):
                rates = {"rate": draws.gt(asymptotic).mean(), "exact": draws.gt(own).mean()}
                rows.append(pd.DataFrame(rates).assign(nobs=nobs, phi=phi, gap=gap))
    return pd.concat(rows).rename_axis("test").reset_index()


def simulate(
    rates: Path,
    sizes: list[int],
    roots: list[float],
    initial_gaps: list[float],
    replications: int,
    seed: int,
) -> None:
    design = sorted(sizes), sorted(roots, reverse=True), sorted(initial_gaps)
    write_csv(rates, rejection_rates(*design, replications, seed))
