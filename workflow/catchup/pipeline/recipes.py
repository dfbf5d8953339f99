"""A job's code and settings as an input file of its rule: its recipe.

Snakemake notices new code or settings only through `.snakemake/`, and new data only through file
times. A copy can lose both. So a recipe is dated by its content: it is newer than the job's
outputs exactly when it, or an input, is not what the job's last run recorded.
"""

import json
import os
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from catchup.files import read_json, sha256_of, write_json
from catchup.pipeline.chapters import BUILD
from catchup.pipeline.imports import code_versions, short_hash
from catchup.pipeline.jobs import called_by

FOLDER = Path(".snakemake/recipes")
_LOADED = time.time() - 2  # some file systems keep times only to two seconds
_checksums: dict[tuple[str, int, int], str] = {}


def _checksum(name: str) -> str | None:
    if not (path := Path(name)).is_file():
        return None
    status = path.stat()
    key = (name, status.st_ctime_ns, status.st_size)
    if key not in _checksums:
        _checksums[key] = sha256_of(path)
    return _checksums[key]


def _differences(old: Any, new: Any, name: str, separator: str = ".") -> Iterator[str]:
    """Compared as JSON, in which order matters and 1 is not true."""
    if json.dumps(old) == json.dumps(new):
        return
    if not (isinstance(old, dict) and isinstance(new, dict)):
        yield f"{name} has changed"
        return
    within = [
        found
        for key in old | new
        for found in _differences(old.get(key), new.get(key), f"{name}{separator}{key}")
    ]
    yield from within or [f"the order of {name} has changed"]


def changes_since(record: Path, recipe: Mapping[str, Any]) -> list[str]:
    """Why the job that left this record must run again, if it must."""
    try:
        last = read_json(record)
        used, read, written = last["recipe"], last["inputs"], last["outputs"]
    except (OSError, ValueError, KeyError, TypeError):
        return ["no record of a finished run"]
    if last["failure"]:
        return ["the last run failed"]
    if json.dumps(used) != json.dumps(recipe):
        return [
            *_differences(used["settings"], recipe["settings"], "setting", " "),
            *_differences(used["code"], recipe["code"], "", ""),
        ] or ["the rule has changed"]
    if gone := [f"{name} is gone" for name in written if not Path(name).exists()]:
        return gone
    # Nothing is built on an altered result. An edit to the report is left for `verify` to name.
    results = {name: sha256 for name, sha256 in written.items() if not name.startswith(BUILD)}
    files = (read | results).items()
    return [f"{name} has changed or gone" for name, sha256 in files if _checksum(name) != sha256]


def _date(path: Path, recipe: Mapping[str, Any], changes: list[str], files: list[Path]) -> None:
    """Write the recipe, as newer than the job's files if anything changed, and else as older."""
    if changes or not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_suffix(f".{os.getpid()}")
        # With the time, since Snakemake passes over a newer input whose checksum it has seen.
        write_json(draft, {"recipe": recipe, "changes": changes, "written": time.time()})
        draft.replace(path)
    # An archive from another time zone can hold files from the future, newer than any recipe.
    now = path.stat().st_mtime if changes else time.time()
    for file in files:
        with suppress(OSError):
            if file.stat().st_mtime >= now:
                os.utime(file, (_LOADED, _LOADED))
    if not changes:
        os.utime(path, (1, 1))


class _Recipe:
    """The input function that gives a job of this rule its recipe."""

    def __init__(self, rule: Any) -> None:
        self._rule, self._expanding = rule, False
        self._dated: set[Path] = set()

    def _other_inputs(self, wildcards: Mapping[str, str]) -> Any:
        self._expanding = True
        try:
            return self._rule.expand_input(wildcards)[0]
        finally:
            self._expanding = False

    def file(self, wildcards: Any) -> str | list[str]:
        if self._expanding:
            return []
        rule, values = self._rule, dict(wildcards.items())
        function, modules = called_by(rule.shellcmd)
        inputs = self._other_inputs(values)
        recipe = {
            "function": function,
            "code": code_versions(*modules),
            "settings": rule.params.settings(wildcards),
            "inputs": {name: files for name, files in inputs.items() if name != "recipe"},
        }
        text = json.dumps(recipe)
        recipe, log = json.loads(text), Path(rule.log[0].apply_wildcards(values))
        # Named by its content, so that a dry run with other settings disturbs no running job.
        # Alone in its folder, because Snakemake lists a folder only once.
        path = FOLDER / rule.name / short_hash(f"{log}{text}") / "recipe.json"
        # Snakemake asks again after a checkpoint, when the job may be running.
        if path not in self._dated:
            self._dated.add(path)
            files = [*map(Path, inputs), *(Path(f.apply_wildcards(values)) for f in rule.output)]
            _date(path, recipe, changes_since(log.with_suffix(".json"), recipe), files)
        return str(path)


def add_recipes(rules: Iterable[Any]) -> None:
    """Give an input named `recipe` to each of these rules that calls a function."""
    for rule in rules:
        if rule.shellcmd:
            rule.set_input(recipe=_Recipe(rule).file)
