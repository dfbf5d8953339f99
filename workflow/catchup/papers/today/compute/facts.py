"""The numbers for the chapter's prose and claims."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from scipy.stats import hypergeom

from catchup.analysis import overview
from catchup.analysis.plan import METHODS
from catchup.analysis.section import Study
from catchup.analysis.sections import benchmark
from catchup.analysis.sections.pairs import section as pairwise
from catchup.papers.today.design import BEYAERT, G7, TURNING_YEAR


def poor_with_rich(first_year: pd.Series, clubs: pd.Series) -> dict[str, Any]:
    """How many of the poorest third share a club with one of the richest third.

    `by_chance` is the expected number if countries were dealt at random into clubs of these sizes.
    """
    ranked = first_year.sort_values(kind="stable").index
    third = max(len(ranked) // 3, 1)
    poor, rich = clubs[ranked[:third]], clubs[ranked[-third:]]
    companions = clubs.map(clubs.value_counts()).to_numpy() - 1
    without_rich = hypergeom.pmf(0, len(ranked) - 1, third, companions).mean()
    return {"poor": third, "joined": poor.isin(rich).sum(), "by_chance": third * (1 - without_rich)}


def _clubs(study: Study) -> dict[str, Any]:
    found, first_year = study.found["clubs"], study.sample.logs.iloc[0]
    membership, chance = found["membership"], found["chance"]
    return {
        "largest": membership["relative"].value_counts().max(),
        "simulated_size": chance["size"],
        "draws": len(chance["slow"]),
        "of_walks": np.mean(chance["walks"]),
        "of_one_club": np.mean(chance["slow"]),
        "split": np.mean(np.array(chance["slow"]) > 1),
    } | {
        kind: {"count": clubs.nunique()} | poor_with_rich(first_year, clubs)
        for kind, clubs in membership.items()
    }


def _gaps(study: Study) -> dict[str, Any]:
    table = benchmark.unit_table(study)
    level_now = table[table["direct_pvalue"] >= study.level]
    hers = table[table.index.isin(BEYAERT)]
    overshooting = hers[hers.index.isin(study.found["fractional"]["overshooting"])]
    return {
        "level_now": len(level_now),
        "level_and_stable": level_now["adf_converges"].sum(),
        "direct_chance": study.found["direct"]["chance"],
        "japan": table.filter(like="direct_").to_dict("index").get("JPN"),
        "hers": len(hers),
        "hers_fractional": sorted(hers.loc[hers["fractional_converges"].eq(True), "name"]),
        "hers_overshooting": overshooting[["name", "first_gap", "last_gap"]].to_dict("records"),
        "hers_adf": hers["adf_converges"].sum(),
        "fractional": {key: study.found["fractional"][key] for key in ("chance", "power")},
    }


def _without_outlier(study: Study) -> dict[str, Any]:
    """The spread and the conclusion without the country that ends furthest from the mean."""
    sample, last = study.sample, study.sample.logs.iloc[-1]
    unit = (last - last.mean()).abs().idxmax()
    rest = replace(sample, logs=sample.logs.drop(columns=unit))
    return {
        "name": sample.names[unit],
        "std": rest.logs.std(axis=1).iloc[[0, -1]].tolist(),
        "headline": rest.assess(study.settings.seed).headline,
    }


def of_sample(study: Study, pairs: pd.DataFrame, fragile: bool) -> dict[str, Any]:
    """`fragile` says that the sample is small enough for one country to matter."""
    sample, found = study.sample, study.found
    g7 = pairs[pairs["a"].isin(G7) & pairs["b"].isin(G7)]
    return {
        "countries": len(sample.units),
        "span": sample.span,
        "last": sample.periods[-1],
        "dropped": len(sample.dropped),
        "benchmark": sample.benchmark,
        "benchmark_name": sample.benchmark_name,
        **{key: found["conclusion"][key] for key in ("conclusion", "headline", "sentences")},
        "sections": {name: [part.lead, *part.text] for name, part in study.parts.items()},
        "answers": {key: answer._asdict() for key, answer in overview.answers(study).items()},
        "left_out": {METHODS[method]: why for method, why in study.left_out.items()},
        "spoilt": sum(found["pairs"]["spoilt"].values()),
        "shares": {verdict: pairwise.share(study, verdict) for verdict in found["pairs"]["counts"]},
        "chance": found["pairs"]["chance"],
        "dispersion": found["dispersion"].iloc[[0, -1]].to_dict("list"),
        "outlier": _without_outlier(study) if fragile else None,
        "clubs": _clubs(study),
        "gaps": _gaps(study),
        "g7": {"pairs": len(g7), "dt": g7["dt_converges"].sum(), "adf": g7["adf_converges"].sum()},
    }


def of_speeds(speeds: pd.DataFrame) -> dict[str, Any]:
    """For each set of countries, the longest window and the one from the turning year."""
    facts = {}
    for countries, rows in speeds.groupby("countries"):
        windows = rows.set_index("start", drop=False).drop(columns="countries")
        faster = windows.index[windows["lower"] > 0]
        facts[str(countries)] = {
            "longest": windows.to_dict("records")[0],
            "recent": windows.to_dict("index").get(TURNING_YEAR),
            "windows": len(windows),
            "faster": faster.tolist(),
        }
    return facts
