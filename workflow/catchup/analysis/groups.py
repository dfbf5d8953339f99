"""The job that looks for clubs in both ways, and tests the stability of the panel and its clubs."""

from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from catchup.analysis.sample import Findings, Sample, as_json
from catchup.errors import InfeasibleTestError
from catchup.files import write_csv, write_json
from catchup.methods.clubs.algorithm import stationarity_clubs
from catchup.methods.cross_section.log_t import hp_trend, log_t, log_t_clubs
from catchup.methods.stability.stable_gaps import identical_trend_test, stability_test

# Hodrick and Prescott's λ, by the number of periods in a year.
_SMOOTHING: dict[float, float] = {1: 400, 4: 1600, 12: 14_400}


def _log_t(sample: Sample, level: float) -> tuple[dict[str, Any], pd.Series]:
    logs = sample.sound_logs()
    smoothing = _SMOOTHING.get(round(sample.per_year, 2), 400 * sample.per_year**2)
    paths = hp_trend(logs, smoothing)
    # The test takes ratios, which logs of either sign do not have.
    in_levels = bool((paths <= 0).any(axis=None))
    paths = np.exp(paths - paths.max(axis=None)) if in_levels else paths
    test = log_t(paths, smoothing=None)
    clubs = log_t_clubs(paths, smoothing=None, level=level)
    found = {
        "smoothing": smoothing,
        "in_levels": in_levels,
        "clubs": clubs.tests.to_dict("records"),
    }
    return as_json(test) | found, clubs.membership


def find_groups(
    sample: Path, logs: Path, clubs: Path, summary: Path, methods: list[str], level: float
) -> None:
    """clubs.csv has a row for each unit. A spoilt unit is in no club with any other."""
    panel, findings = Sample.read(sample, logs), Findings()
    membership = pd.DataFrame(index=pd.Index(panel.units, name="unit"))
    if "clubs" in methods:
        with findings.attempt("clubs"):
            panel.require_periods()
            found = stationarity_clubs(panel.sound_logs(), growth=False)
            for stage, numbers in found.membership.items():
                alone = np.arange(len(panel.spoilt)) + numbers.max() + 1
                membership[stage] = pd.concat([numbers, pd.Series(alone, list(panel.spoilt))])
            findings["clubs"] = {
                "lags": found.lags,
                "p_min": found.p_min,
                "passed_over": found.passed_over["reason"].value_counts().to_dict(),
            }
    if "log_t" in methods:
        with findings.attempt("log_t"):
            findings["log_t"], numbers = _log_t(panel, level)
            membership["log_t"] = numbers.reindex(panel.units, fill_value=0)
    if "stability" in methods:
        with findings.attempt("stability"):
            panel.require_periods()
            sound = panel.sound_logs()
            test = as_json(stability_test(sound))
            findings["stability"] = test | {"identical": as_json(identical_trend_test(sound))}
        for number, club in enumerate(findings.get("log_t", {}).get("clubs", []), 1):
            with suppress(InfeasibleTestError):
                panel.require_periods()
                members = panel.logs.loc[:, membership["log_t"] == number]
                club["stability"] = stability_test(members).pvalue
    write_csv(clubs, membership, index=True)
    write_json(summary, findings)
