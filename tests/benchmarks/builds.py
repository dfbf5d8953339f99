"""The workflow against a plain loop, release 0.1.0 and an empty Snakefile."""

import shutil
import tempfile
from pathlib import Path

import numpy as np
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


def workflow(mirror, release):
    """The two sides take turns, because the speed of a shared machine drifts."""
    with tempfile.TemporaryDirectory() as scratch:
        rounds = []
        for turn in range(ROUNDS):
            project = Project.checkout(Path(scratch, f"project-{turn}"), mirror)
            seconds, largest, _ = watched(
                project.command(), cwd=project.root, env=project.environment()
            )
            old = Project(shutil.copytree(release, Path(scratch, f"release-{turn}")), mirror)
            rounds.append((seconds, table_2_loop_seconds(project), timed(old.run)[1], largest))
        ours, theirs, released, largest = np.transpose(rounds)
        remark = (
            f"rounds {', '.join(f'{ratio:.1f}' for ratio in theirs / ours)}; "
            f"time over 0.1.0's {', '.join(f'{ratio:.2f}' for ratio in ours / released)}; "
            f"largest process {largest.max():.0f} MB, goal 1,000"
        )
        work = "A cold build, against a loop over Table 2"
        middle = np.argsort(theirs / ours)[ROUNDS // 2]
        yield Ratio(work, ours[middle], theirs[middle], 4, remark)

        empty = Project(Path(scratch))
        (empty.root / "Snakefile").write_text("")
        assert not project.pending()
        times = np.array([[timed(side.run)[1] for side in (project, empty)] for _ in range(5)])
        yield Ratio("Nothing to do, against an empty Snakefile", *times.min(axis=0), 1 / 1.5)
