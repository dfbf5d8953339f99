"""What the record can say of the differences between a build and the recorded one."""

import numpy as np
import pandas as pd
import pytest

from catchup.verify.panels import describe_panel, update_of
from catchup.verify.record import Change, read_record, write_record
from catchup.verify.signature import signature, signatures_agree
from catchup.verify.snapshot import Finding, Key


def test_a_signature_passes_rounding_and_notices_any_one_change_or_swap():
    rng = np.random.default_rng(0)
    values = rng.normal(size=5000)
    recorded = signature(values)
    assert signatures_agree(recorded, signature(values * (1 + 1e-7 * rng.normal(size=5000))))
    for place in rng.choice(np.flatnonzero(abs(values[:-1]) > 0.05), 100):
        moved, swapped = values.copy(), values.copy()
        moved[place] *= 1.002
        swapped[[place, place + 1]] = values[[place + 1, place]]
        assert not signatures_agree(recorded, signature(moved))
        assert not signatures_agree(recorded, signature(swapped))


def panel(units, years):
    rows = [(unit, year, 100.0 * ord(unit[0]) + year) for unit in units for year in years]
    return pd.DataFrame(rows, columns=["unit", "period", "gdp"]).set_index(["unit", "period"])


def test_revised_data_are_told_from_added_and_lost_data(tmp_path):
    old, new = panel("ABCD", range(2000, 2010)), panel("ABCE", range(2000, 2011))
    new.loc["B", "gdp"] = 1.1 * new.loc["B", "gdp"].to_numpy()
    new = new.drop(("C", 2005))
    old.to_csv(tmp_path / "old.csv")
    new.to_csv(tmp_path / "new.csv")
    write_record(tmp_path / "record.csv", describe_panel("pwt", "today", tmp_path / "old.csv"))

    update = update_of("pwt", tmp_path / "new.csv", read_record(tmp_path / "record.csv"))
    assert update.spans == dict.fromkeys("ABC", ((2000, 2009), (2000, 2010))) | {
        "D": ((2000, 2009), None),
        "E": (None, (2000, 2010)),
    }
    assert [(r.unit, r.share) for r in update.revisions] == [("B", pytest.approx(0.1, abs=1e-5))]
    assert update.recounted == {("C", "gdp"): (10, 9)}


def test_a_record_of_the_first_release_opens_and_describes_no_panel(tmp_path):
    (tmp_path / "full.csv").write_text(
        "chapter,exhibit,name,computed,corrected,printed,verdict\n"
        "today,data,pwt110,4c737a58,,,\n"
        "today,claims,today-output,holds,,,\n"
        'today,today-table-2,"today-table-2/Penn World Table: 111 countries, 1960 to 2023/N",1,,,\n'
    )
    record = read_record(tmp_path / "full.csv")
    assert len(record) == 3
    assert record[Key("today", "claims", "today-output")] == Finding("holds")
    assert update_of("pwt110", tmp_path / "unread.csv", record) is None


def test_a_change_has_a_row_for_each_field_that_moved():
    before, after = Finding("2.5", "3.0", "2.5", "match"), Finding("2.7", "3.0", "2.5", "differs")
    assert list(Change(Key("a", "b", "c"), before, after).rows("c")) == [
        ("c", "2.5", "2.7"),
        ("c [verdict]", "match", "differs"),
    ]
    assert list(Change(Key("a", "b", "c"), None, Finding("1")).rows("c")) == [("c", "", "1")]
