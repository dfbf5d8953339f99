"""The workflow against a plain loop and an empty Snakefile, and the growth of `catchup analyze`."""

import math
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from arch.unitroot import DFGLS
from statsmodels.tsa.stattools import adfuller

from benchmarks.kernels import panel
from benchmarks.timing import Ratio, timed, watched
from catchup.samples.pair_blocks import read_blocks
from project import Project

SAMPLED_PAIRS = 500
ROUNDS = 3


def table_2_rows(gap):
    """ADF and ADF-GLS at p = 1..4 and at the order that AIC picks: ten statistics."""
    return [
        *(adfuller(gap[4 - p :], maxlag=p, autolag=None, regression="ct")[0] for p in range(1, 5)),
        adfuller(gap, maxlag=4, regression="ct")[0],
        *(DFGLS(gap, lags=p, trend="ct").stat for p in range(1, 5)),
        DFGLS(gap, max_lags=4, trend="ct").stat,
    ]


def table_2_loop_seconds(project):
    """Scaled up from a sample of pairs, and checked against the build's own statistics."""
    total, pwt = 0, panel("pwt61")
    for start in (1951, 1961, 1971):
        logs = pwt.logs(start=start, end=2000)
        pairs = read_blocks(project.root.glob(f"results/pesaran/{start}-2000/pairs/*.csv"))
        sample = pairs.sample(SAMPLED_PAIRS, random_state=0)
        gaps = logs[sample["a"]].to_numpy().T - logs[sample["b"]].to_numpy().T
        rows, seconds = timed(lambda gaps=gaps: np.array([table_2_rows(gap) for gap in gaps]))
        # At lower orders arch's ADF-GLS uses more observations than the paper's.
        shared = sample[["adf_p1", "adf_p2", "adf_p3", "adf_p4", "adf", "adf_gls_p4"]]
        np.testing.assert_allclose(rows[:, [0, 1, 2, 3, 4, 8]], shared, atol=1e-8)
        total += seconds * len(pairs) / SAMPLED_PAIRS
    return total


def workflow(mirror):
    """The two sides take turns, because the speed of a shared machine drifts."""
    with tempfile.TemporaryDirectory() as scratch:
        rounds = []
        for turn in range(ROUNDS):
            project = Project.checkout(Path(scratch, f"project-{turn}"), mirror)
            seconds, largest, _ = watched(
                project.command(), cwd=project.root, env=project.environment()
            )
            rounds.append((seconds, table_2_loop_seconds(project), largest))
        ours, theirs, largest = np.transpose(rounds)
        remark = (
            f"rounds {', '.join(f'{ratio:.1f}' for ratio in theirs / ours)}; "
            f"largest process {largest.max():.0f} MB, goal 1,000"
        )
        work = "A cold build, against a loop over Table 2"
        yield Ratio(work, np.median(ours), np.median(theirs), 4, remark)

        empty = Project(Path(scratch))
        (empty.root / "Snakefile").write_text("")
        assert "Nothing to be done" in project.run()
        times = np.array([[timed(side.run)[1] for side in (project, empty)] for _ in range(5)])
        yield Ratio("Nothing to do, against an empty Snakefile", *times.min(axis=0), 1 / 1.5)


def analysis_growth():
    """Each unit follows one of five trends, with a persistent deviation of its own."""
    yield "| Units | Periods | Pairs | Time | Memory, all processes | index.html and figures |"
    yield "|---|---|---|---|---|---|"
    for units, periods in ((100, 60), (100, 600), (1000, 60), (1000, 600)):
        generator = np.random.default_rng(0)
        trends = generator.normal(0.01, 0.02, (periods, 5)).cumsum(axis=0)
        own = (
            pd.DataFrame(generator.normal(0, 0.2, (periods, units)))
            .ewm(alpha=0.1, adjust=False)
            .mean()
        )
        levels = np.exp(8 + own + trends[:, np.arange(units) % 5]).add_prefix("region ")
        with tempfile.TemporaryDirectory() as scratch:
            file, out = Path(scratch, "panel.csv"), Path(scratch, "out")
            levels.set_axis(pd.RangeIndex(2021 - periods, 2021, name="year")).to_csv(file)
            seconds, _, memory = watched(
                [sys.executable, "-m", "catchup", "analyze", file, "--out", out]
            )
            page = sum(path.stat().st_size for path in (out / "index.html", *out.rglob("*.png")))
        size = f"{units:,} | {periods} | {math.comb(units, 2):,}"
        yield f"| {size} | {seconds:.0f} s | {memory:.0f} MB | {page / 2**20:.1f} MB |"
