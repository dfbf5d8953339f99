"""`make bench`: print the tables of docs/benchmark.md. Arguments choose parts."""

import compileall
import os
import subprocess
import sys
import tempfile
import warnings
from functools import cache
from pathlib import Path

from benchmarks import analyses, builds, kernels
from project import ROOT

RELEASE = "f196f6d"  # 0.1.0

warnings.simplefilter("ignore", FutureWarning)
mirror = os.environ.get("CATCHUP_MIRROR")
scratch = tempfile.TemporaryDirectory()


@cache
def release():
    """Its files, from the git history."""
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True)
    subprocess.run(["tar", "-x", "-C", scratch.name], input=archive.stdout, check=True)
    compileall.compile_dir(scratch.name, quiet=1)
    return Path(scratch.name)


PARTS = {
    "adf": kernels.pairwise_adf,
    "clubs": kernels.clubs,
    "design-point": kernels.design_point,
    "workflow": lambda: builds.workflow(mirror and Path(mirror).resolve(), release()),
    "small": lambda: analyses.small_panel(release()),
    "counties": lambda: analyses.counties(release()),
    "growth": analyses.growth,
}
print("| Work | catchup | Peer | Peer ÷ catchup | Goal | Note |\n|---|---|---|---|---|---|")
with scratch:
    for part in sys.argv[1:] or PARTS:
        for line in PARTS[part]():
            print(line, flush=True)
