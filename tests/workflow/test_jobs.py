import ast
import json
import subprocess
import sys

from catchup.pipeline import run_job
from catchup.pipeline.imports import PACKAGE, reached_from

MODULES = {
    ".".join(path.relative_to(PACKAGE).with_suffix("").parts): path
    for path in PACKAGE.rglob("*.py")
    if path.stem != "__init__"
}


def imported(path):
    """Every name that a file imports, by Python's own parser."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, path
            yield from (node.module, *(f"{node.module}.{alias.name}" for alias in node.names))


def test_the_quick_scan_misses_no_import():
    for module, path in MODULES.items():
        own = {
            name.removeprefix("catchup.") for name in imported(path) if name.startswith("catchup.")
        }
        assert own & MODULES.keys() <= set(reached_from(module)), module
        assert "catchup" not in set(imported(path)), module


def test_a_failing_job_publishes_nothing(tmp_path, monkeypatch):
    def half_write(result):
        result.write_text("half")
        raise OSError("the disk is full")

    monkeypatch.setattr("catchup.files.half_write", half_write, raising=False)
    job = {"outputs": {"result": str(tmp_path / "out/result.csv")}, "settings": {}}
    recipe, log = tmp_path / "recipe.json", tmp_path / "job.log"
    recipe.write_text(json.dumps({"recipe": {"inputs": {}, "settings": {}}}))
    assert run_job.main(str(recipe), json.dumps(job), str(log), "files:half_write") == 1
    assert "the disk is full" in json.loads(log.with_suffix(".json").read_text())["failure"]
    assert not list((tmp_path / "out").iterdir())


def test_importing_the_package_loads_no_numpy():
    program = "import sys, catchup.pipeline.datasets, catchup.cli; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], cwd=PACKAGE.parent).returncode == 0
