"""Every way of saving one panel gives that panel. The expected values are the frame saved."""

import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from catchup.errors import DataError
from catchup.reading.read import read_panel
from project import ROOT
from saved_panels import (
    LAYOUTS,
    LONG,
    QUARTERS,
    WIDE,
    across,
    assert_is_the_panel,
    binary,
    csv,
    economies,
    spelt,
)

SAVINGS = {
    "csv": csv,
    "tsv": lambda f: csv(f, sep="\t"),
    "byte-order mark": lambda f: csv(f).encode("utf-8-sig"),
    "utf-16": lambda f: csv(f, sep="\t").encode("utf-16"),
    "unmarked utf-16": lambda f: csv(f).encode("utf-16-le"),
    "windows": lambda f: csv(f, lineterminator="\r\n").encode("cp1252"),
    "old mac": lambda f: csv(f, lineterminator="\r").encode("mac_roman"),
    "decimal commas": lambda f: csv(f, sep=";", decimal=","),
    "thousands commas": lambda f: csv(spelt(f, ",", ".")),
    "thousands points": lambda f: csv(spelt(f, ".", ","), sep=";"),
    "thousands spaces": lambda f: csv(spelt(f, "\u202f", ","), sep=";"),
    "dollars": lambda f: csv(f.map(lambda x: f"${x:,.2f}" if isinstance(x, float) else x)),
    "title and notes": lambda f: f"GDP, per head\n\nUpdated,2024-06-28\n\n{csv(f)}\nSource: ours\n",
    "empty rows": lambda f: csv(f).replace("\n", "\n,,\n\n"),
    "declared separator": lambda f: "sep=|\n" + csv(f, sep="|"),
    "row numbers": lambda f: f.to_csv(),
    "columns reversed": lambda f: csv(f.iloc[:, ::-1]),
    "rows shuffled": lambda f: csv(f.sample(frac=1, random_state=0)),
    "xlsx": lambda f: binary(lambda b: f.to_excel(b, index=False, startrow=2, startcol=1)),
    "parquet": lambda f: binary(f.rename(columns=str).to_parquet),
}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("saving", SAVINGS)
def test_every_saving_of_every_layout_gives_the_panel(read, saving, layout):
    panel = read(SAVINGS[saving](LAYOUTS[layout]))
    assert_is_the_panel(panel)
    assert panel.layout == layout


def test_stata_with_quarterly_dates_and_a_labelled_unit(read):
    quarters = pd.period_range("1990Q1", periods=12, freq="Q")
    frame = LONG.assign(year=np.tile(quarters.to_timestamp(), 4)).astype({"country": "category"})
    options = {"convert_dates": {"year": "tq"}, "write_index": False, "version": 118}
    assert_is_the_panel(read(binary(lambda b: frame.to_stata(b, **options))), quarters)


def test_parquet_periods_in_a_process_that_did_not_write_them(tmp_path):
    WIDE.set_axis(QUARTERS).to_parquet(tmp_path / "panel.parquet")
    script = "import sys, catchup; print(catchup.read_panel(sys.argv[1]).logs.index[0])"
    command = [sys.executable, "-c", script, tmp_path / "panel.parquet"]
    assert subprocess.check_output(command, cwd=ROOT / "workflow", text=True).strip() == "1999Q3"


def test_a_data_frame_is_read_like_a_file():
    for frame in (WIDE, WIDE.T, LONG, LONG.set_index(["country", "year"])):
        assert_is_the_panel(read_panel(frame))


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1250", "Łódzkie|Śląskie|Lubuskie"),
        ("cp1254", "İstanbul|Muğla|Ankara"),
        ("cp1251", "Москва|Tula|Kursk"),
        ("koi8_r", "Москва|Тверская область|Орёл"),
        ("cp1253", "Αττική|Κρήτη|Θεσσαλία"),
        ("gbk", "北京市|河北省|山西省"),
        ("cp932", "北海道|青森県|東京都"),
        ("cp949", "서울특별시|경기도|강원도"),
        ("cp1252", "Île-de-France|Møre|Logroño"),
    ],
)
def test_old_code_pages(read, encoding, names):
    found = read(across(economies(names)).encode(encoding))
    assert list(found.logs) == names.split("|")
    assert "give --encoding" in found.notes[0]


def test_r_dates_are_not_a_spreadsheets_day_counts(read):
    from rdata.conversion import convert_python_to_r_data, convert_python_to_r_object
    from rdata.unparser import unparse_data

    days = (QUARTERS.to_timestamp() - pd.Timestamp("1970-01-01")).days.to_numpy(dtype=float)
    frame = WIDE.reset_index(drop=True).rename_axis(columns=None).assign(date=days)
    data = convert_python_to_r_data(frame)
    column = data.object.value[-1]
    # The writer knows no dates, so the column borrows the attribute "class" of a factor.
    factor = convert_python_to_r_object(pd.Categorical(["a"]))
    column.attributes = factor.attributes.value[1]
    column.attributes.value[0].value[0].value = b"Date"
    column.info.attributes = column.info.object = True
    assert_is_the_panel(read(unparse_data(data, file_type="rds")), QUARTERS)


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        ("\ufeff<html><body>", "HTML"),
        ('<?xml version="1.0"?><a>', "XML"),
        ('{"a": [1,2]}', "JSON"),
        ("%PDF-1.7", "PDF"),
        ("version https://git-lfs", "Git LFS"),
    ],
)
def test_what_is_no_table_is_named(read, content, kind):
    with pytest.raises(DataError, match=f"not a table of data, but .*{kind}"):
        read(content)
