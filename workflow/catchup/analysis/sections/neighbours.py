"""Are neighbours alike? Moran's I of the levels, and of the β regression's residuals."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from matplotlib.figure import Figure
from scipy.special import ndtri

from catchup.analysis.over_time import period_figure, some_rows
from catchup.analysis.section import FigureOf, Part, Specification, Study, TableOf, as_json, row
from catchup.analysis.words import p_value
from catchup.errors import InfeasibleTestError
from catchup.exhibits import Cell
from catchup.methods.cross_section.beta_sigma import beta_convergence
from catchup.methods.cross_section.moran import moran
from catchup.report.figures import GREY
from catchup.report.grid import format_value

_SHEET = "tables/analysis-moran-all.csv"
_NOTE = (
    "Each unit's neighbours weigh the same, and together one. z is under randomisation, but for "
    f"the residuals under normal errors; p is one-sided. {_SHEET} has every period."
)


def _moran(study: Study) -> dict[str, Any]:
    sample = study.sample
    if sample.neighbours is None:
        raise InfeasibleTestError("no neighbours were given (--neighbours)")
    sample.require_levels()
    logs = sample.logs.reset_index(drop=True)
    test = moran(logs, sample.neighbours)
    found = as_json(test) | {"table": test.details["by_period"].dropna()}
    with suppress(InfeasibleTestError):
        residuals = beta_convergence(logs).details["residuals"]
        found["residuals"] = as_json(moran(residuals, sample.neighbours, regressors=logs.iloc[0]))
    return found


def compute(study: Study) -> None:
    study.attempt("moran", _moran)


def _figure(study: Study) -> Figure:
    found = study.found["moran"]
    table = found["table"]
    figure, axes, years = period_figure(study.sample, table.index, "Year", "Moran's I of the logs")
    axes.plot(years, table["stat"])
    axes.plot(years, found["expected"] - ndtri(study.level) * table["std_error"], "--", color=GREY)
    return figure


def _cells(study: Study) -> Iterator[Cell]:
    found = study.found["moran"]
    tests = some_rows(study.sample, found["table"]).to_dict("index")
    tests |= {"Residuals of the β regression": found["residuals"]} if "residuals" in found else {}
    for label, test in tests.items():
        yield from row(label, {"I": test["stat"], "z": test["z"], "p": test["pvalue"]}, 4)


def present(study: Study) -> Part | None:
    if not (found := study.found.get("moran")):
        return None
    table, periods, near = found["table"], study.sample.periods, study.sample.neighbours or {}
    alike = table["pvalue"] < study.level
    ends = " to ".join(
        f"{format_value(table['stat'][n], 3)} in {periods[n]}" for n in table.index[[0, -1]]
    )
    when = "every period" if alike.all() else f"{alike.sum() or 'none'} of {len(alike)} periods"
    expected = format_value(found["expected"], 3)
    islands = sum(not others for others in near.values())
    text = [
        f"If places did not matter, Moran's I would average {expected}, and the "
        f"test would say yes in {100 * study.level:g}% of periods; levels move slowly, so such "
        f"findings come in runs. A unit has {sum(map(len, near.values())) / len(near):.1f} "
        f"neighbours on average." + f" Units with none: {islands:,}." * bool(islands)
    ]
    if test := found.get("residuals"):
        verdict = (
            "Neighbours' growth is alike beyond what their first levels explain, so the errors of "
            "that regression are likely too small."
            if test["pvalue"] < study.level
            else "That gives no reason to doubt its errors."
        )
        text.append(
            f"In the residuals of the β regression, I is {format_value(test['stat'], 3)} "
            f"({p_value(test['pvalue'])}). {verdict}"
        )
    note = f"Above the dashed line, neighbours are clearly alike (p < {study.level:g})."
    sheet = table.rename(index=periods.__getitem__, columns={"stat": "moran_i"})
    terms = "constant", "none", "0", f"p < {study.level:g}"
    return Part(
        question="Are neighbours alike?",
        lead=f"Neighbours are clearly alike in {when}, and Moran's I went from {ends}.",
        text=text,
        exhibits=[
            FigureOf("moran-over-time", "Moran's I over time", _figure, note),
            TableOf("moran", "Moran's I", _cells, "Period", _NOTE),
        ],
        specifications=[Specification("Moran's I", found["null_hypothesis"], *terms)],
        methods=(
            "Spatial autocorrelation is measured by the I of Moran (1950), with row-standardised "
            "weights and the moments of Cliff and Ord (1981)."
        ),
        references=["moran-1950", "cliff-1981"],
        sheets={_SHEET: sheet.rename_axis("period")},
    )
