"""Test your own panel for convergence, and write a report."""

import re
import shutil
import signal
import sys
import tempfile
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import current_thread, main_thread
from typing import TYPE_CHECKING, Any, TextIO

from catchup.analysis.plan import METHODS, reading_options, unknown_methods
from catchup.analysis.progress import running, wait
from catchup.analysis.publish import STAGING, check_folder
from catchup.errors import CatchupError, ConfigError
from catchup.files import write_json
from catchup.pipeline.launch import project_root

if TYPE_CHECKING:
    from catchup.analysis.prepare import Inputs

# Those that are not given keep their values from config.yaml.
_TUNING = ("level", "max_lags", "replications")


def add_arguments(parser: ArgumentParser) -> None:
    several: dict[str, Any] = {"nargs": "+", "action": "extend", "default": []}
    add = parser.add_argument
    formats = "CSV, TSV, Excel, Stata, SPSS, R or Parquet; also in .zip or .gz"
    add("file", metavar="FILE", help=f"a long or wide table: {formats}")
    add("--out", metavar="DIR", help="the folder for the report")
    add("--check", action="store_true", help="say how the file is read, and stop")
    add("--cores", default="all", metavar="N", help="default: all")

    add = parser.add_argument_group("where the file is ambiguous").add_argument
    add("--sheet", metavar="NAME", help="the sheet of a workbook, or a file in an archive")
    add("--unit-column", metavar="NAME", help="the column that names the units")
    add("--time-column", metavar="NAME", help="the column of years, quarters or months")
    measure = "the column of values, or an entry of a column that tells measures apart"
    add("--measure", "--value-column", action="append", default=[], metavar="NAME", help=measure)
    add("--encoding", metavar="NAME", help="such as cp1250")
    add("--separator", metavar="CHAR", help="between cells: one character, or 'tab'")
    add("--decimal", metavar="MARK", help="the decimal mark: . or ,")

    add = parser.add_argument_group("the sample").add_argument
    add("--logs", action="store_true", help="the values are logs already")
    add("--population", metavar="NAME", help="the measure, sheet or file with the populations")
    add("--per-head", action="store_true", help="divide the values by the populations")
    add("--units", metavar="UNIT", help="use only these, by name or code", **several)
    add("--exclude", metavar="UNIT", help="leave these out", **several)
    add("--keep-totals", action="store_true", help="treat regional totals as units")
    add("--region-level", metavar="LEVEL", help="which of several nested levels of regions")
    add("--start", metavar="PERIOD", help="such as 1990, 1990Q1 or 1990-01")
    add("--end", metavar="PERIOD", help="default: the balanced window with the most observations")

    add = parser.add_argument_group("the methods").add_argument
    add("--benchmark", metavar="UNIT", help="default: the United States, or the highest unit")
    add("--methods", metavar="NAME", help=f"of {', '.join(METHODS)} (default: all)", **several)
    add("--level", type=float, metavar="P", help="of the tests (default: 0.05)")
    add("--max-lags", type=int, metavar="N", help="of the pairwise regressions (default: 4)")
    add("--replications", type=int, metavar="N", help="of the simulations (default: 10000)")
    add("--seed", type=int, default=0, metavar="N", help="of the simulations (default: 0)")
    add("--trim", type=float, metavar="SHARE", help="of periods that log t drops (default: 1/3)")
    smoothing = "Hodrick and Prescott's λ for log t; 0 for none (default: 400 for annual data)"
    add("--smoothing", type=float, metavar="LAMBDA", help=smoothing)
    add("--sieve", type=float, metavar="T", help="the t needed to join a log t club (default: 0)")
    controls = "measures in the file, or another file, for conditional β and club membership"
    add("--controls", metavar="NAME", help=controls, **several)
    add("--neighbours", metavar="FILE", help="a GAL file or a CSV of pairs, for Moran's I")


def _absolute(name: str) -> str:
    path = Path(name).expanduser()
    return str(path.absolute()) if path.is_file() else name


def _section(args: Namespace) -> dict[str, Any]:
    """The flags as the config's section `analyze`, for a run in another folder."""
    from catchup.pipeline.config import check_config

    section = {
        key: value
        for key, value in vars(args).items()
        if key not in ("command", "cores", "check") and (value is not None or key not in _TUNING)
    }
    section["methods"] = re.findall(r"[^,\s]+", " ".join(args.methods).lower().replace("-", "_"))
    if unknown := unknown_methods(section["methods"]):
        raise ConfigError(f"--methods: {unknown}")
    if args.out is None and not args.check:
        raise ConfigError("--out must name a folder for the report, unless --check is given")
    section["out"] = str(Path(args.out or ".").expanduser().absolute())
    for key in ("file", "population", "neighbours"):
        section[key] = section[key] and _absolute(section[key])
    section["controls"] = [_absolute(name) for name in args.controls]
    try:
        check_config({"analyze": section}, project_root() / "workflow/schemas")
    except ConfigError as error:
        flag = re.compile(r"config key 'analyze\.(\w+)[.\d]*'")
        raise ConfigError(flag.sub(lambda m: f"--{m[1].replace('_', '-')}", str(error))) from None
    if args.cores != "all" and not (args.cores.isdecimal() and int(args.cores)):
        raise ConfigError(f"--cores takes a positive number or 'all', not {args.cores!r}")
    return section


def _say(lines: Iterable[str], stream: TextIO) -> None:
    encoding = stream.encoding or "utf-8"
    print("\n".join(lines).encode(encoding, "replace").decode(encoding), file=stream, flush=True)


@contextmanager
def _stopped_by_signals() -> Iterator[None]:
    """Let SIGTERM and SIGHUP unwind as Ctrl-C does, so that jobs end and files are removed."""
    numbers = (signal.SIGTERM, signal.SIGHUP) if current_thread() is main_thread() else ()
    before = {
        number: signal.signal(number, lambda number, frame: sys.exit(128 + number))
        for number in numbers
        if signal.getsignal(number) == signal.SIG_DFL  # nohup must still work
    }
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def _read(args: Namespace, section: dict[str, Any]) -> "Inputs":
    from catchup.analysis.prepare import Inputs

    inputs = Inputs.read(args.file, reading_options(section))
    _say(inputs.panel.account(), sys.stdout if args.check else sys.stderr)
    return inputs


def run(args: Namespace) -> int:
    section = _section(args)
    if args.check:
        _read(args, section)
        return 0
    check_folder(Path(section["out"]))
    folder, keep_logs = Path(tempfile.mkdtemp(prefix="catchup-")), False
    try:
        write_json(folder / "analyze.json", {"analyze": section})
        arguments = ["analyze", "--configfile", str(folder / "analyze.json")]
        with _stopped_by_signals(), running(folder, args.cores, arguments) as workflow:
            # While Snakemake starts, a faulty file is refused and the conclusion is said.
            conclusion = _read(args, section).sample().assess(args.seed)
            _say(["", conclusion.headline, *conclusion.sentences, ""], sys.stdout)
            try:
                wait(workflow, folder)
            except CatchupError as error:
                keep_logs = True
                raise CatchupError(f"{error}\nThe logs are in {folder}") from None
        verdict = (folder / "results/analysis/verdict.txt").read_text(encoding="utf-8")
    finally:
        shutil.rmtree(Path(section["out"]) / STAGING, ignore_errors=True)
        shutil.rmtree(folder / "results" if keep_logs else folder, ignore_errors=True)
    _say([f"{verdict}The report is {Path(args.out) / 'index.html'}"], sys.stdout)
    return 0
