"""Which units keep constant gaps? Hobijn and Franses's clubs."""

from collections.abc import Iterator
from statistics import fmean
from typing import Any

import numpy as np
import pandas as pd

from catchup.analysis import club_exhibits
from catchup.analysis.club_exhibits import MOST_CLUBS, MOST_NAMES, describe_clubs, members, names
from catchup.analysis.known_truths import panels_like
from catchup.analysis.section import Answer, FigureOf, Part, Specification, Study, TableOf, row
from catchup.analysis.words import CANT_TELL, NO, SLOW_GAPS, YES, count, if_powerful, slow_root
from catchup.exhibits import Cell
from catchup.methods.clubs.algorithm import stationarity_clubs
from catchup.methods.clubs.chance import split_rate

_MOST_DRAWS, _FEWEST_DRAWS = 10, 3
_SIMULATED_UNITS = 150
_LARGEST_SIMULATED_PANEL = 160
NOTE = (
    "Members keep constant gaps, as far as a test of stationarity can tell; in a short sample it "
    "also joins units that do not. Those in brackets form a perfect club, whose gaps are zero on "
    "average. Units that join no other are not listed."
)


def _by_chance(study: Study, logs: pd.DataFrame) -> dict[str, Any]:
    """The numbers of relative clubs in simulated panels: few of them, if they are large."""
    size = min(logs.shape[1], _LARGEST_SIMULATED_PANEL)

    def clubs(panel: Any) -> int:
        return stationarity_clubs(panel, growth=False).membership["relative"].nunique()

    draws = np.clip(_SIMULATED_UNITS // size, _FEWEST_DRAWS, _MOST_DRAWS)
    truths = panels_like(study, draws, size, with_levels=True)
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
        "cautions": found.cautions,
        "split_rate": split_rate(
            found.nobs, logs.shape[1], found.lags, root=slow_root(sample.per_year)
        ),
        "chance": _by_chance(study, logs),
    }


def compute(study: Study) -> None:
    study.attempt("clubs", _clubs)


def _relative(study: Study) -> pd.Series:
    return study.found["clubs"]["membership"]["relative"].drop(list(study.sample.spoilt))


def _beside_chance(study: Study) -> str:
    size, walks, slow = (study.found["clubs"]["chance"][key] for key in ("size", "walks", "slow"))
    groups = _relative(study).nunique()
    alone = f"Counting those who stay alone, that makes {count(groups, 'group')}. "
    return alone * (groups > len(members(_relative(study)))) + (
        f"In {len(walks)} simulated panels of {size} units and this length, random walks fall into "
        f"{np.mean(walks):.1f} on average, and one true club ({SLOW_GAPS}) into "
        f"{np.mean(slow):.1f}."
    )


def _answer(study: Study) -> Answer:
    numbers, chance = _relative(study), study.found["clubs"]["chance"]
    if numbers.nunique() == 1:
        answer = if_powerful(YES, fmean(clubs > 1 for clubs in chance["walks"]))
    else:
        answer = NO if study.found["clubs"]["split_rate"] <= 2 * study.level else CANT_TELL
    evidence = f"{describe_clubs(study.sample, members(numbers))} {_beside_chance(study)}"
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
    describe = "These clubs describe the panel, and are no evidence of convergence by themselves."
    text = [" ".join([_beside_chance(study), *found["cautions"], describe])]
    if passed := "; ".join(f"{why} ({n:,})" for why, n in found["passed_over"].items()):
        text.append(f"Some unions of clubs could not be tested, and were not made: {passed}.")
    return Part(
        question="Which groups keep constant gaps?",
        lead=describe_clubs(sample, clubs),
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
