"""The chapters on Maddison's data say truly which data they used."""

import re

from catchup.data.provenance import Provenance
from catchup.papers.releases import distinct_releases

NAMES = ["maddison2001", "maddison2007", "maddison2010", "mpd2023"]


def labels(**changes):
    pinned = {"standing": "near", "sha256": "", "reason": None, "interpolated": {}}
    used = {
        n: Provenance(**pinned | {"dataset": n, "source": n} | changes.get(n, {})) for n in NAMES
    }
    return distinct_releases(used, NAMES)


def test_a_release_is_listed_once_under_the_name_of_what_was_used():
    assert list(labels()) == NAMES
    partial = labels(
        maddison2001={"source": "maddison2007", "reason": "offline"},
        maddison2010={"source": "mpd2023", "reason": "offline"},
    )
    assert partial == {"maddison2001": "Maddison 2007", "mpd2023": "Maddison 2023"}
    own = {"standing": "own", "given_title": "Mine"}
    assert list(labels(maddison2010=own, mpd2023=own).values())[2:] == ["Mine", "Mine (mpd2023)"]


def test_a_users_files_are_never_cited_as_the_pinned_ones(full_build, tmp_path):
    project = full_build.copy(tmp_path / "project")
    originals = {
        "maddison2007": full_build.mirror / "historicWorldGDP.csv",
        "mpd2023": project.root / "data/bundled/mpd2023.csv",
    }
    for name, path in originals.items():
        (project.root / f"{name}.csv").write_bytes(path.read_bytes() + b"\n")
    data = {
        name: {"file": f"{name}.csv", "title": f"Edition {i}"} for i, name in enumerate(originals)
    }
    project.run("reports/build/beyaert.html", "reports/build/pesaran.html", config={"data": data})
    for chapter in ("beyaert", "pesaran"):
        text = re.sub("<[^>]*>", "", project.page(chapter))
        assert "does not use the reconstruction. Its tables use your own file, Edition 0" in text
        assert "Edition 1" in text
        assert not re.search(
            r"Maddison (2007|2023)|Database 2023|On the rebuilt data,|, rebuilt", text
        )
