"""Time indexes, however they are spelt. Each case counts 0, 1, 2, ... from its oldest period."""

import numpy as np
import pandas as pd
import pytest

from catchup.errors import DataError
from catchup.methods.common.arrays import as_matrix, as_series, clock_of, periods_of

YEARS = range(1995, 2015)
QUARTERS = pd.period_range("1999Q2", periods=20, freq="Q")
MONTHS = pd.period_range("1999-05", periods=20, freq="M")
INDEXES = {
    "years": [
        list(YEARS),
        [float(year) for year in YEARS],
        [str(year) for year in YEARS],
        [f"YR{year}" for year in YEARS],
        [f"{year}年" for year in YEARS],
        [f"{year}/{(year + 1) % 100:02}" for year in YEARS],
        [f"31/12/{year}" for year in YEARS],
        pd.CategoricalIndex(YEARS),
        pd.period_range("1995", periods=20, freq="Y"),
        pd.date_range("1995", periods=20, freq="YE", tz="Europe/Paris"),
        pd.date_range("1995", periods=20, freq="YS").date,
        pd.MultiIndex.from_product([["Peru"], YEARS]),
    ],
    "periods of 5 years": [range(1900, 2000, 5)],
    "quarters": [
        QUARTERS,
        QUARTERS.astype(str),
        QUARTERS.strftime("Q%q %Y"),
        QUARTERS.to_timestamp(),
        QUARTERS.year + (QUARTERS.quarter - 1) / 4,
        10 * QUARTERS.year + QUARTERS.quarter,
        pd.MultiIndex.from_arrays([QUARTERS.year, QUARTERS.quarter]),
    ],
    "months": [
        MONTHS,
        *(MONTHS.strftime(form) for form in ("%Y-%m", "%YM%m", "%b %Y", "01/%m/%Y", "%m/01/%Y")),
        100 * MONTHS.year + MONTHS.month,
    ],
    "periods": [
        pd.Index(range(1, 21), name="t"),
        pd.date_range("2020", periods=20, freq="W"),
        pd.bdate_range("2020", periods=20),
    ],
}


@pytest.mark.parametrize(
    ("unit", "index"), [(unit, index) for unit in INDEXES for index in INDEXES[unit]]
)
def test_each_spelling_is_sorted_and_checked(unit, index):
    tidy = pd.Series(np.arange(20.0), index)
    shuffled = tidy.sample(frac=1, random_state=0)
    assert as_series(shuffled).tolist() == list(range(20))
    assert list(periods_of(shuffled)) == list(tidy.index)
    assert clock_of(shuffled).unit == unit
    with pytest.raises(DataError, match="skips from"):
        as_series(tidy[tidy != 7])
    with pytest.raises(DataError, match="repeats"):
        as_series(pd.concat([tidy, tidy.iloc[[3]]]))


@pytest.mark.parametrize("index", [range(4), range(7, 47, 10), list("dcba"), [0, 0.1, 0.2, 0.3]])
def test_labels_that_name_no_time_leave_the_rows_alone(index):
    assert as_series(pd.Series([3, 1, 2, 0], index)).tolist() == [3, 1, 2, 0]


@pytest.mark.parametrize(
    "index",
    [[3, 2, 1, 0], [0, 1, 5, 6], ["1990", "1991", "1992", "mean"], [1990, None, 1992, 1993]],
)
def test_labels_that_cast_doubt_on_the_order_are_refused(index):
    with pytest.raises(DataError, match=r"reset_index|no period"):
        as_series(pd.Series([3, 1, 2, 0], index))


@pytest.mark.parametrize("column", [YEARS, QUARTERS, MONTHS.to_timestamp(), MONTHS.astype(str)])
def test_a_column_of_periods_is_known_without_its_name(column):
    with pytest.raises(DataError, match="column 'Jahr'"):
        as_matrix(pd.DataFrame({"a": np.linspace(8.1, 9, 20), "Jahr": column}))


def test_units_may_look_like_time():
    values = np.random.default_rng(0).normal(1900, 20, (20, 3)).round()
    for columns in ([2001, 2002, 2003], ["Sapporo", "Otaru", "Muroran"]):
        assert as_matrix(pd.DataFrame(values, YEARS, columns)).shape == (20, 3)
    assert as_matrix(pd.DataFrame(np.log(values), YEARS, ["Date", "T", "Year"])).shape == (20, 3)
