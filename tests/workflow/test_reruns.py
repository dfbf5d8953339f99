"""What a change reruns, on copies of a finished build."""

import csv
import filecmp
import os
import re
import shutil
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

# The rules that gather all the chapters.
SUMMARY = {"front_page", "cells_page", "explore_page", "changes", "package_page", "all"}
STEPS = ("review", "page")


@pytest.fixture
def project(offline_build, tmp_path):
    return offline_build.copy(tmp_path / "copy")


def rules(paper, *names):
    return {f"{paper}_{name}" for name in names}


def test_a_cold_build_says_little_and_a_second_run_ends_alike(offline_build, project):
    cold = offline_build.root.with_suffix(".txt").read_text().splitlines()
    assert len(cold) <= 60
    assert max(map(len, cold)) <= 200
    assert sum("jobs done" in line for line in cold) >= 5
    again = project.run()
    assert "Nothing to be done" in again
    for build, lines in ((offline_build.build, cold), (project.build, again.splitlines())):
        assert lines[-1] == f"The report is {build / 'index.html'}"
        assert sum("stand-in" in line for line in lines) == 1
        assert "of 3,644 printed results" in "".join(lines)
    full_log = min(offline_build.root.glob(".snakemake/log/*")).read_text()
    assert "rule pesaran_tables:" in full_log


def test_an_archived_copy_has_nothing_to_do(project):
    project.archive(time.time())
    assert project.pending() == set()


def test_new_oecd_data_repeat_no_simulation(project):
    (project.root / "new.csv").write_text("newer data")
    pending = project.pending(config={"data": {"oecd": {"file": "new.csv"}}}) - SUMMARY
    assert pending >= {"fetch_data", "clean_data"} | rules("hualde_olmo", "exhibits", *STEPS)
    assert all(rule.startswith("hualde_olmo") or rule.endswith("_data") for rule in pending)
    assert "hualde_olmo_simulate" not in pending


@pytest.mark.parametrize("archived", [False, True], ids=["in place", "copied"])
def test_a_change_reruns_what_reads_it_and_nothing_else(project, archived):
    """A setting, a method, a template, a lost result and an altered one, in five chapters."""
    project.edit("workflow/catchup/methods/unit_roots/point_optimal.py", "\n", "\n# edited\n")
    project.edit("reports/templates/harvey.html", "<h2", "<h2 ")
    (project.root / "results/today/speeds.csv").unlink()
    project.edit("results/hobijn_franses/exhibits.json", "\n", " \n")
    if archived:
        project.archive(time.time())
    why = project.reasons(config={"pesaran": {"growth_level": 0.1}})

    assert "growth_level has changed" in why["pesaran_tables"]
    assert "unit_roots.point_optimal has changed" in why["beyaert_unit_roots"]
    assert "harvey.html" in why["harvey_page"]
    expected = (
        rules("pesaran", "tables", "pair", *STEPS)
        | rules("beyaert", "unit_roots", "tables", *STEPS)
        | rules("today", "speeds", "tables", "figures", *STEPS)
        | rules("hobijn_franses", "tables", *STEPS)
        | {"harvey_page"}
    )
    # A chapter's curve may share the code or the setting.
    curves = {rule for rule in why if re.fullmatch("(pesaran|beyaert)_(robustness|curve_.*)", rule)}
    assert why.keys() - SUMMARY - curves == expected


def test_a_template_repeats_no_statistic(project):
    project.edit("reports/templates/pesaran.html", "<h2", "<h2 ")
    assert project.pending() - SUMMARY == {"pesaran_page"}


def test_a_deleted_folder_of_results_is_rebuilt(project):
    shutil.rmtree(project.root / "results/beyaert")
    pending = project.pending() - SUMMARY
    assert pending >= rules("beyaert", "unit_roots", "memory", "tables", *STEPS)
    assert all(rule.startswith("beyaert") for rule in pending)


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
    project.archive(time.time())
    project.run(config={"data": {"pwt61": {"file": "new pwt.csv"}}})

    after, name = project.cells(), "pesaran/table-2/world/1951-2000/adf/p1/10pct"
    assert float(after[name]["computed"]) > 90
    assert (after[name]["verdict"], after[name]["data"]) == ("vintage", "pwt61 (own file)")
    untouched = [cell for cell in before if before[cell]["data"] != "pwt61"]
    assert all(after[cell] == before[cell] for cell in untouched)

    problems = "\n".join(check(project.root, sorted(project.root.glob("data/expected/*"))).problems)
    for moved in (
        "data pwt61: SHA-256",
        f"cell {name}: 9.935",
        "pesaran-both-stages: holds → does not",
    ):
        assert moved in problems
    assert "changes.html" in project.page("index")
    turned, data, moves = re.split('id="(?:new-data|moves)"', project.page("changes"))
    assert "claim-pesaran-both-stages" in turned
    assert "new pwt.csv" in data
    assert "#pesaran-table-2" in moves
    with (project.build / "changes.csv").open(encoding="utf-8") as stream:
        rows = {row["cell"]: row for row in csv.DictReader(stream)}
    assert next(iter(rows)).startswith("conclusion/")
    assert [float(rows[name][side]) for side in ("before", "after")] == pytest.approx(
        [float(cells[name]["computed"]) for cells in (before, after)]
    )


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
