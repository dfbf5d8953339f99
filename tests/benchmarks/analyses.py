"""`catchup analyze` beside release 0.1.0, and its growth with the number of pairs."""

import math
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.timing import Ratio, watched
from project import ROOT

ROUNDS = 3


def write_panel(folder, units, periods):
    """Each unit follows one of five trends, with a persistent deviation of its own."""
    generator = np.random.default_rng(0)
    trends = generator.normal(0.01, 0.02, (periods, 5)).cumsum(axis=0)
    own = pd.DataFrame(generator.normal(0, 0.2, (periods, units))).ewm(alpha=0.1, adjust=False)
    levels = np.exp(8 + own.mean() + trends[:, np.arange(units) % 5]).add_prefix("region ")
    file = Path(folder, "panel.csv")
    levels.set_axis(pd.RangeIndex(2021 - periods, 2021, name="year")).to_csv(file)
    return file


def analysis(checkout, file, out):
    """The command, and the options that make it run this checkout's code."""
    environment = os.environ | {"PYTHONPATH": str(checkout / "workflow")}
    return [sys.executable, "-m", "catchup", "analyze", file, "--out", out], {"env": environment}


def _first_line_and_end(command, options):
    """Seconds until the first line of the standard output, which is the conclusion, and in all."""
    started = time.perf_counter()
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, **options
    ) as process:
        next(line for line in process.stdout if line.strip())
        first = time.perf_counter() - started
        process.stdout.read()
    assert process.returncode == 0
    return first, time.perf_counter() - started


def small_panel(release):
    with tempfile.TemporaryDirectory() as scratch:
        file = write_panel(scratch, 48, 81)
        rounds = [
            [
                _first_line_and_end(*analysis(side, file, Path(scratch, f"out-{number}")))
                for number, side in enumerate((ROOT, release))
            ]
            for _ in range(ROUNDS)
        ]
    (conclusion, whole), (_, theirs) = np.median(rounds, axis=0)
    yield Ratio("48 units, 81 years: the conclusion, against 0.1.0's report", conclusion, theirs, 4)
    yield Ratio("48 units, 81 years: the report, against 0.1.0", whole, theirs, 1)


def _measure(checkout, units, periods):
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch, "out")
        command, options = analysis(checkout, write_panel(scratch, units, periods), out)
        seconds, _, memory = watched(command, **options)
        page = sum(path.stat().st_size for path in (out / "index.html", *out.rglob("*.png")))
    return seconds, memory, page / 2**20


def counties(release):
    (ours, memory, _), (theirs, their_memory, _) = (_measure(c, 3100, 55) for c in (ROOT, release))
    remark = f"all processes {memory:,.0f} MB against {their_memory:,.0f}, goal 2,000"
    yield Ratio("3,100 units, 55 years, against 0.1.0", ours, theirs, 3, remark)


def growth():
    yield "\n| Units | Periods | Pairs | Time | Memory, all processes | index.html and figures |"
    yield "|---|---|---|---|---|---|"
    for units, periods in ((100, 55), (1000, 55), (2000, 55), (100, 600), (1000, 600)):
        seconds, memory, page = _measure(ROOT, units, periods)
        size = f"{units:,} | {periods} | {math.comb(units, 2):,}"
        yield f"| {size} | {seconds:.0f} s | {memory:,.0f} MB | {page:.1f} MB |"
