"""The job behind Table 2."""

from pathlib import Path

import arch.unitroot  # noqa: F401 (loaded here, once for all warm-started jobs)

from catchup.files import write_json
from catchup.methods.common.arrays import Floats
from catchup.methods.common.deterministic import detrend
from catchup.methods.common.long_run import newey_west_lags
from catchup.methods.common.result import Result
from catchup.methods.unit_roots.dickey_fuller import adf, adf_gls
from catchup.methods.unit_roots.kpss import kpss
from catchup.methods.unit_roots.phillips_perron import phillips_perron
from catchup.methods.unit_roots.point_optimal import NG_PERRON_STATISTICS, ng_perron, point_optimal
from catchup.papers.beyaert.compute.decisions import majority_verdict, verdict_of
from catchup.papers.beyaert.compute.gaps import read_gaps
from catchup.papers.beyaert.design import TESTS, US_PAIRS, Results


def _tests(gap: Floats, criterion: str, max_lags: int) -> dict[str, Result]:
    return {
        "adf": adf(gap, None, "ct", max_lags, criterion, calibrate=False),
        "pp": phillips_perron(gap, trend="ct"),
        "adf-gls": adf_gls(gap, None, "ct", max_lags, criterion, calibrate=False),
        "kpss": kpss(gap, newey_west_lags(detrend(gap, "ct")), "ct"),
        "ers": point_optimal(gap, None, "ct", max_lags, criterion),
    } | {
        f"ng-perron/{name}": ng_perron(gap, None, "ct", max_lags, criterion, name)
        for name in NG_PERRON_STATISTICS
    }


def run_six_tests(
    panel: Path, results: Path, start: int, end: int, criterion: str, max_lags: int
) -> None:
    gaps = read_gaps(panel, start, end)
    found: Results = {}
    for pair in US_PAIRS:
        key = pair.unit_root_key
        for test, result in _tests(gaps[pair], criterion, max_lags).items():
            found |= {
                f"{key}/{test}": result.stat,
                f"{key}/{test}/lags": result.lags,
                f"{key}/{test}/critical": result.critical_values,
                f"{key}/{test}/verdict": verdict_of(test, result.stat, result.critical_values),
            }
        found[f"{key}/ng-perron/verdict"] = majority_verdict(
            found[f"{key}/ng-perron/{name}/verdict"] for name in NG_PERRON_STATISTICS
        )
        found[f"{key}/conclusion"] = majority_verdict(found[f"{key}/{t}/verdict"] for t in TESTS)
    write_json(results, found)
