"""What was written against a release keeps working. The files beside this one record each."""

import json
import re
from pathlib import Path

import pytest
import yaml

from project import Project
from release import interface

HERE = Path(__file__).parent
RELEASED = [
    entry
    for path in sorted(HERE.glob("interface-*.json"))
    for entry in json.loads(path.read_text(encoding="utf-8")).items()
]
TARGETS = "all pesaran hobijn_franses beyaert harvey hualde_olmo today analyze verify pdf"


def accepts_every_call(old, new):
    """Positions, names and defaults are kept, and what is new is optional."""
    positional = [p for p in old if "POSITIONAL" in p[1]]
    now = {p[0]: p for p in new}
    return (
        [p[:2] for p in new[: len(positional)]] == [p[:2] for p in positional]
        and all(p[0] in now and (len(p) == 2 or now[p[0]][2:] == p[2:]) for p in old)
        and all(len(p) == 3 or p[1].startswith("VAR") or p[0] in {q[0] for q in old} for p in new)
    )


def test_the_comparison_notices_each_kind_of_break():
    y, lags = ["y", "POSITIONAL_OR_KEYWORD"], ["lags", "POSITIONAL_OR_KEYWORD", "1"]
    assert accepts_every_call([y, lags], [y, lags, ["new", "KEYWORD_ONLY", "0"]])
    for broken in ([y], [lags, y], [y, [*lags[:2], "2"]], [y, lags, ["new", "KEYWORD_ONLY"]]):
        assert not accepts_every_call([y, lags], broken)


def test_released_names_accept_the_same_calls():
    now = interface.names()
    names = [(name, old) for name, old in RELEASED if " " not in name]
    assert len(names) > 70
    assert [n for n, old in names if n not in now or not accepts_every_call(old, now[n])] == []


def test_released_flags_remain():
    now = interface.flags()
    commands = [(name.split()[1], old) for name, old in RELEASED if " " in name]
    assert len(commands) >= 3
    assert [flag for command, old in commands for flag in old if flag not in now[command]] == []


@pytest.mark.parametrize("released", sorted(HERE.glob("config-*.yaml")), ids=lambda p: p.stem)
@pytest.mark.parametrize("place", ["config.yaml", "mine.yaml"])
def test_a_released_config_plans_a_build(tmp_path, released, place):
    project = Project.checkout(tmp_path)
    (tmp_path / place).write_bytes(released.read_bytes())
    assert yaml.safe_load(released.read_bytes())["pesaran"]
    assert "front_page" in project.pending("--configfile", place)


def test_released_targets_remain(tmp_path):
    listed = Project.checkout(tmp_path).run("--list-rules")
    assert set(TARGETS.split()) <= set(re.findall(r"\w+", listed))


def test_released_output_files_remain(full_build):
    names = [name for path in HERE.glob("outputs-*.txt") for name in path.read_text().split()]
    assert len(names) > 100
    assert [name for name in names if not (full_build.build / name).is_file()] == []
