"""Two real builds, made once and shared. Tests read them, and copy them before any change."""

import fcntl
import os
import shutil
from pathlib import Path

import pytest

from project import Project

# While working on one paper, CATCHUP_TEST_TARGET=pesaran builds only that.
TARGET = os.environ.get("CATCHUP_TEST_TARGET", "all")


def _once(tmp_path_factory, name, make):
    """The folder that `make` fills, whichever of pytest's workers asks first."""
    base = tmp_path_factory.getbasetemp()
    base = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    folder, console = base / name, base / f"{name}.txt"
    with (base / f"{name}.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not console.exists():
            shutil.rmtree(folder, ignore_errors=True)
            console.write_text(make(folder))
    return folder


@pytest.fixture(scope="session")
def mirror():
    folder = os.environ.get("CATCHUP_MIRROR")
    if not folder or not Path(folder).is_dir():
        pytest.skip("needs the original files: set CATCHUP_MIRROR to their folder")
    return Path(folder).resolve()


def _beside(mirror, name):
    folder = mirror.parent / name
    if not folder.is_dir():
        pytest.skip(f"needs a folder '{name}' beside CATCHUP_MIRROR")
    return folder


@pytest.fixture(scope="session")
def known(mirror):
    """Data with published answers, which cannot be shipped."""
    return _beside(mirror, "known")


@pytest.fixture(scope="session")
def samples(mirror):
    """Files as their publishers ship them, which cannot be shipped here."""
    return _beside(mirror, "samples")


@pytest.fixture(scope="session")
def offline_build(tmp_path_factory):
    """A bare checkout built with no network and no mirror."""

    def make(folder):
        return Project.checkout(folder).run(TARGET)

    return Project(_once(tmp_path_factory, "offline", make))


@pytest.fixture(scope="session")
def full_build(tmp_path_factory, mirror, offline_build):
    """The offline build, run again once the originals can be had."""

    def make(folder):
        project = offline_build.copy(folder)
        project.mirror = mirror
        return project.run(TARGET)

    return Project(_once(tmp_path_factory, "full", make), mirror)
