"""Do units change places? Their moves between fifths of the distribution."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from catchup.analysis.section import Part, Study, TableOf, row
from catchup.errors import InfeasibleTestError
from catchup.exhibits import Cell
from catchup.methods.clubs.chance import random_walks_like
from catchup.methods.common.seeds import stream
from catchup.methods.cross_section.mobility import Mobility, classify, mobility
from catchup.methods.cross_section.regression import require_units

_CLASSES = 5
_STEPS: dict[float, str] = {1: "year", 4: "quarter", 12: "month"}
_FEWEST_UNITS, _FEWEST_MOVES = 10, 100
_FEWEST_DRAWS, _MOST_DRAWS, _VALUES_DRAWN = 20, 100, 3_000_000


def _mobility(study: Study) -> dict[str, Any]:
    study.sample.require_levels()
    logs = study.sample.logs.to_numpy()
    require_units(logs.shape[1], _FEWEST_UNITS, "a matrix of five classes")
    if (moves := logs[1:].size) < _FEWEST_MOVES:
        raise InfeasibleTestError(f"{_FEWEST_MOVES} moves are needed, and there are {moves}")
    found, generator, staying = (
        mobility(logs, _CLASSES),
        stream(study.settings.seed, "mobility"),
        [],
    )
    for _ in range(np.clip(_VALUES_DRAWN // logs.size, _FEWEST_DRAWS, _MOST_DRAWS)):
        states, _ = classify(random_walks_like(logs, generator), _CLASSES)
        staying.append(np.mean(states[1:] == states[:-1]))
    return {"found": vars(found), "chance": np.quantile(staying, [0.05, 0.95])}


def compute(study: Study) -> None:
    study.attempt("mobility", _mobility)


def _found(study: Study) -> Mobility:
    return Mobility(**study.found["mobility"]["found"])


def _matrix_cells(study: Study) -> Iterator[Cell]:
    found, periods = _found(study), study.sample.periods
    rows = {f"From {name}": values for name, values in found.matrix.iterrows()}
    rows |= {f"Share in {periods[0]}": found.shares["first"]}
    rows |= {f"Share in {periods[-1]}": found.shares["last"], "Long-run share": found.ergodic}
    for label, values in (rows | {"Upper limit": found.cuts}).items():
        yield from row(label, {f"Class {name}": value for name, value in values.items()}, 3)


def _count_cells(study: Study) -> Iterator[Cell]:
    for label, values in _found(study).counts.iterrows():
        yield from row(str(label), {f"To {name}": value for name, value in values.items()})


def present(study: Study) -> Part | None:
    if "mobility" not in study.found:
        return None
    found, (low, high) = _found(study), study.found["mobility"]["chance"]
    step = _STEPS.get(study.sample.per_year, "period")
    amount = (
        "more than"
        if found.staying < low
        else "fewer than"
        if found.staying > high
        else "as many as"
    )
    shares = ", ".join(f"{share:.0%}" for share in found.ergodic)
    long_run = (
        "Some classes are never left, so there is no single long-run distribution."
        if found.ergodic.isna().any()
        else f"If these moves went on for ever, the classes would hold {shares} of the units, from "
        "the lowest up; over the whole sample each holds a fifth. That is a summary of the moves, "
        "not a forecast."
    )
    note = (
        "A unit's level is taken over the unweighted mean of its period. The classes are the "
        "fifths of all these ratios, pooled over the periods, and class 1 is the lowest."
    )
    title = f"from one {step} to the next"
    return Part(
        question="Do units change places?",
        lead=(
            f"In a {step}, {1 - found.staying:.1%} of the {study.sample.noun} move to another "
            f"fifth of the distribution, which is {amount} random walks give."
        ),
        text=[
            f"Of random walks with the same starts and shocks, {1 - high:.1%} to {1 - low:.1%} "
            f"move, in nine draws out of ten. {long_run}"
        ],
        exhibits=[
            TableOf("mobility", f"Transition probabilities {title}", _matrix_cells, "", note),
            TableOf("mobility-counts", f"Number of moves {title}", _count_cells, "From", note),
        ],
        methods=(
            f"Mobility is described by a Markov chain with steps of one {step} between the pooled "
            "quintiles of levels relative to the mean (Quah 1993)."
        ),
        references=["quah-1993"],
    )
