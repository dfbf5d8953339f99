"""The batched methods against their peers, on one thread, after checking that they agree."""

import os
from pathlib import Path

import numpy as np
from statsmodels.tsa.stattools import adfuller

import catchup
from benchmarks.timing import Ratio, timed
from catchup.data.clean import read_source
from catchup.data.panel import Panel
from catchup.data.sources import sources
from catchup.methods.common.seeds import stream
from catchup.papers.hualde_olmo.compute.four_tests import Conventions, FourTests
from catchup.papers.hualde_olmo.compute.processes import Process
from plain import positive_cointegration as plain_study
from plain.clubs import plain_clubs
from project import ROOT


def panel(name, folder=ROOT / "data/bundled"):
    return Panel(name, read_source(folder / sources()[name].file, sources()[name].reader))


def pairwise_adf():
    from convergence_clubs import pairwise_convergence

    logs = panel("pwt61").logs(start=1961, end=2000)
    values = logs.to_numpy()
    gaps = [
        values[:, i] - values[:, j] for i, j in zip(*np.triu_indices(logs.shape[1], 1), strict=True)
    ]
    ours, seconds = timed(lambda: catchup.pairwise_tests(logs, tests=["adf"]).pairs, 20)
    work = f"ADF with AIC on {len(gaps):,} pairs"

    theirs, slow = timed(lambda: [adfuller(gap, maxlag=4, regression="ct")[0] for gap in gaps])
    np.testing.assert_allclose(ours["adf"], theirs, atol=1e-8)
    yield Ratio(f"{work}, against statsmodels", seconds, slow, 500)

    peer, slow = timed(
        lambda: pairwise_convergence(logs.T, log=False, regression="ct", max_lag=4), 3
    )
    np.testing.assert_allclose(ours["adf"], peer.pairs["adf_stat"], atol=1e-8)
    yield Ratio(f"{work}, against convergence-clubs", seconds, slow, 50)


def clubs():
    """Both sides are timed once, ours first, so that ours pays for the distributions' tables."""
    mirror = Path(os.environ.get("CATCHUP_MIRROR", ROOT / "data/raw"))
    if (mirror / sources()["pwt55"].file).is_file():
        logs = panel("pwt55", mirror).logs()
    else:
        logs = panel("pwt56").logs(start=1960, end=1989).iloc[:, :112]
    values = logs.to_numpy()
    ours, seconds = timed(lambda: catchup.stationarity_clubs(values, lags=2))
    (theirs, _), slow = timed(lambda: plain_clubs(values, lags=2))
    assert {stage: sorted(ours.clubs(stage)) for stage in theirs} == theirs
    yield Ratio(f"Clubs of {logs.shape[1]} countries, against the plain version", seconds, slow, 20)


def design_point():
    """Ours is timed once, so that it pays for its bootstrap draws."""
    y, x = Process(50, 0.5, 0.6, 0.5).draw(1000, 0)
    ours, seconds = timed(lambda: FourTests.run(y, x, 1, Conventions(bootstraps=999)))
    theirs, slow = timed(
        lambda: plain_study.design_point(y, x, 1, lambda: stream(0, "correlated walks", 50))
    )
    np.testing.assert_array_equal(ours.pvalue, theirs["dt_pvalue"])
    for test, found in ours.convergence().items():
        np.testing.assert_array_equal(found, theirs[test])
    yield Ratio("A design point of Hualde and Olmo, against the loop", seconds, slow, 100)
