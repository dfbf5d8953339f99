"""Make a rule call a plain function. Its named inputs, outputs and settings are the arguments.

Snakemake's `script:` would do, but it breaks when the interpreter's path has a space.
"""

import json
import sys
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from catchup.pipeline.imports import PACKAGE

# Otherwise glibc returns each freed array to the kernel, at up to half of a simulation's time.
_KEEP_HEAP = (f"MALLOC_MMAP_THRESHOLD_={2**25}", f"MALLOC_TRIM_THRESHOLD_={2**28}")
_COMMAND = "{params.python:q} {input.recipe:q} {params.job:q} {log:q}"


def near(path: Path) -> str:
    """Relative inside the working directory, so that moving a checkout reruns nothing."""
    return "." if path == Path.cwd() else str(path).removeprefix(f"{Path.cwd()}/")


def arguments(
    untracked: Callable[[Any], Mapping[str, Any]] = lambda wildcards: {}, **settings: Any
) -> dict[str, Callable[..., Any]]:
    """A rule's params. A setting may be a function of the wildcards; a change reruns the job.

    `untracked` gives further settings, which reach the function too but rerun nothing.
    """

    def tracked(wildcards: Any) -> dict[str, Any]:
        return {k: v(wildcards) if callable(v) else v for k, v in settings.items()}

    # Snakemake does not track a param that is derived from the job's files.
    def job(wildcards: Any, output: Any) -> str:
        return json.dumps({"outputs": dict(output.items()), "settings": untracked(wildcards)})

    def python(wildcards: Any, input: Any) -> list[str]:
        # By its path, since importing the package would double the time of this short program.
        return [*python_command(), str(PACKAGE / "pipeline/warm_start.py")]

    return {"settings": tracked, "job": job, "python": python}


_interpreter = sys.executable


def python_command() -> list[str]:
    return ["env", f"PYTHONPATH={PACKAGE.parent}", *_KEEP_HEAP, _interpreter, "-P"]


def use_interpreter(command: str) -> None:
    """Run jobs with another Python, such as that of the active conda environment."""
    global _interpreter
    _interpreter = command


def call(function: str, *loaded_by_name: str) -> str:
    """A rule's shell command, for a function named like "papers.pesaran.chapter:tabulate".

    An edit to the function's module, to one `loaded_by_name`, or to any that these import reruns
    the job.
    """
    return " ".join((_COMMAND, function, *loaded_by_name))


def called_by(command: str) -> tuple[str, list[str]]:
    """The function of a command from `call`, and the modules that it starts from."""
    function, *loaded_by_name = command.removeprefix(_COMMAND).split()
    return function, [function.partition(":")[0], *loaded_by_name]
