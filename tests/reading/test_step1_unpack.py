"""Archives and compressed files give the panel that was packed, within the limits."""

import bz2
import gzip
import io
import lzma
import zipfile

import pytest

from catchup.errors import DataError
from catchup.reading import limits, step1_unpack
from catchup.reading.read import read_panel
from saved_panels import LONG, WIDE, assert_is_the_panel, binary, csv


def zipped(**members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


@pytest.mark.parametrize(
    "pack", [gzip.compress, bz2.compress, lzma.compress, lambda c: zipped(a=gzip.compress(c))]
)
def test_a_packed_file_gives_the_panel(read, pack):
    assert_is_the_panel(read(pack(csv(LONG).encode())))


def test_the_only_panel_in_an_archive_is_found(read):
    others = {"readme.pdf": b"%PDF-1.4", "__MACOSX/._a.csv": csv(LONG), "codes.csv": "a,b\nc,d\n"}
    found = read(zipped(book=binary(WIDE.to_excel), **others))
    assert_is_the_panel(found)
    assert found.notes == ["The sheet 'book/Sheet1' was read: no other holds a panel."]


def test_the_user_chooses_among_several(read):
    archive = zipped(gdp=csv(LONG), other=csv(LONG.assign(gdp=LONG.gdp + 1)))
    with pytest.raises(DataError, match=r"gdp, other\. Choose one with --sheet"):
        read(archive)
    assert_is_the_panel(read(archive, sheet="gdp"))


@pytest.mark.parametrize(
    "pack",
    [
        gzip.compress,
        lambda c: zipped(a=c),
        lambda c: zipped(a=gzip.compress(c[::2]), b=gzip.compress(c[::2])),
    ],
)
def test_the_limits_hold_for_unpacked_bytes(read, monkeypatch, pack):
    monkeypatch.setattr(step1_unpack, "MAX_BYTES", 100_000)
    with pytest.raises(DataError, match="when unpacked, and the limit is 100,000"):
        read(pack(b"a" * 150_000))


def test_cells_are_counted_as_they_are_unpacked(read, monkeypatch):
    monkeypatch.setattr(step1_unpack, "MAX_CELLS", 1000)
    with pytest.raises(DataError, match="1,200 cells or more when unpacked"):
        read(gzip.compress(b"1,2,3\n" * 400))


def test_a_damaged_or_endless_archive_is_refused(read):
    content = csv(LONG).encode()
    with pytest.raises(DataError, match="damaged"):
        read(gzip.compress(content)[:-30])
    for _ in range(5):
        content = gzip.compress(content)
    with pytest.raises(DataError, match="archives within archives"):
        read(content)


def test_limits(read, tmp_path):
    header = ",".join(f"r{n}" for n in range(limits.MAX_UNITS + 1))
    rows = "".join(f"{year}{',1' * (limits.MAX_UNITS + 1)}\n" for year in (1990, 1991, 1992))
    with pytest.raises(DataError, match="10,001 units, and the limit is 10,000"):
        read(f"year,{header}\n{rows}")
    with pytest.raises(DataError, match="20,001 periods, and the limit is 20,000"):
        read("t,a,b\n" + "".join(f"{t},1,2\n" for t in range(limits.MAX_PERIODS + 1)))
    with pytest.raises(DataError, match="40,001 columns, and the limit is 40,000"):
        read(("1," * limits.MAX_COLUMNS + "1\n") * 3)
    with pytest.raises(DataError, match="100,001,000 cells, and the limit"):
        read(("," * 999 + "\n") * (limits.MAX_CELLS // 1000 + 1))
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(limits.MAX_BYTES + 1)
    with pytest.raises(DataError, match="bytes, and the limit"):
        read_panel(tmp_path / "huge.csv")
