"""The paper's tables of countries and clubs: IV, V, BI to BIV, and those of section 5.2."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from catchup.data.countries import country_code, country_name
from catchup.exhibits import Cell, Table
from catchup.methods.clubs.algorithm import cluster_correlation
from catchup.papers.hobijn_franses.compute.outcomes import Outcome, Sample
from catchup.papers.hobijn_franses.design import DATASETS, PENN, SAMPLE_NAMES, SLUG, TRACKS, data_of

_CODE = "papers.hobijn_franses.tables.clubs"


def sensitivity_table(sample: Sample, number: str) -> Table:
    prefix, cells = f"{SLUG}/table-{number}", []
    for lags, outcome in sample.outcomes.items():
        for stage, pattern in (("perfect", "{}"), ("relative", " \\ {}")):
            published, corrected = (len(outcome.clubs(track, stage)) for track in TRACKS)
            place = "Clubs", ("Bandwidth", f"l = {lags}")
            name = f"{prefix}/{stage}/clubs/l{lags}"
            cells.append(Cell(*place, published, name, corrected=corrected, pattern=pattern))
    for row, column in product(sample.outcomes, repeat=2):
        if row != column:
            stage = "perfect" if row < column else "relative"
            published_r, corrected_r = (
                cluster_correlation(
                    *(sample.outcomes[n].membership(t, stage) for n in (row, column))
                )
                for t in TRACKS
            )
            cells.append(
                Cell(
                    f"l = {row}",
                    ("Bandwidth", f"l = {column}"),
                    published_r,
                    f"{prefix}/{stage}/correlation/l{min(row, column)}-l{max(row, column)}",
                    panel="Cluster correlations",
                    corrected=corrected_r,
                    decimals=4,
                )
            )
    return Table(
        name=f"{SLUG}-table-{number}",
        label=f"Table {number}",
        title=f"How the clubs change with the bandwidth: {SAMPLE_NAMES[sample.name]}",
        code=f"{_CODE}:sensitivity_table",
        data=data_of(sample.name),
        cells=cells,
        note="The counts are of perfect \\ relative clubs. A cluster correlation is 1 if two "
        "bandwidths give the same clubs, and 0 if no two countries share a club under both. Those "
        "above the diagonal are for perfect clubs, and those below it for relative ones.",
    )


def country_table(sample: Sample) -> Table:
    by_letter: dict[str, list[str]] = {}
    for unit in sorted(sample.logs):
        name = country_name(country_code(unit) or unit)
        by_letter.setdefault(unit[0], []).append(f"{unit} {name}")
    return Table(
        name=f"{SLUG}-table-BI",
        label="Table BI",
        title=f"The {sample.logs.shape[1]} countries of the Penn World Table sample",
        code=f"{_CODE}:country_table",
        data=[DATASETS[sample.name]],
        cells=[Cell(key, "Code and country", "; ".join(names)) for key, names in by_letter.items()],
        note="The codes are the paper's, and the names today's. The paper's DEU is West Germany.",
    )


def _club_cells(outcome: Outcome, stage: str, prefix: str, panel: str = "") -> Iterator[Cell]:
    """A shown cell for each club, and a judged one for each country: the club that it is in."""
    clubs = outcome.clubs("published", stage)
    rows = {str(number): club for number, club in clubs.items() if " " in club}
    if alone := sorted(club for club in clubs.values() if " " not in club):
        rows[f"Separate ({len(alone)})"] = " ".join(alone)
    published, corrected = (outcome.club_of(track, stage) for track in TRACKS)
    for row, club in rows.items():
        names = {unit: f"{prefix}/{unit}" for unit in club.split()}
        key = f"{prefix}/club/{row if row.isdigit() else 'separate'}"
        yield Cell(row, "Countries", club, key, panel, covers=list(names.values()))
        for unit, name in names.items():
            yield Cell(
                row, unit, published[unit], name, panel, corrected[unit], hidden=True, kind="club"
            )


def club_table(sample: Sample, number: str, *stages: str) -> Table:
    cells: list[Cell] = []
    for stage in stages:
        prefix, panel = f"{SLUG}/table-{number}", ""
        if len(stages) > 1:
            prefix, panel = f"{prefix}/{stage}", f"Asymptotically {stage}"
        cells += _club_cells(sample.listed, stage, prefix, panel)
    return Table(
        name=f"{SLUG}-table-{number}",
        label=f"Table {number}",
        title=f"{' and '.join(stages).capitalize()} clubs: {SAMPLE_NAMES[sample.name]}, "
        f"l = {sample.bandwidth}",
        code=f"{_CODE}:club_table",
        data=data_of(sample.name),
        stub="Club",
        cells=cells,
        note="Each country counts as one printed result: its club must have exactly the printed "
        "members.",
    )


def growth_table(sample: Sample) -> Table:
    return Table(
        name=f"{SLUG}-table-text",
        label="Section 5.2",
        title=f"Growth clubs: {SAMPLE_NAMES[sample.name]}, l = {sample.bandwidth}",
        code=f"{_CODE}:growth_table",
        data=data_of(sample.name),
        stub="Club",
        cells=list(_club_cells(sample.listed, "growth", f"{SLUG}/text-5.2/growth-clubs")),
        note="The relative clubs of Table BIV are merged while their growth rates pass as equal in "
        "the long run.",
    )


def printed_tables(sample: Sample) -> list[Table]:
    """Those that the paper prints of this sample's clubs."""
    if sample.name == PENN:
        lists = club_table(sample, "BII", "perfect"), club_table(sample, "BIII", "relative")
        return [sensitivity_table(sample, "IV"), *lists]
    lists = club_table(sample, "BIV", "perfect", "relative"), growth_table(sample)
    return [sensitivity_table(sample, "V"), *lists]


def with_release(tables: list[Table], release: str, there: list[Table]) -> list[Table]:
    """The tables, with each cell's value in the same tables on another release."""
    values = {cell.name: cell.value for table in there for cell in table.cells}
    return [
        replace(t, cells=[replace(c, releases={release: values.get(c.name)}) for c in t.cells])
        for t in tables
    ]
