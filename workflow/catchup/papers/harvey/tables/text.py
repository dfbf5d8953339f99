"""The numbers in the paper's text, on its sample and on the neighbouring ones."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from catchup.exhibits import Cell, Table
from catchup.methods.components.error_correction import (
    Autoregression,
    error_correction,
    rho_critical_values,
)
from catchup.methods.components.fit import ComponentsFit
from catchup.methods.stability.zeta import limit_distribution
from catchup.papers.harvey.compute import as_stated
from catchup.papers.harvey.compute.trend import Sample
from catchup.papers.harvey.design import LAGS

_TREND = "Section 6.2: smooth trend plus cycle"
_MODELS = "Section 6.3: error correction"
_TESTS = "Section 6.4: Dickey–Fuller statistics, Tρ"


def _cell(panel: str, row: str, key: str, value: float, decimals: int = 3, **more: Any) -> Cell:
    return Cell(row, "Value", value, f"harvey/text-{key}", panel, decimals=decimals, **more)


def _final_level(fit: ComponentsFit) -> dict[str, tuple[str, float, int]]:
    result = as_stated.direct(fit)
    return {
        "final-level": ("Final level of the trend", result.details["estimate"], 3),
        "final-rmse": ("Its RMSE", result.details["rmse"], 3),
        "t": ("Their ratio", result.stat, 2),
    }


def _trend_cells(sample: Sample) -> Iterator[Cell]:
    best = _final_level(sample.best)
    for key, (row, value, decimals) in _final_level(sample.short).items():
        corrected = None if sample.best is sample.short else best[key][1]
        yield _cell(_TREND, row, f"6.2/{key}", value, decimals, corrected=corrected)


def _regression_cells(gap: pd.Series) -> Iterator[Cell]:
    augmented, plain = error_correction(gap, LAGS), error_correction(gap)
    constant = error_correction(gap, LAGS, "c")
    for key, value in augmented.params.items():
        row = "ρ, with four lagged changes" if key == "rho" else f"Lagged change {key[3:]}"
        yield _cell(_MODELS, row, f"6.3/ecm4/{key}", value)
    yield _cell(_MODELS, "σ, with four lagged changes", "6.3/ecm4/sigma", augmented.sigma)
    yield _cell(_MODELS, "ρ, with none", "6.3/ecm0/rho", plain.params["rho"])
    yield _cell(_MODELS, "σ, with none", "6.3/ecm0/sigma", plain.sigma)
    yield _cell(_MODELS, "t-ratio of a constant", "6.3/constant/t", constant.tvalues["const"], 2)
    yield _cell(_MODELS, "The long-run gap α it implies", "6.3/constant/alpha", constant.alpha, 2)
    for key, row, lags, trend in [
        ("adf4-constant", "Constant, four lags", LAGS, "c"),
        ("df", "No constant, no lags", 0, "n"),
        ("adf4", "No constant, four lags", LAGS, "n"),
    ]:
        fit = Autoregression.fit(gap.to_numpy()[:, None], lags, trend)
        published, corrected = fit.rho_stat(normalize=False), fit.rho_stat() if lags else None
        yield _cell(_TESTS, row, f"6.4/{key}", published, corrected=corrected)
    yield _cell("Section 6.5", "The first gap", "6.5/initial-gap", gap.iloc[0], 2)


def _critical_value_cells() -> Iterator[Cell]:
    panel = "Sections 3.1 and 6.4: lower 5% critical values"
    for key, row, trend in [("cvm0", "ζ, no trend", "c"), ("cvm1", "ζ, with a trend", "ct")]:
        value = limit_distribution(1, trend).ppf(0.05)
        yield _cell(panel, row, f"3.1/{key}/lower-5pct", value, data=[])
    for key, row, trend in [("none", "Tρ, no constant", "n"), ("constant", "Tρ, constant", "c")]:
        yield _cell(panel, row, f"6.4/critical/{key}", rho_critical_values(trend)["5%"], 2, data=[])


def _cells(sample: Sample) -> list[Cell]:
    return [*_trend_cells(sample), *_regression_cells(sample.gap)]


def text_table(sample: Sample, others: Mapping[str, Sample]) -> Table:
    """`others` are the other reconstructions of the series, by name."""
    elsewhere = {name: {c.name: c.value for c in _cells(other)} for name, other in others.items()}
    cells = [
        replace(cell, releases={name: values[cell.name] for name, values in elsewhere.items()})
        for cell in _cells(sample)
    ]
    return Table(
        name="harvey-table-text",
        label="Numbers in the text",
        title=f"The gap between the United States and Japan, {sample.span}",
        code="papers.harvey.tables.text:text_table",
        data=["us_japan"],
        cells=[*cells, *_critical_value_cells()],
        note="ρ is the change in the gap each quarter as a share of its level, σ the standard "
        "deviation of the shocks, and T the number of observations in the regression. The "
        "corrected track divides Tρ as the text below explains. It also lifts our bound on the "
        "cycle's length, which corrects no error of the paper's.",
    )


def _sample_cells(sample: Sample, longest_cycle: float) -> Iterator[Cell]:
    for side, fit in {"short": sample.short, "long": sample.long}.items():
        period = fit.params["cycle_period"]
        rows: dict[str, tuple[str, Any, int]] = _final_level(fit) | {
            "period": ("Cycle, in quarters", period if np.isfinite(period) else "infinite", 1),
            "loglikelihood": ("Log-likelihood", fit.loglikelihood, 2),
            "converged": ("The search found a peak", "yes" if fit.search.converged else "no", 0),
        }
        limit = "at most" if side == "short" else "at least"
        panel = f"Smooth trend plus a cycle of {limit} {longest_cycle:g} quarters"
        for key, (row, value, decimals) in rows.items():
            name = f"harvey/samples/{sample.span}/{side}/{key}"
            yield Cell(row, sample.span, value, name, panel, decimals=decimals)
    for cell in _regression_cells(sample.gap):
        name = cell.name.replace("text-", f"samples/{sample.span}/")
        yield replace(cell, column=sample.span, name=name, corrected=None)


def samples_table(samples: list[Sample], longest_cycle: float) -> Table:
    boundaries: dict[str, list[str]] = {}
    for sample in samples:
        for side, fit in {"shorter": sample.short, "longer": sample.long}.items():
            for name in fit.search.boundary:
                boundaries.setdefault(name, []).append(f"{sample.span}, {side} cycle")
    edges = [
        f" The estimated {name} is at the edge of its range in "
        + ("every fit." if len(fits) == 2 * len(samples) else f"{'; '.join(fits)}.")
        for name, fits in boundaries.items()
    ]
    return Table(
        name="harvey-table-samples",
        label="Table R1",
        title="The same numbers on neighbouring samples, with a short cycle and with a long one",
        code="papers.harvey.tables.text:samples_table",
        data=["us_japan"],
        ours=True,
        cells=[cell for sample in samples for cell in _sample_cells(sample, longest_cycle)],
        note="The first column is the sample that we compare with the paper." + "".join(edges),
    )
