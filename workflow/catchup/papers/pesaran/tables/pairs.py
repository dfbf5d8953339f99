"""Tables 2–6 and 9–13, which count the pairs that pass a test."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

from catchup.exhibits import Cell, Table, Value
from catchup.methods.common.arrays import Bools
from catchup.papers.pesaran.compute.conventions import (
    TEST_LABELS,
    key_of,
    level_key,
    level_label,
    published_length,
)
from catchup.papers.pesaran.compute.decisions import Order, TestedPairs
from catchup.papers.pesaran.compute.releases import Samples
from catchup.papers.pesaran.design import (
    MADDISON,
    MADDISON_NAMES,
    PENN,
    PENN_SAMPLES,
    REGION_NAMES,
    group_label,
)

# The arguments with which one track decides a cell.
Track = dict[str, Any]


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
    yield "aic", "p(AIC)", list(section.tested.tracks.values())


def _tracks(
    summary: Callable[[Bools], float], decide: Callable[..., Bools], tracks: list[Track]
) -> dict[str, Any]:
    values = [summary(decide(**track)) for track in tracks]
    return dict(zip(("value", "corrected"), values, strict=False))


def _unit_root_places(section: Section) -> Iterator[tuple[list[Track], Cell]]:
    nobs = section.tested.nobs
    rows = product(TEST_LABELS.items(), _orders(section, 1), section.tested.rules.levels)
    for (test, label), (key, row, orders), level in rows:
        row_key = f"{section.key}/{key_of(test)}/{key}"
        ways = dict.fromkeys([(orders[0], published_length(row_key, nobs)), (orders[-1], nobs)])
        tracks = [{"test": test, "order": p, "level": level, "length": n} for p, n in ways]
        name, column = f"{row_key}/{level_key(level)}", (*section.heading, level_label(level))
        yield tracks, Cell((label, row), column, None, name, section.panel, exact=True)


def unit_root_shares(section: Section) -> Iterator[Cell]:
    for tracks, cell in _unit_root_places(section):
        yield replace(cell, **_tracks(_share, section.tested.rejects_unit_root, tracks))


def cotrending_counts(section: Section) -> Iterator[Cell]:
    for tracks, cell in _unit_root_places(section):
        both = _tracks(_count, section.tested.converges, tracks)
        first = _tracks(_count, section.tested.rejects_unit_root, tracks)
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
        tracks = [{"intercept": intercept, "order": order} for order in orders]
        values = _tracks(_share, section.tested.grows_alike, tracks)
        name, column = f"{section.key}/{key}/{key_of(intercept)}", (*section.heading, label)
        yield Cell(row, column, name=name, panel=section.panel, exact=True, **values)


def _with_sizes(section: Section, cells: list[Cell]) -> list[Cell]:
    sizes = {"Countries": len(section.tested.units), "Pairs": len(section.tested.pairs)}
    return [Cell(row, cells[0].column, n, panel=section.panel) for row, n in sizes.items()] + cells


Kind = Callable[[Section], Iterator[Cell]]
_KINDS: dict[Kind, tuple[str, str]] = {
    unit_root_shares: (
        "Output gaps for which a unit root is rejected, per cent",
        "A rejection says that shocks to the gap die out. Columns give the level of the test, and "
        "p is the number of lagged changes in its regression, which also has an intercept and a "
        "linear trend. In the rows p(AIC) a rule picks p for each pair. Critical values are those "
        "that the paper prints in Table A. T is the number of years. ADF-GLS and ADF-WS are "
        "variants of the augmented Dickey–Fuller test (ADF) that have more power.",
    ),
    cotrending_counts: (
        "Pairs that converge, with neither a unit root nor a trend in their gap",
        "The number in brackets counts the gaps that reject a unit root at the column's level. "
        "The number before it counts those of them whose trend is also insignificant in the "
        "ordinary ADF regression with the same lags.",
    ),
    kpss_shares: (
        "Output gaps for which KPSS does not reject stationarity, per cent",
        "KPSS takes a gap that is stable about a constant mean as its null, so a high share "
        "favours convergence. The windows and critical values are those of the paper's note.",
    ),
    growth_shares: (
        "Pairs for which equal mean growth is not rejected, per cent",
        "The difference between two growth rates is regressed on an intercept and p of its own "
        "lags (equation 29). SR tests that intercept, and LR the long-run difference it implies.",
    ),
}


def _cells(number: int, kind: Kind, section: Section) -> list[Cell]:
    return [replace(cell, name=f"pesaran/table-{number}/{cell.name}") for cell in kind(section)]


def _table(number: int, kind: Kind, sections: list[Section], dataset: str) -> Table:
    cells = []
    for section in sections:
        named = _cells(number, kind, section)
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


def penn_tables(samples: Samples) -> list[Table]:
    def sections(groups: list[str], order: tuple[str, ...] = PENN_SAMPLES) -> list[Section]:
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
    return [
        _table(2, unit_root_shares, sections(["world"]), PENN),
        _table(3, cotrending_counts, sections(["world"]), PENN),
        _table(4, unit_root_shares, sections(regions), PENN),
        _table(5, cotrending_counts, sections(regions), PENN),
        _table(6, kpss_shares, sections([*regions, "world"]), PENN),
        _table(12, growth_shares, sections(["world", *regions], PENN_SAMPLES[::-1]), PENN),
    ]


def maddison_tables(samples: Samples, releases: Mapping[str, Samples]) -> Iterator[Table]:
    """Each cell also holds its value on each of `releases` that covers its sample."""

    def sections(tested: Samples) -> list[Section]:
        return [
            Section(sample, "", (label, tested[sample].span), tested[sample])
            for sample, label in MADDISON_NAMES.items()
            if sample in tested
        ]

    kinds = {9: unit_root_shares, 10: cotrending_counts, 11: kpss_shares, 13: growth_shares}
    for number, kind in kinds.items():
        elsewhere: dict[str, dict[str, Value]] = defaultdict(dict)
        for release, tested in releases.items():
            for section in sections(tested):
                for cell in _cells(number, kind, section):
                    elsewhere[cell.name][release] = cell.value
        table = _table(number, kind, sections(samples), MADDISON)
        yield replace(table, cells=[replace(c, releases=elsewhere[c.name]) for c in table.cells])
