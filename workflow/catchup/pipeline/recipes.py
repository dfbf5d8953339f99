"""A job's code and settings as an input file of its rule: its recipe.

Snakemake notices new code or settings only through `.snakemake/`, and new data only through file
times. A copy can lose both. So a recipe is dated by its content: it is newer than the job's
outputs exactly when it, or an input, is not what the job's last run recorded.
"""

import json
import os
import time
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from catchup.files import read_json, sha256_of, write_json
from catchup.pipeline.imports import code_versions, short_hash
from catchup.pipeline.jobs import called_by

FOLDER = Path(".snakemake/recipes")
_checksums: dict[tuple[str, int, int], str] = {}


def _checksum(name: str) -> str | None:
    if not (path := Path(name)).is_file():
        return None
    status = path.stat()
    key = (name, status.st_ctime_ns, status.st_size)
    if key not in _checksums:
        _checksums[key] = sha256_of(path)
    return _checksums[key]


def differing_keys(old: Any, new: Any, prefix: str = "") -> Iterator[str]:
    """The dotted path of each entry in which two nested mappings differ, even only in order."""
    if json.dumps(old) == json.dumps(new):
        return
    if isinstance(old, dict) and isinstance(new, dict) and old != new:
        for key in old | new:
            yield from differing_keys(old.get(key), new.get(key), f"{prefix}{key}.")
    else:
        yield prefix.removesuffix(".")


def changes_since(record: Path, recipe: Mapping[str, Any]) -> list[str]:
    """Why the job that left this record must run again, if it must."""
    try:
        last = read_json(record)
        used, read, written = last["recipe"], last["inputs"], last["outputs"]
    except (OSError, ValueError, KeyError, TypeError):
        return ["no record of a finished run"]
    if last["failure"]:
        return ["the last run failed"]
    if used != recipe or json.dumps(used["settings"]) != json.dumps(recipe["settings"]):
        settings = differing_keys(used["settings"], recipe["settings"])
        return [
            *(f"setting {key} has changed" for key in settings),
            *(f"{name} has changed" for name in differing_keys(used["code"], recipe["code"])),
        ] or ["the rule has changed"]
    return [f"{name} is gone" for name in written if not Path(name).exists()] or [
        f"{name} has changed or gone" for name, sha256 in read.items() if _checksum(name) != sha256
    ]


def _write(path: Path, recipe: Mapping[str, Any], changes: list[str]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(f".{os.getpid()}")
    # With the time, since Snakemake passes over a newer input whose checksum it has seen before.
    write_json(draft, {"recipe": recipe, "changes": changes, "written": time.time()})
    draft.replace(path)


def _date_before(outputs: Iterable[Path], recipe: Path) -> None:
    """An archive from another time zone can hold files from the future."""
    now = recipe.stat().st_mtime
    for output in outputs:
        if output.exists() and output.stat().st_mtime >= now:
            os.utime(output, (now - 2, now - 2))


class _Recipe:
    """The input function that gives a job of this rule its recipe."""

    def __init__(self, rule: Any) -> None:
        self._rule, self._expanding = rule, False

    def _other_inputs(self, wildcards: Mapping[str, str]) -> dict[str, Any]:
        self._expanding = True
        try:
            inputs = self._rule.expand_input(wildcards)[0]
        finally:
            self._expanding = False
        return {name: files for name, files in inputs.items() if name != "recipe"}

    def file(self, wildcards: Any) -> str | list[str]:
        if self._expanding:
            return []
        rule, values = self._rule, dict(wildcards.items())
        function, modules = called_by(rule.shellcmd)
        recipe = {
            "function": function,
            "code": code_versions(*modules),
            "settings": rule.params.settings(wildcards),
            "inputs": self._other_inputs(values),
        }
        text = json.dumps(recipe)
        recipe, log = json.loads(text), Path(rule.log[0].apply_wildcards(values))
        # Named by its content, so that a dry run with other settings disturbs no running job.
        path = FOLDER / rule.name / f"{short_hash(f'{log}{text}')}.json"
        changes = changes_since(log.with_suffix(".json"), recipe)
        if changes or not path.exists():
            _write(path, recipe, changes)
        if changes:
            _date_before((Path(name.apply_wildcards(values)) for name in rule.output), path)
        else:
            os.utime(path, (1, 1))
        return str(path)


def add_recipes(rules: Iterable[Any]) -> None:
    """Give an input named `recipe` to each of these rules that calls a function."""
    for rule in rules:
        if rule.shellcmd:
            rule.set_input(recipe=_Recipe(rule).file)
