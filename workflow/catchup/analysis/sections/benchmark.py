"""How does each unit stand to the benchmark? Beyaert's classes, and Harvey's direct test."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import bdtrc

from catchup.analysis.known_truths import panels_like
from catchup.analysis.sample import Sample
from catchup.analysis.section import Answer, Part, Specification, Study, TableOf
from catchup.analysis.sections.agreement import memberships
from catchup.analysis.spoilt import spoilt_pairs
from catchup.analysis.words import (
    CANT_TELL,
    NO,
    PARTLY,
    SLOW_GAPS,
    YES,
    count,
    if_powerful,
    percent,
)
from catchup.errors import InfeasibleTestError
from catchup.exhibits import Cell
from catchup.methods.common.arrays import Floats
from catchup.methods.common.many_series import Gaps
from catchup.methods.components.direct_grid import direct_test_each
from catchup.methods.fractional.classes import (
    CLASS_WARNING,
    SHORTEST_SAMPLE,
    FractionalConvergence,
    fractional_convergence,
)

# A longer table is cut, and units.csv holds the rest.
MOST_UNITS = 200
_DRAWS = 100
# Finding no gap counts only if the test could have found one of this size, in logs.
_SMALL_GAP = 0.1
NOTE = (
    "A gap is the unit's log less the benchmark's. The direct test compares the final level of its "
    "trend with zero. Shocks to a gap die out if its memory d is below 1."
)


def _reasons(sample: Sample) -> pd.Series:
    """For each other unit, why its gap to the benchmark cannot be tested, or ""."""
    benchmark = sample.units.index(sample.benchmark)
    others = np.delete(np.arange(len(sample.units)), benchmark)
    pairs = Gaps(sample.logs.to_numpy(), np.full_like(others, benchmark), others)
    return pd.Series(spoilt_pairs(pairs), sample.logs.columns[others])


def _gaps(study: Study) -> pd.DataFrame:
    study.sample.require_levels()
    logs, reasons = study.sample.logs.reset_index(drop=True), study.found["benchmark"]
    gaps = logs[reasons.index[reasons == ""]].sub(logs[study.sample.benchmark], axis=0)
    if gaps.empty:
        raise InfeasibleTestError("no gap to the benchmark can be tested")
    return gaps


def _simulated_gaps(study: Study, truth: str, draws: int = _DRAWS) -> Floats:
    panels = panels_like(study, draws, 2)[truth]
    return panels[..., 0] - panels[..., 1]


def _converges(found: FractionalConvergence) -> bool | None:
    """A gap that has crossed zero and widened again is not catching up, whatever its class."""
    return False if found.overshoots else found.converges


def _fractional(study: Study) -> dict[str, Any]:
    study.sample.require_periods(SHORTEST_SAMPLE)

    def classify(gap: Floats) -> FractionalConvergence:
        return fractional_convergence(gap, level=study.level, finite_sample=True)

    classes = {}
    for unit, gap in _gaps(study).items():
        with suppress(InfeasibleTestError):
            classes[unit] = classify(gap.to_numpy())
    if not classes:
        raise InfeasibleTestError("no gap to the benchmark can be tested")
    rows = {
        unit: (found.memory.d, found.memory.std_error, found.classification, _converges(found))
        for unit, found in classes.items()
    }
    columns = ["d", "d_std_error", "fractional_class", "fractional_converges"]
    rates = {
        key: np.mean([_converges(classify(gap)) is True for gap in _simulated_gaps(study, truth)])
        for key, truth in (("chance", "walks"), ("power", "slow"))
    }
    return rates | {
        "tested": len(classes),
        "converge": sum(_converges(found) is True for found in classes.values()),
        "undecided": sum(found.converges is None for found in classes.values()),
        "bandwidth": next(iter(classes.values())).memory.bandwidth,
        "table": pd.DataFrame.from_dict(rows, orient="index", columns=columns),
        "overshooting": [unit for unit, found in classes.items() if found.overshoots],
    }


def _direct(study: Study) -> dict[str, Any]:
    tests = direct_test_each(_gaps(study)).table
    by_chance = direct_test_each(_simulated_gaps(study, "slow", 4 * _DRAWS).T).table
    return {
        "tested": tests["pvalue"].count(),
        "rejections": (tests["pvalue"] < study.level).sum(),
        "chance": (by_chance["pvalue"] < study.level).mean(),
        "detectable": tests["detectable"].median(),
        "table": tests[["level", "rmse", "stat", "pvalue"]].add_prefix("direct_"),
    }


def compute(study: Study) -> None:
    study.found["benchmark"] = _reasons(study.sample)
    study.attempt("fractional", _fractional)
    study.attempt("direct", _direct)


def _beyond_chance(study: Study, number: int, tested: int, chance: float) -> bool:
    # The gaps share their benchmark, which a binomial test alone would overlook.
    return bool(bdtrc(number - 1, tested, chance) < study.level and number / tested > 2 * chance)


def _fractional_answer(study: Study) -> Answer:
    found = study.found["fractional"]
    converge, tested = found["converge"], found["tested"]
    evidence = (
        f"{converge:,} of {count(tested, 'gap')} ({converge / tested:.1%}) fall in a convergent "
        f"class; random walks do in {percent(found['chance'])} of draws, and {SLOW_GAPS} in "
        f"{percent(found['power'])}."
    )
    evidence += f" For {found['undecided']:,} it cannot be told." if found["undecided"] else ""
    answer = if_powerful(NO, found["power"])
    if _beyond_chance(study, converge, tested, found["chance"]):
        answer = YES if converge > tested / 2 else PARTLY
    question = f"Do shocks to the gaps with {study.sample.benchmark_name} die out?"
    warning = " A class is about memory, and does not show that a gap has closed."
    return Answer(question, "Fractional class (Beyaert)", answer, evidence + warning)


def _direct_answer(study: Study) -> Answer:
    found, sample = study.found["direct"], study.sample
    apart, tested = found["rejections"], found["tested"]
    detectable = found["detectable"]
    answer = YES if detectable < _SMALL_GAP else CANT_TELL
    if apart == tested or _beyond_chance(study, apart, tested, found["chance"]):
        answer = NO if apart == tested else PARTLY
    return Answer(
        f"Could they be level with {sample.benchmark_name} at the end?",
        "Direct test (Harvey)",
        answer,
        f"A final gap of zero is rejected for {apart:,} of {tested:,} ({apart / tested:.1%}); "
        f"among {SLOW_GAPS} and a mean of zero it is rejected for {percent(found['chance'])}. "
        f"A typical gap must reach {detectable:.2g} in logs to be significant at 5%.",
    )


def tests_by_unit(study: Study) -> pd.DataFrame:
    found = study.found
    table = found["benchmark"].mask(found["benchmark"] == "").astype("str").to_frame("spoilt")
    for method in ("fractional", "direct"):
        table = table.join(found[method]["table"]) if method in found else table
    return table.rename_axis("unit")


def unit_table(study: Study) -> pd.DataFrame:
    """A row for each unit but the benchmark, from the highest final level down."""
    sample, found = study.sample, study.found
    gaps = sample.logs.sub(sample.logs[sample.benchmark], axis=0)
    gaps = gaps * np.nan if sample.incomparable else gaps
    table = tests_by_unit(study).assign(first_gap=gaps.iloc[0], last_gap=gaps.iloc[-1])
    if "pairs" in found:
        table = table.join(found["pairs"]["with_benchmark"].add_suffix("_converges"))
    for kind, club in memberships(study).items():
        together = (club == club[sample.benchmark]) & (club > 0)
        table[f"{kind}_converges"] = together.astype("boolean").where(table["spoilt"].isna())
    table.insert(0, "name", table.index.map(sample.names))
    return table.sort_values("last_gap", ascending=False, kind="stable").rename_axis("unit")


def benchmark_cells(study: Study) -> Iterator[Cell]:
    table = unit_table(study).head(MOST_UNITS)
    repeated = table["name"].duplicated(keep=False)
    for unit, row in table.to_dict("index").items():
        name = unit if repeated[unit] else row["name"]
        for column, key in (("First", "first_gap"), ("Last", "last_gap")):
            yield Cell(name, ("Gap in logs", column), row[key])
        if "direct" in study.found:
            yield Cell(name, ("Direct test", "Level"), row["direct_level"])
            yield Cell(name, ("Direct test", "RMSE"), row["direct_rmse"])
            yield Cell(name, ("Direct test", "p"), row["direct_pvalue"], decimals=3)
        for method, label in (("adf", "ADF"), ("kpss", "KPSS"), ("dt", "D_T")):
            if (key := f"{method}_converges") in row:
                verdict = None if pd.isna(row[key]) else "yes" if row[key] else "no"
                yield Cell(name, ("Converges by", label), verdict)
        if "fractional" in study.found:
            yield Cell(name, ("Fractional", "d"), row["d"])
            yield Cell(name, ("Fractional", "s.e."), row["d_std_error"])
            untested = f"not tested: {row['spoilt']}" if pd.notna(row["spoilt"]) else None
            named = row["fractional_class"]
            if unit in study.found["fractional"]["overshooting"]:
                named += ", but overshoots"
            yield Cell(name, ("Fractional", "Class"), untested or named)


def present(study: Study) -> Part:
    sheets, level = {"units.csv": unit_table(study)}, f"p < {study.level:g}"
    answers, specifications, methods, references = {}, [], [], []
    if found := study.found.get("fractional"):
        answers["fractional"] = _fractional_answer(study)
        null = "d = 1, then d = 0, then no trend, then a mean of zero."
        window = "local Whittle, T^0.6", f"{found['bandwidth']} frequencies"
        specifications.append(
            Specification("Fractional", null, "constant and trend", *window, f"{level}; trend 0.1")
        )
        methods.append(
            f"put in one of the classes of Beyaert (2004), on {found['bandwidth']} frequencies"
        )
        references.append("beyaert-2004")
    if "direct" in study.found:
        answers["direct"] = _direct_answer(study)
        model = "smooth trend, cycle and irregular", "averaged over a grid of parameters", "none"
        specifications.append(
            Specification("Direct", "The gap's final level is zero.", *model, level)
        )
        methods.append("tested for a final level of zero as in Harvey (2001)")
        references.append("harvey-2001")
    if not answers:
        return Part(sheets=sheets)
    benchmark, table = study.sample.benchmark_name, sheets["units.csv"]
    nearer = (table["last_gap"].abs() < table["first_gap"].abs()).sum()
    note = NOTE + (" The other units are in units.csv." if len(table) > MOST_UNITS else "")
    title = f"Each gap to {benchmark}, from the highest final level down"
    return Part(
        question=f"How does each stand to {benchmark}?",
        lead=f"{nearer:,} of {len(table):,} ended nearer to {benchmark} than they began.",
        text=[
            " ".join(answer.evidence for key, answer in answers.items() if key == "direct")
            + " Another benchmark is chosen with --benchmark.",
            *(
                [f"The table also puts each gap in one of Beyaert's classes. {CLASS_WARNING}"]
                if "fractional" in answers
                else []
            ),
        ],
        exhibits=[TableOf("benchmark", title, benchmark_cells, "Unit", note)],
        answers=answers,
        specifications=specifications,
        methods=f"Each gap to {benchmark} is {', and '.join(methods)}.",
        references=references,
        sheets=sheets,
    )
