"""Tables 2–6 and 9–13, which count the pairs that pass a test."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from itertools import product
from typing import Any

from catchup.exhibits import Cell, Table
from catchup.methods.common.arrays import Bools
from catchup.papers.pesaran.compute.conventions import (
    TEST_LABELS,
    TRACKS,
    key_of,
    level_key,
    level_label,
)
from catchup.papers.pesaran.compute.decisions import Order, TestedPairs
from catchup.papers.pesaran.design import (
    MADDISON,
    MADDISON_NAMES,
    PENN,
    PENN_SAMPLES,
    REGION_NAMES,
    group_label,
)


@dataclass(frozen=True)
class Section:
    """One group in one sample: its part of the cells' names, and its place in a table."""

    key: str
    panel: str
    heading: tuple[str, ...]
    tested: TestedPairs


def _share(passed: Bools) -> float:
    return 100 * float(passed.mean())


def _count(passed: Bools) -> int:
    return int(passed.sum())


def _orders(section: Section, lowest: int) -> Iterator[tuple[str, str, list[Order]]]:
    """A row's key, its label, and its order on each track."""
    for p in range(lowest, section.tested.rules.max_lags + 1):
        yield f"p{p}", f"p = {p}", [p]
    yield "aic", "p(AIC)", list(TRACKS.values())


def _tracks(
    summary: Callable[[Bools], float], decide: Callable[..., Bools], orders: list[Order]
) -> dict[str, Any]:
    values = [summary(decide(order=order)) for order in orders]
    return dict(zip(("value", "corrected"), values, strict=False))


def _unit_root_places(section: Section) -> Iterator[tuple[str, float, list[Order], Cell]]:
    rows = product(TEST_LABELS.items(), _orders(section, 1), section.tested.rules.levels)
    for (test, label), (key, row, orders), level in rows:
        name = f"{section.key}/{key_of(test)}/{key}/{level_key(level)}"
        column = (*section.heading, level_label(level))
        yield test, level, orders, Cell((label, row), column, None, name, section.panel, exact=True)


def unit_root_shares(section: Section) -> Iterator[Cell]:
    for test, level, orders, cell in _unit_root_places(section):
        rejects = partial(section.tested.rejects_unit_root, test, level=level)
        yield replace(cell, **_tracks(_share, rejects, orders))


def cotrending_counts(section: Section) -> Iterator[Cell]:
    for test, level, orders, cell in _unit_root_places(section):
        both = _tracks(_count, partial(section.tested.converges, test, level=level), orders)
        first = _tracks(
            _count, partial(section.tested.rejects_unit_root, test, level=level), orders
        )
        yield replace(cell, name=f"{cell.name}/cotrending", **both)
        yield replace(cell, name=f"{cell.name}/stationary", pattern=" ({})", **first)


def kpss_shares(section: Section) -> Iterator[Cell]:
    for level in section.tested.rules.levels:
        share = _share(section.tested.passes_kpss(level))
        column, name = (*section.heading, level_label(level)), f"{section.key}/{level_key(level)}"
        yield Cell(section.panel or "KPSS", column, share, name, exact=True)


def growth_shares(section: Section) -> Iterator[Cell]:
    intercepts = {"short_run": "SR", "long_run": "LR"}
    for (key, row, orders), (intercept, label) in product(_orders(section, 0), intercepts.items()):
        values = _tracks(_share, partial(section.tested.grows_alike, intercept), orders)
        name, column = f"{section.key}/{key}/{key_of(intercept)}", (*section.heading, label)
        yield Cell(row, column, name=name, panel=section.panel, exact=True, **values)


def _with_sizes(section: Section, cells: list[Cell]) -> list[Cell]:
    sizes = {"Countries": len(section.tested.units), "Pairs": len(section.tested.pairs)}
    return [Cell(row, cells[0].column, n, panel=section.panel) for row, n in sizes.items()] + cells


Kind = Callable[[Section], Iterator[Cell]]
_KINDS: dict[Kind, tuple[str, str]] = {
    unit_root_shares: (
        "Output gaps for which a unit root is rejected, per cent",
        "The regressions have an intercept and a linear trend. Critical values are those that "
        "the paper prints in Table A.",
    ),
    cotrending_counts: (
        "Stationary output gaps with an insignificant linear trend",
        "In brackets: all gaps for which a unit root is rejected at the column's level. The trend "
        "is tested in the ordinary ADF regression of the same order.",
    ),
    kpss_shares: (
        "Output gaps for which KPSS does not reject stationarity, per cent",
        "Gaps are demeaned. The windows and critical values are those of the paper's note.",
    ),
    growth_shares: (
        "Growth gaps with an insignificant intercept, per cent",
        "SR is the short-run and LR the long-run intercept of equation 29.",
    ),
}


def _table(number: int, kind: Kind, sections: list[Section], dataset: str) -> Table:
    cells = []
    for section in sections:
        named = [replace(c, name=f"pesaran/table-{number}/{c.name}") for c in kind(section)]
        cells += named if kind is kpss_shares else _with_sizes(section, named)
    title, note = _KINDS[kind]
    scope = " by country group," if len({section.panel for section in sections}) > 1 else ""
    return Table(
        name=f"pesaran-table-{number}",
        label=f"Table {number}",
        title=f"{title}:{scope} {'Penn World Table' if dataset == PENN else 'Maddison'} series",
        code=f"papers.pesaran.tables.pairs:{kind.__name__}",
        data=[dataset],
        note=note,
        cells=cells,
    )


def pair_tables(samples: Mapping[str, TestedPairs]) -> list[Table]:
    def penn(groups: list[str], order: tuple[str, ...] = PENN_SAMPLES) -> list[Section]:
        return [
            Section(
                f"{group}/{sample}",
                group_label(group) if len(groups) > 1 else "",
                (samples[sample].span,),
                samples[sample].within(group),
            )
            for group, sample in product(groups, order)
        ]

    regions = list(REGION_NAMES)
    maddison = [
        Section(sample, "", (label, samples[sample].span), samples[sample])
        for sample, label in MADDISON_NAMES.items()
    ]
    return [
        _table(2, unit_root_shares, penn(["world"]), PENN),
        _table(3, cotrending_counts, penn(["world"]), PENN),
        _table(4, unit_root_shares, penn(regions), PENN),
        _table(5, cotrending_counts, penn(regions), PENN),
        _table(6, kpss_shares, penn([*regions, "world"]), PENN),
        _table(9, unit_root_shares, maddison, MADDISON),
        _table(10, cotrending_counts, maddison, MADDISON),
        _table(11, kpss_shares, maddison, MADDISON),
        _table(12, growth_shares, penn(["world", *regions], PENN_SAMPLES[::-1]), PENN),
        _table(13, growth_shares, maddison, MADDISON),
    ]
