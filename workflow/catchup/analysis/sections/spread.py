"""Did the spread narrow, and did those behind grow faster?"""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy.special import nctdtr, stdtrit

from catchup.analysis.section import Answer, FigureOf, Part, Specification, Study, TableOf, as_json
from catchup.analysis.words import NO, YES, if_powerful, p_value, percent
from catchup.exhibits import Cell
from catchup.methods.common.result import Result
from catchup.methods.cross_section.beta_sigma import beta_convergence, sigma_convergence
from catchup.methods.pairwise.dispersion import dispersion
from catchup.report.figures import COLOURS, new_figure

_MOST_LABELS = 30
# The alternatives against which the power is measured: a speed, and a ratio of the spreads.
_USUAL_SPEED = 0.02
_NARROWER = 0.75
REGRESSION_NOTE = (
    "The dependent variable is mean annual growth, in logs. Standard errors are robust (HC1). "
    "P-values are two-sided, and follow the HC3 error if there are under 40 degrees of freedom."
)
_METHODS = {
    "sigma": "σ convergence is tested by comparing the variances of the first and last periods as "
    "paired samples (the Pitman–Morgan test), with robust errors.",
    "beta": "β convergence is tested by regressing mean growth on the first log level, with robust "
    "errors (Barro and Sala-i-Martin 1992).",
}


def _levels(study: Study) -> pd.DataFrame:
    study.sample.require_levels()
    return study.sample.logs.reset_index(drop=True)


def _dispersion(study: Study) -> pd.DataFrame:
    population = study.sample.population
    measures = dispersion(_levels(study), None if population is None else population.to_numpy())
    return measures.set_axis(study.sample.years)


def _power(alternative: Result, degrees: int, level: float) -> float:
    """The noncentral t centred on the test of a panel in which the alternative holds exactly."""
    centre = np.clip(stdtrit(degrees, max(alternative.pvalue or 0, 1e-12)), -30, 30)
    return float(np.nan_to_num(nctdtr(degrees, centre, stdtrit(degrees, level)), nan=centre < 0))


def beta_findings(study: Study, controls: pd.DataFrame | None = None) -> dict[str, Any]:
    logs, years = _levels(study), study.sample.years
    test, first = beta_convergence(logs, controls), logs.iloc[0]
    usual = np.expm1(-_USUAL_SPEED * (years[-1] - years[0]))
    last = logs.iloc[-1] + (usual - test.details["beta"] * (len(logs) - 1)) * first
    closing = beta_convergence(pd.DataFrame([first, last]).reset_index(drop=True), controls)
    terms = test.details["coefficients"]
    power = _power(closing, test.nobs - len(terms), study.level)
    return as_json(test) | {"power": power, "coefficients": terms}


def _sigma_findings(study: Study) -> dict[str, Any]:
    logs = _levels(study)
    test, first, last = sigma_convergence(logs), logs.iloc[0], logs.iloc[-1]
    narrower = sigma_convergence([first, last * _NARROWER * first.std() / (last.std() or 1)])
    return as_json(test) | {"power": _power(narrower, test.nobs - 2, study.level)}


def compute(study: Study) -> None:
    study.attempt("dispersion", _dispersion)
    study.attempt("beta", beta_findings)
    study.attempt("sigma", _sigma_findings)


def beta_answer(study: Study, test: dict[str, Any], question: str) -> Answer:
    slope = test["beta"] * study.sample.per_year
    evidence = f"The slope of annual growth on the first level is {slope:z.4f} ".replace("-", "−")
    evidence += f"({p_value(test['pvalue'])} for a negative one)."
    if test["pvalue"] >= study.level:
        evidence += (
            f" The test would find gaps that close by {_USUAL_SPEED:.0%} a year in "
            f"{percent(test['power'])} of samples like this."
        )
        return Answer(question, test["method"], if_powerful(NO, test["power"]), evidence)
    if math.isfinite(test["half_life"]):
        years = test["half_life"] / study.sample.per_year
        evidence += f" At that rate a gap halves in {years:,.{int(years < 10)}f} years."
    return Answer(question, test["method"], YES, evidence)


def _sigma_answer(study: Study) -> Answer:
    test, answer = study.found["sigma"], YES
    evidence = (
        f"The standard deviation of the logs went from {test['first_std']:.3f} to "
        f"{test['last_std']:.3f} ({p_value(test['pvalue'])} for a fall)."
    )
    if test["pvalue"] >= study.level:
        # A spread that clearly widened did not narrow, however weak the test.
        answer = NO if test["pvalue"] > 1 - study.level else if_powerful(NO, test["power"])
        evidence += (
            f" The test would find a fall by a quarter in {percent(test['power'])} of samples "
            "like this."
        )
    return Answer("Did the spread narrow?", "σ convergence", answer, evidence)


