"""Who is heading where? Phillips and Sul's log t test and its clubs."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri

from catchup.analysis import club_exhibits
from catchup.analysis.club_exhibits import MOST_CLUBS, describe_clubs, members, names
from catchup.analysis.log_t_design import LogTDesign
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
from catchup.analysis.words import CANT_TELL, NO, YES, count, if_powerful, percent
from catchup.exhibits import Cell
from catchup.methods.cross_section.log_t import hp_trend, log_t, log_t_cautions, transition_paths
from catchup.methods.cross_section.log_t_clubs import Clustering
from catchup.report.grid import format_value

NOTE = (
    "The test does not reject that a club's members are heading for one path. A slope above 2 "
    "points to levels that converge, and one from 0 to 2 to growth rates that do."
)
_PATHS_NOTE = (
    "A thin line is a unit's relative transition path, and a thick one the mean of a club, whose "
    "size is in brackets. Units that converge have paths that draw together. Grey units are in no "
    "club that is drawn. All paths are in tables/analysis-transition-paths.csv."
)
_FEWEST_DRAWS, _MOST_DRAWS, _UNITS_DRAWN = 20, 60, 10_000


def _chance(design: LogTDesign) -> dict[str, Any]:
    """What the test and the search make of random walks."""
    units = design.logs.shape[1]
    draws = int(np.clip(_UNITS_DRAWN // units, _FEWEST_DRAWS, _MOST_DRAWS))
    counts, together = [], 0
    for draw in range(draws):
        search = Clustering(design.paths(design.walks(draw)), design.trim, design.level)
        clubs = search.clubs(design.sieve)
        counts.append((len(clubs), len(search.merged(clubs))))
        together += bool(clubs) and len(clubs[0]) == units
    low, high = np.quantile(counts, [0.05, 0.95], axis=0, method="nearest")
    return {"draws": draws, "rejected": 1 - together / draws, "low": low, "high": high}


def _log_t(study: Study) -> dict[str, Any]:
    design, units = LogTDesign.of(study), study.sample.units
    paths, values = design.paths(), design.logs.to_numpy()
    initial, merged = design.clubs(merge=False), design.clubs(merge=True)
    return as_json(log_t(paths, design.trim, None)) | {
        "cautions": log_t_cautions(values, hp_trend(values, design.smoothing or 0), design.trim),
        "smoothing": design.smoothing,
        "in_levels": design.in_levels(values),
        "clubs": initial.tests.to_dict("records"),
        "unions": initial.unions.to_dict("records"),
        "merged_clubs": merged.tests.to_dict("records"),
        "membership": initial.membership.reindex(units, fill_value=0),
        "merged_membership": merged.membership.reindex(units, fill_value=0),
        "chance": _chance(design),
    }


def compute(study: Study) -> None:
    study.attempt("log_t", _log_t)


def _test_row(label: str, test: dict[str, Any]) -> list[Cell]:
    values = {"Slope": test["slope"], "Standard error": test["std_error"], "t": test["stat"]}
    return row(label, {"Size": test["units"], **values}, 4)


def _test_cells(study: Study) -> Iterator[Cell]:
    sample, found = study.sample, study.found["log_t"]
    yield from _test_row("All", found | {"units": len(sample.units) - len(sample.spoilt)})
    yield from row(
        "All", {"Periods": len(sample.periods), "Dropped": len(sample.periods) - found["nobs"]}
    )


def _union_cells(study: Study) -> Iterator[Cell]:
    for number, test in enumerate(study.found["log_t"]["unions"][:MOST_CLUBS], 1):
        yield from _test_row(f"{number} + {number + 1}", test)


def club_cells(study: Study, stage: str = "") -> Iterator[Cell]:
    """`stage` is "merged_" for the clubs after merging."""
    sample, found = study.sample, study.found["log_t"]
    numbers = found[f"{stage}membership"]
    clubs = zip(found[f"{stage}clubs"][:MOST_CLUBS], members(numbers), strict=False)
    for number, (club, units) in enumerate(clubs, 1):
        # The error of the initial clubs comes last, since their table may only grow at its end.
        error = {"Standard error": club["std_error"]}
        values = {"Size": len(units), "Slope": club["slope"], **(error if stage else {})}
        values |= {"t": club["stat"], "Members": names(sample, units), **error}
        yield from row(str(number), values, 3)
    if alone := [unit for unit in numbers.index[numbers == 0] if unit not in sample.spoilt]:
        yield from row("None", {"Size": len(alone), "Members": names(sample, alone)})


def by_chance(study: Study) -> str:
    """What stands beside a count of clubs."""
    chance = study.found["log_t"]["chance"]
    before, after = (
        f"{low} to {high}" if low < high else f"{low}"
        for low, high in zip(chance["low"], chance["high"], strict=True)
    )
    return (
        f"Random walks with the same starts and shocks, of which none converge, fail the test in "
        f"{percent(chance['rejected'])} of {chance['draws']} draws; nine draws in ten give "
        f"{before} {'club' if before == '1' else 'clubs'}, and {after} after merging."
    )


def _answer(study: Study) -> tuple[str, Answer]:
    """The section's lead, and its row among the answers."""
    sample, test = study.sample, study.found["log_t"]
    stat, initial = f"t = {format_value(test['stat'])}", len(test["clubs"])
    if test["pvalue"] < study.level:
        answer, final = CANT_TELL if test["cautions"] else NO, members(test["merged_membership"])
        clubs = describe_clubs(sample, final)
        usual = test["chance"]["low"][1] <= len(final) <= test["chance"]["high"][1]
        lead = f"The log t test rejects one path for all ({stat}): {clubs[0].lower()}{clubs[1:-1]}"
        lead += "; random walks give as many." if usual and final else "."
        merging = f" The search first finds {initial} clubs, and merges some of them."
        evidence = f"The test rejects one path ({stat}). {clubs}{merging * (initial > len(final))}"
    else:
        answer = if_powerful(YES, test["chance"]["rejected"])
        lead = f"The log t test does not reject one path for all {sample.noun} ({stat})"
        lead += "." if answer == YES else ", but neither does it reject most random walks."
        evidence = f"{stat}, which does not reject convergence."
    question, method = "Could all be heading for one path?", "Log t (Phillips and Sul)"
    return lead, Answer(question, method, answer, f"{evidence} {by_chance(study)}")


