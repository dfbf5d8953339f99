"""Controls come back as they were saved, in the shape of the panel."""

import numpy as np
import pytest

from catchup.errors import DataError
from catchup.reading.controls import read_controls
from catchup.reading.read import read_panel
from saved_panels import LONG, UNITS, WIDE


def test_measures_and_constants_of_the_same_file():
    frame = LONG.assign(saving=LONG.gdp - 2000, coast=LONG.country.str.len())
    found = read_controls(
        read_panel(frame, measure="gdp"), ["saving", "coast"], frame, measure="gdp"
    )
    np.testing.assert_allclose(found["saving"], WIDE - 2000)
    np.testing.assert_array_equal(found["coast"], [[*map(len, UNITS)]] * len(WIDE))


def test_another_file_with_a_row_for_each_unit(tmp_path):
    file = tmp_path / "schools.csv"
    file.write_text("code;school\nKOR;9,5\nCIV;2,5\nFRA;8\nSTP;..\n")
    names = LONG.replace({"São Tomé": "Sao Tome and Principe"})
    found = read_controls(read_panel(names), [str(file)], names)
    np.testing.assert_array_equal(found["school"].iloc[-1], [2.5, np.nan, np.nan, 9.5])


def test_another_panel_is_aligned_by_unit_and_period(tmp_path):
    (-WIDE).iloc[2:, ::-1].T.to_csv(tmp_path / "debt.csv")
    found = read_controls(read_panel(WIDE), [str(tmp_path / "debt.csv")], WIDE)["debt"]
    np.testing.assert_allclose(found.iloc[2:], -WIDE.iloc[2:])
    assert found.iloc[:2].isna().all(axis=None)


def test_a_control_that_cannot_be_found_says_why(tmp_path):
    (tmp_path / "other.csv").write_text("name,x\nOhio,1\nUtah,2\n")
    with pytest.raises(DataError, match="no column that names half of the units"):
        read_controls(read_panel(LONG), [str(tmp_path / "other.csv")], LONG)
    with pytest.raises(
        DataError, match=r"--controls saving: .*no measure 'saving'. There are: gdp"
    ):
        read_controls(read_panel(LONG), ["saving"], LONG)
