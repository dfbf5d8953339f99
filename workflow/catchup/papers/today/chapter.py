"""The job that lays out the chapter's tables, and gathers the facts for its claims."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from catchup.analysis import club_exhibits, overview
from catchup.analysis.plan import METHODS
from catchup.analysis.section import Study
from catchup.analysis.sections import agreement, benchmark, log_t, stationary_clubs
from catchup.analysis.sections.pairs import heat_map
from catchup.analysis.sections.pairs import section as pairwise
from catchup.exhibits import Cell, Exhibits, Figure, Table
from catchup.files import read_csv

PENN, MADDISON = "pwt110", "mpd2023"
LABELS = {PENN: "Penn World Table", MADDISON: "Maddison"}
_G7 = ["CAN", "DEU", "FRA", "GBR", "ITA", "JPN", "USA"]
_BEYAERT = [*_G7, "AUS", "NZL"]


def label(dataset: str, results: Study) -> str:
    return f"{LABELS[dataset]}: {len(results.sample.units)} countries, {results.sample.span}"


def _tables(studies: Mapping[str, Study]) -> list[Table]:
    def table(
        number: int,
        maker: Callable[[Study], Iterable[Cell]],
        title: str,
        stub: str,
        note: str,
        *data: str,
    ) -> Table:
        data = data or (PENN, MADDISON)
        return Table(
            name=f"today-table-{number}",
            label=f"Table {number}",
            title=title,
            code=f"{maker.__module__.removeprefix('catchup.')}:{maker.__name__}",
            data=data,
            note=note,
            stub=stub,
            cells=[
                replace(cell, panel=label(dataset, studies[dataset]), data=[dataset])
                for dataset in data
                for cell in maker(studies[dataset])
            ],
        )

    return [
        table(1, overview.answer_cells, "Each method's answer", "Question", overview.ANSWERS.note),
        table(2, pairwise.share_cells, "Pairs, beside what chance gives", "Outcome", pairwise.NOTE),
        table(
            3,
            agreement.agreement_cells,
            "Do the methods pick the same pairs?",
            "Converging by",
            agreement.NOTE,
        ),
        table(4, log_t.club_cells, "Log t clubs, from the top down", "Club", log_t.NOTE, PENN),
        table(
            5,
            stationary_clubs.club_cells,
            "Relative clubs, from the largest down",
            "Club",
            stationary_clubs.NOTE,
            PENN,
        ),
        table(
            6,
            benchmark.benchmark_cells,
            f"Each gap to {studies[MADDISON].sample.benchmark_name}",
            "Country",
            benchmark.NOTE,
            MADDISON,
        ),
        table(7, overview.specification_cells, "Nulls, deterministic terms and lags", "Test", ""),
    ]


def _figures() -> list[Figure]:
    captions = [
        ("Dispersion of log GDP per head", "", [PENN, MADDISON]),
        ("Every pair", heat_map.NOTE, [PENN]),
        ("The paths of the log t clubs", club_exhibits.PATHS, [PENN]),
        ("The log t clubs on the map", club_exhibits.MAP, [PENN]),
    ]
    code = "papers.today.figures:draw"
    return [
        Figure(
            name=f"today-figure-{n}",
            label=f"Figure {n}",
            title=title,
            note=note,
            data=data,
            code=code,
        )
        for n, (title, note, data) in enumerate(captions, 1)
    ]


def _club_facts(results: Study) -> dict[str, Any]:
    """Poor and rich are the bottom and top thirds in the first year."""
    ranked = results.sample.logs.iloc[0].sort_values(kind="stable").index
    third = max(len(ranked) // 3, 1)
    poor, rich = (
        results.found["clubs"]["membership"].loc[part, "perfect"]
        for part in (ranked[:third], ranked[-third:])
    )
    return {
        "perfect": results.found["clubs"]["membership"]["perfect"].nunique(),
        "relative": results.found["clubs"]["membership"]["relative"].nunique(),
        "largest": results.found["clubs"]["membership"]["relative"].value_counts().max(),
        "poor": third,
        "poor_with_rich": poor.isin(rich).sum(),
    }


def _gap_facts(results: Study) -> dict[str, Any]:
    table = benchmark.unit_table(results)
    level_now = table[table["direct_pvalue"] >= results.level]
    facts = {"level_now": len(level_now), "level_and_stable": level_now["adf_converges"].sum()}
    if "JPN" in table.index:
        facts["japan"] = table.loc[
            "JPN", ["direct_level", "direct_rmse", "direct_pvalue"]
        ].to_dict()
    hers = table[table.index.isin(_BEYAERT)]
    converging = hers[hers["fractional_converges"].eq(True)]
    return facts | {
        "hers": len(hers),
        "hers_fractional": sorted(converging["name"]),
        "hers_adf": hers["adf_converges"].sum(),
        "hers_d": [hers["d"].min(), hers["d"].max()],
    }


def _outlier(results: Study) -> dict[str, Any]:
    """The country furthest from the mean at the end, and the first and last spread without it."""
    logs = results.sample.logs
    unit = (logs.iloc[-1] - logs.iloc[-1].mean()).abs().idxmax()
    spread = logs.drop(columns=unit).std(axis=1).iloc[[0, -1]]
    return {"name": results.sample.names[unit], "std": spread.tolist()}


def _facts(results: Study, pairs: pd.DataFrame) -> dict[str, Any]:
    sample, verdicts = results.sample, results.found["pairs"]["counts"]
    g7 = pairs[pairs["a"].isin(_G7) & pairs["b"].isin(_G7)]
    return {
        "countries": len(sample.units),
        "span": sample.span,
        "last": sample.periods[-1],
        "dropped": len(sample.dropped),
        "benchmark": sample.benchmark,
        "benchmark_name": sample.benchmark_name,
        "headline": results.found["conclusion"]["headline"],
        "summary": results.found["conclusion"]["sentences"],
        "disagreements": results.parts["agreement"].text,
        "answers": {key: answer._asdict() for key, answer in overview.answers(results).items()},
        "left_out": {METHODS[method]: why for method, why in results.left_out.items()},
        "spoilt": sum(results.found["pairs"]["spoilt"].values()),
        "shares": {verdict: pairwise.share(results, verdict) for verdict in verdicts},
        "chance": results.found["pairs"]["chance"],
        "dispersion": results.found["dispersion"].iloc[[0, -1]].to_dict("list"),
        "outlier": _outlier(results),
        "clubs": _club_facts(results),
        "gaps": _gap_facts(results),
        "g7": {"pairs": len(g7), "dt": g7["dt_converges"].sum(), "adf": g7["adf_converges"].sum()},
    }


def tabulate(
    penn: list[Path],
    maddison: list[Path],
    pairs: list[Path],
    exhibits: Path,
    settings: dict[str, Any],
) -> None:
    studies = {PENN: Study.read(penn, settings), MADDISON: Study.read(maddison, settings)}
    facts: dict[str, Any] = {"level": studies[PENN].level}
    for (dataset, results), path in zip(studies.items(), pairs, strict=True):
        facts[dataset] = _facts(results, read_csv(path))
    Exhibits(_tables(studies), _figures(), facts).write(exhibits)
