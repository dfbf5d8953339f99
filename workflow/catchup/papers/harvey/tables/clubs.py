"""Hobijn and Franses's clubs, tested as given clusters."""

from collections.abc import Iterator
from functools import partial
from itertools import product
from pathlib import Path

import pandas as pd

from catchup.data.panel import Panel
from catchup.exhibits import Cell, Exhibits, Table, Value
from catchup.files import read_csv, read_logs
from catchup.methods.clubs.chance import how_often, split_rate
from catchup.papers.harvey.compute import as_stated
from catchup.papers.harvey.tables.rows import attempt
from catchup.papers.prose import period_span

# Perfect convergence is an identical trend, and relative convergence is stability.
_TRENDS = {"perfect": "n", "relative": "c"}
_TRACKS = {"published": "as published", "corrected": "corrected"}
_LEVEL = 0.05
_JOINT, _EACH = "All clubs at once", "Each club by itself"


def _verdicts(logs: pd.DataFrame, clubs: pd.Series, trend: str) -> dict[tuple[str, str], Value]:
    clubs = clubs[clubs.index.isin(logs.columns)]
    groups = [list(members.index) for _, members in clubs.groupby(clubs) if len(members) > 1]
    joint = attempt(partial(as_stated.cluster_stability, logs, groups, trend=trend))
    each = [attempt(partial(as_stated.stability, logs[group], trend=trend)) for group in groups]
    pvalues = [result.pvalue for result in each if result and result.pvalue is not None]
    return {
        (_JOINT, "Gaps"): sum(len(group) - 1 for group in groups),
        (_JOINT, "η"): joint.stat if joint else None,
        (_JOINT, "p-value"): joint.pvalue if joint else None,
        (_EACH, "Clubs"): len(groups),
        (_EACH, "Tested"): len(pvalues),
        (_EACH, "Rejected"): sum(pvalue < _LEVEL for pvalue in pvalues),
    }


def _cells(
    sample: str, own: pd.DataFrame, clubs: pd.DataFrame, later: Panel, datasets: list[str]
) -> Iterator[Cell]:
    end, _ = later.sample_end(None, "harvey")
    after = later.logs(start=own.index[-1] + 1, end=end, among=own.columns)
    after = after[own.columns.intersection(after.columns)]
    for period, logs in {"own": own, "later": after}.items():
        panel = f"{logs.shape[1]} countries, {period_span(logs.index)}: "
        panel += "the data that formed the clubs" if period == "own" else "the years since"
        data = [*datasets, later.name] if period == "later" else datasets
        for kind, trend in _TRENDS.items():
            for track, label in _TRACKS.items():
                members = clubs[clubs["track"] == track].set_index("unit")[kind]
                for column, value in _verdicts(logs, members, trend).items():
                    name = f"harvey/clubs/{sample}/{period}/{kind}/{track}/{column[1].lower()}"
                    row = (kind.capitalize(), label)
                    yield Cell(row, column, value, name, panel, decimals=3, data=data)


def judge_clubs(
    logs: list[Path],
    clubs: list[Path],
    later: Path,
    exhibits: Path,
    datasets: list[tuple[str, list[str]]],
    p_min: float,
) -> None:
    """`datasets` pairs each sample with the data behind its clubs, in the order of the files.

    `clubs` lie in a folder l<bandwidth>.
    """
    recent = Panel.read(later)
    cells = [
        cell
        for (sample, names), own, members in zip(datasets, logs, clubs, strict=True)
        for cell in _cells(sample, read_logs(own), read_csv(members), recent, names)
    ]
    table = Table(
        name="harvey-table-clubs",
        label="Table R7",
        title="Whether the gaps within Hobijn and Franses's clubs are stable",
        code="papers.harvey.tables.clubs:judge_clubs",
        data=list(dict.fromkeys(name for cell in cells for name in cell.data or ())),
        ours=True,
        stub=("Clubs", "Track"),
        cells=cells,
        note="The gaps in a perfect club are tested for stability around zero, and those in a "
        "relative club around constants, with 0.75 T^(1/3) lags and at 5%. Only clubs of two or "
        "more count. Where there is a dash, or a club is left untested, there are so many gaps for "
        "the years that the test would accept even random walks.",
    )
    values = {cell.name: cell.value for cell in cells}
    totals = {
        f"{period}/{kind}/{count}": sum(
            int(values[f"harvey/clubs/{sample}/{period}/{kind}/published/{count}"] or 0)
            for sample, _ in datasets
        )
        for period, kind, count in product(("own", "later"), _TRENDS, ("tested", "rejected"))
    }
    # The smallest panel is the one that the algorithm splits least often.
    sizes = [read_logs(path).shape for path in logs]
    (periods, units), path = min(zip(sizes, clubs, strict=True), key=lambda pair: pair[0][1])
    rate = split_rate(periods, units, int(path.parent.name[1:]), p_min, replications=1000)
    facts = {
        "clubs": totals,
        "split": {"periods": periods, "units": units, "how_often": how_often(rate)},
    }
    Exhibits([table], facts=facts).write(exhibits)
