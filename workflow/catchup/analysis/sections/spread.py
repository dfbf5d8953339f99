"""Did the spread narrow, and did those behind grow faster?"""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from catchup.analysis.beta_regression import (
    REGRESSION_NOTE,
    beta_answer,
    beta_clause,
    beta_findings,
    comparable_logs,
    nothing_found,
    power_against,
    regression_cells,
)
from catchup.analysis.section import Answer, FigureOf, Part, Specification, Study, TableOf, as_json
from catchup.analysis.words import YES, p_value, percent
from catchup.methods.cross_section.beta_sigma import sigma_convergence
from catchup.methods.pairwise.dispersion import dispersion
from catchup.report.figures import COLOURS, new_figure

_MOST_LABELS = 30
# The ratio of the spreads against which the power is measured.
_NARROWER = 0.75
_METHODS = {
    "sigma": "σ convergence is tested by comparing the variances of the first and last periods as "
    "paired samples (the Pitman–Morgan test), with robust errors.",
    "beta": "β convergence is tested by regressing mean growth on the first log level, with robust "
    "errors (Barro and Sala-i-Martin 1992).",
}


def _dispersion(study: Study) -> pd.DataFrame:
    population = study.sample.population
    measures = dispersion(
        comparable_logs(study), None if population is None else population.to_numpy()
    )
    return measures.set_axis(study.sample.years)


def _sigma_findings(study: Study) -> dict[str, Any]:
    logs = comparable_logs(study)
    test, first, last = sigma_convergence(logs), logs.iloc[0], logs.iloc[-1]
    narrower = sigma_convergence([first, last * _NARROWER * first.std() / (last.std() or 1)])
    return as_json(test) | {"power": power_against(narrower, test.nobs - 2, study.level)}


def compute(study: Study) -> None:
    study.attempt("dispersion", _dispersion)
    study.attempt("beta", beta_findings)
    study.attempt("sigma", _sigma_findings)


def _sigma_answer(study: Study) -> Answer:
    test, answer = study.found["sigma"], YES
    evidence = (
        f"The standard deviation of the logs went from {test['first_std']:.3f} to "
        f"{test['last_std']:.3f} ({p_value(test['pvalue'])} for a fall)."
    )
    if test["pvalue"] >= study.level:
        answer = nothing_found(test, study.level)
        evidence += (
            f" The test would find a fall by a quarter in {percent(test['power'])} of samples "
            "like this."
        )
    return Answer("Did the spread narrow?", "σ convergence", answer, evidence)


def _lead(study: Study, answers: dict[str, Answer]) -> str:
    clauses = []
    if study.found.keys() & {"sigma", "dispersion"}:
        first, last = study.sample.logs.iloc[[0, -1]].std(axis=1).tolist()
        change = (
            f"{'narrowed' if last < first else 'widened'} by {abs(last / first - 1):.0%}"
            if first > 1e-9
            else "started from nothing"
        )
        unclear = "sigma" in answers and last < first and answers["sigma"].answer != YES
        clauses.append(f"the spread {change}" + ", which could be chance" * unclear)
    clauses += [beta_clause(answers["beta"])] if "beta" in answers else []
    return f"From {study.sample.span} {', and '.join(clauses)}."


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
