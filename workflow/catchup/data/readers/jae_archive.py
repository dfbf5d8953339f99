"""Hobijn and Franses's deposit in the Journal of Applied Econometrics Data Archive."""

from pathlib import Path

import numpy as np
import pandas as pd

from catchup.data.readers.tidy import tidy
from catchup.errors import DataError
from catchup.files import read_csv


def read_incomes(path: Path) -> pd.DataFrame:
    """Units keep the order of the file's columns, which breaks ties between merges."""
    long = read_csv(path, encoding="utf-8-sig").melt(id_vars="Year")
    return tidy(long["variable"], long["Year"], gdp_per_head=long["value"])


def read_percentiles(path: Path) -> pd.DataFrame:
    """Here `unit` is the dimension, from 1, and `period` the percentile, 1 to 99."""
    table = np.frombuffer(path.read_bytes(), dtype="<f8").reshape(-1, 99)
    if not (np.isfinite(table) & (table > 0)).all():
        raise DataError("it holds a percentile that is not a positive number")
    dimension, percentile = np.indices(table.shape) + 1
    columns = {"unit": dimension, "period": percentile, "quantile": table}
    return pd.DataFrame({name: values.ravel() for name, values in columns.items()})
