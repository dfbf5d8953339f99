"""Run one job: call its function, publish its outputs only when whole, and record the outcome."""

import gc
import json
import os
import resource
import shutil
import sys
import time
import traceback
from collections.abc import Callable, Sequence
from contextlib import redirect_stderr, redirect_stdout
from importlib import import_module
from pathlib import Path
from typing import Any, NoReturn

from catchup.errors import CatchupError
from catchup.files import read_json, sha256_of, write_json

Files = Path | list[Path]


def _paths(names: str | list[str]) -> Files:
    return Path(names) if isinstance(names, str) else [Path(name) for name in names]


def _flatten(files: dict[str, Files]) -> list[Path]:
    return [p for group in files.values() for p in (group if isinstance(group, list) else [group])]


def _scratch_folder(output: Path) -> Path:
    """Beside the output, so that moving is atomic. A rerun finds and clears a killed job's."""
    return output.with_name(f".{output.name}.partial")


def _draft(files: Files) -> Any:
    if isinstance(files, list):
        return [_draft(path) for path in files]
    folder = _scratch_folder(files)
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    return folder / files.name


def run(
    function: str, inputs: dict[str, Files], outputs: dict[str, Files], settings: dict[str, Any]
) -> None:
    module, name = function.split(":")
    drafts = {key: _draft(files) for key, files in outputs.items()}
    try:
        arguments = inputs | drafts | settings
        arguments.pop("watched", None)  # it is there only to rerun the job
        getattr(import_module(f"catchup.{module}"), name)(**arguments)
        if absent := [draft.name for draft in _flatten(drafts) if not draft.exists()]:
            raise FileNotFoundError(f"{function} did not write {', '.join(absent)}")
        for draft, output in zip(_flatten(drafts), _flatten(outputs), strict=True):
            draft.replace(output)
    finally:
        for output in _flatten(outputs):
            shutil.rmtree(_scratch_folder(output), ignore_errors=True)


def _checksums(files: dict[str, Files]) -> dict[str, str]:
    return {str(path): sha256_of(path) for path in _flatten(files) if path.is_file()}


def _peak_megabytes() -> float:
    # On Linux, ru_maxrss starts from the peak of the process that launched us.
    status = Path("/proc/self/status")
    if status.is_file():
        return int(status.read_text().split("VmHWM:")[1].split()[0]) / 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024**2


def main(recipe_name: str, job_json: str, log_name: str, function: str, *_modules: str) -> int:
    job, log, started = json.loads(job_json), Path(log_name), time.monotonic()
    recipe = read_json(Path(recipe_name))["recipe"]
    inputs = {key: _paths(names) for key, names in recipe["inputs"].items()}
    outputs = {key: _paths(names) for key, names in job["outputs"].items()}
    # Should the job be killed, the last run's record must not vouch for its outputs.
    log.with_suffix(".json").unlink(missing_ok=True)
    failure = None
    with (
        log.open("w", encoding="utf-8") as stream,
        redirect_stdout(stream),
        redirect_stderr(stream),
    ):
        try:
            run(function, inputs, outputs, job["settings"] | recipe["settings"])
        except Exception as error:
            traceback.print_exc()
            kind = "" if isinstance(error, CatchupError) else f"{type(error).__name__}: "
            failure = f"{kind}{str(error).strip()} (log: {log})"
    usage = {
        "recipe": recipe,
        "inputs": _checksums(inputs),
        "outputs": _checksums(outputs),
        "seconds": round(time.monotonic() - started, 3),
        "megabytes": round(_peak_megabytes(), 1),
        "ended": time.time(),
        "failure": failure,
    }
    write_json(log.with_suffix(".partial"), usage)
    log.with_suffix(".partial").replace(log.with_suffix(".json"))
    return 1 if failure else 0


def run_and_exit(
    arguments: Sequence[str], report: Callable[[int], None] = lambda status: None
) -> NoReturn:
    # Collecting garbage while pandas loads, and unloading it, would be a third of a short job.
    gc.set_threshold(200_000)
    gc.enable()
    status = main(*arguments)
    sys.stdout.flush()
    report(status)
    os._exit(status)
