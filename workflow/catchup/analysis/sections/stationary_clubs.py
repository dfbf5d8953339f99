"""Which units keep constant gaps? Hobijn and Franses's clubs."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from catchup.analysis import club_exhibits
from catchup.analysis.club_exhibits import MOST_CLUBS, MOST_NAMES, describe_clubs, members, names
from catchup.analysis.known_truths import panels_like
from catchup.analysis.section import Answer, FigureOf, Part, Specification, Study, TableOf, row
from catchup.analysis.words import CANT_TELL, NO, SLOW_GAPS, YES, if_powerful, percent
from catchup.exhibits import Cell
from catchup.methods.clubs.algorithm import stationarity_clubs

_DRAWS = 20
_LARGEST_SIMULATED_PANEL = 20
NOTE = (
    "Members keep constant gaps, as far as a test of stationarity can tell; in a short sample it "
    "also joins units that do not. Those in brackets form a perfect club, whose gaps are zero on "
    "average. Units that join no other are not listed."
)


def _by_chance(study: Study, logs: pd.DataFrame) -> dict[str, Any]:
    """The numbers of relative clubs where the truth is known, and among as many real units."""
    size = min(logs.shape[1], _LARGEST_SIMULATED_PANEL)

    def clubs(panel: Any) -> int:
        return stationarity_clubs(panel, growth=False).membership["relative"].nunique()

    truths = panels_like(study, _DRAWS, size, with_levels=True)
    return {"size": size} | {name: [*map(clubs, truths[name])] for name in ("walks", "slow")}


def _clubs(study: Study) -> dict[str, Any]:
    """A spoilt unit is in no club with any other."""
    sample = study.sample
    sample.require_periods()
    sample.require_levels()
    logs = sample.sound_logs()
    found = stationarity_clubs(logs.reset_index(drop=True), growth=False)
    membership = pd.DataFrame(index=sample.units)
    for stage, numbers in found.membership.items():
        alone = np.arange(len(sample.spoilt)) + numbers.max() + 1
        membership[stage] = pd.concat([numbers, pd.Series(alone, list(sample.spoilt))])
    return {
        "lags": found.lags,
        "p_min": found.p_min,
        "passed_over": found.passed_over["reason"].value_counts().to_dict(),
        "membership": membership,
        "chance": _by_chance(study, logs),
    }


def compute(study: Study) -> None:
    study.attempt("clubs", _clubs)


def _answer(study: Study) -> Answer:
    sample, found = study.sample, study.found["clubs"]
    numbers = found["membership"]["relative"].drop(list(sample.spoilt))
    size, walks, slow = (np.array(found["chance"][key]) for key in ("size", "walks", "slow"))
    if numbers.nunique() == 1:
        answer = if_powerful(YES, np.mean(walks > 1))
    else:
        beyond_chance = size == len(numbers) and numbers.nunique() > slow.max()
        answer = NO if beyond_chance else CANT_TELL
    evidence = (
        f"{describe_clubs(sample, members(numbers))} Counting units that stay alone, that is "
        f"{numbers.nunique():,} in all. In simulated panels of {size} units and this length, "
        f"random walks fall into {walks.mean():.1f} on average, and one true club ({SLOW_GAPS}) "
        f"into {slow.mean():.1f}: the algorithm splits it in {percent(np.mean(slow > 1))} of "
        f"{len(slow)} draws."
    )
    question = "Could they be one club, with constant gaps?"
    return Answer(question, "Clubs (Hobijn and Franses)", answer, evidence)


def club_cells(study: Study) -> Iterator[Cell]:
    """Within a relative club, the perfect clubs stand in brackets."""
    membership = study.found["clubs"]["membership"]
    for number, units in enumerate(members(membership["relative"])[:MOST_CLUBS], 1):
        perfect = membership.loc[units[:MOST_NAMES]].groupby("perfect").groups.values()
        listed = [
            ("[{}]" if len(club) > 1 else "{}").format(names(study.sample, list(club)))
            for club in perfect
        ]
        more = f"; and {len(units) - MOST_NAMES:,} more" if len(units) > MOST_NAMES else ""
        yield from row(str(number), {"Size": len(units), "Members": "; ".join(listed) + more})


def present(study: Study) -> Part | None:
    if not (found := study.found.get("clubs")):
        return None
    sample, membership, answer = study.sample, found["membership"], _answer(study)
    numbers = membership["relative"]
    clubs = members(numbers)
    note = NOTE + (" The other clubs are in clubs.csv." if len(clubs) > MOST_CLUBS else "")
    exhibits: list[FigureOf | TableOf] = [
        FigureOf(
            "relative-paths",
            "The paths of the relative clubs",
            lambda study: club_exhibits.paths_figure(sample, numbers, membership["perfect"]),
            club_exhibits.PATHS,
        ),
        *club_exhibits.map_exhibits(sample, numbers, "relative"),
        TableOf(
            "relative-clubs", "Relative clubs, from the largest down", club_cells, "Club", note
        ),
    ]
    lead, _, chance = answer.evidence.partition(" Counting")
    text = [
        f"Counting{chance} So these clubs describe the panel, and are no evidence for or against "
        "convergence by themselves."
    ]
    if passed := "; ".join(f"{why} ({n:,})" for why, n in found["passed_over"].items()):
        text.append(f"Some unions of clubs could not be tested, and were not made: {passed}.")
    return Part(
        question="Which groups keep constant gaps?",
        lead=lead,
        text=text,
        exhibits=exhibits if clubs else [],
        answers={"clubs": answer},
        specifications=[
            Specification(
                "Clubs",
                "All gaps in a club are stationary.",
                "none (perfect) or constant (relative)",
                "Bartlett window, 0.75 T^(1/3)",
                str(found["lags"]),
                f"p < {found['p_min']:g}",
            )
        ],
        methods="Clubs with stationary gaps are formed by the cluster algorithm of Hobijn and "
        f"Franses (2000), with a Bartlett window of {found['lags']} lags, merging while the "
        f"p-value exceeds {found['p_min']:g}.",
        references=["hobijn-2000"],
        sheets={"clubs.csv": membership},
    )
