"""The final gap and its error under each reconstruction, sample and model of the trend."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import product

from catchup.methods.components.direct_grid import direct_test_each
from catchup.methods.components.gap_models import unobserved_components
from catchup.papers.harvey.compute import as_stated
from catchup.papers.harvey.compute.trend import Sample
from catchup.papers.harvey.tables.rows import attempt
from catchup.verdicts.robustness import Curve, Specification

# The keys are those of `unobserved_components`.
OTHER_TRENDS = {"drift": "Random walk with drift", "local-linear": "Local linear"}
_OWN_MODEL = "Smooth, short cycle"


def _final_levels(
    sample: Sample, trends: Sequence[str], starts: int
) -> Iterator[tuple[str, float, float]]:
    """Each model's label, estimate and RMSE. A fit that leaves no error has no test."""
    fits = {_OWN_MODEL: sample.short, "Smooth, long cycle": sample.long}
    fits |= {OTHER_TRENDS[t]: unobserved_components(sample.gap, t, starts=starts) for t in trends}
    for label, fit in fits.items():
        if result := attempt(partial(as_stated.direct, fit)):
            yield label, result.details["estimate"], result.details["rmse"]
    averaged = direct_test_each(sample.gap, calibrate=False).table.iloc[0]
    yield "Smooth, averaged over cycles", averaged["level"], averaged["rmse"]


def final_gap_curve(
    samples: Sequence[Sample], shifts: Mapping[int, float], trends: Sequence[str], starts: int
) -> Curve:
    """`shifts` is what each base year adds to the gap. It and `samples` start with our own."""
    specifications: list[Specification] = []
    for sample in samples:
        found = list(_final_levels(sample, trends, starts))
        for (year, shift), (model, level, rmse) in product(shifts.items(), found):
            gap = level + shift
            specifications.append(
                Specification(
                    choices={"Base year": str(year), "Sample": sample.span, "Trend": model},
                    estimate=gap,
                    interval=(gap - 2 * rmse, gap + 2 * rmse),
                    chance=sample.gap.iloc[0] + shift,
                    holds=bool(abs(gap) <= 2 * rmse),
                    own=not specifications,
                )
            )
    return Curve(
        conclusion="By the end of the sample, the gap between the United States and Japan has "
        "closed.",
        criterion="the trend's last value is within two root mean square errors of zero",
        measure="Final gap in log GDP per head",
        code="papers.harvey.compute.robustness:final_gap_curve",
        data=["us_japan"],
        chance="A random walk's expected end",
        interval="± 2 RMSE",
        decimals=3,
        specifications=specifications,
        note="A gap that wandered at random would end, on average, where it began. A negative gap "
        "means that Japan is ahead. The highlighted specification is the one that we compare with "
        "the paper, which states neither its base year nor a bound on its cycle.",
    )
