"""What a change reruns, on copies of a finished build."""

import filecmp
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress

import pandas as pd
import psutil
import pytest

from catchup.verify.check import check
from project import Project

SUMMARY = {"front_page", "package_page", "all"}


@pytest.fixture
def project(offline_build, tmp_path):
    return offline_build.copy(tmp_path / "copy")


def rules(paper, *names):
    return {f"{paper}_{name}" for name in (*names, "review", "page")} | SUMMARY


def test_a_second_run_does_nothing(project):
    console = project.run()
    assert "Nothing to be done" in console
    assert "stand-in for oecd" in console


def test_new_oecd_data_repeat_no_simulation(project):
    (project.root / "new.csv").write_text("newer data")
    pending = project.pending(config={"data": {"oecd": {"file": "new.csv"}}})
    assert pending == {"fetch_data", "clean_data"} | rules(
        "hualde_olmo", "exhibits", "output_figure"
    )


def test_a_setting_reruns_only_what_reads_it(project):
    assert project.pending(config={"pesaran": {"growth_level": 0.1}}) == rules(
        "pesaran", "tables", "pair"
    )


def test_a_method_reruns_only_its_users(project):
    project.edit("workflow/catchup/methods/unit_roots/point_optimal.py", "\n", "\n# edited\n")
    pending = project.pending()
    assert pending == rules("beyaert", "unit_roots", "tables")


def test_a_template_repeats_no_statistic(project):
    project.edit("reports/templates/pesaran.html", "<h2>", "<h2>Edited: ")
    assert project.pending() == {"pesaran_page"} | SUMMARY


def test_a_changed_printed_value_changes_only_a_verdict(project):
    before, name = project.cells(), "pesaran/table-2/world/1951-2000/adf/p1/10pct"
    project.edit("data/published/pesaran.csv", f"{name},9.94", f"{name},9.95")
    project.run()
    after = project.cells()
    assert [cell for cell in after if after[cell] != before[cell]] == [name]
    assert (after[name]["computed"], after[name]["verdict"]) == (
        before[name]["computed"],
        "differs",
    )


def test_new_data_change_the_results_and_are_reported(project):
    """In this world every country follows the United States, so all pairs converge."""
    before = project.cells()
    table = pd.read_csv(project.root / "data/bundled/pwt61.csv")
    leader = table["year"].map(table[table["isocode"] == "USA"].set_index("year")["rgdpl"])
    noise = table["rgdpl"] % 1
    table.assign(rgdpl=leader * (1 + noise / 10)).to_csv(project.root / "new pwt.csv", index=False)
    project.run(config={"data": {"pwt61": {"file": "new pwt.csv"}}})

    after, name = project.cells(), "pesaran/table-2/world/1951-2000/adf/p1/10pct"
    assert float(after[name]["computed"]) > 90
    assert (after[name]["verdict"], after[name]["data"]) == ("vintage", "pwt61 (own file)")
    untouched = [cell for cell in before if before[cell]["data"] != "pwt61"]
    assert all(after[cell] == before[cell] for cell in untouched)

    problems = "\n".join(check(project.root, sorted(project.root.glob("data/expected/*")))[1])
    for moved in (
        "data pwt61: SHA-256",
        f"cell {name}: 9.935",
        "pesaran-both-stages: holds → does not",
    ):
        assert moved in problems
    moved = project.page("index").split('id="moved"')[1]
    assert name in moved
    assert "Very few pairs converge" in moved


def kill_when(project, ready):
    run = subprocess.Popen(
        project.command(cores=1),
        cwd=project.root,
        env=project.environment(),
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )
    while not ready():
        assert run.poll() is None
        time.sleep(0.01)
    jobs = psutil.Process(run.pid).children(recursive=True)
    os.killpg(run.pid, signal.SIGKILL)
    for job in jobs:
        with suppress(psutil.NoSuchProcess):
            job.kill()
    run.wait()


def test_one_core_gives_the_same_bytes_though_killed_twice_in_an_awkward_folder(
    offline_build, tmp_path
):
    project = Project.checkout(tmp_path / "mes données, été")
    (project.root / ".venv").symlink_to(sys.prefix)
    project.python = str(project.root / ".venv/bin/python")
    for half_written in ("data/clean/.*.partial", "reports/build/figures/.*.partial/*.p*"):
        kill_when(project, lambda pattern=half_written: any(project.root.glob(pattern)))
        assert "--unlock" in project.run(cores=1, fails=True)
        project.run("--unlock")
    project.run(cores=1)

    names = [
        str(path.relative_to(build))
        for build in (project.build, offline_build.build)
        for path in (build / "cells.csv", *build.glob("tables/*"), *build.glob("figures/*"))
    ]
    assert filecmp.cmpfiles(project.build, offline_build.build, set(names), shallow=False)[1:] == (
        [],
        [],
    )
