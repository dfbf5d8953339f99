"""The source files that a job runs, so that editing one reruns exactly the jobs that use it."""

import hashlib
import re
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).parents[1]
# Parsing every module would double the time of a run with nothing to do.
_IMPORT = re.compile(r"from catchup\.([\w.]+) import (\([^)]*\)|.*)")


def module_file(module: str) -> Path:
    """The file of a module named from the package's root, such as "methods.unit_roots.kpss"."""
    return PACKAGE.joinpath(*module.split(".")).with_suffix(".py")


@cache
def _source(module: str) -> str:
    return module_file(module).read_text(encoding="utf-8")


@cache
def _exists(module: str) -> bool:
    return module_file(module).is_file()


@cache
def _imported_by(module: str) -> frozenset[str]:
    found = set()
    for parent, names in _IMPORT.findall(_source(module)):
        if _exists(parent):
            found.add(parent)
        else:
            children = (f"{parent}.{name}" for name in re.findall(r"\w+", names))
            found.update(child for child in children if _exists(child))
    return frozenset(found)


def reached_from(*modules: str) -> list[str]:
    """These modules and all that they reach through `from catchup.x import y`."""
    reached: set[str] = set()
    pending = set(modules)
    while pending:
        reached |= pending
        pending = set().union(*map(_imported_by, pending)) - reached
    return sorted(reached)


def fingerprint(*modules: str) -> str:
    """A hash of the source of these modules and of all that they reach."""
    return hashlib.sha256("".join(map(_source, reached_from(*modules))).encode()).hexdigest()[:16]
