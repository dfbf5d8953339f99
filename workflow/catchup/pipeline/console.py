"""A console for people: progress, the cause of a failure, and what came of the run.

It handles the events that Snakemake gives a logger plugin. The Snakefile attaches it, because a
plugin named in the profile would stop any Snakemake in which catchup is not installed.
"""

import logging
import shutil
import sys
import textwrap
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from snakemake_interface_logger_plugins.common import LogEvent

from catchup.files import read_json
from catchup.pipeline.recipes import FOLDER as RECIPES

WIDTH = 200
_BAR, _PROGRESS_LINES, _MOST_REASONS, _MOST_FAILURES = 24, 10, 3, 5
# What Snakemake adds to a job's failure, at great length. The full log has it.
_ECHOES = (
    "RuleException:\nCalledProcessError",
    "Exiting because a job execution failed",
    "WorkflowError:\nAt least one job did not complete",
)


def _say(text: str, stream: Any = None) -> None:
    """No line is longer than WIDTH, unless one path is."""
    stream = stream or sys.stderr
    whole: dict[str, Any] = {"break_long_words": False, "break_on_hyphens": False}
    for line in text.splitlines():
        wrapped = textwrap.fill(line, WIDTH, subsequent_indent="  ", **whole)
        encoding = stream.encoding or "utf-8"
        print(wrapped.encode(encoding, "replace").decode(encoding), file=stream, flush=True)


def _recorded_failure(log: str) -> str | None:
    try:
        return read_json(Path(log).with_suffix(".json"))["failure"]
    except (OSError, ValueError):
        return None


def _causes(record: Any) -> list[str]:
    """Of a job that failed, or of a group of jobs on a cluster."""
    jobs = getattr(record, "job_error_info", [vars(record)])
    logs = [log for job in jobs for log in (*job["log"], *getattr(record, "aux_logs", ()))]
    rules = ", ".join(dict.fromkeys(job["rule_name"] for job in jobs))
    return [*filter(None, map(_recorded_failure, logs))] or [
        f"a job of {rules} was stopped, perhaps for lack of memory or time (log: {logs[-1]})"
    ]


def explain_recipe(record: Any) -> bool:
    """Where Snakemake's reason for a job is its recipe, say what in the recipe has changed."""
    if getattr(record, "event", None) == LogEvent.JOB_INFO:
        for name in record.input:
            if Path(name).is_relative_to(RECIPES) and name in record.reason:
                changes = read_json(Path(name))["changes"]
                more = [f"{len(changes) - _MOST_REASONS} more"] * (len(changes) > _MOST_REASONS)
                why = "; ".join(changes[:_MOST_REASONS] + more)
                record.reason = record.reason.replace(name, f"{name} ({why})")
    return True


class Console(logging.Handler):
    """`alone` replaces Snakemake's own console. Otherwise this one only has the last word."""

    def __init__(self, alone: bool, last_words: Callable[[], Iterable[str]]) -> None:
        super().__init__(logging.INFO)
        self._alone, self._last_words = alone, last_words
        self._terminal = alone and sys.stderr.isatty()
        self._started: float | None = None
        self._failed = self._interrupted = self._bar_shown = False
        self._causes: dict[str, None] = {}
        self._running: dict[int, str] = {}
        self._done = self._total = self._lines = 0
        self._full_log = ""

    def leaves_to_snakemake(self, record: Any) -> bool:
        """All that is no part of a run, such as the list of rules."""
        starting = getattr(record, "event", None) == LogEvent.WORKFLOW_STARTED
        aside = str(record.msg).startswith(("Assuming unrestricted", "Config file "))
        return self._started is None and not starting and not aside

    def emit(self, record: Any) -> None:
        event = getattr(record, "event", None)
        if event == LogEvent.WORKFLOW_STARTED:
            self._started = time.monotonic()
        elif self._started is None:
            return
        elif event in (LogEvent.JOB_ERROR, LogEvent.GROUP_ERROR):
            self._failed = True
            if not self._interrupted:
                self._causes |= dict.fromkeys(_causes(record))
        elif record.levelno >= logging.WARNING:
            self._failed |= record.levelno >= logging.ERROR
            if self._alone and not record.getMessage().startswith(_ECHOES):
                self._tell(record.getMessage())
        elif self._alone:
            self._follow(event, record)

    def _follow(self, event: LogEvent | None, record: Any) -> None:
        if event == LogEvent.RUN_INFO:
            self._total = record.stats["total"]
            self._tell(f"Jobs to run: {self._total:,}")
        elif event == LogEvent.JOB_INFO:
            self._running[record.jobid] = record.rule_name
            if record.output:
                self._draw_bar()
            else:  # such as `verify`, which writes to the console itself
                self._clear_bar()
        elif event == LogEvent.JOB_FINISHED:
            self._running.pop(record.job_id, None)
        elif event == LogEvent.PROGRESS:
            self._done, self._total = record.done, record.total
            self._draw_bar()
            lines = _PROGRESS_LINES * self._done // self._total
            if not self._terminal and self._lines < lines < _PROGRESS_LINES:
                self._lines = lines
                _say(self._progress())
        elif (message := record.getMessage()).startswith("Complete log"):
            self._full_log = message.partition(": ")[2]
        elif message.startswith(("Nothing to be done", "Terminating", "Will exit")):
            self._interrupted |= not message.startswith("Nothing")
            self._tell(message)

    def _progress(self) -> str:
        seconds = time.monotonic() - (self._started or 0)
        return f"{self._done:,} of {self._total:,} jobs done, {seconds:.0f} s"

    def _draw_bar(self) -> None:
        if self._terminal and self._total:
            bar = ("#" * (_BAR * self._done // self._total)).ljust(_BAR, "-")
            line = f"[{bar}] {self._progress()}: {', '.join(dict.fromkeys(self._running.values()))}"
            columns = shutil.get_terminal_size().columns
            print(f"\r{line[: columns - 1]}\033[K", end="", file=sys.stderr, flush=True)
            self._bar_shown = True

    def _clear_bar(self) -> None:
        if self._bar_shown:
            print("\r\033[K", end="", file=sys.stderr, flush=True)
        self._bar_shown = False

    def _tell(self, text: str) -> None:
        self._clear_bar()
        _say(text)

    def close(self) -> None:
        """Snakemake closes its handlers however a run ends, even one with nothing to do."""
        if self._started is not None:
            self._clear_bar()
            for cause in list(self._causes)[:_MOST_FAILURES]:
                _say(f"catchup: {cause}")
            if more := list(self._causes)[_MOST_FAILURES:]:
                _say(f"catchup: {len(more)} more jobs failed.")
            if self._failed and self._full_log:
                _say(f"Snakemake's full log is {self._full_log}")
            if not self._failed and self._done == self._total:
                _say("\n".join(self._last_words()), sys.stdout)
        self._started = None
        super().close()


def attach(logger: logging.Logger, settings: Any, last_words: Callable[[], Iterable[str]]) -> None:
    """Snakemake keeps the console for a dry run, or if a flag asks for more or less of it."""
    logger.addFilter(explain_recipe)
    if settings.dryrun:
        return
    asked = ("verbose", "quiet", "printshellcmds", "debug_dag", "show_failed_logs")
    alone = not settings.log_handler_settings and not any(getattr(settings, a) for a in asked)
    console = Console(alone, last_words)
    for handler in logger.handlers:
        if alone and handler.name == "DefaultStreamHandler":
            handler.addFilter(console.leaves_to_snakemake)
    logger.addHandler(console)
