"""Do they converge? The one conclusion, which opens the page."""

from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from catchup.analysis.club_exhibits import names
from catchup.analysis.sample import Sample
from catchup.analysis.section import FigureOf, Part, Study, TableOf, row
from catchup.analysis.words import SLOW_GAPS, p_value, percent
from catchup.exhibits import Cell
from catchup.methods.assessment.result import Assessment
from catchup.report.figures import COLOURS, GREY, new_figure

_MOST_LINES = 300
METHODS = (
    "The overall conclusion follows catchup's own rule. It combines the test of Pitman (1939) for "
    "a change in the spread, with a standard error that allows for dependence between units; a "
    "pooled weighted symmetric unit root test (Park and Fuller 1995) and a pooled variance ratio "
    "(Cochrane 1988), each with a wild bootstrap null (Herwartz and Siedenburg 2008); and the gap "
    "statistic for clusters (Tibshirani, Walther and Hastie 2001)."
)
REFERENCES = ("cochrane-1988", "herwartz-2008", "park-1995", "pitman-1939", "tibshirani-2001")


def compute(study: Study) -> None:
    study.found["conclusion"] = study.sample.assess(study.settings.seed).to_dict()


def _assessment(study: Study) -> Assessment:
    return Assessment.from_dict(study.found["conclusion"])


def evidence_cells(study: Study) -> Iterator[Cell]:
    for finding in _assessment(study).evidence.values():
        values = {
            "Answer": finding.answer,
            "P-value": p_value(finding.pvalue).removeprefix("p ").removeprefix("= "),
            "Estimate": finding.found,
            "Test": finding.test,
        }
        yield from row(finding.question, values)


def club_cells(study: Study) -> Iterator[Cell]:
    for number, units in enumerate(_assessment(study).clubs, 1):
        yield from row(str(number), {"Size": len(units), "Members": names(study.sample, units)})


def _plot_gaps(axes: Axes, sample: Sample, result: Assessment) -> None:
    gaps = sample.logs.sub(sample.logs.mean(axis=1), axis=0)
    if result.not_comparable:
        gaps -= gaps.mean()
    ranked = gaps.iloc[-1].sort_values(kind="stable").index
    shown = ranked[np.linspace(0, len(ranked) - 1, min(len(ranked), _MOST_LINES)).astype(int)]
    clubs, faint = result.membership[shown], min(1, 4 / np.sqrt(len(shown)))
    for club, units in clubs.groupby(clubs):
        colour = COLOURS[club - 1] if club else GREY
        lines = [np.column_stack([sample.years, gaps[unit]]) for unit in units.index]
        axes.add_collection(LineCollection(lines, colors=colour, linewidths=0.8, alpha=faint))
        if club:
            axes.plot([], color=colour, label=f"Club {club}")
    axes.autoscale_view()
    if result.clubs:
        axes.figure.legend(loc="outside lower center", ncols=len(result.clubs))
    about = ", about its own mean" if result.not_comparable else ""
    axes.set(title=f"Each one's gap from the average{about}", ylabel="Logs")


def conclusion_figure(study: Study) -> Figure:
    sample, result = study.sample, _assessment(study)
    figure, axes = new_figure(1, 1 if result.spread is None else 2, height=2.7, squeeze=False)
    _plot_gaps(axes[0, 0], sample, result)
    if result.spread is not None:
        years, right = dict(zip(sample.calendar.astype(str), sample.years, strict=True)), axes[0, 1]
        right.plot(result.spread.index.map(years), result.spread.to_numpy(), linewidth=1.8)
        right.set(title="Their spread", ylabel="Standard deviation of logs")
        right.set_ylim(0, 1.15 * result.spread.max() or 1)
        if result.stalled_at:
            year = years[result.stalled_at]
            right.axvline(year, color=COLOURS[1], linestyle="--", linewidth=1)
            right.annotate(
                f"About {result.stalled_at}",
                (year, 1),
                (-4, -3),
                xycoords=right.get_xaxis_transform(),
                textcoords="offset points",
                color=COLOURS[1],
                ha="right",
                va="top",
            )
    for panel in axes.flat:
        panel.xaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 5, 10]))
    return figure


def _figure_note(result: Assessment) -> str:
    if result.not_comparable:
        return "Only the slopes mean anything: centring makes the lines bunch in the middle."
    many = len(result.membership) > _MOST_LINES
    return f"{_MOST_LINES} units, at even ranks, are drawn. The spread is that of all." * many


def _evidence_note(result: Assessment) -> str:
    assert result.power is not None
    return (
        "The rule that joins these tests is catchup's own, and docs/methods/assessment.md gives "
        "its rates of error. A small p-value is evidence for a yes. All allow for dependence "
        "between units and for seasons. In this sample the test of returning gaps would find "
        f"{SLOW_GAPS} in {percent(result.power)} of draws."
    )


def present(study: Study) -> Part:
    result = _assessment(study)
    exhibits: list[FigureOf | TableOf] = [
        FigureOf("conclusion", "The gaps over time", conclusion_figure, _figure_note(result), False)
    ]
    if result.evidence:
        note = _evidence_note(result)
        exhibits.append(TableOf("evidence", "The evidence", evidence_cells, "Question", note))
    if result.clubs:
        note = "Units in no club are not listed. clubs.csv gives every unit's club."
        exhibits.append(TableOf("conclusion-clubs", "The clubs", club_cells, "Club", note))
    clubs = result.membership.rename("conclusion_club").to_frame()
    return Part(
        question="Do they converge?",
        lead=result.headline,
        text=result.sentences,
        exhibits=exhibits,
        methods=METHODS if result.evidence else "",
        references=REFERENCES if result.evidence else (),
        sheets={"clubs.csv": clubs} if result.clubs else {},
        documents={"answer.json": study.found["conclusion"]},
    )
