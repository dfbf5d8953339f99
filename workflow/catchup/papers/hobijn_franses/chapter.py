"""The job that gathers the paper's tables, captions and the numbers for its prose."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Any

from catchup.data.countries import country_code, country_name
from catchup.exhibits import Exhibits, Figure
from catchup.files import read_csv
from catchup.methods.clubs.algorithm import STAGES
from catchup.methods.clubs.chance import CLUB_ROOT, how_often, split_rate
from catchup.papers.hobijn_franses.compute.outcomes import Sample, read_samples
from catchup.papers.hobijn_franses.compute.score import implied_draws, read_percentiles
from catchup.papers.hobijn_franses.design import (
    LATER_RELEASES,
    LONG,
    PENN,
    SAMPLE_NAMES,
    SLUG,
    TESTS,
    TRACKS,
    data_of,
)
from catchup.papers.hobijn_franses.tables.clubs import country_table, printed_tables, with_release
from catchup.papers.hobijn_franses.tables.pairs import pair_sample
from catchup.papers.hobijn_franses.tables.theory import (
    DIMENSIONS,
    PERCENTS,
    definition_tables,
    percentile_name,
    percentile_table,
    rate_table,
)
from catchup.papers.hobijn_franses.tables.tracks import growth_by_bandwidth, side_by_side
from catchup.papers.prose import listing, period_span
from catchup.report.explorable import write_pair_samples
from catchup.report.outlines import SUCCESSORS, undrawable

_SPLIT_DRAWS = 1000


def _caution(sample: Sample, p_min: float) -> str:
    """What every exhibit of this sample's clubs says of them."""
    periods, units = sample.logs.shape
    rate = split_rate(periods, units, sample.bandwidth, p_min, replications=_SPLIT_DRAWS)
    return (
        f"If all {units} countries were one true club over {periods} years, the algorithm would "
        f"split it in {how_often(rate)}."
    )


def _map_note(units: list[str]) -> str:
    def names(codes: list[Any]) -> str:
        return listing(country_name(country_code(code) or code) for code in codes)

    return (
        f"Too small to draw at this scale: {names(undrawable(units))}. The borders are today's, so "
        "West Germany is drawn as all of Germany. Drawn as their successor states: "
        f"{names([unit for unit in units if unit in SUCCESSORS])}. Colours repeat; the numbers "
        "tell the clubs apart. Outlines: Natural Earth (public domain)."
    )


def _captions(samples: Mapping[str, Sample]) -> Iterator[tuple[str, str, str, str]]:
    """Each figure's name, sample, title and note."""
    yield (
        "pvalues",
        PENN,
        f"The p-value of each merge, in the order made: {SAMPLE_NAMES[PENN]}",
        "A high p-value means that the merged club's gaps look stable. Merging stops at the "
        "dashed line. Each merge opens new candidates, so the p-values need not move steadily.",
    )
    yield (
        "merges",
        LONG,
        f"The merges, from left to right: {SAMPLE_NAMES[LONG]}",
        "Beside each merge is its exact p-value.",
    )
    for track, heading in TRACKS.items():
        title = f"The relative clubs on the map, {heading.lower()}"
        yield f"map-{track}", PENN, title, _map_note(list(samples[PENN].logs))
    for name, (track, heading) in product(samples, TRACKS.items()):
        yield (
            f"paths-{name}-{track}",
            name,
            f"Income in each relative club, {heading.lower()}: {SAMPLE_NAMES[name]}",
            "Within a panel, the members of a perfect club share a colour. Scales differ.",
        )


def _figures(samples: Mapping[str, Sample], cautions: Mapping[str, str]) -> Iterator[Figure]:
    for number, (name, used, title, note) in enumerate(_captions(samples), 1):
        job = "draw_clubs" if name.endswith(tuple(TRACKS)) else "draw_merges"
        yield Figure(
            name=f"{SLUG}-figure-{name}",
            label=f"Figure R{number}",
            title=f"{title}, l = {samples[used].bandwidth}",
            code=f"papers.hobijn_franses.figures:{job}",
            data=data_of(used),
            note=f"{note} {cautions[used]}",
            ours=True,
        )


def _facts(sample: Sample) -> dict[str, Any]:
    def rosters(lags: int, track: str) -> dict[str, list[str]]:
        return {s: list(sample.outcomes[lags].clubs(track, s).values()) for s in STAGES}

    clubs = {track: rosters(sample.bandwidth, track) for track in TRACKS}
    return {
        "span": period_span(sample.logs.index),
        "periods": len(sample.logs),
        "bandwidth": sample.bandwidth,
        "poorest_first": list(sample.logs.mean().sort_values(kind="stable").index),
        "clubs": clubs,
        "kept": {s: len({*clubs["published"][s]} & {*clubs["corrected"][s]}) for s in STAGES},
        "by_bandwidth": {str(lags): rosters(lags, "published") for lags in sample.outcomes},
        "first_pvalue": {
            track: next(iter(sample.listed.merges(track)["pvalue"]), None) for track in TRACKS
        },
        "passed_over": [
            {"lags": lags, "track": TRACKS[track], "stage": stage, "reason": reason, "count": count}
            for lags, outcome in sample.outcomes.items()
            for (track, stage, reason), count in outcome.passed_over.value_counts(
                ["track", "stage", "reason"], sort=False
            ).items()
        ],
    }


def tabulate(
    logs: list[Path],
    results: list[Path],
    rates: Path,
    percentiles: list[Path],
    later_clubs: Path,
    exhibits: Path,
    pairs: Path,
    bandwidths: dict[str, int],
    p_min: float,
    simulation: dict[str, Any],
) -> None:
    samples = read_samples(logs, results, bandwidths)
    design = (simulation[key] for key in ("sizes", "bandwidths", "replications"))
    cautions = {name: _caution(sample, p_min) for name, sample in samples.items()}
    later = read_csv(later_clubs)
    tables = [*definition_tables(), percentile_table(), rate_table(read_csv(rates), *design)]
    tables.append(country_table(samples[PENN]))
    for number, (name, sample) in enumerate(samples.items(), 1):
        shown = printed_tables(sample)
        if len(clubs := later[later["sample"] == name]):
            there = printed_tables(sample.with_clubs(clubs))
            shown = with_release(shown, LATER_RELEASES[name], there)
        shown.append(side_by_side(sample, f"Table R{number}"))
        shown += [growth_by_bandwidth(sample, "Table R3")] if name == LONG else []
        tables += [replace(table, note=f"{table.note} {cautions[name]}") for table in shown]
    tabulated = {
        law: q for law, q in read_percentiles(percentiles).items() if law.dimension in DIMENSIONS
    }
    deposited = {
        percentile_name(TESTS[law.trend], law.dimension, percent): quantiles[percent - 1]
        for (law, quantiles), percent in product(tabulated.items(), PERCENTS)
    }
    facts = {
        "p_min": p_min,
        "club_root": CLUB_ROOT,
        "cautions": cautions,
        "samples": {name: _facts(sample) for name, sample in samples.items()},
        "deposited_percentiles": deposited,
        "deposited_draws": implied_draws(tabulated),
    }
    Exhibits(tables, list(_figures(samples, cautions)), facts).write(exhibits)
    write_pair_samples(pairs, [pair_sample(s, cautions[name]) for name, s in samples.items()])
