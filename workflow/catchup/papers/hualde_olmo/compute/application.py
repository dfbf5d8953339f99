"""Section 5: the results for the G7 and the OECD, by cell name."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from catchup.data.panel import Panel
from catchup.data.provenance import read_provenance
from catchup.methods.common.arrays import Floats
from catchup.methods.common.kernels import autoregression
from catchup.papers.hualde_olmo.compute.four_tests import Conventions, FourTests
from catchup.papers.hualde_olmo.design import (
    AS_PUBLISHED,
    DATASET,
    PAIRS,
    SLUG,
    UNCORRELATED,
    UNITS,
    VARIABLES,
)

Results = dict[str, float]
_ROWS, _COLUMNS = (list(side) for side in zip(*PAIRS.values(), strict=True))


def _by_pair(pattern: str, values: np.ndarray) -> Results:
    names = (f"{SLUG}/{pattern.format(pair)}" for pair in PAIRS)
    return dict(zip(names, values.tolist(), strict=True))


def _correlation(first: Floats, second: Floats) -> Floats:
    first, second = first - first.mean(axis=0), second - second.mean(axis=0)
    norms = np.linalg.norm(first, axis=0) * np.linalg.norm(second, axis=0)
    return (first * second).sum(axis=0) / norms


@dataclass(frozen=True)
class Application:
    """`logs` has a table of years × units for each measure of output."""

    logs: Mapping[str, pd.DataFrame]
    how: Conventions

    def between(self, start: int | None, end: int) -> "Application":
        return replace(self, logs={name: logs.loc[start:end] for name, logs in self.logs.items()})

    def using(self, **conventions: Any) -> "Application":
        return replace(self, how=replace(self.how, **conventions))

    def _pairs(self, measure: str) -> tuple[Floats, Floats]:
        return self.logs[measure][_ROWS].to_numpy(), self.logs[measure][_COLUMNS].to_numpy()

    @cached_property
    def tests(self) -> dict[str, FourTests]:
        return {measure: FourTests.run(*self._pairs(measure), 1, self.how) for measure in self.logs}

    def estimates(self) -> Results:
        """Tables 1 and 2."""
        results: Results = {}
        for measure, tests in self.tests.items():
            fits = tests.relation
            for table, term, row in (("table-1", "beta", 0), ("table-2", "trend", 2)):
                results |= _by_pair(f"{table}/{measure}/{{}}/{term}", fits.params[row])
                results |= _by_pair(f"{table}/{measure}/{{}}/se", fits.std_errors[row])
        return results

    def _growth_autoregression(self, units: Sequence[str]) -> tuple[Floats, Floats]:
        growth = np.diff(self.logs["total"][list(units)], axis=0)
        terms = np.arange(1.0, len(growth) + 1) if self.how.growth_on_time else np.ones(len(growth))
        residuals = growth - np.outer(terms, terms @ growth / (terms @ terms))
        return autoregression(residuals, self.how.persistence_trend)

    def persistence(self) -> Results:
        """Table 3."""
        how, errors = self.how, self.tests["total"].relation.residuals
        phi1 = zip(UNITS[:-1], self._growth_autoregression(UNITS[:-1])[0].tolist(), strict=True)
        phi2 = autoregression(errors[int(how.skip_first_error) :], how.persistence_trend)[0]
        rho = _correlation(
            self._growth_autoregression(_ROWS if how.own_growth else _COLUMNS)[1],
            autoregression(errors[1:], how.persistence_trend)[1],
        )
        return {
            **{f"{SLUG}/table-3/phi1/{unit}": value for unit, value in phi1},
            **_by_pair("table-3/phi2/{}", phi2),
            **_by_pair("table-3/rho/{}", rho),
        }

    def decisions(self) -> Results:
        """Table 4."""
        results: Results = {}
        for measure, tests in self.tests.items():
            for test, found in tests.convergence().items():
                results |= _by_pair(f"table-4/{measure}/{{}}/{test}", found.astype(int))
        return results

    def results(self) -> Results:
        return self.estimates() | self.persistence() | self.decisions()

    def cotrending(self) -> list[str]:
        """The cells of D_T in Table 4 whose pairs pass the second stage."""
        return [
            name
            for measure, tests in self.tests.items()
            for name, passes in _by_pair(f"table-4/{measure}/{{}}/dt", tests.cotrending()).items()
            if passes
        ]

    def _dt_outcome(self, pvalues: Mapping[str, Floats]) -> dict[str, Any]:
        found: Results = {}
        for measure, pvalue in pvalues.items():
            converges = replace(self.tests[measure], pvalue=pvalue).convergence()["dt"]
            found |= _by_pair(f"table-4/{measure}/{{}}/dt", converges)
        pooled = np.concatenate(list(pvalues.values()))
        return {
            "found": [name for name, converges in found.items() if converges],
            "first_stage": int((pooled < self.how.level).sum()),
            "smallest_pvalue": float(np.nanmin(pooled)),
        }

    def dt_variants(self, windows: Sequence[int]) -> Iterator[tuple[str, dict[str, Any]]]:
        """What D_T finds with each M, and with a bootstrap of uncorrelated random walks."""
        for window in windows:
            tests = self.using(window=window).tests
            yield f"M = {window}", self._dt_outcome({m: t.pvalue for m, t in tests.items()})
        null = self.how.null(len(self.logs["total"]))
        pvalues = {
            measure: null.share_at_least(tests.correlations.levels, np.zeros(len(PAIRS)))
            for measure, tests in self.tests.items()
        }
        yield UNCORRELATED, self._dt_outcome(pvalues)


def as_published(
    panels: Sequence[Path], provenance: Sequence[Path], start: int, end: int, how: Conventions
) -> dict[str, Application]:
    """The as-published track on the chapter's data, then on each other release that is held."""
    used, applications = read_provenance(provenance), {}
    for panel in map(Panel.read, panels):
        other = used[panel.name].is_pinned and panel.name != used[DATASET].source
        # A user's sample may lie outside the years of the pinned releases.
        covers = panel.wide(start=start, end=end).reindex(columns=UNITS).notna().all(axis=None)
        if panel.name == DATASET or (other and covers):
            panel.reaching(end, "hualde_olmo.sample.end")
            logs = {key: panel.logs(name, UNITS, start, end) for key, name in VARIABLES.items()}
            applications[panel.name] = Application(logs, replace(how, **AS_PUBLISHED))
    return applications
