"""Real runs of a workflow of two small jobs, in a copy that has lost all that Snakemake knew."""

import json
import os
import pty
import subprocess
import time

import pytest

from catchup.pipeline.recipes import changes_since
from project import Project

RULES = """
include: "workflow/rules/common.smk"

rule first:
    output: result="first-{n}.txt"
    log: "logs/first/{n}.log"
    params: **arguments(text=str(config["pairs_per_job"]))
    shell: call("toy:write")

rule second:
    input: source="first-1.txt"
    output: result="second.txt"
    log: "logs/second.log"
    params: **arguments()
    shell: call("toy:copy")

add_recipes(workflow.rules)
"""
TOY = """
from catchup.errors import DataError

def write(result, text):
    if text == "1300":
        raise DataError("this will not do")
    result.write_text(text)

def copy(source, result):
    result.write_text(source.read_text())
"""


@pytest.fixture
def project(tmp_path):
    project = Project.checkout(tmp_path / "toy")
    (project.root / "Snakefile").write_text(RULES)
    (project.root / "workflow/catchup/toy.py").write_text(TOY)
    return project


def test_a_result_follows_its_setting_through_a_half_done_and_copied_build(project):
    no_home = {"HOME": str(project.root / "Snakefile"), "XDG_CACHE_HOME": ""}
    project.run("second", config={"pairs_per_job": 100}, env=no_home)
    project.run("first-1.txt", "first-2.txt", config={"pairs_per_job": 200})
    project.archive(time.time() + 7200)  # from another time zone
    assert "Jobs to run: 1" in project.run("second", config={"pairs_per_job": 200})
    assert (project.root / "second.txt").read_text() == "200"


def test_a_terminal_gets_a_bar_and_a_failure_its_cause(project):
    reader, terminal = pty.openpty()
    command = project.command("second", "--config", "pairs_per_job=1300")
    options = {"cwd": project.root, "env": project.environment()}
    assert subprocess.run(command, stdout=terminal, stderr=terminal, **options).returncode == 1
    shown = os.read(reader, 100_000).decode()
    os.close(reader)
    os.close(terminal)
    assert "\r[------------------------] 0 of 2 jobs done" in shown
    *_, cause, full_log = shown.strip().splitlines()
    assert cause.endswith("catchup: this will not do (log: logs/first/1.log)")
    assert "CalledProcessError" not in shown
    assert "Error in rule first" in (project.root / full_log.partition(" is ")[2]).read_text()


RECIPE = {"code": {"numpy": "2"}, "settings": {"a": 1, "b": {"c": 2, "d": 3}}, "inputs": {}}


@pytest.mark.parametrize(
    ("now", "why"),
    [
        ({}, []),
        ({"code": {"numpy": "3"}}, ["numpy has changed"]),
        ({"settings": {"a": 1, "b": {"c": 4, "d": 3}}}, ["setting b.c has changed"]),
        ({"settings": {"a": 1, "b": {"d": 3, "c": 2}}}, ["the order of setting b has changed"]),
        ({"settings": {"a": True, "b": {"c": 2, "d": 3}}}, ["setting a has changed"]),
        ({"inputs": {"panel": "other.csv"}}, ["the rule has changed"]),
    ],
)
def test_each_difference_from_the_last_run_is_named(tmp_path, now, why):
    record = tmp_path / "job.json"
    record.write_text(json.dumps({"recipe": RECIPE, "inputs": {}, "outputs": {}, "failure": None}))
    assert changes_since(record, RECIPE | now) == why


@pytest.mark.parametrize("text", ["", "[]", '{"code": "of the first release", "inputs": {}}'])
def test_a_record_that_cannot_be_read_vouches_for_nothing(tmp_path, text):
    (tmp_path / "job.json").write_text(text)
    assert changes_since(tmp_path / "job.json", RECIPE) == ["no record of a finished run"]