def _exhibits(study: Study, paths: pd.DataFrame) -> list[FigureOf | TableOf]:
    sample, test = study.sample, study.found["log_t"]
    numbers, final = test["membership"], test["merged_membership"]
    critical = format_value(ndtri(study.level), 3)
    rejection = f"A t below {critical} rejects convergence at {100 * study.level:g}%."
    exhibits: list[FigureOf | TableOf] = [
        FigureOf(
            "transition-paths",
            "Relative transition paths, by merged club",
            lambda study: club_exhibits.transition_figure(sample, paths, final),
            _PATHS_NOTE,
            folded=False,
        ),
        TableOf("log-t", "The log t test", _test_cells, "Units", rejection),
    ]
    if not members(numbers):
        return exhibits
    merged = partial(club_cells, stage="merged_")
    return [
        *exhibits,
        TableOf("log-t-clubs", "Log t clubs before merging", club_cells, "Club", NOTE),
        TableOf(
            "log-t-unions",
            "Tests for merging each club with the next",
            _union_cells,
            "Clubs",
            rejection,
        ),
        TableOf("log-t-merged-clubs", "Log t clubs after merging", merged, "Club", NOTE),
        FigureOf(
            "log-t-paths",
            "The paths of the log t clubs, before merging",
            lambda study: club_exhibits.paths_figure(sample, numbers),
            club_exhibits.PATHS,
        ),
        *club_exhibits.map_exhibits(sample, numbers, "log t"),
    ]


def present(study: Study) -> Part | None:
    if not (test := study.found.get("log_t")):
        return None
    design, (lead, answer) = LogTDesign.of(study), _answer(study)
    paths = transition_paths(design.paths(), None).set_axis(design.logs.columns, axis=1)
    series = "levels" if test["in_levels"] else "logs"
    terms = f"constant and log t; the {series}, with {design.in_words()}"
    lag, level = f"bandwidth {test['bandwidth']:.1f}", f"p < {study.level:g}"
    found = count(len(test["clubs"]), "club")
    text = [
        f"The search finds {found}, ranked from the top down. Merging each with the next, where "
        f"the two pass the test together, leaves {len(test['merged_clubs'])}. {by_chance(study)} A "
        "count of clubs is thus no evidence of convergence by itself."
        if test["pvalue"] < study.level
        else f"{by_chance(study)} The test takes the sample as a whole, so gaps that closed early "
        "and then stopped closing can pass it too.",
        *(test["cautions"] if test["pvalue"] < study.level else ()),
    ]
    if test["in_levels"]:
        text.append("The test takes ratios, and some logs are not positive, so it compares levels.")
    clubs = {"log_t": test["membership"], "log_t_merged": test["merged_membership"]}
    return Part(
        question="Who is heading where?",
        lead=lead,
        text=text,
        exhibits=_exhibits(study, paths.set_axis(study.sample.years)),
        answers={"log_t": answer},
        specifications=[
            Specification("Log t", test["null_hypothesis"], terms, test["lag_rule"], lag, level)
        ],
        methods=(
            f"The log t test and clustering algorithm of Phillips and Sul (2007) are run on the "
            f"{series}, with {design.in_words()}, and with errors from the quadratic spectral "
            "kernel; clubs of adjacent rank are merged as in Phillips and Sul (2009)."
        ),
        references=["phillips-2007", "phillips-2009", *["hodrick-1997"] * bool(design.smoothing)],
        sheets={
            "clubs.csv": pd.DataFrame(clubs),
            "tables/analysis-transition-paths.csv": paths.set_axis(
                study.sample.periods
            ).T.rename_axis("unit"),
        },
    )
