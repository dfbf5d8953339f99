"""The job that lays out the chapter's tables, and gathers the facts for its claims."""

from pathlib import Path
from typing import Any

from catchup.analysis import club_exhibits
from catchup.analysis.section import Study
from catchup.analysis.sections.pairs import heat_map
from catchup.data.provenance import Provenance, read_provenance
from catchup.exhibits import Exhibits, Figure
from catchup.files import read_csv, read_json
from catchup.methods.fractional.classes import CLASS_WARNING
from catchup.papers.today.compute import facts
from catchup.papers.today.compute.explorable import pair_sample
from catchup.papers.today.design import MADDISON, PENN, TURNING_YEAR
from catchup.papers.today.tables import catching_up, samples
from catchup.report.explorable import write_pair_samples


def label(used: Provenance, study: Study) -> str:
    return f"{used.short_title}: {len(study.sample.units)} countries, {study.sample.span}"


def _figures(level: float) -> list[Figure]:
    band = f"The band is a {100 * (1 - level):g}% confidence interval for the first set."
    captions = [
        ("The spread of log GDP per head across countries", "", [PENN, MADDISON]),
        ("Every pair", heat_map.NOTE, [PENN]),
        ("The paths of the log t clubs, before merging", club_exhibits.PATHS, [PENN]),
        ("The log t clubs on the map, before merging", club_exhibits.MAP, [PENN]),
        ("Have poorer countries grown faster since then?", f"{catching_up.NOTE} {band}", [PENN]),
    ]
    return [
        Figure(
            name=f"today-figure-{n}",
            label=f"Figure {n}",
            title=title,
            note=note,
            data=data,
            code="papers.today.figures:draw",
        )
        for n, (title, note, data) in enumerate(captions, 1)
    ]


def tabulate(
    penn: list[Path],
    maddison: list[Path],
    pairs: list[Path],
    notices: list[Path],
    speeds: Path,
    provenance: list[Path],
    exhibits: Path,
    explorable: Path,
    settings: dict[str, Any],
) -> None:
    studies = {PENN: Study.read(penn, settings), MADDISON: Study.read(maddison, settings)}
    used, windows = read_provenance(provenance), read_csv(speeds)
    labels = {dataset: label(used[dataset], study) for dataset, study in studies.items()}
    tested = dict(zip(studies, map(read_csv, pairs), strict=True))
    found = {
        "level": settings["level"],
        "notices": [notice for path in notices for notice in read_json(path)],
        "class_warning": CLASS_WARNING,
        "turning_year": TURNING_YEAR,
        "speeds": facts.of_speeds(windows),
    }
    for dataset, study in studies.items():
        found[dataset] = facts.of_sample(study, tested[dataset], fragile=dataset == MADDISON)
    found["conclusions"] = {
        f"today-{dataset}-overall": {
            "about": f"The overall conclusion on {used[dataset].short_title}",
            "value": found[dataset]["conclusion"],
        }
        for dataset in studies
    }
    tables = [*samples.tables(studies, labels), catching_up.table(windows)]
    Exhibits(tables, _figures(settings["level"]), found).write(exhibits)
    write_pair_samples(
        explorable,
        (pair_sample(s, tested[name], name, labels[name]) for name, s in studies.items()),
    )
