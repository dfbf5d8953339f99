"""The β regression as the report gives it, with or without controls."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import nctdtr, stdtrit

from catchup.analysis.section import Answer, Study, as_json
from catchup.analysis.words import NO, YES, if_powerful, p_value, percent
from catchup.exhibits import Cell
from catchup.methods.common.result import Result
from catchup.methods.cross_section.beta_sigma import beta_convergence
from catchup.report.grid import format_value

# The alternative against which the power is measured.
USUAL_SPEED = 0.02
REGRESSION_NOTE = (
    "The dependent variable is mean annual growth, in logs. Standard errors are robust (HC1). "
    "P-values are two-sided, and follow the HC3 error if there are under 40 degrees of freedom."
)


def comparable_logs(study: Study) -> pd.DataFrame:
    study.sample.require_levels()
    return study.sample.logs.reset_index(drop=True)


def power_against(alternative: Result, degrees: int, level: float) -> float:
    """The noncentral t centred on the test of a panel in which the alternative holds exactly."""
    centre = np.clip(stdtrit(degrees, max(alternative.pvalue or 0, 1e-12)), -30, 30)
    return float(np.nan_to_num(nctdtr(degrees, centre, stdtrit(degrees, level)), nan=centre < 0))


def beta_findings(study: Study, controls: pd.DataFrame | None = None) -> dict[str, Any]:
    logs, years = comparable_logs(study), study.sample.years
    test, first = beta_convergence(logs, controls), logs.iloc[0]
    usual = np.expm1(-USUAL_SPEED * (years[-1] - years[0]))
    last = logs.iloc[-1] + (usual - test.details["beta"] * (len(logs) - 1)) * first
    closing = beta_convergence(pd.DataFrame([first, last]).reset_index(drop=True), controls)
    terms = test.details["coefficients"]
    power = power_against(closing, test.nobs - len(terms), study.level)
    return as_json(test) | {"power": power, "coefficients": terms}


def nothing_found(test: dict[str, Any], level: float) -> str:
    """A clear move the other way is a no, however weak the test."""
    return NO if test["pvalue"] > 1 - level else if_powerful(NO, test["power"])


def beta_answer(study: Study, test: dict[str, Any], question: str) -> Answer:
    slope = test["beta"] * study.sample.per_year
    evidence = f"The slope of annual growth on the first level is {format_value(slope, 4)} "
    evidence += f"({p_value(test['pvalue'])} for a negative one)."
    if test["pvalue"] >= study.level:
        evidence += (
            f" The test would find gaps that close by {USUAL_SPEED:.0%} a year in "
            f"{percent(test['power'])} of samples like this."
        )
        return Answer(question, test["method"], nothing_found(test, study.level), evidence)
    if math.isfinite(test["half_life"]):
        years = test["half_life"] / study.sample.per_year
        evidence += f" At that rate a gap halves in {years:,.{int(years < 10)}f} years."
    return Answer(question, test["method"], YES, evidence)


def beta_clause(answer: Answer) -> str:
    clauses = {YES: "those behind grew faster", NO: "those behind did not grow clearly faster"}
    return clauses.get(answer.answer, "the sample can't tell whether those behind grew faster")


def coefficient_cells(
    term: str, group: tuple[str, ...], estimate: float, error: float, pvalue: float
) -> Iterator[Cell]:
    """With three digits of the error, since a control may be of any size."""
    decimals = int(np.clip(2 - np.floor(np.log10(error)), 2, 15))
    yield Cell(term, (*group, "Estimate"), estimate, decimals=decimals)
    yield Cell(term, (*group, "Standard error"), error, decimals=decimals)
    yield Cell(term, (*group, "p"), pvalue, decimals=3)


def regression_cells(study: Study, tests: dict[str, dict[str, Any]]) -> Iterator[Cell]:
    """A column for each β regression, as a paper prints them, with growth at an annual rate."""
    per_year = study.sample.per_year
    terms = dict.fromkeys(term for test in tests.values() for term in test["coefficients"].index)
    for term in terms:
        for name, test in tests.items():
            if term in test["coefficients"].index:
                estimate, error, _, pvalue = test["coefficients"].loc[term]
                yield from coefficient_cells(
                    term, (name,), estimate * per_year, error * per_year, pvalue
                )
    for name, test in tests.items():
        years, column = test["half_life"] / per_year, (name, "Estimate")
        yield Cell("Speed, % a year", column, 100 * test["speed"] * per_year)
        yield Cell("Half-life, years", column, years if years < math.inf else None, decimals=1)
        yield Cell("Adjusted R²", column, test["adjusted_r_squared"], decimals=3)
        yield Cell("Units", column, test["nobs"])
