"""A copy of the project in which a test can run the real workflow."""

import csv
import os
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import yaml

ROOT = Path(__file__).parents[1]
_TRACKED = [
    "Snakefile",
    "config.yaml",
    "data/bundled",
    "data/published",
    "data/expected",
    "envs",
    "profiles",
    "reports/templates",
    "workflow",
]


@dataclass
class Project:
    root: Path
    mirror: Path | None = None
    python: str = sys.executable

    @classmethod
    def checkout(cls, root, mirror=None):
        for name in _TRACKED:
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            if (ROOT / name).is_dir():
                shutil.copytree(ROOT / name, root / name)
            elif (ROOT / name).exists():
                shutil.copy2(ROOT / name, root / name)
        return cls(root, mirror)

    def copy(self, root):
        """With its results and their times, so that the copy has nothing to do."""
        shutil.copytree(self.root, root)
        return Project(root, self.mirror)

    @property
    def build(self):
        return self.root / "reports/build"

    def environment(self, **changes):
        variables = {
            k: v for k, v in os.environ.items() if k not in ("CATCHUP_MIRROR", "PYTHONPATH")
        }
        mirror = {"CATCHUP_MIRROR": str(self.mirror)} if self.mirror else {}
        return variables | mirror | {"CATCHUP_OFFLINE": "1"} | changes

    def command(self, *arguments, cores=2):
        return [self.python, "-m", "snakemake", "--cores", str(cores), *arguments]

    def run(self, *arguments, cores=2, config=None, fails=False, env=None):
        """Run Snakemake, with `config` laid over config.yaml, and return what it printed."""
        if config is not None:
            (self.root / "mine.yaml").write_text(yaml.safe_dump(config))
            arguments = (*arguments, "--configfile", "mine.yaml")
        done = subprocess.run(
            self.command(*arguments, cores=cores),
            cwd=self.root,
            env=self.environment(**env or {}),
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        assert bool(done.returncode) == fails, done.stdout[-5000:]
        return done.stdout

    def reasons(self, *arguments, **options):
        """For each rule that a run would execute, why."""
        plan = self.run("--dry-run", *arguments, **options)
        jobs = re.findall(r"(?ms)^(?:local)?(?:rule|checkpoint) (\w+):$.*?reason: (.*?)$", plan)
        return {rule: "\n".join(why for r, why in jobs if r == rule) for rule, _ in jobs}

    def pending(self, *arguments, **options):
        """The rules that a run would execute."""
        return set(self.reasons(*arguments, **options))

    def archive(self, time):
        """As a copy would leave it: without .snakemake, and with one time for every file."""
        shutil.rmtree(self.root / ".snakemake", ignore_errors=True)
        for path in self.root.rglob("*"):
            os.utime(path, (time, time))

    def cells(self, prefix=""):
        """The rows of cells.csv, as text, by cell name."""
        with (self.build / "cells.csv").open(encoding="utf-8") as stream:
            return {r["cell"]: r for r in csv.DictReader(stream) if r["cell"].startswith(prefix)}

    def page(self, name):
        return (self.build / f"{name}.html").read_text(encoding="utf-8")

    def edit(self, name, old, new):
        path = self.root / name
        text = path.read_text(encoding="utf-8")
        assert old in text
        path.write_text(text.replace(old, new, 1), encoding="utf-8")
