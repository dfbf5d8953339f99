"""The code that a job runs, so that editing a file reruns exactly the jobs that use it."""

import hashlib
import re
from functools import cache
from importlib import metadata
from pathlib import Path

PACKAGE = Path(__file__).parents[1]
# Parsing every module would double the time of a run with nothing to do.
_OWN = re.compile(r"from catchup\.([\w.]+) import (\([^)]*\)|.*)")
# The libraries whose version can change a number or a figure.
_LIBRARY = re.compile(r"(?:import|from) (arch|matplotlib|numpy|pandas|scipy|statsmodels)\b")


@cache
def module_file(module: str) -> Path | None:
    """The file of a module named from the package's root, such as "methods.unit_roots.kpss"."""
    path = PACKAGE.joinpath(*module.split("."))
    return next(filter(Path.is_file, (path.with_suffix(".py"), path / "__init__.py")), None)


@cache
def _source(module: str) -> str:
    if path := module_file(module):
        return path.read_text(encoding="utf-8")
    raise ModuleNotFoundError(f"a rule names catchup.{module}, which does not exist")


@cache
def _imported_by(module: str) -> frozenset[str]:
    found = set()
    for parent, names in _OWN.findall(_source(module)):
        found.add(parent)
        if (path := module_file(parent)) and path.stem == "__init__":
            found.update(f"{parent}.{name}" for name in re.findall(r"\w+", names))
    return frozenset(filter(module_file, found))


def reached_from(*modules: str) -> list[str]:
    """These modules and all that they reach through `from catchup.x import y`."""
    reached: set[str] = set()
    pending = set(modules)
    while pending:
        reached |= pending
        pending = set().union(*map(_imported_by, pending)) - reached
    return sorted(reached)


def short_hash(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]


_version = cache(metadata.version)


@cache
def _versions_in(module: str) -> dict[str, str]:
    libraries = {name: _version(name) for name in sorted(set(_LIBRARY.findall(_source(module))))}
    return {f"catchup.{module}": short_hash(_source(module))} | libraries


@cache
def code_versions(*modules: str) -> dict[str, str]:
    """A hash of each module that these reach, and the version of each library that they import."""
    return {k: v for module in reached_from(*modules) for k, v in _versions_in(module).items()}


def fingerprint(*modules: str) -> str:
    """One hash of `code_versions`."""
    return short_hash(str(code_versions(*modules)))
