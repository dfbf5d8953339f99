"""Who is heading where? Phillips and Sul's log t test and its clubs."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from catchup.analysis import club_exhibits
from catchup.analysis.club_exhibits import MOST_CLUBS, describe_clubs, members, names
from catchup.analysis.section import (
    Answer,
    FigureOf,
    Part,
    Specification,
    Study,
    TableOf,
    as_json,
    row,
)
from catchup.analysis.words import NO, YES
from catchup.exhibits import Cell
from catchup.methods.cross_section.log_t import hp_trend, log_t, log_t_clubs

# Hodrick and Prescott's λ, by the number of periods in a year.
_SMOOTHING: dict[float, float] = {1: 400, 4: 1600, 12: 14_400}
NOTE = (
    "Members are heading for one path. A slope above 2 means that their levels converge, and a "
    "smaller one that their growth rates do."
)


def _log_t(study: Study) -> dict[str, Any]:
    sample = study.sample
    sample.require_levels()
    smoothing = _SMOOTHING.get(round(sample.per_year, 2), 400 * sample.per_year**2)
    paths = hp_trend(sample.sound_logs().reset_index(drop=True), smoothing)
    # The test takes ratios, which logs of either sign do not have.
    in_levels = bool((paths <= 0).any(axis=None))
    paths = np.exp(paths - paths.max(axis=None)) if in_levels else paths
    clubs = log_t_clubs(paths, smoothing=None, level=study.level)
    return as_json(log_t(paths, smoothing=None)) | {
        "smoothing": smoothing,
        "in_levels": in_levels,
        "clubs": clubs.tests.to_dict("records"),
        "membership": clubs.membership.reindex(sample.units, fill_value=0),
    }


def compute(study: Study) -> None:
    study.attempt("log_t", _log_t)


def club_cells(study: Study) -> Iterator[Cell]:
    sample, found = study.sample, study.found["log_t"]
    numbers = found["membership"]
    clubs = zip(found["clubs"][:MOST_CLUBS], members(numbers), strict=False)
    for number, (club, units) in enumerate(clubs, 1):
        yield from row(
            str(number), {"Size": len(units), "Slope": club["slope"], "t": club["stat"]}, 2
        )
        yield Cell(str(number), "Members", names(sample, units))
    if alone := [unit for unit in numbers.index[numbers == 0] if unit not in sample.spoilt]:
        yield from row("None", {"Size": len(alone), "Members": names(sample, alone)})


def present(study: Study) -> Part | None:
    if not (test := study.found.get("log_t")):
        return None
    sample, numbers = study.sample, test["membership"]
    evidence = f"t = {test['stat']:.2f}, which does not reject convergence."
    if rejects := test["pvalue"] < study.level:
        evidence = (
            f"t = {test['stat']:.2f} rejects that. {describe_clubs(sample, members(numbers))}"
        )
    question, method = "Could all be heading for one path?", "Log t (Phillips and Sul)"
    paths = f"trends of the {'levels' if test['in_levels'] else 'logs'}"
    terms = f"constant and log t; Hodrick–Prescott {paths}, λ = {test['smoothing']:,g}"
    lag, level = f"bandwidth {test['bandwidth']:.1f}", f"p < {study.level:g}"
    exhibits: list[FigureOf | TableOf] = [
        FigureOf(
            "log-t-paths",
            "The paths of the log t clubs",
            lambda study: club_exhibits.paths_figure(sample, numbers),
            club_exhibits.PATHS,
        ),
        *club_exhibits.map_exhibits(sample, numbers, "log t"),
        TableOf("log-t-clubs", "Log t clubs, from the top down", club_cells, "Club", NOTE),
    ]
    return Part(
        question="Who is heading where?",
        lead=evidence,
        exhibits=exhibits if members(numbers) else [],
        answers={"log_t": Answer(question, method, NO if rejects else YES, evidence)},
        specifications=[
            Specification("Log t", test["null_hypothesis"], terms, test["lag_rule"], lag, level)
        ],
        sheets={"clubs.csv": numbers.to_frame("log_t")},
    )
