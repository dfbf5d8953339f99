"""The job that writes a sample's results as CSV, for whoever wants more than the tables show."""

from pathlib import Path
from typing import Any

import pandas as pd

from catchup.analysis.publish import join_rows
from catchup.analysis.section import Study
from catchup.analysis.sections.benchmark import tests_by_unit
from catchup.files import write_csv


def write_sheets(
    files: list[Path],
    rows: list[Path],
    pairs: Path,
    clubs: Path,
    benchmark: Path,
    dispersion: Path,
    settings: dict[str, Any],
) -> None:
    study = Study.read(files, settings)
    found, numbers = study.found, pd.DataFrame(index=pd.Index(study.sample.units, name="unit"))
    if "clubs" in found:
        numbers = numbers.join(found["clubs"]["membership"])
    if "log_t" in found:
        numbers["log_t"] = found["log_t"]["membership"]
    join_rows(rows, pairs)
    write_csv(clubs, numbers, index=True)
    write_csv(benchmark, tests_by_unit(study), index=True)
    write_csv(dispersion, found.get("dispersion", pd.DataFrame()))
