"""The user's folder: only files that an earlier report left there are ever replaced."""

import pytest

from catchup.analysis.publish import LEDGER, publish
from catchup.errors import CatchupError


@pytest.fixture
def send(tmp_path):
    def send(text, figure="analysis-map.png"):
        report = tmp_path / text
        (report / "figures").mkdir(parents=True)
        for name in ("index.html", "pairs.csv", f"figures/{figure}"):
            (report / name).write_text(text)
        publish(report, [report / "pairs.csv"], tmp_path / "receipt.json", str(tmp_path / "out"))

    (tmp_path / "out/figures").mkdir(parents=True)
    return send


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != LEDGER)
    return {path.relative_to(folder).as_posix(): path.read_text() for path in files}


def test_a_second_report_replaces_the_first_and_nothing_else(send, tmp_path):
    mine = {"notes.txt": "mine", "figures/mine.png": "mine"}
    for name, text in mine.items():
        (tmp_path / "out" / name).write_text(text)
    send("first")
    send("second", figure="analysis-growth.png")
    ours = dict.fromkeys(["index.html", "pairs.csv", "figures/analysis-growth.png"], "second")
    assert contents(tmp_path / "out") == mine | ours


@pytest.mark.parametrize("after_a_report", [False, True])
@pytest.mark.parametrize("name", ["index.html", "pairs.csv", "figures/analysis-map.png", LEDGER])
def test_a_file_of_the_users_stops_the_whole_report(send, tmp_path, name, after_a_report):
    if after_a_report:
        send("first")
    (tmp_path / "out" / name).write_text("mine")
    before = contents(tmp_path / "out")
    with pytest.raises(CatchupError, match=f"{name} was not written by catchup"):
        send("second")
    assert contents(tmp_path / "out") == before
    assert (tmp_path / "out" / name).read_text() == "mine"


def test_a_link_is_not_written_through(send, tmp_path):
    (tmp_path / "out/index.html").symlink_to(tmp_path / "elsewhere.html")
    with pytest.raises(CatchupError, match="will not be overwritten"):
        send("first")
    assert not (tmp_path / "elsewhere.html").exists()
