"""Start the workflow from a checkout or from an installed package."""

import atexit
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from catchup.files import why_unwritable
from catchup.pipeline.imports import PACKAGE


def project_root() -> Path:
    """The folder of the Snakefile. A wheel carries a copy of it inside the package."""
    packaged = PACKAGE / "_project"
    return packaged if packaged.is_dir() else PACKAGE.parents[1]


def do_without_home() -> None:
    """If matplotlib or a browser cannot keep its files in HOME, give it a temporary folder."""
    scratch = None
    for variable, default in (("XDG_CACHE_HOME", "~/.cache"), ("XDG_CONFIG_HOME", "~/.config")):
        folder = os.path.expanduser(os.environ.get(variable) or default)  # noqa: PTH111
        if not Path(folder).is_absolute() or why_unwritable(Path(folder)):
            scratch = scratch or tempfile.mkdtemp(prefix="catchup-home-")
            os.environ[variable] = scratch
    if scratch:
        atexit.register(shutil.rmtree, scratch, ignore_errors=True)


def snakemake_command(directory: Path, cores: str, arguments: Sequence[str] = ()) -> list[str]:
    places = ["--snakefile", str(project_root() / "Snakefile"), "--directory", str(directory)]
    return [sys.executable, "-m", "snakemake", *places, "--cores", cores, *arguments]


def run_snakemake(directory: Path, cores: str, arguments: Sequence[str] = ()) -> int:
    """Build in `directory`, and return Snakemake's exit status."""
    directory.mkdir(parents=True, exist_ok=True)
    environment = dict(os.environ)
    if mirror := environment.get("CATCHUP_MIRROR"):
        environment["CATCHUP_MIRROR"] = str(Path(mirror).resolve())
    command = snakemake_command(directory, cores, arguments)
    return subprocess.run(command, env=environment, check=False).returncode
