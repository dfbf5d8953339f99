"""Downloads through the real workflow. Both addresses are servers on loopback."""

import hashlib

import pytest

from catchup.data.sources import sources
from loopback import serving
from project import Project

PANEL = "data/clean/bernard_durlauf.csv"
CONTENT = b"Year,USA,GER\n1900,100,50\n1901,110,60\n"


@pytest.fixture
def online(tmp_path):
    """A project, its two servers, and the options of a run that may download."""
    project, pinned = Project.checkout(tmp_path), sources()["bernard_durlauf"]
    with serving(CONTENT, 404) as first, serving(CONTENT, 404) as second:
        registry = "workflow/catchup/data/sources.yaml"
        project.edit(registry, pinned.url, first.url)
        project.edit(registry, pinned.sha256, hashlib.sha256(CONTENT).hexdigest())
        options = {
            "config": {"download": {"archive": second.url + "?{sha256}"}},
            "env": {"CATCHUP_OFFLINE": "0", "no_proxy": "127.0.0.1"},
        }
        yield project, first, second, options


def test_the_original_replaces_the_stand_in_once_either_address_has_it(online):
    project, first, second, options = online
    first.script = ["login"]
    assert "could not be had: bernard_durlauf" in project.run(PANEL, **options)
    assert "wrong checksum" in (project.root / PANEL).with_suffix(".json").read_text()
    assert not (project.root / "data/raw/BERNDURL.TXT").exists()
    assert project.pending(PANEL, **options) == set()
    second.script = ["ok"]
    console = project.run(PANEL, **options)
    assert "stand-in" not in console and "came from its second address" in console
    assert "DEU,1901,60.0" in (project.root / PANEL).read_text()
    assert project.pending(PANEL, config=options["config"]) == set()


def test_a_wrong_local_file_names_its_cause_and_its_log(tmp_path):
    project = Project.checkout(tmp_path)
    (tmp_path / "data/raw").mkdir()
    (tmp_path / "data/raw/BERNDURL.TXT").write_bytes(CONTENT)
    console = project.run(PANEL, fails=True)
    assert "catchup: wrong checksum for data/raw/BERNDURL.TXT" in console
    assert "logs/fetch_data/bernard_durlauf.log" in console
    assert (tmp_path / "data/raw/BERNDURL.TXT").read_bytes() == CONTENT


def test_a_missing_original_can_be_an_error(tmp_path):
    console = Project.checkout(tmp_path).run(
        PANEL, config={"require_originals": True, "warm_start": False}, fails=True
    )
    assert "BERNDURL.TXT is not in data/raw" in console


def test_stand_ins_are_announced_until_the_mirror_replaces_them(offline_build, full_build):
    assert "Stand-in data" in offline_build.page("index").split("<table")[0]
    for page in full_build.build.glob("*.html"):
        assert "<b>Stand-in" not in page.read_text(encoding="utf-8")
