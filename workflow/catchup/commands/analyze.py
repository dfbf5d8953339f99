"""Test your own panel for convergence, and write a report."""

import re
import shutil
import sys
import tempfile
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from catchup.analysis.progress import run_with_progress
from catchup.analysis.publish import check_folder
from catchup.analysis.study import METHODS, Settings
from catchup.errors import CatchupError, ConfigError
from catchup.files import write_json
from catchup.pipeline.launch import project_root

_MOST_WARNINGS = 10
# Those that are not given keep their values from config.yaml.
_TUNING = ("level", "max_lags", "replications", "seed")


def add_arguments(parser: ArgumentParser) -> None:
    several: dict[str, Any] = {"nargs": "+", "action": "extend", "default": []}
    add = parser.add_argument
    add("file", metavar="FILE", help="a long or wide table: CSV, TSV, Excel, Stata or Parquet")
    add("--out", required=True, metavar="DIR", help="the folder for the report")
    add("--cores", default="all", metavar="N", help="default: all")

    add = parser.add_argument_group("where the file is ambiguous").add_argument
    add("--sheet", metavar="NAME", help="the sheet of a workbook")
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
    add("--start", metavar="PERIOD", help="such as 1990, 1990Q1 or 1990-01")
    add("--end", metavar="PERIOD", help="default: the balanced window with the most observations")

    add = parser.add_argument_group("the methods").add_argument
    add("--benchmark", metavar="UNIT", help="default: the United States, or the highest unit")
    add("--methods", metavar="NAME", help=f"of {', '.join(METHODS)} (default: all)", **several)
    add("--level", type=float, metavar="P", help="of the tests (default: 0.05)")
    add("--max-lags", type=int, metavar="N", help="of the pairwise regressions (default: 4)")
    add("--replications", type=int, metavar="N", help="of the simulations (default: 10000)")
    add("--seed", type=int, metavar="N", help="of the simulations (default: 0)")


def _section(args: Namespace) -> dict[str, Any]:
    """The flags as the config's section `analyze`, for a run in another folder."""
    from catchup.pipeline.config import check_config

    section = {
        key: value
        for key, value in vars(args).items()
        if key not in ("command", "cores") and (value is not None or key not in _TUNING)
    }
    section["methods"] = re.findall(r"[^,\s]+", " ".join(args.methods).lower().replace("-", "_"))
    for key in ("file", "out", "population"):
        if section[key] and (key != "population" or Path(section[key]).expanduser().is_file()):
            section[key] = str(Path(section[key]).expanduser().absolute())
    try:
        check_config({"analyze": section}, project_root() / "workflow/schemas")
    except ConfigError as error:
        flag = re.compile(r"config key 'analyze\.(\w+)[.\d]*'")
        raise ConfigError(flag.sub(lambda m: f"--{m[1].replace('_', '-')}", str(error))) from None
    if args.cores != "all" and not (args.cores.isdecimal() and int(args.cores)):
        raise ConfigError(f"--cores takes a positive number or 'all', not {args.cores!r}")
    return section


def _describe_file(file: str, section: dict[str, Any]) -> None:
    """Read the file before the workflow starts, so that a fault is refused at once."""
    from catchup.reading.read import read_panel

    panel = read_panel(file, **Settings.of(section).reading(section))
    periods, lines = panel.logs.index, list(panel.notes)
    lines += [f"Warning: {warning}" for warning in panel.warnings[:_MOST_WARNINGS]]
    if more := panel.warnings[_MOST_WARNINGS:]:
        lines.append(f"The report lists {len(more):,} more warning(s).")
    lines.append(
        f"{panel.logs.shape[1]:,} units, {len(periods):,} periods ({periods[0]} to {periods[-1]}). "
        f"Dropped: {len(panel.dropped):,}. Totals set aside: {len(panel.totals):,}."
    )
    print("\n".join(lines), file=sys.stderr)


def run(args: Namespace) -> int:
    section = _section(args)
    check_folder(Path(section["out"]))
    _describe_file(args.file, section)
    folder = Path(tempfile.mkdtemp(prefix="catchup-"))
    write_json(folder / "analyze.json", {"analyze": section})
    try:
        run_with_progress(
            folder, args.cores, ["analyze", "--configfile", str(folder / "analyze.json")]
        )
    except KeyboardInterrupt:
        shutil.rmtree(folder, ignore_errors=True)
        raise
    except CatchupError as error:
        raise CatchupError(f"{error}\nThe logs are in {folder}") from None
    verdict = (folder / "results/analysis/verdict.txt").read_text(encoding="utf-8")
    shutil.rmtree(folder)
    text = f"{verdict}The report is {Path(args.out) / 'index.html'}"
    encoding = sys.stdout.encoding or "utf-8"
    print(text.encode(encoding, "replace").decode(encoding))
    return 0
