"""Which pairs share a club, for the page on which readers look pairs up."""

from itertools import combinations, product

from catchup.papers.hobijn_franses.compute.outcomes import Sample
from catchup.papers.hobijn_franses.design import DATASETS, SLUG, TRACKS, iso_code
from catchup.papers.prose import period_span
from catchup.report.explorable import PairSample, PairTest

_AROUND = {"relative": "constants", "perfect": "zero"}


def pair_sample(sample: Sample, caution: str) -> PairSample:
    tests = []
    for stage, (track, heading) in product(_AROUND, TRACKS.items()):
        clubs = sample.listed.membership(track, stage).rename(iso_code)
        tests.append(
            PairTest(
                paper="Hobijn and Franses",
                name=f"Same {stage} club, {heading.lower()}",
                rule="The pair converges if the algorithm puts both in one club, whose gaps pass "
                f"as stable around {_AROUND[stage]}. {caution}",
                columns=[],
                rows=[(a, b, i == j) for (a, i), (b, j) in combinations(clubs.items(), 2)],
            )
        )
    logs = sample.logs.rename(columns=iso_code)
    return PairSample(
        key=f"{SLUG}-{sample.name}",
        title=f"Hobijn and Franses: {logs.shape[1]} countries, {period_span(logs.index)}",
        dataset=DATASETS[sample.name],
        logs=logs,
        tests=tests,
    )
