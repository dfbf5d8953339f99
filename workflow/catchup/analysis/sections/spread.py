"""Did the spread narrow, and did those behind grow faster?"""

import math

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from catchup.analysis.section import Answer, FigureOf, Part, Specification, Study, as_json
from catchup.analysis.words import NO, YES, p_value
from catchup.methods.cross_section.beta_sigma import beta_convergence, sigma_convergence
from catchup.methods.pairwise.dispersion import dispersion
from catchup.report.figures import COLOURS, new_figure

_MOST_LABELS = 30


def _levels(study: Study) -> pd.DataFrame:
    study.sample.require_levels()
    return study.sample.logs.reset_index(drop=True)


def _dispersion(study: Study) -> pd.DataFrame:
    population = study.sample.population
    measures = dispersion(_levels(study), None if population is None else population.to_numpy())
    return measures.set_axis(study.sample.years)


def compute(study: Study) -> None:
    study.attempt("dispersion", _dispersion)
    study.attempt("beta", lambda study: as_json(beta_convergence(_levels(study))))
    study.attempt("sigma", lambda study: as_json(sigma_convergence(_levels(study))))


def _beta(study: Study) -> Answer:
    test = study.found["beta"]
    faster = test["pvalue"] < study.level
    evidence = f"The slope of growth on the first level is {test['beta']:z.4f} "
    evidence += f"({p_value(test['pvalue'])})."
    if faster and math.isfinite(test["half_life"]):
        years = test["half_life"] / study.sample.per_year
        evidence += f" At that rate a gap halves in {years:,.{int(years < 10)}f} years."
    return Answer("Did those behind grow faster?", "β convergence", YES if faster else NO, evidence)


def _sigma(study: Study) -> Answer:
    test = study.found["sigma"]
    return Answer(
        "Did the spread narrow?",
        "σ convergence",
        YES if test["pvalue"] < study.level else NO,
        f"The standard deviation of the logs went from {test['first_std']:.3f} to "
        f"{test['last_std']:.3f} ({p_value(test['pvalue'])} for a fall).",
    )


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
    asked = {"sigma": _sigma, "beta": _beta}
    answers = {method: ask(study) for method, ask in asked.items() if method in found}
    exhibits, sheets = [], {}
    if "dispersion" in found:
        unweighted = "No populations were given (--population), so every unit weighs the same."
        note = unweighted if study.sample.population is None else ""
        exhibits.append(FigureOf("dispersion", "Dispersion over time", dispersion_figure, note))
        periods = pd.Index(study.sample.periods, name="period")
        sheets["dispersion.csv"] = found["dispersion"].set_axis(periods)
    if "beta" in found:
        note = "The line is the regression of β convergence."
        exhibits.append(FigureOf("growth", "Growth against the first level", growth_figure, note))
    if not exhibits and not answers:
        return None
    terms = "constant", "none; White's errors", "0", f"p < {study.level:g}"
    return Part(
        question="Did the spread narrow, and did those behind grow faster?",
        lead=" ".join(answer.evidence for answer in answers.values()),
        exhibits=exhibits,
        answers=answers,
        specifications=[
            Specification(name, found[method]["null_hypothesis"], *terms)
            for method, name in (("beta", "β"), ("sigma", "σ"))
            if method in found
        ],
        sheets=sheets,
    )
