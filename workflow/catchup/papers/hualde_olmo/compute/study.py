"""The Monte Carlo study of section 4, and how it depends on what the paper leaves open."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from catchup.files import write_csv
from catchup.methods.cointegration.positive_cointegration import column_correlations
from catchup.methods.common.arrays import Bools, Floats
from catchup.papers.hualde_olmo.compute.four_tests import Conventions, FourTests
from catchup.papers.hualde_olmo.compute.processes import Process
from catchup.papers.hualde_olmo.design import (
    BASELINE,
    CAPTION_BETAS,
    FIGURES,
    KNOWN_RHO,
    PHI2,
    TEXT_BETAS,
    TREND_RATIOS,
)

# Rejections by variant, test and stage.
Outcomes = Iterator[tuple[str, str, str, Bools]]


def processes(nobs: int) -> list[Process]:
    """Every design point of one length, each once, with one more null for each figure."""
    points = []
    for phi1, rho in FIGURES.values():
        base = Process(nobs, phi1, PHI2, rho)
        points += [replace(base, trend_ratio=ratio) for ratio in TREND_RATIOS if ratio]
        points += [replace(base, beta=beta) for beta in sorted({*CAPTION_BETAS, *TEXT_BETAS})]
        points.append(replace(base, beta=0.0, delay=1))
    return points


def _both_stages(variant: str, tests: FourTests, which: Iterable[str]) -> Outcomes:
    first, both = tests.first_stage(), tests.convergence()
    for test in which:
        yield variant, test, "first", first[test]
        yield variant, test, "both", both[test]


@dataclass(frozen=True)
class Study:
    """`windows` and `adf_orders` are the alternatives tried where β is 0 or 1 and π0 is 0."""

    conventions: Conventions
    replications: int
    windows: Sequence[int] = ()
    adf_orders: Sequence[int] = ()

    def _variants(self, process: Process, y: Floats, x: Floats, tests: FourTests) -> Outcomes:
        null = self.conventions.null(process.nobs)
        found = tests.correlations
        pvalues = {f"M = {m}": column_correlations(y, x, m - 1).pvalue(null) for m in self.windows}
        pvalues["plug-in"] = found.pvalue(self.conventions.null(process.nobs, "plug-in"))
        known = replace(found, long_run=np.full(self.replications, process.rho))
        pvalues[KNOWN_RHO] = known.pvalue(null)
        for variant, pvalue in pvalues.items():
            yield from _both_stages(variant, replace(tests, pvalue=pvalue), ["dt"])
        for order in (*self.adf_orders, None):
            variant = "BIC" if order is None else f"p = {order}"
            how = replace(self.conventions, adf_lags=order)
            rivals = (
                tests.rivals if how == self.conventions else how.rivals(y, x, process.known_beta)
            )
            yield from _both_stages(variant, replace(tests, rivals=rivals), rivals)

    def _outcomes(self, process: Process) -> Outcomes:
        y, x = process.draw(self.replications, self.conventions.seed)
        tests = FourTests.run(y, x, process.known_beta, self.conventions)
        yield from _both_stages(BASELINE, tests, tests.first_stage())
        yield BASELINE, "dt", "second", ~tests.cotrending()
        if process.beta in (0, 1) and not process.trend_ratio:
            yield from self._variants(process, y, x, tests)

    def rates(self, points: Iterable[Process]) -> pd.DataFrame:
        """A row for each design point, variant, test and stage, with the rate of rejection."""
        frame = pd.DataFrame(
            {**vars(point), "variant": variant, "test": test, "stage": stage, "rate": hit.mean()}
            for point in points
            for variant, test, stage, hit in self._outcomes(point)
        )
        return frame.assign(replications=self.replications)


def simulate(rates: Path, nobs: int, conventions: dict[str, Any], **settings: Any) -> None:
    write_csv(rates, Study(Conventions(**conventions), **settings).rates(processes(nobs)))
