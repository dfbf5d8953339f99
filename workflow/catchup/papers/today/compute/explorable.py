"""Each paper's test of every pair, for the page that looks pairs up."""

import pandas as pd

from catchup.analysis.section import Study
from catchup.analysis.sections import benchmark
from catchup.report.explorable import PairSample, PairTest


def _rows(table: pd.DataFrame, converges: pd.Series, *columns: str) -> list[list[object]]:
    rows = pd.concat([table[["a", "b"]], converges, table[list(columns)].round(4)], axis=1)
    return rows.astype(object).where(rows.notna(), None).to_numpy().tolist()


def pair_sample(study: Study, pairs: pd.DataFrame, dataset: str, title: str) -> PairSample:
    sample, level = study.sample, f"{100 * study.level:g}%"
    pairs = pairs[pairs["spoilt"].isna()]
    clubs = study.found["clubs"]["membership"]["relative"]
    gaps = benchmark.unit_table(study).reset_index(names="a").assign(b=sample.benchmark)
    gaps = gaps[gaps["spoilt"].isna()]
    tests = [
        PairTest(
            paper="Pesaran",
            name="ADF",
            rule=f"The pair converges if, at {level}, its gap has no unit root and no trend.",
            columns=["Statistic", "Lags", "t of the trend"],
            rows=_rows(pairs, pairs["adf_converges"], "adf", "adf_lags", "cotrending"),
        ),
        PairTest(
            paper="Pesaran",
            name="Long-run growth",
            rule=f"Growth converges unless equal growth is rejected at {level}.",
            columns=["t"],
            rows=_rows(pairs, pairs["growth_rejects"].eq(False), "growth_long_run"),
        ),
        PairTest(
            paper="Hobijn and Franses",
            name="Relative club",
            rule="The pair converges if the algorithm puts both in one club with constant gaps.",
            columns=[],
            rows=_rows(pairs, pairs["a"].map(clubs) == pairs["b"].map(clubs)),
        ),
        PairTest(
            paper="Beyaert",
            name="Fractional class",
            rule="The gap converges if shocks to it die out and it has no trend away from zero.",
            columns=["d", "Standard error", "Class"],
            rows=_rows(gaps, gaps["fractional_converges"], "d", "d_std_error", "fractional_class"),
        ),
        PairTest(
            paper="Harvey",
            name="Direct test",
            rule=f"The gap counts as closed unless a final level of zero is rejected at {level}.",
            columns=["Final gap", "RMSE", "p"],
            rows=_rows(
                gaps,
                (gaps["direct_pvalue"] >= study.level)
                .astype(object)
                .where(gaps["direct_pvalue"].notna()),
                *("direct_level", "direct_rmse", "direct_pvalue"),
            ),
        ),
        PairTest(
            paper="Hualde and Olmo",
            name="D_T",
            rule=f"The pair converges if, at {level}, it is positively cointegrated with no trend.",
            columns=["D_T", "p"],
            rows=_rows(pairs, pairs["dt_converges"], "dt", "dt_pvalue"),
        ),
    ]
    logs = sample.logs.set_axis(sample.calendar)
    return PairSample(key=f"today-{dataset}", title=title, dataset=dataset, logs=logs, tests=tests)
