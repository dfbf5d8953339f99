"""The models and tests that the paper proposes, applied to its own series."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import pandas as pd

from catchup.exhibits import Cell, Exhibits, Table
from catchup.files import read_logs
from catchup.methods.common.result import Result
from catchup.methods.components.bivariate import bivariate_components, bivariate_error_correction
from catchup.methods.components.error_correction import error_correction
from catchup.methods.components.gap_models import components_error_correction, unobserved_components
from catchup.papers.harvey.compute import as_stated
from catchup.papers.harvey.compute.gap import cut, gap_of
from catchup.papers.harvey.tables.rows import attempt, ending, fit_notes, result_cells

_CONVERGENCE = {"n": "absolute", "c": "relative"}


def _model_cells(gap: pd.Series, bounds: tuple[float, float], starts: int) -> Iterator[Cell]:
    for order in (1, 2):
        for trend, kind in _CONVERGENCE.items():
            plain = error_correction(gap, 0, trend, order)
            fit = components_error_correction(
                gap, order, trend, period_bounds=bounds, starts=starts
            )
            values = {
                ("Autoregressive", "φ"): plain.phi,
                ("Autoregressive", "α"): plain.alpha if trend == "c" else None,
                ("Unobserved components", "φ"): fit.params["phi"],
                ("Unobserved components", "α"): fit.params.get("alpha"),
                ("Unobserved components", "Search"): ending(fit.search.details()),
            }
            for column, value in values.items():
                yield Cell((("First", "Second")[order - 1], kind), column, value, decimals=3)


def models_table(gap: pd.Series, bounds: tuple[float, float], starts: int) -> Table:
    return Table(
        name="harvey-table-models",
        label="Table R2",
        title="Error correction models of the gap",
        code="papers.harvey.tables.models:models_table",
        data=["us_japan"],
        ours=True,
        stub=("Order", "Convergence"),
        cells=list(_model_cells(gap, bounds, starts)),
        note="These are equations 6.8 to 6.10. In a first-order model, φ is the share of the gap "
        "that is left after a quarter; the second order applies that factor twice, for a smoother "
        "path. α is the long-run gap, which absolute convergence sets to zero. The components form "
        "adds a cycle and noise, and its search for the best fit is reported last.",
    )


def _bivariate_cells(logs: pd.DataFrame, starts: int) -> Iterator[Cell]:
    fits = {
        "Equation 7.1": bivariate_error_correction(logs),
        "7.1 with common growth": bivariate_error_correction(logs, drift=True),
        "7.4, smooth common trend": bivariate_components(logs, "n", "smooth", starts=starts),
    }
    for row, fit in fits.items():
        for country, rho in zip(("United States", "Japan"), fit.rho, strict=True):
            yield Cell(row, ("ρ", country), rho, decimals=4)
        yield Cell(row, "Growth, % a quarter", 100 * fit.growth)
        yield Cell(row, "Limit", fit.limit.iloc[0], decimals=3)
        yield Cell(row, "Search", ending(fit.search.details()))


def bivariate_table(logs: pd.DataFrame, starts: int) -> Table:
    usa, japan = logs.iloc[-1]
    return Table(
        name="harvey-table-bivariate",
        label="Table R3",
        title="Models of both economies' levels",
        code="papers.harvey.tables.models:bivariate_table",
        data=["us_japan"],
        ours=True,
        stub="Model",
        cells=list(_bivariate_cells(logs, starts)),
        note="A negative ρ moves a country towards the other. The limit is the log income that "
        f"both forecasts approach, leaving out growth after {logs.index[-1]}. In that quarter "
        f"the United States stood at {usa:.3f} and Japan at {japan:.3f}.",
    )


def tests_table(gap: pd.Series, bounds: tuple[float, float], starts: int, since: str) -> Table:
    fit = unobserved_components(gap, period_bounds=bounds, starts=starts)
    eta, zeta = partial(as_stated.eta, gap), partial(as_stated.zeta, gap)
    reverse = partial(zeta, reverse=True)
    tests: dict[str, dict[str, Callable[[], Result]]] = {
        "Null: the gap is stable": {
            "η, non-parametric": eta,
            "η, Leybourne–McCabe": partial(eta, 2, correction="leybourne-mccabe"),
            "η, unobserved components": partial(eta, correction="components"),
        },
        "Null: a unit root. Alternative: the gap is stable (lower tail)": {
            "ζ, non-parametric": zeta,
            "ζ, Dickey–Fuller residuals": partial(zeta, correction="residual"),
            "ζ, autoregressive": partial(zeta, 4, correction="autoregressive"),
            "ζ, unobserved components": partial(zeta, correction="components"),
        },
        "Null: a unit root. Alternative: the gap is closing (upper tail)": {
            "Forward ζ, uncorrected": partial(zeta, 0, "n", tail="upper"),
            "Forward ζ less the first value, non-parametric": partial(zeta, tail="upper"),
            "Reverse ζ, uncorrected": partial(reverse, 0),
            "Reverse ζ, non-parametric": reverse,
            "Reverse ζ, autoregressive": partial(reverse, 4, correction="autoregressive"),
            "Reverse ζ, from equation 6.9": partial(reverse, correction="error-correction"),
        },
        "Null: the trend is zero, or has not changed": {
            "Final level": partial(as_stated.direct, fit),
            **{
                f"Fall since {start}": partial(as_stated.temporal_contrast, fit, start)
                for start in (gap.index[0], since)
            },
        },
    }
    cells, results = [], {}
    for panel, rows in tests.items():
        for row, test in rows.items():
            results[row] = attempt(test)
            cells += result_cells(results[row], f"harvey/tests/{row}", panel, row)
    return Table(
        name="harvey-table-tests",
        label="Table R4",
        title="The paper's other tests, on the gap",
        code="papers.harvey.tables.models:tests_table",
        data=["us_japan"],
        ours=True,
        cells=cells,
        note="The rows differ in how they allow for short-run dynamics. The non-parametric "
        "tests use 0.75 T^(1/3) lags, the Leybourne–McCabe filter two, and the autoregressions "
        "four. The uncorrected forward ζ is not valid when the first gap is large (Table R5). The "
        "last panel uses the trend of Figure 1. "
        + fit_notes({k: v for k, v in results.items() if not k.startswith("Fall")}),
    )


def apply_methods(
    logs: Path,
    exhibits: Path,
    sample: dict[str, str],
    longest_cycle: float,
    starts: int,
    contrast_from: str,
) -> None:
    levels = cut(read_logs(logs), **sample)
    gap, bounds = gap_of(levels), (2, longest_cycle)
    tables = [
        models_table(gap, bounds, starts),
        bivariate_table(levels, starts),
        tests_table(gap, bounds, starts, contrast_from),
    ]
    Exhibits(tables).write(exhibits)