def beta_clause(answer: Answer) -> str:
    clauses = {YES: "those behind grew faster", NO: "those behind did not grow clearly faster"}
    return clauses.get(answer.answer, "the sample can't tell whether those behind grew faster")


def _lead(study: Study, answers: dict[str, Answer]) -> str:
    clauses = []
    if "sigma" in answers:
        first, last = (study.found["sigma"][end] for end in ("first_std", "last_std"))
    elif "dispersion" in study.found:
        first, last = study.found["dispersion"]["std"].iloc[[0, -1]]
    if answers.keys() != {"beta"} or "dispersion" in study.found:
        change = (
            f"{'narrowed' if last < first else 'widened'} by {abs(last / first - 1):.0%}"
            if first
            else "began at zero"
        )
        unclear = "sigma" in answers and last < first and answers["sigma"].answer != YES
        clauses.append(f"the spread {change}" + ", which could be chance" * unclear)
    clauses += [beta_clause(answers["beta"])] if "beta" in answers else []
    return f"From {study.sample.span} {', and '.join(clauses)}."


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


def plot_dispersion(axes: Axes, study: Study) -> None:
    found = study.found["dispersion"]
    measures = {"std": "Standard deviation", "mean_difference": "Mean absolute gap"}
    for colour, (measure, label) in zip(COLOURS, measures.items(), strict=False):
        axes.plot(found[measure], color=colour, label=label)
        if (weighted := f"weighted_{measure}") in found:
            axes.plot(found[weighted], "--", color=colour, label=f"{label}, by population")
    axes.set(xlabel="Year", ylabel="Dispersion of the logs", ylim=(0, None))
    axes.locator_params(axis="x", integer=True, nbins=6)


def dispersion_figure(study: Study) -> Figure:
    figure, axes = new_figure(height=3.6)
    plot_dispersion(axes, study)
    figure.legend(loc="outside upper center", ncols=2)
    return figure


def growth_figure(study: Study) -> Figure:
    sample = study.sample
    first = sample.logs.iloc[0]
    growth = 100 * (sample.logs.iloc[-1] - first) / (sample.years[-1] - sample.years[0])
    figure, axes = new_figure(height=4)
    axes.scatter(first, growth, s=12, alpha=0.7, linewidths=0, rasterized=len(first) > 500)
    ends = np.array([first.min(), first.max()])
    slope = 100 * study.found["beta"]["beta"] * sample.per_year
    axes.plot(ends, growth.mean() + slope * (ends - first.mean()), color=COLOURS[1])
    extremes = {first.idxmin(), first.idxmax(), growth.idxmin(), growth.idxmax(), sample.benchmark}
    for unit in first.index:
        if len(first) <= _MOST_LABELS or unit in extremes:
            place = (first[unit], growth[unit])
            axes.annotate(sample.labels[unit], place, (3, 2), textcoords="offset points", size=7)
    axes.set(xlabel=f"Log level in {sample.periods[0]}", ylabel="Mean growth, % a year")
    return figure


def present(study: Study) -> Part | None:
    found = study.found
    answers = {"sigma": _sigma_answer(study)} if "sigma" in found else {}
    exhibits: list[FigureOf | TableOf] = []
    sheets = {}
    if "dispersion" in found:
        unweighted = "No populations were given (--population), so every unit weighs the same."
        note = unweighted if study.sample.population is None else ""
        exhibits.append(FigureOf("dispersion", "Dispersion over time", dispersion_figure, note))
        periods = pd.Index(study.sample.periods, name="period")
        sheets["dispersion.csv"] = found["dispersion"].set_axis(periods)
    if "beta" in found:
        note = "The line is the regression of β convergence."
        exhibits.append(FigureOf("growth", "Growth against the first level", growth_figure, note))
        exhibits.append(
            TableOf(
                "beta",
                "The regression of β convergence",
                lambda study: regression_cells(study, {"Unconditional": found["beta"]}),
                "Term",
                REGRESSION_NOTE,
            )
        )
        answers["beta"] = beta_answer(study, found["beta"], "Did those behind grow faster?")
    if not exhibits and not answers:
        return None
    chance = (
        f"Where there is nothing to find, each test says yes in about {100 * study.level:g}% of "
        "samples. Both compare the two ends only, and units that merely change places give a "
        "negative slope too."
    )
    terms = "constant", "none; White's errors", "0", f"p < {study.level:g}"
    return Part(
        question="Did the spread narrow, and did those behind grow faster?",
        lead=_lead(study, answers),
        text=[" ".join(answer.evidence for answer in answers.values()), chance] if answers else [],
        methods=" ".join(_METHODS[method] for method in answers),
        references=["barro-1992"] if "beta" in answers else [],
        exhibits=exhibits,
        answers=answers,
        specifications=[
            Specification(name, found[method]["null_hypothesis"], *terms)
            for method, name in (("beta", "β"), ("sigma", "σ"))
            if method in found
        ],
        sheets=sheets,
    )
