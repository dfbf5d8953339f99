"""Section 5: the results for the G7 and the OECD, by cell name, and other readings of the text."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from catchup.methods.cointegration.fully_modified import fm_ols_fits
from catchup.methods.cointegration.levels_regression import static_residuals
from catchup.methods.common.arrays import Floats
from catchup.methods.common.kernels import autoregression
from catchup.papers.hualde_olmo.compute.four_tests import Conventions, FourTests
from catchup.papers.hualde_olmo.design import OF_ROW, PAIRS, TWO_YEARS, UNITS

Results = dict[str, float]
_ROWS, _COLUMNS = (list(side) for side in zip(*PAIRS.values(), strict=True))


def _by_pair(pattern: str, values: np.ndarray) -> Results:
    names = (f"hualde-olmo/{pattern.format(pair)}" for pair in PAIRS)
    return dict(zip(names, values.tolist(), strict=True))


def _innovation_correlation(series: Floats, errors: Floats) -> Floats:
    """Of the AR(1) residuals of the growth rates and of the cointegration errors."""
    first, second = autoregression(np.diff(series, axis=0))[1], autoregression(errors[1:])[1]
    norms = np.linalg.norm(first, axis=0) * np.linalg.norm(second, axis=0)
    return (first * second).sum(axis=0) / norms


@dataclass(frozen=True)
class Application:
    """`logs` has a table of years × units for each measure of output."""

    logs: Mapping[str, pd.DataFrame]
    how: Conventions

    @property
    def end(self) -> int:
        return int(self.logs["total"].index[-1])

    def until(self, end: int) -> "Application":
        return replace(self, logs={measure: logs.loc[:end] for measure, logs in self.logs.items()})

    def using(self, **conventions: Any) -> "Application":
        return replace(self, how=replace(self.how, **conventions))

    def _pairs(self, measure: str) -> tuple[Floats, Floats]:
        return self.logs[measure][_ROWS].to_numpy(), self.logs[measure][_COLUMNS].to_numpy()

    @cached_property
    def tests(self) -> dict[str, FourTests]:
        return {measure: FourTests.run(*self._pairs(measure), 1, self.how) for measure in self.logs}

    def estimates(self, diff: bool = False, reverse: bool = False) -> Results:
        """Tables 1 and 2."""
        results: Results = {}
        for measure in self.logs:
            y, x = self._pairs(measure)[:: -1 if reverse else 1]
            fits = fm_ols_fits(y, x, "ct", self.how.kernel, self.how.bandwidth, diff)
            for table, term, row in (("table-1", "beta", 0), ("table-2", "trend", 2)):
                results |= _by_pair(f"{table}/{measure}/{{}}/{term}", fits.params[row])
                results |= _by_pair(f"{table}/{measure}/{{}}/se", fits.std_errors[row])
        return results

    def persistence(self, ols: bool = False, of_row: bool = False, span: int = 1) -> Results:
        """Table 3. Each AR(1) has a constant. φ1 is that of growth over `span` years."""
        y, x = self._pairs("total")
        errors = static_residuals(y, x, "ct") if ols else self.tests["total"].relation.residuals
        growth = self.logs["total"][list(UNITS[:-1])].diff(span).iloc[span:]
        phi1 = zip(growth, autoregression(growth.to_numpy())[0].tolist(), strict=True)
        return {
            **{f"hualde-olmo/table-3/phi1/{unit}": value for unit, value in phi1},
            **_by_pair("table-3/phi2/{}", autoregression(errors)[0]),
            **_by_pair("table-3/rho/{}", _innovation_correlation(y if of_row else x, errors)),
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
        """What D_T finds with each M, and with two other correlations in place of equation 12's."""
        for window in windows:
            tests = self.using(window=window).tests
            yield f"M = {window}", self._dt_outcome({m: t.pvalue for m, t in tests.items()})
        of_errors = {
            measure: _innovation_correlation(self._pairs(measure)[0], tests.relation.residuals)
            for measure, tests in self.tests.items()
        }
        others = {
            "Correlation of the row's growth with the errors": of_errors,
            "No correlation": dict.fromkeys(self.tests, np.zeros(len(PAIRS))),
        }
        null = self.how.null(len(self.logs["total"]))
        for label, long_run in others.items():
            pvalues = {
                measure: null.share_at_least(tests.correlations.levels, long_run[measure])
                for measure, tests in self.tests.items()
            }
            yield label, self._dt_outcome(pvalues)


def other_estimates(main: Application, earlier: Application) -> dict[str, Results]:
    """Tables 1 and 2, with one convention changed at a time."""
    return {
        f"Sample to {earlier.end}": earlier.estimates(),
        "Bartlett's kernel, Andrews' rule": main.using(
            kernel="bartlett", bandwidth=None
        ).estimates(),
        "Parzen's kernel, Andrews' rule": main.using(kernel="parzen", bandwidth=None).estimates(),
        "Bartlett's kernel, 3 lags": main.using(kernel="bartlett", bandwidth=3).estimates(),
        "Bartlett's kernel, 8 lags": main.using(kernel="bartlett", bandwidth=8).estimates(),
        "No lags": main.using(bandwidth=0).estimates(),
        "Demeaned differences of x₁": main.estimates(diff=True),
        "Column regressed on row": main.estimates(reverse=True),
    }


def other_persistence(main: Application, earlier: Application) -> dict[str, Results]:
    """Table 3, with one convention changed at a time."""
    return {
        f"Sample to {earlier.end}": earlier.persistence(),
        "Errors from OLS": main.persistence(ols=True),
        OF_ROW: main.persistence(of_row=True),
        TWO_YEARS: main.persistence(span=2),
    }
