"""Do the units share shocks? Pesaran's CD test, and the CIPS test that allows for them."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from catchup.analysis.known_truths import panels_like
from catchup.analysis.section import Answer, Part, Specification, Study, TableOf, as_json, row
from catchup.analysis.words import NO, PARTLY, SLOW_GAPS, if_powerful, p_value, percent
from catchup.exhibits import Cell
from catchup.methods.cross_section.dependence import (
    cadf_stats,
    cd_distribution,
    cips,
    cross_section_dependence,
)
from catchup.report.grid import format_value

_POWER_DRAWS, _MOST_DRAWN = 100, 100
_FEWEST_DRAWS, _MOST_DRAWS, _VALUES_DRAWN = 200, 1000, 4_000_000
_SHEET = "tables/analysis-cadf.csv"
_NOTE = (
    "The critical values are for this N and T. Those of |CD| come from rotating each unit's growth "
    "in time by a random amount; those of CIPS from random walks that share a shock and any drift "
    "of the sample's mean. CD of the logs is large for any series that trend, so it has no test. "
    f"Each unit's part of CIPS is in {_SHEET}."
)


def _cd(study: Study) -> dict[str, Any]:
    study.sample.require_periods(10)
    logs = study.sample.sound_logs().reset_index(drop=True)
    growth = logs.diff().iloc[1:]
    test, null = (
        cross_section_dependence(growth),
        cd_distribution(growth, 1000, study.settings.seed),
    )
    resampled = {"pvalue": null.pvalue(abs(test.stat)), "critical_values": null.critical_values()}
    return as_json(test) | resampled | {"logs": as_json(cross_section_dependence(logs))}


def _cips(study: Study) -> dict[str, Any]:
    study.sample.require_periods()
    logs = study.sample.sound_logs().reset_index(drop=True)
    # Four lags take up seasons, where the sample can spare them.
    lags = 4 if study.sample.per_year > 1 and len(logs) >= 40 else 2
    draws = int(np.clip(_VALUES_DRAWN // logs.size, _FEWEST_DRAWS, _MOST_DRAWS))
    test = cips(logs, lags, replications=draws, seed=study.settings.seed)
    found = as_json(test) | {"cadf": test.details["cadf"], "draws": draws}
    if found["pvalue"] >= study.level:
        slow = panels_like(study, _POWER_DRAWS, min(logs.shape[1], _MOST_DRAWN))["slow"]
        stats = cadf_stats(slow.mT.copy(), lags, "c").mean(axis=1)
        found["power"] = np.mean(stats < test.critical_values["5%"])
    return found


def compute(study: Study) -> None:
    study.attempt("cd", _cd)
    study.attempt("cips", _cips)


def _cells(study: Study) -> Iterator[Cell]:
    cd = study.found.get("cd")
    for label, test in {"CD of growth": cd, "CIPS of the logs": study.found.get("cips")}.items():
        if test:
            critical = {f"{level} value": value for level, value in test["critical_values"].items()}
            values = {"Statistic": test["stat"], "p": test["pvalue"], **critical}
            yield from row(label, values | {"Mean correlation": test.get("mean_correlation")}, 3)
    if cd:
        values = {
            "Statistic": cd["logs"]["stat"],
            "Mean correlation": cd["logs"]["mean_correlation"],
        }
        yield from row("CD of the logs", values, 3)


def _cips_answer(study: Study) -> Answer:
    test = study.found["cips"]
    evidence = (
        f"CIPS is {format_value(test['stat'])} ({p_value(test['pvalue'])}), and 5% of panels of "
        f"random walks fall below {format_value(test['critical_values']['5%'])}."
    )
    if test["pvalue"] < study.level:
        answer = PARTLY
        evidence += " It does not say which units return, and their paths need not be parallel."
    else:
        answer = if_powerful(NO, test["power"])
        evidence += f" At 5% it would find {SLOW_GAPS} in {percent(test['power'])} of panels."
    return Answer(
        "Do units return to a path set by what all share?", "CIPS (Pesaran)", answer, evidence
    )


def present(study: Study) -> Part | None:
    cd, test, level = study.found.get("cd"), study.found.get("cips"), f"p < {study.level:g}"
    if not cd and not test:
        return None
    clauses, text, methods, references, specifications, answers, sheets = [], [], [], [], [], {}, {}
    if cd:
        shared = cd["pvalue"] < study.level
        clauses.append(
            f"{'the units share' if shared else 'there is no clear sign that the units share'} "
            f"shocks: their growth has a mean correlation of {format_value(cd['mean_correlation'])}"
        )
        text.append(
            f"CD is {format_value(cd['stat'])} ({p_value(cd['pvalue'])}), and unrelated units "
            f"exceed {cd['critical_values']['5%']:.2f} in size in 5% of draws. "
            + (
                "Panel tests that take the units as independent would mislead here."
                if shared
                else "Correlations of opposite signs can cancel in it."
            )
        )
        methods.append(
            "Cross-section dependence in growth is tested with the CD of Pesaran (2021)."
        )
        references.append("pesaran-2021")
        specifications.append(
            Specification("CD", cd["null_hypothesis"], "constant", "none", "0", level)
        )
    if test:
        answer = answers["cips"] = _cips_answer(study)
        verdicts = {PARTLY: "some units return to a path", NO: "no return to a path is found"}
        verdict = verdicts.get(answer.answer, "the sample can't tell if units return to a path")
        clauses.append(f"allowing for shared shocks, {verdict}")
        text.append(answer.evidence)
        methods.append(
            f"Unit roots in the logs are tested with the CIPS of Pesaran (2007), with a constant, "
            f"{test['lags']} lags, and critical values from {test['draws']:,} simulated panels."
        )
        references.append("pesaran-2007b")
        specifications.append(
            Specification(
                "CIPS", test["null_hypothesis"], "constant", "fixed", str(test["lags"]), level
            )
        )
        sheets[_SHEET] = test["cadf"].to_frame("cadf").rename_axis("unit")
    lead = "; ".join(clauses)
    return Part(
        question="Do the units share shocks?",
        lead=f"{lead[0].upper()}{lead[1:]}.",
        text=text,
        exhibits=[TableOf("dependence", "Shared shocks and unit roots", _cells, "Test", _NOTE)],
        answers=answers,
        specifications=specifications,
        methods=" ".join(methods),
        references=references,
        sheets=sheets,
    )
