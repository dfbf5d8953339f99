"""Files of neighbours, for a panel of five regions that lie in a row."""

import numpy as np
import pandas as pd
import pytest

from catchup.errors import DataError
from catchup.reading.neighbours import read_neighbours
from catchup.reading.read import read_panel

REGIONS = ["West", "Mid, Upper", "East", "Coast", "Isle"]
LINKS = {
    "West": ["Mid, Upper"],
    "Mid, Upper": ["East", "West"],
    "East": ["Coast", "Mid, Upper"],
    "Coast": ["East"],
    "Isle": [],
}
PAIRS = 'West,"Mid, Upper"\n"Mid, Upper",east\nCoast,East\nIsle,\n'
GAL = "5\n0 1\n1\n1 2\n0 2\n2 2\n1 3\n3 1\n2\n4 0\n\n"


@pytest.fixture
def read(tmp_path):
    def read(text, name="links.csv", notes=None, **options):
        levels = np.random.default_rng(0).uniform(100, 200, (12, 5))
        frame = pd.DataFrame(levels, pd.Index(range(2000, 2012), name="year"), REGIONS)
        (tmp_path / name).write_text(text, encoding="utf-8")
        return read_neighbours(tmp_path / name, read_panel(frame, **options), notes)

    return read


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (PAIRS, "links.csv"),
        ("\ufefffrom,to\r\n" + PAIRS, "links.csv"),
        ("a;b;weight\n1;2;1\n2;3;1\n3;4;1\n5;;\n", "links.csv"),
        (GAL, "links.gal"),
        ("0 5 regions ID" + GAL[1:], "links.txt"),
    ],
)
def test_every_spelling_gives_the_same_links(read, text, name):
    assert read(text, name) == LINKS


def test_numbers_are_places_in_the_file_even_if_a_unit_is_left_out(read):
    notes = []
    links = read(GAL, "links.gal", notes, exclude=["East"])
    assert links == {"West": ["Mid, Upper"], "Mid, Upper": ["West"], "Coast": [], "Isle": []}
    assert "0 is West, and 4 is Isle" in notes[0]


@pytest.mark.parametrize(
    ("text", "name", "cause"),
    [
        (PAIRS + "Coast,Atlantis\n", "links.csv", "no unit 'Atlantis'"),
        (PAIRS.replace("Isle,\n", ""), "links.csv", "no entry for Isle"),
        (PAIRS + "Coast,Isle,0.3\n", "links.csv", "Line 5"),
        ("", "links.gal", "names no unit"),
        (GAL.replace("4 0", "4 2"), "links.gal", "entry of '4'"),
        ("6" + GAL[1:], "links.gal", "declares 6 units"),
    ],
)
def test_faults_are_named(read, text, name, cause):
    with pytest.raises(DataError, match=f"--neighbours .*{cause}"):
        read(text, name)
