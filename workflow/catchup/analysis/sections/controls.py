"""Given what? Conditional β convergence, and what predicts a unit's log t club."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from catchup.analysis.beta_regression import (
    REGRESSION_NOTE,
    beta_answer,
    beta_clause,
    beta_findings,
    coefficient_cells,
    regression_cells,
)
from catchup.analysis.log_t_design import LogTDesign
from catchup.analysis.section import Part, Study, TableOf, as_json, row
from catchup.analysis.words import p_value
from catchup.errors import InfeasibleTestError
from catchup.exhibits import Cell
from catchup.methods.cross_section.beta_sigma import INITIAL_LEVEL
from catchup.methods.cross_section.club_determinants import club_determinants

_LOGIT_NOTE = (
    "P(club ≤ j) = logistic(cut j − b′x), for the clubs after merging. Club 1 is the highest, so a "
    "negative coefficient makes a higher club likelier. Units in no club are left out. The errors "
    "take the clubs as known, though they were estimated."
)


def _controls(study: Study) -> pd.DataFrame:
    if study.sample.controls is None:
        raise InfeasibleTestError("no controls were given (--controls)")
    return study.sample.controls


def _conditional(study: Study) -> dict[str, Any]:
    return {
        "Conditional": beta_findings(study, _controls(study)),
        "Unconditional": beta_findings(study),
    }


def _determinants(study: Study) -> dict[str, Any]:
    first = study.sample.logs.iloc[0].rename(INITIAL_LEVEL)
    regressors = pd.concat([first, _controls(study)], axis=1)
    fit = club_determinants(LogTDesign.of(study).clubs(merge=True), regressors)
    terms = pd.DataFrame(
        {"estimate": fit.params, "std_error": fit.std_errors, "pvalue": fit.pvalues}
    )
    found = {
        name: value for name, value in as_json(fit).items() if name not in ("params", "std_errors")
    }
    return found | {"coefficients": terms}


def compute(study: Study) -> None:
    study.attempt("conditional_beta", _conditional)
    study.attempt("determinants", _determinants)


def _logit_cells(study: Study) -> Iterator[Cell]:
    fit = study.found["determinants"]
    for term, values in fit["coefficients"].iterrows():
        yield from coefficient_cells(term, (), *values)
    rows = {f"Cut {club}": cut for club, cut in fit["cuts"].items()}
    rows |= {"Log likelihood": fit["loglikelihood"], "McFadden's R²": fit["pseudo_r_squared"]}
    for label, value in (rows | {"Units": fit["nobs"]}).items():
        yield from row(label, {"Estimate": value}, 3)


def _logit_words(study: Study) -> tuple[str, str]:
    """A clause for the lead, and a paragraph."""
    fit = study.found["determinants"]
    terms = fit["coefficients"].iloc[1:]
    effects = [
        f"more of “{term.Index}” goes with a {'higher' if term.estimate < 0 else 'lower'} club "
        f"({p_value(term.pvalue)})"
        for term in terms[terms["pvalue"] < study.level].itertuples()
    ]
    clause = " and ".join(effects) or "no control clearly predicts the club"
    paragraph = (
        f"The ordered logit holds the first level fixed. Controls that do not matter would give at "
        f"least one such finding in about {1 - (1 - study.level) ** len(terms):.0%} of samples. "
        "These are associations, not causes."
    )
    return clause, " ".join([paragraph, *fit["cautions"]])


def present(study: Study) -> Part | None:
    tests, fit = study.found.get("conditional_beta"), study.found.get("determinants")
    if not tests and not fit:
        return None
    listed = ", ".join(f"“{name}”" for name in _controls(study))
    answers, exhibits, clauses, methods, references = {}, [], [], [], []
    text = [
        f"The controls are {listed}. Each enters as the file gives it, with no log taken; one that "
        f"varies over time enters as its mean over {study.sample.span}."
    ]
    if tests:
        question = "Given the controls, did those behind grow faster?"
        answer = answers["conditional_beta"] = beta_answer(study, tests["Conditional"], question)
        clauses.append(beta_clause(answer))
        text.append(
            f"{answer.evidence} With nothing to find, the test says yes in about "
            f"{100 * study.level:g}% of samples. A yes means that each approaches a level of its "
            "own, not that gaps close."
        )
        title = "β convergence, with and without the controls"
        exhibits.append(
            TableOf(
                "conditional-beta",
                title,
                lambda study: regression_cells(study, tests),
                "Term",
                REGRESSION_NOTE,
            )
        )
        methods.append(
            f"Conditional β convergence adds {listed} to the regression, as in Mankiw, Romer and "
            "Weil (1992)."
        )
        references.append("mankiw-1992")
    if fit:
        clause, paragraph = _logit_words(study)
        clauses.append(clause)
        text.append(paragraph)
        title = "Ordered logit of club membership"
        exhibits.append(TableOf("club-determinants", title, _logit_cells, "Term", _LOGIT_NOTE))
        methods.append(
            f"Membership of the merged log t clubs is related to the first level and {listed} by "
            "an ordered logit (Bartkowska and Riedl 2012)."
        )
        references.append("bartkowska-2012")
    return Part(
        question="Given what?",
        lead=f"Given the {'controls' if tests else 'first level'}, {'; '.join(clauses)}.",
        text=text,
        exhibits=exhibits,
        answers=answers,
        methods=" ".join(methods),
        references=references,
    )
