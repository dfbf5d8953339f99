"""The manifest of a build, from the records that its jobs left beside their logs."""

import hashlib
import json
import platform
import subprocess
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path
from typing import Any

from catchup.errors import CatchupError
from catchup.files import read_json, sha256_of
from catchup.pipeline.imports import PACKAGE, short_hash
from catchup.pipeline.jobs import near

_LOGS = Path("logs")
# What the manifests of catchup 0.1.0 lack.
_ADDED = ("code", "settings", "installation")


@dataclass(frozen=True, eq=False)
class Job:
    """Files are mapped to the SHA-256 that they had when the job ran."""

    rule: str
    code: str
    inputs: dict[str, str]
    outputs: dict[str, str]
    seconds: float
    megabytes: float


def recorded_jobs() -> dict[str, Job]:
    """The latest job to have written each file."""
    records = {}
    for path in _LOGS.rglob("*.json"):
        with suppress(OSError, ValueError):  # its job has just begun, or is no part of this build
            records[path] = read_json(path)
    finished = {p: r for p, r in records.items() if "recipe" in r and r["failure"] is None}
    makers: dict[str, Job] = {}
    for path, record in sorted(finished.items(), key=lambda item: item[1]["ended"]):
        rule = Path(path.relative_to(_LOGS).parts[0]).stem
        usage = (record[key] for key in ("inputs", "outputs", "seconds", "megabytes"))
        job = Job(rule, short_hash(str(record["recipe"]["code"])), *usage)
        makers |= dict.fromkeys(job.outputs, job)
    return makers


def jobs_behind(files: Iterable[str], makers: dict[str, Job]) -> list[Job]:
    jobs: dict[Job, None] = {}
    pending = list(files)
    while pending:
        job = makers.get(pending.pop())
        if job and job not in jobs:
            jobs[job] = None
            pending += job.inputs
    return sorted(jobs, key=lambda job: job.rule)


def _commit() -> str | None:
    """None outside a checkout. Uncommitted changes add "-dirty"."""
    checkout = PACKAGE.parents[1]
    if not (checkout / ".git").exists():
        return None
    command = [
        "git",
        "-C",
        str(checkout),
        "describe",
        "--always",
        "--dirty",
        "--abbrev=40",
        "--exclude=*",
    ]
    try:
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return None


def _seeds(config: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in config.items():
        if isinstance(value, dict):
            yield from _seeds(value, f"{prefix}{key}.")
        elif key.endswith("seed"):
            yield prefix + key, value


def _usage(jobs: list[Job]) -> dict[str, dict[str, Any]]:
    by_rule: dict[str, list[Job]] = {}
    for job in jobs:
        by_rule.setdefault(job.rule, []).append(job)
    return {
        rule: {
            "code": group[0].code,
            "jobs": len(group),
            "seconds": round(sum(job.seconds for job in group), 2),
            "peak_megabytes": max(job.megabytes for job in group),
        }
        for rule, group in by_rule.items()
    }


def sources_of_build(project: Path, configs: Iterable[str | Path]) -> dict[str, dict[str, str]]:
    """Where catchup is installed, and the SHA-256 of each file of code and of settings."""
    rules = [project / "Snakefile", *sorted(project.glob("workflow/rules/**/*.smk"))]
    return {
        "installation": {"project": near(project), "package": near(PACKAGE)},
        "code": {near(path): sha256_of(path) for path in (*rules, *sorted(PACKAGE.rglob("*.py")))},
        "settings": {near(Path(name)): sha256_of(Path(name)) for name in configs},
    }


def build_manifest(
    jobs: list[Job], files: list[str], receipts: list[Path], config: dict[str, Any]
) -> dict[str, Any]:
    """Checksums are those taken when a file was written, so a later edit cannot slip in."""
    outputs = {name: sha256 for job in jobs for name, sha256 in job.outputs.items()}
    outputs |= {name: sha256_of(Path(name)) for name in files if name not in outputs}
    inputs = {name: sha for job in jobs for name, sha in job.inputs.items() if name not in outputs}
    inputs |= {used["path"]: used["sha256"] for used in map(read_json, receipts) if used["path"]}
    packages = {package.name.lower(): package.version for package in metadata.distributions()}
    return {
        "commit": _commit(),
        "python": platform.python_version(),
        "platform": f"{platform.system()} {platform.machine()}",
        "config": config,
        "seeds": dict(_seeds(config)),
        "packages": dict(sorted(packages.items())),
        "inputs": dict(sorted(inputs.items())),
        "outputs": dict(sorted(outputs.items())),
        "rules": _usage(jobs),
    }


def _seal(manifest: dict[str, Any]) -> str:
    content = {key: value for key, value in manifest.items() if key != "sha256"}
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()


def sealed(manifest: dict[str, Any]) -> dict[str, Any]:
    """With a checksum of its own content, since no file can list itself."""
    return manifest | {"sha256": _seal(manifest)}


def is_sealed(manifest: dict[str, Any]) -> bool:
    from_first_release = not {"sha256", *_ADDED} & manifest.keys()
    return from_first_release or manifest.get("sha256") == _seal(manifest)


def _is_text(values: Iterable[Any]) -> bool:
    return all(isinstance(value, str) for value in values)


def read_manifest(path: Path) -> dict[str, Any]:
    try:
        manifest = read_json(path)
        added = _ADDED if any(part in manifest for part in _ADDED) else ()
        maps = [manifest[part] for part in ("inputs", "outputs", *added)]
        chapters = manifest["chapters"]
        if isinstance(chapters, list) and all(map(_is_text, [chapters, *map(dict.values, maps)])):
            return manifest
    except OSError as error:
        raise CatchupError(f"no finished build here: cannot read {path}") from error
    except (ValueError, KeyError, TypeError):
        pass
    raise CatchupError(f"the manifest {path} is damaged. Delete it, and build again.")
