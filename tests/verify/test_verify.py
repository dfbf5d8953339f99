import json
import shutil

import pytest

from catchup.cli import main
from catchup.files import sha256_of
from catchup.verify.check import check, renew
from catchup.verify.record import read_record, same, write_record
from catchup.verify.snapshot import Finding, Key

CELL = "pesaran/table-3/world/1951-2000/adf/p1/10pct/cotrending"


@pytest.fixture
def project(offline_build, tmp_path):
    return offline_build.copy(tmp_path / "copy")


def outcome(project):
    return check(project.root, sorted(project.root.glob("data/expected/*.csv")))


def problems(project):
    return "\n".join(outcome(project).problems)


@pytest.mark.parametrize("build", ["offline_build", "full_build"])
def test_both_builds_are_as_recorded(build, request, capsys):
    build = request.getfixturevalue(build)
    status = main(["verify", str(build.root)])
    console = capsys.readouterr().out
    assert status == 0, console[-3000:]
    assert "of 3644" in console
    assert "Notice" not in console
    assert (build.build / "changes.csv").read_text() == "cell,before,after\n"


@pytest.mark.parametrize("file", ["cells.csv", "tables/pesaran-table-3.csv"])
def test_an_edited_cell_is_named(project, file):
    row = next(
        line for line in (project.build / file).read_text().splitlines() if line.startswith(CELL)
    )
    project.edit(f"reports/build/{file}", row, row.replace(",26,,", ",27,,"))
    assert f"cell {CELL}" in problems(project)
    assert f"file reports/build/{file}: has changed" in problems(project)
    assert main(["verify", str(project.root)]) == 1


def test_edited_and_lost_files_are_named(project):
    project.edit("data/bundled/pwt61.csv", "2462.2", "2462.3")
    (project.build / "tables/pesaran-table-2.tex").unlink()
    shutil.copy(
        project.build / "figures/pesaran-figure-2.png",
        project.build / "figures/pesaran-figure-3.png",
    )
    found = problems(project)
    assert "file data/bundled/pwt61.csv: has changed" in found
    assert "pesaran-table-2.tex: is gone" in found
    assert "figure pesaran-figure-3: does not draw the recorded numbers" in found


def test_edited_code_settings_and_pages_are_each_named(project):
    names = [
        "config.yaml",
        "workflow/catchup/methods/unit_roots/kpss.py",
        "workflow/rules/chapters/harvey.smk",
        "reports/templates/package.html",
        "reports/build/package.html",
    ]
    for name in names:
        project.edit(name, "\n", " \n")
    project.edit("reports/build/manifest.json", '"python": "3', '"python": "4')
    named = {line.split()[1].rstrip(":") for line in outcome(project).problems}
    assert named == {*names, "reports/build/manifest.json"}


def test_a_figure_that_only_looks_different_is_a_notice(project):
    record = project.root / "data/expected/offline.csv"
    rows = read_record(record)
    rows[Key("pesaran", "pesaran-figure-2", "picture")] = Finding("00" * 192, "3.10.0")
    for path in project.root.glob("data/expected/*.csv"):
        write_record(path, rows)
    found = outcome(project)
    assert found.problems == []
    assert "3.10.0" in found.notices[0]
    assert found.notices[0].endswith("pesaran-figure-2")


def test_the_first_release_s_manifest_and_record_still_open(project):
    """They are this build's, less what that release did not write."""
    path = project.build / "manifest.json"
    released = "commit python platform config seeds packages inputs outputs rules chapters"
    manifest = json.loads(path.read_text(encoding="utf-8"))
    path.write_text(json.dumps({key: manifest[key] for key in released.split()}))
    for record in project.root.glob("data/expected/*.csv"):
        rows = read_record(record).items()
        kept = {k: f for k, f in rows if k.exhibit != "panels" and k.name != "numbers"}
        pictures = {k: Finding(f.computed) for k, f in kept.items() if k.name == "picture"}
        write_record(record, kept | pictures)
    found = outcome(project)
    assert found.problems == []
    assert ["0.1.0" in notice for notice in found.notices] == [True, True]
    project.edit("reports/build/tables/pesaran-table-2.tex", "9.94", "9.95")
    assert "pesaran-table-2.tex: has changed" in problems(project)


@pytest.mark.parametrize(
    "text",
    [
        '{"inputs": {"a',
        "",
        "[]",
        "null",
        "{}",
        '{"inputs": {}, "outputs": [], "chapters": []}',
        '{"inputs": {}, "outputs": {}, "chapters": [1]}',
        '{"inputs": {}, "outputs": {}, "chapters": [], "settings": 1}',
    ],
)
def test_a_damaged_manifest_gets_a_message(tmp_path, capsys, text):
    (tmp_path / "reports/build").mkdir(parents=True)
    (tmp_path / "reports/build/manifest.json").write_text(text)
    assert main(["verify", str(tmp_path)]) == 2
    assert "manifest.json is damaged" in capsys.readouterr().err


def test_the_snakemake_target_does_not_bless_an_edited_output(project):
    assert "Verified" in project.run("verify")
    project.edit("reports/build/tables/pesaran-table-2.tex", "9.94", "9.95")
    assert "pesaran-table-2.tex: has changed" in project.run("verify", fails=True)


def test_the_record_is_compared_with_and_can_be_renewed(project):
    project.edit("data/expected/offline.csv", f"{CELL},26,", f"{CELL},25,")
    assert problems(project) == f"cell {CELL}: 25 → 26"
    assert renew(project.root, project.root / "data/expected").name == "offline.csv"
    assert problems(project) == ""


def test_the_tolerance_passes_rounding_and_nothing_more():
    key = Key("chapter", "table", "cell")
    assert same(key, Finding("2.5"), Finding("2.500001"))
    assert not same(key, Finding("2.5"), Finding("2.5001"))
    assert not same(key, Finding("2.5", verdict="match"), Finding("2.5", verdict="differs"))


def test_an_unbuilt_folder_is_refused(tmp_path, capsys):
    assert main(["verify", str(tmp_path)]) == 2
    assert "no finished build" in capsys.readouterr().err


def test_the_manifest_describes_the_build(offline_build):
    manifest = json.loads((offline_build.build / "manifest.json").read_text(encoding="utf-8"))
    assert manifest["seeds"]["pesaran.seed"] == manifest["config"]["pesaran"]["seed"]
    assert {"numpy", "snakemake"} <= manifest["packages"].keys()
    assert {"data/bundled/pwt61.csv", "data/published/pesaran.csv"} <= manifest["inputs"].keys()
    for path in offline_build.build.rglob("*.*"):
        if path.name != "manifest.json":
            assert manifest["outputs"][str(path.relative_to(offline_build.root))] == sha256_of(path)
    assert all(manifest["rules"]["pair_tests"][key] > 0 for key in ("seconds", "peak_megabytes"))
