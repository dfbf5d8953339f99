"""The window and the dropped units, on panels whose faults are planted."""

from itertools import combinations

import numpy as np
import pandas as pd
import pytest

from catchup.errors import DataError
from catchup.reading.read import read_panel
from catchup.reading.step7_balance.window import best_window
from saved_panels import economies, panel


@pytest.mark.parametrize(
    ("value", "fault"),
    [(0, "a zero"), (-1, "a negative value"), (np.inf, "an infinity"), (np.nan, "a hole")],
)
def test_a_fault_is_named_by_unit_and_period(value, fault):
    read = read_panel(panel(c=(1990, value)))
    assert read.dropped == {"c": f"{fault} in 1990"}
    assert read.warnings == [f"c has {fault} in 1990 (dropped)."]
    assert read.logs.shape == (20, 4)


def test_a_fault_outside_the_window_is_named_too():
    read = read_panel(panel(c=(1980, 0)))
    assert read.logs.shape == (19, 5)
    assert read.warnings == ["c has a zero in 1980 (outside the window)."]


def test_a_period_that_no_unit_has_is_a_hole_and_not_skipped():
    read = read_panel(panel().drop(1985))
    assert list(read.logs.index) == list(range(1986, 2000))
    assert "a has a hole in 1985 (outside the window)." in read.warnings


def test_five_yearly_data_have_no_holes():
    read = read_panel(panel().iloc[::5])
    assert list(read.logs.index) == [1980, 1985, 1990, 1995]
    assert not read.warnings


@pytest.mark.parametrize("seed", range(10))
def test_the_window_is_the_best_of_all_windows(seed):
    usable = np.random.default_rng(seed).random((15, 6)) > 0.12

    def size(start, stop):
        units = usable[start:stop].all(axis=0).sum()
        return units * (stop - start) if units > 1 and stop - start > 2 else 0

    found = best_window(usable, [], False, False)
    assert size(found.start, found.stop) == max(size(*ends) for ends in combinations(range(16), 2))


def test_the_user_can_fix_the_window_or_a_unit():
    late = panel(b=(slice(1980, 1989), np.nan))
    assert "b" in read_panel(late).dropped
    assert read_panel(late, keep="b").logs.shape == (10, 5)
    assert read_panel(late, units=["B", "a", "c"]).logs.shape == (10, 3)
    assert read_panel(late, start=1992, end="1996", exclude="e").logs.shape == (5, 4)
    with pytest.raises(DataError, match=r"there are 0 between --start and --end.*1980 to 1999"):
        read_panel(late, start=2005)
    with pytest.raises(
        DataError, match=r"--units: there is no unit 'Frnace'. Did you mean 'France'"
    ):
        read_panel(panel(["France", "Spain"]), units=["Frnace", "Spain"])


def test_a_year_bounds_quarters():
    frame = panel().set_axis(pd.period_range("1990Q1", periods=20, freq="Q"))
    index = read_panel(frame, start="1990Q3", end=1992).logs.index
    assert (str(index[0]), str(index[-1])) == ("1990Q3", "1992Q4")


def test_logs():
    logs = np.log(panel())
    assert "look like logs" in read_panel(logs).warnings[0]
    assert "leave out --logs" in read_panel(panel(), logs=True).warnings[0]
    np.testing.assert_allclose(read_panel(logs - 6, logs=True).logs, logs - 6)
    with pytest.raises(DataError, match=r"a has a negative value in 1980–1999.*give --logs"):
        read_panel(logs - 9)


def test_incomplete_populations_are_not_used():
    long = panel().melt(ignore_index=False, var_name="unit", value_name="gdp").reset_index()
    long["pop"] = long.gdp.where((long.unit != "b") | (long.year != 1984))
    read = read_panel(long)
    assert read.population is None
    assert read.warnings == ["Nothing is weighted: b has no population for 1984."]


def test_growth_rates_are_not_logged():
    rates = 100 * economies("a|b|c|d").pct_change().dropna()
    with pytest.raises(DataError, match=r"4 units change sign, as growth rates.*--logs"):
        read_panel(rates)
    named = (rates + 8).melt(ignore_index=False, var_name="unit", value_name="GDP growth")
    with pytest.raises(DataError, match="'GDP growth' holds growth rates"):
        read_panel(named)
    assert "as growth rates do" in read_panel(rates.abs()).warnings[0]


def test_a_code_for_missing_values_is_no_growth_rate():
    frame = panel(a=(1980, -99), b=(1980, -99), c=(1981, -99))
    assert read_panel(frame).logs.shape == (18, 5)


def test_a_leap_in_scale_is_named():
    assert (
        read_panel(panel(c=(1999, 5e6)))
        .warnings[0]
        .endswith("to 5e+06 in 1999. Check the scale and the decimal mark.")
    )


def test_the_account_says_what_was_read_and_left_out():
    frame = panel(["Aa", "Bb", "Cc", "Total"], Cc=(1990, np.nan))
    assert read_panel(
        frame.melt(ignore_index=False, var_name="unit", value_name="gdp"), start=1980, end=1999
    ).account() == [
        "Measure: gdp",
        "Units: 2 (Aa, Bb)",
        "Periods: 20 (1980 to 1999, annual)",
        "Set aside: 1. Total (a total, by its name)",
        "Dropped for want of values in those periods: 1 (Cc)",
        "Warning: Cc has a hole in 1990 (dropped).",
    ]
