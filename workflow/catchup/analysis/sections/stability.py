"""Could all gaps be stable at once? Harvey's tests."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from catchup.analysis.club_exhibits import MOST_CLUBS, members
from catchup.analysis.known_truths import panels_like
from catchup.analysis.section import Answer, Part, Specification, Study, TableOf, as_json, row
from catchup.analysis.words import CANT_TELL, NO, SLOW_GAPS, YES, if_powerful, p_value, percent
from catchup.errors import InfeasibleTestError
from catchup.exhibits import Cell
from catchup.methods.common.arrays import Floats
from catchup.methods.common.result import Result
from catchup.methods.stability.stable_gaps import identical_trend_test, stability_test

_REPLICATIONS, _CLUB_REPLICATIONS = 2000, 500
# Of slow, stable gaps, which lie beyond the roots that the test's own null allows for.
_SLOW_PANELS, _SLOW_REPLICATIONS = 30, 100
_MOST_FALSE_REJECTIONS = 0.2
# A panel with more values than this gets fewer draws, down to a sixth.
_LARGE_PANEL = 10_000


def _draws(usual: int, logs: Floats) -> int:
    return int(usual * np.clip(_LARGE_PANEL / logs.size, 1 / 6, 1))


def _test(logs: Floats, replications: int = _REPLICATIONS) -> Result:
    """The simulated null allows for serial correlation, so a window would only cost power."""
    return stability_test(logs, lags=0, replications=max(_draws(replications, logs), 100))


def _stability(study: Study) -> dict[str, Any]:
    sample = study.sample
    sample.require_periods()
    logs = sample.sound_logs().to_numpy()
    found = as_json(_test(logs))
    if found["pvalue"] < study.level:
        slow = panels_like(study, _draws(_SLOW_PANELS, logs), logs.shape[1])["slow"]
        found["slow"] = np.mean([_rejects(panel, study.level) for panel in slow])
    elif not sample.incomparable:
        with suppress(InfeasibleTestError):
            found["identical"] = as_json(
                identical_trend_test(logs, replications=_draws(_REPLICATIONS, logs))
            )
    return found


def _rejects(logs: Floats, level: float) -> bool:
    with suppress(InfeasibleTestError):
        return bool(as_json(_test(logs, _SLOW_REPLICATIONS))["pvalue"] < level)
    return False


def compute(study: Study) -> None:
    study.attempt("stability", _stability)
    clubs = members(study.found["log_t"]["membership"]) if "log_t" in study.found else []
    tested = {}
    for number, units in enumerate(clubs[:MOST_CLUBS], 1):
        with suppress(InfeasibleTestError):
            study.sample.require_periods()
            test = _test(study.sample.logs[units].to_numpy(), _CLUB_REPLICATIONS)
            tested[str(number)] = {
                "Size": len(units),
                "η": test.stat,
                "p": test.pvalue,
                "Power": test.details["power"],
            }
    if tested:
        study.found["stable_clubs"] = tested


def _answer(study: Study) -> Answer:
    test = study.found["stability"]
    evidence = f"η = {test['stat']:.2f} ({p_value(test['pvalue'])})."
    if test["pvalue"] < study.level:
        answer = NO if test["slow"] <= _MOST_FALSE_REJECTIONS else CANT_TELL
        evidence += f" The test rejects {percent(test['slow'])} of panels with {SLOW_GAPS}."
    else:
        answer = if_powerful(YES, test["power"])
        evidence += f" The test would reject {percent(test['power'])} of panels of random walks."
    if answer == YES and (identical := test.get("identical")):
        verb = "is" if identical["pvalue"] < study.level else "is not"
        evidence += (
            f" That the gaps are also zero on average {verb} rejected "
            f"({p_value(identical['pvalue'])})."
        )
    return Answer("Could all gaps be stable at once?", "Stability (Harvey)", answer, evidence)


def club_cells(study: Study) -> Iterator[Cell]:
    for number, values in study.found["stable_clubs"].items():
        yield from row(number, values, 3)


def present(study: Study) -> Part | None:
    test, clubs = study.found.get("stability"), study.found.get("stable_clubs")
    if not test and not clubs:
        return None
    answers, specifications = {}, []
    if test:
        answer = answers["stability"] = _answer(study)
        lead = f"{answer.answer.capitalize()}: {answer.evidence}"
        parts = {"Stability": test, "Identical trend": test.get("identical")}
        specifications = [
            Specification(
                name,
                part["null_hypothesis"],
                "constant",
                part["lag_rule"],
                str(part["lags"]),
                f"p < {study.level:g}",
            )
            for name, part in parts.items()
            if part
        ]
    else:
        lead = f"The panel as a whole cannot be tested, as {study.left_out['stability']}."
    note = (
        "A small p rejects that all gaps in the club are already stationary. Power is the share of "
        "panels of random walks that the test rejects at 5%; it overstates what a large p shows, "
        "since the clubs were chosen on the same data. Clubs that cannot be tested are not listed."
    )
    title = "Stability within each log t club"
    return Part(
        question="Could all gaps be stable at once?",
        lead=lead,
        exhibits=[TableOf("stable-clubs", title, club_cells, "Club", note)] if clubs else [],
        answers=answers,
        specifications=specifications,
        methods="The joint stability of the gaps is tested with the η statistic of Harvey (2001), "
        "against simulated panels with the gaps' own serial correlation.",
        references=["harvey-2001"],
    )
