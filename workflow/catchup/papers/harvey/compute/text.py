"""The job that fits the paper's one example, and compares it across reconstructions."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from catchup.data.panel import Panel
from catchup.exhibits import Exhibits
from catchup.files import read_logs, write_csv
from catchup.methods.components.direct_grid import direct_test_each
from catchup.papers.harvey.compute.gap import base_year_shifts, cut, gap_of
from catchup.papers.harvey.compute.robustness import final_gap_curve
from catchup.papers.harvey.compute.trend import Sample, describe
from catchup.papers.harvey.design import OTHER_BASE_YEARS, VARIANTS_TRIED
from catchup.papers.harvey.tables.text import samples_table, text_table
from catchup.report.explorable import PairSample, PairTest, write_pair_samples


def _reconstructions(samples: list[Sample], shifts: dict[int, float]) -> dict[str, Sample]:
    """Another base year, or another first quarter. Another last one would be another question."""
    main, *neighbours = samples
    others = {f"the base year {year}": main.shifted(by) for year, by in list(shifts.items())[1:]}
    ends_alike = (sample for sample in neighbours if sample.gap.index[-1] == main.gap.index[-1])
    return others | {f"a start in {sample.gap.index[0]}": sample for sample in ends_alike}


def _pair_sample(levels: pd.DataFrame, span: str, peaks: dict[str, dict[str, float]]) -> PairSample:
    tests = [
        PairTest(
            paper="Harvey",
            name=f"Direct test, {side} cycle",
            rule="The pair has converged if the trend in its gap ends within two root mean square "
            "errors (RMSE) of zero.",
            columns=["Final gap", "RMSE"],
            rows=[("USA", "JPN", abs(peak["stat"]) <= 2, peak["level"], peak["rmse"])],
        )
        for side, peak in peaks.items()
    ]
    title = f"Harvey: the United States and Japan, {span}"
    return PairSample(key="harvey", title=title, dataset="us_japan", logs=levels, tests=tests)


def replicate_text(
    panel: Path,
    logs: Path,
    exhibits: Path,
    trends: Path,
    curve: Path,
    pairs: Path,
    samples: list[dict[str, str]],
    base_year: int,
    longest_cycle: float,
    starts: int,
    base_years: Sequence[int] = OTHER_BASE_YEARS,
    other_trends: Sequence[str] = ("drift",),
) -> None:
    """The first sample is the paper's."""
    levels, spans = read_logs(logs), dict.fromkeys((s["start"], s["end"]) for s in samples)
    fitted = [Sample.fit(gap_of(cut(levels, *span)), longest_cycle, starts) for span in spans]
    main, shifts = fitted[0], base_year_shifts(Panel.read(panel), base_year, base_years)
    others, fits = _reconstructions(fitted, shifts), {"short": main.short, "long": main.long}
    paths = {"gap": main.gap}
    for side, fit in fits.items():
        paths |= {side: fit.level, f"{side}_rmse": fit.level_rmse}
    write_csv(trends, pd.DataFrame(paths), index=True)
    peaks = {side: describe(fit, longest_cycle) for side, fit in fits.items()}
    facts = {
        "span": main.span,
        "first_gap": main.gap.iloc[0],
        "base_year": base_year,
        "variants_tried": VARIANTS_TRIED,
        "reconstructions": list(others),
        "longest_cycle": longest_cycle,
        "peaks": peaks,
        "averaged": direct_test_each(main.gap, calibrate=False).table.iloc[0].to_dict(),
    }
    tables = [text_table(main, others), samples_table(fitted, longest_cycle)]
    Exhibits(tables, facts=facts).write(exhibits)
    final_gap_curve(fitted, shifts, other_trends, starts).write(curve)
    write_pair_samples(pairs, [_pair_sample(levels.loc[main.gap.index], main.span, peaks)])
