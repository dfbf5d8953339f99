"""The tables that `catchup analyze` makes, with a panel for each sample."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace

from catchup.analysis import overview
from catchup.analysis.section import Study
from catchup.analysis.sections import agreement, benchmark, conclusion, log_t, stationary_clubs
from catchup.analysis.sections.pairs import section as pairwise
from catchup.exhibits import Cell, Table, parts
from catchup.papers.today.design import MADDISON, PENN

CellMaker = Callable[[Study], Iterable[Cell]]


def _row_keys(study: Study) -> dict[str, str]:
    """For the labels that hold a year or a name, what is the same on any data."""
    evidence = study.found["conclusion"]["evidence"]
    return (
        {name: unit for unit, name in study.sample.names.items()}
        | {answer.question: key for key, answer in overview.answers(study).items()}
        | {finding["question"]: key for key, finding in evidence.items()}
    )


def _keyed(cells: Iterable[Cell], prefix: str, keys: Mapping[str, str]) -> Iterator[Cell]:
    seen: Counter[str] = Counter()
    for cell in cells:
        rows = (keys.get(label, label) for label in parts(cell.row))
        name = "/".join((prefix, *rows, *parts(cell.column)))
        seen[name] += 1
        yield replace(cell, name=name + (f"/{seen[name]}" if seen[name] > 1 else ""))


def tables(studies: Mapping[str, Study], labels: Mapping[str, str]) -> list[Table]:
    keys = {dataset: _row_keys(study) for dataset, study in studies.items()}

    def table(number: int, maker: CellMaker, title: str, stub: str, note: str, *data: str) -> Table:
        name, data = f"today-table-{number}", data or (PENN, MADDISON)
        return Table(
            name=name,
            label=f"Table {number}",
            title=title,
            code=f"{maker.__module__.removeprefix('catchup.')}:{maker.__name__}",
            data=data,
            note=note,
            stub=stub,
            cells=[
                replace(cell, panel=labels[dataset], data=[dataset])
                for dataset in data
                for cell in _keyed(maker(studies[dataset]), f"{name}/{dataset}", keys[dataset])
            ],
        )

    gaps = f"Each gap to {studies[MADDISON].sample.benchmark_name}"
    same_pairs, relative = (
        "Do the methods pick the same pairs?",
        "Relative clubs, the largest first",
    )
    return [
        table(1, overview.answer_cells, "Each method's answer", "Question", overview.ANSWERS.note),
        table(2, pairwise.share_cells, "Pairs, beside what chance gives", "Outcome", pairwise.NOTE),
        table(3, agreement.agreement_cells, same_pairs, "Converging by", agreement.NOTE),
        table(4, log_t.club_cells, "Log t clubs before merging", "Club", log_t.NOTE, PENN),
        table(5, stationary_clubs.club_cells, relative, "Club", stationary_clubs.NOTE, PENN),
        table(6, benchmark.benchmark_cells, gaps, "Country", benchmark.NOTE, MADDISON),
        table(7, overview.specification_cells, "Nulls, deterministic terms and lags", "Test", ""),
        table(8, conclusion.evidence_cells, "The tests behind each conclusion", "Question", ""),
    ]
