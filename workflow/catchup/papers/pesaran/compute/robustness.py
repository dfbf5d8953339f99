"""The share of pairs that converge, under each choice that the author could have made."""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any

import pandas as pd

from catchup.papers.pesaran.compute.conventions import ORDER_LABELS, TEST_LABELS, level_label
from catchup.papers.pesaran.compute.decisions import TestedPairs
from catchup.papers.pesaran.compute.releases import Samples
from catchup.papers.pesaran.compute.simulations import STABLE, WALKS
from catchup.papers.pesaran.design import HEADLINE_TEST, MAIN_SAMPLE, PENN, sample_label
from catchup.papers.prose import period_span
from catchup.verdicts.robustness import Curve, Specification


def _specifications(
    dataset: str, label: str, tested: TestedPairs, rates: pd.Series, grid: Mapping[str, Any]
) -> Iterator[Specification]:
    sample, levels = tested.sample, tested.rules.levels
    orders = list(map(str, grid["orders"]))
    headline = (PENN, MAIN_SAMPLE, HEADLINE_TEST, "published", min(levels))
    for (test, order), level in product(tested.procedures, levels):
        if test not in grid["tests"] or (test != "kpss" and order not in orders):
            continue
        share = float(tested.converges(test, tested.order_rules[order], level).mean())
        chance, power = (rates[truth, sample, test, order, level] for truth in (WALKS, STABLE))
        yield Specification(
            choices={
                "Data": label,
                "Sample": f"{sample_label(sample)}, {period_span(tested.years)}",
                "Test": TEST_LABELS.get(test, "KPSS"),
                "Lags": ORDER_LABELS.get(order, f"Fixed at {order}"),
                "Level": level_label(level),
            },
            estimate=100 * share,
            chance=100 * chance,
            reference=100 * power,
            holds=bool(share - chance < grid["margin"]),
            own=(dataset, sample, test, order, level) == headline,
        )


def specification_curve(
    releases: Mapping[str, Samples],
    labels: Mapping[str, str],
    rates: pd.Series,
    grid: Mapping[str, Any],
) -> Curve:
    """`rates` is the simulated share of gaps that converge."""
    found: dict[str, Specification] = {}
    for (dataset, samples), sample in product(releases.items(), grid["samples"]):
        if sample in samples:
            specifications = _specifications(dataset, labels[dataset], samples[sample], rates, grid)
            # Two samples may have been given the same years.
            found = found | {spec.name: spec for spec in specifications if spec.name not in found}
    blind = sum((s.reference or 0) - (s.chance or 0) < 100 * grid["margin"] for s in found.values())
    return Curve(
        conclusion="Hardly more pairs of countries converge than chance would give.",
        criterion="the share of pairs that converge exceeds that of random walks by less than "
        f"{100 * grid['margin']:g} percentage points",
        measure="Pairs that converge, %",
        specifications=list(found.values()),
        code="papers.pesaran.compute.robustness:specification_curve",
        data=[name for name, samples in releases.items() if samples.keys() & set(grid["samples"])],
        reference=f"Stable gaps, half-life {grid['half_life']:g} years",
        note="Every release is cut to the same countries and years, and one that lacks any of "
        "them is left out. KPSS is run with the paper's window only. In "
        f"{blind} of the specifications the test is so weak that the conclusion would hold even "
        f"if every gap were stable, with a half-life of {grid['half_life']:g} years.",
    )
