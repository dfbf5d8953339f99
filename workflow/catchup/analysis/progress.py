"""Run the analysis's workflow, and say in a few lines how far it has come."""

import os
import signal
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from catchup.errors import CatchupError
from catchup.files import read_json
from catchup.pipeline.launch import snakemake_command

_CONSOLE = "snakemake.log"
_SECONDS_BETWEEN_LINES = 10


@contextmanager
def running(folder: Path, cores: str, arguments: Sequence[str]) -> Iterator[subprocess.Popen]:
    """The workflow, in a process group of its own, so that none of its jobs outlives the block."""
    with (
        (folder / _CONSOLE).open("wb") as stream,
        subprocess.Popen(
            snakemake_command(folder, cores, arguments),
            stdin=subprocess.DEVNULL,
            stdout=stream,
            stderr=stream,
            env=os.environ | {"TMPDIR": str(folder)},
            process_group=0,
        ) as process,
    ):
        try:
            yield process
        finally:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(process.pid, signal.SIGKILL)


def _steps(logs: Path) -> Iterator[str]:
    """A job opens its log when it starts, and writes a record beside it when it ends."""
    for log in sorted(logs.rglob("*.log")):
        if not log.with_suffix(".json").exists():
            rule = log.relative_to(logs).parts[0].removesuffix(".log").removeprefix("analysis_")
            step = f"pairs, block {log.stem}" if "-of-" in log.stem else rule
            yield step.replace("_", " ").replace("-", " ")


def wait(process: subprocess.Popen, folder: Path) -> None:
    started = time.monotonic()
    while process.poll() is None:
        try:
            process.wait(_SECONDS_BETWEEN_LINES)
        except subprocess.TimeoutExpired:
            steps = "; ".join(_steps(folder / "logs")) or "the next step"
            print(f"[{time.monotonic() - started:4.0f} s] Working on {steps}", file=sys.stderr)
    if process.returncode:
        records = map(read_json, sorted((folder / "logs").rglob("*.json")))
        causes = dict.fromkeys(filter(None, (record.get("failure") for record in records)))
        last_words = (folder / _CONSOLE).read_text(encoding="utf-8", errors="replace")[-1500:]
        raise CatchupError("\n".join(causes) or f"the workflow stopped:\n{last_words}")
