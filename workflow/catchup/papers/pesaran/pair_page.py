"""The page of one pair: its gap, and every test on it."""

import base64
import io
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd

from catchup.data.countries import country_name
from catchup.data.provenance import read_provenance
from catchup.errors import DataError
from catchup.exhibits import Cell, Table
from catchup.files import read_logs, write_text
from catchup.papers.pesaran.compute.conventions import (
    TEST_LABELS,
    TRACK_LABELS,
    DecisionRules,
    level_label,
)
from catchup.papers.pesaran.compute.decisions import Order, TestedPairs
from catchup.report.figures import new_figure
from catchup.report.grid import lay_out
from catchup.report.templating import Navigation, environment


def _plot(gap: pd.Series, a: str, b: str) -> str:
    figure, axes = new_figure(height=3.2)
    axes.plot(gap, label="Gap")
    axes.axhline(gap.mean(), color="black", linestyle=":", linewidth=1, label="Mean")
    axes.set(xlabel="Year", ylabel=f"Log GDP per head, {a} − {b}")
    axes.legend()
    picture = io.BytesIO()
    figure.savefig(picture, format="png")
    return base64.b64encode(picture.getvalue()).decode()


def _cells(pair: TestedPairs, column: tuple[str, str], order: Order) -> Iterator[Cell]:
    def cell(panel: str, row: str, name: str, stars: int) -> Cell:
        stat = pair.statistic(name, order)[0]
        return Cell(row, column, stat, panel=panel, decimals=3, pattern="{}" + "*" * stars)

    panel = "Output gap. Null: a unit root"
    yield Cell("Lags", column, pair.orders(order)[0], panel=panel)
    for test, label in TEST_LABELS.items():
        rejections = [pair.rejects_unit_root(test, order, level)[0] for level in pair.rules.levels]
        yield cell(panel, label, test, int(sum(rejections)))
    trending = int(not pair.cotrends(order)[0])
    yield cell("Output gap. Null: no trend", "t of the trend", "cotrending", trending)
    panel = "Growth gap. Null: equal mean growth"
    yield Cell("Lags", column, pair.orders(order, growth=True)[0], panel=panel)
    for intercept in ("short_run", "long_run"):
        row = f"t of the {intercept.replace('_', '-')} intercept"
        yield cell(
            panel, row, f"growth_{intercept}", int(not pair.grows_alike(intercept, order)[0])
        )


def _test(
    sample: str, panel: pd.DataFrame, a: str, b: str, kpss_lags: int, rules: DecisionRules
) -> TestedPairs:
    for unit in (a, b):
        if unit not in panel:
            raise DataError(f"{unit} is not in this sample, which has {', '.join(panel.columns)}")
    pair = TestedPairs.of_logs(sample, panel[[a, b]], kpss_lags, rules)
    if pair.pairs.isna().any(axis=None):
        raise DataError(f"the gap between {a} and {b} is constant or a straight line")
    return pair


def write_pair_page(
    logs: Path,
    provenance: Path,
    critical_values: Path,
    templates: list[Path],
    registry: Path,
    page: Path,
    a: str,
    b: str,
    kpss_lags: int,
    navigation: Navigation,
    settings: dict[str, Any],
) -> None:
    panel, rules = read_logs(logs), DecisionRules(critical_values, **settings)
    pair, level = _test(logs.parent.name, panel, a, b, kpss_lags, rules), min(rules.levels)
    columns: dict[tuple[str, str], Order] = {
        ("Fixed lags", f"p = {p}"): p for p in range(rules.max_lags + 1)
    }
    columns |= {
        ("Lags picked by a rule", TRACK_LABELS[track]): rule for track, rule in pair.tracks.items()
    }
    cells = [cell for column, order in columns.items() for cell in _cells(pair, column, order)]
    table = Table(name="pair", label="", title="", code="", cells=cells)
    html = (
        environment(templates, navigation, f"pairs/{pair.sample}/pair.html")
        .get_template("pair.html")
        .render(
            names=[country_name(a), country_name(b)],
            span=pair.span,
            provenance=read_provenance([provenance]),
            picture=_plot(panel[a] - panel[b], a, b),
            grid=lay_out(table, {}),
            rules=rules,
            level=level,
            converges=[
                label
                for test, label in TEST_LABELS.items()
                if pair.converges(test, pair.tracks["corrected"], level)[0]
            ],
            kpss={
                "stat": pair.pairs["kpss"][0],
                "lags": kpss_lags,
                "passes": pair.passes_kpss(level)[0],
            },
            critical={
                level_label(size): {
                    label: rules.unit_root(test, pair.nobs, size)
                    for test, label in TEST_LABELS.items()
                }
                for size in sorted(rules.levels, reverse=True)
            },
        )
    )
    write_text(page, html)
