"""Expected values are counted by hand from the four specifications below."""

from dataclasses import replace

import pytest

from catchup.report.spreadsheets import write_robustness
from catchup.verdicts.robustness import Curve, Specification, curve_table

SPECIFICATIONS = [
    Specification(choices={"Data": data, "Lags": lags}, estimate=value, chance=2.5, holds=value < 5)
    for data, lags, value in [("A", "1", 1.0), ("A", "2", 2.0), ("B", "1", 4.0), ("B", "2", 8.0)]
]
CURVE = Curve(
    conclusion="", criterion="", measure="Share", specifications=SPECIFICATIONS, code="", data=[]
)


def test_a_curve_is_summed_up_in_all_and_by_option():
    assert CURVE.summary == "holds in 3 of 4 specifications"
    assert CURVE.holding_with("Data", "B") == (1, 2)
    cells = curve_table(CURVE, "paper").cells
    assert [cell.value for cell in cells if cell.row == ("Data", "B")] == [2, 1, 4.0, 6.0, 8.0]


def test_a_curve_survives_its_file_and_gives_a_row_for_each_specification(tmp_path):
    CURVE.write(tmp_path / "curve.json")
    write_robustness(tmp_path / "all.csv", {"paper": Curve.read(tmp_path / "curve.json")})
    header, *rows = (tmp_path / "all.csv").read_text().splitlines()
    assert header == "paper,specification,estimate,chance,holds"
    assert (len(rows), rows[-1]) == (4, "paper,Data: B; Lags: 2,8.0,2.5,False")


@pytest.mark.parametrize(
    ("change", "cause"),
    [({}, "twice"), ({"choices": {"Data": "C"}}, "same choices"), ({"estimate": 1e999}, "finite")],
)
def test_a_curve_that_would_miscount_is_refused(change, cause):
    with pytest.raises(ValueError, match=cause):
        replace(CURVE, specifications=[*SPECIFICATIONS, replace(SPECIFICATIONS[0], **change)])
